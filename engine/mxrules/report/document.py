"""A page as blocks of plain text, before any format is chosen.

Nothing here holds markup, so users' text stays text: each format escapes it in one place.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from mxrules.report.plots.chart import Chart
from mxrules.report.plots.dot import Dot
from mxrules.wording.phrases import say

_BAR_CELLS = 10
_MARK = "\ufdd0"
"""Unicode keeps this code point for a program's own use, so no text holds it."""


class Link(NamedTuple):
    text: str
    path: str
    """From the dossier's top: a page's path, or a file's with its suffix."""
    anchor: str = ""


class Code(NamedTuple):
    text: str


class Strong(NamedTuple):
    text: str


class Amount(NamedTuple):
    """A cell that sorts by a figure, not by its text."""

    text: str
    value: float


class Bar(NamedTuple):
    """A cell drawn as a length from 0 to 1, with a mark to compare it with."""

    length: float
    mark: float | None = None

    @property
    def as_text(self) -> str:
        cells = ["█" if i < round(self.length * _BAR_CELLS) else "░" for i in range(_BAR_CELLS)]
        if self.mark is not None:
            cells.insert(round(self.mark * _BAR_CELLS), "╎")
        return "".join(cells)


Span = str | Link | Code | Strong | Amount | Bar
Text = Span | list[Span]


def spans(text: Text) -> Sequence[Span]:
    return text if isinstance(text, list) else (text,)


def say_with(key: str, /, **fields: Any) -> list[Span]:
    """An entry of the wording, some of whose fields are links, code or strong text."""
    marked = {n: v for n, v in fields.items() if isinstance(v, Link | Code | Strong | Amount)}
    plain = {n: v.replace(_MARK, "") if isinstance(v, str) else v for n, v in fields.items()}
    said = say(key, **plain | {name: f"{_MARK}{name}{_MARK}" for name in marked})
    parts = enumerate(said.split(_MARK))
    return [marked.get(part, part) if index % 2 else part for index, part in parts if part]


@dataclass(frozen=True)
class Heading:
    text: str
    level: Literal[2, 3] = 2
    anchor: str = ""
    folds: int = 0
    """How many of the blocks that follow are folded away under it. See `folded`."""


@dataclass(frozen=True)
class Paragraph:
    text: Text


@dataclass(frozen=True)
class Callout:
    kind: Literal["answer", "caution", "note"]
    text: Text
    label: str = ""


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Text]


@dataclass(frozen=True)
class Fields:
    """Named values. One with an empty value is left out."""

    pairs: Sequence[tuple[str, Text]]

    @property
    def shown(self) -> list[tuple[str, Text]]:
        return [(name, value) for name, value in self.pairs if value]


@dataclass(frozen=True)
class Table:
    columns: Sequence[str]
    rows: Sequence[Sequence[Text]]
    numeric: Sequence[int] = ()
    """The columns that hold figures."""
    marked: Sequence[int] = ()
    """The rows that stand out. Their text must say why, as colour alone may not."""
    searchable: bool = False
    of_tasks: bool = False
    """It lists tasks, each with its reason."""


@dataclass(frozen=True)
class Figure:
    drawing: Chart | Dot
    caption: str


@dataclass(frozen=True)
class Gallery:
    """Figures side by side, where there is room."""

    figures: Sequence[Figure]


Block = Heading | Paragraph | Callout | Bullets | Fields | Table | Gallery


def folded(
    title: str, blocks: Sequence[Block], level: Literal[2, 3] = 3, anchor: str = ""
) -> list[Block]:
    """Routine matter, which the reader opens when it is wanted. Folds don't nest.

    The list stays flat, so a template that knows no folds shows a heading and all that is under it.
    """
    return [Heading(title, level, anchor, len(blocks)), *blocks] if blocks else []


@dataclass(frozen=True)
class Page:
    path: str
    """From the dossier's top, with no suffix."""
    title: str
    blocks: Sequence[Block]
    subtitle: str = ""
    simulated: bool = False
    """It shows simulated data, though the rest of the programme may not."""

    @property
    def figures(self) -> Iterator[Figure]:
        galleries = (block for block in self.blocks if isinstance(block, Gallery))
        return (figure for gallery in galleries for figure in gallery.figures)

    @property
    def folds(self) -> dict[int, int]:
        """By the index of each fold's last block, that of its heading."""
        return {
            index + block.folds: index
            for index, block in enumerate(self.blocks)
            if isinstance(block, Heading) and block.folds
        }

    def without_folds(self) -> "Page":
        """The page as it first shows, less the folds' headings: for paper."""
        hidden = {i for last, first in self.folds.items() for i in range(first, last + 1)}
        return replace(self, blocks=[b for i, b in enumerate(self.blocks) if i not in hidden])


@dataclass(frozen=True)
class Frame:
    """What stands on every page."""

    programme: str
    revision: str
    as_of: str
    simulated: bool
    engine: str
    contents: Sequence[Link]
