import pytest
from openpyxl import load_workbook

PROGRAM = """\
format: 1
name: Test programme
revision: "07"
as_of: 2024-12-31
simulated: yes
tasks:
  - {id: "0010", type: OPC, category: 9, interval: 3000 FC or 24 MO}
  - {id: "1e5", type: GVI, category: 6, interval: 7.5 YR}
"""


@pytest.fixture
def workbook_of(mxrules, tmp_path):
    def build(folder):
        mxrules("build", folder, "--out", tmp_path / "out", "--format", "xlsx")
        return load_workbook(tmp_path / "out/tasks.xlsx")

    return build


@pytest.fixture
def book(workbook_of, tmp_path):
    (tmp_path / "program.yaml").write_text(PROGRAM)
    return workbook_of(tmp_path)


def tasks(book):
    header, *rows = book["Tasks"].values
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_the_committees_interval_stands_beside_the_recommended_one(workbook_of, example):
    (row,) = tasks(workbook_of(example("b737-aileron")))
    names = ("Today", "Recommended", "Decided")
    assert [row[name] for name in names] == ["8,000 FH", "20,800 FH", "16,000 FH"]
    assert [row[f"{name} FH"] for name in names] == [8000, 20800, 16000]
    assert (row["Decided action"], row["Disposition"], row["Route"]) == ("extend", "set", "board")
    assert (row["Type"], row["Category"], row["Simulated"]) == ("GVI", 6, "no")
    assert row["Answer"].startswith("Extend from 8,000 to 20,800 FH")


def test_ids_that_look_like_numbers_stay_text(book):
    assert [row["Task"] for row in tasks(book)] == ["0010", "1e5"]


def test_each_unit_has_its_own_column_and_none_is_converted(book):
    units = ("FH", "FC", "DY", "MO", "YR")
    decided = [[row[f"Decided {unit}"] for unit in units] for row in tasks(book)]
    assert decided == [[None, 3000, None, 24, None], [None, None, None, None, 7.5]]


def test_the_header_is_frozen_and_the_filter_covers_the_table(book):
    sheet = book["Tasks"]
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("B2", sheet.dimensions)


def test_a_sheet_says_what_the_table_is_and_that_it_is_not_approved(book):
    about = dict(book["About"].values)
    assert (about["Programme"], about["Revision"]) == ("Test programme", "07")
    assert about["Simulated data"] == "yes"
    assert "not approved without" in about["Approval"]
