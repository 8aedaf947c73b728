"""A plot as shapes and labels on a page. templates/svg/chart.svg gives each style its look."""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mxrules.report.plots.axes import Axis

GRAIN = 10
"""Shapes are placed in tenths of a pixel, so that their coordinates are whole numbers."""

Style = Literal[
    "grid", "band", "curve", "second", "third", "fourth", "data", "limit", "today", "chosen",
    "bar", "second-bar", "gap", "span", "dot", "ring", "triangle", "square", "cross", "tick",
]  # fmt: skip

_MARKS = {
    "dot": "m-25 0a25 25 0 1 0 50 0a25 25 0 1 0-50 0",
    "ring": "m-55 0a55 55 0 1 0 110 0a55 55 0 1 0-110 0",
    "triangle": "m0-42l40 70h-80z",
    "square": "m-32-32h64v64h-64z",
    "cross": "m-35-35l70 70m0-70l-70 70",
    "tick": "m0-30v60",
}
_SWATCHES = {"band": "m-90-45h180v90h-180z", "today": "m0-60v120", "chosen": "m0-60v120"}
_LETTER_WIDTH = 6.3
_TOP, _RIGHT, _UNDER_AXIS, _KEY_ROW = 12, 26, 42, 17


class Shape(NamedTuple):
    style: str
    path: str


class Label(NamedTuple):
    x: int
    y: int
    anchor: str
    text: str


class Chart:
    """Add lines, bands and marks in the axes' own values. One with a name goes into the key."""

    def __init__(self, x: Axis, y: Axis, width: int = 460, plot_height: int = 210) -> None:
        self.x, self.y, self.width = x, y, width
        widest = max((len(tick.label) for tick in y.ticks), default=0)
        self.left = round(widest * _LETTER_WIDTH) + (34 if y.title else 20)
        self.right, self.top, self.bottom = width - _RIGHT, _TOP, _TOP + plot_height
        self.height = self.bottom + _UNDER_AXIS
        self.shapes: list[Shape] = []
        self.labels: list[Label] = []
        self._key_x: float = width
        self._draw_axes()

    def line(self, xs: ArrayLike, ys: ArrayLike, style: Style = "curve", name: str = "") -> None:
        self._add(style, "M" + self._points(xs, ys, " "), name)

    def band(self, xs: ArrayLike, lows: ArrayLike, highs: ArrayLike, name: str = "") -> None:
        around = np.concatenate([xs, np.flip(xs)]), np.concatenate([lows, np.flip(highs)])
        self._add("band", f"M{self._points(*around, ' ')}z", name)

    def marks(self, xs: ArrayLike, ys: ArrayLike, style: Style = "dot", name: str = "") -> None:
        if np.size(xs):
            self._add(style, f"M{self._points(xs, ys, _MARKS[style] + 'M')}{_MARKS[style]}", name)

    def boxes(
        self,
        xs: tuple[ArrayLike, ArrayLike],
        ys: tuple[ArrayLike, ArrayLike],
        style: Style = "bar",
        name: str = "",
    ) -> None:
        """Rectangles from `xs[0]` to `xs[1]` and from `ys[0]` to `ys[1]`."""
        corners = zip(*map(self._across, xs), *map(self._down, ys), strict=True)
        if path := "".join(f"M{a} {c}H{b}V{d}H{a}z" for a, b, c, d in corners):
            self._add(style, path, name)

    def upright(self, x: float, style: Style, name: str = "") -> None:
        self.line([x, x], [self.y.low, self.y.high], style, name)

    def level(self, y: float, style: Style, name: str = "") -> None:
        self.line([self.x.low, self.x.high], [y, y], style, name)

    def _across(self, values: ArrayLike) -> list[int]:
        return _whole(self.left, self.right, self.x.share(values))

    def _down(self, values: ArrayLike) -> list[int]:
        return _whole(self.bottom, self.top, self.y.share(values))

    def _points(self, xs: ArrayLike, ys: ArrayLike, joint: str) -> str:
        pairs = zip(self._across(xs), self._down(ys), strict=True)
        return joint.join([f"{x} {y}" for x, y in pairs])

    def _add(self, style: Style, path: str, name: str) -> None:
        self.shapes.append(Shape(style, path))
        if not name:
            return
        needed = 34 + len(name) * _LETTER_WIDTH
        if self._key_x + needed > self.width:
            self._key_x, self.height = 8, self.height + _KEY_ROW
        x, y = round(self._key_x), self.height - 6
        is_area = style in ("bar", "second-bar", "gap")
        swatch = _MARKS.get(style) or _SWATCHES.get("band" if is_area else style, "m-90 0h180")
        self.shapes.append(Shape(style, f"M{(x + 10) * GRAIN} {(y - 4) * GRAIN}{swatch}"))
        self.labels.append(Label(x + 24, y, "start", name))
        self._key_x += needed

    def _draw_axes(self) -> None:
        across = self._across([tick.value for tick in self.x.ticks])
        down = self._down([tick.value for tick in self.y.ticks])
        grid = [f"M{x} {self.top * GRAIN}V{self.bottom * GRAIN}" for x in across]
        grid += [f"M{self.left * GRAIN} {y}H{self.right * GRAIN}" for y in down]
        self.shapes.append(Shape("grid", "".join(grid)))
        for x, tick in zip(across, self.x.ticks, strict=True):
            self.labels.append(Label(x // GRAIN, self.bottom + 15, "middle", tick.label))
        for y, tick in zip(down, self.y.ticks, strict=True):
            self.labels.append(Label(self.left - 6, y // GRAIN + 4, "end", tick.label))
        middle = (self.left + self.right) // 2
        self.labels.append(Label(middle, self.bottom + 32, "middle", self.x.title))


def _whole(start: int, end: int, shares: ArrayLike) -> list[int]:
    places: list[int] = (
        (np.multiply(shares, (end - start) * GRAIN) + (start * GRAIN + 0.5)).astype(int).tolist()
    )
    return places
