"""The monthly report's pages."""

from collections import Counter
from collections.abc import Iterator, Sequence

from mxrules.evidence.watching import Watch, sequential_test
from mxrules.model.watched import WatchState
from mxrules.report.document import (
    Block,
    Bullets,
    Callout,
    Figure,
    Gallery,
    Heading,
    Link,
    Page,
    Paragraph,
    Text,
    say_with,
)
from mxrules.report.pages.watch import state_name, watch_blocks, why
from mxrules.report.paths import slug
from mxrules.report.plots.watch import rates_plot
from mxrules.watch import tables
from mxrules.watch.chapters import method_of
from mxrules.watch.defects import Impact
from mxrules.watch.months import Months
from mxrules.watch.study import FleetWatch
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say

MOST_LISTED = 200
"""Of repeats and of flights held up. The JSON and the workbook have them all."""


def report_pages(found: FleetWatch) -> list[Page]:
    file = found.program.file
    subtitle = say("monthly.subtitle", programme=file.name, as_of=file.as_of)
    pages = [Page("index", say("monthly.title"), list(_front(found)), subtitle)]
    if months := found.months:
        pages.append(_page("chapters", _chapters(found, months)))
    if found.shares:
        pages.append(_page("shares", _shares(found)))
    if months:
        pages.append(_page("defects", _defects(found, months)))
    return [*pages, *map(_watch_page, (*found.extensions, *found.trials))]


def terminal_page(found: FleetWatch) -> Page:
    blocks = [*_findings(found, linked=False)]
    for name, watches in (("extensions", found.extensions), ("trials", found.trials)):
        if watches:
            blocks += [Heading(say(f"monthly.headings.{name}")), tables.watch_table(watches)]
    if found.months and (raised := [each for each in found.chapters if each.alert]):
        blocks.append(Heading(say("monthly.headings.raised")))
        blocks.append(tables.chapter_table(raised, found.months))
    file = found.program.file
    subtitle = say("monthly.subtitle", programme=file.name, as_of=file.as_of)
    return Page("", say("monthly.title"), blocks, subtitle, file.simulated)


def _page(name: str, blocks: Iterator[Block]) -> Page:
    return Page(name, say(f"monthly.pages.{name}"), list(blocks))


def _link(watch: Watch) -> Link:
    folder = "trials" if watch.watched.aircraft else "extensions"
    return Link(watch.task.id, f"{folder}/{slug(watch.task.id)}")


def _watch_page(watch: Watch) -> Page:
    key = "monthly.pages.trial" if watch.watched.aircraft else "monthly.pages.extension"
    title = say(key, task=watch.task.id)
    return Page(_link(watch).path, title, list(watch_blocks(watch)), watch.task.title)


def _findings(found: FleetWatch, *, linked: bool) -> Iterator[Block]:
    """The answer: what needs action."""
    raised, states = [e.ata for e in found.chapters if e.alert], _states(found.extensions)
    yield Callout(
        "answer",
        say(
            "monthly.answer",
            alerts=states[WatchState.ALERT],
            extensions=len(found.extensions),
            trial_alerts=_states(found.trials)[WatchState.ALERT],
            trials=len(found.trials),
            chapters=raised,
            has_levels=any(each.level is not None for each in found.chapters),
        ),
    )
    for watch in found.alerts:
        text = say_with(
            "monthly.trial_alert" if watch.watched.aircraft else "monthly.extension_alert",
            task=_link(watch) if linked else watch.task.id,
            interval=watch.watched.interval,
            before=watch.watched.before,
            why=why(watch),
            tails=[each.tail for each in watch.overruns],
        )
        yield Callout("caution", text, state_name(WatchState.ALERT))
    records = found.program.records
    watched = {each.task.key for each in (*found.extensions, *found.trials)}
    undecided = len(watched.intersection(records.undecided)) if records else 0
    if hanging := list(dict.fromkeys(each.task.id for each in found.hanging)):
        yield Callout("caution", say("monthly.hanging", tasks=hanging))
    if found.undated:
        yield Callout("caution", say("monthly.undated", tasks=[task.id for task in found.undated]))
    if found.program.doubts:
        yield Callout("caution", say("monthly.doubts", count=len(found.program.doubts)))
    if undecided:
        yield Callout("caution", say("monthly.undecided", count=undecided))
    if found.months is None:
        yield Callout("caution", say("monthly.no_events"))


def _states(watches: Sequence[Watch]) -> Counter[WatchState]:
    return Counter(each.state for each in watches)


