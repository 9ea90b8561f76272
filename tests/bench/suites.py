"""The instances: those of a folder, or generated ones of each kind that the targets name."""

import csv
import re
import subprocess
from pathlib import Path
from typing import NamedTuple

from instance import Instance, read_instance


def periods(base: int, *ratios: int) -> str:
    chain = [base]
    for ratio in ratios:
        chain.append(chain[-1] * ratio)
    return "--periods " + ",".join(map(str, chain))


def doubling(base: int, count: int) -> str:
    return periods(base, *[2] * (count - 1))


AUTOMOTIVE = f"--kind automotive {doubling(50000, 7)} --hs 64 --mg 576"
TINY_TREES = [periods(60), periods(60, 2), periods(60, 3), periods(60, 2, 2)]
ONE_PERIOD = "--periods 1000000 --hs 10"
SHORT_SIGNALS = f"--kind automotive {periods(5000, 5, 2, 2, 5)}"
CAN = "--bus can --bitrate 500k"
CAN_FD = "--bus can-fd --bitrate 500k --data-bitrate 2M"
LIN = "--bus lin --bitrate 19200 --slot 96"
MIL_1553 = "--bus mil-1553 --bitrate 1M"
UDP = "--bus udp --bitrate 100M"
THOUSANDFOLD = "--hs 90001 --mg 600007"

MAIN = {
    "split-50": f"--signals 50 {doubling(4000, 3)}",
    "split-100": f"--signals 100 {periods(4000, 3, 2)} --hs 30 --mg 400",
    "split-150": f"--signals 150 {doubling(4000, 4)} --hs 120 --mg 1000",
    "split-200": f"--signals 200 {doubling(4000, 4)}",
    "split-300": f"--signals 300 {periods(4000, 2, 5, 2)}",
    "split-400": f"--signals 400 {doubling(4000, 5)} --hs 60 --mg 300",
    "split-600": f"--signals 600 {doubling(4000, 6)}",
    "uniform-60": f"--kind uniform --signals 60 {doubling(3500, 4)}",
    "uniform-200": f"--kind uniform --signals 200 {doubling(4200, 5)} --sizes 10:120",
    "uniform-600": f"--kind uniform --signals 600 {doubling(19000, 6)} --sizes 10:250",
    "planted-140": f"--kind planted --signals 140 {doubling(4000, 4)} --load 90",
    "planted-550": f"--kind planted --signals 550 {doubling(4600, 6)} --load 92",
    "automotive-600": f"--signals 600 {AUTOMOTIVE}",
    "automotive-600-senders": f"--signals 600 {AUTOMOTIVE} --senders 8",
    "automotive-5000": f"--signals 5000 {AUTOMOTIVE}",
    "automotive-5000-senders": f"--signals 5000 {AUTOMOTIVE} --senders 23",
}

TINY = {
    f"tiny-{n:02}": f"--kind uniform --signals {5 + n % 5} {TINY_TREES[n % 4]} --sizes 1:15"
    f" --hs {n % 7} --mg {22 + n % 9} --senders {n % 3}"
    for n in range(40)
}

PACKING = {
    f"packing-{count}-{copy}": f"--kind uniform --signals {count} {ONE_PERIOD} --sizes 20:100 --mg 160"
    for count in (120, 250, 500, 1000)
    for copy in "abc"
} | {
    f"triplets-{count}-{copy}": f"--kind triplets --signals {count} {ONE_PERIOD} --mg 1010"
    for count in (60, 120)
    for copy in "abc"
}

LARGE = {
    "automotive-50000": f"--signals 50000 {AUTOMOTIVE}",
    "automotive-50000-senders": f"--signals 50000 {AUTOMOTIVE} --senders 23",
    "can-fd-50000": f"--kind automotive --signals 50000 {doubling(50000, 7)} {CAN_FD} --senders 50",
    "uniform-50000": f"--kind uniform --signals 50000 {doubling(2000000, 6)}",
    "thousandfold-200": f"--signals 200 {doubling(4000000, 4)} {THOUSANDFOLD}",
    "thousandfold-600": f"--signals 600 {doubling(4000000, 6)} {THOUSANDFOLD}",
}

