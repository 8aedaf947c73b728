"""The annexes of the rules in force: values, limits and invariants, and the graphs drawn."""

from collections.abc import Iterator

from mxrules.logic.graphs import Branch, Graph, Logic, Outcome
from mxrules.model.facts import ENTRIES
from mxrules.model.rules import PLACEHOLDER, Limit, Rules, RuleValue
from mxrules.report.answer import capitalised, outcome_in_words
from mxrules.report.document import (
    Block,
    Bullets,
    Code,
    Figure,
    Gallery,
    Heading,
    Link,
    Page,
    Paragraph,
    Span,
    Strong,
    Table,
    Text,
    folded,
    say_with,
)
from mxrules.report.pages.own_terms import annex_blocks
from mxrules.report.plots.graphs import graph_drawing
from mxrules.wording.phrases import say

MOST_QUESTIONS_DRAWN = 120
_SHOWN_FIRST = ("statistics.", "category_")


def rules_page(rules: Rules) -> Page:
    in_order = sorted(
        rules.values.values(),
        key=lambda value: value.name.startswith("fmea") - value.name.startswith(_SHOWN_FIRST),
    )
    values = [row for value in in_order for row in _value_rows(value)]
    invariants: list[list[Text]] = [
        [each.statement, Code(each.location.reference)] for each in rules.logic.invariants
    ]
    blocks: list[Block] = [
        Heading(say("rules.values.heading")),
        Paragraph(say("rules.values.introduction")),
        Table(
            _columns("values", "rule", "value", "basis", "source"),
            [row for row, _ in values],
            marked=[index for index, (_, changed) in enumerate(values) if changed],
            searchable=True,
        ),
        *annex_blocks(rules),
        Heading(say("rules.limits.heading")),
        Table(_columns("limits", "limit", "when", "effect"), [_limit_row(x) for x in rules.limits]),
        Heading(say("rules.invariants.heading")),
        Paragraph(say("rules.invariants.introduction")),
        Table(_columns("invariants", "statement"), invariants),
    ]
    return Page("rules", say("rules.title"), blocks)


def graphs_page(rules: Rules) -> Page:
    logic = rules.logic
    graphs = list(dict.fromkeys(graph for entry in ENTRIES for graph in _graphs_from(entry, logic)))
    blocks: list[Block] = [
        Paragraph(say("rules.graphs.introduction")),
        Bullets([Link(graph.title, "graphs", graph.name) for graph in graphs]),
    ]
    for graph in graphs:
        blocks.extend(_graph_blocks(graph, logic, rules.graph_sources[graph.name]))
    return Page("graphs", say("rules.graphs.title"), blocks)


def _value_rows(value: RuleValue) -> Iterator[tuple[list[Text], bool]]:
    """A row for the value and one for each exception, with whether it is a change."""
    shown: Text = value.phrase
    if value.overlays:
        shown = say_with(
            "rules.values.overlaid", value=Strong(value.phrase), earlier=value.overlays
        )
    basis, where = say(f"rules.values.bases.{value.basis}"), Code(value.location.reference)
    yield [value.title, shown, basis, value.source, where], bool(value.overlays)
    for each in value.exceptions:
        title = say_with("rules.values.exception", title=value.title, when=Code(each.when))
        own, policy = Strong(value.being(each.value).phrase), say("rules.values.bases.policy")
        yield [title, own, policy, each.source, Code(each.location.reference)], True


def _columns(table: str, *names: str) -> list[str]:
    return [*(say(f"rules.{table}.{name}") for name in names), say("rules.where")]


def _graphs_from(entry: str, logic: Logic) -> list[Graph]:
    """File by file as a walk meets them, and within a file as they are written."""
    met = [logic.graphs[node.id.partition(".")[0]] for node in logic.nodes_from(entry)]
    files = list(dict.fromkeys(graph.location.file for graph in met))
    return sorted(met, key=lambda graph: (files.index(graph.location.file), graph.location.line))


def _limit_row(limit: Limit) -> list[Text]:
    title = capitalised(PLACEHOLDER.sub("", limit.title).strip(" ×"))
    effect = say("rules.limits.shortens" if limit.shortens else "rules.limits.restrains")
    if limit.hard:
        effect = f"{effect} {say('rules.limits.hard')}"
    return [title, Code(limit.when.text), effect, Code(limit.location.reference)]


def _graph_blocks(graph: Graph, logic: Logic, source: str) -> Iterator[Block]:
    yield Heading(graph.title, anchor=graph.name)
    if graph.limits is not None:
        yield Paragraph(
            say_with("rules.graphs.own_limits", limits=Code(f"[{', '.join(graph.limits)}]"))
        )
    if len(graph.nodes) <= MOST_QUESTIONS_DRAWN:
        yield Gallery(
            [Figure(graph_drawing(graph, logic), say("rules.graphs.source", source=source))]
        )
    numbers = {node.id: number for number, node in enumerate(graph.nodes, 1)}
    rows: list[list[Text]] = [
        [
            f"{numbers[node.id]}. {node.question}" if branch is node.exits[0] else "",
            _when(branch),
            _leads_to(branch, numbers, logic),
            Code(branch.location.reference),
        ]
        for node in graph.nodes
        for branch in node.exits
    ]
    table = Table(_columns("graphs", "question", "answer", "leads_to"), rows)
    drawn = len(graph.nodes) <= MOST_QUESTIONS_DRAWN
    yield from folded(say("rules.graphs.conditions"), [table]) if drawn else [table]


def _when(branch: Branch) -> list[Span]:
    if branch.condition is None:
        return [branch.label]
    name = "" if branch.label == branch.condition.text else f"{branch.label}: "
    return [name, Code(branch.condition.text)]


def _leads_to(branch: Branch, numbers: dict[str, int], logic: Logic) -> Text:
    if isinstance(branch.target, Outcome):
        return Strong(outcome_in_words(branch.target))
    if branch.target in numbers:
        return say("rules.graphs.to_question", number=numbers[branch.target])
    other = logic.graphs[branch.target.partition(".")[0]]
    return Link(other.title, "graphs", other.name)
