"""Writes the workbooks and the links of the operator-exports example.

Run `python -m benchmarks.make_operator_exports`. The fleet is simulated, and then told as a
maintenance system would export it: findings apart from their cards, and defects with no task.
"""

import csv
import io
import math
import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from xlsxwriter import Workbook

from benchmarks.operator_tasks import MODIFICATION, OTHER_DEFECTS, SYSTEMS, TASKS, ListedTask
from benchmarks.simulated_fleet import FleetSpec, simulate
from mxrules.evidence.chains import MAJOR

FOLDER = Path(__file__).parent.parent / "examples" / "operator-exports"
SEED = 1
AS_OF = date(2024, 12, 31)
STORED = {
    "SIM-03": (date(2020, 4, 1), date(2021, 5, 17)),
    "SIM-06": (date(2024, 3, 11), None),
}
LEFT_UNDECIDED = "301100-01-1"
LISTED = [task for tasks in TASKS.values() for task in tasks]

_BANNER = "Example Air. SIMULATED DATA: no real aircraft, and no guidance for one."
_IMPACTS = ("", "", "MEL", "Delay 25 min", "Delay 70 min", "Aircraft change")
_LIST_HEADER = (
    ("TASK NUMBER", "ZONE", "DESCRIPTION", "TASK\nCODE", "INTERVAL", "", "SOURCE", "MAN\nHOURS",
     "APPLICABILITY"),
    ("", "", "", "", "THRES.", "REPEAT", "", "", ""),
)  # fmt: skip
Row = Sequence[object]


class Sheet(NamedTuple):
    header: Sequence[Sequence[str]]
    rows: Sequence[Row]


@dataclass(frozen=True)
class Aircraft:
    tail: str
    model: str
    engine: str
    mods: str
    group: str
    in_service: date
    hours: float
    cycles: float

    def has(self, task: ListedTask) -> bool:
        mine = {"ALL", self.model[:4], self.engine[:4], f"POST {self.mods}"}
        return mine.issuperset(task.applicability.splitlines())

    def dated(self, day: date) -> date:
        """The simulated fleet never rests, so what came before a storage is moved back by it."""
        start, end = STORED.get(self.tail, (AS_OF, None))
        end = end or AS_OF
        return day - (end - start) if day <= end else day


class Defect(NamedTuple):
    day: date
    tail: str
    ata: str
    zone: str
    text: str
    task: str = ""
    """The one that it is related to, which the log doesn't say."""


class Operator:
    def __init__(self, seed: int = SEED) -> None:
        specs = [task.spec() for task in LISTED]
        spec = FleetSpec(seed, 24, 9.5, specs, 4, AS_OF, groups=("coastal", "inland"))
        self._records, self._dice = simulate(spec).records, random.Random(seed)
        self.fleet = list(map(_aircraft, count(), self._records.aircraft.to_dicts()))
        defects = sorted([*self._related_defects(), *self._other_defects()])
        self.defects = {f"TL{40_001 + 7 * n}": each for n, each in enumerate(defects)}
        self._impacts = [_IMPACTS[int(self._dice.random() * len(_IMPACTS))] for _ in defects]

    def workbooks(self) -> dict[str, dict[str, Sheet]]:
        cards, non_routines = self._cards()
        listing = {name: Sheet(_LIST_HEADER, list(map(_listed, of))) for name, of in TASKS.items()}
        return {
            "tasks.xlsx": listing,
            "records/fleet.xlsx": {"Aircraft": self._aircraft(), "Storage": _storage()},
            "records/task-cards.xlsx": {"Task cards": cards},
            "records/non-routines.xlsx": {"Non-routines": non_routines},
            "records/defect-log.xlsx": {"Defect log": self._defect_log()},
        }

    def links(self) -> str:
        """The committee's decisions, which are the truth, for every task but one."""
        text = io.StringIO()
        table = csv.writer(text, lineterminator="\n")
        header = "tail,date,report,work_order,ata,text,task,related,severity,note"
        table.writerow(header.split(","))
        for report, defect in self.defects.items():
            aircraft = next(each for each in self.fleet if each.tail == defect.tail)
            known_by = (defect.tail, defect.day, report, "", f"ATA {defect.ata}", defect.text)
            for task in _candidates(defect):
                if aircraft.has(task) and task.id != LEFT_UNDECIDED:
                    decision = ("yes", "major") if task.id == defect.task else ("no", "")
                    table.writerow([*known_by, task.id, *decision, ""])
        return text.getvalue()

    def _rows(self, table: Any) -> Iterator[tuple[Aircraft, ListedTask, dict[str, Any]]]:
        for row in table.to_dicts():
            aircraft, task = self.fleet[row["tail"]], LISTED[row["task"]]
            if aircraft.has(task):
                yield aircraft, task, row | {"date": aircraft.dated(row["date"])}

    def _related_defects(self) -> Iterator[Defect]:
        for aircraft, task, row in self._rows(self._records.events):
            assert task.major
            yield Defect(
                row["date"], aircraft.tail, _ata(task), task.zone, task.major.text, task.id
            )

    def _other_defects(self) -> Iterator[Defect]:
        for ata, zone, fault in OTHER_DEFECTS:
            for aircraft in self.fleet:
                hours = 0.0
                while (hours := hours + self._wait(fault.mean_hours)) < aircraft.hours:
                    day = aircraft.in_service + (AS_OF - aircraft.in_service) * (
                        hours / aircraft.hours
                    )
                    day = aircraft.dated(day + timedelta(1))
                    yield Defect(day, aircraft.tail, ata, zone, fault.text)

    def _wait(self, mean: float) -> float:
        return -mean * math.log(1 - self._dice.random())

    def _aircraft(self) -> Sheet:
        header = ("A/C Reg", "A/C Type", "Engine Type", "Mods Embodied", "Subfleet", "EIS Date")
        rows = [
            (a.tail, a.model, a.engine, a.mods, a.group, a.dated(a.in_service), a.hours, a.cycles)
            for a in self.fleet
        ]
        return Sheet([(*header, "TSN", "CSN")], rows)

    def _cards(self) -> tuple[Sheet, Sheet]:
        """An aircraft has one work order a month. Its non-routines name the card they came from."""
        orders: dict[tuple[str, int, int], str] = {}
        cards, found = list[Row](), list[Row]()
        done = sorted(self._rows(self._records.inspections), key=lambda each: each[2]["date"])
        for aircraft, task, row in done:
            day = row["date"]
            order = orders.setdefault(
                (aircraft.tail, day.year, day.month), f"WO{7001 + len(orders)}"
            )
            cards.append((order, aircraft.tail, task.id, day, int(row["hours"]), row["cycles"]))
            if row["finding"]:
                fault, code = (task.major, "F") if row["finding"] == MAJOR else (task.minor, "W")
                assert fault
                found.append((f"NR{2001 + len(found)}", order, task.id, fault.text, code))
        return (
            Sheet([("WO No", "A/C Reg", "Task No", "Date Done", "TSN", "CSN")], cards),
            Sheet([("NRC No", "Parent WO", "Task No", "Discrepancy", "Class")], found),
        )

    def _defect_log(self) -> Sheet:
        header = ("Report No", "A/C Reg", "Date Reported", "ATA", "Zone", "Defect Description")
        rows = [
            (report, each.tail, each.day, each.ata, each.zone, each.text, impact)
            for (report, each), impact in zip(self.defects.items(), self._impacts, strict=True)
        ]
        return Sheet([(*header, "Operational Impact")], rows)


