"""The causes for which task selection asks more than the programme will hold."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from mxrules.model.facts import Action, Selection
from mxrules.model.task import TaskType
from mxrules.reviewing.classification import Analysis, CauseSheet, FailureSheet, ItemSheet
from mxrules.reviewing.decision import Recommendation


@dataclass(frozen=True)
class OpenCause:
    """A cause that needs a task or a redesign which the programme lacks."""

    item: ItemSheet
    failure: FailureSheet
    cause: CauseSheet
    needs: Selection
    lacking: tuple[TaskType, ...] = ()
    """Where tasks cover the cause: the usual type of each selected kind that none of them is."""


def open_causes(
    analysis: Analysis, recommendations: Sequence[Recommendation]
) -> Iterator[OpenCause]:
    covering: dict[int, set[TaskType | None]] = {}
    for each in recommendations:
        for cause in each.case.classification.causes:
            covering.setdefault(id(cause), set()).add(_type_that_stays(each))
    for item in analysis.sheets:
        for failure in item.failures:
            for sheet in failure.causes:
                if sheet.selection is None:
                    continue
                needs, types = sheet.selection.field("selection"), covering.get(id(sheet.cause))
                kinds = (mark.split("/") for mark in sheet.selection.marks)
                lacking = [TaskType(k[0]) for k in kinds if (types or set()).isdisjoint(k)]
                if types is None and needs in (Selection.TASK, Selection.REDESIGN):
                    yield OpenCause(item, failure, sheet, Selection(str(needs)))
                elif lacking:
                    yield OpenCause(item, failure, sheet, Selection.TASK, tuple(lacking))


def _type_that_stays(each: Recommendation) -> TaskType | None:
    """A task that goes in favour of another leaves its work to that one."""
    verdict = each.verdict
    gone = verdict.action is Action.CANCEL and each.rival is None
    if gone or (each.task.proposed and verdict.action is not Action.ADD):
        return None
    return verdict.new_type or each.task.type
