"""Faults against the time known to be sound, in the parts of a task's records that may differ."""

from collections.abc import Mapping, Sequence

import numpy as np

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
        self._chains, self._stretches, self._done = chains, stretches, done
        self._tasks, fleet = len(chains.requests), chains.airframes
        self._major, self._faulty = chains.fault == MAJOR, chains.fault != SOUND
        self._sound = {severity: _sound(own, len(done)) for severity, own in spans.items()}
        day = chains.day(slice(None))
        begins = (chains.kind == NEW) | (chains.kind == RECORDS_BEGIN)
        self._recorded = ~begins & (day >= fleet.first_day[chains.tail])
        into_window = day - (fleet.today - rules.recent_days)
        self._recent = into_window > 0
        tail, opens = chains.tail.astype(np.int64), int(fleet.today - rules.recent_days)
        stored = fleet.days_stored(tail, day) - fleet.days_stored(tail, np.full_like(day, opens))
        in_use = np.maximum(np.diff(chains.age[AXIS[Clock.DAYS]], prepend=0), 1)
        self._recent_share = np.clip((into_window - stored) / in_use, 0, 1)
        restarts = self._faulty | (chains.kind == NEW)
        last_post = latest(restarts | (chains.kind == LOOK) | (chains.kind == RECORDS_BEGIN))
        self._first = np.roll(restarts[last_post], 1) & (chains.kind != NEW)

    def on(self, clock: Clock) -> dict[int, Exposure]:
        """For each task that wants this clock."""
        chains, fleet = self._chains, self._chains.airframes
        age = chains.age[AXIS[clock]]
        elapsed = np.diff(age, prepend=0.0) * self._recorded
        # In the order of `Tally`.
        columns = (
            self._major,
            elapsed * self._sound.get(Severity.MAJOR, False),
            self._faulty,
            elapsed * self._sound[Severity.MINOR],
            self._done,
            self._done & self._faulty,
        )
        chain, size = chains.task * len(fleet) + chains.tail, self._tasks * len(fleet)
        by_tail = np.array([np.bincount(chain, each, size) for each in (*columns, elapsed)])
        by_tail = by_tail.reshape(len(by_tail), self._tasks, len(fleet))
        whole, flown_by_tail = by_tail[:-1].sum(axis=2), by_tail[-1]
        first, recent = (self._sums(columns, part) for part in (self._first, self._recent))
        # A look that falls in the window speaks for time before it too. That time may dilute the
        # faults only where they are to be shown too many.
        flown = self._sums([elapsed * self._recent_share], self._recent)[0]
        most = self._sums([elapsed], self._recent)[0]
        recent[[1, 3]] = np.minimum(recent[[1, 3]], flown)
        groups = {name: by_tail[:-1, :, own].sum(axis=2) for name, own in fleet.groups.items()}
        flying = chains.fits & fleet.active
        in_service = {name: flying[:, own].sum(axis=1) for name, own in fleet.groups.items()}
        members = list(fleet.groups.values()) or [np.arange(len(fleet))]
        chances, clustered = clusters([by_tail[0], by_tail[2]], flown_by_tail, members)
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
                cluster_chance=float(chances[task]),
                clustered_tails=tuple(fleet.tails[tail] for tail in clustered[task]),
            )
            for task in np.flatnonzero(chains.wanted(clock)).tolist()
        }

    def _sums(self, columns: Sequence[Floats | Flags], part: Flags) -> Floats:
        links = np.flatnonzero(part)
        task = self._chains.task[links]
        return np.array([np.bincount(task, c[links], self._tasks) for c in columns], np.float64)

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


def _sound(spans: Spans, links: int) -> Flags:
    """The links whose time lies in the known-sound part of a life."""
    known = ~spans.age_unknown
    changes = np.bincount(spans.entry[known] + 1, minlength=links + 1)
    changes -= np.bincount(spans.sound[known] + 1, minlength=links + 1)
    inside: Flags = np.cumsum(changes[:-1]) > 0
    return inside
