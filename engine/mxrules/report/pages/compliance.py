"""The compliance annex: the checklist, then the evidence of each of its sections."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from mxrules.logic.vocabulary import Kind
from mxrules.model.compliance import Statement, Status
from mxrules.model.entries import Basis
from mxrules.model.rules import Rules
from mxrules.report.document import (
    Block,
    Callout,
    Code,
    Heading,
    Link,
    Page,
    Paragraph,
    Span,
    Strong,
    Table,
    Text,
    say_with,
)
from mxrules.report.paths import task_link
from mxrules.reviewing.compliance.changes import Change
from mxrules.reviewing.compliance.study import Compliance, Finding, ItemResult
from mxrules.reviewing.facts import fill_in, show_fact
from mxrules.reviewing.result import Review
from mxrules.wording.phrases import say

PATH = "compliance"
MOST_NAMED = 12
"""Of the tasks in one cell of the checklist. The evidence names them all."""
MOST_IN_A_ROW = 40
"""Of the tasks with the same evidence, as a row can't run over a page."""

_NAMED = (Finding.FAILS, Finding.UNKNOWN, Finding.EXEMPT)


def compliance_line(review: Review) -> list[Span]:
    """For the first page."""
    annex = Link(say("compliance.title"), PATH)
    return say_with("compliance.line", annex=annex, **_counts(review.compliance))


def compliance_page(review: Review) -> Page:
    compliance, rules = review.compliance, review.program.rules
    parts = sections(compliance)
    tasks = len({change.id for change in compliance.changes})
    counts = say("compliance.counts", count=len(compliance.items), **_counts(compliance))
    blocks: list[Block] = [
        Callout("answer", counts),
        Paragraph(say("compliance.scope", tasks=tasks)),
    ]
    if review.part:
        blocks.append(Callout("caution", say("compliance.part", part=review.part)))
    if compliance.answered_for:
        blocks.append(Callout("caution", say("compliance.stale", revision=compliance.answered_for)))
    if undecided := [Change(e.task.id, e.task, ()) for e in review.signoff.undecided]:
        said = _around("compliance.undecided", _first_links(undecided), count=len(undecided))
        blocks.append(Callout("caution", said))
    blocks.append(_checklist(compliance, parts, rules))
    for number, items in enumerate(parts, 1):
        blocks += _evidence(number, items, rules)
    return Page(PATH, say("compliance.title"), blocks, simulated=review.shows_simulated)


def sections(compliance: Compliance) -> list[list[ItemResult]]:
    """The items of each section that has something to show."""
    together = groupby(compliance.items, lambda each: each.item.section or each.item)
    parts = (list(items) for _, items in together)
    return [items for items in parts if any(e.findings or e.statement for e in items)]


def anchor(result: ItemResult) -> str:
    section = result.item.section
    return f"section-{section.name}" if section else f"item-{result.item.name}"


def _columns(items: Sequence[ItemResult], rules: Rules) -> Mapping[str, str]:
    """The facts that a section shows, each with its heading."""
    if (section := items[0].item.section) and section.shows:
        return {fact: fill_in(heading, {}, rules) for fact, heading in section.shows.items()}
    read = (name for each in items if each.item.met for name in each.item.met.facts)
    return {name: rules.vocabulary.facts[name].description for name in read}


def _counts(compliance: Compliance) -> dict[str, object]:
    numbers = [each.number for each in compliance.items if each.status is Status.NOT_MET]
    return {**{str(status): n for status, n in compliance.counts.items()}, "numbers": numbers}


def _checklist(compliance: Compliance, parts: list[list[ItemResult]], rules: Rules) -> Table:
    links = {
        each: Link(say("compliance.evidence", number=number), PATH, anchor(each))
        for number, items in enumerate(parts, 1)
        for each in items
    }
    rows: list[list[Text]] = [
        [
            str(each.number),
            " ".join(_requirement(each, rules)),
            Strong(say(f"compliance.statuses.{each.status}")),
            _joined(_found(each), " "),
            links.get(each, ""),
        ]
        for each in compliance.items
    ]
    names = ("number", "requirement", "status", "found", "evidence")
    marked = [row for row, each in enumerate(compliance.items) if each.status is Status.NOT_MET]
    return Table([say(f"compliance.columns.{name}") for name in names], rows, marked=marked)


def _requirement(result: ItemResult, rules: Rules) -> Iterator[str]:
    item = result.item
    yield fill_in(item.requirement, {}, rules)
    if any(value.exceptions for value in result.retuned):
        yield say("compliance.sources.by_task")
    if item.basis is Basis.PUBLISHED and result.basis is Basis.POLICY:
        yield say("compliance.sources.retuned", source=result.source, original=item.source)
    else:
        yield say(f"compliance.sources.{result.basis}", source=result.source)


