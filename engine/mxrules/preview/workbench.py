"""The programme being edited: its latest edition, or what keeps it from having one."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from mxrules.preview.edition import Edition
from mxrules.preview.watching import stamps
from mxrules.problems import InputError, Problem
from mxrules.read.files import Stamp
from mxrules.read.record_cache import RecordCache
from mxrules.reviewing.engine import review_program
from mxrules.reviewing.loading import load_program
from mxrules.reviewing.rule_checks import flaws

POLL_SECONDS = 0.05


@dataclass(frozen=True)
class State:
    version: int = 0
    edition: Edition | None = None
    """The last that could be built, which is not shown while there are problems."""
    problems: tuple[Problem, ...] = ()


class Workbench:
    def __init__(self, folder: Path, announce: Callable[[State], None]) -> None:
        self.state = State()
        self._folder, self._announce = folder, announce
        self._records = RecordCache()
        self._rebuilt = threading.Condition()
        self._seen = self._stamps()
        self._rebuild()

    def watch(self, stop: threading.Event) -> None:
        """Rebuild after each save, once the files have stopped changing, until told to stop."""
        last = self._seen
        while not stop.wait(POLL_SECONDS):
            now = self._stamps()
            if now == last != self._seen:
                self._seen = now
                self._rebuild()
            last = now

    def wait_past(self, version: int, seconds: float) -> int:
        """The current version, as soon as it is another than that one, or after some time."""
        with self._rebuilt:
            self._rebuilt.wait_for(lambda: self.state.version != version, seconds)
        return self.state.version

    def _stamps(self) -> dict[Path, Stamp]:
        edition = self.state.edition
        outside = (
            [n for n in edition.review.program.inputs if n.startswith("..")] if edition else []
        )
        return stamps(self._folder, outside)

    def _rebuild(self) -> None:
        edition, problems = self.state.edition, tuple[Problem, ...]()
        try:
            program = load_program(self._folder, self._records)
            if found := flaws(program.rules):
                raise InputError(*found)
            edition = Edition(review_program(program), edition.headlines if edition else None)
        except InputError as error:
            problems = error.problems
        with self._rebuilt:
            self.state = State(self.state.version + 1, edition, problems)
            self._rebuilt.notify_all()
        # Files outside the folder are known only once it has loaded, and that is no edit.
        self._seen = self._stamps() | self._seen
        self._announce(self.state)
