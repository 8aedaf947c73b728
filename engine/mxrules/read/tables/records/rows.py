"""Turns one file of records into typed rows, and flags the cells that can't be read."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import polars as pl

from mxrules.model.records import TRAITS, BadRow, Exclusion
from mxrules.problems import InputError, Problem, Problems
from mxrules.read.tables.cells import dates, numbers
from mxrules.read.tables.cells.grid import ROWS_AT_A_TIME, folded, shown
from mxrules.read.tables.cells.headers import setting_at
from mxrules.read.tables.cells.numbers import Measure
from mxrules.read.tables.cells.table import RESHAPE, Table, distinct_texts, unread_columns
from mxrules.read.tables.records.exclusions import Exclusions
from mxrules.read.tables.records.flaws import Flaws, Names, Origin, quoted
from mxrules.read.tables.records.layouts import (
    GRADE_COLUMN,
    GRADE_WORDS,
    LAYOUTS,
    METERS,
    Grade,
    Kind,
)
from mxrules.read.tables.records.traits import traits

_MEASURES = {"hours": Measure.HOURS, "cycles": Measure.WHOLE}
_AIRCRAFT_DATES = ("in_service", "records_from", "retired")


@dataclass
class Intake:
    """What the files of one fleet share while they are read."""

    tasks: Names
    """The task list's keys come first, then the empty key, then any others that rows name."""
    listed: int
    tails: Names
    exclusions: Exclusions
    flaws: Flaws = field(default_factory=Flaws)
    notices: list[Problem] = field(default_factory=list)
    broken_off: list[BadRow] = field(default_factory=list)

    @classmethod
    def of(cls, task_keys: Sequence[str], exclusions: Sequence[Exclusion]) -> "Intake":
        tasks, tails = Names([*task_keys, ""]), Names([""])
        return cls(tasks, len(task_keys), tails, Exclusions(exclusions, tails, tasks))


def typed_rows(table: Table, kind: Kind, intake: Intake) -> pl.DataFrame:
    """The rows that aren't excluded. Those with an unreadable cell are marked `flawed`.

    `tail` and `task` are numbers of `intake`'s names. A row is `adrift` where its cells may have
    slid into the wrong columns.
    """
    rows = table.rows.select("row").with_columns(
        file=pl.lit(len(intake.flaws.origins), pl.UInt16),
        kind=pl.lit(kind.value, pl.UInt8),
        tail=intake.tails.of(table.cells("tail")),
        task=intake.tasks.of(table.cells("task")),
    )
    intake.flaws.origins.append(Origin(table.name, table.header))
    intake.notices += table.notices
    if any(name not in table for name in LAYOUTS[kind].aliases if name not in TRAITS):
        intake.notices += unread_columns(table)
    problems, exclusions = Problems(), intake.exclusions
    taken = exclusions.match(table.name, kind, rows)
    with problems.gathering():
        rows = rows.with_columns(grade=_grades(table, kind))
    with problems.gathering():
        columns = _AIRCRAFT_DATES if kind is Kind.AIRCRAFT else ("date",)
        rows = rows.hstack(dates.read_dates(table, columns, taken.is_not_null()))
        if exclusions.any_by_date:
            taken = exclusions.match(table.name, kind, rows)
    with problems.gathering():
        rows = rows.hstack(numbers.read_numbers(table, _MEASURES, taken.is_not_null()))
    problems.raise_if_any()
    if kind is Kind.AIRCRAFT:
        rows = rows.hstack(traits(table))
    exclusions.count(table.name, kind, rows, taken)
    rows = _judge_cells(table, kind, rows, taken.is_null(), intake)
    return rows.filter(taken.is_null())


def _grades(table: Table, kind: Kind) -> pl.Series:
    if kind not in GRADE_COLUMN:
        return pl.zeros(table.rows.height, pl.UInt8, eager=True)
    column = GRADE_COLUMN[kind]
    meanings = table.source.values.get(column, {})
    if wrong := [code for code, meant in meanings.items() if folded(meant) not in GRADE_WORDS]:
        raise InputError(
            *(
                Problem(
                    setting_at(table.source, table.name, "values", column, code),
                    f"the {column} {shown(code)} can't mean {shown(meanings[code])}",
                    "use none, minor or major",
                )
                for code in wrong
            )
        )
    # An event is a fault, unless the programme's own map says that some are not.
    clean = kind is Kind.INSPECTIONS or any(not GRADE_WORDS[folded(m)] for m in meanings.values())
    words = {word: grade for word, grade in GRADE_WORDS.items() if grade or clean}
    texts, codes = distinct_texts(table.cells(column))
    grades = [words.get(folded(text).removesuffix("."), Grade.UNKNOWN).value for text in texts]
    return pl.Series(grades, dtype=pl.UInt8).gather(codes)


