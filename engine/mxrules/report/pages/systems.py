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
    say_with,
)
from mxrules.report.pages import system_measures as measures
from mxrules.report.pages.system_conditions import (
    HasPage,
    condition_blocks,
    condition_link,
    condition_title,
    conditions_table,
    labelled,
    pair_blocks,
    rate_blocks,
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
from mxrules.systems.lives import Exponential, Fixed, Periodic, Weibull
from mxrules.systems.system import Component, System
from mxrules.wording.phrases import say, worded

MOST_RANKED = 30
MOST_COMPONENTS = 200
MOST_SINGLE_POINTS = 50


def system_page(study: SystemStudy, findings: SystemFindings, has: HasPage) -> Page:
    system, whole = study.system, findings.whole
    blocks: list[Block] = [*_overview(whole)]
    key = "systems.source_and_file" if system.source else "systems.file"
    source, file = system.source.rstrip("."), Code(system.location.file)
    blocks.append(Paragraph(say_with(key, source=source, file=file)))
    if study.conditions:
        blocks.append(Heading(say("systems.headings.conditions"), anchor="conditions"))
        blocks += condition_blocks(system, study.conditions)
        for condition in study.conditions:
            blocks += _condition_detail(system, condition, has)
    if study.rate_tests:
        blocks.append(Heading(say("conditions.rates.heading"), anchor="rates"))
        blocks += rate_blocks(study.rate_tests, has)
    blocks += _diagrams(system)
    blocks += [
        Heading(say("systems.headings.tree")),
        *_tree(system, whole, say("systems.tree.key")),
    ]
    if whole.analysis:
        blocks += _curves(whole.analysis, findings.span)
        blocks += _importance(system, whole.analysis, findings.blocks)
        blocks += _sets(whole.analysis, findings.blocks)
    for part in findings.parts:
        blocks += [
            Heading(say("systems.headings.part", name=full_name(system, part.name))),
            *_overview(part),
        ]
        blocks += _tree(system, part)
        blocks += measures.cut_set_blocks(part.analysis) if part.analysis else ()
    blocks += _components(system)
    title = system.title or system.id
    return Page(
        system_path(system), title, blocks, say("systems.subtitle", id=system.id), system.simulated
    )


def systems_index_page(systems: Sequence[SystemStudy], findings: Sequence[SystemFindings]) -> Page:
    """`findings` are in the order of `systems`."""
    rows = [_index_row(s.system, f.whole.analysis) for s, f in zip(systems, findings, strict=True)]
    names = "system", "components", "probability", "single_points"
    columns = [say(f"systems.index.{name}") for name in names]
    blocks: list[Block] = [Table(columns, rows, numeric=[1, 2, 3])]
    if named := [(condition_link(s.system, each), each) for s in systems for each in s.conditions]:
        blocks += [
            Heading(say("systems.headings.conditions")),
            conditions_table(named),
            Paragraph(say("conditions.convention")),
            *pair_blocks(named),
        ]
    return Page(
        "systems",
        say("systems.index.title"),
        blocks,
        simulated=any(s.system.simulated for s in systems),
    )


def _index_row(system: System, analysis: SystemAnalysis | None) -> list[Text]:
    chance = say("systems.index.qualitative" if analysis else "systems.index.too_large")
    if analysis and analysis.probability is not None:
        chance = measures.near_one(analysis.probability)
        if hours := measures.hours_of(analysis):
            chance = say("systems.index.probability_within", probability=chance, hours=hours)
    return [
        labelled(system, [system_link(system)]),
        f"{len(system.components):,}",
        chance,
        f"{len(analysis.single_points):,}" if analysis else "",
    ]


def _overview(failure: Failure) -> Iterator[Block]:
    if failure.analysis:
        yield from measures.overview_blocks(failure.analysis)
    else:
        name = failure.name.replace("`", "")
        text = say("systems.not_solved.text", name=name, reason=failure.refusal)
        yield Callout("caution", text, say("systems.not_solved.label"))


def _condition_detail(system: System, study: ConditionStudy, has: HasPage) -> Iterator[Block]:
    yield Heading(condition_title(study), 3)
    if study.missing:
        yield Callout("caution", str(study.missing), say("conditions.detail.unknown"))
    points = study.single_points
    yield Fields(
        [
            (say("conditions.detail.when"), full_name(system, study.condition.when)),
            (say("conditions.detail.limit"), Code(study.limit.location.reference)),
            (
                say("conditions.detail.single_points"),
                f"{len({p.name for p in points}):,}"
                if points
                else say("conditions.detail.no_single_points"),
            ),
        ]
    )
    if study.tasks:
        rows: list[list[Text]] = [
            [
                task_span(each.task, has),
                each.task.title,
                *(
                    worded(interval or say("common.none"))
                    for interval in (each.current, each.verdict.interval)
                ),
            ]
            for each in study.tasks
        ]
        names = "found_by", "task", "today", "asked"
        columns = [say(f"conditions.detail.columns.{name}") for name in names]
        yield Table(columns, rows, numeric=[2, 3])
    if points:
        items = [_single_point(system, point, has) for point in points[:MOST_SINGLE_POINTS]]
        if more := len(points) - len(items):
            items.append([say("conditions.single_point.more", count=more)])
        yield Bullets(items)


def _single_point(system: System, point: SinglePoint, has: HasPage) -> list[Span]:
    name = full_name(system, point.name)
    if point.task is None:
        return [say("conditions.single_point.no_task", name=name)]
    key = (
        "conditions.single_point.task" if point.category else "conditions.single_point.no_category"
    )
    return say_with(key, name=name, task=task_span(point.task, has), category=point.category)


def _diagrams(system: System) -> Iterator[Block]:
    figures, left_out = diagram_figures(system)
    if figures or left_out:
        yield Heading(say("systems.headings.diagram"))
    if figures:
        yield from (Paragraph(say("systems.diagram.key")), Gallery(figures))
    if left_out:
        text = say("systems.not_drawn.diagrams", names=measures.listed(left_out))
        yield Callout("note", text, say("systems.not_drawn.label"))


def _tree(system: System, failure: Failure, key: str = "") -> Iterator[Block]:
    if figures := tree_figures(system, failure.tree) if failure.tree else []:
        yield from [Paragraph(key)] if key else []
        yield Gallery(figures)
    else:
        why = "systems.not_drawn.many_sheets" if failure.tree else "systems.not_drawn.large_tree"
        yield Callout("note", say(why, most=MOST_SHEETS), say("systems.not_drawn.label"))


def _curves(analysis: SystemAnalysis, span: float | None) -> Iterator[Block]:
    if span:
        early = early_figure(analysis.curve, span, analysis.hours)
        yield Heading(say("systems.headings.curves"))
        yield Gallery([reliability_figure(analysis.curve, span), *filter(None, [early])])


def _importance(
    system: System, detail: SystemAnalysis, blocks: SystemAnalysis | None
) -> Iterator[Block]:
    if not detail.importance:
        return
    yield Heading(say("systems.headings.importance"))
    basis = say("systems.importance.basis", hours=measures.hours_of(detail))
    yield Paragraph(f"{basis} {say('systems.importance.key')}")
    if blocks:
        subject = say("systems.importance.columns.whole_block")
        yield from measures.importance_blocks(system, blocks, MOST_RANKED, subject)
    yield from measures.importance_blocks(system, detail, MOST_RANKED)


def _sets(detail: SystemAnalysis, blocks: SystemAnalysis | None) -> Iterator[Block]:
    found: list[Block] = []
    if blocks:
        found += measures.cut_set_blocks(blocks, by_blocks=True)
        found += measures.tie_set_blocks(blocks, by_blocks=True)
    found += measures.cut_set_blocks(detail)
    if detail.probability is not None:
        found += measures.tie_set_blocks(detail)
    yield from [Heading(say("systems.headings.sets")), *found] if found else []


def _components(system: System) -> Iterator[Block]:
    shown = list(system.components.items())[:MOST_COMPONENTS]
    rows: list[list[Text]] = [
        [full_name(system, n), _life(c), c.task or "", c.found_by or "", Code(c.location.reference)]
        for n, c in shown
    ]
    rows += [
        [
            full_name(system, name),
            say(
                "systems.components.common_cause",
                beta=f"{cause.beta:g}",
                members=measures.listed(cause.members),
            ),
            *("", "", Code(cause.location.reference)),
        ]
        for name, cause in list(system.common_causes.items())[:MOST_COMPONENTS]
    ]
    yield Heading(say("systems.headings.components"))
    names = "component", "failure", "task", "found_by", "where"
    yield Table([say(f"systems.components.columns.{name}") for name in names], rows)
    if (more := len(system.components) + len(system.common_causes) - len(rows)) > 0:
        yield Paragraph(say("systems.components.more", count=more))


def _life(component: Component) -> str:
    match component.life:
        case Fixed(probability):
            return say("systems.components.fixed", probability=f"{probability:.6g}")
        case Exponential(rate):
            return say("systems.components.exponential", rate=f"{rate:.6g}")
        case Weibull(beta, eta, age):
            key = "systems.components.weibull_aged" if age else "systems.components.weibull"
            return say(key, beta=f"{beta:.4g}", eta=f"{eta:,.6g}", age=f"{age:,g}")
        case Periodic(rate, every, first):
            hours = {"every": f"{every:,g}", "first": f"{first:,g}"}
            return say("systems.components.periodic", rate=f"{rate:.6g}", **hours)
    return say("systems.components.unknown")
