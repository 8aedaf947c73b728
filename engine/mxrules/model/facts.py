"""The catalogue of facts that rules can read. docs/facts.md is generated from it."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum

from mxrules.logic.vocabulary import FactType, Kind
from mxrules.model.task import CATEGORIES, Level, TaskType
from mxrules.wording.phrases import say


class Action(StrEnum):
    EXTEND = "extend"
    KEEP = "keep"
    SHORTEN = "shorten"
    CANCEL = "cancel"
    CHANGE_TYPE = "change_type"
    ADD = "add"
    REDESIGN = "redesign"
    REFER = "refer"


class Selection(StrEnum):
    """How MSG-3's level 2 ends for a failure's cause."""

    TASK = "task"
    REDESIGN = "redesign"
    NONE = "none"


class RestsOn(StrEnum):
    """What a limit rests on."""

    DATA = "data"
    JUDGEMENT = "judgement"
    RULE = "rule"


@dataclass(frozen=True)
class Entry:
    """A graph at which the engine starts a walk."""

    asks: str
    fields: tuple[str, ...]
    """Each outcome must give one of these."""
    reads: tuple[str, ...]
    """The groups of facts that exist by then."""


BEFORE_THE_LADDER = ("answers", "task", "selection", "model", "evidence", "life")
_WITH_THE_LADDER = (*BEFORE_THE_LADDER, "ladder", "limits")
AFTER_THE_DECISION = (*_WITH_THE_LADDER, "decision")
ENTRIES = {
    "significance": Entry("Is an item significant?", ("significant",), ("answers",)),
    "category": Entry("What is a failure's category?", ("category",), ("answers",)),
    "selection": Entry("Which tasks suit a cause?", ("selection",), ("answers", "failure")),
    "revision": Entry("What is to be done with a task?", ("action",), _WITH_THE_LADDER),
    "coordination": Entry(
        "Does another task make this one needless?",
        ("action", "stands"),
        (*AFTER_THE_DECISION, "rival"),
    ),
    "approval": Entry("Who must approve the change?", ("route",), AFTER_THE_DECISION),
}


def _flag(description: str, *, certain: bool = False) -> FactType:
    return FactType(Kind.FLAG, description, may_be_unknown=not certain)


def _count(description: str, *, certain: bool = False) -> FactType:
    return FactType(Kind.COUNT, description, low=0, may_be_unknown=not certain)


def _number(description: str) -> FactType:
    return FactType(Kind.NUMBER, description, low=0, high=math.inf)


def _share(description: str) -> FactType:
    return FactType(Kind.SHARE, description, low=0, high=1)


def _choice(description: str, choices: Iterable[str], *, certain: bool = False) -> FactType:
    return FactType(Kind.CHOICE, description, tuple(map(str, choices)), may_be_unknown=not certain)


def _category(description: str) -> FactType:
    return FactType(Kind.COUNT, description, low=min(CATEGORIES), high=max(CATEGORIES))


FACTS: Mapping[str, FactType] = {
    "failure.category": _category("The failure's category"),
    "task.type": _choice("The task's type", TaskType),
    "task.category": _category("The task's category"),
    "task.significant": _flag("The answers make one of its items significant"),
    "task.has_interval": _flag("The task has an interval in figures", certain=True),
    "task.proposed": _flag("The task is proposed, not yet in the programme", certain=True),
    "task.protected": _flag("The task's source is a protected one"),
    "task.authority_source": _flag("Its source needs the authority's approval", certain=True),
    "task.has_cap": _flag("The task has a cap of its own", certain=True),
    "task.newly_extended": _flag("Today's interval comes from an extension", certain=True),
    "task.in_system": _flag("A system model relies on it", certain=True),
    "task.single_point": _flag("Its component alone causes a grave condition", certain=True),
    "task.level": _choice("The maintenance level", Level),
    "task.on_aircraft": _flag("The work is done on the aircraft"),
    "task.cost": _number("The cost of one accomplishment"),
    "selection.result": _choice("How task selection (level 2) ended", Selection),
    "selection.includes_task": _flag("Task selection chose this task's type"),
    "selection.other_type": _choice("Another type that was selected for every cause", TaskType),
    "selection.inspection": _flag("Task selection chose an inspection for every cause"),
    "model.process": _flag("A failure process (λ, β) is given", certain=True),
    "model.pf_interval": _flag("A P-F interval is given", certain=True),
    "model.detection": _flag("A test's chance of detection is given", certain=True),
    "model.scheme_detection": _share("The detection of the visit's scheme that the task names"),
    "model.rate": _flag("The hidden function's rate is given", certain=True),
    "model.availability": _flag("A required availability is given", certain=True),
    "model.protected_function": _flag("The protected function's rate is given", certain=True),
    "evidence.source": _choice(
        "Where the evidence comes from", ("records", "tables", "none"), certain=True
    ),
    "evidence.lives": _flag("There are records or life tables", certain=True),
    "evidence.recurrent": _flag("There is a history of recurrent failures", certain=True),
    "evidence.majors_known": _flag("Major faults were recorded", certain=True),
    "evidence.aircraft": _count("Aircraft on which the task was done"),
    "evidence.fleet_share": _share("Share of the fleet on which it was done"),
    "evidence.accomplishments": _count("Accomplishments"),
    "evidence.consecutive": _count("Consecutive accomplishments"),
    "evidence.at_interval": _count("Accomplishments at today's interval"),
    "evidence.achieved_ratio": _number("Median interval achieved, over the nominal one"),
    "evidence.youngest": _number("Least aircraft hours at an accomplishment"),
    "evidence.oldest": _number("Greatest aircraft hours at an accomplishment"),
    "evidence.missing": _count("Due accomplishments missing"),
    "evidence.missing_share": _share("Share of due accomplishments missing"),
    "evidence.overdue": _count("Times that the task ran past its interval"),
    "evidence.coincident_faults": _count("Faults at the same moment as another", certain=True),
    "evidence.finding_share": _share("Share of accomplishments with a finding"),
    "evidence.minor_faults": _count("Minor faults"),
    "evidence.major_faults": _count("Major faults"),
    "evidence.precursors": _count("Minor faults found by the task"),
    "evidence.top_tail_share": _share("Share of the faults on one aircraft"),
    "evidence.truncated_aircraft": _count("Aircraft whose records begin in mid-life", certain=True),
    "evidence.estimated_rows": _count("Rows with estimated hours or cycles", certain=True),
    "evidence.excluded_rows": _count("Excluded rows", certain=True),
    "evidence.excluded_faults": _count("Faults among the excluded rows", certain=True),
    "evidence.bad_rows": _count("Rows that can't be trusted", certain=True),
    "life.beta": _number("Weibull shape β of major faults"),
    "life.beta_lower": _number("Lower bound on β of major faults"),
    "life.beta_upper": _number("Upper bound on β of major faults"),
    "life.minor_beta_lower": _number("Lower bound on β of minor faults"),
    "life.shape_outside_range": _flag("A fitted β lies outside the range for bounds", certain=True),
    "life.greatest_gap": _share("Greatest gap between a fitted curve and the data"),
    "ladder.rests_on": _choice("The best footing among the limits", RestsOn, certain=True),
    "ladder.complete": _flag("Every limit that applies could be worked out", certain=True),
    "ladder.unread_inputs": _count("Engineering inputs that no limit reads", certain=True),
    "ladder.estimate_exceeded": _flag("A best estimate is past its limit today", certain=True),
    "ladder.cap_exceeded": _flag("Today's interval is past a hard cap", certain=True),
    "ladder.cap_unmatched": _flag("A hard cap is on a clock that the interval lacks", certain=True),
    "ladder.has_interval": _flag("The limits give an interval", certain=True),
    "ladder.gain": _flag("After rounding, the limits allow a longer interval", certain=True),
    "ladder.obstacles": _count("Limits that stand in the way of an extension", certain=True),
    "ladder.exceeded": _flag("A limit is shown to be exceeded today", certain=True),
    "ladder.exceeded_faults": _count("Faults behind the exceeded limit, if it rests on data"),
    "ladder.shortened_share": _share("The shortened interval, over today's"),
    "decision.action": _choice("The action", Action, certain=True),
    "decision.ageing_risk": _share("Chance of a major fault in the running lives' next interval"),
    "rival.named": _flag("This task names the other as its replacement", certain=True),
    "rival.stands": _flag("The other task stays in the programme", certain=True),
    "rival.covers": _flag("The other is due as soon and as often, in as strict a category"),
    "rival.relies_on_task": _flag("This task already takes another's place", certain=True),
    "rival.on_aircraft": _flag("The other task is done on the aircraft"),
    "rival.cost": _number("The other task's cost"),
}


def answer_fact(question: str) -> FactType:
    return _flag(question)


def limit_facts(name: str, title: str) -> dict[str, FactType]:
    """The facts that each limit of the ladder brings."""
    return {
        f"limits.{name}.blocks": _flag(say("rules.limits.blocks", limit=title), certain=True),
        f"limits.{name}.exceeded": _flag(say("rules.limits.exceeded", limit=title), certain=True),
    }


def outcome_facts(routes: Iterable[str]) -> dict[str, FactType]:
    """What an outcome may say, as an invariant's `never` reads it."""
    return {
        "outcome.action": _choice("The action", Action),
        "outcome.new_type": _choice("The type to change to", (*TaskType, "selected")),
        "outcome.stands": _flag("The first decision stands"),
        "outcome.significant": _flag("The item is significant"),
        "outcome.category": _category("The failure's category"),
        "outcome.selection": _choice("How task selection ends", Selection),
        "outcome.route": _choice("The approval route", (*routes, "none")),
    }
