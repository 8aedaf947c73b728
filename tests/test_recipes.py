"""Each recipe of the manual is short, passes `check`, and does what it says."""

import re

import pytest
import yaml

import mxrules as api
from tests.programmes import CLEAN, TASK, Fleet, write
from tools.generate import CHECKOUT

PAGE = (CHECKOUT / "docs/recipes.md").read_text("utf-8")
RECIPES = dict(re.findall(r"^## ([^\n]+)\n.*?^```yaml\n(.*?)^```", PAGE, re.S | re.M))
TASKS = """\
id,type,category,interval,ETOPS,Damage,Environment
21-01,GVI,6,1000 FH,no,low,moderate
32-01,GVI,6,1000 FH,yes,high,moderate
49-01,GVI,6,1000 FH,,high,
52-01,GVI,6,2000 FH,no,low,mild
"""
EXPECTED = {
    "A column of your task list": ["3,000 FH", "1,200 FH", "1,200 FH", "6,000 FH"],
    "At most 500 FH a step": ["1,500 FH", "1,500 FH", "1,500 FH", "2,500 FH"],
    "A fixed cap": ["1,300 FH"] * 4,
    "A rule for one ATA chapter": ["3,000 FH", "1,100 FH", "3,000 FH", "6,000 FH"],
    "A rating matrix": ["1,600 FH", "1,200 FH", "1,000 FH", "2,000 FH"],
    "A zonal task": ["3,000 FH", "3,000 FH", "3,000 FH", "6,000 FH"],
    "A task type of your own": ["3,000 FH", "3,000 FH", "3,000 FH", "6,000 FH"],
}


def programme(folder, recipe, tasks=TASKS):
    evidence = {"minor": "clean.csv", "major": "clean.csv", "aircraft": 40, "accomplishments": 400}
    ids = [row.split(",")[0] for row in tasks.splitlines()[1:]]
    details = [{"id": name, "evidence": dict(evidence)} for name in ids]
    files = {"tasks.csv": tasks, "clean.csv": CLEAN}
    return write(folder, ["tasks.csv"], RECIPES[recipe], files, details=details)


def test_every_recipe_is_run_and_has_at_most_ten_lines():
    assert set(RECIPES) == {*EXPECTED, "APU hours"}
    assert max(len(text.splitlines()) for text in RECIPES.values()) <= 10


@pytest.mark.parametrize("recipe", EXPECTED)
def test_a_recipe_gives_the_intervals_that_it_promises(recipe, tmp_path, mxrules):
    folder = programme(tmp_path, recipe)
    assert "Proved" in mxrules("check", folder).stdout
    tasks = api.review(api.load(folder)).tasks
    assert [str(each.recommended) for each in tasks] == EXPECTED[recipe]


def test_a_declared_type_is_judged_as_its_family_and_told_apart(tmp_path):
    folder = programme(tmp_path, "A task type of your own", TASKS.replace("01,GVI", "01,bsi", 1))
    borescope, other, *_ = api.review(api.load(folder)).tasks
    assert (borescope.task.type, str(borescope.recommended)) == ("SDI", "3,000 FH")
    assert set(borescope.cautions) - set(other.cautions) == {
        "Ask the engine shop before the interval changes."
    }


def test_a_task_in_apu_hours_is_judged_like_its_equal_in_flight_hours(tmp_path):
    meters = yaml.safe_load(RECIPES["APU hours"])
    apu = Fleet().decide(tmp_path / "apu", TASK | {"interval": "625 AH"}, **meters)
    flown = Fleet().decide(tmp_path / "flown")
    (term,) = apu.recommended
    assert (apu.action, term.unit) == ("extend", "AH")
    assert term.amount * 1.6 == pytest.approx(flown.recommended.terms[0].amount, rel=0.06)


def test_the_zonal_recipe_holds_zonal_tasks(tmp_path):
    tasks = TASKS.replace("category", "Programme").replace(",6,", ",zonal,")
    review = api.review(api.load(programme(tmp_path, "A zonal task", tasks)))
    intervals = [str(each.recommended) for each in review.tasks]
    assert intervals == ["1,200 FH", "1,200 FH", "1,000 FH", "2,500 FH"]
