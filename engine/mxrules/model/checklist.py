"""The list that an inspector ticks: as a ruleset writes it, and as it is in force."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Self

from pydantic import Field, model_validator

from mxrules.logic.conditions import Condition
from mxrules.logic.vocabulary import FactType, Kind
from mxrules.model.base import FileModel
from mxrules.model.entries import Basis, ConditionText, Identifier, Justified
from mxrules.model.facts import Action
from mxrules.model.scalars import Name, YesNo
from mxrules.problems import BadValue, Location

TRIAL, EDIT = "trial", "edit"
"""Changes that are no action: a trial, and an edit by hand that moves no interval."""


class Weibull(StrEnum):
    """The Weibull analysis of major faults that an extension is held to."""

    FITTED = "fitted"
    ASSUMED = "assumed"
    """There are too few faults to fit a curve, so the bound takes a range of shapes."""
    NONE = "none"


class Exemption(FileModel):
    """Frees a task that doesn't meet the item. The annex names each such task."""

    when: ConditionText
    """Where this is unknown, the task is not exempt."""
    reason: Name


class ChecklistItemEntry(Justified):
    """One thing that the changes must meet. In an overlay it replaces the item of that name."""

    requirement: Name
    """In a sentence. A value in braces is filled in."""
    section: Identifier | None = None
    """The section whose table shows its evidence. With none, it has a table of its own."""
    source: str = ""
    """Who or what requires it; by default the file's `source`."""
    basis: Basis = Basis.POLICY
    """`published` if a publication states it, `policy` if it is a choice."""
    when: ConditionText = "yes"
    """The changes that it concerns. Where this is unknown, it concerns them."""
    met: ConditionText | None = None
    """What each of those must meet. Unknown is not met."""
    exempt: Exemption | None = None
    question: str = ""
    """What only the committee can answer. Without an answer, the item is not met."""

    @model_validator(mode="after")
    def _can_be_judged(self) -> Self:
        if self.met is None and not self.question.strip():
            raise BadValue("has nothing to be judged by", "give it `met:`, `question:` or both")
        if self.exempt and self.met is None:
            raise BadValue("needs a `met` to be exempt from", "add `met:`", key="exempt")
        return self


class ChecklistSectionEntry(Justified):
    """A table of evidence, for one item or several."""

    title: Name
    note: str = ""
    """How to read the table. A value in braces is filled in."""
    shows: dict[Name, Name] = Field(default_factory=dict)
    """Its columns, as `FACT: heading`. By default, the facts that its items read."""


class ChecklistEntry(Justified):
    """The items of the compliance annex. They decide nothing."""

    replace: YesNo = False
    """Drop all the earlier items. Their sections can still be named."""
    drop: tuple[Identifier, ...] = ()
    """Earlier items to leave out."""
    sections: dict[Identifier, ChecklistSectionEntry] = Field(default_factory=dict)
    items: dict[Identifier, ChecklistItemEntry] = Field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Section:
    name: str
    title: str
    note: str
    shows: Mapping[str, str]


@dataclass(frozen=True, eq=False)
class ChecklistItem:
    name: str
    requirement: str
    section: Section | None
    source: str
    basis: Basis
    when: Condition
    met: Condition | None
    exempt: Condition | None
    exemption: str
    question: str
    location: Location

    @property
    def conditions(self) -> list[Condition]:
        return [each for each in (self.when, self.met, self.exempt) if each]


def checklist_facts(routes: list[str]) -> dict[str, FactType]:
    """What only the checklist can read: they exist once the committee has had its say."""
    flag, text = FactType(Kind.FLAG), FactType(Kind.TEXT)
    sure = FactType(Kind.FLAG, may_be_unknown=False)
    count = FactType(Kind.COUNT, low=0)
    share = FactType(Kind.SHARE, low=0, high=math.inf)

    def choice(*choices: str) -> FactType:
        return FactType(Kind.CHOICE, choices=tuple(map(str, choices)), may_be_unknown=False)

    return {
        "change.action": choice(*Action, TRIAL, EDIT),
        "change.route": choice(*routes, "none"),
        "change.relaxes": flag,
        "change.by_hand": sure,
        "change.past_recommendation": sure,
        "change.weibull": choice(*Weibull),
        "change.watched": sure,
        "sample.intervals": count,
        "sample.mean_yield": share,
        "sample.least_yield": share,
        "sample.low_yields": count,
        "sample.consecutive_aircraft": count,
        "sample.aircraft": text,
        "sample.ages": text,
        "sample.use": text,
        "sample.by_group": text,
        "sample.groups": count,
        "sample.oldest": share,
        "sample.youngest": share,
        "sample.most_used": share,
        "sample.least_used": share,
        "sample.thinnest_group": share,
    }
