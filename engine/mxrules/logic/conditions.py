"""Conditions over facts, evaluated with unknown as a third truth value (Kleene's logic)."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from mxrules.logic.vocabulary import Facts, Value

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

    def evaluate(self, facts: Facts) -> bool | None:
        value = facts.get(self.fact)
        return None if value is None else OPERATORS[self.op](value, self.constant)


@dataclass(frozen=True)
class Relation:
    """One fact against another."""

    left: str
    op: str
    right: str

    def evaluate(self, facts: Facts) -> bool | None:
        left, right = facts.get(self.left), facts.get(self.right)
        return None if left is None or right is None else OPERATORS[self.op](left, right)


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
        truths = [part.evaluate(facts) for part in self.parts]
        if self.settled_by in truths:
            return self.settled_by
        return None if None in truths else not self.settled_by


Expression = Always | Test | Relation | Known | Not | Junction


@dataclass(frozen=True)
class Condition:
    text: str
    expression: Expression
    facts: tuple[str, ...]
    constants: tuple[str, ...]
    """The facts and the constants that it names, in the order written."""

    def evaluate(self, facts: Facts) -> bool | None:
        return self.expression.evaluate(facts)
