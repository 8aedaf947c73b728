"""A task's page shows what decided it, and its faults."""

import mxrules as api
from mxrules.report import answer
from mxrules.report.document import Code, Fields, Paragraph, Strong, Table
from mxrules.report.pages.risk import risk_blocks
from mxrules.report.pages.task import task_page
from mxrules.report.worst_faults import LONGEST_TEXT, MOST_LISTED
from mxrules.shipped import shipped
from tests.programmes import TASK, Fleet, reviewed


def page_of(folder, program, task=TASK):
    review = reviewed(folder, [task], **program)
    return task_page(review.task("T1"), review)


def rows_under(page, first_column):
    tables = (b for b in page.blocks if isinstance(b, Table) and b.columns[0] == first_column)
    return [row for table in tables for row in table.rows]


def test_the_questions_that_decided_are_shown_and_every_other_is_in_the_fold(tmp_path):
    review = reviewed(tmp_path, **Fleet().program())
    page = task_page(review.task("T1"), review)
    shown = [row[0] for row in rows_under(page.without_folds(), "Question")]
    assert "Was it done often enough, on enough aircraft?" in shown
    assert "After rounding, do all limits allow a longer interval?" in shown
    assert "Does the task have a type?" not in shown
    asked = [step.node.question for trace in review.task("T1").traces for step in trace.steps]
    assert sorted(row[0] for row in rows_under(page, "Question")) == sorted(asked)


def test_major_faults_come_first_then_the_latest_and_the_rest_are_counted(tmp_path):
    fleet = Fleet()
    fleet.looks |= {(f"A{n:02}", 1000 * n): "minor" for n in range(1, 11)}
    fleet.events["A20", 500] = "major"
    page = page_of(tmp_path, fleet.program())
    rows = rows_under(page, "Date")
    assert rows[0][1:] == ["A20", Strong("Major"), "In service", Code("events.csv:2")]
    assert [row[1] for row in rows[1:]] == [f"A{n:02}" for n in range(10, 11 - MOST_LISTED, -1)]
    said = f"The worst and latest {MOST_LISTED} of the 11 findings and defects on record."
    assert Paragraph(said) in page.blocks


def test_a_defect_is_listed_once_with_its_text_cut_to_length(tmp_path):
    program = Fleet().program()
    program["files"]["events.csv"] = (
        "tail,task,date,severity,text\n"
        "A01,T1,2024-03-01,major,Cable <frayed>\n"
        f"A02,T1,2024-04-01,minor,{'x' * 1000}\n"
    )
    texts = [row[4] for row in rows_under(page_of(tmp_path, program), "Date")]
    assert texts == ["Cable <frayed>", "x" * LONGEST_TEXT + "…"]


def test_the_committees_definitions_are_shown_and_decide_nothing(tmp_path):
    task = TASK | {"minor_means": "A worn pulley", "major_means": "A jammed cable"}
    page = page_of(tmp_path, Fleet().program(), task)
    values = [value for b in page.blocks if isinstance(b, Fields) for _, value in b.pairs]
    assert "A worn pulley" in values
    assert "A jammed cable" in values
    assert Fleet().decide(tmp_path, task).fingerprint == Fleet().decide(tmp_path).fingerprint


def test_a_kept_discard_says_that_only_a_trial_can_show_a_longer_life(tmp_path):
    assert answer.answer(Fleet().decide(tmp_path, TASK | {"type": "DIS"})) == (
        "Keep at 1,000 FH. The item is renewed at this interval, so the records can't show that it "
        "would last longer. Only a trial can."
    )
    assert "trial" not in answer.answer(Fleet(hours=1000).decide(tmp_path))


def test_a_bound_from_life_tables_says_that_it_is_for_a_new_item(tmp_path):
    def risk(review):
        return list(risk_blocks(review.tasks[0], review))[1].text

    assert "starts as new" in risk(api.review(api.load(shipped("examples") / "b737-aileron")))
    assert "starts as new" not in risk(reviewed(tmp_path, **Fleet().program()))


def test_a_cap_at_todays_interval_is_not_blamed_on_rounding(tmp_path):
    assert answer.answer(Fleet().decide(tmp_path, TASK | {"cap": "1000 FH"})) == (
        "Keep at 1,000 FH. The task's own cap stands in the way: it allows only 1,000 FH."
    )
