"""A task with undecided defects is decided twice: without them, and as if all were related.

More faults don't always give a shorter interval, so neither answer is safe alone. A relaxation
goes only as far as both give, and nothing is tightened on the strength of a guess.
"""

from collections.abc import Callable, Mapping, Sequence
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

Decided = tuple[Mapping[str, Recommendation], "FleetEvidence | None", object]

_NO_RELAXATION = (Action.SHORTEN, Action.REFER, Action.REDESIGN)


def weigh_undecided(
    program: Program,
    first: Mapping[str, Recommendation],
    chains: "FleetEvidence | None",
    decide_on: Callable[[Program, Sequence[Task]], Decided],
) -> dict[str, Recommendation]:
    """The decisions that undecided defects bear on. `chains` takes the evidence of each."""
    if not (chains and program.records and program.records.undecided):
        return {}
    from mxrules.read.tables.records.candidates import counting_undecided

    records = counting_undecided(program.records, first.keys())
    tasks = [each.task for key, each in first.items() if key in records.counted]
    if not tasks:
        return {}
    counted, counted_chains, _ = decide_on(replace(program, records=records), tasks)
    assert counted_chains is not None
    weighed = {key: _weigh(first[key], each) for key, each in counted.items()}
    taken = {key for key, each in weighed.items() if each.studies is counted[key].studies}
    chains.adopt(counted_chains, taken)
    return weighed


def _weigh(without: Recommendation, counted: Recommendation) -> Recommendation:
    stake = Stake(*(Answer(r.action, r.recommended, r.new_type) for r in (without, counted)))
    if stake.unrelated == stake.related:
        return counted if counted.action is Action.EXTEND else without
    said, worse = stake_sentences(stake), counted.action in _NO_RELAXATION
    stands = without.action in _NO_RELAXATION or (without.action is Action.KEEP and not worse)
    chosen = without if stands else _lesser_extension(without, counted)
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


def _lesser_extension(*both: Recommendation) -> Recommendation | None:
    """None unless both extend, and one is no longer than the other in any unit."""
    for one, other in (both, both[::-1]):
        extend = one.action is other.action is Action.EXTEND
        if (
            extend
            and one.recommended
            and other.recommended
            and not one.recommended.exceeds(other.recommended)
        ):
            return one
    return None


def stake_sentences(stake: Stake) -> list[str]:
    return [
        say(key, action=answer.action, interval=answer.interval or "", type=answer.new_type or "")
        for key, answer in (("links.unrelated", stake.unrelated), ("links.related", stake.related))
    ]
