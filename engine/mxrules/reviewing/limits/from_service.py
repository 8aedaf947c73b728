"""The limits that come from how a longer interval has worked out in service."""

from dataclasses import replace

from mxrules.evidence.watching import Watch
from mxrules.model.facts import RestsOn
from mxrules.model.limit_result import LimitResult, LimitValue
from mxrules.model.quantities import Unit
from mxrules.model.watched import WatchState
from mxrules.reviewing.limits.applied import Inputs
from mxrules.wording.figures import figure
from mxrules.wording.phrases import Phrase


def earlier_interval(given: Inputs) -> LimitResult:
    """The interval that the task had before the extension that it stands on."""
    watch = given.case.in_service.extension
    if watch is None:
        return LimitResult(RestsOn.RULE)
    if (alert := watch.alert) is None:
        return LimitResult.fixed(watch.watched.before)
    ratio = Phrase(
        "watch.workings.alert",
        factor=figure(watch.test.factor),
        faults=alert.faults,
        exponent=figure(watch.test.factor - 1),
        expected=figure(alert.expected, 5),
        ratio=figure(watch.test.ratio(alert.faults, alert.expected)),
        threshold=figure(watch.test.threshold),
    )
    return LimitResult.fixed(watch.watched.before, ratio)


def tried_interval(given: Inputs) -> LimitResult:
    """The interval of a confirmed trial, on which an extension may rest."""
    trial = given.case.in_service.trial
    if trial is None or trial.state is not WatchState.CONFIRMED:
        return LimitResult(RestsOn.RULE, missing=Phrase("watch.workings.no_trial"))
    by_unit = {term.unit: LimitValue(term.amount) for term in trial.watched.interval}
    counts = Phrase("watch.workings.trial", count=trial.runs.done, aircraft=trial.runs.aircraft)
    return LimitResult(RestsOn.DATA, by_unit, (counts,))


def lifted_by_trial(result: LimitResult, given: Inputs) -> LimitResult:
    """A limit that the rules let a trial lift goes as far as the trial has shown."""
    trial = given.case.in_service.trial
    if trial is None or trial.alert or given.limit.name not in given.rules.words("trials.lifts"):
        return result
    tried = {unit: _tried(trial, unit, given.limit.model) for unit in result.by_unit}
    lifted = {u: far for u, far in tried.items() if far > result.by_unit[u].supported}
    values = {
        unit: LimitValue(far) if result.by_unit[unit].upper is None else LimitValue.exactly(far)
        for unit, far in lifted.items()
    }
    lines = (Phrase("watch.workings.lifted", amount=figure(a), unit=u) for u, a in lifted.items())
    return replace(
        result, by_unit={**result.by_unit, **values}, workings=(*result.workings, *lines)
    )


def _tried(trial: Watch, unit: Unit, model: str) -> float:
    """Until it is confirmed, a trial gives only the reach that its own aircraft have flown."""
    whole = trial.watched.interval.on_gauge(unit) or 0.0
    if trial.state is WatchState.CONFIRMED:
        return whole
    reached = trial.service.reach.get(unit.clock, 0.0) if trial.service else 0.0
    return min(reached / unit.size, whole) if model == "reach" else 0.0
