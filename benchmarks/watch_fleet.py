"""A simulated fleet that flies on day by day, so that a decision can change what happens next.

Each task has one item on each aircraft. A major fault shows at once and renews the item. A minor
one waits for the next look.
"""

from collections.abc import Callable, Sequence
from datetime import date

import numpy as np
import polars as pl

from mxrules.evidence.airframes import Flags, date_of, day_of
from mxrules.evidence.chains import MAJOR
from mxrules.model.quantities import DAYS_A_YEAR
from mxrules.model.records import Records
from mxrules.stats.lives import Floats

HOURS_A_YEAR = (2600, 3240)
YEARS_OLD = (12, 2)
DONE_EARLY = 0.1
_TYPES = {"task": pl.UInt32, "tail": pl.UInt32, "date": pl.Int32, "hours": pl.Float64}


class FlyingFleet:
    """Arrays have a row for each task and a column for each aircraft. Ages are in flight hours."""

    def __init__(
        self, keys: Sequence[str], aircraft: int, interval: float, grown: date, seed: int
    ) -> None:
        """The aircraft are `YEARS_OLD` on the day `grown`."""
        self._keys, self._dice = tuple(keys), np.random.default_rng(seed)
        ages = np.linspace(*YEARS_OLD, aircraft) * DAYS_A_YEAR
        self._in_service = day_of(grown) - np.rint(ages).astype(np.int64)
        self._a_day = self._dice.uniform(*HOURS_A_YEAR, aircraft) / DAYS_A_YEAR
        self.today, self.hours = int(self._in_service.min()), np.zeros(aircraft)
        self.interval = np.full(len(keys), interval)
        self.item_age, self.since_look = np.zeros((2, len(keys), aircraft))
        self.majors = np.zeros(len(keys), np.int64)
        self._due_at = self._shares(self.item_age.size).reshape(self.item_age.shape)
        self._worn = np.zeros(self.item_age.shape, np.bool_)
        self._rows: dict[str, list[np.ndarray]] = {"finding": [], "severity": []}

    def fly_to(self, last: date, major_rate: Callable[[], Floats], minor_rate: Floats) -> None:
        """Rates are for each flight hour."""
        while self.today < day_of(last):
            self.today += 1
            flown = self._a_day * (self._in_service < self.today)
            self.hours += flown
            self.item_age += flown
            self.since_look += flown
            luck = self._dice.random(self.item_age.shape)
            failed = luck < major_rate() * flown
            self._worn = (self._worn | (1 - luck < minor_rate * flown)) & ~failed
            self._log("severity", failed, np.full(failed.sum(), MAJOR))
            self.majors += failed.sum(axis=1)
            self.item_age[failed] = 0
            due = self.since_look + flown > self._due_at * self.interval[:, None]
            self._log("finding", due, self._worn[due])
            self._worn[due], self.since_look[due] = False, 0
            self._due_at[due] = self._shares(due.sum())

    def records(self) -> Records:
        aircraft = pl.DataFrame(
            {
                "tail": [f"SIM-{number:03}" for number in range(len(self.hours))],
                "in_service": pl.Series(self._in_service, dtype=pl.Int32).cast(pl.Date),
                "hours": self.hours,
            }
        ).with_columns(records_from=pl.lit(None, pl.Date), retired=pl.lit(None, pl.Date))
        inspections, events = (self._table(name) for name in self._rows)
        return Records(
            as_of=date_of(self.today),
            files=("simulated",),
            task_keys=self._keys,
            aircraft=_placed(aircraft),
            inspections=inspections,
            events=events,
            utilization=events.drop("task", "severity").clear(),
            bad_rows=(),
            excluded=(),
            duplicates_by_task={},
            notices=(),
        )

    def _shares(self, count: int) -> Floats:
        return 1 - DONE_EARLY * self._dice.random(count)

    def _log(self, name: str, marked: Flags, grade: np.ndarray) -> None:
        task, tail = np.nonzero(marked)
        day = np.full(len(task), self.today)
        self._rows[name].append(np.array([task, tail, day, self.hours[tail], grade]))

    def _table(self, name: str) -> pl.DataFrame:
        self._rows[name] = [rows := np.hstack(self._rows[name])]
        types = _TYPES | {name: pl.UInt8}
        columns = (pl.Series(n, own).cast(types[n]) for n, own in zip(types, rows, strict=True))
        return _placed(pl.DataFrame(list(columns)).cast({"date": pl.Date}))


def _placed(table: pl.DataFrame) -> pl.DataFrame:
    more = {"cycles": pl.col("hours") // 2, "file": pl.lit(0, pl.UInt16)}
    return table.with_columns(**more).with_row_index("row", offset=2)
