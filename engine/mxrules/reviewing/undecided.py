"""A task with undecided defects is decided without them, and again as if they were related.

More faults don't always give a shorter interval: one late fault suggests wear-out, and two more
early ones hide it. So a task is relaxed only as far as every choice among its undecided defects
allows, and only if those are few enough to try them all. Nothing is tightened on a guess.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from mxrules.model.facts import Action
from mxrules.model.program import Program
from mxrules.model.task import Task
from mxrules.reviewing.case import Answer, Stake
from mxrules.reviewing.decision import Recommendation
from mxrules.wording.phrases import say

if TYPE_CHECKING:
    from mxrules.evidence.fleet import FleetEvidence

MAX_TRIED = 4
"""The most undecided defects with which a task is relaxed. Each one more doubles the work."""

Decided = tuple[Mapping[str, Recommendation], "FleetEvidence | None", object]

_RELAXING = (Action.EXTEND, Action.CHANGE_TYPE, Action.CANCEL)
_TIGHTENING = (Action.SHORTEN, Action.REFER, Action.REDESIGN)


def weigh_undecided(
    program: Program,
    first: Mapping[str, Recommendation],
    chains: "FleetEvidence | None",
    decide_on: Callable[[Program, Sequence[Task]], Decided],
) -> dict[str, Recommendation]:
    """The decisions that undecided defects bear on. `chains` takes the evidence of each."""
    records = program.records
    if not (chains and records and records.undecided):
        return {}
    from mxrules.read.tables.records.candidates import counting_undecided

    def reading(keys: Collection[str], choice: int | None = None) -> Decided:
        counted = counting_undecided(records, keys, choice)
        tasks = [each.task for key, each in first.items() if key in counted.counted]
        return decide_on(replace(program, records=counted), tasks) if tasks else ({}, None, None)

    readings = [reading(first.keys())]
    every = readings[0][0]
    counts = {key: records.undecided.get(key, 0) for key in every}
    hopeful = {
        key: count
        for key, count in counts.items()
        if count <= MAX_TRIED and first[key].action is every[key].action in _RELAXING
    }
    for choice in range(1, 2**MAX_TRIED - 1):
        readings.append(reading({key for key, n in hopeful.items() if choice < 2**n - 1}, choice))
    weighed = {}
    for key, count in counts.items():
        related = [decided[key] for decided, _, _ in readings if key in decided]
        weighed[key] = _weigh(first[key], related, all_tried=count <= MAX_TRIED)
        for decided, evidence, _ in readings:
            if evidence and key in decided and decided[key].studies is weighed[key].studies:
                chains.adopt(evidence, [key])
    return weighed


def _weigh(
    without: Recommendation, related: Sequence[Recommendation], *, all_tried: bool
) -> Recommendation:
    """`related` has the decision with every defect counted, then those with some."""
    stake = Stake(_answer(without), _answer(related[0]))
    worse = related[0].action in _TIGHTENING
    if without.action in _RELAXING:
        chosen = _least([*related, without]) if all_tried else None
    else:
        chosen = None if without.action is Action.KEEP and worse else without
    if chosen and all(_answer(each) == stake.unrelated for each in related):
        return chosen
    said = stake_sentences(stake)
    if chosen:
        advice = " ".join(filter(None, [chosen.advice, say("links.advice"), *said]))
        return replace(chosen, case=replace(chosen.case, stake=stake), advice=advice)
    return replace(
        without,
        case=replace(without.case, stake=stake),
        action=Action.KEEP if without.action is Action.EXTEND and not worse else Action.REFER,
        recommended=without.current,
        new_type=None,
        ladder=without.present_ladder,
        weighed_excess=False,
        reason=" ".join([say("links.reason"), *said]),
        advice=say("links.advice"),
    )


def _answer(decided: Recommendation) -> Answer:
    return Answer(decided.action, decided.recommended, decided.new_type)


def _least(readings: Sequence[Recommendation]) -> Recommendation | None:
    """The first that goes no further than any other; None if they differ in kind."""

    def within(one: Answer, other: Answer) -> bool:
        if one.action is other.action is Action.EXTEND and one.interval and other.interval:
            return not one.interval.exceeds(other.interval)
        return one == other

    answers = list(map(_answer, readings))
    return next((r for r in readings if all(within(_answer(r), other) for other in answers)), None)


def stake_sentences(stake: Stake) -> list[str]:
    said = [
        say(key, action=answer.action, interval=answer.interval or "", type=answer.new_type or "")
        for key, answer in (("links.unrelated", stake.unrelated), ("links.related", stake.related))
    ]
    if stake.related.action in _RELAXING:
        said.append(say("links.some", most=MAX_TRIED))
    return said
