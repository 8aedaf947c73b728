"""Keeps a text such as `2A` meaning the same once its check has moved."""

import re
from dataclasses import dataclass

from mxrules.model.program import ProgramFile
from mxrules.model.quantities import TERM, Interval, Quantity, format_amount, parse_interval
from mxrules.problems import BadValue


def interval_text(interval: Interval) -> str:
    """With no mark of thousands, which a table's separator or decimal comma would make doubtful."""
    return " or ".join(f"{amount_text(term)} {term.unit}" for term in interval)


def amount_text(term: Quantity) -> str:
    """A fourth decimal keeps 1.125 from looking like grouped thousands."""
    text = format_amount(term.amount).replace(",", "")
    return f"{text}0" if re.search(r"\.\d{3}$", text) else text


@dataclass(frozen=True)
class Multiples:
    before: dict[str, Interval]
    after: dict[str, Interval]

    @classmethod
    def of(cls, file: ProgramFile) -> "Multiples":
        return cls(file.checks, file.checks | file.escalated)

    def pinned(self, text: str) -> str:
        """With today's figures in place of each multiple of a check that moves."""
        if self.before == self.after:
            return text
        if text.upper() in map(str.upper, self.before):
            return self._pinned(text)
        return TERM.sub(lambda term: self._pinned(term[0]), text)

    def will_mean(self, text: str, interval: Interval | None) -> bool:
        """Whether a text that moves with its check arrives at the interval."""
        after = _read(text, self.after)
        return after is not None and after == interval and after != _read(text, self.before)

    def _pinned(self, term: str) -> str:
        today = _read(term, self.before)
        return interval_text(today) if today and today != _read(term, self.after) else term


def _read(text: str, checks: dict[str, Interval]) -> Interval | None:
    try:
        return parse_interval(text, checks)
    except BadValue:
        return None
