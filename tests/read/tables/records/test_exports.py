"""An airline's records as they come: non-routine cards, a defect log, storage and links."""

from datetime import date

import pytest

from mxrules.read.tables.records import candidates
from mxrules.read.tables.records.listing import Listed
from tests.read.tables.records.defect_rows import of_chapter, of_task

ALL = {"27-100", "32-455", "49-780"}
CARDS = """\
tail,task,date,hours,cycles,W/O
N1,27-100,2012-05-13,7000,3500,0011
N1,32-455,2012-05-13,7000,3500,0012
N1,27-100,2015-03-04,15000,7500,C-1
N1,32-455,2015-03-04,15000,7500,C-1
N1,71-900,2015-03-04,15000,7500,E-7
N2,27-100,2014-07-20,8000,4000,
"""
FINDINGS = "work_order,severity,task,text\n"
LOG = "tail,date,ata,report,text,severity\n"
LINKS = "tail,date,report,work_order,ata,text,task,related,severity\n"
STORED = "tail,from,to\n"


def findings_of(records):
    found = records.inspections.filter(records.inspections["finding"] > 0)
    return [
        (records.task_keys[t], d.year, f) for t, d, f in found["task", "date", "finding"].rows()
    ]


def events_of(records):
    return [(records.task_keys[t], s) for t, s in records.events["task", "severity"].rows()]


def said(records):
    return "\n".join(map(str, [*records.notices, *(bad.problem for bad in records.bad_rows)]))


def test_a_finding_joins_its_card_and_a_card_with_none_is_clean(fleet):
    rows = "11,minor,,Frayed cable\n0011,major,,Broken strand\n c-1 ,minor,32-455,Worn pin\n"
    records = fleet.read(inspections=CARDS, findings=FINDINGS + rows)
    assert findings_of(records) == [("27-100", 2012, 2), ("32-455", 2015, 1)]
    assert (records.inspections.height, records.bad_rows, records.undecided) == (5, (), {})
    assert of_task(records.defects, 0)["text"].to_list() == ["Frayed cable", "Broken strand"]


def test_a_findings_table_with_no_rows_gets_a_notice(fleet):
    assert "the cards pass for clean" in said(fleet.read(inspections=CARDS, findings=FINDINGS))


def test_a_card_keeps_its_own_finding_if_that_is_worse(fleet):
    cards = "tail,task,date,hours,wo,finding\nN1,27-100,2012-05-13,7000,A,major\n"
    cards += "N1,32-455,2012-05-13,7000,B,\nN1,49-780,2012-05-13,7000,,\n"
    records = fleet.read(inspections=cards, findings=f"{FINDINGS}A,minor,,\n")
    assert findings_of(records) == [("27-100", 2012, 2)]
    assert fleet.held(records) == {"49-780"}


@pytest.mark.parametrize(
    ("row", "held"),
    [
        ("99,minor,27-100,", {"27-100"}),
        ("99,minor,,", ALL),
        (",minor,,", ALL),
        ("99,minor,71-900,", ALL),
        ("0011,minor,32-455,", {"32-455"}),
        ("0011,severe,,", {"27-100"}),
        ("C-1,,,", {"27-100", "32-455"}),
        ("99,none,,", set()),
        ("E-7,major,,", set()),
    ],
)
def test_a_finding_that_joins_nothing_or_is_unreadable_is_a_doubt(fleet, row, held):
    records = fleet.read(inspections=CARDS, findings=f"{FINDINGS}{row}\n")
    assert fleet.held(records) == held
    assert all(bad.problem.location[:2] == ("findings.csv", 2) for bad in records.bad_rows)
    assert findings_of(records) == []


def test_a_finding_with_no_card_holds_only_its_chapter_if_it_has_one(fleet):
    records = fleet.read(inspections=CARDS, findings="wo,severity,ata\n99,minor,32-41\n")
    assert fleet.held(records) == {"32-455"}


def test_a_work_order_used_twice_is_a_doubt(fleet):
    cards = f"{CARDS}N2,27-100,2018-01-01,20000,10000,11\n"
    records = fleet.read(inspections=cards, findings=f"{FINDINGS}11,minor,,\n")
    assert fleet.held(records) == {"27-100"}


def test_a_card_in_two_exports_takes_its_finding_once(fleet):
    settings = "inspections: [inspections.csv, again.csv]"
    records = fleet.read(
        settings, inspections=CARDS, again=CARDS, findings=f"{FINDINGS}11,minor,,\n"
    )
    assert (findings_of(records), records.bad_rows) == ([("27-100", 2012, 1)], ())


