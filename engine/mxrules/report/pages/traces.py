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
from mxrules.wording.catalogue import Wording, wording_in_force
from mxrules.wording.phrases import say
from mxrules.wording.terms import term


def trace_table(traces: Iterable[Trace], rules: Rules, answers: Answers) -> Table:
    steps = [step for trace in traces for step in trace.steps]
    wording = wording_in_force()
    return Table(
        [
            say("traces.columns.question"),
            say("traces.columns.answer"),
            say("traces.columns.facts"),
            say("traces.columns.rule"),
        ],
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
