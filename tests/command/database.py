"""Judges a database that ttsched wrote by what cantools reads in it, and in the one that it came from.

usage: database.py WRITTEN.dbc SCHEDULE.json BITRATE DATA_BITRATE [SOURCE.dbc [SCHEDULE.csv]]
With the CSV, the result must also be one to sign: roles and periods kept, and no response doubled.
"""

import csv
import json
import random
import re
import sys
from collections import Counter
from fractions import Fraction
from math import ceil, gcd, lcm
from pathlib import Path
from typing import Any

import cantools
from cantools.database.can import Database, Message, Signal

SECTIONS = ["VERSION", "BO_", "BO_TX_BU_", "CM_", "BA_DEF_", "BA_DEF_REL_", "BA_DEF_DEF_", "BA_DEF_DEF_REL_"]
SECTIONS += ["BA_", "BA_REL_", "VAL_", "SIG_GROUP_", "SIG_VALTYPE_", "SG_MUL_VAL_"]
FD_LENGTHS = [*range(9), 12, 16, 20, 24, 32, 48, 64]
TIMING = {"GenMsgCycleTime", "GenMsgStartDelayTime", "GenMsgDelayTime"}


def require(holds: object, fault: str) -> None:
    if not holds:
        sys.exit(fault)


def attributes(thing: Message | Signal) -> dict[str, Any]:
    return {name: attribute.value for name, attribute in thing.dbc.attributes.items()}


def value_of(message: Message, name: str, fallback: int) -> int:
    definition = message.dbc.attribute_definitions.get(name)
    return int(attributes(message).get(name, definition.default_value if definition else fallback))


def meaning(signal: Signal) -> str:
    own = {name: value for name, value in attributes(signal).items() if name != "SystemSignalLongSymbol"}
    names = {number: str(name) for number, name in (signal.choices or {}).items()}
    shape = signal.length, signal.byte_order, signal.is_signed, signal.is_float, signal.multiplexer_ids
    scale = signal.scale, signal.offset, signal.minimum, signal.maximum, signal.unit
    return repr((shape, scale, signal.receivers, signal.comment, names, sorted(own.items())))


def is_cyclic(message: Message) -> bool:
    return bool(message.cycle_time) and (message.send_type or "").lower() != "event"


def length_on_wire(message: Message, data_bit: Fraction) -> int:
    size: int = message.length
    require(size in FD_LENGTHS and (message.is_fd or size <= 8), f"{message.name} has no real length")
    if not message.is_fd:
        return (80 if message.is_extended_frame else 55) + 10 * size
    slow, fast = (57, 34) if message.is_extended_frame else (34, 33)
    switches = value_of(message, "CANFD_BRS", 1) == 1
    return slow + ceil((fast + 10 * size + 5 * (size > 16)) * (data_bit if switches else 1))


