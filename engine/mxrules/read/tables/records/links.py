"""The committee's table of links: which defects are related to which tasks."""

from collections.abc import Callable, Sequence

import polars as pl

from mxrules.model.task import match_key
from mxrules.problems import InputError, Location, Problem, Problems
from mxrules.read.tables.cells import dates
from mxrules.read.tables.cells.grid import folded, means_nothing
from mxrules.read.tables.cells.headers import Layout
from mxrules.read.tables.cells.table import MAX_LISTED, Table, distinct_texts, misshapen_rows
from mxrules.read.tables.records.details import link_key, plain
from mxrules.read.tables.records.layouts import GRADE_WORDS, Grade
from mxrules.read.tables.records.listing import ata_in_cell

COLUMNS = (
    "tail",
    "date",
    "report",
    "work_order",
    "ata",
    "text",
    "task",
    "related",
    "severity",
    "note",
)
LAYOUT = Layout(
    "a links table",
    dict.fromkeys(COLUMNS, "") | {"severity": "grade", "text": "defect"},
    required=("tail", "date", "task", "related"),
    may_be_cut=("severity", "note"),
)
NO_LINKS = pl.DataFrame(
    schema=dict.fromkeys((*COLUMNS, "key", "task_key"), pl.String)
    | {"date": pl.Date, "related": pl.Boolean, "severity": pl.UInt8, "row": pl.UInt32}
)
_ANSWERS = {
    **dict.fromkeys(("yes", "y", "true", "related"), True),
    **dict.fromkeys(("no", "n", "false", "unrelated", "not related"), False),
}
_GUARDED = r"^'([=+@-])"
"""What would pass for a formula is written with a mark before it."""
_WORDS = ("tail", "report", "work_order", "text", "task", "note")


def read_links(table: Table) -> pl.DataFrame:
    """The `COLUMNS`, `key`, `task_key` and `row`.

    `related` is null if undecided, and `severity` is null to keep the grade that was logged. The
    table is the committee's own, so a row that can't be read is refused.
    """
    problems = Problems()
    problems.found += misshapen_rows(table).values()
    problems.raise_if_any()
    words = {name: plain(table.cells(name)).str.replace(_GUARDED, "$1") for name in _WORDS}
    rows = pl.DataFrame(words).with_columns(
        table.rows["row"],
        dates.read_dates(table, ("date",))["date"],
        ata=_read(table, "ata", lambda text: ata_in_cell(text) or None, pl.String()),
        related=_read(table, "related", lambda text: _ANSWERS.get(folded(text)), pl.Boolean()),
        severity=_read(table, "severity", _grade, pl.UInt8()),
        tail_key=_keys(words["tail"]),
        task_key=_keys(words["task"]),
    )
    for column, wrong, cause, hint in _tests(table):
        for index in rows.select(wrong.fill_null(False).arg_true()).to_series().head(MAX_LISTED):
            problems.found.append(table.problem(index, column, cause, hint))
    problems.raise_if_any()
    return rows.with_columns(
        key=link_key(), date=pl.when(pl.col("date") != dates.UNREADABLE).then("date")
    ).select(NO_LINKS.columns)


def ata_as_written() -> pl.Expr:
    """In a form that a spreadsheet takes for neither a number nor a date."""
    code = pl.col("ata")
    return pl.format("ATA {}-{}", code.str.head(2), code.str.slice(2)).str.strip_suffix("-")


def _keys(names: pl.Series) -> pl.Series:
    texts, codes = distinct_texts(names.fill_null(""))
    return pl.Series(list(map(match_key, texts)), dtype=pl.String).gather(codes)


def _grade(text: str) -> int | None:
    return GRADE_WORDS.get(folded(text).removesuffix("."), Grade.NONE).value or None


def _read(
    table: Table, column: str, parse: Callable[[str], object], kind: pl.DataType
) -> pl.Series:
    texts, codes = distinct_texts(table.cells(column))
    return pl.Series([parse(text) for text in texts], dtype=kind).gather(codes)


def _tests(table: Table) -> list[tuple[str, pl.Expr, str, str]]:
    def filled(column: str) -> pl.Expr:
        return pl.lit(_read(table, column, lambda text: not means_nothing(text), pl.Boolean()))

    decided, day = pl.col("related").is_not_null(), pl.col("date")
    by_day = decided & pl.col("work_order").is_null()
    no_code = filled("ata") & pl.col("ata").is_null() & pl.col("report").is_null()
    return [
        ("related", filled("related") & ~decided, "not yes or no", "leave it empty if undecided"),
        (
            "related",
            filled("severity") & ~filled("related"),
            "but the row has a grade",
            "write yes or no",
        ),
        (
            "severity",
            filled("severity") & pl.col("severity").is_null(),
            "not minor or major",
            "leave it empty to keep the grade that was logged",
        ),
        ("task", decided & pl.col("task").is_null(), "but each link needs its task", "fill it in"),
        (
            "tail",
            by_day & pl.col("tail").is_null(),
            "but each link needs its aircraft",
            "fill it in",
        ),
        (
            "date",
            by_day & (day == dates.UNREADABLE).fill_null(True),
            "which is not a date",
            dates.HOW_TO_WRITE,
        ),
        ("ata", decided & no_code, "which is not an ATA code", "write it like ATA 29-11"),
    ]


def refuse_contradictions(links: pl.DataFrame, names: Sequence[str]) -> None:
    """Refuse two rows that decide one link differently. `file` is an index into `names`."""
    said = pl.struct("related", pl.when("related").then("severity"))
    first = {name: pl.col(name).first().over("key", "task_key") for name in ("file", "row")}
    differing = links.with_columns(first_file=first["file"], first_row=first["row"]).filter(
        said.ne_missing(said.first().over("key", "task_key"))
    )
    places = differing.select("file", "row", "first_file", "first_row").head(MAX_LISTED).rows()
    if places:
        raise InputError(
            *(
                Problem(
                    Location(names[file], row),
                    f"this row and {names[other]}:{its_row} decide the same link differently",
                    "keep the one that is right",
                )
                for file, row, other, its_row in places
            )
        )
