"""Undecided defects in a review, and the workbook in which the committee decides them."""

from datetime import timedelta

import openpyxl
import pytest

from mxrules import load, review
from tests.programmes import AS_OF, CLEAN, TASK, Fleet, edit, with_tables, write

HOSES, BRAKES, LAMPS = "29-100", "32-200", "33-300"
HEADER = "tail,date,ata,report,text,severity"


def defects(ata, count, text="Simulated defect", grade="major"):
    days = (AS_OF - timedelta(days=3 + 10 * (n * 37 % 99)) for n in range(count))
    return [f"A{n % 30:02},{day},{ata},{ata}/{n},{text},{grade}" for n, day in enumerate(days)]


def programme(folder, *log, tasks=(HOSES, BRAKES, LAMPS), fleet=None, **changes):
    program = (fleet or Fleet()).program()
    header, *cards = program["files"]["inspections.csv"].splitlines()
    cards = [card.replace(",T1,", f",{task},") for task in tasks for card in cards]
    program["files"]["inspections.csv"] = "\n".join([header, *cards, ""])
    program["files"]["events.csv"] = "\n".join([HEADER, *log, ""])
    listed = [TASK | {"id": task, "title": f"Inspect {task}"} | changes for task in tasks]
    return write(folder, listed, **program)


def rows_of(path):
    header, *rows = openpyxl.load_workbook(path)["links"].values
    return [dict(zip(header, row, strict=True)) for row in rows]


def fill(path, decide):
    """`decide` gives the `related` and `severity` of a row."""
    rows, book = rows_of(path), openpyxl.load_workbook(path)
    book["links"].row_dimensions[2].hidden = True  # as a filter leaves it
    for number, row in enumerate(rows, 2):
        for name, value in zip(("related", "severity"), decide(row), strict=True):
            book["links"].cell(number, list(row).index(name) + 1, value)
    book.save(path)


@pytest.fixture
def folder(tmp_path):
    log = (*defects("33-11", 1, grade="minor"), *defects("32-41", 12), *defects("29-11", 130))
    return programme(tmp_path / "p", *log)


def test_undecided_defects_count_against_a_task_and_prove_nothing(folder):
    hoses, brakes, lamps = review(load(folder)).tasks
    assert [each.action for each in (hoses, lamps)] == ["refer", "extend"]
    assert hoses.recommended == hoses.current
    assert hoses.case.stake.related.action in ("shorten", "refer")
    assert "If none is related, the task is extended" in hoses.reason
    assert (brakes.action, brakes.case.stake.related.action) == ("keep", "extend")
    assert "not at all with more than 4 undecided" in brakes.reason
    assert brakes.shortfall is None
    assert (lamps.case.stake, lamps.case.evidence.quality.minor_faults) == (None, 1)


@pytest.mark.parametrize("aircraft", [14, 50])
def test_a_few_undecided_defects_allow_only_what_every_choice_does(aircraft, tmp_path):
    fleet, log = Fleet(aircraft), defects("29-11", 3)
    intervals = []
    for choice in range(8):
        named = [
            row.replace(",29-11,", f",{HOSES},") for n, row in enumerate(log) if choice >> n & 1
        ]
        folder = programme(tmp_path, *named, tasks=[HOSES], fleet=fleet)
        edit(folder / "events.csv", ",ata,", ",task,")
        intervals.append(review(load(folder)).tasks[0].recommended.terms[0].amount)
    (decided,) = review(load(programme(tmp_path, *log, tasks=[HOSES], fleet=fleet))).tasks
    assert decided.case.stake.related.action == "extend"
    assert decided.recommended.terms[0].amount == min(intervals) < max(intervals)


def test_a_part_of_the_programme_gets_the_same_answer(folder):
    whole = review(load(folder))
    for task in (HOSES, BRAKES):
        assert (
            review(load(folder), tasks=[task]).task(task).fingerprint
            == whole.task(task).fingerprint
        )


def test_the_dossier_publishes_the_lives_that_the_answer_rests_on(folder, mxrules, tmp_path):
    mxrules("build", folder, "--out", tmp_path / "out", "--format", "md")
    pages = {p.stem: p.read_text("utf-8") for p in (tmp_path / "out").rglob("*.md")}
    assert "130, not among the faults here" in pages[HOSES]
    assert "1, counted here" in pages[LAMPS]
    cited = {p.name[:6] for p in (tmp_path / "out").rglob("*.csv") if "events.csv" in p.read_text()}
    assert LAMPS in cited
    assert HOSES not in cited


def test_undecided_defects_change_no_tasks_type(tmp_path):
    early = [
        f"A{n % 30:02},{AS_OF - timedelta(999 - 100 * (n // 30) - n % 7)},29,R{n},,major"
        for n in range(20)
    ]
    folder = programme(tmp_path, *early, tasks=[HOSES], type="RST", answers={"inspection": True})
    (decided,) = review(load(folder)).tasks
    assert decided.case.stake.related.action == "change_type"
    assert (decided.action, decided.new_type) == ("keep", None)


