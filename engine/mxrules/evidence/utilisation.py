"""The fleet in a few figures: its size, the period of its records, and how much it flies."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

import numpy as np

from mxrules.evidence.airframes import (
    AXIS,
    METERS,
    Airframes,
    date_of,
    record_tables,
    whole_numbers,
)
from mxrules.model.quantities import DAYS_A_YEAR
from mxrules.model.records import Records

_YEAR = round(DAYS_A_YEAR)


@dataclass(frozen=True)
class Utilisation:
    """How much one active aircraft flies. None is unknown."""

    tail: str
    hours_a_year: float | None
    cycles_a_year: float | None
    recent: bool
    """The rates come from the utilization table, and are not the mean of its whole life."""


@dataclass(frozen=True)
class FleetSummary:
    aircraft: int
    active_aircraft: int
    first_record: date | None
    last_record: date | None
    """The dates of the first and last inspection or event."""
    inspection_rows: int
    event_rows: int | None
    """None if no events table is declared; 0 if it says that there were no events."""
    utilization_rows: int
    utilisation: tuple[Utilisation, ...]
    """One for each active aircraft that is not in storage."""
    outside: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """By task key, the tails that its applicability doesn't fit."""
    stored_aircraft: int = 0
    """The active ones that are in storage at the end of the records."""


def summarise_fleet(records: Records) -> FleetSummary:
    airframes = Airframes(records)
    days = np.concatenate([whole_numbers(table["date"]) for table in record_tables(records)])
    tails = {
        own: frozenset(airframes.tails[i] for i in own) for own in set(records.outside.values())
    }
    return FleetSummary(
        aircraft=len(airframes),
        active_aircraft=int(airframes.active.sum()),
        first_record=date_of(int(days.min())) if len(days) else None,
        last_record=date_of(int(days.max())) if len(days) else None,
        inspection_rows=records.inspections.height,
        event_rows=_event_rows(records),
        utilization_rows=records.utilization.height,
        utilisation=_utilisation(records, airframes),
        outside={key: tails[own] for key, own in records.outside.items()},
        stored_aircraft=int(airframes.stored_today.sum()),
    )


def _event_rows(records: Records) -> int | None:
    """Each counts once, whether it is tied to no task or to several."""
    if records.events is None:
        return None
    return (
        int((~records.defects.rows["scheduled"]).sum()) if records.defects else len(records.events)
    )


def _utilisation(records: Records, airframes: Airframes) -> tuple[Utilisation, ...]:
    """Rates since the last reading that is a year old, so that every season is in them.

    Time in storage counts neither towards that year nor in the rate.
    """
    readings = records.utilization.drop_nulls("hours").sort("date", "hours", "cycles")
    tail, day = whole_numbers(readings["tail"]), whole_numbers(readings["date"])
    everyone = np.arange(len(airframes))
    age = airframes.age_in_days(everyone, airframes.last_day)
    old_enough = np.flatnonzero(airframes.age_in_days(tail, day) <= age[tail] - _YEAR)
    chosen = np.full(len(airframes), -1)
    np.maximum.at(chosen, tail[old_enough], old_enough)
    recent = chosen >= 0
    start, flown = airframes.in_service.copy(), airframes.totals.copy()
    start[recent] = day[chosen[recent]]
    for meter in airframes.clocks.intersection(METERS):
        then = readings[meter].to_numpy()[chosen[recent]]
        blank = np.flatnonzero(np.isnan(then))
        then[blank] = airframes.estimate(meter, np.flatnonzero(recent)[blank], start[recent][blank])
        flown[AXIS[meter], recent] -= then
    years = (age - airframes.age_in_days(everyone, start)) / DAYS_A_YEAR

    def rate(amount: float, index: int) -> float | None:
        return float(amount / years[index]) if years[index] > 0 and amount >= 0 else None

    return tuple(
        Utilisation(airframes.tails[i], rate(flown[0, i], i), rate(flown[1, i], i), bool(recent[i]))
        for i in np.flatnonzero(airframes.active & ~airframes.stored_today).tolist()
    )
