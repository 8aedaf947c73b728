"""Every formula that a limit can name, with all that the engine needs to know of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from mxrules.evidence.summary import Severity
from mxrules.model.limit_result import LimitResult
from mxrules.model.ruleset import Setting
from mxrules.reviewing.limits import caps, from_lives, from_models, from_rates, from_service
from mxrules.reviewing.limits.applied import Inputs


@dataclass(frozen=True)
class Formula:
    work_out: Callable[[Inputs], LimitResult]
    settings: Mapping[str, Setting] = field(default_factory=dict)
    """What a limit gives under `with:`."""
    inputs: tuple[str, ...] = ()
    """The keys of a task's `model` that it reads."""
    method: str = ""
    """The entry of the methods annex that describes it."""
    bounds_life: bool = False
    """It reads the age supported at its `probability`, which the batch of fits must then give."""
    bounds_next_interval: Severity | None = None
    """It reads the next interval at the present ages of these lives, quickest in a batch."""
    grows_with_service: bool = False
    """More clean accomplishments can lift it."""
    takes_back: bool = False
    """It gives an interval that the task has had, and to which it returns as it was."""


_CHANCE: dict[str, Setting] = {"probability": "probability"}
_LIFE: dict[str, Setting] = {"severity": "severity", **_CHANCE}
_HARD_TIME: dict[str, Setting] = {**_CHANCE, "no_failure_in": "categories"}
_HIDDEN: dict[str, Setting] = {"multiple_failure": "probability"}
_FAILURES_ALLOWED = ("allowed_failures", "items", "item_chance")
_AVAILABILITY = ("availability", "protected_rate", "horizon")

FORMULAS: Mapping[str, Formula] = {
    "supported_life": Formula(
        from_lives.supported_life,
        _LIFE,
        method="supported_life",
        bounds_life=True,
        grows_with_service=True,
    ),
    "life_from_new": Formula(
        from_lives.life_from_new, _LIFE, method="life_from_new", bounds_life=True
    ),
    "ranked_life": Formula(
        from_lives.ranked_life, {**_LIFE, "positions": "positions"}, method="ranked_life"
    ),
    "ageing_fleet": Formula(
        from_lives.ageing_fleet,
        _CHANCE,
        method="ageing_fleet",
        bounds_next_interval=Severity.MAJOR,
        grows_with_service=True,
    ),
    "minor_ageing_fleet": Formula(
        from_lives.minor_ageing_fleet,
        _CHANCE,
        method="ageing_fleet",
        bounds_next_interval=Severity.MINOR,
        grows_with_service=True,
    ),
    "growth": Formula(from_rates.growth, _CHANCE, method="growth", grows_with_service=True),
    "group_growth": Formula(from_rates.group_growth, _CHANCE, method="growth"),
    "recent_growth": Formula(from_rates.recent_growth, _CHANCE, method="growth"),
    "latest_growth": Formula(from_rates.latest_growth, _CHANCE, method="growth"),
    "first_growth": Formula(from_rates.first_growth, _CHANCE, method="growth"),
    "major_rate": Formula(from_rates.major_rate, _CHANCE, method="rate"),
    "recent_rate": Formula(from_rates.recent_rate, _CHANCE, method="rate"),
    "latest_rate": Formula(from_rates.latest_rate, _CHANCE, method="rate"),
    "old_rate": Formula(from_rates.old_rate, {**_CHANCE, "intervals": "number"}, method="rate"),
    "young_rate": Formula(from_rates.young_rate, _CHANCE, method="rate"),
    "reach": Formula(from_lives.reach, method="reach", grows_with_service=True),
    "step": Formula(caps.step, {"factor": "number"}),
    "step_by": Formula(caps.step_by, {"amount": "interval"}),
    "fixed": Formula(caps.fixed, {"interval": "interval"}),
    "earlier_interval": Formula(from_service.earlier_interval, takes_back=True),
    "tried_interval": Formula(from_service.tried_interval),
    "own_cap": Formula(caps.own_cap),
    "merged_caps": Formula(caps.merged_caps),
    "pf_interval": Formula(caps.pf_interval, inputs=("pf_interval",)),
    "hard_time": Formula(from_models.hard_time, _HARD_TIME, _FAILURES_ALLOWED, "hard_time"),
    "judged_hard_time": Formula(
        from_models.judged_hard_time, _HARD_TIME, (*_FAILURES_ALLOWED, "process"), "hard_time"
    ),
    "functional_test": Formula(
        from_models.functional_test,
        _CHANCE,
        ("detection", "detection_from", "onset", "process"),
        "functional_test",
    ),
    "operational_check": Formula(
        from_models.operational_check, _HIDDEN, _AVAILABILITY, "operational_check"
    ),
    "judged_operational_check": Formula(
        from_models.judged_operational_check, _HIDDEN, (*_AVAILABILITY, "rate"), "operational_check"
    ),
    "failure_conditions": Formula(from_models.failure_conditions, method="failure_conditions"),
}
