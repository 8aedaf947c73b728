"""A maintenance visit: its operations, and the schemes by which they may be done."""

import re
from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, GetJsonSchemaHandler, PlainValidator, model_validator

from mxrules.model.base import FileModel, OneOrMore
from mxrules.model.scalars import (
    Count,
    Format,
    Name,
    Probability,
    YesNo,
    choice_parser,
    parse_count,
    parse_number,
    parse_open_probability,
    parse_probability,
    text_of,
    written_as,
)
from mxrules.model.tables import TableSourceField
from mxrules.problems import BadValue
from mxrules.stats.downtime_estimates import estimate_duration
from mxrules.stats.downtime_laws import Counts, Duration, Law, Operation, Scheme, Step

LEAST_HOURS, MOST_HOURS = 1e-6, 1e6
MAX_SCHEMES = 50
MAX_OPERATIONS = 500
"""In one scheme."""
MAX_SWEEPS = 20
MAX_SWEEP_VALUES = 50
LEAST_OBSERVATIONS = 5

_IN_UNITS = re.compile(r"(.*?)\s*(?:(min|mins|minutes?)|h|hrs?|hours?)?", re.IGNORECASE | re.DOTALL)
_ON_THE_CLOCK = re.compile(r"(\d{1,6}):([0-5]\d)")
_COUNTS = re.compile(r"([\d,]{1,15}) +(?:out +)?of +([\d,]{1,15})", re.IGNORECASE)


def parse_hours(value: Any) -> float:
    """Time on the ground: `1.5`, `1.5 h`, `90 min` or `1:30`."""
    text = text_of(value)
    if clock := _ON_THE_CLOCK.fullmatch(text):
        hours = int(clock[1]) + int(clock[2]) / 60
    else:
        written = _IN_UNITS.fullmatch(text) if len(text) < 100 else None
        try:
            hours = parse_number(written[1] if written else "")
        except BadValue:
            raise BadValue(
                f"is `{text}`, which is not a time", "write 1.5 h, 90 min or 1:30"
            ) from None
        hours /= 60 if written and written[2] else 1
    if not LEAST_HOURS <= hours <= MOST_HOURS:
        cause = "must be more than 0" if hours <= 0 else "that is no usable length of time"
        raise BadValue(f"is {text}, but {cause}", "write it in hours, as in 1.5")
    return hours


class Counted(float):
    """A chance that was written as counts."""

    counts: Counts

    @classmethod
    def of(cls, counts: Counts) -> "Counted":
        chance = cls(counts.times / counts.of)
        chance.counts = counts
        return chance


def parse_chance(value: Any) -> float:
    """A probability, or counts such as `14 of 20`."""
    if isinstance(value, Counted):
        return value
    written = _COUNTS.fullmatch(text_of(value))
    if written is None:
        return parse_probability(value)
    counts = Counts(*map(parse_count, written.groups()))
    if counts.times > counts.of:
        raise BadValue(f"is {written[0]}, which is more than all", "write it like 14 of 20")
    if counts.of < LEAST_OBSERVATIONS:
        hint = f"count at least {LEAST_OBSERVATIONS} cases, or state a chance"
        raise BadValue(f"is {written[0]}, which is too few to estimate from", hint)
    return Counted.of(counts)


def _counts(chance: float) -> Counts | None:
    return chance.counts if isinstance(chance, Counted) else None


def check_timings(law: Law, hours: tuple[float, ...]) -> None:
    if len(hours) < LEAST_OBSERVATIONS:
        hint = f"time the operation at least {LEAST_OBSERVATIONS} times, or state its `mean:`"
        raise BadValue(
            f"number {len(hours)}, which is too few to estimate from", hint, key="timings"
        )
    if law.has_sd and min(hours) == max(hours):
        hint = "time it more finely, or state `law: fixed` and its `mean:`"
        raise BadValue("are all alike, and so show no spread", hint, key="timings")


Chance = Annotated[
    float,
    PlainValidator(parse_chance),
    written_as("number", "string", examples=("70%", "14 of 20")),
]
Hours = Annotated[
    float, BeforeValidator(parse_hours), written_as("number", "string", examples=("1.5 h",))
]
OpenProbability = Annotated[
    float, BeforeValidator(parse_open_probability), written_as("number", "string")
]


