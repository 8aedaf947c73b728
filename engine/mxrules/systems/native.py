"""The border with oxidd, which does the Boolean operations."""

import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Generic, ParamSpec, TypeVar

import numpy as np
from oxidd.bdd import BDDManager
from oxidd.util import DDMemoryError
from oxidd.zbdd import ZBDDManager

from mxrules.systems.budget import Allowance, TooLarge
from mxrules.systems.decision import FALSE, TRUE, Decisions, renumbered
from mxrules.wording.phrases import Phrase

P = ParamSpec("P")
R = TypeVar("R")
M = TypeVar("M", BDDManager, ZBDDManager)

MAX_VARIABLES = 200_000
MAX_NODES = 16_000_000
"""In one manager. An operation can't be interrupted, so only a full manager ends a runaway."""
_STACK_BYTES = 250 * 2**20  # Windows allows under 256 MiB
_STACK_LOCK = threading.Lock()
_TERMINALS = {b"F": FALSE, b"T": TRUE, b"E": FALSE, b"B": TRUE}


def on_deep_stack(function: Callable[P, R]) -> Callable[P, R]:
    """oxidd recurses once a variable, which overflows an ordinary stack and ends the process."""

    @wraps(function)
    def call(*args: P.args, **kwargs: P.kwargs) -> R:
        outcome: Future[R] = Future()

        def work() -> None:
            try:
                outcome.set_result(function(*args, **kwargs))
            except BaseException as error:
                outcome.set_exception(error)

        with _STACK_LOCK:
            usual = threading.stack_size(_STACK_BYTES)
            try:
                threading.Thread(target=work, daemon=True).start()
            finally:
                threading.stack_size(usual)
        return outcome.result()

    return call


class Workspace(Generic[M]):
    """An oxidd manager whose nodes are charged to an allowance.

    It has room to spare, so that oxidd's collector, which runs on a thread of its own, starts only
    once the allowance is spent and never decides whether a system is solved.
    """

    def __init__(self, kind: type[M], variables: int, allowance: Allowance, cache: int) -> None:
        if variables > MAX_VARIABLES:
            raise TooLarge(Phrase("systems.reasons.events", most=MAX_VARIABLES))
        self._capped = allowance.left > MAX_NODES
        room = min(allowance.left, MAX_NODES) * 27 // 25 + 2 * variables + 2**18
        self.manager: M = kind(room, min(max(cache, 2**10), room, 2**23), 1)
        self.manager.add_vars(variables)
        self.made = 0
        self._variables = variables
        self._allowance = allowance

    def charge(self) -> None:
        """Pay for the nodes made since the last charge."""
        before, self.made = self.made, self.manager.approx_num_inner_nodes()
        if self.manager.gc_count() or self.made > MAX_NODES:
            raise self._overflow()
        self._allowance.spend(self.made - before)

    def _overflow(self) -> TooLarge:
        return (Allowance(MAX_NODES) if self._capped else self._allowance).refusal()

    @contextmanager
    def charging(self) -> Iterator[None]:
        try:
            yield
        except DDMemoryError:
            raise self._overflow() from None
        self.charge()

    def export(self, functions: Sequence[Any]) -> Decisions:
        """The functions as arrays. oxidd's dump is many times faster than a walk from Python."""
        with TemporaryDirectory(prefix="mxrules-") as folder:
            path = Path(folder) / "diagram"
            self.manager.export_dddmp(path, functions, ascii=True)
            return renumbered(_parse_dump(path.read_bytes(), self._variables))


def _parse_dump(dump: bytes, variables: int) -> Decisions:
    """DDDMP text: a header, the terminals, then `id variable high low` for each inner node."""
    head, _, body = dump.partition(b".nodes\n")
    header = {words[0]: words[1:] for words in map(bytes.split, head.splitlines()) if words}
    *first_lines, _ = body[:64].split(b"\n", 2)
    terminals = [line for line in first_lines if line.endswith(b" 0 0")]
    start = sum(len(line) + 1 for line in terminals)
    rows = np.fromstring(body[start : body.rindex(b".end")], np.int64, sep=" ").reshape(-1, 4)
    node = np.concatenate(
        ([FALSE], [_TERMINALS[line.split()[1]] for line in terminals], np.arange(len(rows)) + 2)
    )
    support = np.array([int(word) for word in header[b".ids"]], np.int64)
    return Decisions(
        variables,
        np.concatenate(([variables, variables], support[rows[:, 1]])),
        np.concatenate(([FALSE, TRUE], node[rows[:, 2]])),
        np.concatenate(([FALSE, TRUE], node[rows[:, 3]])),
        tuple(int(node[int(word)]) for word in header[b".rootids"]),
    )
