import numpy as np
import pytest
from scipy.stats import chi2

from benchmarks.published import LAI_MAJOR, SHAPE_RANGE, SHI_GEAR
from benchmarks.simulated_lives import simulated_lives
from mxrules.stats import batch
from mxrules.stats.bounds import Bound, LifeBounds, analyse_lives
from mxrules.stats.confidence import matched_drop, plain_drop
from mxrules.stats.lives import Lives
from mxrules.stats.weibull import Weibull
from tests.stats import oracle

ASKED = [0.001, 0.1, 0.6]


def analyse(samples, shapes=SHAPE_RANGE, **options):
    return analyse_lives(samples, [ASKED] * len(samples), 0.95, shapes, **options)


def supported(samples, shapes=SHAPE_RANGE):
    found = analyse(samples, shapes, lower_only=True)
    return np.array([[one.life[p].lower for p in ASKED] for one in found])


def figures(analyses, unit=1):
    """Every number of each analysis, with NaN for None."""
    ages = [[age for life in one.life.values() for age in vars(life).values()] for one in analyses]
    shapes = [[one.beta_lower, one.beta_upper, one.best and one.best.beta] for one in analyses]
    return np.hstack([np.array(ages, dtype=float) / unit, np.array(shapes, dtype=float)])


@pytest.fixture(scope="module")
def awkward():
    random = np.random.default_rng(2)
    return [oracle.awkward_lives(random) for _ in range(400)]


@pytest.fixture(scope="module")
def analysed(awkward):
    return analyse(awkward)


def test_the_matched_drop_falls_towards_the_plain_one():
    assert matched_drop([0, 1, 5, 50], 0.95) == pytest.approx(
        [2.996, 2.187, 1.797, 1.504], abs=5e-4
    )
    assert [matched_drop(1e9, 0.95), plain_drop(0.95)] == pytest.approx([1.353, 1.353], abs=5e-4)


@pytest.mark.parametrize("failures", [1, 2, 30])
def test_with_a_known_shape_the_bounds_are_the_exact_poisson_ones(failures):
    (found,) = analyse([Lives.of([500, 900], [500, None], [failures, 20])], shapes=(2, 2))
    exposure = failures * 500**2 + 20 * 900**2
    means = np.array([chi2.ppf(0.95, 2 * failures + 2), chi2.ppf(0.05, 2 * failures)]) / 2
    life = found.life[0.1]
    assert [life.lower, life.upper] == pytest.approx(
        np.sqrt(-np.log(0.9) * exposure / means), rel=1e-9
    )


def test_the_bounds_agree_with_a_brute_force_search(analysed):
    survived = [one for one in analysed[:60] if (one.lives.lower > one.lives.entry).any()]
    assert len(survived) > 50
    for one in survived:
        shapes = (*SHAPE_RANGE, one.best.beta if one.best else 1)
        life, question = one.life[0.1], (one.lives, 0.1, 0.95, (min(shapes), max(shapes)))
        assert life.lower == pytest.approx(oracle.matched_bound(*question), rel=1e-5)
        if one.lives.failures:
            assert life.upper == pytest.approx(
                oracle.matched_bound(*question, upper=True), rel=1e-5
            )


def test_the_profile_has_fallen_by_the_plain_drop_at_each_bound_on_the_shape(analysed):
    pairs = [(one, beta) for one in analysed[:120] for beta in (one.beta_lower, one.beta_upper)]
    pairs = [(one, beta) for one, beta in pairs if one.fit.weibull and beta and 0.05 < beta < 30]
    assert len(pairs) > 60
    for one, beta in pairs:
        height = oracle.profile(one.lives, np.array([beta]))[1][0]
        assert one.fit.loglik - height == pytest.approx(1.35277, abs=1e-4)


def test_bounds_on_the_shape_ignore_its_range():
    (found,) = analyse([SHI_GEAR], shapes=(2, 6))
    assert found.beta_lower < found.fit.weibull.beta < found.beta_upper < 1
    assert found.best == found.fit.weibull


def test_the_range_of_shapes_never_lifts_a_bound_over_its_estimate(analysed):
    fitted = [one for one in analysed if one.fit.weibull]
    low, high = SHAPE_RANGE
    assert sum(not low <= one.fit.weibull.beta <= high for one in fitted) > 20
    for life in (life for one in fitted for life in one.life.values()):
        assert life.lower <= life.estimate <= (life.upper or np.inf)


def test_lives_that_show_no_ageing_at_all_rule_the_range_out():
    (found,) = analyse([Lives.of([0, 100, 0, 9000], [100, None, 9000, None], [25, 75, 20, 80])])
    assert found.fit.weibull is None
    assert found.life[0.1].lower < 100


def test_one_inspection_age_says_nothing_of_the_shape_so_the_steepest_is_best():
    (found,) = analyse([Lives.of([0, 8000], [8000, None], [3, 57])])
    assert (found.beta_lower, found.beta_upper) == (None, None)
    assert (found.best.beta, found.best.probability(8000)) == pytest.approx((6, 3 / 60))


@pytest.mark.parametrize("bound", Bound)
def test_no_lives_support_nothing(bound):
    (found,) = analyse([Lives.of([])], bound=bound, bands=True)
    assert (found.life[0.1], found.best) == (LifeBounds(None, 0.0, None), None)
    assert [list(side) for side in found.band([100])] == [[0], [1]]
    assert analyse([], bound=bound) == []


def test_lives_that_all_failed_before_the_first_look_show_that_a_limit_is_exceeded():
    (found,) = analyse([Lives.of([0], [8000], 50)])
    assert (found.life[0.1].lower, found.best) == (0, None)
    least_share = np.exp(
        -(chi2.ppf(0.05, 100) / 2 - 50 - 50 * np.log(chi2.ppf(0.05, 100) / 100)) / 50
    )
    assert found.life[0.1].upper == pytest.approx(
        8000 * (np.log(0.9) / np.log1p(-least_share)) ** (1 / 6)
    )


