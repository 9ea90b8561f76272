"""Measures ttsched against its targets, and against general solvers on its own integer programs.

Run it as `make bench BENCH_FLAGS='...'` on a quiet machine. The exit status is 1 when a target is missed, and
2 when a schedule is wrong.
"""

import argparse
import csv
import importlib.metadata
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import comparison
import suites
import targets
from instance import BenchError, Instance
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
}
COMPARED_SECONDS = 1.0


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--program", type=Path, default=Path("build/ttsched"))
    add("--work", type=Path, default=Path("build/bench"), help="for generated instances and runs.csv")
    add(
        "--folder",
        type=Path,
        help="its *.ini, tiny/, hard/, buses/ and networks/ replace generated instances",
    )
    add("--only", default="", metavar="REGEX", help="only instances whose names match, such as hard/deep")
    parts = ["targets", *SOLO_PARTS, "sweep", "peers"]
    add("--part", nargs="+", choices=parts, default=["targets", "peers"], help="targets is all but peers")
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


def run_solo(instances: list[Instance], seconds: float, options: argparse.Namespace) -> list[Run]:
    return [
        run_ttsched(options.program, each, seconds * options.scale, options.threads) for each in instances
    ]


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


def measure(options: argparse.Namespace) -> list[targets.Verdict]:
    compares = "peers" in options.part
    if compares and "glpk" in options.peers and not shutil.which("glpsol"):
        raise BenchError("glpsol is missing: install glpk-utils, or choose other --peers")
    print(f"ttsched with {options.threads} threads, on {os.cpu_count()} cores")
    verdicts: list[targets.Verdict] = []
    everything: list[Run] = []
    for part, (suite, seconds, judge) in SOLO_PARTS.items():
        if is_chosen(part, options) and (runs := run_solo(instances_of(suite, options), seconds, options)):
            heading = f"{part}, {runs[0].limit:g} s"
            verdicts += [each._replace(target=f"{heading}: {each.target}") for each in judge(runs)]
            everything += runs
    if everything:
        verdicts.append(targets.judge_overrun(everything))
    for instance in instances_of("swept", options) if is_chosen("sweep", options) else []:
        verdicts.append(targets.judge_sweep(run_sweep(options.program, instance, options.threads)))
    if compares and (compared := instances_of("main", options) + instances_of("compared-buses", options)):
        own, peers = run_solo(compared, COMPARED_SECONDS, options), run_peers(compared, options)
        if not peers:
            raise BenchError("the paper's model has no frames; add compact to --models")
        print(f"\n{comparison.table(own + peers)}")
        verdicts += comparison.judge(own, peers)
        everything += own + peers
    if not verdicts:
        raise BenchError("no instance was chosen; see --folder and --only")
    save(everything, options.work / "runs.csv")
    return verdicts


def main() -> int:
    try:
        verdicts = measure(parse_options())
    except BenchError as error:
        print(error, file=sys.stderr)
        return 2
    print("", *(verdict.describe() for verdict in verdicts), sep="\n")
    return int(any(verdict.met is False for verdict in verdicts))


if __name__ == "__main__":
    sys.exit(main())
