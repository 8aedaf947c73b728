"""Gathers every logged defect, and ties each to its tasks by its own row or by a link."""

from dataclasses import replace

import polars as pl

from mxrules.model.defects import DETAILS, Defects
from mxrules.problems import Problem
from mxrules.read.tables.cells.table import rows_in_words
from mxrules.read.tables.records.aircraft import of_aircraft, only_of
from mxrules.read.tables.records.candidates import count_undecided
from mxrules.read.tables.records.details import link_key
from mxrules.read.tables.records.intake import Intake
from mxrules.read.tables.records.layouts import METERS, Grade, Kind
from mxrules.read.tables.records.parts import Fitting

_PLACE = ("file", "row")
_FACTS = ("defect", "date", *METERS, "severity", *_PLACE, "graded", "scheduled", "scope", "key")
_FIRST_ORDER = 2**31
"""A work order's scope is numbered from here, past those of ATA codes."""


def gather_defects(
    sound: pl.DataFrame,
    findings: pl.DataFrame,
    choices: pl.DataFrame,
    links: pl.DataFrame,
    fleet: pl.DataFrame,
    fitting: Fitting,
    intake: Intake,
) -> Defects:
    """`sound` are the records that stand. `findings` and `choices` are from `join_findings`."""
    task, listed = pl.col("task"), pl.col("task") < intake.listed
    faults = sound.filter(pl.col("grade") != Grade.NONE.value)
    own = faults.join(intake.described(), on=_PLACE, how="semi").select(
        *_PLACE,
        "tail",
        "date",
        *METERS,
        "grade",
        task=pl.when(listed).then(task),
        scope=pl.when(~listed).then(task),
        scheduled=pl.col("kind") == Kind.INSPECTIONS.value,
    )
    of_cards = findings.with_columns(
        scope=pl.when(task.is_null()).then(pl.col("order") + _FIRST_ORDER), scheduled=True
    )
    settled = fitting.to_parts(of_cards.drop_nulls("task"))[0].filter(listed)
    of_cards = pl.concat(
        [settled.filter(~fitting.is_outside(settled)), of_cards.drop_nulls("scope")]
    )
    rows = only_of(pl.concat([own, of_cards.drop("order")], how="diagonal"), fleet)
    rows = rows.join(intake.described(), on=_PLACE).with_columns(
        graded=pl.col("grade") != Grade.UNKNOWN.value,
        severity=pl.col("grade").clip(upper_bound=Grade.MAJOR.value),
        tail_key=pl.lit(pl.Series(intake.tails.keys)).gather(pl.col("tail")),
    )
    rows = rows.sort(*_PLACE, "task").with_columns(
        defect=pl.struct(_PLACE).rle_id(), key=pl.when(task.is_null()).then(link_key())
    )
    every = rows.filter(pl.col("defect").is_first_distinct())
    scopes = _scopes(choices, fitting, intake)
    decided = _decided(every, links, scopes, fitting, intake)
    linked = pl.concat(
        [
            rows.drop_nulls("task").select("defect", "task", "date", "severity", by_link=False),
            decided.filter("related").select("defect", "task", "date", "severity", by_link=True),
        ]
    )
    chapters = pl.Series([each.ata[:2] or None for each in intake.listing], dtype=pl.String)
    defects = Defects(
        rows=every.select(
            *_FACTS,
            *DETAILS,
            tail=of_aircraft(fleet.with_row_index(), "index"),
            chapter=pl.coalesce(pl.col("ata").str.head(2), pl.lit(chapters).gather(task)),
        ),
        linked=linked.sort("task", "defect"),
        scopes=scopes,
        decided=decided.select("defect", "task", "related"),
        undecided=pl.DataFrame(),
    )
    keys = tuple(each.key for each in intake.listing)
    return replace(defects, undecided=count_undecided(defects, keys, fitting.outside(fleet)))


def _scopes(choices: pl.DataFrame, fitting: Fitting, intake: Intake) -> pl.DataFrame:
    cards = fitting.to_parts(choices)[0].filter(pl.col("task") < intake.listed)
    by_card = cards.select("task", "date", scope=pl.col("order") + _FIRST_ORDER)
    by_code = intake.scopes.pairs().filter(pl.col("task") < intake.listed)
    return pl.concat([by_code, by_card], how="diagonal").unique(
        ["scope", "task"], keep="first", maintain_order=True
    )


def _decided(
    defects: pl.DataFrame,
    links: pl.DataFrame,
    scopes: pl.DataFrame,
    fitting: Fitting,
    intake: Intake,
) -> pl.DataFrame:
    """`defect, task, related, date, severity` for each link that a defect of the records meets."""
    numbers = {
        key: n for n, key in enumerate(intake.tasks.keys) if n < intake.listed or n in intake.parts
    }
    task = pl.col("task_key").replace_strict(numbers, default=None, return_dtype=pl.UInt32)
    links = links.select(*_PLACE, "key", "related", given="severity", task=task)
    _tell(links.filter(pl.col("task").is_null()), "of tasks that are not in the task list", intake)
    links, loose = links.drop_nulls("task"), defects.drop_nulls("key")
    _tell(
        links.join(loose, on="key", how="anti"),
        "of defects that the records don't have, or that need no link",
        intake,
    )
    met = links.join(loose.select("key", "defect", "scope", "tail", "date", "severity"), on="key")
    met, left = fitting.to_parts(met.with_columns(own=pl.col("task")))
    outside = fitting.is_outside(met)
    _tell(
        pl.concat([left, met.filter(outside)]).filter("related"),
        "of aircraft that the task doesn't fit",
        intake,
    )
    # A link that names a part outranks one that names the task that was split.
    met = met.filter(~outside).sort(pl.col("own") != pl.col("task"), *_PLACE)
    met = met.unique(["defect", "task"], keep="first", maintain_order=True)
    met = met.join(scopes.select("scope", "task", card="date"), on=("scope", "task"), how="left")
    return met.select(
        "defect",
        "task",
        "related",
        date=pl.coalesce("card", "date"),
        severity=pl.coalesce("given", "severity"),
    )


def _tell(links: pl.DataFrame, which: str, intake: Intake) -> None:
    by_file = links.group_by("file").agg(first=pl.col("row").min(), count=pl.col("row").n_unique())
    for file, row, count in by_file.rows():
        message = f"left out {rows_in_words(count)} {which}"
        hint = "correct or delete them; `mxrules link` offers each defect that is still undecided"
        intake.notices.append(Problem(intake.flaws.place(file, row), message, hint))
