"""The task table as a workbook, for a planning system to import."""

import io
from collections.abc import Iterator, Mapping
from datetime import date, datetime, time
from typing import Any, NamedTuple
from zipfile import ZipFile, ZipInfo

from xlsxwriter import Workbook
from xlsxwriter.exceptions import DuplicateWorksheetName, InvalidWorksheetName

from mxrules.model.facts import Action
from mxrules.model.quantities import Interval, Unit
from mxrules.problems import NOWHERE, InputError, Problem, printable
from mxrules.report import answer
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.first_test import decided_threshold, recommended_threshold
from mxrules.reviewing.result import Review
from mxrules.shipped import VERSION
from mxrules.wording.catalogue import wording_in_force
from mxrules.wording.phrases import say, worded
from mxrules.wording.terms import term

_LONGEST_CELL = 32_767
_WIDEST_COLUMN = 70
_ABOUT = "workbook.sheets.about"

Value = str | float | None


class _Styles(NamedTuple):
    heading: Any
    text: Any


def task_workbook(review: Review) -> bytes:
    file = review.program.file
    rows = [list(_task_cells(each, file.simulated)) for each in review.tasks]
    headings: list[Value] = [heading for heading, _ in rows[0]]
    tasks = [headings, *([value for _, value in row] for row in rows)]
    title = say("workbook.title", programme=file.name, revision=file.revision)
    sheets = {"workbook.sheets.tasks": tasks, _ABOUT: _about(review)}
    return sheets_workbook(title, file.as_of, sheets)


def sheets_workbook(title: str, day: date, sheets: Mapping[str, list[list[Value]]]) -> bytes:
    """`sheets` are by the wording's key for their names, and begin with their headings."""
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": printable(title), "created": datetime.combine(day, time())})
        styles = _Styles(
            heading=book.add_format({"bold": True, "bg_color": "#EEF3F9", "bottom": 1}),
            # As text, `=1+1` and `007` stay as they are even once someone edits the cell.
            text=book.add_format({"num_format": "@", "quote_prefix": True}),
        )
        for key, rows in sheets.items():
            sheet = _add_sheet(book, key)
            _fill(sheet, rows, styles)
            if key != _ABOUT:
                sheet.freeze_panes(1, 1)
                sheet.autofilter(0, 0, len(rows) - 1, len(rows[0]) - 1)
                sheet.repeat_rows(0)
    return _repacked(content)


def _repacked(content: io.BytesIO) -> bytes:
    """Not compressed, and with fixed headers: each system's zlib and zipfile write their own."""
    written = io.BytesIO()
    with ZipFile(content) as parts, ZipFile(written, "w") as archive:
        for name in parts.namelist():
            entry = ZipInfo(name)
            entry.create_system = 0
            archive.writestr(entry, parts.read(name))
    return written.getvalue()


def _add_sheet(book: Workbook, key: str) -> Any:
    try:
        return book.add_worksheet(printable(say(key)))
    except (InvalidWorksheetName, DuplicateWorksheetName):
        entries = map(wording_in_force().entry, (key, "workbook.sheets.tasks"))
        place = next((entry.location for entry in entries if entry.location), NOWHERE)
        hint = "give each sheet its own name of at most 31 characters, with none of [ ] : * ? / \\"
        raise InputError(Problem(place, "a workbook's sheet can't have this name", hint)) from None


