"""Checks a JSON schedule against its instance, sharing no code with ttsched."""

import math
from collections import Counter, defaultdict
from itertools import combinations
from typing import Any

from instance import Instance, WrongResultError


def insist(instance: Instance, holds: bool, rule: str) -> None:
    if not holds:
        raise WrongResultError(f"{instance.path}: wrong schedule: {rule}")


def check_group(instance: Instance, group: dict[str, Any]) -> list[dict[str, Any]]:
    """Returns the group's place on each link of its route."""
    members = [instance.signals[name] for name in group["signals"]]
    classes = {(member.period, member.sender) for member in members}
    insist(
        instance, len(classes) == 1 and members[0].period == group["period"], "one period and sender a group"
    )
    payload = sum(member.size for member in members)
    if any(member.whole for member in members):
        insist(instance, len(members) == 1 and group["size"] == payload, "a whole message must stay as it is")
    else:
        insist(instance, group["size"] == instance.allowed_size(group["period"], payload), "a size is wrong")
    if not instance.routes:
        return [{"link": "", "interval": group["interval"], "offset": group["offset"]}]
    hops: list[dict[str, Any]] = group["hops"]
    insist(instance, [hop["link"] for hop in hops] == instance.routes[members[0].sender], "a route is wrong")
    return hops


def count_chains(periods: set[int]) -> int:
    """Of periods that divide one another. It stops at 3, since no rule tells three from more."""
    apart = {(short, long) for short, long in combinations(sorted(periods), 2) if long % short}
    if any(
        (first, third) in apart and (second, third) in apart for first, second in apart for third in periods
    ):
        return 3
    return 2 if apart else 1


def check_schedule(instance: Instance, schedule: dict[str, Any]) -> None:
    """Raises WrongResultError unless the schedule is valid and has the Cmax that it claims."""
    sent = Counter(name for group in schedule["groups"] for name in group["signals"])
    insist(instance, sent == Counter(instance.signals.keys()), "each signal must be sent once")
    periods = {signal.period for signal in instance.signals.values()}
    base, chains = math.gcd(*periods), count_chains(periods)
    intervals = math.lcm(*periods) // base
    blocks = []
    for group in schedule["groups"]:
        stride = group["period"] // base
        insist(instance, group["interval"] in range(stride), "a group must start within its period")
        for number, hop in enumerate(check_group(instance, group)):
            insist(instance, hop["interval"] == (group["interval"] + number) % stride, "one link an interval")
            # With one chain, short periods must come first, so a group out of order shows as a gap.
            order = stride if chains == 1 else 0
            blocks.append((order, hop["offset"], hop["link"], hop["interval"], stride, group["size"]))
    ends: dict[str, list[int]] = defaultdict(lambda: [0] * intervals)
    loads: dict[str, list[int]] = defaultdict(lambda: [0] * intervals)
    for _, offset, link, first, stride, size in sorted(blocks):
        before = ends[link][first::stride]
        insist(instance, max(before) <= offset, "groups must not overlap")
        insist(
            instance, chains > 1 or min(before) == offset, "groups must follow each other in canonical order"
        )
        ends[link][first::stride] = [offset + size] * len(before)
        loads[link][first::stride] = [load + size for load in loads[link][first::stride]]
    cmax, bound, span = schedule["cmax"], schedule["lower_bound"], max(map(max, ends.values()))
    insist(instance, bound <= cmax == max(map(max, loads.values())), "Cmax or the bound is misreported")
    insist(instance, span == schedule.get("span", cmax), "the span is misreported")
    insist(instance, span == cmax or chains > 2, "with two chains of periods, the span must be Cmax")
    insist(instance, cmax >= (instance.known_bound or 0), "Cmax is below the reference's bound")
    insist(instance, bound <= (instance.known_best or cmax), "the bound is above the reference's best")
