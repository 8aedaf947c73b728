"""At 20% in 2,000 FH, twenty aircraft are expected to have a major fault every 44.8 days."""

import json
import math

import pytest
import yaml

from tests.programmes import edit, write
from tests.revision.helpers import decide, results
from tests.watch.airline import TASK, Airline, decided, extended, on, watched

SINCE, LONGER = 1000, {"T1": 200}
A_DAY = -math.log(0.8) * 20 / 200


def flown(days, faults=(), every=LONGER):
    return Airline().fly(SINCE).fly(days, every).faults(SINCE + day for day in faults)


def only(mxrules, folder, status=0):
    (found,) = watched(mxrules, folder, status)["extensions"]
    return found


@pytest.mark.parametrize(("count", "state", "status"), [(6, "too_early", 0), (7, "alert", 1)])
def test_seven_faults_where_two_were_expected_raise_an_alert(
    mxrules, tmp_path, count, state, status
):
    flown(90, [90] * count).write(tmp_path, [extended(SINCE)])
    found = only(mxrules, tmp_path, status)
    assert found["expected"] == pytest.approx(90 * A_DAY) == pytest.approx(2, abs=0.01)
    assert (found["id"], found["state"], found["faults"]) == ("T1", state, count)
    assert found["ratio"] == pytest.approx(3**count * math.exp(-2 * 90 * A_DAY))
    assert (found["bound"], found["bound_stated"]) == (0.2, False)


def test_faults_before_the_extension_and_minor_ones_do_not_count(mxrules, tmp_path):
    fleet = flown(90).faults(range(SINCE - 9, SINCE + 1))
    fleet.faults(range(SINCE + 1, SINCE + 20), severity="minor").write(tmp_path, [extended(SINCE)])
    assert only(mxrules, tmp_path)["faults"] == 0


@pytest.mark.parametrize("days", [20, 400, 3000])
def test_an_alert_keeps_its_day_however_many_quiet_months_follow(mxrules, tmp_path, days):
    flown(days, [5, 8, 11, 14, 17]).write(tmp_path, [extended(SINCE)])
    found = only(mxrules, tmp_path, status=1)
    assert (found["state"], found["alert_date"]) == ("alert", str(on(SINCE + 14)))
    assert (found["ratio"] < 1) == (days > 20)


def test_only_the_faults_that_are_logged_are_expected(mxrules, tmp_path):
    flown(90).write(tmp_path, [extended(SINCE)], records={"logged": "50%"})
    assert only(mxrules, tmp_path)["expected"] == pytest.approx(45 * A_DAY)


def test_the_clock_that_comes_first_counts(mxrules, tmp_path):
    flown(90).write(tmp_path, [extended(SINCE, "1000 FH or 250 FC", "2000 FH or 500 FC")])
    assert only(mxrules, tmp_path)["expected"] == pytest.approx(180 * A_DAY)


def test_a_hidden_failure_is_expected_only_once_somebody_has_looked(mxrules, tmp_path):
    task = extended(SINCE, category=9, type="OPC")
    assert only(mxrules, flown(199).write(tmp_path, [task]))["expected"] == 0
    fleet = flown(390)
    fleet.looks["A03", "T1", SINCE + 200] = "minor"
    found = only(mxrules, fleet.write(tmp_path, [task]))
    assert found["expected"] == pytest.approx(-20 * math.log(0.7))
    assert found["faults"] == 1


@pytest.mark.parametrize(
    ("aircraft", "every", "state"),
    [
        (20, 179, "too_early"),
        (13, 200, "on_course"),
        (14, 200, "confirmed"),
        (20, 180, "confirmed"),
    ],
)
def test_it_is_confirmed_by_whole_intervals_alone(mxrules, tmp_path, aircraft, every, state):
    Airline(aircraft).fly(SINCE).fly(300, {"T1": every}).write(tmp_path, [extended(SINCE)])
    assert only(mxrules, tmp_path)["state"] == state


@pytest.mark.parametrize(("severity", "count"), [("major", 1), ("minor", 8)])
def test_faults_in_those_intervals_hold_the_confirmation_back(mxrules, tmp_path, severity, count):
    fleet = flown(300).faults([SINCE + 150] * count, severity=severity)
    assert only(mxrules, fleet.write(tmp_path, [extended(SINCE)]))["state"] == "on_course"


def test_an_item_that_failed_before_its_discard_holds_the_confirmation_back(mxrules, tmp_path):
    fleet = flown(300).faults([SINCE + 50], tails=["A00"])
    fleet.looks["A00", "T1", SINCE + 250] = fleet.looks.pop(("A00", "T1", SINCE + 200))
    found = only(mxrules, fleet.write(tmp_path, [extended(SINCE, type="DIS")]))
    assert (found["state"], found["accomplishments"]) == ("on_course", 20)


