"""Systems and failure modes as JSON. It imports no review, so `mxrules system` starts quickly."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from mxrules.reviewing.systems.analysis import Failure, SystemFindings
from mxrules.systems.analysis import SystemAnalysis
from mxrules.systems.importance import Importance
from mxrules.systems.minimal_sets import MinimalSets
from mxrules.systems.system import System
from mxrules.wording.phrases import say

if TYPE_CHECKING:
    from mxrules.reviewing.systems.fmea import FmeaStudy, RankedMode
    from mxrules.reviewing.systems.study import ConditionStudy, PairStudy, RateTest, SystemStudy

Result = dict[str, Any]
Number = Callable[[float | None], float | None]
"""How a figure is written. It must turn an infinite one to None."""

_MOST_DIGITS = 4300
"""Python's own JSON reader refuses a longer integer."""


def in_full(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None


def system_result(
    system: System,
    analysis: SystemAnalysis,
    blocks: SystemAnalysis | None,
    conditions: "Sequence[ConditionStudy]",
    number: Number,
    rate_tests: "Sequence[RateTest]" = (),
) -> Result:
    return {
        **_identity(system),
        "top": analysis.top,
        "hours": analysis.hours,
        "probability": number(analysis.probability),
        "reliability": number(analysis.reliability),
        "coherent": analysis.coherent,
        "single_points": list(analysis.single_points),
        **_measures(analysis, number),
        "blocks": blocks and _measures(blocks, number),
        "conditions": [_condition(each, number) for each in conditions],
        "stated_rates": [_rate_test(each, number) for each in rate_tests],
        "not_computed": {part: str(reason) for part, reason in analysis.reasons.items()},
    }


def systems_result(
    systems: "Sequence[SystemStudy]", findings: Sequence[SystemFindings], number: Number
) -> list[Result]:
    """`findings` are in the order of `systems`."""
    return [
        system_result(
            study.system,
            found.whole.analysis,
            found.blocks,
            study.conditions,
            number,
            study.rate_tests,
        )
        if found.whole.analysis
        else _unsolved(study, found.whole, number)
        for study, found in zip(systems, findings, strict=True)
    ]


def _unsolved(study: "SystemStudy", whole: Failure, number: Number) -> Result:
    refusal = say("systems.not_solved.in_json", name=whole.name, reason=whole.refusal)
    return {
        **_identity(study.system),
        "probability": None,
        "importance": {},
        "conditions": [_condition(each, number) for each in study.conditions],
        "stated_rates": [_rate_test(each, number) for each in study.rate_tests],
        "not_computed": {"probability": refusal},
    }


def _identity(system: System) -> Result:
    return {"id": system.id, "title": system.title, "simulated": system.simulated}


def _measures(analysis: SystemAnalysis, number: Number) -> Result:
    return {
        "importance": {name: _importance(of, number) for name, of in analysis.importance.items()},
        "cut_sets": analysis.cut_sets and _sets(analysis.cut_sets, number),
        "tie_sets": analysis.tie_sets and _sets(analysis.tie_sets, number),
    }


def _importance(importance: Importance, number: Number) -> Result:
    measures = vars(importance)
    infinite = [name for name, value in measures.items() if value == math.inf]
    return {name: number(value) for name, value in measures.items()} | {"infinite": infinite}


def _sets(sets: MinimalSets, number: Number) -> Result:
    digits = str(Decimal(sets.count))  # `str` of a very long integer is refused
    return {
        "count": sets.count if len(digits) <= _MOST_DIGITS else None,
        "count_digits": digits,
        "listed": [
            {"events": list(each.events), "probability": number(each.probability)}
            for each in sets.listed
        ],
    }


def _condition(study: "ConditionStudy", number: Number) -> Result:
    today, asked = (
        risk and {"per_hour": number(risk.per_hour), "exact": risk.exact}
        for risk in (study.today, study.asked)
    )
    return {
        "name": study.name,
        "title": study.condition.title,
        "severity": study.condition.severity,
        "when": study.condition.when,
        "limit": study.limit.value,
        "today": today,
        "asked": asked,
        "latency": None,
        "residual_risk": None,
        **{pair.criterion.value: _pair(pair, number) for pair in study.pairs},
        "met": None if study.asked is None else not study.exceeded,
        "missing": str(study.missing) if study.missing else None,
        "tasks": [each.task.id for each in study.tasks],
        "single_points": list(dict.fromkeys(point.name for point in study.single_points)),
    }


def _pair(pair: "PairStudy", number: Number) -> Result:
    return {
        "limit": pair.limit.value,
        "today": number(pair.today),
        "asked": number(pair.asked),
        "met": None if pair.asked is None else not pair.exceeded,
        "event": pair.event,
        "partners": list(pair.partners),
    }


def _rate_test(test: "RateTest", number: Number) -> Result:
    return {
        "task": test.task.id,
        "components": list(test.components),
        "stated": number(test.stated),
        "faults": test.seen.faults,
        "hours": number(test.seen.time),
        "estimate": number(test.seen.likely),
        "lower": number(test.seen.least),
        "contradicted": test.contradicted,
        "counted": number(test.counted),
    }


def fmea_result(study: "FmeaStudy", number: Number) -> list[Result]:
    return [_mode(each, number) for each in study.modes]


def _mode(ranked: "RankedMode", number: Number) -> Result:
    mode, entry = ranked.mode, ranked.mode.entry
    return {
        "rank": ranked.rank,
        **entry.model_dump(exclude={"task", "occurrence", "rpn"}),
        "system": mode.system and mode.system.id,
        "component": mode.component,
        "probability": number(ranked.probability),
        "occurrence": ranked.occurrence,
        "rpn": ranked.rpn,
        "stated_occurrence": entry.occurrence,
        "stated_rpn": ranked.stated_rpn,
        "written_rpn": entry.rpn,
        "thresholds": [threshold.name for threshold in ranked.past],
        "tasks": [task.id for task in mode.tasks],
        "open": ranked.is_open,
        "where": entry.where().reference,
    }
