"""Ranks failure modes by their risk priority number: severity × occurrence × detection."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from mxrules.model.fmea import Mode, Scales
from mxrules.model.rules import Rules, RuleValue
from mxrules.reviewing.systems.study import SystemStudy
from mxrules.systems.lives import Fixed, probability_within
from mxrules.systems.system import System


@dataclass(frozen=True, eq=False)
class RankedMode:
    mode: Mode
    probability: float | None
    """That its component fails within the system's mission."""
    occurrence: int | None
    """From that probability, or else as stated. None where there is neither."""
    rpn: int | None
    stated_rpn: int | None
    """With the analysts' own occurrence."""
    past: tuple[RuleValue, ...]
    """The action thresholds that it reaches, with either occurrence."""
    covered: bool
    """Whether it has an action, or a task that stays in the programme."""
    rank: int | None = None
    """Modes of the same RPN and severity share one."""

    @property
    def is_open(self) -> bool:
        """A mode that can't be rated can't be shown to lie under the thresholds."""
        return not self.covered and (bool(self.past) or self.rpn is None)

    @property
    def miswritten(self) -> bool:
        """Whether the RPN in the file is not the product of the ratings beside it."""
        return self.mode.entry.rpn not in (None, self.stated_rpn or self.rpn)


@dataclass(frozen=True, eq=False)
class FmeaStudy:
    modes: tuple[RankedMode, ...]
    """Those that can't be rated, then the highest RPN first."""
    scales: Scales
    action_rpn: RuleValue
    action_severity: RuleValue
    reviewed: frozenset[str]
    """The ids of the systems that the review holds. A part of a programme may lack some."""

    @cached_property
    def by_task(self) -> Mapping[str, Sequence[RankedMode]]:
        """By task key."""
        found: dict[str, list[RankedMode]] = {}
        for each in self.modes:
            for task in each.mode.tasks:
                found.setdefault(task.key, []).append(each)
        return found


def rank_modes(
    modes: Sequence[Mode],
    systems: Sequence[SystemStudy],
    rules: Rules,
    cancelled: Collection[str] = (),
) -> FmeaStudy:
    """`cancelled` are the keys of the tasks that are to go, and so cover no mode."""
    fitted = {study.system.id: study.system for study in systems}
    thresholds = rules.values["fmea.action_rpn"], rules.values["fmea.action_severity"]
    study = FmeaStudy((), Scales.of(rules), *thresholds, frozenset(fitted))
    rated = (_rated(mode, _probability(mode, fitted), study, cancelled) for mode in modes)
    in_order = sorted(rated, key=_priority)
    ranked = [each for each in in_order if each.rpn is None]
    ranks: dict[tuple[int, int], int] = {}
    for place, each in enumerate(in_order[len(ranked) :], 1):
        ranked.append(replace(each, rank=ranks.setdefault(_priority(each)[1:], place)))
    return replace(study, modes=tuple(ranked))


def _priority(rated: RankedMode) -> tuple[bool, int, int]:
    return rated.rpn is not None, -(rated.rpn or 0), -rated.mode.entry.severity


def _probability(mode: Mode, fitted: Mapping[str, System]) -> float | None:
    if mode.system is None or mode.component is None:
        return None
    system = fitted.get(mode.system.id, mode.system)
    life = system.components[mode.component].life
    if life is None or (system.hours is None and not isinstance(life, Fixed)):
        return None
    return probability_within(life, system.hours or 0.0)


def _rated(
    mode: Mode, probability: float | None, study: FmeaStudy, cancelled: Collection[str]
) -> RankedMode:
    entry = mode.entry
    occurrence = entry.occurrence
    if probability is not None:
        occurrence = study.scales.occurrence_of(probability)
    rpn, stated = (
        each and entry.severity * each * entry.detection for each in (occurrence, entry.occurrence)
    )
    reached = (
        (study.action_rpn, max(rpn or 0, stated or 0)),
        (study.action_severity, entry.severity),
    )
    past = tuple(threshold for threshold, value in reached if value >= threshold.value)
    covered = bool(entry.action.strip()) or any(task.key not in cancelled for task in mode.tasks)
    return RankedMode(mode, probability, occurrence, rpn, stated, past, covered)
