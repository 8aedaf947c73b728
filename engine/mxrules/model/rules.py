"""The rules in force: every ruleset of a programme, overlaid, typed and ready to run."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from typing import Any, cast

from mxrules.logic.conditions import Condition, Lookup
from mxrules.logic.graphs import Logic
from mxrules.logic.vocabulary import Facts, FactType, Value, Vocabulary
from mxrules.model.checklist import ChecklistItem
from mxrules.model.entries import Basis
from mxrules.model.quantities import Interval
from mxrules.model.ruleset import Tighter, ValueType
from mxrules.model.task import TaskType
from mxrules.problems import Location
from mxrules.wording.figures import percent
from mxrules.wording.phrases import say, worded
from mxrules.wording.terms import term

PLACEHOLDER = re.compile(r"\{([\w.]+)\}")
"""A name in braces, in a reason or a title."""
BY_CATEGORY = "category."
"""A limit's `category.major` means `category_6.major` for a task of category 6."""
TABLES = "tables."


def shorter(one: Interval | None, other: Interval | None) -> Interval | None:
    """The interval that passes neither. None is no limit at all."""
    if one is None or other is None:
        return one or other
    terms = sorted((*one, *other), key=lambda term: -term.base)
    by_gauge = {term.unit.gauge: term for term in terms}
    return Interval.of({term.unit: term.amount for term in by_gauge.values()})


@dataclass(frozen=True)
class ValueException:
    """The value for the tasks that meet a condition."""

    when: str
    value: Any
    source: str
    location: Location
    when_at: Location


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
    exceptions: tuple[ValueException, ...] = ()
    lookup: Lookup | None = None
    """How it differs from task to task, if it does."""

    def __str__(self) -> str:
        """As fingerprints and manifests hold it, whatever the wording."""
        return self._written

    @cached_property
    def _written(self) -> str:
        others = (f"{self.being(each.value)} where {each.when}" for each in self.exceptions)
        return "; ".join([self._shown(str, str), *others])

    @property
    def tighter_of(self) -> Callable[[Any, Any], Any] | None:
        """Picks the tighter of two values, if that can be told."""
        if self.type is ValueType.INTERVAL:
            return shorter if self.tighter is Tighter.LOWER else None
        if self.type in (ValueType.WORDS, ValueType.CATEGORIES, ValueType.TASK_TYPES):
            return None
        return {Tighter.LOWER: min, Tighter.HIGHER: max}.get(self.tighter)

    @cached_property
    def possible(self) -> tuple[Any, ...]:
        """Every value that it has for some task."""
        if self.lookup is None:
            return (self.value,)
        return tuple(dict.fromkeys(option.value for option in self.lookup.options))

    @cached_property
    def tightest(self) -> Any:
        """What counts where no one task is in view."""
        return reduce(self.tighter_of, self.possible) if self.tighter_of else self.value

    def being(self, value: Any) -> "RuleValue":
        return replace(self, value=value, exceptions=(), lookup=None)

    def for_task(self, *views: Facts) -> "RuleValue | None":
        """As it is for a task, of whose facts there is one view for each of its categories.

        With no view, any task is meant. None where a table can't tell.
        """
        if self.lookup is None:
            return self
        open_ = [option for facts in views for option in self.lookup.open_options(facts)]
        chosen = self.lookup.settle(open_ if views else list(self.lookup.options))
        if chosen is None:
            return None
        sources = {each.location: each.source for each in self.exceptions}
        source = sources.get(chosen.location, self.source)
        return replace(self.being(chosen.value), source=source, location=chosen.location)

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
class OwnFact:
    """A fact that a ruleset declares."""

    name: str
    type: FactType
    column: str | None
    location: Location


