"""The fits of one task's lives and failures."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from mxrules.evidence.summary import Sample, Severity
from mxrules.model.quantities import Unit
from mxrules.model.rules import Rules
from mxrules.stats.bounds import LifeAnalysis
from mxrules.stats.power_law import PowerLawFit
from mxrules.stats.present_ages import NextInterval
from mxrules.stats.turnbull import Steps


@dataclass(frozen=True, eq=False)
class LifeStudy:
    """One severity's lives on one clock. Ages are in the clock's base unit, not in `unit`."""

    severity: Severity
    unit: Unit
    sample: Sample
    analysis: LifeAnalysis
    steps: Steps | None = None
    gap: float | None = None
    """The greatest gap between the fitted curve and the steps, within the reach."""
    from_new: LifeAnalysis | None = None
    """Of the sample's lives from new, where major faults could make them differ from the rest."""
    logged: float = 1.0
    """The share of faults that these lives are believed to hold."""
    next_intervals: Mapping[float, NextInterval] = field(default_factory=dict)
    """At the running lives' ages, by the chance allowed for faults that are logged."""


@dataclass(frozen=True, eq=False)
class Studies:
    lives: Mapping[tuple[Severity, Unit], LifeStudy] = field(default_factory=dict)
    processes: Mapping[Unit, PowerLawFit] = field(default_factory=dict)


def confidence(rules: Rules) -> float:
    return rules.number("statistics.confidence")


def shortening_confidence(rules: Rules) -> float:
    return rules.number("shortening.confidence")


def shape_range(rules: Rules) -> tuple[float, float]:
    """Never a single shape, which the fits would take as known and not widen."""
    low, high = rules.number("statistics.shape_low"), rules.number("statistics.shape_high")
    return low, max(high, low * (1 + 1e-9))


def as_logged(p: float, logged: float) -> float:
    """The chance of a fault on record, where that of a fault is `p`; with 1/logged, the reverse."""
    return p if logged == 1 or p >= 1 else -math.expm1(logged * math.log1p(-p))
