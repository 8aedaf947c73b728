"""Checks a trial that the committee declares, and says what a release then records."""

from collections.abc import Sequence

from mxrules.evidence.watching import Candidate, Plan
from mxrules.model.dispositions import Disposition, DispositionKind
from mxrules.model.facts import Action
from mxrules.model.quantities import Interval
from mxrules.model.rules import Rules
from mxrules.model.task import match_key
from mxrules.model.trials import Trial
from mxrules.problems import BadValue, suggest
from mxrules.reviewing.case import Case
from mxrules.reviewing.decision import Recommendation, rules_against_extension
from mxrules.reviewing.limits.rounding import SLACK
from mxrules.reviewing.trials.proposal import fleet_limits, hard_ceiling, plan_trial
from mxrules.wording.figures import figure, plural

_LEAVE_IT = (Action.KEEP, Action.EXTEND, Action.REFER)


def check_trial(decided: Recommendation, made: Disposition, rules: Rules) -> Action:
    """Gives the action whose approval it needs: to begin one is to extend, on a few aircraft."""
    may_stay = decided.action in _LEAVE_IT or _is_only_repackaged(decided)
    if not may_stay or decided.present_ladder.exceeded:
        why = "a limit is exceeded" if may_stay else f"the recommendation is `{decided.action}`"
        raise BadValue(f"leaves the task as it is, but {why}", "decide that first", key="decision")
    if made.decision is DispositionKind.END_TRIAL:
        trial = decided.case.in_service.trial
        if trial is None or trial.watched.until:
            raise BadValue("ends a trial, but the task is on none", "remove this disposition")
        return Action.SHORTEN
    assert made.interval is not None
    check_trial_allowed(decided, rules)
    _check_interval(decided, made.interval, rules)
    chosen_aircraft(decided.case, made.aircraft, rules)
    if (made.accomplishments or 0) < (least := rules.number("watch.least_accomplishments")):
        raise BadValue(
            "are too few to confirm it", f"give {least:g} or more", key="accomplishments"
        )
    if (doubt := _doubt(decided, made.interval, rules)) and not made.justification.strip():
        raise BadValue(doubt, "give the engineering case under `justification:`")
    return Action.EXTEND


def _is_only_repackaged(decided: Recommendation) -> bool:
    """It is shortened to fit an escalated check, though the rules would leave it or extend it."""
    ruled = {trace.field("action") for trace in decided.traces}
    return decided.action is Action.SHORTEN and Action.SHORTEN not in ruled


def check_trial_allowed(decided: Recommendation, rules: Rules) -> None:
    """What may never be extended has no trial either."""
    if rule := next((each for each in rules_against_extension(decided, rules) if each.hard), None):
        hint = "this task can have no trial"
        raise BadValue(f"breaks the rule “{rule.statement}”", hint, key="decision")
    if not (decided.current and decided.case.classification.judged_in and decided.task.type):
        hint = "give the task an interval, a type and a category"
        raise BadValue("can't be checked against any cap", hint, key="decision")
    if not (decided.case.in_service.fleet and decided.case.evidence.quality.majors_known):
        hint = "a trial needs the fleet's records, with an events table, as the task's evidence"
        raise BadValue("is a trial, which nothing could watch", hint, key="decision")


def chosen_aircraft(case: Case, tails: Sequence[str], rules: Rules) -> list[Candidate]:
    fleet = {match_key(each.tail): each for each in case.in_service.fleet}
    for tail in (tail for tail in tails if match_key(tail) not in fleet):
        hint = suggest(tail, (each.tail for each in fleet.values()))
        message = f"has `{tail}`, which is no active aircraft that the task fits"
        raise BadValue(message, hint, key="aircraft")
    chosen = list(dict.fromkeys(fleet[match_key(tail)] for tail in tails))
    least, most = fleet_limits(case, rules)
    if not least <= len(chosen) <= most:
        hint = f"name {least} to {most}" if least <= most else "the fleet is too small for a trial"
        message = f"are {plural(len(chosen), 'aircraft')} of a fleet of {len(fleet):,}"
        raise BadValue(message, hint, key="aircraft")
    return chosen


def _check_interval(decided: Recommendation, interval: Interval, rules: Rules) -> None:
    ladder, current = decided.present_ladder, decided.current
    assert current is not None
    if {term.unit.gauge for term in interval} != {term.unit.gauge for term in current}:
        raise BadValue("is not in the units of today's interval", f"give each of “{current}”")
    if not interval.exceeds(current) or current.exceeds(interval):
        raise BadValue(f"is no longer than today's {current}", "a trial is of a longer interval")
    for applied in ladder.applied:
        if applied.limit.hard and (missing := applied.result.missing):
            raise BadValue(f"can't be checked against the {applied.title}", str(missing))
    for row in ladder.hard_caps:
        amount, most = interval.on_gauge(row.unit), hard_ceiling(row, rules)
        if amount is None or amount > most * (1 + SLACK):
            message = f"is past what the {row.applied.title} allows a trial"
            raise BadValue(message, f"try at most {figure(most)} {row.unit}")


def _doubt(decided: Recommendation, interval: Interval, rules: Rules) -> str:
    """A trial is for what the records can't show. It is no way round what they do show."""
    trial = decided.case.in_service.trial
    if trial and trial.alert:
        return "follows a trial that went into alert"
    if decided.action is Action.REFER:
        return "is a trial of a task that is referred"
    if rule := next((r for r in rules_against_extension(decided, rules) if r.refers), None):
        return f"goes against the rule “{rule.statement}”"
    for row in decided.present_ladder.rows:
        estimate, amount = row.value.estimate, interval.amount_in(row.unit) or 0
        if row.applied.limit.shortens and estimate and amount > estimate * (1 + SLACK):
            return f"is past the {row.applied.title} even on the best estimate"
    return ""


def declared_plan(decided: Recommendation, rules: Rules) -> Plan | None:
    """The trial that this revision asks for."""
    made = _standing(decided)
    if made is None or made.decision is not DispositionKind.TRIAL or made.interval is None:
        return None
    aircraft = chosen_aircraft(decided.case, made.aircraft, rules)
    return plan_trial(decided.case, made.interval, rules, aircraft, made.accomplishments)


def released_trial(decided: Recommendation, rules: Rules) -> Trial | None:
    """The trial that a release begins, or ends. One that is in alert ends unasked."""
    current, made, trial = decided.current, _standing(decided), decided.case.in_service.trial
    if current and (plan := declared_plan(decided, rules)):
        return Trial(
            task=decided.task.id,
            before=current,
            interval=plan.interval,
            aircraft=tuple(each.tail for each in plan.aircraft),
            accomplishments=plan.accomplishments,
        )
    ended = made and made.decision is DispositionKind.END_TRIAL
    if current and trial and not trial.watched.until and (ended or trial.alert):
        return Trial(task=decided.task.id, before=current, interval=trial.watched.interval)
    return None


def _standing(decided: Recommendation) -> Disposition | None:
    verdict = decided.verdict
    return verdict.disposition if verdict.action is Action.KEEP and not verdict.stale else None
