"""The cells of the calibration: simulated fleets whose tasks stand at the margin of safety.

A task can be extended too far only if its true safe age is under the step cap. So the trials'
safe ages are spread from just under today's interval to just under the cap. The sound tasks,
whose safe ages lie past the cap, are counted apart and don't dilute the rate of errors.
"""

import math
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from itertools import cycle
from pathlib import Path

import numpy as np
import yaml

from benchmarks.simulated_fleet import FleetSpec, Law, SimulatedFleet, TaskSpec, simulate
from benchmarks.simulated_program import write_program
from mxrules.evidence.summary import Severity
from mxrules.model.quantities import Clock
from mxrules.model.task import TaskType

INTERVAL = 3000
"""In flight hours, which is about a year."""
LIMITS = {6: (0.5, 0.2, 3), 7: (0.5, 0.3, 3), 8: (0.3, 0.1, 1.5), 9: (0.5, 0.3, 3)}
"""The standard rules' minor limit, major limit and step, stated here apart from the engine."""
HIDDEN = (8, 9)

_NEAR = 0.97
_SOUND_CAPS = (1, 10)
_SLACK_CLOCK = 0.1
"""The hazard of the faults that don't bind, as a share of those that do."""
_FINE_ROUNDING = "format: 1\nvalues:\n  rounding: {digits: 6}\n"


class Binding(StrEnum):
    """The faults that set the true safe age."""

    EVIDENT = "major"
    HIDDEN = "hidden major"
    MINOR = "minor"

    @property
    def categories(self) -> list[int]:
        hidden = self is Binding.HIDDEN
        return [c for c in LIMITS if self is Binding.MINOR or (c in HIDDEN) == hidden]


@dataclass(frozen=True)
class Service:
    """A fleet's ages in years, and the state of its records."""

    name: str
    youngest: float
    oldest: float
    records_from: date | None = None
    untidy: bool = False
    """Some rows are lost, some events have only a date, and some aircraft have retired."""


YOUNG = Service("young", 2.2, 3)
MIXED = Service("mixed", 2, 8)
PATCHY = Service("patchy", 2, 8, date(2020, 1, 1), untidy=True)
OLD = Service("old", 8, 20)
# Lost rows make the lives look worse, and so could hide a bias from the late start.
MID_LIFE = Service("mid-life", 8, 20, date(2020, 1, 1))


@dataclass(frozen=True)
class Cell:
    binding: Binding
    service: Service
    aircraft: int
    shape: float

    def __str__(self) -> str:
        return f"{self.binding} | {self.service.name} | {self.aircraft} | {self.shape:g}"


def all_cells() -> list[Cell]:
    shapes = {
        (YOUNG, 5): (0.7, 2, 4),
        (MIXED, 5): (0.7, 1),
        (MIXED, 30): (0.7, 1, 2),
        (MIXED, 300): (0.7, 4),
        (PATCHY, 30): (0.7, 1, 4),
        (MID_LIFE, 60): (0.7, 1.5),
    }
    grid = [Cell(b, *fleet, shape) for b in Binding for fleet in shapes for shape in shapes[fleet]]
    # Here most minor lives start on an old major clock, and there are enough to show a small bias.
    return grid + [Cell(Binding.MINOR, service, 300, 0.7) for service in (MID_LIFE, OLD)]


def write_cell(cell: Cell, trials: int, sound: int, seed: int, folder: Path) -> SimulatedFleet:
    """A programme under the standard rules, but for a rounding too fine to hide an error."""
    spec = FleetSpec(
        seed=zlib.crc32(f"{seed} {cell}".encode()),
        aircraft=cell.aircraft,
        years=cell.service.oldest,
        youngest_years=cell.service.youngest,
        tasks=list(_tasks(cell, trials, sound)),
        records_from=cell.service.records_from,
        retired_share=0.1 * cell.service.untidy,
        date_only_share=0.5 * cell.service.untidy,
    )
    fleet = simulate(spec)
    write_program(fleet, folder)
    (folder / "rounding.yaml").write_text(_FINE_ROUNDING, encoding="utf-8")
    program = yaml.safe_load((folder / "program.yaml").read_bytes())
    program["rulesets"].append("rounding.yaml")
    if cell.binding is Binding.MINOR:
        # With no P-F interval, nearly all would be kept as inspections that are catching faults.
        window = f"{10 * INTERVAL} FH"
        program["details"] = [{"id": t.id, "model": {"pf_interval": window}} for t in spec.tasks]
    (folder / "program.yaml").write_text(yaml.safe_dump(program), encoding="utf-8")
    return fleet


def true_safe_age(fleet: SimulatedFleet, task: TaskSpec) -> float:
    minor, major, _ = LIMITS[task.category]
    return min(
        fleet.safe_age(task, Severity.MINOR, minor, Clock.HOURS),
        fleet.safe_age(task, Severity.MAJOR, major, Clock.HOURS),
    )


def _tasks(cell: Cell, trials: int, sound: int) -> Iterator[TaskSpec]:
    categories = cycle(cell.binding.categories)
    for number, place in enumerate(np.linspace(0, 1, trials)):
        category = next(categories)
        intervals = _NEAR * LIMITS[category][2] ** place
        yield _task(f"TRIAL-{number}", cell, category, intervals * INTERVAL)
    for number, caps in enumerate(np.geomspace(*_SOUND_CAPS, sound)):
        category = next(categories)
        yield _task(f"SOUND-{number}", cell, category, caps * LIMITS[category][2] * INTERVAL)


def _task(name: str, cell: Cell, category: int, safe_age: float) -> TaskSpec:
    minor_limit, major_limit, _ = LIMITS[category]
    if cell.binding is Binding.MINOR:
        # A major fault ends a minor life too, so the two share the minor limit.
        minor = -math.log1p(-minor_limit) / (1 + _SLACK_CLOCK)
        major = minor * _SLACK_CLOCK
    else:
        major = -math.log1p(-major_limit)
        minor = major * _SLACK_CLOCK
    laws = (Law(cell.shape, safe_age / hazard ** (1 / cell.shape)) for hazard in (minor, major))
    return TaskSpec(
        name,
        TaskType.FNC,
        category,
        f"{INTERVAL} FH",
        minor=next(laws),
        major=next(laws),
        hidden=category in HIDDEN,
        missing_share=0.04 * cell.service.untidy,
    )
