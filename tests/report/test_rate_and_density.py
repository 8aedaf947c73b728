"""The failure rate and the density: their values, their plots, and the pages that get them."""

import math
import re

import numpy as np
import pytest
from scipy.stats import weibull_min

import mxrules as api
from mxrules import Weibull
from mxrules.report.document import Gallery
from mxrules.report.pages.curves import curve_blocks
from mxrules.report.plots.chart import GRAIN
from mxrules.report.plots.lives import Scale, slope_plot
from tests.programmes import TASK, on_tables


@pytest.mark.parametrize("beta", [0.71052, 1, 2.83074])
def test_both_agree_with_scipy(beta):
    ages, curve, law = [1, 100, 500, 2000], Weibull(beta, 274.492), weibull_min(beta, scale=274.492)
    assert curve.density(ages) == pytest.approx(law.pdf(ages), rel=1e-9)
    assert curve.failure_rate(ages) == pytest.approx(law.pdf(ages) / law.sf(ages), rel=1e-9)


@pytest.mark.parametrize(("beta", "new"), [(0.5, math.inf), (1, 0.01), (2, 0)])
def test_the_ends_are_limits_and_never_nan(beta, new):
    curve = Weibull(beta, 100)
    assert [curve.failure_rate(0), *curve.density([0, 1e300, math.inf])] == pytest.approx(
        [new, new, 0, 0]
    )


@pytest.mark.parametrize(("kind", "last"), [("rate", 2.0), ("density", 20 / math.e)])
def test_a_plot_is_in_its_own_unit_and_ends_with_the_data(kind, last):
    """At η = 100 months the rate is 2/100 a month, and the density that over e."""
    chart = slope_plot(kind, Weibull(2, 3000), 3000, Scale("MO", 30))
    path = next(shape.path for shape in chart.shapes if shape.style == "curve")
    x, y = np.array(re.findall(r"\d+", path)[-2:], dtype=float) / GRAIN
    assert (x - chart.left) / (chart.right - chart.left) * chart.x.high == pytest.approx(100, 0.01)
    height = (chart.bottom - y) / (chart.bottom - chart.top) * chart.y.high
    assert height == pytest.approx(last, 0.01)
    assert chart.y.title.endswith("per 100 MO" if kind == "rate" else "per 1,000 MO")


@pytest.mark.parametrize(("curve", "title"), [("rate", "Failure rate"), ("density", "Density")])
def test_the_command_plots_the_methods_own_curve(mxrules, example, tmp_path, curve, title):
    (lives,) = (example("cessna-landing-gear") / "lives").iterdir()
    for method, beta in (("ranks", "0.711"), ("likelihood", "0.743")):
        mxrules("fit", lives, "--method", method, "--plot", tmp_path / "a.svg", "--curve", curve)
        drawn = (tmp_path / "a.svg").read_text("utf-8")
        assert f"{title}, per 1,000" in drawn
        assert f"β = {beta}" in drawn


def test_the_command_says_why_it_cannot_plot_one(mxrules, tmp_path):
    (lives := tmp_path / "lives.csv").write_text("lower,upper,count\n900,,40\n")
    assert "give --plot" in mxrules("fit", lives, "--curve", "rate", status=2).stderr
    refused = mxrules("fit", lives, "--curve", "rate", "--plot", tmp_path / "a.svg", status=2)
    assert "there is no curve whose rate" in refused.stderr


def rates(decided):
    blocks = curve_blocks(decided, decided.ladder.rounding.rules)
    figures = [each for block in blocks if isinstance(block, Gallery) for each in block.figures]
    return [each for each in figures if each.drawing.y.title.startswith("Failure rate")]


def test_a_page_shows_the_rank_regression_that_its_rule_rests_on(example):
    (decided,) = api.review(api.load(example("cessna-landing-gear"))).tasks
    (rate,) = rates(decided)
    assert "each age, by the rank regression. It falls with age" in rate.caption
    assert any("β = 0.711" in label.text for label in rate.drawing.labels)


@pytest.mark.parametrize(
    ("beta", "keys", "action", "shown"),
    [(3, {}, "extend", 1), (1, {}, "extend", 0), (3, {"cap": "1000 FH"}, "keep", 0)],
)
def test_other_pages_need_a_change_and_a_shape_other_than_1(tmp_path, beta, keys, action, shown):
    ages = (Weibull(beta, 60_000).life((n + 0.5) / 30) for n in range(30))
    table = "time\n" + "".join(f"{age:.0f}\n" for age in ages)
    decided = on_tables(tmp_path, table, table, TASK | keys)
    assert (decided.action, len(rates(decided))) == (action, shown)
