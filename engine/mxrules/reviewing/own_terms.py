"""Which of a committee's own facts and tables one recommendation rests on."""

from collections.abc import Iterator

from mxrules.logic.conditions import Lookup, lookups_of
from mxrules.logic.vocabulary import Facts
from mxrules.model.own_facts import OWN, particular_types
from mxrules.model.rules import Rules
from mxrules.reviewing.decision import Recommendation

_PARTICULARS = frozenset(particular_types(()))


def lookups_met(decided: Recommendation, rules: Rules) -> tuple[Lookup, ...]:
    """The tables and differing values behind its questions and limits, each after its needs."""
    met = [each for trace in decided.traces for step in trace.steps for each in step.node.lookups]
    met += lookups_of(applied.limit.when for applied in decided.ladder.applied)
    met += (each for lookup in _of_settings(decided, rules) for each in (*lookup.needs, lookup))
    return tuple(dict.fromkeys(met))


def own_facts_met(decided: Recommendation, rules: Rules) -> Facts:
    """The declared facts and particulars that it read, and what its questions looked up."""
    steps = [step for trace in decided.traces for step in trace.steps]
    names = [name for step in steps for name in step.node.facts]
    names += (name for applied in decided.ladder.applied for name in applied.limit.when.facts)
    names += (name for lookup in _of_settings(decided, rules) for name in lookup.facts)
    derived = {lookup.name for step in steps for lookup in step.node.lookups}
    facts = {name: value for step in steps for name, value in step.facts if name in derived}
    own = (name for name in names if name.startswith(OWN) or name in _PARTICULARS)
    return facts | {name: decided.facts.get(name) for name in own}


def _of_settings(decided: Recommendation, rules: Rules) -> Iterator[Lookup]:
    categories = decided.case.classification.held_to
    for applied in decided.ladder.applied:
        for name in applied.limit.settings.values():
            yield from (value.lookup for value in rules.named(name, categories) if value.lookup)
