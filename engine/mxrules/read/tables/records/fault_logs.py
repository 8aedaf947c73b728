"""Whether the logs of faults cover the time that the cards do, and the time before they begin.

Where a log wasn't kept or exported, the cards would pass for time with no fault.
"""

from dataclasses import dataclass
from datetime import date
from math import lgamma, log
from typing import NamedTuple

import polars as pl

from mxrules.model.records import BadRow, RecordSources
from mxrules.problems import Problem
from mxrules.read.tables.records.aircraft import of_aircraft
from mxrules.read.tables.records.cut_short import BY_CHANCE
from mxrules.read.tables.records.flaws import Flaws
from mxrules.read.tables.records.layouts import Grade, Kind

_LARGE_SHARE = 0.25
"""Of the inspections, in a silence that holds tasks."""
_SEVERAL_SUBJECTS = 3


class Silences(NamedTuple):
    doubts: list[BadRow]
    notices: list[Problem]
    ends_told: set[str]
    """The logs whose end the programme states, or a doubt does."""


class _Silence(NamedTuple):
    problem: Problem
    holds: bool
    """If not, the faults of one item may explain it."""


def from_the_logs_start(fleet: pl.DataFrame, sources: RecordSources) -> pl.DataFrame:
    """The aircraft, with their records beginning no earlier than any log of faults."""
    start = max(filter(None, (sources.events_from, sources.findings_from)), default=None)
    if start is None:
        return fleet
    later = pl.max_horizontal("records_from", pl.lit(start))
    return fleet.with_columns(
        records_from=pl.when(pl.col("in_service") < start).then(later).otherwise("records_from")
    )


def without_blind_cards(
    rows: pl.DataFrame, findings: pl.DataFrame, sources: RecordSources, flaws: Flaws
) -> pl.DataFrame:
    """Before the findings begin, nothing shows that a card with no `finding` was clean."""
    if sources.findings_from is None:
        return rows
    blind = (
        (pl.col("kind") == Kind.INSPECTIONS.value)
        & _has_no_finding_column(flaws)
        & (pl.col("date") < sources.findings_from)
        & (pl.col("grade") == Grade.NONE.value)
    )
    found = findings.select(pl.struct("tail", "date")).to_series()
    return rows.filter(~blind | pl.struct("tail", "date").is_in(found.implode()))


def _has_no_finding_column(flaws: Flaws) -> pl.Expr:
    origins = enumerate(flaws.origins)
    return pl.col("file").is_in([n for n, o in origins if "finding" not in o.header.positions])


def silences(
    rows: pl.DataFrame,
    findings: pl.DataFrame,
    sound: pl.DataFrame,
    fleet: pl.DataFrame,
    sources: RecordSources,
    as_of: date,
    flaws: Flaws,
) -> Silences:
    """`rows` include those of unlisted tasks, which show a log kept."""
    cards = sound.lazy().filter(pl.col("kind") == Kind.INSPECTIONS.value)
    begins = of_aircraft(fleet, "records_from")
    watched = cards.filter((pl.col("date") >= begins).fill_null(True)).select("file", "date")
    days = watched.collect()
    events = rows.filter(pl.col("kind") == Kind.EVENTS.value, ~pl.col("flawed"))
    # A finding that names no task is known by its work order.
    of_cards = findings.with_columns(task=pl.coalesce("task", -1 - pl.col("order").cast(pl.Int64)))
    logs = (
        _Log("events", events, days["date"], sources, as_of, flaws),
        _Log(
            "findings",
            of_cards,
            days.filter(_has_no_finding_column(flaws))["date"],
            sources,
            as_of,
            flaws,
        ),
    )
    ends = {each.key: each.early_end() for each in logs}
    found = [each for each in (*(one.late_start() for one in logs), *ends.values()) if each]
    return Silences(
        [BadRow(each.problem, None) for each in found if each.holds],
        [each.problem for each in found if not each.holds],
        {key for key, end in ends.items() if end or getattr(sources, f"{key}_to")},
    )


@dataclass(frozen=True, eq=False)
class _Log:
    key: str
    rows: pl.DataFrame
    inspected: pl.Series
    """The day of each inspection that relies on it."""
    sources: RecordSources
    as_of: date
    flaws: Flaws

    def late_start(self) -> _Silence | None:
        if getattr(self.sources, f"{self.key}_from") or not self._can_tell:
            return None
        first = self.rows.sort("date", "file", "row").row(0, named=True)
        share = (self.inspected < first["date"]).sum() / self.inspected.len()
        if not self._past_chance(share, self.rows.height):
            return None
        problem = Problem(
            self.flaws.place(first["file"], first["row"], "date"),
            f"the {self.key} begin on {first['date']}, but {share:.0%} of the inspections come "
            "before that, and would pass for time with no fault",
            f"export the earlier {self.key} too, or write `{self.key}_from: {first['date']}` under "
            f"`records:`; if there were none, give the day from which the {self.key} are whole",
        )
        return _Silence(problem, self._beyond_one_item(share))

    def early_end(self) -> _Silence | None:
        """One that holds nothing is left to `early_ends`, which also looks at the tails."""
        key = f"{self.key}_to"
        if stated := getattr(self.sources, key):
            message = f"`{key}` is {stated}, so the time until `as_of` would pass with no fault"
            hint = f"export the later {self.key} too, or end all the records on that day"
            problem = Problem(self.sources.where(key), message, hint)
            return _Silence(problem, holds=True) if stated < self.as_of else None
        if not self._can_tell:
            return None
        last = self.rows.sort("date", "file", "row").row(-1, named=True)
        share = (self.inspected > last["date"]).sum() / self.inspected.len()
        problem = Problem(
            self.flaws.place(last["file"], last["row"], "date"),
            f"the {self.key} stop on {last['date']}, but {share:.0%} of the inspections come "
            "after that, and would pass for time with no fault",
            f"export the later {self.key} too; if there were none, write `{key}: {self.as_of}` "
            "under `records:`",
        )
        return _Silence(problem, holds=True) if self._beyond_one_item(share) else None

    @property
    def _can_tell(self) -> bool:
        return bool(self.rows.height and self.inspected.len())

    def _beyond_one_item(self, share: float) -> bool:
        """One item's faults may all come late, by wear, or stop after a modification."""
        counts = self.rows["task"].unique_counts().sort()
        others = int(counts[:-1].sum())
        return counts.len() >= _SEVERAL_SUBJECTS and self._past_chance(share, others)

    def _past_chance(self, share: float, faults: int) -> bool:
        """Shuffled among the inspections, would the faults ever all miss so many at one end?"""
        cards = self.inspected.len()
        others = cards * (1 - share)
        log_chance = lgamma(others + faults + 1) - lgamma(others + 1)
        log_chance -= lgamma(cards + faults + 1) - lgamma(cards + 1)
        return share >= _LARGE_SHARE and log_chance < log(BY_CHANCE)
