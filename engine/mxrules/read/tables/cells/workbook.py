"""Grids from the sheets of an XLSX workbook, with every cell as text."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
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
    Dialect,
    HeadRow,
    cell_name,
    past_limit,
    tidy,
)

MAX_UNPACKED_BYTES = 2**30
MAX_SHEET_CELLS = 50_000_000
"""Rows times columns, up to the last cell in use: the reader holds that whole rectangle."""

_CELL = rb"<(?:\w+:)?c\s"
_ADDRESS = re.compile(rb"""\br=["']([A-Z]{1,3})(\d{1,9})["']""")
_FILLED = _CELL + rb"""[^>]*?\br=["']([A-Z]+)(\d{1,9})["'][^>]*(?<!/)>"""
_ERROR = re.compile(rb"""t=["']e["']""")
_UNCOMPUTED = re.compile(rb"(?:</f>|<f [^<>]*/>)(?:<v ?/>|<v></v>)?</c>")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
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
    return file.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        yield
    except _BROKEN:
        hint = "save it again as .xlsx with no password, or as CSV"
        raise InputError(Problem(Location(name), "this can't be read as XLSX", hint)) from None


class SheetGrid:
    """One sheet. It is not loaded until its cells are asked for."""

    def __init__(
        self, file: SourceFile, sheet: str, part: str, *, hidden: bool, alone: bool
    ) -> None:
        self.name = file.name if alone else f"{file.name}[{sheet}]"
        self.sheet = sheet
        self.hidden = hidden
        self._data = file.data
        self.part = part

    def head(self) -> Iterator[HeadRow]:
        for row, cells in enumerate(self._cells.head(MAX_TITLE_ROWS + 1).rows(), 1):
            yield HeadRow(row, row, tuple(map(tidy, cells)), Dialect(sheet=self.sheet))

    def body(self, header: HeadRow, positions: Sequence[int], least: int) -> pl.DataFrame:
        filled = pl.any_horizontal(pl.exclude("row").str.strip_chars() != "")
        rows = self._cells.with_row_index("row", 1).slice(header.last_line).filter(filled)
        nothing = pl.lit(None, pl.String)
        return rows.select("row", *map(cell_name, positions), misshapen=nothing, line=nothing)

    @cached_property
    def _cells(self) -> pl.DataFrame:
        with _reading(self.name):
            xml = zipfile.ZipFile(io.BytesIO(self._data)).read(self.part)
            height, width = _extent(xml, self.name)
            columns = self._load()
        height = max([height, *map(len, columns.values())])
        width = max(width, max(columns, default=-1) + 1)
        cells = [columns.get(position, pl.Series(dtype=pl.String)) for position in range(width)]
        cells = [column.extend_constant(None, height - len(column)) for column in cells]
        _mark_errors(cells, xml)
        _fill_merged(cells, xml)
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


def sheets_of(file: SourceFile) -> list[SheetGrid]:
    with _reading(file.name):
        archive = zipfile.ZipFile(io.BytesIO(file.data))
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            hint = "save the table as CSV"
            raise past_limit(Location(file.name), "bytes when unpacked", MAX_UNPACKED_BYTES, hint)
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        parts = {
            link.attrib["Id"]: posixpath.join("/xl", link.attrib["Target"]).lstrip("/")
            for link in links
            if link.attrib["Type"].endswith("/worksheet")
        }
        listed = ElementTree.fromstring(archive.read("xl/workbook.xml")).findall(".//{*}sheet")
        return [
            SheetGrid(
                file,
                sheet.attrib["name"],
                parts[link],
                hidden=sheet.get("state", "visible") != "visible",
                alone=len(listed) == 1,
            )
            for sheet in listed
            for key, link in sheet.attrib.items()
            if key.endswith("}id") and link in parts
        ]


def _position(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def _extent(xml: bytes, name: str) -> tuple[int, int]:
    """The sheet's rows and columns in use. One stray cell far away would exhaust the memory."""
    height = 0
    letters: set[bytes] = set()
    found = re.finditer(_FILLED, xml)
    while batch := list(islice(found, 1000)):
        columns, rows = zip(*map(re.Match.groups, batch), strict=True)
        letters.update(columns)
        height = max(height, *map(int, set(rows)))
    width = max((_position(column[:4]) + 1 for column in letters), default=0)
    hint = "delete what lies far below or to the right of the table, or save the table as CSV"
    if width > MAX_COLUMNS:
        raise past_limit(Location(name), "columns", MAX_COLUMNS, hint)
    if height * width > MAX_SHEET_CELLS:
        raise past_limit(Location(name), "cells up to the last in use", MAX_SHEET_CELLS, hint)
    return height, width


def _with_durations(text: pl.Series, span: pl.Series) -> pl.Series:
    """Durations as the sheet shows them: `34567:45:00`."""
    seconds = (span.dt.total_milliseconds() + 500) // 1000
    minutes, rest = ((part % 60).cast(pl.String).str.zfill(2) for part in (seconds // 60, seconds))
    written = (seconds // 3600).cast(pl.String) + ":" + minutes + ":" + rest
    return written.zip_with(text.str.contains(_DURATION) & span.is_not_null(), text)


def _mark_errors(cells: list[pl.Series], xml: bytes) -> None:
    """The reader gives `#N/A`, and a formula never computed, as empty, which would pass unseen."""
    for pattern, mark in ((_ERROR, "#ERROR"), (_UNCOMPUTED, "#UNCOMPUTED")):
        rows: dict[int, list[int]] = {}
        for match in pattern.finditer(xml):
            start = xml.rfind(b"c ", max(match.start() - 10_000, 0), match.start())
            tag = xml[start : xml.find(b">", start)]
            empty_text = pattern is _UNCOMPUTED and b't="str"' in tag
            if not empty_text and (address := _ADDRESS.search(tag)):
                rows.setdefault(_position(address[1]), []).append(int(address[2]) - 1)
        for position, found in rows.items():
            if position < len(cells):
                column = cells[position]
                here = pl.int_range(len(column), eager=True).is_in(found) & column.is_null()
                cells[position] = column.set(here, mark)


def _fill_merged(cells: list[pl.Series], xml: bytes) -> None:
    """A cell merged down over several rows, such as one source for three tasks, is in each."""
    spans: dict[int, list[tuple[int, int]]] = {}
    for letters, first, last in _MERGED.findall(xml):
        if _position(letters) < len(cells) and 0 < int(first) < int(last):
            spans.setdefault(_position(letters), []).append((int(first), int(last)))
    for position, merged in spans.items():
        column = cells[position].to_list()
        for first, last in merged:
            column[first:last] = column[first - 1 : first] * len(column[first:last])
        cells[position] = pl.Series(column, dtype=pl.String)
