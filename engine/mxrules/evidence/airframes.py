"""The fleet's aircraft as arrays, and their hours and cycles on any day."""

from collections.abc import Sequence
from datetime import date, timedelta
from functools import cached_property

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mxrules.model.quantities import Clock
from mxrules.model.records import Records
from mxrules.stats.lives import Floats

Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

AXIS = {Clock.HOURS: 0, Clock.CYCLES: 1, Clock.DAYS: 2}
"""Where each clock lies in an array that holds all three."""
METERS = (Clock.HOURS, Clock.CYCLES)
"""The clocks that a row may leave empty. Each one's value is its column's name."""
DAY_BITS = 22
"""Enough for the days between any two dates, when a day is packed into a sort key."""

_EPOCH = date(1970, 1, 1)
_ESTIMATE_DECIMALS = {Clock.HOURS: 1, Clock.CYCLES: 0}


def day_of(when: date) -> int:
    return (when - _EPOCH).days


def date_of(day: int) -> date:
    return _EPOCH + timedelta(days=int(day))


def whole_numbers(column: pl.Series) -> Ints:
    """A column of indices, or of dates as days since 1970."""
    return column.to_numpy().astype(np.int64)


def record_tables(records: Records) -> Sequence[pl.DataFrame]:
    """The tables whose rows belong to tasks."""
    return [table for table in (records.inspections, records.events) if table is not None]


class Airframes:
    """One entry an aircraft, in the order of `Records.aircraft`. Days count from 1970."""

    def __init__(self, records: Records) -> None:
        self._records = records
        table, today = records.aircraft, day_of(records.as_of)
        retired = whole_numbers(table["retired"].to_physical().fill_null(today + 1))
        records_from = whole_numbers(table["records_from"].fill_null(table["in_service"]))
        self.today = today
        self.tails: list[str] = table["tail"].to_list()
        self.in_service = whole_numbers(table["in_service"])
        self.last_day: Ints = np.maximum(np.minimum(retired, today), self.in_service)
        self.first_day: Ints = np.clip(records_from, self.in_service, self.last_day)
        self.truncated: Flags = self.first_day > self.in_service
        self.active: Flags = (retired > today) & (self.in_service <= today)
        self.totals: Floats = np.array([table[meter].to_numpy() for meter in METERS], np.float64)
        unrecorded = {m for m in METERS if np.isnan(self.totals[AXIS[m]]).any()}
        self.clocks = frozenset(Clock) - unrecorded
        """Those on which every aircraft has a total. Many operators keep no cycles."""
        self.file = whole_numbers(table["file"])
        self.row = whole_numbers(table["row"])
        # Taken out now, as a task's page may be written in a worker, which can't use polars.
        self._stored: dict[int, list[tuple[date, date]]] = {}
        if records.storage is not None:
            for tail, start, end in records.storage.select("tail", "from", "to").rows():
                self._stored.setdefault(tail, []).append((start, end))

    def __len__(self) -> int:
        return len(self.tails)

    @cached_property
    def groups(self) -> dict[str, NDArray[np.intp]]:
        """The aircraft of each declared group. Those with none make up the group ``."""
        table = self._records.aircraft
        names = np.array(table["group"].fill_null("").to_list())
        found = {name: np.flatnonzero(names == name) for name in sorted(set(names.tolist()))}
        return found if len(found) > 1 else {}

    def fitted_by(self, keys: Sequence[str]) -> Flags:
        """One row a task: the aircraft that its applicability fits, or may."""
        fits = np.ones((len(keys), len(self)), np.bool_)
        for task, key in enumerate(keys):
            if outside := self._records.outside.get(key):
                fits[task, list(outside)] = False
        return fits

    def days_owned(self, tail: Ints, day: Ints) -> Ints:
        """The days from entry into service, within the aircraft's service."""
        born = self.in_service[tail]
        owned: Ints = np.maximum(np.minimum(day, self.last_day[tail]) - born, 0)
        return owned

    def age_in_days(self, tail: Ints, day: Ints) -> Ints:
        """The calendar stands still while an aircraft is in storage."""
        owned = self.days_owned(tail, day)
        return owned if self._storage is None else owned - self.days_stored(tail, day)

    def days_stored(self, tail: Ints, day: Ints) -> Ints:
        if self._storage is None:
            return np.zeros(len(tail), np.int64)
        start = tail.astype(np.int64) << DAY_BITS
        so_far = (
            np.interp(start + days, *self._storage) for days in (self.days_owned(tail, day), 0)
        )
        stored: Ints = np.rint(np.subtract(*so_far)).astype(np.int64)
        return stored

    @cached_property
    def _storage(self) -> tuple[Ints, Ints] | None:
        """Both ends of each period on one axis for all aircraft, and the days stored up to each."""
        periods = self._records.storage
        if periods is None or not periods.height:
            return None
        tail = whole_numbers(periods["tail"])
        start, end = (self.days_owned(tail, whole_numbers(periods[at])) for at in ("from", "to"))
        after = np.cumsum(end - start)
        places = np.column_stack([start, end]) + (tail << DAY_BITS)[:, None]
        return places.ravel(), np.column_stack([after - (end - start), after]).ravel()

    @cached_property
    def stored_today(self) -> Flags:
        """The active aircraft whose storage runs to the end of the records."""
        stored, periods = np.zeros(len(self), np.bool_), self._records.storage
        if periods is not None:
            stored[whole_numbers(periods.filter(to=self._records.as_of)["tail"])] = True
        return stored & self.active

    def stored(self, tail: int) -> list[tuple[date, date]]:
        return self._stored.get(tail, [])

    def estimate(self, meter: Clock, tail: Ints, day: Ints) -> Floats:
        """Hours or cycles on a day, on a line between that aircraft's nearest readings."""
        if not len(tail):
            return np.empty(0)
        places, readings = self._readings[meter]
        between = np.interp(self._place(tail, day), places, readings)
        return np.round(between, _ESTIMATE_DECIMALS[meter])

    def prepare_estimates(self) -> None:
        """Do now what the first estimate would have to, if the records will need one."""
        tables = record_tables(self._records)
        blank = any(table[m].has_nulls() for table in tables for m in METERS if m in self.clocks)
        if blank or self.truncated.any():
            _ = self._readings

    def _place(self, tail: Ints, day: Ints) -> Ints:
        """All aircraft lie on one axis. Each has a reading at both ends, so none mix."""
        return tail << DAY_BITS | self.age_in_days(tail, day)

    @cached_property
    def _readings(self) -> dict[Clock, tuple[Floats, Floats]]:
        """Each day's lowest reading from any table, so that an estimate errs on the young side."""
        everyone = np.arange(len(self))
        tables = [*record_tables(self._records), self._records.utilization]
        places = [self._place(whole_numbers(t["tail"]), whole_numbers(t["date"])) for t in tables]
        places += [self._place(everyone, day) for day in (self.in_service, self.last_day)]
        place = np.concatenate(places)
        order = place.argsort()
        place = place[order]
        firsts, found = np.flatnonzero(np.diff(place, prepend=-1)), {}
        for meter, totals in zip(METERS, self.totals, strict=True):
            recorded = [table[meter].to_numpy() for table in tables]
            readings = np.concatenate([*recorded, np.zeros(len(self)), totals])
            lowest = np.fmin.reduceat(readings[order], firsts)
            known = ~np.isnan(lowest)
            found[meter] = place[firsts[known]].astype(np.float64), lowest[known]
        return found
