"""How much each event matters to the top event."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mxrules.systems.budget import Allowance
from mxrules.systems.decision import Decisions, Ints
from mxrules.systems.junction import any_other, mirrored
from mxrules.systems.lives import Chance, Floats
from mxrules.systems.structure import Module, Structure

_CANCELLATION = 1e-6
"""A difference this much smaller than its terms keeps only ten digits, so is found another way."""


@dataclass(frozen=True)
class Importance:
    """With Q the system's probability of failure. A ratio is None where it is 0/0."""

    probability: float
    """The event's own probability."""
    birnbaum: float
    """Q with the event, less Q without it."""
    criticality: float | None
    """The chance that the event has occurred and is decisive, given that the system has failed."""
    fussell_vesely: float | None
    """The chance of a cut set that holds the event, given any. None too if not computed."""
    improvement_potential: float
    """Q, less Q without the event."""
    risk_achievement: float | None
    """Q with the event, over Q."""
    risk_reduction: float | None
    """Q, over Q without the event. Infinite for an event that is in every cut set."""


class Influence(NamedTuple):
    """For each item, the chance of the top event with it and without it, and their difference."""

    with_it: Floats
    without_it: Floats
    birnbaum: Floats


def measures(
    probability: float, top: float, influence: tuple[float, float, float], union: float | None
) -> Importance:
    with_it, without_it, birnbaum = influence
    gain = birnbaum * probability
    return Importance(
        probability=probability,
        birnbaum=birnbaum,
        criticality=gain / top if top else None,
        fussell_vesely=union,
        improvement_potential=gain,
        risk_achievement=_ratio(with_it, top),
        risk_reduction=_ratio(top, without_it),
    )


def _ratio(above: float, below: float) -> float | None:
    if below:
        return above / below
    return math.inf if above else None


def influence(structure: Structure, items: Chance, allowance: Allowance) -> Influence:
    """The influence of every item, by the chain rule from the top module down."""
    top = items.failure[-1, 0]
    with_it, without_it = np.full((2, len(items.failure)), top)
    birnbaum = np.zeros(len(items.failure))
    with_it[-1], without_it[-1], birnbaum[-1] = 1.0, 0.0, 1.0
    for item, module in reversed(structure.numbered):
        inputs = module.inputs
        local = within(module, Chance(items.failure[inputs], items.survival[inputs]), allowance)
        for result, given in ((with_it, local.with_it), (without_it, local.without_it)):
            result[inputs] = given[:, 0] * with_it[item] + given[:, 1] * without_it[item]
        birnbaum[inputs] = birnbaum[item] * local.birnbaum
    return Influence(with_it, without_it, birnbaum)


def within(module: Module, inputs: Chance, allowance: Allowance) -> Influence:
    """The influence of its inputs on one module, with a column for true and one for false."""
    if module.needed == 1:
        others = np.hstack(any_other(inputs))
        return Influence(np.array([[1.0, 0.0]]), others, others[:, 1])
    if module.needed == len(module.inputs) > 0:
        others = np.hstack(mirrored(any_other(mirrored(inputs))))
        return Influence(others, np.array([[0.0, 1.0]]), others[:, 0])
    diagram = _Conditioned(module.decisions, *inputs)
    return Influence(diagram.with_it, diagram.without_it, diagram.birnbaum(allowance))


