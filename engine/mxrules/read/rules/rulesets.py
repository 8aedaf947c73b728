"""Reads the rulesets that a programme names, and the tests that come with them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache

from mxrules.logic.vocabulary import Facts, FactType, Kind, Value
from mxrules.model.facts import outcome_facts
from mxrules.model.program import STANDARD
from mxrules.model.rules import Rules, TestCase
from mxrules.model.ruleset import Formulas, RulesetFile, RuleTest
from mxrules.problems import BadValue, InputError, Location, Problem, Problems
from mxrules.read.files import SourceFile, open_file
from mxrules.read.rules.graphs import fact_value
from mxrules.read.rules.stack import RuleStack, routes
from mxrules.read.rules.words import RuleWords, check_rule_words
from mxrules.read.validation import read_model
from mxrules.shipped import shipped
from mxrules.wording.catalogue import SHIPPED, Wording

MAX_OVERLAYS = 50


def standard_files(pattern: str = "*.yaml") -> list[SourceFile]:
    folder = shipped("rulesets")
    paths = sorted((folder / STANDARD).glob(pattern), key=lambda path: path.name)
    return [open_file(path, path.relative_to(folder).as_posix()) for path in paths]


def read_rules(formulas: Formulas, overlays: Sequence[SourceFile] = ()) -> Rules:
    """The standard rules with each overlay laid over them in turn."""
    if len(overlays) > MAX_OVERLAYS:
        message = (
            f"a programme may lay {MAX_OVERLAYS} rulesets over `{STANDARD}`, and this is one more"
        )
        raise InputError(
            Problem(Location(overlays[MAX_OVERLAYS].name), message, "join some of them")
        )
    with SHIPPED.in_force():
        return _stacked(formulas, overlays, RuleWords())


def reworded_rules(
    rules: Rules, wording: Wording, formulas: Formulas, overlays: Sequence[SourceFile]
) -> Rules:
    """The rules that `read_rules` gave, compiled again in a programme's own words."""
    check_rule_words(wording, rules.texts)
    with wording.in_force():
        reworded = _stacked(formulas, overlays, RuleWords(wording))
    return replace(reworded, texts=rules.texts, before_rewording=rules)


def _stacked(formulas: Formulas, overlays: Sequence[SourceFile], words: RuleWords) -> Rules:
    problems, stack = Problems(), RuleStack(formulas, words)
    stack.overlay(*map(_read_shipped, standard_files()))
    for file in overlays:
        with problems.gathering():
            stack.overlay(read_model(file, RulesetFile))
    with problems.gathering():
        rules = stack.compile()
    problems.raise_if_any()
    return rules


def read_rule_tests(formulas: Formulas, overlays: Sequence[SourceFile] = ()) -> list[TestCase]:
    """Each ruleset's tests, bound to the rules as that ruleset leaves them.

    So an overlay that changes a value or a graph doesn't fail the tests of what it overlays.
    """
    problems, cases = Problems(), list[TestCase]()
    layers = [standard_files("tests/*.yaml"), *([file] for file in overlays)]
    for depth, files in enumerate(layers):
        with problems.gathering():
            tests = [test for file in files for test in read_model(file, RulesetFile).tests]
            if tests:
                cases.extend(_cases(tests, read_rules(formulas, overlays[:depth]), problems))
    problems.raise_if_any()
    return cases


@cache
def _read_shipped(file: SourceFile) -> RulesetFile:
    return read_model(file, RulesetFile)


def _cases(tests: list[RuleTest], rules: Rules, problems: Problems) -> Iterator[TestCase]:
    outcomes = outcome_facts(routes(rules.values))
    expectable = {name.removeprefix("outcome."): fact for name, fact in outcomes.items()}
    expectable["at"] = FactType(Kind.CHOICE, choices=tuple(rules.logic.nodes))
    expectable["undecided"] = FactType(Kind.FLAG)
    for test in tests:
        if test.graph not in rules.logic.graphs:
            hint = problems.suggest(test.graph, rules.logic.graphs)
            problems.add(test.where("graph"), f"there is no graph `{test.graph}`", hint)
        facts = _typed(test, "facts", rules.vocabulary.facts, problems)
        expected = _typed(test, "expect", expectable, problems)
        yield TestCase(test.name, test.graph, facts, expected, rules.logic, test.where())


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
