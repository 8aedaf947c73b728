"""What text files and workbooks have in common: numbered rows of text cells, within limits."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import polars as pl

from mxrules.model.tables import RAISED_MARKS
from mxrules.problems import InputError, Location, Problem

MAX_ROWS = 50_000_000
MAX_COLUMNS = 500
MAX_CELL_LENGTH = 32_767
MAX_TITLE_ROWS = 50
"""How many rows may stand above the header."""

NOTHING = ("", "-", "--", "---", "n/a", "na", "n.a.", "null", "nan", "\\n")
"""What people and databases write in a cell that has no value."""

SPREADSHEET_ERROR = re.compile(r"#(?:N/A|[A-Z/0]+[!?]|#+|ERROR|UNCOMPUTED)")
MADE_A_DATE = re.compile(
    r"\d{4}-\d\d-\d\d 00:00:00|\d+:\d\d(?::\d\d)?(?: [AP]M)?"
    r"|\d\d?-(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)(?:-\d+)?",
    re.IGNORECASE,
)
MADE_A_NUMBER = re.compile(r"\d[.,]\d+E\+\d\d")

ROWS_AT_A_TIME = 50_000
"""Rows are split into cells in batches, to keep the memory small."""

SHOWN_LENGTH = 60
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"))
_DASHES = dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2212"), "-")
FULL_WIDTH = {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}
"""What an East Asian keyboard types for each ASCII character."""
_PLAIN = _INVISIBLE | _DASHES | {ord(wide): plain for wide, plain in FULL_WIDTH.items()}
_RAISED = str.maketrans("0123456789()", RAISED_MARKS)
_KEPT_AS_TEXT = re.compile(r'="(.*)"')


@dataclass(frozen=True)
class Dialect:
    """How a file was saved, for a command that writes to it. A workbook has only its `sheet`."""

    sheet: str | None = None
    separator: str = ""
    encoding: str = ""
    byte_order_mark: bool = False
    newline: str = ""
    from_1904: bool = False
    """Whether a workbook counts its days from 1904."""


class Cell(NamedTuple):
    row: int
    """From 1, as a sheet numbers it."""
    position: int
    """From 0."""


class Run(NamedTuple):
    """A stretch of a cell's text in one font."""

    text: str
    struck: bool = False
    raised: bool = False
    lowered: bool = False


@dataclass(frozen=True)
class HeadRow:
    """A row near the top of a file, which may be its header."""

    row: int
    last_line: int
    """Past `row` where a cell has several lines."""
    cells: tuple[str, ...]
    dialect: Dialect
    parts: tuple[tuple[str, str], ...] = ()
    """In a header of two rows, the heading over each column and the column's own."""
    rows: tuple[tuple[str, ...], ...] = ()
    """Those two rows as they are written."""


class Grid(Protocol):
    """A text file, or one sheet of a workbook."""

    name: str

    def head(self) -> Iterator[HeadRow]:
        """The first rows, in each way that they can be split into cells."""

    def body(self, header: HeadRow, positions: Sequence[int], least: int) -> pl.DataFrame:
        """The rows below `header` that aren't blank.

        The frame has `row`, and a text column for each of `positions`, named by `cell_name`. A row
        that can't be split with confidence, or has fewer than `least` cells, says why in
        `misshapen` and keeps its whole `line`.
        """


def cell_name(position: int) -> str:
    return f"cell {position}"


def tidy(text: str) -> str:
    """A cell as it looks on the screen, without what a spreadsheet or word processor put in."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_PLAIN)
    text = text.strip()
    guarded = _KEPT_AS_TEXT.fullmatch(text) if text.startswith("=") else None
    return guarded[1].strip() if guarded else text


def is_marked(runs: Sequence[Run]) -> bool:
    return any(run.struck or run.raised or run.lowered for run in runs)


def as_it_looks(runs: Sequence[Run]) -> tuple[str, bool]:
    """A cell's text, with a raised mark set apart from its figures, and whether any is struck."""

    def raised(text: str) -> str:
        return re.sub(r"[^\W\d_]+", r" (\g<0>)", text.translate(_RAISED), flags=re.ASCII)

    standing = [run for run in runs if not run.struck]
    shown = standing if any(run.text.strip() for run in standing) else runs
    text = ""
    for run in shown:
        is_mark = run.raised or (run.lowered and text[-1:].isdigit())
        text += raised(run.text) if is_mark else run.text
    return text.strip(), any(run.struck and run.text.strip() for run in runs)


def folded(text: str) -> str:
    """Text as codes and words are compared."""
    return " ".join(tidy(text).split()).casefold()


def means_nothing(text: str) -> bool:
    """Whether a tidy cell is empty, or holds a mark that stands for empty."""
    return text.casefold() in NOTHING


def is_mangled(text: str) -> bool:
    """Whether a spreadsheet has made an id into something from which it can't be told."""
    return any(form.fullmatch(text) for form in (SPREADSHEET_ERROR, MADE_A_DATE, MADE_A_NUMBER))


def shown(text: str) -> str:
    """A cell as a message quotes it."""
    text = " ".join(text.split())
    if len(text) > SHOWN_LENGTH:
        text = f"{text[:SHOWN_LENGTH]}..."
    return f"`{text}`" if text else "empty"


def past_limit(place: Location, what: str, limit: int, hint: str) -> InputError:
    return InputError(Problem(place, f"there are more than {limit:,} {what}", hint))
