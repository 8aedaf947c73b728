"""The typed names that a condition may use."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mxrules.logic.conditions import Lookup

Value = bool | float | str
Facts = Mapping[str, Value | None]
"""Facts by name. One that is absent or None is unknown, which is neither true nor false."""


class Kind(StrEnum):
    FLAG = "yes or no"
    NUMBER = "number"
    SHARE = "share"
    COUNT = "whole number"
    CHOICE = "choice"
    TEXT = "text"

    @property
    def is_numeric(self) -> bool:
        return self in (Kind.NUMBER, Kind.SHARE, Kind.COUNT)


@dataclass(frozen=True)
class FactType:
    kind: Kind
    description: str = ""
    choices: tuple[str, ...] = ()
    low: float = -math.inf
    high: float = math.inf
    may_be_unknown: bool = True
    pattern: str = ""
    """What every value of a text matches."""
    lookup: "Lookup | None" = None
    """How it follows from other facts, if it does."""

    def admits(self, value: Value) -> bool:
        """Whether the fact can have this value."""
        if isinstance(value, bool):
            return self.kind is Kind.FLAG
        if isinstance(value, str) and self.kind is Kind.TEXT:
            return bool(re.fullmatch(self.pattern or ".+", plain_text(value)))
        if isinstance(value, str):
            return value in self.choices
        whole = self.kind is not Kind.COUNT or value % 1 == 0
        return self.kind.is_numeric and whole and self.low <= value <= self.high

    @property
    def values_in_words(self) -> str:
        if self.kind is Kind.CHOICE:
            return f"one of {', '.join(self.choices)}"
        if self.kind in (Kind.FLAG, Kind.TEXT):
            return str(self.kind)
        if math.isfinite(self.high):
            return f"a {self.kind} from {self.low:g} to {self.high:g}"
        return f"a {self.kind}" + (f", {self.low:g} or more" if math.isfinite(self.low) else "")


@dataclass(frozen=True)
class Vocabulary:
    facts: Mapping[str, FactType]
    constants: Mapping[str, Value | tuple[Value, ...]] = field(default_factory=dict)
    """Names whose values are fixed before any condition runs."""


def plain_text(text: Value) -> str:
    """A text as it is compared: without regard to case or spacing."""
    return " ".join(str(text).split()).upper()


def in_words(value: Value | None) -> str:
    if value is None:
        return "unknown"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value if isinstance(value, str) else f"{value:.10g}"
