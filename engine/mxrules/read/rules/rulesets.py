"""Reads the rulesets that a programme names, and the tests that come with them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache

from mxrules.model.program import STANDARD
from mxrules.model.rules import Rules, TestCase
from mxrules.model.ruleset import Formulas, RulesetFile, Setting
from mxrules.problems import InputError, Location, Problem, Problems
from mxrules.read.files import SourceFile, open_file
from mxrules.read.rules.stack import RuleStack
from mxrules.read.rules.tests import compile_tests
from mxrules.read.rules.words import RuleWords, check_rule_words
from mxrules.read.validation import read_model
from mxrules.shipped import shipped
from mxrules.wording.catalogue import SHIPPED, Wording

MAX_OVERLAYS = 50


def standard_files(pattern: str = "*.yaml") -> list[SourceFile]:
    folder = shipped("rulesets")
    paths = sorted((folder / STANDARD).glob(pattern), key=lambda path: path.name)
    return [open_file(path, path.relative_to(folder).as_posix()) for path in paths]


def shipped_overlay(name: str) -> SourceFile:
    return open_file(shipped("rulesets") / name / "rules.yaml", f"{name}/rules.yaml")


def read_rules(formulas: Formulas, overlays: Sequence[SourceFile] = ()) -> Rules:
    """The standard rules with each overlay laid over them in turn."""
    if len(overlays) > MAX_OVERLAYS:
        message = (
            f"a programme may lay {MAX_OVERLAYS} rulesets over `{STANDARD}`, and this is one more"
        )
        raise InputError(
            Problem(Location(overlays[MAX_OVERLAYS].name), message, "join some of them")
        )
    settings = tuple((name, tuple(own.items())) for name, own in formulas.items())
    return _compiled(settings, tuple(overlays), tuple(standard_files()))


@lru_cache(maxsize=16)
def _compiled(
    settings: tuple[tuple[str, tuple[tuple[str, Setting], ...]], ...],
    overlays: tuple[SourceFile, ...],
    _standard: tuple[SourceFile, ...],
) -> Rules:
    """A release or a comparison loads a programme several times, mostly under the same rules."""
    with SHIPPED.in_force():
        return _stacked({name: dict(own) for name, own in settings}, overlays, RuleWords())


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
                cases.extend(compile_tests(tests, read_rules(formulas, overlays[:depth]), problems))
    problems.raise_if_any()
    return cases


@cache
def _read_shipped(file: SourceFile) -> RulesetFile:
    return read_model(file, RulesetFile)
