import math
import random
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

from mxrules.problems import InputError
from mxrules.systems.analysis import CompiledSystem, analyse, by_blocks
from mxrules.systems.budget import Budget
from mxrules.systems.derived_tree import fault_tree
from mxrules.systems.lives import Exponential, Fixed, Weibull
from mxrules.systems.system import BlockDiagram, CommonCause, Component, Gate, GateKind, System


def any_of(*inputs):
    return Gate(GateKind.OR, inputs)


def all_of(*inputs):
    return Gate(GateKind.AND, inputs)


def system_of(lives, parts, **more):
    return System("test", "top", {n: Component(life) for n, life in lives.items()}, parts, **more)


def exactly(value):
    return pytest.approx(value, rel=1e-9, abs=0)


def ring(size):
    """Fails when two neighbours in a ring fail. No part of it is independent."""
    names = [f"e{number}" for number in range(size)]
    gates = {f"{a}&{b}": all_of(a, b) for a, b in pairwise([*names, names[0]])}
    return system_of(dict.fromkeys(names, Fixed(0.01)), gates | {"top": any_of(*gates)})


def grid(side):
    links = nx.relabel_nodes(nx.grid_2d_graph(side, side), "{0[0]}-{0[1]}".format).to_directed()
    ends = [("in", "0-0"), (f"{side - 1}-{side - 1}", "out")]
    rng = random.Random(1)
    lives = {name: Fixed(rng.uniform(0.05, 0.4)) for name in links}
    return system_of(lives, {"top": BlockDiagram((*ends, *links.edges))})


def test_one_compiled_system_gives_the_curve_at_many_times():
    pair = system_of({"A": Exponential(1e-3), "B": Weibull(2, 500)}, {"top": all_of("A", "B")})
    times = [0, 1, 100, 1000]
    expected = [-math.expm1(-t / 1000) * -math.expm1(-((t / 500) ** 2)) for t in times]
    assert [point.probability for point in CompiledSystem(pair).curve(times)] == exactly(expected)


def test_reliability_keeps_its_digits_when_failure_is_all_but_certain():
    worn = system_of(dict.fromkeys("AB", Exponential(1.0)), {"top": any_of("A", "B")})
    assert analyse(worn, hours=50).reliability == exactly(math.exp(-100))


def test_an_aged_weibull_life_is_conditional_on_reaching_its_age():
    aged = system_of({"top": Weibull(4, 35_000, age=30_000)}, {})
    assert analyse(aged, hours=12_000).probability == exactly(1 - math.exp((6 / 7) ** 4 - 1.2**4))
    hazard = 4 / 35_000 * (6 / 7) ** 3
    assert analyse(aged, hours=1e-9).probability == exactly(hazard * 1e-9)


def test_birnbaum_survives_beside_a_far_likelier_cause():
    gates = {"top": any_of("xa", "ac", "bc", "bd"), "xa": all_of("x", "a")}
    gates |= {"ac": all_of("a", "c"), "bc": all_of("b", "c"), "bd": all_of("b", "d")}
    lives = dict.fromkeys("xbcd", Fixed(0.5)) | {"a": Fixed(1e-18)}
    assert analyse(system_of(lives, gates)).importance["x"].birnbaum == exactly(0.375e-18)


def test_a_common_cause_takes_its_share_of_each_rate():
    pumps = system_of(
        dict.fromkeys("AB", Exponential(1e-3)),
        {"top": all_of("A", "B")},
        common_causes={"both": CommonCause(0.1, ("A", "B"))},
    )
    result = analyse(pumps, hours=100)
    assert result.reliability == exactly(2 * math.exp(-0.1) - math.exp(-0.19))
    assert result.single_points == ("both",)


def test_a_common_cause_leaves_each_members_own_life_as_it_was():
    lives = dict.fromkeys("AB", Weibull(2, 500, age=100))
    pair = system_of(lives, {"top": all_of("A", "B")}, common_causes={"c": CommonCause(0.3, "AB")})
    assert analyse(pair, top="A", hours=200).reliability == exactly(math.exp(0.04 - 0.36))


def test_a_tree_with_no_probabilities_gives_its_cut_sets_smallest_first():
    tree = system_of(dict.fromkeys("ABC"), {"top": any_of("AB", "C"), "AB": all_of("A", "B")})
    result = analyse(tree)
    assert [(c.events, c.probability) for c in result.cut_sets.listed] == [
        (("C",), None),
        (("A", "B"), None),
    ]
    assert result.probability is None
    assert "A, B, C" in result.not_computed["probability"]