def peak_load(messages: list[Message], data_bit: Fraction) -> int:
    base = gcd(*(message.cycle_time for message in messages))
    loads = [0] * (lcm(*(message.cycle_time for message in messages)) // base)
    for message in messages:
        delay = value_of(message, "GenMsgStartDelayTime", 0)
        require(
            delay % base == 0 and delay < message.cycle_time, f"{message.name} starts outside an interval"
        )
        for interval in range(delay // base, len(loads), message.cycle_time // base):
            loads[interval] += length_on_wire(message, data_bit)
    return max(loads)


def check_values(message: Message, dice: random.Random) -> None:
    require(len({signal.name for signal in message.signals}) == len(message.signals), "a name is repeated")
    if message.is_multiplexed():
        return
    values = {
        signal.name: 1.5
        if signal.is_float
        else dice.getrandbits(signal.length) - (signal.is_signed << signal.length - 1)
        for signal in message.signals
    }
    data = message.encode(values, scaling=False, strict=False)
    require(
        message.decode(data, decode_choices=False, scaling=False) == values, f"{message.name} garbles values"
    )


def check_text(text: str, database: Database) -> None:
    """What cantools lets pass, but other tools do not."""

    text = re.sub(r'"(\\"|[^"])*"', '""', text)
    order = [SECTIONS.index(word) for word in re.findall(r"^(\w+) ", text, re.MULTILINE) if word in SECTIONS]
    require(order == sorted(order), "the sections are out of order")
    require(not re.search(r"^(BO_ \d+| SG_|BU_:.*) \w{33}", text, re.MULTILINE), "a name is too long")
    for key in (lambda m: m.name), (lambda m: (m.frame_id, m.is_extended_frame)):
        require(
            len(set(map(key, database.messages))) == len(database.messages), "a name or an id is repeated"
        )
    for message in database.messages:
        for attribute in message.dbc.attributes.values():
            low, high = attribute.definition.minimum, attribute.definition.maximum
            require(
                attribute.name not in TIMING or not high or low <= attribute.value <= high,
                "a time is out of range",
            )


def check_against(source: Database, written: Database, schedule: dict[str, Any]) -> None:
    scheduled = {name for group in schedule["groups"] for name in group["signals"]}
    renamed = {f"{m.name}_{s.name}": s.name for m in source.messages for s in m.signals}
    before = Counter((s.name, meaning(s), *m.senders[:1]) for m in source.messages for s in m.signals)
    after = Counter(
        (renamed.get(s.name, s.name), meaning(s), *m.senders[:1]) for m in written.messages for s in m.signals
    )
    require(before == after, f"signals changed: {list(before - after)[:2]} became {list(after - before)[:2]}")
    for old in source.messages:
        if any(f"{old.name}.{signal.name}" in scheduled for signal in old.signals):
            continue
        free = (TIMING if old.name in scheduled else set()) | (
            {"VFrameFormat"} - source.dbc.attribute_definitions.keys()
        )
        facts = [
            (
                (m.frame_id, m.length, m.senders, m.comment, m.is_fd or m.length > 8),
                [(s.name, s.start) for s in m.signals],
                {name: value for name, value in attributes(m).items() if name not in free},
            )
            for m in (old, written.get_message_by_name(old.name))
        ]
        require(facts[0] == facts[1], f"{old.name} did not stay as it was")


def arbitration(message: Message) -> str:
    """The bits that go on the wire first. A 0 wins."""
    bits = f"{message.frame_id:029b}" if message.is_extended_frame else f"{message.frame_id:011b}"
    return bits[:11] + str(int(message.is_extended_frame)) + bits[11:]


def play(own: tuple[int, int], above: list[tuple[int, int]], blocked_until: int) -> int:
    """Plays the bus from the moment when all are queued together, until it has caught up with them.

    Each message is a length and a period. Returns the longest time that `own` took."""
    messages = [*above, own]
    queued_at = [0] * len(messages)
    now, worst = blocked_until, 0
    while now == blocked_until or min(queued_at) < now:
        winner = next(i for i, moment in enumerate(queued_at) if moment <= now)
        now += messages[winner][0]
        if winner == len(above):
            worst = max(worst, now - queued_at[winner])
        queued_at[winner] += messages[winner][1]
    return worst


def responses(database: Database, bitrate: int, data_bit: Fraction) -> dict[str, int]:
    cyclic = sorted(filter(is_cyclic, database.messages), key=arbitration)
    timing = [(length_on_wire(m, data_bit), m.cycle_time * bitrate // 1000) for m in cyclic]
    others = [length_on_wire(m, data_bit) for m in database.messages if not is_cyclic(m)]
    return {
        message.name: play(
            timing[i], timing[:i], max([0, *others, *(length for length, _ in timing[i + 1 :])])
        )
        for i, message in enumerate(cyclic)
    }


def from_front(signal: Signal) -> int:
    start: int = signal.start
    return start ^ 7 if signal.byte_order == "big_endian" else start


def check_messages(written: Database, schedule: dict[str, Any], took: dict[str, int]) -> None:
    for group in schedule["groups"]:
        message = written.get_message_by_name(group["name"])
        found = message.frame_id, message.is_extended_frame, took[message.name]
        require(found == (group["id"], group["extended"], group["response"]), f"{group} is {found}")
        starts = sorted(map(from_front, message.signals))
        require("whole" in group or starts == sorted(group["start_bits"]), f"{message.name} has other places")
    late = sum(group["response"] > group["period"] for group in schedule["groups"])
    require(schedule["late"] == late, "the late messages are miscounted")


def layout(message: Message) -> set[tuple[str, int]]:
    return {(signal.name, signal.start) for signal in message.signals}


def check_ids(source: Database, written: Database) -> None:
    successors = {arbitration(message): message for message in written.messages}
    for old in source.messages:
        now = successors.get(arbitration(old))
        require(not now or layout(old) <= layout(now), f"the id of {old.name} has a new meaning")


def check_signable(source: Database, written: Database, before: dict[str, int], report: str) -> None:
    for old in source.messages:
        roles = [name for name, value in attributes(old).items() if re.match("Nm|Diag", name) and value == 1]
        if roles or "Event" in (old.send_type or "") or old.protocol == "j1939":
            now = written.get_message_by_name(old.name)
            same = (now.frame_id, now.length, layout(now)) == (old.frame_id, old.length, layout(old))
            require(same, f"{old.name} has a role, and was changed")
    for row in csv.DictReader(Path(report).read_text(encoding="utf-8").splitlines()):
        old, now = (
            source.get_message_by_name(row["source_message"]),
            written.get_message_by_name(row["message"]),
        )
        require(
            int(row["source_id"]) == old.frame_id and int(row["id"]) == now.frame_id, f"{row} has other ids"
        )
        require(int(row["source_response"]) == before[old.name], f"{old.name} took {before[old.name]}")
        require(int(row["response"]) <= 2 * before[old.name], f"the response of {row['signal']} doubled")
        require(now.cycle_time == old.cycle_time, f"{row['signal']} has another period")
        if "." in row["signal"]:
            name = row["signal"].split(".")[1]
            places = {signal.name: from_front(signal) for signal in now.signals}
            start = places.get(f"{old.name}_{name}", places.get(name))
            require(start == int(row["start_bit"]), f"{row['signal']} cannot be traced")
            require(
                from_front(old.get_signal_by_name(name)) == int(row["source_start_bit"]),
                f"{row} lay elsewhere",
            )


def main(
    path: str, schedule_path: str, bitrate: str, data_bitrate: str, source: str = "", report: str = ""
) -> None:
    written = cantools.database.load_file(path, strict=True)
    schedule = json.loads(Path(schedule_path).read_text(encoding="utf-8"))
    check_text(Path(path).read_text(encoding="latin-1"), written)
    dice = random.Random(1)
    for message in written.messages:
        check_values(message, dice)
    cyclic = [message for message in written.messages if is_cyclic(message)]
    require(len(cyclic) == len(schedule["groups"]), "the messages are not the schedule's groups")
    data_bit = Fraction(int(bitrate), int(data_bitrate))
    peak = peak_load(cyclic, data_bit)
    require(peak == schedule["cmax"], f"the peak load is {peak}, but Cmax is {schedule['cmax']}")
    check_messages(written, schedule, responses(written, int(bitrate), data_bit))
    if source:
        original = cantools.database.load_file(source, strict=True)
        check_against(original, written, schedule)
        check_ids(original, written)
        if report:
            check_signable(original, written, responses(original, int(bitrate), data_bit), report)


if __name__ == "__main__":
    main(*sys.argv[1:])
