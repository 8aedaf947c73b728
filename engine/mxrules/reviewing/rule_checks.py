"""Proves the rules in force and runs their tests."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from weakref import WeakSet

from mxrules.logic.graphs import Branch
from mxrules.logic.prover import prove
from mxrules.logic.trace import Trace, walk
from mxrules.logic.vocabulary import Value, in_words
from mxrules.model.facts import ENTRIES
from mxrules.model.rules import Rules, TestCase
from mxrules.problems import Problem

_proved: WeakSet[Rules] = WeakSet()


@dataclass(frozen=True)
class TestRun:
    tests: int
    failures: tuple[Problem, ...]
    branches: int
    uncovered: tuple[Branch, ...]
    """Branches in force that no passing test takes."""


def flaws(rules: Rules) -> list[Problem]:
    """What keeps the rules from being proved."""
    if rules in _proved:
        return []
    found = [flaw.problem for flaw in prove(rules.logic, list(ENTRIES), rules.vocabulary.facts)]
    if not found:
        _proved.add(rules)
    return found


def run_tests(cases: Sequence[TestCase], rules: Rules) -> TestRun:
    failures, taken = list[Problem](), set[tuple[object, ...]]()
    for case in cases:
        if case.read:
            failures.extend(_misread(case, case.read(case.facts)))
            continue
        trace = walk(case.logic, case.graph, case.facts)
        wrong = [name for name, value in case.expected.items() if _got(trace, name) != value]
        if wrong:
            failures.append(_failure(case, trace, wrong[0]))
        else:
            taken.update(_identity(step.branch) for step in trace.steps if step.branch)
    branches = [branch for node in rules.logic.nodes.values() for branch in node.exits]
    uncovered = tuple(branch for branch in branches if _identity(branch) not in taken)
    return TestRun(len(cases), tuple(failures), len(branches), uncovered)


def _misread(case: TestCase, got: Value | None) -> Iterator[Problem]:
    for name, value in case.expected.items():
        if got != value:
            wrong = f"expects {name} {in_words(value)}, but gets {in_words(got)}"
            yield Problem(case.location, f"the test “{case.name}” {wrong}")


def _identity(branch: Branch) -> tuple[object, ...]:
    """The same for a branch however many overlays it was compiled under."""
    return branch.location, branch.label


def _got(trace: Trace, name: str) -> Value | None:
    own: dict[str, Value] = {"at": trace.steps[-1].node.id, "undecided": trace.outcome is None}
    return own.get(name, trace.field(name))


def _failure(case: TestCase, trace: Trace, name: str) -> Problem:
    last = trace.steps[-1]
    got = f"none, as {trace.stopped}" if trace.stopped else in_words(_got(trace, name))
    return Problem(
        case.location,
        f"the test “{case.name}” expects {name} {in_words(case.expected[name])}, but gets {got}",
        f"the walk ends at {(last.branch or last.node).location.reference}",
    )
