import json

import pytest
import yaml

import mxrules as api
from tests.programmes import CLEAN, TASK, Fleet, reviewed, with_tables
from tests.reviewing.systems.test_system_link import HIDDEN, LATENT, hours, pair, programme

AND = {"top": {"and": ["L", "A"]}}


def overlay(group, **values):
    entries = {name: {"value": value, "justification": "j"} for name, value in values.items()}
    return yaml.safe_dump({"format": 1, "source": "Test", "values": {group: entries}})


def two(latent, active, **kwargs):
    return programme(
        {"L": {"rate": latent, "found_by": "T1"}, "A": {"rate": active}}, AND, **kwargs
    )


def failures(count, sound=1_000_000):
    """A life table with that many faults in about so many hours."""
    return f"lower,upper,count\n5000,5000,{count}\n20000,,{(sound - 5000 * count) // 20000}\n"


def rendered(review, folder):
    api.render(review, folder / "out", ["html", "json"])
    (system,) = json.loads((folder / "out/results.json").read_text())["systems"]
    return system, {page.stem.lower(): page.read_text() for page in folder.glob("out/**/*.html")}


def test_latency_caps_a_check_whose_average_is_far_within_its_limit(tmp_path):
    review = reviewed(tmp_path, [HIDDEN], **two(8e-6, 1e-8))
    assert hours(review) == [("extend", 124)]
    system, pages = rendered(review, tmp_path)
    latency = system["conditions"][0]["latency"]
    assert (latency["event"], latency["partners"], latency["met"]) == ("A", ["L"], True)
    assert [latency["today"], latency["asked"]] == pytest.approx([8e-4, 9.92e-4], rel=1e-3)
    assert all("Latency of L, paired with A" in pages[name] for name in ("s", "t1", "systems"))


def test_a_latency_past_its_limit_shortens_the_check(tmp_path):
    assert hours(reviewed(tmp_path, [HIDDEN], **two(1.25e-5, 1e-8))) == [("shorten", 80)]


def test_two_checks_share_the_latency_of_one_evident_failure(tmp_path):
    latent = {"rate": 4e-6, "found_by": "T1"}
    components = {"L1": latent, "L2": latent | {"found_by": "T2"}, "A": {"rate": 1e-8}}
    shared = programme(components, {"top": {"and": [{"or": ["L1", "L2"]}, "A"]}})
    review = reviewed(tmp_path, [HIDDEN, HIDDEN | {"id": "T2"}], **shared)
    assert hours(review) == [("extend", 124), ("extend", 124)]


def test_a_residual_risk_past_its_limit_is_referred_as_no_interval_mends_it(tmp_path):
    review = reviewed(tmp_path, [HIDDEN], **two(2e-9, 1e-4))
    assert hours(review) == [("refer", 100)]
    system, pages = rendered(review, tmp_path)
    (condition,) = system["conditions"]
    assert condition["asked"]["per_hour"] < 1e-9
    assert condition["residual_risk"]["asked"] == pytest.approx(1e-4, rel=1e-3)
    assert condition["met"] is False
    assert "No interval mends that" in pages["index"]


@pytest.mark.parametrize(
    ("severity", "rules"),
    [("hazardous", None), ("catastrophic", overlay("latent_failures", residual_risk=1e-3))],
)
def test_the_rules_say_where_the_criteria_apply(tmp_path, severity, rules):
    review = reviewed(tmp_path, [HIDDEN], rules, **two(2e-9, 1e-4, severity=severity))
    assert review.task("T1").action == "extend"


def test_a_system_alone_gives_the_longest_interval_by_every_criterion(tmp_path, mxrules):
    (tmp_path / "s.yaml").write_text(two(8e-6, 1e-8)["files"]["s.yaml"])
    (condition,) = json.loads(mxrules("system", tmp_path / "s.yaml", "--json").output)["conditions"]
    assert condition["longest"] == {"task": "T1", "FH": 124}
    assert condition["residual_risk"]["met"]


