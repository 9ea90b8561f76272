"""Measures ttsched against its targets, and against general solvers on its own integer programs.

Run it as `make bench BENCH_FLAGS='...'` on a quiet machine. The exit status is 1 when a target is missed, and
2 when a schedule is wrong.
"""

import argparse
import csv
import importlib.metadata
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import comparison
import suites
import targets
from instance import BenchError, Instance
from runs import MODELS, PEERS, Run, run_peer, run_ttsched

# The parts that measure ttsched alone: their time limit, and their judge.
SOLO_PARTS = {
    "quick": (1.0, targets.judge_quick),
    "long": (10.0, targets.judge_long),
    "tiny": (1.0, targets.judge_tiny),
    "packing": (5.0, targets.judge_packing),
    "large": (2.0, targets.judge_large),
    "hard": (1.0, targets.judge_hard),
}
RECIPES = {"tiny": suites.TINY, "packing": suites.PACKING, "large": suites.LARGE, "hard": suites.HARD}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--program", type=Path, default=Path("build/ttsched"))
    add("--work", type=Path, default=Path("build/bench"), help="for generated instances and runs.csv")
    add("--folder", type=Path, help="use its *.ini, tiny/*.ini and reference.csv, not generated instances")
    add("--only", default="", metavar="REGEX", help="only instances whose names match")
    parts = ["targets", *SOLO_PARTS, "peers"]
    add("--part", nargs="+", choices=parts, default=["targets", "peers"], help="targets is all but peers")
    add("--scale", type=float, default=1.0, help="multiplies the time limits of ttsched, for a trial run")
    add("--threads", type=int, default=2, help="of ttsched (default: 2)")
    add("--peers", nargs="+", choices=PEERS, default=PEERS)
    add("--models", nargs="+", choices=MODELS, default=MODELS)
    add("--peer-time", type=float, default=60.0, metavar="SECONDS", help="default: 60")
    add("--peer-threads", type=int, default=1, metavar="N", help="of HiGHS and CP-SAT (default: 1)")
    add("--peer-memory", type=int, default=8192, metavar="MIB", help="default: 8192")
    add("--side-by-side", type=int, default=2, metavar="N", help="peers that run at once (default: 2)")
    return parser.parse_args()


def instances_for(part: str, options: argparse.Namespace) -> list[Instance]:
    folder = options.folder
    if folder and part == "tiny" and (folder / "tiny").is_dir():
        found = suites.read_folder(folder / "tiny", folder / "reference.csv")
    elif folder and part not in RECIPES:
        found = suites.read_folder(folder, folder / "reference.csv")
    else:
        found = suites.generate(options.program, RECIPES.get(part, suites.MAIN), options.work / "instances")
    return [instance for instance in found if re.search(options.only, instance.name)]


def run_solo(part: str, options: argparse.Namespace) -> list[Run]:
    limit = SOLO_PARTS[part][0] * options.scale
    print(f"{part}:", flush=True)
    return [
        run_ttsched(options.program, each, limit, options.threads) for each in instances_for(part, options)
    ]


def peer_version(peer: str) -> str:
    if peer != "glpk":
        package = {"highs": "highspy", "cpsat": "ortools"}[peer]
        return f"{package} {importlib.metadata.version(package)}"
    return "GLPK " + subprocess.check_output(["glpsol", "--version"], text=True).splitlines()[0].split()[-1]


def run_peers(instances: list[Instance], options: argparse.Namespace) -> list[Run]:
    pairs = [
        (each, f"{peer}/{model}") for each in instances for peer in options.peers for model in options.models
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


def measure(options: argparse.Namespace) -> list[targets.Verdict]:
    compares = "peers" in options.part
    if compares and "glpk" in options.peers and not shutil.which("glpsol"):
        raise BenchError("glpsol is missing: install glpk-utils, or choose other --peers")
    print(f"ttsched with {options.threads} threads, on {os.cpu_count()} cores")
    solo = {part: run_solo(part, options) for part in SOLO_PARTS if {part, "targets"} & set(options.part)}
    verdicts = [verdict for part, runs in solo.items() if runs for verdict in SOLO_PARTS[part][1](runs)]
    if compares and "quick" not in solo:
        solo["quick"] = run_solo("quick", options)
    everything = [run for runs in solo.values() for run in runs]
    if not everything:
        raise BenchError("no instance was chosen; see --folder and --only")
    verdicts.append(targets.judge_overrun(everything))
    if compares and (own := solo["quick"]):
        peers = run_peers([run.instance for run in own], options)
        print(f"\n{comparison.table(own + peers)}")
        verdicts += comparison.judge(own, peers)
        everything += peers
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
