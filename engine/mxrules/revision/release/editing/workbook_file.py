"""Changes cells of a workbook by editing one sheet's XML. Every other part keeps its bytes.

A library that loads and saves a workbook drops what it doesn't know, such as charts and macros.
"""

import io
import re
import zipfile
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

from mxrules.problems import Location, Problems
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.workbook import sheets_of
from mxrules.revision.release.editing.csv_file import Cells
from mxrules.revision.release.editing.text import Splice, refuse, spliced

_CELL = re.compile(r"<((?:\w+:)?)c(\s[^>]*?)?(?:/>|>(.*?)</\1c>)", re.DOTALL)
_ADDRESS = re.compile(r"""\sr=["']([A-Z]+)(\d+)["']""")
_STYLE = re.compile(r"""\ss=["']\d+["']""")
_FORMULA = re.compile(r"<(?:\w+:)?f\b([^>]*)>([^<]*)")
_MERGED = re.compile(r"""mergeCell ref=["']([^"']+)""")
_SPILLED = re.compile(r"""\sref=["']([^"']+)""")
_RANGE = re.compile(r"(?<![\w.])([A-Z]{1,3})(\d*)(?::([A-Z]{1,3})(\d*))?(?![\w(])")
_DATA_END = re.compile(r"</((?:\w+:)?)sheetData>")
_LAST_ROW = 2**20


class _Cell(NamedTuple):
    start: int
    end: int
    prefix: str
    style: str
    formula: re.Match[str] | None


class _Range(NamedTuple):
    rows: range
    columns: range

    def holds(self, row: int, column: int) -> bool:
        return row in self.rows and column in self.columns


@dataclass(frozen=True)
class SheetEdit:
    sheet: str | None
    cells: Cells
    removed: Collection[int]
    """These rows are emptied, since deleting one would move what formulas and charts refer to."""
    read: Collection[int]
    """The columns that the task list is read from."""
    decisive: Collection[int]
    """Those of them in which a formula must not follow an edited cell."""


def edit_workbook(file: SourceFile, edit: SheetEdit) -> bytes:
    sheet = next(each for each in sheets_of(file) if each.sheet == edit.sheet)
    archive, written = zipfile.ZipFile(io.BytesIO(file.data)), io.BytesIO()
    if any(name.startswith("_xmlsignatures/") for name in archive.namelist()):
        hint = "remove its digital signature, or keep the task list as CSV"
        refuse(Location(file.name), "an edit would break this workbook's signature", hint)
    xml = archive.read(sheet.part).decode(errors="surrogateescape")
    edited = _edited(xml, edit, sheet.name).encode(errors="surrogateescape")
    with zipfile.ZipFile(written, "w") as copy:
        copy.comment = archive.comment
        for entry in archive.infolist():
            copy.writestr(entry, edited if entry.filename == sheet.part else archive.read(entry))
    return written.getvalue()


def _edited(xml: str, edit: SheetEdit, name: str) -> str:
    rows = _cells_by_row(xml, name)
    texts = {(row, at): text for row, new in edit.cells.items() for at, text in new.items()}
    for row in edit.removed:
        kept = {at for at, cell in rows[row].items() if cell.formula and at not in edit.read}
        texts |= {(row, at): "" for at in rows[row].keys() - kept}
    _check_free(xml, rows, texts, edit, name)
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
        rows.setdefault(int(address[2]), {})[_number(address[1])] = cell
    return rows


def _check_free(
    xml: str,
    rows: Mapping[int, Mapping[int, _Cell]],
    edited: Collection[tuple[int, int]],
    edit: SheetEdit,
    name: str,
) -> None:
    """Refuse a cell that is worked out, that several tasks share, or that another task follows."""
    problems, type_in = Problems(), "put its value in place of the formula, and build again"
    formulas = {(r, c): x.formula for r, row in rows.items() for c, x in row.items() if x.formula}
    spills = (_SPILLED.search(f[1]) for f in formulas.values() if "array" in f[1])
    spilled = [area for match in spills if match for area in _ranges(match[1])]
    merged = [area for text in _MERGED.findall(xml) for area in _ranges(text) if len(area.rows) > 1]
    for row, column in edited:
        place, cell = Location(name, row, column), f"{_letters(column)}{row}"
        if (row, column) in formulas or any(area.holds(row, column) for area in spilled):
            problems.add(place, f"the cell {cell} must change, but a formula gives it", type_in)
        elif any(area.holds(row, column) for area in merged):
            message = f"the cell {cell} must change, but it is merged with another row's"
            problems.add(place, message, "unmerge it, and build again")
    for (row, column), formula in formulas.items():
        if column in edit.decisive and (row, column) not in edited:
            # One formula that is filled down is stored once, for its first row.
            areas = list(_ranges(formula[2], any_row="shared" in formula[1]))
            if any(area.holds(*cell) for area in areas for cell in edited):
                message = f"the formula in {_letters(column)}{row} follows a cell that must change"
                problems.add(Location(name, row, column), message, type_in)
    problems.raise_if_any()


def _ranges(text: str, *, any_row: bool = False) -> Iterator[_Range]:
    for left, top, right, bottom in _RANGE.findall(text.replace("$", "")):
        if top or right:
            whole = any_row or not top
            rows = range(_LAST_ROW + 1) if whole else range(int(top), int(bottom or top) + 1)
            yield _Range(rows, range(_number(left), _number(right or left) + 1))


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


def _number(letters: str) -> int:
    return _number(letters[:-1]) * 26 + ord(letters[-1]) - ord("A") + 1 if letters else 0


def _letters(column: int) -> str:
    return _letters((column - 1) // 26) + chr(ord("A") + (column - 1) % 26) if column else ""
