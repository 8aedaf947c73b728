"""The prover against brute-force enumeration, on random graphs."""

import random
from itertools import product

import pytest

from mxrules.logic.graphs import Branch, Graph, Invariant, Logic, Node, Outcome
from mxrules.logic.parser import parse_condition
from mxrules.logic.prover import FlawKind, prove
from mxrules.logic.trace import walk
from mxrules.logic.vocabulary import FactType, Kind, Vocabulary
from mxrules.problems import Location

TYPES = {
    "flag": FactType(Kind.FLAG),
    "kind": FactType(Kind.CHOICE, choices=("a", "b", "c"), may_be_unknown=False),
    "count": FactType(Kind.COUNT, low=0, high=2),
    "x": FactType(Kind.NUMBER, low=0, high=2),
    "y": FactType(Kind.NUMBER, low=0, high=2, may_be_unknown=False),
}
THIRDS = [n / 3 for n in range(7)]  # two points between whole numbers order x and y every way
EVERY_CASE = [
    dict(zip(TYPES, values, strict=True))
    for values in product((True, False, None), "abc", (0, 1, 2, None), (*THIRDS, None), THIRDS)
]
OF_TABLES = {FlawKind.HOLE, FlawKind.IDLE_HEADING}  # test_prover_on_own_terms.py has them
FORBIDDEN = parse_condition("outcome.bad", Vocabulary({"outcome.bad": FactType(Kind.FLAG)}))


def condition(text):
    return parse_condition(text, Vocabulary(TYPES))


def random_text(chance, depth=2):
    if depth and chance.random() < 0.55:
        left, right = random_text(chance, depth - 1), random_text(chance, depth - 1)
        return chance.choice([f"({left} and {right})", f"({left} or {right})", f"(not {left})"])
    op = chance.choice(["<", "<=", "==", "!=", ">=", ">"])
    one, other = chance.sample(["count", "x", "y"], 2)
    atoms = [f"{one} {op} {chance.randint(0, 2)}", f"{one} {op} {other}", f"known({one})", "flag"]
    return chance.choice([*atoms, f"kind in {chance.sample('abc', 2)}"])


def random_logic(seed):
    chance, nodes = random.Random(seed), []
    size, lines = chance.randint(1, 4), iter(range(1, 100))

    def branch(index, text=None):
        later = [f"g.{n}" for n in range(index + 1, size)]
        target = chance.choice([*later, *later, Outcome({"bad": chance.random() < 0.3})])
        return Branch("b", text and condition(text), target, location=Location("f", next(lines)))

    for index in range(size):
        texts = [random_text(chance) for _ in range(chance.randint(1, 2))]
        otherwise, unknown = (branch(index) if chance.random() < p else None for p in (0.7, 0.4))
        branches = tuple(branch(index, text) for text in texts)
        nodes.append(
            Node(f"g.{index}", "?", branches, otherwise, unknown, Location("f", next(lines)))
        )
    rule = Invariant("never bad", ("g",), condition(random_text(chance)), FORBIDDEN)
    return Logic({"g": Graph("g", "", "g.0", tuple(nodes))}, (rule,))


def flaws_of_one_case(logic, facts, asked, taken):
    """Follows every branch that matches, as the prover does."""
    queue, (rule,) = ["g.0"], logic.invariants
    for node in (logic.nodes[name] for name in queue):
        truths = [c.evaluate(facts) for c in node.conditions]
        ways = [b for b, truth in zip(node.branches, truths, strict=True) if truth]
        if len(ways) > 1:
            yield FlawKind.OVERLAP, ways[1].location
        if not ways:
            fallback = node.unknown if None in truths else node.otherwise
            ways = [fallback] if fallback else []
            if not fallback and None not in truths:
                yield FlawKind.GAP, node.location
        asked.add(node)
        taken.update(ways)
        for way in ways:
            if isinstance(way.target, str):
                queue.append(way.target)
            elif way.target.fields["bad"] and rule.when.evaluate(facts) is not False:
                yield FlawKind.INVARIANT, way.location


@pytest.mark.parametrize("seed", range(120))
def test_the_prover_finds_exactly_the_flaws_that_enumeration_does(seed):
    logic, asked, taken = random_logic(seed), set(), set()
    expected = {f for case in EVERY_CASE for f in flaws_of_one_case(logic, case, asked, taken)}
    for node in logic.nodes.values():
        idle = {(FlawKind.DEAD_BRANCH, b.location) for b in node.exits if b not in taken}
        expected |= idle if node in asked else {(FlawKind.UNREACHABLE, node.location)}
    found = prove(logic, ["g"], TYPES)
    assert {(flaw.kind, flaw.location) for flaw in found} == expected
    for flaw in found:
        if flaw.kind in (FlawKind.GAP, FlawKind.OVERLAP, FlawKind.INVARIANT):
            for others in (EVERY_CASE[0], EVERY_CASE[-1]):
                shown = flaws_of_one_case(logic, others | dict(flaw.example), set(), set())
                assert (flaw.kind, flaw.location) in set(shown)


def test_the_random_graphs_hold_every_kind_of_flaw_and_some_have_none():
    proofs = [prove(random_logic(seed), ["g"], TYPES) for seed in range(120)]
    kinds = {flaw.kind for flaws in proofs for flaw in flaws}
    assert kinds == set(FlawKind) - {FlawKind.CYCLE, FlawKind.TOO_LARGE} - OF_TABLES
    assert [] in proofs


def single(*branches, otherwise=None):
    return Logic({"g": Graph("g", "", "g.0", (Node("g.0", "?", branches, otherwise),))})


def test_a_cycle_is_a_flaw_and_a_walk_through_it_ends():
    logic = single(
        Branch("yes", condition("flag"), "g.0"), otherwise=Branch("no", None, Outcome({}))
    )
    assert [flaw.kind for flaw in prove(logic, ["g"], TYPES)] == [FlawKind.CYCLE]
    assert "loop" in walk(logic, "g", {"flag": True}).stopped


@pytest.mark.parametrize(
    ("x", "why"), [(0, "no branch matches"), (2, "two branches match"), (None, "x is not known")]
)
def test_a_walk_never_picks_a_branch_by_default(x, why):
    logic = single(*(Branch(text, condition(text), Outcome({})) for text in ("x > 0", "x > 1")))
    trace = walk(logic, "g", {"x": x})
    assert trace.outcome is None
    assert why in trace.stopped
