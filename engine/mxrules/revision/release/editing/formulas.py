"""Follows a workbook's formulas, to show that a cell depends on nothing that a release edits.

Only plain references and a short list of functions can be followed. Anything else, such as a
defined name, a table's column or another workbook, could lead anywhere.
"""

import re
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from defusedxml import ElementTree

Address = tuple[str, int, int]
"""A sheet's name, a row and a column."""

_LAST_ROW, _LAST_COLUMN = 2**20, 2**14
# Each gives a result from the cells that its arguments name, and from no others.
_FUNCTIONS = frozenset(
    re.findall(
        r"\w+",
        "ABS AND AVERAGE CEILING CHAR CHOOSE CONCAT CONCATENATE COUNT COUNTA DATE EXACT FALSE FIND"
        " FLOOR HLOOKUP IF IFERROR IFNA IFS INDEX INT ISBLANK ISERROR ISNUMBER ISTEXT LEFT LEN"
        " LOWER MATCH MAX MID MIN MOD MROUND NOT OR PRODUCT PROPER REPLACE REPT RIGHT ROUND"
        " ROUNDDOWN ROUNDUP SEARCH SUBSTITUTE SUM SWITCH TEXT TEXTJOIN TRIM TRUE TRUNC UPPER VALUE"
        " VLOOKUP XLOOKUP",
    )
)
_COLUMN, _ROW = r"\$?[A-Z]{1,3}", r"\$?\d{1,7}"
_TOKEN = re.compile(
    rf"""
    "(?:[^"]|"")*"
    | (?:_xlfn\.)?(?P<function>[A-Z][\w.]*)\(
    | (?:(?P<sheet>'(?:[^']|'')+'|[\w.]+)!)?
      (?P<area>{_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})(?![\w.\[!])
    | (?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?(?![\w.])
    | (?:TRUE|FALSE)(?![\w.\[!])
    | [-+*/^&=<>%,;(){{}}\s]
    | (?P<other>[\w.]+(?:\[[^\]]*\]*)?|.)
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_CORNER = re.compile(r"(?:(\$?)([A-Z]+))?(?:(\$?)(\d+))?")


class Area(NamedTuple):
    sheet: str
    rows: range
    columns: range


class _Formula(NamedTuple):
    text: str | None
    """None where it can't be told, as in a data table."""
    down: int = 0
    right: int = 0
    """How far the cell lies from the one for which a formula that was filled in is stored."""


class _Index:
    """Finds the cells within an area."""

    def __init__(self, cells: Collection[Address]) -> None:
        self._rows: dict[str, dict[int, list[int]]] = {}
        for sheet, row, column in sorted(cells):
            self._rows.setdefault(sheet, {}).setdefault(column, []).append(row)

    def within(self, area: Area) -> Iterator[Address]:
        for column, rows in self._rows.get(area.sheet, {}).items():
            if column in area.columns:
                first, last = bisect_left(rows, area.rows[0]), bisect_right(rows, area.rows[-1])
                yield from ((area.sheet, row, column) for row in rows[first:last])


class Formulas:
    def __init__(
        self, archive: zipfile.ZipFile, parts: Mapping[str, str], edited: Collection[Address]
    ) -> None:
        """`parts` has each sheet's file by its name. Raises `ValueError` for a malformed sheet."""
        self._sheets = {sheet.casefold(): sheet for sheet in parts}
        self.cells: dict[Address, _Formula] = {}
        for sheet, part in parts.items():
            if re.search(rb"<(?:[\w.-]+:)?f[\s/>]|\x00", xml := archive.read(part)):
                self.cells.update(_formulas(sheet, xml))
        self._computed, self._edited = _Index(self.cells), _Index(edited)
        self._independent: set[Address | Area] = set()

    def dependence(self, start: Address) -> str | None:
        """What keeps a formula from being shown independent, as the end of a sentence."""
        queue, seen = [start], set[Address | Area]([start])
        while queue:
            for used in self._used_by(queue.pop()):
                if isinstance(used, str):
                    return f"uses {used}, which can't be followed"
                if used in seen or used in self._independent:
                    continue
                if next(self._edited.within(used), None):
                    return "follows a cell that must change"
                fresh = set(self._computed.within(used)) - seen - self._independent
                seen |= {used, *fresh}
                queue += sorted(fresh)
        self._independent |= seen
        return None

    def _used_by(self, cell: Address) -> Iterator[Area | str]:
        formula = self.cells[cell]
        if formula.text is None:
            yield "a data table, or a formula that is stored elsewhere"
        for token in _TOKEN.finditer(formula.text or ""):
            if token["area"]:
                named = re.sub(r"^'|'$", "", token["sheet"] or "").replace("''", "'")
                sheet = self._sheets.get(named.casefold()) if named else cell[0]
                yield area(sheet, token["area"], formula) if sheet else f"`{token[0]}`"
            elif token["other"] or (token["function"] or "IF").upper() not in _FUNCTIONS:
                yield f"`{token['other'] or token['function']}`"


def area(sheet: str, text: str, moved: _Formula | None = None) -> Area:
    rows, columns = [], []
    for corner in filter(None, map(_CORNER.fullmatch, text.upper().split(":"))):
        fixed_column, letters, fixed_row, digits = corner.groups()
        if letters:
            right = moved.right if moved and not fixed_column else 0
            columns.append((column_number(letters) + right - 1) % _LAST_COLUMN + 1)
        if digits:
            down = moved.down if moved and not fixed_row else 0
            rows.append((int(digits) + down - 1) % _LAST_ROW + 1)
    spans = (rows or [1, _LAST_ROW], columns or [1, _LAST_COLUMN])
    return Area(sheet, *(range(min(ends), max(ends) + 1) for ends in spans))


def column_number(letters: str) -> int:
    return column_number(letters[:-1]) * 26 + ord(letters[-1]) - ord("A") + 1 if letters else 0


def _formulas(sheet: str, xml: bytes) -> dict[Address, _Formula]:
    found: dict[Address, _Formula] = {}
    filled: dict[str | None, tuple[str, int, int]] = {}
    spills: list[tuple[Area, _Formula]] = []
    cells = []
    for cell in ElementTree.fromstring(xml).iterfind(".//{*}sheetData/*/{*}c"):
        if not re.fullmatch(r"[A-Z]{1,3}\d{1,7}", cell.get("r", "")):
            raise ValueError("a cell has no address")
        _, (row,), (column,) = area(sheet, cell.attrib["r"])
        cells.append((sheet, row, column))
        if (element := cell.find("{*}f")) is None:
            continue
        kind, formula = element.get("t"), _Formula(element.text)
        if kind == "shared" and element.text:
            filled[element.get("si")] = element.text, row, column
        elif kind == "shared" and (first := filled.get(element.get("si"))):
            formula = _Formula(first[0], row - first[1], column - first[2])
        elif kind in ("array", "dataTable"):
            formula = _Formula(element.text if kind == "array" else None)
            spills.append((area(sheet, element.get("ref") or cell.attrib["r"]), formula))
        found[sheet, row, column] = formula
    index = _Index(cells if spills else ())
    return {cell: formula for over, formula in spills for cell in index.within(over)} | found
