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

IMPORTANCE_KEY = (
    "Criticality, which the bars show, is the chance that this failure decided the system's. FV is"
    " Fussell-Vesely, IP the improvement potential, and RAW and RRW the risk achievement and risk"
    " reduction worths."
)
_MOST_NAMES = 24
_MEASURES = {
    "importance": "Importance",
    "fussell_vesely": "Fussell-Vesely",
    "cut_sets": "The cut sets",
    "tie_sets": "The tie sets",
}


def near_one(probability: float, digits: int = 4) -> str:
    """With enough digits to show how far it is from 1, where `figure` would round that away."""
    if not 0.9 < probability < 1:
        return figure(probability, digits)
    places = min(math.floor(-math.log10(1 - probability)) + digits, 15)
    return f"{probability:.{places}f}".rstrip("0").rstrip(".")


def count_in_words(count: int) -> str:
    return f"{count:,}" if count < 10**18 else f"about {Decimal(count):.3e}".replace("e+", "e")


def listed(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMES:,} more" if len(names) > _MOST_NAMES else ""
    return ", ".join(names[:_MOST_NAMES]) + more


def within(analysis: SystemAnalysis) -> str:
    return "" if analysis.hours is None else f" within {figure(analysis.hours, 6)} FH"


def overview_blocks(analysis: SystemAnalysis) -> Iterator[Block]:
    pairs: list[tuple[str, Text]] = []
    if analysis.probability is not None and analysis.reliability is not None:
        ordinary = analysis.probability > 1e-4
        pairs.append((f"Probability of failure{within(analysis)}", near_one(analysis.probability)))
        pairs.append(("Reliability", near_one(analysis.reliability, 7 if ordinary else 3)))
    for name, sets in (("cut", analysis.cut_sets), ("tie", analysis.tie_sets)):
        pairs.append((f"Minimal {name} sets", count_in_words(sets.count) if sets else ""))
    yield Fields([*pairs, ("Single points of failure", f"{len(analysis.single_points):,}")])
    for key, reason in analysis.not_computed.items():
        if key == "probability":
            yield Callout("note", f"The analysis is qualitative, as {reason}.", "No probability")
        else:
            yield Callout("note", f"{_MEASURES.get(key, key)}: {reason}.", "Not computed")
    if not analysis.coherent:
        text = "The tree holds NOT or XOR. Its minimal sets leave the negated events out."
        yield Callout("note", text, "Not coherent")


def importance_blocks(
    system: System, analysis: SystemAnalysis, most: int, subject: str = "Component"
) -> Iterator[Block]:
    shown = list(analysis.importance.items())[:most]
    if not shown:
        return
    greatest = max(each.criticality or 0.0 for _, each in shown)
    rows = [[_event(system, name), *_measures(each, greatest)] for name, each in shown]
    columns = [subject, "Probability", "Criticality", "", "Birnbaum", "FV", "IP", "RAW", "RRW"]
    yield Table(columns, rows, numeric=[1, 2, 4, 5, 6, 7, 8])
    if len(analysis.importance) > most:
        yield Paragraph(
            f"Listed, the most critical first: {most:,} of {len(analysis.importance):,}."
        )


def _event(system: System, name: str) -> str:
    mark = ", latent" if is_latent(system, name) else ""
    return full_name(system, name) + (", common cause" if name in system.common_causes else mark)


def _measures(of: Importance, greatest: float) -> list[Text]:
    def ratio(value: float | None) -> str:
        return "none" if value is None else "infinite" if math.isinf(value) else figure(value)

    return [
        figure(of.probability),
        ratio(of.criticality),
        Bar(max(of.criticality or 0.0, 0.0) / greatest) if greatest > 0 else "",
        near_one(of.birnbaum, 2) if of.birnbaum > 0.999 else figure(of.birnbaum),
        *map(ratio, (of.fussell_vesely, of.improvement_potential)),
        *map(ratio, (of.risk_achievement, of.risk_reduction)),
    ]


def cut_set_blocks(analysis: SystemAnalysis, title: str = "Minimal cut sets") -> Iterator[Block]:
    return _set_blocks(analysis.cut_sets, title, "It fails if all of these fail", "Probability")


def tie_set_blocks(analysis: SystemAnalysis, title: str = "Minimal tie sets") -> Iterator[Block]:
    return _set_blocks(analysis.tie_sets, title, "It works if all of these work", "Reliability")


def _set_blocks(sets: MinimalSets | None, title: str, meaning: str, chance: str) -> Iterator[Block]:
    if sets is None or not sets.listed:
        return
    rated = sets.listed[0].probability is not None
    rows = [
        [listed(each.events) or "(the empty set)", f"{len(each.events):,}"]
        + ([] if each.probability is None else [near_one(each.probability)])
        for each in sets.listed
    ]
    yield Heading(title, 3)
    yield Table([meaning, "Order", *[chance] * rated], rows, numeric=[1, 2][: 1 + rated])
    if sets.count > len(rows):
        which = "most probable" if rated else "smallest"
        count = count_in_words(sets.count)
        yield Paragraph(f"Listed, the {which} first: {len(rows):,} of {count}.")
