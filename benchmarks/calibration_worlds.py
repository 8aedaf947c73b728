"""The worlds of the calibration: how faults truly come about, and what the records show of it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import product
from typing import Any

from benchmarks.calibration_truth import airframe_risk, minor_risk, next_interval_risk
from benchmarks.simulated_fleet import FleetSpec, SimulatedFleet, TaskSpec
from benchmarks.simulated_specs import Law, Lognormal, WearOut, Worsening
from mxrules.model.task import TaskType

INTERVAL = 4000
"""Today's, in flight hours."""
FLEET = FleetSpec(
    seed=0,
    aircraft=0,
    years=12,
    youngest_years=2,
    tasks=(),
    as_of=date(2024, 12, 31),
    hours_a_year=(2920, 2920),
    done_early=0.15,
)
OLDEST = FLEET.years * FLEET.hours_a_year[0]
TASK = TaskSpec("", TaskType.FNC, 6, f"{INTERVAL} FH")
SIZES = (10, 40, 150)
PROMISE = 0.05


@dataclass(frozen=True)
class Category:
    """The standard rules' limits, stated here apart from the engine."""

    number: int
    minor: float
    major: float
    step: float
    hidden: bool = False

    @property
    def cap(self) -> float:
        return self.step * INTERVAL


CATEGORIES = {
    5: Category(5, 0.1, 0.001, 1.5),
    6: Category(6, 0.5, 0.2, 3),
    8: Category(8, 0.3, 0.1, 1.5, hidden=True),
}


@dataclass(frozen=True)
class World:
    name: str
    scaled: Callable[[float], TaskSpec] | None = None
    """The task whose lives have this scale, in flight hours. The scale puts it at the margin."""
    grid: tuple[TaskSpec, ...] = ()
    """Or the tasks themselves. Errors are then counted as a share of extensions."""
    sound_grid: tuple[TaskSpec, ...] = ()
    """With a grid, the tasks among which the sound ones are sought."""
    targets: Mapping[int, tuple[float, float]] = field(default_factory=dict)
    """By size of fleet: the least share of sound category 6 tasks extended, and of their gain."""
    fleet: FleetSpec = FLEET
    categories: tuple[int, ...] = (6, 8)
    sizes: tuple[int, ...] = SIZES
    allowed: Mapping[int, float] = field(default_factory=dict)
    """The share of errors by size of fleet, where the promise can't be kept. 1 sets none."""
    scales: tuple[float, float] | None = None
    """The trials' range of scales, where it is not the margin's."""
    risk: Callable[[SimulatedFleet, int, float], float] = next_interval_risk
    """The truth for the fleet's task of that number, at an interval in flight hours."""
    details: Mapping[str, Any] = field(default_factory=dict)
    """What the programme says of each task."""

    @property
    def minor_binds(self) -> bool:
        return self.risk is minor_risk

    def limit(self, category: Category) -> float:
        return category.minor if self.minor_binds else category.major


def _delay_grid(findings: tuple[float, ...], delays: tuple[float, ...]) -> tuple[TaskSpec, ...]:
    """Defects for each look at today's interval, crossed with mean delays in intervals."""
    tasks = []
    for share, delay, detection, onset in product(findings, delays, (1, 0.7), (1, 2)):
        mean = delay * INTERVAL
        laws = _with_mean(1, mean), _with_mean(3, mean), Lognormal(0.6, mean / math.exp(0.6**2 / 2))
        minor = _onset(onset, share)
        tasks += [replace(TASK, minor=minor, delay=law, detection=detection) for law in laws]
    return tuple(tasks)


def _with_mean(beta: float, mean: float) -> Law:
    return Law(beta, mean / math.gamma(1 + 1 / beta))


def _onset(beta: float, share: float) -> Law:
    """The law whose cumulative hazard, at the fleet's mean age, is that share for each look."""
    age = (FLEET.years + FLEET.youngest_years) / 2 * FLEET.hours_a_year[0]
    return Law(beta, age / (share * age / INTERVAL) ** (1 / beta))


def _weibull(beta: float, **more: Any) -> Callable[[float], TaskSpec]:
    return lambda scale: replace(TASK, major=Law(beta, scale), **more)


def _weak_quarter(scale: float) -> TaskSpec:
    return replace(TASK, major=Law(1, 20 * scale), wear_out=WearOut(Law(3, scale), share=0.25))


def _unseen_wear_out(scale: float) -> TaskSpec:
    return replace(TASK, major=Law(1, scale), wear_out=WearOut(Law(1, scale / 30), after=OLDEST))


def _old_airframes(scale: float) -> TaskSpec:
    return replace(TASK, major=Law(1, scale), wear_out=WearOut(Law(3, 1000), after=OLDEST))


def _minor(scale: float) -> TaskSpec:
    return replace(TASK, minor=Law(0.7, scale), major=Law(0.7, scale * 10 ** (1 / 0.7)))


_DELAYS = (0.3, 1, 2, 5)
_MID_LIFE = replace(FLEET, years=20, youngest_years=8, records_from=date(2022, 1, 1))
_PATCHY = replace(FLEET, records_from=date(2018, 1, 1), retired_share=0.1, date_only_share=0.5)
_FIFTH = replace(FLEET, groups=("main", "main", "harsh", "main", "main"))

WORLDS = (
    World(
        "delay",
        grid=_delay_grid((0.02, 0.05, 0.1, 0.2, 0.3), _DELAYS),
        # One that finds more is near the share at which the rules keep it whatever its risk.
        sound_grid=_delay_grid((0.02, 0.05, 0.1), _DELAYS),
        targets={10: (0.65, 0.4), 40: (0.95, 0.55), 150: (0.98, 0.75)},
        categories=(5, 6, 8),
    ),
    World("delay-harsh", grid=_delay_grid((0.05, 0.1, 0.2), (1, 2))),
    World("wear-out", _weibull(3)),
    World("doubled", _weibull(1, worsening=Worsening(2, since=date(2022, 12, 31)))),
    World("group", _weibull(1, worsening=Worsening(3, group="harsh")), fleet=_FIFTH),
    World("unlogged", _weibull(1), fleet=replace(FLEET, logged=0.7)),
    World("weak-quarter", _weak_quarter, allowed={10: 0.06, 40: 0.1, 150: 0.12}),
    World("unseen-wear-out", _unseen_wear_out, allowed=dict.fromkeys(SIZES, 1)),
    World(
        "old-airframes",
        _old_airframes,
        scales=(26_000, 39_000),
        risk=airframe_risk,
        categories=(6,),
        allowed={10: 0.06, 40: 0.12, 150: 0.38},
    ),
    World("steady", _weibull(1), categories=(5, 6, 8)),
    World("early", _weibull(0.7), sizes=(5, *SIZES)),
    World("patchy", _weibull(0.7, missing_share=0.04), fleet=_PATCHY, sizes=(40,)),
    # With no P-F interval, nearly all would be kept as inspections that are catching faults.
    World(
        "minor",
        _minor,
        risk=minor_risk,
        details={"model": {"pf_interval": f"{10 * INTERVAL} FH"}},
    ),
    World("restoration", _weibull(2.5, type=TaskType.RST, restarts=True), categories=(6,)),
    World("mid-life", _weibull(1), fleet=_MID_LIFE),
    World("mid-life-wear-out", _weibull(3), fleet=_MID_LIFE),
)
