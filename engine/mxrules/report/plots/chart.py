"""A plot as shapes and labels on a page. templates/svg/chart.svg gives each style its look."""

from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mxrules.report.plots.axes import Axis, Floats
from mxrules.report.plots.lettering import SIZE, text_width, wrapped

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
_TOP, _RIGHT, _UNDER_AXIS, _KEY_ROW = 12, 26, 42, 17
_LINE, _KEY_LEFT, _SWATCH, _KEY_GAP = 14, 8, 24, 12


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

    def __init__(
        self, x: Axis, y: Axis, width: int = 460, plot_height: int = 210, *, row_lines: bool = True
    ) -> None:
        self.x, self.y, self.width = x, y, width
        self.left = min(round(y.widest_label) + (34 if y.title else 20), width // 2)
        self.right, self.top, self.bottom = width - _RIGHT, _TOP, _TOP + plot_height
        middle = (self.left + self.right) // 2
        title = wrapped(x.title, 2 * (width - middle))
        self.height = self.bottom + _UNDER_AXIS + _LINE * (len(title) - 1)
        room = plot_height + 2 * _TOP
        self.y_title_size = round(SIZE * room / max(text_width(y.title), room), 1)
        columns, across = _columns(x, self.left, self.right, self.bottom)
        rows, down = _rows(y, self.left, self.right, self.bottom)
        self.shapes = [Shape("grid", columns + rows if row_lines else columns)]
        self.labels = [
            *across,
            *down,
            *[
                Label(middle, self.bottom + 32 + _LINE * n, "middle", t)
                for n, t in enumerate(title)
            ],
        ]
        self._key_x: float = width

    def line(self, xs: ArrayLike, ys: ArrayLike, style: Style = "curve", name: str = "") -> None:
        self._add(style, "M" + self._points(xs, ys, " "), name)

    def band(self, xs: Floats, lows: Floats, highs: Floats, name: str = "") -> None:
        if 0 < (out := int(np.searchsorted(highs, self.y.high))) < len(xs):
            pair = slice(out - 1, out + 1)  # a corner where the band leaves the plot
            corner = (np.interp(self.y.high, highs[pair], a[pair]) for a in (xs, lows, highs))
            xs, lows, highs = (
                np.concatenate([a[:out], [at], a[out:]])
                for a, at in zip((xs, lows, highs), corner, strict=True)
            )
        around = np.concatenate([xs, xs[::-1]]), np.concatenate([lows, highs[::-1]])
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
        if np.size(xs[0]):
            across, down = self._across(xs), self._down(ys)
            corners = zip(*across.tolist(), *down.tolist(), strict=True)
            self._add(style, "".join([f"M{a} {c}H{b}V{d}H{a}z" for a, b, c, d in corners]), name)

    def upright(self, x: float, style: Style, name: str = "") -> None:
        at = self.x.place_one(x, self.left * GRAIN, self.right * GRAIN)
        self._add(style, f"M{at} {self.bottom * GRAIN}V{self.top * GRAIN}", name)

    def level(self, y: float, style: Style, name: str = "") -> None:
        at = self.y.place_one(y, self.bottom * GRAIN, self.top * GRAIN)
        self._add(style, f"M{self.left * GRAIN} {at}H{self.right * GRAIN}", name)

    def note(self, x: float, y: float, text: str, *, left: bool = False) -> None:
        """Text beside a point."""
        across, down = int(self._across(x)[0]) // GRAIN, int(self._down(y)[0]) // GRAIN
        anchor = "end" if left else "start"
        self.labels.append(Label(across + (-7 if left else 7), down + 4, anchor, text))

    def _across(self, values: ArrayLike | tuple[ArrayLike, ...]) -> NDArray[np.int64]:
        return self.x.place(values, self.left * GRAIN, self.right * GRAIN)

    def _down(self, values: ArrayLike | tuple[ArrayLike, ...]) -> NDArray[np.int64]:
        return self.y.place(values, self.bottom * GRAIN, self.top * GRAIN)

    def _points(self, xs: ArrayLike, ys: ArrayLike, joint: str) -> str:
        numerals = _numerals((max(self.right, self.bottom) * GRAIN).bit_length())
        across = numerals.take(self._across(xs), mode="clip").tolist()
        parts = ["", " ", "", joint] * len(across)
        parts[::4], parts[2::4] = across, numerals.take(self._down(ys), mode="clip").tolist()
        return "".join(parts[:-1])

    def _add(self, style: Style, path: str, name: str) -> None:
        self.shapes.append(Shape(style, path))
        if name:
            self._add_to_key(style, name)

    def _add_to_key(self, style: Style, name: str) -> None:
        """An entry that doesn't fit its row starts another. One that fits no row is wrapped."""
        needed = _SWATCH + text_width(name)
        if self._key_x + needed > self.width:
            self._key_x, self.height = _KEY_LEFT, self.height + _KEY_ROW
        swatch, labels = _key_entry(style, name, round(self._key_x), self.height - 6, self.width)
        self.shapes.append(swatch)
        self.labels += labels
        self.height += _LINE * (len(labels) - 1)
        self._key_x += needed + _KEY_GAP


@lru_cache(maxsize=8)
def _numerals(bits: int) -> NDArray[np.object_]:
    """Looking a coordinate up is three times quicker than writing it."""
    return np.array([str(number) for number in range(2**bits)], object)


@lru_cache(maxsize=1024)
def _key_entry(style: Style, name: str, x: int, y: int, width: int) -> tuple[Shape, list[Label]]:
    is_area = style in ("bar", "second-bar", "gap")
    swatch = _MARKS.get(style) or _SWATCHES.get("band" if is_area else style, "m-90 0h180")
    lines = wrapped(name, width - _KEY_LEFT - _SWATCH)
    return Shape(style, f"M{(x + 10) * GRAIN} {(y - 4) * GRAIN}{swatch}"), [
        Label(x + _SWATCH, y + _LINE * n, "start", text) for n, text in enumerate(lines)
    ]


@lru_cache(maxsize=1024)
def _columns(x: Axis, left: int, right: int, bottom: int) -> tuple[str, list[Label]]:
    """The grid's upright lines, and their labels."""
    ticks = _ticks(x, left, right)
    grid = "".join([f"M{at} {_TOP * GRAIN}V{bottom * GRAIN}" for at, _ in ticks])
    return grid, [Label(at // GRAIN, bottom + 15, "middle", text) for at, text in ticks]


@lru_cache(maxsize=1024)
def _rows(y: Axis, left: int, right: int, bottom: int) -> tuple[str, list[Label]]:
    ticks = _ticks(y, bottom, _TOP)
    grid = "".join([f"M{left * GRAIN} {at}H{right * GRAIN}" for at, _ in ticks])
    return grid, [Label(left - 6, at // GRAIN + 4, "end", text) for at, text in ticks]


def _ticks(axis: Axis, start: int, end: int) -> list[tuple[int, str]]:
    """Each tick's place in grains, and its label."""
    places = axis.place([tick.value for tick in axis.ticks], start * GRAIN, end * GRAIN).tolist()
    return [(at, tick.label) for at, tick in zip(places, axis.ticks, strict=True)]
