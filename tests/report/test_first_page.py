"""The first page says what must be decided, then what is asked, at any size."""

import pytest

from mxrules.report.document import Bullets, Callout, Heading
from mxrules.report.pages.summary import first_page
from mxrules.report.pages.to_decide import MOST_SHOWN
from mxrules.report.plots.revision import Move, Trade, counts_plot, trades_plot
from tests.programmes import CLEAN, TASK, reviewed, with_tables

LIVES = {"minor.csv": CLEAN, "major.csv": CLEAN}


def page_of(folder, extended=0, referred=0):
    tasks = [with_tables(TASK | {"id": f"E{n}"}) for n in range(extended)]
    tasks += [{"id": f"R{n}", "interval": "1000 FH"} for n in range(referred)]
    return first_page(reviewed(folder, tasks, files=LIVES), None)


def labels(chart):
    return [label.text for label in chart.labels]


def test_what_must_be_decided_comes_before_what_is_asked(tmp_path):
    page = page_of(tmp_path, extended=2, referred=1)
    headings = [b.text for b in page.blocks if isinstance(b, Heading) and b.level == 2]
    assert headings[:2] == ["What must be decided", "What is asked, and of whom"]
    assert Callout("answer", "Change 2 of the 3 tasks: extend 2.") in page.blocks


def test_many_referrals_are_counted_and_the_rest_folded_but_none_is_lost(tmp_path):
    page = page_of(tmp_path, referred=30)

    def listed(blocks):
        return [item[0].text for b in blocks if isinstance(b, Bullets) for item in b.items]

    shown = page.without_folds().blocks
    assert Heading("Tasks for the committee to settle: 30", 3) in shown
    assert len(listed(shown)) == MOST_SHOWN
    assert listed(page.blocks) == [f"R{n}" for n in range(30)]
    assert not list(page.figures)


@pytest.mark.parametrize(("count", "label"), [(1, "1,000 → 3,000 FH"), (30, "Over 100% longer")])
def test_few_changes_are_drawn_one_by_one_and_many_are_counted(tmp_path, count, label):
    changes, work = page_of(tmp_path, extended=count).figures
    assert label in labels(changes.drawing)
    assert "Share of the task's work saved" in labels(work.drawing)


def test_each_change_is_counted_in_its_class():
    rises = [-0.5, -0.3, -0.1, 0.25, 0.25, 1.0, 2.0, 2.0, 2.0]
    chart = counts_plot([Move("T", rise, "") for rise in rises], {"Cancel": 4})
    counts = [label.text for label in chart.labels if label.anchor == "start"]
    assert counts == ["4", "1", "1", "1", "2", "0", "1", "3"]


def test_of_thousands_of_tasks_only_one_that_stands_clear_is_named():
    crowd = [Trade(f"T{n}", n % 100, n // 100 / 300, safety=False) for n in range(3000)]
    chart = trades_plot([*crowd, Trade("Alone", 20, 0.5, safety=True)], "Saved", shares=False)
    assert "Alone" in labels(chart)
    assert len(chart.labels) < 25
