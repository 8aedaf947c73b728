"""A task's evidence and its quality."""

from collections.abc import Iterator, Sequence

from mxrules.evidence.summary import Quality
from mxrules.problems import Problem, grouped
from mxrules.report.document import (
    Block,
    Bullets,
    Code,
    Fields,
    Figure,
    Gallery,
    Heading,
    Link,
    Paragraph,
    Span,
    Table,
    Text,
    folded,
)
from mxrules.report.pages.faults import fault_blocks
from mxrules.report.paths import lives_path
from mxrules.report.plots.records import chains_plot, findings_plot
from mxrules.reviewing.case import Source
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say

_AIRCRAFT_SHOWN, _GAPS_SHOWN, _ROWS_SHOWN = 12, 8, 20


def evidence_blocks(recommendation: Recommendation, review: Review) -> Iterator[Block]:
    case, quality = recommendation.case, recommendation.case.evidence.quality
    yield Heading(say("evidence.heading"))
    if case.source is Source.NONE:
        yield Paragraph(say("evidence.none"))
    else:
        own = _declared(recommendation) if case.source is Source.TABLES else _recorded(quality)
        yield Fields([*_counts(quality), *own, *_downloads(recommendation)])
    if quality.bad_rows:
        yield Heading(say("evidence.doubts.heading"), 3)
        yield from problem_blocks(quality.bad_rows, _ROWS_SHOWN)
    if case.source is Source.RECORDS:
        yield from _exclusions(recommendation, review)
    yield from fault_blocks(recommendation, review)
    if case.source is Source.RECORDS:
        yield from _history(recommendation, review)


def problem_blocks(problems: Sequence[Problem], most: int) -> Iterator[Block]:
    problems = grouped(problems)
    rows: list[list[Text]] = [[Code(str(p.location)), p.message, p.hint] for p in problems[:most]]
    yield Table(
        [
            say("evidence.doubts.columns.where"),
            say("evidence.doubts.columns.problem"),
            say("evidence.doubts.columns.hint"),
        ],
        rows,
    )
    if len(problems) > most:
        yield Paragraph(say("evidence.doubts.more", count=len(problems) - most))


def _count(
    count: int | None, share: float | None = None, key: str = "evidence.values.share"
) -> str:
    if count is None:
        return say("common.unknown")
    return f"{count:,}" if share is None else say(key, count=f"{count:,}", share=percent(share, 2))


def _counts(quality: Quality) -> list[tuple[str, Text]]:
    return [
        (
            say("evidence.fields.aircraft"),
            _count(quality.aircraft, quality.fleet_share, "evidence.values.fleet_share"),
        ),
        (say("evidence.fields.accomplishments"), _count(quality.accomplishments)),
        (say("evidence.fields.findings"), _count(quality.findings, quality.finding_share)),
        (say("evidence.fields.minor"), _count(quality.minor_faults)),
        (
            say("evidence.fields.major"),
            _count(quality.major_faults if quality.majors_known else None),
        ),
    ]


def _declared(recommendation: Recommendation) -> list[tuple[str, Text]]:
    declared = recommendation.task.evidence
    assert declared is not None
    dropped = sum(sample.lives.dropped for sample in recommendation.case.evidence.samples.values())
    return [
        (say("evidence.fields.period"), declared.period),
        (say("evidence.fields.source"), declared.source),
        (
            say("evidence.fields.left_out"),
            say("evidence.values.dropped", count=dropped) if dropped else "",
        ),
    ]


def _recorded(quality: Quality) -> list[tuple[str, Text]]:
    ages = say(
        "evidence.values.ages", youngest=figure(quality.youngest), oldest=figure(quality.oldest)
    )
    top = say(
        "evidence.values.top_tail", tail=quality.top_tail, share=percent(quality.top_tail_share, 2)
    )
    achieved = say("evidence.values.achieved", share=percent(quality.achieved_ratio, 2))
    return [
        (say("evidence.fields.consecutive"), _count(quality.consecutive)),
        (
            say("evidence.fields.achieved"),
            say("common.unknown") if quality.achieved_ratio is None else achieved,
        ),
        (say("evidence.fields.ages"), say("common.unknown") if quality.oldest is None else ages),
        (say("evidence.fields.missing"), _count(quality.missing, quality.missing_share)),
        (say("evidence.fields.top_tail"), top if quality.top_tail else say("common.none")),
        *_set_aside(quality),
        (say("evidence.fields.estimated"), _count(quality.estimated_rows)),
        (say("evidence.fields.excluded"), _count(quality.excluded_rows)),
        (
            say("evidence.fields.duplicates"),
            _count(quality.duplicate_rows) if quality.duplicate_rows else "",
        ),
    ]


def _set_aside(quality: Quality) -> Iterator[tuple[str, Text]]:
    if quality.outside_aircraft:
        yield say("evidence.fields.outside"), _count(quality.outside_aircraft)
    if quality.stored_days:
        yield say("evidence.fields.stored"), _count(quality.stored_days)
    if quality.undecided:
        counts = {"count": quality.undecided, "counted": quality.undecided_counted}
        yield say("evidence.fields.undecided"), say("evidence.values.undecided", **counts)


def _downloads(recommendation: Recommendation) -> list[tuple[str, Text]]:
    links: list[Span] = []
    for severity, clock in (
        recommendation.case.evidence.samples if recommendation.case.has_lives else ()
    ):
        name = say(
            "evidence.values.lives_file",
            severity=say(f"common.severities.{severity}"),
            clock=say(f"evidence.clocks.{clock}"),
        )
        links += [", ", Link(name, lives_path(recommendation.task, severity, clock))]
    return [(say("evidence.fields.lives"), links[1:])]


def _history(recommendation: Recommendation, review: Review) -> Iterator[Block]:
    chains, key = review.chains, recommendation.task.key
    assert chains is not None
    timeline, periods = chains.timeline(key, _AIRCRAFT_SHOWN), chains.findings_by_period(key)
    figures = []
    if periods:
        caption = say("evidence.captions.chains", shown=len(timeline.tails), fleet=timeline.fleet)
        figures.append(Figure(chains_plot(timeline), caption))
    if any(period.minor or period.major for period in periods):
        figures.append(Figure(findings_plot(periods), say("evidence.captions.faults")))
    yield from folded(say("evidence.over_time"), [Gallery(figures)] if figures else [])
    if gaps := chains.gaps(key, _GAPS_SHOWN):
        rows = [[gap.tail, str(gap.start), str(gap.end), f"{gap.missing:,}"] for gap in gaps]
        names = ("tail", "start", "end", "missing")
        table = Table([say(f"evidence.gaps.columns.{name}") for name in names], rows, numeric=(3,))
        yield from folded(say("evidence.gaps.heading"), [table])


def _exclusions(recommendation: Recommendation, review: Review) -> Iterator[Block]:
    records, key = review.program.records, recommendation.task.key
    assert records is not None
    excluded = [
        say("evidence.exclusions.each", rows=rows, faults=faults, reason=exclusion.reason)
        for exclusion, rows, faults in records.excluded_from(key)
    ]
    if excluded:
        yield Heading(say("evidence.exclusions.heading"), 3)
        yield Bullets(excluded)
