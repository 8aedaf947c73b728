"""The intervals that a ladder leaves open, from limits whose figures are given."""

import math
from dataclasses import replace

import pytest

from mxrules.model.facts import RestsOn
from mxrules.model.quantities import Clock, Interval, Unit, meter
from mxrules.reviewing.facts import case_facts
from mxrules.reviewing.limits.ladder import climb
from tests.reviewing.hand_built import (
    LACKING,
    NO_STUDIES,
    applied,
    cap,
    case,
    figures,
    ladder,
    rounding,
    rules,
    supporting,
)

BOTH = "1000 FH or 12 MO"
TAKEN_BACK = cap("watch", FH=755)


def text(interval):
    return interval and str(interval)


def names(rows):
    return [row.applied.limit.name for row in rows]


@pytest.mark.parametrize(
    ("today", "limits", "expected"),
    [
        ("1000 FH", [applied(FH=2550), applied("minor", FH=1890)], "1,800 FH"),
        ("1000 FH", [applied(FH=9000), cap(FH=1500)], "1,500 FH"),
        ("1000 FH", [applied(FH=1090)], None),
        ("1000 FH", [applied(FH=math.inf), cap(FH=3000)], "3,000 FH"),
        ("1000 FH", [applied(FH=9000), applied("minor", missing=LACKING)], None),
        ("1000 FH", [cap(FH=3000)], None),
        ("1000 FH", [applied("growth", FH=3000)], None),
        ("1000 FH", [applied(FC=3000)], None),
        (BOTH, [applied(FH=2000, MO=30.9)], "2,000 FH or 30 MO"),
        (BOTH, [applied(FH=2000, MO=12)], "2,000 FH or 12 MO"),
        (BOTH, [applied(FH=2000, MO=11.9)], None),
        (BOTH, [applied(FH=2000), cap(MO=36)], "2,000 FH or 12 MO"),
        (BOTH, [applied(FH=1000), cap(MO=36)], None),
        ("1000 FH", [applied(FH=2000), cap(FC=755)], "2,000 FH or 755 FC"),
        ("1000 FH", [applied(FH=2000, FC=755)], "2,000 FH or 750 FC"),
        ("1000 FH", [applied(FH=2000, FC=math.inf)], "2,000 FH"),
        ("5 YR", [applied(YR=7.55)], "90 MO"),
        ("1000 FH or 1.5 YR", [applied(FH=2000)], "2,000 FH or 1.5 YR"),
    ],
)
def test_an_extension_stays_under_every_limit_in_every_unit(today, limits, expected):
    assert text(ladder(today, *limits).extended) == expected


def test_no_extension_rests_on_a_limit_that_only_restrains():
    rate = applied(FH=3000)
    no_ground = replace(rate, limit=replace(rate.limit, grounds=False))
    restraining = replace(rate, result=replace(rate.result, only_restrains=True))
    assert [ladder("1000 FH", each).extended for each in (no_ground, restraining)] == [None, None]


@pytest.mark.parametrize(
    ("limits", "expected"),
    [
        ([cap(FH=1), applied("growth", FH=1)], "rule"),
        ([cap(FH=1), applied(rests_on=RestsOn.JUDGEMENT), applied("growth")], "judgement"),
        ([applied(rests_on=RestsOn.JUDGEMENT), applied()], "data"),
    ],
)
def test_it_rests_on_the_best_of_the_limits_that_can_support_it(limits, expected):
    assert ladder("1000 FH", *limits).rests_on == expected


def test_an_obstacle_is_a_limit_that_lacks_something_or_leaves_no_gain():
    limits = [applied(FH=2000), applied("minor", FH=1050), applied("reach", missing=LACKING)]
    obstacles = ladder("1000 FH", *limits, cap(FC=1)).obstacles
    assert [each.limit.name for each in obstacles] == ["minor", "reach"]


@pytest.mark.parametrize(
    ("today", "limits", "expected"),
    [
        ("1000 FH", [applied(FH=(300, 655, 999))], "650 FH"),
        ("1000 FH", [applied(FH=(300, 900, 655))], "650 FH"),
        ("1000 FH", [applied(FH=(300, 655, 1000))], None),
        ("1000 FH", [applied(FH=(300, 655, None))], None),
        ("1000 FH", [applied(FH=(300, None, 900)), cap(FH=800)], None),
        ("1000 FH", [applied("growth", FH=(300, 655, 900))], None),
        ("1000 FH", [applied(FH=(300, 655, 900)), cap(FH=800)], "650 FH"),
        ("1000 FH", [applied(FH=(300, 655, 900)), cap(FC=0.5)], "650 FH or 0.5 FC"),
        (BOTH, [applied(FH=(1, 2000, 3000), MO=(1, 7.9, 9))], "1,000 FH or 7 MO"),
        ("2 YR", [applied(YR=(1, 1.55, 1.9))], "18 MO"),
        ("1000 FH", [TAKEN_BACK], "755 FH"),
        ("1000 FH", [TAKEN_BACK, applied(FH=(300, 400, 900))], "755 FH"),
        ("1000 FH", [TAKEN_BACK, cap(FH=600)], "600 FH"),
    ],
)
def test_a_shortening_meets_every_limit_that_is_shown_to_be_exceeded(today, limits, expected):
    assert text(ladder(today, *limits).shortened) == expected


