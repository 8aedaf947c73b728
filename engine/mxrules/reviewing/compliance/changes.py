"""Each change that a dossier asks its signers for, with the facts that the checklist reads."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mxrules.evidence.summary import Severity
from mxrules.logic.vocabulary import Facts
from mxrules.model.checklist import EDIT, TRIAL, Weibull
from mxrules.model.dispositions import DispositionKind
from mxrules.model.facts import Action
from mxrules.model.program import Program
from mxrules.model.rules import Rules
from mxrules.model.task import Task, match_key
from mxrules.reviewing.case import Source
from mxrules.reviewing.compliance.sample import Samples, yield_facts
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.formulas import FORMULAS
from mxrules.reviewing.signoff import EditKind, HandEdit, Signoff
from mxrules.wording.phrases import say

_CATEGORY = {"category", "programme", "answers", "route"}
_FOLLOWS_FROM = {
    "task.protected": {"source", "title", "description", "answers", "interval_note", "note_binds"},
    "task.category": _CATEGORY,
    "task.strictest_category": _CATEGORY,
    "task.significant": _CATEGORY,
}
"""Where one of these keys was edited, the task as it is today doesn't tell what it was."""


class Change(NamedTuple):
    id: str
    task: Task | None
    """None for one that was removed by hand, or for edits that the record can't show."""
    views: Sequence[Facts]
    """Its facts, as the rules of each of its categories see them."""


def asked_changes(
    program: Program, tasks: Sequence[Recommendation], signoff: Signoff
) -> Iterator[Change]:
    """In the order of the task list. A task that is edited and then changed has two."""
    rules, samples = program.rules, Samples(program.records)
    waived = {each.task.key: route for each, route in signoff.waivers}
    edits = {
        match_key(edit.subject): (edit.subject, _of_edit(edit, rules))
        for edit in signoff.edits
        if edit.kind is not EditKind.RULE
    }
    for each in tasks:
        edited = edits.pop(each.task.key, None)
        changes = [edited and edited[1], _of_verdict(each, waived.get(each.task.key), rules)]
        for change in filter(None, changes):
            facts = {**each.facts, **_of_evidence(each, rules), **samples.of(each.case), **change}
            doubted = "task.category" in change
            views = [facts] if doubted else each.case.classification.views(facts)
            yield Change(each.task.id, each.task, views)
    yield from (Change(name, None, [facts]) for name, facts in edits.values())
    if signoff.unvouched:
        unseen: Facts = {"change.by_hand": True, "change.relaxes": None}
        facts = {**_asked(EDIT, signoff.unvouched, rules), **unseen}
        yield Change(say("compliance.whole_list"), None, [facts])


def _asked(action: str, route: str | None, rules: Rules) -> dict[str, str | bool | None]:
    return {
        "change.action": action,
        "change.route": route or "none",
        "change.relaxes": action in (TRIAL, *rules.words("actions.relaxations")),
        "change.by_hand": False,
        "change.past_recommendation": False,
        "change.weibull": Weibull.NONE,
    }


def _of_edit(edit: HandEdit, rules: Rules) -> Facts:
    """An edit of a cap or a source may go either way, and may take away what protected the task."""
    action = edit.change and edit.change.action
    asked = _asked(action or EDIT, edit.route, rules) | {"change.by_hand": True}
    keys = {key.partition(".")[0] for key, _, _ in edit.differences}
    if edit.kind is not EditKind.EDITED or (action and keys == {"interval"}):
        return asked
    in_doubt = (fact for fact, causes in _FOLLOWS_FROM.items() if keys & causes)
    return asked | dict.fromkeys(in_doubt) | {"change.relaxes": asked["change.relaxes"] or None}


def _of_verdict(each: Recommendation, waiver: str | None, rules: Rules) -> Facts | None:
    verdict, made = each.verdict, each.verdict.disposition
    tried = made and made.decision is DispositionKind.TRIAL and not verdict.stale
    past = verdict.past_recommendation or waiver is not None
    if verdict.action in (Action.KEEP, Action.REFER) and not (tried or past):
        return None
    asked = _asked(TRIAL if tried else verdict.action, waiver or verdict.route, rules)
    if past:
        return asked | {"change.relaxes": True, "change.past_recommendation": True}
    return asked | ({"change.weibull": _weibull(each)} if verdict.action is Action.EXTEND else {})


def _weibull(each: Recommendation) -> Weibull:
    """A fit counts only where a limit that reads it held the interval, in each of its units."""
    held = {
        unit
        for applied in each.ladder.applied
        if FORMULAS[applied.limit.model].bounds_life
        and applied.limit.settings.get("severity") == Severity.MAJOR
        and not applied.result.missing
        for unit in applied.result.by_unit
    }
    studies = [
        each.studies.lives.get((Severity.MAJOR, unit)) if unit in held else None
        for unit in each.case.units
    ]
    if not studies or None in studies:
        return Weibull.NONE
    fitted = all(study and study.analysis.fit.weibull for study in studies)
    return Weibull.FITTED if fitted else Weibull.ASSUMED


def _of_evidence(each: Recommendation, rules: Rules) -> Facts:
    case, quality = each.case, each.case.evidence.quality
    least = rules.for_categories("compliance.least_yield", (), each.facts)
    followed = case.source is Source.RECORDS and quality.majors_known and bool(case.units)
    return {
        **yield_facts(quality, least.value if least else None),
        "change.watched": followed and bool(case.classification.judged_in),
    }
