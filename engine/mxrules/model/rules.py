"""The rules in force: every ruleset of a programme, overlaid, typed and ready to run."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, cast

from mxrules.logic.conditions import Condition
from mxrules.logic.graphs import Logic
from mxrules.logic.vocabulary import Facts, Vocabulary
from mxrules.model.quantities import Interval
from mxrules.model.ruleset import Basis, Tighter, ValueType
from mxrules.problems import Location
from mxrules.wording.figures import percent
from mxrules.wording.phrases import say, worded
from mxrules.wording.terms import term

PLACEHOLDER = re.compile(r"\{([\w.]+)\}")
"""A name in braces, in a reason or a title."""
BY_CATEGORY = "category."
"""A limit's `category.major` means `category_6.major` for a task of category 6."""


@dataclass(frozen=True)
class RuleValue:
    name: str
    value: Any
    type: ValueType
    title: str
    source: str
    basis: Basis
    location: Location
    tighter: Tighter = Tighter.NEITHER
    least: float | None = None
    most: float | None = None
    overlays: "RuleValue | None" = None
    """The value that this one took the place of."""

    def __str__(self) -> str:
        """As fingerprints and manifests hold it, whatever the wording."""
        return self._shown(str, str)

    @property
    def phrase(self) -> str:
        return self._shown(
            lambda word: say(f"common.{word}"),
            lambda item: term(item) if isinstance(item, str) else worded(item),
        )

    def _shown(self, word: Callable[[str], str], text: Callable[[object], str]) -> str:
        if self.type in (ValueType.PROBABILITY, ValueType.SHARE):
            return percent(self.value, 6)
        if self.type is ValueType.FLAG:
            return word("yes" if self.value else "no")
        items = self.value if isinstance(self.value, tuple) else (self.value,)
        shown = (f"{i:g}" if isinstance(i, float) else text(i) for i in items if i is not None)
        return ", ".join(shown) or word("none")


@dataclass(frozen=True)
class Limit:
    name: str
    title: str
    model: str
    when: Condition
    settings: Mapping[str, str]
    shortens: bool
    hard: bool
    location: Location
    grounds: bool = True
    """Whether an extension may rest on it."""


@dataclass(frozen=True)
class Caution:
    when: Condition
    text: str
    location: Location


@dataclass(frozen=True)
class Deviation:
    """A place where an overlay loosens or replaces what came before it."""

    subject: str
    change: str
    justification: str
    location: Location


@dataclass(frozen=True, eq=False)
class Rules:
    values: Mapping[str, RuleValue]
    questions: Mapping[str, str]
    limits: tuple[Limit, ...]
    limit_names: tuple[str, ...]
    """Of all limits, those that a graph sets aside too."""
    logic: Logic
    graph_sources: Mapping[str, str]
    cautions: tuple[Caution, ...]
    deviations: tuple[Deviation, ...]
    vocabulary: Vocabulary
    texts: Mapping[str, str] = field(default_factory=dict)
    """The rules' words as the rulesets have them, by their keys in a wording file."""
    before_rewording: "Rules | None" = None

    @property
    def as_written(self) -> "Rules":
        """The same rules in the rulesets' own words, to test, record and compare."""
        return self.before_rewording or self

    def number(self, name: str) -> float:
        return float(self.values[name].value)

    def flag(self, name: str) -> bool:
        return bool(self.values[name].value)

    def words(self, name: str) -> tuple[str, ...]:
        return cast("tuple[str, ...]", self.values[name].value)

    def categories(self, name: str) -> tuple[int, ...]:
        return tuple(map(int, self.values[name].value))

    def interval(self, name: str) -> Interval | None:
        return cast("Interval | None", self.values[name].value)

    def group(self, name: str) -> dict[str, RuleValue]:
        """The values of one group, by their names within it."""
        prefix = f"{name}."
        return {k.removeprefix(prefix): v for k, v in self.values.items() if k.startswith(prefix)}

    def for_categories(self, name: str, categories: Sequence[int]) -> RuleValue | None:
        """The value that a limit's setting names: the tightest, or else the first category's."""
        names = [category_name(name, category) for category in categories] or [name]
        values = [self.values[each] for each in names if each in self.values]
        sign = {Tighter.LOWER: 1, Tighter.HIGHER: -1}
        numeric = all(v.tighter in sign and isinstance(v.value, float) for v in values)
        return min(values, key=lambda v: sign[v.tighter] * v.value if numeric else 0, default=None)


def category_name(name: str, category: int) -> str:
    if name.startswith(BY_CATEGORY):
        return f"category_{category}.{name.removeprefix(BY_CATEGORY)}"
    return name


@dataclass(frozen=True)
class TestCase:
    """A rule test, with the rules as they stood when its file had been overlaid."""

    name: str
    graph: str
    facts: Facts
    expected: Facts
    logic: Logic
    location: Location
