"""Failure modes and effects: an FMEA file, its modes once linked, and the scales that rate them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Self

from pydantic import BeforeValidator

from mxrules.model.base import FileModel, OneOrMore
from mxrules.model.rules import Rules
from mxrules.model.scalars import Format, Name, text_of, written_as
from mxrules.model.task import Task
from mxrules.problems import BadValue
from mxrules.systems.system import System

_RATING = re.compile(r"([0-9]{1,9})(?:[.,]0)?(?:\s*[-:(]\s*[^\W\d]\D*)?")


def _parse_rating(value: Any) -> int:
    """`9`, or with its meaning after it, as in `9 - hazardous`. A range such as `7-8` is not."""
    text = text_of(value)
    if not (match := _RATING.fullmatch(text)):
        raise BadValue(f"is `{text}`, which is not a whole number", "write it like 7")
    return int(match[1])


Rating = Annotated[int, BeforeValidator(_parse_rating), written_as("integer", "string")]


class ModeEntry(FileModel):
    """One way of failing, with one effect and one cause."""

    id: str = ""
    item: str = ""
    """What fails, in the analysts' own words."""
    component: Name | None = None
    """A component of one of the programme's systems, by its name or its title."""
    system: Name | None = None
    """The id of that system, where several have such a component."""
    function: str = ""
    mode: Name
    effect: str = ""
    cause: str = ""
    severity: Rating
    occurrence: Rating | None = None
    """The analysts' rating. It ranks the mode only where no component gives a probability."""
    detection: Rating
    rpn: Rating | None = None
    """As the analysts wrote it. It is checked, and never used."""
    prevention: str = ""
    """What in the design keeps the cause from arising."""
    controls: str = ""
    """How the failure is detected."""
    action: str = ""
    """What is recommended, other than a task of the programme."""
    task: OneOrMore[Name] = ()
    """The tasks that cover the mode; by default, those of its component."""


class FmeaFile(FileModel):
    format: Format = 1
    source: str = ""
    """Whose analysis it is."""
    modes: tuple[ModeEntry, ...]


@dataclass(frozen=True, eq=False)
class Mode:
    """A mode with what it names."""

    entry: ModeEntry
    source: str
    system: System | None
    component: str | None
    """Its exact name in `system`."""
    tasks: tuple[Task, ...]

    @property
    def subject(self) -> str:
        """What fails."""
        title = self.system and self.component and self.system.components[self.component].title
        return self.entry.item or title or self.component or self.entry.function


@dataclass(frozen=True)
class Scales:
    severity: tuple[str, ...]
    """What each rating means, from 1 up."""
    detection: tuple[str, ...]
    occurrence: Mapping[int, float]
    """The least probability that earns each rating."""
    tops: Mapping[str, int]
    """The highest rating of each of the three."""

    @classmethod
    def of(cls, rules: Rules) -> Self:
        severity, detection = map(rules.words, ("fmea.severity_scale", "fmea.detection_scale"))
        top = int(rules.number("fmea.occurrence_top"))
        names = {rating: f"fmea_occurrence.rating_{rating}" for rating in range(2, top + 1)}
        least = {rating: rules.number(n) for rating, n in names.items() if n in rules.values}
        tops = {"severity": len(severity), "occurrence": top, "detection": len(detection)}
        return cls(severity, detection, {1: 0.0} | least, tops)

    def occurrence_of(self, probability: float) -> int:
        return max(rating for rating, least in self.occurrence.items() if probability >= least)
