"""Changes cells of a workbook by editing one sheet's XML. Every other part keeps its bytes.

A library that loads and saves a workbook drops what it doesn't know, such as charts and macros.
"""

import io
import math
import re
import zipfile
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

from mxrules.problems import Location, Problems
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.ods import is_ods
from mxrules.read.tables.cells.workbook import XlsxSheet, is_xls, sheets_of
from mxrules.revision.release.editing.csv_file import Cells
from mxrules.revision.release.editing.formulas import Address, Formulas, area, column_number
from mxrules.revision.release.editing.text import Splice, refuse, spliced

_CELL = re.compile(r"<((?:\w+:)?)c(\s[^>]*?)?(?:/>|>(.*?)</\1c>)", re.DOTALL)
_ADDRESS = re.compile(r"""\sr=["']([A-Z]+)(\d+)["']""")
_STYLE = re.compile(r"""\ss=["']\d+["']""")
_FORMULA = re.compile(r"<(?:\w+:)?f\b([^>]*)>([^<]*)")
_MERGED = re.compile(r"""mergeCell ref=["']([^"']+)""")
_DATA_END = re.compile(r"</((?:\w+:)?)sheetData>")


class _Cell(NamedTuple):
    start: int
    end: int
    prefix: str
    style: str
    formula: re.Match[str] | None


@dataclass(frozen=True)
class SheetEdit:
    sheet: str
    cells: Cells
    removed: Collection[int]
    """These rows are emptied, since deleting one would move what formulas and charts refer to."""
    read: Collection[int]
    """The columns that the task list is read from."""
    first_row: int
    decisive: Collection[int]
    """The columns in which a formula must be shown to follow no edited cell."""


def edit_workbook(file: SourceFile, edits: Sequence[SheetEdit]) -> bytes:
    """`edits` has one for each task list in the workbook, even where nothing in it changes."""
    if is_xls(file) or is_ods(file):
        hint = "save it as .xlsx or CSV, name that in program.yaml, and build again"
        refuse(Location(file.name), "a release can't write to this kind of workbook", hint)
    sheets = {each.sheet: each for each in sheets_of(file)}
    archive, written = zipfile.ZipFile(io.BytesIO(file.data)), io.BytesIO()
    parts: dict[str, str] = {}
    changed: set[Address] = set()
    for edit in (edit for edit in edits if edit.cells or edit.removed):
        sheet = sheets[edit.sheet]
        xml = parts.get(sheet.part) or archive.read(sheet.part).decode(errors="surrogateescape")
        rows = _cells_by_row(xml, sheet.name)
        texts = _new_texts(rows, edit)
        _check_unmerged(xml, texts, sheet.name)
        parts[sheet.part] = _edited(xml, rows, texts)
        changed |= {(edit.sheet, *cell) for cell in texts}
    _check_formulas(file, archive, sheets, edits, changed)
    if not parts:
        return file.data
    if any(name.startswith("_xmlsignatures/") for name in archive.namelist()):
        hint = "remove its digital signature, or keep the task list as CSV"
        refuse(Location(file.name), "an edit would break this workbook's signature", hint)
    with zipfile.ZipFile(written, "w") as copy:
        copy.comment = archive.comment
        for entry in archive.infolist():
            new = parts.get(entry.filename)
            copy.writestr(
                entry, new.encode(errors="surrogateescape") if new else archive.read(entry)
            )
    return written.getvalue()


