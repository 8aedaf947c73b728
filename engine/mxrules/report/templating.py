"""The Jinja environment, and drawings to SVG through it."""

from functools import cache, lru_cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, select_autoescape
from markupsafe import escape

from mxrules.problems import printable
from mxrules.report.document import Figure
from mxrules.report.plots.chart import GRAIN
from mxrules.report.plots.dot import Dot, to_svg
from mxrules.report.template_words import css_text, say_in_css, say_in_js
from mxrules.shipped import shipped
from mxrules.wording.phrases import say

SETTINGS: dict[str, Any] = {
    "autoescape": select_autoescape(["html", "svg"]),
    "undefined": StrictUndefined,
    "trim_blocks": True,
    "lstrip_blocks": True,
    "keep_trailing_newline": True,
    "auto_reload": False,
}
WORDS: dict[str, Any] = {"say": say, "say_in_css": say_in_css, "say_in_js": say_in_js}


@cache
def environment() -> Environment:
    """The shipped templates."""
    templates = Environment(loader=FileSystemLoader(shipped("templates")), **SETTINGS)
    templates.filters["svg_text"] = lru_cache(maxsize=4096)(lambda text: escape(printable(text)))
    templates.filters["css_text"] = css_text
    templates.globals.update(WORDS)
    templates.filters["kind"] = lambda block: type(block).__name__
    return templates


def figure_svg(figure: Figure, templates: Environment) -> str:
    """A figure as SVG that stands alone, or inside a page."""
    if isinstance(figure.drawing, Dot):
        return to_svg(figure.drawing)
    template = templates.get_template("svg/chart.svg")
    return template.render(chart=figure.drawing, caption=figure.caption, grain=GRAIN)
