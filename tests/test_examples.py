"""The shipped examples give what their READMEs say."""

import json
import re

import pytest

import mxrules as api
from mxrules.shipped import shipped
from mxrules.standalone.starter import example_names
from tests.programmes import edit
from tools import make_rcm_tables


def results(out):
    return json.loads((out / "results.json").read_text("utf-8"))


def test_the_737_task_extends_to_20800_and_to_24000_without_the_overlay(tmp_path, mxrules):
    mxrules("init", tmp_path / "p", "--example", "b737-aileron")
    mxrules("build", tmp_path / "p", "--out", tmp_path / "o")
    (task,) = results(tmp_path / "o")["tasks"]
    assert {key: task[key] for key in ("id", "category", "action", "current", "recommended")} == {
        "id": "27-011-00-01",
        "category": 6,
        "action": "extend",
        "current": {"FH": 8000},
        "recommended": {"FH": 20800},
    }
    assert task["answer"] == (
        "Extend from 8,000 to 20,800 FH (26 A). The 10% limit on major faults binds: at 95%"
        " confidence it holds to 20,945 FH."
    )
    assert (task["decided"]["interval"], task["decided"]["stale"]) == ({"FH": 16000}, False)
    assert "17,500 FH" in (tmp_path / "o/tasks/27-011-00-01.html").read_text("utf-8")

    edit(tmp_path / "p/program.yaml", ", rules/operator.yaml", "")
    mxrules("build", tmp_path / "p", "--out", tmp_path / "o")
    (task,) = results(tmp_path / "o")["tasks"]
    assert (task["recommended"], task["decided"]["stale"]) == ({"FH": 24000}, True)


def test_the_cessna_task_computes_536_keeps_500_and_is_marked(tmp_path, mxrules, example):
    mxrules("build", example("cessna-landing-gear"), "--out", tmp_path / "o")
    (task,) = results(tmp_path / "o")["tasks"]
    (percentile,) = (limit for limit in task["limits"] if limit["binds"])
    assert percentile["allows"]["FH"] == pytest.approx(536.3, abs=0.05)
    assert task["recommended"] == {"FH": 500}
    first_page = (tmp_path / "o/index.html").read_text("utf-8")
    assert "rules/percentile.yaml" in first_page.partition('id="deviations"')[2]
    assert "β &lt; 1" in first_page


def test_the_standard_rules_refer_the_cessna_task(example):
    folder = example("cessna-landing-gear")
    edit(folder / "program.yaml", ", rules/percentile.yaml", "")
    assert api.review(api.load(folder)).actions == {"refer": 1}


@pytest.fixture(scope="module")
def reviews():
    names = ("airline-fleet", "operator-exports", "rcm-revision")
    return {name: api.review(api.load(shipped("examples") / name)) for name in names}


@pytest.mark.parametrize("name", ["airline-fleet", "operator-exports", "rcm-revision"])
def test_each_task_in_a_readme_gets_the_action_stated(reviews, name):
    readme = (shipped("examples") / name / "README.md").read_text("utf-8")
    rows = re.findall(r"^\| ((?:\d|ZL-)[^|]*) \| ([a-z ]+) \|", readme, re.MULTILINE)
    stated = {task: action.replace(" ", "_") for ids, action in rows for task in ids.split(", ")}
    assert len(stated) > 15
    assert {task: reviews[name].task(task).action for task in stated} == stated


def test_the_rcm_example_reaches_every_outcome_model_and_level(reviews):
    review = reviews["rcm-revision"]
    assert set(review.actions) == set(api.Action)
    models = {applied.limit.model for each in review.tasks for applied in each.ladder.applied}
    assert models >= {
        "hard_time",
        "judged_hard_time",
        "functional_test",
        "judged_operational_check",
    }
    assert len({each.task.level for each in review.tasks}) == 3


def test_the_rcm_examples_tables_are_the_generators():
    for name, text in make_rcm_tables.tables().items():
        assert (make_rcm_tables.FOLDER / name).read_text("utf-8") == text


def test_a_task_gets_the_same_recommendation_in_a_part(reviews):
    for whole, chapter in ((reviews["airline-fleet"], "27"), (reviews["rcm-revision"], "32")):
        part = api.review(whole.program, ata=chapter)
        assert 1 < len(part.tasks) < len(whole.tasks)
        assert all(t.fingerprint == whole.task(t.task.id).fingerprint for t in part.tasks)


@pytest.mark.parametrize("name", example_names())
def test_every_example_checks_and_its_dossier_links_only_to_itself(tmp_path, mxrules, name):
    mxrules("init", tmp_path / "p", "--example", name)
    mxrules("check", tmp_path / "p", "--strict", "--require-coverage")
    mxrules("build", tmp_path / "p", "--out", tmp_path / "o")
    pages = {path: path.read_text("utf-8") for path in (tmp_path / "o").rglob("*.html")}
    simulated = results(tmp_path / "o")["simulated"]
    for path, text in pages.items():
        assert not simulated or "Simulated data" in text
        for address in set(re.findall(r'(?:href|src)="(?!data:)([^"]*)"', text)):
            file, _, anchor = address.partition("#")
            target = (path.parent / file).resolve()
            assert target.is_file(), (path, address)
            assert not anchor or f'id="{anchor}"' in pages[target], (path, address)
    for path in (tmp_path / "o").rglob("*.md"):
        for file in set(re.findall(r"(?<!\\)\]\(([^)#]*)", path.read_text("utf-8"))):
            assert (path.parent / file).is_file(), (path, file)