def test_a_finding_goes_with_its_excluded_card_and_is_counted(fleet):
    settings = "exclusions: [{task: 27-100, date: 2012-05-13, reason: Ground damage}]"
    records = fleet.read(settings, inspections=CARDS, findings=f"{FINDINGS}11,major,,\n")
    assert (findings_of(records), records.bad_rows) == ([], ())
    assert [counts[1:] for counts in records.excluded_from("27-100")] == [(2, 1)]


def test_cards_need_a_finding_or_a_work_order(fleet):
    assert "no `finding` column" in fleet.refusal(inspections=CARDS)
    bare = "tail,task,date,hours\nN1,27-100,2012-05-13,7000\n"
    assert "no `work_order` column" in fleet.refusal(inspections=bare, findings=FINDINGS)


def test_a_finding_in_a_work_order_of_several_cards_is_a_candidate_for_each(fleet):
    findings = f"{FINDINGS}C-1,major,,Seized pulley\n"
    records = fleet.read(inspections=CARDS, findings=findings)
    assert (records.undecided, findings_of(records)) == ({"27-100": 1, "32-455": 1}, [])
    counted = candidates.counting_undecided(records, ALL)
    assert findings_of(counted) == [("27-100", 2015, 2), ("32-455", 2015, 2)]
    links = f"{LINKS},,,c-1,,SEIZED PULLEY.,27-100,yes,minor\n,,,C-1,,Seized pulley,32-455,no,\n"
    records = fleet.read(inspections=CARDS, findings=findings, links=links)
    assert (records.undecided, findings_of(records)) == ({}, [("27-100", 2015, 1)])


@pytest.mark.parametrize(
    ("word", "grades"),
    [("Related", [1]), ("SIGNIFICANT", [2]), ("not significant", [1]), ("unrelated", [])],
)
def test_the_authoritys_words_are_grades(fleet, word, grades):
    records = fleet.read(events=f"tail,task,date,severity\nN1,27-100,2020-01-01,{word}\n")
    assert (records.events["severity"].to_list(), records.bad_rows) == (grades, ())


@pytest.mark.parametrize(
    ("first", "second", "faults"),
    [("R-1,", "R-2,", 2), ("R-1,Leak", "r-1,Oil leak", 1), (",Left", ",Right", 2), (",", ",", 1)],
)
def test_defects_of_one_day_are_told_apart_by_their_reports(fleet, first, second, faults):
    rows = "".join(f"N1,27-100,2020-01-01,major,{own}\n" for own in (first, second))
    assert fleet.read(events=f"tail,task,date,severity,report,text\n{rows}").events.height == faults


def test_an_export_of_findings_only_gets_a_notice(fleet):
    records = fleet.read(inspections=fleet.inspections.replace("none", "minor"))
    assert "export of findings only" in said(records)
    assert "findings only" not in said(fleet.read())


TASKS = (
    Listed("HOSE", "2911"),
    Listed("PUMP", "2921"),
    Listed("FLUID", "29"),
    Listed("BRAKE", "3241"),
    Listed("BAY", "20", ("13",), by_zone=True),
)


@pytest.mark.parametrize(
    ("code", "zone", "tasks"),
    [
        *(
            (code, "", "HOSE FLUID")
            for code in ("29-11", "2912", "29-11-05", "291105", "ATA 29.11")
        ),
        *((code, "", "HOSE PUMP FLUID") for code in ("29", "29-00", "29-XX", "29-31")),
        ("32", "131", "BRAKE BAY"),
        ("32", "200", "BRAKE"),
        ("71-00", "", ""),
    ],
)
def test_a_defect_is_a_candidate_for_its_section_or_chapter_and_its_zone(fleet, code, zone, tasks):
    events = f"tail,date,ata,zone,severity\nN1,2020-01-01,{code},{zone},minor\n"
    records = fleet.read(tasks=TASKS, events=events)
    assert (list(records.undecided), records.bad_rows) == (tasks.split(), ())
    assert records.events.height == 0


def test_a_task_with_no_chapter_is_a_candidate_for_every_defect(fleet):
    records = fleet.read(tasks=("T1",), events=f"{LOG}N1,2020-01-01,71-00,,,minor\n")
    assert records.undecided == {"T1": 1}


@pytest.mark.parametrize("written", ["27", "27-10", "27-31"])
def test_a_code_in_the_tasks_column_is_a_code(fleet, written):
    records = fleet.read(events=f"tail,task,date,severity\nN1,{written},2020-01-01,major\n")
    assert records.undecided == {"27-100": 1}


@pytest.mark.parametrize(
    ("row", "held"),
    [
        ("N1,2020-01-01,,,,major", ALL),
        ("N1,2020-01-01,27-Nov,,,major", ALL),
        ("N9,2020-01-01,27-11,,,major", {"27-100"}),
        ("N1,2031-01-01,27-11,,,major", {"27-100"}),
        ("N1,2020-01-01,27-11,,,AOG", {"27-100"}),
    ],
)
def test_a_bad_defect_holds_the_tasks_that_it_may_bear_on(fleet, row, held):
    assert fleet.held(fleet.read(events=f"{LOG}{row}\n")) == held


