"""A committee changes a result by changing YAML, and `check` holds the changed rules to proof."""

import shutil

import pytest

from mxrules import InputError
from mxrules.shipped import shipped
from tests.programmes import TASK, edit, on_tables, write

CORROSION = """\
questions:
  corrosive: Does the aircraft fly in a corrosive climate?
graphs:
  extension:
    amend: yes
    start: climate
    justification: We fly over the sea.
    nodes:
      climate:
        question: Is the climate corrosive?
        if: answers.corrosive
        yes: {action: refer, reason: Corrosion needs a survey first.}
        no: servicing
        unknown: servicing
tests:
  - name: A corrosive climate is referred
    graph: extension
    facts: {answers.corrosive: yes}
    expect: {action: refer}
"""


@pytest.fixture
def standard(tmp_path, monkeypatch):
    """An editable copy of the shipped rules, which the engine then reads."""
    copy = shutil.copytree(shipped("rulesets"), tmp_path / "rulesets")
    monkeypatch.setattr("mxrules.read.rules.rulesets.shipped", lambda _: copy)
    return copy / "standard"


def test_changing_a_limit_changes_the_result(tmp_path):
    overlay = "values: {category_6: {longest_step: 2}}"
    assert on_tables(tmp_path, overlay=overlay).recommended.as_json() == {"FH": 2000}


def test_changing_a_shipped_branch_changes_the_result(tmp_path, standard):
    edit(
        standard / "interval.yaml",
        "task.type in rules.types.servicing\n",
        "task.type == 'GVI'\n",
    )
    assert on_tables(tmp_path / "p").action == "keep"


def test_an_overlay_alone_adds_a_question_and_an_outcome_path(tmp_path, mxrules):
    assert on_tables(tmp_path, overlay=CORROSION).action == "extend"
    referred = on_tables(tmp_path, task=TASK | {"answers": {"corrosive": True}}, overlay=CORROSION)
    assert (referred.action, referred.reason) == ("refer", "Corrosion needs a survey first.")
    assert "no test takes `no` at rules.yaml:13" in mxrules("check", tmp_path).output
    mxrules("check", tmp_path, "--require-coverage", status=1)


def test_a_missing_fact_with_no_unknown_branch_refers_the_task_and_is_named(tmp_path):
    referred = on_tables(tmp_path, overlay=CORROSION.replace("        unknown: servicing\n", ""))
    assert referred.action == "refer"
    assert "answers.corrosive is not known" in referred.reason


def test_an_overlay_cannot_walk_round_an_invariant(tmp_path, mxrules):
    overlay = CORROSION.replace("no: servicing", "no: gain")
    task = TASK | {"source": "AD", "answers": {"corrosive": False}}
    assert on_tables(tmp_path, task=task, overlay=overlay).action == "refer"
    assert "A protected task is never extended" in mxrules("check", tmp_path, status=1).output
    mxrules("build", tmp_path, "--out", tmp_path / "out", status=1)
    assert not (tmp_path / "out").exists()


def test_a_failing_rule_test_is_located(tmp_path, mxrules):
    write(tmp_path, overlay=CORROSION.replace("expect: {action: refer}", "expect: {action: keep}"))
    output = mxrules("check", tmp_path, status=1).output
    assert (
        "rules.yaml:16:5: the test “A corrosive climate is referred” expects action keep" in output
    )


def test_the_shipped_rules_are_proved_and_every_branch_is_tested(tmp_path, mxrules):
    assert "no gap" in mxrules("check", write(tmp_path), "--require-coverage").output


def line_of(path, text):
    return next(n for n, line in enumerate(path.read_text("utf-8").splitlines(), 1) if text in line)


@pytest.mark.parametrize(
    ("file", "old", "new", "at", "said"),
    [
        (
            "revision",
            "beta_upper <= 1",
            "beta_upper < 1",
            "      wear_out:",
            "life.beta_upper 1 matches no branch",
        ),
        (
            "revision",
            "beta_upper > 1",
            "beta_upper >= 1",
            "beta_upper >= 1",
            "life.beta_upper 1 matches this branch",
        ),
        (
            "interval",
            "if: task.protected",
            "if: task.protected and task.category == 5",
            "when: ladder.gain",
            "A protected task",
        ),
        ("interval", "no: precursors", "no: exceeded", "no: exceeded", "cycle"),
        ("interval", "no: precursors", "no: floor", "      precursors:", "no case reaches"),
    ],
)
def test_a_flaw_put_into_a_shipped_graph_is_caught_at_its_line(
    tmp_path, standard, mxrules, file, old, new, at, said
):
    path = standard / f"{file}.yaml"
    edit(path, old, new)
    blocks = mxrules("check", write(tmp_path / "p"), status=1).output.split("\n\n")
    line = line_of(path, at)
    assert any(f"standard/{file}.yaml:{line}:" in block and said in block for block in blocks), (
        blocks
    )


def test_standard_cannot_be_left_out(tmp_path):
    with pytest.raises(InputError, match="`standard` comes first"):
        on_tables(tmp_path, rulesets=["minor.csv"])
