"""Santos et al.'s four-engine aircraft, recomputed from its table 1, and textbook cases."""

import math

import pytest

from mxrules.systems.analysis import analyse, by_blocks
from mxrules.systems.lives import Fixed, Weibull
from mxrules.systems.system import BlockDiagram, Component, Gate, GateKind, System

# β, η and the printed reliability at 6 hours
ENGINE = {
    "motor": (1.58, 4830, 0.99997436),
    "fuel": (1.44, 5130, 0.99994005),
    "cooling": (1.60, 4190, 0.99997182),
    "propeller": (1.63, 3740, 0.99997219),
}
CONTROLS = {
    "directional": (1.85, 4729.02, 0.9999956),
    "longitudinal": (1.57, 4718.22, 0.9999716),
    "lateral": (2.25, 5843.58, 0.9999998),
    "flaps": (0.95, 3956, 0.9979040),
    "trim": (0.73, 2672.1, 0.9884144),
    "hydraulics": (1.14, 3977.39, 0.9993927),
    "gear": (0.92, 2895.62, 0.9966088),
    "steering": (1.65, 3994.78, 0.9999780),
    "wing 1": (1.79, 4250, 0.9999208),
    "wing 2": (1.79, 4250, 0.9999208),
}


def aircraft(printed=False):
    rows = {f"{engine}.{item}": row for engine in "ABCD" for item, row in ENGINE.items()} | CONTROLS
    components = {
        name: Component(Fixed(1 - reliability) if printed else Weibull(beta, eta))
        for name, (beta, eta, reliability) in rows.items()
    }
    parts = {engine: BlockDiagram.series(f"{engine}.{i}" for i in ENGINE) for engine in "ABCD"}
    parts["E"] = BlockDiagram.series(CONTROLS)
    edges = [("in", "A"), ("in", "C"), *map(tuple, ("AB", "AD", "CB", "CD", "BE", "DE"))]
    parts["aircraft"] = BlockDiagram((*edges, ("E", "out")))
    return System("aircraft", "aircraft", components, parts, mission=6)


def tree(probabilities, **gates):
    components = {name: Component(Fixed(p)) for name, p in probabilities.items()}
    return System("test", "top", components, gates)


@pytest.mark.parametrize(
    ("printed", "engine", "controls", "system"),
    [(False, 0.99985841, 0.98233118, 0.98233114), (True, 0.99985843, 0.98219119, 0.98219116)],
)
def test_the_aircraft_has_its_reliabilities(printed, engine, controls, system):
    found = [analyse(aircraft(printed), top=top).reliability for top in ("A", "E", None)]
    assert found == pytest.approx([engine, controls, system], abs=5e-9)


@pytest.mark.parametrize(("printed", "engine"), [(False, 1.390859e-4), (True, 1.390516e-4)])
def test_the_four_engines_are_equally_important(printed, engine):
    importance = analyse(by_blocks(aircraft(printed))).importance
    assert [importance[name].birnbaum for name in "ABCD"] == pytest.approx([engine] * 4, abs=5e-11)
    assert importance["E"].birnbaum == pytest.approx(0.99999996, abs=5e-9)


def test_the_aircraft_has_four_tie_sets():
    ties = analyse(by_blocks(aircraft())).tie_sets
    assert {"".join(tie.events) for tie in ties.listed} == {"ABE", "ADE", "BCE", "CDE"}


def test_trim_is_most_critical_then_the_gear_then_the_flaps():
    importance = analyse(aircraft()).importance
    assert list(importance)[:3] == ["trim", "gear", "flaps"]
    assert 1 - importance["gear"].probability == pytest.approx(0.9966, abs=5e-5)
    assert 1 - importance["flaps"].probability == pytest.approx(0.9979, abs=5e-5)


def test_the_wing_has_one_more_nine_than_was_printed():
    assert analyse(aircraft(), top="wing 1").reliability == pytest.approx(0.99999209, abs=5e-9)


def test_a_simulated_life_is_where_the_curve_reaches_its_draw():
    draws = [0.01, 0.3, 0.9]
    lives = [3956 * (-math.log(1 - u)) ** (1 / 0.95) for u in draws]
    curve = analyse(aircraft(), top="flaps", times=lives).curve
    assert [point.probability for point in curve] == pytest.approx(draws)


def test_every_control_is_a_single_point_of_failure_and_no_engine_part_is():
    assert set(analyse(aircraft()).single_points) == set(CONTROLS)


def test_the_bridge():
    inner = map(tuple, ("AC", "BD", "AE", "BE", "EC", "ED"))
    bridge = BlockDiagram((("in", "A"), ("in", "B"), *inner, ("C", "out"), ("D", "out")))
    result = analyse(tree(dict.fromkeys("ABCDE", 0.1), top=bridge))
    assert result.reliability == pytest.approx(0.97848, rel=1e-14)


@pytest.mark.parametrize(("needed", "expected"), [(2, 5.99992e-10), (3, 3.99997e-15), (4, 1e-20)])
def test_votes_of_rare_events_keep_their_digits(needed, expected):
    vote = Gate(GateKind.AT_LEAST, tuple("ABCD"), needed)
    result = analyse(tree(dict.fromkeys("ABCD", 1e-5), top=vote))
    assert result.probability == pytest.approx(expected, rel=1e-9, abs=0)


def test_a_repeated_event_counts_once():
    left, right = Gate(GateKind.OR, ("A", "B")), Gate(GateKind.OR, ("A", "C"))
    system = tree(
        {"A": 0.1, "B": 0.2, "C": 0.3}, top=Gate(GateKind.AND, ("l", "r")), l=left, r=right
    )
    assert analyse(system).probability == pytest.approx(0.1 + 0.9 * 0.2 * 0.3)


def test_an_event_in_every_cut_set_has_infinite_risk_reduction():
    left, right = Gate(GateKind.AND, ("A", "B")), Gate(GateKind.AND, ("A", "C"))
    system = tree(
        {"A": 0.1, "B": 0.2, "C": 0.3}, top=Gate(GateKind.OR, ("l", "r")), l=left, r=right
    )
    importance = analyse(system).importance
    assert importance["A"].risk_reduction == math.inf
    assert importance["B"].risk_reduction == pytest.approx(0.44 / 0.3)


def test_fussell_vesely_is_the_union_of_the_cut_sets_and_not_their_sum():
    vote = Gate(GateKind.AT_LEAST, tuple("ABC"), 2)
    result = analyse(tree(dict.fromkeys("ABC", 0.5), top=vote))
    assert result.importance["A"].fussell_vesely == pytest.approx(0.5 * 0.75 / 0.5)
