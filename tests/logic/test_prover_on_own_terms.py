"""The prover against enumeration, on random rulesets with declared facts, tables and exceptions."""

import random
from dataclasses import replace
from functools import cache
from itertools import product

import pytest
import yaml

from mxrules.logic.graphs import Branch, Graph, Invariant, Logic, Node, Outcome
from mxrules.logic.parser import parse_condition
from mxrules.logic.prover import FlawKind, prove
from mxrules.problems import Location
from mxrules.read.files import SourceFile
from mxrules.reviewing.loading import load_rules
from tests.logic.test_prover import FORBIDDEN, flaws_of_one_case

SEEDS = range(40)
FACTS = {
    "sea": {"type": "flag"},
    "wear": {"type": "choice", "choices": ["low", "mid", "high"]},
    "score": {"type": "count", "most": 3},
    "shop": {"type": "text"},
}
VALUES = {
    "own.sea": (True, False),
    "own.wear": ("low", "mid", "high"),
    "own.score": (0, 1, 2, 3),
    "own.shop": ("north", "South", "elsewhere"),
}
EVERY_CASE = [
    dict(zip(VALUES, values, strict=True))
    for values in product(*((*each, None) for each in VALUES.values()))
]
# Each heading with the values that it covers, written out apart from the parser.
BANDS = {"0": {0}, "1, 2": {1, 2}, "under 2": {0, 1}, "up to 2": {0, 1, 2}, "over 2": {3}}
BANDS |= {"from 2": {2, 3}, "1 to 3": {1, 2, 3}, "1 to under 3": {1, 2}, "over 1 to 3": {2, 3}}
HEADINGS = {
    "own.sea": {"yes": {True}, "no": {False}},
    "own.wear": {"low": {"low"}, "high": {"high"}, "mid, high": {"mid", "high"}},
    "own.score": BANDS,
    "own.shop": {"NORTH": {"north"}, "north, south": {"north", "South"}},
    "tables.first": BANDS,
}
EXCEPTIONS = {
    "own.sea": lambda case: case["own.sea"],
    "own.shop == 'south'": lambda case: case["own.shop"] and case["own.shop"] == "South",
}


def random_table(chance, facts):
    def headings(fact):
        return [*chance.sample(list(HEADINGS[fact]), 2), *["otherwise"] * (chance.random() < 0.6)]

    down, across = facts
    columns = headings(across)
    rows = {row: [chance.choice("0123012301-") for _ in columns] for row in headings(down)}
    table = {"type": "count", "down": down, "across": across, "columns": columns, "rows": rows}
    return table | chance.choice([{}, {"tighter": "lower"}, {"tighter": "higher"}])


@cache
def random_rules(seed):
    chance = random.Random(seed)
    tables = {
        "first": random_table(chance, chance.sample(list(VALUES), 2)),
        "second": random_table(chance, ["tables.first", chance.choice(list(VALUES))]),
    }
    exceptions = [
        {"when": when, "value": chance.randint(0, 3), "justification": "-"} for when in EXCEPTIONS
    ]
    value = {"type": "count", "tighter": "lower", "value": 2, "except": exceptions}
    written = {"facts": FACTS, "tables": tables, "values": {"board": {"most": value}}}
    written["cautions"] = {"read": {"when": "rules.board.most > 1", "text": "Read."}}
    text = yaml.safe_dump(written, sort_keys=False)
    return written, load_rules([SourceFile("own.yaml", text.encode())])


def matches(labels, fact, value):
    """The headings that a known value is under."""
    named = [n for n, label in enumerate(labels) if value in HEADINGS[fact].get(label, ())]
    return named or [n for n, label in enumerate(labels) if label == "otherwise"]


def axes(table):
    return (list(table["rows"]), table["down"]), (table["columns"], table["across"])


def expected_cell(table, case):
    rows, columns = (
        range(len(labels)) if case[fact] is None else matches(labels, fact, case[fact])
        for labels, fact in axes(table)
    )
    grid = list(table["rows"].values())
    cells = {int(cell) for r in rows for c in columns if (cell := grid[r][c]) != "-"}
    pick = {"lower": min, "higher": max}.get(table.get("tighter"))
    return (pick or min)(cells) if cells and (pick or len(cells) == 1) else None


def with_expected(written, case):
    case = dict(case)
    for name, table in written["tables"].items():
        case[f"tables.{name}"] = expected_cell(table, case)
    exceptions = written["values"]["board"]["most"]["except"]
    truths = [(EXCEPTIONS[each["when"]](case), each["value"]) for each in exceptions]
    open_ = [value for truth, value in truths if truth is not False]
    case["rules.board.most"] = min(open_ + [2] * (not any(truth for truth, _ in truths)))
    return case