def test_missing_or_doubtful_records_confirm_nothing(mxrules, tmp_path):
    flown(300).write(tmp_path, [extended(SINCE)], events=False)
    assert only(mxrules, tmp_path)["state"] == "on_course"
    flown(300).faults([SINCE + 9], severity="dubious", tails=["ZZ"]).write(
        tmp_path, [extended(SINCE)]
    )
    assert only(mxrules, tmp_path)["state"] == "on_course"
    mxrules("watch", tmp_path, "--strict", status=2)


def test_a_task_that_was_shortened_or_never_changed_is_not_watched(mxrules, tmp_path):
    tasks = [extended(SINCE, "3000 FH"), TASK | {"id": "T2"}, TASK | {"id": "T3", "since": on(9)}]
    assert watched(mxrules, flown(90).write(tmp_path, tasks))["extensions"] == []


def test_a_programme_with_no_records_is_too_early_to_tell(mxrules, example, tmp_path):

    found = only(mxrules, write(tmp_path / "p", [extended(SINCE)]))
    assert (found["state"], found["faults"], found["expected"]) == ("too_early", None, None)
    assert "No extension is in service" in mxrules("watch", example("b737-aileron")).stdout


def test_the_threshold_is_a_rule(mxrules, tmp_path):
    overlay = "format: 1\nvalues: {watch: {alert_ratio: 10}}\n"
    flown(90, [90] * 6).write(tmp_path, [extended(SINCE)], overlay=overlay)
    assert only(mxrules, tmp_path, status=1)["state"] == "alert"


@pytest.mark.parametrize("kind", ["GVI", "DIS", "LUB"])
def test_a_build_takes_it_back_exactly_and_names_the_aircraft_past_it(mxrules, tmp_path, kind):
    fleet = flown(150, range(70, 130))
    for tail in fleet.tails[2:]:
        fleet.looks[tail, "T1", SINCE + 140] = "none"
    task = extended(SINCE, "1025 FH", type=kind)
    folder = fleet.write(tmp_path / "p", [task], checks={"A": "800 FH"})
    mxrules("build", folder, "--out", tmp_path / "out")
    found = results(tmp_path / "out")["T1"]
    assert (found["action"], found["recommended"]) == ("shorten", {"FH": 1025})
    assert found["watch"]["extension"]["past_earlier_interval"] == [
        {"tail": tail, "run": {"FH": 1500}} for tail in ("A00", "A01")
    ]
    assert "went into alert on" in found["answer"]
    assert any("exceeded even at the earlier interval" in text for text in found["cautions"])
    assert ": A00, A01." in (tmp_path / "out/index.md").read_text("utf-8")
    assert "| A01 | 1,500 FH | 475 FH |" in (tmp_path / "out/tasks/T1.md").read_text("utf-8")


def test_a_hard_cap_under_the_earlier_interval_still_binds(tmp_path):
    flown(20, [5, 8, 11, 14]).write(tmp_path, [extended(SINCE, cap="900 FH")])
    assert str(decided(tmp_path).recommended) == "900 FH"


def test_what_an_alert_leads_to_is_a_rule(tmp_path):
    overlay = """
format: 1
graphs:
  watch:
    justification: The board looks at each alert itself.
    nodes:
      alert:
        question: Is it in alert?
        if: known(watch.state) and watch.state == 'alert'
        yes: {action: refer, reason: It is in alert.}
        no: programmes
"""
    flown(20, [5, 8, 11, 14]).write(tmp_path, [extended(SINCE)], overlay=overlay)
    assert decided(tmp_path).action == "refer"


def test_the_committee_must_justify_staying_and_cannot_go_further(mxrules, tmp_path):
    flown(20, [5, 8, 11, 14]).write(tmp_path, [extended(SINCE)])
    assert "justification" in decide(mxrules, tmp_path, "T1", "--reject", status=2).stderr
    further = ("--set", "2500 FH", "--justification", "A bad batch")
    assert "in alert is not relaxed" in decide(mxrules, tmp_path, "T1", *further, status=2).stderr
    decide(mxrules, tmp_path, "T1", "--reject", "--justification", "A bad batch")


@pytest.fixture
def released(publish, tmp_path):
    """The fleet, and its programme, in which T1 has been extended from 1,000 to 3,000 FH."""
    fleet = Airline().fly(SINCE)
    folder = fleet.write(tmp_path / "p")
    return fleet, folder, results(publish(folder))["T1"]


def test_a_release_keeps_the_bound_that_was_approved(mxrules, released):
    fleet, folder, result = released
    bound = float(f"{result['risk']['bound']:.3g}")
    (change,) = yaml.safe_load((folder / "revisions.yaml").read_text())["revisions"][0]["changes"]
    assert float(change["bound"]) == bound < 0.1
    fleet.fly(300, {"T1": 300}).update(folder)
    found = only(mxrules, folder)
    assert (found["bound"], found["bound_stated"], found["revision"]) == (bound, True, "1")
    assert found["expected"] == pytest.approx(-20 * math.log1p(-bound))
    mxrules("check", folder, "--strict")


