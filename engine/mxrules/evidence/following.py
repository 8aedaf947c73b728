"""Follows longer intervals through the records, from the day that each took effect."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from mxrules.evidence.airframes import AXIS, METERS, Airframes, Flags, Ints, day_of
from mxrules.evidence.chains import (
    EVENT,
    LOOK,
    MAJOR,
    RECORDS_END,
    SOUND,
    Chains,
    build_chains,
    lengths,
)
from mxrules.evidence.on_cards import onto_cards
from mxrules.evidence.request import ChainRequest, ChainRules
from mxrules.evidence.service import Overrun, Runs, Service
from mxrules.evidence.stretches import Stretches, measure_stretches
from mxrules.evidence.summary import nth_greatest
from mxrules.evidence.trials import named
from mxrules.model.quantities import Clock, Quantity
from mxrules.model.records import Records
from mxrules.model.watched import Watched
from mxrules.stats.lives import Floats

_PLOTTED_DAYS = 24


def follow_service(
    records: Records,
    requests: Sequence[ChainRequest],
    watched: Mapping[str, Sequence[Watched]],
    rules: ChainRules,
    whole_share: float,
) -> Iterator[tuple[str, Watched, Service]]:
    """`watched` is by task key. One on no clock that the records keep is left out."""
    airframes = Airframes(records)
    ages = _Ages(airframes)
    for batch in build_chains(records, airframes, requests):
        graded = onto_cards(batch, rules)
        chains, stretches = measure_stretches(graded, rules)
        for task, request in enumerate(chains.requests):
            for each in watched[request.key]:
                if any(term.unit.clock in airframes.clocks for term in each.interval):
                    own = _Following(chains, stretches, task, each)
                    yield request.key, each, own.service(ages, rules, whole_share)


class _Ages:
    """Every aircraft's age on a day, kept because tasks share their days."""

    def __init__(self, airframes: Airframes) -> None:
        self._airframes, self._known = airframes, dict[int, Floats]()

    def on(self, days: Ints) -> Floats:
        """By day, clock and aircraft. Before its records begin, an aircraft stands still."""
        fleet = self._airframes
        if new := sorted(set(days.tolist()) - self._known.keys()):
            tail = np.tile(np.arange(len(fleet)), len(new))
            day = np.maximum(np.repeat(new, len(fleet)), fleet.first_day[tail])
            ages = np.zeros((len(AXIS), len(tail)))
            ages[AXIS[Clock.DAYS]] = fleet.age_in_days(tail, day)
            for meter in fleet.clocks.intersection(METERS):
                ages[AXIS[meter]] = fleet.estimate(meter, tail, day)
            self._known |= zip(new, np.hsplit(ages, len(new)), strict=True)
        return np.array([self._known[day] for day in days.tolist()])


