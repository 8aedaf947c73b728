"""The dossier as HTML pages, which load nothing from a network and work without JavaScript."""

from collections.abc import Iterator, Sequence

from jinja2 import Environment
from markupsafe import Markup

from mxrules.report.cover import NO_COVER, Cover
from mxrules.report.document import Frame, Page
from mxrules.report.formats.html_blocks import BlockWriter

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
    writer = BlockWriter(page.path, drawings)
    text = templates.get_template("html/page.html").render(
        page=page,
        frame=frame,
        cover=cover,
        top="../" * page.path.count("/"),
        markup=lambda blocks: Markup(writer.blocks(blocks)),
        drawing=lambda figure: Markup(drawings[id(figure)]),
        inline=lambda text: Markup(writer.inline(text)),
        table_rows=lambda table: Markup(writer.table_rows(table)),
    )
    yield f"{page.path}.html", text.encode().translate(_BLANKED)
