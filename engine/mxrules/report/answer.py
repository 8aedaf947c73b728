"""A recommendation in plain sentences, the same in every output."""

from collections.abc import Iterator, Sequence

from mxrules.logic.graphs import Outcome
from mxrules.model.facts import Action
from mxrules.model.quantities import Interval, format_amount
from mxrules.model.task import TaskType
from mxrules.reviewing.case import renews
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.ladder import Ladder, LadderRow
from mxrules.reviewing.limits.studies import confidence, shortening_confidence
from mxrules.wording.catalogue import is_shipped
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say, worded
from mxrules.wording.terms import term


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def route_name(route: str | None) -> str:
    key = f"common.routes.{route or 'none'}"
    return say(key) if is_shipped(key) else capitalised(term(str(route).replace("_", " ")))


def category_in_words(category: int | None) -> str:
    return say(f"common.categories.{category}" if category else "common.none")


def type_in_words(task_type: TaskType | None) -> str:
    return say(f"common.task_types.{task_type}" if task_type else "common.none")


def outcome_in_words(outcome: Outcome) -> str:
    fields = outcome.fields
    if fields.get("new_type") == "selected":
        return say("common.outcomes.change_to_selected")
    if "new_type" in fields:
        return say("common.outcomes.change_to", type=fields["new_type"])
    if "action" in fields:
        return say(f"common.actions.{fields['action']}")
    if "category" in fields:
        return say("common.outcomes.category", category=f"{fields['category']:g}")
    if "significant" in fields:
        significant = fields["significant"]
        return say(f"common.outcomes.{'significant' if significant else 'not_significant'}")
    if "selection" in fields:
        return say(f"common.outcomes.{fields['selection']}")
    if "route" in fields:
        route = str(fields["route"])
        return say("common.outcomes.no_approval") if route == "none" else route_name(route)
    return say(f"common.outcomes.{'stands' if fields.get('stands', True) else 'needs_reason'}")


def answer(recommendation: Recommendation) -> str:
    return " ".join(filter(None, (headline(recommendation), because(recommendation))))


def headline(recommendation: Recommendation) -> str:
    old, new, rival = recommendation.current, recommendation.recommended, recommendation.rival
    same_unit = old and new and len(old.terms) == 1 and old.units == new.units
    moves = recommendation.action in (Action.EXTEND, Action.SHORTEN)
    return say(
        f"answer.headline.{recommendation.action}",
        old=format_amount(old.terms[0].amount) if old and same_unit and moves else old,
        new=new and with_checks(new, recommendation),
        other_task=rival and rival.id,
        old_type=type_in_words(recommendation.task.type),
        new_type=type_in_words(recommendation.new_type),
    )


def because(recommendation: Recommendation) -> str:
    """The limit that settles it, where one does, and the reason that the rules give."""
    ladder, rows, action = recommendation.ladder, recommendation.binding, recommendation.action
    said: list[str] = []
    if action is Action.CHANGE_TYPE and rows:
        amount = _at(rows[0], rows[0].value.estimate)
        allows = say("answer.limit.new_task", limit=rows[0].applied.title, amount=amount)
        return f"{recommendation.reason} {allows}"
    if rows and rows[0].takes_back and recommendation.reason:
        return recommendation.reason
    if ladder.exceeded and rows:
        said = [_exceeded(rows[0], ladder), *_rounding_note(recommendation)]
    elif action in (Action.EXTEND, Action.ADD):
        said = [*_binds(rows, ladder), *_rounding_note(recommendation)]
    elif action is Action.KEEP and not recommendation.reason:
        said = _why_kept(recommendation)
    return " ".join(filter(None, (*said, recommendation.reason)))


def verdict_sentence(recommendation: Recommendation) -> str:
    """What the committee decided; empty where it hasn't."""
    verdict, made = recommendation.verdict, recommendation.verdict.disposition
    if made is None:
        return ""
    if verdict.stale:
        return say("answer.committee.stale", date=made.date)
    chosen_type = verdict.new_type or recommendation.task.type
    return say(
        f"answer.committee.{made.decision}",
        interval=made.interval and with_checks(made.interval, recommendation),
        old=recommendation.current,
        type=recommendation.new_type and type_in_words(chosen_type),
        past=verdict.past_recommendation,
    )


