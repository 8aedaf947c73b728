import math

import numpy as np
import pytest

from mxrules.stats.simulated_lives import simulate_lives, study_sample_sizes
from mxrules.stats.weibull import Weibull

FLAPS = Weibull(0.95, 3956)


def test_the_lives_follow_their_curve():
    lives = np.sort(simulate_lives(FLAPS, 20_000))
    gap = np.abs(FLAPS.probability(lives) - np.arange(1, 20_001) / 20_000).max()
    assert gap < 1.63 / math.sqrt(20_000)  # Kolmogorov's 1% point


def test_a_seed_fixes_the_lives_and_more_begin_with_the_same():
    few = simulate_lives(FLAPS, 5, seed=7).tolist()
    assert few == simulate_lives(FLAPS, 50, seed=7)[:5].tolist()
    assert few != simulate_lives(FLAPS, 5, seed=-7).tolist()


def test_large_samples_have_the_error_that_theory_gives():
    # The estimates' deviations tend to 0.78 β/√n and 1.053 η/(β√n); half lie within 0.6745 of one.
    (large,) = study_sample_sizes(FLAPS, [400], runs=1000)
    assert large.beta.error == pytest.approx(0.6745 * 0.78 / 20, rel=0.12)
    assert large.eta.error == pytest.approx(0.6745 * 1.053 / 0.95 / 20, rel=0.12)
    assert large.life.low < large.life.true == FLAPS.life(0.1) < large.life.high


def test_the_error_falls_with_size_and_each_size_stands_alone():
    small, middle, large = study_sample_sizes(FLAPS, [5, 25, 125], runs=200)
    assert small.life.error > middle.life.error > large.life.error
    assert small.beta.median > FLAPS.beta * 1.1
    assert study_sample_sizes(FLAPS, [25], runs=200) == [middle]


@pytest.mark.parametrize(
    ("curve", "options", "said"),
    [
        (Weibull(0, 1), {}, "over 0"),
        (Weibull(1, math.nan), {}, "over 0"),
        (Weibull(1e-4, 1), {}, "too short or too long"),
        (FLAPS, {"sizes": [1]}, "at least 2 lives"),
        (FLAPS, {"runs": 0}, "at least 1 run"),
        (FLAPS, {"runs": 10**9}, "lives can be drawn"),
        (FLAPS, {"probability": 10}, "between 0 and 1"),
    ],
)
def test_a_study_that_cannot_be_made_says_why(curve, options, said):
    with pytest.raises(ValueError, match=said):
        study_sample_sizes(curve, **options)