# Few large signals, many intervals, and short signals from several senders.
HARD = {
    f"{kind}-{count}": f"--signals {count} {flags}"
    for kind, flags, counts in (
        ("coarse", f"--kind uniform {doubling(9000, 5)} --sizes 60:500", range(25, 85, 10)),
        ("deep", f"--kind uniform {periods(9000, 4, 4, 4)} --sizes 10:300 --mg 400", (150, 300, 450, 600)),
        ("senders", f"{SHORT_SIGNALS} --hs 64 --mg 576 --senders 8", range(100, 1100, 100)),
    )
    for count in counts
}

VEHICLES = {
    f"vehicle-{name}": f"{SHORT_SIGNALS} --signals 1300 --senders 10 {bus}"
    for name, bus in (("can", CAN), ("fd", CAN_FD))
}

BUSES = {
    f"{name}-{count}": f"--signals {count} {flags}"
    for name, flags, counts in (
        ("can", f"{SHORT_SIGNALS} {CAN} --senders 8", (150, 400)),
        ("can-messages", f"{SHORT_SIGNALS} {CAN} --senders 12 --messages 20", (1200,)),
        ("fd", f"--kind automotive {doubling(5000, 7)} {CAN_FD} --senders 8", (200, 600, 3000)),
        ("fd-messages", f"{SHORT_SIGNALS} {CAN_FD} --senders 12 --messages 20", (1200,)),
        ("lin", f"--kind uniform --sizes 1:16 {doubling(1920, 4)} {LIN} --senders 5", (40, 70)),
        ("mil", f"--kind automotive {doubling(12500, 5)} {MIL_1553} --senders 8", (300, 900)),
        ("udp", f"--kind uniform --sizes 8:1024 {periods(100000, 2, 2, 5)} {UDP} --senders 6", (300, 1000)),
    )
    for count in counts
} | VEHICLES

TINY_LINKS = [CAN, CAN_FD, LIN, MIL_1553, UDP, "--hs 7 --mg 80 --slot 8"]
TINY_BUSES = {
    f"tiny-{n:02}": f"--kind uniform --signals {7 + n % 6} {TINY_TREES[n % 4]} --sizes 1:48"
    f" {TINY_LINKS[n // 2 % 6]} --senders {n % 3} --messages {n % 5 // 2}"
    for n in range(40)
}

NETWORKS = {
    f"zonal-{count}": f"--kind uniform --sizes 8:1024 --signals {count} {doubling(100000, levels)} {UDP}"
    f" --switches {switches} --senders {senders}"
    for count, levels, switches, senders in (
        (80, 3, 1, 6),
        (200, 4, 2, 10),
        (400, 5, 3, 16),
        (800, 5, 4, 30),
        (1500, 6, 5, 50),
        (5000, 6, 6, 100),
    )
}

TINY_NETWORKS = {
    name: f"{flags} --switches {1 + n % 3} --senders {2 + n % 3}"
    for n, (name, flags) in enumerate(list(TINY.items())[:20])
}


# The usual task rates, which are two chains; then three chains or more; then the paper's link and a network.
TASK_RATES = "--kind automotive --periods 5000,10000,25000,50000,100000,250000,500000"
ODD_RATES = "--kind automotive --periods 5000,10000,15000,25000,35000,50000,100000"
PERIODS = {
    f"{name}-{count}": f"--signals {count} {flags}"
    for name, flags, counts in (
        ("can", f"{TASK_RATES} {CAN} --senders 8", (120, 400, 1200)),
        ("fd", f"{TASK_RATES} {CAN_FD} --senders 8", (250, 700, 3000)),
        ("odd", f"{ODD_RATES} {CAN_FD} --senders 8", (250, 500)),
        ("plain", "--kind uniform --sizes 10:150 --periods 9000,18000,45000,90000", (60, 200, 600)),
        (
            "zonal",
            f"--kind uniform --sizes 8:1024 --periods 100000,200000,500000 {UDP} --switches 3 --senders 20",
            (500,),
        ),
    )
    for count in counts
}

TINY_CHAINS = ["40,60", "60,120,180", "40,60,100", "20,40,100,200"]
TINY_PERIODS = {
    f"tiny-{n:02}": f"--kind uniform --signals {7 + n % 6} --periods {TINY_CHAINS[n % 4]} --sizes 1:48"
    f" {TINY_LINKS[n // 2 % 6]} --senders {n % 3}"
    for n in range(30)
}

