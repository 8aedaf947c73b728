"""The workbook in which the committee says which defects are related to which tasks."""

import io
from dataclasses import dataclass
from datetime import datetime, time
from enum import IntEnum
from typing import Any

import polars as pl
from xlsxwriter import Workbook

from mxrules.model.facts import Action
from mxrules.model.records import Records
from mxrules.read.tables.records.candidates import MAX_COUNTED, undecided
from mxrules.read.tables.records.links import ata_as_written
from mxrules.read.tables.records.listing import Listed
from mxrules.report.formats.workbook import write_text
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review
from mxrules.reviewing.undecided import stake_sentences
from mxrules.wording.phrases import say

_WIDTHS = {
    "task": 18, "task title": 40, "text": 50, "related": 10, "severity": 11, "note": 20,
    "logged as": 11, "at stake": 45, "matched by": 13, "tail": 11, "date": 12, "report": 13,
    "work_order": 13, "ata": 11, "zone": 8, "impact": 14, "source row": 28,
}  # fmt: skip
"""The columns that are read back have the names of the links table, in any wording."""
_TO_FILL = ("related", "severity", "note")
_CHOICES = {"related": ["yes", "no"], "severity": ["minor", "major"]}
_MATCHES = ("card", "section", "chapter", "zone", "no chapter")


class Weight(IntEnum):
    """What turns on a task's undecided defects, the most first."""

    TIGHTENING = 0
    RELAXATION = 1
    TOO_MANY_TO_TELL = 2
    NOTHING = 3


@dataclass(frozen=True)
class OpenTask:
    weight: Weight
    count: int
    recommendation: Recommendation


def open_tasks(review: Review) -> list[OpenTask]:
    """Those with undecided defects. Of equal weight, the one that is soonest settled is first."""
    counts = review.program.records.undecided if review.program.records else {}
    found = [
        OpenTask(_weight(each, counts[each.task.key]), counts[each.task.key], each)
        for each in review.tasks
        if each.task.key in counts
    ]
    return sorted(found, key=lambda each: (each.weight, each.count, each.recommendation.task.key))


def _weight(recommendation: Recommendation, count: int) -> Weight:
    if stake := recommendation.case.stake:
        tightens = stake.related.action in (Action.SHORTEN, Action.REFER, Action.REDESIGN)
        return Weight.TIGHTENING if tightens else Weight.RELAXATION
    return Weight.TOO_MANY_TO_TELL if count > MAX_COUNTED else Weight.NOTHING


def link_workbook(review: Review, tasks: list[OpenTask], most: int) -> tuple[bytes, int]:
    """The workbook of the first `most` candidates, and how many rows it has."""
    program, content = review.program, io.BytesIO()
    assert program.records is not None
    with program.branding.wording.in_force(), Workbook(content, {"in_memory": True}) as book:
        rows = _candidates(program.records, tasks, most)
        book.set_properties({"created": datetime.combine(program.file.as_of, time())})
        _fill(book, book.add_worksheet("links"), rows)
        guide, wrapped = book.add_worksheet("guide"), book.add_format({"text_wrap": True})
        guide.set_column(0, 0, 110)
        lines = [
            say("links.guide.related"),
            say("links.guide.severity"),
            say("links.guide.undecided"),
            say("links.guide.read"),
            say("links.guide.left", shown=rows.height, left=sum(each.count for each in tasks)),
            *([say("links.guide.simulated")] if program.file.simulated else []),
        ]
        for row, line in enumerate(lines):
            write_text(guide, row, 0, line, wrapped)
    return content.getvalue(), rows.height


def _candidates(records: Records, tasks: list[OpenTask], most: int) -> pl.DataFrame:
    assert records.defects is not None
    numbers = {key: number for number, key in enumerate(records.task_keys)}
    chosen, room = [], most
    for each in tasks:
        if room > 0:
            chosen.append((numbers[each.recommendation.task.key], *_about(each)))
            room -= each.count
    names = dict.fromkeys(("id", "task title", "at stake", "own"), pl.String)
    about = pl.DataFrame(chosen, {"task": pl.UInt32, **names}, orient="row").with_row_index("turn")
    pairs = undecided(records, about["task"].to_list())
    rows = records.defects.rows[pairs["defect"]].with_columns(pairs).join(about, on="task")
    own, code = pl.col("own"), pl.col("ata")
    match = (
        pl.when("scheduled").then(0)
        .when((code.str.len_chars() > 2) & (own.str.head(3) == code.str.head(3))).then(1)
        .when(own.str.head(2) == code.str.head(2)).then(2)
        .when((own != "") | pl.col("zone").is_not_null()).then(3)
        .otherwise(4)
    )  # fmt: skip
    rows = rows.with_columns(match=match).sort(
        "turn", -pl.col("severity").cast(pl.Int8), "match", "date", "key"
    )
    grade = pl.when("graded").then(pl.lit(pl.Series(["", "minor", "major"])).gather("severity"))
    file = pl.lit(pl.Series(records.files)).gather("file")
    rows = rows.unique(["key", "task"], keep="first", maintain_order=True).with_columns(
        grade.alias("logged as"),
        pl.lit(pl.Series(_MATCHES)).gather("match").alias("matched by"),
        pl.format("{}:{}", file, "row").alias("source row"),
        *(pl.lit(None).alias(name) for name in _TO_FILL),
        task="id",
        tail=pl.lit(records.aircraft["tail"]).gather("tail"),
        ata=ata_as_written(),
    )
    return rows.head(most).select(pl.col(list(_WIDTHS)).cast(pl.String))


def _about(each: OpenTask) -> tuple[str, str, str, str]:
    task, stake = each.recommendation.task, each.recommendation.case.stake
    if stake:
        said = " ".join(stake_sentences(stake))
    else:
        said = say("links.no_stake" if each.weight is Weight.NOTHING else "links.too_many")
    text = "\n".join(filter(None, (task.title, task.description)))
    return task.id, text, said, Listed.of(task).ata


def _fill(book: Workbook, sheet: Any, rows: pl.DataFrame) -> None:
    as_text = {"num_format": "@", "quote_prefix": True, "text_wrap": True, "valign": "top"}
    shown = book.add_format(as_text)
    to_fill = book.add_format({"num_format": "@", "valign": "top", "bg_color": "#FFF8DC"})
    heading = book.add_format({"bold": True, "bg_color": "#EEF3F9", "bottom": 1})
    for column, (name, width) in enumerate(_WIDTHS.items()):
        sheet.set_column(column, column, width, to_fill if name in _TO_FILL else None)
        write_text(sheet, 0, column, name, heading)
        for row, text in enumerate(rows[name], 1):
            if text:
                write_text(sheet, row, column, text, shown)
        if name in _CHOICES:
            choices = {"validate": "list", "source": _CHOICES[name]}
            sheet.data_validation(1, column, max(rows.height, 1), column, choices)
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, rows.height, len(_WIDTHS) - 1)
