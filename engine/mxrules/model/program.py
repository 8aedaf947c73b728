"""A programme: its program.yaml, and everything that the file names once it is loaded."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import Field, PlainValidator, model_validator

from mxrules.model.base import FileModel, OneOrMore
from mxrules.model.branding import Branding, DossierSettings
from mxrules.model.compliance import ComplianceFile
from mxrules.model.dispositions import Disposition
from mxrules.model.fmea import Mode
from mxrules.model.history import History
from mxrules.model.items import Item
from mxrules.model.meters import Meters
from mxrules.model.quantities import Interval, IntervalField, Unit, one
from mxrules.model.records import Records, RecordSources
from mxrules.model.rules import Rules
from mxrules.model.scalars import Date, Format, Name, YesNo
from mxrules.model.tables import TableSource, TableSources
from mxrules.model.task import Task
from mxrules.model.utilisation import StatedUtilisation
from mxrules.model.visit import VisitFile
from mxrules.problems import BadValue, Problem, suggest
from mxrules.systems.system import System

if TYPE_CHECKING:
    from mxrules.stats.histories import Histories
    from mxrules.stats.lives import Lives

PROGRAM_FILE = "program.yaml"
SCHEMA_FOLDER = ".mxrules/schema"
STANDARD = "standard"
SHIPPED_OVERLAYS = ("conservative",)


def _listed_or_named(entry: Any) -> PlainValidator:
    """Entries written in place, or files that hold them. The loader checks each on its own."""
    return PlainValidator(lambda value: value, json_schema_input_type=entry | list[entry])


class ProgramFile(FileModel):
    """program.yaml: what the programme is, and where its parts are."""

    format: Format
    name: Name
    revision: Name
    follows: str = ""
    """The hash of the releases so far. `mxrules release` writes it."""
    as_of: Date
    """The date that the records run to. It is the only date in a dossier."""
    description: str = ""
    simulated: YesNo = False
    """The data is simulated, and every page says so."""
    rulesets: OneOrMore[Name] = (STANDARD,)
    """`standard`, then overlays: `conservative`, or files. Later files overlay earlier ones."""
    checks: dict[Name, IntervalField] = Field(default_factory=dict)
    """The letter checks, such as `A: 800 FH`."""
    escalate: dict[Name, IntervalField] = Field(default_factory=dict)
    """The longer intervals that are applied for, such as `A: 1000 FH`."""
    meters: Meters = Field(default_factory=dict)
    """How long one of each further unit takes, such as `AH: 1.6 FH`."""
    tasks: Annotated[Any, _listed_or_named(str | TableSource | Task)]
    """A .csv, .xlsx or .yaml file, several of them, or the tasks themselves."""
    details: Annotated[Any, _listed_or_named(str | Task)] = None
    """What a spreadsheet has no column for, such as answers or life tables, by task id."""
    items: Annotated[Any, _listed_or_named(str | Item)] = None
    """The items of the MSG-3 analysis, or YAML files that hold them."""
    records: RecordSources | None = None
    systems: OneOrMore[Annotated[OneOrMore[Name], Field(min_length=1)]] = ()
    """Block diagrams and fault trees: YAML, Open-PSA or GraphML files. The files of one Open-PSA
    model are a list within the list."""
    fmea: TableSources = ()
    """The failure modes and effects analysis: YAML files or tables."""
    visits: OneOrMore[Name] = ()
    """Maintenance visits, each in a YAML file."""
    utilisation: StatedUtilisation | None = None
    """How much the fleet flies, where there are no records to tell."""
    currency: str = ""
    """The currency of the tasks' costs."""
    compliance: Name | None = None
    """The YAML file of the committee's answers to the compliance checklist."""
    dossier: DossierSettings = Field(default_factory=DossierSettings)

    @property
    def escalated(self) -> dict[str, Interval]:
        """Each escalated check as it would be. A unit that isn't named stays as it is."""
        return {
            name: Interval.of(
                {t.unit: asked.amount_in(t.unit) or t.amount for t in self.checks[name]}
            )
            for name, asked in self.escalate.items()
        }

    @model_validator(mode="after")
    def _escalates_its_checks(self) -> Self:
        for name, asked in self.escalate.items():
            if (check := self.checks.get(name)) is None:
                hint = suggest(name, self.checks) if self.checks else "list it under `checks:`"
                raise BadValue(f"names `{name}`, which is no check", hint, key="escalate")
            if any(check.amount_in(term.unit) is None for term in asked):
                hint = f"write it in the units of {check}"
                raise BadValue(f"gives `{name}` a unit that it lacks", hint, key="escalate")
            whole = Interval.of({t.unit: asked.amount_in(t.unit) or t.amount for t in check})
            if check.exceeds(whole) or not whole.exceeds(check):
                hint = f"it is {check} today"
                raise BadValue(f"must make `{name}` longer", hint, key="escalate")
        return self


class TasksFile(FileModel):
    """A YAML file of tasks, or of their details."""

    format: Format = 1
    tasks: tuple[Task, ...]


class ItemsFile(FileModel):
    """A YAML file of MSG-3 items."""

    format: Format = 1
    items: tuple[Item, ...]


@dataclass(frozen=True, eq=False)
class ReadyTables:
    """A task's ready-made tables, in the unit that it declares."""

    minor: "Lives | None" = None
    major: "Lives | None" = None
    recurrent: "Histories | None" = None


@dataclass(frozen=True, eq=False)
class Program:
    folder: Path
    file: ProgramFile
    rules: Rules
    tasks: tuple[Task, ...]
    items: tuple[Item, ...]
    tables: Mapping[str, ReadyTables]
    """By task key."""
    records: Records | None
    systems: tuple[System, ...]
    modes: tuple[Mode, ...]
    visits: Mapping[str, VisitFile]
    """By the key of their ids."""
    dispositions: Mapping[str, Disposition]
    """By task key."""
    history: History
    branding: Branding
    held: Mapping[str, tuple[Problem, ...]]
    """By task key, what is doubtful in the task list."""
    notices: tuple[Problem, ...]
    """What is worth knowing about the inputs, and holds no task."""
    inputs: Mapping[str, str]
    """The SHA-256 of every file read, by name."""
    meters: Mapping[str, Unit] = field(default_factory=dict)
    """The declared meters, each with its rate."""
    compliance: ComplianceFile | None = None

    @property
    def named_intervals(self) -> dict[str, Interval]:
        """The checks, and one of each meter, as `parse_interval` takes them."""
        return {**self.file.checks, **{name: one(unit) for name, unit in self.meters.items()}}

    @cached_property
    def task_by_key(self) -> Mapping[str, Task]:
        return {task.key: task for task in self.tasks}

    @cached_property
    def doubts(self) -> tuple[Problem, ...]:
        """Every row that holds a task, in file order."""
        listed = (problem for problems in self.held.values() for problem in problems)
        recorded = (row.problem for row in self.records.bad_rows) if self.records else ()
        return tuple(sorted({*listed, *recorded}))