# The kinds on which a general solver does best: small networks, and large frames that cost more for each bit.
RISING_FRAMES = "\n[frames]\n8 = 10\n16 = 22\n32 = 50\n64 = 120\n"
SMALL_LINKS = ["--sizes 20:200", f"--sizes 1:128 {CAN_FD}", f"--sizes 64:4096 {UDP}"]
BEATEN = {
    f"net-{n:02}": f"--kind uniform --signals {20 + 10 * (n % 5)} {doubling(50000, 3 + n % 2)}"
    f" {SMALL_LINKS[n % 3]} --switches {2 + n // 10} --senders {6 + n % 7}"
    for n in range(20)
} | {
    f"frames-{n}": f"--kind uniform --signals {n} --periods 5000 --sizes 1:40 --hs 4 --mg 124"
    for n in (30, 100)
}

EXAMPLES = Path(__file__).resolve().parents[2] / "data"


class Suite(NamedTuple):
    """Recipes for `ttsched generate`, and where a folder has instances of the same kind instead.

    The one suite without recipes is the project's examples.
    """

    name: str
    recipes: dict[str, str]
    subfolder: str | None = None
    stems: str = ""  # a regular expression for their start


SUITES = {
    "main": Suite("", MAIN, "."),
    "tiny": Suite("tiny", TINY, "tiny"),
    "packing": Suite("packing", PACKING),
    "large": Suite("large", LARGE),
    "hard": Suite("hard", HARD, "hard"),
    "buses": Suite("buses", BUSES, "buses", "(?!tiny)"),
    "tiny-buses": Suite("buses", TINY_BUSES, "buses", "tiny"),
    "vehicles": Suite("vehicles", VEHICLES, "buses", "ford"),
    "compared-buses": Suite(
        "compared", {name: BUSES[name] for name in ("can-150", "fd-200")}, "buses", "can-00|fd-00"
    ),
    "networks": Suite("networks", NETWORKS, "networks", "(?!tiny)"),
    "tiny-networks": Suite("networks", TINY_NETWORKS, "networks", "tiny"),
    "periods": Suite("periods", PERIODS, "periods", "(?!tiny)"),
    "tiny-periods": Suite("periods", TINY_PERIODS, "periods", "tiny"),
    "beaten": Suite("beaten", BEATEN, "beaten"),
    "examples": Suite("examples", {}),
    "swept": Suite(
        "swept",
        {"vehicle": f"{SHORT_SIGNALS} --signals 1300 --senders 10 --hs 64 --mg 576"},
        ".",
        "ford-senders",
    ),
}


def generate(program: Path, suite: Suite, work: Path) -> list[Path]:
    folder = work / suite.name
    folder.mkdir(parents=True, exist_ok=True)
    paths = []
    for seed, (name, flags) in enumerate(suite.recipes.items(), 1):
        paths.append(path := folder / f"{name}.ini")
        subprocess.run([program, "generate", *flags.split(), "--seed", str(seed), "-o", path], check=True)
        if name.startswith("frames-"):
            path.write_text(path.read_text() + RISING_FRAMES)
    return paths


def read_reference(folders: list[Path]) -> dict[str, tuple[int, int]]:
    """The first reference.csv in these folders has the columns instance, bound and best."""
    files = [file for folder in folders if (file := folder / "reference.csv").exists()]
    rows = csv.DictReader(files[0].read_text().splitlines() if files else [])
    return {row["instance"]: (int(row["bound"]), int(row["best"])) for row in rows}


def load(suite: Suite, only: str, folder: Path | None, program: Path, work: Path) -> list[Instance]:
    """The suite's instances in `folder` if it has any, and else generated ones."""
    paths = [] if suite.recipes else sorted(EXAMPLES.glob("*.ini"))
    reference = {}
    if folder and suite.subfolder:
        found = sorted((folder / suite.subfolder).glob("*.ini"))
        paths = [path for path in found if re.match(suite.stems, path.stem)]
        reference = read_reference([folder / suite.subfolder, folder] if paths else [])
    instances = []
    for path in paths or generate(program, suite, work):
        if re.search(only, name := str(Path(suite.name, path.stem))):
            instances.append(instance := read_instance(path, name))
            instance.known_bound, instance.known_best = reference.get(path.stem, (None, None))
    return instances
