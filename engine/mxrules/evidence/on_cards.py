"""Takes a fault that was logged as an event on the day of a card for that card's finding."""

from dataclasses import replace

import numpy as np

from mxrules.evidence.airframes import Flags, Ints
from mxrules.evidence.chains import EVENT, LOOK, MAJOR, MINOR, Chains, latest, lengths


def onto_cards(chains: Chains, at_interval_share: float) -> Chains:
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
    pass_or_fail = np.array([request.pass_or_fail for request in chains.requests])
    fault[pass_or_fail[chains.task] & (kind == LOOK) & (fault == MINOR)] = MAJOR
    graded = replace(chains, fault=fault)
    return graded.taking(np.delete(np.arange(len(kind)), events)) if len(events) else graded


def _renewed_early(chains: Chains, cards: Ints, at_interval_share: float) -> Flags:
    """A hard-time card that was far from due is the result of that day's failure."""
    before = latest(chains.kind != EVENT)[cards - 1]
    limits = lengths([request.interval for request in chains.requests])[:, chains.task[cards]]
    flown = ((chains.age[:, cards] - chains.age[:, before]) / limits).max(axis=0)
    early: Flags = chains.renews[cards] & (flown < at_interval_share)
    return early
