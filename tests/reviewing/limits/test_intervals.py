"""Extend, keep, shorten or refer, on ready-made life tables."""

import numpy as np
import pytest

from tests.programmes import CLEAN, TASK, last_question, on_tables, reviewed


def failures(*ages, running=""):
    return "lower,upper,count\n" + "".join(f"{age},{age},1\n" for age in ages) + running


def hours(recommendation):
    return recommendation.action, recommendation.recommended.as_json()["FH"]


@pytest.mark.parametrize(("category", "longest"), [(6, 3000), (7, 3000), (8, 1500), (9, 3000)])
def test_the_step_cap_of_the_category_binds_on_clean_lives(tmp_path, category, longest):
    assert hours(on_tables(tmp_path, task=TASK | {"category": category})) == ("extend", longest)


@pytest.mark.parametrize(
    "source",
    [
        "AD",
        "ALI",
        "AWL",
        "CMR",
        "CMR*",
        "CDCCL",
        "LLP",
        "ad 2019-03-11",
        "MRB, CMR *",
        "MRB/AD2020-1",
    ],
)
def test_a_protected_task_is_not_extended(tmp_path, source):
    decided = on_tables(tmp_path, task=TASK | {"source": source})
    assert (decided.action, decided.facts["task.protected"]) == ("keep", True)


@pytest.mark.parametrize("source", ["Airworthiness Directive", "MRB; life limit", "2019-03"])
def test_nor_is_one_whose_source_is_not_known(tmp_path, source):
    decided = on_tables(tmp_path, task=TASK | {"source": source})
    assert (decided.action, decided.facts["task.protected"]) == ("keep", None)


@pytest.mark.parametrize(
    ("changes", "route"),
    [({}, "board"), ({"source": "CMR**"}, "authority"), ({"category": 8}, "authority")],
)
def test_the_route_follows_the_category_and_the_source(tmp_path, changes, route):
    decided = on_tables(tmp_path, task=TASK | changes)
    assert (decided.action, decided.route) == ("extend", route)


@pytest.mark.parametrize(
    ("changes", "action", "interval"),
    [
        ({"cap": "1750 FH"}, "extend", {"FH": 1700}),
        ({"cap": "36 MO"}, "extend", {"FH": 3000, "MO": 36}),
        ({"cap": "800 FH"}, "shorten", {"FH": 800}),
        ({"model": {"pf_interval": "2000 FH"}}, "extend", {"FH": 2000}),
        ({"type": "LUB"}, "keep", {"FH": 1000}),
        ({"interval": "1000 FH or 12 MO"}, "keep", {"FH": 1000, "MO": 12}),
    ],
)
def test_a_tasks_own_particulars_hold_it(tmp_path, changes, action, interval):
    decided = on_tables(tmp_path, task=TASK | changes)
    assert (decided.action, decided.recommended.as_json()) == (action, interval)


@pytest.mark.parametrize(
    "declared",
    [{"aircraft": 2}, {"accomplishments": 9}, {"aircraft": None}, {"major": None}, {"minor": None}],
)
def test_thin_or_missing_evidence_keeps_the_task(tmp_path, declared):
    assert hours(on_tables(tmp_path, declared=declared)) == ("keep", 1000)


@pytest.mark.parametrize("changes", [{"category": None}, {"type": None}, {"interval": "ENG CNG"}])
def test_a_task_that_is_not_fully_described_is_referred_with_the_reason(tmp_path, changes):
    decided = on_tables(tmp_path, task=TASK | changes)
    assert decided.action == "refer"
    assert f"no {next(iter(changes))}" in decided.reason


def test_a_limit_shown_to_be_exceeded_shortens_to_the_best_estimate(tmp_path):
    ages = np.round(1400 * np.random.default_rng(1).weibull(2, 80))
    decided = on_tables(tmp_path, major=failures(*ages))
    estimate = decided.studies.lives["major", "FH"].analysis.fit.weibull.life(0.2)
    assert hours(decided) == ("shorten", estimate // 10 * 10)


def test_an_estimate_past_the_limit_is_not_enough_to_shorten(tmp_path):
    decided = on_tables(tmp_path, major=failures(500, 800, 950, running="1000,,9\n"))
    assert decided.ladder.lowest["FH"].value.estimate < 1000
    assert hours(decided) == ("keep", 1000)


@pytest.mark.parametrize(
    ("major", "question"),
    [
        (failures(300, 400), "interval.enough_faults"),
        (failures(*range(50, 400, 20)), "interval.floor"),
    ],
)
def test_what_shortening_cannot_settle_is_referred(tmp_path, major, question):
    decided = on_tables(tmp_path, major=major)
    assert (*hours(decided), last_question(decided)) == ("refer", 1000, question)


def test_any_major_fault_in_category_5_is_referred(tmp_path):
    decided = on_tables(tmp_path, major=CLEAN + "19000,19000,1\n", task=TASK | {"category": 5})
    assert hours(decided) == ("refer", 1000)


@pytest.mark.parametrize("seed", range(4))
def test_more_failures_never_lengthen_the_recommendation(tmp_path, seed):
    ages = np.round(np.random.default_rng(seed).uniform(2000, 6000, 40))
    recommended = []
    for failed in range(0, 40, 6):
        running = "".join(f"{age},,1\n" for age in ages[failed:])
        table = failures(*ages[:failed], running=running)
        task = TASK | {"interval": "2000 FH"}
        recommended.append(hours(on_tables(tmp_path, major=table, task=task))[1])
    assert recommended == sorted(recommended, reverse=True)
    assert recommended[0] > recommended[-1]


def test_an_extension_must_be_flown_before_the_next(tmp_path):
    task = TASK | {"since": "2024-01-01", "previous_interval": "500 FH"}
    assert last_question(on_tables(tmp_path, task=task)) == "extension.proven"
    earlier = {"flown_at": "500 FH", "flown_times": 50}
    assert last_question(on_tables(tmp_path, task=task, declared=earlier)) == "extension.proven"
    flown = {"flown_at": "1000 FH", "flown_times": 10}
    assert on_tables(tmp_path, task=task, declared=flown).action == "extend"


def test_a_task_with_no_evidence_is_kept(tmp_path):
    assert hours(reviewed(tmp_path).task("t1")) == ("keep", 1000)
