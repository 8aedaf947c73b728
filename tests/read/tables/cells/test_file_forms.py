"""The ways in which a table is saved, and in which its cells are written."""

import io
import re
import zipfile
from datetime import date, datetime, timedelta

import pytest

from mxrules.read.tables.cells import delimited
from mxrules.read.tables.cells import workbook as workbooks

HEADER = "tail,task,date,hours,cycles,finding\n"
CLEAN = [
    (0, 0, date(2012, 5, 13), 7000, 3500, 0),
    (0, 0, date(2015, 3, 4), 15000, 7500, 1),
    (0, 0, date(2018, 5, 26), 23000.5, 11500, 0),
    (0, 1, date(2014, 7, 20), 8000, 4000, 0),
    (1, 0, date(2012, 5, 13), 7000, 3500, 0),
    (1, 0, date(2015, 3, 4), 15000, 7500, 0),
    (1, 0, date(2018, 5, 26), 23000.5, 11500, 2),
    (2, 1, date(2017, 2, 1), 16000, 8000, 0),
]


def content(records):
    assert not records.bad_rows
    return records.inspections.drop("file", "row").rows()


def quote_all(text):
    return re.sub(r"[^,\n]+", r'"\g<0>"', text)


SAVED = {
    "clean": str,
    "semicolons": lambda text: text.replace(",", ";"),
    "tabs": lambda text: text.replace(",", "\t"),
    "bars": lambda text: text.replace(",", "|"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no last newline": str.rstrip,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "quoted": quote_all,
    "quoted after spaces": lambda text: quote_all(text).replace(",", ", "),
    "titles": lambda text: 'Fleet export\n"Printed, 2024",,\n\n' + text,
    "title with a stray quote": lambda text: '"Export\n' + text,
    "separator line": lambda text: "sep=;\n" + text.replace(",", ";"),
    "empty rows": lambda text: text.replace("\n", "\n\n,,,,,\n"),
    "extra columns": lambda text: "".join(f"x,{line},y\n" for line in text.splitlines()),
    "trailing separators": lambda text: text.replace("none\n", "none,,\n"),
    "several lines": lambda text: text.replace("\n", ',"seen,\n\nand ""signed"""\n'),
    "inch marks": lambda text: text.replace("\n", ',5" panel\n'),
    "remarks left off": lambda text: text.replace("finding", "finding,remarks"),
    "spaces": lambda text: text.replace(",", " ,\u00a0"),
    "lower case": str.lower,
    "upper case": str.upper,
    "guarded ids": lambda text: text.replace("27-100", '="27-100"'),
    "typographic dashes": lambda text: text.replace("27-100", "27\u2011100"),
    "repeated header": lambda text: text.replace("N2,27", HEADER + "N2,27"),
    "totals": lambda text: text + "Total,,,114001,57000,\n",
    "trade headers": lambda text: text.replace(HEADER, "A/C,Task No,Date,TSN,CSN,Finding\n"),
    "other headers": lambda text: text.replace(HEADER, "REG,task no.,DATE (UTC),fh,Cy,RESULT\n"),
    "units": lambda text: text.replace(HEADER, HEADER + ",,yyyy-mm-dd,[h],FC,-\n"),
    "full width": lambda text: text.replace("7", "\uff17").replace("minor", "\uff4dinor."),
    "title like a zlib stream": lambda text: "x^2\n" + text,
    "NIL": lambda text: text.replace("none", "NIL"),
    "No finding": lambda text: text.replace("none", "No  finding"),
}


@pytest.mark.parametrize("form", SAVED)
def test_an_ordinary_file_gives_what_a_clean_one_does(fleet, form):
    assert content(fleet.read(inspections=SAVED[form](fleet.inspections))) == CLEAN


@pytest.mark.parametrize(("encoding", "tail"), [("cp1252", "Zoë"), ("gb18030", "飞机")])
def test_another_encoding_is_asked_for_and_then_read(fleet, encoding, tail):
    aircraft = (fleet.aircraft + f"{tail},2020-01-01,10,5\n").encode(encoding)
    assert re.search(r"(?s)aircraft.csv:4:.*`encoding: cp1252`", fleet.refusal(aircraft=aircraft))
    records = fleet.read(
        f"aircraft: {{file: aircraft.csv, encoding: {encoding}}}", aircraft=aircraft
    )
    assert records.aircraft["tail"].to_list() == ["N1", "N2", tail]


def test_all_trouble_with_whole_files_comes_in_one_run(fleet):
    message = fleet.refusal(
        "aircraft: {file: aircraft.csv, encoding: klingon}\nevents: event.csv",
        inspections=fleet.inspections.replace("finding", "Befund"),
    )
    assert "program.yaml:1:42: `klingon` is not a known encoding" in message
    assert "program.yaml:2:9: there is no file `event.csv`" in message
    assert "inspections.csv:1: there is no `finding` column" in message
    assert "`Befund`" in message


def test_other_headers_and_codes_are_read_through_maps(fleet):
    theirs = fleet.inspections.replace("finding", "Befund").replace("none", "")
    settings = """inspections:
      file: inspections.csv
      columns: {finding: befund}
      values: {finding: {"": none, YES: minor}}"""
    assert content(fleet.read(settings, inspections=theirs.replace("minor", "Yes"))) == CLEAN


@pytest.mark.parametrize(
    ("setting", "expected"),
    [
        ("columns: {findng: finding}", "did you mean `finding`"),
        ("columns: {finding: Result}", "has no header `Result`"),
        ("columns: {hours: hours, cycles: hours}", "both `hours` and `cycles`"),
        ("values: {finding: {X: bad}}", "can't mean `bad`"),
        ("values: {result: {X: none}}", "no column `result`"),
        ("sheet: Cards", "has no sheets"),
    ],
)
def test_a_wrong_setting_is_reported_where_it_is_written(fleet, setting, expected):
    message = fleet.refusal(f"inspections: {{file: inspections.csv, {setting}}}")
    assert message.startswith("program.yaml:1:")
    assert expected in message


def test_two_headers_for_one_column_are_not_chosen_between(fleet):
    text = "tail,task,date,TSN,TAH,finding\nN1,27-100,2012-05-13,7000,70,none\n"
    assert "both `TSN` and `TAH`" in fleet.refusal(inspections=text)


def test_a_header_with_our_name_outranks_an_alias_only_in_our_spelling(fleet):
    text = "tail,Task,Task No,date,hours,finding\nN1,27-100,Flaps,2012-05-13,7000,none\n"
    assert "both `Task` and `Task No`" in fleet.refusal(inspections=text)
    assert fleet.read(inspections=text.replace("Task,", "task,")).inspections.height == 1


def test_rows_sorted_above_the_header_are_not_taken_for_titles(fleet):
    text = "N1,27-100,2011-01-01,3000,1500,major\n" + fleet.inspections
    assert "inspections.csv:1: this looks like a row" in fleet.refusal(inspections=text)


def test_line_numbers_count_titles_blank_rows_and_lines_within_cells(fleet):
    text = (
        'Export\n\ntail,task,date,hours,finding,"re\nmark"\n'
        'N1,27-100,2012-05-13,7000,none,"a\n\nb"\n\nN1,27-100,2013-05-13,many,none,\n'
    )
    records = fleet.read(inspections=text)
    assert records.inspections["row"].to_list() == [5]
    assert str(records.bad_rows[0].problem).startswith("inspections.csv:9:4: `hours` is `many`")


@pytest.mark.parametrize(
    ("written", "hours"),
    [
        ("34567:45", 34567.75),
        ("34,567:45:00", 34567.75),
        ("12,345.5", 12345.5),
        ("12 345,5", 12345.5),
        ("12\u00a0345,5", 12345.5),
        ("12.345,5", 12345.5),
        ("12'345.5", 12345.5),
        ("12,345", 12345),
    ],
)
def test_hours_are_read_as_people_write_them(fleet, written, hours):
    records = fleet.read(inspections=f'{HEADER}N1,27-100,2020-01-01,"{written}",1,none\n')
    assert records.inspections["hours"].to_list() == [hours]


@pytest.mark.parametrize("written", ["1,23,4", "12:75", "inf", "1e999", "-5", "7 h 5", "#REF!"])
def test_a_cell_that_is_no_count_of_hours_holds_its_task(fleet, written):
    records = fleet.read(inspections=f'{HEADER}N1,27-100,2020-01-01,"{written}",1,none\n')
    assert (fleet.held(records), records.inspections.height) == ({"27-100"}, 0)


def test_a_mark_that_may_group_thousands_is_settled_by_the_file_or_asked_for(fleet):
    text = HEADER.replace(",", ";") + "N1;27-100;2020-01-01;12.345;6.100;none\n"
    assert re.search(r"(?s)inspections.csv:2:4:.*`decimal: comma`", fleet.refusal(inspections=text))
    declared = fleet.read("inspections: {file: inspections.csv, decimal: comma}", inspections=text)
    shown = fleet.read(inspections=text + "N1;27-100;2021-01-01;13.000,5;7.000;none\n")
    for records in (declared, shown):
        assert records.inspections.select("hours", "cycles").row(0) == (12345, 6100)


def test_one_slip_does_not_turn_a_column_of_thousands_into_decimals(fleet):
    rows = "".join(f'N1,27-100,201{i}-01-01,"1{i},345",,none\n' for i in range(1, 9))
    text = HEADER + rows + 'N2,27-100,2019-01-01,"123,4",,none\n'
    assert "may mark thousands or decimals" in fleet.refusal(inspections=text)


def dated(*days):
    return HEADER + "".join(f'N1,27-100,"{day}",,,none\n' for day in days)


@pytest.mark.parametrize(
    "written",
    [
        *("2018-05-26", "2018-05-26 00:00:00", "2018-05-26T13:05:00Z", "2018/5/26", "20180526"),
        *("26.05.2018", "26/05/18", "5/26/2018 1:05 PM", "26-MAY-18", "26May2018", "May 26, 2018"),
        *("43246", "2018年5月26日"),
    ],
)
def test_dates_are_read_as_people_write_them(fleet, written):
    records = fleet.read(inspections=dated(written))
    assert records.inspections["date"].to_list() == [date(2018, 5, 26)]


@pytest.mark.parametrize(
    ("witness", "expected"), [("26/05/2019", date(2018, 4, 3)), ("05/26/2019", date(2018, 3, 4))]
)
def test_the_whole_column_settles_day_or_month_first(fleet, witness, expected):
    assert fleet.read(inspections=dated("03/04/2018", witness)).inspections["date"][0] == expected


@pytest.mark.parametrize(
    "days",
    [
        ["03/04/2018"],
        ["03/04/2018", "26/05/2019", "05/27/2019"],
        ["18-05-12", "19-06-20"],
        [*(f"2018-{month:02}-05" for month in range(1, 10)), "26/05/2019"],
    ],
    ids=["no witness", "both ways", "year first", "swapped by a spreadsheet"],
)
def test_a_date_order_in_doubt_is_asked_for(fleet, days):
    assert "`date_order: day-first`" in fleet.refusal(inspections=dated(*days))


@pytest.mark.parametrize(
    ("order", "expected"),
    [
        ("day-first", date(2013, 12, 11)),
        ("month-first", date(2013, 11, 12)),
        ("year-first", date(2011, 12, 13)),
    ],
)
def test_a_declared_date_order_is_followed(fleet, order, expected):
    settings = f"inspections: {{file: inspections.csv, date_order: {order}}}"
    assert fleet.read(settings, inspections=dated("11-12-13")).inspections["date"][0] == expected


def test_one_date_the_wrong_way_round_among_many_is_a_bad_row(fleet):
    days = [f"{day}/05/{year}" for day in range(13, 29) for year in (2018, 2019)]
    records = fleet.read(inspections=dated(*days, "05/26/2020"))
    assert [bad.problem.location.line for bad in records.bad_rows] == [34]


def test_ids_stay_text_and_match_in_any_case(fleet):
    ids = ["010", "10", "27-011-00-01", "12E3", "1.10", "1.1"]
    text = HEADER + "".join(f"n1,{name.lower()},2020-01-01,,,none\n" for name in ids)
    records = fleet.read(tasks=ids, inspections=text)
    assert records.inspections.select("task", "row").rows() == [(i, i + 2) for i in range(6)]


CARDS = [
    [],
    [None, "Task cards"],
    [None, "Reg", "Task No", "Date", "TSN", "Finding"],
    [None, "N1", "27-100", datetime(2018, 5, 12), timedelta(hours=1430, minutes=30), "NIL"],
    [],
    [None, "N1", "27-100", date(2023, 5, 12), timedelta(hours=34567, minutes=45), "minor"],
    [None, "N2", "27-100", "26.05.2018", 12345.5, "none"],
]


def test_a_workbook_gives_dates_durations_and_true_rows(fleet, workbook):
    records = fleet.read(inspections=workbook(Notes=[["read me"]], Cards=CARDS))
    assert records.files[1] == "inspections.xlsx[Cards]"
    assert records.inspections.select("date", "hours", "row").rows() == [
        (date(2018, 5, 12), 1430.5, 4),
        (date(2023, 5, 12), 34567.75, 6),
        (date(2018, 5, 26), 12345.5, 7),
    ]


def test_of_several_sheets_that_fit_one_must_be_named(fleet, workbook):
    book = workbook(Old=CARDS[:4], New=CARDS)
    assert "`Old`, `New`" in fleet.refusal(inspections=book)
    named = "inspections: {{file: inspections.xlsx, sheet: {}}}".format
    assert fleet.read(named("new"), inspections=book).inspections.height == 3
    assert "did you mean `New`" in fleet.refusal(named("Neww"), inspections=book)


@pytest.mark.parametrize("cell", ["#N/A", "=A1*2"])
def test_a_cell_that_a_spreadsheet_did_not_compute_is_not_empty(fleet, workbook, cell):
    rows = [*CARDS, [None, "N2", "32-455", "2019-01-01", cell, "none"]]
    (bad,) = fleet.read(inspections=workbook(Cards=rows)).bad_rows
    assert (bad.tasks, bad.problem.location[1:3]) == ({"32-455"}, (8, 5))


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (b"", "no table"),
        (b"PK\x03\x04 cut short", "can't be read as XLSX"),
        (b"\xd0\xcf\x11\xe0 an old workbook", "save it again as .xlsx"),
        (b"tail,task\nN1,\0\n", "NUL byte"),
        (b"tail" + b",x" * 600, "more than 500 columns"),
        (b"x" * 1_000_001, "bytes in this line"),
        (f"{HEADER}N1,{'x' * 40_000},,,,\n".encode(), "characters in this cell"),
    ],
    ids=range(7),
)
def test_what_is_no_table_or_past_a_limit_is_refused(fleet, data, expected):
    assert expected in fleet.refusal(inspections=data)


def test_too_many_rows_or_unpacked_bytes_are_refused(fleet, workbook, monkeypatch):
    monkeypatch.setattr(delimited, "MAX_ROWS", 5)
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_BYTES", 1000)
    assert "more than 5 rows" in fleet.refusal()
    assert "1,000 bytes when unpacked" in fleet.refusal(inspections=workbook(Cards=CARDS))


def test_a_stray_cell_far_away_is_refused_before_the_sheet_is_loaded(fleet, workbook):
    original, moved = zipfile.ZipFile(io.BytesIO(workbook(Cards=CARDS))), io.BytesIO()
    with zipfile.ZipFile(moved, "w") as archive:
        for name in original.namelist():
            archive.writestr(name, original.read(name).replace(b'r="F7"', b'r="CZ1000000"'))
    assert "cells up to the last in use" in fleet.refusal(inspections=moved.getvalue())
