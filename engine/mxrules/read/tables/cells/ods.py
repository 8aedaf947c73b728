"""Grids from the sheets of an OpenDocument spreadsheet."""

import zipfile
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import product
from xml.etree.ElementTree import Element

from defusedxml import ElementTree

from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.grid import SPREADSHEET_ERROR, Cell, Run, as_it_looks, is_marked
from mxrules.read.tables.cells.workbook import Looks, SheetGrid, check_extent, reading, unpacked

_Style = Mapping[str, str]


def is_ods(file: SourceFile) -> bool:
    return b"opendocument.spreadsheet" in file.data[:200]


@dataclass
class _Sheet:
    name: str
    hidden: bool
    looks: Looks = field(default_factory=Looks)
    numbers: dict[Cell, str] = field(default_factory=dict)
    """As they are shown, where that is more than the figure."""


class OdsSheet(SheetGrid):
    def __init__(self, file: SourceFile, sheet: _Sheet, *, alone: bool) -> None:
        super().__init__(file, sheet.name, hidden=sheet.hidden, alone=alone)
        self._sheet = sheet

    def numbers_as_shown(self, positions: Collection[int]) -> dict[Cell, str]:
        return {at: text for at, text in self._sheet.numbers.items() if at.position in positions}

    def _read_looks(self) -> Looks:
        return self._sheet.looks


def ods_sheets(file: SourceFile) -> list[SheetGrid]:
    with reading(file.name):
        sheets = _Content(unpacked(file), file.name).sheets
    return [OdsSheet(file, sheet, alone=len(sheets) == 1) for sheet in sheets]


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}


class _Content:
    """One pass over a spreadsheet's XML, before its values are loaded."""

    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self.sheets: list[_Sheet] = []
        self._name = name
        self._styles: dict[str, _Style] = {}
        self._column_styles: list[str] = []
        self._row = 1
        for part in [each for each in ("styles.xml", "content.xml") if each in archive.namelist()]:
            for event, element in ElementTree.iterparse(archive.open(part), ("start", "end")):
                self._take(event, _local(element.tag), element)

    def _take(self, event: str, tag: str, element: Element) -> None:
        if (event, tag) == ("start", "table"):
            given = _attributes(element)
            hidden = self._style(given).get("display") == "false"
            self.sheets.append(_Sheet(given["name"], hidden))
            self._row, self._column_styles = 1, []
        elif (event, tag) == ("end", "style"):
            given = _attributes(element)
            own = {key: value for part in element for key, value in _attributes(part).items()}
            parent = self._styles.get(given.get("parent-style-name", ""), {})
            self._styles[given.get("name", "")] = {**parent, **own}
        elif (event, tag) == ("end", "table-column"):
            given = _attributes(element)
            times = min(int(given.get("number-columns-repeated", 1)), 1024)
            self._column_styles += [given.get("default-cell-style-name", "")] * times
        elif (event, tag) == ("end", "table-row"):
            self._take_row(element)
            element.clear()

    def _style(self, given: Mapping[str, str], default: str = "") -> _Style:
        return self._styles.get(given.get("style-name", default), {})

    def _take_row(self, row: Element) -> None:
        given, looks = _attributes(row), self.sheets[-1].looks
        rows = range(self._row, self._row + int(given.get("number-rows-repeated", 1)))
        self._row, start = rows.stop, 0
        for cell in row:
            times = int(_attributes(cell).get("number-columns-repeated", 1))
            positions, start = range(start, start + times), start + times
            if cell.find("{*}p") is not None or "value-type" in _attributes(cell):
                looks.height, looks.width = rows.stop - 1, max(looks.width, positions.stop)
                check_extent(looks.height, looks.width, self._name)
                for at in product(rows, positions):
                    self._take_cell(cell, Cell(*at))
        if given.get("visibility", "visible") != "visible" and looks.height >= rows.start:
            looks.hidden.update(rows)

    def _take_cell(self, cell: Element, at: Cell) -> None:
        given, sheet = _attributes(cell), self.sheets[-1]
        style = self._style(given, "".join(self._column_styles[at.position : at.position + 1]))
        runs = [run for line in cell.iterfind("{*}p") for run in self._line(line, style)]
        text, struck = as_it_looks(runs)
        if struck:
            sheet.looks.struck.add(at)
        if (span := int(given.get("number-rows-spanned", 1))) > 1:
            sheet.looks.merged.append((at, at.row + span - 1))
        if "formula" in given and (SPREADSHEET_ERROR.fullmatch(text) or text.startswith("Err:")):
            sheet.looks.texts[at] = "#ERROR"
        elif "value" in given and text != given["value"]:
            sheet.numbers[at] = text
        elif given.get("value-type") == "string" and is_marked(runs):
            sheet.looks.texts[at] = text

    def _line(self, line: Element, style: _Style) -> list[Run]:
        return [*self._runs(line, style), Run("\n")]

    def _runs(self, element: Element, outer: _Style) -> Iterator[Run]:
        style = {**outer, **self._style(_attributes(element))}
        struck = style.get("text-line-through-style", "none") != "none"
        height = style.get("text-position", "0")
        raised, lowered = not height.startswith(("0", "-", "sub")), height.startswith(("-", "sub"))
        blank = {"s": " ", "tab": " ", "line-break": "\n"}.get(_local(element.tag), "")
        yield Run(element.text or blank, struck, raised, lowered)
        for inner in element:
            yield from self._runs(inner, style)
            yield Run(inner.tail or "", struck, raised, lowered)
