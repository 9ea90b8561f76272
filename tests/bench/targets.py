"""Judges runs of ttsched alone against its targets."""

from collections.abc import Callable
from statistics import mean
from typing import NamedTuple

from runs import Run, Sweep


class Verdict(NamedTuple):
    target: str
    measured: str
    met: bool | None  # None when it cannot be judged

    def describe(self, other: "Verdict | None" = None) -> str:
        """`other` is the verdict on another program, for the same target."""
        word = {True: "met", False: "missed", None: "unjudged"}[self.met]
        line = f"  {word:10}{self.measured:50}  target: {self.target}"
        return f"{line}\n  {'against':10}{other.measured}" if other else line


def percent_above(value: int, base: int) -> float:
    return 100 * (value - base) / base


def all_of(target: str, runs: list[Run], holds: Callable[[Run], bool]) -> Verdict:
    misses = [run.instance.name for run in runs if not holds(run)]
    measured = f"{len(runs) - len(misses)} of {len(runs)}" + (f"; not {', '.join(misses)}" if misses else "")
    return Verdict(target, measured, not misses) if runs else Verdict(target, "no such run", None)


def worst_of(
    target: str, runs: list[Run], measure: Callable[[Run], float], most: float, unit: str
) -> Verdict:
    if not runs:
        return Verdict(target, "no such run", None)
    worst = max(runs, key=measure)
    measured = f"at worst {measure(worst):.2f}{unit}, on {worst.instance.name}"
    return Verdict(target, measured, measure(worst) <= most)


def proofs(runs: list[Run], share: int, out_of: int) -> Verdict:
    """The target was set on a suite of `out_of` instances, and scales with any other."""
    proven = sum(run.proven for run in runs)
    target = f"at least {share} in {out_of} proven optimal"
    return Verdict(target, f"{proven} of {len(runs)}", proven * out_of >= share * len(runs))


def gap(run: Run) -> float:
    return percent_above(run.cmax, run.bound)


def mean_gap(runs: list[Run], most: float) -> Verdict:
    measured = mean(map(gap, runs))
    return Verdict(f"mean proven gap at most {most:g}%", f"{measured:.3f}%", measured <= most)


def worst_gap(runs: list[Run], most: float) -> Verdict:
    return worst_of(f"proven gap at most {most:g}%", runs, gap, most, "%")


def memory(runs: list[Run]) -> Verdict:
    return worst_of("under 256 MiB", runs, lambda run: run.megabytes, 256, " MiB")


def meet_best(runs: list[Run], seconds: float) -> Verdict:
    def in_time(run: Run) -> bool:
        reached = run.time_to(run.instance.known_best or 0)
        return reached is not None and (seconds >= run.limit or reached <= seconds)

    target = f"the best known met or beaten within {seconds:g} s, on all that have a reference"
    return all_of(target, [run for run in runs if run.instance.known_best], in_time)


def quick_proofs(runs: list[Run]) -> Verdict:
    easy = [run for run in runs if len(run.instance.signals) <= 600 and not run.instance.has_senders]
    quick = sum(run.proven and run.wall_seconds <= 0.1 for run in easy)
    target = (
        "up to 600 signals and no senders: nine in ten proven within 100 ms, reading and writing included"
    )
    return Verdict(target, f"{quick} of {len(easy)}", 10 * quick >= 9 * len(easy) if easy else None)


def first_schedule(runs: list[Run], signals: int, milliseconds: int) -> Verdict:
    target = f"a first schedule in {milliseconds} ms, up to {signals} signals"
    fitting = [run for run in runs if len(run.instance.signals) <= signals]
    return worst_of(target, fitting, lambda run: 1000 * run.first_seconds, milliseconds, " ms")


def judge_quick(runs: list[Run]) -> list[Verdict]:
    target = "mean gap to the best known at most 0.15%"
    above = mean(percent_above(run.cmax, run.instance.known_best or run.bound) for run in runs)
    if all(run.instance.known_best for run in runs):
        closeness = Verdict(target, f"{above:.3f}%", above <= 0.15)
    else:
        closeness = Verdict(target, f"{above:.3f}% to the bound, with no reference", above <= 0.15 or None)
    starts = [first_schedule(runs, 600, 10), first_schedule(runs, 5000, 50)]
    return [*starts, closeness, proofs(runs, 24, 27), quick_proofs(runs)]


def judge_long(runs: list[Run]) -> list[Verdict]:
    return [meet_best(runs, runs[0].limit), proofs(runs, 24, 27)]


def judge_all_proven(runs: list[Run]) -> list[Verdict]:
    return [all_of("all proven optimal", runs, lambda run: run.proven)]


def judge_large(runs: list[Run]) -> list[Verdict]:
    return [worst_gap(runs, 1), memory(runs)]


def judge_hard(runs: list[Run]) -> list[Verdict]:
    return [proofs(runs, 15, 20), mean_gap(runs, 0.1), worst_gap(runs, 0.4)]


def judge_hard_long(runs: list[Run]) -> list[Verdict]:
    return [proofs(runs, 16, 20)]


def judge_buses(runs: list[Run]) -> list[Verdict]:
    return [meet_best(runs, runs[0].limit / 2), proofs(runs, 8, 15), mean_gap(runs, 0.3)]


def judge_networks(runs: list[Run]) -> list[Verdict]:
    return [meet_best(runs, runs[0].limit), mean_gap(runs, 1), first_schedule(runs, 5000, 100), memory(runs)]


def judge_periods(runs: list[Run]) -> list[Verdict]:
    gaps = [mean_gap(runs, 1), worst_gap(runs, 3)]
    return [meet_best(runs, runs[0].limit), *gaps, first_schedule(runs, 5000, 100), memory(runs)]


def judge_beaten(runs: list[Run]) -> list[Verdict]:
    return [meet_best(runs, runs[0].limit), proofs(runs, 18, 22)]


def judge_sweep(sweep: Sweep, most: float) -> Verdict:
    target = f"every gap on {sweep.instance.name} at most {most:g}%"
    return Verdict(target, sweep.describe(), sweep.worst_gap <= most)


def judge_overrun(runs: list[Run]) -> Verdict:
    target = "a time limit overrun by at most 100 ms, reading and writing included"
    late = [run for run in runs if run.wall_seconds >= run.limit]
    return worst_of(target, late, lambda run: 1000 * (run.wall_seconds - run.limit), 100, " ms")
