"""The decision diagram of a mesh, a block diagram that is not series and parallel.

Blocks are decided one at a time. A failed one is removed; a working one is bypassed, by joining
what led into it to what it led to. All that the past leaves behind is then the edges among the
undecided blocks on the frontier, and pasts that leave the same edges share a node.
"""

from collections import defaultdict
from heapq import heappop, heappush
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mxrules.systems.budget import Allowance, TooLarge
from mxrules.systems.decision import FALSE, TRUE, Decisions, Ints, renumbered
from mxrules.systems.system import IN, OUT, BlockDiagram
from mxrules.wording.phrases import Phrase

MAX_FRONTIER = 62

States = NDArray[np.unsignedinteger[Any]]
"""A row a state, a column a slot, and in each a bit for every slot that it leads to.

Slot 0 is `in` as a column and `out` as a bit.
"""
Adjacent = dict[str, list[str]]


def mesh_decisions(mesh: BlockDiagram, allowance: Allowance) -> tuple[Decisions, list[str]]:
    """The function "no path is left", and the block that each of its variables stands for."""
    adjacent: Adjacent = defaultdict(list)
    for tail, head in mesh.edges:
        if tail != IN and head != OUT:
            adjacent[tail].append(head)
            adjacent[head].append(tail)
    starts = [head for tail, head in mesh.edges if tail == IN]
    orders = [_breadth_first(mesh), _narrowest_first(starts, adjacent), list(mesh.inputs)]
    order = min(orders, key=lambda order: sum(3**width for width in _widths(order, adjacent)))
    width = max(_widths(order, adjacent))
    if width > MAX_FRONTIER:
        raise TooLarge(Phrase("systems.reasons.mesh", most=MAX_FRONTIER))
    return _sweep(_Frontier(mesh, adjacent, width), order, allowance), order


def _breadth_first(mesh: BlockDiagram) -> list[str]:
    import networkx as nx

    return [head for _, head in nx.bfs_edges(mesh.graph, IN) if head != OUT]


def _narrowest_first(starts: list[str], adjacent: Adjacent) -> list[str]:
    """Always take the frontier block that brings the fewest new ones to the frontier."""
    done: dict[str, None] = {}
    arrival: dict[str, int] = {}
    unmet = {block: len(adjacent[block]) for block in (*starts, *adjacent)}
    queue: list[tuple[int, int, str]] = []

    def meet(block: str) -> None:
        if block not in arrival:
            arrival[block] = len(arrival)
            for other in adjacent[block]:
                unmet[other] -= 1
            for other in (block, *adjacent[block]):
                if other in arrival:
                    heappush(queue, (unmet[other], arrival[other], other))

    for start in starts:
        meet(start)
        while queue:
            block = heappop(queue)[2]
            if block not in done:
                done[block] = None
                for other in adjacent[block]:
                    meet(other)
    return list(done)


def _widths(order: list[str], adjacent: Adjacent) -> list[int]:
    met: set[str] = set()
    widths = []
    for decided, block in enumerate(order):
        met.update((block, *adjacent[block]))
        widths.append(min(len(met) - decided, MAX_FRONTIER + 1))
    return widths


class _Frontier:
    """Lends slots to the blocks on the frontier, and moves the states past one block."""

    def __init__(self, mesh: BlockDiagram, adjacent: Adjacent, width: int) -> None:
        self._graph, self._adjacent = mesh.graph, adjacent
        self._slot = {IN: 0, OUT: 0}
        self._free = list(range(width, 0, -1))
        self._met: set[str] = set()
        self._starts_unmet = len(self._graph.succ[IN])
        bits = np.min_scalar_type(2 ** (width + 1) - 1)
        per_word = 8 // bits.itemsize
        self.start: States = np.zeros((1, -(-(width + 1) // per_word) * per_word), bits)

    def decide(self, block: str, states: States) -> States:
        """The states with `block` failed, followed by the states with it working."""
        for other in (block, *self._adjacent[block]):
            if other not in self._met:
                states = states | self._admit(other)
        slot = self._slot.pop(block)
        self._free.append(slot)
        bypassed = states | (states >> slot & 1) * states[:, slot, None]
        after: States = np.concatenate((states, bypassed))
        after[:, slot] = 0
        after &= ~after.dtype.type(1 << slot)
        # Forget what can't matter, so that more states are alike: a loop, another way to a block
        # that `in` leads to, and another way from a block that leads to `out`.
        slots = np.arange(1, len(self._slot) + len(self._free) - 1, dtype=after.dtype)
        blocks = after[:, 1 : len(slots) + 1]
        blocks &= ~(after[:, :1] | 1 << slots) | 1
        blocks[blocks & 1 == 1] = 1
        return after

    def outcomes(self, states: States) -> Ints:
        """TRUE where no path can be left, FALSE where one is complete, else -1."""
        cut = (states[:, 0] == 0) & (self._starts_unmet == 0)
        return np.where(states[:, 0] & 1, FALSE, np.where(cut, TRUE, -1))

    def _admit(self, block: str) -> States:
        """Give `block` a slot, and return its edges to and from the others that have one."""
        slot = self._slot[block] = self._free.pop()
        self._met.add(block)
        self._starts_unmet -= IN in self._graph.pred[block]
        edges = [0] * self.start.shape[1]
        for head in self._graph.succ[block]:
            if head in self._slot:
                edges[slot] |= 1 << self._slot[head]
        for tail in self._graph.pred[block]:
            if tail in self._slot:
                edges[self._slot[tail]] |= 1 << slot
        return np.array(edges, self.start.dtype)


def _sweep(frontier: _Frontier, order: list[str], allowance: Allowance) -> Decisions:
    terminals = np.array([FALSE, TRUE])
    levels, highs, lows = [np.full(2, len(order))], [terminals], [terminals]
    states, count = frontier.start, 2
    for level, block in enumerate(order):
        size = len(states)
        allowance.spend(states.nbytes // 4)
        count += size
        after = frontier.decide(block, states)
        child = frontier.outcomes(after)
        undecided = child < 0
        states, index = _distinct(after[undecided])
        child[undecided] = count + index
        levels.append(np.full(size, level))
        highs.append(child[:size])
        lows.append(child[size:])
    level_of, high, low = map(np.concatenate, (levels, highs, lows))
    return renumbered(Decisions(len(order), level_of, high, low, (2,)), reduce=True)


def _distinct(states: States) -> tuple[States, Ints]:
    """As `np.unique(axis=0)`, which is ten times slower."""
    words = states.view(np.uint64)
    order = np.lexsort(words.T)
    is_new = np.ones(len(order), bool)
    is_new[1:] = np.diff(words[order], axis=0).any(axis=1)
    index = np.empty(len(order), np.int64)
    index[order] = np.cumsum(is_new) - 1
    return states[order[is_new]], index
