"""The limits that come from a task's interval model (Cui, Ding and Zhu)."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

from mxrules.evidence.summary import Severity
from mxrules.model.facts import RestsOn
from mxrules.model.limit_result import LimitResult, LimitValue
from mxrules.model.quantities import Interval, Unit
from mxrules.reviewing.limits.applied import Inputs
from mxrules.reviewing.limits.from_lives import FailureRate, failure_rate, in_unit
from mxrules.reviewing.limits.studies import confidence, shortening_confidence
from mxrules.stats import intervals
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import Phrase


def failure_conditions(given: Inputs) -> LimitResult:
    """Worked out for all of a system's tasks together, in systems/link.py."""
    return given.case.system_limit or LimitResult(RestsOn.RULE)


def hard_time(given: Inputs) -> LimitResult:
    return _hard_time(given, _age_on_data)


def judged_hard_time(given: Inputs) -> LimitResult:
    return _hard_time(given, _age_on_judgement)


def _hard_time(given: Inputs, age: Callable[[Inputs, float, int], LimitResult]) -> LimitResult:
    """The age by which more than n failures have the allowed chance: Cui's equation 3."""
    inputs, p = given.case.task.model, given.number("probability")
    n, why = inputs.allowed_failures or 0, "n_given" if inputs.allowed_failures else "n_default"
    fields = {}
    if not set(given.case.classification.held_to).isdisjoint(given.values["no_failure_in"].value):
        n, why = 0, "n_category"
    elif inputs.items is not None and inputs.item_chance is not None:
        level = given.rules.number("hard_time.items_quantile")
        n = intervals.binomial_allowed_failures(inputs.items, inputs.item_chance, level)
        why = "n_quantile"
        fields = {
            "level": percent(level),
            "items": inputs.items,
            "chance": percent(inputs.item_chance),
        }
    result = age(given, p, n)
    return replace(
        result, workings=(Phrase(f"limits.hard_time.{why}", n=n, **fields), *result.workings)
    )


def functional_test(given: Inputs) -> LimitResult:
    """The repeat interval at which enough tests fall between potential and functional failure."""
    inputs, p = given.case.task.model, given.number("probability")
    detection = inputs.detection or given.case.scheme_detection
    tests = None if detection is None else intervals.tests_needed(p, detection)
    if detection is None or tests is None:
        return LimitResult(RestsOn.JUDGEMENT, missing=Phrase("limits.missing.detection"))
    window = _window(given, p)
    workings = [
        Phrase(
            "limits.functional_test.tests", p=f"{p:g}", detection=figure(detection), tests=tests
        ),
        *window.workings,
    ]
    if link := inputs.detection_from:
        origin = Phrase(
            "limits.functional_test.detection",
            detection=figure(detection),
            scheme=link.scheme,
            visit=link.visit,
        )
        workings.insert(0, origin)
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
        repeat = figure(test.repeat)
        workings.append(
            Phrase(
                "limits.functional_test.repeat",
                window=figure(span.supported),
                tests=tests,
                repeat=repeat,
                unit=unit,
            )
        )
        if onset is not None:
            workings.append(
                Phrase(
                    "limits.functional_test.first",
                    onset=figure(onset),
                    repeat=repeat,
                    first=figure(test.first),
                    unit=unit,
                )
            )
    return replace(window, by_unit=by_unit, workings=tuple(workings))


def operational_check(given: Inputs) -> LimitResult:
    majors = (study for study in given.studies.lives.values() if study.severity is Severity.MAJOR)
    levels = confidence(given.rules), shortening_confidence(given.rules)
    rates = {study.unit: failure_rate(study, *levels) for study in majors}
    return _operational_check(given, rates, RestsOn.DATA)


def judged_operational_check(given: Inputs) -> LimitResult:
    rate, rates = given.case.task.model.rate, {}
    if rate:
        rates[rate.per] = FailureRate(rate.value, rate.value, rate.value, None)
    return _operational_check(given, rates, RestsOn.JUDGEMENT)


def _operational_check(
    given: Inputs, rates: Mapping[Unit, FailureRate], rests_on: RestsOn
) -> LimitResult:
    """The interval at which the hidden function is available enough."""
    allowed, workings = _allowed_unavailability(given)
    if allowed is None or not rates:
        lacking = "availability" if allowed is None else "rate"
        return LimitResult(rests_on, missing=Phrase(f"limits.missing.{lacking}"))
    by_unit = {}
    for unit, (cautious, likely, least, faults, time) in rates.items():
        check, best, longest = (
            intervals.operational_check_interval(rate, unavailability=allowed)
            for rate in (cautious, likely, least)
        )
        by_unit[unit] = LimitValue(check.exact, best.exact, longest.exact, faults)
        workings += [
            Phrase(
                f"limits.operational_check.{'rate_given' if faults is None else 'rate_bound'}",
                rate=figure(cautious),
                unit=unit,
                level=percent(confidence(given.rules)),
                faults=faults,
                time=figure(time),
            ),
            Phrase(
                "limits.operational_check.interval",
                allowed=figure(allowed),
                exact=figure(check.exact),
                linear=figure(check.linear),
                unit=unit,
            ),
        ]
    return LimitResult(rests_on, by_unit, tuple(workings), bounded=rests_on is RestsOn.DATA)


