"""Which aircraft a task fits, and the records of a task that has been split."""

import pytest

from mxrules.problems import BadValue
from mxrules.read.tables.records.applicability import Fitter
from mxrules.read.tables.records.listing import Listed
from tests.read.tables.records.defect_rows import of_task

FLEET = {
    "tail": ["XX-AAA", "XX-AAB", "XX-ABA", "T9", "T10"],
    "group": ["Coastal", "Coastal", "Inland", "Long range", None],
    "model": ["Z320-214", "Z320-232", "Z321-211", "Z321-231", "Z320"],
    "engine": ["EX56-5B4", "W2527", "EX56-5B3", "W2533", None],
    "mods": ["123, 456", "SB 28-1234", "", "POST 123; PRE 456", "unknown"],
}


def verdicts(text, **changes):
    found, _ = Fitter(FLEET | changes).verdicts(text)
    return "".join({True: "y", False: "n", None: "?"}[each] for each in found)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", "yyyyy"),
        ("all", "yyyyy"),
        ("ALL\nALL", "yyyyy"),
        ("Z320", "yynny"),
        ("Z319\nZ321", "nnyyn"),
        ("Z319/Z320", "yynny"),
        ("Z320-214", "ynnn?"),
        ("Z320-200", "??nn?"),
        ("Z32", "nnnn?"),
        ("EX56", "ynyn?"),
        ("EX56\nQ1100", "ynyn?"),
        ("Z320\nQ1100", "nnnn?"),
        ("Z320\nEX56", "ynnn?"),
        ("POST 123", "ynny?"),
        ("pre mod 456", "nyyy?"),
        ("POST 12", "nnnn?"),
        ("POST SB 28-1234", "nynn?"),
        ("POST 999 (28-1234)", "nynn?"),
        ("POST 123\nPRE 456", "nnny?"),
        ("Z320 POST 123", "ynnn?"),
        ("Z320\nPOST 123\nOR\nZ321\nPRE 123", "ynyn?"),
        ("Z320 or POST 123", "yynyy"),
        ("xx-aab, T10", "nynny"),
        ("XX-AAA - XX-AAZ", "yynnn"),
        ("XX-AAB-XX-ABA", "nyynn"),
        ("T01-T12", "nnnyy"),
        ("T1 to T9\nXX-OLD", "nnnyn"),
        ("coastal", "yynn?"),
        ("Long range, inland", "nnyy?"),
        ("group: Inland", "nnyn?"),
    ],
)
def test_each_aircraft_is_fitted_or_not_or_unknown(text, expected):
    assert verdicts(text) == expected


def test_a_mod_that_a_spreadsheet_took_for_a_number_is_never_read_as_absent():
    mods = ["2817.0", "2,817", "2 817", "2.817", "123,456"]
    assert verdicts("PRE 2817", mods=mods) == "n???y"
    assert verdicts("POST 456", mods=mods) == "nnnny"


def test_a_mod_that_is_listed_as_not_done_is_never_read_as_embodied():
    mods = ["123 not embodied", "123 (planned)", "5; 123 N/A", "Mod No. 123", "no mods"]
    assert verdicts("PRE 123", mods=mods) == "???ny"


@pytest.mark.parametrize("mods", [None, ""])
def test_mods_that_nobody_lists_are_unknown(mods):
    assert verdicts("PRE 123", mods=[mods] * 5) == "?????"


@pytest.mark.parametrize(
    "text",
    ["NOTE", "Z320\nIF INSTALLED", "ALL EXCEPT T9", "NOT POST 123", "Z320 OR", "MSN 1-50",
     "T12-T01", "POST", "group: costal", "SB28-1234"],
)  # fmt: skip
def test_what_names_nothing_is_not_guessed_at(text):
    with pytest.raises(BadValue):
        verdicts(text)


AIRCRAFT = """\
tail,in_service,hours,cycles,group
N1,2010-01-01,40000,20000,coastal
N2,2012-01-01,36000,18000,inland
"""


