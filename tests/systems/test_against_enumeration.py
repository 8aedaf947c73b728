"""Random small systems with unequal probabilities, against every state in exact fractions."""

import math
import random
from fractions import Fraction
from functools import cache
from itertools import combinations

import networkx as nx
import pytest

from mxrules.read.files import SourceFile
from mxrules.read.systems.load import read_system
from mxrules.read.systems.open_psa_export import write_open_psa
from mxrules.systems.analysis import analyse
from mxrules.systems.lives import Fixed
from mxrules.systems.system import BlockDiagram, CommonCause, Component, Gate, GateKind, System

RISING = [GateKind.AND, GateKind.OR, GateKind.AT_LEAST]


def random_diagram(rng, blocks):
    density = rng.choice([0.1, 0.25, 0.5])
    edges = [("in", block) for block in rng.sample(blocks, rng.randint(1, 2))]
    edges += [(block, "out") for block in rng.sample(blocks, rng.randint(1, 2))]
    for tail, head in combinations(blocks, 2):
        if rng.random() < density or blocks.index(head) == blocks.index(tail) + 1:
            edges += rng.choice([[(tail, head)], [(tail, head), (head, tail)]])
    return BlockDiagram(tuple(edges))


def layered_diagram(rng, blocks):
    """Mostly series and parallel, grown by splitting one block at a time."""
    graph = nx.DiGraph([("in", blocks[0]), (blocks[0], "out")])
    for count, new in enumerate(blocks[1:], 1):
        old = rng.choice(blocks[:count])
        graph.add_edges_from((new, head) for head in list(graph.succ[old]))
        if rng.random() < 0.5:
            graph.add_edges_from((tail, new) for tail in list(graph.pred[old]))
        else:
            graph.remove_edges_from(list(graph.out_edges(old)))
            graph.add_edge(old, new)
    if rng.random() < 0.4:
        graph.add_edge(*rng.sample(blocks, 2))
    return BlockDiagram(tuple(graph.edges))


def random_part(rng, names, kinds):
    kind = rng.choice(kinds)
    size = {GateKind.NOT: 1, GateKind.XOR: 2}.get(kind) or rng.randint(2, min(4, len(names)))
    inputs = tuple(rng.sample(names, size))
    if kind == "diagram":
        return random_diagram(rng, rng.sample(names, min(len(names), 6)))
    if kind == "k of n":
        return BlockDiagram.parallel(inputs, rng.randint(1, size))
    return Gate(kind, inputs, rng.randint(1, size) if kind is GateKind.AT_LEAST else 0)


def random_system(family, seed):
    rng = random.Random(f"{family} {seed}")
    names = [f"c{number}" for number in range(rng.randint(4, 8 - (family == "mixed")))]
    scale = rng.choice([1, 1, 12])  # some have events as rare as 1e-12
    components = {n: Component(Fixed(rng.random() * 10 ** -rng.uniform(0, scale))) for n in names}
    if family in ("mesh", "layers"):
        make = random_diagram if family == "mesh" else layered_diagram
        return System("s", "top", components, {"top": make(rng, names)})
    extra = {"negated": [GateKind.NOT, GateKind.XOR], "mixed": ["diagram", "k of n"]}
    parts = {}
    for number in range(rng.randint(2, 7)):
        parts[f"g{number}"] = random_part(rng, [*names, *parts], RISING + extra.get(family, []))
    used = {name for part in parts.values() for name in part.inputs}
    parts["top"] = Gate(rng.choice(RISING[:2]), tuple(name for name in parts if name not in used))
    causes = {"cc": CommonCause(0.2, tuple(rng.sample(names, 2)))} if family == "mixed" else {}
    return System("s", "top", components, parts, causes)


def fails(system, name, failed):
    if name in system.components:
        causes = (c for c, cause in system.common_causes.items() if name in cause.members)
        return name in failed or any(cause in failed for cause in causes)
    part = system.parts[name]
    down = {each for each in part.inputs if fails(system, each, failed)}
    if isinstance(part, Gate):
        needed = {"and": len(part.inputs), "or": 1, "at_least": part.at_least}.get(part.kind)
        return len(down) >= needed if needed else len(down) == (part.kind is GateKind.XOR)
    if part.needed > 1:
        return len(part.inputs) - len(down) < part.needed
    return not nx.has_path(nx.restricted_view(part.graph, down, []), "in", "out")


