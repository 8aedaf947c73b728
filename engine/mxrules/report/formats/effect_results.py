"""The revision's effect, as results.json gives it."""

from mxrules.model.quantities import Clock
from mxrules.report.json_values import Json, number
from mxrules.reviewing.effect.fault_chances import Chance
from mxrules.reviewing.effect.work import Change, Effect, Total


def effect_result(effect: Effect) -> Json:
    flying = effect.flying
    return {
        "utilisation": flying
        and {
            "source": "records" if flying.recorded else "stated",
            "aircraft": flying.aircraft,
            "aircraft_left_out": flying.left_out,
            "aircraft_stored": flying.stored,
            "hours_a_year": number(flying.mean(Clock.HOURS)),
            "cycles_a_year": number(flying.mean(Clock.CYCLES)),
        },
        "confidence": effect.confidence,
        "total": _total_result(effect.total),
        "chapters": [{"chapter": each.name, **_total_result(each)} for each in effect.chapters],
        "checks": [{"check": each.name, **_total_result(each)} for each in effect.checks],
    }


def task_effect_result(effect: Effect, key: str) -> Json:
    own = effect.tasks[key]
    return {
        "check": {"before": own.checks[0], "after": own.checks[1]},
        **{str(measure): _change_result(change) for measure, change in own.work.items()},
        "fault_chances": [
            {
                "severity": each.severity,
                "unit": each.unit,
                "before": _chance_result(each.before),
                "after": _chance_result(each.after),
            }
            for each in own.chances
        ],
    }


def _chance_result(chance: Chance | None) -> Json | None:
    return {"estimate": number(chance.estimate), "bound": number(chance.bound)} if chance else None


def _change_result(change: Change) -> Json:
    return {key: number(getattr(change, key)) for key in ("before", "after", "saved", "ratio")}


def _total_result(total: Total) -> Json:
    return {"tasks": {"before": total.tasks_before, "after": total.tasks_after}} | {
        str(measure): _change_result(change)
        | {"left_out": change.left_out, "changes_left_out": change.changes_left_out}
        for measure, change in total.work.items()
    }