def verdict_change(recommendation: Recommendation) -> str:
    """A disposition against the recommendation that it departs from."""
    chosen = recommendation.verdict.interval
    return say("answer.committee.chooses", interval=chosen, recommendation=headline(recommendation))


def shortfall_sentence(recommendation: Recommendation) -> str:
    if (wanted := recommendation.shortfall) is None:
        return ""
    return say("answer.shortfall", count=wanted.accomplishments, interval=wanted.interval)


def with_checks(interval: Interval, recommendation: Recommendation) -> str:
    if checks := recommendation.ladder.rounding.as_checks(interval):
        return say("answer.with_checks", interval=interval, checks=checks)
    return worded(interval)


def _at(row: LadderRow, amount: float | None) -> str:
    return f"{figure(amount)} {row.unit}"


def _level(row: LadderRow, ladder: Ladder) -> str:
    return percent(confidence(ladder.rounding.rules)) if row.applied.result.bounded else ""


def _binds(rows: Sequence[LadderRow], ladder: Ladder) -> Iterator[str]:
    one_limit = all(row.applied is rows[0].applied for row in rows)
    for group in [rows] if rows and one_limit else ([row] for row in rows):
        yield say(
            "answer.limit.binds",
            unit="" if one_limit else group[0].unit,
            limit=group[0].applied.title,
            confidence=_level(group[0], ladder),
            amounts=[_at(row, row.value.supported) for row in group],
        )


def _rounding_note(recommendation: Recommendation) -> list[str]:
    """Said only where rounding takes off so much that a reader would wonder."""
    new, longest = recommendation.recommended, recommendation.ladder.extended
    if new and longest and longest.exceeds(new):
        return []
    for row in recommendation.binding if recommendation.action is not Action.REFER else ():
        exact = row.value.estimate if recommendation.ladder.exceeded else row.value.supported
        if new and (new.amount_in(row.unit) or 0) < 0.9 * (exact or 0):
            return [say("answer.limit.rounded")]
    return []


def _exceeded(row: LadderRow, ladder: Ladder) -> str:
    limit, estimate = row.applied.title, row.value.estimate
    if row.applied.result.bounded:
        level = percent(shortening_confidence(ladder.rounding.rules))
        amount = "" if estimate is None else _at(row, estimate)
        return say("answer.limit.shown_exceeded", confidence=level, limit=limit, amount=amount)
    return say("answer.limit.exceeded", limit=limit, amount=_at(row, estimate))


def _why_kept(recommendation: Recommendation) -> list[str]:
    """An item that is renewed on time never grows older, so its reach can't pass its interval."""
    ladder, rows = recommendation.ladder, recommendation.binding
    capped = ladder.complete and [
        row
        for row in ladder.rows
        if row.applied.limit.model == "reach"
        and row.value.supported <= ladder.current.get(row.unit, 0)
    ]
    if not (capped and renews(recommendation.task, ladder.rounding.rules)):
        return [_obstacle(rows, ladder)]
    others = [row for row in rows if row.applied is not capped[0].applied]
    return [_obstacle(others, ladder) if others else "", say("answer.limit.only_a_trial")]


def _obstacle(rows: Sequence[LadderRow], ladder: Ladder) -> str:
    for applied in ladder.applied:
        if missing := applied.result.missing:
            return f"{say('answer.limit.not_worked_out', limit=applied.title)} {missing}"
    judged = [row for row in rows if row.unit in ladder.current]
    if not judged or not any(r.applied.supports and r.unit in ladder.current for r in ladder.rows):
        return say("answer.limit.other_units")
    row = min(judged, key=lambda each: each.value.supported / ladder.current[each.unit])
    limit, amount, level = row.applied.title, _at(row, row.value.supported), _level(row, ladder)
    today = ladder.current[row.unit]
    if float(f"{row.value.supported:.3g}") >= today and (level or row.value.supported > today):
        return say("answer.limit.no_gain", limit=limit, amount=amount, confidence=level)
    if level:
        return say("answer.limit.not_vouched_for", limit=limit)
    return say("answer.limit.in_the_way", limit=limit, amount=amount)
