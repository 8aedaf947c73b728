import numpy as np
import pytest

from mxrules.stats.likelihood_fit import FitStatus, fit_weibull, fit_weibulls
from mxrules.stats.lives import BadLives, Lives
from tests.stats import oracle


@pytest.mark.parametrize(
    ("lives", "status"),
    [
        (Lives.of([]), FitStatus.NO_DATA),
        (Lives.of([100, 200], [None, None]), FitStatus.NO_FAILURES),
        (Lives.of([0, 0], [100, 200]), FitStatus.NO_SURVIVAL),
        (Lives.of([300], count=4), FitStatus.UNBOUNDED),
        (Lives.of([700, 1400], [None, 1400]), FitStatus.UNBOUNDED),
        (Lives.of([0, 800], [800, None], [3, 57]), FitStatus.NO_SPREAD),
        (Lives.of([0, 500], [500, 900]), FitStatus.NO_SPREAD),
        (Lives.of([0, 100, 0, 900], [100, None, 900, None], [5, 5, 1, 9]), FitStatus.NO_AGEING),
        (Lives.of([101, 102, 9000], [101, 102, None], entry=100), FitStatus.NO_AGEING),
    ],
)
def test_lives_with_no_estimate_get_a_status_and_a_reason(lives, status):
    fit = fit_weibull(lives)
    assert (fit.status, fit.weibull, fit.loglik) == (status, None, None)
    assert fit.reason.endswith(".")


def test_a_suspension_at_zero_is_dropped_and_counted():
    lives = Lives.of([0, 300, 700], [None, 300, None], [5, 4, 9])
    assert (lives.dropped, lives.total) == (5, 13)
    assert fit_weibull(lives) == fit_weibull(Lives.of([300, 700], [300, None], [4, 9]))


def test_every_bad_row_is_named():
    with pytest.raises(BadLives, match="row 2: a failure at age 0") as raised:
        Lives.of([5, 0, -1, 9], [5, 0, 3, 8])
    assert raised.value.rows[1:] == [(2, "an age is negative"), (3, "lower is above upper")]


def test_a_count_is_the_same_as_repeated_rows():
    counted = fit_weibull(Lives.of([2, 20, 50], [20, 20, None], [2, 3, 1]))
    listed = fit_weibull(Lives.of([2, 2, 20, 20, 20, 50], [20] * 5 + [None]))
    assert vars(counted.weibull) == pytest.approx(vars(listed.weibull))


def test_a_very_steep_curve_is_still_fitted():
    # Two exact failures give β = 2.39936 / ln(t2/t1).
    assert fit_weibull(Lives.of([1000, 1001])).weibull.beta == pytest.approx(
        2.39936 / np.log(1.001), 1e-5
    )


def test_no_shape_and_scale_fit_better_than_the_estimate():
    random = np.random.default_rng(1)
    samples = [oracle.awkward_lives(random) for _ in range(200)]
    fitted = [pair for pair in zip(samples, fit_weibulls(samples), strict=True) if pair[1].weibull]
    assert len(fitted) > 80
    for lives, fit in fitted:
        assert oracle.loglik(lives, fit.weibull.beta, np.log(fit.weibull.eta)) == pytest.approx(
            fit.loglik
        )
        assert oracle.profile(lives, np.geomspace(0.02, 50, 200))[1].max() <= fit.loglik + 1e-8
