"""The most likely hazard in each of a run of cells, given failures that span several.

With hazard λ in each cell, N lives known to have come through it, and Λ the sum of λ over the
cells in which a failure may lie,

    L = Σ_failures ln(1 − exp(−Λ)) − Σ_cells N·λ

is concave, truncation or not. A primal-dual interior-point method finds its maximum over λ ≥ 0 in
some 15 steps, where Turnbull's self-consistency iteration can take thousands.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mxrules.stats.batch import Rows
from mxrules.stats.lives import Floats
from mxrules.stats.roots import Flags, Indices

_MOST_STEPS = 100
"""Only counts millions apart need so many. The last step then stands, as steps only describe."""
_TOLERANCE = 1e-10
_MOST_DENSE_CELLS = 96
"""From 100 rows OpenBLAS starts threads, which on a busy machine cost six times the work."""
_MOST_MATRIX_ENTRIES = 200_000
_SIZE_STEP = 4


@dataclass(frozen=True, eq=False)
class Cells:
    survivors: Floats
    """By cell."""
    first: Indices
    after: Indices
    count: Floats
    """By failure: `count` of them lie in the cells from `first` up to but not including `after`."""

    @property
    def overlap(self) -> bool:
        """Whether any failure spans several cells. If none does, each cell stands alone."""
        return bool((self.after - self.first > 1).any())


def best_hazards(samples: Sequence[Cells]) -> list[Floats]:
    hazards: list[Floats] = []
    alike: dict[int, list[tuple[int, Cells]]] = defaultdict(list)
    for index, cells in enumerate(samples):
        size = len(cells.survivors)
        hazards.append(np.full(size, np.inf))
        if not size:
            continue
        cells = _without_certain(cells)
        if cells.overlap:
            cells = _padded(cells)
            alike[len(cells.survivors)].append((index, cells))
        else:
            failures = np.bincount(cells.first, cells.count, len(cells.survivors))
            hazards[index][samples[index].survivors > 0] = np.log1p(failures / cells.survivors)
    for size, members in alike.items():
        stride = 1 if size > _MOST_DENSE_CELLS else _MOST_MATRIX_ENTRIES // size**2
        for at in range(0, len(members), stride):
            indices, group = zip(*members[at : at + stride], strict=True)
            for index, hazard in zip(indices, _maximise(_Group.of(group)), strict=True):
                (uncertain,) = samples[index].survivors.nonzero()
                hazards[index][uncertain] = hazard[: len(uncertain)]
    return hazards


def _padded(cells: Cells) -> Cells:
    """Cells with no failure are added at the end, so that more samples are solved together."""
    extra = np.ones(-len(cells.survivors) % _SIZE_STEP)
    return Cells(np.concatenate([cells.survivors, extra]), cells.first, cells.after, cells.count)


def _without_certain(cells: Cells) -> Cells:
    """A cell that nothing came through has infinite hazard, and explains every failure over it."""
    if cells.survivors.all():
        return cells
    kept = cells.survivors > 0
    renumbered = np.concatenate([[0], kept.cumsum()])
    first, after = renumbered[cells.first], renumbered[cells.after]
    unexplained = after - first == cells.after - cells.first
    return Cells(
        cells.survivors[kept], first[unexplained], after[unexplained], cells.count[unexplained]
    )


@dataclass(frozen=True, eq=False)
class _Group:
    """Samples with the same number of cells. Values by cell have a row a sample."""

    survivors: Floats
    failures: Rows
    count: Floats
    owner: Indices
    first: Indices
    after: Indices

    @classmethod
    def of(cls, samples: Sequence[Cells]) -> "_Group":
        survivors, first, after, count = zip(*(vars(one).values() for one in samples), strict=True)
        rows = Rows(np.array([len(part) for part in count], dtype=np.intp))
        owner = np.arange(len(samples)).repeat(rows.sizes)
        ends = np.concatenate(first), np.concatenate(after)
        return cls(np.array(survivors), rows, np.concatenate(count), owner, *ends)

    def over_failures(self, by_cell: Floats) -> Floats:
        """For each failure, the sum over its cells."""
        totals = np.zeros((len(by_cell), by_cell.shape[1] + 1))
        by_cell.cumsum(axis=1, out=totals[:, 1:])
        first, after = self._ends
        return totals.take(after) - totals.take(first)

    def chances(self, hazard: Floats) -> Floats:
        """1 − exp(−Λ) for each failure. Rounding must not take Λ below its first term."""
        least = hazard.take(self._ends[0] - self.owner)
        return -np.expm1(-np.maximum(self.over_failures(hazard), least))

    def over_cells(self, by_failure: Floats) -> Floats:
        """For each cell, the sum over the failures that may lie in it."""
        samples, size = self.survivors.shape
        first, after = (np.bincount(at, by_failure, samples * (size + 1)) for at in self._ends)
        return (first - after).reshape(samples, size + 1).cumsum(axis=1, dtype=np.float64)[:, :-1]

    def solve(self, by_failure: Floats, diagonal: Floats, target: Floats, wanted: Flags) -> Floats:
        """Solve Newton's equations, whose matrix sums `by_failure` over each pair of its cells.

        They are solved in cumulative hazards, where a failure or a cell ties only its two ends.
        A sample that is not `wanted` may get no step.
        """
        samples, size = self.survivors.shape
        ties = np.concatenate([by_failure, diagonal.ravel()])
        firm = ties * (1 + 1e-14)  # a dominant diagonal, so rounding can't make it singular
        entries = np.concatenate([firm, firm, -ties, -ties])
        loads = -np.diff(target, append=0)
        if size > _MOST_DENSE_CELLS:
            from scipy.sparse import csc_array
            from scipy.sparse.linalg import spsolve

            sparse = csc_array((entries, np.divmod(self._places, size + 1)))[1:, 1:]
            totals = np.array([spsolve(sparse, loads[0], permc_spec="MMD_AT_PLUS_A")])
        else:
            dense = np.bincount(self._places, entries).reshape(samples, size + 1, size + 1)
            rows, totals = slice(None) if wanted.all() else wanted, np.zeros((samples, size))
            totals[rows] = np.linalg.solve(dense[rows, 1:, 1:], loads[rows, :, None])[:, :, 0]
        return np.diff(totals, prepend=0)

    @cached_property
    def _ends(self) -> tuple[Indices, Indices]:
        """Of each failure, among the edges of all the samples' cells."""
        row = self.owner * (self.survivors.shape[1] + 1)
        return row + self.first, row + self.after

    @cached_property
    def _places(self) -> Indices:
        """Where the four entries of each tie go, in the samples' matrices laid end to end."""
        samples, size = self.survivors.shape
        owner, cell = np.divmod(np.arange(samples * size), size)
        matrix = np.concatenate([self.owner, owner]) * (size + 1)
        first, after = np.concatenate([self.first, cell]), np.concatenate([self.after, cell + 1])
        corners = (first, first), (after, after), (first, after), (after, first)
        return np.concatenate([(matrix + row) * (size + 1) + column for row, column in corners])


