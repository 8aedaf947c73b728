"""A task's page: its answer, and everything that an inspector needs to check it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from mxrules.model.facts import Action
from mxrules.model.quantities import Interval
from mxrules.report import answer
from mxrules.report.document import (
    Block,
    Bullets,
    Callout,
    Fields,
    Heading,
    Link,
    Page,
    Paragraph,
    Span,
    Strong,
    Table,
    folded,
    say_with,
)
from mxrules.report.pages.assumptions import assumption_blocks
from mxrules.report.pages.curves import curve_blocks
from mxrules.report.pages.disposition import disposition_blocks
from mxrules.report.pages.effect import task_effect_blocks
from mxrules.report.pages.evidence import evidence_blocks
from mxrules.report.pages.ladder import ladder_blocks
from mxrules.report.pages.own_terms import task_blocks as own_terms_blocks
from mxrules.report.pages.risk import risk_blocks
from mxrules.report.pages.system_mentions import task_system_blocks
from mxrules.report.pages.traces import question_blocks, trace_table
from mxrules.report.pages.trials import task_trial_blocks
from mxrules.report.pages.watch import task_watch_blocks
from mxrules.report.paths import slug, task_link, task_path
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.first_test import recommended_threshold
from mxrules.reviewing.result import Review
from mxrules.reviewing.sources import source_of
from mxrules.wording.catalogue import wording_in_force
from mxrules.wording.layout import SECTIONS
from mxrules.wording.phrases import say, worded


def task_page(recommendation: Recommendation, review: Review) -> Page:
    return task_pages([recommendation], review)[0]


def task_pages(recommendations: Sequence[Recommendation], review: Review) -> list[Page]:
    """A section at a time for all of them: its code then stays in the processor's cache."""
    pages: list[list[Block]] = [[] for _ in recommendations]
    for name in wording_in_force().task_sections:
        section = _SECTIONS.get(name) or partial(_own_section, name)
        for blocks, each in zip(pages, recommendations, strict=True):
            blocks += section(each, review)
    return [
        Page(
            path=task_path(task),
            title=say("task.title", id=task.id),
            subtitle=task.title,
            blocks=blocks,
            simulated=bool(task.evidence and task.evidence.simulated),
        )
        for task, blocks in zip((each.task for each in recommendations), pages, strict=True)
    ]


def _answer(recommendation: Recommendation, _: Review) -> Iterator[Block]:
    yield Callout("answer", answer.answer(recommendation))
    if sentence := answer.verdict_sentence(recommendation):
        link = Link(say("task.reasons"), task_path(recommendation.task), "disposition")
        verdict = say_with("task.verdict", decision=sentence, reasons=link)
        yield Callout("caution" if recommendation.verdict.stale else "answer", verdict)
    if advice := " ".join(
        filter(None, (recommendation.advice, answer.shortfall_sentence(recommendation)))
    ):
        yield Callout("note", advice, say("task.next"))
    for caution in recommendation.cautions:
        yield Callout("caution", caution, say("task.caution"))


def _own_terms(recommendation: Recommendation, review: Review) -> list[Block]:
    """A bare list of facts is routine: a question that read one shows it."""
    match blocks := list(own_terms_blocks(recommendation, review)):
        case [Heading(title), Table() as facts]:
            return folded(title, [facts])
    return blocks


def _precedents(recommendation: Recommendation, _: Review) -> Iterator[Block]:
    if recommendation.task.precedents:
        yield Heading(say("task.headings.precedents"))
        yield Bullets(recommendation.task.precedents)


def _msg3_answers(recommendation: Recommendation, review: Review) -> Iterator[Block]:
    if own := recommendation.case.classification.own_traces:
        yield Heading(say("task.headings.msg3_answers"))
        yield trace_table(own, review.program.rules, recommendation.task.answers)


def _questions(recommendation: Recommendation, review: Review) -> Iterator[Block]:
    yield Heading(say("task.headings.questions"))
    yield from question_blocks(
        recommendation.traces, review.program.rules, recommendation.task.answers
    )


def _own_section(name: str, recommendation: Recommendation, review: Review) -> Iterator[Block]:
    """Each line of its text is a paragraph. With no text for this task, it is left out."""
    task, file = recommendation.task, review.program.file
    fields = {
        "id": task.id,
        "title": task.title,
        "type": task.type or "",
        "source": task.source or "",
        "category": recommendation.category or "",
        "today": task.interval or "",
        "recommended": recommendation.recommended or "",
        "action": recommendation.action,
        "approval": recommendation.verdict.route or "",
        "programme": file.name,
        "revision": file.revision,
    }
    if lines := list(filter(str.strip, say(f"{SECTIONS}.{name}.text", **fields).splitlines())):
        yield Heading(say(f"{SECTIONS}.{name}.heading", **fields))
        yield from (Paragraph(line.strip()) for line in lines)


