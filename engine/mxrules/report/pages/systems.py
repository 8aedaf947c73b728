"""The annex of systems: one page for each, and their index."""

from collections.abc import Iterator, Sequence

from mxrules.report.document import (
    Block,
    Bullets,
    Callout,
    Code,
    Fields,
    Gallery,
    Heading,
    Page,
    Paragraph,
    Span,
    Table,
    Text,
)
from mxrules.report.pages import system_measures as measures
from mxrules.report.pages.system_conditions import (
    CONVENTION,
    HasPage,
    condition_blocks,
    condition_link,
    condition_title,
    conditions_table,
    system_link,
    system_path,
    task_span,
)
from mxrules.report.plots.block_diagrams import diagram_figures
from mxrules.report.plots.fault_trees import MOST_SHEETS, tree_figures
from mxrules.report.plots.systems import early_figure, full_name, reliability_figure
from mxrules.reviewing.systems.analysis import Failure, SystemFindings
from mxrules.reviewing.systems.study import ConditionStudy, SinglePoint, SystemStudy
from mxrules.systems.analysis import SystemAnalysis
from mxrules.systems.lives import Exponential, Fixed, Weibull
from mxrules.systems.system import Component, System
from mxrules.wording.figures import plural

MOST_RANKED = 30
MOST_COMPONENTS = 200
MOST_SINGLE_POINTS = 50

_DIAGRAM_KEY = (
    "It works while working blocks lead from “in” to “out”. A shaded block is made of others, a"
    " dashed one is latent, a double arrow passes both ways, and “2 of 3” needs two of its three."
)
_TREE_KEY = (
    "Each box is a failure. Rounded boxes are basic events, dashed if latent. Heavy boxes are"
    " gates, and a triangle leads to the sheet of that number."
)


def system_page(study: SystemStudy, findings: SystemFindings, has: HasPage) -> Page:
    system, whole = study.system, findings.whole
    blocks: list[Block] = [*_overview(whole)]
    source = f"Source: {system.source.rstrip('.')}. " if system.source else ""
    blocks.append(Paragraph([source, "File: ", Code(system.location.file)]))
    if study.conditions:
        blocks.append(Heading("Failure conditions", anchor="conditions"))
        blocks += condition_blocks(system, study.conditions)
        for condition in study.conditions:
            blocks += _condition_detail(system, condition, has)
    blocks += _diagrams(system)
    blocks += [Heading("Fault tree"), *_tree(system, whole, _TREE_KEY)]
    if whole.analysis:
        blocks += _curves(whole.analysis, findings.span)
        blocks += _importance(system, whole.analysis, findings.blocks)
        blocks += _sets(whole.analysis, findings.blocks)
    for part in findings.parts:
        blocks += [Heading(f"Failure of {full_name(system, part.name)}"), *_overview(part)]
        blocks += _tree(system, part)
        blocks += measures.cut_set_blocks(part.analysis) if part.analysis else ()
    blocks += _components(system)
    title = system.title or system.id
    return Page(system_path(system), title, blocks, f"System {system.id}", system.simulated)


def systems_index_page(systems: Sequence[SystemStudy], findings: Sequence[SystemFindings]) -> Page:
    """`findings` are in the order of `systems`."""
    rows = [_index_row(s.system, f.whole.analysis) for s, f in zip(systems, findings, strict=True)]
    columns = ["System", "Components", "Probability of failure", "Single points"]
    blocks: list[Block] = [Table(columns, rows, numeric=[1, 2, 3])]
    if named := [(condition_link(s.system, each), each) for s in systems for each in s.conditions]:
        blocks += [Heading("Failure conditions"), conditions_table(named), Paragraph(CONVENTION)]
    return Page("systems", "Systems", blocks, simulated=any(s.system.simulated for s in systems))


def _index_row(system: System, analysis: SystemAnalysis | None) -> list[Text]:
    chance = "qualitative" if analysis else "too large to solve"
    if analysis and analysis.probability is not None:
        chance = measures.near_one(analysis.probability) + measures.within(analysis)
    return [
        [system_link(system), " (simulated)" if system.simulated else ""],
        f"{len(system.components):,}",
        chance,
        f"{len(analysis.single_points):,}" if analysis else "",
    ]


def _overview(failure: Failure) -> Iterator[Block]:
    if failure.analysis:
        yield from measures.overview_blocks(failure.analysis)
    else:
        text = f"{failure.refusal.replace('`', '')}. No approximation is given in its place."
        yield Callout("caution", text, "Not solved")


