"""On a fleet's records, each guard alone stops an extension: lift only it, and the task extends."""

import json

import pytest

from tests.programmes import TASK, Fleet, last_question, reviewed


def loosened(group, name, value):
    return f"values: {{{group}: {{{name}: {{value: {value}, justification: A test.}}}}}}"


NO_SUDDEN_RISE = loosened("slices", "sudden_chance", "0%")


def obstacles(decided):
    return [applied.limit.name for applied in decided.ladder.obstacles]


def test_clean_records_extend(tmp_path):
    assert Fleet().decide(tmp_path).recommended.as_json() == {"FH": 3000}


def test_the_reach_alone(tmp_path):
    kept = Fleet(aircraft=60).decide(tmp_path, TASK | {"type": "DIS"})
    assert (kept.action, obstacles(kept)) == ("keep", ["reach"])
    assert "lead-the-fleet" in kept.advice
    no_reach = "limits: {reach: {title: reach, model: reach, when: 'no', justification: A test.}}"
    assert (
        Fleet(aircraft=60).decide(tmp_path, TASK | {"type": "DIS"}, overlay=no_reach).action
        == "extend"
    )


def test_missing_accomplishments_alone(tmp_path):
    fleet = Fleet()
    fleet.looks = {key: found for key, found in fleet.looks.items() if key[1] not in (7000, 8000)}
    kept = fleet.decide(tmp_path)
    assert (kept.action, last_question(kept), obstacles(kept)) == ("keep", "extension.whole", [])
    assert (
        fleet.decide(tmp_path, overlay=loosened("evidence", "most_missing", "30%")).action
        == "extend"
    )


def test_an_ageing_fleet_alone(tmp_path):
    fleet = Fleet(aircraft=60)
    fleet.events = {(f"A{n:02}", 9990 - 60 * n): "major" for n in range(33)}
    referred = fleet.decide(tmp_path, overlay=NO_SUDDEN_RISE)
    assert (referred.action, obstacles(referred)) == ("refer", ["ageing", "old_rate"])
    lifted = "{title: lifted, model: reach, when: 'no', justification: A test.}"
    no_ageing = f"limits: {{ageing: {lifted}, old_rate: {lifted}}}"
    assert fleet.decide(tmp_path, overlay=f"{no_ageing}\n{NO_SUDDEN_RISE}").action == "extend"


def test_an_inspection_that_is_catching_faults_alone(tmp_path):
    fleet = Fleet()
    fleet.looks |= {key: "minor" for key in fleet.looks if key[1] in (3000, 6000, 10_000)}
    kept = fleet.decide(tmp_path, overlay=NO_SUDDEN_RISE)
    assert (kept.action, last_question(kept), obstacles(kept)) == ("keep", "extension.catching", [])
    known = fleet.decide(
        tmp_path, TASK | {"model": {"pf_interval": "1500 FH"}}, overlay=NO_SUDDEN_RISE
    )
    assert (known.action, known.recommended.as_json()) == ("extend", {"FH": 1200})
    assert "growth" in known.binding[0].applied.limit.name


def test_no_events_table_is_not_no_events(tmp_path):
    kept = Fleet().decide(tmp_path, events=False)
    assert (kept.action, last_question(kept)) == ("keep", "extension.majors_known")


def test_a_bad_row_holds_only_its_own_task_until_it_is_excluded(tmp_path):
    program = Fleet().program()
    header, rows = program["files"]["inspections.csv"].split("\n", 1)
    spoilt = rows.replace(",none", ",maybe", 1)
    program["files"]["inspections.csv"] = f"{header}\n{spoilt}{rows.replace(',T1,', ',T2,')}"
    tasks = [TASK, TASK | {"id": "T2"}]
    assert [each.action for each in reviewed(tmp_path, tasks, **program).tasks] == [
        "keep",
        "extend",
    ]
    program["records"]["exclusions"] = [
        {"reason": "Illegible.", "file": "inspections.csv", "rows": 2}
    ]
    assert reviewed(tmp_path, tasks, **program).task("T1").action == "extend"


def test_major_faults_with_no_precursors_are_referred(tmp_path):
    fleet = Fleet(aircraft=10)
    fleet.events = {
        (tail, at): "major" for tail in fleet.totals for at in (410, 2530, 3150, 6620, 7490, 9910)
    }
    referred = fleet.decide(tmp_path)
    assert (referred.action, last_question(referred)) == ("refer", "interval.precursors")


def test_each_unit_is_judged_on_its_own_lives(tmp_path):
    decided = Fleet().decide(tmp_path, TASK | {"interval": "1000 FH or 2000 FC or 12 MO"})
    assert decided.recommended.as_json() == {"FH": 3000, "FC": 5000, "MO": 32}


def test_a_shortening_in_any_unit_wins(tmp_path):
    fleet = Fleet()
    fleet.looks |= {key: "minor" for key in fleet.looks if key[1] in (2000, 5000, 9000)}
    decided = fleet.decide(tmp_path, TASK | {"interval": "1000 FH or 2000 FC"})
    interval = decided.recommended.as_json()
    assert (decided.action, interval["FH"]) == ("shorten", 1000)
    assert 500 <= interval["FC"] < 2000


@pytest.mark.parametrize("aircraft", [6, 8])
def test_the_accomplishments_said_to_be_wanting_do_support_the_step(tmp_path, aircraft):
    kept = Fleet(aircraft, hours=1000).decide(tmp_path, TASK | {"category": 7})
    assert kept.action == "keep"
    rounds = -(-kept.shortfall.accomplishments // aircraft)

    def after(more):
        return Fleet(aircraft, hours=1000 * (1 + more)).decide(tmp_path, TASK | {"category": 7})

    assert (after(rounds - 1).action, after(rounds).action) == ("keep", "extend")


def test_no_count_is_promised_where_clean_service_would_not_help(tmp_path):
    assert Fleet(4, hours=1000).decide(tmp_path, TASK | {"source": "AD"}).shortfall is None


def test_restorations_done_before_a_change_of_type_still_renewed_the_item(tmp_path):
    change = {"task": "T1", "action": "change_type", "before": "1000 FH", "after": "1000 FH"}
    change |= {"type_before": "RST", "type_after": "GVI"}
    history = {"revisions": [{"revision": "0", "as_of": "2024-07-01", "changes": [change]}]}
    (tmp_path / "revisions.yaml").write_text(json.dumps(history))
    # The last restoration was at 8,000 FH, and the aircraft now have 10,000.
    assert Fleet().decide(tmp_path).recommended.as_json() == {"FH": 2000}


def test_lives_after_a_minor_repair_do_not_flatter_a_new_item(tmp_path):
    fleet = Fleet(aircraft=40, hours=20_000)
    fleet.looks |= {(f"A{n:02}", 1000 + n % 2 * 1000): "minor" for n in range(26)}
    fleet.events = {
        (f"A{n}", at): "major" for n, at in zip((30, 31, 32), (20, 400, 6100), strict=True)
    }
    allowed = {s.applied.limit.name: s.value.supported for s in fleet.decide(tmp_path).ladder.rows}
    assert allowed["minor_from_new"] < allowed["minor"] / 2
