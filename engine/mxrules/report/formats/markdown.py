"""The dossier as Markdown, for reading and comparing in a repository."""

import re
from collections.abc import Iterator, Sequence

from jinja2 import Environment

from mxrules.problems import printable
from mxrules.report.cover import NO_COVER, Cover
from mxrules.report.document import Amount, Bar, Code, Frame, Link, Page, Span, Strong, Text, spans
from mxrules.report.paths import relative

# What has a meaning anywhere in a line, then what has one only at its start.
_SPECIAL = re.compile(r"[\\`*_\[\]|~$#!]|:(?=//)|(?<=www)\.|@|^ ?[-+=]")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


def markdown_page(
    page: Page,
    frame: Frame | None,
    svgs: Sequence[str],
    templates: Environment,
    cover: Cover = NO_COVER,
) -> Iterator[tuple[str, str]]:
    """`svgs` are the page's figures, in order. Each is a file beside the page."""
    paths = [f"plots/{page.path}-{number}.svg" for number, _ in enumerate(svgs, 1)]
    files = dict(zip(map(id, page.figures), paths, strict=True))
    text = templates.get_template("markdown/page.md").render(
        page=page,
        frame=frame,
        cover=cover,
        drawing=lambda figure: relative(Link("", files[id(figure)]), page.path, ""),
        inline=lambda text: _inline(text, page.path),
    )
    yield f"{page.path}.md", text
    yield from zip(paths, svgs, strict=True)


def _escaped(text: str) -> str:
    one_line = re.sub(r"\s+", " ", printable(text))
    return _SPECIAL.sub(r"\\\g<0>", one_line).translate(_ENTITIES)


def _inline(text: Text, page_path: str) -> str:
    line = "".join(_span(span, page_path) for span in spans(text)).strip()
    return re.sub(r"^(\d+)([.)](?: |$))", r"\1\\\2", line)


def _span(span: Span, page_path: str) -> str:
    match span:
        case str():
            return _escaped(span)
        case Amount(text):
            return _escaped(text)
        case Code(text):
            simple = text.isprintable() and text.strip() and not re.search(r"[`|<]", text)
            return f"`{text}`" if simple else _escaped(text)
        case Strong(text):
            return f"**{_escaped(text).strip()}**"
        case Link(text):
            return f"[{_escaped(text)}]({relative(span, page_path, '.md')})"
        case Bar():
            return span.as_text