def _particulars(recommendation: Recommendation, review: Review) -> Fields:
    task, new = recommendation.task, recommendation.recommended
    items: list[Span] = []
    for item in recommendation.case.classification.items:
        items += [Link(item.id, "worksheets", f"item-{slug(item.id)}"), " "]
    shown = recommendation.rival and review.has(recommendation.rival)
    rival = recommendation.rival and (
        task_link(recommendation.rival) if shown else recommendation.rival.id
    )
    place = say("task.values.on_aircraft" if task.on_aircraft else "task.values.off_aircraft")
    level = [
        task.level and say(f"task.levels.{task.level}"),
        "" if task.on_aircraft is None else place,
    ]
    goes = say("task.values.cancelled" if recommendation.action is Action.CANCEL else "common.none")
    recommended = answer.with_checks(new, recommendation) if new else goes
    if recommendation.action is Action.REFER:
        recommended = say("task.values.referred")
    source, given = source_of(task, review.program.rules), not task.source_assumed
    verdict = recommendation.verdict
    chosen = Strong(
        answer.with_checks(verdict.interval, recommendation)
        if verdict.interval
        else say("task.values.no_task")
    )
    return Fields(
        [
            (
                say("task.fields.proposed") if task.proposed else say("task.fields.today"),
                worded(task.interval or say("common.none")),
            ),
            (say("task.fields.note"), task.interval_note),
            (say("task.fields.meters"), "; ".join(_rates(task.current))),
            (say("task.fields.recommended"), recommended),
            (
                say("task.fields.decided"),
                chosen if recommendation.disposed and not verdict.stale else "",
            ),
            (say("task.fields.approval"), answer.route_name(recommendation.verdict.route)),
            (say("task.fields.category"), answer.category_in_words(recommendation.category)),
            (say("task.fields.type"), answer.type_in_words(task.type)),
            (
                say("task.fields.source"),
                source if given else say("task.values.assumed", source=source),
            ),
            (say("task.fields.threshold"), _threshold(recommendation)),
            (say("task.fields.sample_threshold"), task.sample_threshold),
            (say("task.fields.sample_interval"), task.sample_interval),
            (say("task.fields.since"), str(task.since or "")),
            (say("task.fields.level"), ", ".join(filter(None, level))),
            (say("task.fields.items"), items),
            (say("task.fields.other_task"), rival or ""),
            (say("task.fields.listed_at"), task.where().reference),
        ]
    )


def _threshold(recommendation: Recommendation) -> str:
    given, first = recommendation.task.threshold, recommended_threshold(recommendation)
    if first and first != given:
        return say("task.values.first_test", threshold=first, proposed=given or "")
    return say("task.values.threshold", threshold=given) if given else ""


def _rates(interval: Interval | None) -> Iterator[str]:
    for unit in (unit for unit in (interval.units if interval else ()) if unit.is_meter):
        yield say("task.values.rate", meter=unit, rate=str(unit.rate))


_SECTIONS: dict[str, Callable[[Recommendation, Review], Iterable[Block]]] = {
    "answer": _answer,
    "particulars": lambda recommendation, review: [_particulars(recommendation, review)],
    "limits": lambda recommendation, review: ladder_blocks(recommendation, review.program.rules),
    "risk": risk_blocks,
    "watch": task_watch_blocks,
    "trial": task_trial_blocks,
    "own_terms": _own_terms,
    "systems": lambda recommendation, review: task_system_blocks(
        recommendation.task, review.systems, review.fmea
    ),
    "curves": lambda recommendation, review: curve_blocks(recommendation, review.program.rules),
    "evidence": evidence_blocks,
    "effect": lambda recommendation, review: task_effect_blocks(
        review.effect, recommendation.task.key, review.program.file.currency
    ),
    "precedents": _precedents,
    "msg3_answers": _msg3_answers,
    "questions": _questions,
    "assumptions": assumption_blocks,
    "disposition": lambda recommendation, _: disposition_blocks(recommendation),
}
"""By their names in templates/wording/layout.yaml, which gives the order."""
