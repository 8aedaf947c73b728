"""Grids from the sheets of a workbook, with every cell as text."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

import fastexcel
import polars as pl
from defusedxml import ElementTree

from mxrules.problems import InputError, Location, Problem
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.grid import (
    MAX_COLUMNS,
    MAX_TITLE_ROWS,
    Cell,
    Dialect,
    HeadRow,
    cell_name,
    past_limit,
    tidy,
)
from mxrules.read.tables.cells.number_formats import as_formatted
from mxrules.read.tables.cells.xlsx_styles import TAG, Styles, cell_at, hidden_rows, position_of

MAX_UNPACKED_BYTES = 2**30
MAX_SHEET_CELLS = 50_000_000
"""Rows times columns, up to the last cell in use: the reader holds that whole rectangle."""

_FILLED = rb"""<%bc\s[^>]*?\br=["']([A-Z]+)(\d{1,9})["'][^>]*(?<!/)>""" % TAG
_OPENING = re.compile(rb"<%bc\s[^>]*>" % TAG)
_ERROR = re.compile(rb"""t=["']e["']""")
_UNCOMPUTED = re.compile(
    rb"<(?:/%bf|%bf [^<>]*/)>\s*(?:<%bv ?/>|<%bv></%bv>)?\s*</%bc>" % ((TAG,) * 6)
)
_FORMULA = re.compile(rb"f>|f t=")
_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})["']""")
_XLS = b"\xd0\xcf\x11\xe0"
# A duration is stored as a date counted from 1900 or 1904, long before any record.
_DURATION = r"^(?:1899|19[0-2]\d)-\d\d-\d\d \d\d:\d\d:\d\d"
_BROKEN = (
    fastexcel.FastExcelError,
    zipfile.BadZipFile,
    zlib.error,
    SyntaxError,
    ValueError,
    LookupError,
    EOFError,
    OSError,
    RuntimeError,
)


def is_workbook(file: SourceFile) -> bool:
    return file.data.startswith((b"PK\x03\x04", _XLS))


def is_xls(file: SourceFile) -> bool:
    return file.data.startswith(_XLS)


@contextmanager
def reading(name: str) -> Iterator[None]:
    try:
        yield
    except _BROKEN:
        hint = "save it again as .xlsx with no password, or as CSV"
        message = "this can't be read as XLSX, XLS or ODS"
        raise InputError(Problem(Location(name), message, hint)) from None


@dataclass
class Looks:
    """What a sheet shows that the reader of its values passes over."""

    height: int = 0
    width: int = 0
    texts: dict[Cell, str] = field(default_factory=dict)
    """Cells with a raised or struck part, and errors, which the reader gives as empty."""
    merged: list[tuple[Cell, int]] = field(default_factory=list)
    """The first cell and the last row of each merged range."""
    struck: set[Cell] = field(default_factory=set)
    hidden: set[int] = field(default_factory=set)


