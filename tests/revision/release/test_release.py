import shutil
from datetime import date
from itertools import count

import pytest

from mxrules.problems import InputError
from mxrules.reviewing.loading import load_program
from mxrules.revision.release.journal import roll_back, write_together
from tests.revision.helpers import (
    EVIDENCE,
    NOT_SIGNIFICANT,
    Killed,
    decide,
    edit,
    programme,
    read_json,
    results,
    snapshot,
    two_tasks,
)

AILERON = "27-011-00-01"


@pytest.fixture
def folder(tmp_path):
    return two_tasks(tmp_path / "programme")


def test_a_dry_run_says_what_it_would_do_and_writes_nothing(approved, release, folder):
    before = snapshot(folder)
    said = release(folder, approved(folder), "--dry-run").output
    assert "A: extend, 8,000 FH → 24,000 FH" in said
    assert snapshot(folder) == before


def test_a_release_is_recorded_once_and_archives_the_dispositions(
    mxrules, approved, release, folder
):
    decide(mxrules, folder, "B", "--reject")
    made, out = (folder / "dispositions.yaml").read_bytes(), approved(folder)
    release(folder, out, "--effective", "2025-03-01")
    program = load_program(folder)
    (record,) = program.history.revisions
    assert (record.revision, program.file.revision, program.dispositions) == ("1", "2", {})
    assert [change.task for change in record.changes] == ["A"]
    assert [each.by for each in record.approvals] == [
        "Chair of the authority",
        "Chair of the board",
    ]
    assert (folder / record.dispositions).read_bytes() == made
    assert program.tasks[0].since == date(2025, 3, 1)
    assert "already been released" in release(folder, out, status=1).output


@pytest.mark.parametrize(
    ("revision", "options", "following"),
    [("Rev 09", (), "Rev 10"), ("B", (), "C"), ("draft", ("--revision", "1.0"), "1.0")],
)
def test_the_revision_advances(approved, release, folder, revision, options, following):
    edit(folder / "program.yaml", '"1"', revision)
    release(folder, approved(folder), *options)
    assert load_program(folder).file.revision == following


def test_a_revision_with_no_evident_successor_is_asked_for(approved, release, folder):
    edit(folder / "program.yaml", '"1"', "draft")
    out = approved(folder)
    for options in ((), ("--revision", "draft")):
        assert "--revision NEXT" in release(folder, out, *options, status=2).output


def test_a_revision_that_changes_nothing_still_needs_a_signature(approved, release, tmp_path):
    folder = programme(tmp_path / "p", "tasks: [{id: A, type: GVI, category: 6, interval: 9 FH}]")
    release(folder, approved(folder, roles=()), status=1)
    release(folder, approved(folder, roles=["board"]))


def test_the_aileron_is_not_extended_twice_even_after_a_small_shortening(
    mxrules, approved, release, example
):
    folder = example("b737-aileron")
    decide(mxrules, folder, AILERON, "--set", "16000 FH")
    release(folder, approved(folder, name="1"))
    second = results(approved(folder, roles=(), name="2"))[AILERON]
    assert (second["action"], second["current"]) == ("keep", {"FH": 16000})
    decide(mxrules, folder, AILERON, "--set", "15200 FH")
    release(folder, approved(folder, name="2"))
    third = results(approved(folder, roles=(), name="3"))[AILERON]
    assert (third["action"], third["current"]) == ("keep", {"FH": 15200})
    flown = "flown_at: 15200 FH\n      flown_times: 10\n      unit: FH"
    edit(folder / "program.yaml", "unit: FH", flown)
    assert results(approved(folder, roles=(), name="4"))[AILERON]["action"] == "extend"


def test_the_fleets_tasks_are_not_extended_twice_on_the_same_records(
    mxrules, approved, release, example
):
    folder = example("airline-fleet")
    for task in read_json(approved(folder, roles=(), name="0") / "results.json")["undecided"]:
        decide(mxrules, folder, task, "--defer", "--justification", "A redesign is on order.")
    first = approved(folder, name="1")
    release(folder, first)
    before, after = results(first), results(approved(folder, roles=(), name="2"))
    assert {"extend", "shorten", "change_type"} <= {task["action"] for task in before.values()}
    assert {id: t["current"] for id, t in after.items()} == {
        id: t["recommended"] for id, t in before.items()
    }
    assert "extend" not in {task["action"] for task in after.values()}


def test_a_cancelled_tasks_records_hold_no_other_task(approved, release, tmp_path):
    folder = programme(
        tmp_path / "p",
        "records: {aircraft: aircraft.csv, events: events.csv}\ntasks:\n"
        f"  - {{id: 21-010-01, type: DET, interval: 800 FH, answers: {NOT_SIGNIFICANT}}}\n"
        "  - {id: 21-010-02, type: DET, category: 6, interval: 800 FH}\n",
        aircraft_csv="tail,in_service,hours,cycles\nN1,2024-01-01,500,200\n",
        events_csv="tail,task,date,severity\nN1,21-010-01,2024-06-01,minor\n",
    )
    by_hand = shutil.copytree(folder, tmp_path / "by hand")
    edit(by_hand / "program.yaml", "  - {id: 21-010-01", "  # {id: 21-010-01")
    assert load_program(by_hand).doubts
    release(folder, approved(folder))
    program = load_program(folder)
    assert ([task.id for task in program.tasks], program.doubts) == (["21-010-02"], ())


