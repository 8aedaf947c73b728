"""Aircraft on a declared trial answer to the trial's interval, so their long runs are no gaps."""

from collections.abc import Collection, Sequence

import numpy as np

from mxrules.evidence.airframes import Airframes, Flags, Ints, day_of
from mxrules.evidence.chains import Chains, lengths
from mxrules.model.task import match_key
from mxrules.model.watched import Watched
from mxrules.stats.lives import Floats


def named(airframes: Airframes, tails: Collection[str]) -> Flags:
    keys = set(map(match_key, tails))
    return np.array([match_key(tail) in keys for tail in airframes.tails], np.bool_)


def allow_for_trials(
    chains: Chains,
    trials: Sequence[Sequence[Watched]],
    opening: Ints,
    closing: Ints,
    intervals: Floats,
) -> Floats:
    """Each stretch in the longest interval that its aircraft was allowed. `trials` are by task."""
    allowed = intervals.copy()
    for task, trial in ((task, each) for task, own in enumerate(trials) for each in own):
        links = chains.links_of(task)
        own = np.arange(*closing.searchsorted((links.start, links.stop)))
        during = chains.day(closing[own]) > day_of(trial.since)
        if trial.until:
            during &= chains.day(opening[own]) <= day_of(trial.until)
        own = own[during & named(chains.airframes, trial.aircraft)[chains.tail[closing[own]]]]
        elapsed = chains.age[:, closing[own]] - chains.age[:, opening[own]]
        allowed[own] = np.minimum(allowed[own], (elapsed / lengths([trial.interval])).max(axis=0))
    return allowed
