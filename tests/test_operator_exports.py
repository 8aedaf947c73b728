"""The example of an airline's workbooks is its generator's, and does what its README invites."""

import io
import shutil

import openpyxl
import pytest

import mxrules as api
from benchmarks import make_operator_exports as generator
from benchmarks.make_operator_exports import FOLDER, LEFT_UNDECIDED
from mxrules.report.answer import answer
from tests.programmes import edit
from tests.test_docs import blocks, edits_in
from tools.generate import CHECKOUT

PIPES = "291100-01-1"


@pytest.fixture(scope="module")
def finished():
    return api.review(api.load(FOLDER))


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(FOLDER, tmp_path / "copy")


def answers(review):
    return {each.task.id: (each.action, each.recommended) for each in review.tasks}


def cells(content):
    book = openpyxl.load_workbook(io.BytesIO(content))
    return {sheet.title: (list(sheet.values), str(sheet.merged_cells)) for sheet in book}


def test_the_files_are_the_generators_and_each_sheet_says_that_it_is_simulated():
    made = generator.files()
    assert made == generator.files()
    assert made.pop("records/links.csv") == (FOLDER / "records/links.csv").read_bytes()
    for name, content in made.items():
        sheets = cells((FOLDER / name).read_bytes())
        assert sheets == cells(content)
        assert all("SIMULATED" in rows[0][0] for rows, _ in sheets.values())


def test_the_dossier_counts_each_defect_of_the_log_once_whether_linked_or_not(folder, finished):
    edit(folder / "program.yaml", "  links: records/links.csv\n", "")
    assert api.review(api.load(folder)).fleet.event_rows == finished.fleet.event_rows > 40


def test_a_first_dossier_takes_init_five_lines_of_editing_and_build(tmp_path, mxrules, finished):
    fleet, books = tmp_path / "fleet", sorted(FOLDER.glob("records/*.xlsx"))
    mxrules("init", fleet, "--tasks", FOLDER / "tasks.xlsx", "--records", *books)
    (diff,) = (text for kind, text in blocks(CHECKOUT / "docs/tutorial.md") if kind == "diff")
    name, edits = edits_in(diff)
    assert sum(max(new.count("\n"), 1) for _, new in edits) <= 5
    for old, new in edits:
        edit(fleet / name, old, new)
    mxrules("build", fleet, "--out", tmp_path / "dossier")
    assert "Simulated data" in (tmp_path / "dossier/index.html").read_text("utf-8")

    first = api.review(api.load(fleet))
    assert not first.program.doubts
    assert 0 < first.actions[api.Action.EXTEND] < finished.actions[api.Action.EXTEND]
    mxrules("link", fleet, "--read", FOLDER / "records/links.csv")
    assert answers(api.review(api.load(fleet))) == answers(finished)


def test_no_row_is_in_doubt_or_missing(finished):
    assert not finished.program.doubts
    assert not any(each.case.evidence.quality.missing for each in finished.tasks)


def test_the_aircraft_that_is_still_stored_saves_no_work(finished):
    flying = finished.effect.flying
    assert (flying.aircraft, flying.stored, "SIM-06" in flying.tails) == (23, 1, False)


def test_deciding_the_last_defects_lets_their_task_extend(folder, mxrules, finished):
    assert set(finished.program.records.undecided) == {LEFT_UNDECIDED}
    mxrules("link", folder)
    book = openpyxl.load_workbook(folder / "links.xlsx")
    header, *rows = book["links"].iter_rows()
    at = {cell.value: cell.column - 1 for cell in header}
    for row in rows:
        row[at["related"]].value = "no" if "lamp" in row[at["text"]].value else "yes"
    assert {row[at["related"]].value for row in rows} == {"yes", "no"}
    book.save(folder / "links.xlsx")
    mxrules("link", folder, "--read", folder / "links.xlsx")
    task = api.review(api.load(folder)).task(LEFT_UNDECIDED)
    assert (task.action, str(task.recommended)) == ("extend", "5,250 FH")


def test_the_coastal_group_blocks_an_extension_until_the_task_is_split(folder, finished):
    assert "in the group “coastal” binds" in answer(finished.task(PIPES))
    book = openpyxl.load_workbook(folder / "tasks.xlsx")
    sheet = book["Systems"]
    sheet["J3"] = "SPLIT FROM"
    (row,) = (row for row in sheet.iter_rows() if row[0].value == PIPES)
    shared = [cell.value for cell in row[1:8]]
    sheet.delete_rows(row[0].row)
    sheet.append(["291100-01-2", *shared, "coastal", PIPES])
    sheet.append(["291100-01-3", *shared, "inland", PIPES])
    book.save(folder / "tasks.xlsx")
    review = api.review(api.load(folder))
    parts = [review.task(f"291100-01-{number}") for number in (2, 3)]
    assert not review.program.doubts
    assert [(p.action, str(p.recommended)) for p in parts] == [
        ("keep", "3,000 FH"),
        ("extend", "3,750 FH"),
    ]
