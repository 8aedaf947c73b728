"""The Jinja environment, and drawings to SVG through it."""

from collections.abc import Iterable, Mapping, MutableMapping
from functools import cache, lru_cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, select_autoescape
from markupsafe import Markup, escape

from mxrules.problems import printable
from mxrules.report.document import Figure
from mxrules.report.plots.chart import GRAIN, Label, Shape
from mxrules.report.plots.dot import Dot, to_svg
from mxrules.report.template_words import css_text, say_in_css, say_in_js
from mxrules.shipped import shipped
from mxrules.wording.phrases import say

SETTINGS: dict[str, Any] = {
    "autoescape": cache(select_autoescape(["html", "svg"])),
    "undefined": StrictUndefined,
    "trim_blocks": True,
    "lstrip_blocks": True,
    "keep_trailing_newline": True,
    "auto_reload": False,
}
WORDS: dict[str, Any] = {"say": say, "say_in_css": say_in_css, "say_in_js": say_in_js}


class _Shipped(Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Each rendering copies them, which is slow with the chain of maps that Jinja makes."""
        return {**self.globals, **(d or {})}


@cache
def environment() -> Environment:
    """The shipped templates."""
    templates = _Shipped(loader=FileSystemLoader(shipped("templates")), **SETTINGS)
    templates.filters["svg_text"] = _svg_text
    templates.filters["svg_labels"] = lambda labels: Markup("".join(map(_svg_label, labels)))
    templates.filters["svg_shapes"] = _svg_shapes
    templates.filters["css_text"] = css_text
    templates.globals.update(WORDS)
    templates.filters["kind"] = lambda block: type(block).__name__
    return templates


@lru_cache(maxsize=4096)
def _svg_text(text: str) -> Markup:
    return escape(printable(text))


def _svg_shapes(shapes: Iterable[Shape], looks: Mapping[str, str]) -> str:
    return "".join([f'<path {looks[style]} d="{path}"/>\n' for style, path in shapes])


@lru_cache(maxsize=8192)
def _svg_label(label: Label) -> str:
    """A fleet's plots share most of their labels."""
    x, y, anchor, text = label
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{_svg_text(text)}</text>\n'


def figure_svg(figure: Figure, templates: Environment) -> str:
    """A figure as SVG that stands alone, or inside a page."""
    if isinstance(figure.drawing, Dot):
        return to_svg(figure.drawing)
    template = templates.get_template("svg/chart.svg")
    return template.render(chart=figure.drawing, caption=figure.caption, grain=GRAIN)
