"""MSG-3 applied: which items matter, each failure's category, and which tasks suit its causes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from mxrules.logic.trace import Trace, possible_outcomes, walk
from mxrules.logic.vocabulary import Facts, Value
from mxrules.model.answers import Answers
from mxrules.model.facts import Selection
from mxrules.model.items import Cause, Failure, Item
from mxrules.model.program import Program
from mxrules.model.rules import Rules
from mxrules.model.task import Programme, Task, TaskType, match_key
from mxrules.problems import Problems


@dataclass(frozen=True)
class CauseSheet:
    cause: Cause
    selection: Trace | None
    """None while the failure has no category."""


@dataclass(frozen=True)
class FailureSheet:
    function: str
    failure: Failure
    level_one: Trace
    possible: frozenset[int]
    """The categories that it may still get, once its open questions are answered."""
    causes: tuple[CauseSheet, ...]

    @property
    def category(self) -> int | None:
        return _category(self.level_one)


@dataclass(frozen=True)
class ItemSheet:
    """One item's worksheet."""

    item: Item
    significance: Trace
    failures: tuple[FailureSheet, ...]


@dataclass(frozen=True)
class Classification:
    """What MSG-3 says of one task. None is unknown."""

    category: int | None
    categories: tuple[int, ...] = ()
    """Of every failure that it covers, the strictest first."""
    significant: bool | None = None
    selections: tuple[Trace | None, ...] = ()
    """Level 2 for each cause that it covers, the strictest failure's first."""
    own_traces: tuple[Trace, ...] = ()
    """The walks of the answers written on the task itself."""
    items: tuple[Item, ...] = ()
    causes: tuple[Cause, ...] = ()
    programme: Programme = Programme.SYSTEMS
    stand_ins: tuple[int, ...] = ()
    """Outside the systems programme: the categories that it is judged as, the strictest first."""
    merged: tuple[Task, ...] = ()
    """Of a zonal task: the inspections that name it as their replacement."""
    in_view: int | None = None
    """The category whose rules are being walked; by default the strictest."""

    @property
    def judged_in(self) -> tuple[int, ...]:
        """The categories whose rules it meets, the strictest first; none while one is unknown."""
        if self.programme is not Programme.SYSTEMS:
            return self.stand_ins
        return self.categories if self.category else ()

    @property
    def held_to(self) -> tuple[int | str, ...]:
        """The categories, and the programme, of whose values the tightest counts."""
        return (self.programme, *self.stand_ins) if self.stand_ins else self.categories

    def views(self, facts: Facts) -> list[Facts]:
        """The task's facts as the rules of each of its categories see them."""
        if len(self.judged_in) < 2:
            return [facts]
        return [{**facts, "task.category": category} for category in self.judged_in]

    @cached_property
    def selection(self) -> Selection | None:
        results = [trace.field("selection") if trace else None for trace in self.selections]
        if Selection.REDESIGN in results:
            return Selection.REDESIGN
        if None in results or not results:
            return None
        return Selection.TASK if Selection.TASK in results else Selection.NONE

    @cached_property
    def selected(self) -> list[list[TaskType]]:
        """The kinds of task that were selected, each as the types that it allows."""
        marks = (mark for trace in self.selections if trace for mark in trace.marks)
        return [[TaskType(name) for name in mark.split("/")] for mark in marks]

    @cached_property
    def selected_for_all(self) -> list[list[TaskType]]:
        """Those that every cause which needs a task has selected."""
        needy = [t for t in self.selections if t and t.field("selection") != Selection.NONE]
        return [kind for kind in self.selected if all("/".join(kind) in t.marks for t in needy)]


@dataclass(frozen=True)
class Analysis:
    sheets: tuple[ItemSheet, ...]
    tasks: Mapping[str, Classification]


_LEVELS = ("significance", "category", "selection")
_Covered = tuple[ItemSheet, FailureSheet | None, tuple[CauseSheet, ...]]


