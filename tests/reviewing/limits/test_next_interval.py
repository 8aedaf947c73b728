"""What a longer interval will do to this fleet, as it is today."""

import json
from datetime import timedelta

import pytest

import mxrules
from mxrules.shipped import shipped
from tests.programmes import AS_OF, TASK, Fleet, edit, last_question, on_tables, reviewed, write

HIDDEN = TASK | {"type": "OPC", "category": 8}


def allows(recommendation):
    return {row.applied.limit.name: row.value.supported for row in recommendation.ladder.rows}


def exceeded(recommendation):
    return {row.applied.limit.name for row in recommendation.ladder.exceeded}


def with_column(fleet, name, cell):
    """The fleet's programme, with one more column in the aircraft table."""
    program = fleet.program()
    header, *rows = program["files"]["aircraft.csv"].splitlines()
    lines = [f"{header},{name}", *(f"{row},{cell(n)}" for n, row in enumerate(rows))]
    program["files"]["aircraft.csv"] = "\n".join(lines)
    return program


def catching(every):
    """One look in so many finds a minor fault, evenly over the aircraft and their ages."""
    fleet = Fleet(aircraft=60, hours=20_000)
    fleet.looks |= {
        key: "minor" for key in fleet.looks if (int(key[0][1:]) + key[1] // 1000) % every == 0
    }
    return fleet


def test_an_inspection_that_keeps_failures_rare_is_extended_only_as_the_worst_case_allows(tmp_path):
    found = catching(7).decide(tmp_path)
    assert allows(found)["major"] > 3000
    assert [row.applied.limit.name for row in found.binding] == ["recent_growth"]
    assert 1500 < found.recommended.amount_in(mxrules.Unit.FH) <= allows(found)["growth"] < 2400
    assert 0.17 < found.risk.bound <= 0.2


def test_a_share_logged_restrains_every_limit_on_data(tmp_path):
    program = catching(9).program()
    program["files"]["events.csv"] += f"A01,T1,{AS_OF - timedelta(900)},11000,5500,major\n"
    whole = allows(reviewed(tmp_path, **program).tasks[0])
    program["records"]["logged"] = "70%"
    part = allows(reviewed(tmp_path, **program).tasks[0])
    on_data = {"major", "minor", "ageing", "growth", "recent_rate"}
    assert on_data <= {name for name in whole if part[name] < whole[name]}


def with_a_bad_group():
    fleet = Fleet(aircraft=40)
    fleet.events = {(f"A0{n}", at): "major" for n in range(4) for at in (2500 + n, 6500 + n)}
    return with_column(fleet, "group", lambda n: "Coastal" if n < 4 else "Inland")


def test_a_group_that_blocks_is_named(tmp_path):
    (kept,) = reviewed(tmp_path, **with_a_bad_group()).tasks
    (obstacle,) = kept.ladder.obstacles
    assert (kept.action, obstacle.title) == ("keep", "20% growth limit in the group “Coastal”")
    assert kept.risk.bound > 0.2


def test_faults_that_crowd_on_a_few_tails_keep_the_task_and_name_them(tmp_path):
    fleet = Fleet(aircraft=60)
    fleet.events = {(f"A5{n}", at + n): "major" for n in range(3) for at in (1500, 4500, 8500)}
    kept = fleet.decide(tmp_path)
    assert (kept.action, last_question(kept)) == ("keep", "extension.clustered")
    assert "A50, A51, A52" in kept.reason


@pytest.mark.parametrize(("aircraft", "faults", "longest"), [(8, 0, 4350), (32, 4, 5695)])
def test_the_recent_major_faults_alone(tmp_path, aircraft, faults, longest):
    fleet = Fleet(aircraft, hours=20_000)
    fleet.events = {(f"A{n:02}", 15_500 + 900 * n): "major" for n in range(faults)}
    # The window is 730.5 days, where the figures are for 730.
    assert allows(fleet.decide(tmp_path))["recent_rate"] == pytest.approx(longest, rel=1e-3)


def test_a_hidden_function_that_has_lately_been_found_dead_is_not_kept(tmp_path):
    fleet = Fleet(hours=60_000)
    fleet.looks |= {
        k: "major" for k in fleet.looks if k[1] > 53_000 and (int(k[0][1:]) + k[1] // 1000) % 4 == 0
    }
    found = fleet.decide(tmp_path, HIDDEN)
    assert found.action in ("shorten", "refer")
    assert "recent_rate" in exceeded(found)
    assert "major" not in exceeded(found)


def test_recent_findings_count_apart_from_a_clean_past(tmp_path):
    fleet = Fleet(hours=90_000)
    fleet.looks |= {
        k: "minor" for k in fleet.looks if k[1] > 83_000 and (int(k[0][1:]) + k[1] // 1000) % 3 == 0
    }
    kept = fleet.decide(tmp_path)
    assert (kept.action, last_question(kept)) == ("keep", "extension.catching_lately")
    assert allows(kept)["recent_growth"] < allows(kept)["growth"] / 3


def test_faults_in_first_intervals_are_not_diluted_by_later_ones(tmp_path):
    fleet = Fleet(hours=60_000)
    fleet.events = {(f"A{n:02}", 300 + 100 * n): "major" for n in range(5)}
    found = allows(fleet.decide(tmp_path))
    assert found["first_growth"] < 1000 < 3000 < found["growth"]


def test_weak_parts_that_fail_after_the_first_interval_are_not_smoothed_away(tmp_path):
    fleet = Fleet(aircraft=60, hours=20_000)
    fleet.events = {(f"A{4 * n:02}", 1510 + 30 * n): "major" for n in range(15)}
    found = fleet.decide(tmp_path)
    assert [row.applied.limit.name for row in found.binding] == ["young_rate"]
    assert 1700 < allows(found)["young_rate"] < 1850 < 3000 < allows(found)["major"]
    assert found.risk.bound <= 0.2


def test_faults_among_the_oldest_items_are_not_smoothed_away(tmp_path):
    fleet = Fleet(aircraft=60, hours=20_000)
    fleet.events = {
        (f"A{n:02}", at): "major" for n, at in enumerate([*range(150, 4000, 300), 19_550])
    }
    found = allows(fleet.decide(tmp_path))
    # One fault in the oldest 75,000 FH: −ln(0.8) × 75,000 / 4.744.
    assert found["old_rate"] == pytest.approx(3528, abs=1)
    assert found["old_rate"] < found["ageing"] / 3


def test_a_finding_on_a_check_that_passes_or_fails_is_major(tmp_path):
    graded = [Fleet(), Fleet()]
    for fleet, grade in zip(graded, ("minor", "major"), strict=True):
        fleet.looks |= {(f"A{n:02}", 1000 * (1 + n % 10)): grade for n in range(30)}
    minor, major = (fleet.decide(tmp_path, HIDDEN) for fleet in graded)
    assert minor.facts["evidence.major_faults"] == 30
    assert allows(minor) == allows(major)
    table = "lower,upper,count\n0,1000,30\n20000,,100\n"
    assert on_tables(tmp_path, minor=table, task=HIDDEN).action != "extend"


def test_a_lubrication_whose_item_keeps_failing_is_referred(tmp_path):
    fleet, task = Fleet(), TASK | {"type": "LUB", "category": 8}
    assert fleet.decide(tmp_path, task).action == "keep"
    fleet.events = {
        (t, at + n): "major" for n, t in enumerate(fleet.totals) for at in (1500, 5500, 8500)
    }
    referred = fleet.decide(tmp_path, task)
    assert (referred.action, last_question(referred)) == ("refer", "interval.lubrication")


def test_a_cancellation_that_the_records_contradict_is_referred(tmp_path):
    asked = mxrules.load(write(tmp_path)).rules.logic.nodes_from("significance")
    answers = {name.removeprefix("answers."): False for node in asked for name in node.facts}
    task = {"id": "T1", "type": "DET", "interval": "1000 FH", "answers": answers}
    fleet = Fleet()
    assert fleet.decide(tmp_path, task).action == "cancel"
    fleet.events = {("A01", 4500): "major"}
    assert fleet.decide(tmp_path, task).action == "refer"


def old_fleet(young=0):
    fleet = Fleet(aircraft=20, hours=50_000)
    fleet.looks = {key: found for key, found in fleet.looks.items() if key[1] > 40_000}
    fleet.totals |= {f"NEW{n}": 500 for n in range(young)}
    return with_column(fleet, "records_from", lambda n: AS_OF - timedelta(1000) if n < 20 else "")


def test_records_that_begin_in_mid_life_extend_at_the_present_ages(tmp_path):
    (found,) = reviewed(tmp_path, **old_fleet()).tasks
    assert (found.action, "major" in allows(found)) == ("extend", False)
    assert {"ageing", "minor_ageing", "growth"} <= allows(found).keys()
    assert "41,000 to 50,000 FH" in found.reason


def test_a_young_aircraft_brings_the_limits_from_new_back(tmp_path):
    (found,) = reviewed(tmp_path, **old_fleet(young=1)).tasks
    assert [row.applied.limit.name for row in found.binding] == ["major"]
    assert allows(found)["major"] < 1500


def test_a_replacement_restarts_the_time_to_the_next_overhaul(tmp_path):
    fleet = Fleet(hours=10_000)
    for n, tail in enumerate(fleet.totals):
        failed = 3700 + 10 * n
        fleet.looks = {k: v for k, v in fleet.looks.items() if k[0] != tail or k[1] < failed}
        fleet.looks |= {(tail, at): "none" for at in range(failed + 1000, 10_001, 1000)}
        fleet.events[tail, failed] = "major"
    found = fleet.decide(tmp_path, TASK | {"type": "RST"})
    assert (found.facts["evidence.missing"], found.facts["evidence.overdue"]) == (0, 0)
    assert found.facts["life.beta"] > 4


def test_overruns_give_no_reach(tmp_path):
    task = TASK | {"type": "DIS"}
    late = Fleet(aircraft=60, hours=14_000, every=1400).decide(tmp_path, task)
    assert (late.action, allows(late)["reach"]) == ("keep", 1000)
    table = "lower,upper,count\n1400,,4000\n"
    assert on_tables(tmp_path, table, table, task).action == "keep"
    flown = {"flown_at": "1400 FH", "flown_times": 4000}
    assert on_tables(tmp_path, table, table, task, flown).action == "extend"


@pytest.mark.parametrize(("far", "action"), [(10, "keep"), (1000, "keep"), (2000, "extend")])
def test_a_few_long_lives_in_a_table_are_overruns_too(tmp_path, far, action):
    table = f"lower,upper,count\n950,,4000\n2000,,{far}\n"
    assert on_tables(tmp_path, table, table, TASK | {"type": "DIS"}).action == action


@pytest.mark.parametrize("action", ["extend", "keep"])
def test_only_an_extensions_bound_is_said_to_count_added_time(tmp_path, action):
    program = catching(7).program() if action == "extend" else with_a_bad_group()
    review = reviewed(tmp_path / "p", **program)
    (found,) = review.tasks
    assert (found.action, "growth" in found.risk.limit.limit.name) == (action, True)
    page = (mxrules.render(review, tmp_path / "out", ["md"]) / "tasks/T1.md").read_text("utf-8")
    assert ("of the added time" in page) == (action == "extend")


@pytest.mark.parametrize(("every", "step"), [(250, 1000), (500, 1500), (800, 3000)])
def test_a_step_counts_from_what_was_flown(tmp_path, every, step):
    assert allows(Fleet(every=every).decide(tmp_path))["step"] == pytest.approx(step)


def test_a_repeat_needs_repeats(tmp_path):
    fleet = Fleet(aircraft=60, hours=10_500, every=10_000)
    kept = fleet.decide(tmp_path, TASK | {"threshold": "10000 FH"})
    assert (kept.action, last_question(kept)) == ("keep", "extension.repeated")


@pytest.mark.parametrize(
    ("interval", "cap", "expected"),
    [
        ("48 MO", "52 MO", None),
        ("1000 FH", "1100 FH", {"FH": 1100}),
        ("7500 FH", "22000 FH", {"FH": 15_000}),
        ("7500 FH", "14000 FH", None),
        ("6000 FH", "18000 FH", {"FH": 18_000}),
        ("5 YR", "7.3 YR", {"MO": 87}),
        ("5 YR", "8 YR", {"YR": 8}),
        ("3 MO", "4.5 MO", {"MO": 4}),
    ],
)
def test_the_least_gain_and_the_rounding(tmp_path, interval, cap, expected):
    unit, table = interval.split()[1], "lower,upper,count\n90000,,400\n"
    checks = {} if interval == "1000 FH" else {"A": "750 FH", "C": "7500 FH"}
    task = TASK | {"interval": interval, "cap": cap}
    found = on_tables(tmp_path, table, table, task, {"unit": unit}, checks=checks)
    assert (found.recommended.as_json() if found.action == "extend" else None) == expected


def test_a_unit_that_gains_too_little_stays(tmp_path):
    found = Fleet().decide(tmp_path, TASK | {"interval": "1000 FH or 12 MO", "cap": "13 MO"})
    assert found.recommended.as_json() == {"FH": 3000, "MO": 12}


def test_the_published_task_and_its_risk(example, tmp_path):
    review = mxrules.review(mxrules.load(shipped("examples") / "b737-aileron"))
    assert allows(review.tasks[0])["growth"] == pytest.approx(26_090, abs=0.5)
    out = mxrules.render(review, tmp_path / "out", ["json", "md"])
    (task,) = json.loads((out / "results.json").read_text("utf-8"))["tasks"]
    assert task["recommended"] == {"FH": 20_800}
    assert [task["risk"]["estimate"], task["risk"]["bound"]] == pytest.approx(
        [0.0415, 0.1574], abs=1e-4
    )
    assert "at most 15.7%" in (out / "tasks/27-011-00-01.md").read_text("utf-8")
    folder = example("b737-aileron")
    edit(folder / "rules/operator.yaml", "value: 20%", "value: 10%")
    assert mxrules.review(mxrules.load(folder)).tasks[0].recommended.as_json() == {"FH": 13_600}


def turning(grade):
    """Sound for years, and then faulty at four in ten of the last three months' looks."""
    fleet = Fleet(aircraft=20, hours=15_000, every=500)
    fleet.looks |= {(f"A{n:02}", 15_000 - n % 2 * 500): grade for n in range(16)}
    return fleet


@pytest.mark.parametrize(
    ("grade", "task", "action", "limit"),
    [
        ("minor", {"category": 8}, "keep", "latest_growth"),
        ("major", {"category": 7}, "keep", "latest_rate"),
        ("minor", {"category": 8, "type": "OPC"}, "refer", "latest_rate"),
    ],
)
def test_a_sudden_rise_is_not_diluted_by_the_recent_records(tmp_path, grade, task, action, limit):
    found = turning(grade).decide(tmp_path, TASK | {"interval": "500 FH"} | task)
    assert (found.action, found.binding[0].applied.limit.name) == (action, limit)
    assert allows(found)["recent_growth"] > 600
    assert "last 3 months" in str(found.binding[0].applied.result.workings[0])


def test_steady_faults_are_no_sudden_rise(tmp_path):
    assert "latest_growth" not in allows(catching(7).decide(tmp_path))


def test_records_that_stopped_two_years_ago_extend_nothing(tmp_path):
    fleet = Fleet(aircraft=10, hours=84_000, every=3000)
    fleet.looks = {key: "none" for key in fleet.looks if key[1] <= 75_000}
    lenient = "values: {evidence: {most_missing: {value: 15%, justification: Old fleet.}}}"
    found = fleet.decide(tmp_path, TASK | {"interval": "3000 FH"}, overlay=lenient)
    assert found.action == "keep"
    assert [each.limit.name for each in found.ladder.obstacles] == ["recent_growth"]
