"""A task's major faults as a recurrent process, aged from the last renewal."""

import numpy as np

from mxrules.evidence.airframes import AXIS, Flags
from mxrules.evidence.chains import NEW, Chains, latest, lengths
from mxrules.evidence.spans import LEAST_AGE, cut_spans
from mxrules.evidence.summary import Severity
from mxrules.model.quantities import Clock
from mxrules.stats.histories import Histories


def major_histories(chains: Chains, unwatched: Flags, clock: Clock) -> Histories:
    """Of a single task. A unit is a run of watched time with no renewal in it.

    A process needs a time for each fault, so one that was only bracketed lies in the middle.
    """
    (request,) = chains.requests
    at, spans = chains.age[AXIS[clock]], cut_spans(chains, unwatched, Severity.MAJOR)
    renewal = latest((chains.kind == NEW) | chains.renewals)[spans.entry]
    start, sound, end = (at[link] - at[renewal] for link in (spans.entry, spans.sound, spans.end))
    age_unknown = chains.renews[spans.end] & (latest(unwatched)[spans.end] > renewal)
    in_view = spans.failed & ~spans.end_unwatched & ~age_unknown

    goes_on = np.zeros_like(in_view)
    goes_on[1:] = in_view[:-1] & (renewal[1:] == renewal[:-1])
    unit, first = np.cumsum(~goes_on), latest(~goes_on)
    interval = lengths([request.interval])[AXIS[clock], 0]
    fault_age = np.where(age_unknown, np.minimum(end, interval), sound + end) / 2
    fault_age[fault_age == 0] = LEAST_AGE
    stop = np.where(in_view, np.maximum(end, fault_age), sound)
    stops = np.zeros(len(unit) + 1)
    np.maximum.at(stops, unit, stop)
    used = (stops[unit] > start[first]) | in_view
    ends = np.flatnonzero(~goes_on & ~age_unknown & used)

    # A fault outside watched time is a unit of its own, which adds no exposure.
    faults = np.flatnonzero(spans.failed)
    fault_unit = np.where(in_view, unit, -np.arange(1, len(unit) + 1))[faults]
    return Histories.of(
        unit=np.concatenate([unit[ends], fault_unit]),
        time=np.concatenate([stops[unit[ends]], fault_age[faults]]),
        event=np.repeat([0, 1], [len(ends), len(faults)]),
        start=np.concatenate([start[ends], np.where(in_view, start[first], fault_age)[faults]]),
    )
