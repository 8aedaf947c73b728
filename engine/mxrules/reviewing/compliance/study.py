"""Each item of the checklist: met, not met or not applicable. What is unknown is never met."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from mxrules.logic.vocabulary import Facts
from mxrules.model.checklist import ChecklistItem
from mxrules.model.compliance import Statement, Status
from mxrules.model.entries import Basis
from mxrules.model.program import Program
from mxrules.model.rules import Rules, RuleValue
from mxrules.reviewing.compliance.changes import Change, asked_changes
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.signoff import Signoff


class Finding(StrEnum):
    """Of one change against one item, the worst first."""

    FAILS = "fails"
    UNKNOWN = "unknown"
    EXEMPT = "exempt"
    MEETS = "meets"
    ASKED = "asked"
    """The item concerns it, and only the committee can answer."""


_WORST_FIRST = tuple(Finding)


@dataclass(frozen=True, eq=False)
class ItemResult:
    number: int
    item: ChecklistItem
    findings: Sequence[tuple[Change, Finding]]
    """Of each change that the item concerns."""
    statement: Statement | None
    retuned: Sequence[RuleValue]
    """The figures of its `met` that an overlay has changed. They are not its source's."""

    @property
    def source(self) -> str:
        sources = (s for v in self.retuned for s in _overlaid_by(v))
        return "; ".join(dict.fromkeys(sources)) or self.item.source

    @property
    def basis(self) -> Basis:
        policy = any(each.exceptions or each.basis is Basis.POLICY for each in self.retuned)
        return Basis.POLICY if policy else self.item.basis

    @cached_property
    def by_task(self) -> dict[Finding, list[Change]]:
        """Each task once, under its worst finding."""
        worst: dict[str, tuple[Change, Finding]] = {}
        for change, finding in sorted(self.findings, key=lambda f: _WORST_FIRST.index(f[1])):
            worst.setdefault(change.id, (change, finding))
        return {kind: [c for c, found in worst.values() if found is kind] for kind in Finding}

    @property
    def unanswered(self) -> bool:
        return bool(self.findings and self.item.question) and self.statement is None

    @property
    def status(self) -> Status:
        tasks, declared = self.by_task, self.statement and self.statement.status
        if not self.findings:
            return Status.NOT_APPLICABLE
        if tasks[Finding.FAILS] or tasks[Finding.UNKNOWN] or self.unanswered:
            return Status.NOT_MET
        return declared or (Status.MET if tasks[Finding.MEETS] else Status.NOT_APPLICABLE)


@dataclass(frozen=True, eq=False)
class Compliance:
    changes: tuple[Change, ...]
    items: tuple[ItemResult, ...]
    answered_for: str | None
    """The other revision for which the committee's answers were written, so that none counts."""

    @property
    def counts(self) -> dict[Status, int]:
        counted = Counter(each.status for each in self.items)
        return {status: counted[status] for status in Status}


def study_compliance(
    program: Program, tasks: Sequence[Recommendation], signoff: Signoff
) -> Compliance:
    with program.branding.wording.in_force():
        changes = tuple(asked_changes(program, tasks, signoff))
    file, rules = program.compliance, program.rules
    stale = file.revision if file and file.revision != program.file.revision else None
    answers = file.answers if file and stale is None else {}
    items = (
        ItemResult(
            n, item, [*_findings(item, changes)], answers.get(item.name), _retuned(item, rules)
        )
        for n, item in enumerate(rules.checklist, 1)
    )
    return Compliance(changes, tuple(items), stale)


def _retuned(item: ChecklistItem, rules: Rules) -> list[RuleValue]:
    read = (*item.met.constants, *item.met.facts) if item.met else ()
    values = (value for name in read if name.startswith("rules.") for value in rules.named(name))
    return [value for value in values if _overlaid_by(value)]


def _overlaid_by(value: RuleValue) -> list[str]:
    first = value
    while first.overlays:
        first = first.overlays
    return [value.source] * (value.value != first.value) + [e.source for e in value.exceptions]


def _findings(item: ChecklistItem, changes: Sequence[Change]) -> Iterable[tuple[Change, Finding]]:
    for change in changes:
        if found := [each for facts in change.views if (each := _finding(item, facts))]:
            yield change, min(found, key=_WORST_FIRST.index)


def _finding(item: ChecklistItem, facts: Facts) -> Finding | None:
    if (concerned := item.when.evaluate(facts)) is False:
        return None
    if item.met is None:
        return Finding.ASKED
    if met := item.met.evaluate(facts):
        return Finding.MEETS
    if item.exempt and item.exempt.evaluate(facts):
        return Finding.EXEMPT
    return Finding.UNKNOWN if met is None or concerned is None else Finding.FAILS
