"""The faults by system, those that repeat on one aircraft, and those that held up a flight."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from enum import StrEnum
from typing import NamedTuple

import polars as pl

from mxrules.evidence.chains import MAJOR
from mxrules.model.rules import Rules
from mxrules.watch.months import Months


class Defect(NamedTuple):
    date: date
    tail: str
    chapter: str | None
    section: str | None
    report: str | None
    text: str | None
    impact: str | None


class Kind(StrEnum):
    MINOR_FINDING = "minor_finding"
    MAJOR_FINDING = "major_finding"
    UNSCHEDULED_MINOR = "unscheduled_minor"
    UNSCHEDULED_MAJOR = "unscheduled_major"


@dataclass(frozen=True)
class Share:
    """One system's faults, in all the records (Shi, table 1)."""

    ata: str | None
    faults: int
    share: float
    by_kind: Mapping[Kind, int]
    by_model: Mapping[str, int]
    """Aircraft with no model count under the empty name."""


class Impact(StrEnum):
    DELAY = "delay"
    CANCELLATION = "cancellation"
    OTHER = "other"


def shares_of(faults: pl.DataFrame) -> list[Share]:
    """The greatest first."""
    major = pl.col("severity") == MAJOR
    groups = faults.group_by("chapter", "scheduled", major, pl.col("model").fill_null("")).len()
    kinds, models = dict[str | None, Counter[Kind]](), dict[str | None, Counter[str]]()
    for chapter, scheduled, is_major, model, count in groups.rows():
        kind = list(Kind)[2 * (not scheduled) + is_major]
        kinds.setdefault(chapter, Counter())[kind] += count
        models.setdefault(chapter, Counter())[model] += count
    found = (
        Share(ata, own.total(), own.total() / faults.height, own, dict(sorted(models[ata].items())))
        for ata, own in kinds.items()
    )
    return sorted(found, key=lambda each: (each.ata is None, -each.faults, each.ata))


def repeats_of(faults: pl.DataFrame, months: Months, rules: Rules) -> list[list[Defect]]:
    """Each run of unscheduled defects of one section and tail that reaches the latest months."""
    enough, within = int(rules.number("repeats.defects")), timedelta(rules.number("repeats.days"))
    events = faults.filter(~pl.col("scheduled"), pl.col("date") >= months.firsts[0])
    crowded = events.drop_nulls("section").filter(pl.len().over("tail", "section") >= enough)
    alike: dict[tuple[str, str | None], list[Defect]] = {}
    for defect in _defects(crowded):
        alike.setdefault((defect.tail, defect.section), []).append(defect)
    runs: list[list[Defect]] = []
    for own in alike.values():
        taken = 0
        for first in range(len(own) - enough + 1):
            if own[first + enough - 1].date - own[first].date <= within:
                if first >= taken:
                    runs.append([])
                runs[-1] += own[max(first, taken) : first + enough]
                taken = first + enough
    current = (run for run in runs if run[-1].date >= months.latest_begin)
    return sorted(current, key=lambda run: (-len(run), run[0].tail, run[0].section, run[0].date))


def impacts_of(
    faults: pl.DataFrame, months: Months, rules: Rules
) -> list[tuple[Impact, Defect]] | None:
    """Those of the report's months. None where no row says anything of its impact."""
    said = faults.drop_nulls("impact")
    if not said.height:
        return None
    meanings = {
        word.upper(): impact
        for name, impact in (*zip(Impact, Impact, strict=True), ("none", None))
        if impact is not Impact.OTHER
        for word in rules.words(f"impacts.{name}")
    }
    found = []
    for defect in _defects(said.filter(pl.col("date") >= months.firsts[0])):
        first = re.search(r"[^\W\d_]+", defect.impact or "")
        if impact := meanings.get(first[0].upper() if first else "", Impact.OTHER):
            found.append((impact, defect))
    return found


def _defects(table: pl.DataFrame) -> list[Defect]:
    return [Defect(*row) for row in table.select(Defect._fields).rows()]