def _maximise(group: _Group) -> Floats:
    """`slack` is the multiplier of λ ≥ 0, and `pull` stands for count/(1 − exp(−Λ))."""
    survivors, count = group.survivors, group.count
    shares = group.over_cells(count / (group.after - group.first))
    shares = np.maximum(shares, group.failures.total(count, np.minimum)[:, None] / 10)
    hazard = guess = np.log1p(shares / survivors)
    slack, pull = survivors, count / group.chances(hazard)
    # Each cell's barrier is on its own scale, since one may have a million times another's lives.
    scale = guess * survivors
    for _ in range(_MOST_STEPS):
        chance = group.chances(hazard)
        slope = group.over_cells(count / chance - count) - survivors
        gap = (hazard * slack / scale).mean(axis=1)
        imbalance = (np.abs(slope + slack) / survivors).max(axis=1)
        if not (unsolved := np.maximum(gap, imbalance / 1000) > _TOLERANCE).any():
            break
        barrier = (np.clip(imbalance, 0.02, 0.2) * np.maximum(gap, _TOLERANCE))[:, None] * scale
        bend = pull * (1 - chance) / chance
        diagonal = slack / hazard + 1e-12 * survivors
        step = group.solve(bend, diagonal, slope + barrier / hazard, unsolved)
        slack_step = (barrier - slack * step) / hazard - slack
        pull_step = count / chance - pull - bend * group.over_failures(step)
        # Stay inside the bounds, and near enough for Newton's model of an exponential to hold.
        shrink = np.max([-step / hazard, -slack_step / slack, np.abs(step) / 2], axis=(0, 2))
        shrink = np.maximum(shrink, group.failures.total(-pull_step / pull, np.maximum))
        length = unsolved / np.maximum(shrink / 0.99, 1)
        hazard = hazard + length[:, None] * step
        slack = slack + length[:, None] * slack_step
        pull = pull + length[group.owner] * pull_step
    # At the maximum either the hazard or its slack is 0; the barrier leaves a trace of each.
    return np.where(hazard / guess > 1e-3 * slack / survivors, hazard, 0)
