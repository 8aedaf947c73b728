"""How much a fleet flies, as a programme with no records states it."""

from mxrules.model.base import FileModel
from mxrules.model.scalars import Count, Positive


class StatedUtilisation(FileModel):
    """The fleet's size and flying. Where there are records, it only fills their gaps."""

    aircraft: Count
    """How many aircraft are active."""
    hours_a_year: Positive | None = None
    """Flight hours of one aircraft."""
    cycles_a_year: Positive | None = None
    """Flight cycles of one aircraft."""
