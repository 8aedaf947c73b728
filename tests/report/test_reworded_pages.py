import io

import pytest
from openpyxl import load_workbook

import mxrules
from mxrules.model.dispositions import DispositionKind
from mxrules.model.facts import Action
from mxrules.model.quantities import Clock
from mxrules.problems import InputError, Location
from mxrules.report.formats.workbook import task_workbook
from mxrules.report.pages.traces import trace_table
from mxrules.revision.compare.causes import Cause
from mxrules.revision.dossier.rule_texts import rule_texts
from mxrules.stats.bounds import Bound
from mxrules.stats.likelihood_fit import FitStatus
from mxrules.wording.catalogue import Wording, is_shipped
from mxrules.wording.entries import Entry

PROGRAM = """\
format: 1
name: Test programme
revision: "1"
as_of: 2024-12-31
tasks:
  - {id: A, type: OPC, category: 9, interval: 3000 FC or 24 MO}
"""
PLACE = Location("wording.yaml", 3)


@pytest.fixture
def review(tmp_path):
    (tmp_path / "program.yaml").write_text(PROGRAM)
    return mxrules.review(mxrules.load(tmp_path))


def reworded(texts):
    return Wording({key: Entry(text, PLACE) for key, text in texts.items()}).in_force()


@pytest.mark.parametrize(
    ("group", "values"),
    [
        ("summary.tasks.committee", DispositionKind),
        ("workbook.actions", Action),
        ("workbook.dispositions", DispositionKind),
        ("changes.standing", DispositionKind),
        ("changes.causes", Cause),
        ("evidence.clocks", Clock),
        ("fit.bounds", Bound),
        ("no_estimate.lives", set(FitStatus) - {FitStatus.FITTED}),
    ],
)
def test_every_value_that_is_shown_has_its_words(group, values):
    assert [value for value in values if not is_shipped(f"{group}.{value}")] == []


def test_every_kind_of_rule_has_its_words(review):
    assert all(is_shipped(f"changes.rules.kinds.{kind}") for kind in rule_texts(review.program))


def test_a_trace_does_not_keep_the_words_of_an_earlier_wording(review):
    def facts():
        return str(trace_table(review.tasks[0].traces, review.program.rules, {}).rows)

    shipped = facts()
    with reworded({"traces.fact": "Fait {{ value }}"}):
        assert "Fait " in facts()
    assert facts() == shipped


def test_two_columns_with_one_heading_both_stay(review):
    with reworded({"workbook.columns.title": "Task", "common.interval": "{{ terms | join('/') }}"}):
        header, row = load_workbook(io.BytesIO(task_workbook(review)))["Tasks"].values
    assert header[:3] == ("Task", "Task", "Type")
    assert row[header.index("Today")] == "3,000 FC/24 MO"


@pytest.mark.parametrize("name", ["a/b", "x" * 32, "about"])
def test_a_sheet_name_that_a_workbook_refuses_is_a_located_error(review, name):
    with reworded({"workbook.sheets.tasks": name}), pytest.raises(InputError) as caught:
        task_workbook(review)
    assert [problem.location for problem in caught.value.problems] == [PLACE]
