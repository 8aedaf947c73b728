"""Estimates of the room that text takes in the PDF, and the widths of columns. All in points."""

import re
from collections.abc import Iterator, Sequence
from itertools import permutations
from math import fsum
from statistics import fmean
from typing import NamedTuple
from unicodedata import east_asian_width

import numpy as np
from numpy.typing import NDArray

from mxrules.report.document import Bar, Code, Strong, Text, spans

# The text area of an A4 page as the template sets it, less room for a heading and a caption.
UPRIGHT, SIDEWAYS = (511.0, 650.0), (758.0, 410.0)
CODE_LETTER, PADDING = 3.65, 7.0
_LETTER, _BOLD_LETTER, _BAR = 3.85, 4.5, 62.0
_LETTERS: dict[type, float] = {Code: CODE_LETTER, Strong: _BOLD_LETTER}
_LONGEST_CELL_WORD = 130.0
_COMFORTABLE_LINES, _SHORT_TABLE, _WIDEST_SHARE = 3.5, 12, 0.97
_ROWS_TRIED, _STEPS = 200, (6, 18, 48)
_RAGGED = 8
"""What a line that wraps leaves empty."""
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=[^\W\d]{1,6}\b)")


def unbroken(text: str) -> str:
    """A figure stays on one line with its unit, which in any language is a short word."""
    return _BEFORE_A_UNIT.sub("\u00a0", text)


def _width(text: str, letter: float) -> float:
    """An estimate: capitals are wide, and the characters of East Asian scripts wider."""
    if letter == CODE_LETTER and text.isascii():
        return len(text) * letter
    extra = fsum(1.0 if east_asian_width(c) == "W" else 0.4 * c.isupper() for c in text)
    return (len(text) + extra) * letter


def _lettered(text: Text) -> Iterator[tuple[str, float]]:
    for span in spans(text):
        if isinstance(span, Bar):
            yield "-", _BAR
        else:
            letter = _LETTERS.get(type(span), _LETTER)
            yield span if isinstance(span, str) else span.text, letter


def length(text: Text) -> float:
    return fsum(_width(*part) for part in _lettered(text))


class Column(NamedTuple):
    least: float
    """The width at which no word breaks."""
    usual: float
    """The width at which a cell of average length takes one line."""
    most: float
    """The width at which every cell does."""
    lengths: list[float]
    """Of each cell on one line."""


def column(title: str, cells: Sequence[Text]) -> Column:
    texts = (Strong(title), *cells)
    words = {
        (word, letter)
        for cell in texts
        for text, letter in _lettered(cell)
        for word in unbroken(text).split(" ")
    }
    least = min(max(_width(*word) for word in words), _LONGEST_CELL_WORD)
    lengths = [max(least, length(text)) + PADDING for text in texts]
    return Column(least + PADDING, fmean(lengths[1:] or lengths), max(lengths), lengths[1:])


def shared(columns: Sequence[Column], room: float, *, fill: bool) -> list[float]:
    """Each column gets its least. The rest goes by need, damped so that short ones fill up."""
    widths = [column.least for column in columns]
    for _ in columns:
        wants = [
            (column.usual - column.least + 1) ** 0.7 if width < column.most else 0.0
            for width, column in zip(widths, columns, strict=True)
        ]
        if not any(wants) or fsum(widths) >= room:
            break
        each = (room - fsum(widths)) / fsum(wants)
        widths = [min(w + each * n, c.most) for w, n, c in zip(widths, wants, columns, strict=True)]
    stretch = room / fsum(widths) if fill or fsum(widths) > room / 2 else 1.25
    widths = [width * stretch for width in widths]
    return _shortened(columns, widths) if len(columns[0].lengths) > _SHORT_TABLE else widths


def _shortened(columns: Sequence[Column], start: Sequence[float]) -> list[float]:
    """Moves width between columns while that saves lines. Whole numbers agree on any machine."""
    every = 1 + len(columns[0].lengths) // _ROWS_TRIED
    lengths = np.array([column.lengths[::every] for column in columns]).astype(int) - int(PADDING)
    widths, least = np.array(start).astype(int), np.array([c.least for c in columns])
    moves = [
        step * (gains - loses)
        for step in _STEPS
        for gains, loses in permutations(np.eye(len(columns), dtype=int), 2)
    ]

    def lines(tried: NDArray[np.int_]) -> int:
        room = np.maximum(tried - int(PADDING), 1)[:, None]
        wrapped = 1 + lengths // np.maximum(room - _RAGGED, room // 2 + 1)
        return int(np.where(lengths <= room, 1, wrapped).max(axis=0).sum())

    while True:
        options = (widths + move for move in moves if (widths + move >= least)[move < 0].all())
        best = min([widths, *options], key=lines)
        if best is widths:
            return [float(width + was % 1) for width, was in zip(widths, start, strict=True)]
        widths = best


def lies_sideways(columns: Sequence[Column], rows: int) -> bool:
    """A long table turns once it is cramped; a short one, only if words would have to break."""
    if rows <= _SHORT_TABLE:
        return fsum(column.least for column in columns) > UPRIGHT[0]
    return (
        fsum(max(c.least, c.usual / _COMFORTABLE_LINES) for c in columns)
        > _WIDEST_SHARE * UPRIGHT[0]
    )
