"""A system file: components, block diagrams, fault trees and failure conditions."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from mxrules.model.base import FileModel, OneOrMore, PlacedDict
from mxrules.model.quantities import QuantityField, RateField, Unit, UnitField
from mxrules.model.scalars import (
    Count,
    Format,
    Name,
    NotNegative,
    Positive,
    Probability,
    YesNo,
    choice_parser,
)
from mxrules.problems import BadValue
from mxrules.systems.system import Severity

SeverityField = Annotated[Severity, BeforeValidator(choice_parser(Severity))]


def _pair(value: Any) -> Any:
    if not isinstance(value, list | tuple) or len(value) < 2:
        raise BadValue("must list pairs of blocks", "write each like [in, A] or [A, B]")
    return value


def _blank_entries(value: Any) -> Any:
    """A name with nothing after it is an entry with no keys."""
    if isinstance(value, PlacedDict):
        for name in [name for name, entry in value.items() if entry is None]:
            value[name] = PlacedDict(value.key_at[name])
    return value


Chain = Annotated[tuple[Name, ...], BeforeValidator(_pair)]
"""Two blocks, or more in a row."""


class _OneOf(FileModel):
    """A mapping in which some keys rule each other out."""

    _FORMS: ClassVar[tuple[str, ...]] = ()
    _NEEDS_ONE: ClassVar[bool] = True

    @property
    def form(self) -> str | None:
        """Which of the keys was written."""
        return next(iter(self._forms_given()), None)

    def _forms_given(self) -> list[str]:
        return [key.rstrip("_") for key in self._FORMS if getattr(self, key) is not None]

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        given = self._forms_given()
        if given == ["edges", "links"]:
            return self
        if len(given) > 1:
            raise BadValue(f"can't stand beside `{given[0]}`", "keep one of them", key=given[1])
        if not given and self._NEEDS_ONE:
            keys = ", ".join(key.rstrip("_") for key in self._FORMS)
            raise BadValue("doesn't say what it is made of", f"give it one of {keys}")
        return self


class WeibullLife(FileModel):
    beta: Positive
    eta: Positive
    age: NotNegative = 0.0
    """The age at which the component is known to be sound."""
    unit: UnitField = Unit.FH
    """The unit of `eta` and `age`."""


class ComponentEntry(_OneOf):
    """A block or a basic event. With no figure and no task, only its cut sets are found."""

    _FORMS = ("probability", "rate", "weibull")
    _NEEDS_ONE = False

    title: str = ""
    probability: Probability | None = None
    """Of failure, whatever the time."""
    rate: RateField | None = None
    weibull: WeibullLife | None = None
    task: Name | None = None
    """The task that maintains it. With no figure here, the life fitted for that task is used."""
    found_by: Name | None = None
    """Makes the component latent: its failure stays hidden until this task is done."""

    @model_validator(mode="after")
    def _latent_depends_on_time(self) -> Self:
        if self.found_by and self.probability is not None:
            raise BadValue(
                "makes the component latent, but a fixed `probability` ignores the interval",
                "give a `rate` or a `weibull` life",
                key="found_by",
            )
        return self


def _name_or_mapping(value: Any) -> str:
    return "(mapping)" if isinstance(value, dict | FileModel) else "(name)"


Block = Annotated[
    Annotated[Name, Tag("(name)")] | Annotated["GroupEntry", Tag("(mapping)")],
    Discriminator(_name_or_mapping),
]
GateInput = Annotated[
    Annotated[Name, Tag("(name)")] | Annotated["GateEntry", Tag("(mapping)")],
    Discriminator(_name_or_mapping),
]


def _check_vote(at_least: int | None, of: tuple[Any, ...] | None) -> None:
    if (at_least is None) != (of is None):
        key, other = ("of", "at_least") if at_least is None else ("at_least", "of")
        raise BadValue(f"needs `{other}` beside it", "write {at_least: 2, of: [A, B, C]}", key=key)
    if at_least is None or of is None:
        return
    if not 1 <= at_least <= len(of):
        message = f"is {at_least}, but `of` lists {len(of)}"
        raise BadValue(message, f"write 1 to {len(of)}", key="at_least")
    seen: set[str] = set()
    for name in (name for name in of if isinstance(name, str)):
        if name in seen:
            raise BadValue(f"lists `{name}` twice", "give each item its own name", key="of")
        seen.add(name)


class Layout(_OneOf):
    """A block diagram, written in one of its forms."""

    _FORMS: ClassVar[tuple[str, ...]] = ("edges", "links", "series", "parallel", "at_least")

    title: str = ""
    edges: tuple[Chain, ...] | None = Field(None, min_length=1)
    """One-way connections, from `in` to `out`."""
    links: tuple[Chain, ...] | None = Field(None, min_length=1)
    """Two-way connections."""
    series: tuple[Block, ...] | None = Field(None, min_length=1)
    """Works while all of these work."""
    parallel: tuple[Block, ...] | None = Field(None, min_length=1)
    """Works while any of these works."""
    at_least: Count | None = None
    """Works while this many `of` the blocks work."""
    of: tuple[Block, ...] | None = Field(None, min_length=1)

    @model_validator(mode="after")
    def _vote_is_whole(self) -> Self:
        _check_vote(self.at_least, self.of)
        return self


class GroupEntry(Layout):
    """A block that is made of other blocks."""

    _FORMS = (*Layout._FORMS, "use", "same_as")

    use: Name | None = None
    """A subsystem, of which this is a copy with components of its own."""
    same_as: Name | None = None
    """A block that appears here a second time."""


class GateEntry(_OneOf):
    """A gate of a fault tree. An input is the failure of a component, a group or a gate."""

    _FORMS = ("and_", "or_", "at_least", "not_", "xor")

    title: str = ""
    and_: tuple[GateInput, ...] | None = Field(None, alias="and", min_length=1)
    or_: tuple[GateInput, ...] | None = Field(None, alias="or", min_length=1)
    at_least: Count | None = None
    """Occurs when this many `of` the inputs occur."""
    of: tuple[GateInput, ...] | None = Field(None, min_length=1)
    not_: OneOrMore[GateInput] | None = Field(None, alias="not")
    xor: tuple[GateInput, ...] | None = None
    """Occurs when just one of two inputs occurs."""

    @model_validator(mode="after")
    def _has_the_right_inputs(self) -> Self:
        _check_vote(self.at_least, self.of)
        if self.not_ is not None and len(self.not_) != 1:
            raise BadValue("takes one input", "put the inputs under an `or` or an `and`", key="not")
        if self.xor is not None and len(self.xor) != 2:
            raise BadValue("takes two inputs", "write it like xor: [A, B]", key="xor")
        return self


class CommonCauseEntry(FileModel):
    title: str = ""
    beta: Probability
    """The fraction of each member's failures that strikes all of them at once."""
    members: tuple[Name, ...] = Field(min_length=1)


