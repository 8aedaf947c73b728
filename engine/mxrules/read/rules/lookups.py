"""Adds to the vocabulary what follows from facts: tables, and values that differ by task."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from mxrules.logic.conditions import Condition, Junction, Lookup, Not, Option, lookups_of
from mxrules.logic.vocabulary import FactType, Kind
from mxrules.model.facts import BEFORE_THE_LADDER
from mxrules.model.rules import Limit, RuleValue, category_name
from mxrules.model.ruleset import ValueType
from mxrules.model.task import CATEGORIES, Programme
from mxrules.problems import Problems
from mxrules.read.rules.graphs import Compiler
from mxrules.read.rules.own_terms import typed

_KINDS = {
    ValueType.PROBABILITY: Kind.SHARE,
    ValueType.SHARE: Kind.SHARE,
    ValueType.NUMBER: Kind.NUMBER,
    ValueType.COUNT: Kind.COUNT,
    ValueType.FLAG: Kind.FLAG,
    ValueType.WORDS: Kind.CHOICE,
}


def as_fact(value: RuleValue) -> FactType | None:
    """How a condition reads a value that is looked up. None can read an interval."""
    if value.type not in _KINDS:
        return None
    choices = value.possible if value.type is ValueType.WORDS else ()
    return replace(typed(_KINDS[value.type], value.title), choices=choices, lookup=value.lookup)


def with_lookups(values: Mapping[str, RuleValue], compiler: Compiler) -> dict[str, RuleValue]:
    varying = [f"rules.{name}" for name, value in values.items() if value.exceptions]
    return {
        name: replace(value, lookup=_lookup(value, varying, compiler))
        if value.exceptions
        else value
        for name, value in values.items()
    }


def _lookup(value: RuleValue, varying: list[str], compiler: Compiler) -> Lookup:
    conditions, options = [], []
    for each in value.exceptions:
        read = next((name for name in re.findall(r"[\w.]+", each.when) if name in varying), None)
        if read:
            message = f"`{read}` has exceptions, so an exception can't read it"
            compiler.problems.add(each.when_at, message, "write the figure")
        when = compiler.condition("no" if read else each.when, each.when_at)
        readable = compiler.check_readable(when.facts, BEFORE_THE_LADDER, each.when_at)
        conditions.append(when if readable else compiler.condition("no", each.when_at))
        options.append(Option(conditions[-1].expression, each.value, each.location))
    usual = Option(Not(Junction(True, tuple(o.when for o in options))), value.value, value.location)
    return Lookup(f"rules.{value.name}", (usual, *options), tuple(conditions), value.tighter_of)


def check_exceptions_are_read(
    values: Mapping[str, RuleValue],
    limits: Iterable[Limit],
    conditions: Iterable[Condition],
    problems: Problems,
) -> None:
    """What only the engine reads is the same for the whole programme."""
    read = {lookup.name.removeprefix("rules.") for lookup in lookups_of(conditions)}
    settings = {name for limit in limits for name in limit.settings.values()}
    groups: list[int | str] = [*CATEGORIES, *Programme]
    read |= {category_name(name, each) for name in settings for each in groups}
    for name, value in values.items():
        if value.exceptions and name not in read:
            message = f"no limit or condition reads `{name}`, so it can't differ by task"
            problems.add(value.exceptions[-1].location, message, "give it one value")
