"""One system file's analysis, for the terminal."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from mxrules.report.document import Block, Bullets, Heading, Page, Paragraph
from mxrules.report.pages import system_measures as measures
from mxrules.report.plots.systems import full_name
from mxrules.systems.analysis import SystemAnalysis
from mxrules.systems.system import System
from mxrules.wording.figures import figure
from mxrules.wording.phrases import say

if TYPE_CHECKING:
    from mxrules.reviewing.systems.study import ConditionStudy, RateTest


def terminal_page(
    system: System,
    analysis: SystemAnalysis,
    whole_blocks: SystemAnalysis | None,
    conditions: "Sequence[ConditionStudy]",
    longest: Mapping[str, tuple[str, float]],
    most: int,
    rate_tests: "Sequence[RateTest]" = (),
) -> Page:
    blocks = [*measures.overview_blocks(analysis)]
    if conditions:
        blocks += _conditions(system, conditions, longest)
    if rate_tests:
        from mxrules.report.pages.system_conditions import rate_blocks

        blocks += rate_blocks(rate_tests, lambda _: False)
    if whole_blocks and most:
        blocks.append(Heading(say("systems.terminal.by_blocks")))
        blocks += measures.importance_blocks(
            system, whole_blocks, most, say("systems.terminal.block")
        )
        blocks += [*measures.cut_set_blocks(whole_blocks), *measures.tie_set_blocks(whole_blocks)]
    if analysis.importance and most:
        blocks += [
            Heading(say("systems.terminal.by_components")),
            *measures.importance_blocks(system, analysis, most),
        ]
        blocks.append(Paragraph(say("systems.importance.key")))
    blocks += [*measures.cut_set_blocks(analysis), *measures.tie_set_blocks(analysis)]
    part = "" if analysis.top == system.top else full_name(system, analysis.top)
    return Page("", system.title or system.id, blocks, part, system.simulated)


def _conditions(
    system: System,
    conditions: "Sequence[ConditionStudy]",
    longest: Mapping[str, tuple[str, float]],
) -> Iterator[Block]:
    from mxrules.report.pages.system_conditions import condition_blocks, condition_title

    yield from condition_blocks(system, conditions)
    notes = []
    for each in conditions:
        said = [str(each.missing)] if each.missing else []
        said += [_reach(*longest[each.name])] if each.name in longest else []
        if points := list(dict.fromkeys(point.name for point in each.single_points)):
            said.append(say("systems.terminal.single_points", names=measures.listed(points)))
        if said:
            notes.append(
                say("systems.terminal.note", condition=condition_title(each), sentences=said)
            )
    if notes:
        yield Bullets(notes)


def _reach(task: str, hours: float) -> str:
    if not hours:
        return say("systems.terminal.no_interval", task=task)
    if math.isinf(hours):
        return say("systems.terminal.any_interval", task=task)
    return say("systems.terminal.longest_interval", task=task, hours=figure(hours))
