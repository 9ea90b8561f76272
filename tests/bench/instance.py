"""Instances, read with no code of ttsched's."""

import math
import re
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

# By bus: the bits in a word, the numbers of words, the overhead, and the length of a word.
SINGLE_RATE_BUSES = {
    "can": (8, range(1, 9), 55, 10),
    "can-extended": (8, range(1, 9), 80, 10),
    "lin": (8, range(1, 9), 62, 14),
    "mil-1553": (16, range(1, 33), 56, 20),
    "ethernet": (8, range(46, 1501), 304, 8),
    "udp": (8, range(18, 1473), 528, 8),
}
# The overhead at the bit rate, and at the data rate.
CAN_FD_BUSES = {"can-fd": (34, 33), "can-fd-extended": (57, 34)}
SECONDS = {"s": Fraction(1), "ms": Fraction(1, 1000), "us": Fraction(1, 1000000)}
CAN_FD_BYTES = (1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64)


class BenchError(Exception):
    """The benchmark cannot run as it was asked to."""


class WrongResultError(Exception):
    """A schedule or bound is wrong, or ttsched crashed."""


class Signal(NamedTuple):
    period: int
    size: int
    sender: str
    whole: bool


@dataclass
class Instance:
    path: Path
    name: str
    header_size: int = 0
    limits: dict[int, int] = field(default_factory=dict)  # MG by period; 0 stands for all others
    signals: dict[str, Signal] = field(default_factory=dict)
    bodies: dict[int, int] = field(default_factory=dict)  # by capacity, rising; empty on the paper's link
    slot: int = 1
    routes: dict[str, list[str]] = field(default_factory=dict)
    known_bound: int | None = None
    known_best: int | None = None

    @property
    def has_senders(self) -> bool:
        return any(signal.sender for signal in self.signals.values())

    def allowed_size(self, period: int, payload: int) -> int | None:
        """The size of a group, unless no frame holds it or MG forbids it."""
        holding = (body for capacity, body in self.bodies.items() if capacity >= payload)
        body = next(holding, None) if self.bodies else payload
        if body is None:
            return None
        size = math.ceil(Fraction(self.header_size + body, self.slot)) * self.slot
        return size if size <= self.limits.get(period, self.limits.get(0, size)) else None


def read_rate(text: str) -> Fraction:
    return Fraction(text.replace("k", "e3").replace("M", "e6").replace("G", "e9"))


def read_period(text: str, settings: dict[str, str]) -> int:
    """In ticks. It may be a time, if a bitrate came before it."""
    time = re.fullmatch(r"([\d.]+) *([mu]?s)", text)
    if time and "bitrate" in settings:
        return int(Fraction(time[1]) * SECONDS[time[2]] * read_rate(settings["bitrate"]))
    return int(text)


def bus_lengths(settings: dict[str, str]) -> dict[int, int]:
    """The whole length of each frame by its capacity, and under 0 the bus's own header."""
    if settings["bus"] in SINGLE_RATE_BUSES:
        bits, counts, overhead, length = SINGLE_RATE_BUSES[settings["bus"]]
        return {bits * count: overhead + length * count for count in (0, *counts)}
    slow, fast = CAN_FD_BUSES[settings["bus"]]
    speedup = Fraction(1)
    if "data_bitrate" in settings:
        speedup = read_rate(settings["data_bitrate"]) / read_rate(settings["bitrate"])
    return {
        8 * count: slow + math.ceil((fast + 10 * count + (5 if count > 16 else 0)) / speedup)
        for count in (0, *CAN_FD_BYTES)
    }


def read_entry(instance: Instance, settings: dict[str, str], section: list[str], key: str, text: str) -> None:
    values = [part.strip() for part in text.split(",")]
    if section[0] in ("signals", "messages"):
        period, size, *sender = values
        instance.signals[key] = Signal(
            read_period(period, settings), int(size), "".join(sender).lower(), section[0] == "messages"
        )
    elif section[0] == "frames":
        instance.bodies[int(key)] = int(values[0])
    elif section[0] == "routes":
        instance.routes[key.lower()] = values
    elif key.lower() == "max_group_size":
        instance.limits[read_period(section[1], settings) if section[0] == "period" else 0] = int(text)
    else:
        settings[key.lower()] = text


def read_instance(path: Path, name: str) -> Instance:
    instance, section = Instance(path, name), [""]
    settings: dict[str, str] = {}
    for number, raw in enumerate(path.read_text(encoding="utf-8-sig").splitlines(), 1):
        line = re.sub(r"(^|\s)[;#].*", "", raw).strip()
        key, _, value = (part.strip() for part in line.partition("="))
        try:
            if line.startswith("["):
                section = line.strip("[]").lower().split()
            elif line:
                read_entry(instance, settings, section, key, value)
        except ValueError as error:
            raise BenchError(f"{path}:{number}: the benchmark cannot read this line") from error
    if "bus" in settings:
        lengths = bus_lengths(settings)
        instance.header_size = lengths.pop(0)
        instance.bodies = {capacity: length - instance.header_size for capacity, length in lengths.items()}
    instance.header_size = int(settings.get("header_size", instance.header_size))
    instance.slot = int(settings.get("slot", 1))
    return instance
