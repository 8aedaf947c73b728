"""The questions that a walk asked, with the facts read and the rule's file and line."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from mxrules.logic.graphs import Branch, Node, Outcome
from mxrules.logic.trace import Step, Trace
from mxrules.model.answers import Answers
from mxrules.model.rules import Rules
from mxrules.report.answer import capitalised, outcome_in_words
from mxrules.report.document import Block, Code, Span, Strong, Table, Text, folded
from mxrules.reviewing.facts import show_fact
from mxrules.wording.catalogue import Wording, wording_in_force
from mxrules.wording.phrases import say
from mxrules.wording.terms import term


def trace_table(traces: Iterable[Trace], rules: Rules, answers: Answers) -> Table:
    return _table([step for trace in traces for step in trace.steps], rules, answers)


def question_blocks(traces: Iterable[Trace], rules: Rules, answers: Answers) -> list[Block]:
    """The questions that decided, and the routine ones folded away. Each keeps its order."""
    deciding, routine = list[Step](), list[Step]()
    for trace in (trace for trace in traces if trace.steps):
        last_graph = _graph(trace.steps[-1].node)
        for step in trace.steps:
            answered = answers and any(_is_answer(*fact) for fact in step.facts)
            decides = answered or _decides(step.node, step.branch, last_graph)
            (deciding if decides else routine).append(step)
    rest = [_table(routine, rules, answers)] if routine else []
    return [
        _table(deciding, rules, answers),
        *folded(say("traces.routine", count=len(routine)), rest),
    ]


@lru_cache(maxsize=4096)
def _decides(node: Node, branch: Branch | None, last_graph: str) -> bool:
    """A question that only lets a task pass is routine.

    One decides if it gives an outcome, or if its condition is met and it either chooses between
    ways on or holds a figure against a rule's. Of several conditions one is always met, so such a
    question counts only in the graph where the walk ends.
    """
    if branch is None or branch.marks:
        return True
    if isinstance(branch.target, Outcome):
        return bool(branch.target.fields)
    met = branch.condition is not None if len(node.branches) == 1 else _graph(node) == last_graph
    return met and (len(set(node.successors)) > 1 or bool(node.constants))


def _graph(node: Node) -> str:
    return node.id.partition(".")[0]


def _is_answer(name: str, value: object) -> bool:
    return value is not None and name.startswith("answers.")


def _table(steps: Sequence[Step], rules: Rules, answers: Answers) -> Table:
    wording = wording_in_force()
    return Table(
        [say(f"traces.columns.{name}") for name in ("question", "answer", "facts", "rule")],
        [
            _row(step, rules, answers) if answers else _common_row(step, rules, wording)
            for step in steps
        ],
        marked=[index for index, step in enumerate(steps) if _ends(step)],
    )


def facts_read(step: Step, rules: Rules, answers: Answers) -> Iterator[str]:
    facts = dict(step.facts)
    # Where the known facts settled it, the unknown ones would only puzzle.
    settled = step.branch not in (None, step.node.unknown)
    known = [name for name, value in facts.items() if value is not None]
    for name in known if settled and known else facts:
        shown = show_fact(name, facts, rules)
        if not name.startswith("answers."):
            yield say(
                "traces.fact", description=rules.vocabulary.facts[name].description, value=shown
            )
            continue
        key = name.removeprefix("answers.")
        rationale = answers[key].rationale if key in answers else ""
        yield say(
            "traces.answer", name=term(key.replace("_", " ")), value=shown, rationale=rationale
        )
    for name in step.node.constants:
        value = rules.values[name.removeprefix("rules.")]
        if not isinstance(value.value, tuple):  # the annex has the lists
            yield say("traces.rule_value", title=value.title, value=value)


def _ends(step: Step) -> bool:
    return step.branch is None or isinstance(step.branch.target, Outcome)


@lru_cache(maxsize=4096)
def _common_row(step: Step, rules: Rules, _wording: Wording) -> list[Text]:
    """Most steps are the same for thousands of tasks, within one wording."""
    return _row(step, rules, {})


def _row(step: Step, rules: Rules, answers: Answers) -> list[Text]:
    branch = step.branch
    label = capitalised(branch.label) if branch else say("traces.unanswered")
    if branch and branch.marks:
        label = say("traces.selecting", answer=label, types=branch.marks)
    given: list[Span] = [label]
    if branch and isinstance(branch.target, Outcome):
        given += [" → ", Strong(outcome_in_words(branch.target))]
    place = Code((branch or step.node).location.reference)
    return [step.node.question, given, " ".join(facts_read(step, rules, answers)), place]