def _front(found: FleetWatch) -> Iterator[Block]:
    yield from _findings(found, linked=True)
    if months := found.months:
        yield Heading(say("monthly.headings.fleet"))
        yield Bullets(list(_fleet(found, months)))
        if raised := [each for each in found.chapters if each.alert]:
            yield Heading(say("monthly.headings.raised"))
            yield Paragraph(say("monthly.chapters.unit"))
            yield tables.chapter_table(raised, months)
    for name, watches in (("extensions", found.extensions), ("trials", found.trials)):
        if watches:
            states = _states(watches)
            yield Heading(say(f"monthly.headings.{name}"), anchor=name)
            yield Paragraph(say("monthly.states", **{s.value: states[s] for s in WatchState}))
            yield tables.watch_table(watches, _link)
    if found.extensions or found.trials:
        rules, test = found.program.rules, sequential_test(found.program.rules)
        yield Heading(say("monthly.headings.method"))
        yield Paragraph(
            say(
                "monthly.method.alert",
                factor=figure(test.factor),
                exponent=figure(test.factor - 1),
                threshold=figure(test.threshold),
                false=percent(1 / test.threshold),
            )
        )
        share = percent(rules.number("watch.whole_share"))
        yield Paragraph(say("monthly.method.confirmed", share=share))


def _fleet(found: FleetWatch, months: Months) -> Iterator[Text]:
    hours, defects = months.hours[-months.latest :].sum(), sum(c.defects for c in found.chapters)
    pages = {name: Link(say(f"monthly.pages.{name}"), name) for name in ("chapters", "defects")}
    yield say_with(
        "monthly.fleet.flown",
        first=months.latest_begin,
        last=found.program.file.as_of,
        hours=figure(float(hours)) if hours else "",
        defects=defects,
        page=pages["chapters"],
    )
    yield say_with("monthly.fleet.repeats", count=len(found.repeats), page=pages["defects"])
    if found.impacts is not None:
        latest = Counter(kind for kind, d in found.impacts if d.date >= months.latest_begin)
        delays, cancellations = latest[Impact.DELAY], latest[Impact.CANCELLATION]
        yield say("monthly.fleet.held_up", delays=delays, cancellations=cancellations)


def _chapters(found: FleetWatch, months: Months) -> Iterator[Block]:
    rules, base = found.program.rules, months.names[: -months.latest]
    period = say(
        "monthly.chapters.period",
        first=months.latest_begin,
        last=found.program.file.as_of,
        base_first=base[0],
        base_last=base[-1],
    )
    method = say(
        f"monthly.chapters.methods.{method_of(rules)}",
        confidence=percent(rules.number("chapters.confidence")),
        deviations=figure(rules.number("chapters.deviations")),
        multiple=figure(rules.number("chapters.multiple")),
    )
    least = rules.number("chapters.least_defects")
    yield Paragraph(" ".join([say("monthly.chapters.unit"), period, method]))
    yield Paragraph(say("monthly.chapters.meaning", least=least))
    ordered = sorted(found.chapters, key=lambda each: not each.alert)
    if ordered:
        yield tables.chapter_table(ordered, months)
    figures = [
        Figure(
            rates_plot(months.names, each.monthly, each.running, each.level, months.latest),
            say("monthly.chapters.caption", ata=each.ata, alert=each.alert),
        )
        for each in ordered
        if any(each.monthly)
    ]
    if figures:
        yield Gallery(figures)


def _shares(found: FleetWatch) -> Iterator[Block]:
    total, last = sum(each.faults for each in found.shares), found.program.file.as_of
    yield Paragraph(say("monthly.shares", count=total, first=found.first_fault, last=last))
    yield tables.share_table(found.shares)
    if by_model := tables.model_table(found.shares):
        yield Heading(say("monthly.headings.models"))
        yield by_model


def _defects(found: FleetWatch, months: Months) -> Iterator[Block]:
    rules = found.program.rules
    yield Heading(say("monthly.headings.repeats"), anchor="repeats")
    yield Paragraph(
        say(
            "monthly.repeats",
            count=len(found.repeats),
            defects=rules.number("repeats.defects"),
            days=rules.number("repeats.days"),
            first=months.latest_begin,
        )
    )
    if found.repeats:
        yield tables.repeat_table(found.repeats[:MOST_LISTED])
        yield from _more(len(found.repeats))
    yield Heading(say("monthly.headings.held_up"), anchor="held-up")
    if found.impacts is None:
        yield Paragraph(say("monthly.no_impacts"))
    yield tables.month_table(months, found.impacts)
    if latest := [each for each in found.impacts or () if each[1].date >= months.latest_begin]:
        yield Paragraph(say("monthly.impacts", first=months.latest_begin))
        yield tables.impact_table(latest[::-1][:MOST_LISTED])
        yield from _more(len(latest))


def _more(count: int) -> Iterator[Block]:
    if count > MOST_LISTED:
        yield Paragraph(say("monthly.more", count=count - MOST_LISTED))
