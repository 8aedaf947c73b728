"""Many samples of lives laid end to end, so that one array operation serves them all."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mxrules.stats.lives import Floats, Lives
from mxrules.stats.roots import Flags, Indices

_CHUNK_ROWS, _CACHED_ROWS = 600_000, 100_000
_FROM_NEW = 1e9
"""Stands for the infinite log width of an interval that starts at age 0."""


def log_width(low: Floats, high: Floats) -> Floats:
    """ln(high/low), kept finite so that 0 times it is 0."""
    with np.errstate(divide="ignore"):
        return np.minimum(np.log1p((high - low) / low), _FROM_NEW)


def chunks(samples: Sequence[Lives]) -> Iterator[slice]:
    """Runs of samples large enough to spread Python's overhead and small enough for memory."""
    first = rows = 0
    for after, lives in enumerate(samples, start=1):
        rows += len(lives.lower) + 1
        if rows >= _CHUNK_ROWS or after == len(samples):
            yield slice(first, after)
            first, rows = after, 0


@dataclass(frozen=True, eq=False)
class Rows:
    """Columns of numbers in which each sample owns a run of `sizes` rows."""

    sizes: Indices
    columns: tuple[Floats, ...] = ()

    @cached_property
    def _starts(self) -> Indices:
        return np.cumsum(self.sizes) - self.sizes

    @cached_property
    def _filled(self) -> tuple[Indices, Indices]:
        (filled,) = self.sizes.nonzero()
        return filled, self._starts[filled]

    def total(self, values: Floats, combine: np.ufunc = np.add, empty: float = 0.0) -> Floats:
        """Each sample's sum, or another reduction, of one value a row."""
        filled, starts = self._filled
        if len(filled) == len(self.sizes):
            return np.asarray(combine.reduceat(values, starts), dtype=np.float64)
        totals = np.full(len(self.sizes), empty, dtype=np.float64)
        totals[filled] = combine.reduceat(values, starts)
        return totals

    def spread(self, values: Floats) -> Floats:
        """One value a sample, repeated on each of its rows."""
        return values.repeat(self.sizes)

    def where(self, keep: Flags, *columns: Floats) -> "Rows":
        kept = np.flatnonzero(keep)
        sizes = np.diff(np.searchsorted(kept, np.cumsum(self.sizes)), prepend=0)
        return Rows(sizes, tuple(column[kept] for column in columns))

    def take(self, samples: Indices) -> "Rows":
        sizes = self.sizes[samples]
        ends = sizes.cumsum()
        total = int(ends[-1]) if len(ends) else 0
        if total == len(self.columns[0]) and (samples[1:] > samples[:-1]).all():
            return Rows(sizes, self.columns)
        rows = (self._starts[samples] - ends + sizes).repeat(sizes)
        rows += np.arange(total)
        return Rows(sizes, tuple([column.take(rows) for column in self.columns]))


@dataclass(frozen=True, eq=False)
class Batch:
    """What the Weibull likelihood needs of each sample.

    Ages are logs of ratios to the sample's oldest age survived (with none, its first failure), so
    that no power of them overflows and the unit of time drops out.
    """

    log_scale: Floats
    failures: Floats
    exact: Floats
    """How many failures have an exact age."""
    exact_log_ages: Floats
    from_new: Rows
    """Log age and count, for each life seen to stay sound from new to some age."""
    entered: Rows
    """Log age, log width and count, for each seen to stay sound from an entry in mid-life."""
    intervals: Rows
    """Log upper age, log width and count, for each failure between two looks."""

    @classmethod
    def of(cls, samples: Sequence[Lives]) -> "Batch":
        rows = Rows(np.array([len(lives.lower) for lives in samples], dtype=np.intp))
        lower = np.concatenate([lives.lower for lives in samples])
        upper = np.concatenate([lives.upper for lives in samples])
        count = np.concatenate([lives.count for lives in samples])
        entry = np.concatenate([lives.entry for lives in samples])
        watched, exact = lower > entry, lower == upper
        oldest = rows.total(np.where(watched, lower, 0), np.maximum)
        oldest = np.where(oldest > 0, oldest, rows.total(upper, np.minimum, empty=1))
        scale = rows.spread(oldest)

        def points(keep: Flags) -> Rows:
            kept = rows.where(keep, lower, scale, count)
            age, unit, weight = kept.columns
            return Rows(kept.sizes, (np.log(age / unit), weight))

        def spans(keep: Flags, start: Floats, end: Floats) -> Rows:
            kept = rows.where(keep, start, end, scale, count)
            low, high, unit, weight = kept.columns
            return Rows(kept.sizes, (np.log(high / unit), log_width(low, high), weight))

        known, between = points(exact), spans(np.isfinite(upper) & ~exact, lower, upper)
        return cls(
            log_scale=np.log(oldest),
            failures=known.total(known.columns[1]) + between.total(between.columns[2]),
            exact=known.total(known.columns[1]),
            exact_log_ages=known.total(known.columns[0] * known.columns[1]),
            from_new=points(watched & (entry == 0)),
            entered=spans(watched & (entry > 0), entry, lower),
            intervals=between,
        )

    def __len__(self) -> int:
        return len(self.failures)

    @property
    def survived(self) -> Flags:
        """Whether anything was seen to stay sound for any time."""
        return self.from_new.sizes + self.entered.sizes > 0

    @property
    def first_looks(self) -> Floats:
        """How many failures are known only to have come between new and the first look."""
        _, width, count = self.intervals.columns
        return self.intervals.total(count * (width == _FROM_NEW))

    def at_each(
        self, marks: Floats, work: Callable[[Indices, Floats], Sequence[Floats]]
    ) -> list[Floats]:
        """The columns of `work(samples, marks)` as tables: a row a sample, and a column a mark.

        A small batch takes several marks at once, as Python's overhead is most of its cost.
        """
        rows = sum(part.sizes.sum() for part in (self.from_new, self.entered, self.intervals))
        at_once, everyone = max(_CACHED_ROWS // (rows + 1), 1), np.arange(len(self))
        turns = (marks[first : first + at_once] for first in range(0, len(marks), at_once))
        found = [work(np.tile(everyone, len(some)), some.repeat(len(self))) for some in turns]
        columns = map(np.concatenate, zip(*found, strict=True))
        return [column.reshape(len(marks), len(self)).T for column in columns]

    def take(self, samples: Indices) -> "Batch":
        return Batch(
            self.log_scale[samples],
            self.failures[samples],
            self.exact[samples],
            self.exact_log_ages[samples],
            self.from_new.take(samples),
            self.entered.take(samples),
            self.intervals.take(samples),
        )
