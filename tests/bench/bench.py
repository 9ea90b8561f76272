"""Measures ttsched against its targets, and against general solvers on its own integer programs.

Run it as `make bench BENCH_FLAGS='...'` on a quiet machine. It prints each figure beside its target. A missed
target is no failure: the exit status is 1 only for a wrong schedule, a wrong bound or a crash, and 2 if the
flags ask for something that cannot be run.
"""

import argparse
import csv
import importlib.metadata
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import zip_longest
from pathlib import Path

import comparison
import suites
import targets
from instance import BenchError, Instance, WrongResultError
from runs import MODELS, PEERS, Run, run_peer, run_sweep, run_ttsched

# The parts that measure single solves: their suite, their time limit, and their judge.
SOLO_PARTS = {
    "quick": ("main", 1.0, targets.judge_quick),
    "long": ("main", 10.0, targets.judge_long),
    "tiny": ("tiny", 1.0, targets.judge_all_proven),
    "packing": ("packing", 5.0, targets.judge_all_proven),
    "large": ("large", 2.0, targets.judge_large),
    "hard": ("hard", 1.0, targets.judge_hard),
    "hard-long": ("hard", 10.0, targets.judge_hard_long),
    "buses": ("buses", 2.0, targets.judge_buses),
    "tiny-buses": ("tiny-buses", 1.0, targets.judge_all_proven),
    "vehicles": ("vehicles", 10.0, targets.judge_all_proven),
    "networks": ("networks", 2.0, targets.judge_networks),
    "tiny-networks": ("tiny-networks", 1.0, targets.judge_all_proven),
    "periods": ("periods", 2.0, targets.judge_periods),
    "tiny-periods": ("tiny-periods", 1.0, targets.judge_all_proven),
    "beaten": ("beaten", 1.0, targets.judge_beaten),
    "examples": ("examples", 1.0, targets.judge_all_proven),
}
# The parts that measure default sweeps: their suite, and the widest gap that is wanted, in percent.
SWEEP_PARTS = {"sweep": ("swept", 0.6), "example-sweeps": ("examples", 1.0)}
COMPARED_SECONDS = 1.0


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--program", type=Path, default=Path("build/ttsched"))
    add("--against", type=Path, metavar="PROGRAM", help="another ttsched, run in turns with the first")
    add("--work", type=Path, default=Path("build/bench"), help="for generated instances and runs.csv")
    add(
        "--folder",
        type=Path,
        help="its *.ini, tiny/, hard/, buses/, networks/, periods/ and beaten/ replace generated instances",
    )
    add("--only", default="", metavar="REGEX", help="only instances whose names match, such as hard/deep")
    parts = ["targets", *SOLO_PARTS, *SWEEP_PARTS, "peers"]
    add(
        "--part",
        nargs="+",
        choices=parts,
        default=["targets"],
        help="default: targets, which is all but peers",
    )
    add("--scale", type=float, default=1.0, help="multiplies the time limits of ttsched, for a trial run")
    add("--threads", type=int, default=2, help="of ttsched (default: 2)")
    add("--peers", nargs="+", choices=PEERS, default=PEERS)
    add("--models", nargs="+", choices=MODELS, default=MODELS)
    add("--peer-time", type=float, default=20.0, metavar="SECONDS", help="default: 20")
    add("--peer-threads", type=int, default=2, metavar="N", help="of HiGHS and CP-SAT (default: 2)")
    add("--peer-memory", type=int, default=8192, metavar="MIB", help="default: 8192")
    add("--side-by-side", type=int, default=1, metavar="N", help="peers that run at once (default: 1)")
    return parser.parse_args()


def instances_of(suite: str, options: argparse.Namespace) -> list[Instance]:
    work = options.work / "instances"
    return suites.load(suites.SUITES[suite], options.only, options.folder, options.program, work)


def run_solo(
    instances: list[Instance], seconds: float, options: argparse.Namespace
) -> tuple[list[Run], list[Run]]:
    """The runs of the program, and those of the one that it is measured against."""
    own, other, limit = [], [], seconds * options.scale
    for instance in instances:
        own.append(run_ttsched(options.program, instance, limit, options.threads))
        if options.against:
            other.append(run_ttsched(options.against, instance, limit, options.threads, "against"))
    return own, other


def peer_version(peer: str) -> str:
    if peer != "glpk":
        package = {"highs": "highspy", "cpsat": "ortools"}[peer]
        return f"{package} {importlib.metadata.version(package)}"
    return "GLPK " + subprocess.check_output(["glpsol", "--version"], text=True).splitlines()[0].split()[-1]


