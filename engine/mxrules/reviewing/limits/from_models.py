"""The limits that come from a task's interval model (Cui, Ding and Zhu), and its plain caps."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

from mxrules.evidence.summary import Severity
from mxrules.model.facts import RestsOn
from mxrules.model.limit_result import LimitResult, LimitValue
from mxrules.model.quantities import Interval, Unit
from mxrules.reviewing.limits.applied import Inputs
from mxrules.reviewing.limits.from_lives import FailureRate, failure_rate, in_unit
from mxrules.reviewing.limits.studies import confidence
from mxrules.stats import intervals
from mxrules.wording.figures import figure, percent, plural


def step(given: Inputs) -> LimitResult:
    factor, current = given.number("factor"), given.case.task.current
    if current is None:
        return LimitResult(RestsOn.RULE, missing="The task has no interval to step from.")
    return LimitResult.fixed(Interval.of({term.unit: term.amount * factor for term in current}))


def own_cap(given: Inputs) -> LimitResult:
    cap = given.case.task.cap
    return LimitResult.fixed(cap) if cap else LimitResult(RestsOn.RULE, missing="No cap is given.")


def pf_interval(given: Inputs) -> LimitResult:
    window = given.case.task.model.pf_interval
    return (
        LimitResult.fixed(window)
        if window
        else LimitResult(RestsOn.RULE, missing="No P-F is given.")
    )


def failure_conditions(given: Inputs) -> LimitResult:
    """Worked out for all of a system's tasks together, in review/system_link.py."""
    return given.case.system_limit or LimitResult(RestsOn.RULE)


def hard_time(given: Inputs) -> LimitResult:
    return _hard_time(given, _age_on_data)


def judged_hard_time(given: Inputs) -> LimitResult:
    return _hard_time(given, _age_on_judgement)


def _hard_time(given: Inputs, age: Callable[[Inputs, float, int], LimitResult]) -> LimitResult:
    """The age by which more than n failures have the allowed chance: Cui's equation 3."""
    inputs, p = given.case.task.model, given.number("probability")
    n, why = inputs.allowed_failures or 0, "as the task gives" if inputs.allowed_failures else ""
    if not set(given.case.classification.categories).isdisjoint(
        given.values["no_failure_in"].value
    ):
        n, why = 0, "as always in this category"
    elif inputs.items is not None and inputs.item_chance is not None:
        level = confidence(given.rules)
        n = intervals.binomial_allowed_failures(inputs.items, inputs.item_chance, level)
        why = (
            f"the {percent(level)} quantile of {plural(inputs.items, 'item')} that each fail with"
            f" chance {percent(inputs.item_chance)}"
        )
    result = age(given, p, n)
    return replace(result, workings=(f"n = {n}, {why or 'by default'}", *result.workings))


def functional_test(given: Inputs) -> LimitResult:
    """The repeat interval at which enough tests fall between potential and functional failure."""
    inputs, p = given.case.task.model, given.number("probability")
    detection = inputs.detection or given.case.scheme_detection
    tests = None if detection is None else intervals.tests_needed(p, detection)
    if detection is None or tests is None:
        return LimitResult(RestsOn.JUDGEMENT, missing="No usable chance of detection is given.")
    window = _window(given, p)
    workings = [
        f"k = ln P / ln(1 − R_E) = ln {p:g} / ln(1 − {figure(detection)}), rounded up = {tests}",
        *window.workings,
    ]
    if link := inputs.detection_from:
        origin = f"the scheme “{link.scheme}” of the visit {link.visit}, at the low end"
        workings.insert(0, f"R_E = {figure(detection)}, from {origin}")
    by_unit = {}
    for unit, span in window.by_unit.items():
        by_unit[unit] = LimitValue(
            span.supported / tests,
            span.estimate and span.estimate / tests,
            span.upper and span.upper / tests,
            span.faults,
        )
        onset = _onset(given, unit)
        test = intervals.functional_test(span.supported, tests, onset or 0.0)
        repeat = f"{figure(test.repeat)} {unit}"
        workings.append(f"Repeat: T_C = T/k = {figure(span.supported)} / {tests} = {repeat}")
        if onset is not None:
            workings.append(
                f"First test: T_d + T_C = {figure(onset)} + {figure(test.repeat)}"
                f" = {figure(test.first)} {unit}"
            )
    return replace(window, by_unit=by_unit, workings=tuple(workings))


def operational_check(given: Inputs) -> LimitResult:
    majors = (study for study in given.studies.lives.values() if study.severity is Severity.MAJOR)
    rates = {study.unit: failure_rate(study, confidence(given.rules)) for study in majors}
    return _operational_check(given, rates, RestsOn.DATA)


def judged_operational_check(given: Inputs) -> LimitResult:
    rate, rates = given.case.task.model.rate, {}
    if rate:
        rates[rate.per] = FailureRate(rate.value, rate.value, rate.value, None, "as the task gives")
    return _operational_check(given, rates, RestsOn.JUDGEMENT)


