"""Proves that graphs and tables decide every case exactly once, and that their invariants hold."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from graphlib import CycleError, TopologicalSorter
from itertools import chain, islice, product

from mxrules.logic.fact_space import Cases, FactSpace
from mxrules.logic.graphs import Branch, Graph, Invariant, Logic, Node, Outcome
from mxrules.logic.tables import Axis, DecisionTable
from mxrules.logic.vocabulary import Facts, FactType, in_words
from mxrules.problems import Location, Problem

MAX_FLAWS = 100
"""The search ends after this many, as each needs an example."""


class FlawKind(StrEnum):
    GAP = "gap"
    OVERLAP = "overlap"
    CYCLE = "cycle"
    UNREACHABLE = "unreachable question"
    DEAD_BRANCH = "dead branch"
    INVARIANT = "broken invariant"
    TOO_LARGE = "not proved"
    HOLE = "hole in a table"
    IDLE_HEADING = "idle heading"


_HINTS = {
    FlawKind.GAP: "add a branch for this case, or `when: otherwise`",
    FlawKind.OVERLAP: "change a condition so that only one is true",
    FlawKind.CYCLE: "lead one of these branches elsewhere",
    FlawKind.UNREACHABLE: "lead a branch to it, or delete it",
    FlawKind.DEAD_BRANCH: "mend its condition, or delete it",
    FlawKind.INVARIANT: "ask a question before this outcome that turns such cases away",
    FlawKind.TOO_LARGE: "read fewer facts, or compare fewer with each other",
    FlawKind.HOLE: "give the table a heading and a value for this case",
    FlawKind.IDLE_HEADING: "mend it, or delete it",
}


@dataclass(frozen=True)
class Flaw:
    kind: FlawKind
    node: str
    location: Location
    message: str
    example: Facts | None = None
    """Facts that show the flaw, whatever the others are."""

    @property
    def problem(self) -> Problem:
        return Problem(self.location, f"{self.kind}: {self.message}", _HINTS[self.kind])


def prove(logic: Logic, entries: Sequence[str], types: Mapping[str, FactType]) -> list[Flaw]:
    """The flaws of the graphs, where walks start at `entries`. An empty list is the proof."""
    try:
        order = TopologicalSorter({n.id: n.successors for n in logic.nodes.values()}).static_order()
        nodes = [logic.nodes[node_id] for node_id in order][::-1]
    except CycleError as error:
        loop = error.args[1][::-1]
        node = logic.nodes[loop[-2]]
        closing = next(branch for branch in node.exits if branch.target == loop[-1])
        return [Flaw(FlawKind.CYCLE, node.id, closing.location, " leads to ".join(loop))]
    try:
        of_tables = (flaw for table in logic.tables for flaw in _table_flaws(table, types))
        return list(islice(chain(of_tables, _Proof(logic, nodes, types).flaws(entries)), MAX_FLAWS))
    except MemoryError:
        message = "the conditions are too entangled to be proved within the limit"
        latest = max(logic.graphs.values(), key=lambda graph: graph.layer)
        return [Flaw(FlawKind.TOO_LARGE, latest.start, latest.location, message)]


class _Proof:
    def __init__(self, logic: Logic, nodes: list[Node], types: Mapping[str, FactType]) -> None:
        self._logic = logic
        self._nodes = nodes
        conditions = [condition for node in nodes for condition in node.conditions]
        self._space = FactSpace([*conditions, *(rule.when for rule in logic.invariants)], types)
        self._takes: dict[Branch, Cases] = {}
        self._gap: dict[str, Cases] = {}
        for node in nodes:
            self._lay_out(node)

    def flaws(self, entries: Sequence[str]) -> Iterator[Flaw]:
        reach = self._reach([self._logic.graphs[name].start for name in entries], self._nodes)
        for node in self._nodes:
            yield from self._undecided(node, reach[node.id])
        used = {node.id for name in entries for node in self._logic.nodes_from(name)}
        for graph in self._logic.graphs.values():
            if graph.start in used:
                yield from self._idle_parts(graph)
            else:
                message = f"no branch leads to the graph `{graph.name}`"
                yield Flaw(FlawKind.UNREACHABLE, graph.start, graph.location, message)
        for invariant in self._logic.invariants_to_prove:
            yield from self._breaches(invariant)

    def _lay_out(self, node: Node) -> None:
        space = self._space
        truths = [space.split(condition.expression) for condition in node.conditions]
        self._takes.update(zip(node.branches, (true for true, _ in truths), strict=True))
        all_false = ~space.union(~false for _, false in truths)
        if node.otherwise:
            self._takes[node.otherwise] = all_false
        if node.unknown:
            self._takes[node.unknown] = ~all_false & ~space.union(true for true, _ in truths)
        self._gap[node.id] = space.nothing if node.otherwise else all_false

    def _reach(self, starts: list[str], nodes: list[Node], idle: bool = False) -> dict[str, Cases]:
        """The cases in which each of `nodes`, which are in order, is asked.

        In the search for `idle` parts, all branches of a retuned question count as open.
        """
        reach = {node.id: self._space.nothing for node in nodes}
        reach.update(dict.fromkeys(starts, self._space.everything))
        for node in nodes:
            for branch in node.exits:
                if isinstance(branch.target, str) and branch.target in reach:
                    takes = self._space.everything if idle and node.retuned else self._takes[branch]
                    reach[branch.target] |= reach[node.id] & takes
        return reach

    def _undecided(self, node: Node, asked: Cases) -> Iterator[Flaw]:
        if (gap := asked & self._gap[node.id]).satisfiable():
            yield self._shown(FlawKind.GAP, node, node.location, gap, "matches no branch")
        taken = self._space.nothing
        for index, second in enumerate(node.branches):
            shared = asked & taken & self._takes[second]
            taken |= self._takes[second]
            for first in node.branches[:index] if shared.satisfiable() else ():
                if (both := shared & self._takes[first]).satisfiable():
                    claim = f"matches this branch and the one at {first.location.reference}"
                    yield self._shown(FlawKind.OVERLAP, node, second.location, both, claim)

    def _idle_parts(self, graph: Graph) -> Iterator[Flaw]:
        """Judged from the graph's own start, so that a stricter graph before it spoils nothing."""
        members = set(graph.nodes)
        own = [node for node in self._nodes if node in members]
        reach = self._reach([graph.start], own, idle=True)
        for node in own:
            if not reach[node.id].satisfiable():
                message = f"no case reaches `{node.id}`"
                yield Flaw(FlawKind.UNREACHABLE, node.id, node.location, message)
                continue
            for branch in () if node.retuned else node.exits:
                if not (reach[node.id] & self._takes[branch]).satisfiable():
                    claim = f"goes another way, and no case takes `{branch.label}`"
                    kind = FlawKind.DEAD_BRANCH
                    yield self._shown(kind, node, branch.location, reach[node.id], claim)

    def _breaches(self, invariant: Invariant) -> Iterator[Flaw]:
        applies = ~self._space.split(invariant.when.expression)[1]
        starts = [self._logic.graphs[name].start for name in invariant.graphs]
        reach = self._reach(starts, self._nodes)
        claim = f"ends here, against “{invariant.statement}” ({invariant.location.reference})"
        for node in self._nodes:
            for branch in node.exits:
                if isinstance(branch.target, Outcome) and invariant.forbids(branch.target):
                    breach = reach[node.id] & self._takes[branch] & applies
                    if breach.satisfiable():
                        yield self._shown(FlawKind.INVARIANT, node, branch.location, breach, claim)

    def _shown(self, kind: FlawKind, node: Node, at: Location, cases: Cases, claim: str) -> Flaw:
        return _flaw(kind, node.id, at, self._space.witness(cases), claim)


