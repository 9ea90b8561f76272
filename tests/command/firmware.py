"""Decodes with cantools the frames that replay_node.c printed, and compares them with their sheet.

usage: firmware.py SHEET.csv WRITTEN.dbc FRAMES CMAX HYPERPERIOD_IN_US
"""

import csv
import math
import struct
import sys
from collections import Counter, defaultdict
from pathlib import Path

import cantools
from cantools.database.can import Database, Message

Row = dict[str, str]


def require(holds: object, fault: str) -> None:
    if not holds:
        sys.exit(fault)


def is_signed(row: Row) -> bool:
    return row.get("Signed") == "yes" or row.get("Type", "").startswith(("signed", "int"))


def physical(row: Row, raw: int) -> float:
    bits = int(row["Bits"])
    value: float = raw - (1 << bits) if is_signed(row) and raw >> (bits - 1) else raw
    if row.get("Type") == "float":
        value = struct.unpack("<f", raw.to_bytes(4, "little"))[0]
    return value * float(row["Scale"]) + float(row["Offset"])


def check_cells(message: Message, row: Row) -> None:
    signal = message.get_signal_by_name(row["Signal"])
    receivers = row.get("Receivers") or row["Receiver"]
    pairs: list[tuple[object, object]] = [
        (message.senders, [row.get("Sender") or row["Node"]]),
        (message.cycle_time, int(row["Period (ms)"])),
        (signal.length, int(row["Bits"])),
        (signal.unit or "", row["Unit"]),
        (signal.comment or "", row["Comment"]),
        (sorted(signal.receivers), sorted(receivers.split(", "))),
        (signal.byte_order == "big_endian", row.get("Byte order") == "Motorola"),
    ]
    if "Min" in row:
        pairs.append(((signal.minimum, signal.maximum), (float(row["Min"]), float(row["Max"]))))
    for found, wanted in pairs:
        require(found == wanted, f"{signal.name} has {found}, not {wanted}")


def longest_frame(message: Message) -> int:
    """The bit times of a classic frame with the most stuffing, and the gap after it."""
    return (80 if message.is_extended_frame else 55) + 10 * int(message.length)


def main(sheet: str, written: str, frames: str, cmax: str, hyperperiod: str) -> None:
    lines = [line for line in Path(sheet).read_text().splitlines() if not line.startswith("#")]
    rows = {row["Signal"]: row for row in csv.DictReader(lines)}
    database = cantools.database.load_file(written)
    assert isinstance(database, Database)
    times = defaultdict(list)
    loads: Counter[int] = Counter()
    for line in Path(frames).read_text().splitlines():
        time, node, name, frame_id, extended, *pairs, data = line.split()
        message = database.get_message_by_name(name)
        found = [node], int(frame_id), extended == "1", len(data) // 2
        require(found == (message.senders, message.frame_id, message.is_extended_frame, message.length), line)
        decoded = message.decode_simple(bytes.fromhex(data))
        sent = dict(pair.split("=") for pair in pairs)
        require(sent.keys() == decoded.keys(), f"{name} has other signals in the database")
        for signal, raw in sent.items():
            value, wanted = decoded[signal], physical(rows[signal], int(raw))
            assert isinstance(value, int | float)
            same = math.isclose(value, wanted, abs_tol=1e-9) or (math.isnan(value) and math.isnan(wanted))
            require(same, f"{signal} decodes as {value}, not {wanted}")
            check_cells(message, rows[signal])
            times[signal].append(int(time))
        loads[int(time)] += longest_frame(message)
    for signal, row in rows.items():
        period = 1000 * int(row["Period (ms)"])
        require(times[signal], f"{signal} is never sent")
        due = range(times[signal][0] % period, 2 * int(hyperperiod), period)
        require(times[signal] == list(due), f"{signal} misses its period")
    require(max(loads.values()) == int(cmax), f"the fullest interval has {max(loads.values())}, not {cmax}")


if __name__ == "__main__":
    main(*sys.argv[1:])
