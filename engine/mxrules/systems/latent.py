"""Failure conditions with latent components: the probability per flight hour, and the intervals
that keep it within a limit.

The average is the mean, over the flights of a check cycle, of the probability at the flight's end,
divided by the flight's length. docs/methods/systems.md shows why the figure for several tasks is
an upper bound however their checks fall, and when it is exact.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Protocol

import numpy as np

from mxrules.systems.analysis import CompiledSystem
from mxrules.systems.events import Source, likeliest
from mxrules.systems.lives import Chance, Floats
from mxrules.systems.system import System

MAX_STEPS = 50_000
"""A cycle of more flights is taken in this many steps, each at the risk of its last flight."""
_FEW_FLIGHTS = 512
_ROUNDING = 1e-9

Intervals = Mapping[str, float]
"""Flight hours between checks, by task, under the names that the components give."""


@dataclass(frozen=True)
class HourlyRisk:
    per_hour: float
    exact: bool
    """If not, it is an upper bound that holds however the tasks' checks fall."""


class Measure(Protocol):
    """A figure of a condition that never falls as an interval grows."""

    @property
    def flight(self) -> float: ...

    @property
    def tasks(self) -> tuple[str, ...]: ...

    def at(self, intervals: Intervals) -> float: ...


class ConditionRisk:
    """One failure condition of a system, compiled once."""

    def __init__(self, system: System, condition: str) -> None:
        if system.flight is None:
            raise ValueError(f"`{system.id}` gives no flight length")
        self.flight = system.flight
        self.compiled = CompiledSystem(system, system.conditions[condition].when)
        events = self.compiled.events
        self.lacking = events.lacking
        """Components with no life. While there are any, no risk can be computed."""
        found_by = (system.components[name].found_by for name in self.lacking)
        finders = (source.found_by for sources in events.sources for source in sources)
        self.tasks = tuple(task for task in dict.fromkeys((*finders, *found_by)) if task)
        """The tasks whose intervals bear on the condition."""

    def average(self, intervals: Intervals, aligned: bool = False) -> HourlyRisk:
        """The average probability per flight hour. Part of a flight counts as a whole one.

        `aligned` says that where the intervals nest, each check takes in the shorter ones.
        """
        if self.lacking:
            raise ValueError(f"no life is known for {', '.join(self.lacking)}")
        hours = {task: intervals[task] for task in self.tasks}
        flights = {task: whole_flights(each, self.flight) for task, each in hours.items()}
        structure, cycle = self.compiled.structure, max(flights.values(), default=1)
        in_step = len(flights) == 0 or (len(flights) == 1 and structure.coherent)
        can_be_exact = cycle <= MAX_STEPS and not self._mixed()
        if aligned and can_be_exact and structure.coherent and _nest(hours.values()):
            in_step, widths = True, np.full(cycle, 1 / cycle)
            since = {task: self._since_check(each, cycle) for task, each in hours.items()}
        else:
            steps = [min(count, MAX_STEPS) for count in (1, *flights.values())]
            # How far through their cycles all tasks are, at the end of each step.
            ends = np.unique(np.concatenate([np.arange(1, count + 1) / count for count in steps]))
            widths = np.diff(ends, prepend=0.0)
            since = {t: np.maximum(np.ceil(ends * n - _ROUNDING), 1) for t, n in flights.items()}
        probability = np.concatenate(
            [
                self._at({t: each[batch] for t, each in since.items()}, len(widths[batch]), in_step)
                for batch in structure.batches(len(widths))
            ]
        )
        mean = float((np.minimum(probability, 1.0) if in_step else probability) @ widths)
        return HourlyRisk(min(mean, 1.0) / self.flight, in_step and can_be_exact)

    def at(self, intervals: Intervals) -> float:
        """The average, however the checks fall."""
        return self.average(intervals).per_hour

    def longest_interval(
        self, task: str, intervals: Intervals, limit: float, ceiling: float
    ) -> float | None:
        return Limited(self, limit).longest_interval(task, intervals, ceiling)

    def _since_check(self, interval: float, cycle: int) -> Floats:
        """The flights since the task was done, at the end of each flight of the longest cycle.

        It is done after the flight in which it falls due.
        """
        flown, every = np.arange(cycle), interval / self.flight
        due = np.floor(flown / every + _ROUNDING) * every
        return np.asarray(flown + 1 - np.ceil(due - _ROUNDING))

    def _mixed(self) -> bool:
        """Whether a common cause strikes components that are not all found in the same way."""
        sources = self.compiled.events.sources
        return any(len({source.found_by for source in each}) > 1 for each in sources)

    def _at(self, since: Mapping[str, Floats], cases: int, in_step: bool) -> Floats:
        structure, events = self.compiled.structure, self.compiled.events
        exposure: dict[str | None, Floats] = {None: np.full(cases, self.flight)}
        exposure |= {task: flights * self.flight for task, flights in since.items()}
        now = events.table(lambda sources: chance_after(sources, exposure), cases)
        if in_step:
            return np.asarray(structure.of_items(now).failure[-1])
        fresh = events.within(np.array([self.flight]))
        bound = Chance(now.failure, np.broadcast_to(fresh.survival, now.survival.shape))
        return np.asarray(structure.of_items(bound, structure.of_items(fresh).survival).failure[-1])


