"""The true chance of a fault in a task's next interval, from the laws that made its records."""

import numpy as np

from benchmarks.simulated_fleet import SimulatedFleet, TaskSpec
from benchmarks.simulated_specs import Law, Lognormal
from mxrules.stats.lives import Floats

_STEPS = 40
"""Of the quadrature, in one interval."""


def major_risk(task: TaskSpec, ages: Floats, hours: float) -> float:
    """The mean chance that items of these ages have a major fault within so many more hours.

    A task's worsening is taken to apply to them all.
    """
    if task.minor and task.delay:
        return _delay_risk(task.minor, task.delay, task.detection, ages, hours)
    survival = np.ones(len(ages))
    if task.major:
        hazard = np.diff(
            (np.array([ages, ages + hours]) / task.major.eta) ** task.major.beta, axis=0
        )
        survival *= np.exp(-hazard[0] * (task.worsening.factor if task.worsening else 1))
    if task.wear_out:
        survival *= task.wear_out.survival(ages + hours) / task.wear_out.survival(ages)
    return float(1 - survival.mean())


def _delay_risk(
    onset: Law, delay: Law | Lognormal, detection: float, ages: Floats, hours: float
) -> float:
    """Each item has just passed a look, and every look is `hours` from the next.

    It fails by a defect that begins in the interval, or by one that the earlier looks all missed.
    """
    step = hours / _STEPS
    edges = step * np.arange(-np.ceil(ages.max() / step), _STEPS + 1)
    begins = -np.diff(onset.survival(ages[:, None] + edges), axis=1)
    when = edges[:-1] + step / 2
    missed = (1 - detection) ** np.maximum(np.ceil(-when / hours), 0)
    whole_now, whole_then = delay.survival(-when), delay.survival(hours - when)
    passed = begins @ (missed * whole_now) + onset.survival(ages + hours)
    return float(np.mean(begins @ (missed * (whole_now - whole_then)) / passed))


def present_ages(fleet: SimulatedFleet, number: int) -> Floats:
    """Of one task's items on the aircraft that still fly: in its worse group, if it has one."""
    task, judged = fleet.spec.tasks[number], fleet.records.aircraft["retired"].is_null().to_numpy()
    if task.worsening and task.worsening.group:
        judged = judged & (fleet.spec.group_of_each == task.worsening.group)
    ages: Floats = fleet.present_ages[number, judged]
    return np.zeros(1) if task.renews else ages


def next_interval_risk(fleet: SimulatedFleet, number: int, hours: float) -> float:
    """At present ages, or for a new item where that is worse and the records could show one."""
    task = fleet.spec.tasks[number]
    present = major_risk(task, present_ages(fleet, number), hours)
    if fleet.records.aircraft["records_from"].is_not_null().all():
        return present
    return max(present, major_risk(task, np.zeros(1), hours))


def airframe_risk(fleet: SimulatedFleet, number: int, hours: float) -> float:
    """For a steady hazard, and a wear-out that goes by the aircraft's age: no repair renews it."""
    return major_risk(fleet.spec.tasks[number], fleet.records.aircraft["hours"].to_numpy(), hours)


def minor_risk(fleet: SimulatedFleet, number: int, hours: float) -> float:
    """For a new item. A major fault ends a minor life too."""
    task = fleet.spec.tasks[number]
    laws = filter(None, (task.minor, task.major))
    return float(1 - np.prod([law.survival(np.array([hours])) for law in laws]))
