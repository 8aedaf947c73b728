"""The growth limit, the slices' gate, clusters, and the bound at present ages."""

import numpy as np
import pytest
from scipy.optimize import brentq

from mxrules import Lives, analyse_lives
from mxrules.stats.confidence import matched_drop
from mxrules.stats.present_ages import Question, next_intervals
from mxrules.stats.rates import Growth, chance_of_as_many, clusters

FEW = (2, 800_000), (22, 720_000), 4000
LAI = (4, 1_596_440), (12, 1_984_000), 8000


@pytest.mark.parametrize(
    ("counts", "p", "logged", "longest"),
    [
        (((0, 1e6), (0, 1e6), 4000), 0.2, 1, 74_487),
        (FEW, 0.2, 1, 8393),
        (FEW, 0.1, 1, 5693),
        (FEW, 0.2, 0.7, 6859),
        (LAI, 0.2, 1, 26_090),
        (LAI, 0.1, 1, 14_071),
    ],
)
def test_the_growth_limit(counts, p, logged, longest):
    worst = Growth.bounded(*counts, 0.95, logged)
    assert worst.longest(p) == pytest.approx(longest, abs=0.5)
    assert worst.chance(worst.longest(p)) == pytest.approx(p)


@pytest.mark.parametrize(
    ("counts", "interval", "bound"),
    [(FEW, 8000, 0.1862), (LAI, 16_000, 0.1169), (LAI, 20_800, 0.1574)],
)
def test_the_bound_on_the_chance(counts, interval, bound):
    assert Growth.bounded(*counts, 0.95).chance(interval) == pytest.approx(bound, abs=5e-5)


def test_no_time_supports_no_interval():
    assert Growth.bounded((0, 0), (0, 0), 0, 0.95).longest(0.2) == 0
    assert Growth.bounded((0, 1e6), (0, 0), 4000, 0.95).longest(0.2) == 4000


def test_the_chance_of_a_slice_as_bad():
    chances = [chance_of_as_many(faults, 10, 0.2) for faults in (6, 3, 0)]
    assert chances == pytest.approx([0.00637, 0.3222, 1], abs=5e-6)


def test_faults_spread_by_chance_are_seldom_called_a_cluster():
    random = np.random.default_rng(1)
    time = np.tile(random.uniform(1, 6, 40), (4000, 1))
    chances, _ = clusters([random.poisson(time / 4).astype(float)], time, [np.arange(40)])
    assert (chances < 0.05).mean() < 0.05


def test_a_group_explains_a_cluster():
    faults, time = np.array([[0.0] * 55 + [5.0] * 5]), np.ones((1, 60))
    chances, tails = clusters([faults], time, [np.arange(60)])
    assert (chances[0] < 1e-15, tails) == (True, [[55, 56, 57, 58, 59]])
    assert clusters([faults], time, [np.arange(55), np.arange(55, 60)])[0] == [1]


def next_interval(lives, ages):
    (analysis,) = analyse_lives([lives], [[]], 0.95, (0.5, 6), bands=True)
    return next_intervals([Question(analysis, ages, 0.2)])[0]


def test_the_next_interval_at_present_ages():
    failed = [9000, 15_000, 21_000]
    lives = Lives.of([*failed, 10_000, 20_000], [*failed, None, None], [1, 1, 1, 10, 10])
    found = next_interval(lives, np.repeat([10_000.0, 20_000.0], 10))
    assert found.lower == pytest.approx(2205, abs=0.5)
    assert found.estimate == pytest.approx(6194, rel=5e-4)
    assert found.greatest_chance(found.lower) == pytest.approx(0.2, rel=1e-4)


@pytest.mark.parametrize("seed", range(6))
def test_the_worst_and_best_curves_are_those_of_a_search_of_the_whole_region(seed):
    random = np.random.default_rng(seed)
    ages, lives = random.uniform(0.2, 1.2, 30), random.weibull(2, 30) * 1.3
    failed, ends = lives < ages, np.minimum(lives, ages)
    running = np.where(failed, ages - lives, ages)
    found = next_interval(Lives.of(ends, np.where(failed, ends, np.inf)), running)

    beta, scale = np.meshgrid(np.geomspace(0.5, 6, 500), np.geomspace(0.02, 20, 1500))
    powers = (ends ** beta[0, :, None]).sum(axis=1)
    loglik = failed.sum() * np.log(beta * scale) + beta * np.log(ends[failed]).sum()
    loglik -= scale * powers

    def excess(interval, side):
        inside = loglik >= loglik.max() - matched_drop(failed.sum(), 0.95, side)
        # At one shape the risk rises with the scale, so only the outermost scale can be extreme.
        outermost = side * np.where(inside, side * scale, -np.inf).max(axis=0)
        b, s = (each[inside.any(axis=0), None] for each in (beta[0], outermost))
        risks = -np.expm1(-s * ((running + interval) ** b - running**b)).mean(axis=1)
        return side * (side * risks).max() - 0.2

    searched = [brentq(excess, 1e-3, 20, args=(side,), xtol=1e-5) for side in (1, -1)]
    assert [found.lower, found.upper] == pytest.approx(searched, rel=2e-3)
