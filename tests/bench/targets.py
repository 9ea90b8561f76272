"""Judges runs of ttsched alone against its targets."""

from collections.abc import Callable
from statistics import mean
from typing import NamedTuple

from runs import Run

# The targets for proofs were set on a suite of this size, and scale with any other.
SUITE_SIZE = 27


class Verdict(NamedTuple):
    target: str
    measured: str
    met: bool | None  # None when it cannot be judged

    def describe(self) -> str:
        word = {True: "met", False: "MISSED", None: "unjudged"}[self.met]
        return f"{word:9}{self.target}\n{'':11}{self.measured}"


def percent_above(value: int, base: int) -> float:
    return 100 * (value - base) / base


def all_of(target: str, runs: list[Run], holds: Callable[[Run], bool]) -> Verdict:
    misses = [run.instance.name for run in runs if not holds(run)]
    measured = f"{len(runs) - len(misses)} of {len(runs)}" + (f"; not {', '.join(misses)}" if misses else "")
    return Verdict(target, measured, not misses if runs else None)


def worst_of(
    target: str, runs: list[Run], measure: Callable[[Run], float], most: float, unit: str
) -> Verdict:
    if not runs:
        return Verdict(target, "no such run", None)
    worst = max(runs, key=measure)
    measured = f"at worst {measure(worst):.2f}{unit}, on {worst.instance.name}, of {len(runs)} runs"
    return Verdict(target, measured, measure(worst) <= most)


def proofs(runs: list[Run], share: int) -> Verdict:
    proven = sum(run.proven for run in runs)
    target = f"{runs[0].limit:g} s: at least {share} in {SUITE_SIZE} proven optimal"
    return Verdict(target, f"{proven} of {len(runs)}", proven * SUITE_SIZE >= share * len(runs))


def first_schedule(runs: list[Run], signals: int, milliseconds: int) -> Verdict:
    target = f"a first schedule in {milliseconds} ms, up to {signals} signals"
    fitting = [run for run in runs if len(run.instance.signals) <= signals]
    return worst_of(target, fitting, lambda run: 1000 * run.first_seconds, milliseconds, " ms")


def judge_quick(runs: list[Run]) -> list[Verdict]:
    target = f"{runs[0].limit:g} s: mean gap to the best known at most 0.15%"
    gap = mean(percent_above(run.cmax, run.instance.known_best or run.bound) for run in runs)
    if all(run.instance.known_best for run in runs):
        closeness = Verdict(target, f"{gap:.3f}%", gap <= 0.15)
    else:
        closeness = Verdict(target, f"{gap:.3f}% to the bound, with no reference", gap <= 0.15 or None)
    return [first_schedule(runs, 600, 10), first_schedule(runs, 5000, 50), closeness, proofs(runs, 13)]


def judge_long(runs: list[Run]) -> list[Verdict]:
    target = f"{runs[0].limit:g} s: the best known met or beaten on all that have a reference"
    known = [run for run in runs if run.instance.known_best]
    return [all_of(target, known, lambda run: run.cmax <= (run.instance.known_best or 0)), proofs(runs, 18)]


def judge_tiny(runs: list[Run]) -> list[Verdict]:
    return [all_of(f"tiny instances: proven in {runs[0].limit:g} s", runs, lambda run: run.proven)]


def judge_packing(runs: list[Run]) -> list[Verdict]:
    return [all_of(f"one period: the optimum, proven, in {runs[0].limit:g} s", runs, lambda run: run.proven)]


def judge_large(runs: list[Run]) -> list[Verdict]:
    target = f"many signals or large sizes: proven gap at most 1% in {runs[0].limit:g} s"
    return [
        worst_of(target, runs, lambda run: percent_above(run.cmax, run.bound), 1, "%"),
        worst_of("many signals or large sizes: under 256 MiB", runs, lambda run: run.megabytes, 256, " MiB"),
    ]


def judge_hard(runs: list[Run]) -> list[Verdict]:
    gap = mean(percent_above(run.cmax, run.bound) for run in runs)
    measured = f"{sum(run.proven for run in runs)} of {len(runs)} proven, mean gap to the bound {gap:.3f}%"
    return [Verdict("hard instances in 1 s, for comparing strategies", measured, None)]


def judge_overrun(runs: list[Run]) -> Verdict:
    target = "a time limit overrun by at most 100 ms, reading and writing included"
    late = [run for run in runs if run.wall_seconds >= run.limit]
    return worst_of(target, late, lambda run: 1000 * (run.wall_seconds - run.limit), 100, " ms")
