"""How far a scheme's detection is in doubt, where its figures come from timings and counts.

The scheme is run many times over, each time with other figures that could have given those
observations. The bounds are those that nearly all of these versions keep to.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mxrules.stats.downtime_estimates import chance_range, plausible_laws
from mxrules.stats.downtime_laws import SLACK, Counts, Law, Operation, Scheme, cut_normal
from mxrules.stats.lives import Floats
from mxrules.stats.weibull import LARGEST_LOG

VERSIONS = 1000
RUNS = 2000
"""Of each version."""
_PAST_A_BOUND = 15
"""How many versions lie past each bound: 25 would be 2.5%, and the rest allows for their luck."""

Streams = Callable[..., np.random.Generator]
"""Gives the random numbers that belong to some names. The same names give new ones each time."""


class Doubt(NamedTuple):
    """The times in which the detection reaches each of `RUNS` equal steps up to `top`."""

    top: float
    slowest: Floats
    quickest: Floats

    def bounds(self, allotted: ArrayLike) -> tuple[Floats, Floats]:
        hours, step = np.multiply(allotted, SLACK), self.top / RUNS
        least, most = (np.searchsorted(each, hours, "right") for each in self[1:])
        return np.asarray(least * step), np.asarray(most * step)

    def time_needed(self, target: float) -> float:
        """For the lower bound to reach the target; infinite if it never does."""
        steps = math.ceil(target / self.top * RUNS / SLACK) if self.top else RUNS + 1
        return float(self.slowest[max(steps, 1) - 1]) if steps <= RUNS else math.inf


def doubt_of(scheme: Scheme, stream: Streams) -> Doubt:
    # A count leaves a chance in a range, so each run is timed at both of its ends.
    hours = np.zeros((2, VERSIONS, RUNS))
    operations = {each.name: each for step in scheme.steps for each in step.operations}
    laws = {
        name: plausible_laws(each.duration, stream("law", name), VERSIONS)
        for name, each in operations.items()
        if each.duration.timings
    }
    chances = {
        name: _chances(each.chance, each.counts, stream("chance", name))
        for name, each in operations.items()
    }
    for step in scheme.steps:
        random = stream("versions of step", *sorted(each.name for each in step.operations))
        needed = _needed(_chances(step.chance, step.counts, random), random)
        for each in step.operations:
            work = _work(each, laws.get(each.name), stream("versions of time", each.name))
            own = _needed(chances[each.name], stream("versions of need", each.name))
            np.add(hours, work, out=hours, where=needed & own)
    hours.sort()
    least, most = _chances(scheme.share, scheme.counts, stream("share"))
    top = 1.0 if scheme.counts else scheme.share
    return Doubt(
        top,
        _time_to_each_step(hours[1], least, top, VERSIONS - 1 - _PAST_A_BOUND),
        _time_to_each_step(hours[0], most, top, _PAST_A_BOUND),
    )


def _chances(chance: float, counts: Counts | None, random: np.random.Generator) -> Floats:
    """The lower and the upper chance of each version, as columns."""
    if counts is None:
        return np.full((2, VERSIONS, 1), chance)
    return np.array(chance_range(counts, random.random((VERSIONS, 1))))


def _needed(chances: Floats, random: np.random.Generator) -> np.typing.NDArray[np.bool_]:
    always = chances >= 1
    return always if always.all() else random.random((VERSIONS, RUNS)) < chances


def _work(
    operation: Operation, laws: tuple[Floats, Floats] | None, random: np.random.Generator
) -> Floats:
    duration, shape = operation.duration, (VERSIONS, RUNS)
    if laws is None:
        return duration.draw(random, VERSIONS * RUNS).reshape(shape)
    centres, spreads = (each[:, None] for each in laws)
    if not duration.law.has_sd:
        return duration.draw(random, VERSIONS * RUNS).reshape(shape) * (centres / duration.mean)
    draws = random.standard_normal(shape)
    if duration.law is Law.LOGNORMAL:
        return np.exp(np.minimum(centres + spreads * draws, LARGEST_LOG / 2))
    centres = np.maximum(centres, 0.0)
    for row, depth in zip(draws, (centres / spreads).ravel().tolist(), strict=True):
        cut_normal(row, depth)
    return np.asarray(centres + spreads * draws)


def _time_to_each_step(hours: Floats, shares: Floats, top: float, rank: int) -> Floats:
    """That of the version of this rank, from the quickest. `hours` are sorted in each version."""
    with np.errstate(divide="ignore", invalid="ignore"):
        runs = np.ceil(np.arange(1, RUNS + 1) * (top / shares) / SLACK)
    within = runs <= RUNS
    times = np.take_along_axis(hours, np.where(within, runs - 1, 0).astype(np.int64), axis=1)
    return np.array(np.partition(np.where(within, times, np.inf), rank, axis=0)[rank])