@pytest.mark.parametrize(
    ("second", "rules", "exact"),
    [
        ({}, None, True),
        ({"interval": "810 FH"}, None, False),
        ({"interval": "800 FH or 12 MO"}, None, False),
        ({"interval": "400 FC"}, None, False),
        ({"threshold": "1250 FH"}, None, False),
        ({}, overlay("latent_failures", nested_checks=False), False),
    ],
)
def test_checks_that_nest_are_judged_today_on_the_exact_average(tmp_path, second, rules, exact):
    tasks = [HIDDEN | {"interval": "20 FH"}, HIDDEN | {"id": "T2", "interval": "800 FH"} | second]
    components = {"L1": LATENT, "L2": {"rate": 4.2e-5, "found_by": "T2"}}
    system = programme(components, {"top": {"and": ["L1", "L2"]}}, "hazardous")
    review = reviewed(tmp_path, tasks, rules, **system)
    today = review.systems[0].conditions[0].today
    assert (today.exact, today.per_hour <= 1e-7) == (exact, exact)
    assert review.task("T1").action == ("keep" if exact else "shorten")


def test_records_that_contradict_a_stated_rate_shorten_the_check(tmp_path):
    contradicted = pair(major=failures(12, 4_000_000))
    review = reviewed(tmp_path, [HIDDEN], **contradicted)
    # The stated 1e-6 allows 198 FH. The estimate is 3e-6, and its bound 19.44 / 4e6.
    assert hours(review) == [("shorten", 38)]
    assert not review.systems[0].conditions[0].exceeded
    system, pages = rendered(review, tmp_path)
    (tested,) = system["stated_rates"]
    assert (tested["faults"], tested["contradicted"]) == (12, True)
    assert tested["stated"] < tested["lower"] < tested["estimate"] < tested["counted"]
    assert all("Contradict it" in pages[name] for name in ("s", "t1"))
    assert "Revise the model" in pages["index"]


def test_records_that_are_worse_within_chance_only_restrain(tmp_path):
    worse = pair(major=failures(4, 2_500_000))
    assert hours(reviewed(tmp_path, [HIDDEN], **worse)) == [("extend", 122)]
    assert hours(reviewed(tmp_path, [HIDDEN | {"interval": "190 FH"}], **worse)) == [("keep", 190)]


def test_records_that_are_better_leave_the_stated_rate(tmp_path):
    review = reviewed(tmp_path, [HIDDEN], **pair(major=failures(4, 40_000_000)))
    assert hours(review) == [("extend", 198)]


@pytest.mark.parametrize(
    "life", [{"rate": 1e-6}, {"probability": 2e-6}, {"weibull": {"beta": 2, "eta": 10_000}}]
)
def test_the_records_of_the_task_that_maintains_a_component_count_too(tmp_path, life):
    system = programme({"L": LATENT, "A": life | {"task": "T2"}}, AND)
    system["files"]["worn.csv"] = failures(40)
    keeper = with_tables(TASK | {"id": "T2", "category": 7}, major="worn.csv")
    review = reviewed(tmp_path, [HIDDEN, keeper], **system)
    assert [each.action for each in review.tasks] == ["refer", "refer"]


def test_a_task_with_several_components_is_tested_against_their_sum(tmp_path):
    components = {"L1": LATENT, "L2": LATENT, "L3": LATENT, "A": {"rate": 1e-6}}
    gates = {"top": {"and": [{"or": ["L1", "L2", "L3"]}, "A"]}}
    system = programme(components, gates, major=failures(12, 4_200_000))
    (tested,) = reviewed(tmp_path, [HIDDEN], **system).systems[0].rate_tests
    assert (tested.contradicted, tested.counted) == (False, pytest.approx(3e-6))


