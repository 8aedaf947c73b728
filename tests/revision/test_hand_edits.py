"""After a release, what is edited by hand is a change that must be signed."""

import pytest

from tests.revision.helpers import EVIDENCE, edit, programme, read_json, results

TASKS = """\
id,title,type,category,interval,source,cap,zone,man hours,Planner
M,Mandated,FNC,6,6000 FH,CMR*,,100,1,Line
S,Safety,OPC,8,4000 FH,MRB,5000 FH,200,1,Line
O,Ordinary,GVI,6,8000 FH,MRB,,300,1,Line
U,Unread,GVI,8,1000 FH,MRB,12 bananas,400,1,Line
"""
BOARD, BOTH = ["board"], ["authority", "board"]


@pytest.fixture
def folder(approved, release, tmp_path):
    text = "rulesets: [standard, rules.yaml]\nchecks: {A: 800 FH}\n"
    text += "tasks: {file: tasks.csv, unused: [Planner]}\n"
    tasks = TASKS.replace("4000 FH", "5A")
    folder = programme(tmp_path / "p", text, tasks_csv=tasks, rules_yaml="format: 1\n")
    release(folder, approved(folder, roles=BOARD, name="first"))
    return folder


def roles(out):
    return read_json(out / "manifest.json")["required_roles"]


def test_a_mandate_lengthened_by_hand_is_on_the_first_page_and_needs_the_authority(
    mxrules, approved, release, folder, keys
):
    edit(folder / "tasks.csv", "6000 FH", "9000 FH")
    out = approved(folder, roles=BOARD, formats="md")
    (row,) = (line for line in (out / "index.md").read_text().splitlines() if "| Edited |" in line)
    assert all(text in row for text in ("[M]", "6,000 FH", "9,000 FH", "Authority"))
    assert "M: edited by hand" in mxrules("check", folder).output
    assert "`authority` has not approved" in release(folder, out, status=1).output
    mxrules("approve", out, "--role", "authority", "--key", keys / "authority")
    assert "with 1 change" in release(folder, out).output
    assert roles(approved(folder, roles=(), name="next")) == BOARD


@pytest.mark.parametrize(
    ("old", "new", "task", "change", "needed"),
    [
        ("OPC,8", "OPC,9", "S", "edited", BOTH),
        ("GVI,6", "GVI,8", "O", "edited", BOTH),
        ("CMR*", "MRB", "M", "edited", BOTH),
        ("5000 FH", "", "S", "edited", BOTH),
        ("Safety,OPC", "Safety,VCK", "S", "edited", BOTH),
        ("Safety", "Something else", "S", "edited", BOTH),
        (",200,", ",201,", "S", "edited", BOTH),
        ("200,1,Line", "200,1,Base", "S", "edited", BOTH),
        ("6000 FH", "as required", "M", "edited", BOTH),
        ("6000 FH", "5000 FC", "M", "edited", BOTH),
        ("12 bananas", "99 bananas", "U", "edited", BOTH),
        ("M,Mandated,FNC,6,6000 FH,CMR*,,100,1,Line\n", "", "M", "removed", BOTH),
        ("8000 FH", "9000 FH", "O", "edited", BOARD),
        ("6000 FH", "5000 FH", "M", "edited", BOARD),
        ("O,Ord", "N,New,GVI,8,100 FH,AD,,1,1,Line\nO,Ord", "N", "added", BOARD),
    ],
)
def test_each_decisive_edit_takes_the_stricter_of_its_routes(
    approved, folder, old, new, task, change, needed
):
    edit(folder / "tasks.csv", old, new)
    out = approved(folder, roles=())
    assert roles(out) == needed
    found = read_json(out / "results.json")["edits"]
    assert [(each["subject"], each["change"]) for each in found] == [(task, change)]


