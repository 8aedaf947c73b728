"""Each ATA chapter's rate of unscheduled defects, against its alert level."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

import polars as pl

from mxrules.evidence.airframes import Ints
from mxrules.model.rules import Rules
from mxrules.problems import InputError, Problem
from mxrules.stats.lives import Floats
from mxrules.stats.monitoring import deviation_level, poisson_level
from mxrules.watch.months import Months

PER_HOURS = 1000


class Method(StrEnum):
    POISSON = "poisson"
    DEVIATIONS = "deviations"
    MULTIPLE = "multiple"


@dataclass(frozen=True)
class Chapter:
    """Rates are for each 1,000 flight hours, and None where there was no flying."""

    ata: str
    counts: tuple[int, ...]
    monthly: tuple[float | None, ...]
    running: tuple[float | None, ...]
    """Over as many months, up to each, as are held against the level."""
    defects: int
    """In the latest months."""
    base: float | None
    level: float | None
    """None where the base is too short."""
    alert: bool

    @property
    def rate(self) -> float | None:
        return self.running[-1]


def method_of(rules: Rules) -> Method:
    words = [word.lower() for word in rules.words("chapters.method")]
    if len(words) != 1 or words[0] not in tuple(Method):
        value = rules.values["chapters.method"]
        message = f"`chapters.method` is `{value}`, which is not one method"
        raise InputError(Problem(value.location, message, f"write one of {', '.join(Method)}"))
    return Method(words[0])


def chapters_of(
    faults: pl.DataFrame, listed: Iterable[str], months: Months, rules: Rules
) -> list[Chapter]:
    """Those that have a task, or a defect in these months."""
    events = faults.filter(~pl.col("scheduled"), pl.col("date") >= months.firsts[0])
    days = events.select("chapter", "date")
    return [
        judge(
            ata, months.count(days.filter(chapter=ata)["date"]), months.hours, months.latest, rules
        )
        for ata in sorted(filter(None, {*listed, *events["chapter"]}))
    ]


def judge(ata: str, counts: Ints, hours: Floats, latest: int, rules: Rules) -> Chapter:
    """The base stops before the latest months, so that a rise doesn't lift its own level."""

    def rate(months: slice) -> float | None:
        flown = hours[months].sum()
        return float(counts[months].sum() / flown * PER_HOURS) if flown else None

    ends = range(1, len(counts) + 1)
    running = tuple(rate(slice(end - latest, end)) if end >= latest else None for end in ends)
    defects, now = int(counts[-latest:].sum()), running[-1]
    level = _level(counts[:-latest], hours[:-latest], float(hours[-latest:].sum()), rules)
    past = level is not None and now is not None and now > level * (1 + 1e-9)
    return Chapter(
        ata=ata,
        counts=tuple(counts.tolist()),
        monthly=tuple(rate(slice(end - 1, end)) for end in ends),
        running=running,
        defects=defects,
        base=rate(slice(-latest)),
        level=level,
        alert=past and defects >= rules.number("chapters.least_defects"),
    )


def _level(counts: Ints, hours: Floats, latest_hours: float, rules: Rules) -> float | None:
    method, flown = method_of(rules), hours > 0
    least = min(rules.number("chapters.least_base_months"), len(hours))
    if flown.sum() < least or not latest_hours:
        return None
    rates = counts[flown] / hours[flown] * PER_HOURS
    if method is Method.DEVIATIONS:
        return deviation_level(rates, rules.number("chapters.deviations"))
    if method is Method.MULTIPLE:
        return float(rates.mean()) * rules.number("chapters.multiple")
    expected = float(counts[flown].sum() / hours.sum()) * latest_hours
    return poisson_level(expected, rules.number("chapters.confidence")) / latest_hours * PER_HOURS
