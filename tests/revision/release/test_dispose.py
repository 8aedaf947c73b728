import pytest

from mxrules.reviewing.loading import load_program
from tests.revision.helpers import decide, edit, results, snapshot, two_tasks


@pytest.fixture
def folder(tmp_path):
    return two_tasks(tmp_path / "programme")


@pytest.mark.parametrize(
    ("choice", "hours"),
    [
        (["--accept"], 24000),
        (["--reject"], 8000),
        (["--defer"], 8000),
        (["--set", "9000 FH"], 9000),
    ],
)
def test_each_decision_reaches_the_dossier(mxrules, approved, folder, choice, hours):
    decide(mxrules, folder, "a", *choice)
    decided = results(approved(folder, roles=()))["A"]["decided"]
    assert (decided["interval"], decided["stale"]) == ({"FH": hours}, False)


def test_a_new_decision_replaces_the_tasks_earlier_one_and_keeps_comments(mxrules, folder):
    decide(mxrules, folder, "A", "--set", "9000 FH")
    decide(mxrules, folder, "B", "--defer")
    edit(folder / "dispositions.yaml", "decision: defer", "decision: defer # ask the authority")
    edit(folder / "dispositions.yaml", "fingerprint: ", "fingerprint: 0")
    decide(mxrules, folder, "A", "--accept", "--rationale", "a: b # c\n=1+1")
    made = load_program(folder).dispositions
    assert (made["A"].interval, made["A"].rationale) == (None, "a: b # c\n=1+1")
    assert "decision: defer # ask the authority" in (folder / "dispositions.yaml").read_text()


@pytest.mark.parametrize(
    ("task", "choice", "message"),
    [
        ("A", ["--set", "90000 FH", "--justification", "Tests"], "hard cap"),
        ("A", ["--set", "soon"], "can't be read as an interval"),
        ("A", ["--accept", "--reject"], "give one of"),
        ("A", ["--accept", "--rationale", " "], "`rationale` is empty"),
        ("A", ["--accept", "--date", "May"], "not a date"),
        ("C", ["--accept"], "no task `C`"),
    ],
)
def test_an_invalid_decision_writes_nothing(mxrules, folder, task, choice, message):
    edit(folder / "program.yaml", "id: A,", "id: A, cap: 30000 FH,")
    before = snapshot(folder)
    assert message in decide(mxrules, folder, task, *choice, status=2).output
    assert snapshot(folder) == before


def test_going_past_the_recommendation_needs_a_justification(mxrules, folder):
    edit(folder / "lives.csv", "30000", "15000")
    assert "justification" in decide(mxrules, folder, "A", "--set", "20000 FH", status=2).output
    justified = decide(mxrules, folder, "A", "--set", "20000 FH", "--justification", "Rig tests")
    assert "listed as a deviation" in justified.output
