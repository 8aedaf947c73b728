"""The dossier as Markdown, for reading and comparing in a repository."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from jinja2 import Environment

from mxrules.problems import printable
from mxrules.report.cover import NO_COVER, Cover
from mxrules.report.document import (
    Amount,
    Bar,
    Code,
    Frame,
    Link,
    Page,
    Span,
    Strong,
    Table,
    Text,
    spans,
)
from mxrules.report.paths import relative

# What has a meaning anywhere in a line, then what has one only at its start.
_SPECIAL = re.compile(r"[\\`*_\[\]|~$#!]|:(?=//)|(?<=www)\.|@|^ ?[-+=]")
_NUMBERED, _BLANKS = re.compile(r"\d+(?=[.)](?: |$))"), re.compile(r"\s+")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


def markdown_page(
    page: Page,
    frame: Frame | None,
    svgs: Sequence[str],
    templates: Environment,
    cover: Cover = NO_COVER,
) -> Iterator[tuple[str, bytes]]:
    """`svgs` are the page's figures, in order. Each is a file beside the page."""
    paths = [f"plots/{page.path}-{number}.svg" for number, _ in enumerate(svgs, 1)]
    files = dict(zip(map(id, page.figures), paths, strict=True))
    text = templates.get_template("markdown/page.md").render(
        page=page,
        frame=frame,
        cover=cover,
        drawing=lambda figure: relative(Link("", files[id(figure)]), page.path, ""),
        inline=lambda text: _inline(text, page.path),
        table_rows=lambda table: _table_rows(table, page.path),
    )
    yield f"{page.path}.md", text.encode()
    yield from zip(paths, map(str.encode, svgs), strict=True)


def _table_rows(table: Table, page_path: str) -> str:
    """Written here, not in the template, because a fleet's dossier has a million cells."""
    rows = (" | ".join([_inline(cell, page_path) for cell in row]) for row in table.rows)
    return "".join([f"| {row} |\n" for row in rows])


@lru_cache(maxsize=8192)
def _escaped(text: str) -> str:
    """Most texts stand on thousands of pages."""
    one_line = _BLANKS.sub(" ", printable(text))
    return _SPECIAL.sub(lambda found: f"\\{found[0]}", one_line).translate(_ENTITIES)


def _inline(text: Text, page_path: str) -> str:
    if isinstance(text, str):
        line = _escaped(text).strip()
    else:
        line = "".join([_span(span, page_path) for span in spans(text)]).strip()
    numbered = _NUMBERED.match(line)
    return f"{numbered[0]}\\{line[numbered.end() :]}" if numbered else line


@lru_cache(maxsize=1024)
def _code(text: str) -> str:
    simple = text.isprintable() and text.strip() and not re.search(r"[`|<]", text)
    return f"`{text}`" if simple else _escaped(text)


def _span(span: Span, page_path: str) -> str:
    match span:
        case str():
            return _escaped(span)
        case Amount(text):
            return _escaped(text)
        case Code(text):
            return _code(text)
        case Strong(text):
            return f"**{_escaped(text).strip()}**"
        case Link(text):
            return f"[{_escaped(text)}]({relative(span, page_path, '.md')})"
        case Bar():
            return span.as_text
