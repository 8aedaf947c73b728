"""A plot's key has room for every name, in any script."""

from itertools import pairwise

import pytest

from mxrules.report.plots.axes import count_axis
from mxrules.report.plots.chart import Chart
from mxrules.report.plots.lettering import text_width


@pytest.mark.parametrize(
    "name", ["Recommended", "WWW MMM", "Рекомендуемый", "委员会建议的间隔", "long " * 40, "x" * 200]
)
def test_no_entry_runs_into_the_next_or_off_the_plot(name):
    chart = Chart(count_axis("", 1), count_axis("", 1))
    before = len(chart.labels)
    for _ in range(5):
        chart.level(1, "limit", name)
    key = chart.labels[before:]
    assert "".join(label.text for label in key).replace(" ", "") == name.replace(" ", "") * 5
    assert all(a.x + text_width(a.text) <= chart.width and a.y < chart.height for a in key)
    assert all(b.y >= a.y + 14 or b.x - 24 > a.x + text_width(a.text) for a, b in pairwise(key))


@pytest.mark.parametrize(("text", "ems"), [("Recommended", 6.836), ("WWW", 2.832), ("间隔", 2.0)])
def test_the_estimate_is_no_less_than_the_width_in_helvetica(text, ems):
    assert text_width(text) >= 11.5 * ems
