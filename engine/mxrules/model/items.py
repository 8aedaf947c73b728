"""The items of an MSG-3 analysis: functions, their failures and effects, and the causes."""

from collections.abc import Iterator

from pydantic import Field

from mxrules.model.answers import Answers
from mxrules.model.base import FileModel, OneOrMore
from mxrules.model.scalars import Name


class Cause(FileModel):
    cause: Name
    id: Name | None = None
    """For a task that `covers` this cause alone."""
    answers: Answers = Field(default_factory=dict)
    """Answers to the task selection questions (level 2)."""


class Failure(FileModel):
    id: Name
    failure: Name
    effects: OneOrMore[str] = ()
    answers: Answers = Field(default_factory=dict)
    """Answers to the category questions (level 1)."""
    causes: tuple[Cause, ...] = ()


class Function(FileModel):
    function: Name
    failures: tuple[Failure, ...] = ()


class Item(FileModel):
    """A system or a component whose failures are analysed."""

    id: Name
    title: str = ""
    answers: Answers = Field(default_factory=dict)
    """Answers to the significance questions."""
    functions: tuple[Function, ...] = ()

    @property
    def failures(self) -> list[Failure]:
        return [failure for function in self.functions for failure in function.failures]

    def parts(self) -> Iterator["Item | Failure | Cause"]:
        """The item, and all within it that can carry an id and answers."""
        yield self
        for failure in self.failures:
            yield failure
            yield from failure.causes
