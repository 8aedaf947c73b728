"""The stretches between a chain's accomplishments, and which of them went unwatched."""

from dataclasses import dataclass, replace

import numpy as np

from mxrules.evidence.airframes import AXIS, Flags, Ints, day_of
from mxrules.evidence.chains import (
    EVENT,
    LOOK,
    NEW,
    RECORDS_BEGIN,
    RECORDS_END,
    Chains,
    lengths,
)
from mxrules.evidence.request import ChainRules
from mxrules.evidence.trials import allow_for_trials
from mxrules.model.quantities import Clock
from mxrules.stats.lives import Floats


@dataclass(frozen=True, eq=False)
class Stretches:
    """One entry for each run from a link to the next, passing over events that renew nothing."""

    opening: Ints
    closing: Ints
    task: Ints
    recorded: Flags
    """It lies in the period that the aircraft's records cover."""
    intervals: Floats
    """Its length in intervals then in force, on whichever clock comes first."""
    current_intervals: Floats
    """Its length in today's intervals."""
    missing: Ints
    """How many accomplishments fell due in it, if it is a gap; else 0."""
    overdue: Flags
    """It is longer than the interval, and too short to be a gap."""
    achieved: Flags
    """It is a whole repeat interval, flown from one accomplishment (or from new) to the next."""
    unwatched: Flags
    """One entry a *link*: the time leading up to it is no evidence of soundness."""


def measure_stretches(chains: Chains, rules: ChainRules) -> tuple[Chains, Stretches]:
    """Also gives the chains with their replacements marked.

    Where a hard-time task ran late across a fault, the item was replaced at that fault.
    """
    stretches = _measure(chains, rules)
    events = np.flatnonzero((chains.kind == EVENT) & chains.renews)
    around = stretches.closing.searchsorted(events)
    late = events[
        (stretches.intervals[around] > (1 + rules.overdue_grace)) & stretches.recorded[around]
    ]
    if not late.size:
        return chains, stretches
    replaced = chains.replaced.copy()
    replaced[late] = True
    chains = replace(chains, replaced=replaced)
    return chains, _measure(chains, rules)


def _measure(chains: Chains, rules: ChainRules) -> Stretches:
    posts = np.flatnonzero((chains.kind != EVENT) | chains.replaced)
    within = chains.kind[posts[1:]] != NEW
    opening, closing = posts[:-1][within], posts[1:][within]
    task, opened_by, closed_by = chains.task[closing], chains.kind[opening], chains.kind[closing]
    elapsed = chains.age.take(closing, axis=1) - chains.age.take(opening, axis=1)
    limits = lengths([request.interval for request in chains.requests])
    current = (elapsed / limits.take(task, axis=1)).max(axis=0)
    intervals = _allow_for_change(chains, opening, elapsed, current)
    trials = [request.trials for request in chains.requests]
    intervals = allow_for_trials(chains, trials, opening, closing, intervals)
    intervals = _allow_for_threshold(chains, opening, elapsed, intervals)

    first_day = chains.airframes.first_day[chains.tail[closing]]
    recorded = (closed_by != RECORDS_BEGIN) & (chains.day(closing) >= first_day)
    gap = recorded & (intervals > rules.gap_factor)
    overdue = recorded & ~gap & (intervals > (1 + rules.overdue_grace))
    unfinished = closed_by == RECORDS_END
    # The last renewal may be the row that is missing, and no later row would show it.
    perhaps_renewed = overdue & unfinished & chains.renews[closing]
    never_done = unfinished & (opened_by != LOOK) & ~chains.timed[task]
    blind = np.zeros(len(posts), np.bool_)
    blind[1:][within] = ~recorded | gap | perhaps_renewed | never_done
    no_threshold = np.array([request.threshold is None for request in chains.requests])
    repeats = (opened_by == LOOK) | (opened_by == EVENT) | ((opened_by == NEW) & no_threshold[task])
    flown = (closed_by == LOOK) & (elapsed > 0).any(axis=0)
    return Stretches(
        opening=opening,
        closing=closing,
        task=task,
        recorded=recorded,
        intervals=intervals,
        current_intervals=current,
        missing=gap * np.maximum(intervals / (1 + rules.overdue_grace), 1).astype(np.int64),
        overdue=overdue,
        achieved=repeats & flown & recorded & ~gap,
        unwatched=np.repeat(blind, np.diff(posts, prepend=-1)),
    )


def since_days(chains: Chains) -> Floats:
    """For each task, the day on which today's interval came into force."""
    return np.array([day_of(r.since) if r.since else -np.inf for r in chains.requests])


def _allow_for_change(chains: Chains, opening: Ints, elapsed: Floats, current: Floats) -> Floats:
    """Measure each period in the interval that was then in force."""
    intervals, task = current.copy(), chains.task[opening]
    for index, request in enumerate(chains.requests):
        if not (past := request.past) or request.interval is None:
            continue
        own = slice(*task.searchsorted((index, index + 1)).tolist())
        tail, start = chains.tail[opening[own]].astype(np.int64), chains.day(opening[own])
        age = chains.airframes.age_in_days
        days_before = [
            age(tail, np.full_like(tail, day_of(until))) - age(tail, start) for until, _ in past
        ]
        before = np.clip(days_before / np.maximum(elapsed[AXIS[Clock.DAYS], own], 1), 0, 1)
        shares = np.diff(before, axis=0, prepend=0, append=1)
        limits = lengths([*(interval for _, interval in past), request.interval])
        whole = (elapsed[:, None, own] / limits[..., None]).max(axis=0)
        # Across a change, each side answers to its own interval, and the whole to the longest.
        longest = np.where(shares > 0, whole, np.inf).min(axis=0)
        intervals[own] = np.maximum((shares * whole).max(axis=0), longest)
    return intervals


def _allow_for_threshold(chains: Chains, opening: Ints, elapsed: Floats, plain: Floats) -> Floats:
    """In a chain's first stretch, the time up to the threshold counts as one interval."""
    thresholds = lengths([r.threshold if r.interval else None for r in chains.requests])
    has_one = np.isfinite(thresholds.min(axis=0))
    some = np.flatnonzero(has_one[chains.task[opening]] & (chains.kind[opening] != LOOK))
    to_go = thresholds[:, chains.task[opening[some]]] - chains.age[:, opening[some]]
    ahead = (to_go > 0).all(axis=0)
    some, to_go = some[ahead], to_go[:, ahead]
    used = (elapsed[:, some] / to_go).max(axis=0)
    allowed = np.minimum(used, 1) + (1 - 1 / np.maximum(used, 1)) * plain[some]
    # Before records that begin in mid-life, the task may already have been done early.
    late_start = chains.kind[opening[some]] == RECORDS_BEGIN
    intervals = plain.copy()
    intervals[some] = np.where(late_start, np.minimum(allowed, plain[some]), allowed)
    return intervals
