import math
from statistics import NormalDist

import numpy as np
import pytest
from scipy import stats

from mxrules.stats import downtime
from mxrules.stats.downtime import Precision, simulate
from mxrules.stats.downtime_curves import chance_done, histogram, leads
from mxrules.stats.downtime_laws import Duration, Law, Operation, Scheme, Step

USUAL = Precision(0.1, 0.002)
ROUGH = Precision(0.1, 0.02)
SEARCH = Duration(Law.EXPONENTIAL, 0.5)


def in_turn(*durations, share=1.0, chance=1.0):
    operations = (Operation(f"op{i}", each, chance) for i, each in enumerate(durations))
    return Scheme(tuple(Step((each,)) for each in operations), share)


def fixed(hours):
    return Duration(Law.FIXED, hours)


@pytest.mark.parametrize(
    ("duration", "peer"),
    [
        (Duration(Law.NORMAL, 1, 2), stats.truncnorm(-0.5, np.inf, 1, 2)),
        (SEARCH, stats.expon(scale=0.5)),
        (Duration(Law.RAYLEIGH, math.sqrt(math.pi / 2)), stats.rayleigh()),
        (
            Duration(Law.LOGNORMAL, stats.lognorm.mean(0.7), stats.lognorm.std(0.7)),
            stats.lognorm(0.7),
        ),
    ],
)
def test_each_law_is_drawn_and_convolved_as_scipy_defines_it(duration, peer):
    sample = simulate(in_turn(duration), 1, USUAL)
    assert stats.kstest(sample.hours, peer.cdf).pvalue > 0.001
    times = np.linspace(0, 4, 9)
    assert chance_done(sample.scheme, 4, 8) == pytest.approx(peer.cdf(times), abs=3e-4)


def test_one_exponential_agrees_with_its_closed_form():
    sample = simulate(in_turn(SEARCH, share=0.8), 1, USUAL)
    assert sample.detection(1).estimate == pytest.approx(0.8 * (1 - math.exp(-2)), abs=0.003)
    assert (sample.mean, sample.sd) == pytest.approx((0.5, 0.5), rel=0.01)
    assert sample.time_needed(0.4).estimate == pytest.approx(0.5 * math.log(2), rel=0.015)


def test_a_sum_of_normals_agrees_with_its_closed_form():
    scheme = in_turn(Duration(Law.NORMAL, 3, 0.3), Duration(Law.NORMAL, 4, 0.4))
    exact = NormalDist(7, 0.5).cdf(7.3)
    assert simulate(scheme, 1, USUAL).detection(7.3).estimate == pytest.approx(exact, abs=0.003)
    assert chance_done(scheme, 7.3)[-1] == pytest.approx(exact, abs=3e-4)


def test_operations_needed_together_differ_from_those_needed_apart():
    pair = Operation("a", fixed(1)), Operation("b", fixed(1))
    for scheme, exact in (
        (Scheme((Step(pair, 0.5),)), 0.5),
        (in_turn(*[fixed(1)] * 2, chance=0.5), 0.75),
    ):
        assert simulate(scheme, 1, USUAL).detection(1).estimate == pytest.approx(exact, abs=0.003)
        assert chance_done(scheme, 1)[-1] == pytest.approx(exact)


def test_an_operation_done_twice_is_drawn_twice():
    twice = Scheme((Step((Operation("search", SEARCH),)),) * 2)
    assert simulate(twice, 1, USUAL).sd == pytest.approx(0.5 * math.sqrt(2), rel=0.01)


def test_fixed_work_that_exactly_fills_the_time_is_done():
    sample = simulate(in_turn(fixed(0.1), fixed(0.2)), 1, USUAL)
    assert (sample.detection(0.3).estimate, sample.detection(0.299).estimate) == (1, 0)
    assert [chance_done(sample.scheme, hours)[-1] for hours in (0.3, 0.299)] == [1, 0]
    assert sample.time_needed(1).estimate == pytest.approx(0.3)


def test_the_interval_keeps_a_width_when_no_run_or_every_run_is_done():
    sample = simulate(in_turn(fixed(1)), 1, USUAL)
    edge = 0.025 ** (1 / sample.runs)
    assert sample.detection(2) == pytest.approx((1, edge, 1))
    assert sample.detection(0.5) == pytest.approx((0, 0, 1 - edge))


@pytest.mark.parametrize("hours", [0.0005, 0.4, 3.5])
def test_the_interval_covers_the_truth_as_often_as_it_claims(hours):
    found = [simulate(in_turn(SEARCH), seed, ROUGH).detection(hours) for seed in range(300)]
    truth = -math.expm1(-hours / 0.5)
    assert np.mean([each.lower <= truth <= each.upper for each in found]) >= 0.925


def test_the_sample_is_just_large_enough_at_every_allotted_time():
    sample = simulate(in_turn(SEARCH, share=0.5), 1, USUAL)
    _, lower, upper = sample.curve(np.linspace(0, 5, 500))
    assert 0.0019 < (upper - lower).max() / 2 <= 0.002


def test_a_rarely_needed_operation_takes_the_runs_that_its_mean_asks_for():
    sample = simulate(in_turn(SEARCH, chance=0.02), 1, ROUGH)
    assert sample.runs >= (1.96 * sample.sd / (0.1 * sample.mean)) ** 2 > 20_000


def test_the_runs_stop_at_the_cap(monkeypatch):
    monkeypatch.setattr(downtime, "MAX_RUNS", 5000)
    sample = simulate(in_turn(SEARCH), 1, USUAL)
    assert sample.runs == 5000 < sample.runs_wanted(USUAL)


def test_the_runs_do_not_depend_on_how_they_were_batched():
    grown = simulate(in_turn(Duration(Law.NORMAL, 1, 1), SEARCH, chance=0.7), 3, USUAL)
    assert np.array_equal(grown.hours, simulate(grown.scheme, 3, USUAL, grown.runs).hours)


def test_the_assured_time_is_the_first_whose_lower_end_meets_the_target():
    sample = simulate(in_turn(SEARCH), 1, ROUGH)
    estimate, assured = sample.time_needed(0.9)
    assert sample.detection(assured).lower >= 0.9 > sample.detection(assured * 0.999999).lower
    assert estimate < assured


@pytest.mark.parametrize("target", [0.46, 0.5])
def test_no_time_gives_a_random_scheme_its_whole_share(target):
    assert simulate(in_turn(SEARCH, share=0.46), 1, ROUGH).time_needed(target) == (None, None)


def test_the_histogram_holds_every_run():
    edges, shares, beyond = histogram(simulate(in_turn(SEARCH, chance=0.5), 1, USUAL))
    assert shares.sum() + beyond == pytest.approx(1)
    assert shares[0] == pytest.approx(1 - 0.5 * math.exp(-edges[1] / 0.5), abs=0.003)


def test_the_lead_changes_where_the_curves_cross():
    schemes = {"slow": in_turn(SEARCH), "quick": in_turn(fixed(0.1), share=0.5)}
    found = leads({name: simulate(each, 1, USUAL) for name, each in schemes.items()})
    assert [lead.scheme for lead in found] == ["slow", "quick", "slow"]
    assert [lead.start for lead in found] == pytest.approx([0, 0.1, 0.5 * math.log(2)], abs=0.01)
