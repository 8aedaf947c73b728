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
)
from mxrules.report.paths import lives_path
from mxrules.report.plots.records import chains_plot, findings_plot
from mxrules.reviewing.case import Source
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review
from mxrules.wording.figures import figure, percent, plural
from mxrules.wording.phrases import say

_AIRCRAFT_SHOWN, _GAPS_SHOWN, _ROWS_SHOWN = 12, 8, 20


def evidence_blocks(decided: Recommendation, review: Review) -> Iterator[Block]:
    case, quality = decided.case, decided.case.evidence.quality
    yield Heading("The evidence and its quality")
    if case.source is Source.NONE:
        yield Paragraph("There is no service data for this task.")
    else:
        own = _declared(decided) if case.source is Source.TABLES else _recorded(quality)
        yield Fields([*_counts(quality), *own, *_downloads(decided)])
    if quality.bad_rows:
        yield Heading("Rows in doubt", 3)
        yield from problem_blocks(quality.bad_rows, _ROWS_SHOWN)
    if case.source is Source.RECORDS:
        yield from _history(decided, review)


def problem_blocks(problems: Sequence[Problem], most: int) -> Iterator[Block]:
    problems = grouped(problems)
    rows: list[list[Text]] = [[Code(str(p.location)), p.message, p.hint] for p in problems[:most]]
    yield Table(["Where", "What is wrong", "What to do"], rows)
    if len(problems) > most:
        yield Paragraph(f"And {len(problems) - most:,} more, which mxrules check lists.")


def _count(count: int | None, share: float | None = None, of: str = "") -> str:
    part = f" ({percent(share, 2)}{of})" if share is not None else ""
    return say("common.unknown") if count is None else f"{count:,}{part}"


def _counts(quality: Quality) -> list[tuple[str, Text]]:
    return [
        ("Aircraft", _count(quality.aircraft, quality.fleet_share, " of the fleet")),
        ("Accomplishments", _count(quality.accomplishments)),
        ("With a finding", _count(quality.findings, quality.finding_share)),
        ("Minor faults", _count(quality.minor_faults)),
        ("Major faults", _count(quality.major_faults if quality.majors_known else None)),
    ]


def _declared(decided: Recommendation) -> list[tuple[str, Text]]:
    declared = decided.task.evidence
    assert declared is not None
    dropped = sum(sample.lives.dropped for sample in decided.case.evidence.samples.values())
    return [
        ("Period", declared.period),
        ("Source", declared.source),
        ("Left out", f"{plural(dropped, 'life')} of no length" if dropped else ""),
    ]


def _recorded(quality: Quality) -> list[tuple[str, Text]]:
    ages = f"{figure(quality.youngest)} to {figure(quality.oldest)} FH"
    top = f"{quality.top_tail} ({percent(quality.top_tail_share, 2)})"
    achieved = f"{percent(quality.achieved_ratio, 2)} of nominal (median)"
    return [
        ("Consecutive", _count(quality.consecutive)),
        (
            "Interval achieved",
            say("common.unknown") if quality.achieved_ratio is None else achieved,
        ),
        ("Aircraft ages", say("common.unknown") if quality.oldest is None else ages),
        ("Due but missing", _count(quality.missing, quality.missing_share)),
        ("Tail with most faults", top if quality.top_tail else "none"),
        ("Rows estimated", _count(quality.estimated_rows)),
        ("Rows excluded", _count(quality.excluded_rows)),
        ("Rows given twice", _count(quality.duplicate_rows) if quality.duplicate_rows else ""),
    ]


def _downloads(decided: Recommendation) -> list[tuple[str, Text]]:
    links: list[Span] = []
    for severity, clock in decided.case.evidence.samples if decided.case.has_lives else ():
        links += [", ", Link(f"{severity} ({clock})", lives_path(decided.task, severity, clock))]
    return [("Lives as CSV, to refit", links[1:])]


def _history(decided: Recommendation, review: Review) -> Iterator[Block]:
    chains, records, key = review.chains, review.program.records, decided.task.key
    assert chains is not None
    assert records is not None
    timeline, periods = chains.timeline(key, _AIRCRAFT_SHOWN), chains.findings_by_period(key)
    figures = []
    if periods and timeline.start and timeline.end:
        which = f"{len(timeline.chains)} of {timeline.fleet} aircraft, those with faults first"
        chart = chains_plot(timeline, timeline.start, timeline.end)
        figures.append(Figure(chart, f"The chains of {which}."))
    if any(period.minor or period.major for period in periods):
        figures.append(Figure(findings_plot(periods), "Faults over time, scheduled or not."))
    if figures:
        yield Gallery(figures)
    if gaps := chains.gaps(key, _GAPS_SHOWN):
        yield Heading("The longest gaps in the records", 3)
        rows = [[gap.tail, str(gap.start), str(gap.end), f"{gap.missing:,}"] for gap in gaps]
        yield Table(["Tail", "From", "To", "Missing"], rows, numeric=(3,))
    excluded: list[Text] = []
    for each in (each for each in records.excluded if each.rows_by_task.get(key)):
        counts = plural(each.rows_by_task[key], "row"), each.faults_by_task.get(key, 0)
        excluded.append(f"{counts[0]}, with {plural(counts[1], 'fault')}: {each.exclusion.reason}")
    if excluded:
        yield Heading("Exclusions", 3)
        yield Bullets(excluded)
