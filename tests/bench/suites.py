"""The instances: those of a folder, or generated ones of each kind that the targets name."""

import csv
import subprocess
from pathlib import Path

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
    "uniform-50000": f"--kind uniform --signals 50000 {doubling(2000000, 6)}",
    "thousandfold-200": f"--signals 200 {doubling(4000000, 4)} {THOUSANDFOLD}",
    "thousandfold-600": f"--signals 600 {doubling(4000000, 6)} {THOUSANDFOLD}",
}

# Where the strategies of the default method differ most: senders, and many groups in an interval.
HARD = {
    f"{kind}-{count}": f"--signals {count} {flags}"
    for kind, flags, counts in (
        ("senders", f"{AUTOMOTIVE} --senders 8", (60, 100, 200, 300, 450, 600, 900, 1200)),
        ("crowded", f"--kind uniform {doubling(20000, 5)} --sizes 10:250", range(250, 650, 50)),
        ("heavy", f"{periods(12000, 2, 3, 2)} --load 80", range(250, 650, 50)),
        ("lumpy", f"--kind uniform {doubling(4000, 4)} --sizes 100:400", range(30, 110, 10)),
    )
    for count in counts
}


def generate(program: Path, recipes: dict[str, str], folder: Path) -> list[Instance]:
    folder.mkdir(parents=True, exist_ok=True)
    instances = []
    for seed, (name, flags) in enumerate(recipes.items(), 1):
        path = folder / f"{name}.ini"
        subprocess.run([program, "generate", *flags.split(), "--seed", str(seed), "-o", path], check=True)
        instances.append(read_instance(path))
    return instances


def read_folder(folder: Path, reference: Path) -> list[Instance]:
    """The reference, if it exists, has the columns instance, bound and best."""
    instances = {path.stem: read_instance(path) for path in sorted(folder.glob("*.ini"))}
    if reference.exists():
        for row in csv.DictReader(reference.read_text().splitlines()):
            if instance := instances.get(row["instance"]):
                instance.known_bound, instance.known_best = int(row["bound"]), int(row["best"])
    return list(instances.values())
