import math

import numpy as np
import pytest

from mxrules.stats.weibull import Weibull

WORN = Weibull(4, 35_000)


def test_life_is_the_inverse_of_probability():
    assert WORN.probability([0, WORN.life(1e-15), WORN.life(0.5)]) == pytest.approx(
        [0, 1e-15, 0.5], rel=1e-12, abs=0
    )


def test_an_old_part_runs_more_risk_than_a_new_one():
    assert WORN.next_interval_risk([0], 12_000) == pytest.approx(0.014, abs=5e-4)
    assert WORN.next_interval_risk([30_000], 12_000) == pytest.approx(0.78, abs=5e-3)
    assert WORN.next_interval_risk([0, 30_000], 12_000, counts=[3, 1]) == pytest.approx(
        0.206, abs=5e-3
    )


def test_age_does_not_matter_at_a_constant_rate():
    assert Weibull(1, 500).longest_next_interval([0, 90, 1e9], 0.1) == pytest.approx(
        -500 * math.log(0.9)
    )


@pytest.mark.parametrize("beta", [0.3, 1.2, 6, 40])
@pytest.mark.parametrize("p", [1e-9, 0.001, 0.2, 0.99])
def test_the_longest_next_interval_runs_exactly_the_risk_allowed(beta, p):
    weibull, ages = Weibull(beta, 35_000), np.r_[0, np.random.default_rng(1).uniform(0, 6e4, 300)]
    interval = weibull.longest_next_interval(ages, p)
    assert weibull.next_interval_risk(ages, interval) == pytest.approx(p, rel=1e-8, abs=0)


def test_an_empty_fleet_runs_no_risk():
    assert (WORN.next_interval_risk([], 100), WORN.longest_next_interval([], 0.1)) == (0, math.inf)
