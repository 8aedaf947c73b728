"""No formula carries a released interval on to a task that nobody signed for."""

import io
import zipfile

import pytest
import xlsxwriter

from tests.revision.helpers import EVIDENCE, programme, snapshot


def workbook(cell, formula, value=8000, replacing=None):
    """A is extended from 8,000 FH, in D2. M is a mandate. Column G lies outside the list."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet, other = book.add_worksheet("Tasks"), book.add_worksheet("The plan's")
        rows = [["A", "GVI", 6, 8000, "MRB"], ["M", "FNC", 8, 8000, "CMR*"]]
        rows.append(["N", "FNC", 8, 8000, "CMR*"])
        headers = [{"header": name} for name in ("id", "type", "category", "FH", "source")]
        sheet.add_table("A1:E4", {"name": "List", "columns": headers, "data": rows})
        sheet.write_row("F1", ["Man hours", "Helper"])
        sheet.write_formula("G3", "=D2", value=8000)
        book.define_name("Usual", "=Tasks!$D$2")
        other.write_formula("A1", "=Tasks!D2", value=8000)
        other.write_row("B1", [800, "=B1*10"])
        other.write_row("A3", ["id", "type", "category", "FH", "source"])
        other.write_row("A4", ["Z", "FNC", 8, 8000, "CMR*"])
        target = other if cell.startswith("!") else sheet
        target.write_formula(cell.lstrip("!"), formula, value=value)
    written = io.BytesIO()
    with zipfile.ZipFile(data) as parts, zipfile.ZipFile(written, "w") as copy:
        for name in parts.namelist():
            content = parts.read(name)
            for old, new in replacing or ():
                content = content.replace(old, new)
            copy.writestr(name, content)
    return written.getvalue()


@pytest.fixture
def released(approved, release, tmp_path):
    def run(content, status):
        text = "tasks:\n- {file: t.xlsx, sheet: Tasks, unused: [Helper]}\n"
        text += f"- {{file: t.xlsx, sheet: The plan's}}\ndetails: [{{id: A, evidence: {EVIDENCE}}}]"
        folder = programme(tmp_path / "p", text, t_xlsx=content)
        before = snapshot(folder)
        said = release(folder, approved(folder, roles=["board"]), status=status).output
        assert (snapshot(folder) == before) == bool(status)
        return said

    return run


@pytest.mark.parametrize(
    ("cell", "formula", "why"),
    [
        ("D3", "=Usual", "uses `Usual`"),
        ("D3", "=G3", "follows a cell that must change"),
        ("D3", "=INDEX(List[FH],1)", "uses `List[FH]`"),
        ("D3", "='The plan''s'!A1", "follows a cell that must change"),
        ("!D4", "=tasks!d2", "follows a cell that must change"),
        ("D3", '=INDIRECT("D2")', "uses `INDIRECT`"),
        ("D3", "=OFFSET(D4,-2,0)", "uses `OFFSET`"),
        ("D3", "=[1]Tasks!D2", "can't be followed"),
        ("D3", "=MAX(2:2)", "follows a cell that must change"),
        ("D3", "=MAX(E1:INDEX(C4:C4,1))", "uses `:`"),
        ("D3", "{=MAX(D1:D2)}", "follows a cell that must change"),
    ],
)
def test_an_interval_that_may_follow_an_edited_cell_stops_the_release(released, cell, formula, why):
    assert why in released(workbook(cell, formula), status=2)


@pytest.mark.parametrize(("cell", "value"), [("C3", 8), ("E3", "CMR*")])
def test_so_does_a_category_or_a_source(released, cell, value):
    content = workbook(cell, f'=IF(D2>8000,"6","{value}")', value)
    assert f"the formula in {cell} follows" in released(content, status=2)


def test_a_formula_that_was_filled_along_is_followed_from_each_cell(released):
    filled = [
        (b'<c r="C3"><v>8', b'<c r="C3"><f t="shared" ref="C3:D3" si="0">C2+2</f><v>8'),
        (b"<f>FILLED</f>", b'<f t="shared" si="0"/>'),
    ]
    said = released(workbook("D3", "=FILLED", replacing=filled), status=2)
    assert "the formula in D3 follows" in said
    assert "C3" not in said


@pytest.mark.parametrize(
    ("cell", "formula"),
    [
        ("D3", "=10*800"),
        ("D3", "=ROUND('The plan''s'!$C$1,-2)"),
        ("D3", '=IF(A3="Usual D2",1,D4)'),
        ("F3", "=Usual"),
    ],
)
def test_a_formula_that_is_independent_or_decides_nothing_may_stay(released, cell, formula):
    released(workbook(cell, formula), status=0)