class ConditionEntry(FileModel):
    """A failure condition of the aircraft."""

    title: str = ""
    severity: SeverityField
    when: Name | None = None
    """The gate, group or component whose failure is the condition; by default the system's."""


class Assembly(Layout):
    """What a system and a subsystem have in common."""

    _NEEDS_ONE = False

    components: Annotated[dict[Name, ComponentEntry], BeforeValidator(_blank_entries)] = Field(
        default_factory=dict
    )
    groups: dict[Name, GroupEntry] = Field(default_factory=dict)
    gates: dict[Name, GateEntry] = Field(default_factory=dict)
    top: Name | None = None
    """Where there is no diagram: the top event. By default the one gate that no other uses."""
    common_causes: dict[Name, CommonCauseEntry] = Field(default_factory=dict)


class SystemFile(Assembly):
    format: Format
    id: Name
    source: str = ""
    """Where the model and its figures come from."""
    simulated: YesNo = False
    mission: QuantityField | None = None
    """The time over which the probability of failure is stated; by default one flight."""
    flight: QuantityField | None = None
    """The length of an average flight."""
    subsystems: dict[Name, Assembly] = Field(default_factory=dict)
    """Definitions that groups copy with `use`."""
    conditions: dict[Name, ConditionEntry] = Field(default_factory=dict)
