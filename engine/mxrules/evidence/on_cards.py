"""Takes a fault that was logged as an event during a card's visit for that card's finding."""

from dataclasses import replace

import numpy as np

from mxrules.evidence.airframes import AXIS, Flags, Ints
from mxrules.evidence.chains import EVENT, LOOK, MAJOR, MINOR, SOUND, Chains, latest, lengths
from mxrules.evidence.request import ChainRules
from mxrules.model.quantities import Clock


def onto_cards(chains: Chains, rules: ChainRules) -> Chains:
    chains = _of_the_visit(_of_the_day(chains, rules.at_interval_share), rules.visit_days)
    pass_or_fail = np.array([request.pass_or_fail for request in chains.requests])
    failed = pass_or_fail[chains.task] & (chains.kind == LOOK) & (chains.fault == MINOR)
    return replace(chains, fault=np.where(failed, np.uint8(MAJOR), chains.fault))


def _of_the_day(chains: Chains, at_interval_share: float) -> Chains:
    """The card has the worst of its day's faults. A second major report stays an event."""
    kind, fault = chains.kind, chains.fault.copy()
    recorded = (kind == LOOK) | (kind == EVENT)
    same_day = np.append(False, recorded[1:] & recorded[:-1] & (np.diff(chains.date) == 0))
    shared = np.flatnonzero(same_day | np.roll(same_day, -1))
    day = np.cumsum(~same_day[shared])
    looks = kind[shared] == LOOK
    card_of = np.full(len(shared) + 1, len(kind))
    np.minimum.at(card_of, day[looks], shared[looks])
    found = ~looks & (card_of[day] < len(kind))
    events, cards = shared[found], card_of[day[found]]
    if len(events):
        major = fault[events] == MAJOR
        second = np.zeros_like(major)
        second[major] = np.diff(cards[major], prepend=-1) == 0
        stays = second | (major & _renewed_early(chains, cards, at_interval_share))
        events, cards = events[~stays], cards[~stays]
        np.maximum.at(fault, cards, fault[events])
    return _without(replace(chains, fault=fault), events)


def _of_the_visit(chains: Chains, visit_days: float) -> Chains:
    """A check takes days. A clean card takes one minor fault from them, so that none is lost.

    The visit lasts for as long as the aircraft's hours stand still, and at least `visit_days`.
    """
    events = np.flatnonzero((chains.kind == EVENT) & (chains.fault == MINOR) & ~chains.renews)
    beside, hours = events + np.array([[-1], [1]]), AXIS[Clock.HOURS]
    days = np.abs(chains.date[beside] - chains.date[events])
    logged = ~(chains.estimated[hours, beside] | chains.estimated[hours, events])
    logged &= Clock.HOURS in chains.airframes.clocks
    on_ground = logged & (chains.age[hours, beside] == chains.age[hours, events])
    clean = (chains.kind[beside] == LOOK) & (chains.fault[beside] == SOUND)
    fitting = clean & (on_ground | (days <= visit_days))
    nearest = np.where(fitting, days, np.inf).argmin(axis=0)
    found = np.flatnonzero(fitting.any(axis=0))
    cards, first = np.unique(beside[nearest[found], found], return_index=True)
    taken, fault, file, row = events[found[first]], chains.fault.copy(), chains.file, chains.row
    if len(taken):  # the card cites the row that holds the fault
        file, row = file.copy(), row.copy()
        fault[cards], file[cards], row[cards] = MINOR, file[taken], row[taken]
    return _without(replace(chains, fault=fault, file=file, row=row), taken)


def _without(chains: Chains, links: Ints) -> Chains:
    return chains.taking(np.delete(np.arange(len(chains.kind)), links)) if len(links) else chains


def _renewed_early(chains: Chains, cards: Ints, at_interval_share: float) -> Flags:
    """A hard-time card that was far from due is the result of that day's failure."""
    before = latest(chains.kind != EVENT)[cards - 1]
    limits = lengths([request.interval for request in chains.requests])[:, chains.task[cards]]
    flown = ((chains.age[:, cards] - chains.age[:, before]) / limits).max(axis=0)
    early: Flags = chains.renews[cards] & (flown < at_interval_share)
    return early
