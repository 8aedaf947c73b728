"""The figures of a visit that are estimated from its timings and counts."""

from collections.abc import Iterator
from dataclasses import dataclass

from mxrules.model.sweeps import Parameter, parameters
from mxrules.model.visit import Counted, VisitFile
from mxrules.stats.downtime import CONFIDENCE
from mxrules.stats.downtime_estimates import (
    Span,
    chance_bounds,
    gap_to_timings,
    greatest_chance_gap,
    mean_bounds,
)

FEW = 20
"""Fewer observations than this get a caution."""
_TAIL = (1 - CONFIDENCE) / 2


@dataclass(frozen=True)
class Estimate:
    parameter: Parameter
    value: float
    bounds: Span
    observations: int
    times: int | None = None
    """Of a count: how often it happened."""
    sd: float | None = None
    gap: float | None = None
    """Of timings: the greatest gap between them and the law."""

    @property
    def few(self) -> bool:
        return self.observations < FEW

    @property
    def misfit(self) -> bool:
        return self.gap is not None and self.gap > greatest_chance_gap(self.observations)


def estimates(visit: VisitFile) -> Iterator[Estimate]:
    for parameter in parameters(visit):
        written = parameter.value_in(visit)
        if isinstance(written, Counted):
            times, of = written.counts
            yield Estimate(parameter, times / of, chance_bounds(written.counts, _TAIL), of, times)
        elif parameter.path[-1] == "mean":
            operation = visit.operations[str(parameter.path[1])]
            if timings := operation.timings:
                law = operation.duration
                bounds, gap = mean_bounds(law, _TAIL), gap_to_timings(law, timings)
                yield Estimate(parameter, law.mean, bounds, len(timings), None, law.sd or None, gap)
