"""Which rows of records are bad, and which tasks they hold."""

from datetime import date

import polars as pl
import pytest

ALL = {"27-100", "32-455", "49-780"}
EVENTS = "tail,task,date,severity\n"
UTILIZATION = "tail,date,hours,cycles\n"


def lines(records):
    return sorted(bad.problem.location.line for bad in records.bad_rows)


def test_sound_records_become_typed_tables(fleet):
    aircraft = (
        "tail,in_service,hours,cycles\nn2,2012-01-01,36000,18000\nN1,2010-01-01,40000,20000\n"
    )
    records = fleet.read(aircraft=aircraft, events=EVENTS + "N2,49-780,2019-01-01,MAJOR\n")
    assert records.files == ("aircraft.csv", "inspections.csv", "events.csv")
    assert records.aircraft.select("tail", "row").rows() == [("N1", 3), ("n2", 2)]
    assert records.events.to_dicts() == [
        {"task": 2, "tail": 1, "date": date(2019, 1, 1), "hours": None, "cycles": None}
        | {"file": 2, "row": 2, "severity": 2}
    ]
    assert records.inspections["finding"].to_list() == [0, 1, 0, 0, 0, 0, 2, 0]
    assert records.inspections.dtypes == [
        *(pl.UInt32, pl.UInt32, pl.Date, pl.Float64, pl.Float64, pl.UInt16, pl.UInt32, pl.UInt8)
    ]
    assert (records.bad_rows, records.notices) == ((), ())


def test_no_events_table_differs_from_one_with_no_rows(fleet):
    assert fleet.read().events is None
    assert fleet.read(events=EVENTS).events.height == 0


def test_an_operator_may_keep_no_cycles(fleet):
    records = fleet.read(
        aircraft="tail,in_service,hours\nN1,2010-01-01,40000\n",
        inspections="tail,task,date,hours,finding\nN1,27-100,2012-05-13,7000,none\n",
    )
    assert not records.bad_rows
    assert records.inspections.select("hours", "cycles").rows() == [(7000, None)]


def test_a_header_that_may_be_an_optional_column_is_reported(fleet):
    (notice,) = fleet.read(inspections=fleet.inspections.replace("cycles", "Zyklen")).notices
    assert "`Zyklen`" in notice.message


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("N1,49-780,2020-01-01,30000,15000,YES", ":10:6: `finding` is `YES`"),
        ("N1,49-780,2020-01-01,30000,15000,", ":10:6: `finding` is empty"),
        ("N9,49-780,2020-01-01,30000,15000,none", ":10:1: `tail` is `N9`, which is not in"),
        (",49-780,2020-01-01,30000,15000,none", ":10:1: `tail` is empty"),
        ("N1,49-780,2020-02-30,30000,15000,none", ":10:3: `date` is `2020-02-30`"),
        ("N1,49-780,,30000,15000,none", ":10:3: `date` is empty"),
        ("N1,49-780,2025-01-01,30000,15000,none", "after `as_of`, 2024-12-31"),
        ("N1,49-780,2009-01-01,10,5,none", "before `N1` entered service"),
        ("N1,49-780,2020-01-01,50000,15000,none", "total of 40000 (aircraft.csv:2)"),
        ("N1,49-780,2020-01-01,3000,15000,none", "hours run backwards"),
        ("N1,49-780,2020-01-01,30000,1500,none", "cycles run backwards"),
        ("N1,49-780,2011-01-01,30000,1500,none", "hours run backwards"),
        ("N1,49-780,2013-01-01,16000,4000,none", "hours run backwards"),
        ("N2,49-780,2017-02-02,15995,8000,none", "was 16000 on 2017-02-01 (inspections.csv:9)"),
        ("N1,49-780,2011-01-01,0,0,major", "no age for a fault"),
        ("N1,49-780,2020-01-01,30000,major", "the header has 6 cells, and this row has 5"),
        ("N1,49-780,2020-01-01,30,000,15000,none", "this row has 7"),
        ('N1,49-780,2020-01-01,30000,15000,"none', "a quote opens in this row"),
    ],
)
def test_a_bad_row_holds_its_own_task_and_is_left_out(fleet, row, expected):
    records = fleet.read(inspections=f"{fleet.inspections}{row}\n")
    assert expected in "".join(str(bad.problem) for bad in records.bad_rows)
    assert (fleet.held(records), set(lines(records))) == ({"49-780"}, {10})
    assert records.inspections.height == 8


def test_a_record_after_retirement_is_bad_but_a_planned_retirement_is_none(fleet):
    aircraft = fleet.aircraft.replace("cycles", "cycles,retired")
    aircraft = aircraft.replace("20000", "20000,2030-01-01").replace("18000", "18000,2017-01-01")
    records = fleet.read(aircraft=aircraft)
    assert (fleet.held(records), lines(records)) == ({"49-780"}, [9])
    assert records.aircraft["retired"].to_list() == [None, date(2017, 1, 1)]


def test_where_either_of_two_rows_may_be_wrong_both_are_held(fleet):
    records = fleet.read(inspections=fleet.inspections + "N2,32-455,2018-01-01,12000,9000,none\n")
    assert (fleet.held(records), lines(records)) == ({"32-455", "49-780"}, [9, 10])


