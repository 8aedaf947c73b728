"""The dossier as HTML pages, which load nothing from a network and work without JavaScript."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from html import escape

from jinja2 import Environment
from markupsafe import Markup

from mxrules.report.cover import NO_COVER, Cover
from mxrules.report.document import Bar, Code, Fields, Frame, Link, Page, Strong, Table, Text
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
) -> Iterator[tuple[str, bytes]]:
    """`svgs` are the page's figures, in order."""
    drawings = dict(zip(map(id, page.figures), svgs, strict=True))
    text = templates.get_template("html/page.html").render(
        page=page,
        frame=frame,
        cover=cover,
        top="../" * page.path.count("/"),
        drawing=lambda figure: Markup(drawings[id(figure)]),
        inline=lambda text: Markup(_inline(text, page.path)),
        field_rows=lambda fields: _field_rows(fields, page.path),
        table_head=lambda table: _table_head(tuple(table.columns), tuple(table.numeric)),
        table_rows=lambda table: _table_rows(table, page.path),
    )
    yield f"{page.path}.html", text.encode().translate(_BLANKED)


def _field_rows(fields: Fields, page_path: str) -> Markup:
    rows = [
        f"{_field_name(n)}{_inline(value, page_path)}</dd></div>\n" for n, value in fields.shown
    ]
    return Markup("".join(rows))


@lru_cache(maxsize=1024)
def _field_name(name: str) -> str:
    return f"<div><dt>{Markup.escape(name)}</dt><dd>"


@lru_cache(maxsize=1024)
def _table_head(columns: tuple[str, ...], numeric: tuple[int, ...]) -> Markup:
    cell, figure = Markup('<th scope="col"{}>{}</th>'), Markup(' class="figure"')
    cells = (cell.format(figure if i in numeric else "", text) for i, text in enumerate(columns))
    return Markup().join(cells)


def _table_rows(table: Table, page_path: str) -> Markup:
    """Written here, not in the template, because a fleet's dossier has a million cells."""
    width, marked = len(table.columns), set(table.marked)
    row = _row_form(width, tuple(table.numeric))
    rows = ['<tr class="marked">' if i in marked else "<tr>" for i in range(len(table.rows))]
    cells = [
        _escaped(cell) if type(cell) is str else _inline(cell, page_path)
        for each in table.rows
        for cell in each
    ]
    return Markup((f"{row}\n".join(rows) + row) % tuple(cells) if rows else "")


@lru_cache(maxsize=1024)
def _row_form(width: int, numeric: tuple[int, ...]) -> str:
    opens = ('<td class="figure">' if i in numeric else "<td>" for i in range(width))
    return "".join(f"{each}%s</td>" for each in opens) + "</tr>"


@lru_cache(maxsize=16384)
def _escaped(text: str) -> str:
    """Most texts stand on thousands of pages."""
    return escape(text, quote=False)


def _inline(text: Text, page_path: str) -> str:
    if isinstance(text, str):
        return _escaped(text)
    if isinstance(text, list):
        return "".join([_escaped(s) if type(s) is str else _inline(s, page_path) for s in text])
    if isinstance(text, Code):
        return f"<code>{_escaped(text.text)}</code>"
    if isinstance(text, Strong):
        return f"<strong>{_escaped(text.text)}</strong>"
    if isinstance(text, Bar):
        marker = "" if text.mark is None else f'<b style="left:{text.mark:.1%}"></b>'
        return f'<span class="bar"><i style="width:{text.length:.1%}"></i>{marker}</span>'
    if isinstance(text, Link):
        return f'<a href="{escape(relative(text, page_path, ".html"))}">{escape(text.text)}</a>'
    return f'<data value="{text.value:.6g}">{_escaped(text.text)}</data>'
