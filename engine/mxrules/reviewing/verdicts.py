"""Applies the committee's dispositions. A more cautious choice always stands."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from mxrules.logic.trace import walk
from mxrules.model.dispositions import Disposition, DispositionKind
from mxrules.model.facts import Action
from mxrules.model.quantities import Interval
from mxrules.model.rules import Rules
from mxrules.problems import BadValue, Problem, Problems
from mxrules.reviewing.categories import approval_route
from mxrules.reviewing.decision import Recommendation, Verdict, rules_against_extension
from mxrules.reviewing.facts import ladder_facts
from mxrules.reviewing.limits.ladder import Ladder
from mxrules.reviewing.limits.rounding import SLACK
from mxrules.reviewing.trials.declaring import check_trial
from mxrules.wording.figures import figure


def with_verdicts(
    recommendations: Mapping[str, Recommendation],
    dispositions: Mapping[str, Disposition],
    rules: Rules,
) -> dict[str, Recommendation]:
    """Raises `InputError` for a disposition that the committee isn't free to make."""
    problems, judged = Problems(), dict(recommendations)
    for key in recommendations.keys() & dispositions.keys():
        disposition = dispositions[key]
        try:
            judged[key] = replace(
                recommendations[key], disposed=_verdict(recommendations[key], disposition, rules)
            )
        except BadValue as error:
            name = error.key or ("interval" if disposition.interval else "decision")
            problems.found.append(error.at(disposition.where(name), name))
    for each in judged.values():
        if each.verdict.action is Action.CANCEL and each.rival:
            _check_replacement(each, judged[each.rival.key], problems)
    problems.raise_if_any()
    return judged


def stale_problems(stale: Iterable[Recommendation]) -> list[Problem]:
    return [
        Problem(
            made.where("fingerprint"),
            f"the disposition of `{each.task.id}` is stale: its rules or evidence have changed",
            f"decide again; today's fingerprint is {each.fingerprint}",
        )
        for each in stale
        if (made := each.verdict.disposition)
    ]


def _verdict(recommendation: Recommendation, disposition: Disposition, rules: Rules) -> Verdict:
    if not disposition.fingerprint:
        hint = (
            f"if it was made on today's evidence, add `fingerprint: {recommendation.fingerprint}`"
        )
        raise BadValue("is missing", hint, key="fingerprint")
    unchanged = Verdict(Action.KEEP, recommendation.current, disposition=disposition)
    accepted = replace(recommendation.verdict, disposition=disposition)
    if disposition.fingerprint != recommendation.fingerprint:
        # Nothing is relaxed until the committee has looked again.
        relaxes = recommendation.action in rules.words("actions.relaxations")
        return replace(unchanged if relaxes else accepted, stale=True)
    if disposition.decision is DispositionKind.ACCEPT:
        return accepted
    if disposition.decision in (DispositionKind.TRIAL, DispositionKind.END_TRIAL):
        like = check_trial(recommendation, disposition, rules)
        return replace(unchanged, route=approval_route(recommendation, like, rules))
    verdict = (
        _set(recommendation, disposition, disposition.interval)
        if disposition.interval
        else unchanged
    )
    ladder = recommendation.ladder if verdict.new_type else recommendation.present_ladder
    past = _is_past(verdict, recommendation, ladder, rules)
    if past or disposition.interval:
        _check_hard_limits(verdict, recommendation, ladder, rules)
    if past and not disposition.justification.strip():
        hint = "give the engineering case under `justification:`"
        raise BadValue("is less cautious than the recommendation", hint)
    # Setting a tightening aside needs the approval that a relaxation would.
    route = approval_route(recommendation, Action.EXTEND if past else verdict.action, rules)
    return replace(verdict, route=route, past_recommendation=past, disposition=disposition)


def _set(recommendation: Recommendation, disposition: Disposition, interval: Interval) -> Verdict:
    current = recommendation.current
    if disposition.type:
        if disposition.type is not recommendation.new_type:
            raise BadValue("is not the type that is recommended", "leave it out", key="type")
        return Verdict(Action.CHANGE_TYPE, interval, recommendation.new_type)
    if recommendation.task.proposed:
        return Verdict(Action.ADD, interval)
    if current is None:
        raise BadValue("can't be checked against any cap", "give the task an interval in its list")
    if interval.exceeds(current):
        return Verdict(Action.EXTEND, interval)
    return Verdict(Action.SHORTEN if current.exceeds(interval) else Action.KEEP, interval)


def _is_past(
    verdict: Verdict, recommendation: Recommendation, ladder: Ladder, rules: Rules
) -> bool:
    """Less cautious than the recommendation, unless the rules say for certain that it isn't."""

    def past(benchmark: Interval | None) -> bool | None:
        return verdict.interval.exceeds(benchmark) if verdict.interval and benchmark else None

    facts = {
        **recommendation.facts,
        **ladder_facts(ladder, rules),
        "choice.action": verdict.action,
        "choice.has_interval": verdict.interval is not None,
        "choice.past_today": past(recommendation.current),
        "choice.past_recommended": past(recommendation.recommended),
        "choice.past_limits": past(ladder.staying),
    }
    views = recommendation.case.classification.views(facts)
    return not all(walk(rules.logic, "disposition", view).field("stands") for view in views)


def _check_hard_limits(
    verdict: Verdict, recommendation: Recommendation, ladder: Ladder, rules: Rules
) -> None:
    interval, current = verdict.interval, recommendation.current
    if interval is None:
        return
    longer = current is None or interval.exceeds(current)
    classification = recommendation.case.classification
    for rule in rules_against_extension(recommendation, rules) if longer and current else ():
        if rule.hard:
            raise BadValue(f"breaks the rule “{rule.statement}”", f"keep to {current}")
    if longer and (not classification.judged_in or recommendation.task.type is None):
        raise BadValue("can't be checked against any cap", "give the task a type and a category")
    for applied in ladder.applied if longer else ():
        if applied.limit.hard and applied.result.missing:
            raise BadValue(
                f"can't be checked against the {applied.title}", str(applied.result.missing)
            )
    for row in ladder.hard_caps:
        amount = interval.on_gauge(row.unit)
        if amount is None and longer:
            hint = f"give every unit, as in “{recommendation.recommended or current}”"
            raise BadValue(f"sets no limit in {row.unit}, as the {row.applied.title} asks", hint)
        if amount and amount > row.value.supported * (1 + SLACK):
            most = f"{figure(row.value.supported)} {row.unit}"
            message = f"leaves the task past the {row.applied.title}, which is a hard cap"
            raise BadValue(message, f"set an interval of at most {most}")


def _check_replacement(gone: Recommendation, other: Recommendation, problems: Problems) -> None:
    """A task goes in favour of another only while the committee leaves that one covering it."""
    disposition, interval = other.verdict.disposition, other.verdict.interval
    covers = interval and other.recommended and not interval.exceeds(other.recommended)
    if disposition and not covers and not other.verdict.stale:
        problems.add(
            disposition.where("decision"),
            f"`{gone.task.id}` is cancelled in favour of this task, which then doesn't cover it",
            f"reject the cancellation of `{gone.task.id}` too",
        )