class VisitOperation(FileModel):
    """One piece of work, and how long it takes."""

    title: str = ""
    law: Annotated[Law, BeforeValidator(choice_parser(Law))]
    mean: Hours | None = None
    """For the normal law, the mean before it is cut at zero."""
    sd: Hours | None = None
    """The standard deviation, for the normal and lognormal laws."""
    timings: tuple[Hours, ...] | None = None
    """How long it took each time, in place of `mean` and `sd`."""
    timings_from: TableSourceField | None = None
    """A table of the timings: `time`, and `operation` if it holds those of others too."""
    chance: Chance = 1.0
    """That it is needed, in every scheme that has it."""

    @model_validator(mode="after")
    def _figures_suit_the_law(self) -> Self:
        if self.timings is not None or self.timings_from:
            return self._only_timed()
        if self.mean is None:
            raise BadValue(
                f"is {self.law}, which needs a mean", "add `mean:` or `timings:`", key="law"
            )
        if self.law.has_sd and self.sd is None:
            raise BadValue(f"is {self.law}, which needs a spread", "add `sd:`", key="law")
        if not self.law.has_sd and self.sd is not None:
            hint = "remove it, or use the normal or lognormal law"
            raise BadValue(f"is not free in the {self.law} law", hint, key="sd")
        return self

    def _only_timed(self) -> Self:
        given = "timings" if self.timings is not None else "timings_from"
        for key in ("mean", "sd", "timings_from"):
            if key != given and getattr(self, key) is not None:
                raise BadValue(f"says the same as `{given}`", "keep one of them", key=key)
        if self.law is Law.FIXED:
            hint = "choose a law with a spread, such as lognormal"
            raise BadValue("is fixed, which timings can't show", hint, key="law")
        if self.timings is not None:
            check_timings(self.law, self.timings)
        return self

    @property
    def duration(self) -> Duration:
        """A sweep may put a mean or an sd in the estimate's place. The doubt about it stays."""
        if not self.timings:
            return Duration(self.law, self.mean or 0.0, self.sd or 0.0)
        found = estimate_duration(self.law, self.timings)
        return replace(found, mean=self.mean or found.mean, sd=self.sd or found.sd)


class VisitStep(FileModel):
    """Operations that are needed together, or not at all."""

    do: Annotated[OneOrMore[Name], Field(min_length=1)]
    chance: Chance = 1.0
    """That they are needed."""


class _OrAName:
    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        return {"anyOf": [{"type": ["string", "number"]}, handler(schema)]}


def _as_step(value: Any) -> Any:
    return {"do": value} if isinstance(value, str) else value


class VisitScheme(FileModel):
    """One way to do the visit."""

    title: str = ""
    share: Chance
    """Of the faults present, those that the scheme finds when it is finished."""
    steps: Annotated[
        tuple[Annotated[VisitStep, BeforeValidator(_as_step), _OrAName()], ...], Field(min_length=1)
    ]
    """Done one after another. Each is an operation's name, or `do:` with a `chance:`."""


class VisitPrecision(FileModel):
    """The simulation adds runs until its 95% intervals have at most these half-widths."""

    mean: OpenProbability = 0.1
    """As a share of the mean duration."""
    detection: OpenProbability = 0.002


class VisitFile(FileModel):
    """A maintenance visit."""

    format: Format
    id: Name
    title: str = ""
    simulated: YesNo = False
    """The times and shares were not observed, and the visit's page says so."""
    source: str = ""
    """Where the times and shares come from."""
    operations: Annotated[dict[Name, VisitOperation], Field(min_length=1)]
    schemes: Annotated[dict[Name, VisitScheme], Field(min_length=1)]
    allot: Hours
    """The time allotted to the visit."""
    target: OpenProbability | None = None
    """Give the time needed for this detection; by default, for the least acceptable."""
    measuring_error: Probability | None = None
    """The relative error of measurement, without which there is no analytic estimate."""
    sweeps: dict[Name, OneOrMore[Name]] = Field(default_factory=dict)
    """Values to try for a parameter, such as `search.mean: [0.1, 0.3, 0.5]`."""
    seed: Count = 0
    precision: VisitPrecision = Field(default_factory=VisitPrecision)

    def scheme(self, name: str) -> Scheme:
        """A scheme with its operations filled in."""
        written = self.schemes[name]
        steps = (
            Step(tuple(map(self._operation, step.do)), float(step.chance), _counts(step.chance))
            for step in written.steps
        )
        return Scheme(tuple(steps), float(written.share), _counts(written.share))

    def _operation(self, name: str) -> Operation:
        written = self.operations[name]
        return Operation(name, written.duration, float(written.chance), _counts(written.chance))
