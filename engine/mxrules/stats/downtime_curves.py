"""What is read from schemes across time: the analytic chance, histograms and the best scheme."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from mxrules.stats.downtime import Sample
from mxrules.stats.downtime_laws import Duration, Law, Scheme
from mxrules.stats.lives import Floats

_CELLS = 16_000
_BINS = 40
_COMPARED_AT = 1000
_NEARLY_ALL = 0.998


class Histogram(NamedTuple):
    edges: Floats
    shares: Floats
    """Of the runs, in each bin. A bin holds its upper edge, and the first holds 0 too."""
    beyond: float


class Lead(NamedTuple):
    """The scheme that finds most from one allotted time, until the next lead starts."""

    start: float
    scheme: str


def round_times(longest: float, most_steps: int) -> Floats:
    """From 0 to `longest` or just past it, in steps of 1, 2 or 5 times a power of ten."""
    longest = longest or 1.0
    decade = 10.0 ** math.floor(math.log10(longest / most_steps))
    step = next(decade * m for m in (1, 2, 5, 10, 20) if decade * m * most_steps >= longest)
    return step * np.arange(math.ceil(longest / step - 1e-9) + 1, dtype=np.float64)


def usual_longest(sample: Sample) -> float:
    """A time that leaves out only the far tail."""
    return sample.quantile(_NEARLY_ALL) or float(sample.hours[-1])


def histogram(sample: Sample) -> Histogram:
    edges = round_times(usual_longest(sample), _BINS)
    done = sample.done_within(edges[1:])
    return Histogram(edges, np.diff(done, prepend=0.0), 1 - float(done[-1]))


def leads(samples: Mapping[str, Sample]) -> tuple[Lead, ...]:
    """The best scheme for each allotted time. Before the first lead, none finds anything.

    A scheme takes the lead only by more than its sampling error, so that equals don't trade it.
    """
    names = sorted(samples, key=lambda name: (samples[name].mean, name))
    # Each scheme is seen at its own scale, however much longer another takes.
    grids = [round_times(usual_longest(each), _COMPARED_AT) for each in samples.values()]
    times = np.unique(np.concatenate([*grids, [each.hours[-1] for each in samples.values()]]))
    curves = [samples[name].simulated_curve(times) for name in names]
    estimates, lowers, _ = np.array(curves).swapaxes(0, 1)
    found: list[Lead] = []
    leader = None
    for at, rival in enumerate(estimates.argmax(axis=0).tolist()):
        if lowers[rival, at] > (0.0 if leader is None else estimates[leader, at]):
            leader = rival
            found.append(Lead(float(times[at]), names[rival]))
    return tuple(found)


def chance_done(scheme: Scheme, longest: float, parts: int = 1) -> Floats:
    """The chance of being done by 0 and by the end of each equal part of `longest`.

    It uses no random numbers: the operations' laws are convolved on a grid.
    """
    each = math.ceil(_CELLS / parts)
    grid = np.linspace(0, longest, parts * each + 1)
    nothing = np.eye(1, len(grid))[0]
    total = nothing
    for step in scheme.steps:
        work = nothing
        for operation in step.operations:
            masses = _masses(operation.duration, grid)
            work = _sum_of(work, operation.chance * masses + (1 - operation.chance) * nothing)
        total = _sum_of(total, step.chance * work + (1 - step.chance) * nothing)
    # Past twelve decimals there is only the transform's noise, which differs between machines.
    return np.asarray(np.abs(np.cumsum(total)[::each]).round(12).clip(max=1.0))


def _masses(duration: Duration, grid: Floats) -> Floats:
    """At the nearest point. A fixed time goes to the one before, so that an exact fit counts."""
    reach = grid[1] * (0.999 if duration.law is Law.FIXED else 0.5)
    return np.diff(duration.chance_within(grid + reach), prepend=0.0)


def _sum_of(first: Floats, second: Floats) -> Floats:
    size = 1 << (2 * len(first)).bit_length()
    return np.fft.irfft(np.fft.rfft(first, size) * np.fft.rfft(second, size), size)[: len(first)]