@pytest.mark.parametrize(("meets", "expected"), [(390, 300), (290, 250), (240, 200)])
def test_a_shortening_takes_a_smaller_check_only_to_stay_off_the_floor(meets, expected):
    made = ladder("1000 FH", cap(FH=meets), C="150 FH", B="100 FH", A="50 FH")
    assert text(made.shortened) == f"{expected} FH"


def test_the_limit_that_asks_for_the_greatest_share_comes_first():
    hours, months = applied(FH=(1, 500, 900)), applied("minor", MO=(1, 9, 11))
    unknown = applied("ageing", MO=(2, None, 11))
    made = ladder(BOTH, hours, months, cap(FH=800))
    assert names(made.exceeded) == ["major", "minor", "own_cap"]
    assert sorted(names(made.most_exceeded)) == ["major", "minor"]
    assert names(ladder(BOTH, cap(FH=0.5), unknown).exceeded) == ["ageing", "own_cap"]


@pytest.mark.parametrize(("upper", "expected"), [(754, True), (755, False), (900, False)])
def test_a_limit_may_be_exceeded_even_at_the_interval_taken_back(upper, expected):
    assert ladder("1000 FH", TAKEN_BACK, applied(FH=(1, 2, upper))).exceeded_when_back is expected


def test_so_it_is_where_it_is_met_at_no_interval_at_all():
    assert ladder("2 YR", cap("watch", YR=1), applied(YR=(0, 0, 0))).exceeded_when_back


def test_with_nothing_taken_back_nothing_is_exceeded_when_back():
    assert not ladder("1000 FH", cap(FH=800), applied(FH=(0.1, 0.2, 0.5))).exceeded_when_back


@pytest.mark.parametrize(
    ("today", "limits", "expected"),
    [
        ("1000 FH", [applied(FH=3000)], "1,000 FH"),
        ("1000 FH", [cap(MO=6)], "1,000 FH or 6 MO"),
        ("1000 FH", [cap(FH=800)], "800 FH"),
        ("1000 FH", [applied(FH=(300, None, 900))], None),
        (None, [cap(FH=800)], None),
    ],
)
def test_a_task_stays_no_longer_than_its_limits_let_it(today, limits, expected):
    assert text(ladder(today, *limits).staying) == expected


@pytest.mark.parametrize(
    ("proposed", "limits", "expected", "binding"),
    [
        ("1000 FH", [applied(FH=3000)], "1,000 FH", []),
        ("1055 FH", [applied(FH=1055)], "1,055 FH", []),
        ("1000 FH", [applied(FH=755)], "750 FH", ["major"]),
        ("1000 FH", [cap(FH=755)], "750 FH", ["own_cap"]),
        ("1000 FH", [cap(MO=6)], "1,000 FH or 6 MO", ["own_cap"]),
        ("1000 FH", [applied(FH=0)], None, ["major"]),
        ("1000 FH", [applied(FC=0)], None, ["major"]),
        (None, [applied(FH=755)], "750 FH", ["major"]),
        (None, [cap(FH=755)], None, ["own_cap"]),
    ],
)
def test_a_new_task_gets_no_more_than_is_proposed_or_allowed(proposed, limits, expected, binding):
    made = ladder(proposed, *limits)
    assert (text(made.fresh), names(made.binding_a_new_task)) == (expected, binding)


def test_a_term_that_no_limit_judges_is_bound_by_none():
    made = ladder(BOTH, applied(FH=2000), cap(MO=36), cap("pf_interval", FC=900))
    assert names(made.binding_an_extension) == ["major", "pf_interval"]
    assert names(made.hard_caps) == ["pf_interval", "own_cap"]


def climbed(task, unknown=(), within=(), overlay=""):
    made, under = case(task), rules(overlay)
    facts = case_facts(made, under) | dict.fromkeys(unknown)
    return climb(made, NO_STUDIES, facts, rounding(under), within)


def by_name(made):
    return {each.limit.name: each.result for each in made.applied}


