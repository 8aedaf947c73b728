import io
import zipfile

import openpyxl
import pytest
import xlsxwriter

from mxrules.model.quantities import parse_interval
from mxrules.reviewing.loading import load_program
from mxrules.revision.release.editing.interval_cells import interval_cells
from tests.revision.helpers import EVIDENCE, NOT_SIGNIFICANT, decide, programme, snapshot

DETAILS = f"details:\n- {{id: A, evidence: {EVIDENCE}}}\n- {{id: C, answers: {NOT_SIGNIFICANT}}}\n"
"""A is extended from 8,000 to 24,000 FH, and C is cancelled."""


@pytest.fixture
def released(approved, release, tmp_path):
    def run(name, content, settings="", status=0):
        text = f"tasks: {{file: {name}{settings}}}\n{DETAILS}"
        folder = programme(tmp_path / "p", text, **{name: content})
        before = snapshot(folder)
        said = release(folder, approved(folder, roles=["board"]), status=status).output
        if status:
            assert snapshot(folder) == before
            return said
        assert [task.id for task in load_program(folder).tasks] == ["A", "B"]
        return (folder / name).read_bytes()

    return run


@pytest.mark.parametrize(
    ("encoding", "separator", "newline", "settings"),
    [
        ("utf-8", ",", "\n", ""),
        ("utf-8-sig", ";", "\r\n", ""),
        ("utf-16", "\t", "\r\n", ""),
        ("cp1252", ";", "\r", ", encoding: cp1252"),
    ],
)
def test_a_text_table_keeps_every_other_byte(released, encoding, separator, newline, settings):
    def table(*rows):
        lines = ["Révision list", "", "Task No|Title|Type|Cat|Interval|Duplicate of", *rows]
        return "\n".join(lines).replace("|", separator).replace("\n", newline).encode(encoding)

    before = table(
        'A|"Door| ""aft""\nhinge"|GV|6| "8,000 FH"|',
        'C|"two\nlines"|DI||800 FH|',
        'B|5" é|GV|6|9 FH|C',
    )
    after = table('A|"Door| ""aft""\nhinge"|GV|6| "24000 FH"|', 'B|5" é|GV|6|9 FH|')
    assert released("tasks.csv", before, settings) == after


def test_a_new_type_is_written_in_the_tables_own_code(approved, release, tmp_path):
    folder = programme(
        tmp_path / "p",
        "tasks: {file: t.csv, values: {type: {Overhaul: RST, Look: DET}}}\n"
        "details: [{id: A, answers: {effective: no, servicing: no, inspection: yes}}]\n",
        t_csv="id,type,category,interval\nA,Overhaul,6,800 FH\n",
    )
    release(folder, approved(folder, roles=["board"]))
    assert (folder / "t.csv").read_text().endswith("A,Look,6,800 FH\n")


@pytest.mark.parametrize(
    ("old", "interval", "new"),
    [
        ({"": "10A"}, "9000 FH or 1.1250 YR", {"": "9000 FH or 1.1250 YR"}),
        (
            {"_hours": "800", "_cycles": "", "_months": "6"},
            "900 FH",
            {"_hours": "900", "_months": ""},
        ),
        ({"_hours": "800", "_cycles": "0"}, "800 FH or 50 FC", {"_cycles": "50"}),
        ({"_hours": "800:00"}, "900 FH", {"_hours": "900 FH"}),
        ({"_calendar": "6", "_unit": "MT"}, "9 MO", {"_calendar": "9"}),
        ({"_calendar": "1", "_unit": "YE"}, "18 MO", {"_calendar": "18", "_unit": "MO"}),
        ({"_years": "1", "_months": ""}, "18 MO", {"_years": "", "_months": "18"}),
        ({"_years": "1"}, "18 MO", {"_years": "18 MO"}),
        ({"": "800", "_unit": "FH"}, "900 FH", {"": "900"}),
        ({"": "800", "_unit": "FH"}, "900 FH or 6 MO", {"": "900 FH or 6 MO"}),
        ({"": "800 FH", "_hours": "800"}, "900 FH", {"": "900 FH", "_hours": "900"}),
    ],
)
def test_an_interval_goes_into_the_columns_that_the_list_has(old, interval, new):
    def named(cells):
        return {f"interval{name}": text for name, text in cells.items()}

    written = interval_cells(parse_interval(interval), named(old))
    assert written == named(new)


