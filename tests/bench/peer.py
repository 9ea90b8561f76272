"""Runs a general solver on an MPS file: peer.py PEER FILE SECONDS THREADS MEBIBYTES

It prints `started`, `found CMAX` for each solution, and `proven`; glpsol prints its own log. Each library is
imported only where it is used, since highspy and ortools bring copies of HiGHS that clash.
"""

import math
import os
import resource
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any


def tell(*words: object) -> None:
    print(*words, flush=True)


def solve_glpk(path: str, seconds: float, threads: int) -> None:
    os.execvp("glpsol", ["glpsol", "--freemps", path, "--tmlim", str(math.ceil(seconds))])


def solve_highs(path: str, seconds: float, threads: int) -> None:
    import highspy

    highs = highspy.Highs()
    options = {"output_flag": False, "time_limit": seconds, "threads": threads, "mip_rel_gap": 0.0}
    for name, value in options.items():
        highs.setOptionValue(name, value)
    if highs.readModel(path) == highspy.HighsStatus.kError:
        sys.exit("HiGHS cannot read the model")
    highs.cbMipImprovingSolution += lambda event: tell("found", event.data_out.objective_function_value)
    tell("started")
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        tell("found", highs.getObjectiveValue())
        tell("proven")


def read_sections(path: str) -> dict[str, list[list[str]]]:
    sections: dict[str, list[list[str]]] = defaultdict(list)
    heading = ""
    for line in Path(path).read_text().splitlines():
        if not line.startswith(" "):
            heading = line
        elif "MARKER" not in line:
            sections[heading].append(line.split())
    return sections


def solve_cpsat(path: str, seconds: float, threads: int) -> None:
    from ortools.sat.python import cp_model

    sections, model = read_sections(path), cp_model.CpModel()
    columns = {name: model.new_int_var(0, int(upper), name) for _, _, name, upper in sections["BOUNDS"]}
    constants = {row: int(value) for _, row, value in sections["RHS"]}
    terms: dict[str, tuple[list[Any], list[int]]] = defaultdict(lambda: ([], []))
    for column, row, factor in sections["COLUMNS"]:
        terms[row][0].append(columns[column])
        terms[row][1].append(int(factor))
    for sense, row in sections["ROWS"]:
        total, constant = cp_model.LinearExpr.weighted_sum(*terms[row]), constants.get(row, 0)
        if sense == "N":
            model.minimize(total)
        else:
            model.add(
                total <= constant
                if sense == "L"
                else total >= constant
                if sense == "G"
                else total == constant
            )

    class Listener(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            tell("found", self.objective_value)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = threads
    tell("started")
    if solver.solve(model, Listener()) == cp_model.OPTIMAL:
        tell("proven")


def main() -> None:
    peer, path, seconds, threads, mebibytes = sys.argv[1:]
    resource.setrlimit(resource.RLIMIT_DATA, (int(mebibytes) << 20,) * 2)
    solvers = {"glpk": solve_glpk, "highs": solve_highs, "cpsat": solve_cpsat}
    solvers[peer](path, float(seconds), int(threads))


if __name__ == "__main__":
    main()