def _condition_detail(system: System, study: ConditionStudy, has: HasPage) -> Iterator[Block]:
    yield Heading(condition_title(study), 3)
    if study.missing:
        yield Callout("caution", study.missing, "Not known")
    points = study.single_points
    yield Fields(
        [
            ("Occurs on the failure of", full_name(system, study.condition.when)),
            ("Its limit is set at", Code(study.limit.location.reference)),
            (
                "Single points of failure",
                f"{len({p.name for p in points}):,}" if points else "None",
            ),
        ]
    )
    if study.tasks:
        rows: list[list[Text]] = [
            [
                task_span(each.task, has),
                each.task.title,
                *(str(interval or "none") for interval in (each.current, each.verdict.interval)),
            ]
            for each in study.tasks
        ]
        yield Table(["Found by", "Task", "Today", "As asked"], rows, numeric=[2, 3])
    if points:
        items = [_single_point(system, point, has) for point in points[:MOST_SINGLE_POINTS]]
        more = [f"And {len(points) - len(items):,} more."] if len(points) > len(items) else []
        yield Bullets([*items, *more])


def _single_point(system: System, point: SinglePoint, has: HasPage) -> list[Span]:
    cause = f"{full_name(system, point.name)} alone causes it"
    if point.task is None:
        return [f"{cause}, and has no task."]
    category = f"category {point.category}" if point.category else "no category"
    return [f"{cause}. Its task is ", task_span(point.task, has), f", of {category}."]


def _diagrams(system: System) -> Iterator[Block]:
    figures, left_out = diagram_figures(system)
    if figures or left_out:
        yield Heading("Block diagram")
    if figures:
        yield from (Paragraph(_DIAGRAM_KEY), Gallery(figures))
    if left_out:
        text = f"Too large or too many for these pages: {measures.listed(left_out)}."
        yield Callout("note", text, "Not drawn")


def _tree(system: System, failure: Failure, key: str = "") -> Iterator[Block]:
    if figures := tree_figures(system, failure.tree) if failure.tree else []:
        yield from [Paragraph(key)] if key else []
        yield Gallery(figures)
    else:
        why = f"needs more than {MOST_SHEETS} sheets" if failure.tree else "is too large"
        yield Callout("note", f"The tree {why}.", "Not drawn")


def _curves(analysis: SystemAnalysis, span: float | None) -> Iterator[Block]:
    if span:
        early = early_figure(analysis.curve, span, analysis.hours)
        yield Heading("Reliability over time")
        yield Gallery([reliability_figure(analysis.curve, span), *filter(None, [early])])


def _importance(
    system: System, detail: SystemAnalysis, blocks: SystemAnalysis | None
) -> Iterator[Block]:
    if not detail.importance:
        return
    yield Heading("Importance")
    yield Paragraph(
        f"For a failure{measures.within(detail)}, with all parts sound at the start. "
        + measures.IMPORTANCE_KEY
    )
    if blocks:
        yield from measures.importance_blocks(system, blocks, MOST_RANKED, "Whole block")
    yield from measures.importance_blocks(system, detail, MOST_RANKED)


def _sets(detail: SystemAnalysis, blocks: SystemAnalysis | None) -> Iterator[Block]:
    found: list[Block] = []
    if blocks:
        found += measures.cut_set_blocks(blocks, "Minimal cut sets, by whole blocks")
        found += measures.tie_set_blocks(blocks, "Minimal tie sets, by whole blocks")
    found += measures.cut_set_blocks(detail)
    if detail.probability is not None:
        found += measures.tie_set_blocks(detail)
    yield from [Heading("Minimal sets"), *found] if found else []


def _components(system: System) -> Iterator[Block]:
    shown = list(system.components.items())[:MOST_COMPONENTS]
    rows: list[list[Text]] = [
        [full_name(system, n), _life(c), c.task or "", c.found_by or "", Code(c.location.reference)]
        for n, c in shown
    ]
    rows += [
        [
            full_name(system, name),
            f"Common cause: β = {cause.beta:g} of {measures.listed(cause.members)}",
            *("", "", Code(cause.location.reference)),
        ]
        for name, cause in list(system.common_causes.items())[:MOST_COMPONENTS]
    ]
    yield Heading("Components")
    yield Table(["Component", "Failure", "Task", "Latent, found by", "Where"], rows)
    if (more := len(system.components) + len(system.common_causes) - len(rows)) > 0:
        yield Paragraph(f"The file has {plural(more, 'other')}.")


def _life(component: Component) -> str:
    match component.life:
        case Fixed(probability):
            return f"Probability {probability:.6g}"
        case Exponential(rate):
            return f"Rate {rate:.6g} /FH"
        case Weibull(beta, eta, age):
            return f"Weibull, β {beta:.4g}, η {eta:,.6g} FH" + (f", age {age:,g} FH" if age else "")
    return "Not known"
