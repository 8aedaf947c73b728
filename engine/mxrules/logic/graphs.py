"""Decision graphs: questions whose branches lead to another question or to an outcome."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from mxrules.logic.conditions import Condition, Lookup, lookups_of
from mxrules.logic.tables import DecisionTable
from mxrules.logic.vocabulary import Facts, Value
from mxrules.problems import NOWHERE, Location


@dataclass(frozen=True)
class Outcome:
    """Where a path ends. What its fields mean is for the graph's user to say."""

    fields: Mapping[str, Value]
    reason: str = ""
    advice: str = ""

    @property
    def as_facts(self) -> Facts:
        """The fields under the names by which an invariant reads them."""
        return {f"outcome.{name}": value for name, value in self.fields.items()}


@dataclass(frozen=True, eq=False)
class Branch:
    label: str
    """The answer in a word or two, or else the condition's text."""
    condition: Condition | None
    """None for `otherwise`, taken when all other branches are false, and for `unknown`."""
    target: str | Outcome
    """A node's id, or an outcome."""
    marks: tuple[str, ...] = ()
    """What a path collects by taking this branch."""
    location: Location = NOWHERE


@dataclass(frozen=True, eq=False)
class Node:
    id: str
    """`graph.node`, so that ids are unique across graphs."""
    question: str
    branches: tuple[Branch, ...]
    otherwise: Branch | None = None
    unknown: Branch | None = None
    location: Location = NOWHERE
    retuned: bool = False
    """A later ruleset changed a value that it reads, and may have meant to close a branch."""

    @cached_property
    def exits(self) -> tuple[Branch, ...]:
        return (*self.branches, *filter(None, (self.otherwise, self.unknown)))

    @cached_property
    def conditions(self) -> tuple[Condition, ...]:
        return tuple(branch.condition for branch in self.branches if branch.condition)

    @cached_property
    def facts(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for c in self.conditions for name in c.facts))

    @cached_property
    def lookups(self) -> tuple[Lookup, ...]:
        return lookups_of(self.conditions)

    @cached_property
    def constants(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for c in self.conditions for name in c.constants))

    @property
    def successors(self) -> list[str]:
        return [branch.target for branch in self.exits if isinstance(branch.target, str)]


@dataclass(frozen=True, eq=False)
class Graph:
    name: str
    title: str
    start: str
    nodes: tuple[Node, ...]
    location: Location = NOWHERE
    layer: int = 0
    """How many rulesets came before the one that last changed it."""
    limits: tuple[str, ...] | None = None
    """The only limits, besides the hard ones, that hold a task which enters it."""


@dataclass(frozen=True, eq=False)
class Invariant:
    """Unless `when` is false, no path from these graphs ends in an outcome that `never` names.

    An unknown `when` counts, so that a missing fact can't be the way round an invariant.
    """

    statement: str
    graphs: tuple[str, ...]
    when: Condition
    never: Condition
    location: Location = NOWHERE
    hard: bool = False
    """It binds people's decisions too, not only the graphs."""
    refers: bool = False
    """An overlay's graphs needn't be proved to keep it. A walk that breaks it has no outcome."""

    def forbids(self, outcome: Outcome) -> bool:
        return self.never.evaluate(outcome.as_facts) is True


@dataclass(frozen=True, eq=False)
class Logic:
    """Graphs that may lead into each other, and what must hold over all of their paths."""

    graphs: Mapping[str, Graph]
    invariants: tuple[Invariant, ...] = field(default=())
    tables: tuple[DecisionTable, ...] = ()

    @property
    def invariants_to_prove(self) -> list[Invariant]:
        overlaid = any(graph.layer for graph in self.graphs.values())
        return [each for each in self.invariants if not (each.refers and overlaid)]

    @cached_property
    def nodes(self) -> Mapping[str, Node]:
        return {node.id: node for graph in self.graphs.values() for node in graph.nodes}

    def nodes_from(self, graph: str) -> list[Node]:
        """The nodes that some chain of branches leads to from a graph's start."""
        return list(reachable([self.graphs[graph].start], self.nodes))


def reachable(starts: Iterable[str], nodes: Mapping[str, Node]) -> Iterator[Node]:
    """Breadth first from `starts`, passing over ids that aren't among `nodes`."""
    queue = list(dict.fromkeys(starts))
    seen = set(queue)
    for node_id in queue:
        if node_id in nodes:
            yield nodes[node_id]
            fresh = [s for s in dict.fromkeys(nodes[node_id].successors) if s not in seen]
            seen.update(fresh)
            queue.extend(fresh)
