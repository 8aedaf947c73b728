"""Checks on a system that hold whatever kind of file it came from."""

from collections.abc import Callable, Collection, Mapping

from mxrules.problems import Location, Problems


def inputs_first(inputs: Mapping[str, Collection[str]]) -> list[str]:
    """The names, each after its inputs, without those that are in a cycle or depend on one."""
    users: dict[str, list[str]] = {name: [] for name in inputs}
    waiting = dict.fromkeys(inputs, 0)
    for name, used in inputs.items():
        for other in (other for other in used if other in inputs):
            users[other].append(name)
            waiting[name] += 1
    order = [name for name, count in waiting.items() if not count]
    for name in order:
        for user in users[name]:
            waiting[user] -= 1
            if not waiting[user]:
                order.append(user)
    return order


def report_cycles(
    inputs: Mapping[str, Collection[str]], place: Callable[[str], Location], problems: Problems
) -> bool:
    """Report each knot of names that depend on themselves, and say whether there was one."""
    seen = set(inputs_first(inputs))
    knotted = inputs.keys() - seen
    for name in inputs:
        path = []
        while name not in seen:
            seen.add(name)
            path.append(name)
            name = next(other for other in inputs[name] if other in knotted)
        if name in path:
            cycle = path[path.index(name) :]
            shown = " → ".join([*cycle[:8], *["..."] * (len(cycle) > 8), name])
            problems.add(place(name), f"`{name}` depends on itself: {shown}", "break the cycle")
    return bool(knotted)
