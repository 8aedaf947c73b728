"""The cells of the calibration: a world, a category and a size of fleet, as a programme on disk.

A task can be extended too far only if its true safe interval is under the step cap. So the trials
stand at that margin: their safe intervals are spread from just under today's to just under the cap.
A sound task truly meets its limit at the cap. Those are counted apart from the trials.
"""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import yaml
from scipy.optimize import brentq

from benchmarks.calibration_worlds import CATEGORIES, INTERVAL, WORLDS, Category, World
from benchmarks.simulated_fleet import SimulatedFleet, TaskSpec, simulate
from benchmarks.simulated_program import write_program

NEAR = 0.97
_PILOT_AIRCRAFT = 1000
_PILOT_SCALES = np.geomspace(0.5 * INTERVAL, 20_000 * INTERVAL, 70)
_FINE_ROUNDING = "format: 1\nvalues:\n  rounding: {digits: 6}\n"


@dataclass(frozen=True)
class Cell:
    world: World
    category: Category
    aircraft: int

    def __str__(self) -> str:
        return f"{self.world.name} | {self.category.number} | {self.aircraft}"

    @property
    def limit(self) -> float:
        return self.world.limit(self.category)

    def fly(self, tasks: list[TaskSpec], seed: int) -> SimulatedFleet:
        number, hidden = self.category.number, self.category.hidden
        named = [
            replace(t, id=f"T-{n}", category=number, hidden=hidden) for n, t in enumerate(tasks)
        ]
        seed = zlib.crc32(f"{seed} {self}".encode())
        return simulate(replace(self.world.fleet, seed=seed, aircraft=self.aircraft, tasks=named))

    def safe_interval(self, fleet: SimulatedFleet, number: int) -> float:
        """The hours in which a task's true risk reaches the limit, up to 100 intervals."""

        def excess(hours: float) -> float:
            return self.world.risk(fleet, number, hours) - self.limit

        most = 100.0 * INTERVAL
        return float(brentq(excess, 1e-6, most, xtol=0.01)) if excess(most) > 0 else most

    def tasks(self, trials: int) -> tuple[list[TaskSpec], list[TaskSpec]]:
        """The trials, and the tasks that may be sound."""
        world, cap = self.world, self.category.cap
        if not world.scaled:
            return _dealt(world.grid, 2 * trials), _dealt(world.sound_grid, trials)
        if world.scales:
            return list(map(world.scaled, np.geomspace(*world.scales, trials))), []
        # Present ages depend on the scale, so a large pilot fleet tells which scales to take.
        scouts = list(map(world.scaled, _PILOT_SCALES))
        pilot = replace(self, aircraft=_PILOT_AIRCRAFT).fly(scouts, 0)
        safe = np.maximum.accumulate([self.safe_interval(pilot, n) for n in range(len(scouts))])
        margin = NEAR * np.geomspace(INTERVAL, cap, trials)
        wanted = np.append(margin, np.geomspace(cap / NEAR, 10 * cap, trials // 8))
        scales = np.exp(np.interp(np.log(wanted), np.log(safe), np.log(_PILOT_SCALES)))
        tasks = list(map(world.scaled, scales))
        return tasks[:trials], tasks[trials:]


def _dealt(grid: Sequence[TaskSpec], count: int) -> list[TaskSpec]:
    """By a prime stride, so that a short run is spread over the grid too."""
    return [grid[101 * number % len(grid)] for number in range(count)] if grid else []


def all_cells() -> list[Cell]:
    return [
        Cell(world, CATEGORIES[category], aircraft)
        for world in WORLDS
        for category in world.categories
        for aircraft in world.sizes
    ]


def write_cell(cell: Cell, fleet: SimulatedFleet, folder: Path, declared: bool = True) -> None:
    """A programme under the standard rules, but for a rounding too fine to hide an error."""
    if not declared:
        records = replace(
            fleet.records, aircraft=fleet.records.aircraft.drop("group", strict=False)
        )
        fleet = replace(fleet, records=records, spec=replace(fleet.spec, logged=1))
    write_program(fleet, folder)
    (folder / "rounding.yaml").write_text(_FINE_ROUNDING, encoding="utf-8")
    program = yaml.safe_load((folder / "program.yaml").read_bytes())
    program["rulesets"].append("rounding.yaml")
    if details := cell.world.details:
        program["details"] = [{"id": task.id, **details} for task in fleet.spec.tasks]
    (folder / "program.yaml").write_text(yaml.safe_dump(program), encoding="utf-8")
