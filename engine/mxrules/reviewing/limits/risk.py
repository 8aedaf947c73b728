"""The chance of a major fault within an interval, by every limit that speaks of one."""

import math
from dataclasses import dataclass
from functools import lru_cache

from mxrules.evidence.summary import Severity
from mxrules.model.limit_result import Chance
from mxrules.model.quantities import Interval, Unit
from mxrules.reviewing.case import Case
from mxrules.reviewing.limits.applied import AppliedLimit
from mxrules.reviewing.limits.ladder import Ladder


@dataclass(frozen=True)
class Risk:
    estimate: float | None
    """By the fitted curve."""
    estimated_by: AppliedLimit | None
    bound: float
    """The greatest that any limit gives."""
    limit: AppliedLimit
    """The one that gives the bound."""
    unit: Unit
    rate_today: float | None
    """Major faults for each `unit`, as the records have them."""
    rate_bound: float | None
    """What that may become; None where the bound is certainty."""


def risk_at(interval: Interval | None, ladder: Ladder, case: Case) -> Risk | None:
    """None where no limit bounds it. Any term may be the one that comes first."""
    if interval not in ladder.risks:
        ladder.risks[interval] = _risk_at(interval, ladder, case)
    return ladder.risks[interval]


@lru_cache(maxsize=64)
def _within(chance: Chance, interval: float) -> tuple[float, float | None]:
    """The bound and the estimate. A term is asked about alone, and within its interval."""
    return chance.bound(interval), chance.estimate(interval) if chance.estimate else None


def _risk_at(interval: Interval | None, ladder: Ladder, case: Case) -> Risk | None:
    terms = {term.unit.clock: term for term in sorted(interval or (), key=lambda term: term.base)}
    found = [
        (*_within(chance, term.base), applied, term)
        for applied in ladder.applied
        for chance in applied.result.chances
        if (term := terms.get(chance.clock))
    ]
    if not found:
        return None
    bound, _, applied, term = max(found, key=lambda each: each[0])
    lives = case.evidence.samples[Severity.MAJOR, term.unit.clock].lives
    faults, time = lives.failures, lives.time_sound
    estimates = [(each[1], each[2]) for each in found if each[1] is not None]
    estimate, estimated_by = max(estimates, key=lambda each: each[0], default=(None, None))
    return Risk(
        estimate=estimate,
        estimated_by=estimated_by,
        bound=bound,
        limit=applied,
        unit=term.unit,
        rate_today=faults / time * term.unit.size / case.logged if time else None,
        rate_bound=-math.log1p(-bound) / term.amount if bound < 1 - 1e-9 else None,
    )
