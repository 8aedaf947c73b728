"""What the committee decided about a recommendation."""

from enum import StrEnum
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from mxrules.model.base import FileModel, OneOrMore
from mxrules.model.quantities import IntervalField
from mxrules.model.scalars import Date, Format, Name, choice_parser
from mxrules.model.task import TypeField
from mxrules.problems import BadValue

DISPOSITIONS_FILE = "dispositions.yaml"


class DispositionKind(StrEnum):
    ACCEPT = "accept"
    REJECT = "reject"
    DEFER = "defer"
    SET = "set"


class Disposition(FileModel):
    task: Name
    decision: Annotated[DispositionKind, BeforeValidator(choice_parser(DispositionKind))]
    interval: IntervalField | None = None
    """With `set`: the interval that the committee chooses."""
    type: TypeField | None = None
    """With `set`: takes up the recommended change of type. Without it, the type stays."""
    rationale: Name
    date: Date
    by: OneOrMore[Name] = Field(min_length=1)
    """Who decided."""
    justification: str = ""
    """The engineering case for a choice that is less cautious than the recommendation."""
    fingerprint: str = ""
    """Of the task's rules and evidence when it was decided. The task's page shows it."""

    @model_validator(mode="after")
    def _interval_goes_with_set(self) -> Self:
        if self.decision is DispositionKind.SET and self.interval is None:
            raise BadValue("is `set`, with no interval", "add `interval:`", key="decision")
        for key in ("interval", "type"):
            if self.decision is not DispositionKind.SET and getattr(self, key) is not None:
                raise BadValue("goes only with `set`", "write `decision: set`", key=key)
        return self


class DispositionsFile(FileModel):
    """dispositions.yaml: the committee's decisions on this revision."""

    format: Format = 1
    dispositions: tuple[Disposition, ...] = ()
