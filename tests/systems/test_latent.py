import math
import random
from dataclasses import replace

import pytest

from mxrules.systems.analysis import analyse
from mxrules.systems.latent import ConditionRisk, Limited, Share, share_intervals
from mxrules.systems.lives import Exponential, Fixed, probability_within
from mxrules.systems.system import (
    CommonCause,
    Component,
    Condition,
    Gate,
    GateKind,
    Severity,
    System,
)

ACTIVE = Component(Exponential(1e-5))


def latent(rate, task):
    return Component(Exponential(rate), found_by=task)


def system_of(components, parts=None, **more):
    parts = parts or {"top": Gate(GateKind.AND, tuple(components))}
    conditions = {"loss": Condition("top", Severity.CATASTROPHIC)}
    return System("test", "top", components, parts, conditions=conditions, flight=2, **more)


def risk_of(components, parts=None, **more):
    return ConditionRisk(system_of(components, parts, **more), "loss")


def flight_by_flight(system, flights, phases):
    """The average over a whole joint cycle, with each task's checks offset by its phase."""
    cycle, total = math.lcm(*flights.values()), 0.0
    for flight in range(cycle):
        since = {task: (flight + phases[task]) % n + 1 for task, n in flights.items()}
        now = {
            name: Component(Fixed(probability_within(c.life, 2 * since.get(c.found_by, 1))))
            for name, c in system.components.items()
        }
        total += analyse(replace(system, components=now), limit=0).probability
    return total / cycle / 2


def test_a_latent_and_an_active_failure_meet_the_limit_up_to_198_hours():
    risk = risk_of({"monitor": latent(1e-6, "T"), "drive": ACTIVE})
    assert risk.longest_interval("T", {}, 1e-9, ceiling=1e6) == 198
    assert risk.average({"T": 198}).per_hour <= 1e-9 < risk.average({"T": 200}).per_hour


def test_the_average_for_one_task_is_exact():
    system = system_of({"a": latent(0.01, "T"), "b": latent(0.03, "T"), "c": ACTIVE})
    average = ConditionRisk(system, "loss").average({"T": 20})
    assert average.exact
    truth = flight_by_flight(system, {"T": 10}, {"T": 0})
    assert average.per_hour == pytest.approx(truth, rel=1e-12, abs=0)


def test_a_condition_with_nothing_latent_is_one_flights_risk():
    risk = risk_of({"a": ACTIVE})
    assert risk.tasks == ()
    assert risk.average({}).per_hour == pytest.approx(-math.expm1(-2e-5) / 2, rel=1e-12, abs=0)


def test_part_of_a_flight_counts_as_a_whole_one():
    risk = risk_of({"monitor": latent(1e-6, "T"), "drive": ACTIVE})
    assert risk.average({"T": 198.1}) == risk.average({"T": 200})


def test_the_longest_interval_is_the_ceiling_or_none_where_no_interval_decides():
    risk = risk_of({"monitor": latent(1e-6, "T"), "drive": ACTIVE})
    assert risk.longest_interval("T", {}, 1e-3, ceiling=801) == 801
    assert risk.longest_interval("T", {}, 1e-12, ceiling=801) is None


def test_a_very_long_cycle_is_bounded_closely_from_above():
    average = risk_of({"a": latent(1e-9, "T")}).average({"T": 2e6})
    truth = (1 + math.expm1(-2e-3) / 2e-3) / 2
    assert not average.exact
    assert truth < average.per_hour < truth * 1.0001


