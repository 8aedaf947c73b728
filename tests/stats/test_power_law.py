import csv
import json

import numpy as np
import pytest

from mxrules.stats.bounds import LifeBounds, analyse_lives
from mxrules.stats.likelihood_fit import FitStatus
from mxrules.stats.lives import Lives
from mxrules.stats.power_law import BadHistories, Histories, fit_power_law
from mxrules.stats.trend_tests import cramer_von_mises, laplace

SHAPES = (0.5, 6)


def simulated(random, beta, units, each, late=0.0):
    """Units that expect `each` failures by age 1,000, a share `late` first seen in mid-life."""
    end = random.uniform(400, 1000, units)
    start = end * random.random(units) * (random.random(units) < late)
    low, high = (start / 1000) ** beta, (end / 1000) ** beta
    owner = np.arange(units).repeat(random.poisson(each * (high - low)))
    times = 1000 * random.uniform(low[owner], high[owner]) ** (1 / beta)
    unit = np.r_[owner, np.arange(units)]
    event = np.arange(len(unit)) < len(owner)
    return Histories.of(unit, np.r_[times, end], event, start[unit])


def as_lives(histories):
    """The same likelihood: each failure is a life entered at that very age."""
    times = histories.times
    return Lives.of(
        np.r_[times, histories.end],
        np.r_[times, np.full(len(histories.end), np.inf)],
        entry=np.r_[times, histories.start],
    )


def test_all_reference_data_agrees(reference):
    expected = json.loads((reference / "recurrent" / "expected.json").read_text())
    assert expected
    for name, right in expected.items():
        _, *rows = csv.reader((reference / "recurrent" / f"{name}.csv").read_text().splitlines())
        fit = fit_power_law(Histories.of(*zip(*rows, strict=True)), 0.95)
        found = [fit.beta, fit.lambda_, fit.loglik, fit.failures]
        assert found == pytest.approx(
            [right[key] for key in ("beta", "lambda", "loglik", "failures")]
        )


def test_one_unit_has_the_closed_form():
    fit = fit_power_law(Histories.of("A", [10, 40, 90, 100], [1, 1, 1, 0]), 0.95)
    assert fit.beta == pytest.approx(3 / np.log(100**3 / (10 * 40 * 90)))
    assert fit.expected([0, 100]) == pytest.approx([0, 3])
    assert fit.laplace.statistic == pytest.approx((140 - 150) / (100 * np.sqrt(3 / 12)))


def test_the_failure_that_ends_a_history_is_left_out_of_the_tests():
    ended = Histories.of("A", [10, 40, 90, 100], [1, 1, 1, 0])
    failed = Histories.of("A", [10, 40, 90, 100], 1)
    assert laplace(failed) == laplace(ended)
    assert cramer_von_mises(failed) == cramer_von_mises(ended)


def test_the_mean_cumulative_function_counts_only_units_being_watched():
    histories = Histories.of(
        list("AAABBC"), [10, 30, 35, 30, 50, 20], [1, 1, 0, 1, 1, 0], [0, 0, 0, 25, None, 0]
    )
    ages, mean = histories.mean_cumulative()
    assert (list(ages), list(mean)) == ([10, 30, 50], [0.5, 1.5, 2.5])


def test_the_bounds_agree_with_those_of_the_same_likelihood_as_lives():
    random = np.random.default_rng(1)
    fleets = [
        simulated(random, random.uniform(0.4, 7), 6, random.choice([0.3, 3, 30]), late=0.5)
        for _ in range(80)
    ]
    assert {0, 1} < {fleet.failures for fleet in fleets}
    peers = analyse_lives([as_lives(fleet) for fleet in fleets], [[0.1]] * 80, 0.95, SHAPES)
    for fleet, peer in zip(fleets, peers, strict=True):
        assert vars(fit_power_law(fleet, 0.95, SHAPES).age(-np.log(0.9))) == pytest.approx(
            vars(peer.life[0.1])
        )
        fit = fit_power_law(fleet, 0.95)
        assert [fit.beta_lower, fit.beta_upper] == pytest.approx([peer.beta_lower, peer.beta_upper])


def test_with_no_failure_the_supported_age_is_the_poisson_bound_at_the_worst_shape():
    histories = Histories.of(range(30), np.full(30, 1000), 0)
    assert fit_power_law(histories, 0.95).status is FitStatus.NO_FAILURES
    for expected, beta in ((0.001, 0.5), (2, 6)):
        age = 1000 * (30 * expected / -np.log(0.05)) ** (1 / beta)
        assert fit_power_law(histories, 0.95, SHAPES).age(expected) == LifeBounds(
            None, pytest.approx(age), None
        )


def test_the_band_passes_through_the_supported_age():
    histories = simulated(np.random.default_rng(2), 2, 10, 3)
    age = fit_power_law(histories, 0.95, SHAPES).age(0.5)
    least, greatest = fit_power_law(histories, 0.95, SHAPES).band([age.upper, age.lower])
    assert [least[0], greatest[1]] == pytest.approx([0.5, 0.5], rel=1e-3)


@pytest.mark.parametrize(
    ("histories", "status"),
    [
        (Histories.of([], [], []), FitStatus.NO_DATA),
        (Histories.of("A", [50], 1), FitStatus.UNBOUNDED),
        (Histories.of("A", [101, 102, 9000], [1, 1, 0], 100), FitStatus.NO_AGEING),
    ],
)
def test_histories_with_no_estimate_say_why(histories, status):
    fit = fit_power_law(histories, 0.95)
    assert (fit.status, fit.beta, fit.lambda_) == (status, None, None)
    assert fit.reason
    assert fit_power_law(histories, 0.95, SHAPES).age(1).estimate is None


def test_every_bad_row_is_named():
    rows = [
        ("A", 10, 1, 0), ("A", 20, 0, 0), ("A", 30, 1, 0), ("A", 40, 0, 0), ("B", -1, 1, 0),
        ("C", 0, 1, 0), ("D", 5, 2, 0), ("E", 5, 1, 9), ("F", 7, 1, 1), ("F", 8, 0, 2),
        ("G", np.nan, 1, 0),
    ]  # fmt: skip
    with pytest.raises(BadHistories, match="row 3: the failure is after the end") as raised:
        Histories.of(*zip(*rows, strict=True))
    assert [index for index, _ in raised.value.rows] == [2, 3, 4, 5, 6, 7, 8, 10]


@pytest.mark.parametrize(("test", "beta"), [(laplace, 1), (cramer_von_mises, 2.5)])
def test_a_true_hypothesis_is_rejected_about_as_often_as_stated(test, beta):
    random = np.random.default_rng(3)
    p = np.array([test(simulated(random, beta, 8, 8)).p for _ in range(1500)])
    for level in (0.05, 0.2, 0.5):
        assert (p < level).mean() == pytest.approx(
            level, abs=3 * np.sqrt(level * (1 - level) / len(p))
        )


def test_wear_out_shows_as_a_trend():
    trend = laplace(simulated(np.random.default_rng(4), 3, 10, 10))
    assert trend.statistic > 0
    assert trend.p < 0.001


def test_a_burst_of_failures_in_mid_life_is_no_power_law():
    burst = Histories.of("A", [*np.linspace(480, 520, 20), 1000], [1] * 20 + [0])
    assert cramer_von_mises(burst).p < 0.001
