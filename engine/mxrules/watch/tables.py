"""The report's tables, which its pages, its workbook and the terminal share."""

from collections import Counter
from collections.abc import Callable, Sequence

from mxrules.evidence.watching import Watch
from mxrules.report.document import Amount, Bar, Table, Text
from mxrules.report.pages.watch import state_name
from mxrules.watch.chapters import Chapter
from mxrules.watch.defects import Defect, Impact, Kind, Share
from mxrules.watch.months import Months
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say, worded

_PER_CYCLES = 100


def watch_table(watches: Sequence[Watch], named: Callable[[Watch], Text] | None = None) -> Table:
    rows: list[list[Text]] = [
        [
            named(each) if named else each.task.id,
            each.task.title,
            state_name(each.state),
            worded(each.watched.before),
            worded(each.watched.interval),
            str(each.watched.since),
            _amount(each.faults if each.service else None),
            _amount(each.expected),
            _amount(each.runs.done if each.service else None),
        ]
        for each in watches
    ]
    names = ("task", "title", "state", "before", "interval", "since", "faults", "expected", "done")
    marked = [index for index, each in enumerate(watches) if each.alert]
    return Table(_columns(names), rows, range(3, len(names)), marked, searchable=True)


def chapter_table(chapters: Sequence[Chapter], months: Months) -> Table:
    rows: list[list[Text]] = [
        [
            each.ata,
            say(f"monthly.chapters.{_standing(each)}"),
            _amount(each.defects),
            _amount(each.monthly[-1]),
            _amount(each.rate),
            _amount(each.level),
            _amount(each.base),
        ]
        for each in chapters
    ]
    names = ("ata", "state", "defects", "last_month", "rate", "level", "base")
    columns = [say(f"monthly.columns.{n}", months=months.latest) for n in names]
    marked = [index for index, each in enumerate(chapters) if each.alert]
    return Table(columns, rows, range(2, len(names)), marked)


def _standing(chapter: Chapter) -> str:
    if chapter.level is None or chapter.rate is None:
        return "no_level"
    above = chapter.rate > chapter.level * (1 + 1e-9)
    return "alert" if chapter.alert else "too_few" if above else "within"


def month_table(months: Months, impacts: Sequence[tuple[Impact, Defect]] | None) -> Table:
    """The flying, and where the records tell of them, the flights that were held up."""
    counts = Counter((str(defect.date)[:7], kind) for kind, defect in impacts or ())
    rows: list[list[Text]] = []
    for name, hours, cycles in zip(months.names, months.hours, months.cycles, strict=True):
        held_up = counts[name, Impact.DELAY] + counts[name, Impact.CANCELLATION]
        rate = held_up / cycles * _PER_CYCLES if cycles else None
        figures = [hours, cycles if months.cycles.any() else None]
        figures += [] if impacts is None else [*(counts[name, kind] for kind in Impact), rate]
        rows.append([name, *map(_amount, figures)])
    names = ["month", "hours", "cycles", *([] if impacts is None else [*Impact, "held_up"])]
    return Table(_columns(names), rows, range(1, len(names)))


def share_table(shares: Sequence[Share]) -> Table:
    most = max(each.share for each in shares)
    rows: list[list[Text]] = [
        [
            each.ata or say("monthly.no_chapter"),
            _amount(each.faults),
            _share(each.share),
            Bar(each.share / most),
            *(_amount(each.by_kind.get(kind, 0)) for kind in Kind),
        ]
        for each in shares
    ]
    columns = [*_columns(("ata", "all_faults", "share")), "", *_columns(list(Kind))]
    return Table(columns, rows, (1, 2, *range(4, len(columns))))


def model_table(shares: Sequence[Share]) -> Table | None:
    """One row for each model and system, as in Shi's table 1. None with only one model."""
    totals = sum((Counter(each.by_model) for each in shares), Counter[str]())
    rows: list[list[Text]] = [
        [
            model or say("monthly.no_model"),
            each.ata or say("monthly.no_chapter"),
            _amount(total),
            _amount(count),
            _share(count / total),
        ]
        for model, total in sorted(totals.items())
        for each in sorted(shares, key=lambda share: -share.by_model.get(model, 0))
        if (count := each.by_model.get(model))
    ]
    columns = _columns(("model", "ata", "of_model", "of_system", "share"))
    return Table(columns, rows, (2, 3, 4), searchable=len(rows) > 20) if len(totals) > 1 else None


def repeat_table(repeats: Sequence[Sequence[Defect]]) -> Table:
    rows: list[list[Text]] = [
        [
            run[0].tail,
            _code(run[0]),
            _amount(len(run)),
            str(run[0].date),
            str(run[-1].date),
            ", ".join(filter(None, (each.report for each in run))),
            run[-1].text or "",
        ]
        for run in repeats
    ]
    names = ("tail", "ata", "count", "first", "last", "reports", "last_text")
    return Table(_columns(names), rows, (2,), searchable=len(rows) > 20)


def impact_table(impacts: Sequence[tuple[Impact, Defect]]) -> Table:
    rows: list[list[Text]] = [
        [str(d.date), d.tail, _code(d), d.impact or "", d.report or "", d.text or ""]
        for _, d in impacts
    ]
    names = ("date", "tail", "ata", "impact", "report", "text")
    return Table(_columns(names), rows, searchable=len(rows) > 20)


def _code(defect: Defect) -> str:
    digits = defect.section or ""
    return "-".join(filter(None, (digits[:2], digits[2:])))


def _columns(names: Sequence[str]) -> list[str]:
    return [say(f"monthly.columns.{name}") for name in names]


def _amount(value: float | None) -> Text:
    return "" if value is None else Amount(figure(float(value)), float(value))


def _share(share: float) -> Amount:
    return Amount(percent(share), share)