def rows_by_task(records):
    rows = records.inspections["task", "tail"].rows()
    return {
        key: [tail for task, tail in rows if task == n] for n, key in enumerate(records.task_keys)
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [("POST 123", "give their `mods`"), ("N7", "fits no aircraft"), ("ETOPS", "names nothing")],
)
def test_an_applicability_in_doubt_holds_its_task_and_leaves_out_no_aircraft(fleet, text, message):
    records = fleet.read(tasks=[Listed("27-100", applicability=text), "32-455"])
    assert (fleet.held(records), records.outside) == ({"27-100"}, {})
    assert message in str(records.bad_rows[0].problem)


def test_clean_cards_on_an_aircraft_that_the_task_does_not_fit_are_left_out_and_told(fleet):
    records = fleet.read(tasks=[Listed("27-100", applicability="N1"), "32-455", "49-780"])
    assert (rows_by_task(records)["27-100"], records.outside) == ([0, 0, 0], {"27-100": (1,)})
    assert records.bad_rows == ()
    assert "`27-100` on `N2`" in records.notices[0].message


def test_a_narrower_applicability_hides_no_fault(fleet):
    assert fleet.held(fleet.read(tasks=[Listed("27-100", applicability="N2")])) == {"27-100"}


def test_a_defect_is_no_candidate_for_a_task_that_does_not_fit_its_aircraft(fleet):
    events = "tail,date,ata,severity\nN1,2020-01-01,49,major\nN2,2020-01-01,49,major\n"
    records = fleet.read(tasks=[Listed("49-780", "49", applicability="N2")], events=events)
    assert records.undecided == {"49-780": 1}


@pytest.mark.parametrize("first", ["27-100", "27-100-A"])
def test_records_under_the_old_id_go_to_the_part_that_fits(fleet, first):
    parts = [
        Listed(first, applicability="coastal", split_from="27-100" * (first != "27-100")),
        Listed("27-100-B", applicability="inland", split_from="27-100"),
    ]
    later = f"{fleet.inspections}N2,27-100-B,2020-01-01,25000,12500,none\n"
    events = "tail,task,date,severity\nN2,27-100,2019-01-01,major\n"
    records = fleet.read(tasks=parts, aircraft=AIRCRAFT, inspections=later, events=events)
    assert rows_by_task(records) == {first: [0, 0, 0], "27-100-B": [1, 1]}
    assert (records.events["task"].to_list(), records.bad_rows) == ([1], ())


def test_a_part_may_be_split_again(fleet):
    parts = [
        Listed("A", applicability="N1", split_from="27-100"),
        Listed("B", applicability="N2", split_from="A"),
    ]
    assert rows_by_task(fleet.read(tasks=parts)) == {"A": [0, 0, 0], "B": [1]}


def test_an_aircraft_that_no_part_fits_holds_the_parts(fleet):
    records = fleet.read(tasks=[Listed("A", applicability="N1", split_from="27-100"), "32-455"])
    assert fleet.held(records) == {"A"}
    assert "which no part of `27-100` fits" in records.bad_rows[0].problem.message


def test_a_bad_or_excluded_row_under_the_old_id_bears_on_the_parts(fleet):
    parts = [
        Listed(tail + "-PART", applicability=tail, split_from="27-100") for tail in ("N1", "N2")
    ]
    spoilt = fleet.inspections.replace("15000,7500,minor", "15000,7500,??")
    assert fleet.held(fleet.read(tasks=parts, inspections=spoilt)) == {"N1-PART", "N2-PART"}
    records = fleet.read("exclusions: [{task: 27-100, date: 2015-03-04, reason: R}]", tasks=parts)
    assert [counts[1:] for counts in records.excluded_from("N1-PART")] == [(1, 1)]


def test_findings_and_links_under_the_old_id_follow_it(fleet):
    parts = [Listed(f"P{t}", "27", applicability=t, split_from="27-100") for t in ("N1", "N2")]
    records = fleet.read(
        tasks=parts,
        inspections="tail,task,date,hours,wo\nN2,27-100,2014-07-20,8000,7\n",
        findings="wo,severity,task,text\n7,minor,27-100,Worn\n",
        events="tail,date,ata,report,severity\nN1,2020-01-01,27,R1,major\n",
        links="tail,date,report,task,related\nN1,2020-01-01,R1,27-100,yes\n",
    )
    assert records.inspections["task", "finding"].rows() == [(1, 1)]
    assert (records.events["task"].to_list(), records.undecided) == ([0], {})
    assert [of_task(records.defects, part).height for part in (0, 1)] == [1, 1]
