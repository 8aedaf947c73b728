"""The usual symbols of a fault tree's gates. DOT has none, so boxes are laid out and redrawn."""

import re

from mxrules.systems.system import GateKind

# Each is drawn in a square from -1 to 1, with its output at the top and its inputs at the bottom.
_SHIELD = "M -.85,{0} C -.85,-.2 -.6,-.65 0,-1 C .6,-.65 .85,-.2 .85,{0} Q 0,{1} -.85,{0} Z"
_OR = _SHIELD.format(1, 0.4) + " M 0,.7 L 0,1"
_OUTLINES = {
    GateKind.AND: "M -.85,1 L -.85,0 C -.85,-.6 -.47,-1 0,-1 C .47,-1 .85,-.6 .85,0 L .85,1 Z",
    GateKind.OR: _OR,
    GateKind.AT_LEAST: _OR,
    GateKind.XOR: _SHIELD.format(0.75, 0.15) + " M -.85,1 Q 0,.4 .85,1 Q 0,.4 -.85,1 M 0,.7 L 0,1",
    GateKind.NOT: "M -1,1 L 0,-.7 L 1,1 Z M 0,-.7 C .2,-.7 .2,-1 0,-1 C -.2,-1 -.2,-.7 0,-.7 Z",
}
_NOT_NAME_SHIFT = 0.45
"""A triangle has room for its name only near its base."""

_POINT = re.compile(r"(-?[\d.]+),(-?[\d.]+)")
_BOX = re.compile(
    r'<g class="node gate_(?P<kind>\w+)">\s*'
    r'<polygon(?P<look>[^>]*?) points="(?P<points>[^"]*)"\s*/>(?P<name>.*?)</g>',
    re.DOTALL,
)


def placeholder(kind: GateKind) -> str:
    """The attributes of the DOT node that keeps a gate's place."""
    size = "fixedsize=true, width=0.6, height=0.6"
    return f'class="gate_{kind}", {size}, penwidth=1.5, fontsize=9'


def draw_upright(svg: str) -> str:
    return _BOX.sub(lambda box: _symbol(box, sideways=False), svg)


def draw_sideways(svg: str) -> str:
    """For a tree whose top is on the left."""
    return _BOX.sub(lambda box: _symbol(box, sideways=True), svg)


def _symbol(box: re.Match[str], *, sideways: bool) -> str:
    kind = GateKind(box["kind"])
    corners = [(float(x), float(y)) for x, y in _POINT.findall(box["points"])]
    (left, top), (right, bottom) = min(corners), max(corners)
    half = (right - left) / 2

    def turned(across: float, down: float) -> tuple[float, float]:
        return (down * half, across * half) if sideways else (across * half, down * half)

    def placed(point: re.Match[str]) -> str:
        x, y = turned(float(point[1]), float(point[2]))
        return f"{(left + right) / 2 + x:.2f},{(top + bottom) / 2 + y:.2f}"

    name = box["name"]
    if kind is GateKind.NOT:
        x, y = turned(0.0, _NOT_NAME_SHIFT)
        name = f'<g transform="translate({x:.2f} {y:.2f})">{name}</g>'
    outline = _POINT.sub(placed, _OUTLINES[kind])
    return f'<g class="node gate_{kind}"><path{box["look"]} d="{outline}"/>{name}</g>'
