"""The rules in force as lines of text, which a manifest records and a comparison compares."""

from mxrules.logic.graphs import Branch, Graph, Node
from mxrules.logic.tables import DecisionTable
from mxrules.model.program import Program
from mxrules.model.rules import Limit, OwnFact, RuleValue

RuleTexts = dict[str, dict[str, str]]
"""By kind of rule, then by name."""


def rule_texts(program: Program) -> RuleTexts:
    """What each rule does. Where it is written is left out, so that moving it changes nothing."""
    rules, logic = program.rules.as_written, program.rules.as_written.logic
    declared = {
        "fact": {name: _fact(fact) for name, fact in rules.own_facts.items()},
        "task_type": {code: str(kind.family) for code, kind in rules.task_types.items()},
        "table": {each.name: _table(each, rules.tables[each.name]) for each in logic.tables},
    }
    return {
        "value": {name: str(value) for name, value in rules.values.items()},
        "check": {name: str(interval) for name, interval in program.file.checks.items()}
        | {name: str(unit.rate or unit) for name, unit in program.meters.items()},
        "limit": {limit.name: _limit(limit) for limit in rules.limits},
        "graph": {name: _graph(graph) for name, graph in logic.graphs.items()},
        "question": {name: _question(node) for name, node in logic.nodes.items()},
        "invariant": {
            each.statement: f"in {', '.join(each.graphs)}, when {each.when.text}, never "
            f"{each.never.text}{'; hard' if each.hard else ''}"
            for each in logic.invariants
        },
        "caution": {each.text: f"when {each.when.text}" for each in rules.cautions},
        **{kind: texts for kind, texts in declared.items() if texts},
    }


def _fact(fact: OwnFact) -> str:
    return f"{fact.type.values_in_words}; column {fact.column or fact.name}"


def _table(table: DecisionTable, gives: RuleValue) -> str:
    rows = [each.when.text for each in table.down.headings]
    columns = [f" × {e.when.text}" if table.across.fact else "" for e in table.across.headings]
    cells = (
        f"{rows[row]}{columns[column]} → {gives.being(value)}"
        for (row, column), (value, _) in table.cells.items()
    )
    picked = " × ".join(filter(None, (table.down.fact, table.across.fact)))
    return "; ".join([f"by {picked}", f"tighter {gives.tighter}", *cells])


def _graph(graph: Graph) -> str:
    limits = "" if graph.limits is None else f"; limits [{', '.join(graph.limits)}]"
    return f"starts at {graph.start}{limits}"


def _limit(limit: Limit) -> str:
    settings = ", ".join(f"{key} {value}" for key, value in limit.settings.items())
    traits = ["shortens"] * limit.shortens + ["hard"] * limit.hard
    return "; ".join([f"{limit.model}({settings}) when {limit.when.text}", *traits])


def _question(node: Node) -> str:
    exits = (
        f"{'unknown' if branch is node.unknown else _condition(branch)} → {_target(branch)}"
        for branch in node.exits
    )
    return f"{node.question} {'; '.join(exits)}"


def _condition(branch: Branch) -> str:
    return branch.condition.text if branch.condition else "otherwise"


def _target(branch: Branch) -> str:
    target = branch.target
    ends = [target] if isinstance(target, str) else [f"{k} {v}" for k, v in target.fields.items()]
    return ", ".join([*(f"select {mark}" for mark in branch.marks), *ends])
