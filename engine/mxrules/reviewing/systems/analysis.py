"""All that a system's page shows besides its failure conditions."""

from dataclasses import dataclass, replace

from mxrules.problems import InputError
from mxrules.systems.analysis import CurvePoint, SystemAnalysis, Unsolved, analyse, by_blocks
from mxrules.systems.budget import DEFAULT_BUDGET, Budget
from mxrules.systems.derived_tree import FaultTree, fault_tree
from mxrules.systems.lives import Fixed
from mxrules.systems.system import BlockDiagram, System
from mxrules.wording.phrases import Phrase

LISTED_SETS = 25
MOST_BLOCKS = 40
"""A diagram of more blocks is no overview, so it isn't analysed by whole blocks."""

_SHOWN_CHANGE = 0.9
_STEPS = (*range(100, 300, 10), *range(300, 600, 25), *range(600, 1000, 50))
_TIMES = (0.0, *(float(f"{step}e{power}") for power in range(-4, 8) for step in _STEPS))
"""Round hours from 0.01 to 1e10, so that one solution serves whatever span is drawn."""


@dataclass(frozen=True)
class Failure:
    """The failure of a system, or of the part of it that a condition names."""

    name: str
    analysis: SystemAnalysis | None
    refusal: Phrase | None
    """Why there is no analysis."""
    tree: FaultTree | None
    """None where it is too large to write out."""


@dataclass(frozen=True)
class SystemFindings:
    whole: Failure
    parts: tuple[Failure, ...]
    """Those that conditions name."""
    blocks: SystemAnalysis | None
    """With each block of the main diagram taken whole, where that says something more."""
    span: float | None
    """The hours over which the curve is worth drawing; None if time doesn't change it."""


def analyse_for_dossier(system: System, budget: Budget = DEFAULT_BUDGET) -> SystemFindings:
    """Never raises for a system's size: what is past the budget is left out, with the reason."""
    whole = _failure(system, system.top, curve_times(system), budget)
    named = dict.fromkeys(each.when for each in system.conditions.values())
    parts = tuple(_failure(system, name, (), budget) for name in named if name != system.top)
    if whole.analysis is None:
        return SystemFindings(whole, parts, None, None)
    blocks = analyse_blocks(system, whole.analysis, LISTED_SETS)
    return SystemFindings(whole, parts, blocks, curve_span(whole.analysis.curve))


def _failure(system: System, name: str, times: tuple[float, ...], budget: Budget) -> Failure:
    try:
        analysis = analyse(system, top=name, times=times, limit=LISTED_SETS, budget=budget)
    except Unsolved as error:
        return Failure(name, None, error.reason, None)
    try:
        return Failure(name, analysis, None, fault_tree(system, name))
    except InputError:
        return Failure(name, analysis, None, None)


def curve_times(system: System) -> tuple[float, ...]:
    lives = (component.life for component in system.components.values())
    return _TIMES if any(life and not isinstance(life, Fixed) for life in lives) else ()


def curve_span(curve: tuple[CurvePoint, ...]) -> float | None:
    """The hours by which F(t) has made most of the change that it ever makes."""
    changes = [abs(point.probability - curve[0].probability) for point in curve]
    if not any(changes):
        return None
    enough = _SHOWN_CHANGE * max(changes)
    return next(p.hours for p, change in zip(curve, changes, strict=True) if change >= enough)


def analyse_blocks(system: System, detail: SystemAnalysis, limit: int) -> SystemAnalysis | None:
    """The importance and the sets of whole engines, where `detail` gives those of their parts."""
    diagram = system.parts.get(detail.top)
    if not isinstance(diagram, BlockDiagram) or not 1 < len(diagram.inputs) <= MOST_BLOCKS:
        return None
    named = [name for name in diagram.inputs if not is_unnamed(system, name)]
    if detail.probability is None or system.parts.keys().isdisjoint(named):
        return None
    try:
        blocks = analyse(by_blocks(replace(system, top=detail.top), detail.hours), limit=limit)
    except InputError:
        return None
    if blocks.importance.keys() <= detail.importance.keys():
        return None
    return replace(blocks, hours=detail.hours)


def is_unnamed(system: System, name: str) -> bool:
    """Whether a group or gate was written in place, or derived, so that its name means nothing."""
    if name in system.components or name in system.common_causes:
        return False
    return name not in system.parts or ("/" in name and not system.parts[name].title)
