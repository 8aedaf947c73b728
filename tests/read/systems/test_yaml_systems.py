import re

import pytest

from mxrules.systems.analysis import analyse
from mxrules.systems.lives import Exponential, Fixed, Weibull
from mxrules.systems.system import Condition, Severity

HEAD = """\
format: 1
id: test
components: {A: {probability: 0.1}, B: {probability: 0.2}, pump: {probability: 0.3}}
"""


@pytest.mark.parametrize(
    ("layout", "expected"),
    [
        ("edges: [[in, A], [in, B], [A, out], [B, out]]", 0.02),
        ("edges: [[in, A, B, out]]", 0.28),
        ("links: [[out, A], [B, A], [B, in]]", 0.28),
        ("series: [pump, {parallel: [A, B]}]", 1 - 0.7 * 0.98),
        ("at_least: 2\nof: [A, B, pump]", 0.02 + 0.03 + 0.06 - 2 * 0.006),
        ("at_least: 3\nof: [A, B, pump]", 1 - 0.9 * 0.8 * 0.7),
        ("groups: {A2: {same_as: A}}\nedges: [[in, A, B, out], [in, pump, A2, out]]", 0.154),
        ("gates: {t: {or: [A, g]}, g: {and: [B, pump]}}", 0.154),
        ("gates: {t: {xor: [A, {not: B}]}}", 0.1 * 0.2 + 0.9 * 0.8),
        ("gates: {t: {at_least: 3, of: [A, B, pump]}}", 0.006),
        ("gates: {t: {or: [A, B]}, u: {and: [A, B]}}\ntop: u", 0.02),
    ],
)
def test_each_form_has_its_probability(read, layout, expected):
    spare = "\nconditions: {c: {severity: minor, when: pump}}"
    assert analyse(read(HEAD + layout + spare)).probability == pytest.approx(expected)


def test_copies_of_a_subsystem_have_their_own_components_and_share_the_systems(twin):
    assert twin.parts["left"].inputs == ("left.pump", "left.valve", "bus")
    assert twin.parts["right"].inputs == ("right.pump", "right.valve", "bus")
    assert set(analyse(twin).single_points) == {"bus", "pumps"}


def test_subsystems_nest_and_may_be_fault_trees(read):
    system = read(
        HEAD
        + """\
subsystems:
  wing: {groups: {inner: {use: engine}, outer: {use: engine}}, parallel: [inner, outer]}
  engine: {components: {core: {probability: 0.5}}, gates: {stops: {or: [core, pump]}}}
groups: {L: {use: wing}, R: {use: wing}}
series: [L, R]
gates: {other: {or: [A, B]}}
"""
    )
    assert "R.outer.core" in system.components
    assert analyse(system).reliability == pytest.approx(0.7 * 0.75**2)


def test_lives_are_held_in_flight_hours(twin):
    lives = [twin.components[name].life for name in ("bus", "monitor", "left.pump")]
    assert lives == [Fixed(0.01), Exponential(5e-5), Weibull(2, 50, 10)]


def test_a_condition_is_the_systems_failure_unless_it_names_another(twin):
    assert twin.conditions == {
        "loss": Condition("twin", Severity.HAZARDOUS),
        "silent": Condition("unnoticed", Severity.CATASTROPHIC),
    }


def test_a_qualitative_tree_needs_only_the_names_of_its_events(read):
    system = read("format: 1\nid: q\ncomponents:\n  A:\n  B: {}\ngates: {t: {and: [A, B]}}")
    assert [cut.events for cut in analyse(system).cut_sets.listed] == [("A", "B")]


