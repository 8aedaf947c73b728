"""A grid from separated text, with the true line number of every row.

A CSV parser stops at a stray quote, or lets it swallow the rows that follow. So the lines are
sorted first: regular ones go to the parser in bulk, and the rest are split by a lenient pattern.
"""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import polars as pl

from mxrules.cores import in_threads
from mxrules.model.tables import TableSource
from mxrules.problems import InputError, Location, Problem
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.grid import (
    MAX_ROWS,
    MAX_TITLE_ROWS,
    ROWS_AT_A_TIME,
    Dialect,
    HeadRow,
    cell_name,
    past_limit,
    tidy,
)

MAX_LINE_BYTES = 1_000_000
MAX_LINES_IN_A_ROW = 500

_SEPARATORS = ",;\t|"
_NO_SEPARATOR = "\x1f"
_LINES_IN_A_HEADER = 20
_MARKED = ("utf-32-le", "utf-32-be", "utf-8", "utf-16-le", "utf-16-be")
_DECLARE = "save it as UTF-8, or name its encoding beside `file:`, as in `encoding: cp1252`"
_INSIDE = '(?:[^"]|"")*'
_UNCLOSED = "a quote opens in this row and is not closed in it"


class _Syntax:
    """Patterns for the lines of a file with one separator."""

    def __init__(self, separator: str) -> None:
        self.separator = separator
        self.mark = mark = f"\\x{ord(separator):02x}"
        self.strict = f'(?:"{_INSIDE}"|[^"{mark}\\r]*)'
        # A quote counts only at the start of a cell, so that `5" crack` is plain text.
        self.cell = f'(?: *"{_INSIDE}"[^"{mark}]*| *(?:[^" {mark}][^{mark}]*)?)'
        self.blank = f'^[\\s{mark}"\\x1a\\ufeff\\u200b]*$'
        self.whole = f"^{self.cell}(?:{mark}{self.cell})*$"
        self.opens = f'^(?:{self.cell}{mark})* *"{_INSIDE}$'
        self.closes = f'^{_INSIDE}" *(?:{mark}{self.cell})*$'
        self.goes_on = f'^{_INSIDE}(?:" *(?:{mark}{self.cell})*{mark} *"{_INSIDE})?$'

    def regular(self, least: int, most: int) -> str:
        return f"^{self.strict}(?:{self.mark}{self.strict}){{{max(least, 1) - 1},{most - 1}}}$"


class TextGrid:
    """A CSV file, or one separated by semicolons, tabs or bars."""

    def __init__(self, file: SourceFile, source: TableSource) -> None:
        self.name = file.name
        data, self._dialect = _as_utf8(file, source)
        if data.count(b"\n") > MAX_ROWS:
            raise past_limit(Location(file.name), "rows", MAX_ROWS, "split it into several files")
        # A line put in front keeps polars from taking a text that starts `x^` for a zlib stream.
        front = int(data.startswith(b"x"))
        self._lines = pl.read_lines(b"\n" * front + data or b"\n")["line"].slice(front)
        too_long = (self._lines.str.len_bytes() > MAX_LINE_BYTES).arg_true()
        if len(too_long):
            place = Location(file.name, too_long[0] + 1)
            raise past_limit(place, "bytes in this line", MAX_LINE_BYTES, "is it a table?")

    def head(self) -> Iterator[HeadRow]:
        lines = self._lines.head(MAX_TITLE_ROWS + _LINES_IN_A_HEADER).to_list()
        for start, line in enumerate(lines[: MAX_TITLE_ROWS + 1]):
            following = [f"{text}\n" for text in lines[start : start + _LINES_IN_A_HEADER]]
            present = [mark for mark in _SEPARATORS if mark in line]
            for separator in present or (_SEPARATORS if '"' in line else _NO_SEPARATOR):
                reader = csv.reader(following, delimiter=separator, skipinitialspace=True)
                try:
                    cells = tuple(map(tidy, next(reader)))
                except csv.Error:
                    continue
                used = separator if len(cells) > 1 else _NO_SEPARATOR
                dialect = replace(self._dialect, separator=used)
                yield HeadRow(start + 1, start + reader.line_num, cells, dialect)

    def body(self, header: HeadRow, positions: Sequence[int], least: int) -> pl.DataFrame:
        syntax, width = _Syntax(header.dialect.separator), len(header.cells)
        lines = self._lines.to_frame().with_row_index("row", 1).slice(header.last_line)
        lines = _join_lines(lines, syntax, width)
        starts = range(0, max(lines.height, 1), ROWS_AT_A_TIME)
        batches = (lines.slice(start, ROWS_AT_A_TIME) for start in starts)
        return pl.concat(in_threads(lambda b: _split(b, syntax, width, positions, least), batches))


def _as_utf8(file: SourceFile, source: TableSource) -> tuple[bytes, Dialect]:
    data = file.data
    marked = next((name for name in _MARKED if data.startswith("\ufeff".encode(name))), None)
    encoding = marked or source.encoding or "utf-8"
    if source.encoding or not data.isascii() or b"\0" in data[:4]:
        data = _decode(file, source).removeprefix("\ufeff").encode(errors="replace")
        if encoding == "utf-8" and b"\0" in file.data[:4]:
            encoding = "utf-16-le" if file.data[0] else "utf-16-be"
    if b"\0" in data:
        place = Location(file.name, data.count(b"\n", 0, data.index(b"\0")) + 1)
        hint = "export it again as CSV or XLSX; for UTF-16 with no mark, set `encoding: utf-16-le`"
        raise InputError(Problem(place, "this is not text: it holds a NUL byte", hint))
    first_break = re.search(rb"\r\n?|\n", data)
    if b"\r" in data and re.search(rb"\r(?!\n)", data):
        data = re.sub(rb"\r\r\n|\r\n?", b"\n", data)
    newline = first_break[0].decode() if first_break else "\n"
    return data, Dialect(encoding=encoding, byte_order_mark=bool(marked), newline=newline)


