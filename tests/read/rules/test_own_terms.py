"""Declared facts, tables and exceptions as they are written, and as they are written wrongly."""

import json

import pytest

from mxrules.problems import InputError
from mxrules.read.files import SourceFile
from mxrules.read.rules.rulesets import read_rule_tests
from mxrules.reviewing.limits.formulas import FORMULAS
from mxrules.reviewing.rule_checks import flaws, run_tests
from tests.read.rules.test_overlays import overlaid, refusal
from tools.generate import CHECKOUT

GRID = """\
facts:
  score: {type: number, least: 0}
  wear: {type: choice, choices: [low, high]}
tables:
  rating:
    type: count
    down: own.score
    across: own.wear
    columns:   [low, high]
    rows:
      under 3: [1,   2]
      3 to 6:  [2,   3]
      over 6:  [3,   4]
"""


def test_a_whole_grid_is_proved():
    assert flaws(overlaid(GRID)) == []


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        ("3 to 6: ", "4 to 6: ", 10, "hole in a table: a case with own.score 3 is in no row"),
        ("[2,   3]", "[2,   '-']", 12, "own.score 3, own.wear high meets an empty cell"),
        ("over 6", "from 6", 13, "own.score 6 is in the rows `3 to 6` and `from 6`"),
        ("[low, high]}", "[low, mid, high]}", 9, "own.wear mid is in no column"),
        ("      over", "      under 0: [1, 1]\n      over", 13, "no case is in the row `under 0`"),
    ],
)
def test_a_flaw_in_a_table_is_reported_with_its_line_and_the_case(old, new, line, message):
    (flaw,) = flaws(overlaid(GRID.replace(old, new)))
    assert (flaw.location.line, message in flaw.message) == (line, True), flaw


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("down: own.score", "down: own.scores", "did you mean `own.score`"),
        ("down: own.score", "down: tables.rating", "`rating` reads `rating`"),
        ("columns:   [low, high]", "columns: [low, hihg]", "did you mean `high`"),
        ("[2,   3]", "[2]", "has 1 cells, where the table has 2"),
        ("[2,   3]", "[2, many]", "not a number"),
        ("3 to 6", "3 till 6", "`3 to 5`"),
        ("    across: own.wear\n", "", "`across` and `columns` together"),
        ("least: 0", "least: 5, most: 1", "can have no value"),
        ("type: number", "type: text", "no `least` or `most`"),
        ("  wear:", "  effective: {type: flag}\n  wear:", "is a question too"),
        ("tables:", "task_types: {di: {family: DET}}\ntables:", "already a task type"),
    ],
)
def test_a_mistake_is_refused_with_its_cure(old, new, said):
    assert said in refusal(GRID.replace(old, new))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("values: {category_6: {major: {except: {when: task.ata == '25', value: 30%}}}}", "loosen"),
        ("values: {category_6: {major: {except: {when: task.ata == '5', value: 1%}}}}", "'05'"),
        ("values: {category_6: {major: {except: {when: ladder.gain, value: 1%}}}}", "this stage"),
        ("values: {statistics: {confidence: {except: {when: 'yes', value: 99%}}}}", "can't differ"),
        ("values: {types: {simple: {except: {when: 'yes', value: LUB}}}}", "no tightest value"),
        ("values: {category_6: {major: {source: Minutes}}}", "has no `value`"),
        ("limits: {x: {title: x, model: fixed, with: {interval: category.major}}}", "no interval"),
    ],
)
def test_a_value_that_cannot_be_used_is_refused(text, said):
    with pytest.raises(InputError, match=said) as caught:
        overlaid(text)
    assert {problem.location.file for problem in caught.value.problems} == {"r0.yaml"}


def test_a_later_value_keeps_the_exceptions_that_are_tighter_still():
    first = """values: {category_6: {longest_step: {except: [
      {when: task.ata == '32', value: 1.1},
      {when: task.ata == '25', value: 4, justification: x}]}}}"""
    rules = overlaid(first, "values: {category_6: {longest_step: 2}}")
    assert str(rules.values["category_6.longest_step"]) == "2; 1.1 where task.ata == '32'"
    assert rules.number("category_6.longest_step") == 1.1
    again = "values: {category_6: {longest_step: {except: {when: task.ata == '32', value: 1.2}}}}"
    with pytest.raises(InputError, match=r"from 1\.1 to 1\.2 where"):
        overlaid(first, again)


@pytest.mark.parametrize(
    ("new", "loosens"),
    [("900 FH", False), ("1000 FH or 6 MO", False), ("6 MO", True), ("none", True)],
)
def test_an_interval_is_tightened_only_if_no_term_grows(new, loosens):
    first = "values: {board: {cap: {type: interval, tighter: lower, value: 1000 FH}}}"
    rules = overlaid(first, f"values: {{board: {{cap: {{value: {new}, justification: x}}}}}}")
    assert bool(rules.deviations) is loosens


def test_a_table_is_replaced_only_with_a_justification_and_a_fact_never():
    with pytest.raises(InputError) as caught:
        overlaid(GRID, GRID)
    messages = " ".join(problem.message for problem in caught.value.problems)
    assert "`rating` is replaced" in messages
    assert "`score` is already declared" in messages


def test_a_table_is_tested_like_a_graph():
    tests = """
tests:
  - {name: Right, table: rating, facts: {own.score: 3, own.wear: high}, expect: {value: 3}}
  - {name: Open, table: rating, facts: {own.score: 3}, expect: {value: unknown}}
  - {name: Wrong, table: rating, facts: {own.score: 7, own.wear: low}, expect: {value: 4}}
"""
    settings = {name: formula.settings for name, formula in FORMULAS.items()}
    cases = read_rule_tests(settings, [SourceFile("r0.yaml", (GRID + tests).encode())])
    (failure,) = run_tests(cases, overlaid(GRID)).failures
    assert failure.message == "the test “Wrong” expects value 4, but gets 3"


def test_an_editor_is_offered_the_keys():
    schema = json.loads((CHECKOUT / "schema/ruleset.json").read_text("utf-8"))
    assert schema["properties"].keys() >= {"facts", "tables", "task_types"}
    assert "except" in schema["$defs"]["ValueEntry"]["properties"]
    assert schema["$defs"]["TableEntry"]["properties"].keys() >= {"down", "across", "rows"}