class SheetGrid:
    """One sheet's values. It is not loaded until its cells are asked for."""

    def __init__(self, file: SourceFile, sheet: str, *, hidden: bool, alone: bool) -> None:
        self.name = file.name if alone else f"{file.name}[{sheet}]"
        self.sheet = sheet
        self.hidden = hidden
        self.values_only = is_xls(file)
        self._data = file.data
        self._dialect = Dialect(sheet=sheet)

    def head(self) -> Iterator[HeadRow]:
        for row, cells in enumerate(self._cells.head(MAX_TITLE_ROWS + 1).rows(), 1):
            yield HeadRow(row, row, tuple(map(tidy, cells)), self._dialect)

    def body(self, header: HeadRow, positions: Sequence[int], least: int) -> pl.DataFrame:
        filled = pl.any_horizontal(pl.exclude("row").str.strip_chars() != "")
        rows = self._cells.with_row_index("row", 1).slice(header.last_line).filter(filled)
        nothing = pl.lit(None, pl.String)
        return rows.select("row", *map(cell_name, positions), misshapen=nothing, line=nothing)

    def numbers_as_shown(self, positions: Collection[int]) -> dict[Cell, str]:
        """The numbers in some columns to which a format adds a unit or zeros."""
        return {}

    @cached_property
    def looks(self) -> Looks:
        with reading(self.name):
            return self._read_looks()

    def _read_looks(self) -> Looks:
        return Looks()

    @cached_property
    def _cells(self) -> pl.DataFrame:
        looks = self.looks
        with reading(self.name):
            columns = self._load()
        height = max([looks.height, *map(len, columns.values())])
        width = max(looks.width, max(columns, default=-1) + 1)
        cells = [columns.get(position, pl.Series(dtype=pl.String)) for position in range(width)]
        cells = [column.extend_constant(None, height - len(column)) for column in cells]
        for position, texts in by_column(looks.texts).items():
            cells[position].scatter([row - 1 for row in texts], list(texts.values()))
        _fill_merged(cells, looks.merged)
        return pl.DataFrame({cell_name(i): cell.fill_null("") for i, cell in enumerate(cells)})

    def _load(self) -> dict[int, pl.Series]:
        reader = fastexcel.read_excel(self._data)
        sheet = reader.load_sheet(self.sheet, header_row=None, skip_rows=0, dtypes="string")
        if not sheet.width:
            return {}
        texts = sheet.to_polars().get_columns()
        if any(text.str.contains(_DURATION).any() for text in texts):
            spans = reader.load_sheet(self.sheet, header_row=None, skip_rows=0, dtypes="duration")
            texts = list(map(_with_durations, texts, spans.to_polars().get_columns()))
        places = (column.absolute_index for column in sheet.selected_columns)
        return dict(zip(places, texts, strict=True))


class XlsxSheet(SheetGrid):
    def __init__(
        self, file: SourceFile, sheet: str, part: str, book: "_Book", *, hidden: bool, alone: bool
    ) -> None:
        super().__init__(file, sheet, hidden=hidden, alone=alone)
        self.part = part
        self._book = book
        self._dialect = Dialect(sheet=sheet, from_1904=book.from_1904)

    def numbers_as_shown(self, positions: Collection[int]) -> dict[Cell, str]:
        with reading(self.name):
            formats = self._book.styles.formats(self._xml, positions)
        columns = {at: self._cells[cell_name(at)].to_list() for at in by_column(formats)}
        return {at: as_formatted(columns[at.position][at.row - 1], f) for at, f in formats.items()}

    def _xml(self) -> bytes:
        return self._book.archive.read(self.part)

    def _read_looks(self) -> Looks:
        xml, styles = self._xml(), self._book.styles
        looks = Looks(*_extent(xml, self.name), struck=styles.struck_cells(xml))
        looks.hidden = hidden_rows(xml)
        looks.texts = dict(_errors(xml))
        for cell, text, struck in styles.marked_texts(xml):
            looks.texts[cell] = text
            if struck:
                looks.struck.add(cell)
        for letters, first, last in _MERGED.findall(xml):
            looks.merged.append((Cell(int(first), position_of(letters)), int(last)))
        return looks


@dataclass(frozen=True)
class _Book:
    archive: zipfile.ZipFile
    styles: Styles
    from_1904: bool


def unpacked(file: SourceFile) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(file.data))
    if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
        hint = "save the table as CSV"
        raise past_limit(Location(file.name), "bytes when unpacked", MAX_UNPACKED_BYTES, hint)
    return archive


def sheets_of(file: SourceFile) -> list[XlsxSheet]:
    with reading(file.name):
        archive = unpacked(file)
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        parts: dict[str, dict[str, str]] = {"worksheet": {}, "styles": {}, "sharedStrings": {}}
        for link in links:
            part = posixpath.join("/xl", link.attrib["Target"]).lstrip("/")
            parts.get(posixpath.basename(link.attrib["Type"]), {})[link.attrib["Id"]] = part
        styles, strings = (
            next((part for part in parts[kind].values() if part in archive.namelist()), None)
            for kind in ("styles", "sharedStrings")
        )
        root = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        from_1904 = any(p.get("date1904") in ("1", "true") for p in root.iterfind("{*}workbookPr"))
        book = _Book(archive, Styles(archive, styles, strings), from_1904)
        listed = root.findall(".//{*}sheet")
        return [
            XlsxSheet(
                file,
                sheet.attrib["name"],
                parts["worksheet"][link],
                book,
                hidden=sheet.get("state", "visible") != "visible",
                alone=len(listed) == 1,
            )
            for sheet in listed
            for key, link in sheet.attrib.items()
            if key.endswith("}id") and link in parts["worksheet"]
        ]


