"""A release writes into a list as a manufacturer exports it, or asks for another format."""

import io
import json
import zipfile

import openpyxl
import pytest

import mxrules as api
from tests.revision.helpers import EVIDENCE, decide, edit, programme, read_json, snapshot
from tests.workbooks import as_workbook


def edits(approved, folder):
    return read_json(approved(folder, roles=(), name="next") / "results.json")["edits"]


@pytest.mark.parametrize(
    ("column", "cell", "interval", "written"),
    [
        ("interval", "T: 12 YE I: 6 YE", "4 YR", "T: 12 YE I: 4 YR"),
        ("interval", "I: 6000 FH\nT: 9000 FH", "4000 FH", "I: 4000 FH\nT: 9000 FH"),
        ("interval", "2000 FH NOTE", "1000 FH", "1000 FH NOTE"),
        ("interval", "6000 FH or ENG CNG", "4000 FH", "4000 FH or ENG CNG"),
        ("interval", "6000 FH\n24 MO", "4000 FH or 24 MO", "4000 FH or 24 MO"),
        ("FH", "2000 FH NOTE 1", "1000 FH", "1000 FH NOTE 1"),
    ],
)
def test_a_cell_keeps_its_threshold_and_its_note(
    mxrules, approved, release, tmp_path, column, cell, interval, written
):
    table = f'id,type,category,{column}\nA,GVI,6,"{{}}"\n'
    folder = programme(tmp_path / "p", "tasks: t.csv\n", t_csv=table.format(cell))
    decide(mxrules, folder, "A", "--set", interval)
    release(folder, approved(folder))
    assert sorted((folder / "t.csv").read_text()) == sorted(table.format(written))
    assert written in (folder / "t.csv").read_text()
    assert edits(approved, folder) == []
    assert api.load(folder).history.vouches


def test_a_meter_is_kept_on_record(mxrules, approved, release, tmp_path):
    table = "id,type,category,interval\nA,GVI,8,500 AH or 24 MO\n"
    folder = programme(tmp_path / "p", "tasks: t.csv\n", t_csv=table)
    release(folder, approved(folder, roles=["board"], name="1"))
    edit(folder / "t.csv", "500 AH", "900 AH")
    release(folder, approved(folder, roles=["board"], name="2"), status=1)
    release(folder, approved(folder, name="2"))
    (step,) = api.load(folder).history.steps("A")
    assert (step.change.action, step.change.before.as_json()["AH"]) == ("extend", 500)
    assert edits(approved, folder) == []


def test_two_rows_of_headers_on_a_sheet_for_each_programme(mxrules, approved, release, tmp_path):
    header = (
        ["TASK NUMBER", "TYPE", "CAT", "INTERVAL", None],
        [None, None, None, "THRES.", "REPEAT"],
    )
    sheets = {
        name: [*header, [task, "GVI", 6, "9000 FH", "8000 FH"]]
        for name, task in (("Systems", "A"), ("Zonal", "Z"), ("Structures", "S"))
    }
    folder = programme(tmp_path / "p", "tasks: t.xlsx\n", t_xlsx=as_workbook(["D1:E1"], **sheets))
    decide(mxrules, folder, "A", "--set", "7000 FH")
    decide(mxrules, folder, "Z", "--set", "6000 FH")
    release(folder, approved(folder))
    assert [(s["D3"].value, s["E3"].value) for s in openpyxl.load_workbook(folder / "t.xlsx")] == [
        ("9000 FH", f"{hours} FH") for hours in (7000, 6000, 8000)
    ]


def test_an_open_document_list_asks_for_another_format(approved, release, tmp_path):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = "".join(
        f"<table:table-row>{''.join(map(cell.format, row))}</table:table-row>"
        for row in (["id", "type", "category", "interval"], ["A", "GVI", "6", "8000 FH"])
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Tasks">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    folder = programme(tmp_path / "p", "tasks: t.ods\n", t_ods=data.getvalue())
    before = snapshot(folder)
    assert "save it as .xlsx or CSV" in release(folder, approved(folder), status=2).output
    assert snapshot(folder) == before


@pytest.mark.parametrize(
    ("old", "new"),
    [("20000 FC NOTE", "7000 FC NOTE"), ("9 FC then 5 FC", "9 FC then 7 FC"), ("Line", "Base")],
)
def test_diff_shows_an_edit_of_any_cell(mxrules, tmp_path, old, new):
    table = "id,type,interval,Planner\nA,DET,20000 FC NOTE,Line\nB,DET,9 FC then 5 FC,Hangar\n"
    sides = [programme(tmp_path / side, "tasks: t.csv\n", t_csv=table) for side in "ab"]
    edit(sides[1] / "t.csv", old, new)
    (found,) = json.loads(mxrules("diff", *sides, "--json").stdout)["task_edits"]
    assert found["new"].replace(",", "") in new


ESCALATING = "checks: {A: 800 FH, C: 8000 FH}\nescalate: {A: 1000 FH}\n"


def test_a_check_moves_and_every_multiple_of_it_means_what_was_approved(
    mxrules, approved, release, tmp_path
):
    table = """\
id,type,category,interval,source,cap,sample interval
MOVES,GVI,6,T: 4A I: 1A,MRB,3A,2A
BARE,GVI,6,A,MRB,,
STAYS,FNC,8,2A,CMR*,,
OTHER,FNC,8,1C,CMR*,,
"""
    folder = programme(
        tmp_path / "p",
        f"{ESCALATING}tasks:\n- t.csv\n"
        "- {id: Y, type: FNC, category: 8, source: AD, interval: 1A, model: {pf_interval: 9A}}\n"
        f"- {{id: X, type: GVI, category: 6, interval: 1A, evidence: &e {EVIDENCE}}}\n"
        "details: [{id: MOVES, evidence: *e}, {id: BARE, evidence: *e}]\n",
        t_csv=table,
    )
    for task in ("MOVES", "BARE", "X"):
        decide(mxrules, folder, task, "--set", "1000 FH")
    decide(mxrules, folder, "STAYS", "--reject")
    out = approved(folder, formats="md,json")
    assert "A check" in (out / "index.md").read_text().partition("Revision:")[0]
    assert "The A check: 800 FH → 1,000 FH" in release(folder, out).output
    assert (folder / "t.csv").read_text().splitlines()[1:] == [
        "MOVES,GVI,6,T: 3200 FH I: 1A,MRB,2400 FH,1600 FH",
        "BARE,GVI,6,A,MRB,,",
        "STAYS,FNC,8,1600 FH,CMR*,,",
        "OTHER,FNC,8,1C,CMR*,,",
    ]
    written = (folder / "program.yaml").read_text()
    assert "checks: {A: 1000 FH, C: 8000 FH}\ntasks:" in written
    assert "interval: 800 FH, model: {pf_interval: 7200 FH}" in written
    assert "interval: 1A, evidence" in written
    (moved,) = api.load(folder).history.revisions[0].checks
    assert (moved.name, str(moved.before), str(moved.after)) == ("A", "800 FH", "1,000 FH")
    assert edits(approved, folder) == []


def test_a_check_in_a_column_of_units_is_pinned_too(mxrules, approved, release, tmp_path):
    table = "id,type,category,interval,unit,source\nA,FNC,8,2,A,CMR*\n"
    folder = programme(tmp_path / "p", f"{ESCALATING}tasks: t.csv\n", t_csv=table)
    decide(mxrules, folder, "A", "--reject")
    release(folder, approved(folder))
    assert str(api.load(folder).tasks[0].current) == "1,600 FH"