def test_a_limit_of_nothing_supports_no_age():
    (found,) = analyse_lives([LAI_MAJOR], [[0, 0.1]], 0.95, SHAPE_RANGE)
    assert [found.life[p].lower for p in (0, 0.1)] == pytest.approx([0, 20_945], abs=0.5)


@pytest.mark.parametrize(
    ("p", "confidence", "shapes"), [(20, 0.95, None), (0.1, 95, None), (0.1, 0.95, (6, 0.5))]
)
def test_senseless_arguments_are_refused(p, confidence, shapes):
    with pytest.raises(ValueError, match="not"):
        analyse_lives([LAI_MAJOR], [[p]], confidence, shapes)


@pytest.mark.parametrize("bound", Bound)
def test_the_band_passes_through_the_bounds(bound):
    (found,) = analyse([LAI_MAJOR], bound=bound, bands=True)
    for p in (0.1, 0.6):
        assert found.band(found.life[p].lower)[1] == pytest.approx(p)
        assert found.band(found.life[p].upper)[0] == pytest.approx(p)


@pytest.mark.parametrize("bound", Bound)
def test_the_band_is_close_to_bounds_that_were_not_asked_for(bound):
    (drawn,) = analyse_lives([LAI_MAJOR], [[]], 0.95, SHAPE_RANGE, bound, bands=True)
    (exact,) = analyse([LAI_MAJOR], bound=bound)
    assert drawn.band([0, exact.life[0.1].lower])[1] == pytest.approx([0, 0.1], rel=0.02)


@pytest.mark.parametrize("bound", Bound)
def test_without_a_range_the_bounds_hold_the_estimate(awkward, bound):
    for one in analyse(awkward, shapes=None, bound=bound):
        life = one.life[0.1]
        ages = [age for age in (life.lower, life.estimate, life.upper) if age is not None]
        assert ages == sorted(ages)


def test_results_do_not_depend_on_the_order_of_rows(awkward, analysed):
    random = np.random.default_rng(3)
    tables = [np.c_[one.lower, one.upper, one.count, one.entry] for one in awkward]
    shuffled = [Lives.of(*random.permutation(table).T) for table in tables]
    np.testing.assert_allclose(figures(analyse(shuffled)), figures(analysed), rtol=1e-7)


@pytest.mark.parametrize("unit", [1 / 8766, 3600])
def test_results_do_not_depend_on_the_unit_of_time(awkward, analysed, unit):
    scaled = [
        Lives.of(one.lower * unit, one.upper * unit, one.count, one.entry * unit) for one in awkward
    ]
    np.testing.assert_allclose(figures(analyse(scaled), unit), figures(analysed), rtol=1e-7)


def test_results_do_not_depend_on_the_batch(awkward, analysed, monkeypatch):
    monkeypatch.setattr(batch, "_CHUNK_ROWS", 40)
    np.testing.assert_array_equal(figures(analyse(awkward[::-5])), figures(analysed[::-5]))


def test_leaving_out_the_upper_bounds_changes_no_supported_age(awkward, analysed):
    assert supported(awkward).tolist() == [[one.life[p].lower for p in ASKED] for one in analysed]


@pytest.mark.parametrize("beta", [0.5, 1, 6])
@pytest.mark.parametrize("last_look", [1, 0.7, 0])
def test_at_any_one_shape_another_failure_never_lengthens_the_supported_age(beta, last_look):
    random = np.random.default_rng(4)
    before = [simulated_lives(random, Weibull(2, 1e4), 40, 5e3, 0.5, 0.3) for _ in range(200)]
    after = []
    for lives in before:
        row = random.choice(np.flatnonzero(np.isinf(lives.upper)))
        lower, upper = lives.lower.copy(), lives.upper.copy()
        lower[row], upper[row] = max(lower[row] * last_look, lives.entry[row]), lower[row]
        after.append(Lives.of(lower, upper, entry=lives.entry))
    assert (supported(after, (beta, beta)) < supported(before, (beta, beta))).all()


def test_more_findings_at_one_inspection_age_never_lengthen_the_supported_age():
    ages = supported([Lives.of([0, 8000], [8000, None], [k, 60 - k]) for k in range(61)])
    assert (np.diff(ages, axis=0) < 0).all()


def test_late_failures_can_lengthen_an_early_age_by_ruling_out_flat_shapes():
    samples = [Lives.of([8000, 8000], [8000, None], [k, 60 - k]) for k in (0, 3)]
    ages = [one.life[0.01].lower for one in analyse_lives(samples, [[0.01]] * 2, 0.95, SHAPE_RANGE)]
    assert ages == pytest.approx(
        [oracle.matched_bound(one, 0.01, 0.95, SHAPE_RANGE) for one in samples]
    )
    assert ages == pytest.approx([324, 4501], abs=0.5)


@pytest.mark.parametrize(("beta", "aircraft"), [(0.8, 5), (1.5, 20), (3, 60)])
def test_the_supported_age_overstates_the_true_one_at_most_about_one_time_in_twenty(beta, aircraft):
    random, truth = np.random.default_rng(5), Weibull(beta, 1e4)
    fleets = [simulated_lives(random, truth, aircraft, 1e4, 0.5) for _ in range(2000)]
    three_standard_errors = 3 * np.sqrt(0.05 * 0.95 / len(fleets))
    assert (supported(fleets)[:, 1] > truth.life(0.1)).mean() < 0.05 + three_standard_errors