def test_a_few_hours_between_cards_of_different_tasks_pass(fleet):
    text = fleet.inspections + "N2,32-455,2017-02-02,15995,8000,none\n"
    assert not fleet.read(inspections=text).bad_rows


def test_minutes_past_a_total_in_whole_hours_are_cut_to_it(fleet):
    text = fleet.inspections + "N2,49-780,2024-12-31,36000:40,18000,none\n"
    assert fleet.read(inspections=text).inspections["hours"].max() == 36000


@pytest.mark.parametrize("closing", ["", '5"', '"ok"'])
def test_an_unclosed_quote_swallows_no_rows(fleet, closing):
    rows = [f"{row}," for row in fleet.inspections.splitlines()]
    rows[0], rows[1], rows[7] = rows[0] + "remark", rows[1] + '"worn', rows[7] + closing
    records = fleet.read(inspections="\n".join(rows))
    assert (fleet.held(records), lines(records)) == ({"27-100"}, [2])
    assert sorted(records.inspections["row"]) == list(range(3, 10))


def test_two_rows_run_together_hold_both_tasks(fleet):
    records = fleet.read(inspections=fleet.inspections.replace("none\nN2,49", "noneN2,49"))
    assert fleet.held(records) == {"27-100", "49-780"}


@pytest.mark.parametrize("rest", ["16000,8000,major", "16000.5,8000,none", "19000,8000,none"])
def test_rows_that_contradict_each_other_are_both_bad(fleet, rest):
    records = fleet.read(inspections=f"{fleet.inspections}N2,49-780,2017-02-01,{rest}\n")
    assert (fleet.held(records), lines(records)) == ({"49-780"}, [9, 10])
    assert "inspections.csv:10" in records.bad_rows[0].problem.message


def test_a_task_may_be_done_twice_in_a_day(fleet):
    records = fleet.read(inspections=fleet.inspections + "N2,49-780,2017-02-01,15992,7996,none\n")
    assert (records.bad_rows, records.inspections["row"].to_list()[-2:]) == ((), [10, 9])


def test_the_same_row_twice_counts_once_even_across_files(fleet):
    more = "Reg;Task;Date;FH;Result\nn1;27-100;04 Mar 2015;15000:00;MINOR\n"
    twice = fleet.inspections + fleet.inspections.splitlines()[-1]
    records = fleet.read("inspections: [inspections.csv, more.csv]", inspections=twice, more=more)
    assert (records.inspections.height, records.bad_rows) == (8, ())
    assert records.duplicates_by_task == {"27-100": 1, "49-780": 1}
    assert "more.csv:2: this row repeats inspections.csv:4" in str(records.notices[1])


@pytest.mark.parametrize(
    ("written", "held"),
    [
        *((slip, {"27-100"}) for slip in ("27100", "27-1OO", "27-010", "27-100-01")),
        ("27-100 / 32-455", {"27-100", "32-455"}),
        *((nothing, ALL) for nothing in ("", "?", "N/A", "TBD", "#REF!", "27-Oct")),
        ("71-900", set()),
    ],
)
def test_a_fault_of_an_unlisted_task_holds_what_it_may_stand_for(fleet, written, held):
    records = fleet.read(events=f"{EVENTS}N1,{written},2020-01-01,major\n")
    assert fleet.held(records) == held
    assert bool(records.notices) != bool(held)


@pytest.mark.parametrize(
    ("listed", "written"), [("0010", "10"), ("1.100", "1.1"), ("12E3", "12000")]
)
def test_an_id_that_a_spreadsheet_took_for_a_number_holds_its_task(fleet, listed, written):
    records = fleet.read(tasks=[listed, "X"], events=f"{EVENTS}N1,{written},2020-01-01,major\n")
    assert fleet.held(records) == {listed}


def test_an_unlisted_task_in_regular_use_is_no_slip_for_its_neighbour(fleet):
    found = ("none", "none", "none", "major")
    rows = "".join(f"N1,27-101,202{i}-01-01,,,{word}\n" for i, word in enumerate(found))
    records = fleet.read(inspections=fleet.inspections + rows)
    assert not records.bad_rows
    assert "4 rows of tasks that are not in the task list (1 with" in records.notices[0].message


@pytest.mark.parametrize(
    ("row", "held"),
    [("49-780,N1,2020-01-01,1,1,major", {"49-780"}), ("N1,2020-01-01,1,1,major,", ALL)],
)
def test_a_fault_whose_cells_have_moved_does_not_vanish(fleet, row, held):
    assert fleet.held(fleet.read(inspections=f"{fleet.inspections}{row}\n")) == held


def test_an_event_is_no_fault_only_where_the_programme_says_so(fleet):
    assert fleet.held(fleet.read(events=f"{EVENTS}N1,27-100,2020-01-01,none\n")) == {"27-100"}
    settings = "events: {file: events.csv, values: {severity: {NFF: none}}}"
    records = fleet.read(settings, events=f"{EVENTS}N1,27-100,2020-01-01,NFF\n")
    assert (records.events.height, records.bad_rows, len(records.notices)) == (0, (), 1)


