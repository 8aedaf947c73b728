"""The compliance annex as JSON."""

from mxrules.model.rules import Rules
from mxrules.report.json_values import Json, number
from mxrules.report.pages.compliance import PATH, anchor, sections
from mxrules.reviewing.compliance.changes import Change
from mxrules.reviewing.compliance.study import Compliance, Finding, ItemResult
from mxrules.reviewing.facts import fill_in

_LISTED = (Finding.FAILS, Finding.UNKNOWN, Finding.EXEMPT)


def compliance_result(compliance: Compliance, rules: Rules) -> Json:
    shown = {each for items in sections(compliance) for each in items}
    names = [name for name in rules.vocabulary.facts if name.startswith(("change.", "sample."))]
    return {
        "counts": compliance.counts,
        "answered_for": compliance.answered_for,
        "items": [_item(each, each in shown, rules) for each in compliance.items],
        "changes": [_change(each, names) for each in compliance.changes],
    }


def _item(result: ItemResult, shown: bool, rules: Rules) -> Json:
    item, statement = result.item, result.statement
    return {
        "number": result.number,
        "name": item.name,
        "requirement": fill_in(item.requirement, {}, rules),
        "source": result.source,
        "basis": result.basis,
        "status": result.status,
        "tasks": sum(map(len, result.by_task.values())),
        **{finding: [each.id for each in result.by_task[finding]] for finding in _LISTED},
        "question": fill_in(item.question, {}, rules) or None,
        "answer": statement and statement.model_dump(mode="json"),
        "evidence": f"{PATH}.html#{anchor(result)}" if shown else None,
        "rule": item.location.reference,
    }


def _change(change: Change, names: list[str]) -> Json:
    values = ((name.partition(".")[2], change.views[0].get(name)) for name in names)
    return {"id": change.id} | {k: number(v) if isinstance(v, float) else v for k, v in values}
