"""One table fitted by itself, under the standard rules' confidence and range of shapes."""

from dataclasses import dataclass

from mxrules.model.program import Program
from mxrules.model.quantities import Unit
from mxrules.model.rules import Rules
from mxrules.problems import NOWHERE, InputError, Problem
from mxrules.reviewing.case import Source
from mxrules.reviewing.engine import review_program
from mxrules.reviewing.limits.studies import confidence, shape_range
from mxrules.reviewing.loading import load_rules
from mxrules.stats.bounds import Bound, LifeAnalysis, LifeBounds, analyse_lives
from mxrules.stats.histories import Histories
from mxrules.stats.lives import Lives
from mxrules.stats.power_law import PowerLawFit, fit_power_law
from mxrules.stats.ranks import (
    LifeQuantiles,
    Positions,
    RankFit,
    quantiles_of_life,
    rank_regression,
)
from mxrules.stats.turnbull import Steps, greatest_gap, turnbull
from mxrules.stats.weibull import Weibull

_POSITIONS = {"ranks": Positions.MEAN, "benard": Positions.BENARD}


@dataclass(frozen=True, eq=False)
class LifeFit:
    method: str
    bound: Bound
    confidence: float
    probability: float
    analysis: LifeAnalysis
    """By likelihood, which gives the bounds whatever the method."""
    ranks: RankFit | None
    steps: Steps
    shapes: tuple[float, float] | None

    @property
    def curve(self) -> Weibull | None:
        return (self.ranks or self.analysis.fit).weibull

    @property
    def reason(self) -> str:
        return (self.ranks or self.analysis.fit).reason

    @property
    def life(self) -> LifeBounds:
        bounds = self.analysis.life[self.probability]
        estimate = self.curve.life(self.probability) if self.curve else None
        return LifeBounds(estimate, bounds.lower, bounds.upper)

    @property
    def gap(self) -> float | None:
        return greatest_gap(self.steps, self.curve) if self.curve else None

    @property
    def quantiles(self) -> LifeQuantiles | None:
        return quantiles_of_life(self.curve, self.confidence) if self.curve else None

    @property
    def shape_outside_range(self) -> bool:
        curve, shapes = self.analysis.fit.weibull, self.shapes
        return bool(curve and shapes and not shapes[0] <= curve.beta <= shapes[1])


@dataclass(frozen=True, eq=False)
class TrendFit:
    histories: Histories
    fit: PowerLawFit
    confidence: float
    unit: Unit | None = None


def fit_lives(
    lives: Lives, probability: float, method: str, bound: str, level: float | None
) -> LifeFit:
    rules, kind = load_rules(), Bound(bound)
    level, shapes = _level(level, rules), shape_range(rules) if kind is Bound.MATCHED else None
    (analysis,) = analyse_lives([lives], [[probability]], level, shapes, kind, bands=True)
    ranks = rank_regression(lives, _POSITIONS[method]) if method in _POSITIONS else None
    return LifeFit(method, kind, level, probability, analysis, ranks, turnbull(lives), shapes)


def fit_trend(
    histories: Histories, level: float | None, rules: Rules | None = None, unit: Unit | None = None
) -> TrendFit:
    level = _level(level, rules or load_rules())
    return TrendFit(histories, fit_power_law(histories, level), level, unit)


def fit_task_trend(program: Program, task_id: str, level: float | None) -> TrendFit:
    """The major faults of one task, in the first unit of its interval."""
    review = review_program(program, [task_id])
    case = review.task(task_id).case
    for unit in case.units:
        histories = case.histories.get(unit.clock)
        if review.chains and case.source is Source.RECORDS and case.evidence.quality.majors_known:
            histories = review.chains.histories(case.task.key, unit.clock)
        if histories:
            return fit_trend(histories, level, program.rules, unit)
    hint = "give it an interval, and an events table or a `recurrent` table"
    raise InputError(Problem(case.task.where(), "this task has no history of major faults", hint))


def _level(asked: float | None, rules: Rules) -> float:
    if asked is not None and asked <= 0.5:
        raise InputError(Problem(NOWHERE, "the confidence must be above 50%", "write 95% or 0.95"))
    return asked or confidence(rules)