def xls_sheets(file: SourceFile) -> list[SheetGrid]:
    with reading(file.name):
        reader = fastexcel.read_excel(file.data)
        names = reader.sheet_names
        hidden = [reader.load_sheet(name, n_rows=0).visible != "visible" for name in names]
    alone = len(names) == 1
    return [SheetGrid(file, n, hidden=h, alone=alone) for n, h in zip(names, hidden, strict=True)]


def by_column(texts: Mapping[Cell, str]) -> dict[int, dict[int, str]]:
    columns: dict[int, dict[int, str]] = {}
    for cell, text in texts.items():
        columns.setdefault(cell.position, {})[cell.row] = text
    return columns


def _extent(xml: bytes, name: str) -> tuple[int, int]:
    """The sheet's rows and columns in use."""
    height = 0
    letters: set[bytes] = set()
    found = re.finditer(_FILLED, xml)
    while batch := list(islice(found, 1000)):
        columns, rows = zip(*map(re.Match.groups, batch), strict=True)
        letters.update(columns)
        height = max(height, *map(int, set(rows)))
    width = max((position_of(column[:4]) + 1 for column in letters), default=0)
    check_extent(height, width, name)
    return height, width


def check_extent(height: int, width: int, name: str) -> None:
    """One stray cell far away would exhaust the memory."""
    hint = "delete what lies far below or to the right of the table, or save the table as CSV"
    if width > MAX_COLUMNS:
        raise past_limit(Location(name), "columns", MAX_COLUMNS, hint)
    if height * width > MAX_SHEET_CELLS:
        raise past_limit(Location(name), "cells up to the last in use", MAX_SHEET_CELLS, hint)


def _with_durations(text: pl.Series, span: pl.Series) -> pl.Series:
    """Durations as the sheet shows them: `34567:45:00`."""
    seconds = (span.dt.total_milliseconds() + 500) // 1000
    minutes, rest = ((part % 60).cast(pl.String).str.zfill(2) for part in (seconds // 60, seconds))
    written = (seconds // 3600).cast(pl.String) + ":" + minutes + ":" + rest
    return written.zip_with(text.str.contains(_DURATION) & span.is_not_null(), text)


def _errors(xml: bytes) -> Iterator[tuple[Cell, str]]:
    """The reader gives `#N/A`, and a formula never computed, as empty, which would pass unseen."""
    marks = {_ERROR: "#ERROR"} | ({_UNCOMPUTED: "#UNCOMPUTED"} if _FORMULA.search(xml) else {})
    for pattern, mark in marks.items():
        for match in pattern.finditer(xml):
            tag = _tag_before(xml, match.start())
            if not tag.endswith(b"/>") and not (pattern is _UNCOMPUTED and b't="str"' in tag):
                yield cell_at(tag), mark


def _tag_before(xml: bytes, end: int) -> bytes:
    """The opening tag of the cell in which `end` lies."""
    while (end := xml.rfind(b"<", 0, end)) >= 0:
        if tag := _OPENING.match(xml, end):
            return tag[0]
    return b"/>"


def _fill_merged(cells: list[pl.Series], merged: list[tuple[Cell, int]]) -> None:
    """A cell merged down over several rows, such as one source for three tasks, is in each."""
    spans: dict[int, list[tuple[int, int]]] = {}
    for (first, position), last in merged:
        if position < len(cells) and 0 < first < last:
            spans.setdefault(position, []).append((first, last))
    for position, ranges in spans.items():
        column = cells[position].to_list()
        for first, last in ranges:
            column[first:last] = column[first - 1 : first] * len(column[first:last])
        cells[position] = pl.Series(column, dtype=pl.String)
