"""One task's records over time, as plain values for plots and tables."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import numpy as np

from mxrules.evidence.airframes import Flags, Ints
from mxrules.evidence.chains import EVENT, LOOK, MAJOR, MINOR, SOUND, Chains
from mxrules.evidence.summary import Severity
from mxrules.wording.phrases import say

_SEVERITIES = (None, Severity.MINOR, Severity.MAJOR)
_MOST_QUARTERS = 16


class Mark(NamedTuple):
    """One record on a time line."""

    date: date
    scheduled: bool
    severity: Severity | None
    """None is a clean look."""
    estimated: bool


class Gap(NamedTuple):
    """A time in which accomplishments fell due and none is on record."""

    tail: str
    start: date
    end: date
    missing: int


@dataclass(frozen=True)
class AircraftChain:
    tail: str
    start: date
    end: date
    """The period that the aircraft's records cover."""
    truncated: bool
    """Its records begin in mid-life."""
    retired: bool
    marks: tuple[Mark, ...]
    gaps: tuple[Gap, ...]
    stored: tuple[tuple[date, date], ...] = ()


@dataclass(frozen=True)
class Timeline:
    chains: tuple[AircraftChain, ...]
    """Those with most major faults first; then by all faults, missing rows and records."""
    fleet: int
    """How many aircraft the task fits, shown or not."""

    @property
    def start(self) -> date | None:
        starts = [chain.start for chain in self.chains]
        starts += [chain.marks[0].date for chain in self.chains if chain.marks]
        return min(starts, default=None)

    @property
    def end(self) -> date | None:
        return max((chain.end for chain in self.chains), default=None)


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

    def describe(self, chains: Chains, which: Ints) -> list[Gap]:
        opening, closing = self.opening[which], self.closing[which]
        tails = [chains.airframes.tails[tail] for tail in chains.tail[closing].tolist()]
        starts, ends = _dates(chains.day(opening)), _dates(chains.day(closing))
        return list(map(Gap, tails, starts, ends, self.missing[which].tolist()))


def longest_gaps(chains: Chains, gaps: GapLinks, task: int, most: int) -> tuple[Gap, ...]:
    own = gaps.within(chains.links_of(task))
    return tuple(gaps.describe(chains, own[np.argsort(-gaps.missing[own], kind="stable")[:most]]))


def trace(chains: Chains, gaps: GapLinks, estimated: Flags, task: int, most: int) -> Timeline:
    fleet, own = chains.airframes, chains.links_of(task)
    tail, kind, fault = chains.tail[own], chains.kind[own], chains.fault[own]
    recorded = (kind == LOOK) | (kind == EVENT)
    own_gaps = gaps.within(own)
    gap_tail = chains.tail[gaps.closing[own_gaps]]
    ranks = (tail[recorded], gap_tail, tail[fault != SOUND], tail[fault == MAJOR])
    counts = [np.bincount(rank, minlength=len(fleet)) for rank in ranks]
    ranked = np.lexsort([-count for count in counts])
    chosen = ranked[chains.fits[task, ranked]][:most]
    shown = np.zeros(len(fleet), np.bool_)
    shown[chosen] = True

    links = own.start + np.flatnonzero(recorded & shown[tail])
    severities = [_SEVERITIES[code] for code in chains.fault[links].tolist()]
    scheduled = (chains.kind[links] == LOOK).tolist()
    marks = tuple(
        map(Mark, _dates(chains.day(links)), scheduled, severities, estimated[links].tolist())
    )
    shown_gaps = gaps.describe(chains, own_gaps[shown[gap_tail]])
    firsts = chains.tail[links].searchsorted(chosen).tolist()
    periods = zip(_dates(fleet.first_day[chosen]), _dates(fleet.last_day[chosen]), strict=True)
    return Timeline(
        tuple(
            AircraftChain(
                tail=fleet.tails[index],
                start=start,
                end=end,
                truncated=bool(fleet.truncated[index]),
                retired=not fleet.active[index],
                marks=marks[first : first + counts[0][index]],
                gaps=tuple(gap for gap in shown_gaps if gap.tail == fleet.tails[index]),
                stored=tuple(fleet.stored(index)),
            )
            for index, first, (start, end) in zip(chosen.tolist(), firsts, periods, strict=True)
        ),
        int(chains.fits[task].sum()),
    )


def count_by_period(chains: Chains, done: Flags, task: int) -> tuple[Period, ...]:
    """Every quarter from the first record to the last, or every year if they are many."""
    own = chains.links_of(task)
    links = own.start + np.flatnonzero(done[own] | (chains.fault[own] != SOUND))
    if not len(links):
        return ()
    quarter = _quarters(chains.day(links))
    yearly = np.ptp(quarter) >= _MOST_QUARTERS
    period = quarter // 4 if yearly else quarter
    first, last = int(period.min()), int(period.max())
    labels = [
        str(p) if yearly else say("plots.axes.quarter", year=p // 4, quarter=p % 4 + 1)
        for p in range(first, last + 1)
    ]
    fault = chains.fault[links]
    counts = (
        np.bincount(period[marked] - first, minlength=len(labels)).tolist()
        for marked in (done[links], fault == MINOR, fault == MAJOR)
    )
    return tuple(map(Period, labels, *counts))


def _quarters(days: Ints) -> Ints:
    """Since the year 0. The calendar is slow, so it is asked only where each quarter begins."""
    first, last = np.array([days.min(), days.max()], "M8[D]").astype("M8[M]").astype(np.int64) // 3
    begins = (np.arange(first + 1, last + 1) * 3).astype("M8[M]").astype("M8[D]").astype(np.int64)
    quarters: Ints = begins.searchsorted(days, "right") + (first + 1970 * 4)
    return quarters


def _dates(days: Ints) -> list[date]:
    dates: list[date] = days.astype("M8[D]").tolist()
    return dates