def _allowed_failures(p: float, n: int) -> tuple[float, list[Phrase]]:
    expected = intervals.allowed_expectation(p, n)
    working = Phrase("limits.hard_time.allowed", p=f"{p:g}", n_plus_1=n + 1, m=figure(expected))
    return expected, [working]


def _age_on_data(given: Inputs, p: float, n: int) -> LimitResult:
    (expected, workings), by_unit = _allowed_failures(p, n), {}
    for unit, fit in given.studies.processes.items():
        logged = given.case.logged
        cautious = fit.age(expected * logged, lower_only=True)
        exact = fit.age(intervals.exact_expectation(p, n) * logged)
        supported, bound = (cautious.lower or 0.0) / unit.size, (exact.lower or 0.0) / unit.size
        # Only the exact tail can show that the limit is exceeded.
        by_unit[unit] = LimitValue(
            supported,
            in_unit(cautious.estimate, unit),
            in_unit(exact.upper, unit),
            fit.failures,
        )
        workings.append(
            Phrase(
                "limits.hard_time.on_data",
                age=figure(supported),
                unit=unit,
                failures=fit.failures,
                exact=figure(bound),
            )
        )
    missing = None if by_unit else Phrase("limits.missing.histories")
    return LimitResult(RestsOn.DATA, by_unit, tuple(workings), missing, bounded=True)


def _age_on_judgement(given: Inputs, p: float, n: int) -> LimitResult:
    (expected, workings), process = _allowed_failures(p, n), given.case.task.model.process
    if process is None:
        return LimitResult(RestsOn.JUDGEMENT, missing=Phrase("limits.missing.process"))
    age = intervals.hard_time_interval(process.lambda_, process.beta, p, n)
    workings.append(
        Phrase(
            "limits.hard_time.on_judgement",
            m=figure(expected),
            rate=figure(process.lambda_),
            beta=f"{process.beta:g}",
            age=figure(age.cautious, 4),
            exact=figure(age.exact, 4),
            unit=process.unit,
        )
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
        fixed = LimitResult.fixed(
            known, Phrase("limits.functional_test.pf_interval", interval=known)
        )
        return replace(fixed, rests_on=RestsOn.JUDGEMENT)
    found = (age(given, p, 0) for age in (_age_on_data, _age_on_judgement))
    ages = min(found, key=lambda result: _shortest(given, result))
    by_unit, workings = {}, list(ages.workings)
    for unit, age in ages.by_unit.items():
        if (onset := _onset(given, unit)) is not None:
            estimate, upper = (end and max(end - onset, 0.0) for end in (age.estimate, age.upper))
            by_unit[unit] = LimitValue(max(age.supported - onset, 0.0), estimate, upper, age.faults)
            workings.append(
                Phrase(
                    "limits.functional_test.window",
                    age=figure(age.supported),
                    onset=figure(onset),
                    window=figure(by_unit[unit].supported),
                    unit=unit,
                )
            )
    lacking = None if by_unit else Phrase("limits.missing.window")
    return replace(ages, by_unit=by_unit, workings=tuple(workings), missing=lacking)


def _shortest(given: Inputs, result: LimitResult) -> float:
    """On the onset's clock. Ages that are all on other clocks can't be compared, and give none."""
    ages = (r.supported * unit.size for unit, r in result.by_unit.items() if _onset(given, unit))
    return min(ages, default=0.0 if result.by_unit else math.inf)


def _allowed_unavailability(given: Inputs) -> tuple[float | None, list[Phrase]]:
    inputs = given.case.task.model
    allowed, workings = [], []
    if inputs.availability is not None:
        allowed.append(1 - inputs.availability)
        workings.append(
            Phrase(
                "limits.operational_check.availability",
                availability=percent(inputs.availability, 6),
            )
        )
    if inputs.protected_rate and inputs.horizon:
        exposure = (
            inputs.protected_rate.value * inputs.horizon.base / inputs.protected_rate.per.size
        )
        multiple, protected = given.number("multiple_failure"), -math.expm1(-exposure)
        allowed.append(min(multiple / protected, 1.0))
        workings += [
            Phrase(
                "limits.operational_check.protected",
                rate=figure(inputs.protected_rate.value),
                horizon=str(inputs.horizon),
                chance=figure(protected),
            ),
            Phrase(
                "limits.operational_check.allowed",
                multiple=f"{multiple:g}",
                protected=figure(protected),
                allowed=figure(multiple / protected),
            ),
        ]
    return min(allowed, default=None), workings
