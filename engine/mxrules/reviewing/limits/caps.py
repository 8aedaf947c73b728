"""The limits that only restate a figure of the rules or of the task. They support no extension."""

from functools import reduce

from mxrules.model.facts import RestsOn
from mxrules.model.limit_result import LimitResult
from mxrules.model.quantities import Interval
from mxrules.model.rules import shorter
from mxrules.reviewing.limits.applied import Inputs
from mxrules.wording.figures import percent
from mxrules.wording.phrases import Phrase

_NO_LIMIT = LimitResult(RestsOn.RULE)


def step(given: Inputs) -> LimitResult:
    current = given.case.task.current
    if current is None:
        return _lacking("interval")
    share, workings = _flown(given)
    factor = max(given.number("factor") * share, 1.0)
    longest = Interval.of({term.unit: term.amount * factor for term in current})
    return LimitResult.fixed(longest, *workings)


def step_by(given: Inputs) -> LimitResult:
    """Any term may be the one that comes first, so one that has no amount stays."""
    task, amount = given.case.task, given.values["amount"].value
    if amount is None or task.proposed or task.current is None:
        return _NO_LIMIT
    share, workings = _flown(given)
    longest = {
        term.unit: max(term.amount * share + (amount.amount_in(term.unit) or 0), term.amount)
        for term in task.current
    }
    if staying := [unit for unit in longest if amount.amount_in(unit) is None]:
        workings.append(Phrase("limits.no_step_in", amount=amount, units=staying))
    return LimitResult.fixed(Interval.of(longest), *workings)


def fixed(given: Inputs) -> LimitResult:
    interval = given.values["interval"].value
    return LimitResult.fixed(interval) if interval else _NO_LIMIT


def own_cap(given: Inputs) -> LimitResult:
    cap = given.case.task.cap
    return LimitResult.fixed(cap) if cap else _lacking("cap")


def merged_caps(given: Inputs) -> LimitResult:
    """A zonal task keeps the caps and P-F intervals of the inspections merged into it."""
    merged = given.case.classification.merged
    cap = reduce(shorter, (c for task in merged for c in (task.cap, task.model.pf_interval)), None)
    return LimitResult.fixed(cap) if cap else _NO_LIMIT


def pf_interval(given: Inputs) -> LimitResult:
    window = given.case.task.model.pf_interval
    return LimitResult.fixed(window) if window else _lacking("pf_interval")


def _flown(given: Inputs) -> tuple[float, list[Phrase]]:
    """The share of today's interval that a step counts from."""
    achieved = given.case.evidence.quality.mean_achieved
    if achieved is None or achieved >= given.rules.number("step.least_achieved"):
        return 1.0, []
    return achieved, [Phrase("limits.step_from_flown", share=percent(achieved))]


def _lacking(what: str) -> LimitResult:
    return LimitResult(RestsOn.RULE, missing=Phrase(f"limits.missing.{what}"))