def classify(program: Program) -> Analysis:
    """Raises `InputError` where a given category conflicts with the answers."""
    sheets = tuple(_item_sheet(item, program.rules) for item in program.items)
    covered, problems = _by_id(sheets), Problems()
    for part in (part for item in program.items for part in item.parts()):
        _check_read(part, program.rules, problems)
    tasks = {}
    for task in program.tasks:
        parts = [part for name in task.covers for part in covered[match_key(name)]]
        tasks[task.key] = _classify_task(task, parts, program.rules, problems)
    problems.raise_if_any()
    return Analysis(sheets, _with_stand_ins(tasks, program))


def answer_facts(*answers: Answers) -> dict[str, Value | None]:
    return {f"answers.{name}": one.answer for given in answers for name, one in given.items()}


def strictest(categories: Iterable[int], rules: Rules) -> int | None:
    return next(iter(_ranked(categories, rules)), None)


def _ranked(categories: Iterable[int], rules: Rules) -> tuple[int, ...]:
    return tuple(sorted(categories, key=rules.categories("categories.strictness").index))


def _with_stand_ins(
    tasks: dict[str, Classification], program: Program
) -> dict[str, Classification]:
    """A task of another programme keeps any category of its own, or of a task merged into it."""
    rules, replaced = program.rules, dict[str, list[Task]]()
    for task in program.tasks:
        replaced.setdefault(match_key(task.replaced_by or ""), []).append(task)

    def is_open(task: Task) -> bool:
        own = tasks[task.key]
        needs_one = task.programme is Programme.SYSTEMS or task.covers or own.own_traces
        return bool(needs_one) and own.category is None and own.significant is not False

    found = dict(tasks)
    for task in (task for task in program.tasks if task.programme is not Programme.SYSTEMS):
        merged = replaced.get(task.key, []) if task.programme is Programme.ZONAL else []
        categories = {
            category
            for each in (task, *merged)
            for category in (*tasks[each.key].categories, *stand_ins(each.programme, rules))
        }
        found[task.key] = replace(
            tasks[task.key],
            programme=task.programme,
            stand_ins=() if any(map(is_open, (task, *merged))) else _ranked(categories, rules),
            merged=tuple(merged),
        )
    return found


def stand_ins(programme: Programme, rules: Rules) -> tuple[int, ...]:
    """The categories that the rules judge a programme's tasks as."""
    return () if programme is Programme.SYSTEMS else rules.categories(f"{programme}.judged_as")


def _category(trace: Trace) -> int | None:
    category = trace.field("category")
    return None if category is None else int(category)


def _select(rules: Rules, category: int | None, *answers: Answers) -> Trace | None:
    if category is None:
        return None
    facts = answer_facts(*answers) | {"failure.category": category}
    return walk(rules.logic, "selection", facts)


def _item_sheet(item: Item, rules: Rules) -> ItemSheet:
    failures = []
    for function in item.functions:
        for failure in function.failures:
            facts = answer_facts(item.answers, failure.answers)
            level_one, possible = walk(rules.logic, "category", facts), _possible(facts, rules)
            # A failure with no causes listed is its own one cause.
            causes = failure.causes or (Cause(cause="Any cause"),)
            inherited = (_category(level_one), item.answers, failure.answers)
            sheets = (CauseSheet(c, _select(rules, *inherited, c.answers)) for c in causes)
            failures.append(
                FailureSheet(function.function, failure, level_one, possible, tuple(sheets))
            )
    significance = walk(rules.logic, "significance", answer_facts(item.answers))
    return ItemSheet(item, significance, tuple(failures))


def _by_id(sheets: Sequence[ItemSheet]) -> dict[str, list[_Covered]]:
    covered: dict[str, list[_Covered]] = {}
    for sheet in sheets:
        whole: list[_Covered] = [(sheet, failure, failure.causes) for failure in sheet.failures]
        covered[match_key(sheet.item.id)] = whole or [(sheet, None, ())]
        for failure in sheet.failures:
            covered[match_key(failure.failure.id)] = [(sheet, failure, failure.causes)]
            for cause in failure.causes:
                if cause.cause.id:
                    covered[match_key(cause.cause.id)] = [(sheet, failure, (cause,))]
    return covered


