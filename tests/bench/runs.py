"""One solver on one instance, in a process of its own that is killed if it outstays its time."""

import csv
import json
import os
import re
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from checker import check_schedule
from instance import Instance, WrongResultError

PEERS = ("glpk", "highs", "cpsat")
MODELS = ("paper", "compact")
GRACE_SECONDS = 5.0
READING_SECONDS = 60.0
REFUSED = 2  # the exit status of ttsched for an input that it does not take

# A peer's clock starts at the first of these lines, once it has read the model.
PEER_START = re.compile(r"started|GLPK Integer Optimizer")
PEER_VALUE = re.compile(r"(?:found|\+ *\d+: (?:mip =|>>>>>)|Solution found by heuristic:) +(\d[\d.e+]*)")
PEER_PROOF = re.compile(r"proven|INTEGER OPTIMAL SOLUTION FOUND")


@dataclass
class Run:
    instance: Instance
    solver: str
    limit: float
    steps: list[tuple[float, int]] = field(default_factory=list)  # when each better Cmax came
    first_seconds: float = 0.0
    wall_seconds: float = 0.0
    bound: int = 0
    megabytes: float = 0.0
    note: str = ""

    @property
    def cmax(self) -> int:
        """0 when there is no schedule."""
        return self.steps[-1][1] if self.steps else 0

    @property
    def proven(self) -> bool:
        return self.bound == self.cmax > 0

    def time_to(self, cmax: int) -> float | None:
        return next((seconds for seconds, value in self.steps if value <= cmax), None)

    def describe(self) -> str:
        result = f"Cmax {self.cmax} at {self.steps[-1][0]:.3f} s" if self.steps else "no schedule"
        proof = "optimal" if self.proven else f"bound {self.bound}" if self.bound else self.note
        return f"  {self.instance.name:34}{self.solver:15}{self.limit:4g} s  {result:30}{proof}"


def kill_after(process: subprocess.Popen[str], seconds: float) -> threading.Timer:
    timer = threading.Timer(seconds, process.kill)
    timer.daemon = True
    timer.start()
    return timer


def run_ttsched(
    program: Path, instance: Instance, limit: float, threads: int, solver: str = "ttsched"
) -> Run:
    """Under any other name than its own, such as an older release's, it may refuse the instance."""
    run = Run(instance, solver, limit)
    command = [str(program), "solve", str(instance.path), "--verbose", "--format", "json"]
    command += ["--time-limit", str(limit), "--threads", str(threads)]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as messages:
        started = time.monotonic()
        process = subprocess.Popen(command, stdout=output, stderr=messages, text=True)
        timer = kill_after(process, limit + READING_SECONDS)
        _, status, usage = os.wait4(process.pid, 0)
        run.wall_seconds = time.monotonic() - started
        timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        messages.seek(0)
        log = messages.read()
        if process.returncode == REFUSED and solver != "ttsched":
            run.note = "refused"
            print(run.describe(), flush=True)
            return run
        if process.returncode not in (0, 1):
            raise WrongResultError(f"{instance.path}: ttsched ended with status {process.returncode}\n{log}")
        schedule = json.load(output)
    check_schedule(instance, schedule)
    run.megabytes = usage.ru_maxrss / 1024  # never less than this script had when it forked
    run.bound = schedule["lower_bound"]
    run.first_seconds = float(re.findall(r"^([\d.]+) s: first schedule", log, re.M)[0])
    run.steps = [(float(at), int(cmax)) for at, cmax in re.findall(r"^([\d.]+) s: Cmax (\d+)", log, re.M)]
    if run.cmax != schedule["cmax"]:
        raise WrongResultError(f"{instance.path}: the log ends at Cmax {run.cmax}, but the schedule does not")
    print(run.describe(), flush=True)
    return run


class Sweep(NamedTuple):
    instance: Instance
    points: int
    proven: int
    worst_gap: float  # in percent
    seconds: float

    def describe(self) -> str:
        return (
            f"{self.proven} of {self.points} proven, worst gap {self.worst_gap:.2f}%, in {self.seconds:.1f} s"
        )


def run_sweep(program: Path, instance: Instance, threads: int, solver: str = "ttsched") -> Sweep:
    """The default sweep, which sets its own time."""
    started = time.monotonic()
    command = [str(program), "sweep", str(instance.path), "--threads", str(threads), "--format", "csv"]
    process = subprocess.run(command, capture_output=True, text=True)
    seconds = time.monotonic() - started
    rows = csv.DictReader(process.stdout.splitlines())
    points = [(int(row["cmax"]), int(row["lower_bound"])) for row in rows if row["cmax"]]
    if process.returncode != 0 or not points or any(bound > cmax for cmax, bound in points):
        raise WrongResultError(
            f"{instance.path}: the sweep failed, or a bound is above its Cmax\n{process.stderr}"
        )
    gaps = [100 * (cmax - bound) / bound for cmax, bound in points]
    sweep = Sweep(instance, len(gaps), gaps.count(0), max(gaps), seconds)
    print(f"  {instance.name:34}{solver:15}{sweep.describe()}", flush=True)
    return sweep


def follow_peer(run: Run, command: list[str]) -> None:
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    timer, started, line = kill_after(process, READING_SECONDS), None, ""
    for line in process.stdout or []:
        if started is None:
            if PEER_START.match(line):
                started = time.monotonic()
                timer.cancel()
                timer = kill_after(process, run.limit + GRACE_SECONDS)
        elif (seconds := time.monotonic() - started) > run.limit:
            continue
        elif found := PEER_VALUE.match(line):
            if run.time_to(cmax := round(float(found[1]))) is None:
                run.steps.append((seconds, cmax))
        elif PEER_PROOF.match(line):
            run.bound = run.cmax
    timer.cancel()
    if process.wait() != 0:
        run.note = "killed for time" if process.returncode == -9 else f"failed: {line.strip()[:60]}"


def run_peer(program: Path, instance: Instance, solver: str, limit: float, threads: int, memory: int) -> Run:
    """`solver` is PEER/MODEL, and `memory` is in MiB. The Cmax is the objective that the peer reports."""
    run = Run(instance, solver, limit)
    peer, model = solver.split("/")
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/model.mps"
        writing = [str(program), "model", str(instance.path), "--method", model, "-o", path]
        if subprocess.run(writing, capture_output=True).returncode != 0:
            run.note = "the model is too large to write"
        else:
            script = str(Path(__file__).with_name("peer.py"))
            follow_peer(run, [sys.executable, script, peer, path, str(limit), str(threads), str(memory)])
    print(run.describe(), flush=True)
    return run