def test_a_defect_with_no_grade_counts_as_major(fleet):
    records = fleet.read(events="tail,date,ata\nN1,2020-01-01,27\n")
    assert events_of(candidates.counting_undecided(records, ALL)) == [("27-100", 2)]


def test_every_defect_is_there_by_chapter_with_its_words(fleet):
    events = "tail,task,date,severity,ata,report,text,impact\n"
    events += 'N1,27-100,2020-01-01,minor,,R1,"Stiff\n  control",Delay\n'
    events += "N2,,2020-01-02,major,27-31,R2,Jam,Diversion\nN2,,2020-01-03,minor,71,R3,Oil,\n"
    defects = fleet.read(events=events).defects
    assert of_chapter(defects, "27")["ata", "report", "text", "impact"].rows() == [
        (None, "R1", "Stiff control", "Delay"),
        ("2731", "R2", "Jam", "Diversion"),
    ]
    assert of_chapter(defects, "71").height == 1
    assert of_task(defects, 0)["report"].to_list() == ["R1"]


def test_a_defect_of_an_unlisted_task_counts_for_its_chapter_and_for_no_task(fleet):
    events = "tail,task,date,severity,ata\nN1,49-780,2020-01-01,major,27\n"
    records = fleet.read(tasks=("27-100",), events=events)
    assert (of_chapter(records.defects, "27").height, records.undecided) == (1, {})
    assert (records.events.height, records.bad_rows) == (0, ())


def test_an_accent_may_be_written_in_either_way(fleet):
    events, links = DEFECTS.replace("Cable", "Ca\u0302ble"), DECIDED.replace("Cable", "C\u00e2ble")
    assert fleet.read(events=events, links=links).undecided == {}


def test_an_excluded_defect_is_shown_with_the_tasks_that_it_might_bear_on(fleet):
    settings = "exclusions: [{tail: N1, date: 2020-01-01, reason: Bird strike}]"
    records = fleet.read(settings, events=f"{LOG}N1,2020-01-01,27-11,,,major\n")
    assert [len(records.excluded_from(key)) for key in sorted(ALL)] == [1, 0, 0]


def test_a_task_with_too_many_candidates_is_held(fleet, monkeypatch):
    monkeypatch.setattr(candidates, "MAX_COUNTED", 2)
    rows = "".join(f"N1,2020-01-0{n},{27 if n < 4 else 32},,,minor\n" for n in range(1, 6))
    records = fleet.read(events=LOG + rows)
    assert fleet.held(records) == {"27-100"}
    assert candidates.counting_undecided(records, ALL).counted == {"32-455"}


DEFECTS = f"{LOG}N1,2020-01-01,27-11,0042,Jam,minor\nN2,2020-02-01,27-11,,Cable worn,minor\n"
DECIDED = (
    f"{LINKS}N1,2020-01-01,0042,,,,27-100,yes,major\nN2,2020-02-01,,,2711,Cable worn,27-100,no,\n"
)


def test_links_decide_and_grade(fleet):
    records = fleet.read(events=DEFECTS, links=DECIDED)
    assert (records.undecided, events_of(records), said(records)) == ({}, [("27-100", 2)], "")


def test_links_survive_a_new_export_in_another_form(fleet):
    events = "Reg;Report No;Defect;Date;ATA;Sev\nn2;;Cable worn;13.02.2021;271100;minor\n"
    events += "n2;;CABLE  WORN.;01.02.2020;271100;minor\nn1;42;Jam, freed;01.01.2020;27-12;minor\n"
    records = fleet.read(events=events, links=DECIDED)
    assert (records.undecided, events_of(records)) == ({"27-100": 1}, [("27-100", 2)])


def test_a_defect_that_has_changed_is_undecided_again(fleet):
    records = fleet.read(events=DEFECTS.replace("worn", "snapped"), links=DECIDED)
    assert records.undecided == {"27-100": 1}
    assert "links.csv:3: left out 1 row of defects that the records don't have" in said(records)


