"""The exact analysis of a system: probability, minimal sets and importance."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np

from mxrules.problems import InputError, Problem
from mxrules.systems.budget import DEFAULT_BUDGET, Allowance, Budget, TooLarge
from mxrules.systems.events import Events
from mxrules.systems.families import Families, cut_families, fussell_vesely, tie_families
from mxrules.systems.importance import Importance, influence, measures, single_points
from mxrules.systems.lives import Chance, Fixed
from mxrules.systems.minimal_sets import MinimalSets, minimal_sets
from mxrules.systems.structure import Structure, compile_structure
from mxrules.systems.system import Component, System
from mxrules.wording.phrases import Phrase

T = TypeVar("T")


@dataclass(frozen=True)
class CurvePoint:
    hours: float
    probability: float
    reliability: float


@dataclass(frozen=True)
class SystemAnalysis:
    """Every figure is exact. One that could not be had is None, and `not_computed` says why."""

    top: str
    hours: float | None
    """The time that the figures are for; None if they don't depend on time."""
    probability: float | None
    """Of failure."""
    reliability: float | None
    curve: tuple[CurvePoint, ...]
    importance: Mapping[str, Importance]
    """By component or common cause, the most critical first."""
    cut_sets: MinimalSets | None
    tie_sets: MinimalSets | None
    single_points: tuple[str, ...]
    """The components and common causes that alone cause the failure."""
    coherent: bool
    """False with NOT or XOR, where the minimal sets leave the negated events out."""
    not_computed: Mapping[str, str]
    """Reasons, under `probability`, `importance`, `fussell_vesely`, `cut_sets` or `tie_sets`."""
    reasons: Mapping[str, Phrase] = field(default_factory=dict, repr=False)
    """The same, to be said in a dossier's wording."""


class Unsolved(InputError):
    """The refusal of a system that is past the budget."""

    reason: Phrase


class CompiledSystem:
    """The failure of a system, or of its part `top`, compiled once for many questions.

    A system that is past the budget is refused with an `InputError`.
    """

    def __init__(
        self, system: System, top: str | None = None, budget: Budget = DEFAULT_BUDGET
    ) -> None:
        self.top = top or system.top
        try:
            self.structure: Structure = compile_structure(system, self.top, budget)
        except TooLarge as error:
            message = f"`{self.top}` is too large to solve exactly: {error}"
            hint = "analyse its branches apart, or merge events that always appear together"
            refusal = Unsolved(Problem(system.location, message, hint))
            refusal.reason = error.reason
            raise refusal from None
        self.events = Events(system, self.structure.events)

    @property
    def single_points(self) -> tuple[str, ...]:
        return single_points(self.structure)

    def curve(self, times: Sequence[float]) -> tuple[CurvePoint, ...]:
        """F(t) and R(t) at each of the times, in flight hours. Every component needs a life."""
        if self.events.lacking:
            raise ValueError(str(_lack_of_lives(self.events.lacking)))
        points: list[CurvePoint] = []
        for batch in self.structure.batches(len(times)):
            hours = np.array(times[batch], float)
            items = self.structure.of_items(self.events.within(hours))
            sides = (np.minimum(side[-1], 1.0).tolist() for side in items)
            points += map(CurvePoint, hours.tolist(), *sides)
        return tuple(points)


def analyse(
    system: System,
    *,
    top: str | None = None,
    hours: float | None = None,
    times: Sequence[float] = (),
    limit: int = 100,
    budget: Budget = DEFAULT_BUDGET,
) -> SystemAnalysis:
    """Analyse the system, or its part `top`, over `hours` (its mission, or else one flight).

    `times` are the points of the curve, and `limit` is how many sets of each kind are listed.
    """
    compiled = CompiledSystem(system, top, budget)
    structure, events = compiled.structure, compiled.events
    hours = system.hours if hours is None else hours
    gaps = _Gaps()
    cuts = gaps.attempt("cut_sets", lambda: cut_families(structure, Allowance(budget.set_nodes)))
    ties = gaps.attempt("tie_sets", lambda: tie_families(structure, Allowance(budget.set_nodes)))
    chance, point, importance = None, None, {}
    if events.lacking:
        gaps["probability"] = _lack_of_lives(events.lacking)
    elif events.timed and hours is None:
        gaps["probability"] = Phrase("systems.reasons.no_mission")
    else:
        chance, (point,) = events.within(np.array([hours or 0.0])), compiled.curve([hours or 0.0])
        importance = _importance(structure, chance, cuts, budget, gaps)
    failure, survival = (side[:, 0] for side in chance) if chance else (None, None)
    return SystemAnalysis(
        top=compiled.top,
        hours=hours if events.timed else None,
        probability=point.probability if point else None,
        reliability=point.reliability if point else None,
        curve=() if events.lacking else compiled.curve(times),
        importance=importance,
        cut_sets=minimal_sets(cuts, failure, limit) if cuts else None,
        tie_sets=minimal_sets(ties, survival, limit) if ties else None,
        single_points=compiled.single_points,
        coherent=structure.coherent,
        not_computed={part: str(reason) for part, reason in gaps.items()},
        reasons=dict(gaps),
    )


class _Gaps(dict[str, Phrase]):
    """Why parts of an analysis are missing."""

    def attempt(self, part: str, compute: Callable[[], T]) -> T | None:
        try:
            return compute()
        except TooLarge as error:
            self[part] = error.reason
            return None


def _lack_of_lives(names: Sequence[str]) -> Phrase:
    return Phrase("systems.reasons.no_lives", names=tuple(names[:5]), more=len(names[5:]))


def _importance(
    structure: Structure, events: Chance, cuts: Families | None, budget: Budget, gaps: _Gaps
) -> dict[str, Importance]:
    items = structure.of_items(events)
    found = gaps.attempt("importance", lambda: influence(structure, items, Allowance(budget.nodes)))
    if found is None:
        return {}
    unions = None
    if cuts is None:
        gaps["fussell_vesely"] = Phrase("systems.reasons.no_cut_sets")
    else:
        allowance = Allowance(budget.union_nodes)
        unions = gaps.attempt("fussell_vesely", lambda: fussell_vesely(cuts, events, allowance))
    own, rows = items.failure[:, 0].tolist(), np.transpose(found).tolist()
    importance = {
        name: measures(own[item], own[-1], rows[item], unions[item] if unions else None)
        for item, name in enumerate(structure.events)
    }
    # Rounded, so that equally important events keep the order in which they were written.
    return dict(
        sorted(importance.items(), key=lambda e: -float(f"{e[1].improvement_potential:.9e}"))
    )


def by_blocks(system: System, hours: float | None = None) -> System:
    """The system with each named input of its top part as one component, over `hours`.

    Analysing it gives the importance and the minimal sets of whole engines, not of their parts.
    An input that shares a component or a common cause with another is left in detail.
    """
    if system.top not in system.parts:
        return system
    blocks = {name: CompiledSystem(system, name) for name in system.parts[system.top].inputs}
    uses = Counter(event for block in blocks.values() for event in block.structure.events)
    hours = system.hours if hours is None else hours
    whole = {}
    for name, block in blocks.items():
        if name in system.parts and all(uses[event] == 1 for event in block.structure.events):
            life = None
            if not block.events.lacking and (hours is not None or not block.events.timed):
                (point,) = block.curve([hours or 0.0])
                life = Fixed(point.probability, point.reliability)
            part = system.parts[name]
            whole[name] = Component(life, part.title, location=part.location)
    parts = {name: part for name, part in system.parts.items() if name not in whole}
    return replace(system, components={**system.components, **whole}, parts=parts, mission=hours)