@pytest.mark.parametrize(
    ("layout", "expected"),
    [
        (
            "series: [A, pmup]",
            "4: there is no component, group or gate `pmup` .did you mean `pump`",
        ),
        ("edges: [[in, A], [B, out]]", "4: no path leads from `in` to `out`"),
        ("edges:\n- [in, A, out]\n- [A, B]", "6: `B` is on no path"),
        ("edges: [[in, A, out]]\nlinks: [[A, B]]", "5: `B` is on no path"),
        ("edges: [[in, A, out], [A, in]]", "4: an edge can't enter `in`"),
        ("edges: [[in, A, out], [in, out]]", "4: `in` is joined straight to `out`"),
        ("edges: [[in, A, A, out]]", "4: `A` is connected to itself"),
        ("edges: [A]", "4: `edges` must list pairs"),
        ("gates:\n  g: {or: [A, h]}\n  h: {and: [B, g]}", "5: `g` depends on itself: g → h → g"),
        ("gates:\n  g: {or: [A]}\n  h: {or: [B]}", "6: the top event may be `g` or `h`"),
        ("gates:\n  A: {or: [B]}", "5: `A` is also defined on line 3"),
        ("gates: {g: {or: [A], and: [B]}}", "4: `or` can't stand beside `and`"),
        ("gates: {g: {xor: [A, B, pump]}}", "4: `xor` takes two inputs"),
        ("gates: {g: {or: [A, {adn: [B]}]}}", "4: unknown key `adn` .did you mean `and`"),
        ("at_least: 3\nof: [A, B]", "4: `at_least` is 3, but `of` lists 2"),
        ("at_least: 2\nof: [A, B, A]", "5: `of` lists `A` twice"),
        ("groups: {g: {use: engin}}\nsubsystems: {engine: {series: [A]}}", "4: .*mean `engine`"),
        ("series: [{use: e}]\nsubsystems: {e: {series: [A]}}", "4: a copy of a subsystem needs"),
        ("series: [A]\nsubsystems:\n  e: {groups: {x: {use: e}}}", "6: `e` depends on itself"),
        ("series: [A, B]", "3: `pump` is in no diagram and no gate"),
        ("series: [A]\ntop: A", "5: `top` can't stand beside `series`"),
        ("", "1: there is no diagram and no fault tree"),
        ("series: [A]\nmission: 3 DY", "5: `mission` is in DY"),
        ("series: [A]\nflight: 1 FC", "5: `flight` is 1 FC"),
        ("series: [A]\nconditions: {c: {severity: hazard}}", "5: .*did you mean `hazardous`"),
        ("series: [A]\ncommon_causes: {c: {beta: 0.1, members: [A]}}", "5: .*needs two members"),
        ("series: [A]\ncommon_causes: {c: {beta: 0.1, members: [A, A]}}", "5: .*already a member"),
    ],
)
def test_a_mistake_is_reported_once_where_it_is(problems, layout, expected):
    (found,) = problems(HEAD + layout)
    assert re.match(expected, found), found


@pytest.mark.parametrize(
    ("component", "expected"),
    [
        ("{probability: 0.1, rate: 1e-5}", "`rate` can't stand beside `probability`"),
        ("{probability: 0.1, found_by: T}", "a fixed `probability` ignores the interval"),
        ("{rate: 1e-5, found_by: T}", "a latent component needs the length of a flight"),
        ("{rate: 1e-5/FC}", "`rate` is in FC"),
        ("{probability: 20}", "write 20% or 0.2"),
    ],
)
def test_a_component_that_makes_no_sense_is_refused(problems, component, expected):
    (found,) = problems(f"format: 1\nid: t\nseries: [A]\ncomponents:\n  A: {component}")
    assert found.startswith("5: ")
    assert expected in found


def test_all_wrong_names_and_paths_are_reported_in_one_run(problems):
    text = "groups:\n  g: {series: [X]}\n  h: {edges: [[in, A]]}\nseries: [g, h, Y]"
    assert [found[:2] for found in problems(HEAD + text)] == ["5:", "6:", "7:"]


def test_subsystems_that_multiply_without_end_are_refused(problems, monkeypatch):
    monkeypatch.setattr("mxrules.read.systems.assemble.MAX_ITEMS", 1000)
    level = "  s{0}: {{groups: {{a: {{use: s{1}}}, b: {{use: s{1}}}}}, series: [a, b]}}\n"
    levels = "".join(level.format(n, n + 1) for n in range(60))
    text = f"{HEAD}groups: {{g: {{use: s0}}}}\nsubsystems:\n{levels}  s60: {{series: [A]}}"
    assert "more than 1,000 components" in problems(text)[0]
