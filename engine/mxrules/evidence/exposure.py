"""Faults against the time known to be sound, in the parts of a task's records that may differ."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mxrules.evidence.airframes import AXIS, Flags, Ints
from mxrules.evidence.chains import LOOK, MAJOR, NEW, RECORDS_BEGIN, SOUND, Chains, latest
from mxrules.evidence.request import ChainRules
from mxrules.evidence.spans import Spans
from mxrules.evidence.stretches import Stretches
from mxrules.evidence.summary import Exposure, Severity, Tally
from mxrules.model.quantities import Clock
from mxrules.stats.lives import Floats
from mxrules.stats.rates import clusters


class Exposures:
    """Of a batch of chains. Each link stands for the time since the link before it."""

    def __init__(
        self,
        chains: Chains,
        stretches: Stretches,
        spans: Mapping[Severity, Spans],
        done: Flags,
        rules: ChainRules,
    ) -> None:
        self._chains, self._stretches = chains, stretches
        self._tasks, fleet = len(chains.requests), chains.airframes
        major, faulty = chains.fault == MAJOR, chains.fault != SOUND
        self._sound = {severity: _sound(own, len(done)) for severity, own in spans.items()}
        day = chains.day(slice(None))
        begins = (chains.kind == NEW) | (chains.kind == RECORDS_BEGIN)
        self._recorded = ~begins & (day >= fleet.first_day[chains.tail])
        into_window = day - (fleet.today - rules.recent_days)
        recent = into_window > 0
        tail, opens = chains.tail.astype(np.int64), int(fleet.today - rules.recent_days)
        stored = fleet.days_stored(tail, day) - fleet.days_stored(tail, np.full_like(day, opens))
        in_use = np.maximum(np.diff(chains.age[AXIS[Clock.DAYS]], prepend=0), 1)
        self._recent_share = np.clip((into_window - stored) / in_use, 0, 1)
        restarts = faulty | (chains.kind == NEW)
        last_post = latest(restarts | (chains.kind == LOOK) | (chains.kind == RECORDS_BEGIN))
        first = np.roll(restarts[last_post], 1) & (chains.kind != NEW)
        self._chain = chains.task * len(fleet) + chains.tail
        # Counts are the same on every clock.
        counted = [np.flatnonzero(each) for each in (major, faulty, done, done & faulty)]
        self._counts_by_tail = [self._by_tail(self._chain[links]) for links in counted]
        self._first_counts, self._recent_counts = (
            [np.bincount(chains.task[links[part[links]]], None, self._tasks) for links in counted]
            for part in (first, recent)
        )
        self._first, self._recent = np.flatnonzero(first), np.flatnonzero(recent)

    def on(self, clock: Clock) -> dict[int, Exposure]:
        """For each task that wants this clock."""
        chains, fleet = self._chains, self._chains.airframes
        age = chains.age[AXIS[clock]]
        elapsed = np.diff(age, prepend=0.0) * self._recorded
        times = [
            elapsed * self._sound.get(each, False) for each in (Severity.MAJOR, Severity.MINOR)
        ]
        times_by_tail = [self._by_tail(self._chain, each) for each in times]
        by_tail = _tallies(self._counts_by_tail, times_by_tail)
        whole, flown_by_tail = by_tail.sum(axis=2), self._by_tail(self._chain, elapsed)
        first = _tallies(self._first_counts, self._sums(times, self._first))
        recent = _tallies(self._recent_counts, self._sums(times, self._recent))
        # A look that falls in the window speaks for time before it too. That time may dilute the
        # faults only where they are to be shown too many.
        flown, most = self._sums([elapsed * self._recent_share, elapsed], self._recent)
        recent[[1, 3]] = np.minimum(recent[[1, 3]], flown)
        groups = {name: by_tail[:, :, own].sum(axis=2) for name, own in fleet.groups.items()}
        flying = chains.fits & fleet.active
        in_service = {name: flying[:, own].sum(axis=1) for name, own in fleet.groups.items()}
        members = list(fleet.groups.values()) or [np.arange(len(fleet))]
        wanted = np.flatnonzero(chains.wanted(clock))
        faults = [by_tail[0, wanted], by_tail[2, wanted]]
        chances, clustered = clusters(faults, flown_by_tail[wanted], members)
        achieved = self._mean_achieved(age)
        return {
            task: Exposure(
                whole=Tally(*whole[:, task].tolist()),
                recent=Tally(*recent[:, task].tolist()),
                first=Tally(*first[:, task].tolist()),
                groups={
                    name: Tally(*sums[:, task].tolist())
                    for name, sums in groups.items()
                    if in_service[name][task]
                },
                time=float(flown_by_tail[task].sum()),
                recent_time=float(most[task]),
                achieved=achieved[task] or None,
                cluster_chance=float(chances[row]),
                clustered_tails=tuple(fleet.tails[tail] for tail in clustered[row]),
            )
            for row, task in enumerate(wanted.tolist())
        }

    def _by_tail(self, chain: Ints, weights: Floats | None = None) -> NDArray[Any]:
        """A row a task, and a column an aircraft."""
        size = self._tasks * len(self._chains.airframes)
        return np.bincount(chain, weights, size).reshape(self._tasks, len(self._chains.airframes))

    def _sums(self, columns: Sequence[Floats], links: Ints) -> list[NDArray[Any]]:
        task = self._chains.task[links]
        return [np.bincount(task, column[links], self._tasks) for column in columns]

    def _mean_achieved(self, age: Floats) -> list[float]:
        stretches = self._stretches
        flown: Ints = np.flatnonzero(stretches.achieved)
        lengths, task = (
            age[stretches.closing[flown]] - age[stretches.opening[flown]],
            stretches.task,
        )
        counts = np.bincount(task[flown], minlength=self._tasks)
        means = np.bincount(task[flown], lengths, self._tasks) / np.maximum(counts, 1)
        return list(map(float, means))


def _tallies(counts: Sequence[NDArray[Any]], times: Sequence[NDArray[Any]]) -> Floats:
    """In the order of `Tally`."""
    return np.array([counts[0], times[0], counts[1], times[1], *counts[2:]], np.float64)


def _sound(spans: Spans, links: int) -> Flags:
    """The links whose time lies in the known-sound part of a life."""
    known = ~spans.age_unknown
    changes = np.bincount(spans.entry[known] + 1, minlength=links + 1)
    changes -= np.bincount(spans.sound[known] + 1, minlength=links + 1)
    inside: Flags = np.cumsum(changes[:-1]) > 0
    return inside
