"""The revision's effect on a year's work, and on the chance of a fault within an interval."""

from collections.abc import Iterator, Mapping, Sequence

from mxrules.evidence.summary import Severity
from mxrules.model.facts import Action
from mxrules.model.quantities import Clock, Unit
from mxrules.report.document import (
    Amount,
    Block,
    Bullets,
    Heading,
    Link,
    Page,
    Paragraph,
    Table,
    Text,
    say_with,
)
from mxrules.report.paths import task_link
from mxrules.reviewing.effect.fault_chances import Chance, FaultChance
from mxrules.reviewing.effect.flying import Flying
from mxrules.reviewing.effect.work import Change, Effect, Measure, TaskEffect, Total
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say, worded

PATH = "effect"

_ASSUMPTIONS = ("when_due", "ground_time", "new_type", "checks", "repairs", "as_new")


def work_saved_blocks(effect: Effect, currency: str) -> list[Block]:
    """For the first page."""
    heading = Heading(say("effect.saved.heading"), anchor="saved")
    if not effect.changed:
        return [heading, Paragraph(say("effect.saved.none"))]
    more = Paragraph(Link(say("effect.saved.more"), PATH))
    return [heading, *_overall(effect, currency), more]


def risk_taken_blocks(effect: Effect, severities: Sequence[Severity]) -> list[Block]:
    """The price of the savings."""
    chances = list(_greatest_chances(effect, severities))
    return [Bullets(chances)] if chances else []


def effect_page(effect: Effect, currency: str, simulated: bool = False) -> Page:
    blocks = [Heading(say("effect.in_all")), *_overall(effect, currency)]
    blocks += risk_taken_blocks(effect, (Severity.MAJOR, Severity.MINOR))
    if effect.changed:
        blocks += [
            Heading(say("effect.by_task.heading"), anchor="tasks"),
            Paragraph(say("effect.how_to_read")),
            _task_table(effect, currency),
        ]
    if rows := [[task_link(t.task), *_chance_row(c)] for t in effect.changed for c in t.chances]:
        heading = Heading(say("effect.chances.heading"), anchor="chances")
        columns = [say("effect.columns.task"), *_chance_columns(effect)]
        blocks += [heading, Table(columns, rows, numeric=range(2, 6), searchable=True)]
    blocks += _groups("by_chapter", effect.chapters, currency)
    if any(each.name for each in effect.checks):
        blocks += _groups("by_check", effect.checks, currency)
    blocks += [
        Heading(say("effect.assumptions.heading")),
        Bullets([say(f"effect.assumptions.{name}") for name in _ASSUMPTIONS]),
    ]
    return Page(PATH, say("effect.title"), blocks, say("effect.subtitle"), simulated)


def task_effect_blocks(effect: Effect, key: str, currency: str) -> list[Block]:
    """For a task's page. A task that doesn't change has none."""
    own = effect.tasks[key]
    if not own.changed:
        return []
    blocks: list[Block] = [
        Heading(say("effect.task.heading")),
        _work(own.work, effect, currency),
    ]
    if own.action is Action.CHANGE_TYPE:
        unknown = say("effect.task.new_type")
        return [*blocks, Paragraph(unknown)]
    if not own.chances:
        return [*blocks, Paragraph(say("effect.task.no_lives"))]
    rows = list(map(_chance_row, own.chances))
    columns = [say("effect.task.chance"), *_chance_columns(effect)[1:]]
    return [*blocks, Table(columns, rows, numeric=range(1, 5))]


def _titles(currency: str) -> dict[Measure, str]:
    return {
        Measure.ACCOMPLISHMENTS: say("effect.measures.accomplishments"),
        Measure.MAN_HOURS: say("effect.measures.man_hours"),
        Measure.GROUND_TIME: say("effect.measures.ground_time"),
        Measure.COST: say("effect.measures.cost_in", currency=currency)
        if currency
        else say("effect.measures.cost"),
    }


def _amount(amount: float | None) -> str:
    return figure(amount and round(amount, 6)).replace("-", "−")


def _rise(change: Change) -> str:
    if change.ratio is None and change.before == 0:
        return "0%" if change.after == 0 else say("effect.work.new")
    if change.ratio is None:
        return say("common.unknown")
    rise = round(change.ratio - 1, 9)
    return f"{'+' if rise > 0 else '−'}{percent(abs(rise))}" if rise else "0%"


def _left_out(change: Change) -> str:
    if not change.left_out:
        return say("common.none")
    return say("effect.work.left_out", count=change.left_out, changed=change.changes_left_out)


def _cells(change: Change) -> list[str]:
    return [*map(_amount, (change.before, change.after, change.saved)), _rise(change)]


def _work(work: Mapping[Measure, Change], effect: Effect, currency: str) -> Table | Paragraph:
    if effect.flying is None:
        times = work[Measure.ACCOMPLISHMENTS]
        if times.ratio is None and times.before != 0:
            return Paragraph(say("effect.work.unknown"))
        return Paragraph(say("effect.work.only_the_change", change=_rise(times)))
    columns = [
        say("effect.columns.year"),
        say("effect.columns.before"),
        say("effect.columns.after"),
        say("effect.columns.saved"),
        say("effect.columns.change"),
    ]
    rows = [[title, *_cells(work[measure])] for measure, title in _titles(currency).items()]
    known = any(change.before is not None for change in work.values())
    if known and any(change.left_out for change in work.values()):
        columns.append(say("effect.columns.left_out"))
        rows = [[*row, _left_out(change)] for row, change in zip(rows, work.values(), strict=True)]
    return Table(columns, rows, numeric=range(1, len(columns)))