def run_peers(instances: list[Instance], options: argparse.Namespace) -> list[Run]:
    pairs = [
        (each, f"{peer}/{model}")
        for each in instances
        for peer in options.peers
        for model in options.models
        if model == "compact" or not each.bodies  # the paper's model has no frames
    ]
    minutes = len(pairs) * options.peer_time / options.side_by_side / 60
    print(f"peers: {', '.join(map(peer_version, options.peers))}; threads each: {options.peer_threads};")
    print(f"{options.side_by_side} at once; about {minutes:.0f} minutes if none ends early", flush=True)
    limits = options.peer_time, options.peer_threads, options.peer_memory
    with ThreadPoolExecutor(options.side_by_side) as pool:
        return list(pool.map(lambda pair: run_peer(options.program, pair[0], pair[1], *limits), pairs))


def save(runs: list[Run], path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["instance", "solver", "limit", "cmax", "bound", "seconds_to_cmax", "note"])
        for run in runs:
            at = run.time_to(run.cmax)
            writer.writerow(
                [run.instance.name, run.solver, run.limit, run.cmax or "", run.bound, at, run.note]
            )


def is_chosen(part: str, options: argparse.Namespace) -> bool:
    chosen = bool({part, "targets"} & set(options.part))
    if chosen:
        print(f"{part}:", flush=True)
    return chosen


def check_agreement(runs: list[Run]) -> None:
    """A bound from one run of ttsched must hold for the schedules of all the others."""
    for rivals in comparison.by_instance(runs).values():
        if max(run.bound for run in rivals) > comparison.best_of(rivals):
            raise WrongResultError(f"{rivals[0].instance.path}: one run's bound is above another's Cmax")


def report(heading: str, verdicts: list[targets.Verdict], others: list[targets.Verdict]) -> list[str]:
    return [heading, *(verdict.describe(other) for verdict, other in zip_longest(verdicts, others))]


def measure_solves(options: argparse.Namespace, everything: list[Run]) -> list[str]:
    lines = []
    for part, (suite, seconds, judge) in SOLO_PARTS.items():
        if is_chosen(part, options) and (instances := instances_of(suite, options)):
            own, other = run_solo(instances, seconds, options)
            others = judge(other) if other and all(run.cmax for run in other) else []
            lines += report(f"{part}, {len(own)} instances at {own[0].limit:g} s", judge(own), others)
            everything += own + other
    check_agreement(everything)
    own = [run for run in everything if run.solver == "ttsched"]
    return lines + report("all of these", [targets.judge_overrun(own)], []) if own else []


def measure_sweeps(options: argparse.Namespace) -> list[str]:
    lines = []
    for part, (suite, most) in SWEEP_PARTS.items():
        own, others = [], []
        for instance in instances_of(suite, options) if is_chosen(part, options) else []:
            own.append(targets.judge_sweep(run_sweep(options.program, instance, options.threads), most))
            if options.against:
                others.append(
                    targets.judge_sweep(
                        run_sweep(options.against, instance, options.threads, "against"), most
                    )
                )
        lines += report(part, own, others) if own else []
    return lines


def measure_peers(options: argparse.Namespace, everything: list[Run]) -> list[str]:
    compared = instances_of("main", options) + instances_of("compared-buses", options)
    if not compared:
        return []
    own, peers = run_solo(compared, COMPARED_SECONDS, options)[0], run_peers(compared, options)
    if not peers:
        raise BenchError("the paper's model has no frames; add compact to --models")
    everything += own + peers
    return [*report("peers", comparison.judge(own, peers), []), "", comparison.table(own + peers)]


def measure(options: argparse.Namespace) -> list[str]:
    compares = "peers" in options.part
    if compares and "glpk" in options.peers and not shutil.which("glpsol"):
        raise BenchError("glpsol is missing: install glpk-utils, or choose other --peers")
    print(f"ttsched with {options.threads} threads, on {os.cpu_count()} cores")
    everything: list[Run] = []
    lines = measure_solves(options, everything) + measure_sweeps(options)
    lines += measure_peers(options, everything) if compares else []
    if not lines:
        raise BenchError("no instance was chosen; see --folder and --only")
    save(everything, options.work / "runs.csv")
    return lines


def main() -> int:
    try:
        print("", *measure(parse_options()), sep="\n")
    except (BenchError, WrongResultError) as error:
        print(error, file=sys.stderr)
        return 1 if isinstance(error, WrongResultError) else 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
