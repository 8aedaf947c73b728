"""A pytest plugin that tries each mutant against the tests that reach its statement."""

import ast
import json
import signal
import time
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pytest
from _pytest.runner import runtestprotocol

from tools.mutation.mutants import Definition, Mutant, definitions, mutants_of

KILLED, SURVIVED, WORDING = "killed", "survived", "wording"
_ENDLESS = 10.0
"""Seconds of processor time after which a test is taken never to end."""


@dataclass
class Trials:
    modules: Sequence[str]
    record: Path
    """One line for each mutant. Those that it shows as killed are not tried again."""
    seconds: float
    """The most to spend on one mutant."""
    _cost: dict[pytest.Item, float] = field(default_factory=dict)
    _reaching: dict[tuple[Definition, int], set[pytest.Item]] = field(
        default_factory=lambda: defaultdict(set)
    )

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, item: pytest.Item, call: Any) -> pytest.TestReport:
        """With no traceback, which takes longer to write than most tests take to run."""
        failed = call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception)
        outcome: Any = "failed" if failed else "skipped" if call.excinfo else "passed"
        why = repr(call.excinfo.value) if call.excinfo else None
        return pytest.TestReport(item.nodeid, item.location, {}, outcome, why, call.when)

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed:
            pytest.exit("the tests can't be collected")
        by_module = {name: list(definitions(name)) for name in self.modules}
        self._survey(session, [each for some in by_module.values() for each in some])
        earlier = read_record(self.record)
        for name, some in by_module.items():
            killers = set[pytest.Item]()
            entries = [entry for each in some for entry in self._entries(each, earlier, killers)]
            if spoilt := [item.nodeid for item in killers if not _passes(item)]:
                pytest.exit(f"{spoilt[0]} now fails with no mutant, so {name} is not recorded")
            earlier = {key: each for key, each in earlier.items() if each["module"] != name}
            earlier |= {entry["key"]: entry for entry in entries}
            self.record.write_text("".join(f"{json.dumps(e)}\n" for e in earlier.values()), "utf-8")
        return True

    def _survey(self, session: pytest.Session, every: Sequence[Definition]) -> None:
        """Run each test with no mutant, to learn what it costs and what it reaches."""
        reached = set[tuple[int, int]]()
        with ExitStack() as stack:
            for number, each in enumerate(every):
                vars(each.module)["_reach"] = reached.add
                stack.enter_context(each.replaced(_marked(each.source, number)))
            for item in session.items:
                reached.clear()
                start = time.process_time()
                if not _passes(item):
                    pytest.exit(f"{item.nodeid} fails with no mutant")
                self._cost[item] = time.process_time() - start
                for number, line in reached:
                    self._reaching[every[number], line].add(item)

    def _entries(
        self, definition: Definition, earlier: dict[str, Any], killers: set[pytest.Item]
    ) -> Iterator[dict[str, Any]]:
        here, alike = Counter[pytest.Item](), Counter[str]()
        for mutant in mutants_of(definition):
            alike[mutant.change] += 1
            module = definition.module.__name__
            key = f"{module} {definition.name} {alike[mutant.change]} {mutant.change}"
            entry = {"key": key, "module": module, "line": definition.lines[mutant.line - 1]}
            if mutant.wording:
                yield entry | {"fate": WORDING}
            elif earlier.get(key, {}).get("fate") == KILLED:
                yield earlier[key] | entry
            else:
                tests = self._tests(mutant)
                tests.sort(key=lambda t: (self._cost[t] / (1 + 4 * here[t]), t.nodeid))
                killer, tried = self._first_to_fail(mutant, tests)
                entry |= {"tried": tried, "reaching": len(tests)}
                if killer:
                    here[killer] += 1
                    killers.add(killer)
                    entry["by"] = killer.nodeid
                yield entry | {"fate": KILLED if killer else SURVIVED}

    def _tests(self, mutant: Mutant) -> list[pytest.Item]:
        definition = mutant.definition
        if definition.name.isupper():
            users = [
                items
                for (each, _), items in self._reaching.items()
                if each.module is definition.module and definition.name in each.source
            ]
            return list(set().union(*users))
        starts = sorted(node.lineno for node in _statements(ast.parse(definition.source)))
        line = max((start for start in starts if start <= mutant.line), default=starts[0])
        return list(self._reaching.get((definition, line), ()))

    def _first_to_fail(
        self, mutant: Mutant, tests: Sequence[pytest.Item]
    ) -> tuple[pytest.Item | None, int]:
        end = time.process_time() + self.seconds
        with ExitStack() as stack:
            try:
                stack.enter_context(mutant.definition.replaced(mutant.source))
            except Exception:  # The module could not be imported, so any test fails.
                return next(iter(self._cost)), 0
            for tried, item in enumerate(tests):
                if time.process_time() > end:
                    return None, tried
                if not _passes(item):
                    return item, tried + 1
        return None, len(tests)


def read_record(path: Path) -> dict[str, Any]:
    lines = path.read_text("utf-8").splitlines() if path.exists() else []
    return {entry["key"]: entry for entry in map(json.loads, lines)}


def _passes(item: pytest.Item) -> bool:
    """Only the session's fixtures are kept, so none that a mutant made outlives it."""
    session: Any = item.session
    with _time_limit():
        return not any(each.failed for each in runtestprotocol(item, log=False, nextitem=session))


@contextmanager
def _time_limit() -> Iterator[None]:
    signal.signal(signal.SIGVTALRM, lambda *_: pytest.fail("it doesn't end"))
    signal.setitimer(signal.ITIMER_VIRTUAL, _ENDLESS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def _statements(tree: ast.Module) -> list[ast.stmt]:
    return [n for n in ast.walk(tree) if isinstance(n, ast.stmt) and n is not tree.body[0]]


def _marked(source: str, number: int) -> ast.Module:
    """The definition, with each statement saying when it is reached."""
    tree = ast.parse(source)
    for node in list(ast.walk(tree.body[0])):
        for block in (getattr(node, name, None) for name in ("body", "orelse")):
            if isinstance(block, list):
                block[:] = [
                    statement
                    for each in block
                    for statement in (*ast.parse(f"_reach(({number}, {each.lineno}))").body, each)
                ]
    return tree