def test_a_link_may_tie_a_defect_to_a_task_of_another_chapter(fleet):
    records = fleet.read(events=DEFECTS, links=f"{LINKS}N1,2020-01-01,42,,,,32-455,yes,\n")
    assert (records.undecided, events_of(records)) == ({"27-100": 2}, [("32-455", 1)])


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("N1,2020-01-01,42,,,,27-100,maybe,", "not yes or no"),
        ("N1,2020-01-01,42,,,,32-455,,major", "but the row has a grade"),
        ("N1,2020-01-01,42,,,,32-455,yes,none", "not minor or major"),
        ("N1,soon,42,,,,32-455,yes,", "not a date"),
        ("N1,2020-01-01,42,,,,27-100,no,", "links.csv:2 decide the same link differently"),
    ],
)
def test_a_link_that_cannot_be_read_is_refused(fleet, row, message):
    refusal = fleet.refusal(events=DEFECTS, links=f"{DECIDED}{row}\n")
    assert refusal.startswith("links.csv:4")
    assert message in refusal


def test_periods_in_storage_are_joined_and_an_open_one_runs_to_as_of(fleet):
    rows = "n2,2024-06-01,\nN1,2020-06-01,2021-03-01\nN1,2020-03-01,2020-09-01\nN1,2030-01-01,\n"
    records = fleet.read(storage=STORED + rows)
    assert records.bad_rows == ()
    assert records.storage.rows() == [
        (0, date(2020, 3, 1), date(2021, 3, 1)),
        (1, date(2024, 6, 1), date(2024, 12, 31)),
    ]


@pytest.mark.parametrize(
    ("row", "message", "held"),
    [
        ("N1,2012-01-01,2016-01-01", "flew 8000 hours", {"27-100", "32-455"}),
        ("N2,2017-01-01,", "flew 20000 hours", {"27-100", "49-780"}),
        ("N1,2021-01-01,2020-01-01", "before `from`", {"27-100", "32-455"}),
        ("N1,2021-01-01,spring", "not a date", {"27-100", "32-455"}),
        ("N9,2020-01-01,2021-01-01", "not in the aircraft table", ALL),
    ],
)
def test_a_doubtful_period_in_storage_excuses_nothing(fleet, row, message, held):
    records = fleet.read(storage=f"{STORED}{row}\n")
    assert (records.storage.height, fleet.held(records)) == (0, held)
    assert message in said(records)


def test_a_finding_of_another_aircraft_than_its_work_order_is_a_doubt(fleet):
    table = "wo,severity,ata,reg\n11,major,32-41,N2\n11,minor,27-10,n1\n"
    records = fleet.read(inspections=CARDS, findings=table)
    assert (fleet.held(records), findings_of(records)) == ({"32-455"}, [("27-100", 2012, 1)])
    assert "findings.csv:2:4: `reg` is `N2`, but the work order `11` is of `N1`" in said(records)


def test_an_ata_code_is_read_beside_its_name_or_the_rest_of_a_reference(fleet):
    codes = ("27 Flight controls", "27-10 - AILERON", "2710.0", "27-10-00-400-001")
    rows = "".join(f"N1,2020-01-0{day},{code}\n" for day, code in enumerate(codes, 1))
    records = fleet.read(events=f"tail,date,ata\n{rows}")
    assert (records.undecided, records.bad_rows) == ({"27-100": 4}, ())


@pytest.mark.parametrize("code", ["", "12-Nov", "27, 32"])
def test_a_defect_with_no_task_and_no_code_is_blamed_on_its_code(fleet, code):
    records = fleet.read(events=f'tail,date,ata\nN1,2020-01-01,"{code}"\n')
    (bad,) = records.bad_rows
    assert (bad.tasks, bad.problem.location[:3]) == (None, ("events.csv", 2, 3))
    assert "needs an ATA code" in bad.problem.message


def test_a_serial_number_is_not_taken_for_a_chapter(fleet):
    tasks = ("27-100", "100234", "01-007", "12-100")
    records = fleet.read(tasks=tasks, events="tail,date,ata\nN1,2020-01-01,29-11\n")
    assert records.undecided == {"100234": 1, "01-007": 1}


def test_events_with_no_report_that_differ_in_an_unread_column_are_two_faults(fleet):
    rows = "".join(f"N1,27-100,2020-01-01,major,{side}\n" for side in ("LH", "RH", "RH"))
    log = f"tail,task,date,severity,Position\n{rows}"
    records = fleet.read("events: [events.csv, again.csv]", events=log, again=log)
    assert events_of(records) == [("27-100", 2)] * 2
    numbered = log.replace("Position", "Position,report").replace("H\n", "H,R1\n")
    assert events_of(fleet.read(events=numbered)) == [("27-100", 2)]


def test_a_zone_in_words_is_reported(fleet):
    log = "tail,date,ata,zone\nN1,2020-01-01,27,131\nN1,2020-01-02,27,Fwd cargo\n"
    assert "events.csv:3:4: `zone` is `Fwd cargo`, which is no zone" in said(fleet.read(events=log))
    mapped = "events: {file: events.csv, values: {zone: {Fwd cargo: 131}}}"
    assert "no zone" not in said(fleet.read(mapped, events=log))
