"""A committee's own facts, tables and task types, as a ruleset file declares them."""

from enum import StrEnum
from typing import Literal, Self

from pydantic import Field, model_validator

from mxrules.model.base import FileModel, OneOrMore
from mxrules.model.entries import Basis, Justified, Word
from mxrules.model.scalars import Name, Number
from mxrules.model.task import TypeField
from mxrules.problems import BadValue


class OwnType(StrEnum):
    FLAG = "flag"
    NUMBER = "number"
    COUNT = "count"
    SHARE = "share"
    CHOICE = "choice"
    TEXT = "text"


class FactEntry(FileModel):
    """A fact of the committee's own, which a task gives in a column, `own:` or `answers:`."""

    title: str = ""
    type: OwnType
    column: Name | None = None
    """The task list's column that holds it; by default the one with the fact's name."""
    choices: tuple[Word, ...] = ()
    """The values of a `choice`."""
    least: Number | None = None
    most: Number | None = None

    @model_validator(mode="after")
    def _fits_its_type(self) -> Self:
        if (self.type is OwnType.CHOICE) != bool(self.choices):
            raise BadValue("needs `type: choice` and `choices` together", "write both, or neither")
        if len({choice.strip().upper() for choice in self.choices} - {""}) < len(self.choices):
            raise BadValue("has an empty value, or one twice", "list each once", key="choices")
        ends = [end for end in (self.least, self.most) if end is not None]
        if ends and self.type not in (OwnType.NUMBER, OwnType.COUNT, OwnType.SHARE):
            raise BadValue("is no number, so it has no `least` or `most`", "leave them out")
        return self


class CellType(StrEnum):
    INTERVAL = "interval"
    PROBABILITY = "probability"
    SHARE = "share"
    NUMBER = "number"
    COUNT = "count"
    FLAG = "flag"
    CHOICE = "choice"


class TableEntry(Justified):
    """A grid that gives a value. A condition or a limit reads it as `tables.NAME`."""

    title: str = ""
    source: str = ""
    basis: Basis = Basis.POLICY
    type: CellType
    """What the cells hold."""
    tighter: Literal["lower", "higher"] | None = None
    """Which cell counts where a fact is unknown. Without it, the table's value is unknown too."""
    down: Name
    """The fact, or other table, that picks the row."""
    across: Name | None = None
    """The fact, or other table, that picks the column."""
    columns: tuple[Word, ...] = ()
    """The columns' headings: values (`low`), bands (`under 3`, `3 to 5`) or `otherwise`."""
    rows: dict[Word, OneOrMore[Word | None]] = Field(min_length=1)
    """Each row's heading, and its cells."""

    @model_validator(mode="after")
    def _has_both_or_neither(self) -> Self:
        if bool(self.across) != bool(self.columns):
            raise BadValue("needs `across` and `columns` together", "add the other one")
        if self.tighter and self.type is CellType.CHOICE:
            raise BadValue("means nothing for a choice", "leave it out", key="tighter")
        return self


class TaskTypeEntry(FileModel):
    """A task type of the committee's own."""

    title: str = ""
    family: TypeField
    """The MSG-3 type that the rules treat it as."""
