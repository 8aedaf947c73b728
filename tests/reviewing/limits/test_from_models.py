"""The limits from a task's interval model, by hand, in calendar units and for the share logged."""

import math
from dataclasses import astuple, replace
from functools import cache

import numpy as np
import pytest

from mxrules.evidence.summary import Sample, Severity
from mxrules.model.quantities import Unit
from mxrules.reviewing.limits.studies import LifeStudy, Studies
from mxrules.stats.histories import Histories
from mxrules.stats.intervals import operational_check_interval
from mxrules.stats.lives import Lives
from mxrules.stats.power_law import fit_power_law
from tests.reviewing.hand_built import NO_STUDIES, cap, case, figures, result_of, rules_with

MONTH, EXACT = Unit.MO.size, -math.log(1 - 0.2)
PROCESS = {"process": {"lambda": 0.001, "beta": 1, "unit": "MO"}}
"""It expects 0.2 failures by 200 months."""


@cache
def fitted():
    """Thirty items watched for 3,000 days, of which six failed."""
    times = np.array([1200.0, 1700, 2100, 2400, 2700, 2900])
    histories = Histories(np.zeros(30), np.full(30, 3000.0), times, np.arange(6))
    return Studies(processes={Unit.MO: fit_power_law(histories, 0.95, (0.5, 6))})


def limit(name, model, studies=NO_STUDIES, category=6, under=None, **changes):
    task = {"interval": "12 MO", "category": category, "model": model}
    return result_of(name, case(task, **changes), studies, under)


def in_months(result):
    return pytest.approx(astuple(result.by_unit[Unit.MO]))


@pytest.mark.parametrize(
    ("inputs", "category", "expected"),
    [
        ({}, 6, 200),
        ({"allowed_failures": 1}, 6, 1000 * math.sqrt(0.4)),
        ({"items": 2, "item_chance": 0.1}, 6, 1000 * math.sqrt(0.4)),
        ({"allowed_failures": 1}, 8, 100),
        ({"items": 2, "item_chance": 0.1}, "6, 8", 100),
    ],
)
def test_no_failure_is_allowed_unless_it_is_stated_and_safe(inputs, category, expected):
    result = limit("judged_hard_time", PROCESS | inputs, category=category)
    assert (figures(result), result.rests_on) == (pytest.approx({"MO": expected}), "judgement")


def test_only_the_exact_tail_shows_a_stated_process_to_be_exceeded():
    assert in_months(limit("judged_hard_time", PROCESS)) == (200, 200, 1000 * EXACT, None)


@pytest.mark.parametrize(
    ("inputs", "cautious", "exact"),
    [({}, 0.2, EXACT), ({"allowed_failures": 1}, math.sqrt(0.4), 0.8243883)],
)
def test_a_fitted_process_gives_its_bounds_in_months_for_the_share_logged(inputs, cautious, exact):
    result, fit = limit("hard_time", inputs, fitted(), logged=0.5), fitted().processes[Unit.MO]
    days = (fit.age(cautious / 2).lower, fit.age(cautious / 2).estimate, fit.age(exact / 2).upper)
    assert in_months(result) == (*(each / MONTH for each in days), 6)
    assert (result.rests_on, result.missing, result.bounded) == ("data", None, True)


@pytest.mark.parametrize(
    ("name", "model"),
    [
        ("hard_time", {}),
        ("judged_hard_time", {}),
        ("functional_test", {"pf_interval": "2 YR"}),
        ("functional_test", {"detection": 0.6}),
        ("functional_test", {"detection": 0.6} | PROCESS),
        ("functional_test", {"detection": 0.6, "onset": "900 FH"} | PROCESS),
        ("operational_check", {"availability": 0.99}),
        ("judged_operational_check", {"availability": 0.99}),
        ("judged_operational_check", {"rate": 1e-5}),
    ],
)
def test_an_input_that_is_not_given_is_missing(name, model):
    result = limit(name, model)
    assert (bool(result.missing), result.by_unit) == (True, {})


def test_a_scheme_that_detects_nothing_is_missing():
    assert limit("functional_test", {"pf_interval": "2 YR"}, scheme_detection=0.0).missing


@pytest.mark.parametrize(("stated", "scheme"), [({"detection": 0.6}, None), ({}, 0.6)])
def test_enough_tests_fall_within_the_pf_interval(stated, scheme):
    """Two tests both miss 16% of faults."""
    result = limit("functional_test", {"pf_interval": "18 MO"} | stated, scheme_detection=scheme)
    assert (in_months(result), result.rests_on) == ((9, 9, 9, None), "judgement")


