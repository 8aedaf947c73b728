"""A plot's axes: where a value falls, and where the ticks go."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mxrules.report.plots.lettering import text_width
from mxrules.wording.figures import figure, percent

Floats = NDArray[np.float64]

_WEIBULL_TICKS = (1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.05, 0.2, 0.5, 0.9, 0.999)


class Tick(NamedTuple):
    value: float
    label: str


@dataclass(frozen=True, eq=False)
class Axis:
    """Axes are cached, and compared by identity, because a fleet's plots share few of them."""

    title: str
    low: float
    high: float
    ticks: Sequence[Tick]
    warp: Callable[[Floats], Floats] = np.asarray

    def place(
        self, values: ArrayLike | tuple[ArrayLike, ...], start: int, end: int
    ) -> NDArray[np.int64]:
        """Where each value lies between two whole coordinates, held to the axis's ends."""
        places = np.array(values, np.float64, ndmin=1, copy=None)
        if self.warp is not np.asarray:
            places = self.warp(np.minimum(np.maximum(places, self.low), self.high))
        return np.interp(places, self._ends, (start + 0.5, end + 0.5)).astype(np.int64)

    def place_one(self, value: float, start: int, end: int) -> int:
        """As `place`, without the cost of arrays on a linear axis."""
        if self.warp is not np.asarray or math.isnan(value):
            return int(self.place(value, start, end)[0])
        low, high = self._ends
        scale = (end - start) / (high - low)
        return int(min(max(value, low), high) * scale + (start + 0.5 - low * scale))

    @cached_property
    def widest_label(self) -> float:
        return max((text_width(tick.label) for tick in self.ticks), default=0)

    @cached_property
    def _ends(self) -> list[float]:
        ends: list[float] = self.warp(np.array([self.low, self.high], dtype=np.float64)).tolist()
        return ends


def linear_axis(title: str, most: float, label: Callable[[float], str] = figure) -> Axis:
    """From 0 to the first round figure at or past `most`."""
    most = most if 0 < most < math.inf else 1.0
    step = _round_step(most)
    return _stepped_axis(title, step, math.ceil(most / step - 1e-9), label)


def signed_axis(title: str, least: float, most: float, label: Callable[[float], str]) -> Axis:
    """From a round figure at or under 0 to one above it. `label` is given no negative value."""
    least, most = min(least, 0.0), max(most, 0.0)
    step = _round_step(most - least or 1.0)
    first, last = math.floor(least / step + 1e-9), max(math.ceil(most / step - 1e-9), 1)
    ticks = [
        Tick(i * step, label(i * step) if i >= 0 else "−" + label(-i * step).lstrip("+"))
        for i in range(first, last + 1)
    ]
    return Axis(title, first * step, last * step, ticks)


def _round_step(span: float) -> float:
    size = 10.0 ** math.floor(math.log10(span / 5))
    return next(size * m for m in (1, 2, 5, 10) if span / (size * m) <= 6)


@lru_cache(maxsize=1024)
def _stepped_axis(title: str, step: float, count: int, label: Callable[[float], str]) -> Axis:
    return Axis(title, 0, count * step, [Tick(i * step, label(i * step)) for i in range(count + 1)])


def count_axis(title: str, most: float) -> Axis:
    return linear_axis(title, max(most, 4))


def share_axis(title: str, most: float = 1.0) -> Axis:
    return linear_axis(title, min(most, 1.0), percent)


def log_axis(title: str, least: float, most: float) -> Axis:
    """From the last 1, 2 or 5 at or under `least` to the first past `most`."""
    decades = range(math.floor(math.log10(least)) - 1, math.ceil(math.log10(most)) + 2)
    marks = [(m, m * 10.0**decade) for decade in decades for m in (1, 2, 5)]
    low = max(value for _, value in marks if value <= least)
    high = min(value for _, value in marks if value > most)
    shown = [v for m, v in marks if low <= v <= high and (m == 1 or high / low <= 100)]
    return _log_axis(title, low, high, tuple(shown[:: len(shown) // 8 + 1]))


@lru_cache(maxsize=1024)
def _log_axis(title: str, low: float, high: float, ticks: tuple[float, ...]) -> Axis:
    return Axis(title, low, high, [Tick(value, figure(value)) for value in ticks], np.log)


def weibull_axis(title: str, least: float, most: float) -> Axis:
    """Shares failed, on the scale that makes a Weibull curve straight."""
    low = max((p for p in _WEIBULL_TICKS[:-1] if p < least), default=_WEIBULL_TICKS[0])
    high = min((p for p in _WEIBULL_TICKS if p > max(most, low)), default=_WEIBULL_TICKS[-1])
    return _weibull_axis(title, low, high)


@lru_cache(maxsize=128)
def _weibull_axis(title: str, low: float, high: float) -> Axis:
    ticks = [Tick(p, percent(p)) for p in _WEIBULL_TICKS if low <= p <= high]
    return Axis(title, low, high, ticks, lambda shares: np.log(-np.log1p(-shares)))


def category_axis(title: str, names: Sequence[str], every: int = 1) -> Axis:
    """One slot for each name, centred on its index."""
    return _category_axis(title, tuple(names), every)


@lru_cache(maxsize=256)
def _category_axis(title: str, names: tuple[str, ...], every: int) -> Axis:
    ticks = [Tick(index, name) for index, name in enumerate(names) if index % every == 0]
    return Axis(title, -0.5, max(len(names), 1) - 0.5, ticks)
