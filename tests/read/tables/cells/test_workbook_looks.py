"""What a sheet shows is what is read, or the task is held."""

import io
import re
import zipfile
from datetime import date, datetime, timedelta
from pathlib import Path

import pytest
import xlsxwriter

from mxrules.model.tables import TableSource
from mxrules.problems import InputError
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.number_formats import as_formatted
from mxrules.read.tables.tasks.task_table import read_task_table

HEADER = ["id", "interval", "cap", "source", "since", "title"]
RAISED, STRUCK = {"font_script": 1}, {"font_strikeout": True}


def book(*rows, hidden=(), header=HEADER, **options):
    """A cell is a value, a (value, format) pair, or a list of texts and fonts."""
    with xlsxwriter.Workbook(data := io.BytesIO(), options) as made:
        sheet = made.add_worksheet("MPD")
        for number, row in enumerate([header, *rows]):
            sheet.set_row(number, options={"hidden": number in hidden})
            for position, cell in enumerate(row):
                parts = cell if isinstance(cell, list | tuple) else [cell]
                parts = [made.add_format(p) if isinstance(p, dict) else p for p in parts]
                write = sheet.write_rich_string if isinstance(cell, list) else sheet.write
                write(number, position, *parts)
    return data.getvalue()


def rewritten(data, change):
    original, result = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    with zipfile.ZipFile(result, "w") as copy:
        for name in original.namelist():
            ours = name.startswith("xl/") and name.endswith(".xml") and "theme" not in name
            copy.writestr(name, change(original.read(name)) if ours else original.read(name))
    return result.getvalue()


def prefixed(data):
    """As .NET's libraries write a workbook."""
    return rewritten(
        data,
        lambda xml: re.sub(rb"<(/?)(?=\w+[ />])", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x="),
    )


@pytest.fixture(params=["shared", "inline", "prefixed"])
def saved(request):
    def save(*rows, **options):
        data = book(*rows, constant_memory=request.param == "inline", **options)
        return prefixed(data) if request.param == "prefixed" else data

    return save


def read(data):
    return read_task_table(SourceFile("mpd.xlsx", data), TableSource(file="mpd.xlsx"), {})


def test_a_raised_mark_never_joins_a_figure(saved):
    marked = ["1200", RAISED, "1", " FH"]
    rows = read(
        saved(["T1", "900 FH", marked], ["T2", marked], ["T3", "1 YR", "", ["CMR", RAISED, "*"]])
    )
    capped, noted, starred = rows.tasks
    assert (capped.cap, "`1200¹ FH`" in rows.held["T1"][0].message) == (None, True)
    assert (str(noted.interval), noted.interval_note, starred.source) == ("1,200 FH", "¹", "CMR*")


def test_a_mark_on_a_header_is_passed_over(saved):
    (task,) = read(saved(["T1", "1 YR"], header=["id", ["Interval", RAISED, "2"]])).tasks
    assert str(task.interval) == "1 YR"


def test_what_is_struck_out_or_hidden_holds_its_task(saved):
    rows = [["T1", [STRUCK, "8000", " 600 FH"]], [("T2", STRUCK), "1 YR"], ["T3", "1 YR"]]
    listed = read(saved(*rows, ["T4", "1 YR"], hidden=[3]))
    assert {key: problems[0].message for key, problems in listed.held.items()} == {
        "T1": "`interval` is struck out, in whole or in part",
        "T2": "`id` is struck out, in whole or in part",
        "T3": "this row is hidden",
    }
    assert str(listed.tasks[0].interval) == "600 FH"


def test_units_and_zeros_of_a_format_are_read(saved):
    def shown(number, code):
        return number, {"num_format": code}

    first = [shown(10, "000"), shown(8000, '#,##0" FC"'), shown(24, "0\\ \\M\\O")]
    rows = read(saved(first, [shown(1.1, "0.00"), "1 YR"]))
    assert [task.id for task in rows.tasks] == ["010", "1.10"]
    assert (str(rows.tasks[0].interval), str(rows.tasks[0].cap), rows.held) == (
        "8,000 FC",
        "24 MO",
        {},
    )


def test_a_format_outranks_the_unit_of_its_column(saved):
    data = saved(["T1", (900, {"num_format": '0 "FC"'})], header=["id", "FH"])
    assert str(read(data).tasks[0].interval) == "900 FC"


@pytest.mark.parametrize(
    ("number", "code", "shown"),
    [
        *(("27011", "00-000-00", "00-270-11"), ("7.5", '0 "MO"', "7.5 MO"), ("5", "0%", "5")),
        *(("12", 'General" YE";@', "12 YE"), ("3", "[Red]0_)", "3"), ("45000", "yyyy", "45000")),
    ],
)
def test_a_format_adds_to_a_number_and_takes_nothing_from_it(number, code, shown):
    assert as_formatted(number, code) == shown


def test_a_workbook_that_counts_from_1904_gives_its_own_dates(saved):
    day = (datetime(2020, 3, 1), {"num_format": "yyyy-mm-dd"})
    serial = (date(2020, 3, 1) - date(1904, 1, 1)).days
    rows = read(saved(["T1", "1 YR", "", "", day], ["T2", "1 YR", "", "", serial], date_1904=True))
    assert [task.since for task in rows.tasks] == [date(2020, 3, 1)] * 2


def test_a_duration_in_a_1904_workbook_keeps_its_length(saved):
    hours = (timedelta(hours=34567, minutes=45), {"num_format": "[h]:mm"})
    (task,) = read(saved(["T1", hours], header=["id", "man_hours", "FH"], date_1904=True)).tasks
    assert task.man_hours == 34567.75


def test_an_error_or_a_formula_never_computed_is_not_empty_in_prefixed_xml():
    data = book(["T1", "1 YR", ("=NA()", None, "#N/A")], ["T2", "1 YR", ("=B2", None, 77)])
    data = prefixed(rewritten(data, lambda xml: xml.replace(b"<v>77</v>", b"<v/>")))
    assert list(read(data).held) == ["T1", "T2"]


def test_records_that_are_hidden_are_read_and_those_struck_out_are_in_doubt(fleet):
    header = ["tail", "task", "date", "hours", "finding"]
    rows = [["N1", "27-100", "2012-05-13", 7000, "minor"], ["N1", "32-455", "2012-05-13", 7000]]
    rows[1].append(("major", STRUCK))
    records = fleet.read(inspections=book(*rows, header=header, hidden=[1]))
    assert (records.inspections["finding"].to_list(), fleet.held(records)) == ([1], {"32-455"})
    assert any("1 row hidden" in notice.message for notice in records.notices)


def ods(*rows):
    """Each row is the XML of its attributes and cells."""
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "style", "table", "text")
    )
    styles = {"up": 'text-position="super 58%"', "out": 'text-line-through-style="solid"'}
    declared = "".join(
        f'<style:style style:name="{name}"><style:text-properties style:{what}/></style:style>'
        for name, what in styles.items()
    )
    table = "".join(f"<table:table-row {row}</table:table-row>" for row in rows)
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:automatic-styles>{declared}"
            "</office:automatic-styles><office:body><office:spreadsheet>"
            f'<table:table table:name="MPD">{table}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return data.getvalue()