@pytest.mark.parametrize("seed", SEEDS)
def test_what_is_looked_up_is_what_the_grid_says(seed):
    written, rules = random_rules(seed)
    for case in EVERY_CASE:
        expected = with_expected(written, case)
        for name in ("tables.first", "tables.second", "rules.board.most"):
            got = rules.for_categories(name, (), case)
            assert (got and got.value) == expected[name]


def table_flaws_of(table, case):
    found = [None if case[f] is None else matches(labels, f, case[f]) for labels, f in axes(table)]
    for matched in (each for each in found if each is not None):
        yield from [FlawKind.HOLE] * (not matched) + [FlawKind.OVERLAP] * (len(matched) > 1)
    grid = list(table["rows"].values())
    if any(grid[r][c] == "-" for r in found[0] or () for c in found[1] or ()):
        yield FlawKind.HOLE


def table_flaws(rules):
    return prove(Logic({}, tables=rules.logic.tables), [], rules.vocabulary.facts)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_table_has_the_holes_and_overlaps_that_enumeration_finds(seed):
    written, rules = random_rules(seed)
    tables = {f"tables.{name}": table for name, table in written["tables"].items()}
    cases = [with_expected(written, case) for case in EVERY_CASE]
    expected = {
        (n, kind) for n, t in tables.items() for c in cases for kind in table_flaws_of(t, c)
    }
    found = [flaw for flaw in table_flaws(rules) if flaw.example is not None]
    assert {(flaw.node, flaw.kind) for flaw in found} == expected
    for flaw, others in product(found, (EVERY_CASE[0], EVERY_CASE[-1])):
        example = {
            n: {"NORTH": "north", "SOUTH": "South"}.get(v, v) for n, v in flaw.example.items()
        }
        case = with_expected(written, others | example)
        assert flaw.kind in set(table_flaws_of(tables[flaw.node], case))


def test_the_random_tables_hold_every_kind_of_flaw():
    kinds = {flaw.kind for seed in SEEDS for flaw in table_flaws(random_rules(seed)[1])}
    assert kinds == {FlawKind.HOLE, FlawKind.OVERLAP, FlawKind.IDLE_HEADING}


def random_text(chance, depth=2):
    if depth and chance.random() < 0.5:
        left, right = random_text(chance, depth - 1), random_text(chance, depth - 1)
        return chance.choice([f"({left} and {right})", f"({left} or {right})", f"(not {left})"])
    op = chance.choice(["<", "<=", "==", "!=", ">=", ">"])
    one, other = chance.sample(
        ["own.score", "tables.first", "tables.second", "rules.board.most"], 2
    )
    numeric = [f"{one} {op} {chance.randint(0, 3)}", f"{one} {op} {other}", f"known({one})"]
    return chance.choice([*numeric * 2, "own.sea", "own.wear != 'low'", "own.shop == 'North'"])


def random_logic(seed, vocabulary):
    chance, lines = random.Random(seed), iter(range(1, 100))

    def condition():
        return parse_condition(random_text(chance), vocabulary)

    def node(index):
        def branch(when=None):
            target = chance.choice(
                [*["g.1"] * (not index), Outcome({"bad": chance.random() < 0.4})]
            )
            return Branch("b", when, target, location=Location("f", next(lines)))

        ways = (branch(condition()), branch(condition())), branch(), branch()
        made = Node(f"g.{index}", "?", *ways, Location("f", next(lines)))
        return replace(made, otherwise=None) if chance.random() < 0.4 else made

    rule = Invariant("never bad", ("g",), condition(), FORBIDDEN)
    return Logic({"g": Graph("g", "", "g.0", (node(0), node(1)))}, (rule,))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_graph_that_reads_them_has_exactly_the_flaws_that_enumeration_finds(seed):
    vocabulary = random_rules(seed)[1].vocabulary
    logic, asked, taken = random_logic(seed, vocabulary), set(), set()
    expected = {f for case in EVERY_CASE for f in flaws_of_one_case(logic, case, asked, taken)}
    for node in logic.nodes.values():
        idle = {(FlawKind.DEAD_BRANCH, b.location) for b in node.exits if b not in taken}
        expected |= idle if node in asked else {(FlawKind.UNREACHABLE, node.location)}
    assert {(f.kind, f.location) for f in prove(logic, ["g"], vocabulary.facts)} == expected