def _check_formulas(
    file: SourceFile,
    archive: zipfile.ZipFile,
    sheets: Mapping[str, XlsxSheet],
    edits: Sequence[SheetEdit],
    changed: Collection[Address],
) -> None:
    """A spreadsheet works a formula out again when it is opened, and nobody has signed that."""
    try:
        formulas = Formulas(archive, {name: each.part for name, each in sheets.items()}, changed)
    except (ValueError, SyntaxError, KeyError):
        hint = "open it in a spreadsheet and save it again"
        refuse(Location(file.name), "this workbook's formulas can't be followed", hint)
    problems, hint = Problems(), "put its value in place of the formula, and build again"
    decisive = {(edit.sheet, at): edit.first_row for edit in edits for at in edit.decisive}
    removed = {(edit.sheet, row) for edit in edits for row in edit.removed}
    for address in sorted(formulas.cells):
        sheet, row, column = address
        place, cell = Location(sheets[sheet].name, row, column), f"{_letters(column)}{row}"
        if address in changed:
            problems.add(place, f"the cell {cell} must change, but a formula gives it", hint)
        elif (
            row >= decisive.get((sheet, column), math.inf)
            and (sheet, row) not in removed
            and (why := formulas.dependence(address))
        ):
            problems.add(place, f"the formula in {cell} {why}", hint)
        problems.raise_if_flooded()
    problems.raise_if_any()


def _new_texts(
    rows: Mapping[int, Mapping[int, _Cell]], edit: SheetEdit
) -> dict[tuple[int, int], str]:
    texts = {(row, at): text for row, new in edit.cells.items() for at, text in new.items()}
    for row in edit.removed:
        kept = {at for at, cell in rows[row].items() if cell.formula and at not in edit.read}
        texts |= {(row, at): "" for at in rows[row].keys() - kept}
    return texts


def _edited(
    xml: str, rows: Mapping[int, Mapping[int, _Cell]], texts: Mapping[tuple[int, int], str]
) -> str:
    splices = [_splice(rows[row], row, at, text) for (row, at), text in sorted(texts.items())]
    end = _DATA_END.search(xml)
    if end and _FORMULA.search(xml) and "sheetCalcPr" not in xml:  # their stored values are old
        splices.append(Splice(end.end(), end.end(), f'<{end[1]}sheetCalcPr fullCalcOnLoad="1"/>'))
    return spliced(xml, splices)


def _cells_by_row(xml: str, name: str) -> dict[int, dict[int, _Cell]]:
    rows: dict[int, dict[int, _Cell]] = {}
    for match in _CELL.finditer(xml):
        address, style = (pattern.search(match[2] or "") for pattern in (_ADDRESS, _STYLE))
        if address is None:
            hint = "open it in a spreadsheet and save it again"
            refuse(Location(name), "this sheet's cells carry no addresses", hint)
        cell = _Cell(*match.span(), match[1], style[0] if style else "", _FORMULA.search(match[0]))
        rows.setdefault(int(address[2]), {})[column_number(address[1])] = cell
    return rows


def _check_unmerged(xml: str, edited: Collection[tuple[int, int]], name: str) -> None:
    problems = Problems()
    merged = [over for text in _MERGED.findall(xml) if len((over := area(name, text)).rows) > 1]
    for row, column in edited:
        if any(row in over.rows and column in over.columns for over in merged):
            message = (
                f"the cell {_letters(column)}{row} must change, but it is merged with another row's"
            )
            problems.add(Location(name, row, column), message, "unmerge it, and build again")
    problems.raise_if_any()


def _splice(cells: Mapping[int, _Cell], row: int, column: int, text: str) -> Splice:
    old, tag = cells.get(column), next(iter(cells.values())).prefix
    opening = f'<{tag}c r="{_letters(column)}{row}"{old.style if old else ""}'
    if not text:
        new = f"{opening}/>"
    elif re.fullmatch(r"[1-9]\d{0,14}", text):
        new = f"{opening}><{tag}v>{text}</{tag}v></{tag}c>"
    else:
        string = f"<{tag}is><{tag}t>{escape(text, quote=False)}</{tag}t></{tag}is>"
        new = f'{opening} t="inlineStr">{string}</{tag}c>'
    if old:
        return Splice(old.start, old.end, new)
    before = [cell.end for at, cell in cells.items() if at < column]
    place = max(before) if before else min(cell.start for cell in cells.values())
    return Splice(place, place, new)


def _letters(column: int) -> str:
    return _letters((column - 1) // 26) + chr(ord("A") + (column - 1) % 26) if column else ""
