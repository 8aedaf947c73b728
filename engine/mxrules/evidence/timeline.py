"""One task's records over time, for plots and tables."""

from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mxrules.evidence.airframes import Flags, Ints, date_of, day_of
from mxrules.evidence.chains import EVENT, LOOK, MAJOR, MINOR, SOUND, Chains
from mxrules.wording.phrases import say

_MOST_QUARTERS = 16


class Gap(NamedTuple):
    """A time in which accomplishments fell due and none is on record."""

    tail: str
    start: date
    end: date
    missing: int


class Marks(NamedTuple):
    """One entry a record."""

    row: Ints
    day: Ints
    scheduled: Flags
    fault: NDArray[np.uint8]
    estimated: Flags


class Bars(NamedTuple):
    """One entry a period."""

    row: Ints
    start: Ints
    end: Ints


@dataclass(frozen=True, eq=False)
class Timeline:
    """A `row` is an index into `tails`. Days count from 1970."""

    tails: list[str]
    """Those with most major faults first; then by all faults, missing rows and records."""
    fleet: int
    """How many aircraft the task fits, shown or not."""
    covered: Bars
    """The period that each aircraft's records cover."""
    marks: Marks
    gaps: Bars
    stored: Bars

    @property
    def start(self) -> date:
        return date_of(self.marks.day.min(initial=self.covered.start.min()))

    @property
    def end(self) -> date:
        return date_of(self.covered.end.max())


class Period(NamedTuple):
    """A year or a quarter. Its faults are scheduled and unscheduled ones together."""

    label: str
    accomplishments: int
    minor: int
    major: int


@dataclass(frozen=True, eq=False)
class GapLinks:
    """The gaps of a batch of chains, in order: the links around each, and how many are missing."""

    opening: Ints
    closing: Ints
    missing: Ints

    def within(self, links: slice) -> Ints:
        return np.arange(*self.closing.searchsorted((links.start, links.stop)))


def longest_gaps(chains: Chains, gaps: GapLinks, task: int, most: int) -> tuple[Gap, ...]:
    own = gaps.within(chains.links_of(task))
    worst = own[np.argsort(-gaps.missing[own], kind="stable")[:most]]
    opening, closing = gaps.opening[worst], gaps.closing[worst]
    tails = [chains.airframes.tails[tail] for tail in chains.tail[closing].tolist()]
    starts, ends = (map(date_of, chains.day(links).tolist()) for links in (opening, closing))
    return tuple(map(Gap, tails, starts, ends, gaps.missing[worst].tolist()))


def trace(chains: Chains, gaps: GapLinks, estimated: Flags, task: int, most: int) -> Timeline:
    fleet, own = chains.airframes, chains.links_of(task)
    tail, kind, fault = chains.tail[own].astype(np.intp), chains.kind[own], chains.fault[own]
    recorded = (kind == LOOK) | (kind == EVENT)
    own_gaps = gaps.within(own)
    gap_tail = chains.tail[gaps.closing[own_gaps]]
    ranks = (tail[recorded], gap_tail, tail[fault != SOUND], tail[fault == MAJOR])
    ranked = np.lexsort([-np.bincount(rank, minlength=len(fleet)) for rank in ranks])
    chosen = ranked[chains.fits[task, ranked]][:most]
    row_of = np.full(len(fleet), -1)
    row_of[chosen] = np.arange(len(chosen))

    links = own.start + (recorded & (row_of[tail] >= 0)).nonzero()[0]
    own_gaps = own_gaps[row_of[gap_tail] >= 0]
    opening, closing = gaps.opening[own_gaps], gaps.closing[own_gaps]
    stored = [
        (row, day_of(start), day_of(end))
        for row, index in enumerate(chosen.tolist())
        for start, end in fleet.stored(index)
    ]
    return Timeline(
        tails=[fleet.tails[index] for index in chosen.tolist()],
        fleet=int(np.count_nonzero(chains.fits[task])),
        covered=Bars(row_of[chosen], fleet.first_day[chosen], fleet.last_day[chosen]),
        marks=Marks(
            row_of[chains.tail[links]],
            chains.day(links),
            chains.kind[links] == LOOK,
            chains.fault[links],
            estimated[links],
        ),
        gaps=Bars(row_of[chains.tail[closing]], chains.day(opening), chains.day(closing)),
        stored=Bars(*np.array(stored, np.int64).reshape(-1, 3).T),
    )


def count_by_period(chains: Chains, done: Flags, task: int) -> tuple[Period, ...]:
    """Every quarter from the first record to the last, or every year if they are many."""
    own = chains.links_of(task)
    days, fault = chains.date[own], chains.fault[own]
    counted = [np.sort(days[marked]) for marked in (done[own], fault == MINOR, fault == MAJOR)]
    ends = [int(each[end]) for each in counted if len(each) for end in (0, -1)]
    if not ends:
        return ()
    first, last = (
        day.year * 4 + (day.month - 1) // 3 for day in map(date_of, (min(ends), max(ends)))
    )
    yearly = last - first >= _MOST_QUARTERS
    quarters = range(first - first % 4, last + 1, 4) if yearly else range(first, last + 1)
    labels = [
        str(q // 4) if yearly else say("plots.axes.quarter", year=q // 4, quarter=q % 4 + 1)
        for q in quarters
    ]
    edges = _edges(quarters)
    before = np.array([each.searchsorted(edges) for each in counted])
    return tuple(map(Period, labels, *(before[:, 1:] - before[:, :-1]).tolist()))


@lru_cache(maxsize=256)
def _edges(quarters: range) -> NDArray[np.int32]:
    """The day on which each period begins, and the day after the last. Quarters count from 0."""
    months = np.array([*quarters, quarters[-1] + quarters.step]) * 3 - 1970 * 12
    days: NDArray[np.int32] = months.astype("M8[M]").astype("M8[D]").astype(np.int32)
    return days