def cells(*texts, given='office:value-type="string"'):
    return "".join(
        f"<table:table-cell {given}><text:p>{t}</text:p></table:table-cell>" for t in texts
    )


def test_an_ods_sheet_is_read_as_it_is_shown():
    number = 'office:value-type="float" office:value="10"'
    rows = read(
        ods(
            f">{cells('id', 'interval', 'cap')}",
            f">{cells('010', '10 MO', given=number)}",
            ">" + cells("T2", "1 YR", '1200<text:span text:style-name="up">1</text:span> FH'),
            ">" + cells("T3", '<text:span text:style-name="out">1 YR</text:span>'),
            f'table:visibility="collapse">{cells("T4", "1 YR")}',
            'table:number-rows-repeated="1048000"><table:table-cell/>',
        )
    )
    assert (rows.tasks[0].id, str(rows.tasks[0].interval)) == ("010", "10 MO")
    assert (list(rows.held), rows.tasks[1].cap) == (["T2", "T3", "T4"], None)


def test_an_ods_cell_repeated_past_the_limit_is_refused():
    with pytest.raises(InputError, match="cells up to the last in use"):
        read(ods(f'table:number-rows-repeated="90000000">{cells("id")}'))


def test_an_xls_sheet_is_read_and_its_limits_are_told():
    rows = read((Path(__file__).parent / "tasks.xls").read_bytes())
    assert [(t.id, str(t.interval), t.since) for t in rows.tasks] == [
        ("010", "8,000 FH", date(2020, 3, 1))
    ]
    assert "only the values of an .xls file" in rows.notices[0].message


def test_a_lowered_mark_joins_no_figure_either(saved):
    low = {"font_script": 2}
    (task,) = read(saved(["T1", ["1200", low, "1", " FH"], "", "", "", ["O", low, "2"]])).tasks
    assert (str(task.interval), task.title) == ("1,200 FH", "O2")