def _decode(file: SourceFile, source: TableSource) -> str:
    try:
        return file.text(source.encoding, _DECLARE)
    except (LookupError, ValueError):
        place = source.where("encoding")
        raise InputError(
            Problem(
                place if place.file else Location(file.name),
                f"`{source.encoding}` is not a known encoding",
                "use a name such as utf-8, cp1252, latin-1, gb18030 or shift_jis",
            )
        ) from None


def _join_lines(lines: pl.DataFrame, syntax: _Syntax, width: int) -> pl.DataFrame:
    """Make one line of each row that has a cell of several."""
    text = lines["line"]
    quoted = text.str.contains('"', literal=True).any()
    opening: list[int] = text.str.contains(syntax.opens).arg_true().to_list() if quoted else []
    if not opening:
        return lines
    closes, goes_on = (text.str.contains(p).to_list() for p in (syntax.closes, syntax.goes_on))
    separators = text.str.count_matches(syntax.separator, literal=True).to_list()
    continued: list[int] = []
    end = -1
    for start in opening:
        if start <= end:
            continue
        last, limit = start + 1, min(start + MAX_LINES_IN_A_ROW, len(text))
        while last < limit and goes_on[last]:
            last += 1
        if last == limit or not closes[last]:
            continue
        # Two stray quotes can pair up. The lines between them then look like rows, and are rows.
        if not (
            separators[start] >= width - 1 > 1 and width - 1 in separators[start + 1 : last + 1]
        ):
            continued.extend(range(start + 1, last + 1))
            end = last
    first_row = lines["row"].clone().scatter(continued, None).forward_fill()
    several = first_row.is_in(first_row.gather(continued).implode())
    joined = lines.with_columns(first_row).filter(several).group_by("row")
    return pl.concat([lines.filter(~several), joined.agg(pl.col("line").str.join("\n"))]).sort(
        "row"
    )


def _split(
    lines: pl.DataFrame, syntax: _Syntax, width: int, positions: Sequence[int], least: int
) -> pl.DataFrame:
    line = pl.col("line")
    lines = lines.select(
        pl.all(),
        blank=line.str.contains(syntax.blank),
        regular=line.str.contains(syntax.regular(least, width)),
    ).filter(~pl.col("blank"))
    regular = _split_regular(lines.filter("regular"), syntax, width, positions)
    if regular.height == lines.height:
        return regular
    irregular = _split_leniently(lines.filter(~pl.col("regular")), syntax, width, positions, least)
    return pl.concat([regular, irregular]).sort("row")


def _split_regular(
    lines: pl.DataFrame, syntax: _Syntax, width: int, positions: Sequence[int]
) -> pl.DataFrame:
    header = syntax.separator.join(map(cell_name, range(width)))
    text = pl.concat([pl.Series("line", [header]), lines["line"], pl.Series("line", [""])])
    cells = pl.read_csv(
        text.str.join("\n").cast(pl.Binary).item(),
        separator=syntax.separator,
        columns=[cell_name(position) for position in positions],
        infer_schema=False,
        empty_string_is_null=False,
    )
    nothing = pl.lit(None, pl.String)
    cells = cells.select(lines["row"], pl.all().fill_null(""), misshapen=nothing, line=nothing)
    return cells.rechunk()  # or the whole table would be copied, to line its columns' pieces up


def _split_leniently(
    lines: pl.DataFrame, syntax: _Syntax, width: int, positions: Sequence[int], least: int
) -> pl.DataFrame:
    line, cells, whole = pl.col("line"), pl.col("cells"), pl.col("whole")
    lines = lines.with_columns(
        whole=line.str.contains(syntax.whole), quoted=line.str.contains('"', literal=True)
    )
    quoted = whole & pl.col("quoted")
    by_quotes = (line + syntax.separator).str.extract_all(syntax.cell + syntax.mark)
    by_separators = line.str.replace_all('"', "", literal=True).str.split(syntax.separator)
    lines = pl.concat(
        [
            lines.filter(quoted).with_columns(cells=by_quotes.list.eval(_unquoted(syntax))),
            lines.filter(~quoted).with_columns(cells=by_separators),
        ]
    )
    count = cells.list.len()
    beyond = cells.list.slice(width).list.join("").str.contains(syntax.blank).not_()
    misshapen = (
        pl.when(~whole)
        .then(pl.lit(_UNCLOSED))
        .when(beyond | (count < least))
        .then(pl.format(f"the header has {width} cells, and this row has {{}}", count))
    )
    return lines.with_columns(misshapen=misshapen).select(
        "row",
        *(
            cells.list.get(at, null_on_oob=True).fill_null("").alias(cell_name(at))
            for at in positions
        ),
        "misshapen",
        line=pl.when(pl.col("misshapen").is_not_null()).then(line),
    )


def _unquoted(syntax: _Syntax) -> pl.Expr:
    text = pl.element().str.strip_suffix(syntax.separator).str.strip_chars(" ")
    inner = text.str.replace(f'^"({_INSIDE})"', "${1}").str.replace_all('""', '"', literal=True)
    return pl.when(text.str.starts_with('"')).then(inner).otherwise(text)