@pytest.mark.parametrize(
    "row",
    [
        "N1,soon,40000,20000",
        "N1,2010-01-01,,20000",
        "N1,2010-01-01,40000,",
        "N1,2030-01-01,40000,20000",
        "N1,2010-01-01,4000,20000",
        "N1,2010-01-01,400000,20000",
        "N1,2010-01-01,40000,20000\nn1,2010-01-01,41000,20000",
    ],
)
def test_a_bad_aircraft_row_holds_the_tasks_with_records_on_it(fleet, row):
    records = fleet.read(aircraft=fleet.aircraft.replace("N1,2010-01-01,40000,20000", row))
    assert fleet.held(records) == {"27-100", "32-455"}
    assert {bad.problem.location.file for bad in records.bad_rows} == {"aircraft.csv"}
    assert records.aircraft["tail"].to_list() == ["N2"]
    assert records.inspections["tail"].to_list() == [0, 0]


def test_an_aircraft_listed_twice_alike_counts_once(fleet):
    records = fleet.read(aircraft=fleet.aircraft + "N2,2012-01-01,36000,18000\n")
    assert (records.aircraft.height, records.bad_rows, len(records.notices)) == (2, (), 1)


@pytest.mark.parametrize(
    "row", ["N1,2020-01-01,x,1", "N1,2020-01-01,300,15000", "N7,2020-01-01,1,1"]
)
def test_a_bad_utilization_row_holds_the_tasks_whose_ages_are_estimated(fleet, row):
    events = f"{EVENTS}N1,32-455,2020-02-01,major\n"
    records = fleet.read(events=events, utilization=f"{UTILIZATION}{row}\nN2,2020-01-01,2e4,9e3\n")
    assert fleet.held(records) == {"32-455"}
    assert records.utilization.select("tail", "hours").rows() == [(1, 20000)]


def test_a_flood_of_bad_rows_is_counted_and_releases_no_task(fleet):
    flood = "N1,27-100,2020-01-01,1,1,YES\n" * 5000 + "N1,49-780,2020-01-01,1,1,YES\n"
    records = fleet.read(inspections=fleet.inspections + flood)
    assert fleet.held(records) == {"27-100", "49-780"}
    assert len(records.bad_rows) == 502
    assert "4,500 more not listed" in records.bad_rows[-1].problem.message


def exclude(*selectors):
    return "exclusions:\n" + "".join(f"  - {{reason: agreed, {keys}}}\n" for keys in selectors)


@pytest.mark.parametrize(
    ("row", "selector"),
    [
        ("N9,49-780,2020-01-01,1,1,major", "tail: n9"),
        ("N1,49-780,2030-01-01,1,1,major", "task: 49-780, date: 2030-01-01"),
        ("N1,49-780,03/04/2020,1.234,1,major", "file: inspections.csv, rows: 10"),
        ('N1,49-780,"broken', "file: ./inspections.csv, rows: [10]"),
    ],
)
def test_an_exclusion_mends_any_bad_row_and_is_counted(fleet, row, selector):
    records = fleet.read(exclude(selector), inspections=f"{fleet.inspections}{row}\n")
    assert (records.bad_rows, records.inspections.height) == ((), 8)
    (excluded,) = records.excluded
    assert excluded.rows_by_task == excluded.faults_by_task == {"49-780": 1}


@pytest.mark.parametrize("selector", ["tail: N1", "file: aircraft.csv, rows: 2"])
def test_an_excluded_aircraft_takes_its_records_with_it(fleet, selector):
    records = fleet.read(exclude(selector))
    assert (records.aircraft["tail"].to_list(), records.bad_rows) == (["N2"], ())
    assert records.excluded[0].rows_by_task == {"": 1, "27-100": 3, "32-455": 3}
    assert records.excluded[0].faults_by_task == {"27-100": 1, "32-455": 1}


def test_excluding_one_of_two_rows_for_an_aircraft_keeps_its_records(fleet):
    aircraft = fleet.aircraft + "N1,2010-01-01,41000,20000\n"
    records = fleet.read(exclude("file: aircraft.csv, rows: 4"), aircraft=aircraft)
    assert (records.bad_rows, records.inspections.height) == ((), 8)


def test_a_row_that_two_exclusions_match_is_counted_under_the_first(fleet):
    first, second = fleet.read(exclude("task: 49-780", "tail: N2, date: 2017-02-01")).excluded
    assert (first.rows_by_task, second.rows_by_task) == ({"49-780": 1}, {})


@pytest.mark.parametrize(
    ("selector", "expected"),
    [
        ("rows: []", "doesn't say which rows"),
        ("rows: 3", "`rows` needs `file`"),
        ("tail: N1, task: 49-780", "matches no row"),
        ("file: inspection.csv", "did you mean `inspections.csv`"),
        ("file: inspections.csv, rows: [3, 99]", "nothing in row 99"),
    ],
)
def test_an_exclusion_that_selects_nothing_is_an_error(fleet, selector, expected):
    message = fleet.refusal(exclude(selector))
    assert message.startswith("program.yaml:2:")
    assert expected in message
