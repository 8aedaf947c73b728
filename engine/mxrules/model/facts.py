"""The catalogue of facts that rules can read. docs/facts.md is generated from it."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum

from mxrules.logic.vocabulary import FactType, Kind
from mxrules.model.task import CATEGORIES, Level, Programme, TaskType
from mxrules.model.watched import WatchState
from mxrules.wording.catalogue import SHIPPED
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


BEFORE_THE_LADDER = ("answers", "task", "selection", "model", "evidence", "life", "watch")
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
    "disposition": Entry(
        "Is the committee's choice as cautious as the recommendation?",
        ("stands",),
        (*AFTER_THE_DECISION, "choice"),
    ),
}


def _flag(description: str = "", *, certain: bool = False) -> FactType:
    return FactType(Kind.FLAG, description, may_be_unknown=not certain)


def _count(description: str = "", *, certain: bool = False) -> FactType:
    return FactType(Kind.COUNT, description, low=0, may_be_unknown=not certain)


def _number(description: str = "") -> FactType:
    return FactType(Kind.NUMBER, description, low=0, high=math.inf)


def _share(description: str = "") -> FactType:
    return FactType(Kind.SHARE, description, low=0, high=1)


def _choice(choices: Iterable[str], description: str = "", *, certain: bool = False) -> FactType:
    return FactType(Kind.CHOICE, description, tuple(map(str, choices)), may_be_unknown=not certain)


def _category(description: str = "") -> FactType:
    return FactType(Kind.COUNT, description, low=min(CATEGORIES), high=max(CATEGORIES))


_TYPES = {
    "failure.category": _category(),
    "task.type": _choice(TaskType),
    "task.category": _category(),
    "task.strictest_category": _category(),
    "task.hidden": _flag(),
    "task.significant": _flag(),
    "task.has_interval": _flag(certain=True),
    "task.proposed": _flag(certain=True),
    "task.protected": _flag(),
    "task.authority_source": _flag(certain=True),
    "task.source_assumed": _flag(certain=True),
    "task.mandate_named": FactType(Kind.TEXT),
    "task.class_named": FactType(Kind.TEXT),
    "task.note": FactType(Kind.TEXT),
    "task.note_binds": _flag(),
    "task.unrated_meter": _flag(certain=True),
    "task.merged": _count(certain=True),
    "task.has_cap": _flag(certain=True),
    "task.newly_extended": _flag(certain=True),
    "task.extension_undated": _flag(certain=True),
    "task.cut_from": FactType(Kind.TEXT),
    "task.in_system": _flag(certain=True),
    "task.single_point": _flag(certain=True),
    "task.finds_grave_failure": _flag(certain=True),
    "task.level": _choice(Level),
    "task.on_aircraft": _flag(),
    "task.cost": _number(),
    "selection.result": _choice(Selection),
    "selection.includes_task": _flag(),
    "selection.other_type": _choice(TaskType),
    "selection.inspection": _flag(),
    "model.process": _flag(certain=True),
    "model.pf_interval": _flag(certain=True),
    "model.detection": _flag(certain=True),
    "model.scheme_detection": _share(),
    "model.rate": _flag(certain=True),
    "model.availability": _flag(certain=True),
    "model.protected_function": _flag(certain=True),
    "evidence.source": _choice(("records", "tables", "none"), certain=True),
    "evidence.lives": _flag(certain=True),
    "evidence.recurrent": _flag(certain=True),
    "evidence.majors_known": _flag(certain=True),
    "evidence.aircraft": _count(),
    "evidence.fleet_share": _share(),
    "evidence.accomplishments": _count(),
    "evidence.consecutive": _count(),
    "evidence.at_interval": _count(),
    "evidence.achieved_ratio": _number(),
    "evidence.youngest": _number(),
    "evidence.oldest": _number(),
    "evidence.missing": _count(),
    "evidence.missing_share": _share(),
    "evidence.overdue": _count(),
    "evidence.coincident_faults": _count(certain=True),
    "evidence.finding_share": _share(),
    "evidence.minor_faults": _count(),
    "evidence.major_faults": _count(),
    "evidence.precursors": _count(),
    "evidence.top_tail_share": _share(),
    "evidence.truncated_aircraft": _count(certain=True),
    "evidence.estimated_rows": _count(certain=True),
    "evidence.excluded_rows": _count(certain=True),
    "evidence.excluded_faults": _count(certain=True),
    "evidence.undecided": _count(certain=True),
    "evidence.bad_rows": _count(certain=True),
    "evidence.repeats": _count(),
    "evidence.mean_achieved": _number(),
    "evidence.mid_life": _flag(certain=True),
    "evidence.groups": _count(certain=True),
    "evidence.logged": _share(),
    "evidence.recent_accomplishments": _count(),
    "evidence.recent_finding_share": _share(),
    "evidence.recent_chance": _share(),
    "evidence.latest_chance": _share(),
    "evidence.first_accomplishments": _count(),
    "evidence.first_chance": _share(),
    "evidence.cluster_chance": _share(),
    "evidence.clustered_tails": FactType(Kind.TEXT),
    "life.beta": _number(),
    "life.beta_lower": _number(),
    "life.beta_upper": _number(),
    "life.minor_beta_lower": _number(),
    "life.shape_outside_range": _flag(certain=True),
    "life.greatest_gap": _share(),
    "watch.state": _choice((*WatchState, "none")),
    "watch.alert_date": FactType(Kind.TEXT),
    "watch.faults": _count(),
    "watch.expected": _number(),
    "watch.trial": _choice((*WatchState, "none")),
    "ladder.rests_on": _choice(RestsOn, certain=True),
    "ladder.complete": _flag(certain=True),
    "ladder.unread_inputs": _count(certain=True),
    "ladder.estimate_exceeded": _flag(certain=True),
    "ladder.cap_exceeded": _flag(certain=True),
    "ladder.cap_unmatched": _flag(certain=True),
    "ladder.has_interval": _flag(certain=True),
    "ladder.gain": _flag(certain=True),
    "ladder.obstacles": _count(certain=True),
    "ladder.exceeded": _flag(certain=True),
    "ladder.major_exceeded": _flag(certain=True),
    "ladder.exceeded_when_back": _flag(certain=True),
    "ladder.exceeded_faults": _count(),
    "ladder.shortened_share": _share(),
    "decision.action": _choice(Action, certain=True),
    "decision.ageing_risk": _share(),
    "rival.named": _flag(certain=True),
    "rival.stands": _flag(certain=True),
    "rival.covers": _flag(),
    "rival.type": _choice(TaskType),
    "rival.programme": _choice(Programme, certain=True),
    "rival.same_work": _flag(),
    "rival.same_aircraft": _flag(),
    "rival.as_often": _flag(),
    "rival.as_early": _flag(),
    "rival.as_strict": _flag(),
    "rival.bears_limits": _flag(),
    "rival.relies_on_task": _flag(certain=True),
    "rival.on_aircraft": _flag(),
    "rival.cost": _number(),
    "choice.action": _choice(Action, certain=True),
    "choice.has_interval": _flag(certain=True),
    "choice.past_today": _flag(),
    "choice.past_recommended": _flag(),
    "choice.past_limits": _flag(),
}
FACTS: Mapping[str, FactType] = {
    name: replace(fact, description=SHIPPED.entry(f"facts.{name}").text)
    for name, fact in _TYPES.items()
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
        "outcome.action": _choice(Action, "The action"),
        "outcome.new_type": _choice((*TaskType, "selected"), "The type to change to"),
        "outcome.stands": _flag("The first decision stands"),
        "outcome.significant": _flag("The item is significant"),
        "outcome.category": _category("The failure's category"),
        "outcome.selection": _choice(Selection, "How task selection ends"),
        "outcome.route": _choice((*routes, "none"), "The approval route"),
    }
