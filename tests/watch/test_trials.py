import pytest
import yaml

from tests.programmes import CLEAN, edit, with_tables, write
from tests.revision.helpers import decide, results
from tests.watch.airline import TASK, Airline, decided, on, watched

DISCARD, FIVE = TASK | {"type": "DIS"}, ["A00", "A01", "A02", "A03", "A04"]
ON_FIVE = ("--aircraft", ",".join(FIVE))


def built(mxrules, folder, out):
    mxrules("build", folder, "--out", out)
    return results(out)["T1"]


def on_trial(days, tails=FIVE):
    return {("T1", tail): days for tail in tails}


@pytest.fixture
def tried(mxrules, publish, tmp_path):
    """Releases a trial on five aircraft of twenty."""

    def begin(task, interval="2000 FH", *more):
        fleet = Airline().fly(2000)
        folder = fleet.write(tmp_path / "p", [task])
        decide(mxrules, folder, "T1", "--trial", interval, *ON_FIVE, *more)
        publish(folder)
        return fleet, folder

    return begin


def test_the_dossier_proposes_a_trial_with_the_oldest_and_the_most_used(mxrules, tmp_path):
    folder = Airline().fly(2000).write(tmp_path / "p", [DISCARD])
    edit(folder / "aircraft.csv", f"A11,{on(0)}", f"A11,{on(-20)}")
    edit(folder / "aircraft.csv", f"A17,{on(0)},20000", f"A17,{on(0)},20400")
    found = built(mxrules, folder, tmp_path / "out")
    plan = found["watch"]["proposed_trial"]
    assert (found["action"], plan["interval"]) == ("keep", {"FH": 1500})
    assert plan["aircraft"][:2] == ["A11", "A17"]
    assert len(plan["aircraft"]) == 3
    # 2.996 / (−ln 0.8 × 90%) is 14.9, and each aircraft takes 150 days for one.
    assert plan["accomplishments"] == 15
    assert plan["years"] == pytest.approx(5 * 150 / 365.25, rel=0.02)
    assert plan["shows"] == pytest.approx(1 - 0.05 ** (1 / 13.5))
    assert plan["detects"] == pytest.approx(1 - 0.1 ** (1 / 13.5))
    page = (tmp_path / "out/tasks/T1.md").read_text("utf-8")
    assert "It can't detect what begins after 1,500 FH" in page

    decide(mxrules, folder, "T1", "--trial")
    (made,) = yaml.safe_load((folder / "dispositions.yaml").read_text())["dispositions"]
    assert (made["aircraft"], int(made["accomplishments"])) == (plan["aircraft"], 15)


@pytest.mark.parametrize("source", ["AD", "CMR*", "SOMETHING ELSE"])
def test_a_protected_task_has_no_trial(mxrules, tmp_path, source):
    folder = Airline().fly(2000).write(tmp_path / "p", [DISCARD | {"source": source}])
    found = built(mxrules, folder, tmp_path / "out")
    assert found["watch"]["proposed_trial"] is None
    trial = ("--trial", "1500 FH", *ON_FIVE, "--justification", "Please")
    assert "protected" in decide(mxrules, folder, "T1", *trial, status=2).stderr
    by_hand = {"task": "T1", "decision": "trial", "interval": "1500 FH", "aircraft": FIVE}
    by_hand |= {"accomplishments": 15, "rationale": "x", "date": on(0), "by": "The board"}
    entries = [by_hand | {"fingerprint": found["fingerprint"]}]
    (folder / "dispositions.yaml").write_text(yaml.safe_dump({"dispositions": entries}))
    refused = mxrules("build", folder, "--out", tmp_path / "out", status=2).stderr
    assert "dispositions.yaml:" in refused
    assert "protected" in refused


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (("--trial", "1000 FH"), "no longer than today's"),
        (("--trial", "900 FC"), "not in the units"),
        (("--trial", "soon"), "can't be read as an interval"),
        (("--trial", "2600 FH"), "own cap allows a trial"),
        (("--trial", "2000 FH", "--aircraft", "A00,A01,A99"), "no active aircraft"),
        (("--trial", "2000 FH", "--aircraft", "A00,a00,A01"), "name 3 to 10"),
        (("--trial", "2000 FH", "--aircraft", ",".join(Airline(11).tails)), "name 3 to 10"),
        (("--trial", "2000 FH", "--accomplishments", "9"), "too few"),
        (("--accept", *ON_FIVE), "goes only with `trial`"),
        (("--end-trial",), "on none"),
    ],
)
def test_a_trial_that_the_rules_forbid_is_not_written(mxrules, tmp_path, options, said):
    Airline().fly(2000).write(tmp_path, [DISCARD | {"cap": "2500 FH"}])
    assert said in decide(mxrules, tmp_path, "T1", *options, status=2).stderr
    assert not (tmp_path / "dispositions.yaml").exists()


