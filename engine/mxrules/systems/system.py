"""A system: its components, and the block diagrams and gates that say when it fails.

Components, groups and gates share one set of names. Used as an input, a name means "this fails".
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

from mxrules.problems import NOWHERE, Location
from mxrules.systems.lives import Life
from mxrules.systems.traversal import inputs_first

if TYPE_CHECKING:
    import networkx as nx

IN, OUT = "in", "out"


class GateKind(StrEnum):
    AND = "and"
    OR = "or"
    AT_LEAST = "at_least"
    NOT = "not"
    XOR = "xor"


class Severity(StrEnum):
    MINOR = "minor"
    MAJOR = "major"
    HAZARDOUS = "hazardous"
    CATASTROPHIC = "catastrophic"


@dataclass(frozen=True)
class Component:
    """A block of a diagram, or a basic event of a tree."""

    life: Life | None = None
    """None in a qualitative model, or until the life fitted for `task` is supplied."""
    title: str = ""
    task: str | None = None
    """The task that maintains it."""
    found_by: str | None = None
    """For a latent component, the task that finds its failure."""
    location: Location = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Gate:
    """A gate of a fault tree. With no inputs, AND is always true and OR never."""

    kind: GateKind
    inputs: tuple[str, ...]
    at_least: int = 0
    title: str = ""
    location: Location = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class BlockDiagram:
    """Works while working blocks lead from `in` to `out`. A two-way link is two edges."""

    edges: tuple[tuple[str, str], ...]
    needed: int = 1
    """More than 1 in a k-of-n group, whose blocks all stand in parallel."""
    title: str = ""
    location: Location = field(default=NOWHERE, compare=False)

    @classmethod
    def series(cls, blocks: Iterable[str]) -> "BlockDiagram":
        return cls(tuple(pairwise((IN, *dict.fromkeys(blocks), OUT))))

    @classmethod
    def parallel(cls, blocks: Iterable[str], needed: int = 1) -> "BlockDiagram":
        pairs = (((IN, block), (block, OUT)) for block in dict.fromkeys(blocks))
        return cls(tuple(edge for pair in pairs for edge in pair), needed)

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """The blocks, in the order in which they were written."""
        ends = (end for edge in self.edges for end in edge)
        return tuple(dict.fromkeys(end for end in ends if end not in (IN, OUT)))

    @cached_property
    def graph(self) -> "nx.DiGraph[str]":
        import networkx as nx

        graph: nx.DiGraph[str] = nx.DiGraph()
        graph.add_nodes_from((IN, *self.inputs, OUT))
        graph.add_edges_from(self.edges)
        nx.freeze(graph)
        return graph


Part = Gate | BlockDiagram


@dataclass(frozen=True)
class CommonCause:
    """The fraction `beta` of each member's failures strikes all the members at once."""

    beta: float
    members: tuple[str, ...]
    title: str = ""
    location: Location = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Condition:
    """A failure condition of the aircraft."""

    when: str
    """The gate, group or component whose failure is the condition."""
    severity: Severity
    title: str = ""
    location: Location = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class System:
    id: str
    top: str
    """The part whose failure is the system's: the main diagram, or the top gate."""
    components: Mapping[str, Component]
    parts: Mapping[str, Part]
    """Every diagram and gate, with subsystems written out (`A.motor`). They form no cycle."""
    common_causes: Mapping[str, CommonCause] = field(default_factory=dict)
    conditions: Mapping[str, Condition] = field(default_factory=dict)
    title: str = ""
    source: str = ""
    simulated: bool = False
    mission: float | None = None
    """The flight hours over which the probability of failure is stated."""
    flight: float | None = None
    """The hours of an average flight."""
    location: Location = field(default=NOWHERE, compare=False)

    @property
    def hours(self) -> float | None:
        """The time that figures are stated for: the mission, or else one flight."""
        return self.mission or self.flight

    @property
    def fitted_tasks(self) -> tuple[str, ...]:
        """The tasks whose fitted lives `with_lives` has yet to supply."""
        waiting = (c.task for c in self.components.values() if c.task and c.life is None)
        return tuple(dict.fromkeys(waiting))

    def with_lives(self, fitted: Mapping[str, Life]) -> "System":
        """The system with the lives of `fitted_tasks`, keyed as there, filled in."""
        components = {
            name: replace(c, life=fitted.get(c.task)) if c.task and c.life is None else c
            for name, c in self.components.items()
        }
        return replace(self, components=components)

    def under(self, top: str) -> list[str]:
        """`top` and every part and component below it, each after its own inputs."""
        return inputs_first(top, self._inputs)

    def _inputs(self, name: str) -> tuple[str, ...]:
        return self.parts[name].inputs if name in self.parts else ()
