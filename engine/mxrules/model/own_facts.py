"""What a task says of itself: its particulars, and the facts that a ruleset declares."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from mxrules.logic.vocabulary import FactType, Kind, Value, in_words, plain_text
from mxrules.model.quantities import Interval, Unit
from mxrules.model.rules import OwnFact, Rules
from mxrules.model.scalars import parse_answer, parse_number, parse_probability
from mxrules.model.task import Programme, Task, TaskType
from mxrules.problems import BadValue, Location, Problem, suggest

OWN = "own."

_INTERVALS = {"fh": Unit.FH, "fc": Unit.FC, "days": Unit.DY, "months": Unit.MO}
_PARSERS: Mapping[Kind, Callable[[Any], Value]] = {
    Kind.FLAG: parse_answer,
    Kind.SHARE: parse_probability,
    Kind.CHOICE: str,
    Kind.TEXT: str,
}
_TICKS = {"Y": "yes", "1": "yes", "X": "yes", "N": "no", "0": "no"}
_SEVERAL = re.compile(r"[,;/&+\n]|\band\b", re.IGNORECASE)
_ZONES = re.compile(r"\d{3}(?:\W|to|thru)+\d{3}", re.IGNORECASE)
_CHAPTER = re.compile(r"(?:ATA\W*)?(\d\d?)(?:(?:\d\d)+|[-.]\d.*| \D+)?", re.IGNORECASE)


def fact_value(text: Any, fact: FactType) -> Value:
    """A fact's value as written in a rule, a test or a cell."""
    value = _PARSERS.get(fact.kind, parse_number)(text)
    if fact.choices and value not in fact.choices:
        value = next((c for c in fact.choices if plain_text(c) == plain_text(value)), value)
    if not fact.admits(value):
        hint = suggest(text, fact.choices) if fact.choices else f"it is {fact.values_in_words}"
        raise BadValue(f"can't be `{text}`", hint)
    return value


def particular_types(own_types: Iterable[str]) -> dict[str, FactType]:
    return {
        "task.id": FactType(Kind.TEXT, may_be_unknown=False),
        "task.ata": FactType(Kind.TEXT, pattern=r"\d\d"),
        "task.zone": FactType(Kind.TEXT),
        "task.source": FactType(Kind.TEXT),
        "task.programme": FactType(
            Kind.CHOICE, choices=tuple(map(str, Programme)), may_be_unknown=False
        ),
        "task.own_type": FactType(Kind.CHOICE, choices=(*map(str, TaskType), *own_types)),
        **{f"task.interval_{name}": FactType(Kind.NUMBER, low=0) for name in _INTERVALS},
    }


@dataclass(frozen=True)
class Statement:
    """What a task gives for a declared fact."""

    value: Value | None = None
    location: Location | None = None
    doubt: Problem | None = None
    """Why what is written can't be used. The value is then unknown."""


def statement(task: Task, fact: OwnFact) -> Statement:
    """From the fact's column, the task's `own` and its `answers`, which must agree."""
    cells = (task.own_cell(header) for header in filter(None, (fact.column, fact.name)))
    written = [cell for cell in cells if cell and cell[0].strip()]
    if fact.name in task.answers:
        written.append((in_words(task.answers[fact.name].answer), task.where("answers", fact.name)))
    first = Statement()
    for text, place in written:
        meant = _TICKS.get(plain_text(text), text) if fact.type.kind is Kind.FLAG else text
        try:
            value = _unambiguous(meant.strip(), fact.type)
        except BadValue as error:
            return Statement(None, place, error.at(place, fact.column or fact.name))
        if first.location is None:
            first = Statement(value, place)
        elif plain_text(value) != plain_text(str(first.value)):
            message = f"`{fact.name}` of `{task.id}` is not the same at {first.location.reference}"
            return Statement(None, place, Problem(place, message, "keep one of them"))
    return first


def stated_facts(task: Task, rules: Rules) -> dict[str, Value | None]:
    """A task in several chapters or zones, or from several sources, is in no known one."""
    chapter = _CHAPTER.fullmatch(_one(task.chapter) or "")
    amounts = {n: (task.current or Interval(())).amount_in(unit) for n, unit in _INTERVALS.items()}
    declared = rules.task_types.get(task.own_type)
    return {
        "task.id": task.id,
        "task.ata": chapter[1].zfill(2) if chapter else None,
        "task.zone": None if _ZONES.search(task.zone) else _one(task.zone),
        "task.source": None if task.source_assumed else _one(task.source),
        "task.programme": task.programme,
        "task.own_type": task.own_type if declared and declared.family is task.type else task.type,
        **{
            f"task.interval_{name}": amount and round(amount, 6) for name, amount in amounts.items()
        },
        **{f"{OWN}{name}": statement(task, fact).value for name, fact in rules.own_facts.items()},
    }


def _one(text: str) -> str | None:
    return None if _SEVERAL.search(text) else text.strip() or None


def _unambiguous(text: str, fact: FactType) -> Value:
    """A cell may come from a spreadsheet in any language."""
    if re.fullmatch(r"#[^\W\d][\w/]*[!?]|#N/[A-Z]|#{3,}", text):
        raise BadValue(f"is `{text}`, where a spreadsheet found no value", "mend the formula")
    if fact.kind.is_numeric and re.fullmatch(r"[-+]?[1-9]\d{0,2}[.,]\d{3}", text):
        hint = "write thousands with no mark, or the decimals with one more digit"
        raise BadValue(f"is `{text}`, where the mark may mean thousands or decimals", hint)
    return fact_value(text, fact)
