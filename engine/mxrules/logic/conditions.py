"""Conditions over facts, evaluated with unknown as a third truth value (Kleene's logic)."""

import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

from mxrules.logic.vocabulary import Facts, Value, plain_text
from mxrules.problems import NOWHERE, Location

OPERATORS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
    "in": lambda value, choices: value in choices,
}


@dataclass(frozen=True)
class Always:
    truth: bool

    def evaluate(self, facts: Facts) -> bool | None:
        return self.truth


@dataclass(frozen=True)
class Test:
    """A fact against a constant, or against a list of them."""

    fact: str
    op: str
    constant: Value | tuple[Value, ...]
    of_text: bool = False

    @classmethod
    def on_text(cls, fact: str, op: str, constant: Value | tuple[Value, ...]) -> "Test":
        if isinstance(constant, tuple):
            return cls(fact, op, tuple(map(plain_text, constant)), of_text=True)
        return cls(fact, op, plain_text(constant), of_text=True)

    def evaluate(self, facts: Facts) -> bool | None:
        value = facts.get(self.fact)
        if value is None:
            return None
        return OPERATORS[self.op](plain_text(value) if self.of_text else value, self.constant)


@dataclass(frozen=True)
class Relation:
    """One fact against another."""

    left: str
    op: str
    right: str
    of_text: bool = False

    def evaluate(self, facts: Facts) -> bool | None:
        left, right = facts.get(self.left), facts.get(self.right)
        if left is None or right is None:
            return None
        if self.of_text:
            left, right = plain_text(left), plain_text(right)
        return OPERATORS[self.op](left, right)


@dataclass(frozen=True)
class Known:
    fact: str

    def evaluate(self, facts: Facts) -> bool | None:
        return facts.get(self.fact) is not None


@dataclass(frozen=True)
class Not:
    part: "Expression"

    def evaluate(self, facts: Facts) -> bool | None:
        truth = self.part.evaluate(facts)
        return None if truth is None else not truth


@dataclass(frozen=True)
class Junction:
    """`or`, which one true part settles, or `and`, which one false part settles."""

    settled_by: bool
    parts: tuple["Expression", ...]

    def evaluate(self, facts: Facts) -> bool | None:
        so_far: bool | None = not self.settled_by
        for part in self.parts:
            truth = part.evaluate(facts)
            if truth is None:
                so_far = None
            elif truth == self.settled_by:
                return self.settled_by
        return so_far


Expression = Always | Test | Relation | Known | Not | Junction


@dataclass(frozen=True)
class Condition:
    text: str
    expression: Expression
    facts: tuple[str, ...]
    constants: tuple[str, ...]
    """The facts and the constants that it names, in the order written.

    After a fact that is looked up come those that it is looked up by.
    """
    lookups: tuple["Lookup", ...] = ()
    """Each after those that it reads."""

    def evaluate(self, facts: Facts) -> bool | None:
        return self.expression.evaluate(looked_up(self.lookups, facts) if self.lookups else facts)


@dataclass(frozen=True, eq=False)
class Option:
    when: Expression
    value: Any
    location: Location = NOWHERE


@dataclass(frozen=True, eq=False)
class Lookup:
    """A value that follows from facts: a table's cell, or a rule's value with its exceptions.

    Every option that isn't ruled out counts. Where they differ the tighter one is taken, and with
    no way to tell which that is, the value is unknown.
    """

    name: str
    """As a condition reads it."""
    options: tuple[Option, ...]
    reads: tuple[Condition, ...]
    """Conditions that between them name all that the options do."""
    tighter: Callable[[Any, Any], Any] | None = None

    @property
    def facts(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for each in self.reads for name in each.facts))

    @property
    def needs(self) -> tuple["Lookup", ...]:
        return lookups_of(self.reads)

    def open_options(self, facts: Facts) -> list[Option]:
        return self._not_ruled_out(looked_up(self.needs, facts))

    def settle(self, options: list[Option]) -> Option | None:
        values = [option.value for option in options]
        if not values or (self.tighter is None and len(set(values)) > 1):
            return None
        value = reduce(self.tighter, values) if self.tighter else values[0]
        # The tighter of two intervals may take a term from each.
        same = (option for option in options if option.value == value)
        return next(same, replace(options[0], value=value))

    def _not_ruled_out(self, facts: Facts) -> list[Option]:
        return [option for option in self.options if option.when.evaluate(facts) is not False]


def lookups_of(conditions: Iterable[Condition]) -> tuple[Lookup, ...]:
    return tuple(dict.fromkeys(each for condition in conditions for each in condition.lookups))


def looked_up(lookups: tuple[Lookup, ...], facts: Facts) -> Facts:
    """The facts with those that follow from them. These are never taken as given."""
    if not lookups:
        return facts
    known = dict(facts)
    for lookup in lookups:
        chosen = lookup.settle(lookup._not_ruled_out(known))
        known[lookup.name] = chosen.value if chosen else None
    return known
