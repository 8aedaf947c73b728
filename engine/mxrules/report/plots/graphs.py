"""A decision graph, drawn."""

from mxrules.logic.graphs import Branch, Graph, Logic, Outcome
from mxrules.report.answer import outcome_in_words
from mxrules.report.plots.dot import STYLE, Dot, label
from mxrules.wording.phrases import say


def graph_drawing(graph: Graph, logic: Logic) -> Dot:
    """Questions are numbered as in the table beside the drawing."""
    numbers = {node.id: number for number, node in enumerate(graph.nodes, 1)}
    lines = [f"digraph {{ {STYLE}"]
    for node in graph.nodes:
        here = f"q{numbers[node.id]}"
        lines.append(f"{here} [label={label(f'{numbers[node.id]}. {node.question}', width=38)}];")
        # Branches that end alike share an arrow, and each question keeps its own outcomes near.
        ways: dict[tuple[str, str], list[Branch]] = {}
        for branch in node.exits:
            ways.setdefault(_end(branch.target, numbers, logic), []).append(branch)
        for index, ((kind, text), branches) in enumerate(ways.items()):
            there = text if kind == "question" else f"{here}_{index}"
            if kind != "question":
                look = '"rounded,filled", fillcolor="#e8edf3"' if kind == "outcome" else "dashed"
                lines.append(f"{there} [label={label(text, width=20)}, style={look}];")
            dashes = ", style=dashed" if branches == [node.unknown] else ""
            answers = say("rules.graphs.any_answer", answers=list(map(_answer, branches)))
            lines.append(f"{here} -> {there} [label={label(answers, width=22)}{dashes}];")
    return Dot("\n".join([*lines, "}"]))


def _answer(branch: Branch) -> str:
    if not branch.marks:
        return branch.label
    return say("rules.graphs.selecting", answer=branch.label, types=", ".join(branch.marks))


def _end(target: str | Outcome, numbers: dict[str, int], logic: Logic) -> tuple[str, str]:
    if isinstance(target, Outcome):
        return "outcome", outcome_in_words(target)
    if target in numbers:
        return "question", f"q{numbers[target]}"
    return "graph", say("rules.graphs.to_graph", graph=logic.graphs[target.partition(".")[0]].title)
