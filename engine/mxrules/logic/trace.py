"""Walks a graph for one set of facts. The trace serves explanations and coverage alike."""

from dataclasses import dataclass
from functools import lru_cache

from mxrules.logic.conditions import looked_up
from mxrules.logic.graphs import Branch, Graph, Invariant, Logic, Node, Outcome
from mxrules.logic.vocabulary import Facts, Value
from mxrules.wording.phrases import Phrase


@dataclass(frozen=True)
class Step:
    node: Node
    facts: tuple[tuple[str, Value | None], ...]
    branch: Branch | None
    """None where the walk stopped."""


@dataclass(frozen=True)
class Trace:
    steps: tuple[Step, ...]
    outcome: Outcome | None
    stopped: str = ""
    """Why there is no outcome."""

    def field(self, name: str) -> Value | None:
        return self.outcome.fields.get(name) if self.outcome else None

    def graphs_with_limits(self, logic: Logic) -> tuple[Graph, ...]:
        """Those that it entered which set limits aside, in order."""
        names = dict.fromkeys(step.node.id.partition(".")[0] for step in self.steps)
        return tuple(logic.graphs[name] for name in names if logic.graphs[name].limits is not None)

    @property
    def marks(self) -> tuple[str, ...]:
        return tuple(mark for step in self.steps if step.branch for mark in step.branch.marks)


def walk(logic: Logic, graph: str, facts: Facts) -> Trace:
    """Follow the branches from a graph's start.

    Rules that were never proved still fail safe here: a gap, an overlap, a loop or a broken
    invariant gives no outcome.
    """
    steps: dict[str, Step] = {}
    target: str | Outcome = logic.graphs[graph].start
    while isinstance(target, str):
        node = logic.nodes[target]
        if node.id in steps:
            return _stopped(steps, Phrase("rules.undecided.loop", place=node.location.reference))
        steps[node.id], way = _ask(node, *map(facts.get, node.facts))
        if isinstance(way, Phrase):
            return _stopped(steps, way)
        target = way.target
    for invariant in _forbidding(logic, graph, *target.fields.items()):
        if invariant.when.evaluate(facts) is not False:
            return _stopped(
                steps, Phrase("rules.undecided.invariant", statement=invariant.statement)
            )
    return Trace(tuple(steps.values()), target)


def possible_outcomes(logic: Logic, graph: str, facts: Facts) -> list[Outcome]:
    """Every outcome that the graph might reach once the unknown facts are known."""
    outcomes, queue = [], [logic.graphs[graph].start]
    for node in (logic.nodes[node_id] for node_id in queue):
        truths = [condition.evaluate(facts) for condition in node.conditions]
        open_ = [b for b, truth in zip(node.branches, truths, strict=True) if truth is not False]
        if node.otherwise and True not in truths:
            open_.append(node.otherwise)
        for branch in open_:
            if isinstance(branch.target, Outcome):
                outcomes.append(branch.target)
            elif branch.target not in queue:
                queue.append(branch.target)
    return outcomes


@lru_cache(maxsize=256)
def _forbidding(logic: Logic, graph: str, *fields: tuple[str, Value]) -> list[Invariant]:
    outcome = Outcome(dict(fields))
    return [each for each in logic.invariants if graph in each.graphs and each.forbids(outcome)]


@lru_cache(maxsize=4096, typed=True)
def _ask(node: Node, *values: Value | None) -> tuple[Step, Branch | Phrase]:
    """Most questions meet the same facts in thousands of tasks, which then share the step."""
    facts = dict(zip(node.facts, values, strict=True))
    way, read = _choose(node, facts), looked_up(node.lookups, facts)
    shown = tuple([(name, read.get(name)) for name in node.facts])
    return Step(node, shown, way if isinstance(way, Branch) else None), way


def _choose(node: Node, facts: Facts) -> Branch | Phrase:
    """The branch to take, or why there is none."""
    truths = [condition.evaluate(facts) for condition in node.conditions]
    if truths.count(True) == 1:
        return node.branches[truths.index(True)]
    if True in truths:
        return Phrase("rules.undecided.overlap", place=node.location.reference)
    if None in truths:
        derived = {lookup.name for lookup in node.lookups}
        missing = [n for n in node.facts if facts.get(n) is None and n not in derived]
        return node.unknown or Phrase("rules.undecided.unknown", facts=missing)
    return node.otherwise or Phrase("rules.undecided.gap", place=node.location.reference)


def _stopped(steps: dict[str, Step], why: Phrase) -> Trace:
    return Trace(tuple(steps.values()), None, str(why))
