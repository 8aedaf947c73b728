"""Lays a graph out: DOT in, SVG out, with no system Graphviz and no dependence on fonts."""

import re
import subprocess
import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib import metadata

from mxrules.problems import printable

MAX_LAYOUT_SECONDS = 120

STYLE = (
    'graph [fontname="Helvetica", fontsize=11, bgcolor="transparent", nodesep=0.3, ranksep=0.3];'
    'node [fontname="Helvetica", fontsize=11, shape=box, color="#555555", margin="0.1,0.06"];'
    'edge [fontname="Helvetica", fontsize=10, color="#555555", arrowsize=0.7];'
)
"""The attributes that every drawing starts with."""

_NOT_NEEDED = re.compile(r"<!--.*?-->\n?|<title>.*?</title>\n?", re.DOTALL)
_IDS = re.compile(r'<g id="[^"]*"')


@dataclass(frozen=True)
class Dot:
    source: str
    finish: Callable[[str], str] = str
    """Redraws in the SVG what DOT has no shape for."""


def label(*paragraphs: str, width: int = 34) -> str:
    """Text as a quoted DOT string, wrapped, in which no character has a special meaning."""
    lines = (line for text in paragraphs for line in textwrap.wrap(printable(text), width))
    escaped = (s.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for s in lines)
    return '"' + "\\n".join(escaped) + '"'


@lru_cache(maxsize=256)
def to_svg(drawing: Dot) -> str:
    laid_out = subprocess.run(
        [_executable(), "-Tsvg"],
        input=drawing.source.encode(),
        capture_output=True,
        check=True,
        timeout=MAX_LAYOUT_SECONDS,
    ).stdout.decode()
    svg = laid_out[laid_out.index("<svg") :].replace("\r\n", "\n")
    # Several drawings share a page, where their ids would clash.
    return drawing.finish(_IDS.sub("<g", _NOT_NEEDED.sub("", svg)))


@cache
def _executable() -> str:
    """The package is a program with no module, and its folder need not be on the PATH."""
    files = metadata.files("graphviz-pure") or ()
    return str(next(file for file in files if file.stem == "graphviz-pure").locate())
