"""A committee's own facts, task types and tables: in the annex, and as they bear on one task."""

from collections.abc import Collection, Iterator

from mxrules.logic.tables import Axis, DecisionTable, Position
from mxrules.logic.vocabulary import FactType
from mxrules.model.own_facts import OWN, statement
from mxrules.model.rules import Rules
from mxrules.report.document import (
    Block,
    Code,
    Heading,
    Link,
    Paragraph,
    Strong,
    Table,
    Text,
    say_with,
)
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.facts import show_fact
from mxrules.reviewing.own_terms import lookups_met
from mxrules.reviewing.result import Review
from mxrules.wording.phrases import say
from mxrules.wording.terms import term


def annex_blocks(rules: Rules) -> Iterator[Block]:
    if rules.own_facts:
        facts: list[list[Text]] = [
            [
                fact.type.description,
                Code(f"{OWN}{name}"),
                _values(fact.type),
                Code(fact.column or name),
                Code(fact.location.reference),
            ]
            for name, fact in rules.own_facts.items()
        ]
        yield Heading(say("own_terms.headings.facts"))
        yield Table(_columns("fact", "name", "values", "column", "where"), facts)
    if rules.task_types:
        types: list[list[Text]] = [
            [code, kind.title, str(kind.family), Code(kind.location.reference)]
            for code, kind in rules.task_types.items()
        ]
        yield Heading(say("own_terms.headings.task_types"))
        yield Table(_columns("code", "type", "family", "where"), types)
    if rules.logic.tables:
        yield Heading(say("own_terms.headings.tables"))
        yield Paragraph(say("own_terms.tables.introduction"))
    for table in rules.logic.tables:
        gives = rules.tables[table.name]
        yield Heading(gives.title, 3, _anchor(table))
        yield _grid(table, rules)
        basis, where = say(f"rules.values.bases.{gives.basis}"), Code(gives.location.reference)
        key = (
            "own_terms.tables.takes_tightest" if table.tighter else "own_terms.tables.stays_unknown"
        )
        yield Paragraph(say_with(key, source=gives.source, basis=basis, where=where))


def task_blocks(decided: Recommendation, review: Review) -> Iterator[Block]:
    rules, task = review.program.rules, decided.task
    met = {lookup.name for lookup in lookups_met(decided, rules)}
    tables = [table for table in rules.logic.tables if table.name in met]
    kind = rules.task_types.get(task.own_type)
    if not (rules.own_facts or tables or kind):
        return
    yield Heading(say("own_terms.headings.task"))
    if kind:
        fields = {"code": task.own_type, "title": kind.title, "family": str(kind.family)}
        yield Paragraph(say("own_terms.task_type", **fields))
    if rules.own_facts:
        yield Table(_columns("fact", "value", "given"), list(_stated(decided, rules)))
    for table in tables:
        gives, views = rules.tables[table.name], decided.case.classification.views(decided.facts)
        marked = list(dict.fromkeys(at for view in views for at in table.marked(view)))
        value, link = gives.for_task(*views), Link(gives.title, "rules", _anchor(table))
        if value is None:
            yield Paragraph(say_with("own_terms.tables.gives_nothing", table=link))
        else:
            key = "own_terms.tables.gives_one_of" if marked[1:] else "own_terms.tables.gives"
            yield Paragraph(say_with(key, table=link, value=Strong(value.phrase)))
        yield _grid(table, rules, marked)


def _stated(decided: Recommendation, rules: Rules) -> Iterator[list[Text]]:
    task = decided.task
    for name, fact in rules.own_facts.items():
        given, shown = statement(task, fact), show_fact(f"{OWN}{name}", decided.facts, rules)
        if given.doubt:
            shown = say("own_terms.unreadable")
        elif name in task.answers and task.answers[name].rationale:
            shown = say("own_terms.reasoned", value=shown, rationale=task.answers[name].rationale)
        yield [
            fact.type.description,
            shown,
            Code(given.location.reference) if given.location else "",
        ]


def _grid(table: DecisionTable, rules: Rules, marked: Collection[Position] = ()) -> Table:
    gives, across = rules.tables[table.name], table.across

    def cell(at: Position) -> Text:
        shown = gives.being(table.cells[at][0]).phrase if at in table.cells else ""
        return Strong(say("own_terms.tables.marked", value=shown)) if at in marked else shown

    corner, columns = _title(table.down, rules), [gives.title]
    if across.fact:
        corner = say("own_terms.tables.corner", down=corner, across=_title(across, rules))
        columns = [heading.label for heading in across.headings]
    rows: list[list[Text]] = [
        [heading.label, *(cell((row, column)) for column in range(len(columns)))]
        for row, heading in enumerate(table.down.headings)
    ]
    return Table([corner, *columns], rows, marked=sorted({row for row, _ in marked}))


def _title(axis: Axis, rules: Rules) -> str:
    return rules.vocabulary.facts[axis.fact].description


def _values(fact: FactType) -> str:
    choices = ", ".join(map(term, fact.choices))
    return choices or say(f"own_terms.kinds.{fact.kind.name.lower()}")


def _anchor(table: DecisionTable) -> str:
    return table.name.replace(".", "-")


def _columns(*names: str) -> list[str]:
    return [say(f"own_terms.columns.{name}") for name in names]