def test_undecided_defects_hold_a_task_with_ready_made_tables(tmp_path):
    for log, action in (((), "extend"), (defects("29", 1), "keep")):
        folder = programme(tmp_path, *log, tasks=[HOSES], evidence=with_tables()["evidence"])
        for name in ("minor.csv", "major.csv"):
            (folder / name).write_text(CLEAN)
        assert review(load(folder)).tasks[0].action == action


def test_the_workbook_puts_first_what_decides_a_recommendation(folder, mxrules):
    said = mxrules("link", folder).stdout
    assert "143 candidates of 3 tasks. Deciding a recommendation: 142, of 2 tasks" in said
    rows = rows_of(folder / "links.xlsx")
    assert [row["task"] for row in rows] == [HOSES] * 130 + [BRAKES] * 12 + [LAMPS]
    assert (rows[0]["task title"], rows[0]["text"]) == (f"Inspect {HOSES}", "Simulated defect")
    lists = openpyxl.load_workbook(folder / "links.xlsx")["links"].data_validations.dataValidation
    assert [(str(each.sqref), each.formula1) for each in lists] == [
        ("D2:D144", '"yes,no"'),
        ("E2:E144", '"minor,major"'),
    ]
    mxrules("link", folder, "--most", 140)
    assert rows_of(folder / "links.xlsx") == rows[:140]


def test_a_filled_workbook_settles_the_tasks_and_survives_a_new_export(folder, mxrules):
    book = folder / "links.xlsx"
    mxrules("link", folder)
    answers = {HOSES: ("no", None), BRAKES: ("yes", "minor"), LAMPS: (None, None)}
    fill(book, lambda row: answers[row["task"]])
    said = mxrules("link", folder, "--read", book).stdout
    assert "142 new decisions" in said
    assert "1 candidate of 1 task. Deciding a recommendation: 0" in said
    table = (folder / "records/links.csv").read_bytes()
    assert "0 new decisions" in mxrules("link", folder, "--read", book).stdout
    assert (folder / "records/links.csv").read_bytes() == table

    _, *log = (folder / "events.csv").read_text().splitlines()
    again = [HEADER, "A00,2024-12-30,29-11,NEW,Leak,minor", *log[::-1], ""]
    (folder / "events.csv").write_text("\n".join(again).replace("Simulated", "Reworded"))
    hoses, brakes, _ = review(load(folder)).tasks
    assert (hoses.action, hoses.case.evidence.quality.undecided) == ("extend", 1)
    assert (brakes.case.evidence.quality.minor_faults, brakes.facts["evidence.major_faults"]) == (
        12,
        0,
    )


def test_a_later_decision_takes_the_place_of_an_earlier_one(tmp_path, mxrules):
    folder = programme(tmp_path, *defects("29", 1))
    mxrules("link", folder)
    for answer, events in (("no", 0), ("yes", 1)):
        fill(folder / "links.xlsx", lambda _, answer=answer: (answer, None))
        assert (
            "No candidate is left"
            in mxrules("link", folder, "--read", folder / "links.xlsx").stdout
        )
        assert load(folder).records.events.height == events


@pytest.mark.parametrize("text", ["=1+1", "'-5 °C 液压", '"<r>a</r>\n@b"', "a \x07", "?"])
def test_a_defects_text_stays_text_and_still_names_it(tmp_path, mxrules, text):
    folder = programme(tmp_path, f"A01,2024-01-03,05-21,,{text},minor", tasks=["05-100"])
    mxrules("link", folder)
    sheet = openpyxl.load_workbook(folder / "links.xlsx")["links"]
    assert {cell.data_type for cell in sheet[2] if cell.value} == {"s"}
    fill(folder / "links.xlsx", lambda _: ("no", None))
    assert "No candidate is left" in mxrules("link", folder, "--read", folder / "links.xlsx").stdout
    assert ",=" not in (folder / "records/links.csv").read_text("utf-8")


def test_nothing_of_the_committees_is_overwritten(folder, mxrules):
    book = folder / "links.xlsx"
    mxrules("link", folder)
    fill(book, lambda _: ("no", None))
    assert "decisions that would be lost" in mxrules("link", folder, status=2).stderr
    openpyxl.Workbook().save(other := folder / "other.xlsx")
    assert "is there already" in mxrules("link", folder, "--out", other, status=2).stderr
    edit(folder / "records/links.csv", ",note", ",note,decided by")
    assert "a form of its own" in mxrules("link", folder, "--read", book, status=2).stderr


def test_a_wrong_cell_is_refused_with_its_place(folder, mxrules):
    mxrules("link", folder)
    fill(folder / "links.xlsx", lambda row: ("perhaps" if row["task"] == LAMPS else "no", None))
    refusal = mxrules("link", folder, "--read", folder / "links.xlsx", status=2).stderr
    assert "[links]:144:4: `related` is `perhaps`, not yes or no" in refusal
    assert len(load(folder).records.undecided) == 3


def test_with_nothing_to_link_nothing_is_written(tmp_path, mxrules):
    before = set(programme(tmp_path).iterdir())
    assert "No candidate" in mxrules("link", tmp_path).stdout
    assert set(tmp_path.iterdir()) == before
    assert "no records to link" in mxrules("link", write(tmp_path / "bare"), status=2).stderr
