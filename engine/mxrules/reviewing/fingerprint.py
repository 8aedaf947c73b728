"""A task's fingerprint: a hash of the rules and the evidence that its recommendation rests on.

It leaves out what bears on no decision: wording, line numbers, row order, other tasks' records and
rules that the task never met.
"""

import hashlib
import json
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from mxrules.logic.graphs import Branch, Node, Outcome
from mxrules.model.rules import Rules
from mxrules.reviewing.case import Case, Source
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.first_test import recommended_threshold
from mxrules.reviewing.own_terms import own_facts_met

if TYPE_CHECKING:
    from mxrules.evidence.fleet import FleetEvidence

_TASK_KEYS = {
    "type",
    "interval",
    "cap",
    "threshold",
    "since",
    "previous_interval",
    "model",
    "own_type",
    "programme",
    "earlier_intervals",
}
_OF_ANY_LIVES = ("statistics.", "shortening.confidence", "reach.")
_READ_BY_FORMULAS: dict[Source, tuple[str, ...]] = {
    Source.NONE: (),
    Source.TABLES: _OF_ANY_LIVES,
    Source.RECORDS: (
        *_OF_ANY_LIVES,
        "evidence.gap_factor",
        "evidence.overdue_grace",
        "evidence.at_interval_share",
        "evidence.visit_days",
        "slices.recent_months",
        "step.",
    ),
}


def fingerprint(
    recommendation: Recommendation, chains: "FleetEvidence | None", rules: Rules
) -> str:
    rival = recommendation.rival
    parts = [
        recommendation.task.model_dump(mode="json", include=_TASK_KEYS, exclude_defaults=True),
        [
            recommendation.category,
            recommendation.action,
            str(recommendation.recommended),
            recommendation.new_type,
        ],
        rival
        and [rival.key, rival.model_dump(mode="json", include=_TASK_KEYS, exclude_defaults=True)],
        [recommendation.case.scheme_detection, recommendation.case.logged],
        list(_rules_met(recommendation, rules)),
        evidence_hash(recommendation.case, chains),
    ]
    if threshold := recommended_threshold(recommendation):
        parts.append(str(threshold))
    digest = hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()
    return "-".join(digest[start : start + 4] for start in range(0, 16, 4))


def evidence_hash(case: Case, chains: "FleetEvidence | None") -> str:
    """Of the task's records, or of its ready-made tables and their declared counts."""
    if chains and case.source is Source.RECORDS:
        return chains.fingerprint(case.task.key)
    quality = case.evidence.quality
    parts: list[Any] = [quality.aircraft, quality.accomplishments, quality.findings]
    for name, sample in sorted(case.evidence.samples.items()):
        lives, counts = sample.lives, dict[tuple[float, ...], float]()
        for *row, count in zip(lives.lower, lives.upper, lives.entry, lives.count, strict=True):
            counts[tuple(row)] = counts.get(tuple(row), 0) + count
        parts.append([name, sorted(counts.items())])
    for clock, own in sorted(case.histories.items()):
        failures = zip(own.times, own.start[own.units], own.end[own.units], strict=True)
        parts.append([clock, sorted(zip(own.start, own.end, strict=True)), sorted(failures)])
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def _rules_met(recommendation: Recommendation, rules: Rules) -> Iterator[Any]:
    prefixes = _READ_BY_FORMULAS[recommendation.case.source]
    if recommendation.task.model.items is not None:
        prefixes += ("hard_time.",)
    yield {name: str(value) for name, value in rules.starting_with(prefixes).items()}
    if own := own_facts_met(recommendation, rules):
        yield own
    for applied in recommendation.ladder.applied:
        limit, by_unit = applied.limit, applied.result.by_unit
        # A bound's inputs are hashed, not its digits, which may differ between machines.
        fixed = {u: f"{r.supported:.6g}" for u, r in by_unit.items() if r.supported == r.upper}
        settings = {**limit.settings, **{key: str(value) for key, value in applied.values.items()}}
        yield [limit.model, limit.shortens, limit.hard, settings, fixed]
    for step in (step for trace in recommendation.traces for step in trace.steps):
        conditions, values, answered, target = _question_met(step.node, step.branch, rules)
        yield [conditions, values, answered and [step.facts[at] for at in answered], target]


@lru_cache(maxsize=1024)
def _question_met(
    node: Node, branch: Branch | None, rules: Rules
) -> tuple[list[str], list[Any], list[int], Any]:
    """Its conditions, its values, where the answers are among its facts, and where it led."""
    target = branch.target if branch else None
    # A list matters only by the branch that it leads to.
    values = (rules.vocabulary.constants[name] for name in node.constants)
    return (
        [condition.text for condition in node.conditions],
        [value for value in values if not isinstance(value, tuple)],
        [at for at, name in enumerate(node.facts) if name.startswith("answers.")],
        target.fields if isinstance(target, Outcome) else target,
    )
