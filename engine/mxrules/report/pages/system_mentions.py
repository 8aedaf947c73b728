"""What the systems and the FMEA add to other pages: a task's, and the first."""

from collections.abc import Iterator, Sequence
from functools import partial

from mxrules.model.rules import Rules
from mxrules.model.task import Task
from mxrules.report.document import Block, Bullets, Heading, Link, Span, Table, Text, say_with
from mxrules.report.pages.fmea import FMEA_PATH, mode_name, rpn_cell
from mxrules.report.pages.system_conditions import (
    beside_limit,
    condition_link,
    conditions_table,
    labelled,
    pair_blocks,
    rate_blocks,
    risk_in_words,
    system_link,
)
from mxrules.report.pages.system_measures import listed
from mxrules.reviewing.systems.fmea import FmeaStudy, RankedMode
from mxrules.reviewing.systems.study import ConditionStudy, RateTest, SystemStudy, severity_phrase
from mxrules.systems.system import System
from mxrules.wording.figures import figure
from mxrules.wording.phrases import say

MOST_OPEN_MODES = 10


def task_system_blocks(
    task: Task, systems: Sequence[SystemStudy], fmea: FmeaStudy | None
) -> Iterator[Block]:
    roles = [role for study in systems for role in _roles(task, study.system)]
    named = [
        (labelled(study.system, [condition_link(study.system, each)]), each)
        for study in systems
        for each in study.conditions
        if _bears_on(task, each)
    ]
    modes = fmea.by_task.get(task.key, ()) if fmea else ()
    if roles or modes:
        yield Heading(say("systems.on_task_page.heading"))
    if roles:
        yield Bullets(roles)
    if named:
        yield from (conditions_table(named), *pair_blocks(named))
    tests = [test for study in systems for test in study.rate_tests if test.task.key == task.key]
    yield from rate_blocks(tests, lambda _: False)
    if modes:
        rows: list[list[Text]] = [
            [
                Link(mode_name(each), FMEA_PATH),
                *(each.mode.entry.cause, str(each.mode.entry.severity), rpn_cell(each)),
            ]
            for each in modes
        ]
        names = "mode", "cause", "severity", "rpn"
        yield Table([say(f"fmea.on_task_page.{name}") for name in names], rows, numeric=[2, 3])


def _bears_on(task: Task, study: ConditionStudy) -> bool:
    tasks = (*(each.task for each in study.tasks), *(point.task for point in study.single_points))
    return any(other and other.key == task.key for other in tasks)


def _roles(task: Task, system: System) -> Iterator[Text]:
    components = system.components.items()
    for key, names in (
        ("systems.on_task_page.finds", [n for n, c in components if c.found_by == task.id]),
        ("systems.on_task_page.maintains", [n for n, c in components if c.task == task.id]),
    ):
        if names:
            said = say_with(key, system=system_link(system), names=listed(names))
            yield labelled(system, said)


def system_questions(
    systems: Sequence[SystemStudy], fmea: FmeaStudy | None, rules: Rules
) -> list[Text]:
    """Unmet conditions, grave single points, contradicted rates, and modes that nothing covers."""
    questions: list[Text] = [
        labelled(study.system, doubt)
        for study in systems
        for each in study.conditions
        for doubt in _doubts(study.system, each, rules)
    ]
    questions += [
        labelled(study.system, _contradiction(study.system, test))
        for study in systems
        for test in study.rate_tests
        if test.contradicted
    ]
    return questions + (list(_open_modes(fmea)) if fmea else [])


def _contradiction(system: System, test: RateTest) -> list[Span]:
    return say_with(
        "conditions.questions.contradicted",
        system=system_link(system),
        names=listed(test.components),
        task=test.task.id,
        stated=figure(test.stated),
        seen=figure(test.seen.likely),
    )


def _doubts(system: System, study: ConditionStudy, rules: Rules) -> Iterator[list[Span]]:
    limit = study.limit.value
    link, severity = condition_link(system, study), severity_phrase(study.condition)
    ask = partial(say_with, condition=link, severity=severity)
    if study.asked is None:
        yield ask("conditions.questions.unknown", missing=study.missing)
    elif study.average_exceeded:
        risk = risk_in_words(study.asked, limit)
        yield ask("conditions.questions.exceeded", risk=risk, limit=figure(limit))
    for pair in (pair for pair in study.pairs if pair.exceeded):
        most = pair.limit.value
        figures = {"risk": beside_limit(pair.asked, most), "limit": figure(most)}
        yield ask(f"conditions.questions.{pair.criterion}", event=pair.event, **figures)
    if study.condition.severity in rules.words("failure_conditions.grave"):
        safety = rules.categories("categories.safety")
        points = dict.fromkeys(p.name for p in study.single_points if p.category not in safety)
        if points:
            names = listed(list(points))
            yield ask("conditions.questions.single_points", categories=list(safety), names=names)


def _open_modes(fmea: FmeaStudy) -> Iterator[Text]:
    modes = [each for each in fmea.modes if each.is_open]
    yield from (_why_open(each, fmea) for each in modes[:MOST_OPEN_MODES])
    if (more := len(modes) - MOST_OPEN_MODES) > 0:
        link = Link(say("fmea.questions.link"), FMEA_PATH)
        yield say_with("fmea.questions.more", fmea=link, count=more)


def _why_open(ranked: RankedMode, fmea: FmeaStudy) -> Text:
    entry, rpn = ranked.mode.entry, max(ranked.rpn or 0, ranked.stated_rpn or 0)
    return say_with(
        "fmea.questions.open",
        mode=Link(mode_name(ranked), FMEA_PATH),
        cause=entry.cause,
        rated=ranked.rpn is not None,
        severity=str(entry.severity) if fmea.action_severity in ranked.past else "",
        rpn=str(rpn) if fmea.action_rpn in ranked.past else "",
        cancelled=bool(ranked.mode.tasks),
    )
