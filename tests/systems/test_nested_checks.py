import random
from itertools import product

import pytest

from mxrules.systems.latent import ConditionRisk
from mxrules.systems.lives import Exponential
from mxrules.systems.pairs import Latency, ResidualRisk, pairs_of
from mxrules.systems.system import CommonCause, Component, Gate, GateKind
from tests.systems.test_latent import ACTIVE, flight_by_flight, latent, risk_of, system_of


@pytest.mark.parametrize("seed", range(12))
def test_nested_checks_have_the_average_of_every_flight(seed):
    rng = random.Random(seed)
    components = {
        name: latent(rng.uniform(0.001, 0.05), task)
        for name, task in zip("abc", "STU", strict=True)
    }
    components |= {"d": latent(0.01, rng.choice("STU")), "e": Component(Exponential(0.1))}
    kinds = [GateKind.AND, GateKind.OR, GateKind.AT_LEAST]
    parts = {
        "left": Gate(rng.choice(kinds), ("a", "c", rng.choice("de")), 2),
        "right": Gate(rng.choice(kinds), ("b", *rng.sample("cde", 2)), 2),
        "top": Gate(GateKind.AND, ("left", "right")),
    }
    system = system_of(components, parts)
    flights = {"S": rng.randint(1, 3)}
    flights["T"] = flights["S"] * rng.randint(1, 3)
    flights["U"] = flights["T"] * rng.randint(1, 3)
    risk, hours = ConditionRisk(system, "loss"), {task: 2 * n for task, n in flights.items()}
    average = risk.average(hours, aligned=True)
    truth = flight_by_flight(system, flights, dict.fromkeys(flights, 0))
    assert average.exact
    assert average.per_hour == pytest.approx(truth, rel=1e-11, abs=0)
    assert average.per_hour <= risk.average(hours).per_hour * (1 + 1e-11)


RARE = {"a": latent(1e-8, "S"), "b": latent(1e-8, "T")}


def test_the_bound_is_28_percent_high_for_a_check_in_every_eighth():
    risk, hours = risk_of(RARE), {"S": 1000, "T": 8000}
    ratio = risk.average(hours).per_hour / risk.average(hours, aligned=True).per_hour
    assert ratio == pytest.approx(1.28, abs=0.003)


def test_no_phase_of_nested_checks_is_worse_for_a_pair_than_doing_them_together():
    system, flights = system_of(RARE), {"S": 4, "T": 12}
    exact = ConditionRisk(system, "loss").average({"S": 8, "T": 24}, aligned=True).per_hour
    for phase in (1, 2, 3):
        assert flight_by_flight(system, flights, {"S": 0, "T": phase}) < exact


def test_a_check_is_done_after_the_flight_in_which_it_falls_due():
    # Due at 5 and 10 FH, so done after the third and the fifth flights of 2 FH.
    exposures = zip([1, 2, 3, 1, 2], [1, 2, 3, 4, 5], strict=True)
    truth = sum(2e-8 * a * 2e-8 * b for a, b in exposures) / 5 / 2
    average = risk_of(RARE).average({"S": 5, "T": 10}, aligned=True)
    assert average.per_hour == pytest.approx(truth, rel=1e-6, abs=0)


@pytest.mark.parametrize(
    ("more", "hours"),
    [
        ({}, {"S": 8, "T": 12}),
        ({}, {"S": 1e5, "T": 2e5}),
        ({"parts": {"top": Gate(GateKind.XOR, ("a", "b"))}}, {"S": 8, "T": 16}),
        ({"common_causes": {"both": CommonCause(0.1, ("a", "b"))}}, {"S": 8, "T": 16}),
    ],
)
def test_the_bound_stays_where_no_exact_figure_can_be_had(more, hours):
    risk = risk_of(RARE, **more)
    assert risk.average(hours, aligned=True) == risk.average(hours)
    assert not risk.average(hours, aligned=True).exact


@pytest.mark.parametrize("seed", range(10))
def test_the_pairs_are_the_cut_sets_of_two_with_a_latent_failure(seed):
    rng, names = random.Random(seed), "abcdef"
    hidden = set(rng.sample(names, 3))
    cuts = [frozenset(rng.sample(names, rng.choice([1, 2, 2, 2, 2, 3]))) for _ in range(6)]
    parts = {f"g{n}": Gate(GateKind.AND, tuple(sorted(cut))) for n, cut in enumerate(cuts)}
    parts["top"] = Gate(GateKind.OR, tuple(parts))
    risk = risk_of({n: latent(1e-6, "T") if n in hidden else ACTIVE for n in names}, parts)
    least = [cut for cut in cuts if not any(other < cut for other in cuts)]
    wanted = {(a, b) for a, b in product(hidden, names) if a != b and {a, b} in least}
    residuals = [each for each in pairs_of(risk) if isinstance(each, ResidualRisk)]
    assert {(each.event, other) for each in residuals for other in each.partners} == wanted


def test_latency_sums_the_latent_failures_and_residual_risk_the_evident_ones():
    components = {"a": latent(1e-7, "S"), "b": latent(2e-7, "T"), "x": ACTIVE, "y": ACTIVE}
    parts = {"hidden": Gate(GateKind.OR, ("a", "b")), "seen": Gate(GateKind.OR, ("x", "y"))}
    risk = risk_of(components, parts | {"top": Gate(GateKind.AND, ("hidden", "seen"))})
    found = [(type(each), each.at({"S": 1000, "T": 3000})) for each in pairs_of(risk)]
    assert found == [
        (Latency, pytest.approx(7e-4, rel=1e-3)),
        *[(ResidualRisk, pytest.approx(2e-5, rel=1e-3))] * 2,
    ]
