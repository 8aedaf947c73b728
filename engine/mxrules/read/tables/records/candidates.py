"""The candidates that nobody has decided, and the records as they are once defects are tied."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import polars as pl

from mxrules.model.defects import Defects
from mxrules.model.records import BadRow, Records
from mxrules.problems import Location, Problem
from mxrules.wording.phrases import Phrase, say

MAX_COUNTED = 500
"""A task with more undecided candidates is held, without working out what they would do to it."""

_CARD = ("task", "tail", "date")


def count_undecided(
    defects: Defects, task_keys: tuple[str, ...], outside: Mapping[str, tuple[int, ...]]
) -> pl.DataFrame:
    """`task, count`, without a row for each candidate, of which there may be many millions."""
    loose = defects.rows.drop_nulls("scope")
    every = defects.scopes.join(loose.group_by("scope").len(), on="scope")
    unfit = _unfit(every, task_keys, outside).join(defects.scopes, on="task")
    unfit = unfit.join(loose.group_by("scope", "tail").len(), on=("scope", "tail"))
    decided = defects.decided.join(loose.select("defect", "scope"), on="defect")
    decided = decided.join(defects.scopes, on=("scope", "task"), how="semi")
    count = pl.col("len").cast(pl.Int64)
    parts = (
        every.select("task", count=count),
        unfit.select("task", count=-count),
        decided.select("task", count=pl.lit(-1, pl.Int64)),
    )
    return pl.concat(parts).group_by("task").sum().filter(pl.col("count") > 0).sort("task")


def _unfit(
    pairs: pl.DataFrame, task_keys: tuple[str, ...], outside: Mapping[str, tuple[int, ...]]
) -> pl.DataFrame:
    """`task, tail` for each aircraft that one of these tasks doesn't fit."""
    tasks = [task for task in pairs["task"].unique() if task_keys[task] in outside]
    columns = {"task": tasks, "tail": [list(outside[task_keys[task]]) for task in tasks]}
    return pl.DataFrame(columns, {"task": pl.UInt32, "tail": pl.List(pl.UInt32)}).explode("tail")


def undecided(records: Records, tasks: Collection[int]) -> pl.DataFrame:
    """`defect, task, date, severity`: a row for each undecided candidate of these tasks."""
    defects = records.defects
    assert defects is not None
    scopes = defects.scopes.filter(pl.col("task").is_in(list(tasks))).rename({"date": "card"})
    pairs = defects.rows.select("defect", "scope", "tail", "date", "severity").join(scopes, "scope")
    unfit = _unfit(scopes, records.task_keys, records.outside)
    pairs = pairs.join(unfit, on=("task", "tail"), how="anti")
    pairs = pairs.join(defects.decided, on=("defect", "task"), how="anti").sort("task", "defect")
    return pairs.select("defect", "task", "severity", date=pl.coalesce("card", "date"))


def counting_undecided(
    records: Records, keys: Collection[str], choice: int | None = None
) -> Records:
    """The records as they would be if every candidate of these tasks were related.

    With a `choice`, a task's nth candidate is related only if the choice's nth bit is set.
    """
    counts = records.undecided
    tasks = [
        task
        for task, key in enumerate(records.task_keys)
        if key in keys and 0 < counts.get(key, 0) <= MAX_COUNTED
    ]
    if not tasks:
        return records
    counted = frozenset(records.task_keys[task] for task in tasks)
    ties = undecided(records, tasks)
    if choice is not None:
        chosen = [bit for bit in range(choice.bit_length()) if choice >> bit & 1]
        ties = ties.filter(pl.int_range(pl.len()).over("task").is_in(chosen))
    return replace(with_ties(records, ties), counted=counted)


def with_ties(records: Records, ties: pl.DataFrame) -> Records:
    """Add each tie to its task's records: a finding to its card, and an event to the events."""
    assert records.defects is not None
    inspections, events = records.inspections, records.events
    faults = records.defects.rows[ties["defect"]].with_columns(
        ties.select("task", "date", "severity")
    )
    found = faults.filter("scheduled").group_by(_CARD).agg(found=pl.col("severity").max())
    if found.height:
        inspections = inspections.join(found, on=_CARD, how="left", maintain_order="left")
        inspections = inspections.with_columns(finding=pl.max_horizontal("finding", "found")).drop(
            "found"
        )
    if events is not None and not faults["scheduled"].all():
        added = faults.filter(~pl.col("scheduled")).select(events.columns)
        events = pl.concat([events, added]).sort(*_CARD, "file", "row")
    return replace(records, inspections=inspections, events=events)


def with_candidates_told(records: Records) -> Records:
    """Say how many candidates are left, and hold each task that has too many to count."""
    defects = records.defects
    if defects is None or not defects.undecided.height:
        return records
    firsts = defects.rows.group_by("scope").agg(pl.col("defect").min())
    starts = defects.scopes.join(firsts, on="scope").group_by("task").agg(pl.col("defect").min())
    left = defects.undecided.join(starts, on="task").sort("task")

    def place(defect: int) -> Location:
        return Location(records.files[defects.rows["file"][defect]], defects.rows["row"][defect])

    held = [
        BadRow(
            Problem(
                place(defect),
                f"{count:,} defects from this row on may bear on `{records.task_keys[task]}`, "
                "and are undecided",
                say("links.hint"),
            ),
            frozenset([records.task_keys[task]]),
        )
        for task, count, defect in left.filter(pl.col("count") > MAX_COUNTED).rows()
    ]
    message, hint = Phrase("links.notice", count=left.height), Phrase("links.hint")
    file = Location(place(left["defect"].sort()[0]).file)
    notice = Problem(file, str(message), str(hint), (message, hint))
    return replace(
        records,
        bad_rows=(*records.bad_rows, *held),
        notices=tuple(sorted({*records.notices, notice})),
    )
