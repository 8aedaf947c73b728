"""The risk at the recommended interval, on a task's page."""

from collections.abc import Iterator

from mxrules.model.quantities import Clock, Unit
from mxrules.report.document import Block, Heading, Paragraph
from mxrules.reviewing.case import Source
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.formulas import FORMULAS
from mxrules.reviewing.limits.risk import Risk
from mxrules.reviewing.limits.studies import confidence
from mxrules.reviewing.result import Review
from mxrules.wording.catalogue import is_shipped
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say


def rate_scale(unit: Unit) -> tuple[float, Unit]:
    """The time for which a rate is given: 1,000 hours or cycles, or a year."""
    return (1.0, Unit.YR) if unit.clock is Clock.DAYS else (1000.0, unit)


def scaled_rates(risk: Risk) -> tuple[float | None, float | None]:
    amount, unit = rate_scale(risk.unit)
    scale = amount * unit.size / risk.unit.size
    return risk.rate_today and risk.rate_today * scale, risk.rate_bound and risk.rate_bound * scale


def risk_blocks(recommendation: Recommendation, review: Review) -> Iterator[Block]:
    if (risk := recommendation.risk) is None:
        return
    level, interval = percent(confidence(review.program.rules)), recommendation.recommended
    said = [say("risk.bound", interval=interval, bound=percent(risk.bound), confidence=level)]
    if recommendation.case.source is Source.TABLES:  # they don't give the fleet's present ages
        said.append(say("risk.from_new"))
    if risk.estimated_by:
        aged = FORMULAS[risk.estimated_by.limit.model].bounds_next_interval
        key = "risk.estimate_at_present_ages" if aged else "risk.estimate"
        said.append(say(key, estimate=percent(risk.estimate, 2)))
    method, current = FORMULAS[risk.limit.limit.model].method, recommendation.current
    if method == "growth" and interval and current and not interval.exceeds(current):
        method = "rate"  # no time is added, and the growth limit is then only a count
    if is_shipped(why := f"risk.why.{method}"):
        said.append(say(why, limit=risk.limit.title))
    today, bound = scaled_rates(risk)
    if today is not None and bound is not None:
        amount, unit = rate_scale(risk.unit)
        per = f"{figure(amount)} {unit}"
        said.append(say("risk.rate", per=per, today=figure(today, 2), bound=figure(bound, 2)))
    yield Heading(say("risk.title"))
    yield Paragraph(" ".join(said))
