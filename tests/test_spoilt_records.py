"""Deleting or spoiling records never lengthens an interval unreported.

The exceptions are those that docs/methods/event-chains.md lists, and they have tests here too.
One run spoils a row of every task, and each task must have a report of its own.
"""

import csv
import random
import shutil
from datetime import date
from itertools import cycle

import pytest

import mxrules
from benchmarks.simulated_fleet import FleetSpec, Law, TaskSpec, simulate
from benchmarks.simulated_program import write_program
from mxrules.model.task import TaskType
from mxrules.report.pages.assumptions import assumption_blocks
from tests.programmes import edit

INTERVALS = {"3000 FH": 3000, "1500 FC": 3000, "12 MO": 3000, "4000 FH or 12 MO": 3000}
LATE = 1.02


def _tasks():
    """Major faults bind half of them and minor ones the rest, so that a lost fault shows."""
    intervals, categories = cycle(INTERVALS), cycle([6, 7, 9])
    return [
        TaskSpec(
            f"{21 + 3 * n}-{110 + 37 * n}-00",
            TaskType.DET,
            category := next(categories),
            next(intervals),
            minor=Law(1, 40_000 if n < 4 else 17_000),
            major=Law(1, 35_000) if n < 4 else None,
            hidden=category == 9,
        )
        for n in range(8)
    ]


