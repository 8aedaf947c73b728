"""The questions that a walk asked, with the facts read and the rule's file and line."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from mxrules.logic.graphs import Outcome
from mxrules.logic.trace import Step, Trace
from mxrules.model.answers import Answers
from mxrules.model.rules import Rules
from mxrules.report.answer import capitalised, outcome_in_words
from mxrules.report.document import Code, Span, Strong, Table, Text
from mxrules.reviewing.facts import show_fact


def trace_table(traces: Iterable[Trace], rules: Rules, answers: Answers) -> Table:
    steps = [step for trace in traces for step in trace.steps]
    return Table(
        ["Question", "Answer", "Facts read", "Rule"],
        [_row(step, rules, answers) if answers else _common_row(step, rules) for step in steps],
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
            yield f"{rules.vocabulary.facts[name].description}: {shown}."
            continue
        key = name.removeprefix("answers.")
        why = f" ({answers[key].rationale})" if key in answers and answers[key].rationale else ""
        stop = "" if why.endswith(".)") else "."
        yield f"Answer “{key.replace('_', ' ')}”: {shown}{why}{stop}"
    for name in step.node.constants:
        value = rules.values[name.removeprefix("rules.")]
        if not isinstance(value.value, tuple):  # the annex has the lists
            yield f"{value.title}: {value}."


def _ends(step: Step) -> bool:
    return step.branch is None or isinstance(step.branch.target, Outcome)


@lru_cache(maxsize=4096)
def _common_row(step: Step, rules: Rules) -> list[Text]:
    """Most steps are the same for thousands of tasks."""
    return _row(step, rules, {})


def _row(step: Step, rules: Rules, answers: Answers) -> list[Text]:
    branch = step.branch
    given: list[Span] = [capitalised(branch.label) if branch else "Can't be answered"]
    if branch and branch.marks:
        given.append(f", selecting {', '.join(branch.marks)}")
    if branch and isinstance(branch.target, Outcome):
        given += [" → ", Strong(outcome_in_words(branch.target))]
    place = Code((branch or step.node).location.reference)
    return [step.node.question, given, " ".join(facts_read(step, rules, answers)), place]
