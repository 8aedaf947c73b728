"""The dossier as HTML pages, which load nothing from a network and work without JavaScript."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from html import escape

from jinja2 import Environment
from markupsafe import Markup

from mxrules.report.cover import NO_COVER, Cover
from mxrules.report.document import Amount, Bar, Code, Frame, Link, Page, Span, Strong, Table, Text
from mxrules.report.paths import relative

ASSETS = ("dossier.css", "dossier.js")
_CONTROLS = bytes([*range(9), *range(11, 32), 127])
_BLANKED = bytes.maketrans(_CONTROLS, b" " * len(_CONTROLS))
"""HTML forbids control characters. Blanking them as bytes is far quicker than as text."""


def html_assets(templates: Environment) -> Iterator[tuple[str, str]]:
    for name in ASSETS:
        yield name, templates.get_template(f"html/{name}").render()


def html_page(
    page: Page, frame: Frame, svgs: Sequence[str], templates: Environment, cover: Cover = NO_COVER
) -> Iterator[tuple[str, str]]:
    """`svgs` are the page's figures, in order."""
    drawings = dict(zip(map(id, page.figures), svgs, strict=True))
    text = templates.get_template("html/page.html").render(
        page=page,
        frame=frame,
        cover=cover,
        top="../" * page.path.count("/"),
        drawing=lambda figure: Markup(drawings[id(figure)]),
        inline=lambda text: Markup(_inline(text, page.path)),
        table_rows=lambda table: _table_rows(table, page.path),
    )
    yield f"{page.path}.html", text.encode().translate(_BLANKED).decode()


def _table_rows(table: Table, page_path: str) -> Markup:
    """Written here, not in the template, because a fleet's dossier has a million cells."""
    opens = (
        '<td class="figure">' if i in table.numeric else "<td>" for i in range(len(table.columns))
    )
    form = "".join(f"{each}%s</td>" for each in opens) + "</tr>"
    marked = set(table.marked)
    rows = [
        ('<tr class="marked">' if index in marked else "<tr>")
        + form % tuple([_escaped(c) if type(c) is str else _inline(c, page_path) for c in row])
        for index, row in enumerate(table.rows)
    ]
    return Markup("\n".join(rows))


@lru_cache(maxsize=8192)
def _escaped(text: str) -> str:
    """Most texts stand on thousands of pages."""
    return escape(text, quote=False)


def _inline(text: Text, page_path: str) -> str:
    if isinstance(text, list):
        return "".join([_span(span, page_path) for span in text])
    return _span(text, page_path)


def _span(span: Span, page_path: str) -> str:
    if isinstance(span, str):
        return _escaped(span)
    if isinstance(span, Code):
        return f"<code>{_escaped(span.text)}</code>"
    match span:
        case Strong(text):
            return f"<strong>{_escaped(text)}</strong>"
        case Link(text):
            return f'<a href="{escape(relative(span, page_path, ".html"))}">{escape(text)}</a>'
        case Amount(text, value):
            return f'<data value="{value:.6g}">{_escaped(text)}</data>'
        case Bar(length, mark):
            marker = "" if mark is None else f'<b style="left:{mark:.1%}"></b>'
            return f'<span class="bar"><i style="width:{length:.1%}"></i>{marker}</span>'
