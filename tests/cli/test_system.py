import json
import subprocess
import sys
from functools import partial

import pytest

from mxrules.shipped import shipped
from mxrules.systems import analysis
from mxrules.systems.budget import Budget

EXAMPLE = shipped("examples") / "four-engine"
AIRCRAFT, RUNAWAY = (EXAMPLE / "systems" / f"{name}.yaml" for name in ("aircraft", "trim-runaway"))
OPEN_PSA = """<opsa-mef><define-fault-tree name="t"><define-gate name="top"><and>
<basic-event name="a"/><or><basic-event name="b"/><basic-event name="c"/></or></and></define-gate>
<define-basic-event name="a"><float value="0.123456789012345"/></define-basic-event>
<define-basic-event name="b"><float value="0.2"/></define-basic-event>
<define-basic-event name="c"><float value="0.3"/></define-basic-event>
</define-fault-tree></opsa-mef>"""


@pytest.fixture
def solved(mxrules):
    def solve(*arguments):
        printed = mxrules("system", *arguments, "--json").stdout
        return json.loads(printed, parse_constant=pytest.fail)

    return solve


@pytest.fixture
def written(tmp_path):
    def write(text, name="system.yaml"):
        head = "format: 1\nid: s\n" if name.endswith(".yaml") else ""
        (tmp_path / name).write_text(head + text, encoding="utf-8")
        return tmp_path / name

    return write


def test_santos_aircraft_has_the_values_of_its_weibull_lives(solved):
    result = solved(AIRCRAFT)
    blocks = result["blocks"]
    assert result["reliability"] == pytest.approx(0.98233114, abs=5e-9)
    assert list(result["importance"])[:3] == ["trim", "landing gear", "flaps"]
    for engine in "ABCD":
        assert blocks["importance"][engine]["birnbaum"] == pytest.approx(1.390859e-4, abs=5e-11)
    assert blocks["importance"]["E"]["birnbaum"] == pytest.approx(0.99999996, abs=5e-9)
    ties = {"".join(each["events"]) for each in blocks["tie_sets"]["listed"]}
    assert ties == {"ABE", "ADE", "BCE", "CDE"}


@pytest.mark.parametrize(("top", "reliability"), [("A", 0.99985841), ("E", 0.98233118)])
def test_top_picks_a_part(solved, top, reliability):
    assert solved(AIRCRAFT, "--top", top)["reliability"] == pytest.approx(reliability, abs=5e-9)


def test_hours_replace_the_mission(solved):
    result = solved(AIRCRAFT, "--top", "trim", "--hours", "2,672.1 FH")
    assert result["reliability"] == pytest.approx(0.36787944117)


def test_an_open_psa_tree_keeps_all_digits_and_names_an_infinite_measure(solved, written):
    result = solved(written(OPEN_PSA, "tree.xml"))
    assert result["probability"] == pytest.approx(0.123456789012345 * 0.44, rel=1e-15, abs=0)
    assert result["importance"]["a"]["risk_reduction"] is None
    assert result["importance"]["a"]["infinite"] == ["risk_reduction"]


def test_a_count_of_thousands_of_digits_is_exact(solved, written):
    file = written(
        f"subsystems:\n  u: {{series: {list('abcdefghij')}, components: {{a, b, c, d, e, f, g, h,"
        " i, j}}\n"
        f"groups: {{{', '.join(f'g{i}: {{use: u}}' for i in range(4400))}}}\n"
        f"parallel: {[f'g{i}' for i in range(4400)]}"
    )
    result = solved(file, "--limit", 0)
    assert result["cut_sets"] == {"count": None, "count_digits": "1" + "0" * 4400, "listed": []}
    assert result["tie_sets"]["count"] == 4400


def test_a_qualitative_tree_says_why_it_has_no_probability(solved):
    result = solved(EXAMPLE / "systems" / "trim.yaml")
    assert (result["probability"], result["cut_sets"]["count"]) == (None, 5)
    assert "oxidation" in result["not_computed"]["probability"]


def test_a_latent_condition_alone_gives_its_longest_interval(solved, written):
    file = written(
        "flight: 2 FH\nparallel: [a, b]\nconditions: {loss: {severity: catastrophic}}\n"
        "components: {a: {rate: 1e-5/FH}, b: {rate: 1e-6/FH, found_by: T}}"
    )
    (condition,) = solved(file)["conditions"]
    assert (condition["met"], condition["longest"]) == (None, {"task": "T", "FH": 198})


def test_the_programme_gives_the_intervals(solved):
    (condition,) = solved(RUNAWAY, "--program", EXAMPLE)["conditions"]
    assert condition["today"]["per_hour"] == pytest.approx(1e-5 * 1.5e-5 * 1008 / 2, rel=0.01)
    assert condition["today"]["per_hour"] < condition["asked"]["per_hour"] < condition["limit"]


def test_the_programme_gives_a_fitted_life(solved, written, mxrules):
    file = written("mission: 1000 FH\nseries: [a]\ncomponents: {a: {task: 27-410}}")
    fit = json.loads(mxrules("fit", EXAMPLE / "lives" / "cutout-major.csv", "--json").stdout)
    reliability = 2.718281828459045 ** -((1000 / fit["eta"]) ** fit["beta"])
    assert solved(file, "--program", EXAMPLE)["reliability"] == pytest.approx(reliability)
    assert "--program" in mxrules("system", file).stderr


@pytest.mark.parametrize("name", ["out.xml", "out.graphml"])
def test_an_export_reads_back_to_the_same_probability(solved, tmp_path, name):
    first = solved(AIRCRAFT, "--hours", 50, "--top", "A", "--export", tmp_path / name)
    assert solved(tmp_path / name)["probability"] == pytest.approx(first["probability"], rel=1e-12)


def test_the_plot_and_the_text_show_reliability(mxrules, tmp_path):
    assert "0.98233114" in mxrules("system", AIRCRAFT, "--plot", tmp_path / "r.svg").stdout
    assert "R(t)" in (tmp_path / "r.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--top", "trin"), "did you mean `trim`"),
        (("--hours", "nan"), "not a number"),
        (("--hours", "-1"), "negative"),
        (("--export", "out.txt"), ".graphml"),
    ],
)
def test_a_bad_option_is_bad_input(mxrules, options, message):
    assert message in mxrules("system", AIRCRAFT, *options, status=2).stderr


def test_a_system_past_the_budget_is_refused(mxrules, monkeypatch):
    monkeypatch.setattr(analysis, "analyse", partial(analysis.analyse, budget=Budget(nodes=3)))
    assert "too large to solve exactly" in mxrules("system", AIRCRAFT, status=2).stderr


def test_solving_a_tree_imports_no_review_and_no_tables(written):
    file = written(OPEN_PSA, "tree.xml")
    command = [sys.executable, "-X", "importtime", "-m", "mxrules", "system", file, "--json"]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "mxrules.systems.analysis" in imported
    assert not [name for name in ("scipy", "polars", "jinja2", "review.engine") if name in imported]
