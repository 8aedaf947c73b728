"""A decision diagram as arrays, worked one variable's layer at a time."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from mxrules.systems.lives import Floats

Ints = NDArray[np.int64]
FALSE, TRUE = 0, 1


@dataclass(frozen=True, eq=False)
class Decisions:
    """Nodes 0 and 1 are the terminals; the rest follow from the last variable to the first.

    It holds a Boolean function (a BDD) or a family of sets (a ZDD), as its maker says.
    """

    variables: int
    level: Ints
    """The variable that each node tests; `variables` for a terminal."""
    high: Ints
    low: Ints
    roots: tuple[int, ...]

    def __len__(self) -> int:
        return len(self.level)

    @property
    def root(self) -> int:
        return self.roots[0]

    @cached_property
    def layers(self) -> list[tuple[int, slice]]:
        """Each variable with its nodes, from the bottom up."""
        return [(level, slice(a + 2, b + 2)) for level, a, b in _runs(self.level[2:])]

    def inner_nodes(self) -> Iterator[tuple[int, int, int]]:
        """The level, high and low child of nodes 2, 3 and so on."""
        for level, nodes in self.layers:
            for high, low in zip(self.high[nodes].tolist(), self.low[nodes].tolist(), strict=True):
                yield level, high, low

    def chances(self, failure: Floats, survival: Floats) -> Floats:
        """The chance that each node is true and that it is false: shape (nodes, 2, cases).

        The arguments have a row a variable and a column a case. Nothing is subtracted.
        """
        value = np.empty((len(self), 2, failure.shape[1]))
        value[:2] = [[[0.0], [1.0]], [[1.0], [0.0]]]
        for level, nodes in self.layers:
            high, low = value.take(self.high[nodes], 0), value.take(self.low[nodes], 0)
            value[nodes] = failure[level] * high + survival[level] * low
        return value

    def dual(self) -> "Decisions":
        """The function "works", of variables that say "works"."""

        def negated(nodes: Ints) -> Ints:
            return np.where(nodes > TRUE, nodes, TRUE - nodes)

        roots = tuple(negated(np.array(self.roots)).tolist())
        return Decisions(self.variables, self.level, negated(self.low), negated(self.high), roots)


def _runs(values: Ints) -> Iterator[tuple[int, int, int]]:
    """The value, start and end of each run of equal values."""
    starts = np.flatnonzero(np.diff(values, prepend=-1)).tolist()
    return zip(values[starts].tolist(), starts, [*starts[1:], len(values)], strict=False)


def renumbered(raw: Decisions, *, reduce: bool = False) -> Decisions:
    """Nodes given in any order, put in the one order that depends on the function alone.

    Equal nodes are merged; with `reduce`, so is a test whose two answers agree.
    """
    size = len(raw)
    order = np.argsort(-raw.level[2:], kind="stable") + 2
    new = np.arange(size)
    levels, keys, count = [np.full(2, raw.variables)], [np.array([0, size + 1])], 2
    for level, start, end in _runs(raw.level[order]):
        nodes = order[start:end]
        high, low = new[raw.high[nodes]], new[raw.low[nodes]]
        if reduce:
            new[nodes] = low
            matters = high != low
            nodes, high, low = nodes[matters], high[matters], low[matters]
        distinct, index = np.unique(high * size + low, return_inverse=True)
        new[nodes] = count + index
        count += len(distinct)
        keys.append(distinct)
        levels.append(np.full(len(distinct), level))
    high, low = np.divmod(np.concatenate(keys), size)
    roots = tuple(new[list(raw.roots)].tolist())
    return Decisions(raw.variables, np.concatenate(levels), high, low, roots)


@lru_cache(maxsize=64)
def vote(needed: int, variables: int) -> Decisions:
    """At least `needed` of the variables. Read as a ZDD, it is all the sets of that size."""
    spare = variables - needed
    true, false = np.divmod(np.arange(needed * (spare + 1)), spare + 1)
    order = np.argsort(-(true + false), kind="stable")
    true, false = true[order], false[order]
    node = np.full((needed + 1, spare + 2), FALSE)
    node[needed] = TRUE
    node[true, false] = np.arange(len(order)) + 2
    return Decisions(
        variables,
        np.concatenate(([variables, variables], true + false)),
        np.concatenate(([FALSE, TRUE], node[true + 1, false])),
        np.concatenate(([FALSE, TRUE], node[true, false + 1])),
        (int(node[0, 0]),),
    )