def test_a_rate_with_no_mission_time_gives_no_probability():
    result = analyse(system_of({"top": Exponential(1e-3)}, {}))
    assert (result.probability, list(result.not_computed)) == (None, ["probability"])


def test_the_caller_supplies_the_life_fitted_for_a_task():
    components = {"A": Component(task="T1"), "B": Component(Fixed(0.5), task="T2")}
    system = System("test", "top", components, {"top": all_of("A", "B")}, mission=10)
    assert system.fitted_tasks == ("T1",)
    filled = system.with_lives({"T1": Weibull(1, 10), "T2": Weibull(1, 1)})
    assert analyse(filled).probability == exactly(0.5 * -math.expm1(-1))


def test_blocks_that_share_a_component_are_not_taken_as_wholes():
    parts = {"top": all_of("L", "R", "X"), "L": any_of("A", "S"), "R": any_of("B", "S")}
    system = system_of(dict.fromkeys("ABSCD", Fixed(0.1)), parts | {"X": any_of("C", "D")})
    result = analyse(by_blocks(system))
    assert set(result.importance) == {"A", "B", "S", "X"}
    assert result.probability == exactly(analyse(system).probability)


@pytest.mark.parametrize("system", [ring(300), grid(7)])
def test_a_system_past_the_budget_is_refused(system):
    with pytest.raises(InputError, match="too large to solve exactly: it needs more than 500 "):
        analyse(system, budget=Budget(nodes=500))


@pytest.mark.parametrize(
    ("budget", "missing"),
    [
        (Budget(union_nodes=50), {"fussell_vesely"}),
        (Budget(set_nodes=50), {"cut_sets", "tie_sets", "fussell_vesely"}),
    ],
)
def test_a_costly_part_past_its_budget_is_marked_and_the_rest_is_kept(budget, missing):
    whole, partial = analyse(ring(30)), analyse(ring(30), budget=budget)
    assert (set(partial.not_computed), whole.not_computed) == (missing, {})
    assert partial.probability == whole.probability
    assert partial.importance["e0"].birnbaum == whole.importance["e0"].birnbaum
    assert partial.importance["e0"].fussell_vesely is None


def test_cut_sets_are_counted_exactly_without_being_listed():
    gates = {f"g{n}": any_of(f"a{n}", f"b{n}", f"c{n}") for n in range(80)}
    lives = {name: Fixed(0.1) for gate in gates.values() for name in gate.inputs}
    cuts = analyse(system_of(lives, gates | {"top": all_of(*gates)}), limit=5).cut_sets
    assert (cuts.count, len(cuts.listed)) == (3**80, 5)


def test_gates_may_nest_deeper_than_python_can_recurse():
    depth, expected = 1500, 0.5
    gates = {"g0": any_of("e0")}
    for n in range(1, depth):
        gates[f"g{n}"] = (any_of if n % 2 else all_of)(f"g{n - 1}", f"e{n}")
        expected = 0.5 + expected / 2 if n % 2 else expected / 2
    lives = {f"e{n}": Fixed(0.5) for n in range(depth)}
    result = analyse(system_of(lives, gates), top=f"g{depth - 1}", limit=1)
    assert (result.probability, result.cut_sets.count) == (exactly(expected), depth // 2 + 1)


def test_a_long_ring_agrees_with_its_transfer_matrix():
    step = np.array([[0.99, 0.01], [0.99, 0.0]])
    (point,) = CompiledSystem(ring(3000)).curve([0])
    assert point.reliability == exactly(np.trace(np.linalg.matrix_power(step, 3000)))


def test_a_two_way_grid_has_a_tie_set_for_each_path_with_no_short_cut():
    system = grid(4)
    graph = system.parts["top"].graph
    paths = {frozenset(path[1:-1]) for path in nx.all_simple_paths(graph, "in", "out")}
    expected = {path for path in paths if not any(other < path for other in paths)}
    assert {frozenset(tie.events) for tie in analyse(system).tie_sets.listed} == expected


def test_a_mesh_with_many_cut_sets_still_becomes_an_equal_tree():
    system = grid(5)
    tree = fault_tree(system)
    mesh, gates = analyse(system), analyse(System("t", tree.top, system.components, tree.gates))
    assert mesh.cut_sets.count == gates.cut_sets.count > 64
    assert gates.probability == exactly(mesh.probability)
