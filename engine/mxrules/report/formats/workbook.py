"""The task table as a workbook, for a planning system to import."""

import io
from collections.abc import Iterator
from datetime import datetime, time
from typing import Any, NamedTuple

from xlsxwriter import Workbook

from mxrules.model.facts import Action
from mxrules.model.quantities import Interval, Unit
from mxrules.problems import printable
from mxrules.report import answer as wording
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review
from mxrules.shipped import VERSION

_LONGEST_CELL = 32_767
_WIDEST_COLUMN = 70

Value = str | float | None


class _Styles(NamedTuple):
    heading: Any
    text: Any


def task_workbook(review: Review) -> bytes:
    file, content = review.program.file, io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        title = printable(f"{file.name}, revision {file.revision}")
        book.set_properties({"title": title, "created": datetime.combine(file.as_of, time())})
        styles = _Styles(
            heading=book.add_format({"bold": True, "bg_color": "#EEF3F9", "bottom": 1}),
            # As text, `=1+1` and `007` stay as they are even once someone edits the cell.
            text=book.add_format({"num_format": "@", "quote_prefix": True}),
        )
        rows = [dict(_task_cells(each, file.simulated)) for each in review.tasks]
        tasks = book.add_worksheet("Tasks")
        _fill(tasks, [list(rows[0]), *(list(row.values()) for row in rows)], styles)
        tasks.freeze_panes(1, 1)
        tasks.autofilter(0, 0, len(rows), len(rows[0]) - 1)
        tasks.repeat_rows(0)
        _fill(book.add_worksheet("About"), _about(review), styles)
    return content.getvalue()


def _task_cells(decided: Recommendation, all_simulated: bool) -> Iterator[tuple[str, Value]]:
    task, verdict = decided.task, decided.verdict
    made = verdict.disposition
    yield "Task", task.id
    yield "Title", task.title
    yield "Type", task.type
    yield "Category", decided.category
    yield "Source", task.source
    yield "Recommended action", decided.action
    yield "Decided action", verdict.action
    yield "Decided type", verdict.new_type or task.type
    yield "Disposition", "stale" if verdict.stale else (made.decision if made else None)
    yield "Route", verdict.route
    # An interval that isn't in figures, such as a note, is shown for as long as it stands.
    written = "" if task.proposed else str(task.interval or "")
    yield "Today", str(decided.current or written)
    for name, action, interval in (
        ("Recommended", decided.action, decided.recommended),
        ("Decided", verdict.action, verdict.interval),
    ):
        yield name, str(interval or ("" if action is Action.CANCEL else written))
    yield from _by_unit("Today", decided.current)
    yield from _by_unit("Recommended", decided.recommended)
    yield from _by_unit("Decided", verdict.interval)
    yield "Simulated", _yes_no(all_simulated or _is_simulated(decided))
    yield "Answer", f"{wording.answer(decided)} {wording.verdict_sentence(decided)}".strip()


def _by_unit(name: str, interval: Interval | None) -> Iterator[tuple[str, Value]]:
    """Every unit has its column, used or not, so that an import's mapping never changes."""
    amounts = {term.unit: term.amount for term in interval or ()}
    return ((f"{name} {unit}", amounts.get(unit)) for unit in Unit)


def _is_simulated(decided: Recommendation) -> bool:
    return bool(decided.task.evidence and decided.task.evidence.simulated)


def _yes_no(answer: bool) -> str:
    return "yes" if answer else "no"


def _about(review: Review) -> list[list[Value]]:
    file = review.program.file
    return [
        ["Programme", file.name],
        ["Revision", file.revision],
        ["As of", str(file.as_of)],
        ["Covers", review.part or "the whole programme"],
        ["Simulated data", _yes_no(file.simulated or any(map(_is_simulated, review.tasks)))],
        ["Approval", "This table is not approved without the dossier's approval sheet."],
        ["Intervals", "Where an interval has several units, the first to be reached counts."],
        ["Decided", "The committee's disposition; with none, or a stale one, see the answer."],
        ["Written by", f"mxrules {VERSION}"],
    ]


def _fill(sheet: Any, rows: list[list[Value]], styles: _Styles) -> None:
    for row, values in enumerate(rows):
        for column, value in enumerate(values):
            if isinstance(value, int | float):
                sheet.write_number(row, column, value)
            elif value:
                _write_text(sheet, row, column, value, styles.text if row else styles.heading)
    for column, cells in enumerate(zip(*rows, strict=True)):
        longest = max(len(str(cell or "")) for cell in cells)
        sheet.set_column(column, column, min(longest, _WIDEST_COLUMN) + 3)


def _write_text(sheet: Any, row: int, column: int, value: str, style: Any) -> None:
    """Never `write`, which takes text for a formula or a link."""
    text = printable(str(value))[:_LONGEST_CELL]
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter copies such a string into the file as XML. In pieces, it is escaped.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)
