"""Decides which tasks each flawed row holds, and lists the flaws without listing a million."""

from collections.abc import Mapping

import polars as pl

from mxrules.model.records import BadRow
from mxrules.problems import Problem
from mxrules.read.tables.cells.grid import shown
from mxrules.read.tables.cells.table import MAX_LISTED, rows_in_words
from mxrules.read.tables.records.flaws import quoted
from mxrules.read.tables.records.intake import Intake
from mxrules.read.tables.records.layouts import METERS, OF_A_TASK, Grade, Kind
from mxrules.read.tables.records.slips import Slips

MEND_THE_LISTED = "mend those that are listed, and run again"
MAX_UNLISTED_IDS = 20_000
"""Past so many unlisted ids with faults, the `task` column is taken to hold something else."""

Held = frozenset[str] | None
Own = Mapping[int, frozenset[str]]
"""The keys of the listed tasks that each task number stands for."""

_ROWS_OF_A_REAL_TASK = 3


def judge_unlisted(rows: pl.DataFrame, intake: Intake) -> dict[int, Held]:
    """Flag the faults whose task is not listed but may be meant for one that is.

    Returns what each such id holds. All other rows of unlisted tasks are counted in a notice.
    """
    rows = rows.filter(OF_A_TASK & (pl.col("task") >= intake.listed))
    rows = rows.filter(~pl.col("task").is_in(list(intake.stand_ins)) | pl.col("adrift"))
    faulty = pl.col("grade") != Grade.NONE.value
    ids = rows.group_by("task").agg(
        faulty=faulty.any(),
        adrift=pl.col("adrift").any(),
        regular=(~faulty & (pl.col("kind") == Kind.INSPECTIONS.value)).sum(),
        tails=pl.col("tail").filter(faulty).unique(),
    )
    holds = _meant(ids.filter("faulty").drop("faulty"), intake)
    doubtful = faulty & pl.col("task").is_in(list(holds))
    meant = {task: _in_words(held) for task, held in holds.items()}
    cause = pl.format(
        "is {}, which is not in the task list, in a row that may record a fault of {}",
        quoted(intake.tasks.spelled(pl.col("task"))),
        pl.col("task").replace_strict(meant, default=None, return_dtype=pl.String),
    )
    told = pl.col("flawed") & (pl.col("task") == intake.listed)
    rows = rows.filter(~(doubtful & told & (pl.col("kind") == Kind.EVENTS.value)))
    others = intake.flaws.remove(rows, doubtful, "task", cause, "correct it, list the task")
    for (file,), part in sorted(others.partition_by("file", as_dict=True).items()):
        names = [shown(intake.tasks.written[task]) for task in part["task"].unique().sort().head(6)]
        faults = part.select(faulty.sum()).item()
        message = (
            f"left out {rows_in_words(part.height)} of tasks that are not in the task list "
            f"({faults:,} with a fault): {', '.join(names[:5])}{', ...' if names[5:] else ''}"
        )
        intake.notices.append(Problem(intake.flaws.place(file, part["row"][0], "task"), message))
    return holds


def _meant(ids: pl.DataFrame, intake: Intake) -> dict[int, Held]:
    if ids.height > MAX_UNLISTED_IDS:
        return dict.fromkeys(ids["task"].to_list())
    listed = intake.tasks.keys[: intake.listed]
    slips, known, holds = Slips(listed), frozenset(listed), {}
    for task, adrift, regular, tails in ids.iter_rows():
        key = intake.tasks.keys[task]
        held = slips.meant_by(key, in_regular_use=regular >= _ROWS_OF_A_REAL_TASK)
        if held is not None:
            # The tail and the task may have changed places.
            held |= known.intersection(intake.tails.keys[tail] for tail in tails)
        if adrift or held is None or held:
            holds[task] = None if adrift else held
    return holds


def _in_words(held: Held) -> str:
    if held is None:
        return "any task"
    names = " or ".join(map(shown, sorted(held)[:3]))
    return f"{names} or {len(held) - 3:,} more" if len(held) > 3 else names


