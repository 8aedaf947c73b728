"""Located problems with a user's input, and how they are gathered and printed."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher
from typing import NamedTuple, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

MAX_PROBLEMS = 1000
"""Past this many, the reading of YAML stops."""

_QUOTED_WIDTH = 140
_LONGEST_MESSAGE = 2000
_MOST_SUGGESTIONS = 20
_LEAST_LIKENESS = 0.6


class Location(NamedTuple):
    """A place in a file. Lines and columns count from 1; 0 means the whole file or line."""

    file: str
    line: int = 0
    column: int = 0
    source_line: str = ""

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part)

    @property
    def reference(self) -> str:
        """`file:line`, as a dossier cites a rule or a row."""
        return f"{self.file}:{self.line}" if self.line else self.file


NOWHERE = Location("")
"""The location of something that was built in Python, not read from a file."""


@dataclass(frozen=True, order=True)
class Problem:
    """One thing wrong: where it is, its cause and its cure."""

    location: Location
    message: str
    hint: str = ""
    phrases: tuple[object, object] | None = field(default=None, compare=False, repr=False)
    """The message and the hint as entries of the wording, for one that a sound dossier may show."""

    def worded(self) -> "Problem":
        """In the wording that is in force, if it has entries there."""
        if self.phrases is None:
            return self
        return Problem(self.location, str(self.phrases[0]), str(self.phrases[1]))

    def __str__(self) -> str:
        place, message = self.location, _shortened(self.message)
        lines = [f"{place}: {message}" if place.file else message]
        if place.source_line:
            quoted, caret = _window(place.source_line, max(place.column, 1) - 1)
            lines.append(f"  {place.line} | {quoted}")
            lines.append(f"  {' ' * len(str(place.line))} | {' ' * caret}^ {self.hint}".rstrip())
        elif self.hint:
            lines.append(f"  hint: {self.hint}")
        return "\n".join(printable(line) for line in lines)


class InputError(Exception):
    """The input can't be used. Holds every problem found, in file order."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = tuple(sorted(set(problems)))
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n\n".join(str(problem) for problem in self.problems)


class BadValue(ValueError):
    """A value is wrong, says code that doesn't know where the value was written.

    The message completes a sentence that starts with the key's name: "is 20, but ...". A check on
    a whole mapping passes the `key` at fault.
    """

    def __init__(self, message: str, hint: str = "", *, key: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.hint = hint
        self.key = key

    def at(self, location: Location, name: str) -> Problem:
        return Problem(location, f"`{name}` {self.message}", self.hint)


class Problems:
    """Gathers problems from several steps, so that one run reports them all."""

    def __init__(self) -> None:
        self.found: list[Problem] = []

    def add(self, location: Location, message: str, hint: str = "") -> None:
        self.found.append(Problem(location, message, hint))

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Keep the problems of an `InputError` raised in the block, and go on after it."""
        try:
            yield
        except InputError as error:
            self.found.extend(error.problems)

    def attempt(self, step: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T | None:
        """A step's result, or None once its problems are kept."""
        with self.gathering():
            return step(*args, **kwargs)
        return None

    def raise_if_any(self) -> None:
        if self.found:
            raise InputError(*self.found)

    def raise_if_flooded(self) -> None:
        """Give up on input that is wrong throughout, where going on would only take time."""
        if len(self.found) > MAX_PROBLEMS:
            message = f"there are more than {MAX_PROBLEMS:,} problems, so the checking stopped"
            place = min(self.found).location._replace(column=0, source_line="")
            raise InputError(*self.found, Problem(place, message, "mend these, and run it again"))

    def suggest(self, word: str, choices: Iterable[str]) -> str:
        """As `suggest`, for a user's own names. A search of them all is kept for the first few."""
        return suggest(word, choices) if len(self.found) < _MOST_SUGGESTIONS else "check the name"


def grouped(problems: Iterable[Problem]) -> list[Problem]:
    """The same message about many rows of one file, said once with its count."""
    alike: dict[tuple[str, str], list[Problem]] = {}
    for problem in map(Problem.worded, problems):
        alike.setdefault((problem.location.file, problem.message), []).append(problem)
    return [
        replace(first, message=f"{first.message} (so too in {len(rest):,} more)") if rest else first
        for first, *rest in alike.values()
    ]


def nearest(word: str, choices: Iterable[str]) -> str | None:
    """The choice that `word` is most likely a slip for."""
    matcher = SequenceMatcher(b=word[:200].casefold())
    best, found = (_LEAST_LIKENESS, ""), None
    for choice in choices:
        matcher.set_seq1(folded := choice.casefold())
        # As difflib.get_close_matches, but its cheap upper bounds must beat the best so far.
        measures = matcher.real_quick_ratio, matcher.quick_ratio, matcher.ratio
        if all((measure(), folded) >= best for measure in measures):
            best, found = (matcher.ratio(), folded), choice
    return found


def suggest(word: str, choices: Iterable[str]) -> str:
    """A hint for a name that isn't among `choices`."""
    known = list(choices)
    if match := nearest(word, known):
        return f"did you mean `{match}`?"
    if not known:
        return "none is defined"
    return f"use one of {', '.join(known[:12])}{', ...' if len(known) > 12 else ''}"


def printable(text: str) -> str:
    """Text with its control characters blanked, so that a file can't steer the terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def _shortened(message: str) -> str:
    """A message may quote a value of any length. What is wrong with it comes at either end."""
    return message if len(message) <= _LONGEST_MESSAGE else f"{message[:300]} ... {message[-300:]}"


def _window(line: str, caret: int) -> tuple[str, int]:
    """The part of a long line around the caret, and the caret's place in it."""
    start = max(0, min(caret - _QUOTED_WIDTH // 2, len(line) - _QUOTED_WIDTH))
    return line[start : start + _QUOTED_WIDTH], min(caret, len(line)) - start
