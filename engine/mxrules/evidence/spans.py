"""Chains cut into lives: the table of Lai's method, with unwatched time taken out."""

from dataclasses import dataclass

import numpy as np

from mxrules.evidence.airframes import AXIS, Flags, Ints
from mxrules.evidence.chains import (
    EVENT,
    LOOK,
    MAJOR,
    MINOR,
    NEW,
    RECORDS_END,
    Chains,
    latest,
    lengths,
)
from mxrules.evidence.request import ChainRules
from mxrules.evidence.summary import Sample, Severity, nth_greatest
from mxrules.model.quantities import Clock
from mxrules.stats.lives import Floats, Lives

LEAST_AGE = 1.0
"""Records can't place a fault more closely than one hour, cycle or day after a restart."""
AGE_DECIMALS = 2
"""Ages are rounded, so that the published lives are exactly the fitted ones."""


@dataclass(frozen=True, eq=False)
class Spans:
    """One entry a life of one severity. Each of the first four fields names a link."""

    origin: Ints
    """Where its clock last restarted."""
    entry: Ints
    """Where watching began: the origin, or the end of unwatched time."""
    sound: Ints
    """Where it was last known to be sound."""
    end: Ints
    failed: Flags
    age_unknown: Flags
    """The item may have been renewed while it was unwatched."""
    end_unwatched: Flags


@dataclass(frozen=True, eq=False)
class Ages:
    """The lives that tell something, on one clock, of the tasks that want that clock."""

    span: Ints
    """An index into `Spans`."""
    entry: Floats
    lower: Floats
    upper: Floats


def cut_spans(chains: Chains, unwatched: Flags, severity: Severity) -> Spans:
    kind, task = chains.kind, chains.task
    failed = chains.fault >= (MINOR if severity is Severity.MINOR else MAJOR)
    renews, look, last = chains.renews, kind == LOOK, kind == RECORDS_END
    restarts = failed | (kind == NEW) | chains.renewals
    shows_sound = look & ~failed
    if severity is Severity.MAJOR:
        # An evident failure shows at once, so the item was sound until it or the records' end.
        shows_sound |= (last | (failed & (kind == EVENT)) | chains.replaced) & ~chains.hidden[task]
    cuts = np.flatnonzero(restarts | last | (unwatched & (kind != EVENT)))
    within = ~last[cuts[:-1]]
    entry, end = cuts[:-1][within], cuts[1:][within]
    origin = cuts[latest(restarts[cuts])][:-1][within]
    return Spans(
        origin=origin,
        entry=entry,
        sound=np.maximum(latest(shows_sound & ~unwatched)[end], entry),
        end=end,
        failed=failed[end],
        age_unknown=(renews[entry] | renews[end] | renews[origin])
        & ((entry != origin) | unwatched[end]),
        end_unwatched=unwatched[end],
    )


def measure_ages(chains: Chains, spans: Spans, clock: Clock) -> Ages:
    at = chains.age[AXIS[clock]]
    task = chains.task[spans.end]
    watched = (at[spans.sound] - at[spans.entry] > 10.0**-AGE_DECIMALS) & ~spans.age_unknown
    span = np.flatnonzero(chains.wanted(clock)[task] & (spans.failed | watched))
    origin = at[spans.origin[span]]
    entry, lower, upper = (
        at[link[span]] - origin for link in (spans.entry, spans.sound, spans.end)
    )

    # A fault at an unknown age is taken to have come within one interval, or within the time that
    # the item is known to have been in use if that is longer.
    doubtful = np.flatnonzero(spans.age_unknown[span])
    interval = lengths([r.interval for r in chains.requests])[AXIS[clock], task[span[doubtful]]]
    in_use = (upper - entry)[doubtful] * ~spans.end_unwatched[span[doubtful]]
    upper[doubtful] = np.minimum(upper[doubtful], np.maximum(interval, in_use))
    entry[doubtful] = lower[doubtful] = 0

    entry, lower, upper = (np.round(ages, AGE_DECIMALS) for ages in (entry, lower, upper))
    upper[upper == 0] = LEAST_AGE
    upper[~spans.failed[span]] = np.inf
    return Ages(span, entry, lower, upper)


def split_samples(
    chains: Chains, spans: Spans, clock: Clock, rules: ChainRules
) -> dict[int, Sample]:
    """The sample of each task that wants this clock."""
    ages = measure_ages(chains, spans, clock)
    tasks, end = len(chains.requests), spans.end[ages.span]
    bounds = chains.task[end].searchsorted(np.arange(tasks + 1)).tolist()
    # An age that was carried over unwatched time is assumed, so only the watched part is reach.
    reached = np.round(ages.lower - ages.entry, AGE_DECIMALS)
    fleet = len(chains.airframes)
    by_aircraft = np.zeros(tasks * fleet)
    np.maximum.at(by_aircraft, chains.task[end] * fleet + chains.tail[end], reached)
    running = _running_ages(chains, spans, clock)
    ones = np.broadcast_to(1.0, len(end))  # takes no memory
    origin = spans.origin[ages.span]
    mended = (chains.fault[origin] == MINOR) & ~chains.renewals[origin]
    samples = {}
    for task in np.flatnonzero(chains.wanted(clock)).tolist():
        own = slice(bounds[task], bounds[task + 1])
        reach = min(
            nth_greatest(reached[own], rules.reach_lives),
            nth_greatest(by_aircraft[task * fleet : (task + 1) * fleet], rules.reach_aircraft),
        )
        lives = Lives(ages.lower[own], ages.upper[own], ones[own], ages.entry[own])
        new, from_new = ~mended[own], None
        if not new.all():
            lower = lives.lower[new]
            from_new = Lives(lower, lives.upper[new], ones[: len(lower)], lives.entry[new])
        samples[task] = Sample(lives, reach, running[task].copy(), from_new)
    return samples


def _running_ages(chains: Chains, spans: Spans, clock: Clock) -> list[Floats]:
    """For each task. After a gap it is today's age, lest a fleet look young for want of rows."""
    at = chains.age[AXIS[clock]]
    last = np.flatnonzero(chains.kind[spans.end] == RECORDS_END)
    now = np.where(spans.end_unwatched[last], spans.end[last], spans.sound[last])
    ages: Floats = np.round(at[now] - at[spans.origin[last]], AGE_DECIMALS)
    ages[spans.age_unknown[last]] = 0
    active = chains.airframes.active
    counts = np.count_nonzero(chains.fits & active, axis=1)
    return np.split(ages[active[chains.tail[spans.end[last]]]], np.cumsum(counts)[:-1])