def bad_rows(
    rows: pl.DataFrame, aircraft: pl.DataFrame, unlisted: Mapping[int, Held], intake: Intake
) -> tuple[BadRow, ...]:
    """Every flaw with the tasks that it holds. `rows` and `aircraft` include the flawed ones."""
    subject = pl.when(OF_A_TASK).then("task").otherwise("tail")
    flaws = intake.flaws.frame().with_columns(subject=subject)
    own = {task: frozenset([key]) for task, key in enumerate(intake.tasks.keys[: intake.listed])}
    keys = intake.tasks.keys
    own |= {n: frozenset(keys[task] for task in tasks) for n, tasks in intake.stand_ins.items()}
    rows = rows.filter(pl.col("task").is_in(list(own))) if flaws.height else rows.clear()
    groups: dict[Held, int] = {}
    parts = []
    for (kind,), part in sorted(flaws.partition_by("kind", as_dict=True).items()):
        subjects = part["subject"].unique().sort()
        holds: Mapping[int, Held] = {**own, **unlisted}
        if kind in (Kind.AIRCRAFT, Kind.STORAGE):
            holds = _held_by_aircraft(subjects, rows, own)
        elif kind == Kind.FINDINGS:
            holds = {**dict.fromkeys(subjects), **own}
        elif kind == Kind.UTILIZATION:
            holds = _held_by_utilization(subjects, rows, aircraft, own)
        numbers = {s: groups.setdefault(holds[s], len(groups)) for s in subjects if s in holds}
        group = pl.col("subject").replace_strict(numbers, default=None, return_dtype=pl.UInt32)
        parts.append(part.with_columns(group=group).drop_nulls("group"))
    return _listed(pl.concat(parts), list(groups), intake) if groups else ()


def _tasks_by_tail(rows: pl.DataFrame, own: Own) -> dict[int, frozenset[str]]:
    tasks = rows.group_by("tail").agg(pl.col("task").unique())
    return {
        tail: frozenset().union(*(own[task] for task in found)) for tail, found in tasks.iter_rows()
    }


def _held_by_aircraft(tails: pl.Series, rows: pl.DataFrame, own: Own) -> dict[int, Held]:
    """The tasks with records on the aircraft. One with none is missing data for every task."""
    tasks = _tasks_by_tail(rows.filter(pl.col("tail").is_in(tails.implode())), own)
    return {tail: tasks.get(tail) for tail in tails}


def _held_by_utilization(
    tails: pl.Series, rows: pl.DataFrame, aircraft: pl.DataFrame, own: Own
) -> dict[int, Held]:
    """The tasks with an age on that aircraft that is estimated from its utilization."""
    late = aircraft.filter(pl.col("records_from") > pl.col("in_service"))["tail"]
    kept = [meter for meter in METERS if aircraft[meter].is_not_null().any()]
    estimated = pl.any_horizontal(
        pl.col("tail").is_in(late.implode()), *(pl.col(meter).is_null() for meter in kept)
    )
    tasks, known = _tasks_by_tail(rows.filter(estimated), own), set(aircraft["tail"])
    anywhere = frozenset().union(*tasks.values())
    return {tail: tasks.get(tail, frozenset()) if tail in known else anywhere for tail in tails}


def _listed(flaws: pl.DataFrame, held: list[Held], intake: Intake) -> tuple[BadRow, ...]:
    """The first flaws for each set of tasks held, and one entry that counts the rest."""
    flaws = flaws.sort("file", "row", "column", "group", maintain_order=True)
    each = flaws.height if flaws.height <= MAX_LISTED else max(MAX_LISTED // len(held), 1)
    shown_now = pl.int_range(pl.len()).over("group") < each
    fields = ("file", "row", "column", "cause", "hint")
    found = [
        BadRow(intake.flaws.problem(*flaw), held[group])
        for group, *flaw in flaws.filter(shown_now).select("group", *fields).iter_rows()
    ]
    rest = flaws.filter(~shown_now).group_by("group", maintain_order=True)
    for group, file, row, count in rest.agg(pl.col("file", "row").first(), pl.len()).iter_rows():
        tasks = _in_words(held[group]) or "no task"
        message = f"{count:,} more not listed, from this row on, holding {tasks}"
        problem = Problem(intake.flaws.place(file, row), message, MEND_THE_LISTED)
        found.append(BadRow(problem, held[group]))
    return tuple(found)