def test_a_trial_goes_only_so_far_past_the_step(mxrules, tmp_path):
    Airline().fly(2000).write(tmp_path)
    assert (
        "at most 6,000 FH" in decide(mxrules, tmp_path, "T1", "--trial", "6100 FH", status=2).stderr
    )


def test_a_trial_needs_records_and_no_limit_exceeded(mxrules, tmp_path):
    files = {"minor.csv": CLEAN, "major.csv": CLEAN}
    folder = write(tmp_path / "tables", [with_tables()], files=files)
    assert (
        "nothing could watch"
        in decide(mxrules, folder, "T1", "--trial", "4000 FH", status=2).stderr
    )
    folder = Airline().fly(2000).faults(range(5, 2000, 12)).write(tmp_path / "p", [DISCARD])
    trial = ("--trial", "1500 FH", "--accomplishments", "20", "--justification", "Please")
    assert "decide that first" in decide(mxrules, folder, "T1", *trial, status=2).stderr


def test_a_trial_is_signed_for_like_an_extension(mxrules, approved, release, tmp_path):
    folder = Airline(60).fly(2000).write(tmp_path / "p", [DISCARD | {"category": 8}])
    decide(mxrules, folder, "T1", "--trial", "1500 FH", *ON_FIVE)
    out = approved(folder, roles=["board"], formats="md,json,xlsx")
    assert "authority" in release(folder, out, status=1).output
    assert "| A00, A01, A02, A03, A04 |" in (out / "index.md").read_text("utf-8")
    assert "trial of 1,500 FH on A00" in release(folder, approved(folder, name="both")).output
    assert str(decided(folder).current) == "1,000 FH"


