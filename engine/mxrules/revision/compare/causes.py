"""Why a recommendation changed, found by reviewing programmes that are part old and part new."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from enum import StrEnum
from itertools import combinations

from mxrules.model.facts import Action
from mxrules.model.program import Program
from mxrules.model.task import Task
from mxrules.problems import InputError, Problem
from mxrules.read.task_list import YAML_SUFFIXES
from mxrules.reviewing.decision import Recommendation, approval_route
from mxrules.reviewing.engine import review_program
from mxrules.reviewing.result import Review
from mxrules.revision.dossier.rule_texts import rule_texts


class Cause(StrEnum):
    RULES = "rules"
    RECORDS = "records"
    TASK = "task"
    COMMITTEE = "committee"


Mix = frozenset[Cause]
"""The parts of a programme that are taken from the new version."""
Reading = Callable[[Recommendation], Hashable]


def find_causes(old: Review, new: Review) -> dict[str, tuple[Cause, ...]]:
    """By key, for each task of both versions whose recommendation or decision changed."""
    pairs = {t.task.key: (old.task(t.task.id), t) for t in new.tasks if old.has(t.task)}
    released = len(new.program.history.revisions) > len(old.program.history.revisions)
    by_committee = {key for key, pair in pairs.items() if _committee_acted(*pair, released)}
    readings: dict[str, Reading] = {}
    for key, (before, after) in pairs.items():
        if _recommendation(before) != _recommendation(after):
            readings[key] = _recommendation
        elif key not in by_committee and _went_astray(before, after):
            readings[key] = _grounds
    trials = _Trials(old, new, list(readings))
    found = {key: trials.causes(key, reading) for key, reading in readings.items()}
    for key in by_committee:
        found[key] = (*found.get(key, ()), Cause.COMMITTEE)
    return found


def _recommendation(each: Recommendation) -> Hashable:
    return each.action, each.current, each.recommended, each.new_type, each.route


def _grounds(each: Recommendation) -> Hashable:
    """What an untouched disposition depends on: the fingerprint, and the route of each action."""
    rules = each.ladder.rounding.rules
    return each.fingerprint, *(approval_route(each.facts, action, rules)[0] for action in Action)


def _committee_acted(old: Recommendation, new: Recommendation, released: bool) -> bool:
    before, after = old.verdict.disposition, new.verdict.disposition
    if before is None or after is None:
        # A release clears the dispositions, which is no new decision.
        return after is not None or (before is not None and not released)
    renewed = before.fingerprint != after.fingerprint and old.verdict.stale != new.verdict.stale
    return renewed or (before.decision, before.interval) != (after.decision, after.interval)


def _went_astray(old: Recommendation, new: Recommendation) -> bool:
    """Whether a disposition that nobody touched now leads to something else."""
    before, after = old.verdict, new.verdict
    both = before.disposition is not None and after.disposition is not None
    return both and (before.stale, before.route) != (after.stale, after.route)


class _Trials:
    """Reviews the changed tasks under each mix, once, and only when it is asked for."""

    def __init__(self, old: Review, new: Review, keys: Sequence[str]) -> None:
        self._old, self._new, self._keys = old.program, new.program, keys
        self._parts = _differing_parts(old.program, new.program)
        self._reviewed: dict[Mix, Mapping[str, Recommendation]] = {
            frozenset(): _by_key(old),
            frozenset(self._parts): _by_key(new),
        }

    def causes(self, key: str, reading: Reading) -> tuple[Cause, ...]:
        """The parts that matter when changed first, or last.

        Changing one last finds causes that act only together. Where any two of three suffice,
        neither finds one, and each part is tried between the others.
        """

        def matters(part: Cause, changed_before: set[int]) -> bool:
            others = [other for other in self._parts if other is not part]
            mixes = (frozenset(mix) for n in changed_before for mix in combinations(others, n))
            pairs = ((self._review(mix), self._review(mix | {part})) for mix in mixes)
            return any(a and b and reading(a[key]) != reading(b[key]) for a, b in pairs)

        for changed_before in ({0, len(self._parts) - 1}, {1}):
            if found := tuple(part for part in self._parts if matters(part, changed_before)):
                return found
        return tuple(self._parts)

    def _review(self, mix: Mix) -> Mapping[str, Recommendation]:
        if mix not in self._reviewed:
            # A part that doesn't differ goes with the tasks, with which it was loaded.
            rules, records, tasks = (
                self._new if (part if part in self._parts else Cause.TASK) in mix else self._old
                for part in (Cause.RULES, Cause.RECORDS, Cause.TASK)
            )
            try:
                reviewed = _by_key(review_program(_hybrid(rules, records, tasks), self._keys))
            except InputError:  # the parts don't fit, as when new answers need new rules
                reviewed = {}
            self._reviewed[mix] = reviewed
        return self._reviewed[mix]


def _by_key(review: Review) -> Mapping[str, Recommendation]:
    return {each.task.key: each for each in review.tasks}


def _differing_parts(old: Program, new: Program) -> list[Cause]:
    """The parts that may differ. The task's own is all the rest, so it is always tried."""

    def rules(program: Program) -> object:
        return rule_texts(program), [value.value for value in program.rules.values.values()]

    def records(program: Program) -> object:
        tables = {n: h for n, h in program.inputs.items() if not n.lower().endswith(YAML_SUFFIXES)}
        declared = {task.key: task.evidence for task in program.tasks if task.evidence}
        return program.file.as_of, program.file.records, tables, declared

    parts = ((Cause.RULES, rules), (Cause.RECORDS, records))
    return [*(part for part, read in parts if read(old) != read(new)), Cause.TASK]


def _hybrid(rules: Program, records: Program, tasks: Program) -> Program:
    """The first's rules and the second's evidence. All else is the third's."""
    donors = {t.key: records if t.key in records.task_by_key else tasks for t in tasks.tasks}
    fleet = records.records
    if fleet:
        unrecorded = (key for key, donor in donors.items() if donor is not records)
        fleet = replace(fleet, task_keys=(*fleet.task_keys, *unrecorded))
    settings = {"as_of": records.file.as_of, "records": records.file.records}
    return replace(
        tasks,
        file=tasks.file.model_copy(update=settings | {"checks": rules.file.checks}),
        rules=rules.rules,
        meters=rules.meters,
        records=fleet,
        tables={key: donor.tables[key] for key, donor in donors.items() if key in donor.tables},
        tasks=tuple(
            task.model_copy(update={"evidence": donors[task.key].task_by_key[task.key].evidence})
            for task in tasks.tasks
        ),
        held={task.key: _held(task, tasks, donors[task.key]) for task in tasks.tasks},
        dispositions={},
    )


def _held(task: Task, tasks: Program, records: Program) -> tuple[Problem, ...]:
    """Doubts about a task's evidence go with the records, and the others with the task list."""

    def doubts(program: Program, *, of_evidence: bool) -> list[Problem]:
        own = program.task_by_key[task.key]
        place = own.where("evidence") if own.evidence else None
        held = program.held.get(task.key, ())
        return [each for each in held if (each.location == place) == of_evidence]

    return (*doubts(tasks, of_evidence=False), *doubts(records, of_evidence=True))