def _tests(kind: Kind, rows: pl.DataFrame) -> list[tuple[str, pl.Expr, str, str]]:
    """For each way that a cell can be wrong: its column, the test, the cause and the cure."""
    tests = [("tail", pl.col("tail") == 0, "but each row needs its aircraft", "fill it in")]
    for name in ("date", *_AIRCRAFT_DATES):
        if name in rows:
            unreadable = pl.col(name) == dates.UNREADABLE
            wrong = unreadable.fill_null(name in ("date", "in_service"))
            tests.append((name, wrong, "which is not a date", dates.HOW_TO_WRITE))
    for name in METERS:
        meter = pl.col(name)
        tests.append((name, meter.is_nan(), "which is not a number", numbers.HOW_TO_WRITE))
        tests.append((name, meter < 0, "but can't be negative", "give the total since new"))
        if kind is Kind.AIRCRAFT and (name == "hours" or rows[name].is_not_null().any()):
            tests.append((name, meter.is_null(), "but the aircraft needs its total", "fill it in"))
    if column := GRADE_COLUMN.get(kind):
        choices = "none, minor or major" if kind is Kind.INSPECTIONS else "minor or major"
        hint = f"beside `file:`, write `values: {{{column}: {{CODE: MEANING}}}}`, with {choices}"
        tests.append((column, pl.col("grade") == Grade.UNKNOWN.value, f"not {choices}", hint))
    return tests


def _judge_cells(
    table: Table, kind: Kind, rows: pl.DataFrame, kept: pl.Series, intake: Intake
) -> pl.DataFrame:
    misshapen = table.rows["misshapen"].is_not_null()
    shapeless = rows.hstack(table.rows.select("misshapen", "line")).filter(misshapen & kept)
    intake.flaws.add(shapeless, "", pl.col("misshapen"), RESHAPE)
    for batch in shapeless.iter_slices(ROWS_AT_A_TIME) if kind in GRADE_COLUMN else ():
        others = _other_tasks_named(batch, table.dialect.separator, intake)
        intake.flaws.add(others, "", pl.col("misshapen"), RESHAPE)
    flawed = misshapen
    for column, test, cause, hint in _tests(kind, rows):
        wrong = rows.select(test.fill_null(False)).to_series() & kept & ~misshapen
        if wrong.any():
            bad = rows.with_columns(text=table.cells(column)).filter(wrong)
            said = pl.format("is {}, {}", quoted(pl.col("text")), pl.lit(cause))
            intake.flaws.add(bad, column, said, hint)
            flawed = flawed | wrong
    rows = rows.with_columns(flawed=flawed)
    if kind is Kind.AIRCRAFT:
        return rows
    grade = pl.when(misshapen).then(Grade.UNKNOWN.value).otherwise("grade").cast(pl.UInt8)
    undated = (pl.col("date") == dates.UNREADABLE).fill_null(True)
    return rows.with_columns(grade=grade, adrift=undated & (grade == Grade.UNKNOWN.value))


def _other_tasks_named(rows: pl.DataFrame, separator: str, intake: Intake) -> pl.DataFrame:
    """A misshapen row may be two rows run together, so it holds every task that it names."""
    listed = pl.Series(intake.tasks.keys[: intake.listed], dtype=pl.String)
    cell = pl.element().str.strip_chars(' "\t\u00a0')
    cells = pl.col("line").str.to_uppercase().str.split(separator)
    named = rows.with_columns(named=cells.list.eval(cell.filter(cell.is_in(listed.implode()))))
    named = named.filter(pl.col("named").list.len() > 0).explode("named")
    named = named.with_columns(named=intake.tasks.of(named["named"]))
    return named.filter(pl.col("named") != pl.col("task")).with_columns(task="named")
