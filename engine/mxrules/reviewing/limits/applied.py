"""What one limit says of one task, and what a formula is given to work it out."""

from collections.abc import Mapping
from dataclasses import dataclass

from mxrules.model.facts import RestsOn
from mxrules.model.limit_result import LimitResult
from mxrules.model.rules import Limit, Rules, RuleValue
from mxrules.reviewing.case import Case
from mxrules.reviewing.limits.studies import Studies


@dataclass(frozen=True, eq=False)
class AppliedLimit:
    limit: Limit
    title: str
    values: Mapping[str, RuleValue]
    """The rule values behind its settings."""
    result: LimitResult

    @property
    def supports(self) -> bool:
        """Whether an extension can rest on it, where others can only restrain one."""
        return (
            self.limit.grounds and self.limit.shortens and self.result.rests_on is not RestsOn.RULE
        )


@dataclass(frozen=True, eq=False)
class Inputs:
    case: Case
    studies: Studies
    rules: Rules
    limit: Limit
    values: Mapping[str, RuleValue]

    def number(self, setting: str) -> float:
        return float(self.values[setting].value)
