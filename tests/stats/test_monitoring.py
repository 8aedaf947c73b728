import numpy as np
import pytest

from mxrules.stats.monitoring import SequentialTest, chance_bound, deviation_level, poisson_level

TEST = SequentialTest(3, 20)
EVENTS = np.array([42, 31, 58, 46, 58, 26, 42, 65, 78, 74, 58, 54])
HOURS = np.array([2400, 2320, 2350, 2300, 2560, 2600, 2750, 3100, 2880, 2700, 3000, 2650])


def test_seven_faults_where_two_were_expected_are_an_alert_and_six_are_not():
    assert TEST.ratio(6, 2) == pytest.approx(13.35, abs=0.005)
    assert TEST.ratio(7, 2) == pytest.approx(40.06, abs=0.005)
    assert TEST.first_alert(np.full(6, 2.0)) is None
    assert TEST.first_alert(np.full(9, 2.0)) == 6


def test_the_ratio_of_very_many_faults_is_infinite():
    assert TEST.ratio(5000, 1) == np.inf


@pytest.mark.parametrize("a_month", [0.02, 0.3, 3])
def test_under_five_percent_of_sound_extensions_ever_raise_an_alert(a_month):
    dice, alerts = np.random.default_rng(1), 0
    for _ in range(4000):
        expected = np.sort(dice.uniform(0, 120 * a_month, dice.poisson(120 * a_month)))
        alerts += TEST.first_alert(expected) is not None
    assert 0.015 < alerts / 4000 < 0.05


def test_the_mean_and_deviations_of_twelve_months():
    rates = EVENTS / HOURS * 1000
    levels = [deviation_level(rates, count) for count in (0, 2, 3)]
    assert levels == pytest.approx([19.887, 30.020, 35.086], abs=1e-3)
    assert deviation_level(rates, 1) - levels[0] == pytest.approx(5.067, abs=1e-3)


def test_poisson_levels():
    assert [poisson_level(mean, 0.95) for mean in (0, 0.5, 2, 5, 9.9)] == [0, 2, 5, 9, 15]


def test_fourteen_clean_intervals_show_twenty_percent_and_thirteen_do_not():
    assert chance_bound(0, 14, 0.95) < 0.2 < chance_bound(0, 13, 0.95)
    assert chance_bound(0, 0, 0.95) == 1
