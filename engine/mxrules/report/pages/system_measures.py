"""One analysis of a system in tables: its probability, its importance and its minimal sets."""

import math
from collections.abc import Iterator, Sequence
from decimal import Decimal

from mxrules.report.document import Bar, Block, Callout, Fields, Heading, Paragraph, Table, Text
from mxrules.report.plots.systems import full_name, is_latent
from mxrules.systems.analysis import SystemAnalysis
from mxrules.systems.importance import Importance
from mxrules.systems.minimal_sets import MinimalSets
from mxrules.systems.system import System
from mxrules.wording.figures import figure
from mxrules.wording.phrases import say

_MOST_NAMES = 24
_MEASURES = (
    "birnbaum",
    "fussell_vesely",
    "improvement_potential",
    "risk_achievement",
    "risk_reduction",
)


def near_one(probability: float, digits: int = 4) -> str:
    """With enough digits to show how far it is from 1, where `figure` would round that away."""
    if not 0.9 < probability < 1:
        return figure(probability, digits)
    places = min(math.floor(-math.log10(1 - probability)) + digits, 15)
    return f"{probability:.{places}f}".rstrip("0").rstrip(".")


def count_in_words(count: int) -> str:
    if count < 10**18:
        return f"{count:,}"
    return say("systems.overview.rough_count", count=f"{Decimal(count):.3e}".replace("e+", "e"))


def listed(names: Sequence[str]) -> str:
    shown, more = ", ".join(names[:_MOST_NAMES]), len(names) - _MOST_NAMES
    return say("systems.names_and_more", names=shown, more=f"{more:,}") if more > 0 else shown


def hours_of(analysis: SystemAnalysis) -> str:
    """Empty where time doesn't change the figures."""
    return "" if analysis.hours is None else figure(analysis.hours, 6)


def overview_blocks(analysis: SystemAnalysis) -> Iterator[Block]:
    values: dict[str, str] = {}
    hours = hours_of(analysis)
    if analysis.probability is not None and analysis.reliability is not None:
        ordinary = analysis.probability > 1e-4
        values["probability_within" if hours else "probability"] = near_one(analysis.probability)
        values["reliability"] = near_one(analysis.reliability, 7 if ordinary else 3)
    for name, sets in (("cut_sets", analysis.cut_sets), ("tie_sets", analysis.tie_sets)):
        values[name] = count_in_words(sets.count) if sets else ""
    values["single_points"] = f"{len(analysis.single_points):,}"
    yield Fields([(say(f"systems.overview.{name}", hours=hours), v) for name, v in values.items()])
    for part, reason in analysis.reasons.items():
        label = "probability_label" if part == "probability" else "label"
        text = say(f"systems.not_computed.{part}", reason=reason)
        yield Callout("note", text, say(f"systems.not_computed.{label}"))
    if not analysis.coherent:
        yield Callout("note", say("systems.not_coherent.text"), say("systems.not_coherent.label"))


def importance_blocks(
    system: System, analysis: SystemAnalysis, most: int, subject: str | None = None
) -> Iterator[Block]:
    shown = list(analysis.importance.items())[:most]
    if not shown:
        return
    greatest = max(each.criticality or 0.0 for _, each in shown)
    rows = [[_event(system, name), *_measures(each, greatest)] for name, each in shown]
    names = "component", "probability", "criticality", "", *_MEASURES
    first, *others = (name and say(f"systems.importance.columns.{name}") for name in names)
    yield Table([subject or first, *others], rows, numeric=[1, 2, 4, 5, 6, 7, 8])
    if len(analysis.importance) > most:
        yield Paragraph(
            say("systems.importance.listed", shown=most, count=len(analysis.importance))
        )


def _event(system: System, name: str) -> str:
    shown = full_name(system, name)
    if name in system.common_causes:
        return say("systems.importance.common_cause", name=shown)
    return say("systems.importance.latent", name=shown) if is_latent(system, name) else shown


def _measures(of: Importance, greatest: float) -> list[Text]:
    def ratio(value: float | None) -> str:
        if value is None:
            return say("common.none")
        return say("systems.importance.infinite") if math.isinf(value) else figure(value)

    return [
        figure(of.probability),
        ratio(of.criticality),
        Bar(max(of.criticality or 0.0, 0.0) / greatest) if greatest > 0 else "",
        near_one(of.birnbaum, 2) if of.birnbaum > 0.999 else figure(of.birnbaum),
        *map(ratio, (of.fussell_vesely, of.improvement_potential)),
        *map(ratio, (of.risk_achievement, of.risk_reduction)),
    ]


def cut_set_blocks(analysis: SystemAnalysis, *, by_blocks: bool = False) -> Iterator[Block]:
    return _set_blocks(analysis.cut_sets, "systems.sets.cut", by_blocks)


def tie_set_blocks(analysis: SystemAnalysis, *, by_blocks: bool = False) -> Iterator[Block]:
    return _set_blocks(analysis.tie_sets, "systems.sets.tie", by_blocks)


def _set_blocks(sets: MinimalSets | None, key: str, by_blocks: bool) -> Iterator[Block]:
    if sets is None or not sets.listed:
        return
    rated = sets.listed[0].probability is not None
    rows = [
        [listed(each.events) or say("systems.sets.empty"), f"{len(each.events):,}"]
        + ([] if each.probability is None else [near_one(each.probability)])
        for each in sets.listed
    ]
    yield Heading(say(f"{key}.by_blocks" if by_blocks else f"{key}.title"), 3)
    columns = [say(f"{key}.events"), say("systems.sets.order"), *[say(f"{key}.chance")] * rated]
    yield Table(columns, rows, numeric=[1, 2][: 1 + rated])
    if sets.count > len(rows):
        which = "systems.sets.most_probable" if rated else "systems.sets.smallest"
        count = count_in_words(sets.count)
        yield Paragraph(say(which, shown=f"{len(rows):,}", count=count))
