"""Compares ttsched with the peers by the paper's measures, and by the time to reach the best."""

import math
from collections import defaultdict
from statistics import mean, median

from runs import Run
from targets import Verdict, all_of, percent_above


def by_instance(runs: list[Run]) -> dict[str, list[Run]]:
    rivals = defaultdict(list)
    for run in runs:
        rivals[run.instance.name].append(run)
    return rivals


def best_of(runs: list[Run]) -> int:
    """0 when none has a schedule."""
    return min((run.cmax for run in runs if run.cmax), default=0)


def rank(run: Run, rivals: list[Run]) -> float:
    """Ties share the mean of their places, and no schedule comes last."""
    own, values = run.cmax or math.inf, [rival.cmax or math.inf for rival in rivals]
    return sum(value < own for value in values) + (values.count(own) + 1) / 2


def solver_row(runs: list[Run], rivals: dict[str, list[Run]]) -> str:
    bests = [best_of(rivals[run.instance.name]) for run in runs]
    gaps = [percent_above(run.cmax, best) for run, best in zip(runs, bests, strict=True) if run.cmax]
    times = [at for run, best in zip(runs, bests, strict=True) if (at := run.time_to(best)) is not None]
    cells = [
        f"{runs[0].limit:g} s",
        f"{len(gaps)}/{len(runs)}",
        sum(run.proven for run in runs),
        f"{mean(gaps):.2f}%" if gaps else "-",
        f"{median(gaps):.2f}%" if gaps else "-",
        f"{mean(rank(run, rivals[run.instance.name]) for run in runs):.2f}",
        len(times),
        f"{median(times):.3f} s" if times else "-",
    ]
    return f"{runs[0].solver:14}" + "".join(f"{cell:>11}" for cell in cells)


def table(runs: list[Run]) -> str:
    headings = ["limit", "successes", "proven", "mean gap", "median gap", "mean rank", "at best", "after"]
    lines, rivals = [f"{'':14}" + "".join(f"{heading:>11}" for heading in headings)], by_instance(runs)
    for solver in dict.fromkeys(run.solver for run in runs):
        lines.append(solver_row([run for run in runs if run.solver == solver], rivals))
    lines.append("Gaps are to the best of this run, over a solver's successes. `after` is the median time to")
    lines.append("that best, where it was reached. Every clock starts once the input has been read.")
    return "\n".join(lines)


def speedup(own: Run, peers: list[Run]) -> float:
    """How much sooner than any peer ttsched had the best Cmax of the peers; 0 if it never did."""
    best = best_of(peers)
    theirs = min(at for peer in peers if (at := peer.time_to(best)) is not None)
    ours = own.time_to(best)
    return 0 if ours is None else theirs / max(ours, 1e-6)


def judge(own: list[Run], peer_runs: list[Run]) -> list[Verdict]:
    peers = by_instance(peer_runs)
    target = f"in {own[0].limit:g} s, never worse than the best peer in {peer_runs[0].limit:g} s"
    quality = all_of(target, own, lambda run: run.cmax <= (best_of(peers[run.instance.name]) or run.cmax))
    ratios = [speedup(run, peers[run.instance.name]) for run in own if best_of(peers[run.instance.name])]
    target = "on the median, at least 100 times sooner to the peers' best Cmax"
    if not ratios:
        return [quality, Verdict(target, "no peer found a schedule", None)]
    measured = f"{median(ratios):.0f} times, at least {min(ratios):.1f}, over {len(ratios)} instances"
    return [quality, Verdict(target, measured, median(ratios) >= 100)]