class _Conditioned:
    """One diagram's chance of being true and of being false, given each variable in turn."""

    def __init__(self, decisions: Decisions, failure: Floats, survival: Floats) -> None:
        self._decisions = decisions
        self._failure, self._survival = failure[:, 0], survival[:, 0]
        self._value = value = decisions.chances(failure, survival)[:, :, 0]
        self._reach = reach = np.zeros(len(decisions))
        reach[decisions.root] = 1.0
        for level, nodes in reversed(decisions.layers):
            np.add.at(reach, decisions.high[nodes], reach[nodes] * self._failure[level])
            np.add.at(reach, decisions.low[nodes], reach[nodes] * self._survival[level])
        passing = self._passing()
        self.with_it = passing + self._by_level(reach[2:, None] * value[decisions.high[2:]])
        self.without_it = passing + self._by_level(reach[2:, None] * value[decisions.low[2:]])

    def _by_level(self, terms: Floats) -> Floats:
        level, size = self._decisions.level[2:], self._decisions.variables
        return np.array([np.bincount(level, column, size) for column in terms.T], float).T

    def _passing(self) -> Floats:
        """What the paths that skip each variable contribute.

        Each edge skips a range of levels. A running total would subtract, so each range is split
        into the aligned blocks of a segment tree, which only ever adds.
        """
        decisions, level = self._decisions, self._decisions.level
        parent, reach = level[2:], self._reach[2:]
        child = np.concatenate((decisions.high[2:], decisions.low[2:], [decisions.root]))
        start, end = np.concatenate((parent + 1, parent + 1, [0])), level[child]
        flow = np.concatenate((reach * self._failure[parent], reach * self._survival[parent], [1]))
        passing = np.zeros((decisions.variables, 2))
        block = np.arange(decisions.variables)
        while (skips := start < end).any():
            start, end, flow, child = start[skips], end[skips], flow[skips], child[skips]
            for side in (0, 1):
                carried = flow * self._value[child, side]
                total = np.bincount(start, carried * (start & 1), len(block))
                total += np.bincount(end - 1, carried * (end & 1), len(block))
                passing[:, side] += total[block]
            start, end, block = (start + 1) >> 1, end >> 1, block >> 1
        return passing

    def birnbaum(self, allowance: Allowance) -> Floats:
        decisions = self._decisions
        difference, size = self._differences(decisions.high[2:], decisions.low[2:])
        birnbaum, terms = self._by_level(self._reach[2:, None] * np.c_[difference, size]).T
        doubtful = np.abs(birnbaum) < _CANCELLATION * terms
        for level, nodes in decisions.layers:
            if doubtful[level]:
                pairs = decisions.high[nodes], decisions.low[nodes]
                birnbaum[level] = self._without_cancelling(*pairs, self._reach[nodes], allowance)
        return np.asarray(birnbaum)

    def _differences(self, first: Ints, second: Ints) -> tuple[Floats, Floats]:
        """P(first) − P(second), taken on the side whose terms are smaller, and their size."""
        (true_1, false_1), (true_2, false_2) = self._value[first].T, self._value[second].T
        true, false = true_1 + true_2, false_1 + false_2
        return np.where(true < false, true_1 - true_2, false_2 - false_1), np.minimum(true, false)

    def _without_cancelling(
        self, first: Ints, second: Ints, weight: Floats, allowance: Allowance
    ) -> float:
        """Σ weight · (P(first) − P(second)), following pairs down until they plainly differ."""
        decisions, total = self._decisions, 0.0
        while len(weight):
            allowance.spend(len(weight) + 100)
            difference, size = self._differences(first, second)
            plain = np.abs(difference) >= _CANCELLATION * size
            total += float((weight * difference)[plain].sum())
            close = ~plain & (first != second)
            first, second, weight = first[close], second[close], weight[close]
            level = np.minimum(decisions.level[first], decisions.level[second])
            keys = [
                np.where(decisions.level[first] == level, child[first], first) * len(decisions)
                + np.where(decisions.level[second] == level, child[second], second)
                for child in (decisions.high, decisions.low)
            ]
            pairs, index = np.unique(np.concatenate(keys), return_inverse=True)
            shares = weight * self._failure[level], weight * self._survival[level]
            weight = np.bincount(index, np.concatenate(shares)).astype(float)
            first, second = np.divmod(pairs, len(decisions))
        return total


def single_points(structure: Structure) -> tuple[str, ...]:
    """The events that bring the top event about with nothing else failed."""
    decisive = {len(structure.events) + len(structure.modules) - 1}
    for item, module in reversed(structure.numbered):
        if item in decisive and module.needed <= 1:
            decisive.update(module.inputs[_decisive_alone(module)].tolist())
    return tuple(name for item, name in enumerate(structure.events) if item in decisive)


def _decisive_alone(module: Module) -> list[int]:
    decisions = module.decisions
    if module.needed:
        return list(range(decisions.variables))
    sound = np.zeros((decisions.variables, 1))
    true_when_sound = decisions.chances(sound, sound + 1)[:, 0, 0] > 0
    levels, node = [], decisions.root
    while node > 1 and not true_when_sound[node]:
        if true_when_sound[decisions.high[node]]:
            levels.append(int(decisions.level[node]))
        node = int(decisions.low[node])
    return levels