def test_a_rate_is_tested_against_records_in_cycles(tmp_path):
    task = with_tables(TASK | {"type": "OPC", "category": 9, "interval": "35 FC"}, unit="FC")
    review = reviewed(tmp_path, [task], **pair(major=failures(12, 2_000_000)))
    assert review.systems[0].rate_tests[0].seen.likely == pytest.approx(3e-6)
    assert review.task("T1").recommended.as_json() == {"FC": 19}


def test_faults_that_give_no_rate_in_hours_allow_no_extension(tmp_path):
    system = programme({"L": LATENT, "A": {"rate": 1e-6, "task": "T2"}}, AND)
    system["files"]["worn.csv"] = "lower,upper,count\n50,50,1\n900,,400\n"
    keeper = TASK | {"id": "T2", "interval": "12 MO"}
    review = reviewed(
        tmp_path, [HIDDEN, with_tables(keeper, unit="MO", major="worn.csv")], **system
    )
    assert review.task("T1").action == "keep"
    assert any("can't be tested" in str(a.result.missing) for a in review.tasks[0].ladder.applied)


@pytest.mark.parametrize(
    ("severity", "route"),
    [("catastrophic", "authority"), ("hazardous", "authority"), ("major", "board")],
)
def test_a_check_on_a_grave_latent_failure_goes_to_the_authority(tmp_path, severity, route):
    decided = reviewed(tmp_path, [HIDDEN], **pair(severity=severity)).task("T1")
    assert (decided.category, decided.action, decided.route) == (9, "extend", route)


def test_the_rules_say_which_sources_may_give_a_component_its_rate(tmp_path):
    system = pair({"task": "T1", "found_by": "T1"}, major=CLEAN)
    assert reviewed(tmp_path, [HIDDEN], **system).task("T1").action == "extend"
    rules = overlay("component_rates", trusted_sources=["records"])
    assert reviewed(tmp_path, [HIDDEN], rules, **system).task("T1").action == "keep"


@pytest.mark.parametrize("whole", [True, False])
def test_the_rules_say_whether_records_with_gaps_give_a_rate(tmp_path, whole):
    fleet = Fleet()
    fleet.looks = {key: found for key, found in fleet.looks.items() if key[1] not in (3000, 7000)}
    records, system = fleet.program(), pair({"task": "T1", "found_by": "T1"})
    files = records["files"] | system["files"]
    rules = None if whole else overlay("component_rates", whole_sources=["tables"])
    review = reviewed(tmp_path, [TASK], rules, **records | system | {"files": files})
    assert (review.systems[0].conditions[0].today is None) == whole


@pytest.mark.parametrize("rulesets", [["standard"], ["standard", "conservative"]])
def test_a_rate_from_records_is_bounded_at_present_ages_whatever_the_step(tmp_path, rulesets):
    records = Fleet().program()
    system = programme({"A": {"task": "T1"}}, {"top": {"or": ["A"]}}, "minor")
    files = records["files"] | system["files"]
    review = reviewed(tmp_path, [TASK], rulesets=rulesets, **records | system | {"files": files})
    # No fault in 30 lives of 10,000 FH allows a hazard of 2.996 / 30 by then, at any shape.
    shape = review.program.rules.number("statistics.shape_high")
    ahead = 2.996 / 30 * (1.3**shape - 1) / 3000
    assert review.systems[0].conditions[0].today.per_hour == pytest.approx(ahead, rel=0.01)


def test_a_calendar_check_with_faults_is_not_kept_untested(tmp_path):
    fleet = Fleet(aircraft=10)
    fleet.looks["A01", 5000] = "major"
    task = TASK | {"type": "OPC", "category": 8, "interval": "100 DY"}
    system, records = two(1e-7, 1e-6), fleet.program()
    program = system | records | {"files": system["files"] | records["files"]}
    (found,) = reviewed(tmp_path, [task], **program).tasks
    assert (found.action, found.advice) == ("refer", "Add such a term to the interval.")
