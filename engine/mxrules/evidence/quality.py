"""The facts that say how far each task's records can be trusted."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from mxrules.evidence.airframes import AXIS, Flags
from mxrules.evidence.chains import (
    EVENT,
    LOOK,
    MAJOR,
    MINOR,
    NEW,
    RECORDS_BEGIN,
    RECORDS_END,
    SOUND,
    Chains,
    latest,
    lengths,
)
from mxrules.evidence.request import ChainRequest, ChainRules
from mxrules.evidence.stretches import Stretches, since_days
from mxrules.evidence.summary import Quality
from mxrules.model.quantities import Clock
from mxrules.model.records import Records
from mxrules.problems import Problem


class ReadingFacts:
    """What reading the tables showed about each task: bad, excluded and repeated rows."""

    def __init__(self, records: Records) -> None:
        self._records = records
        self._holding_all = tuple(bad.problem for bad in records.bad_rows if bad.tasks is None)
        self._holding: defaultdict[str, list[Problem]] = defaultdict(list)
        for bad in records.bad_rows:
            for key in bad.tasks or ():
                self._holding[key].append(bad.problem)

    def of(self, key: str) -> Quality:
        records, own = self._records, self._holding.get(key)
        excluded = records.excluded_from(key)
        return Quality(
            excluded_rows=sum(rows for _, rows, _ in excluded),
            excluded_faults=sum(faults for _, _, faults in excluded),
            duplicate_rows=records.duplicates_by_task.get(key, 0),
            bad_rows=(*own, *self._holding_all) if own else self._holding_all,
            majors_known=records.events is not None,
            undecided=records.undecided.get(key, 0),
            undecided_counted=key in records.counted,
        )


def mark_accomplishments(chains: Chains) -> Flags:
    """Looks at one moment are one accomplishment. The first stands for it: it has the worst."""
    look: Flags = chains.kind == LOOK
    return look & ~(_same_moment(chains) & np.roll(look, 1))


def mark_estimated(chains: Chains) -> Flags:
    """Records with an estimate on a clock that their task uses."""
    used = np.array([chains.wanted(clock) for clock in AXIS]).take(chains.task, axis=1)
    recorded = (chains.kind == LOOK) | (chains.kind == EVENT)
    estimated: Flags = recorded & (chains.estimated & used).any(axis=0)
    return estimated


def _same_moment(chains: Chains) -> Flags:
    """Links with the same day and hours as the one before."""
    hours, days = chains.age[AXIS[Clock.HOURS]], chains.age[AXIS[Clock.DAYS]]
    same = np.zeros(len(hours), np.bool_)
    same[1:] = (hours[1:] == hours[:-1]) & (days[1:] == days[:-1])
    same[chains.kind == NEW] = False
    return same


def assess(
    chains: Chains,
    stretches: Stretches,
    done: Flags,
    estimated: Flags,
    rules: ChainRules,
    reading: ReadingFacts,
) -> list[Quality]:
    """The quality of each task in a batch. `done` marks the accomplishments."""
    fleet = chains.airframes
    faulty = chains.fault != SOUND
    moment = latest(~_same_moment(chains))[faulty]
    coincident = np.zeros_like(faulty)
    coincident[faulty] = np.diff(moment, prepend=-1) == 0
    qualities = []
    stored = fleet.days_stored(np.arange(len(fleet)), fleet.last_day)
    for task, request in enumerate(chains.requests):
        own = chains.links_of(task)
        tail, fault, own_done = chains.tail[own], chains.fault[own], done[own]
        hours = chains.age[AXIS[Clock.HOURS], own][own_done]
        sampled = np.bincount(tail[own_done], minlength=len(fleet)) > 0
        aircraft = _count(sampled)
        faults_by_tail = np.bincount(tail[faulty[own]])
        faults = int(faults_by_tail.sum())
        read, fits = reading.of(request.key), chains.fits[task]
        fitted = _count(fits)
        qualities.append(
            replace(
                read,
                aircraft=aircraft,
                sampled=sampled.tobytes(),
                fleet_share=aircraft / fitted if fitted else None,
                accomplishments=len(hours),
                youngest=float(hours.min()) if len(hours) else None,
                oldest=float(hours.max()) if len(hours) else None,
                findings=_count(own_done & faulty[own]),
                minor_faults=_count(fault == MINOR),
                major_faults=_count(fault == MAJOR) if read.majors_known else None,
                precursors=_count((fault == MINOR) & (chains.kind[own] == LOOK)),
                coincident_faults=_count(coincident[own]),
                top_tail=fleet.tails[faults_by_tail.argmax()] if faults else None,
                top_tail_share=int(faults_by_tail.max()) / faults if faults else None,
                truncated_aircraft=_count(fleet.truncated & fits),
                outside_aircraft=len(fleet) - fitted,
                stored_days=int(stored[fits].sum()),
                mid_life=_begin_in_mid_life(chains, own, request, rules),
                estimated_rows=_count(estimated[own]),
            )
        )
    return _with_timing(qualities, chains, stretches, done, rules)


def _begin_in_mid_life(
    chains: Chains, own: slice, request: ChainRequest, rules: ChainRules
) -> bool:
    """Too few aircraft were watched in their first interval, and none is in it today."""
    fleet = chains.airframes
    if request.renews or request.interval is None or not fleet.truncated.any():
        return False
    intervals = (chains.age[:, own] / lengths([request.interval])).max(axis=0)
    late = _count(intervals[chains.kind[own] == RECORDS_BEGIN] >= 1)
    young = intervals[chains.kind[own] == RECORDS_END] < 1
    active = fleet.active[chains.tail[own][chains.kind[own] == RECORDS_END]]
    return late > 0 and len(young) - late < rules.reach_aircraft and not young[active].any()


def _with_timing(
    qualities: list[Quality], chains: Chains, stretches: Stretches, done: Flags, rules: ChainRules
) -> list[Quality]:
    """Add the facts that compare a task's records with its interval, where that can be done."""
    task, closing, opened_by = stretches.task, stretches.closing, chains.kind[stretches.opening]
    whole = done[closing] & ~stretches.unwatched[closing]
    consecutive = whole & (opened_by == LOOK)
    achieved = stretches.achieved & done[closing]
    in_force = achieved & (chains.day(closing) >= since_days(chains)[task])
    at_interval = in_force & (stretches.current_intervals >= rules.at_interval_share)
    bounds = task.searchsorted(np.arange(len(qualities) + 1)).tolist()
    timed = []
    for index, (quality, can_tell) in enumerate(zip(qualities, chains.timed, strict=True)):
        if not can_tell:
            timed.append(quality)
            continue
        own = slice(bounds[index], bounds[index + 1])
        ratios = np.sort(stretches.intervals[own][achieved[own]])
        middle = len(ratios) // 2
        lately = stretches.current_intervals[own][in_force[own]]
        flown = lately if len(lately) else ratios
        missing = int(stretches.missing[own].sum())
        due = missing + _count(done[closing[own]] & stretches.recorded[own])
        repeated_on = chains.tail[closing[own][consecutive[own]]]
        timed.append(
            replace(
                quality,
                consecutive=_count(consecutive[own]),
                consecutive_aircraft=_count(np.bincount(repeated_on) > 0),
                yields=lately,
                repeats=len(ratios),
                at_interval=_count(at_interval[own]),
                mean_achieved=round(float(flown.mean()), 9) if len(flown) else None,
                achieved_ratio=float(ratios[middle] + ratios[~middle]) / 2 if len(ratios) else None,
                missing=missing,
                missing_share=missing / due if due else None,
                overdue=_count(stretches.overdue[own]),
            )
        )
    return timed


def _count(marked: Flags) -> int:
    return int(np.count_nonzero(marked))