def _overall(effect: Effect, currency: str) -> Iterator[Block]:
    yield _work(effect.total.work, effect, currency)
    if effect.flying:
        yield Paragraph(_flying(effect.flying))


def _flying(flying: Flying) -> str:
    hours, cycles = (flying.mean(clock) for clock in (Clock.HOURS, Clock.CYCLES))
    amounts = [
        f"{figure(rate)} {unit}"
        for rate, unit in ((hours, Unit.FH), (cycles, Unit.FC))
        if rate is not None
    ]
    key = "effect.flying.recorded" if flying.recorded else "effect.flying.stated"
    counts = {"aircraft": flying.aircraft, "left_out": flying.left_out, "stored": flying.stored}
    return say(key, amounts=amounts, **counts)


def _greatest_chances(effect: Effect, severities: Sequence[Severity]) -> Iterator[Text]:
    """Of the chances that rise, those that end highest."""
    for severity in severities:
        rising = [
            (each, old, new)
            for each in effect.changed
            for kind, _, old, new in each.chances
            if kind is severity and old and new and new.bound > old.bound
        ]
        if not rising:
            continue
        own, old, new = max(rising, key=lambda found: found[2].bound)
        yield say_with(
            "effect.chances.rises",
            severity=say(f"common.severities.{severity}"),
            count=len({each.task.key for each, *_ in rising}),
            task=task_link(own.task),
            confidence=percent(effect.confidence),
            bound_before=percent(old.bound, 2),
            bound_after=percent(new.bound, 2),
        )
    if blind := sum(map(_relaxed_blind, effect.changed)):
        yield say("effect.chances.rise_unknown", count=blind)


def _relaxed_blind(own: TaskEffect) -> bool:
    relaxed = own.action in (Action.EXTEND, Action.CANCEL, Action.CHANGE_TYPE)
    return relaxed and not any(each.before and each.after for each in own.chances)


def _before_and_after(change: Change) -> Amount:
    if change.before is None and change.after is None:
        return Amount(say("common.unknown"), 0)
    return Amount(f"{_amount(change.before)} → {_amount(change.after)}", change.saved or 0)


def _task_table(effect: Effect, currency: str) -> Table:
    rows: list[list[Text]] = [
        [
            task_link(each.task),
            say(f"common.actions.{each.action}"),
            " → ".join(worded(side or say("common.none")) for side in (each.before, each.after)),
            Amount(_rise(times), times.ratio or 0),
            *map(_before_and_after, each.work.values()),
        ]
        for each in effect.changed
        for times in [each.work[Measure.ACCOMPLISHMENTS]]
    ]
    columns = [
        say("effect.columns.task"),
        say("effect.columns.action"),
        say("effect.columns.interval"),
        say("effect.columns.change"),
        *_titles(currency).values(),
    ]
    return Table(columns, rows, numeric=range(3, len(columns)), searchable=True)


def _groups(kind: str, totals: Sequence[Total], currency: str) -> list[Block]:
    def cell(change: Change) -> Amount:
        text, saved = _before_and_after(change)
        if change.left_out and change.before is not None:
            text = say("effect.work.partial", amounts=text, count=change.left_out)
        return Amount(text, saved)

    rows: list[list[Text]] = [
        [
            each.name or say(f"effect.{kind}.rest"),
            f"{each.tasks_before:,} → {each.tasks_after:,}",
            _rise(each.work[Measure.ACCOMPLISHMENTS]),
            *map(cell, each.work.values()),
        ]
        for each in totals
    ]
    columns = [
        say(f"effect.{kind}.column"),
        say("effect.columns.tasks"),
        say("effect.columns.change"),
        *_titles(currency).values(),
    ]
    return [
        Heading(say(f"effect.{kind}.heading")),
        Paragraph(say("effect.how_to_read")),
        Table(columns, rows, numeric=range(1, len(columns))),
    ]


def _chance_columns(effect: Effect) -> list[str]:
    level = percent(effect.confidence)
    return [
        say("effect.chances.columns.fault"),
        say("effect.chances.columns.estimate_before"),
        say("effect.chances.columns.estimate_after"),
        say("effect.chances.columns.bound_before", confidence=level),
        say("effect.chances.columns.bound_after", confidence=level),
    ]


def _chance_row(chance: FaultChance) -> list[Text]:
    def cell(side: Chance | None, share: float | None) -> Amount:
        return Amount(percent(share, 2) if side else say("effect.chances.no_interval"), share or 0)

    sides = chance.before, chance.after
    return [
        say(f"effect.chances.{chance.severity}", unit=chance.unit),
        *(cell(side, side and side.estimate) for side in sides),
        *(cell(side, side and side.bound) for side in sides),
    ]