@dataclass(frozen=True)
class OwnTaskType:
    title: str
    family: TaskType
    location: Location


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
    logic: Logic
    graph_sources: Mapping[str, str]
    cautions: tuple[Caution, ...]
    deviations: tuple[Deviation, ...]
    vocabulary: Vocabulary
    texts: Mapping[str, str] = field(default_factory=dict)
    """The rules' words as the rulesets have them, by their keys in a wording file."""
    before_rewording: "Rules | None" = None
    own_facts: Mapping[str, OwnFact] = field(default_factory=dict)
    task_types: Mapping[str, OwnTaskType] = field(default_factory=dict)
    tables: Mapping[str, RuleValue] = field(default_factory=dict)
    """What each of `logic.tables` gives, by the same name."""
    checklist: tuple[ChecklistItem, ...] = ()

    @property
    def as_written(self) -> "Rules":
        """The same rules in the rulesets' own words, to test, record and compare."""
        return self.before_rewording or self

    def number(self, name: str) -> float:
        return float(self.values[name].tightest)

    def flag(self, name: str) -> bool:
        return bool(self.values[name].tightest)

    def words(self, name: str) -> tuple[str, ...]:
        return cast("tuple[str, ...]", self.values[name].value)

    def categories(self, name: str) -> tuple[int, ...]:
        return tuple(map(int, self.values[name].value))

    def interval(self, name: str) -> Interval | None:
        return cast("Interval | None", self.values[name].tightest)

    def group(self, name: str) -> dict[str, RuleValue]:
        """The values of one group, by their names within it."""
        prefix = f"{name}."
        return {k.removeprefix(prefix): v for k, v in self.starting_with((prefix,)).items()}

    def starting_with(self, prefixes: tuple[str, ...]) -> Mapping[str, RuleValue]:
        if prefixes not in self._by_prefixes:
            found = {name: v for name, v in self.values.items() if name.startswith(prefixes)}
            self._by_prefixes[prefixes] = found
        return self._by_prefixes[prefixes]

    @cached_property
    def _by_prefixes(self) -> dict[tuple[str, ...], Mapping[str, RuleValue]]:
        return {}

    @cached_property
    def _by_setting(self) -> dict[tuple[object, ...], Sequence[RuleValue]]:
        return {}

    def named(self, name: str, categories: Sequence[int | str] = ()) -> Sequence[RuleValue]:
        """The table, or the value in each category, that a setting or a placeholder names."""
        if (key := (name, *categories)) not in self._by_setting:
            self._by_setting[key] = self._named(name, categories)
        return self._by_setting[key]

    def _named(self, name: str, categories: Sequence[int | str]) -> list[RuleValue]:
        if name in self.tables:
            return [self.tables[name]]
        name = name.removeprefix("rules.")
        names = [category_name(name, category) for category in categories] or [name]
        return [self.values[each] for each in dict.fromkeys(names) if each in self.values]

    def possible(self, name: str, categories: Sequence[int | str]) -> list[Any]:
        """Whatever `for_categories` may give, before a task's facts are known."""
        named = self.named(name, categories)
        if any(value.lookup for value in named):
            return [each for value in named for each in value.possible]
        return [value.value] if (value := self.for_categories(name, categories)) else []

    def for_categories(
        self, name: str, categories: Sequence[int | str], *views: Facts
    ) -> RuleValue | None:
        """What a setting names for a task: the tightest, or else the first category's.

        With no view of its facts, a value that differs by task is at its tightest.
        """
        values = [
            each for named in self.named(name, categories) if (each := named.for_task(*views))
        ]
        if len(values) < 2 or not all(each.tighter_of for each in values):
            return next(iter(values), None)
        value = reduce(values[0].tighter_of or min, (each.value for each in values))
        return next((each for each in values if each.value == value), values[0].being(value))


def category_name(name: str, category: int | str) -> str:
    """A programme, such as `zonal`, may stand for the category."""
    if name.startswith(BY_CATEGORY):
        group = category if isinstance(category, str) else f"category_{category}"
        return f"{group}.{name.removeprefix(BY_CATEGORY)}"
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
    read: Callable[[Facts], Value | None] | None = None
    """For a test of a table, a value or a limit: what it gives. No graph is then walked."""
