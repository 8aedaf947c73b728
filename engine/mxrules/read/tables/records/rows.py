"""Turns one file of records into typed rows, and flags the cells that can't be read."""

import polars as pl

from mxrules.problems import InputError, Problem, Problems
from mxrules.read.tables.cells import dates, numbers
from mxrules.read.tables.cells.grid import ROWS_AT_A_TIME, folded, means_nothing, shown
from mxrules.read.tables.cells.headers import missing_column, setting_at
from mxrules.read.tables.cells.numbers import Measure
from mxrules.read.tables.cells.table import (
    Table,
    distinct_texts,
    rows_in_words,
    unread_columns,
    unread_titles,
)
from mxrules.read.tables.records.details import details, order_keys, plain
from mxrules.read.tables.records.flaws import Origin, quoted
from mxrules.read.tables.records.intake import Intake
from mxrules.read.tables.records.layouts import (
    GRADE_COLUMN,
    GRADE_WORDS,
    LAYOUTS,
    METERS,
    SELDOM_KEPT,
    UNRELATED,
    Grade,
    Kind,
)
from mxrules.read.tables.records.listing import ata_in_cell, zones_in
from mxrules.read.tables.records.traits import traits

_MEASURES = {"hours": Measure.HOURS, "cycles": Measure.WHOLE}
_DATES = {
    Kind.AIRCRAFT: ("in_service", "records_from", "retired"),
    Kind.STORAGE: ("from", "to"),
}


def typed_rows(table: Table, kind: Kind, intake: Intake) -> pl.DataFrame:
    """The rows that aren't excluded. Those with an unreadable cell are marked `flawed`.

    `tail` and `task` are numbers of `intake`'s names. A row is `adrift` where its cells may have
    slid into the wrong columns.
    """
    _check_columns(table, kind, intake)
    rows = table.rows.select("row").with_columns(
        file=pl.lit(len(intake.flaws.origins), pl.UInt16),
        kind=pl.lit(kind.value, pl.UInt8),
        tail=intake.tails.of(table.cells("tail")),
        task=intake.tasks.of(table.cells("task")),
    )
    intake.flaws.origins.append(Origin(table.name, table.header))
    intake.notices += table.notices
    if any(name not in table for name in LAYOUTS[kind].aliases if name not in SELDOM_KEPT):
        intake.notices += unread_columns(table)
    problems, exclusions = Problems(), intake.exclusions
    taken = exclusions.match(table.name, kind, rows)
    with problems.gathering():
        rows = rows.with_columns(grade=_grades(table, kind, intake))
    with problems.gathering():
        columns = _DATES.get(kind, ("date",))
        rows = rows.hstack(dates.read_dates(table, columns, taken.is_not_null()))
        if exclusions.any_by_date:
            taken = exclusions.match(table.name, kind, rows)
    with problems.gathering():
        rows = rows.hstack(numbers.read_numbers(table, _MEASURES, taken.is_not_null()))
    problems.raise_if_any()
    if kind is Kind.AIRCRAFT:
        rows = rows.hstack(traits(table))
    ata = _ata(table)
    if kind is Kind.EVENTS:
        scoped = intake.scopes.assign(table, rows["task"])
        rows, ata = rows.with_columns(scoped["task"]), scoped["ata"]
        intake.notices += _unread_zones(table)
    exclusions.count(table.name, kind, rows, taken)
    kept = taken.is_null()
    rows = _judge_cells(table, kind, rows, kept, intake)
    if kind in GRADE_COLUMN and (kind is not Kind.INSPECTIONS or "text" in table):
        faulty = kept & (rows["grade"] != Grade.NONE.value)
        own = details(table, faulty).with_columns(ata=ata if ata is None else ata.filter(faulty))
        own = rows.select("file", "row").filter(faulty).hstack(own.cast(pl.String))
        intake.details.append(own.drop_nulls("text") if kind is Kind.INSPECTIONS else own)
    if kind is Kind.FINDINGS:
        rows = rows.with_columns(number=order_keys(table.cells("work_order")))
    elif kind is Kind.INSPECTIONS and intake.orders is not None and "work_order" in table:
        intake.cards.append(_cards(table, rows, taken, intake.orders))
    return rows.filter(kept)


def _check_columns(table: Table, kind: Kind, intake: Intake) -> None:
    """Refuse a table that lacks a column, and the other that would have made up for it."""
    pairs = {
        Kind.INSPECTIONS: [("work_order", "finding")],
        Kind.EVENTS: [("task", "ata"), ("severity", "ata")],
    }
    place, spare = table.place(table.header.at.row), unread_titles(table)
    lacking = [
        name for name, other in pairs.get(kind, ()) if name not in table and other not in table
    ]
    if lacking:
        raise InputError(*(missing_column(place, name, spare) for name in lacking))


def _ata(table: Table) -> pl.Series | None:
    if "ata" not in table:
        return None
    texts, codes = distinct_texts(table.cells("ata"))
    return pl.Series([ata_in_cell(text) or None for text in texts], dtype=pl.String).gather(codes)


def _unread_zones(table: Table) -> list[Problem]:
    if "zone" not in table:
        return []
    texts, codes = distinct_texts(table.cells("zone"))
    unread = [n for n, text in enumerate(texts) if not (means_nothing(text) or zones_in(text))]
    found = codes.is_in(unread).arg_true()
    cause = f"which is no zone, so no zonal task counts the defect ({rows_in_words(len(found))})"
    hint = "write a number like 131, or map the words with `values: {zone: {WORDS: 131}}`"
    return [table.problem(index, "zone", cause, hint) for index in found.head(1)]


