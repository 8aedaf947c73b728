"""A visit whose figures come from timings and counts."""

import json
import math
import pickle
import re

import pytest
from scipy import stats

import mxrules as api
from mxrules.model.visit import parse_chance
from tests.programmes import reviewed

TIMINGS = [0.2, 0.3, 0.5, 0.6, 0.9]
"""Their mean is 0.5, their variance 0.075 and their mean square 0.31."""
TABLE = "law: exponential, timings_from: times.csv"


def visit(operation, step="work", share="100%", allot=2):
    return (
        f"format: 1\nid: v\nallot: {allot}\noperations:\n  work: {{{operation}}}\n"
        "  other: {law: fixed, mean: 1}\n"
        f"schemes:\n  s: {{share: {share}, steps: [{step}]}}\n"
    )


@pytest.fixture
def run(mxrules, tmp_path):
    def result(text, *options, table="", status=0):
        (tmp_path / "visit.yaml").write_text(text)
        (tmp_path / "times.csv").write_text(table)
        return mxrules("downtime", tmp_path / "visit.yaml", *options, status=status)

    return result


@pytest.fixture
def study(run):
    return lambda text, *more, **keys: json.loads(run(text, "--json", *more, **keys).stdout)


@pytest.mark.parametrize(
    ("law", "expected"),
    [
        # From tables: t(4) is 2.776, and χ²(10) lies from 3.247 to 20.483.
        ("normal", [0.5, 0.5 - 2.776 * 0.015**0.5, 0.5 + 2.776 * 0.015**0.5]),
        ("exponential", [0.5, 5 / 20.483, 5 / 3.247]),
        ("rayleigh", [(math.pi / 2 * 1.55 / chi2) ** 0.5 for chi2 in (10, 20.483, 3.247)]),
    ],
)
def test_a_mean_and_its_interval(study, law, expected):
    (found,) = study(visit(f"law: {law}, timings: {TIMINGS}"))["estimates"]
    assert [found[key] for key in ("estimate", "lower", "upper")] == pytest.approx(expected, 1e-3)
    assert (found["parameter"], found["observations"], found["few"]) == ("work.mean", 5, True)
    assert found["sd"] == (pytest.approx(0.075**0.5, 1e-3) if law == "normal" else None)


def test_a_lognormal_law_is_fitted_to_the_logarithms(study):
    """They have mean 0 and variance 2.5 × ln²2."""
    result = study(visit("law: lognormal, timings: [0.25, 0.5, 1, 2, 4]"))
    spread = 2.5**0.5 * math.log(2)
    assert result["estimates"][0]["estimate"] == pytest.approx(math.exp(spread**2 / 2), 1e-3)
    assert result["schemes"]["s"]["detection"] == pytest.approx(0.7365, abs=0.003)  # Φ(1/√2.5)


def normal_share(z, n, tail):
    """The exact lower bound on the share under a limit that is z deviations past the mean."""
    from scipy.optimize import brentq

    root = brentq(lambda d: stats.nct.sf(z * n**0.5, n - 1, d) - tail, -3, z * n**0.5)
    return stats.norm.cdf(root / n**0.5)


@pytest.mark.parametrize(
    ("text", "bound"),
    [
        (
            visit(f"law: exponential, timings: {TIMINGS}"),
            lambda tail: 1 - math.exp(-2 * stats.chi2.ppf(tail, 10) / 5),
        ),
        (
            visit(f"law: rayleigh, timings: {TIMINGS}", allot=1),
            lambda tail: 1 - math.exp(-stats.chi2.ppf(tail, 10) / 3.1),
        ),
        (
            visit("law: normal, timings: [8, 9, 10, 11, 12]", allot=13),
            lambda tail: normal_share(3 / 2.5**0.5, 5, tail),
        ),
        (
            visit("law: lognormal, timings: [0.25, 0.5, 1, 2, 4]", allot=8),
            lambda tail: normal_share(3 / 2.5**0.5, 5, tail),
        ),
        (visit("law: fixed, mean: 3, chance: 0 of 10"), lambda tail: tail**0.1),
        (visit("law: fixed, mean: 3", "{do: work, chance: 0 of 40}"), lambda tail: tail**0.025),
        (visit("law: fixed, mean: 1", share="10 of 10"), lambda tail: tail**0.1),
    ],
)
def test_the_detections_lower_end_errs_low_of_the_exact_bound(study, text, bound):
    scheme = study(text)["schemes"]["s"]
    assert bound(0.005) < scheme["lower"] <= bound(0.025) < scheme["detection"] <= scheme["upper"]


def test_a_count_gives_clopper_and_pearsons_interval(study):
    result = study(visit("law: fixed, mean: 3, chance: 14 of 20"))
    (found,), scheme = result["estimates"], result["schemes"]["s"]
    assert (found["estimate"], found["times"], found["few"]) == (0.7, 14, False)
    assert [found["lower"], found["upper"]] == pytest.approx([0.4572, 0.8811], abs=1e-4)
    assert 1 - 0.4572 <= scheme["upper"] < 0.61