def test_going_past_the_recommendation_earns_no_laxer_watch(mxrules, publish, tmp_path):
    fleet = Airline(4).fly(400)
    folder = fleet.write(tmp_path / "p")
    decide(mxrules, folder, "T1", "--set", "3000 FH", "--justification", "A sister fleet")
    publish(folder)
    assert only(mxrules, folder)["bound"] == 0.2


@pytest.mark.parametrize("edited", ["2900 FH", "3500 FH"])
def test_an_edit_by_hand_clears_no_alert(mxrules, released, edited):
    fleet, folder, _ = released
    fleet.fly(100, {"T1": 300}).faults(range(SINCE + 50, SINCE + 55)).update(folder)
    program = folder / "program.yaml"
    edit(program, "3000 FH" if "3000 FH" in program.read_text() else "3,000 FH", edited)
    assert only(mxrules, folder, status=1)["state"] == "alert"
    assert str(decided(folder).recommended) == "1,000 FH"


def test_taking_back_a_second_step_does_not_undo_the_first(mxrules, publish, released):
    fleet, folder, _ = released
    fleet.fly(1500, {"T1": 300}).update(folder)
    assert results(publish(folder))["T1"]["action"] == "extend"
    fleet.fly(60, {"T1": 600}).faults(range(2520, 2530)).update(folder)
    assert results(publish(folder))["T1"]["recommended"] == {"FH": 3000}
    found = only(mxrules, folder)
    assert (found["state"], found["faults"], found["revision"]) == ("too_early", 0, "1")
    assert json.dumps(found["interval"]) == '{"FH": 3000}'


def test_aircraft_that_it_does_not_fit_or_that_have_left_are_not_counted(mxrules, tmp_path):
    fleet = flown(90)
    fleet.looks = {look: what for look, what in fleet.looks.items() if look[0] < "A10"}
    fleet.write(tmp_path, [extended(SINCE, applicability="POST 123")])
    head, *rows = (tmp_path / "aircraft.csv").read_text().splitlines()
    rows = [f"{row},{'123' if number < 10 else '77'}," for number, row in enumerate(rows)]
    rows[0] = f"A00,{on(0)},10300,5150,123,{on(SINCE + 30)}"
    (tmp_path / "aircraft.csv").write_text("\n".join([f"{head},mods,retired", *rows, ""]))
    assert only(mxrules, tmp_path)["expected"] == pytest.approx((9 * 90 + 30) * A_DAY / 20)


def test_a_change_that_has_yet_to_take_effect_has_flown_nothing(mxrules, tmp_path):
    flown(20, [5, 8, 11, 14]).write(tmp_path / "p", [extended(SINCE + 60)])
    found = only(mxrules, tmp_path / "p")
    assert (found["state"], found["faults"], found["expected"]) == ("too_early", 0, 0)
    mxrules("watch", tmp_path / "p", "--out", tmp_path / "out")


def test_a_released_extension_on_a_meter_is_watched_at_the_meters_rate(mxrules, publish, tmp_path):
    fleet = Airline().fly(SINCE)
    folder = fleet.write(tmp_path / "p", [TASK | {"interval": "500 AH"}], meters={"AH": "2 FH"})
    publish(folder)
    fleet.fly(150, {"T1": 300}).faults(range(SINCE + 50, SINCE + 55)).update(folder)
    found = only(mxrules, folder, status=1)
    assert found["expected"] == pytest.approx(-10 * math.log1p(-found["bound"]))
    assert found["past_earlier_interval"][0]["run"] == {"AH": 750}
    assert str(decided(folder).recommended) == "500 AH"
    assert decided(folder).case.evidence.quality.missing == 0


def test_the_watch_names_an_alert_that_hangs_on_undecided_defects(mxrules, tmp_path):
    airline = Airline(4).fly(400).faults(range(310, 316), task="", ata="29-11")
    airline.faults([320], task="", ata="32-11")
    tasks = [extended(300, ata="29"), extended(300, id="T2", ata="32")]
    folder = airline.write(tmp_path, tasks)
    found = watched(mxrules, folder)["extensions"]
    assert [(e["undecided"], e["alert_if_related"]) for e in found] == [(6, True), (1, False)]
    assert "T1 would be in alert if" in mxrules("watch", folder).stdout


def test_the_watch_names_an_extension_that_has_no_date(mxrules, tmp_path):
    before = {"T1": "500 FH", "T2": "2000 FH"}
    folder = write(tmp_path, [TASK | {"id": n, "previous_interval": i} for n, i in before.items()])
    assert watched(mxrules, folder)["undated"] == ["T1"]