def _task_cells(recommendation: Recommendation, all_simulated: bool) -> Iterator[tuple[str, Value]]:
    task, verdict = recommendation.task, recommendation.verdict
    made = verdict.disposition
    yield say("workbook.columns.task"), task.id
    yield say("workbook.columns.title"), task.title
    yield say("workbook.columns.type"), task.type
    yield say("workbook.columns.category"), recommendation.category
    yield say("workbook.columns.source"), task.source
    yield (
        say("workbook.columns.recommended_action"),
        say(f"workbook.actions.{recommendation.action}"),
    )
    yield say("workbook.columns.committee_action"), say(f"workbook.actions.{verdict.action}")
    yield say("workbook.columns.committee_type"), verdict.new_type or task.type
    disposition = "stale" if verdict.stale else (made.decision if made else None)
    yield (
        say("workbook.columns.disposition"),
        disposition and say(f"workbook.dispositions.{disposition}"),
    )
    yield say("workbook.columns.route"), verdict.route and term(verdict.route)
    # An interval that isn't in figures, such as a note, is shown for as long as it stands.
    written = "" if task.proposed else worded(task.interval or "")
    yield say("workbook.columns.today"), worded(recommendation.current or written)
    for name, action, interval in (
        (say("workbook.columns.recommended"), recommendation.action, recommendation.recommended),
        (say("workbook.columns.committee"), verdict.action, verdict.interval),
    ):
        yield name, worded(interval or ("" if action is Action.CANCEL else written))
    yield from _by_unit(say("workbook.columns.today"), recommendation.current)
    yield from _by_unit(say("workbook.columns.recommended"), recommendation.recommended)
    yield from _by_unit(say("workbook.columns.committee"), verdict.interval)
    yield say("workbook.columns.simulated"), _yes_no(all_simulated or _is_simulated(recommendation))
    yield (
        say("workbook.columns.answer"),
        f"{answer.answer(recommendation)} {answer.verdict_sentence(recommendation)}".strip(),
    )
    yield (
        say("workbook.columns.recommended_threshold"),
        worded(recommended_threshold(recommendation) or ""),
    )
    yield (
        say("workbook.columns.committee_threshold"),
        worded(decided_threshold(recommendation) or ""),
    )


def _by_unit(name: str, interval: Interval | None) -> Iterator[tuple[str, Value]]:
    """Every unit has its column, used or not, so that an import's mapping never changes."""
    amounts = {term.unit: term.amount for term in interval or ()}
    return (
        (say("workbook.columns.in_unit", column=name, unit=unit), amounts.get(unit))
        for unit in Unit
    )


def _is_simulated(recommendation: Recommendation) -> bool:
    return bool(recommendation.task.evidence and recommendation.task.evidence.simulated)


def _yes_no(truth: bool) -> str:
    return say("common.yes" if truth else "common.no")


def _about(review: Review) -> list[list[Value]]:
    file = review.program.file
    return [
        [say("workbook.about.programme"), file.name],
        [say("workbook.about.revision"), file.revision],
        [say("workbook.about.as_of"), str(file.as_of)],
        [say("workbook.about.covers"), worded(review.part) or say("workbook.about.whole")],
        [
            say("workbook.about.simulated"),
            _yes_no(file.simulated or any(map(_is_simulated, review.tasks))),
        ],
        [say("workbook.about.approval.label"), say("workbook.about.approval.text")],
        [say("workbook.about.intervals.label"), say("workbook.about.intervals.text")],
        [say("workbook.about.committee.label"), say("workbook.about.committee.text")],
        [say("workbook.about.written_by"), f"mxrules {VERSION}"],
    ]


def _fill(sheet: Any, rows: list[list[Value]], styles: _Styles) -> None:
    for row, values in enumerate(rows):
        for column, value in enumerate(values):
            if isinstance(value, int | float):
                sheet.write_number(row, column, value)
            elif value:
                write_text(sheet, row, column, value, styles.text if row else styles.heading)
    for column, cells in enumerate(zip(*rows, strict=True)):
        longest = max(len(str(cell or "")) for cell in cells)
        sheet.set_column(column, column, min(longest, _WIDEST_COLUMN) + 3)


def write_text(sheet: Any, row: int, column: int, value: str, style: Any) -> None:
    """Never `write`, which takes text for a formula or a link."""
    text = printable(str(value))[:_LONGEST_CELL]
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter copies such a string into the file as XML. In pieces, it is escaped.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)
