"""Decision tables: a grid whose row and column are each picked by one fact."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from mxrules.logic.conditions import Condition, Expression, Junction, Lookup, Option
from mxrules.logic.vocabulary import Facts
from mxrules.problems import NOWHERE, Location

Position = tuple[int, int]
"""A row and a column, each from 0."""


@dataclass(frozen=True, eq=False)
class Heading:
    label: str
    when: Condition
    location: Location = NOWHERE


@dataclass(frozen=True, eq=False)
class Axis:
    fact: str
    """Empty for the one column of a table that has only rows."""
    headings: tuple[Heading, ...]
    location: Location = NOWHERE


@dataclass(frozen=True, eq=False)
class DecisionTable:
    name: str
    """As a condition reads it."""
    down: Axis
    across: Axis
    cells: Mapping[Position, tuple[Any, Location]]
    """One that was left empty is not among them."""
    tighter: Callable[[Any, Any], Any] | None = None

    @cached_property
    def options(self) -> Mapping[Position, Option]:
        return {at: Option(self.when(at), *cell) for at, cell in self.cells.items()}

    @cached_property
    def lookup(self) -> Lookup:
        reads = tuple(each.when for each in (*self.down.headings, *self.across.headings))
        return Lookup(self.name, tuple(self.options.values()), reads, self.tighter)

    def when(self, at: Position) -> Expression:
        row, column = self.down.headings[at[0]], self.across.headings[at[1]]
        return Junction(False, (row.when.expression, column.when.expression))

    def marked(self, facts: Facts) -> list[Position]:
        """A case's cell, or all that it might be in where a fact is unknown."""
        open_ = set(self.lookup.open_options(facts))
        return [at for at, option in self.options.items() if option in open_]