def test_every_kind_of_verdict_is_written_into_yaml(approved, release, tmp_path):
    selection = "servicing: no, inspection: yes"
    tasks = f"""\
# Flight controls
- &base
  id: A # the first
  type: GVI
  category: 6
  interval: &usual 8000 FH # since 2010
  evidence: {EVIDENCE}
- <<: *base
  id: B
  source: AD
  duplicates: [C, F]
- {{id: C, type: DET, interval: *usual, answers: {NOT_SIGNIFICANT}}}
- id: D
  type: RST
  category: 6
  interval: *usual
  answers: {{effective: no, {selection}}}
- id: E
  proposed: yes
  type: DET
  category: 7
  interval: 4000 FH
  answers: {{{selection}}}
- {{id: F, source: AD, replaced_by: C}}
"""
    folder = programme(tmp_path / "p", "tasks: tasks.yaml\n", tasks_yaml=tasks)
    release(folder, approved(folder))
    written = (folder / "tasks.yaml").read_text()
    assert (
        written
        == f"""\
# Flight controls
- &base
  id: A # the first
  type: GVI
  category: 6
  interval: &usual 24000 FH # since 2010
  evidence: {EVIDENCE}
- <<: *base
  id: B
  source: AD
  duplicates: [F]
  interval: 8000 FH
- id: D
  type: DET
  category: 6
  interval: 8000 FH
  answers: {{{selection}}}
- id: E
  type: DET
  category: 7
  interval: 4000 FH
  answers: {{{selection}}}
- {{id: F, source: AD}}
"""
    )
    changed = load_program(folder).task_by_key["D"]
    assert (changed.since, changed.previous_interval) == (date(2024, 12, 31), None)


def test_a_task_list_above_the_programme_is_written_through_its_link(approved, release, tmp_path):
    tasks = f"tasks: [{{id: A, type: GVI, category: 6, interval: 8000 FH, evidence: {EVIDENCE}}}]"
    folder = programme(tmp_path / "p", "tasks: ../link.yaml\n")
    (tmp_path / "tasks.yaml").write_text(tasks)
    (tmp_path / "link.yaml").symlink_to("tasks.yaml")
    release(folder, approved(folder))
    assert (tmp_path / "tasks.yaml").read_text() == tasks.replace("8000", "24000")


def test_a_release_killed_at_any_step_is_undone_or_whole(folder, killed_at):
    before = snapshot(folder)
    files = {
        "program.yaml": before["program.yaml"] + b"# new",
        "new/file": b"x",
        "rules.yaml": b"{}",
    }
    half_done = 0
    for step in count():
        with pytest.raises(Killed), killed_at(step, folder):
            write_together(folder, files)
        visible = {name: data for name, data in snapshot(folder).items() if "mxrules" not in name}
        if visible not in (before, before | files):
            half_done += 1
            with pytest.raises(InputError, match="cut short"):
                load_program(folder)
        roll_back(folder)
        if snapshot(folder) != before:
            break
    assert snapshot(folder) == before | files
    assert half_done


@pytest.fixture
def half_released(approved, release, folder, monkeypatch):
    """Killed once program.yaml is written, and before the record is."""
    out = approved(folder)
    with monkeypatch.context() as patch:
        patch.setattr("mxrules.revision.release.journal.roll_back", lambda root: False)
        (obstacle := folder / ".revisions.yaml.mxrules-new").mkdir()
        release(folder, out, status=2)
    obstacle.rmdir()
    assert "24000 FH" in (folder / "program.yaml").read_text()
    return out


def test_the_next_release_recovers_and_completes(mxrules, release, folder, half_released):
    assert "cut short" in mxrules("check", folder, status=2).output
    assert "cut short" in release(folder, half_released, "--dry-run", status=2).output
    assert "put back" in release(folder, half_released).output
    assert len(load_program(folder).history.revisions) == 1
    assert not (folder / ".mxrules-release").exists()


def test_recovery_overwrites_no_later_edit(release, folder, half_released):
    edit(folder / "program.yaml", "Trial", "Edited")
    before = snapshot(folder)
    assert "has been edited since" in release(folder, half_released, status=2).output
    assert snapshot(folder) == before


def test_a_copied_journal_cannot_reach_outside_the_programme(folder, half_released, tmp_path):
    copy = shutil.copytree(folder, tmp_path / "copy")
    edit(copy / ".mxrules-release/journal.json", '"program.yaml', '"../programme/program.yaml')
    with pytest.raises(InputError, match="another folder"):
        roll_back(copy)