@pytest.mark.parametrize("seed", range(20))
def test_several_tasks_are_bounded_however_their_checks_fall(seed):
    rng = random.Random(seed)
    components = {name: latent(rng.uniform(0.001, 0.05), rng.choice("ST")) for name in "cd"}
    components |= {"a": latent(0.02, "S"), "b": latent(0.01, "T"), "e": Component(Exponential(0.1))}
    kinds = [GateKind.AND, GateKind.OR, GateKind.AT_LEAST]
    parts = {
        "left": Gate(rng.choice(kinds), ("a", *rng.sample("cde", 2)), 2),
        "right": Gate(rng.choice(kinds), ("b", *rng.sample("cde", 2)), 2),
        "top": Gate(rng.choice([GateKind.AND, GateKind.OR, GateKind.XOR]), ("left", "right")),
    }
    system = system_of(components, parts)
    flights = {"S": rng.choice([2, 4, 6]), "T": rng.choice([3, 4])}
    bound = ConditionRisk(system, "loss").average({task: 2 * n for task, n in flights.items()})
    assert not bound.exact
    for phase in range(math.gcd(*flights.values())):
        assert flight_by_flight(system, flights, {"S": 0, "T": phase}) <= bound.per_hour


def test_the_bound_is_tight_for_two_checks_done_together():
    system = system_of({"a": latent(1e-5, "S"), "b": latent(2e-5, "T")})
    truth = flight_by_flight(system, {"S": 12, "T": 12}, {"S": 0, "T": 0})
    bound = ConditionRisk(system, "loss").average({"S": 24, "T": 24})
    assert bound.per_hour == pytest.approx(truth, rel=1e-9, abs=0)


def test_a_common_cause_stays_hidden_as_long_as_its_members_do():
    pair = {"a": latent(1e-9, "T"), "b": latent(1e-9, "T")}
    risk = risk_of(pair, common_causes={"both": CommonCause(0.1, ("a", "b"))})
    assert risk.average({"T": 198}).per_hour == pytest.approx(1e-10 * 50, rel=1e-5, abs=0)


def test_a_condition_with_an_unknown_life_names_it_and_gives_no_figure():
    risk = risk_of({"a": Component(task="T", found_by="T"), "b": ACTIVE})
    assert (risk.lacking, risk.tasks) == (("a",), ("T",))
    with pytest.raises(ValueError, match="no life is known for a"):
        risk.average({"T": 100})


@pytest.fixture
def shared():
    components = {"a": latent(1e-5, "S"), "b": latent(1e-5, "T"), "c": ACTIVE}
    return Limited(risk_of(components), 1e-9)


def test_two_tasks_that_could_each_be_extended_alone_share_the_room(shared):
    current, wanted = {"S": 800, "T": 1600}, {"S": 1600, "T": 3200}
    assert shared.holds(current | {"S": 1600})
    assert shared.holds(current | {"T": 3200})
    assert not shared.holds(wanted)
    shares = share_intervals([shared], current, wanted)
    hours = {task: share.hours for task, share in shares.items()}
    assert shared.holds(hours)
    assert not shared.holds({task: amount + 2 for task, amount in hours.items()})
    assert hours["S"] / 800 == pytest.approx(hours["T"] / 1600)
    assert [share.bound_by for share in shares.values()] == [0, 0]


def test_room_that_one_task_does_not_want_goes_to_the_other(shared):
    shares = share_intervals([shared], {"S": 800, "T": 1600}, {"S": 880, "T": 8000})
    longest = shared.risk.longest_interval("T", {"S": 880}, 1e-9, 8000)
    assert shares == {"S": Share(880, None), "T": Share(longest, 0)}


def test_a_shortening_makes_room_for_an_extension(shared):
    shares = share_intervals([shared], {"S": 800, "T": 1600}, {"S": 400, "T": 6400})
    assert shares == {"S": Share(400, None), "T": Share(6400, None)}


def test_a_condition_past_its_limit_stops_its_own_tasks_and_no_others(shared):
    apart = Limited(risk_of({"monitor": latent(1e-6, "U"), "drive": ACTIVE}), 1e-9)
    current = {"S": 4000, "T": 4000, "U": 100}
    shares = share_intervals([shared, apart], current, dict.fromkeys("STU", 8000))
    assert shares == {"S": Share(4000, 0), "T": Share(4000, 0), "U": Share(198, 1)}
