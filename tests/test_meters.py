"""Declared meters: judged on the clock behind them, and recommended in their own unit."""

import copy
import json
import pickle

import pytest

import mxrules as api
from mxrules.model.quantities import Clock, Unit, meter, parse_interval, stored_interval
from mxrules.problems import InputError
from tests.programmes import TASK, Fleet, on_tables, reviewed, write

APU = TASK | {"interval": "500 AH"}
RATE = {"AH": "2 FH"}


def faulty_fleet():
    fleet = Fleet()
    fleet.events = {(f"A{n:02}", 1500 + 270 * n): "major" for n in range(0, 30, 2)}
    return fleet


def test_a_meter_is_no_member_of_the_five_units_and_survives_copying():
    unit = meter("AH", Clock.HOURS, 1.6)
    assert (list(Unit), isinstance(unit, Unit)) == (["FH", "FC", "DY", "MO", "YR"], True)
    for copied in (copy.deepcopy(unit), pickle.loads(pickle.dumps(unit))):
        assert (copied, str(copied.rate)) == ("AH", "1.6 FH")
    assert pickle.loads(pickle.dumps(Unit.MO)) is Unit.MO


def test_dropping_a_meter_lengthens_an_interval():
    assert parse_interval("100 FH").exceeds(parse_interval("100 FH or 9000 AH"))


def test_a_stored_interval_needs_no_declaration():
    assert stored_interval("96 HR or 1,200 STARTS or 2 YR").as_json() == {
        **{"YR": 2, "HR": 96, "STARTS": 1200}
    }


def test_a_meter_is_judged_as_its_clock_is(tmp_path):
    fleet = faulty_fleet()
    in_hours = fleet.decide(tmp_path / "a")
    in_own = fleet.decide(tmp_path / "b", APU, meters=RATE)
    allowed = [
        {r.applied.limit.name: r.value.supported for r in each.ladder.rows}
        for each in (in_hours, in_own)
    ]
    assert {name: hours / 2 for name, hours in allowed[0].items()} == pytest.approx(allowed[1])
    assert (in_own.action, in_own.recommended.units) == (in_hours.action, ("AH",))
    assert in_own.risk.bound > 0


@pytest.mark.parametrize(
    ("interval", "meters", "expected"),
    [
        ("500 AH", RATE, "1,500 AH"),
        ("500 APU hours or 1200 FH", {"APU HRS": "2 FH"}, "3,600 FH or 1,500 AH"),
        ("250 LDG", {"LDG": "2 FC"}, "750 LDG"),
        ("250 STARTS", {"starts": "2 FC"}, "750 STARTS"),
    ],
)
def test_the_recommendation_is_in_the_tasks_own_units(tmp_path, interval, meters, expected):
    decided = Fleet().decide(tmp_path, TASK | {"interval": interval}, meters=meters)
    assert str(decided.recommended) == expected


@pytest.mark.parametrize(
    ("rate", "table_unit", "expected"), [("1 FH", "FH", "144 FH"), ("1 clock hour", "DY", "144 HR")]
)
def test_the_programme_says_what_plain_hours_are(tmp_path, rate, table_unit, expected):
    task = TASK | {"interval": "48 HR"}
    digits = "source: Board\nvalues: {rounding: {digits: 3}}"
    decided = on_tables(
        tmp_path, task=task, declared={"unit": table_unit}, meters={"HR": rate}, overlay=digits
    )
    assert str(decided.recommended) == expected


def test_a_life_table_may_be_in_a_meter(tmp_path):
    short = "lower,upper,count\n900,,400\n"
    decided = on_tables(tmp_path, short, short, APU, {"unit": "AH"}, meters=RATE)
    assert 500 < decided.recommended.amount_in(decided.current.units[0]) <= 1500
    in_hours = short.replace("900", "1800")
    same = on_tables(tmp_path / "h", in_hours, in_hours, APU, meters=RATE)
    assert same.recommended == decided.recommended


