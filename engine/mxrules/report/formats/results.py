"""The review as JSON, for other programs. Keys are added over time, and never change."""

from functools import lru_cache
from typing import Any

from mxrules.logic.trace import Step
from mxrules.problems import Problem
from mxrules.report.answer import answer
from mxrules.report.formats.compliance_results import compliance_result
from mxrules.report.formats.effect_results import effect_result, task_effect_result
from mxrules.report.formats.system_results import fmea_result, systems_result
from mxrules.report.formats.watch_results import task_watch_result
from mxrules.report.json_values import Dumped, Json, dumped, dumped_with_list, interval, number
from mxrules.report.pages.checks import check_result
from mxrules.report.pages.risk import rate_scale, scaled_rates
from mxrules.report.pages.visits import visit_result
from mxrules.reviewing.decision import Recommendation, Verdict
from mxrules.reviewing.first_test import decided_threshold, recommended_threshold
from mxrules.reviewing.limits.applied import AppliedLimit
from mxrules.reviewing.limits.risk import Risk
from mxrules.reviewing.limits.studies import LifeStudy
from mxrules.reviewing.result import Review
from mxrules.reviewing.sources import source_of
from mxrules.shipped import VERSION

RESULTS_FORMAT = 1


def results(review: Review, tasks: list[Dumped]) -> Json:
    """`tasks` has each `dumped_task_result`, which takes far less memory than its values."""
    file, rules = review.program.file, review.program.rules
    return {
        "format": RESULTS_FORMAT,
        "engine": VERSION,
        "name": file.name,
        "revision": file.revision,
        "as_of": str(file.as_of),
        "simulated": file.simulated,
        "part": review.part or None,
        "actions": dict(review.actions),
        "routes": dict(review.routes),
        "deviations": [
            {
                "subject": each.subject,
                "change": each.change,
                "justification": each.justification,
                "rule": each.location.reference,
            }
            for each in rules.deviations
        ],
        "edits": [
            {
                "subject": each.subject,
                "change": each.kind,
                "keys": [
                    {"name": key, "old": old, "new": new} for key, old, new in each.differences
                ],
                "route": each.route,
            }
            for each in review.signoff.edits
        ],
        "undecided": [each.task.id for each in review.signoff.undecided],
        "doubts": [_problem(problem) for problem in review.program.doubts],
        "notices": [_problem(problem) for problem in review.program.notices],
        "tasks": tasks,
        "checks": [check_result(study) for study in review.checks],
        "effect": effect_result(review.effect),
        "systems": systems_result(review.systems, review.system_findings, number),
        "fmea": fmea_result(review.fmea, number) if review.fmea else [],
        "visits": [visit_result(study) for study in review.visits],
        "compliance": compliance_result(review.compliance, rules),
    }


def task_result(recommendation: Recommendation, review: Review) -> Json:
    trace = [_step(step) for trace in recommendation.traces for step in trace.steps]
    return _without_trace(recommendation, review) | {"trace": trace}


def dumped_task_result(recommendation: Recommendation, review: Review) -> Dumped:
    """The trace is half of it, and most of its steps are the same for thousands of tasks."""
    trace = [_dumped_step(step) for trace in recommendation.traces for step in trace.steps]
    return dumped_with_list(_without_trace(recommendation, review), "trace", trace)


def _without_trace(recommendation: Recommendation, review: Review) -> Json:
    task, shortfall = recommendation.task, recommendation.shortfall
    binding = {(row.applied, row.unit) for row in recommendation.binding}
    return {
        "id": task.id,
        "title": task.title,
        "type": task.type,
        "source": source_of(task, recommendation.ladder.rounding.rules),
        "source_assumed": task.source_assumed,
        "category": recommendation.category,
        "action": recommendation.action,
        "current": interval(recommendation.current or (None if task.proposed else task.figures)),
        "interval_note": task.interval_note,
        "recommended": interval(recommendation.recommended),
        "recommended_threshold": interval(recommended_threshold(recommendation)),
        "new_type": recommendation.new_type,
        "rival": recommendation.rival.id if recommendation.rival else None,
        "route": recommendation.route,
        "fingerprint": recommendation.fingerprint,
        "decided": _verdict(recommendation.verdict)
        | {"threshold": interval(decided_threshold(recommendation))},
        "answer": answer(recommendation),
        "advice": recommendation.advice,
        "cautions": list(recommendation.cautions),
        "shortfall": shortfall
        and {"accomplishments": shortfall.accomplishments, "for": interval(shortfall.interval)},
        "risk": _risk(recommendation.risk),
        "watch": task_watch_result(recommendation),
        "limits": [
            _limit(applied, {u for r, u in binding if r is applied})
            for applied in recommendation.ladder.applied
        ],
        "fits": [_fit(study) for study in recommendation.studies.lives.values()],
        "evidence": {
            name.removeprefix("evidence."): _plain(value)
            for name, value in recommendation.facts.items()
            if name.startswith("evidence.")
        },
        "effect": task_effect_result(review.effect, task.key),
    }


def _verdict(verdict: Verdict) -> Json:
    made = verdict.disposition
    return {
        "action": verdict.action,
        "interval": interval(verdict.interval),
        "new_type": verdict.new_type,
        "route": verdict.route,
        "disposition": made and made.model_dump(mode="json", exclude={"task", "interval"}),
        "stale": verdict.stale,
        "past_recommendation": verdict.past_recommendation,
    }


def _risk(risk: Risk | None) -> Json:
    if risk is None:
        return {"estimate": None, "bound": None, "limit": None, "rate": None}
    today, bound = map(number, scaled_rates(risk))
    amount, unit = rate_scale(risk.unit)
    return {
        "estimate": number(risk.estimate),
        "bound": number(risk.bound),
        "limit": risk.limit.limit.name,
        "rate": {"per": {unit: number(amount)}, "today": today, "bound": bound},
    }


def _plain(value: Any) -> Any:
    return number(value) if isinstance(value, float) else value


def _problem(problem: Problem) -> Json:
    problem = problem.worded()
    return {"where": str(problem.location), "message": problem.message, "hint": problem.hint}


def _limit(applied: AppliedLimit, binds_in: set[str]) -> Json:
    values = applied.result.by_unit.items()
    return {
        "name": applied.limit.name,
        "title": applied.title,
        "rests_on": applied.result.rests_on,
        "allows": {unit: number(value.supported) for unit, value in values},
        "estimate": {unit: number(value.estimate) for unit, value in values},
        "group": applied.result.group,
        "binds": sorted(binds_in),
        "missing": applied.result.missing and str(applied.result.missing),
        "rule": applied.limit.location.reference,
    }


def _fit(study: LifeStudy) -> Json:
    analysis, curve = study.analysis, study.analysis.fit.weibull
    return {
        "severity": study.severity,
        "unit": study.unit,
        "lives": number(study.sample.lives.total),
        "faults": number(analysis.fit.failures),
        "status": analysis.fit.status,
        "beta": number(curve.beta) if curve else None,
        "eta": number(curve.eta / study.unit.size) if curve else None,
        "beta_lower": number(analysis.beta_lower),
        "beta_upper": number(analysis.beta_upper),
        "greatest_gap": study.gap and round(study.gap, 4),
    }


@lru_cache(maxsize=4096)
def _dumped_step(step: Step) -> Dumped:
    return dumped(_step(step))


def _step(step: Step) -> Json:
    return {
        "node": step.node.id,
        "answer": step.branch.label if step.branch else None,
        "facts": {name: _plain(value) for name, value in step.facts},
        "rule": (step.branch or step.node).location.reference,
    }