def test_a_chance_keeps_its_counts_between_processes():
    assert pickle.loads(pickle.dumps(parse_chance("1,400 out of 2,000"))).counts == (1400, 2000)


def test_the_time_that_is_assured_allows_for_the_doubt(study):
    """70% takes 1.204 means, and the mean may be 5/3.247."""
    needed = study(visit(f"law: exponential, timings: {TIMINGS}"))["schemes"]["s"]["time_needed"]
    assert needed["estimate"] == pytest.approx(0.602, abs=0.01)
    assert 1.204 * 5 / 3.247 < needed["assured"] < 1.204 * 5 / 2.156


def test_a_swept_mean_keeps_the_doubt(study):
    result = study(visit(f"law: exponential, timings: {TIMINGS}"), "--sweep", "work=0.5,1")
    same, longer = result["sweeps"][0]["schemes"]["s"]
    assert same["lower"] == result["schemes"]["s"]["lower"]
    assert longer["detection"] == pytest.approx(1 - math.exp(-2), abs=0.003)
    assert longer["lower"] < 1 - math.exp(-3.247 / 5)


def test_thin_counts_extend_no_task_where_many_do(tmp_path):
    model = {"detection_from": {"visit": "v", "scheme": "s"}, "pf_interval": "12 FC"}
    task = {"id": "T1", "type": "FNC", "category": 6, "interval": "2 FC", "model": model}

    def action(chance):
        files = {"v.yaml": visit(f"law: fixed, mean: 3, chance: {chance}")}
        return reviewed(tmp_path, [task], files=files, visits="v.yaml").task("T1").action

    assert [action(each) for each in ("10%", "1 of 10", "50 of 500")] == [
        "extend",
        "keep",
        "extend",
    ]


@pytest.mark.parametrize(
    "table",
    [
        "hours\n0.2\n0.3\n0.5\n0.6\n0.9\n",
        "Time (min)\n54\n12\n18\n30\n36\n",
        "Operation;Duration\nwork;0,2\nother;9\nwork;18 min\nwork;0:30\nwork;0,6\nwork;0,9\n",
    ],
)
def test_a_table_gives_what_the_list_does(study, table):
    listed = study(visit(f"law: exponential, timings: {TIMINGS}"))
    assert study(visit(TABLE), table=table) == listed


def test_a_programme_finds_the_table_beside_the_visit_and_lists_it(tmp_path):
    (tmp_path / "visits").mkdir()
    files = {"visits/v.yaml": visit(TABLE), "visits/times.csv": "time\n1\n2\n3\n4\n5\n"}
    review = reviewed(tmp_path, files=files, visits="visits/v.yaml")
    assert review.visits[0].estimates[0].value == 3
    assert "visits/times.csv" in api.load(tmp_path).inputs


@pytest.mark.parametrize(
    ("operation", "table", "said"),
    [
        ("law: normal, timings: [1, 2, 3, 4]", "", r"yaml:5:\d+: `timings` number 4, which is too"),
        ("law: normal, timings: []", "", "number 0"),
        ("law: normal, timings: [1, 1, 1, 1, 1]", "", "all alike"),
        ("law: normal, timings: [1, 2, 0, 4, 5]", "", "more than 0"),
        (f"law: fixed, timings: {TIMINGS}", "", "timings can't show"),
        (f"law: normal, sd: 1, timings: {TIMINGS}", "", "`sd` says the same as `timings`"),
        ("law: exponential", "", "needs a mean"),
        (
            "law: fixed, mean: 1, chance: 2 of 4",
            "",
            r"yaml:5:\d+: `chance` is 2 of 4, which is too",
        ),
        ("law: fixed, mean: 1, chance: 9 of 8", "", "more than all"),
        (TABLE, "time\n1\n2\n", r"yaml:5:\d+: the timings of `work` number 2"),
        (TABLE, "time\n1\n> 2\n", "times.csv:3"),
        (TABLE, "time\n1\n-2\n", "times.csv:3.* more than 0"),
        (TABLE, "minutes\n1:30\n", "minutes and seconds"),
        (TABLE, "Time (days)\n1\n", "another unit"),
        (TABLE, "operation,time\nwork,1\nwrok,9\n", "times.csv:3.* no operation `wrok`"),
        (TABLE, "what,time\nwork,1\nother,9\n", "may say which operation"),
        ("law: normal, timings_from: none.csv", "", r"yaml:5:\d+: there is no file"),
    ],
)
def test_bad_observations_are_refused_where_they_stand(run, operation, table, said):
    assert re.search(said, run(visit(operation), table=table, status=2).stderr)


def test_the_page_cautions_of_few_timings_and_of_a_wrong_law(run):
    def page(operation):
        return " ".join(run(visit(operation, allot=1)).stdout.split())

    few = page(f"law: exponential, timings: {TIMINGS}")
    assert "Fewer than 20 observations stand behind “Mean time of work”" in few
    assert "the observations allow as little as" in few
    assert "0.244 h to 1.54 h" in few
    wrong = page(f"law: exponential, timings: {[0.5, 0.51] * 15}")
    assert "don't follow the law" in wrong
    assert "don't follow the law" not in few
    assert "Fewer than" not in wrong
