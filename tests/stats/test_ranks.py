import pytest

from mxrules.stats.lives import Lives
from mxrules.stats.ranks import Positions, quantiles_of_life, rank_regression
from mxrules.stats.weibull import Weibull


def test_suspensions_raise_the_ranks_of_later_failures():
    lives = Lives.of([10, 30, 45, 49, 82, 90, 96, 100], [None, 30, None, 49, 82, 90, 96, None])
    fit = rank_regression(lives, Positions.MEAN)
    assert list(fit.ages) == [30, 49, 82, 90, 96]
    # By hand: each step is (9 − the last rank)/(1 + the lives left).
    assert fit.probabilities * 9 == pytest.approx([1.125, 2.4375, 3.75, 5.0625, 6.375])


def test_tied_failures_take_successive_ranks_before_a_suspension_of_the_same_age():
    fit = rank_regression(Lives.of([5, 5, 2], [None, 5, 2], [4, 2, 1]), Positions.BENARD)
    assert fit.probabilities == pytest.approx([0.7 / 7.4, 1.7 / 7.4, 2.7 / 7.4])


@pytest.mark.parametrize(
    ("lives", "why"),
    [
        (Lives.of([]), "Nothing has failed"),
        (Lives.of([5, 9], [7, 9]), "between two looks"),
        (Lives.of([5, 9], entry=[1, 0]), "mid-life"),
        (Lives.of([5, 9], count=1.5), "whole counts"),
        (Lives.of([5, 9], count=1e12), "too many"),
        (Lives.of([5, 5]), "two different ages"),
    ],
)
def test_lives_that_cannot_be_ranked_say_why(lives, why):
    fit = rank_regression(lives, Positions.MEAN)
    assert fit.weibull is None
    assert why in fit.reason


def test_quantiles_of_life_cut_off_the_stated_shares():
    weibull = Weibull(0.71, 274)
    ages = quantiles_of_life(weibull, 0.9)
    assert weibull.probability([ages.one_sided, ages.lower, ages.upper]) == pytest.approx(
        [0.1, 0.05, 0.95]
    )