@pytest.mark.parametrize("interval", ["500 AH", "500 EH or 1000 FH", "250 LDG", "48 HR"])
def test_with_no_rate_the_interval_is_kept_and_never_extended(tmp_path, mxrules, interval):
    write(tmp_path, [TASK | {"interval": interval}], **Fleet().program())
    task = json.loads(mxrules("explain", tmp_path, "T1", "--json").stdout)
    assert (task["action"], task["current"]) == ("refer", stored_interval(interval).as_json())


def test_a_cap_holds_in_its_own_unit_whatever_the_rate(tmp_path):
    assert (
        str(on_tables(tmp_path / "a", task=APU | {"cap": "700 AH"}, meters=RATE).recommended)
        == "700 AH"
    )
    in_hours = on_tables(tmp_path / "b", task=APU | {"cap": "1400 FH"}, meters=RATE)
    assert in_hours.action != "extend" or in_hours.recommended.on_gauge(Unit.FH) == 1400


def test_a_rule_may_cap_a_meter(tmp_path):
    overlay = (
        "source: Board\nvalues: {board: {cap: {title: Cap, type: interval, value: 800 AH}}}\n"
        "limits: {board_cap: {title: cap, model: fixed, with: {interval: board.cap}}}"
    )
    assert str(on_tables(tmp_path, task=APU, meters=RATE, overlay=overlay).recommended) == "800 AH"


def with_totals(totals):
    program = Fleet().program()
    header, *rows = program["files"]["aircraft.csv"].splitlines()
    cells = [*totals, *[5000] * (len(rows) - len(totals))]
    lines = [
        f"{header},APU total",
        *(f"{row},{cell}" for row, cell in zip(rows, cells, strict=True)),
    ]
    program["files"]["aircraft.csv"] = "\n".join(lines)
    return program | {"meters": {"AH": {"column": "APU total"}}}


def test_the_aircraft_table_gives_the_rate_of_the_aircraft_that_flies_longest_in_one(tmp_path):
    program = api.load(write(tmp_path, [APU], **with_totals([8000, 4000])))
    assert str(program.meters["AH"].rate) == "2.5 FH"
    assert [str(notice) for notice in program.notices] == [
        "aircraft.csv:3:5: one AH is taken as 2.5 FH, from `A01`, where it takes longest"
    ]


@pytest.mark.parametrize("total", ["", "0", "new", 300])
def test_a_total_that_is_missing_or_far_too_low_leaves_no_rate(tmp_path, total):
    review = reviewed(tmp_path, [APU], **with_totals([total]))
    assert review.task("T1").action == "refer"
    assert str(review.program.notices[0]).startswith("aircraft.csv:2:5")


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"meters": {"FH": "2 FC"}}, "can't name a meter `FH`"),
        ({"meters": {"AH": "1.6"}}, "with no unit"),
        ({"meters": {"AH": "1 EH"}}, "no rate for EH"),
        ({"meters": {"AH": {"colum": "APU"}}}, "did you mean `column`"),
        ({"meters": {"AH": {"column": "APU"}}}, "there are no records"),
        ({"meters": RATE | {"APUH": "1 FH"}}, "one meter under two names"),
        ({"meters": RATE, "checks": {"AH": "9 FH"}}, "both a meter and a check"),
    ],
)
def test_a_wrong_declaration_is_told(tmp_path, settings, expected):
    with pytest.raises(InputError, match=expected):
        api.load(write(tmp_path, [APU], **settings))


def test_every_output_gives_the_meter(tmp_path, mxrules):
    fleet = faulty_fleet()
    folder = write(tmp_path / "p", [APU], meters=RATE, checks={"A": "500 FH"}, **fleet.program())
    mxrules("build", folder, "--out", tmp_path / "o", "--format", "json,md,html,xlsx")
    (task,) = json.loads((tmp_path / "o/results.json").read_text("utf-8"))["tasks"]
    assert (task["current"], list(task["recommended"])) == ({"AH": 500}, ["AH"])
    assert "1 AH passes in 2 FH" in (tmp_path / "o/tasks/T1.html").read_text("utf-8")
