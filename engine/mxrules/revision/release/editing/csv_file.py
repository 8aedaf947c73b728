"""Changes cells and removes rows of a separated text, in the file's own dialect."""

import re
from collections.abc import Collection, Mapping

from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.grid import Dialect
from mxrules.revision.release.editing.text import Splice, TextFile, spliced

Cells = Mapping[int, Mapping[int, str]]
"""New texts by row and then by column, both counted from 1."""

_BREAK = re.compile(r"\r\r\n|\r\n?|\n")


def edit_csv(file: SourceFile, dialect: Dialect, cells: Cells, removed: Collection[int]) -> bytes:
    """A row is known by the line that it starts on."""
    source = TextFile.of(file, dialect.encoding)
    text, separator = source.text, dialect.separator
    lines = [0, *(match.end() for match in _BREAK.finditer(text))]
    splices = []
    for row in removed:
        end = _cell_spans(text, lines[row - 1], separator)[-1][1]
        line_break = _BREAK.match(text, end)
        splices.append(Splice(lines[row - 1], line_break.end() if line_break else end, ""))
    for row, new in cells.items():
        spans = _cell_spans(text, lines[row - 1], separator)
        for column, (start, end) in enumerate(spans, 1):
            if column in new:
                splices.append(Splice(start, end, _like(text[start:end], new[column], separator)))
        beyond = (new.get(column, "") for column in range(len(spans) + 1, max(new) + 1))
        padding = "".join(separator + _like("", cell, separator) for cell in beyond)
        splices.append(Splice(spans[-1][1], spans[-1][1], padding))
    return source.encoded(spliced(text, splices))


def _cell_spans(text: str, start: int, separator: str) -> list[tuple[int, int]]:
    """As the reader has it, a quote counts only at the start of a cell."""
    cell = re.compile(rf'(?: *"(?:[^"]|"")*")?[^{re.escape(separator)}\r\n]*')
    spans = []
    while match := cell.match(text, start):
        spans.append(match.span())
        if not text.startswith(separator, match.end()):
            break
        start = match.end() + 1
    return spans


def _like(old: str, new: str, separator: str) -> str:
    """A cell with the padding and the quotes of the one that it replaces."""
    padding = old[: len(old) - len(old.lstrip(" "))]
    if old.lstrip(" ").startswith('"') or any(mark in new for mark in (separator, '"', "\n")):
        return padding + '"' + new.replace('"', '""') + '"'
    return padding + new