@pytest.mark.parametrize(
    ("today", "own_cap", "expected"),
    [
        ("12 MO", "2 YR", {"MO": 24}),
        ("1 YR", "18 MO", {"YR": 1.5}),
        ("100 DY", "1 YR", {"DY": 365.25}),
        ("1000 FH", "2 YR or 900 FC", {"YR": 2, "FC": 900}),
    ],
)
def test_a_limit_is_read_in_the_tasks_own_calendar_unit(today, own_cap, expected):
    result = by_name(climbed({"interval": today, "cap": own_cap}))["own_cap"]
    assert figures(result) == pytest.approx(expected)
    assert all(v.supported == v.estimate == v.upper for v in result.by_unit.values())


def test_limits_on_a_clock_that_the_task_lacks_are_compared_in_one_unit():
    made = climbed({"cap": "2 YR", "model": {"pf_interval": "30 MO"}})
    assert text(made.staying) == "1,000 FH or 24 MO"


def test_a_rate_for_each_day_is_judged_in_months():
    task = supporting(1) | {"interval": "12 MO"}
    task["model"] = task["model"] | {"rate": f"{0.002 / 730.5}/DY"}
    assert text(climbed(task).extended) == "24 MO"


def test_a_limit_that_may_apply_does():
    assert "own_cap" not in by_name(climbed({}))
    assert not climbed({}, unknown=["task.has_cap"]).complete


@pytest.mark.parametrize("lacking", ["type", "category", "interval"])
def test_no_limit_is_worked_out_for_a_task_that_is_not_described(lacking):
    task = {"cap": "900 FH", lacking: "as required" if lacking == "interval" else None}
    assert climbed(task).applied == ()


def test_a_proposed_task_needs_no_interval():
    made = climbed(supporting(2000) | {"interval": None, "proposed": True})
    assert text(made.fresh) == "2,000 FH"


def test_an_input_that_no_limit_reads_is_named():
    assert climbed({"model": {"pf_interval": "3000 FH", "rate": 1e-5}}).unread == ("rate",)


@pytest.mark.parametrize(
    ("lists", "kept"),
    [
        ([("judged_operational_check",)], True),
        ([("minor",)], False),
        ([("judged_operational_check",), ()], False),
    ],
)
def test_a_graph_sets_aside_the_limits_that_it_does_not_list_but_no_hard_one(lists, kept):
    graph = rules().logic.graphs["interval"]
    within = tuple(replace(graph, limits=each) for each in lists)
    made = climbed(supporting(2000), within=within)
    assert set(by_name(made)) & {"step", "judged_operational_check"} == (
        {"step", "judged_operational_check"} if kept else {"step"}
    )
    assert (made.within, made.current) == (within, {Unit.FH: 1000})


OWN_LIMITS = """
facts: {score: {type: count}}
values:
  ours:
    cap: {type: interval, value: 1400 FH}
tables: {cap: {type: interval, down: own.score, rows: {under 3: 2000 FH, from 3: 1500 FH}}}
limits:
  seven: {title: cap, when: task.category == 7, model: fixed, with: {interval: ours.cap}}
  rated: {title: cap, when: task.category == 9, model: fixed, with: {interval: tables.cap}}
"""


def test_a_limit_of_any_of_the_tasks_categories_applies():
    assert figures(by_name(climbed({"category": "6, 7"}, overlay=OWN_LIMITS))["seven"]) == {
        "FH": 1400
    }


def test_a_table_that_cannot_tell_leaves_its_limit_missing():
    made = climbed(supporting(2000), overlay=OWN_LIMITS)
    assert (bool(by_name(made)["rated"].missing), made.extended) == (True, None)


def test_a_table_is_read_with_the_tasks_own_facts():
    made, under = case({"category": 9}), rules(OWN_LIMITS)
    facts = case_facts(made, under) | {"own.score": 2}
    assert figures(by_name(climb(made, NO_STUDIES, facts, rounding(under)))["rated"]) == {
        "FH": 2000
    }


APU = meter("AH", Clock.HOURS, 2)


@pytest.mark.parametrize(
    ("today", "judged"),
    [
        ({APU: 500}, {"AH": 1000}),
        ({APU: 500, Unit.FC: 9}, {"AH": 1000}),
        ({APU: 500, Unit.FH: 9}, {"FH": 2000}),
    ],
)
def test_an_estimate_passes_to_a_meter_at_its_rate_but_a_cap_keeps_its_unit(today, judged):
    results = by_name(climbed(supporting(2000) | {"interval": Interval.of(today), "cap": "900 FH"}))
    assert figures(results["judged_operational_check"]) == pytest.approx(judged, rel=0.001)
    assert figures(results["own_cap"]) == {"FH": 900}
