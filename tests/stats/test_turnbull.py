import numpy as np
import pytest
from scipy import stats
from scipy.optimize import isotonic_regression

from benchmarks.published import SANTOS_C
from benchmarks.simulated_lives import simulated_lives
from mxrules.stats.lives import Lives
from mxrules.stats.turnbull import greatest_gap, nth_youngest, turnbull, turnbulls
from mxrules.stats.weibull import Weibull
from tests.stats.oracle import awkward_lives


def share_failed(steps, ages):
    return np.r_[0, steps.probability][steps.right.searchsorted(ages, "right")]


def drawn(steps, ages):
    """As on a plot, where a step slopes across its interval."""
    heights = np.r_[0, steps.probability].repeat(2)[1:-1]
    return np.interp(ages, np.c_[steps.left, steps.right].ravel(), heights)


def test_exact_failures_and_suspensions_give_kaplan_meier():
    lives = simulated_lives(np.random.default_rng(1), Weibull(2, 50), 200, 80)
    ages, running = np.ceil(lives.lower), np.isinf(lives.upper)
    steps = turnbull(Lives.of(ages, np.where(running, np.inf, ages)))
    peer = stats.ecdf(stats.CensoredData.right_censored(ages, running)).cdf
    assert list(steps.left) == list(steps.right) == sorted(set(ages[~running]))
    assert steps.probability == pytest.approx(peer.evaluate(steps.right))


def test_a_life_is_at_risk_only_after_its_entry():
    steps = turnbull(Lives.of([10, 30, 20, 40], [10, None, 20, None], entry=[0, 0, 15, 10]))
    assert steps.probability == pytest.approx([1 / 2, 1 - 1 / 2 * 2 / 3])


@pytest.mark.parametrize("items", [60, 3000])
def test_one_look_an_item_gives_the_isotonic_regression(items):
    random = np.random.default_rng(2)
    looks = np.sort(random.uniform(1, 100, items))
    failed = random.weibull(2, items) * 60 < looks
    steps = turnbull(Lives.of(np.where(failed, 0, looks), np.where(failed, looks, np.inf)))
    assert share_failed(steps, looks) == pytest.approx(isotonic_regression(failed).x, abs=1e-4)


def test_no_added_hazard_anywhere_would_raise_the_likelihood():
    random = np.random.default_rng(3)
    samples = [awkward_lives(random, 12) for _ in range(400)]
    samples += [simulated_lives(random, Weibull(2, 50), 300, 50, 0.8, 0.3) for _ in range(10)]
    checked = 0
    for lives, steps in zip(samples, turnbulls(samples), strict=True):
        if not lives.failures or steps.probability[-1] > 1 - 1e-6:
            continue
        lower = np.minimum(lives.lower, np.nextafter(lives.upper, 0))
        failed, ages = np.isfinite(lives.upper), np.r_[lives.upper, lives.entry, steps.right]
        ages = ages[np.isfinite(ages), None]
        before, after = (1 - share_failed(steps, ends[failed]) for ends in (lower, lives.upper))
        within = (lower[failed] < ages) & (ages <= lives.upper[failed])
        gain = within @ (lives.count[failed] * after / (before - after))
        loss = ((lives.entry < ages) & (ages <= lower)) @ lives.count
        assert (gain <= loss * (1 + 1e-3)).all()
        assert gain[-len(steps.right) :] == pytest.approx(loss[-len(steps.right) :], rel=1e-3)
        checked += 1
    assert checked > 30


def test_very_many_overlapping_intervals_are_thinned_and_still_follow_the_truth():
    truth = Weibull(2, 50)
    steps = turnbull(simulated_lives(np.random.default_rng(6), truth, 30_000, 75, 0.5, 0.2))
    assert 100 < len(steps.right) <= 600
    assert greatest_gap(steps, truth, up_to=75) < 0.015


