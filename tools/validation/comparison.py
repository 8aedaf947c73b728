"""A right value beside ours, and the sections of the page that hold such rows."""

import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby
from typing import Protocol

BLANK = "–"
NONE = "none"
"""The right value where no estimate exists."""


class Row(Protocol):
    @property
    def agrees(self) -> bool: ...

    @property
    def cells(self) -> Sequence[str]: ...


@dataclass(frozen=True)
class Figure:
    """A number, which by default must round to the right one in all the digits given."""

    label: str
    right: str
    ours: float | None
    printed: str = BLANK
    tolerance: float | None = None

    @property
    def agrees(self) -> bool:
        if self.right == NONE or self.ours is None:
            return self.right == NONE and self.ours is None
        return abs(self.ours - float(self._stated)) <= self._allowed

    @property
    def cells(self) -> Sequence[str]:
        if self.right == NONE or self.ours is None:
            found = NONE if self.ours is None else f"{self.ours:g}"
            return self.label, self.printed, self.right, found, BLANK, "the same"
        measured = self.ours, self.ours - float(self._stated), self._allowed
        return self.label, self.printed, self.right, *map(self._shown, measured)

    @property
    def _stated(self) -> Decimal:
        return Decimal(self.right.replace(",", ""))

    @property
    def _last_place(self) -> int:
        return int(self._stated.as_tuple().exponent)

    @property
    def _allowed(self) -> float:
        return 10.0**self._last_place / 2 if self.tolerance is None else self.tolerance

    def _shown(self, number: float) -> str:
        """In the right value's notation, with one digit more."""
        power = int(self.right.partition("e")[2] or 0)
        digits = f"{number / 10.0**power:z,.{power - self._last_place + 1}f}"
        return f"{digits}e{power}" if power else digits


@dataclass(frozen=True)
class Answer:
    """A count, a choice or a list, which must be the same."""

    label: str
    right: str
    ours: str
    printed: str = BLANK

    @property
    def agrees(self) -> bool:
        return self.ours == self.right

    @property
    def cells(self) -> Sequence[str]:
        return self.label, self.printed, self.right, self.ours, BLANK, "the same"


@dataclass(frozen=True)
class Table:
    rows: Sequence[Row]
    headers: Sequence[str] = ("", "printed", "right", "ours", "difference", "tolerance")

    def __str__(self) -> str:
        body = [
            [row.cells[0] + ("" if row.agrees else " **(outside tolerance)**"), *row.cells[1:]]
            for row in self.rows
        ]
        used = [i for i in range(len(self.headers)) if any(cells[i] != BLANK for cells in body)]
        lines = (self.headers, ["---"] * len(self.headers), *body)
        return "\n".join(f"| {' | '.join(line[i] for i in used)} |" for line in lines)


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[str | Table]
    """Paragraphs, items of lists, and tables."""

    @property
    def rows(self) -> list[Row]:
        return [row for block in self.blocks if isinstance(block, Table) for row in block.rows]

    def __str__(self) -> str:
        return f"## {self.title}\n\n{markdown(self.blocks)}"


def markdown(blocks: Iterable[str | Table]) -> str:
    """Paragraphs that start with `- ` are the items of a list."""
    text = ""
    for listed, run in groupby(blocks, lambda block: str(block).startswith("- ")):
        parts = (_wrapped(block) if isinstance(block, str) else str(block) for block in run)
        text += ("\n" if listed else "\n\n").join(parts) + "\n\n"
    return text


def _wrapped(paragraph: str) -> str:
    indent = "  " if paragraph.startswith("- ") else ""
    return textwrap.fill(
        paragraph, 100, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )
