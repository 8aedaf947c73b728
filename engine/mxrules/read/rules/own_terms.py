"""A committee's own facts and task types: their declarations, and what the tasks give for them."""

import math
from collections.abc import Iterable, Mapping

from mxrules.logic.vocabulary import FactType, Kind
from mxrules.model.answers import Answers
from mxrules.model.base import FileModel
from mxrules.model.declarations import FactEntry
from mxrules.model.items import Item
from mxrules.model.own_facts import statement
from mxrules.model.rules import OwnFact, OwnTaskType, Rules
from mxrules.model.ruleset import RulesetFile
from mxrules.model.task import Task, parse_task_type
from mxrules.problems import BadValue, Problem, Problems
from mxrules.read.rules.words import RuleWords

_RANGES = {Kind.COUNT: (0, math.inf), Kind.SHARE: (0, 1)}


def typed(
    kind: Kind, title: str, least: float | None = None, most: float | None = None
) -> FactType:
    low, high = _RANGES.get(kind, (-math.inf, math.inf))
    low, high = (low if least is None else least), (high if most is None else most)
    return FactType(kind, title, low=low, high=high)


class OwnTerms:
    """A name keeps its first meaning, as earlier rules and tasks rely on it."""

    def __init__(self, problems: Problems, words: RuleWords) -> None:
        self._problems = problems
        self._words = words
        self.facts: dict[str, OwnFact] = {}
        self.task_types: dict[str, OwnTaskType] = {}

    def declare(self, file: RulesetFile) -> None:
        for name, entry in file.facts.items():
            place = file.where("facts", name)
            fact = OwnFact(name, self._type(name, entry), entry.column, place)
            if (first := self.facts.setdefault(name, fact)) is not fact:
                message = f"the fact `{name}` is already declared at {first.location.reference}"
                self._problems.add(place, message, "use a new name")
        for written, kind in file.task_types.items():
            code, place = written.upper(), file.where("task_types", written)
            if code in self.task_types or _is_standard(code):
                self._problems.add(place, f"`{written}` is already a task type", "use a new code")
            title = self._words(f"task_types.{code}", kind.title) or code
            self.task_types[code] = OwnTaskType(title, kind.family, place)

    def check_apart_from(self, questions: Iterable[str]) -> None:
        for name in self.facts.keys() & questions:
            message = f"`{name}` is a question too, so an answer to it would mean two things"
            self._problems.add(self.facts[name].location, message, "use a new name")

    def _type(self, name: str, entry: FactEntry) -> FactType:
        title = self._words(f"facts.{name}", entry.title or entry.column or name)
        if entry.choices:
            return FactType(Kind.CHOICE, title, entry.choices)
        fact = typed(Kind[entry.type.name], title, entry.least, entry.most)
        low = math.ceil(fact.low) if fact.kind is Kind.COUNT else fact.low
        if low > fact.high:
            self._problems.add(entry.where(), f"`{name}` can have no value", "mend its range")
        return fact


def fact_columns(rules: Rules) -> list[str]:
    return [fact.column or fact.name for fact in rules.own_facts.values()]


def doubts_about(task: Task, rules: Rules) -> tuple[Problem, ...]:
    return tuple(filter(None, (statement(task, fact).doubt for fact in rules.own_facts.values())))


def facts_nobody_gives(tasks: Iterable[Task], rules: Rules) -> list[Problem]:
    tasks, hint = list(tasks), "check `column:` against the task list's header"
    return [
        Problem(fact.location, f"no task gives `{name}`, so it is unknown for all", hint)
        for name, fact in rules.own_facts.items()
        if not any(statement(task, fact).location for task in tasks)
    ]


def check_answers(
    tasks: Mapping[str, Task], items: Iterable[Item], rules: Rules, problems: Problems
) -> None:
    """A question takes yes or no. Only a task can give a declared fact."""
    owners: list[tuple[FileModel, Answers]] = [(task, task.answers) for task in tasks.values()]
    owners += [(part, part.answers) for item in items for part in item.parts()]
    for owner, answers in owners:
        for name, given in answers.items():
            if name in rules.own_facts and not isinstance(owner, Task):
                message = f"`{name}` is a fact about a task"
                problems.add(owner.where("answers", name), message, "move it to the task")
            elif name in rules.questions and isinstance(given.answer, str):
                error = BadValue(f"is `{given.answer}`, which is not an answer", "write yes or no")
                problems.found.append(error.at(owner.where("answers", name, "answer"), name))


def _is_standard(code: str) -> bool:
    try:
        parse_task_type(code)
    except BadValue:
        return False
    return True
