"""The committee's own text for the compliance annex."""

from enum import StrEnum
from typing import Annotated

from pydantic import BeforeValidator, Field

from mxrules.model.base import FileModel, OneOrMore
from mxrules.model.entries import Identifier
from mxrules.model.scalars import Date, Format, Name, choice_parser


class Status(StrEnum):
    MET = "met"
    NOT_MET = "not_met"
    NOT_APPLICABLE = "not_applicable"


class Statement(FileModel):
    """An answer to an item's question, or a remark on an item that the engine judges."""

    text: Name
    status: Annotated[Status, BeforeValidator(choice_parser(Status))] | None = None
    """With an answer: what the committee declares. It never clears a task that fails the item."""
    by: OneOrMore[Name] = Field(min_length=1)
    date: Date


class ComplianceFile(FileModel):
    """The committee's answers to the checklist, for one revision."""

    format: Format = 1
    revision: Name
    """The revision that they were written for. In any other, they don't count."""
    answers: dict[Identifier, Statement] = Field(default_factory=dict)
    """By the name of the checklist's item."""
