"""The caps that restate a figure, and the steps in which an interval may move."""

import math
from dataclasses import replace

import pytest

from mxrules.evidence.summary import Evidence, Quality
from mxrules.model.quantities import Unit, meter, parse_interval
from mxrules.reviewing.limits.rounding import in_whole_units
from tests.reviewing.hand_built import case, figures, result_of, rounding, rules_with

BOTH = {"interval": "1000 FH or 12 MO"}
CHECKS = {"C": "6000 FH or 24 MO", "A": "500 FH or 3 MO"}


def flown(share, task=BOTH):
    return case(task, evidence=Evidence(quality=Quality(mean_achieved=share)))


def of_amount(model, setting, amount, made):
    """A limit whose setting names a rule value that holds an interval."""
    under = rules_with({"rounding.multiple_of": amount and parse_interval(amount)})
    settings = {setting: "rounding.multiple_of"}
    return result_of("own_cap", made, under=under, model=model, settings=settings)


@pytest.mark.parametrize(("share", "factor"), [(None, 3), (1.2, 3), (0.8, 3), (0.5, 1.5), (0.2, 1)])
def test_a_step_counts_from_the_interval_that_was_flown(share, factor):
    assert figures(result_of("step", flown(share))) == {"FH": 1000 * factor, "MO": 12 * factor}


@pytest.mark.parametrize(
    ("amount", "share", "expected"),
    [
        ("500 FH or 1 YR", None, {"FH": 1500, "MO": 24}),
        ("500 FH", None, {"FH": 1500, "MO": 12}),
        ("700 FH or 3 MO", 0.5, {"FH": 1200, "MO": 12}),
        (None, None, {}),
    ],
)
def test_a_step_by_an_amount_moves_each_term_by_its_own(amount, share, expected):
    assert figures(of_amount("step_by", "amount", amount, flown(share))) == expected


@pytest.mark.parametrize("task", [{"proposed": True}, {"interval": None}])
def test_a_task_with_no_interval_in_force_takes_no_step_by_an_amount(task):
    assert figures(of_amount("step_by", "amount", "500 FH", case(task))) == {}


@pytest.mark.parametrize(("amount", "expected"), [("2 YR", {"YR": 2}), (None, {})])
def test_a_fixed_cap_is_the_rules_figure(amount, expected):
    assert figures(of_amount("fixed", "interval", amount, case())) == expected


@pytest.mark.parametrize("name", ["step", "own_cap", "pf_interval"])
def test_a_cap_with_no_figure_lacks_it(name):
    result = result_of(name, case({"interval": None}))
    assert (bool(result.missing), result.rests_on) == (True, "rule")


def test_a_zonal_task_takes_the_shortest_cap_and_window_of_all_that_it_absorbs():
    tasks = [{"cap": "900 FH or 2 YR"}, {"model": {"pf_interval": "18 MO"}}, {"cap": "950 FH"}]
    zonal = case({"programme": "zonal"})
    merged = replace(zonal.classification, merged=tuple(case(each).task for each in tasks))
    assert figures(result_of("merged", zonal)) == {}
    assert figures(result_of("merged", replace(zonal, classification=merged))) == {
        "FH": 900,
        "MO": 18,
    }


@pytest.mark.parametrize(
    ("ceiling", "unit", "today", "expected"),
    [
        (1100, "FH", 1000, 1000),
        (1500, "FH", 1000, 1500),
        (5499, "FH", 5000, 5000),
        (5500, "FH", 5000, 5500),
        (11_999, "FH", 6000, 6000),
        (12_000, "FH", 6000, 12_000),
        (7400, "FH", 5900, 7000),
        (math.inf, "FH", 1000, 1000),
        (109, "FC", 100, 100),
        (119, "FC", 100, 110),
        (5.9, "YR", 2, 4),
        (3.9, "YR", 2, 2),
        (1.9, "YR", 1, 1.75),
        (0.9, "YR", 1, 1),
    ],
)
def test_a_longer_interval_is_worth_a_change_and_stays_on_its_check(ceiling, unit, today, expected):
    assert rounding(**CHECKS).longer(ceiling, Unit(unit), today) == expected


@pytest.mark.parametrize(("ceiling", "unit", "today"), [(5400, Unit.FH, 5000), (5.4, Unit.YR, 5)])
def test_with_no_checks_a_small_gain_is_still_no_gain(ceiling, unit, today):
    assert rounding().longer(ceiling, unit, today) == today


def test_a_multiple_in_hours_leaves_the_months_on_their_checks():
    under = rules_with({"rounding.multiple_of": parse_interval("700 FH")})
    assert rounding(under, **CHECKS).down(47, Unit.MO) == 24


def test_a_check_need_not_be_whole_in_its_own_unit():
    assert rounding(A="1.5 MO").down(4, Unit.MO) == 3


@pytest.mark.parametrize(
    ("amount", "unit", "above", "expected"),
    [
        (7400, Unit.FH, 0, 6000),
        (7400, Unit.FH, 6000, 7000),
        (7400, Unit.FH, 9000, 7000),
        (500, Unit.FH, 0, 500),
        (7.95, Unit.FH, 0, 7.9),
        (0.795, Unit.FH, 0, 0.79),
        (0, Unit.FH, 0, 0),
        (7.9, Unit.DY, 0, 7),
        (7.9, meter("AH"), 0, 7),
        (2.9, Unit.MO, 0, 2),
        (1, Unit.MO, 0, 1),
        (0.5, Unit.MO, 0, 15 / Unit.MO.size),
        (2.9, Unit.YR, 0, 2),
        (2.9, Unit.YR, 1.9, 2),
        (2.9, Unit.YR, 2, 2.75),
    ],
)
def test_nothing_is_rounded_up(amount, unit, above, expected):
    assert rounding(**CHECKS).down(amount, unit, above) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("unit", "amount", "expected"),
    [
        (Unit.YR, 2, ("YR", 2)),
        (Unit.YR, 7.5, ("MO", 90)),
        (Unit.MO, 24, ("MO", 24)),
        (Unit.MO, 15 / Unit.MO.size, ("DY", 15)),
        (Unit.DY, 1.5, ("DY", 1.5)),
        (Unit.FH, 100, ("FH", 100)),
    ],
)
def test_a_calendar_term_keeps_its_length_in_a_smaller_unit(unit, amount, expected):
    assert in_whole_units(unit, amount) == expected


@pytest.mark.parametrize(
    ("interval", "expected"),
    [
        ("12000 FH or 4 YR", "2 C"),
        ("1500 FH or 9 MO", "3 A"),
        ("1500 FH or 12 MO", ""),
        ("1500 FH", ""),
        ("1500 FH or 9 MO or 900 FC", ""),
        ("900 FC or 9 MO", ""),
    ],
)
def test_an_interval_is_named_in_checks_only_if_every_term_agrees(interval, expected):
    assert rounding(**CHECKS).as_checks(parse_interval(interval)) == expected