def _classify_task(
    task: Task, parts: list[_Covered], rules: Rules, problems: Problems
) -> Classification:
    if not task.answers and not parts:
        return Classification(strictest(task.category, rules), _ranked(task.category, rules))
    facts = answer_facts(task.answers)
    own = {
        graph: walk(rules.logic, graph, facts)
        for graph in ("significance", "category")
        if _answers_any(task, graph, rules)
    }
    failures = [failure for _, failure, _ in parts if failure]
    derived, possible = [f.category for f in failures], [f.possible for f in failures]
    if "category" in own:
        derived.append(_category(own["category"]))
        possible.append(_possible(facts, rules))
    # An item whose failures aren't analysed yet may have any, unless it is not significant.
    unanalysed = [
        s for s, f, _ in parts if not f and s.significance.field("significant") is not False
    ]
    if unanalysed and "category" not in own:
        derived.append(None)
        possible.append(_possible({}, rules))
    known = {category for category in derived if category is not None}
    _check_agreement(task, possible, rules, problems)
    # One failure with no category yet might be the strictest of them.
    category = strictest(task.category or (() if None in derived else known), rules)

    order = (*rules.categories("categories.strictness"), None)
    ranked = sorted(parts, key=lambda part: order.index(part[1].category if part[1] else None))
    causes = [cause for _, _, some in ranked for cause in some]
    selections = [cause.selection for cause in causes]
    selections += [None] if unanalysed and not _answers_any(task, "selection", rules) else []
    selection = _select(rules, category, task.answers)
    if selection and _answers_any(task, "selection", rules):
        own["selection"] = selection
        selections.insert(0, selection)

    sheets = list({id(sheet): sheet for sheet, _, _ in parts}.values())
    votes = [sheet.significance.field("significant") for sheet in sheets]
    votes += [own["significance"].field("significant")] if "significance" in own else []
    # Having begun to categorise a failure leaves the significance open, whatever the item says.
    begun = any(options != _possible({}, rules) for options in possible)
    return Classification(
        category=category,
        categories=_ranked(known.union(task.category), rules),
        significant=True in votes or (None if begun or None in votes or not votes else False),
        selections=tuple(selections),
        own_traces=tuple(own.values()),
        items=tuple(sheet.item for sheet in sheets),
        causes=tuple(cause.cause for cause in causes),
    )


@lru_cache(maxsize=16)
def _asked_in(graph: str, rules: Rules) -> frozenset[str]:
    facts = (name for node in rules.logic.nodes_from(graph) for name in node.facts)
    return frozenset(name.removeprefix("answers.") for name in facts)


def _answers_any(task: Task, graph: str, rules: Rules) -> bool:
    return not _asked_in(graph, rules).isdisjoint(task.answers)


def _check_read(part: Item | Failure | Cause, rules: Rules, problems: Problems) -> None:
    """An answer that stands where no graph reads it would be ignored in silence."""
    depth = [Item, Failure, Cause].index(type(part))
    for name in part.answers:
        level = next((i for i, graph in enumerate(_LEVELS) if name in _asked_in(graph, rules)), -1)
        if level < depth:
            home = ("the item", "the failure", "the task")[level]
            message = f"`{name}` is not asked of this {type(part).__name__.lower()}"
            problems.add(part.where("answers", name), message, f"move it to {home}")


def _possible(facts: Facts, rules: Rules) -> frozenset[int]:
    outcomes = possible_outcomes(rules.logic, "category", facts)
    return frozenset(int(outcome.fields["category"]) for outcome in outcomes)


def _check_agreement(
    task: Task, possible: list[frozenset[int]], rules: Rules, problems: Problems
) -> None:
    given = strictest(task.category, rules)
    if given is None or not possible:
        return
    for options in possible:
        if options and all(strictest((given, other), rules) != given for other in options):
            break
    else:
        if any(given in options for options in possible):
            return
        options = frozenset.union(*possible)
    problems.add(
        task.where("category"),
        f"`category` is {given}, but the answers give {' or '.join(map(str, sorted(options)))}",
        "correct the category or the answers, or leave the category out",
    )