def _aircraft(number: int, row: Mapping[str, Any]) -> Aircraft:
    totals = (row["in_service"], int(row["hours"]), row["cycles"])
    short = Aircraft(row["tail"], "Z320-214", "EX56-5B", "", row["group"], *totals)
    if number % 4 < 2:
        return short
    mods = MODIFICATION if number > 4 else ""
    return replace(short, model="Z321-231", engine="EX25-A5", mods=mods)


def _listed(task: ListedTask) -> Row:
    what = (task.id, task.zone, task.description, task.type)
    return (*what, task.threshold, task.interval, task.source, task.man_hours, task.applicability)


def _storage() -> Sheet:
    rows = [(tail, start, end or "") for tail, (start, end) in STORED.items()]
    return Sheet([("A/C Reg", "Stored From", "Return To Service")], rows)


def _ata(task: ListedTask) -> str:
    return f"{task.id[:2]}-{task.id[2:4]}"


def _candidates(defect: Defect) -> list[ListedTask]:
    """The tasks of its section, else of its chapter, and the inspections of its zone."""
    chapter = [task for task in LISTED if task.id[:2] == defect.ata[:2]]
    section = [task for task in chapter if task.id[2] == defect.ata[3]]
    of_zone = [t for t in LISTED if t.zone == defect.zone and t not in TASKS[SYSTEMS]]
    return [*(section or chapter), *of_zone]


def workbook(sheets: Mapping[str, Sheet]) -> bytes:
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2025, 1, 6), "comments": _BANNER})
        for name, sheet in sheets.items():
            _fill(book, book.add_worksheet(name), sheet)
    return content.getvalue()


def _fill(book: Workbook, page: Any, sheet: Sheet) -> None:
    plain = {"valign": "top", "text_wrap": True}
    heading = book.add_format(plain | {"bold": True, "bg_color": "#D9D9D9", "border": 1})
    cell, day = book.add_format(plain), book.add_format(plain | {"num_format": "dd-mmm-yyyy"})
    page.write_string(0, 0, _BANNER)
    top, body = 2, 2 + len(sheet.header)
    for column, titles in enumerate(zip(*sheet.header, strict=True)):
        texts = [*titles, *(str(row[column]) for row in sheet.rows)]
        page.set_column(column, column, 3 + max(len(t) for x in texts for t in x.split("\n")))
        if titles[1:] == ("",):
            page.merge_range(top, column, top + 1, column, titles[0], heading)
        elif titles[0]:
            page.write_column(top, column, titles, heading)
        else:
            page.merge_range(top, column - 1, top, column, sheet.header[0][column - 1], heading)
            page.write_string(top + 1, column, titles[1], heading)
    for number, row in enumerate(sheet.rows, body):
        for column, value in enumerate(row):
            page.write(number, column, value, day if isinstance(value, date) else cell)
    page.freeze_panes(body, 0)


def files() -> dict[str, bytes]:
    operator = Operator()
    books = {name: workbook(sheets) for name, sheets in operator.workbooks().items()}
    return books | {"records/links.csv": operator.links().encode()}


if __name__ == "__main__":
    for name, content in files().items():
        (FOLDER / name).parent.mkdir(parents=True, exist_ok=True)
        (FOLDER / name).write_bytes(content)
