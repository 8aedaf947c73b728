"""The table of tasks, with a row for each recommendation."""

from collections.abc import Sequence

from mxrules.model.dispositions import DispositionKind
from mxrules.model.quantities import Interval
from mxrules.report import answer
from mxrules.report.document import (
    Amount,
    Table,
    Text,
)
from mxrules.report.paths import task_link
from mxrules.reviewing.decision import Recommendation, Verdict
from mxrules.wording.phrases import say, worded


def task_table(tasks: Sequence[Recommendation]) -> Table:
    disposed = any(each.verdict.disposition for each in tasks)
    rows: list[list[Text]] = [
        [
            task_link(each.task),
            each.task.title,
            str(each.category or ""),
            say(f"common.actions.{each.action}"),
            _sortable(each.current, "" if each.task.proposed else worded(each.task.interval or "")),
            _sortable(each.recommended, ""),
            *([_committee(each.verdict)] if disposed else []),
            answer.route_name(each.verdict.route) if each.verdict.route else "",
            answer.because(each),
        ]
        for each in tasks
    ]
    intervals = ["today", "recommended", *(["committee"] if disposed else [])]
    names = ["task", "title", "category", "action", *intervals, "approval", "why"]
    columns = [say(f"summary.tasks.columns.{name}") for name in names]
    return Table(
        columns, rows, numeric=range(4, 4 + len(intervals)), searchable=True, of_tasks=True
    )


def _committee(verdict: Verdict) -> Amount:
    made = verdict.disposition
    if made is None or verdict.stale:
        return Amount(say("summary.tasks.committee.stale") if made else "", 0)
    chosen = made.interval if made.decision is DispositionKind.SET else None
    return _sortable(chosen, say(f"summary.tasks.committee.{made.decision}"))


def _sortable(interval: Interval | None, otherwise: str) -> Amount:
    return Amount(worded(interval), interval.terms[0].base) if interval else Amount(otherwise, 0)