def _found(result: ItemResult) -> Iterator[list[Span]]:
    tasks, statement = result.by_task, result.statement
    if not result.findings:
        yield [say("compliance.found.nothing")]
        return
    if tasks[Finding.MEETS]:
        total = sum(map(len, tasks.values()))
        yield [say("compliance.found.meets", count=len(tasks[Finding.MEETS]), total=total)]
    for finding in (each for each in _NAMED if tasks[each]):
        yield _around(f"compliance.found.{finding}", _first_links(tasks[finding]))
    if result.unanswered:
        yield [say("compliance.found.unanswered")]
    elif statement and statement.status:
        yield [say(f"compliance.found.declared.{statement.status}")]
    elif statement:
        yield [say("compliance.found.remark")]


def _evidence(number: int, items: Sequence[ItemResult], rules: Rules) -> Iterator[Block]:
    section = items[0].item.section
    title = section.title if section else say("compliance.item", number=items[0].number)
    heading = say("compliance.heading", number=number, title=fill_in(title, {}, rules))
    yield Heading(heading, anchor=anchor(items[0]))
    if section and section.note:
        yield Paragraph(fill_in(section.note, {}, rules))
    if judged := [each for each in items if each.item.met and each.findings]:
        yield _figures(judged, _columns(items, rules), rules)
    exempting = [each for each in items if each.by_task[Finding.EXEMPT]]
    for reason, same in groupby(exempting, lambda each: fill_in(each.item.exemption, {}, rules)):
        numbers = ", ".join(str(each.number) for each in same)
        yield Paragraph(say("compliance.exemption", numbers=numbers, reason=reason))
    for each in items:
        yield from _committee(each, rules)


def _figures(items: Sequence[ItemResult], shown: Mapping[str, str], rules: Rules) -> Table:
    """Tasks with the same figures share a row. Those that fail an item come first."""
    changes: dict[int, tuple[Change, list[tuple[Finding, int]]]] = {}
    for each in items:
        for change, finding in each.findings:
            changes.setdefault(id(change), (change, []))[1].append((finding, each.number))
    alike: dict[tuple[tuple[str, ...], tuple[tuple[Finding, int], ...]], list[Change]] = {}
    for change, found in changes.values():
        cells = tuple(_cell(name, change, rules) for name in shown)
        alike.setdefault((cells, tuple(f for f in found if f[0] in _NAMED)), []).append(change)
    failing: list[list[Text]] = []
    passing: list[list[Text]] = []
    for (cells, named), same in alike.items():
        rows = failing if any(finding is not Finding.EXEMPT for finding, _ in named) else passing
        for first in range(0, len(same), MOST_IN_A_ROW):
            rows.append([_links(same[first : first + MOST_IN_A_ROW]), *cells, _result(named)])
    kinds = [rules.vocabulary.facts[name].kind for name in shown]
    return Table(
        [say("compliance.columns.tasks"), *shown.values(), say("compliance.columns.result")],
        failing + passing,
        numeric=[column for column, kind in enumerate(kinds, 1) if kind.is_numeric],
        marked=range(len(failing)),
    )


def _cell(name: str, change: Change, rules: Rules) -> str:
    text = show_fact(name, change.views[0], rules)
    return text.replace("_", " ") if rules.vocabulary.facts[name].kind is Kind.CHOICE else text


def _result(named: Sequence[tuple[Finding, int]]) -> str:
    numbers = {kind: [str(number) for found, number in named if found is kind] for kind in _NAMED}
    said = (say(f"compliance.results.{k}", numbers=", ".join(n)) for k, n in numbers.items() if n)
    return " ".join(said) or say("compliance.results.meets")


def _committee(result: ItemResult, rules: Rules) -> Iterator[Block]:
    item, statement = result.item, result.statement
    if item.question and (result.findings or statement):
        question = fill_in(item.question, {}, rules)
        yield Paragraph(Strong(say("compliance.question", number=result.number, question=question)))
    if result.unanswered:
        yield Callout("caution", say_with("compliance.unanswered", name=Code(item.name)))
    elif statement:
        remark = say("compliance.remark", number=result.number)
        yield Callout(
            "note", _signed(statement), say("compliance.answer") if item.question else remark
        )


def _signed(statement: Statement) -> str:
    signed = say("compliance.signed", by=statement.by, date=statement.date)
    return f"{statement.text.strip()} {signed}"


def _links(changes: Iterable[Change]) -> list[Span]:
    return _joined(([task_link(each.task) if each.task else each.id] for each in changes), ", ")


def _first_links(changes: Sequence[Change]) -> list[Span]:
    named, more = _links(changes[:MOST_NAMED]), len(changes) - MOST_NAMED
    return _around("compliance.found.more", named, count=more) if more > 0 else named


def _joined(parts: Iterable[list[Span]], between: str) -> list[Span]:
    return [span for part in parts for span in (between, *part)][1:]


def _around(key: str, tasks: list[Span], **fields: object) -> list[Span]:
    """An entry whose field `tasks` is several links."""
    place = Strong("")
    said = say_with(key, tasks=place, **fields)
    return [each for span in said for each in (tasks if span is place else [span])]
