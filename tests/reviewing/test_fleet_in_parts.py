"""Tasks that fit part of a fleet, from the files to the recommendation."""

import pytest

from tests.programmes import TASK, Fleet, reviewed


def with_groups(fleet):
    """The first ten aircraft are coastal."""
    program = fleet.program()
    header, *rows = program["files"]["aircraft.csv"].splitlines()
    rows = [f"{row},{'coastal' if n < 10 else 'inland'}" for n, row in enumerate(rows)]
    program["files"]["aircraft.csv"] = "\n".join([f"{header},group", *rows, ""])
    return program


def test_a_task_that_one_group_blocks_is_split_and_each_part_judged_on_its_own(tmp_path):
    fleet = Fleet(aircraft=40)
    fleet.looks |= {
        (f"A{n:02}", at): "minor"
        for n in range(10)
        for at in range(1000, 10_001, 1000)
        if (n + at // 1000) % 5
    }
    whole = reviewed(tmp_path, **with_groups(fleet))
    assert whole.task("T1").action != "extend"
    parts = [
        TASK | {"id": f"T1-{group}", "applicability": group, "split_from": "T1"}
        for group in ("coastal", "inland")
    ]
    split = reviewed(tmp_path, parts, **with_groups(fleet))
    coastal, inland = (each.case.evidence.quality for each in split.tasks)
    assert [each.action == "extend" for each in split.tasks] == [False, True]
    assert (coastal.aircraft, coastal.findings, coastal.missing) == (10, 80, 0)
    assert (inland.aircraft, inland.findings, inland.fleet_share) == (30, 0, 1)
    before = [each.work["accomplishments"].before for each in split.effect.tasks.values()]
    total = whole.effect.total.work["accomplishments"].before
    assert before == pytest.approx([total / 4, 3 * total / 4])


def test_an_unknown_applicability_holds_the_task(tmp_path):
    decided = Fleet().decide(tmp_path, TASK | {"applicability": "POST SB 28-1234"})
    assert decided.action == "keep"
    assert decided.case.evidence.quality.bad_rows[0].location.file == "program.yaml"


def test_a_tasks_earlier_intervals_excuse_the_cards_of_their_time(tmp_path):
    fleet = Fleet()
    fleet.looks = {key: found for key, found in fleet.looks.items() if key[1] not in (3000, 5000)}
    past = [
        {"interval": "1000 FH", "until": "2022-10-23"},
        {"interval": "2000 FH", "until": "2023-11-27"},
    ]
    assert fleet.decide(tmp_path).case.evidence.quality.missing == 60
    assert (
        fleet.decide(tmp_path, TASK | {"earlier_intervals": past}).case.evidence.quality.missing
        == 0
    )


def test_an_export_of_findings_only_is_told_as_that(tmp_path):
    fleet = Fleet()
    fleet.looks = {(tail, 3000 + 1000 * (n % 7)): "minor" for n, tail in enumerate(fleet.totals)}
    decided = fleet.decide(tmp_path)
    assert (decided.action, decided.recommended) == ("refer", decided.current)
    assert "export of findings only" in decided.reason