def _flaw(kind: FlawKind, subject: str, at: Location, example: Facts, claim: str) -> Flaw:
    facts = ", ".join(f"{name} {in_words(value)}" for name, value in example.items())
    case = f"a case with {facts}" if facts else "any case"
    return Flaw(kind, subject, at, f"{case} {claim}", example)


def _table_flaws(table: DecisionTable, types: Mapping[str, FactType]) -> Iterator[Flaw]:
    space = FactSpace(table.lookup.reads, types)
    for axis, part in ((table.down, "row"), (table.across, "column")):
        yield from _axis_flaws(axis, part, table.name, space)
    for at in product(range(len(table.down.headings)), range(len(table.across.headings))):
        if at not in table.cells and (cases := space.split(table.when(at))[0]).satisfiable():
            row, claim = table.down.headings[at[0]], f"meets an empty cell of `{table.name}`"
            yield _flaw(FlawKind.HOLE, table.name, row.location, space.witness(cases), claim)


def _axis_flaws(axis: Axis, part: str, table: str, space: FactSpace) -> Iterator[Flaw]:
    truths = {heading: space.split(heading.when.expression) for heading in axis.headings}
    if (gap := ~space.union(~false for _, false in truths.values())).satisfiable():
        claim = f"is in no {part} of `{table}`"
        yield _flaw(FlawKind.HOLE, table, axis.location, space.witness(gap), claim)
    for index, (second, (true, _)) in enumerate(truths.items()):
        if not true.satisfiable():
            message = f"no case is in the {part} `{second.label}` of `{table}`"
            yield Flaw(FlawKind.IDLE_HEADING, table, second.location, message)
        for first in axis.headings[:index]:
            if (both := true & truths[first][0]).satisfiable():
                claim = f"is in the {part}s `{first.label}` and `{second.label}` of `{table}`"
                yield _flaw(FlawKind.OVERLAP, table, second.location, space.witness(both), claim)
