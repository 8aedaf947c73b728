"""A simulated fleet as a programme folder, and a fleet of airline size."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from pathlib import Path

import polars as pl
import yaml

from benchmarks.simulated_fleet import TABLES, FleetSpec, Law, SimulatedFleet, TaskSpec
from mxrules.model.task import TaskType

_FAULTS = pl.Series(["none", "minor", "major"])


def write_program(
    fleet: SimulatedFleet,
    folder: Path,
    name: str = "Simulated fleet",
    exclusions: Sequence[Mapping[str, object]] = (),
) -> None:
    """Write program.yaml, tasks.csv and records/*.csv."""
    spec, records = fleet.spec, fleet.records
    (folder / "records").mkdir(parents=True, exist_ok=True)
    sources: dict[str, object] = dict(zip(TABLES, records.files, strict=True))
    if spec.logged < 1:
        sources["logged"] = f"{100 * spec.logged:g}%"
    if exclusions:
        sources["exclusions"] = [dict(exclusion) for exclusion in exclusions]
    checks = ", ".join(f"{check}: {length}" for check, length in spec.checks.items())
    program = (
        "# yaml-language-server: $schema=.mxrules/schema/program.json\n"
        "format: 1\n"
        f"{_as_yaml({'name': name})}"
        'revision: "1"\n'
        f"as_of: {spec.as_of}\n"
        "simulated: yes\n"
        "rulesets: [standard]\n"
        f"checks: {{{checks}}}\n"
        "tasks: tasks.csv\n"
        f"{_as_yaml({'records': sources})}"
    )
    (folder / "program.yaml").write_bytes(program.encode())
    _task_list(spec.tasks).write_csv(folder / "tasks.csv")
    for table, file in zip(TABLES, records.files, strict=True):
        _as_written(getattr(records, table), fleet).write_csv(folder / file)


def _as_yaml(data: Mapping[str, object]) -> str:
    return yaml.safe_dump(data, sort_keys=False, width=100)


def _task_list(tasks: Sequence[TaskSpec]) -> pl.DataFrame:
    rows = [
        {
            "id": task.id,
            "title": task.title or f"Simulated task {task.id}",
            "type": task.type.value,
            "category": task.category,
            "interval": task.interval,
            "threshold": task.threshold or None,
            **{name: cell or None for name, cell in task.columns.items()},
        }
        for task in tasks
    ]
    return pl.DataFrame(rows, infer_schema_length=None)


def _as_written(table: pl.DataFrame, fleet: SimulatedFleet) -> pl.DataFrame:
    """Names and words in place of indices and codes."""
    words = {
        "tail": fleet.records.aircraft["tail"],
        "task": pl.Series([task.id for task in fleet.spec.tasks]),
        "finding": _FAULTS,
        "severity": _FAULTS,
    }
    coded = [name for name in words if name in table and table[name].dtype.is_integer()]
    unsaid = [
        name for name in table.select(pl.col(pl.String)).columns if table[name].is_null().all()
    ]
    return table.with_columns(
        pl.col("cycles").cast(pl.Int64), **{name: words[name].gather(table[name]) for name in coded}
    ).select("tail", pl.exclude("tail", "file", "row", *unsaid))


def airline_scale(tasks: int = 3000, aircraft: int = 300, years: float = 11) -> FleetSpec:
    """Tasks of every type, category and unit. The defaults give over 2 million records."""
    # The lists' lengths share no factor, so their combinations all come up.
    kinds = cycle(["GVI", "DET", "FNC", "OPC", "GVI", "RST", "DET", "LUB", "SDI", "DIS", "VCK"])
    categories = cycle([6, 9, 7, 8, 6, 9, 5])
    scales = cycle([2, 5, 12, 40, 8, 100, 20, 400])
    shapes = cycle([0.8, 1.0, 1.5, 2.5, 4.0])
    intervals = cycle(
        [
            ("8000 FH", 8000),
            ("6A", 4800),
            ("24 MO or 7500 FH", 6000),
            ("3000 FC", 6000),
            ("2C", 12000),
            ("6 YR", 18000),
            ("4000 FH or 2500 FC or 18 MO", 4000),
            ("12000 FH or 6000 FC", 12000),
            ("3A", 2400),
        ]
    )
    specs = []
    for number in range(tasks):
        (interval, hours), category, scale = next(intervals), next(categories), next(scales)
        specs.append(
            TaskSpec(
                id=f"{21 + number % 59}-{number:04}-00",
                type=TaskType(next(kinds)),
                category=category,
                interval=interval,
                minor=Law(shape := next(shapes), hours * scale),
                major=Law(shape, hours * scale * 4),
                hidden=category in (8, 9),
                missing_share=0.01,
            )
        )
    checks = {"A": "800 FH", "C": "6000 FH or 24 MO"}
    return FleetSpec(1, aircraft, years, specs, date_only_share=0.5, checks=checks)