def whole_flights(hours: float, flight: float) -> int:
    return max(1, math.ceil(hours / flight - _ROUNDING))


def _nest(intervals: Iterable[float]) -> bool:
    """Whether each is a multiple of the next shorter."""
    ratios = (longer / shorter for shorter, longer in pairwise(sorted(intervals)))
    return all(abs(ratio - round(ratio)) < _ROUNDING for ratio in ratios)


def chance_after(sources: Sequence[Source], exposure: Mapping[str | None, Floats]) -> Chance:
    """A common cause lasts until each member's own task finds it; the sum covers them all."""
    by_task = defaultdict(list)
    for source in sources:
        by_task[source.found_by].append(source)
    chances = [likeliest(found, exposure[task]) for task, found in by_task.items()]
    if len(chances) == 1:
        return chances[0]
    failure = np.sum([chance.failure for chance in chances], axis=0)
    return Chance(failure, np.maximum(1 - failure, 0.0))


def _last_true(holds: Callable[[int], bool], good: int, bad: int) -> int:
    while bad - good > 1:
        middle = (good + bad) // 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good


@dataclass(frozen=True)
class Limited:
    """A figure of a condition, with the most that it is allowed."""

    risk: Measure
    limit: float

    def holds(self, intervals: Intervals) -> bool:
        return self.risk.at(intervals) <= self.limit

    def longest_interval(self, task: str, intervals: Intervals, ceiling: float) -> float | None:
        """The longest interval of `task`, in whole flights, with the other tasks at `intervals`.

        It is `ceiling` if the limit holds that far, and None if even a check before every flight
        doesn't meet it.
        """
        flight = self.risk.flight

        def holds(flights: int) -> bool:
            return self.holds({**intervals, task: flights * flight})

        # The work grows with the interval, so short ones are tried first.
        good, most = 0, whole_flights(ceiling, flight)
        while good < most and holds(trial := min(max(8 * good, _FEW_FLIGHTS), most)):
            good = trial
        return ceiling if good == most else _last_true(holds, good, trial) * flight or None


@dataclass(frozen=True)
class Share:
    """What one task may have of the interval that it wanted."""

    hours: float
    bound_by: int | None
    """The position of the condition that stopped it; None if it got all that it wanted."""


def share_intervals(
    conditions: Sequence[Limited], current: Intervals, wanted: Intervals
) -> dict[str, Share]:
    """The fairest intervals, none longer than wanted, for the tasks of all the conditions.

    All extensions grow by one common factor of their current intervals. A task stops when it has
    what it wanted, or when one of its conditions reaches its limit, and the others go on. A wanted
    shortening is granted first. A condition that is past its limit even so lets none of its tasks
    grow: `longest_interval` says what would mend it. Shorter intervals than these are always safe.
    """
    tasks = list(dict.fromkeys(task for each in conditions for task in each.risk.tasks))
    goal = {task: wanted.get(task, current[task]) for task in tasks}
    settled = {task: Share(goal[task], None) for task in tasks if goal[task] <= current[task]}
    while growing := [task for task in tasks if task not in settled]:
        fixed = {task: share.hours for task, share in settled.items()}
        open_to = {n: c for n, c in enumerate(conditions) if not set(c.risk.tasks) <= fixed.keys()}
        reached, stopped = _grow(open_to, fixed, {t: (current[t], goal[t]) for t in growing})
        for task in growing:
            stops = [n for n in stopped if task in conditions[n].risk.tasks]
            if reached[task] >= goal[task]:
                settled[task] = Share(goal[task], None)
            elif stops:
                settled[task] = Share(reached[task], stops[0])
    return {task: settled[task] for task in tasks}


def _grow(
    conditions: Mapping[int, Limited], fixed: Intervals, spans: Mapping[str, tuple[float, float]]
) -> tuple[Intervals, list[int]]:
    """The intervals at the greatest common factor, and the conditions that allow no greater."""
    steps = 2**40
    most = max(goal / start for start, goal in spans.values())

    def at(step: int) -> Intervals:
        factor = most ** (step / steps) if step < steps else math.inf
        return {**fixed, **{t: min(start * factor, goal) for t, (start, goal) in spans.items()}}

    def broken(step: int) -> list[int]:
        return [n for n, condition in conditions.items() if not condition.holds(at(step))]

    if stopped := broken(0):
        return at(0), stopped
    if not broken(steps):
        return at(steps), []
    step = _last_true(lambda step: not broken(step), 0, steps)
    # The search ends a hair from a whole flight; take the hair off or put it on.
    tidy = {task: round(hours, 6) if task in spans else hours for task, hours in at(step).items()}
    safe = all(condition.holds(tidy) for condition in conditions.values())
    return tidy if safe else at(step), broken(step + 1)
