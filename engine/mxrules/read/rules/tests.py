"""A ruleset's tests as written to cases that can be run."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

from mxrules.logic.conditions import Condition
from mxrules.logic.vocabulary import Facts, FactType, Kind, Value
from mxrules.model.facts import outcome_facts
from mxrules.model.own_facts import fact_value
from mxrules.model.rules import TABLES, Rules, RuleValue, TestCase
from mxrules.model.ruleset import RuleTest, ValueType
from mxrules.problems import BadValue, Problems
from mxrules.read.rules.stack import routes
from mxrules.read.rules.values import parse_value


def compile_tests(tests: list[RuleTest], rules: Rules, problems: Problems) -> Iterator[TestCase]:
    outcomes = outcome_facts(routes(rules.values))
    expectable = {name.removeprefix("outcome."): fact for name, fact in outcomes.items()}
    expectable["at"] = FactType(Kind.CHOICE, choices=tuple(rules.logic.nodes))
    expectable["undecided"] = FactType(Kind.FLAG)
    given = {name: fact for name, fact in rules.vocabulary.facts.items() if not fact.lookup}
    subjects: dict[str, Mapping[str, Any]] = {
        "table": {name.removeprefix(TABLES): table for name, table in rules.tables.items()},
        "value": rules.values,
        "limit": {limit.name: limit.when for limit in rules.limits},
        "graph": rules.logic.graphs,
    }
    for test in tests:
        kind = next(kind for kind in subjects if getattr(test, kind))
        name, facts = getattr(test, kind), _typed(test, "facts", given, problems)
        subject = subjects[kind].get(name)
        read: Callable[[Facts], Value] | None = None
        if subject is None:
            hint = problems.suggest(name, subjects[kind])
            problems.add(test.where(kind), f"there is no {kind} `{name}`", hint)
            continue
        if kind == "graph":
            expected = _typed(test, "expect", expectable, problems)
        elif kind == "limit":
            expected = _typed(test, "expect", {"applies": FactType(Kind.FLAG)}, problems)
            read = partial(_applies, subject)
        else:
            expected, read = _expected_value(test, subject, problems), partial(_shown, subject)
        yield TestCase(test.name, test.graph, facts, expected, rules.logic, test.where(), read)


def _applies(when: Condition, facts: Facts) -> bool:
    return when.evaluate(facts) is not False


def _shown(value: RuleValue, facts: Facts) -> str:
    return str(value.for_task(facts) or "unknown")


def _expected_value(test: RuleTest, value: RuleValue, problems: Problems) -> Facts:
    _typed(test, "expect", {"value": FactType(Kind.TEXT)}, problems)
    text = test.expect.get("value", "unknown")
    try:
        as_written = text == "unknown" or (test.table and value.type is ValueType.WORDS)
        return {"value": text if as_written else str(value.being(parse_value(text, value.type)))}
    except BadValue as error:
        problems.found.append(error.at(test.where("expect", "value"), "value"))
        return {}


def _typed(
    test: RuleTest, section: str, types: Mapping[str, FactType], problems: Problems
) -> Facts:
    typed: dict[str, Value] = {}
    for name, text in getattr(test, section).items():
        place = test.where(section, name)
        try:
            if name not in types:
                hint = problems.suggest(name, types)
                raise BadValue(f"is not a name that `{section}` can hold", hint)
            if section == "expect" or text not in (None, "unknown"):
                typed[name] = fact_value(text, types[name])
        except BadValue as error:
            problems.found.append(error.at(place, name))
    return typed