@pytest.mark.parametrize("looks", [(0.5, 0.2), (1, 0.3), (1, 0)])
def test_pooling_neither_raises_nor_lowers_the_curve_nor_widens_the_gap(looks):
    random, truth = np.random.default_rng(7), Weibull(2, 50)
    samples = [simulated_lives(random, truth, 400, 75, *looks) for _ in range(20)]
    pooled, exact = turnbulls(samples, 40), turnbulls(samples)
    assert all(len(steps.right) <= 40 for steps in pooled)
    assert any(list(a.right) != list(b.right) for a, b in zip(pooled, exact, strict=True))
    ages = np.arange(5, 75, 5)
    shifts = [drawn(a, ages) - drawn(b, ages) for a, b in zip(pooled, exact, strict=True)]
    assert abs(np.mean(shifts)) < 0.003
    gaps = [np.mean([greatest_gap(steps, truth, 60) for steps in way]) for way in (pooled, exact)]
    assert gaps[0] <= gaps[1]


def test_pooling_keeps_an_age_at_which_many_were_seen_sound():
    later = 10 + np.arange(1, 101.0)
    lives = Lives.of(
        np.r_[np.zeros(50), np.full(200, 10), later],
        np.r_[np.full(50, 10), np.full(200, np.inf), later + 2.5],
    )
    assert share_failed(turnbulls([lives], 10)[0], 10) == pytest.approx(50 / 350)


def test_pooled_steps_still_show_a_curve_that_fits_badly():
    random = np.random.default_rng(8)
    lives = simulated_lives(random, Weibull(4, 50), 600, 75, 0.5, 0.2)
    gaps = [greatest_gap(turnbulls([lives], most)[0], Weibull(1, 50), 60) for most in (40, 600)]
    assert gaps[0] == pytest.approx(gaps[1], abs=0.03)
    assert gaps[0] > 0.25


@pytest.mark.parametrize("most", [8, 600])
def test_steps_do_not_depend_on_the_batch(most):
    random = np.random.default_rng(4)
    samples = [simulated_lives(random, Weibull(2, 50), 40, 50, 1, 0.3) for _ in range(40)]
    for lives, steps in zip(samples, turnbulls(samples, most), strict=True):
        assert list(turnbulls([lives], most)[0].probability) == list(steps.probability)


@pytest.mark.parametrize("lives", [Lives.of([]), Lives.of([5], [None])])
def test_with_no_failure_there_are_no_steps_and_no_gap(lives):
    assert turnbull(lives).probability.size == 0
    assert greatest_gap(turnbull(lives), Weibull(1, 1)) is None


def test_for_complete_data_the_gap_is_kolmogorovs_distance():
    peer = stats.kstest(SANTOS_C.lower, stats.weibull_min(0.97, scale=3974).cdf).statistic
    assert greatest_gap(turnbull(SANTOS_C), Weibull(0.97, 3974)) == pytest.approx(peer)


def test_the_gap_of_truncated_lives_is_taken_from_the_first_entry():
    truth = Weibull(2, 100)
    ages = 100 * np.sqrt(1 + np.random.default_rng(5).exponential(size=2000))
    assert greatest_gap(turnbull(Lives.of(ages, entry=100)), truth) < 0.04


def test_the_gap_can_leave_out_one_early_look_that_was_clean():
    lives = Lives.of([90, 100, 0], [None, None, 100], [1, 50, 50])
    steps, truth = turnbull(lives), Weibull(1, 100 / np.log(2))
    assert (nth_youngest(lives, 1), nth_youngest(lives, 5)) == (90, 100)
    assert greatest_gap(steps, truth, since=100) < 0.01 < 0.4 < greatest_gap(steps, truth)


def test_the_gap_can_leave_out_a_thin_tail():
    steps = turnbull(Lives.of([10, 20], [None, 20], [1000, 1]))
    assert (
        greatest_gap(steps, Weibull(1, 1e4), up_to=10) < 0.01 < greatest_gap(steps, Weibull(1, 1e4))
    )
