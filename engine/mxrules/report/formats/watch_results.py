"""Extensions and trials as JSON."""

from mxrules.evidence.watching import Watch
from mxrules.report.json_values import Json, interval, number
from mxrules.reviewing.decision import Recommendation


def watch_result(watch: Watch) -> Json:
    watched, alert, expected, runs = watch.watched, watch.alert, watch.expected, watch.runs
    trial = {"aircraft": list(watched.aircraft), "until": watched.until and str(watched.until)}
    return {
        "id": watch.task.id,
        "state": watch.state,
        "before": interval(watched.before),
        "interval": interval(watched.interval),
        "since": str(watched.since),
        "revision": watched.revision or None,
        **(trial if watched.aircraft else {}),
        "bound": number(watch.chance),
        "bound_stated": watched.bound is not None,
        "faults": watch.faults if watch.service else None,
        "expected": number(expected),
        "ratio": None if expected is None else number(watch.test.ratio(watch.faults, expected)),
        "alert_date": alert and str(alert.day),
        "accomplishments": runs.done,
        "accomplishments_needed": watch.needed,
        "past_earlier_interval": [
            {"tail": tail, "run": {run.unit: number(run.amount)}}
            for tail, run, _ in (watch.overruns if alert else ())
        ],
    }


def task_watch_result(decided: Recommendation) -> Json:
    own, plan = decided.case.in_service, decided.proposed_trial
    return {
        "extension": own.extension and watch_result(own.extension),
        "trial": own.trial and watch_result(own.trial),
        "proposed_trial": plan
        and {
            "interval": interval(plan.interval),
            "aircraft": [each.tail for each in plan.aircraft],
            "accomplishments": plan.accomplishments,
            "years": number(plan.years),
            "shows": number(plan.shows),
            "detects": number(plan.detects),
        },
    }
