"""A trial: a few named aircraft fly a longer interval than the rest of the fleet."""

from typing import Annotated

from pydantic import PlainSerializer

from mxrules.model.base import FileModel, OneOrMore
from mxrules.model.quantities import StoredInterval
from mxrules.model.scalars import Count, Name, Probability

Bound = Annotated[Probability, PlainSerializer(lambda chance: f"{chance:.3g}", when_used="json")]
"""A chance as a dossier states it. It is text in the record, whose texts are hashed."""


class Trial(FileModel):
    """A trial as it is asked for and released. One with no aircraft ends the task's trial."""

    task: Name
    before: StoredInterval
    """The interval of the rest of the fleet."""
    interval: StoredInterval
    aircraft: OneOrMore[Name] = ()
    accomplishments: Count = 0
    """How many at nearly the whole of `interval` it needs, on all its aircraft together."""
