"""The fits of one task's lives and failures."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from mxrules.evidence.summary import Sample, Severity
from mxrules.model.quantities import Unit
from mxrules.model.rules import Rules
from mxrules.stats.bounds import LifeAnalysis
from mxrules.stats.power_law import PowerLawFit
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


@dataclass(frozen=True, eq=False)
class Studies:
    lives: Mapping[tuple[Severity, Unit], LifeStudy] = field(default_factory=dict)
    processes: Mapping[Unit, PowerLawFit] = field(default_factory=dict)


def confidence(rules: Rules) -> float:
    return rules.number("statistics.confidence")


def shape_range(rules: Rules) -> tuple[float, float]:
    return rules.number("statistics.shape_low"), rules.number("statistics.shape_high")
