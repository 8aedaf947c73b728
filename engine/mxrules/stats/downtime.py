"""A scheme's duration by simulation, and the faults that it finds in the time allotted.

The model is that of Gusev and Rodchenko (2021): a run that ends in time finds the scheme's share
of the faults, and one that doesn't finds none.
"""

import hashlib
import math
from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mxrules.stats.confidence import normal_quantile
from mxrules.stats.downtime_doubt import Doubt, Streams, doubt_of
from mxrules.stats.downtime_laws import SLACK, Scheme
from mxrules.stats.lives import Floats

CONFIDENCE = 0.95
"""Of every interval here, which is two-sided."""
FIRST_RUNS = 200
MAX_RUNS = 5_000_000

_TAIL = (1 - CONFIDENCE) / 2
_T = normal_quantile(1 - _TAIL)
_RUNS_IN_CACHE = 2**15


class Precision(NamedTuple):
    """The greatest half-widths of the intervals."""

    mean: float
    """As a share of the mean."""
    detection: float


class Detection(NamedTuple):
    estimate: float
    lower: float
    upper: float


class TimeNeeded(NamedTuple):
    """None where no time is enough."""

    estimate: float | None
    assured: float | None
    """The time from which the lower end of the interval meets the target too."""


@dataclass(frozen=True, eq=False)
class Sample:
    scheme: Scheme
    hours: Floats
    """The duration of each run, shortest first."""
    doubt: Doubt | None = None
    """Where the scheme's figures are estimated."""

    @property
    def runs(self) -> int:
        return len(self.hours)

    @cached_property
    def mean(self) -> float:
        return float(self.hours.mean())

    @cached_property
    def sd(self) -> float:
        return 0.0 if self.hours[0] == self.hours[-1] else float(self.hours.std(ddof=1))

    @property
    def mean_half_width(self) -> float:
        return _T * self.sd / math.sqrt(self.runs)

    def quantile(self, share: float) -> float:
        """The least time in which that share of the runs is done."""
        return float(self.hours[max(math.ceil(share * self.runs / SLACK), 1) - 1])

    def done_within(self, allotted: ArrayLike) -> Floats:
        """The share of the runs that end within each time."""
        return self._count_within(allotted) / self.runs

    def curve(self, allotted: ArrayLike) -> tuple[Floats, Floats, Floats]:
        """The detection in each time, with the lower and the upper end of its interval."""
        estimate, lower, upper = self.simulated_curve(allotted)
        if self.doubt is None:
            return estimate, lower, upper
        least, most = self.doubt.bounds(allotted)
        return estimate, np.minimum(lower, least), np.maximum(upper, most)

    def simulated_curve(self, allotted: ArrayLike) -> tuple[Floats, Floats, Floats]:
        """The same, with the simulation's error alone."""
        done = self._count_within(allotted)
        return (self.scheme.share * done / self.runs, *self._interval(done))

    def detection(self, allotted: float) -> Detection:
        return Detection(*map(float, self.curve(allotted)))

    def time_needed(self, target: float) -> TimeNeeded:
        share = self.scheme.share
        if target > share or (target == share and not self.scheme.has_longest):
            return TimeNeeded(None, None)
        counts = range(1, self.runs + 1)
        index = bisect_left(counts, target, key=lambda done: float(self._interval(done)[0]))
        assured = float(self.hours[index]) if index < self.runs else math.inf
        if self.doubt:
            assured = max(assured, self.doubt.time_needed(target))
        return TimeNeeded(self.quantile(target / share), assured if assured < math.inf else None)

    def runs_wanted(self, precision: Precision) -> int:
        """No more than it has, if it is precise enough.

        The detection is judged where its interval is widest, which is at the median. So one
        sample serves every allotted time, and when it stops doesn't depend on the answer.
        """
        median = self.hours[self.runs // 2]
        sides = [np.searchsorted(self.hours, median, side) for side in ("left", "right")]
        lower, upper = self._interval(sides)
        for_detection = self.runs * ((upper - lower).max() / 2 / precision.detection) ** 2
        for_mean = (_T * self.sd / (precision.mean * self.mean)) ** 2 if self.mean else 0.0
        return math.ceil(max(for_detection, for_mean))

    def _count_within(self, allotted: ArrayLike) -> Floats:
        counts = np.searchsorted(self.hours, np.multiply(allotted, SLACK), side="right")
        return np.asarray(counts, dtype=np.float64)

    def _interval(self, counts: ArrayLike) -> tuple[Floats, Floats]:
        """Clopper and Pearson's, which keeps its confidence when no run or every run is done."""
        from scipy.special import betaincinv

        done = np.asarray(counts, dtype=np.float64)
        late = self.runs - done
        lower = np.where(done > 0, betaincinv(np.maximum(done, 1), late + 1, _TAIL), 0.0)
        upper = np.where(late > 0, betaincinv(done + 1, np.maximum(late, 1), 1 - _TAIL), 1.0)
        return self.scheme.share * lower, self.scheme.share * upper


def simulate(scheme: Scheme, seed: int, precision: Precision, first: int = FIRST_RUNS) -> Sample:
    """Add runs to the `first` until the sample is precise enough, or has `MAX_RUNS`."""
    source = _Runs(scheme, seed)
    hours, wanted = np.empty(0), first
    while len(hours) < min(wanted, MAX_RUNS):
        hours = np.concatenate([hours, source.draw(min(wanted, MAX_RUNS) - len(hours))])
        hours.sort()
        # The interval of a small sample is wide for its size, so its forecast overshoots.
        wanted = min(Sample(scheme, hours).runs_wanted(precision), 30 * len(hours))
    return Sample(scheme, hours, doubt_of(scheme, _streams(seed)) if scheme.is_estimated else None)


def _streams(seed: int) -> Streams:
    seen: Counter[str] = Counter()

    def stream(*names: str) -> np.random.Generator:
        label = "\0".join(names)
        seen[label] += 1
        digest = hashlib.sha256(f"{seed}\0{seen[label]}\0{label}".encode()).digest()
        return np.random.Generator(np.random.PCG64(int.from_bytes(digest, "big")))

    return stream


class _Runs:
    """Every duration and every need has a stream of its own, chosen by the seed and its name.

    So a run's numbers depend on no other scheme, no parameter and no size of batch.
    """

    def __init__(self, scheme: Scheme, seed: int) -> None:
        stream = _streams(seed)
        self._steps = [
            (
                step.chance,
                stream("step", *sorted(each.name for each in step.operations)),
                [(o, stream("time", o.name), stream("need", o.name)) for o in step.operations],
            )
            for step in scheme.steps
        ]

    def draw(self, runs: int) -> Floats:
        hours = np.zeros(runs)
        for start in range(0, runs, _RUNS_IN_CACHE):
            self._add_work(hours[start : start + _RUNS_IN_CACHE])
        return hours

    def _add_work(self, hours: Floats) -> None:
        runs = len(hours)
        for chance, step_needs, operations in self._steps:
            needed = step_needs.random(runs) < chance if chance < 1 else None
            for operation, times, needs in operations:
                work = operation.duration.draw(times, runs)
                if operation.chance < 1:
                    work *= needs.random(runs) < operation.chance
                if needed is not None:
                    work *= needed
                hours += work
