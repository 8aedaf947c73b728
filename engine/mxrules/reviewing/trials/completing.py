"""Fills in what a committee leaves unsaid of a trial."""

from collections.abc import Mapping

from mxrules.model.quantities import Interval, parse_interval
from mxrules.model.rules import Rules
from mxrules.problems import BadValue
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.trials.declaring import check_trial_allowed, chosen_aircraft
from mxrules.reviewing.trials.proposal import fleet_limits, plan_trial

Entry = Mapping[str, str | list[str]]


def completed_trial(
    entry: Entry, decided: Recommendation, rules: Rules, checks: Mapping[str, Interval]
) -> Entry:
    """A disposition says all of it, so that a later proposal can't change what was decided."""
    check_trial_allowed(decided, rules)
    least, most = fleet_limits(decided.case, rules)
    if least > most:
        hint = f"it needs {least} aircraft, and one that stays out of it"
        raise BadValue("is a trial, for which the fleet is too small", hint, key="decision")
    if "interval" in entry:
        interval = parse_interval(entry["interval"], checks)
    elif proposed := decided.proposed_trial:
        interval = proposed.interval
    else:
        raise BadValue("is missing, and no trial is proposed", "give --trial INTERVAL")
    tails = entry.get("aircraft")
    aircraft = chosen_aircraft(decided.case, tails, rules) if tails else []
    count = int(str(entry["accomplishments"])) if "accomplishments" in entry else None
    if (plan := plan_trial(decided.case, interval, rules, aircraft, count)) is None:
        hint = "try a shorter one, or give --accomplishments"
        raise BadValue("is one that no trial is likely to confirm, at today's rate of faults", hint)
    return {
        "decision": entry["decision"],
        "interval": entry.get("interval") or str(interval),
        "aircraft": [each.tail for each in plan.aircraft],
        "accomplishments": str(plan.accomplishments),
    } | {key: value for key, value in entry.items() if key not in ("aircraft", "accomplishments")}