@pytest.mark.parametrize(
    ("task", "days", "unaided"),
    [
        (DISCARD, 200, "1,000 FH"),
        (TASK | {"type": "LUB"}, 200, "1,000 FH"),
        (TASK, 400, "3,000 FH"),
    ],
    ids=["discard", "lubrication", "past the cap"],
)
def test_a_confirmed_trial_lets_the_fleet_follow(mxrules, tried, publish, task, days, unaided):
    fleet, folder = tried(task, f"{days}0 FH")
    assert watched(mxrules, folder)["trials"][0]["state"] == "too_early"
    fleet.fly(days * 3 // 2, on_trial=on_trial(days * 95 // 100)).update(folder)
    assert watched(mxrules, folder)["trials"][0]["state"] == "on_course"
    if task is not DISCARD:
        assert str(decided(folder).recommended) == unaided
    fleet.fly(days * 5, on_trial=on_trial(days * 95 // 100)).update(folder)
    assert watched(mxrules, folder)["trials"][0]["state"] == "confirmed"
    found = results(publish(folder))["T1"]
    assert (found["action"], found["recommended"]) == ("extend", {"FH": days * 10})
    assert (found["evidence"]["missing"], found["evidence"]["overdue"]) == (0, 0)
    after = watched(mxrules, folder)
    assert (after["trials"], after["extensions"][0]["state"]) == ([], "too_early")
    assert decided(folder).case.evidence.quality.missing == 0


def test_the_same_runs_with_no_trial_are_gaps_and_give_no_reach(tmp_path):
    Airline().fly(2000).fly(1300, on_trial=on_trial(190)).write(tmp_path, [DISCARD])
    found = decided(tmp_path)
    assert (found.action, found.case.evidence.quality.missing) == ("keep", 35)


def test_only_the_trials_own_aircraft_give_reach(tried):
    fleet, folder = tried(DISCARD)
    fleet.fly(290, on_trial=on_trial(140, fleet.tails[5:])).update(folder)
    assert decided(folder).action == "keep"
    fleet.fly(150, on_trial=on_trial(130)).update(folder)
    (reach,) = (row for row in decided(folder).ladder.rows if row.applied.limit.name == "reach")
    assert reach.value.supported == 1300


def test_a_trial_in_alert_extends_nothing_and_ends_with_the_next_release(mxrules, tried, publish):
    fleet, folder = tried(TASK, "4000 FH")
    fleet.fly(150, on_trial=on_trial(400)).faults(range(2010, 2150, 40), tails=FIVE)
    fleet.faults([100, 400, 700, 1000, 1300], tails=fleet.tails[5:]).update(folder)
    (trial,) = watched(mxrules, folder, status=1)["trials"]
    assert [each["tail"] for each in trial["past_earlier_interval"]] == FIVE
    assert results(publish(folder))["T1"]["action"] == "keep"
    assert watched(mxrules, folder)["trials"] == []
    fleet.fly(1500).update(folder)
    assert (decided(folder).action, decided(folder).case.evidence.quality.missing) == ("keep", 0)
    again = decide(mxrules, folder, "T1", "--trial", "2000 FH", status=2)
    assert "follows a trial that went into alert" in again.stderr


def test_faults_of_other_aircraft_are_not_the_trials(mxrules, tried):
    fleet, folder = tried(TASK, "4000 FH")
    fleet.fly(150).faults(range(2130, 2135), tails=fleet.tails[5:]).update(folder)
    assert watched(mxrules, folder)["trials"][0]["faults"] == 0


def test_after_a_trial_is_ended_long_runs_are_gaps_again(mxrules, tried, publish):
    fleet, folder = tried(DISCARD)
    fleet.fly(200, on_trial=on_trial(190)).update(folder)
    decide(mxrules, folder, "T1", "--end-trial")
    publish(folder)
    fleet.fly(370, on_trial=on_trial(190)).update(folder)
    assert watched(mxrules, folder)["trials"] == []
    assert decided(folder).case.evidence.quality.missing == 5


def test_a_stale_trial_is_not_asked_for(mxrules, tmp_path):
    fleet = Airline().fly(2000)
    folder = fleet.write(tmp_path / "p", [DISCARD])
    decide(mxrules, folder, "T1", "--trial")
    fleet.fly(100).update(folder)
    assert built(mxrules, folder, tmp_path / "out")["decided"]["stale"]
    assert "Trials that this revision" not in (tmp_path / "out/index.md").read_text("utf-8")


def test_an_interval_on_a_meter_is_tried_in_its_own_unit(mxrules, publish, tmp_path):
    fleet = Airline().fly(2000)
    task = TASK | {"type": "LUB", "interval": "500 AH"}
    folder = fleet.write(tmp_path / "p", [task], meters={"AH": "2 FH"})
    decide(mxrules, folder, "T1", "--trial", *ON_FIVE)
    publish(folder)
    fleet.fly(700, on_trial=on_trial(145)).update(folder)
    assert watched(mxrules, folder)["trials"][0]["state"] == "confirmed"
    assert str(decided(folder).recommended) == "750 AH"


def test_a_task_that_an_escalation_would_repackage_may_go_on_trial_instead(mxrules, tmp_path):
    checks = {"checks": {"A": "500 FH"}, "escalate": {"A": "600 FH"}}
    folder = Airline(8).fly(500).write(tmp_path, [TASK | {"type": "LUB"}], **checks)
    assert decided(folder).action == "shorten"
    options = ("--aircraft", "A00,A01,A02", "--rationale", "To move it later", "--by", "Board")
    said = mxrules("dispose", folder, "T1", "--trial", "1200 FH", *options).stdout
    assert "It will take about 1.6 years." in said
    assert str(decided(folder).verdict.interval) == "1,000 FH"


def test_a_trial_is_no_quiet_way_round_the_question_of_fatigue(mxrules, tmp_path):
    folder = Airline().fly(2000).write(tmp_path / "p", [TASK | {"programme": "structures"}])
    trial = ("--trial", "1500 FH", *ON_FIVE, "--accomplishments", "40")
    asked = ("dispose", folder, "T1", *trial, "--rationale", "r", "--by", "Chair")
    assert "while fatigue may play a part" in mxrules(*asked, status=2).output
    mxrules(*asked, "--justification", "The crack growth analysis allows it.")
