"""What one limit says of one task, and what a formula is given to work it out."""

from collections.abc import Mapping
from dataclasses import dataclass

from mxrules.model.facts import RestsOn
from mxrules.model.limit_result import LimitResult
from mxrules.model.rules import Limit, Rules, RuleValue
from mxrules.reviewing.case import Case
from mxrules.reviewing.limits.studies import Studies, as_logged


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
        judges = self.result.rests_on is not RestsOn.RULE and not self.result.only_restrains
        return self.limit.grounds and self.limit.shortens and judges


@dataclass(frozen=True, eq=False)
class Inputs:
    case: Case
    studies: Studies
    rules: Rules
    limit: Limit
    values: Mapping[str, RuleValue]

    def number(self, setting: str) -> float:
        return float(self.values[setting].value)

    @property
    def logged_probability(self) -> float:
        """The chance allowed for a fault that reaches the records."""
        return as_logged(self.number("probability"), self.case.logged)
