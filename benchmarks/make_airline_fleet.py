"""Write the simulated example `airline-fleet`: `python -m benchmarks.make_airline_fleet [DIR]`."""

import csv
import sys
from dataclasses import replace
from datetime import date
from pathlib import Path

import polars as pl

from benchmarks.simulated_fleet import FleetSpec, Law, SimulatedFleet, TaskSpec, simulate
from benchmarks.simulated_program import write_program
from mxrules.evidence.chains import MAJOR
from mxrules.model.quantities import parse_quantity
from mxrules.model.task import TaskType

EXAMPLE = Path(__file__).parents[1] / "examples" / "airline-fleet"
TRUTH = Path(__file__).with_name("airline_fleet_truth.csv")
"""The task list with each task's true laws, written as shape and scale: `2.5 x 40000 FH`."""

_ACCIDENTS = (
    ("SIM-17", "53-210-00", date(2021, 7, 8), "Hail damage in flight, not deterioration."),
    ("SIM-23", "52-310-00", date(2023, 2, 14), "A belt loader struck the door."),
)
"""Events that don't come from the true laws, which the programme excludes."""


def airline_fleet() -> FleetSpec:
    with TRUTH.open(encoding="utf-8", newline="") as file:
        tasks = [_task(row) for row in csv.DictReader(file)]
    return FleetSpec(
        seed=2024,
        aircraft=40,
        years=13,
        tasks=tasks,
        records_from=date(2016, 1, 1),
        retired_share=0.075,
        date_only_share=0.4,
        checks={"A": "750 FH", "C": "7500 FH"},
    )


def _task(row: dict[str, str]) -> TaskSpec:
    return TaskSpec(
        id=row["id"],
        title=row["title"],
        type=TaskType(row["type"]),
        category=int(row["category"]),
        interval=row["interval"],
        threshold=row["threshold"],
        minor=_law(row["minor"]),
        major=_law(row["major"]),
        hidden=row["category"] in ("8", "9"),
        missing_share=float(row["missing_share"] or 0),
        columns={name: row[name] for name in ("source", "man_hours", "ground_time", "cost")},
    )


def _law(written: str) -> Law | None:
    if not written:
        return None
    shape, _, scale = written.partition(" x ")
    life = parse_quantity(scale)
    return Law(float(shape), life.amount, life.unit)


def _with_accidents(fleet: SimulatedFleet) -> SimulatedFleet:
    records = fleet.records
    assert records.events is not None
    tails = records.aircraft["tail"].to_list()
    rows = [
        {"tail": tails.index(tail), "task": records.task_keys.index(task), "date": day}
        for tail, task, day, _ in _ACCIDENTS
    ]
    added = pl.DataFrame([row | {"severity": MAJOR} for row in rows], records.events.schema)
    events = pl.concat([records.events, added]).sort("tail", "date", maintain_order=True)
    return replace(fleet, records=replace(records, events=events))


def write_example(folder: Path) -> None:
    exclusions = [
        {"reason": reason, "tail": tail, "task": task, "date": day}
        for tail, task, day, reason in _ACCIDENTS
    ]
    fleet = _with_accidents(simulate(airline_fleet()))
    write_program(fleet, folder, "Example Air narrow-body systems (simulated)", exclusions)


if __name__ == "__main__":
    write_example(Path(sys.argv[1]) if len(sys.argv) > 1 else EXAMPLE)
