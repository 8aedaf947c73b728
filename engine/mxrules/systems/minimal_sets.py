"""Counts minimal sets without listing them, and lists the most probable."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count
from typing import Any

import numpy as np

from mxrules.systems.decision import TRUE
from mxrules.systems.families import Families
from mxrules.systems.lives import Floats

MAX_LISTED_NAMES = 100_000
"""A list stops early once its sets hold this many names between them."""
_IMPOSSIBLE = 1000.0  # more than −log of the least float
_PER_EVENT = 1e-12  # of equally probable sets, the smaller comes first

Chain = tuple[Any, "Chain"] | None
"""A list that shares its tail with the lists it was made from."""


@dataclass(frozen=True)
class MinimalSet:
    events: tuple[str, ...]
    probability: float | None
    """That all of a cut set have failed, or all of a tie set work. None without lives."""


@dataclass(frozen=True)
class MinimalSets:
    count: int
    """Exactly how many there are. It can have thousands of digits."""
    listed: tuple[MinimalSet, ...]
    """The most probable first; without probabilities, the smallest first."""


def minimal_sets(families: Families, chances: Floats | None, limit: int) -> MinimalSets:
    """`chances` holds, for each event, the probability of its being in the state that counts."""
    events = families.rising.events
    if chances is None:
        costs = np.ones(len(events))
    else:
        with np.errstate(divide="ignore"):
            costs = np.minimum(-np.log(chances), _IMPOSSIBLE) + _PER_EVENT
    listed, names = [], 0
    for _, items in zip(range(limit), _Search(families, costs), strict=False):
        product = None if chances is None else math.prod(sorted(chances[items].tolist()))
        listed.append(MinimalSet(tuple(sorted(events[item] for item in items)), product))
        names += len(items)
        if names >= MAX_LISTED_NAMES:
            break
    listed.sort(key=lambda found: (-(found.probability or 0), len(found.events), found.events))
    return MinimalSets(_count(families), tuple(listed))


def _count(families: Families) -> int:
    ways = [1] * len(families.rising.events)
    for module, sets in zip(families.rising.modules, families.sets, strict=True):
        below = np.zeros(len(sets), object)
        below[TRUE] = 1
        for level, nodes in sets.layers:
            with_it = below[sets.high[nodes]] * ways[module.inputs[level]]
            below[nodes] = with_it + below[sets.low[nodes]]
        ways.append(below[sets.root])
    return ways[-1]


class _Search:
    """Yields the sets, cheapest first. Each is the best way on from a turning not taken before."""

    def __init__(self, families: Families, costs: Floats) -> None:
        self._events = len(costs)
        self._modules, self._sets = families.rising.modules, families.sets
        self._cost: list[float] = costs.tolist()
        """For each item, the cost of its cheapest set."""
        self._best: list[Floats] = []
        """For each module and node, the cost of the cheapest way to finish a set."""
        for module, sets in zip(self._modules, self._sets, strict=True):
            best = np.full(len(sets), math.inf)
            best[TRUE] = 0.0
            for level, nodes in sets.layers:
                with_it = best[sets.high[nodes]] + self._cost[module.inputs[level]]
                best[nodes] = np.minimum(with_it, best[sets.low[nodes]])
            self._best.append(best)
            self._cost.append(float(best[sets.root]))
        self._turnings: list[tuple[float, int, Chain, Chain]] = []
        self._arrival = count()

    def __iter__(self) -> Iterator[list[int]]:
        self._keep(self._cost[-1], None, ((len(self._sets) - 1, self._sets[-1].root), None))
        while self._turnings:
            cost, _, chosen, pending = heappop(self._turnings)
            while pending:
                chosen, pending = self._step(cost, chosen, *pending)
            items = []
            while chosen:
                item, chosen = chosen
                items.append(item)
            yield items

    def _keep(self, cost: float, chosen: Chain, pending: Chain) -> None:
        if cost < math.inf:
            heappush(self._turnings, (cost, next(self._arrival), chosen, pending))

    def _step(
        self, cost: float, chosen: Chain, place: tuple[int, int], pending: Chain
    ) -> tuple[Chain, Chain]:
        """Take the cheaper branch at one node, and keep the other for later."""
        module, node = place
        if node == TRUE:
            return chosen, pending
        sets, best = self._sets[module], self._best[module]
        item = self._modules[module].inputs.item(sets.level.item(node))
        high, low = sets.high.item(node), sets.low.item(node)
        left_out: tuple[Chain, Chain] = chosen, ((module, low), pending)
        onward: Chain = (module, high), pending
        if item < self._events:
            taken: tuple[Chain, Chain] = (item, chosen), onward
        else:
            inner = item - self._events
            taken = chosen, ((inner, self._sets[inner].root), onward)
        extra = best.item(low) - (best.item(high) + self._cost[item])
        self._keep(cost + abs(extra), *(left_out if extra >= 0 else taken))
        return taken if extra >= 0 else left_out