class Enumeration:
    def __init__(self, system, events):
        self.p = {name: Fraction(c.life.probability) for name, c in system.components.items()}
        for name, cause in system.common_causes.items():
            beta = Fraction(cause.beta)
            self.p[name] = beta * max(self.p[member] for member in cause.members)
            self.p |= {member: self.p[member] * (1 - beta) for member in cause.members}
        self.events = frozenset(events)
        states = [frozenset(s) for n in range(len(events) + 1) for s in combinations(events, n)]
        self.weight = {
            s: math.prod(self.p[e] if e in s else 1 - self.p[e] for e in events) for s in states
        }
        self.failing = {state for state in states if fails(system, system.top, state)}
        self.cuts = minimal(self.failing)
        self.ties = minimal({self.events - s for s in states if s not in self.failing})

    def chance(self, holds):
        return sum(weight for state, weight in self.weight.items() if holds(state))

    def any_of(self, cuts):
        return self.chance(lambda state: any(cut <= state for cut in cuts))

    def importance(self, event):
        top = self.chance(self.failing.__contains__)
        with_it = self.chance(lambda state: state | {event} in self.failing)
        without = self.chance(lambda state: state - {event} in self.failing)
        return {
            "birnbaum": with_it - without,
            "criticality": ratio((with_it - without) * self.p[event], top),
            "fussell_vesely": ratio(
                self.any_of([cut for cut in self.cuts if event in cut]), self.any_of(self.cuts)
            ),
            "improvement_potential": top - without,
            "risk_achievement": ratio(with_it, top),
            "risk_reduction": ratio(top, without),
        }


def ratio(above, below):
    return above / below if below else math.inf if above else None


def minimal(sets):
    return {each for each in sets if not any(other < each for other in sets)}


def close(expected):
    return None if expected is None else pytest.approx(float(expected), rel=1e-9, abs=0)


@cache
def cases(family):
    found = []
    for seed in range(25):
        system = random_system(family, seed)
        result = analyse(system, limit=1000)
        found.append((system, result, Enumeration(system, sorted(result.importance))))
    return found


pytestmark = pytest.mark.parametrize("family", ["rising", "negated", "mesh", "layers", "mixed"])


def test_probability_and_reliability(family):
    for _, result, truth in cases(family):
        top = truth.chance(truth.failing.__contains__)
        assert (result.probability, result.reliability) == (close(top), close(1 - top))


def test_cut_sets_tie_sets_and_single_points(family):
    for _, result, truth in cases(family):
        for found, expected in ((result.cut_sets, truth.cuts), (result.tie_sets, truth.ties)):
            assert found.count == len(found.listed) == len(expected)
            assert {frozenset(each.events) for each in found.listed} == expected
        alone = {event for cut in truth.cuts if len(cut) == 1 for event in cut}
        assert set(result.single_points) == alone


def test_a_short_list_holds_the_most_probable_cut_sets(family):
    for system, _, truth in cases(family):
        best = sorted((math.prod(truth.p[e] for e in cut) for cut in truth.cuts), reverse=True)
        listed = analyse(system, limit=3).cut_sets.listed
        assert [cut.probability for cut in listed] == [close(p) for p in best[:3]]


def test_all_six_importance_measures(family):
    for _, result, truth in cases(family):
        for event, found in result.importance.items():
            for measure, expected in truth.importance(event).items():
                assert getattr(found, measure) == close(expected), (event, measure)


def test_the_derived_tree_written_as_open_psa_fails_as_the_system_does(family):
    for system, result, _ in cases(family):
        again = analyse(read_system(SourceFile("s.xml", write_open_psa(system).encode())))
        assert again.probability == close(result.probability)
        assert again.cut_sets.count == result.cut_sets.count
