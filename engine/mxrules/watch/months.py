"""The months that a report covers, and how much the fleet flew in each."""

from dataclasses import dataclass
from datetime import date

import numpy as np
import polars as pl

from mxrules.evidence.airframes import Airframes, Ints, day_of
from mxrules.model.quantities import Clock
from mxrules.model.records import Records
from mxrules.model.rules import Rules
from mxrules.stats.lives import Floats


@dataclass(frozen=True, eq=False)
class Months:
    """The base, and then the latest months. The last ends with the records, whole or not."""

    firsts: tuple[date, ...]
    latest: int
    hours: Floats
    """All zero where the records keep none."""
    cycles: Floats

    @property
    def names(self) -> list[str]:
        return [str(day)[:7] for day in self.firsts]

    @property
    def latest_begin(self) -> date:
        return self.firsts[-self.latest]

    def count(self, days: pl.Series) -> Ints:
        """How many of the days fall in each month."""
        month = np.searchsorted([day_of(d) for d in self.firsts], days.to_physical(), "right")
        return np.bincount(month, minlength=len(self.firsts) + 1)[1:]


def months_of(records: Records, rules: Rules) -> Months:
    latest, base = (int(rules.number(f"chapters.{name}")) for name in ("months", "base_months"))
    last = records.as_of.year * 12 + records.as_of.month
    firsts = [date(m // 12, m % 12 + 1, 1) for m in range(last - latest - base, last)]
    fleet = Airframes(records)
    ends = [*(day_of(day) - 1 for day in firsts), fleet.today]
    tail = np.tile(np.arange(len(fleet)), len(ends))
    day = np.maximum(np.repeat(ends, len(fleet)), fleet.first_day[tail])

    def flown(meter: Clock) -> Floats:
        if meter not in fleet.clocks:
            return np.zeros(len(firsts))
        totals = fleet.estimate(meter, tail, day).reshape(len(ends), len(fleet))
        monthly: Floats = np.diff(np.maximum.accumulate(totals), axis=0).sum(axis=1)
        return monthly

    return Months(tuple(firsts), latest, flown(Clock.HOURS), flown(Clock.CYCLES))
