"""The papers' data, the hard cases and the public reference data."""

import json

import numpy as np
import pytest

from benchmarks import published
from benchmarks.published import CONFIDENCE, HARD, PAPERS, RANKED, SHAPE_RANGE
from mxrules.stats.bounds import Bound, analyse_lives
from mxrules.stats.likelihood_fit import fit_weibull
from mxrules.stats.lives import Lives
from mxrules.stats.ranks import rank_regression
from mxrules.stats.weibull import Weibull
from tests.stats.oracle import loglik

CASES = PAPERS + HARD


def named(case):
    return case.name


def as_printed(age):
    """Ages are given to the hour, or under 1,000 to a tenth."""
    return pytest.approx(age, abs=0.5 if age >= 1000 else 0.05)


def test_the_tables_have_as_many_lives_as_the_papers_say():
    assert [case.lives.total for case in PAPERS] == [101, 78, 63, 15, 25, 40]


@pytest.mark.parametrize("case", CASES, ids=named)
def test_the_fit_is_right_or_says_why_there_is_none(case):
    fit = fit_weibull(case.lives)
    if case.beta is None:
        assert (fit.weibull, fit.loglik) == (None, None)
        assert fit.reason
    else:
        assert fit.weibull.beta == pytest.approx(case.beta, abs=5e-6)
        assert fit.weibull.eta == pytest.approx(case.eta, rel=2e-5)
        assert case.loglik is None or fit.loglik == pytest.approx(case.loglik, abs=5e-5)


@pytest.mark.parametrize("case", [case for case in CASES if case.supported], ids=named)
def test_the_estimated_and_supported_ages_are_right(case):
    (found,) = analyse_lives([case.lives], [list(case.supported)], CONFIDENCE, SHAPE_RANGE)
    for p, age in case.supported.items():
        assert found.life[p].lower == as_printed(age)
    for p, age in case.estimate.items():
        assert found.life[p].estimate == as_printed(age)


def test_the_plain_bound_is_right():
    (case,) = (case for case in CASES if case.plain)
    (found,) = analyse_lives([case.lives], [[0.1]], CONFIDENCE, SHAPE_RANGE, Bound.LIKELIHOOD_RATIO)
    assert found.life[0.1].lower == as_printed(case.plain[0.1])


@pytest.mark.parametrize("case", RANKED, ids=named)
def test_rank_regression_is_right(case):
    fit = rank_regression(case.lives, case.positions)
    assert (fit.weibull.beta, fit.r) == pytest.approx((case.beta, case.r), abs=5e-6)
    assert fit.weibull.eta == pytest.approx(case.eta, abs=5e-4)
    assert fit.weibull.life(0.8) == as_printed(case.estimate[0.8])


def test_lais_printed_curves_do_not_fit_its_own_table():
    assert loglik(published.LAI_MAJOR, 1.1685, np.log(28_625)) == pytest.approx(-93.9, abs=0.05)
    assert loglik(published.LAI_MINOR, 1.5872, np.log(24_204)) == pytest.approx(-85.2, abs=0.05)
    assert Weibull(1.1685, 28_625).probability(16_683) == pytest.approx(0.41, abs=0.005)


def test_all_reference_data_agrees(reference):
    expected = json.loads((reference / "life" / "expected.json").read_text())
    samples = [
        Lives.of(*np.genfromtxt(reference / "life" / f"{name}.csv", delimiter=",", skip_header=1).T)
        for name in expected
    ]
    plain, wald = (
        analyse_lives(samples, [[0.1]] * len(samples), 0.95, None, bound)
        for bound in (Bound.LIKELIHOOD_RATIO, Bound.WALD)
    )
    assert expected
    for (name, right), one, other in zip(expected.items(), plain, wald, strict=True):
        found = {
            "beta": one.fit.weibull.beta,
            "eta": one.fit.weibull.eta,
            "loglik": one.fit.loglik,
            "failures": one.fit.failures,
            "b10": one.life[0.1].estimate,
            "b10_lower95_lr": one.life[0.1].lower,
            "b10_lower95_wald": other.life[0.1].lower,
        }
        assert found == pytest.approx({key: right[key] for key in found}, rel=1e-6), name
