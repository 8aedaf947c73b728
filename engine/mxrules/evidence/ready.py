"""Ready-made life tables as evidence."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from mxrules.evidence.request import ChainRules
from mxrules.evidence.summary import Evidence, Quality, Sample, Severity
from mxrules.model.task import ReadyEvidence
from mxrules.stats.lives import Lives


def ready_evidence(
    declared: ReadyEvidence, tables: Mapping[Severity, Lives], rules: ChainRules
) -> Evidence:
    """The tables in their clock's base unit. A count that isn't declared stays unknown."""
    size, samples = declared.unit.size, {}
    for severity, table in sorted(tables.items(), reverse=True):
        lives = replace(
            table, lower=table.lower * size, upper=table.upper * size, entry=table.entry * size
        )
        reach = _reach(lives, declared.aircraft, rules)
        # A table doesn't say which of its lives are running today.
        samples[severity, declared.unit.clock] = Sample(lives, reach, np.empty(0))
    faults = {severity: round(table.failures) for severity, table in tables.items()}
    quality = Quality(
        aircraft=declared.aircraft,
        accomplishments=declared.accomplishments,
        # Every fault ends a minor life, so those are the most that can have been findings.
        findings=faults.get(Severity.MINOR) if declared.findings is None else declared.findings,
        minor_faults=faults.get(Severity.MINOR),
        major_faults=faults.get(Severity.MAJOR),
        majors_known=Severity.MAJOR in tables,
    )
    return Evidence(samples, quality)


def _reach(lives: Lives, aircraft: int | None, rules: ChainRules) -> float:
    """A table names no tails, so its oldest lives are taken to be on different aircraft."""
    if aircraft is not None and aircraft < rules.reach_aircraft:
        return 0.0
    oldest_first = np.argsort(-lives.lower)
    enough = np.cumsum(lives.count[oldest_first]) >= max(rules.reach_lives, rules.reach_aircraft)
    return float(lives.lower[oldest_first][enough].max(initial=0.0))
