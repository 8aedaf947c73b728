"""How fast each active aircraft uses up an interval."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from mxrules.model.quantities import DAYS_A_YEAR, Clock, Interval
from mxrules.model.utilisation import StatedUtilisation
from mxrules.stats.lives import Floats

if TYPE_CHECKING:
    from mxrules.evidence.utilisation import FleetSummary


@dataclass(frozen=True, eq=False)
class Flying:
    aircraft: int
    rates: dict[Clock, Floats]
    """A year's amount on each clock that is known: for each aircraft, or one for them all."""
    recorded: bool
    """It comes from the records, and not from the programme's own statement."""
    left_out: int = 0
    """Active aircraft whose flying is not known."""
    tails: tuple[str, ...] = ()
    """Whose rates they are, if they are each aircraft's own."""
    stored: int = 0
    """Aircraft in storage, on which no work falls due."""

    def without(self, outside: frozenset[str]) -> "Flying":
        """For a task that doesn't fit those tails."""
        if not outside or not self.tails:
            return self
        inside = np.array([tail not in outside for tail in self.tails])
        rates = {clock: each[inside] for clock, each in self.rates.items()}
        tails = tuple(tail for tail in self.tails if tail not in outside)
        return replace(self, aircraft=len(tails), rates=rates, tails=tails)

    def mean(self, clock: Clock) -> float | None:
        return float(self.rates[clock].mean()) if clock in self.rates else None

    def times_due(self, interval: Interval) -> float | None:
        """In the fleet in a year, with each aircraft held to the limit that it reaches first."""
        if any(term.unit.clock not in self.rates for term in interval):
            return None
        due = np.maximum.reduce([self.rates[term.unit.clock] / term.base for term in interval])
        return float(due.sum()) * (self.aircraft / max(len(due), 1))


def flying_of(fleet: "FleetSummary | None", stated: StatedUtilisation | None) -> Flying | None:
    usual = np.array([stated and stated.hours_a_year, stated and stated.cycles_a_year], dtype=float)
    if fleet and fleet.utilisation:
        own = np.array([(u.hours_a_year, u.cycles_a_year) for u in fleet.utilisation], dtype=float)
        rates = np.where(np.isnan(own), usual, own)
        known = ~np.isnan(rates)
        # One new aircraft with no rate yet shouldn't blank the figures of the whole fleet.
        whole = known[:, known.any(axis=0)].all(axis=1)
        whole |= not whole.any()
        tails = tuple(fleet.utilisation[index].tail for index in np.flatnonzero(whole))
        left_out, stored = len(own) - len(tails), fleet.stored_aircraft
        return Flying(len(tails), _by_clock(rates[whole]), True, left_out, tails, stored)
    return Flying(stated.aircraft, _by_clock(usual[None]), False) if stated else None


def _by_clock(rates: Floats) -> dict[Clock, Floats]:
    hours, cycles, days = rates[:, 0], rates[:, 1], np.full(len(rates), DAYS_A_YEAR)
    every = {Clock.HOURS: hours, Clock.CYCLES: cycles, Clock.DAYS: days}
    return {clock: each for clock, each in every.items() if not np.isnan(each).any()}
