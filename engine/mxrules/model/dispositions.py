"""What the committee decided about a recommendation."""

from enum import StrEnum
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from mxrules.model.base import FileModel, OneOrMore
from mxrules.model.quantities import IntervalField
from mxrules.model.scalars import Count, Date, Format, Name, choice_parser
from mxrules.model.task import TypeField
from mxrules.problems import BadValue

DISPOSITIONS_FILE = "dispositions.yaml"


class DispositionKind(StrEnum):
    ACCEPT = "accept"
    REJECT = "reject"
    DEFER = "defer"
    SET = "set"
    TRIAL = "trial"
    END_TRIAL = "end_trial"


_GOES_WITH = {
    "interval": (DispositionKind.SET, DispositionKind.TRIAL),
    "type": (DispositionKind.SET,),
    "aircraft": (DispositionKind.TRIAL,),
    "accomplishments": (DispositionKind.TRIAL,),
}


class Disposition(FileModel):
    task: Name
    decision: Annotated[DispositionKind, BeforeValidator(choice_parser(DispositionKind))]
    interval: IntervalField | None = None
    """With `set`: the interval that the committee chooses. With `trial`: the one to be tried."""
    aircraft: OneOrMore[Name] = ()
    """With `trial`: the tails that fly it."""
    accomplishments: Count | None = None
    """With `trial`: how many it needs at nearly the whole interval, on all of them together."""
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
    def _keys_go_with_the_decision(self) -> Self:
        for key, kinds in _GOES_WITH.items():
            given = getattr(self, key) not in (None, ())
            if self.decision in kinds and not given and key != "type":
                message = f"is `{self.decision}`, with no {key}"
                raise BadValue(message, f"add `{key}:`", key="decision")
            if given and self.decision not in kinds:
                message = f"goes only with {' or '.join(f'`{kind}`' for kind in kinds)}"
                raise BadValue(message, f"write `decision: {kinds[0]}`", key=key)
        return self


class DispositionsFile(FileModel):
    """dispositions.yaml: the committee's decisions on this revision."""

    format: Format = 1
    dispositions: tuple[Disposition, ...] = ()
