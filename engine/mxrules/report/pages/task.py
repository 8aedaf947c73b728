"""A task's page: its answer, and everything that an inspector needs to check it."""

from collections.abc import Iterator

from mxrules.model.facts import Action
from mxrules.report import answer as wording
from mxrules.report.document import (
    Block,
    Bullets,
    Callout,
    Fields,
    Heading,
    Link,
    Page,
    Span,
    Strong,
)
from mxrules.report.pages.assumptions import assumptions
from mxrules.report.pages.curves import curve_blocks
from mxrules.report.pages.disposition import disposition_blocks
from mxrules.report.pages.effect import task_effect_blocks
from mxrules.report.pages.evidence import evidence_blocks
from mxrules.report.pages.ladder import ladder_blocks
from mxrules.report.pages.system_mentions import task_system_blocks
from mxrules.report.pages.traces import trace_table
from mxrules.report.paths import slug, task_link, task_path
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review


def task_page(decided: Recommendation, review: Review) -> Page:
    task = decided.task
    return Page(
        path=task_path(task),
        title=f"Task {task.id}",
        subtitle=task.title,
        blocks=list(_blocks(decided, review)),
        simulated=bool(task.evidence and task.evidence.simulated),
    )


def _blocks(decided: Recommendation, review: Review) -> Iterator[Block]:
    rules, task = review.program.rules, decided.task
    yield Callout("answer", wording.answer(decided))
    if sentence := wording.verdict_sentence(decided):
        link = Link("Its reasons", task_path(task), "disposition")
        yield Callout("caution" if decided.verdict.stale else "answer", [f"{sentence} ", link, "."])
    if advice := " ".join(filter(None, (decided.advice, wording.shortfall_sentence(decided)))):
        yield Callout("note", advice, "Next")
    for caution in decided.cautions:
        yield Callout("caution", caution, "Caution")
    yield _particulars(decided, review)
    yield from ladder_blocks(decided, rules)
    yield from task_system_blocks(task, review.systems, review.fmea)
    yield from curve_blocks(decided, rules)
    yield from evidence_blocks(decided, review)
    yield from task_effect_blocks(review.effect, task.key, review.program.file.currency)
    if task.precedents:
        yield Heading("Experience elsewhere")
        yield Bullets(task.precedents)
    if own := decided.case.classification.own_traces:
        yield Heading("MSG-3 answers")
        yield trace_table(own, rules, task.answers)
    yield Heading("The questions asked")
    yield trace_table(decided.traces, rules, task.answers)
    if assumed := list(assumptions(decided, review)):
        yield Heading("Assumptions")
        yield Bullets(assumed)
    yield from disposition_blocks(decided)


def _particulars(decided: Recommendation, review: Review) -> Fields:
    task, new = decided.task, decided.recommended
    items: list[Span] = []
    for item in decided.case.classification.items:
        items += [Link(item.id, "worksheets", f"item-{slug(item.id)}"), " "]
    shown = decided.rival and review.has(decided.rival)
    rival = decided.rival and (task_link(decided.rival) if shown else decided.rival.id)
    place = {True: "on the aircraft", False: "off the aircraft", None: None}[task.on_aircraft]
    goes = "none: the task goes" if decided.action is Action.CANCEL else "none"
    recommended = wording.with_checks(new, decided) if new else goes
    if decided.action is Action.REFER:
        recommended = "for the committee to settle"
    verdict = decided.verdict
    chosen = Strong(
        wording.with_checks(verdict.interval, decided) if verdict.interval else "no task"
    )
    return Fields(
        [
            ("Proposed" if task.proposed else "Today", str(task.interval or "none")),
            ("Recommended", recommended),
            ("Decided by the committee", chosen if decided.disposed and not verdict.stale else ""),
            ("Approval", wording.route_name(decided.verdict.route)),
            ("Category", wording.category_in_words(decided.category)),
            ("Type", wording.type_in_words(task.type)),
            ("Source", task.source),
            ("Threshold", f"{task.threshold} (unchanged)" if task.threshold else ""),
            ("In force since", str(task.since or "")),
            ("Level", ", ".join(filter(None, (task.level, place)))),
            ("Items", items),
            ("Other task", rival or ""),
            ("Listed at", task.where().reference),
        ]
    )
