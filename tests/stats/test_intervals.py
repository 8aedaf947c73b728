import math
from decimal import Decimal, localcontext

import pytest
from scipy.stats import binom, poisson

from mxrules.stats import intervals


@pytest.mark.parametrize(("n", "cautious", "exact"), [(0, 100.0, 100.025), (1, 668.74, 673.81)])
def test_hard_time_intervals_are_right(n, cautious, exact):
    found = intervals.hard_time_interval(1e-7, 2, 0.001, n)
    assert (found.cautious, found.exact) == pytest.approx((cautious, exact), abs=0.005)


@pytest.mark.parametrize("n", [0, 1, 5, 400])
@pytest.mark.parametrize("p", [1e-9, 0.001, 0.5])
def test_the_first_term_is_never_bolder_than_the_poisson_tail(p, n):
    exact = intervals.exact_expectation(p, n)
    assert poisson.sf(n, exact) == pytest.approx(p, rel=1e-9, abs=0)
    assert 0 < intervals.allowed_expectation(p, n) <= exact


@pytest.mark.parametrize("items", [0, 1, 20, 5000])
@pytest.mark.parametrize("chance", [0.001, 0.1, 0.9])
def test_the_allowed_failures_are_the_binomial_quantile(items, chance):
    assert intervals.binomial_allowed_failures(items, chance, 0.95) == binom.ppf(
        0.95, items, chance
    )


@pytest.mark.parametrize(
    ("p", "detection", "tests"),
    [
        (0.001, 0.9, 3),
        (0.001, 0.8, 5),
        (0.000999, 0.9, 4),
        (1e-12, 0.9999, 3),
        (0.001, 1, 1),
        (0.9, 0.5, 1),
        (0.001, 0, None),
        (0, 0.9, None),
    ],
)
def test_the_number_of_tests_is_the_least_that_is_enough(p, detection, tests):
    assert intervals.tests_needed(p, detection) == tests


def test_the_first_functional_test_comes_one_repeat_after_the_onset():
    assert intervals.functional_test(900, 3, 2000) == (2300, 300)


def test_operational_check_intervals_are_right():
    found = intervals.operational_check_interval(1e-5, 0.99)
    assert (found.exact, found.linear) == pytest.approx((2013.45, 2000), abs=0.005)
    assert intervals.operational_check_interval(1e-5, 0.95).exact == pytest.approx(
        10_347.9, abs=0.05
    )


@pytest.mark.parametrize("allowed", [1e-18, 1e-12, 1e-6, 0.048, 0.05, 0.5, 0.979, 0.999])
def test_the_check_interval_gives_exactly_the_unavailability_allowed(allowed):
    hazard = Decimal(intervals.operational_check_interval(1, unavailability=allowed).exact)
    with localcontext(prec=80):
        assert float(1 - (1 - (-hazard).exp()) / hazard) == pytest.approx(allowed, rel=1e-13, abs=0)


def test_the_bound_on_a_rate_is_the_exact_poisson_one():
    assert intervals.rate_upper_bound(0, 1000, 0.95) == pytest.approx(-math.log(0.05) / 1000)
    assert poisson.cdf(4, 1000 * intervals.rate_upper_bound(4, 1000, 0.95)) == pytest.approx(0.05)
    assert intervals.rate_upper_bound(0, 0, 0.95) == math.inf


@pytest.mark.parametrize(
    ("formula", "arguments"),
    [
        (intervals.hard_time_interval, (0, 2, 0.001)),
        (intervals.allowed_expectation, (20,)),
        (intervals.tests_needed, (0.001, 90)),
        (intervals.functional_test, (-1, 3)),
        (intervals.operational_check_interval, (1e-5,)),
    ],
)
def test_senseless_arguments_are_refused(formula, arguments):
    with pytest.raises(ValueError, match="the formula needs"):
        formula(*arguments)