@pytest.mark.parametrize(
    ("onset", "expected"), [("10 YR", (40, 40, 500 * EXACT - 60)), ("20 YR", (0, 0, 0))]
)
def test_the_window_opens_at_the_onset(onset, expected):
    result = limit("functional_test", PROCESS | {"detection": 0.6, "onset": onset})
    assert (in_months(result), result.missing) == ((*expected, None), None)


@pytest.mark.parametrize(("days", "rests_on"), [(1000, "judgement"), (9000, "data")])
def test_of_the_data_and_the_stated_process_the_shorter_gives_the_window(days, rests_on):
    process = {"lambda": 0.2 / days, "beta": 1, "unit": "DY"}
    model = {"process": process, "detection": 0.6, "onset": "1 YR"}
    result = limit("functional_test", model, fitted())
    age = min(days, fitted().processes[Unit.MO].age(0.2).lower)
    ((unit, value),) = result.by_unit.items()
    assert value.supported * unit.size == pytest.approx((age - 365.25) / 2)
    assert (result.rests_on, value.faults) == (rests_on, 6 if rests_on == "data" else None)


def test_a_small_figure_on_another_clock_does_not_make_the_data_the_shorter():
    times = np.array([600.0, 850, 1050, 1200, 1350, 1450])
    cycles = Histories(np.zeros(30), np.full(30, 1500.0), times, np.arange(6))
    fits = {Unit.FH: fitted().processes[Unit.MO], Unit.FC: fit_power_law(cycles, 0.95, (0.5, 6))}
    model = {"process": {"lambda": 0.2 / 1500, "beta": 1}, "detection": 0.6, "onset": "100 FH"}
    result = limit("functional_test", model, Studies(processes=fits))
    assert figures(result) == pytest.approx({"FH": 700})


def test_a_stated_process_on_another_clock_than_the_onset_is_not_passed_over():
    model = {"process": {"lambda": 1e-6, "beta": 1}, "detection": 0.6, "onset": "1 YR"}
    assert limit("functional_test", model, fitted()).missing


def hazard(unavailability):
    return operational_check_interval(1, unavailability=unavailability).exact


def study(severity, faults):
    """1,000 months known to be sound, and 100 more for each fault before it was found."""
    lives = Lives.of([1000 * MONTH, 0], [np.inf, 100 * MONTH], [1, faults])
    return LifeStudy(severity, Unit.MO, Sample(lives, 0, np.array([])), None, logged=0.5)


@pytest.mark.parametrize(
    ("faults", "rates"),
    [(2, (6.295794 / 1000, 2 / 1100, 0.5318116 / 1200)), (0, (2.995732 / 1000, 0, 0))],
)
def test_a_hidden_function_fails_at_the_bounds_of_its_major_faults(faults, rates):
    both = [study(Severity.MAJOR, faults), study(Severity.MINOR, 9)]
    studies = Studies({(each.severity, each.unit): each for each in both})
    under = rules_with({"shortening.confidence": 0.9})
    result = limit("operational_check", {"availability": 0.99}, studies, under=under)
    expected = [hazard(0.01) * 0.5 / rate if rate else math.inf for rate in rates]
    assert (in_months(result), result.rests_on) == ((*expected, faults), "data")


PROTECTED = {"protected_rate": "0.01/MO", "horizon": "2 YR"}
OF_PROTECTED = 0.001 / (1 - math.exp(-0.24))


@pytest.mark.parametrize(
    ("inputs", "allowed"),
    [
        ({"availability": 0.99}, 0.01),
        (PROTECTED, OF_PROTECTED),
        (PROTECTED | {"availability": 0.99}, OF_PROTECTED),
        (PROTECTED | {"availability": 0.999}, 0.001),
        (PROTECTED | {"protected_rate": "1e-9/MO"}, 1),
    ],
)
def test_the_stricter_of_the_two_allowances_counts(inputs, allowed):
    result = limit("judged_operational_check", {"rate": "0.002/MO"} | inputs)
    assert in_months(result) == (*[hazard(allowed) / 0.002] * 3, None)
    assert (result.rests_on, result.bounded) == ("judgement", False)


def test_a_task_in_a_system_takes_the_systems_limit():
    made = replace(case(), system_limit=cap(FH=700).result)
    assert figures(result_of("failure_conditions", made)) == {"FH": 700}


def test_a_process_that_sets_no_bound_supports_nothing():
    unbounded = replace(fitted().processes[Unit.MO], sides=(None, None))
    assert figures(limit("hard_time", {}, Studies(processes={Unit.MO: unbounded}))) == {"MO": 0}
