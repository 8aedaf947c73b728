"""A page's blocks as HTML. A fleet's dossier has a million cells, too many for a template."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from html import escape

from markupsafe import escape as escape_all

from mxrules.report.document import (
    Amount,
    Bar,
    Block,
    Bullets,
    Callout,
    Code,
    Fields,
    Figure,
    Gallery,
    Heading,
    Link,
    Paragraph,
    Strong,
    Table,
    Text,
)
from mxrules.report.paths import relative


@dataclass(frozen=True)
class BlockWriter:
    page_path: str
    drawings: Mapping[int, str]
    """The SVG of each figure, by its `id`."""

    def blocks(self, blocks: Sequence[Block]) -> str:
        return "".join(self._with_folds(blocks))

    def _with_folds(self, blocks: Sequence[Block]) -> Iterator[str]:
        last_folded = -1
        for index, block in enumerate(blocks):
            yield self._block(block)
            if isinstance(block, Heading) and block.folds:
                last_folded = min(index + block.folds, len(blocks) - 1)
            if index == last_folded:
                yield "</details>\n"

    def _block(self, block: Block) -> str:
        match block:
            case Heading():
                return _heading(block)
            case Table():
                kinds = " searchable" * block.searchable + " tasks" * block.of_tasks
                head = _table_head(tuple(block.columns), tuple(block.numeric), kinds)
                return f"{head}{self.table_rows(block)}\n</tbody>\n</table></div>\n"
            case Paragraph():
                return f"<p>{self.inline(block.text)}</p>\n"
            case Gallery():
                return f'<div class="gallery">\n{"".join(map(self._figure, block.figures))}</div>\n'
            case Fields():
                rows = "".join([f"{_term(n)}{self.inline(v)}</dd></div>\n" for n, v in block.shown])
                return f"<dl>\n{rows}</dl>\n"
            case Callout():
                label = f"<strong>{_quoted(block.label)}.</strong> " if block.label else ""
                return f'<p class="callout {block.kind}">{label}{self.inline(block.text)}</p>\n'
            case Bullets():
                items = "".join([f"<li>{self.inline(item)}</li>\n" for item in block.items])
                return f"<ul>\n{items}</ul>\n"

    def _figure(self, figure: Figure) -> str:
        kind, svg = type(figure.drawing).__name__.lower(), self.drawings[id(figure)]
        caption = f"<figcaption>{_quoted(figure.caption)}</figcaption>"
        return f'<figure class="{kind}"><div>{svg}</div>{caption}</figure>\n'

    def table_rows(self, table: Table) -> str:
        plain, marked = _row_forms(len(table.columns), tuple(table.numeric))
        standing_out = set(table.marked)
        rows = [marked if index in standing_out else plain for index in range(len(table.rows))]
        cells = [
            _repeated(cell) if isinstance(cell, _REPEATED) else self.inline(cell)
            for row in table.rows
            for cell in row
        ]
        return "\n".join(rows) % tuple(cells)

    def inline(self, text: Text) -> str:
        if isinstance(text, list):
            return "".join(
                [_repeated(s) if isinstance(s, _REPEATED) else self.inline(s) for s in text]
            )
        if isinstance(text, Bar):
            marker = "" if text.mark is None else f'<b style="left:{text.mark:.1%}"></b>'
            return f'<span class="bar"><i style="width:{text.length:.1%}"></i>{marker}</span>'
        if isinstance(text, Link):
            address = relative(text, self.page_path, ".html")
            return f'<a href="{escape(address)}">{escape(text.text)}</a>'
        if isinstance(text, Amount):
            return f'<data value="{text.value:.6g}">{_repeated(text.text)}</data>'
        return _repeated(text)


_REPEATED = str, Code, Strong
"""Most spans of these kinds stand on thousands of pages."""


@lru_cache(maxsize=16384, typed=True)
def _repeated(span: str | Code | Strong) -> str:
    if isinstance(span, str):
        return escape(span, quote=False)
    tag = "code" if isinstance(span, Code) else "strong"
    return f"<{tag}>{_repeated(span.text)}</{tag}>"


@lru_cache(maxsize=1024)
def _quoted(text: str) -> str:
    """Safe in an attribute too."""
    return str(escape_all(text))


@lru_cache(maxsize=1024)
def _heading(heading: Heading) -> str:
    anchor = f' id="{_quoted(heading.anchor)}"' if heading.anchor else ""
    line = f"<h{heading.level}{anchor}>{_quoted(heading.text)}</h{heading.level}>"
    return f"<details><summary>{line}</summary>\n" if heading.folds else f"{line}\n"


@lru_cache(maxsize=1024)
def _term(name: str) -> str:
    return f"<div><dt>{_quoted(name)}</dt><dd>"


@lru_cache(maxsize=1024)
def _table_head(columns: tuple[str, ...], numeric: tuple[int, ...], kinds: str) -> str:
    cells = "".join(
        f'<th scope="col"{_class_of(index, numeric)}>{_quoted(title)}</th>'
        for index, title in enumerate(columns)
    )
    opening = f'<div class="table"><table class="of-{len(columns)}{kinds}">'
    return f"{opening}\n<thead><tr>{cells}</tr></thead>\n<tbody>\n"


@lru_cache(maxsize=1024)
def _row_forms(width: int, numeric: tuple[int, ...]) -> tuple[str, str]:
    """A plain row and a marked one, with `%s` for each cell."""
    cells = "".join(f"<td{_class_of(index, numeric)}>%s</td>" for index in range(width))
    return f"<tr>{cells}</tr>", f'<tr class="marked">{cells}</tr>'


def _class_of(column: int, numeric: tuple[int, ...]) -> str:
    return ' class="figure"' if column in numeric else ""
