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
_HOURS_AN_APU_HOUR = 1.6
_LISTED = ("category", "interval", "source", "man_hours", "ground_time", "cost")
_OWN_TERMS = f"rulesets: [standard, rules/operator.yaml]\nmeters: {{AH: {_HOURS_AN_APU_HOUR} FH}}\n"
_DETAILS = """\
details:
- id: 34-040-00
  answers:
    servicing: no
    inspection: {answer: yes, rationale: Backlash in the gears shows before the drive fails.}
- id: 53-320-00
  answers: &corrosion_only
    fatigue: {answer: no, rationale: The task was selected for corrosion alone.}
- {id: 53-340-00, answers: *corrosion_only}
- {id: 53-810-00, own: {damage: low, environment: mild, density: high}}
- {id: 53-820-00, own: {damage: high, environment: severe, density: high}}
- {id: 55-810-00, own: {damage: low, environment: moderate, density: high}}
"""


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
    amount, _, unit = row["interval"].partition(" ")
    flown = f"{float(amount) * _HOURS_AN_APU_HOUR:g} FH" if unit == "AH" else row["interval"]
    # What a task with no category looks for shows only when someone looks.
    category = int(row["category"] or 9)
    return TaskSpec(
        id=row["id"],
        title=row["title"],
        type=TaskType(row["type"]),
        category=category,
        interval=flown,
        threshold=row["threshold"],
        minor=_law(row["minor"]),
        major=_law(row["major"]),
        hidden=category in (8, 9),
        missing_share=float(row["missing_share"] or 0),
        columns={name: row[name] for name in (*_LISTED, "programme", "zone", "ETOPS")},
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
    write_program(fleet, folder, "Example Air narrow-body fleet (simulated)", exclusions)
    program = folder / "program.yaml"
    text = program.read_text("utf-8").replace("rulesets: [standard]\n", _OWN_TERMS)
    text = text.replace("\nrecords:\n", "\ncurrency: USD\ncompliance: compliance.yaml\nrecords:\n")
    program.write_bytes((text + _DETAILS).encode())


if __name__ == "__main__":
    write_example(Path(sys.argv[1]) if len(sys.argv) > 1 else EXAMPLE)