class _Following:
    """One extension or trial. Its stretches are those of its aircraft that end in its period."""

    def __init__(self, chains: Chains, stretches: Stretches, task: int, watched: Watched) -> None:
        self._chains, self._stretches, self._watched = chains, stretches, watched
        self._request, fleet = chains.requests[task], chains.airframes
        self._limits = lengths([watched.interval])
        self._first = day_of(watched.since)
        last = min(day_of(watched.until), fleet.today) if watched.until else fleet.today
        self._last = max(last, self._first)
        links = chains.links_of(task)
        self._fleet: Flags = chains.fits[task].copy()
        if watched.aircraft:
            self._fleet &= named(fleet, watched.aircraft)
        self._links = links.start + np.flatnonzero(self._fleet[chains.tail[links]])
        own = np.arange(*stretches.task.searchsorted((task, task + 1)))
        self._own = own[self._fleet[chains.tail[stretches.closing[own]]]]

    def service(self, ages: _Ages, rules: ChainRules, whole_share: float) -> Service:
        chains, links = self._chains, self._links
        majors = links[(chains.fault[links] == MAJOR) & self._in_period(links)]
        major_days = np.sort(chains.day(majors))
        plotted = np.linspace(self._first, self._last, _PLOTTED_DAYS).round().astype(np.int64)
        days = np.union1d(plotted, major_days)
        flown = self._looked_at(days) if self._request.hidden else self._flown(ages.on(days))
        runs, reach = self._runs(rules, whole_share)
        return Service(days, flown, major_days, runs, tuple(self._overruns()), reach)

    def _in_period(self, links: Ints) -> Flags:
        day = self._chains.day(links)
        inside: Flags = (day > self._first) & (day <= self._last)
        return inside

    def _flown(self, ages: Floats) -> Floats:
        own = ages[:, :, self._fleet]
        flown: Floats = ((own - own[0]) / self._limits).max(axis=1).clip(0).sum(axis=1)
        return np.maximum.accumulate(flown)

    def _looked_at(self, days: Ints) -> Floats:
        """A hidden failure is seen only at a look, which speaks for the time since the last."""
        chains, links = self._chains, self._links
        posts = links[(chains.kind[links] != EVENT) | (chains.fault[links] == MAJOR)]
        seen = np.flatnonzero(np.isin(chains.kind[posts], (LOOK, EVENT)) & self._in_period(posts))
        opening, closing = posts[seen - 1], posts[seen]
        flown = (self._elapsed(opening, closing) / self._limits).max(axis=0)
        # In a gap, a look that found the failure may be the row that is missing.
        flown = np.where(self._stretches.unwatched[closing], np.minimum(flown, 1), flown)
        by_day = np.bincount(days.searchsorted(chains.day(closing)), flown, len(days))
        return np.cumsum(by_day, dtype=np.float64)

    def _elapsed(self, opening: Ints, closing: Ints) -> Floats:
        return self._chains.age[:, closing] - self._chains.age[:, opening]

    def _runs(self, rules: ChainRules, whole_share: float) -> tuple[Runs, dict[Clock, float]]:
        chains, stretches = self._chains, self._stretches
        own = self._own[self._in_period(stretches.closing[self._own])]
        opening, closing = stretches.opening[own], stretches.closing[own]
        elapsed, tail = self._elapsed(opening, closing), chains.tail[closing]
        length = (elapsed / self._limits).max(axis=0)
        whole = stretches.achieved[own] & (length >= whole_share * (1 - 1e-9))
        # An item that failed and was replaced would never reach the interval. It counts too.
        counted = whole | (chains.renews[closing] & (chains.kind[closing] != RECORDS_END))
        faults, majors = (
            np.diff(self._links[marked].searchsorted([opening, closing], "right"), axis=0)[0]
            for marked in (chains.fault[self._links] != SOUND, chains.fault[self._links] == MAJOR)
        )
        runs = Runs(
            done=int(whole.sum()),
            aircraft=len(np.unique(tail[whole])),
            intervals=float(np.minimum(length[whole], 1).sum()),
            majors=int(majors[counted].sum()),
            faults=int(faults[counted].sum()),
        )
        sound, reach = stretches.achieved[own] & (faults == 0), {}
        for clock in (term.unit.clock for term in self._watched.interval if term.unit.has_rate):
            ran, by_aircraft = elapsed[AXIS[clock], sound], np.zeros(len(self._fleet))
            np.maximum.at(by_aircraft, tail[sound], ran)
            reach[clock] = min(
                nth_greatest(ran, rules.reach_lives),
                nth_greatest(by_aircraft, rules.reach_aircraft),
            )
        return runs, reach

    def _overruns(self) -> Iterator[Overrun]:
        chains, stretches, before = self._chains, self._stretches, self._watched.before
        opening, closing = stretches.opening[self._own], stretches.closing[self._own]
        running = chains.kind[closing] == RECORDS_END
        running &= chains.airframes.active[chains.tail[closing]]
        if threshold := self._request.threshold:
            reached = (chains.age[:, closing] > lengths([threshold])).any(axis=0)
            running &= reached | np.isin(chains.kind[opening], (LOOK, EVENT))
        opening, closing = opening[running], closing[running]
        elapsed = self._elapsed(opening, closing)
        shares = elapsed / lengths([before])
        past = np.flatnonzero(shares.max(axis=0) > 1 + 1e-9)
        rated = sorted((term for term in before if term.unit.has_rate), key=lambda t: -t.base)
        terms = {AXIS[term.unit.clock]: term for term in rated}
        for index in past[np.argsort(-shares.max(axis=0)[past], kind="stable")].tolist():
            axis = int(shares[:, index].argmax())
            unit, tail = terms[axis].unit, chains.airframes.tails[chains.tail[closing[index]]]
            yield Overrun(
                tail, Quantity(float(elapsed[axis, index]) / unit.size, unit), terms[axis]
            )
