"""Instances and the checking of schedules, sharing no code with ttsched."""

import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple


class BenchError(Exception):
    """A result that cannot be trusted, or an input that cannot be used."""


class Signal(NamedTuple):
    period: int
    size: int
    sender: str


@dataclass
class Instance:
    path: Path
    header_size: int = 0
    limits: dict[int, int] = field(default_factory=dict)  # MG by period; 0 stands for all others
    signals: dict[str, Signal] = field(default_factory=dict)
    known_bound: int | None = None
    known_best: int | None = None

    @property
    def name(self) -> str:
        return self.path.stem

    def limit(self, period: int) -> int:
        return self.limits.get(period, self.limits[0])


def read_instance(path: Path) -> Instance:
    instance, section = Instance(path), [""]
    for number, raw in enumerate(path.read_text(encoding="utf-8-sig").splitlines(), 1):
        line = re.sub(r"(^|\s)[;#].*", "", raw).strip()
        key, _, value = (part.strip() for part in line.partition("="))
        try:
            if line.startswith("["):
                section = line.strip("[]").lower().split()
            elif line and section == ["signals"]:
                period, size, *sender = value.split(",")
                instance.signals[key] = Signal(int(period), int(size), "".join(sender).strip().lower())
            elif key.lower() == "header_size":
                instance.header_size = int(value)
            elif key.lower() == "max_group_size":
                instance.limits[int(section[1]) if section[0] == "period" else 0] = int(value)
        except ValueError as error:
            raise BenchError(f"{path}:{number}: the benchmark reads only whole numbers of ticks") from error
    return instance


def check_schedule(instance: Instance, schedule: dict[str, Any]) -> None:
    """Raises BenchError unless the JSON schedule is valid and has the Cmax that it claims."""

    def insist(holds: bool, rule: str) -> None:
        if not holds:
            raise BenchError(f"{instance.path}: wrong schedule: {rule}")

    groups = sorted(schedule["groups"], key=lambda group: (group["period"], group["offset"]))
    sent = Counter(name for group in groups for name in group["signals"])
    insist(sent == Counter(instance.signals.keys()), "each signal must be sent once")
    periods = {signal.period for signal in instance.signals.values()}
    ends = [0] * (max(periods) // min(periods))
    for group in groups:
        members = [instance.signals[name] for name in group["signals"]]
        classes = {(member.period, member.sender) for member in members}
        insist(len(classes) == 1 and members[0].period == group["period"], "one period and sender a group")
        size = instance.header_size + sum(member.size for member in members)
        insist(size == group["size"] <= instance.limit(group["period"]), "a group's size is wrong")
        stride = group["period"] // min(periods)
        insist(group["interval"] in range(stride), "a group must start within its period")
        for interval in range(group["interval"], len(ends), stride):
            insist(ends[interval] == group["offset"], "groups must follow each other in canonical order")
            ends[interval] += size
    cmax, bound = schedule["cmax"], schedule["lower_bound"]
    insist(bound <= cmax == max(ends), "Cmax or the bound is misreported")
    insist(cmax >= (instance.known_bound or 0), "Cmax is below the reference's bound")
    insist(bound <= (instance.known_best or cmax), "the bound is above the reference's best")
