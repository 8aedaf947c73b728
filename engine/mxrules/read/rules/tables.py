"""Decision tables as written to grids that can be looked up and proved."""

import re
from collections.abc import Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from typing import Any

from mxrules.logic.conditions import Always, Condition, Expression, Junction, Not, Test
from mxrules.logic.tables import Axis, DecisionTable, Heading, Position
from mxrules.logic.vocabulary import FactType, Kind
from mxrules.model.declarations import CellType, TableEntry
from mxrules.model.own_facts import fact_value
from mxrules.model.rules import TABLES, RuleValue
from mxrules.model.ruleset import Tighter, ValueType
from mxrules.model.scalars import parse_number, parse_probability
from mxrules.problems import BadValue, Location, Problems
from mxrules.read.rules.graphs import Compiler
from mxrules.read.rules.values import parse_value
from mxrules.wording.phrases import say
from mxrules.wording.terms import term

MAX_TABLE_CELLS = 1000
MAX_TABLES = 100

_EMPTY = (None, "", "-")
_ENDS = {"under": "<", "up to": "<=", "over": ">", "from": ">="}
_END = re.compile(r"(under|up to|over|from|[<>]=?)\s*(.+)")
_BAND = re.compile(r"(?:(over|from)\s+)?(.+?)\s+to\s+(?:(under)\s+)?(.+)")
_HOW = "write a heading like 3, `1, 2`, `under 3`, `3 to 5`, `3 to under 5` or `over 5`"


def in_order_of_need(entries: Mapping[str, TableEntry], problems: Problems) -> list[str]:
    """Each table after those that pick its row or column."""
    if len(entries) > MAX_TABLES:
        place = list(entries.values())[MAX_TABLES].where()
        problems.add(place, f"the rules may hold {MAX_TABLES} tables", "join some of them")
        problems.raise_if_any()
    needs = {
        name: [other for other in entries if f"{TABLES}{other}" in (entry.down, entry.across)]
        for name, entry in entries.items()
    }
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        loop = error.args[1][::-1]
        message = f"the table {' reads '.join(f'`{name}`' for name in loop)}"
        problems.add(entries[loop[0]].where("down"), message, "let one of them read a fact")
        return []


def compile_table(
    name: str, entry: TableEntry, source: str, place: Location, compiler: Compiler
) -> tuple[DecisionTable, RuleValue]:
    path, words = f"{TABLES}{name}", compiler.words
    gives = RuleValue(
        name=path,
        value=None,
        type=ValueType.WORDS if entry.type is CellType.CHOICE else ValueType(entry.type),
        title=words(f"{path}.title", entry.title or name),
        source=words(f"{path}.source", source),
        basis=entry.basis,
        location=place,
        tighter=Tighter(entry.tighter or Tighter.NEITHER),
    )
    if entry.tighter and not gives.tighter_of:
        message = "a longer interval is never the tighter one"
        compiler.problems.add(entry.where("tighter"), message, "write `tighter: lower`")
    if len(entry.rows) * max(len(entry.columns), 1) > MAX_TABLE_CELLS:
        message = f"a table may have {MAX_TABLE_CELLS:,} cells"
        compiler.problems.add(place, message, "join some rows or columns")
        compiler.problems.raise_if_any()
    rows = [(label, entry.where("rows", label)) for label in entry.rows]
    down = _axis(entry.down, rows, entry, "down", f"{path}.rows", compiler)
    across = Axis("", (Heading("", Condition("yes", Always(True), (), ())),))
    if entry.across:
        columns = [(label, entry.where("columns", n)) for n, label in enumerate(entry.columns)]
        across = _axis(entry.across, columns, entry, "across", f"{path}.columns", compiler)
    table = DecisionTable(path, down, across, _cells(entry, gives, compiler), gives.tighter_of)
    return table, replace(gives, lookup=table.lookup)


def _cells(
    entry: TableEntry, gives: RuleValue, compiler: Compiler
) -> dict[Position, tuple[Any, Location]]:
    cells, width = {}, max(len(entry.columns), 1)
    for row, (label, written) in enumerate(entry.rows.items()):
        if len(written) != width:
            message = f"the row `{label}` has {len(written)} cells, where the table has {width}"
            hint = "give one for each column, and write thousands with no comma"
            compiler.problems.add(entry.where("rows", label), message, hint)
            continue
        for column, text in enumerate(written):
            place = entry.where("rows", label, column)
            try:
                if text not in _EMPTY:
                    is_choice = entry.type is CellType.CHOICE
                    cells[row, column] = text if is_choice else parse_value(text, gives.type), place
            except BadValue as error:
                compiler.problems.found.append(error.at(place, label))
    return cells


def _axis(
    fact: str,
    labels: list[tuple[str, Location]],
    entry: TableEntry,
    key: str,
    path: str,
    compiler: Compiler,
) -> Axis:
    facts, problems = compiler.vocabulary.facts, compiler.problems
    place = entry.where("rows" if key == "down" else "columns")
    if fact not in facts:
        hint = problems.suggest(fact, facts)
        problems.add(entry.where(key), f"there is no fact `{fact}` to pick by", hint)
        return Axis(fact, tuple(Heading(t, compiler.condition("no", at)) for t, at in labels))
    reading = compiler.condition(f"known({fact})", entry.where(key))
    tests: dict[str, Expression] = {}
    for label, at in labels:
        try:
            if label != "otherwise":
                tests[label] = _heading(label, fact, facts[fact])
        except BadValue as error:
            problems.found.append(error.at(at, fact))
    rest = Not(Junction(True, tuple(tests.values()))) if tests else Always(True)
    headings = []
    for number, (label, at) in enumerate(labels, 1):
        if label == "otherwise":
            shown = say("rules.answers.otherwise")
        elif label in facts[fact].choices:
            shown = term(label)
        else:
            shown = compiler.words(f"{path}.{number}", label)
        when = replace(reading, text=label, expression=tests.get(label, rest))
        headings.append(Heading(shown, when, at))
    return Axis(fact, tuple(headings), place)


def _heading(label: str, name: str, fact: FactType) -> Expression:
    if fact.kind.is_numeric:
        number = parse_probability if fact.kind is Kind.SHARE else parse_number
        text = " ".join(label.lower().split())
        try:
            if not text.startswith("up to") and (band := _BAND.fullmatch(text)):
                low = Test(name, _ENDS[band[1] or "from"], number(band[2]))
                return Junction(
                    False, (low, Test(name, _ENDS[band[3] or "up to"], number(band[4])))
                )
            if end := _END.fullmatch(text):
                return Test(name, _ENDS.get(end[1], end[1]), number(end[2]))
            return Test(name, "in", tuple(fact_value(each, fact) for each in text.split(", ")))
        except BadValue as error:
            raise BadValue(f"has a heading that {error.message}", _HOW) from None
    listed = [label] if label in fact.choices else label.split(",")
    values = tuple(fact_value(each.strip(), fact) for each in listed)
    return (Test.on_text if fact.kind is Kind.TEXT else Test)(name, "in", values)