@pytest.mark.parametrize(
    ("old", "new"), [("200,1,", "200,7,"), ("6000 FH", '"6,000 fh"'), ("5A", "4000 FH")]
)
def test_another_spelling_or_a_listed_key_is_no_change(approved, folder, old, new):
    edit(folder / "tasks.csv", old, new)
    out = approved(folder, roles=())
    assert (read_json(out / "results.json")["edits"], roles(out)) == ([], BOARD)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("A: 800 FH", "A: 900 FH"),
        ("tasks:", "details: [{id: S, proposed: yes}]\ntasks:"),
        ("tasks:", "details: [{id: S, applicability: POST 1}]\ntasks:"),
        ("unused:", "values: {source: {CMR*: MRB}}, unused:"),
    ],
)
def test_an_edit_from_outside_the_list_counts_too(approved, folder, old, new):
    edit(folder / "program.yaml", old, new)
    assert roles(approved(folder, roles=())) == BOTH


@pytest.mark.parametrize(
    "values",
    [
        "edits: {not_decisive: {value: [interval], justification: Ours.}}",
        "approval: {authority: {value: [board], justification: Ours.}}",
        "exceeded: {needs_decision: {value: [keep], justification: Ours.}}",
        "categories: {safety: {value: [5], justification: Ours.}}",
    ],
)
def test_no_overlay_takes_the_authority_out_without_its_signature(approved, folder, values):
    (folder / "rules.yaml").write_text(f"format: 1\nvalues: {{{values}}}\n")
    assert roles(approved(folder, roles=())) == BOTH


def test_a_column_can_be_made_free_from_the_next_release(approved, release, folder):
    values = "edits: {not_decisive: {value: [own.Planner], justification: Ours.}}"
    (folder / "rules.yaml").write_text(f"format: 1\nvalues: {{{values}}}\n")
    release(folder, approved(folder))
    edit(folder / "tasks.csv", "200,1,Line", "200,1,Base")
    assert roles(approved(folder, roles=(), name="next")) == BOARD


def test_making_a_key_decisive_puts_no_later_release_in_doubt(approved, release, folder):
    (folder / "rules.yaml").write_text("format: 1\nvalues: {edits: {not_decisive: [cost]}}\n")
    for name in "23":
        release(folder, approved(folder, roles=BOARD, name=name))
    edit(folder / "tasks.csv", "200,1,", "200,7,")
    assert roles(approved(folder, roles=())) == BOTH


def test_a_mandate_that_was_ruled_out_does_not_cover_a_new_title(approved, release, tmp_path):
    task = "id: A, title: See AD 1, type: GVI, category: 6, interval: 9 FH, answers: {mandated: no}"
    folder = programme(tmp_path / "p", f"tasks: [{{{task}}}]\n")
    release(folder, approved(folder, roles=BOARD, name="first"))
    edit(folder / "program.yaml", "AD 1", "AD 2")
    assert roles(approved(folder, roles=())) == BOTH


def test_a_category_changed_through_an_items_answers_is_an_edit(approved, release, tmp_path):
    folder = programme(
        tmp_path / "p",
        "tasks: [{id: A, type: OPC, interval: 800 FH, covers: F}]\n"
        "items:\n- id: I\n  answers: {affects_safety: yes}\n  functions:\n  - function: Warn\n"
        "    failures: [{id: F, failure: Silent, answers: {evident: no, safety: yes}}]\n",
    )
    release(folder, approved(folder, name="first"))
    edit(folder / "program.yaml", "no, safety: yes", "no, safety: no")
    out = approved(folder, roles=())
    assert roles(out) == BOTH
    (found,) = read_json(out / "results.json")["edits"]
    assert found["keys"][0] == {"name": "category", "old": "8", "new": "9"}


@pytest.mark.parametrize(("old", "new"), [("8000 FH", "9000 FH"), ("O,Ord", "P,Ord")])
def test_what_was_lengthened_or_renamed_by_hand_must_be_flown_first(
    approved, release, folder, old, new
):
    task = "P" if "P" in new else "O"
    edit(folder / "program.yaml", "tasks:", f"details: [{{id: O, evidence: {EVIDENCE}}}]\ntasks:")
    assert results(approved(folder, roles=(), name="before"))["O"]["action"] == "extend"
    edit(folder / "tasks.csv", old, new)
    edit(folder / "program.yaml", "id: O", f"id: {task}")
    out = approved(folder)
    assert results(out)[task]["action"] == "keep"
    release(folder, out)
    assert results(approved(folder, roles=(), name="after"))[task]["action"] == "keep"
