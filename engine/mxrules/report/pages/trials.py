"""A trial that the dossier proposes or asks for."""

import math
from collections.abc import Iterator
from functools import lru_cache

from mxrules.evidence.watching import Candidate, Plan
from mxrules.report.answer import route_name
from mxrules.report.document import Block, Bullets, Callout, Heading, Paragraph, Table, Text
from mxrules.report.paths import task_link
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.studies import confidence
from mxrules.reviewing.result import Review
from mxrules.reviewing.trials.declaring import declared_plan, released_trial
from mxrules.wording.catalogue import Wording, wording_in_force
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say, worded


def task_trial_blocks(decided: Recommendation, review: Review) -> Iterator[Block]:
    rules = review.program.rules
    declared = declared_plan(decided, rules)
    if (plan := declared or decided.proposed_trial) is None:
        return
    yield Heading(say("trials.asked" if declared else "trials.proposed"), anchor="trial")
    yield Callout("note", plan_sentence(plan))
    if not declared:
        yield Paragraph(say("trials.why"))
    yield _aircraft(plan.aircraft, decided.case.in_service.fleet, wording_in_force())
    oldest = max((each.hours or 0 for each in plan.aircraft), default=0)
    level, alert = percent(confidence(rules)), figure(rules.number("watch.alert_ratio"))
    yield Bullets(
        [
            say("trials.shows", interval=plan.interval, bound=percent(plan.shows), level=level),
            say("trials.detects", chance=percent(plan.detects, 2)),
            say("trials.misses", interval=plan.interval, hours=figure(oldest) if oldest else ""),
            say("trials.watched", ratio=alert),
        ]
    )


def plan_sentence(plan: Plan) -> str:
    return say(
        "trials.plan",
        aircraft=len(plan.aircraft),
        interval=plan.interval,
        count=plan.accomplishments,
        years=figure(plan.years, 2) if math.isfinite(plan.years) else "",
    )


@lru_cache(maxsize=256)
def _aircraft(chosen: tuple[Candidate, ...], fleet: tuple[Candidate, ...], _: Wording) -> Table:
    """Many tasks' trials take the same aircraft."""
    born, hours = min(e.in_service for e in fleet), max(e.hours or 0 for e in fleet)
    busiest = max(each.hours_a_year or 0 for each in fleet)
    oldest, most_hours, most_used = (
        say(f"trials.is.{name}") for name in ("oldest", "most_hours", "busiest")
    )

    def why_chosen(each: Candidate) -> str:
        reasons = (
            oldest if each.in_service == born else "",
            most_hours if each.hours == hours else "",
            most_used if each.hours_a_year == busiest else "",
            each.group and say("trials.is.of_group", group=each.group),
        )
        return ", ".join(filter(None, reasons))

    rows = [
        [e.tail, str(e.in_service), figure(e.hours), figure(e.hours_a_year), why_chosen(e)]
        for e in chosen
    ]
    names = ("tail", "in_service", "hours", "hours_a_year", "is")
    return Table([say(f"trials.columns.{name}") for name in names], rows, numeric=(2, 3))


def asked_trial_blocks(review: Review) -> Iterator[Block]:
    """For the first page: a trial changes no task, and yet is signed for."""
    rows: list[list[Text]] = [
        [
            task_link(each.task),
            worded(trial.before),
            worded(trial.interval),
            ", ".join(trial.aircraft) or say("trials.summary.ends"),
            f"{trial.accomplishments:,}" if trial.aircraft else "",
            route_name(each.verdict.route),
        ]
        for each in review.tasks
        if (trial := released_trial(each, review.program.rules))
    ]
    if rows:
        names = ("task", "fleet", "trial", "aircraft", "accomplishments", "approval")
        yield Heading(say("trials.summary.heading"), anchor="trials")
        yield Table([say(f"trials.summary.columns.{n}") for n in names], rows, numeric=(1, 2, 4))