def _operational_check(
    given: Inputs, rates: Mapping[Unit, FailureRate], rests_on: RestsOn
) -> LimitResult:
    """The interval at which the hidden function is available enough."""
    allowed, workings = _allowed_unavailability(given)
    if allowed is None or not rates:
        lacking = "required availability" if allowed is None else "rate of the hidden function"
        return LimitResult(rests_on, missing=f"No {lacking} is known.")
    by_unit = {}
    for unit, (cautious, likely, least, faults, origin) in rates.items():
        check, best, longest = (
            intervals.operational_check_interval(rate, unavailability=allowed)
            for rate in (cautious, likely, least)
        )
        by_unit[unit] = LimitValue(check.exact, best.exact, longest.exact, faults)
        workings += [
            f"λ = {figure(cautious)} per {unit}, {origin}",
            f"(1 − e^(−λT))/(λT) = 1 − {figure(allowed)} at T = {figure(check.exact)} {unit}"
            f" (the linear form gives {figure(check.linear)} {unit})",
        ]
    return LimitResult(rests_on, by_unit, tuple(workings), bounded=rests_on is RestsOn.DATA)


def _allowed_failures(p: float, n: int) -> tuple[float, list[str]]:
    expected = intervals.allowed_expectation(p, n)
    formula = f"(P·(n+1)!)^(1/(n+1)) = ({p:g} × {n + 1}!)^(1/{n + 1}) = {figure(expected)}"
    return expected, [f"Failures allowed for: m = {formula}"]


def _age_on_data(given: Inputs, p: float, n: int) -> LimitResult:
    (expected, workings), by_unit = _allowed_failures(p, n), {}
    for unit, fit in given.studies.processes.items():
        cautious, exact = fit.age(expected), fit.age(intervals.exact_expectation(p, n))
        supported, bound = (cautious.lower or 0.0) / unit.size, (exact.lower or 0.0) / unit.size
        # Only the exact tail can show that the limit is exceeded.
        by_unit[unit] = LimitValue(
            supported,
            in_unit(cautious.estimate, unit),
            in_unit(exact.upper, unit),
            fit.failures,
        )
        workings.append(
            f"λ·T^β stays under m to T = {figure(supported)} {unit} on the bound from"
            f" {plural(fit.failures, 'failure')} (the exact Poisson tail gives"
            f" {figure(bound)} {unit})"
        )
    missing = "" if by_unit else "There are no failure histories in the task's units."
    return LimitResult(RestsOn.DATA, by_unit, tuple(workings), missing, bounded=True)


def _age_on_judgement(given: Inputs, p: float, n: int) -> LimitResult:
    (expected, workings), process = _allowed_failures(p, n), given.case.task.model.process
    if process is None:
        return LimitResult(RestsOn.JUDGEMENT, missing="The task gives no `process`.")
    age = intervals.hard_time_interval(process.lambda_, process.beta, p, n)
    workings.append(
        f"T = (m/λ)^(1/β) = ({figure(expected)} / {figure(process.lambda_)})^(1/{process.beta:g})"
        f" = {figure(age.cautious, 4)} {process.unit} (the exact Poisson tail gives"
        f" {figure(age.exact, 4)} {process.unit})"
    )
    value = LimitValue(age.cautious, age.cautious, age.exact)
    return LimitResult(RestsOn.JUDGEMENT, {process.unit: value}, tuple(workings))


def _onset(given: Inputs, unit: Unit) -> float | None:
    onset = given.case.task.model.onset
    return Interval((onset,)).amount_in(unit) if onset else None


def _window(given: Inputs, p: float) -> LimitResult:
    """T: the P-F interval, or else the time from the onset to the allowed chance of failure."""
    known = given.case.task.model.pf_interval
    if known:
        fixed = LimitResult.fixed(known, f"T = the P-F interval = {known}")
        return replace(fixed, rests_on=RestsOn.JUDGEMENT)
    found = (age(given, p, 0) for age in (_age_on_data, _age_on_judgement))
    ages = min(found, key=_shortest)
    by_unit, workings = {}, list(ages.workings)
    for unit, age in ages.by_unit.items():
        if (onset := _onset(given, unit)) is not None:
            estimate, upper = (end and max(end - onset, 0.0) for end in (age.estimate, age.upper))
            by_unit[unit] = LimitValue(max(age.supported - onset, 0.0), estimate, upper, age.faults)
            workings.append(
                f"T = T_ac − T_d = {figure(age.supported)} − {figure(onset)}"
                f" = {figure(by_unit[unit].supported)} {unit}"
            )
    lacking = "The task gives no `pf_interval`, nor an `onset` with a failure process in its unit."
    return replace(
        ages, by_unit=by_unit, workings=tuple(workings), missing="" if by_unit else lacking
    )


def _shortest(result: LimitResult) -> float:
    return min((r.supported * unit.size for unit, r in result.by_unit.items()), default=math.inf)


def _allowed_unavailability(given: Inputs) -> tuple[float | None, list[str]]:
    inputs = given.case.task.model
    allowed, workings = [], []
    if inputs.availability is not None:
        allowed.append(1 - inputs.availability)
        workings.append(f"Required availability: {percent(inputs.availability, 6)}")
    if inputs.protected_rate and inputs.horizon:
        exposure = (
            inputs.protected_rate.value * inputs.horizon.base / inputs.protected_rate.per.size
        )
        multiple, protected = given.number("multiple_failure"), -math.expm1(-exposure)
        allowed.append(min(multiple / protected, 1.0))
        workings += [
            f"P_protected = 1 − e^(−{figure(inputs.protected_rate.value)} × {inputs.horizon})"
            f" = {figure(protected)}",
            f"Allowed unavailability = P_multiple / P_protected = {multiple:g} /"
            f" {figure(protected)} = {figure(multiple / protected)}",
        ]
    return min(allowed, default=None), workings
