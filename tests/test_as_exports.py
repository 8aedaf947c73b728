"""One simulated fleet, written clean and as an airline's exports, gets the same recommendations."""

import csv
import random
from itertools import cycle

import openpyxl
import pytest

import mxrules
from benchmarks.simulated_fleet import FleetSpec, Law, TaskSpec, simulate
from benchmarks.simulated_program import write_program
from mxrules import Action
from mxrules.model.task import TaskType
from tests.programmes import AS_OF, write

SEEDS = range(4)
GRADES = {"minor": "Related", "major": "Significant"}
SPARE = 4
"""So many aircraft of another model, which none of the tasks fits."""


def _tasks():
    """Two to a chapter, from those with hardly a fault to those that must be shortened."""
    intervals = cycle(["3000 FH", "1500 FC", "12 MO", "4000 FH or 12 MO"])
    kinds = cycle([(TaskType.DET, 6), (TaskType.GVI, 7), (TaskType.OPC, 9)])
    lives = [400_000, 150_000, 90_000, 60_000, 45_000, 30_000, 200_000, 6000]
    return [
        TaskSpec(
            f"{21 + n // 2}-{110 + 37 * n}-00",
            *(kind := next(kinds)),
            next(intervals),
            minor=Law(1.3, life / 2),
            major=Law(1, life),
            hidden=kind[1] == 9,
        )
        for n, life in enumerate(lives)
    ]


def rows_of(path):
    return list(csv.DictReader(path.read_text().splitlines()))


class Exports:
    """The clean programme's tables, as a maintenance system gives them out."""

    def __init__(self, clean, folder, seed):
        self.folder, self.random = folder, random.Random(seed)
        self.checks = dict(clean.program.file.checks)
        records = clean.program.folder / "records"
        self.tasks = [
            {k: v for k, v in task.items() if v} | {"applicability": "Z100\nPOST 7\nOR\nZ200"}
            for task in rows_of(clean.program.folder / "tasks.csv")
        ]
        self.tables = {"utilization": rows_of(records / "utilization.csv")}
        self._aircraft(rows_of(records / "aircraft.csv"))
        self.log, self.links = [], []
        self._cards(rows_of(records / "inspections.csv"))
        for event in rows_of(records / "events.csv"):
            self._defect(event, event["severity"], event["task"])
        for card in self.random.sample(self.tables["inspections"], 12):
            reading = {"tail": card["A/C"], "date": card["Done"], "hours": "", "cycles": ""}
            self._defect(reading | {"task": card["Task No"]}, "major", None)

    def _aircraft(self, rows):
        kinds = cycle([{"model": "Z100-2", "mods": "5, 7"}, {"model": "Z200-1", "mods": ""}])
        spare = [
            rows[-1] | {"tail": f"SP-{n}", "model": "Z100-2", "mods": "5"} for n in range(SPARE)
        ]
        self.tables["aircraft"] = [*(row | next(kinds) for row in rows), *spare]

    def _cards(self, rows):
        cards = self.tables["inspections"] = []
        findings = self.tables["findings"] = []
        for number, row in enumerate(rows):
            cards.append(
                {"A/C": row["tail"].lower(), "Task No": row["task"], "Done": row["date"]}
                | {"TSN": row["hours"], "CSN": row["cycles"], "W/O": f"{number:06}"}
            )
            if row["finding"] != "none" and self.random.random() < 0.5:
                self._defect(row, row["finding"], row["task"])
            elif row["finding"] != "none":
                for grade in {row["finding"], "minor"}:
                    findings.append(
                        {"WO": number, "Class": GRADES[grade], "Defect": f"{grade} wear"}
                    )

    def _defect(self, row, grade, related):
        report, chapter = f"R{len(self.log)}", row["task"][:2]
        self.log.append(
            {"Reg": row["tail"], "Date": row["date"], "FH": row["hours"], "FC": row["cycles"]}
            | {"ATA": f"{chapter}-11", "Report No": report, "Sev": GRADES[grade]}
        )
        self.links += [
            {"tail": row["tail"], "date": row["date"], "report": report, "task": task["id"]}
            | {"related": "yes" if task["id"] == related else "no"}
            for task in self.tasks
            if task["id"].startswith(chapter)
        ]

    def review(self, undecided=0.0):
        links = [
            row | {"related": ""} if self.random.random() < undecided else row for row in self.links
        ]
        tables = self.tables | {"events": self.log, "links": links}
        names = {
            name: f"{name}.{'xlsx' if name in ('findings', 'events') else 'csv'}" for name in tables
        }
        checks = {name: str(each) for name, each in self.checks.items()}
        write(self.folder, self.tasks, records=names, checks=checks, as_of=AS_OF, simulated=True)
        for name, rows in tables.items():
            rows = self.random.sample(rows, len(rows))
            save(self.folder / names[name], [list(rows[0]), *(list(r.values()) for r in rows)])
        return mxrules.review(mxrules.load(self.folder))


def save(path, rows):
    if path.suffix == ".csv":
        with path.open("w", newline="") as file:
            csv.writer(file, delimiter=";").writerows(rows)
        return
    book = openpyxl.Workbook()
    for row in [["Simulated export"], [], *rows]:
        book.active.append(row)
    book.save(path)


def both_forms(seed, folder):
    write_program(simulate(FleetSpec(seed, 18, 9, _tasks(), youngest_years=4)), folder / "clean")
    clean = mxrules.review(mxrules.load(folder / "clean"))
    return clean, Exports(clean, folder / "exports", seed)


@pytest.fixture(scope="module", params=SEEDS)
def forms(request, tmp_path_factory):
    return both_forms(request.param, tmp_path_factory.mktemp("fleet"))


def answers(review):
    return {
        each.task.id: (
            (each.action, each.recommended, each.new_type, each.reason),
            (quality := each.case.evidence.quality).major_faults,
            (quality.minor_faults, quality.findings, quality.missing),
            review.effect.tasks[each.task.key].work["accomplishments"],
        )
        for each in review.tasks
    }


def test_the_exports_give_the_clean_tables_recommendations(forms):
    clean, exports = forms
    review = exports.review()
    assert (review.program.doubts, review.program.records.undecided) == ((), {})
    assert answers(review) == answers(clean)
    assert Action.EXTEND in clean.actions
    assert len(clean.actions) > 1


def relaxed_by(review, clean):
    """The tasks that get more than today's interval, and more than with every link decided."""
    return [
        each.task.id
        for each in review.tasks
        if each.recommended.exceeds(each.current)
        and each.recommended.exceeds(clean.task(each.task.id).recommended)
    ]


@pytest.mark.parametrize("share", [0.05, 0.4, 1])
def test_leaving_links_undecided_never_lengthens_an_interval(forms, share):
    clean, exports = forms
    review = exports.review(undecided=share)
    assert review.program.records.undecided
    assert relaxed_by(review, clean) == []
    for each in review.tasks:
        if each.action is Action.SHORTEN:
            assert not each.case.evidence.quality.undecided_counted
