"""What a new programme still needs from a person, as a short list."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from mxrules.model.program import PROGRAM_FILE, Program
from mxrules.model.quantities import no_rate
from mxrules.model.task import Programme, Task
from mxrules.problems import InputError, Location, Problem
from mxrules.read.tables.records.blame import MEND_THE_LISTED
from mxrules.reviewing.loading import load_program
from mxrules.wording.figures import plural

_OF_THE_PROGRAMME = Location(PROGRAM_FILE)


def needs_of(folder: Path, coded: Collection[str] = ()) -> list[Problem]:
    """What stops the programme from loading; else what keeps its tasks from being judged.

    `coded` names the tables whose own codes for findings have been asked about already.
    """
    try:
        program = load_program(folder)
    except InputError as error:
        return _once_each(error.problems)
    doubts = (p for p in program.doubts if not (p.location.file in coded and _is_of_codes(p)))
    to_act_on = (notice for notice in program.notices if notice.hint)
    return [
        *_once_each(doubts),
        *_of_tasks(program),
        *_of_records(program),
        *_once_each(to_act_on),
    ]


def _is_of_codes(problem: Problem) -> bool:
    """Unmapped codes spoil every row, so the count of unlisted rows is theirs too."""
    return "values:" in problem.hint or problem.hint == MEND_THE_LISTED


def _once_each(problems: Iterable[Problem]) -> list[Problem]:
    """One cure for many rows of a file is one need."""
    alike: dict[tuple[str, str], list[Problem]] = {}
    for problem in problems:
        cure = re.sub(r"\d+", "", problem.hint) if problem.location.line else problem.message
        header = "".join(re.findall(r"^`[^`]*`", problem.message))
        alike.setdefault((problem.location.file, header + cure), []).append(problem)
    return [
        replace(first, message=f"{first.message} (and {len(rest):,} more)") if rest else first
        for first, *rest in alike.values()
    ]


def _of_tasks(program: Program) -> Iterator[Problem]:
    tasks = [task for task in program.tasks if task.key not in program.held]
    unrated = {
        t.unit: (task, t) for task in tasks[::-1] for t in task.figures or () if not t.unit.has_rate
    }
    for task, term in unrated.values():
        yield no_rate(term).at(task.where("interval"), task.id)
    lacks: list[tuple[Callable[[Task], object], str, str]] = [
        (
            lambda task: task.interval_note and task.note_binds is None,
            "with words beside the interval, which may bind",
            "say yes or no in a column `note_binds`, or in program.yaml: "
            "`details: [{id: ITS ID, note_binds: no}]`",
        ),
        (
            lambda task: not task.source,
            "with an empty source, which is treated as protected",
            'fill the cells, or write `values: {source: {"": MRB}}` beside `file:`',
        ),
        (
            lambda task: task.source_assumed,
            "with no source column, so that none is known to be mandatory",
            "add a column `source`, with AD, ALI or CMR where one requires the task",
        ),
        (
            lambda task: not task.type,
            "with no type",
            "fill the cells, or write `columns: {type: ITS HEADER}` beside `file:`",
        ),
        (
            lambda task: not task.category and task.programme is Programme.SYSTEMS,
            "with no category",
            "fill the cells, or write `columns: {category: ITS HEADER}` beside `file:`",
        ),
    ]
    for test, what, hint in lacks:
        if found := list(filter(test, tasks)):
            yield Problem(found[0].where(), f"{plural(len(found), 'task')} {what}", hint)


def _of_records(program: Program) -> Iterator[Problem]:
    if program.records and program.records.events is None:
        message = "there is no log of defects, so major faults are unknown"
        yield Problem(_OF_THE_PROGRAMME, message, "name one under `records:`, as `events:`")
