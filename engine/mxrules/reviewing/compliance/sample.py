"""A task's sample: the share of the interval that it achieved, and its aircraft in the fleet."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mxrules.evidence.summary import Quality
from mxrules.evidence.watching import Candidate
from mxrules.logic.vocabulary import Facts
from mxrules.model.quantities import DAYS_A_YEAR
from mxrules.model.records import Records
from mxrules.reviewing.case import Case
from mxrules.stats.lives import Floats
from mxrules.wording.figures import figure
from mxrules.wording.phrases import say

_Flags = NDArray[np.bool_]


def yield_facts(quality: Quality, least: float | None) -> Facts:
    if quality.yields is None:
        return {}
    yields = quality.yields.round(9)
    if not len(yields):
        return {"sample.intervals": 0, "sample.consecutive_aircraft": quality.consecutive_aircraft}
    return {
        "sample.intervals": len(yields),
        "sample.mean_yield": _cut(float(yields.mean())),
        "sample.least_yield": _cut(float(yields.min())),
        "sample.low_yields": None if least is None else int(np.count_nonzero(yields < least)),
        "sample.consecutive_aircraft": quality.consecutive_aircraft,
    }


def _cut(share: float) -> float:
    """Down to the digits that are printed, so that 89.96% is never shown as the 90% it fails."""
    return math.floor(round(share * 1000, 6)) / 1000


class _Fleet(NamedTuple):
    """The aircraft in service that a task fits."""

    rows: NDArray[np.intp]
    years: Floats
    use: Floats
    groups: dict[str, _Flags]


class Samples:
    """Most tasks share their fleet, and many their sample, so each is worked out once."""

    def __init__(self, records: Records | None) -> None:
        self._records = records
        self._fleets: dict[tuple[int, ...], _Fleet] = {}
        self._facts: dict[tuple[tuple[int, ...], bytes], Facts] = {}

    def of(self, case: Case) -> Facts:
        """Nothing is known of the aircraft behind ready-made tables."""
        sampled = case.evidence.quality.sampled
        if not (self._records and sampled and case.in_service.fleet):
            return {}
        outside = self._records.outside.get(case.task.key, ())
        if outside not in self._fleets:
            self._fleets[outside] = _fleet(case.in_service.fleet, self._records)
        if (outside, sampled) not in self._facts:
            fleet = self._fleets[outside]
            done = np.frombuffer(sampled, np.bool_)[fleet.rows]
            self._facts[outside, sampled] = _beside(done, fleet)
        return self._facts[outside, sampled]


def _fleet(aircraft: Sequence[Candidate], records: Records) -> _Fleet:
    row_of = {tail: row for row, tail in enumerate(records.aircraft["tail"])}
    groups = np.array([each.group for each in aircraft])
    years = np.array([(records.as_of - each.in_service).days / DAYS_A_YEAR for each in aircraft])
    use = np.array([each.hours_a_year for each in aircraft], np.float64)
    return _Fleet(
        rows=np.array([row_of[each.tail] for each in aircraft]),
        years=years,
        use=np.where(years > 0, use.round(), 0),
        groups={name: groups == name for name in sorted(set(groups.tolist()))},
    )


def _beside(done: _Flags, fleet: _Fleet) -> Facts:
    counts = [
        say("compliance.sample.group", group=name, **_counts(done[members]))
        for name, members in fleet.groups.items()
    ]
    return {
        "sample.aircraft": say("compliance.sample.aircraft", **_counts(done)),
        "sample.ages": _ranges(fleet.years.round(1), done),
        "sample.use": _ranges(fleet.use, done),
        "sample.groups": len(fleet.groups),
        "sample.by_group": "; ".join(counts) if len(counts) > 1 else say("common.none"),
        "sample.oldest": _of_top_third(fleet.years, done),
        "sample.youngest": _of_top_third(-fleet.years, done),
        "sample.most_used": _of_top_third(fleet.use, done),
        "sample.least_used": _of_top_third(-fleet.use, done),
        "sample.thinnest_group": min(_representation(part, done) for part in fleet.groups.values()),
    }


def _counts(done: _Flags) -> dict[str, str]:
    return {"sampled": f"{np.count_nonzero(done):,}", "fleet": f"{len(done):,}"}


def _ranges(values: Floats, done: _Flags) -> str | None:
    if np.isnan(values).any() or not done.any():
        return None
    return say(
        "compliance.sample.ranges",
        least=figure(values[done].min()),
        most=figure(values[done].max()),
        fleet_least=figure(values.min()),
        fleet_most=figure(values.max()),
    )


def _of_top_third(values: Floats, done: _Flags) -> float | None:
    """Aircraft that tie with the last of that third are in it."""
    if np.isnan(values).any():
        return None
    return _representation(values >= np.sort(values)[-math.ceil(len(values) / 3)], done)


def _representation(part: _Flags, done: _Flags) -> float:
    """A part's share of the sample, over its share of the fleet."""
    return _cut(float(done[part].mean() / done.mean())) if done.any() else 0.0
