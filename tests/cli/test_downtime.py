import json
import xml.etree.ElementTree as ET

import pytest

from mxrules.read.files import open_file
from mxrules.read.visits import read_visit
from mxrules.reviewing.visits import scheme_detection


@pytest.fixture
def visit(example):
    return example("launcher-stage") / "downtime.yaml"


@pytest.fixture
def run(mxrules, visit):
    def result(*options):
        one_sweep = () if "--sweep" in options else ("--sweep", "allot=1")
        return json.loads(mxrules("downtime", visit, "--json", *one_sweep, *options).stdout)

    return result


def edit(file, old, new):
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new, 1))


@pytest.mark.parametrize(
    ("allot", "reduced", "full", "best"), [(1, 0.304, 0.046, "reduced"), (2, 0.439, 0.707, "full")]
)
def test_gusevs_schemes_give_the_recomputed_figures(run, allot, reduced, full, best):
    result = run("--allot", allot)
    for name, detection, mean in (("reduced", reduced, 0.951), ("full", full, 1.791)):
        scheme = result["schemes"][name]
        assert scheme["detection"] == pytest.approx(detection, abs=0.003)
        assert scheme["share"] * scheme["analytic_done"] == pytest.approx(detection, abs=0.001)
        assert scheme["analytic"] == pytest.approx(0.95 * scheme["analytic_done"])
        assert scheme["mean"] == pytest.approx(mean, abs=0.007)
    assert result["best"] == best


def test_a_quicker_search_gives_the_printed_gain(run):
    result = run("--allot", "60 min", "--sweep", "search=0.5,0.1")
    quick, slow = result["sweeps"][0]["schemes"]["reduced"]
    assert (quick["detection"], quick["mean"]) == pytest.approx((0.457, 0.552), abs=0.003)
    assert quick["detection"] / slow["detection"] == pytest.approx(1.5, abs=0.02)
    assert slow["detection"] == result["schemes"]["reduced"]["detection"]


def test_a_sweep_shows_steps_far_under_the_sampling_error(run):
    result = run("--sweep", "full.4.chance=70%,70.02%,70.04%,70.06%,70.08%")
    detections = [each["detection"] for each in result["sweeps"][0]["schemes"]["full"]]
    assert detections == sorted(set(detections), reverse=True)


def test_a_scheme_is_untouched_by_the_others(run, visit):
    def own(scheme):
        return {key: value for key, value in scheme.items() if key != "curve"}

    before = run()["schemes"]
    edit(visit, "schemes:\n", "schemes:\n  look: {share: 20%, steps: [repair, inspection]}\n")
    after = run()["schemes"]
    assert [own(after[name]) for name in before] == list(map(own, before.values()))


def test_the_seed_changes_the_runs(run):
    assert run("--seed", 0)["schemes"]["full"]["mean"] != run()["schemes"]["full"]["mean"]


def test_a_scheme_is_flagged_on_the_lower_end_of_its_interval(run):
    needed = run("--target", "70%")["schemes"]["full"]["time_needed"]
    doubtful = run("--allot", (needed["estimate"] + needed["assured"]) / 2)["schemes"]["full"]
    assert doubtful["detection"] > 0.7
    assert doubtful["flagged"]
    assert not run("--allot", needed["assured"])["schemes"]["full"]["flagged"]


def test_a_task_gets_the_detection_that_the_page_shows(run, visit):
    shown = run("--allot", 3)["schemes"]["full"]
    detection = scheme_detection(read_visit(open_file(visit)), "full", 3)
    assert detection == pytest.approx([shown[k] for k in ("detection", "lower", "upper")], rel=1e-9)


def test_with_no_measuring_error_the_analytic_estimate_is_not_known(run, visit):
    edit(visit, "measuring_error: 5%", "")
    assert run()["schemes"]["full"]["analytic"] is None


def test_the_terminal_flags_a_scheme_and_the_plot_keeps_its_name_as_text(mxrules, visit, tmp_path):
    edit(visit, "  reduced:", "  <b>&:")
    result = mxrules("downtime", visit, "--plot", tmp_path / "plot.svg")
    assert "Flagged: The scheme “<b>&”" in result.stdout
    assert "<b>&" in ET.parse(tmp_path / "plot.svg").getroot().itertext()


@pytest.mark.parametrize(
    "scheme",
    [
        "{share: 0, steps: [search]}",
        "{share: 1, steps: [{do: search, chance: 0}]}",
        "{share: 1, steps: [{do: search, chance: 1e-4}]}",
    ],
)
@pytest.mark.parametrize("allot", ["1e-6", "1e6"])
def test_extreme_schemes_are_still_answered(mxrules, tmp_path, scheme, allot):
    file = tmp_path / "visit.yaml"
    operations = "operations: {search: {law: rayleigh, mean: 1}}"
    file.write_text(f"format: 1\nid: v\nallot: {allot}\n{operations}\nschemes: {{s: {scheme}}}\n")
    assert mxrules("downtime", file).stdout.startswith("Visit v\nIn ")


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("law: exponential", "law: exponental", 13, "did you mean `exponential`?"),
        ("mean: 0.5 h", "mean: -1", 13, "must be more than 0"),
        ("mean: 0.5 h", "mean: 5 FH", 13, "is not a time"),
        ("mean: 0.5 h", "mean: 0.5, sd: 0.1", 13, "is not free in the exponential law"),
        (", sd: 0.3 h", "", 11, "add `sd:`"),
        ("- inspection", "- inspektion", 22, "did you mean `inspection`?"),
        ("- inspection", "- [inspection]", 22, "must hold `key: value` lines"),
        ("[search, repair], ch", "[search, repiar], ch", 24, "no operation `repiar`"),
        ("chance: 70%", "chance: 70", 24, "write 70% or 0.7"),
        ("[auxiliary, adjustment, search, repair]", "[]", 29, "is empty"),
        ("search.mean:", "search.maen:", 36, "did you mean `search.mean`?"),
        ("0.4, 0.5]", "0.4, soon]", 36, "is not a time"),
    ],
)
def test_a_mistake_is_located(mxrules, visit, old, new, line, words):
    edit(visit, old, new)
    message = mxrules("downtime", visit, status=2).stderr
    assert f"downtime.yaml:{line}:" in message
    assert words in message


def test_a_bad_value_and_a_bad_name_are_reported_together(mxrules, visit):
    edit(visit, "share: 46%", "share: 46")
    edit(visit, "- inspection", "- inspektion")
    assert mxrules("downtime", visit, status=2).stderr.count("downtime.yaml:") == 2


@pytest.mark.parametrize(
    "option", ["--allot=0", "--allot=nan", "--sweep=search", "--sweep=x=1", "--sweep=full.share=7"]
)
def test_a_bad_option_is_named(mxrules, visit, option):
    assert option.partition("=")[0] in mxrules("downtime", visit, option, status=2).stderr