def workbook(change=None):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet, bold = book.add_worksheet("Tasks"), book.add_format({"bold": True})
        sheet.write_row(0, 0, ["id", "type", "category", "FH", "Man hours", "Planner"])
        sheet.write_row(1, 0, ["A", "GVI", 6, 8000], bold)
        sheet.write_formula("E2", "=D2/8000", value=1)
        sheet.write_row(2, 0, ["C", "DET", None, 800, 2, "Old"])
        sheet.write_row(3, 0, ["B", "GVI", 6, 900])
        sheet.write_comment("A2", "A note")
        chart = book.add_chart({"type": "bar"})
        chart.add_series({"values": "=Tasks!$D$2:$D$4"})
        book.add_worksheet("Chart").insert_chart("A1", chart)
        if change:
            change(sheet)
    return data.getvalue()


def test_a_workbook_changes_in_one_sheets_cells_only(released):
    def parts(data):
        archive = zipfile.ZipFile(io.BytesIO(data))
        return [(name, archive.read(name)) for name in archive.namelist()]

    before = workbook()
    after = released("tasks.xlsx", before, ", unused: [Planner]")
    differing = [old[0] for old, new in zip(parts(before), parts(after), strict=True) if old != new]
    assert differing == ["xl/worksheets/sheet1.xml"]
    sheet = openpyxl.load_workbook(io.BytesIO(after))["Tasks"]
    assert [list(row) for row in sheet.values][1:] == [
        ["A", "GVI", 6, 24000, "=D2/8000", None],
        [None] * 6,
        ["B", "GVI", 6, 900, None, None],
    ]
    assert sheet["D2"].font.bold


@pytest.mark.parametrize("name", ["tasks.csv", "tasks.xlsx"])
def test_split_columns_gain_and_lose_cells(mxrules, approved, release, tmp_path, name):
    rows = [["id", "type", "category", "FH", "FC", "Calendar", "Unit", "title"]]
    rows.append(["A", "GVI", "6", "8000", None, "2", "YE", "Look"])
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(data)
    text = "".join(";".join(cell or "" for cell in row) + "\n" for row in rows)
    content = {name: text if name.endswith("csv") else data.getvalue()}
    folder = programme(tmp_path / "p", f"tasks: {name}\n", **content)
    decide(mxrules, folder, "A", "--set", "7000 FH or 3000 FC or 18 MO")
    release(folder, approved(folder, roles=["board"]))
    if name.endswith("csv"):
        written = (folder / name).read_text().splitlines()[1].split(";")
    else:
        written = [str(cell.value) for cell in openpyxl.load_workbook(folder / name).active[2]]
    assert written == ["A", "GVI", "6", "7000", "3000", "18", "MO", "Look"]


def test_text_goes_into_a_workbook_as_text(released):
    before = workbook(
        lambda sheet: (sheet.write("D1", "Interval"), sheet.write_column(1, 3, ["8000 FH"] * 3))
    )
    sheet = openpyxl.load_workbook(io.BytesIO(released("tasks.xlsx", before)))["Tasks"]
    assert (sheet["D2"].value, sheet["D4"].value) == ("24000 FH", "8000 FH")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda sheet: sheet.write_formula("D2", "=10*800", value=8000), "a formula gives it"),
        (lambda sheet: sheet.write_formula("D4", "=$D$2", value=8000), "D4 follows a cell"),
        (lambda sheet: sheet.merge_range("D2:D3", 8000), "merged with another row's"),
    ],
)
def test_a_cell_that_cannot_be_edited_safely_stops_the_release(released, change, message):
    assert message in released("tasks.xlsx", workbook(change), status=2)


def test_an_edit_that_would_be_read_back_otherwise_stops_the_release(released, monkeypatch):
    wrong = {"interval": "48000 FH"}
    monkeypatch.setattr(
        "mxrules.revision.release.editing.task_lists.interval_cells", lambda *_: wrong
    )
    table = "id,type,category,interval\nA,GVI,6,8000 FH\nB,GVI,6,9 FH\nC,DET,,9 FH\n"
    assert "48,000 FH as its `interval`, and not 24,000" in released("t.csv", table, status=2)
