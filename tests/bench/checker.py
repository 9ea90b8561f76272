"""Checks a JSON schedule against its instance, sharing no code with ttsched."""

from collections import Counter, defaultdict
from typing import Any

from instance import BenchError, Instance


def insist(instance: Instance, holds: bool, rule: str) -> None:
    if not holds:
        raise BenchError(f"{instance.path}: wrong schedule: {rule}")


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


def check_schedule(instance: Instance, schedule: dict[str, Any]) -> None:
    """Raises BenchError unless the schedule is valid and has the Cmax that it claims."""
    sent = Counter(name for group in schedule["groups"] for name in group["signals"])
    insist(instance, sent == Counter(instance.signals.keys()), "each signal must be sent once")
    periods = {signal.period for signal in instance.signals.values()}
    blocks = []
    for group in schedule["groups"]:
        stride = group["period"] // min(periods)
        insist(instance, group["interval"] in range(stride), "a group must start within its period")
        for number, hop in enumerate(check_group(instance, group)):
            insist(instance, hop["interval"] == (group["interval"] + number) % stride, "one link an interval")
            blocks.append((stride, hop["offset"], hop["link"], hop["interval"], group["size"]))
    ends: dict[tuple[str, int], int] = defaultdict(int)
    for stride, offset, link, first, size in sorted(blocks):
        for interval in range(first, max(periods) // min(periods), stride):
            insist(
                instance, ends[link, interval] == offset, "groups must follow each other in canonical order"
            )
            ends[link, interval] += size
    cmax, bound = schedule["cmax"], schedule["lower_bound"]
    insist(instance, bound <= cmax == max(ends.values()), "Cmax or the bound is misreported")
    insist(instance, cmax >= (instance.known_bound or 0), "Cmax is below the reference's bound")
    insist(instance, bound <= (instance.known_best or cmax), "the bound is above the reference's best")