class Copy:
    """A copy of the fleet's programme, to spoil."""

    def __init__(self, whole, folder, seed):
        self.folder, self.random = (
            shutil.copytree(whole.program.folder, folder),
            random.Random(seed),
        )
        self.whole = whole

    def path(self, table):
        return self.folder / "records" / f"{table}.csv"

    def rows(self, table):
        return list(csv.DictReader(self.path(table).read_text().splitlines()))

    def save(self, table, rows):
        header = self.path(table).read_text().splitlines()[0]
        self.path(table).write_text("\n".join([header, *(",".join(r.values()) for r in rows), ""]))

    def one_of_each_task(self, rows, wanted):
        by_task = {}
        for row in filter(wanted, rows):
            by_task.setdefault(row["task"], []).append(row)
        return [self.random.choice(own) for own in by_task.values()]

    def keep_two_thirds(self, table, order):
        rows = sorted(self.rows(table), key=lambda row: row[order])
        self.save(table, kept := rows[: len(rows) * 2 // 3])
        return kept[-1]

    def review(self):
        return mxrules.review(mxrules.load(self.folder))

    def relaxed(self, review):
        """The tasks that get a longer interval than on the whole records."""
        return [
            each
            for each in review.tasks
            if each.recommended.exceeds(self.whole.task(each.task.id).recommended)
        ]

    def unreported(self, review):
        return [each.task.id for each in self.relaxed(review) if not reports(each)]


def reports(recommendation):
    quality = recommendation.case.evidence.quality
    overdue = any("no record is lost" in caution for caution in recommendation.cautions)
    return bool(quality.bad_rows or quality.undecided or quality.missing or overdue)


def is_fault(row):
    return row.get("finding") != "none"


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    folder = tmp_path_factory.mktemp("whole")
    spec = FleetSpec(1, 30, 9, _tasks(), youngest_years=5, date_only_share=0.3)
    write_program(simulate(spec), folder)
    (folder / "rounding.yaml").write_text("format: 1\nvalues:\n  rounding: {digits: 4}\n")
    edit(folder / "program.yaml", "[standard]", "[standard, rounding.yaml]")
    return mxrules.review(mxrules.load(folder))


@pytest.fixture
def copy(whole, tmp_path, request):
    return Copy(whole, tmp_path / "copy", seed=request.node.name)


def test_the_whole_records_report_nothing(whole):
    assert not whole.program.notices
    assert not any(map(reports, whole.tasks))
    assert whole.actions[mxrules.Action.EXTEND] >= 4


def test_major_faults_bind_an_extension_of_the_whole_records(whole):
    """Or a lost event could change nothing, and the tests below would pass for no reason."""
    extended = [each for each in whole.tasks if each.action is mxrules.Action.EXTEND]
    assert any(each.case.evidence.quality.major_faults for each in extended)


def leaves_a_trace(row, rows, aircraft, interval):
    """Whether the records on either side of an accomplishment are over an interval apart."""
    new = {"date": aircraft["in_service"], "hours": 0, "cycles": 0}
    own = (r for r in rows if (r["tail"], r["task"]) == (row["tail"], row["task"]))
    chain = [new, *own, aircraft | {"date": "2024-12-31"}]
    before, after = (chain[chain.index(row) + side] for side in (-1, 1))
    days = date.fromisoformat(after["date"]) - date.fromisoformat(before["date"])
    ran = {meter: float(after[meter]) - float(before[meter]) for meter in ("hours", "cycles")}
    return any((ran | {"days": days.days})[t.unit.clock] > LATE * t.base for t in interval)


@pytest.mark.parametrize("trial", range(3))
def test_a_deleted_finding_is_reported_if_its_neighbours_are_over_an_interval_apart(copy, trial):
    rows, fleet = copy.rows("inspections"), {row["tail"]: row for row in copy.rows("aircraft")}

    def traceable(row):
        interval = copy.whole.task(row["task"]).current
        return is_fault(row) and leaves_a_trace(row, rows, fleet[row["tail"]], interval)

    gone = copy.one_of_each_task(rows, traceable)
    copy.save("inspections", [row for row in rows if row not in gone])
    review = copy.review()
    assert copy.relaxed(review)
    assert all(reports(review.task(row["task"])) for row in gone)


def test_deleting_every_finding_is_reported(copy):
    copy.save("inspections", [row for row in copy.rows("inspections") if not is_fault(row)])
    assert copy.unreported(copy.review()) == []


def test_deleting_the_inspections_of_one_aircraft_is_reported(copy):
    tail = copy.random.choice(copy.rows("aircraft"))["tail"]
    copy.save("inspections", [row for row in copy.rows("inspections") if row["tail"] != tail])
    assert all(map(reports, copy.review().tasks))


def _retyped(text, dice):
    at = dice.choice([at for at, character in enumerate(text) if character.isdigit()])
    return text[:at] + str((int(text[at]) + dice.randrange(1, 10)) % 10) + text[at + 1 :]


SLIPS = {
    "emptied": lambda text, dice: "",
    "spreadsheet error": lambda text, dice: dice.choice(["#REF!", "#N/A", "####"]),
    "cut short": lambda text, dice: text[: dice.randrange(1, len(text) - 2)],
    "split in two": lambda text, dice: f"{text[:2]},{text[2:]}",
    "stray quote": lambda text, dice: f'"{text}',
    "digit retyped": _retyped,
    "digit added": lambda text, dice: f"{dice.randrange(1, 10)}{text}",
    "a year on": lambda text, dice: f"{int(text[:4]) + 1}{text[4:]}",
    "a year back": lambda text, dice: f"{int(text[:4]) - 1}{text[4:]}",
}
SPOILT_CELLS = {
    "task": ["emptied", "spreadsheet error", "cut short", "digit retyped", "stray quote"],
    "tail": ["emptied", "cut short", "split in two"],
    "date": ["emptied", "cut short", "a year on", "a year back"],
    "hours": ["spreadsheet error", "cut short", "digit added", "split in two"],
    "grade": ["emptied", "cut short"],
}


@pytest.mark.parametrize(
    ("column", "slip"), [(column, slip) for column in SPOILT_CELLS for slip in SPOILT_CELLS[column]]
)
def test_a_spoilt_cell_of_a_fault_never_lengthens_unreported(copy, column, slip):
    events, looks = copy.rows("events"), copy.rows("inspections")
    with_events = {row["task"] for row in events}
    faults = events + [row for row in looks if is_fault(row) and row["task"] not in with_events]
    for row in copy.one_of_each_task(faults, lambda row: row["hours"]):
        name = column if column in row else list(row)[-1]
        row[name] = SLIPS[slip](row[name], copy.random)
    copy.save("events", events)
    copy.save("inspections", looks)
    review = copy.review()
    assert review.program.doubts
    assert copy.unreported(review) == []


@pytest.mark.parametrize("kept", [1, 4, 5, 8])
def test_a_fault_whose_id_is_cut_short_counts_against_its_task(copy, kept):
    """What is left of the id may be an ATA code."""
    first, *rows = copy.rows("events")
    copy.save("events", [first | {"task": first["task"][:kept]}, *rows])
    records = mxrules.load(copy.folder).records
    held = [task for bad in records.bad_rows for task in bad.tasks]
    assert first["task"] in (held if kept == 8 else records.undecided)


def test_a_deleted_aircraft_row_holds_its_tasks(copy):
    rows = copy.rows("aircraft")
    rows.remove(copy.random.choice(rows))
    copy.save("aircraft", rows)
    review = copy.review()
    assert all(each.case.evidence.quality.bad_rows for each in review.tasks)
    assert mxrules.Action.EXTEND not in review.actions


@pytest.mark.parametrize(
    ("column", "slip"),
    [
        ("tail", "digit retyped"),
        ("in_service", "emptied"),
        ("in_service", "a year back"),
        ("in_service", "a year on"),
        ("hours", "emptied"),
        ("hours", "cut short"),
        ("hours", "digit added"),
        ("cycles", "digit added"),
    ],
)
def test_a_spoilt_aircraft_row_never_lengthens_unreported(copy, column, slip):
    rows = copy.rows("aircraft")
    row = copy.random.choice(rows)
    row[column] = SLIPS[slip](row[column], copy.random)
    copy.save("aircraft", rows)
    review = copy.review()
    assert any(map(reports, review.tasks))
    assert copy.unreported(review) == []


@pytest.mark.parametrize("trial", range(2))
@pytest.mark.parametrize("table", ["aircraft", "inspections", "events"])
def test_a_file_that_breaks_off_inside_a_row_never_lengthens_unreported(copy, table, trial):
    header, *lines = copy.path(table).read_text().splitlines(keepends=True)
    at = copy.random.randrange(len(lines) - 1)
    part = lines[at][: copy.random.randrange(1, len(lines[at]) - 1)]
    copy.path(table).write_text("".join([header, *lines[:at], part]))
    review = copy.review()
    assert review.program.doubts
    assert copy.unreported(review) == []


@pytest.mark.parametrize("order", ["date", "tail"])
def test_inspections_that_lost_their_last_third_are_missing(copy, order):
    copy.keep_two_thirds("inspections", order)
    assert all(each.case.evidence.quality.missing for each in copy.review().tasks)


def test_events_that_lost_their_last_third_of_the_tails_get_a_notice(copy):
    last = copy.keep_two_thirds("events", "tail")
    review = copy.review()
    assert copy.relaxed(review)
    (notice,) = review.program.notices
    assert f"{last['tail']}, but" in notice.message


def test_events_that_lost_their_last_third_in_time_hold_every_task(copy):
    last = copy.keep_two_thirds("events", "date")
    review = copy.review()
    (doubt,) = review.program.doubts
    assert f"{last['date']}, but" in doubt.message
    assert mxrules.Action.EXTEND not in review.actions


def test_events_that_lost_their_last_sixth_in_time_get_a_notice(copy):
    rows = sorted(copy.rows("events"), key=lambda row: row["date"])
    copy.save("events", kept := rows[: len(rows) * 5 // 6])
    program = mxrules.load(copy.folder)
    (notice,) = program.notices
    assert f"{kept[-1]['date']}, but" in notice.message
    assert not program.doubts


def test_a_bad_last_event_holds_only_its_own_task_if_its_line_is_whole(copy):
    *rows, last = copy.rows("events")
    copy.save("events", [*rows, last | {"severity": "maj"}])
    assert [each.task.id for each in copy.review().tasks if reports(each)] == [last["task"]]


def test_a_last_event_that_lacks_only_its_line_break_holds_nothing(copy):
    copy.path("events").write_text(copy.path("events").read_text().rstrip())
    assert not mxrules.load(copy.folder).doubts


def test_an_events_table_with_no_rows_is_stated_on_each_task_page(copy):
    copy.save("events", [])
    review = copy.review()
    assert copy.relaxed(review)
    for each in review.tasks:
        assert "The events table has no rows" in str(assumption_blocks(each, review)[:2])


@pytest.mark.parametrize("table", ["inspections", "events"])
def test_what_the_records_cannot_show_still_changes_the_fingerprint(copy, table):
    """An event that is deleted, and a finding that is rewritten as none."""
    rows = copy.rows(table)
    chosen = copy.one_of_each_task(rows, is_fault)
    clean = [row | {"finding": "none"} for row in chosen if table == "inspections"]
    copy.save(table, [row for row in rows if row not in chosen] + clean)
    review = copy.review()
    assert copy.unreported(review)
    for task in (row["task"] for row in chosen):
        assert review.task(task).fingerprint != copy.whole.task(task).fingerprint