def _cards(
    table: Table, rows: pl.DataFrame, taken: pl.Series, orders: pl.DataFrame
) -> pl.DataFrame:
    """The rows whose work order a finding names. A batch at a time, to keep the memory small."""
    every = rows.select(
        "file", "row", "task", "tail", "date", number=table.cells("work_order"), excluded=taken
    )
    batches = (
        batch.with_columns(number=order_keys(batch["number"]))
        for batch in list(every.iter_slices(4 * ROWS_AT_A_TIME)) or [every]
    )
    return pl.concat(batch.join(orders, on="number").drop("number") for batch in batches)


def _grades(table: Table, kind: Kind, intake: Intake) -> pl.Series:
    if kind not in GRADE_COLUMN or (kind is Kind.INSPECTIONS and "finding" not in table):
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
    clean = kind is not Kind.EVENTS or any(not GRADE_WORDS[folded(m)] for m in meanings.values())
    words = {
        word: grade for word, grade in GRADE_WORDS.items() if grade or clean or word in UNRELATED
    }
    texts, codes = distinct_texts(table.cells(column))
    grades = [words.get(folded(text).removesuffix("."), Grade.UNKNOWN).value for text in texts]
    found = pl.Series(grades, dtype=pl.UInt8).gather(codes)
    if kind is Kind.INSPECTIONS and intake.orders is not None and "work_order" in table:
        # The findings table speaks for a card that has a work order and says nothing itself.
        silent = _empty(table, column) & ~_empty(table, "work_order")
        found = found.set(silent, Grade.NONE.value)
    return found


def _empty(table: Table, column: str) -> pl.Series:
    return plain(table.cells(column)).is_null()


def _tests(
    table: Table, kind: Kind, rows: pl.DataFrame, intake: Intake
) -> list[tuple[str, pl.Expr, str, str]]:
    """For each way that a cell can be wrong: its column, the test, the cause and the cure."""
    tests = [("tail", pl.col("tail") == 0, "but each row needs its aircraft", "fill it in")]
    for index, name in enumerate(_DATES.get(kind, ("date",))):
        wrong = (pl.col(name) == dates.UNREADABLE).fill_null(index == 0)
        tests.append((name, wrong, "which is not a date", dates.HOW_TO_WRITE))
    if kind is Kind.FINDINGS:  # It has its aircraft and its date from its card.
        tests = []
    for name in METERS:
        meter = pl.col(name)
        tests.append((name, meter.is_nan(), "which is not a number", numbers.HOW_TO_WRITE))
        tests.append((name, meter < 0, "but can't be negative", "give the total since new"))
        if kind is Kind.AIRCRAFT and (name == "hours" or rows[name].is_not_null().any()):
            tests.append((name, meter.is_null(), "but the aircraft needs its total", "fill it in"))
    if column := GRADE_COLUMN.get(kind):
        choices = "none, minor or major" if kind is Kind.INSPECTIONS else "minor or major"
        hint = f"beside `file:`, write `values: {{{column}: {{CODE: MEANING}}}}`, with {choices}"
        wrong = pl.col("grade") == Grade.UNKNOWN.value
        if kind is Kind.EVENTS:  # A defect that waits for its link may wait for its grade.
            loose = pl.col("task").is_in(list(intake.scopes.members))
            if "ata" in table:
                nowhere = (pl.col("task") == intake.listed) & (pl.col("grade") != Grade.NONE.value)
                cause = "and a defect with no task needs an ATA code"
                tests.append(("ata", nowhere, cause, "write one like 29 or 29-11"))
                loose |= nowhere
            wrong &= ~(loose & pl.lit(_empty(table, column)))
        tests.append((column, wrong, f"not {choices}", hint))
    return tests


def _judge_cells(
    table: Table, kind: Kind, rows: pl.DataFrame, kept: pl.Series, intake: Intake
) -> pl.DataFrame:
    misshapen = table.rows["misshapen"].is_not_null()
    shapeless = rows.hstack(table.rows.select("misshapen", "line")).filter(misshapen & kept)
    intake.flaws.add(shapeless, "", pl.col("misshapen"), table.reshape)
    for batch in (
        shapeless.iter_slices(ROWS_AT_A_TIME) if kind in (Kind.INSPECTIONS, Kind.EVENTS) else ()
    ):
        others = _other_tasks_named(batch, table.dialect.separator, intake)
        intake.flaws.add(others, "", pl.col("misshapen"), table.reshape)
    flawed, judged = misshapen, pl.lit(kept & ~misshapen)
    tests = _tests(table, kind, rows, intake)
    found = rows.select(**{str(n): t[1].fill_null(False) & judged for n, t in enumerate(tests)})
    for (column, _, cause, hint), wrong in zip(tests, found, strict=True):
        if wrong.any():
            bad = rows.with_columns(text=table.cells(column)).filter(wrong)
            said = pl.format("is {}, {}", quoted(pl.col("text")), pl.lit(cause))
            intake.flaws.add(bad, column, said, hint)
            flawed = flawed | wrong
    rows = rows.with_columns(flawed=flawed)
    if kind in _DATES:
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
