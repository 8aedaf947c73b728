"""Pages in a terminal. Figures are left out, folds are open, and piped text is plain."""

from collections.abc import Iterable

from rich import box
from rich.console import Console, RenderableType
from rich.table import Table as Grid
from rich.text import Text as Styled

from mxrules.problems import printable
from mxrules.report.document import (
    Bar,
    Block,
    Bullets,
    Callout,
    Fields,
    Heading,
    Page,
    Paragraph,
    Strong,
    Table,
    Text,
    spans,
)
from mxrules.wording.phrases import say

_PIPED_WIDTH = 160


def print_page(page: Page) -> None:
    title = ": ".join(filter(None, (page.title, page.subtitle)))
    label = [Callout("caution", say("frame.simulated_in_terminal"))] if page.simulated else []
    print_blocks([Paragraph(Strong(title)), *label, *page.blocks])


def print_blocks(blocks: Iterable[Block]) -> None:
    console = Console(highlight=False)
    if not console.is_terminal:
        console.width = _PIPED_WIDTH
    for index, block in enumerate(blocks):
        if (shown := _renderable(block)) is not None:
            if index and not isinstance(block, Callout | Bullets):
                console.print()
            console.print(shown, soft_wrap=isinstance(shown, Styled) and not console.is_terminal)


def _styled(text: Text, style: str = "") -> Styled:
    styled = Styled(style=style)
    for span in spans(text):
        words = (
            span if isinstance(span, str) else span.as_text if isinstance(span, Bar) else span.text
        )
        styled.append(printable(words), "bold" if isinstance(span, Strong) else None)
    return styled


def _renderable(block: Block) -> RenderableType | None:
    match block:
        case Heading(text, level):
            return _styled(text, "bold underline" if level == 2 else "bold")
        case Paragraph(text):
            return _styled(text)
        case Callout(kind, text, label):
            style = {"answer": "bold", "caution": "yellow", "note": ""}[kind]
            return _styled([f"{label}: " if label else "", *spans(text)], style)
        case Bullets(items):
            return Styled("\n").join(_styled(["- ", *spans(item)]) for item in items)
        case Fields():
            width = max((len(name) for name, _ in block.shown), default=0)
            lines = (_styled([f"{name:{width}}  ", *spans(text)]) for name, text in block.shown)
            return Styled("\n").join(lines)
        case Table():
            return _grid(block)
    return None


def _grid(table: Table) -> Grid:
    grid = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for index, title in enumerate(table.columns):
        is_figure = index in table.numeric
        grid.add_column(_styled(title), justify="right" if is_figure else "left", overflow="fold")
    for row in table.rows:
        grid.add_row(*map(_styled, row))
    return grid
