"""The first page's two pictures: the changes, and the work saved against the risk."""

from collections import Counter
from collections.abc import Iterator, Sequence

from mxrules.model.facts import Action
from mxrules.model.quantities import Interval, format_amount
from mxrules.report.document import Block, Figure, Gallery
from mxrules.report.plots.revision import Move, Trade, counts_plot, moves_plot, trades_plot
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.effect.work import Measure
from mxrules.reviewing.limits.risk import Risk, risk_at
from mxrules.reviewing.result import Review
from mxrules.wording.figures import percent
from mxrules.wording.phrases import say

MOST_NAMED = 24
"""With more changes than this, they are counted and not drawn one by one."""
_MOST_FROM_TODAY = 5
_MOVING = (Action.EXTEND, Action.SHORTEN)
_OTHERS = (Action.CANCEL, Action.CHANGE_TYPE, Action.ADD, Action.REDESIGN)


def overview_blocks(review: Review) -> Iterator[Block]:
    moved = [each for each in review.tasks if each.verdict.action in _MOVING]
    if figures := [*_changes(moved, review), *_work_against_risk(moved, review)]:
        yield Gallery(figures)


def _changes(moved: Sequence[Recommendation], review: Review) -> Iterator[Figure]:
    moves = list(filter(None, map(_move, moved)))
    others = Counter({say(f"common.actions.{a}"): review.asked.get(a, 0) for a in _OTHERS})
    others[say("overview.counts.other_units")] = len(moved) - len(moves)
    if others.total() < len(moves) <= MOST_NAMED:
        caption = say("overview.moves.caption", others=others.total())
        yield Figure(moves_plot(moves), caption)
    elif moves or others.total():
        yield Figure(counts_plot(moves, +others), say("overview.counts.caption"))


def _move(recommendation: Recommendation) -> Move | None:
    """In the unit that changes most. None if the two intervals have no unit in common."""
    old, new = recommendation.current, recommendation.verdict.interval
    moves = [
        Move(
            recommendation.task.id,
            amount / term.amount - 1,
            f"{format_amount(term.amount)} → {Interval.of({term.unit: amount}).phrase}",
        )
        for term in old or ()
        if new and (amount := new.amount_in(term.unit)) and amount != term.amount
    ]
    return max(moves, key=lambda move: abs(move.rise), default=None)


def _work_against_risk(moved: Sequence[Recommendation], review: Review) -> Iterator[Figure]:
    bounded = [(each, risk) for each in moved if (risk := _risk_asked(each))]
    works = [review.effect.tasks[each.task.key].work for each, _ in bounded]
    ratios = (work[Measure.ACCOMPLISHMENTS].ratio for work in works)
    measures = {
        "man_hours": [work[Measure.MAN_HOURS].saved for work in works],
        "accomplishments": [work[Measure.ACCOMPLISHMENTS].saved for work in works],
        "share": [None if ratio is None else 1 - ratio for ratio in ratios],
    }
    measure = min(measures, key=lambda name: measures[name].count(None))
    safety = review.program.rules.categories("categories.safety")
    few = len(bounded) <= _MOST_FROM_TODAY
    trades = [
        Trade(
            each.task.id,
            saved,
            risk.bound,
            each.category in safety,
            _chance_today(each) if few else None,
        )
        for (each, risk), saved in zip(bounded, measures[measure], strict=True)
        if saved is not None
    ]
    if trades:
        title = say(f"overview.trades.saved.{measure}")
        caption = say(
            "overview.trades.caption",
            confidence=percent(review.effect.confidence),
            left_out=len(moved) - len(trades),
        )
        yield Figure(trades_plot(trades, title, shares=measure == "share"), caption)


def _chance_today(recommendation: Recommendation) -> float | None:
    risk = risk_at(recommendation.current, recommendation.present_ladder, recommendation.case)
    return risk.bound if risk else None


def _risk_asked(recommendation: Recommendation) -> Risk | None:
    interval = recommendation.verdict.interval
    if interval == recommendation.recommended and not recommendation.new_type:
        return recommendation.risk
    return risk_at(interval, recommendation.present_ladder, recommendation.case)
