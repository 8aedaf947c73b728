"""The revision's effect on a year's work, and on the chance of a fault within an interval."""

from collections.abc import Iterator, Mapping, Sequence

from mxrules.evidence.summary import Severity
from mxrules.model.facts import Action
from mxrules.model.quantities import Clock
from mxrules.report import answer as wording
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
)
from mxrules.report.json_values import Json, number
from mxrules.report.paths import task_link
from mxrules.reviewing.effect.fault_chances import Chance, FaultChance
from mxrules.reviewing.effect.flying import Flying
from mxrules.reviewing.effect.work import Change, Effect, Measure, TaskEffect, Total
from mxrules.wording.figures import figure, percent, plural
from mxrules.wording.phrases import say

PATH = "effect"

_KEY = Paragraph("A year's amounts, before → after. The change is that in accomplishments.")
_ASSUMPTIONS = (
    "Each task applies to every active aircraft, and is done when its first limit falls due."
    " Work done early, thresholds and the passage to the new intervals are not counted.",
    "Ground times are added up, though tasks done side by side share theirs.",
    "A task that changes type is new work, whose man-hours, ground time and cost are not known.",
    "A task belongs to the largest check of which its interval is a whole multiple.",
    "The repair of faults that are found later, or in service, is not counted.",
    "A chance of a fault is for an item that starts the interval as new, and flies all of it on"
    " that clock. An older item may face more.",
)


def work_saved_blocks(effect: Effect, currency: str) -> list[Block]:
    """For the first page."""
    heading = Heading("Work saved", anchor="saved")
    if not effect.changed:
        return [heading, Paragraph("None: no task is changed.")]
    more = Paragraph(Link("By task, ATA chapter and check", PATH))
    return [heading, *_overall(effect, currency), more]


def effect_page(effect: Effect, currency: str, simulated: bool = False) -> Page:
    blocks = [Heading("In all"), *_overall(effect, currency)]
    if effect.changed:
        blocks += [Heading("By task", anchor="tasks"), _KEY, _task_table(effect, currency)]
    if rows := [[task_link(t.task), *_chance_row(c)] for t in effect.changed for c in t.chances]:
        heading = Heading("Chance of a fault within an interval", anchor="chances")
        columns = ["Task", *_chance_columns(effect)]
        blocks += [heading, Table(columns, rows, numeric=range(2, 6), searchable=True)]
    blocks += _groups("ATA chapter", "No chapter", effect.chapters, currency)
    if any(each.name for each in effect.checks):
        blocks += _groups("check", "Outside the checks", effect.checks, currency)
    blocks += [Heading("What these figures assume"), Bullets(_ASSUMPTIONS)]
    return Page(PATH, "Effect of the revision", blocks, "What is asked, against today", simulated)


def task_effect_blocks(effect: Effect, key: str, currency: str) -> list[Block]:
    """For a task's page. A task that doesn't change has none."""
    own = effect.tasks[key]
    if not own.changed:
        return []
    blocks: list[Block] = [
        Heading("Effect of the change that is asked"),
        _work(own.work, effect, currency),
    ]
    if own.action is Action.CHANGE_TYPE:
        unknown = "The new task's man-hours, ground time, cost and faults are not known."
        return [*blocks, Paragraph(unknown)]
    if not own.chances:
        return [*blocks, Paragraph("With no lives, the chance of a fault is not known.")]
    rows = list(map(_chance_row, own.chances))
    columns = ["Chance within an interval", *_chance_columns(effect)[1:]]
    return [*blocks, Table(columns, rows, numeric=range(1, 5))]


def _titles(currency: str) -> dict[Measure, str]:
    return {
        Measure.ACCOMPLISHMENTS: "Accomplishments",
        Measure.MAN_HOURS: "Man-hours",
        Measure.GROUND_TIME: "Ground time, h",
        Measure.COST: f"Cost, {currency}" if currency else "Cost",
    }


def _amount(amount: float | None) -> str:
    return figure(amount and round(amount, 6)).replace("-", "−")


def _rise(change: Change) -> str:
    if change.ratio is None and change.before == 0:
        return "0%" if change.after == 0 else "new"
    if change.ratio is None:
        return say("common.unknown")
    rise = round(change.ratio - 1, 9)
    return f"{'+' if rise > 0 else '−'}{percent(abs(rise))}" if rise else "0%"


def _left_out(change: Change) -> str:
    changed = f" ({change.changes_left_out:,} changed)" if change.changes_left_out else ""
    return f"{plural(change.left_out, 'task')}{changed}" if change.left_out else "none"


def _cells(change: Change) -> list[str]:
    return [*map(_amount, (change.before, change.after, change.saved)), _rise(change)]


def _work(work: Mapping[Measure, Change], effect: Effect, currency: str) -> Table | Paragraph:
    if effect.flying is None:
        rise = _rise(work[Measure.ACCOMPLISHMENTS])
        share = "" if rise == say("common.unknown") else f"Accomplishments change by {rise}. "
        return Paragraph(f"{share}The work a year is not known, as the fleet's utilisation isn't.")
    columns = ["A year, for the fleet", "Before", "After", "Saved", "Change"]
    rows = [[title, *_cells(work[measure])] for measure, title in _titles(currency).items()]
    known = any(change.before is not None for change in work.values())
    if known and any(change.left_out for change in work.values()):
        columns.append("Left out, as not known")
        rows = [[*row, _left_out(change)] for row, change in zip(rows, work.values(), strict=True)]
    return Table(columns, rows, numeric=range(1, len(columns)))


def _overall(effect: Effect, currency: str) -> Iterator[Block]:
    yield _work(effect.total.work, effect, currency)
    if effect.flying:
        yield Paragraph(_flying(effect.flying))
    if chances := list(_greatest_chances(effect)):
        yield Bullets(chances)


def _flying(flying: Flying) -> str:
    hours, cycles = (flying.mean(clock) for clock in (Clock.HOURS, Clock.CYCLES))
    flown = " and ".join(
        f"{figure(rate)} {unit}"
        for rate, unit in ((hours, "FH"), (cycles, "FC"))
        if rate is not None
    )
    origin = "on average, by their records" if flying.recorded else "each, as the programme states"
    rest = f" Left out, as their flying is not known: {plural(flying.left_out, 'aircraft')}."
    fleet = f"{plural(flying.aircraft, 'aircraft')} flying {flown or 'an unknown amount'}"
    return f"For {fleet} a year {origin}.{rest if flying.left_out else ''}"


def _greatest_chances(effect: Effect) -> Iterator[Text]:
    """The price of the savings: of the chances that rise, those that end highest."""
    for severity in (Severity.MAJOR, Severity.MINOR):
        rising = [
            (each, old, new)
            for each in effect.changed
            for kind, _, old, new in each.chances
            if kind is severity and old and new and new.bound > old.bound
        ]
        if not rising:
            continue
        own, old, new = max(rising, key=lambda found: found[2].bound)
        count = len({each.task.key for each, *_ in rising})
        where = f"{count:,} tasks. Its bound ends highest for " if count > 1 else ""
        estimates = f"from {percent(old.estimate, 2)} to {percent(new.estimate, 2)}"
        yield [
            f"The chance of a {severity} fault within an interval rises for {where}",
            task_link(own.task),
            f": {'there is no estimate' if new.estimate is None else estimates}, and the"
            f" {percent(effect.confidence)} bound goes from {percent(old.bound, 2)} to"
            f" {percent(new.bound, 2)}.",
        ]
    if blind := sum(map(_relaxed_blind, effect.changed)):
        yield f"For {plural(blind, 'task')} relaxed, the rise in faults is not known."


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
            wording.ACTIONS[each.action],
            f"{each.before or 'none'} → {each.after or 'none'}",
            Amount(_rise(times), times.ratio or 0),
            *map(_before_and_after, each.work.values()),
        ]
        for each in effect.changed
        for times in [each.work[Measure.ACCOMPLISHMENTS]]
    ]
    columns = ["Task", "Action", "Interval", "Change", *_titles(currency).values()]
    return Table(columns, rows, numeric=range(3, len(columns)), searchable=True)


def _groups(kind: str, rest: str, totals: Sequence[Total], currency: str) -> list[Block]:
    def cell(change: Change) -> Amount:
        text, saved = _before_and_after(change)
        partial = change.left_out and change.before is not None
        return Amount(f"{text} ({change.left_out:,} left out)" if partial else text, saved)

    rows: list[list[Text]] = [
        [
            each.name or rest,
            f"{each.tasks_before:,} → {each.tasks_after:,}",
            _rise(each.work[Measure.ACCOMPLISHMENTS]),
            *map(cell, each.work.values()),
        ]
        for each in totals
    ]
    columns = [wording.capitalised(kind), "Tasks", "Change", *_titles(currency).values()]
    return [Heading(f"By {kind}"), _KEY, Table(columns, rows, numeric=range(1, len(columns)))]


def _chance_columns(effect: Effect) -> list[str]:
    bound = f"{percent(effect.confidence)} bound"
    return ["Fault", "Estimate before", "Estimate after", f"{bound} before", f"{bound} after"]


def _chance_row(chance: FaultChance) -> list[Text]:
    def cell(side: Chance | None, share: float | None) -> Amount:
        return Amount(percent(share, 2) if side else "no interval", share or 0)

    sides = chance.before, chance.after
    return [
        f"{chance.severity.capitalize()}, in {chance.unit}",
        *(cell(side, side and side.estimate) for side in sides),
        *(cell(side, side and side.bound) for side in sides),
    ]


def effect_result(effect: Effect) -> Json:
    flying = effect.flying
    return {
        "utilisation": flying
        and {
            "source": "records" if flying.recorded else "stated",
            "aircraft": flying.aircraft,
            "aircraft_left_out": flying.left_out,
            "hours_a_year": number(flying.mean(Clock.HOURS)),
            "cycles_a_year": number(flying.mean(Clock.CYCLES)),
        },
        "confidence": effect.confidence,
        "total": _total_result(effect.total),
        "chapters": [{"chapter": each.name, **_total_result(each)} for each in effect.chapters],
        "checks": [{"check": each.name, **_total_result(each)} for each in effect.checks],
    }


def task_effect_result(effect: Effect, key: str) -> Json:
    own = effect.tasks[key]
    return {
        "check": {"before": own.checks[0], "after": own.checks[1]},
        **{str(measure): _change_result(change) for measure, change in own.work.items()},
        "fault_chances": [
            {
                "severity": each.severity,
                "unit": each.unit,
                "before": _chance_result(each.before),
                "after": _chance_result(each.after),
            }
            for each in own.chances
        ],
    }


def _chance_result(chance: Chance | None) -> Json | None:
    return {"estimate": number(chance.estimate), "bound": number(chance.bound)} if chance else None


def _change_result(change: Change) -> Json:
    return {key: number(getattr(change, key)) for key in ("before", "after", "saved", "ratio")}


def _total_result(total: Total) -> Json:
    return {"tasks": {"before": total.tasks_before, "after": total.tasks_after}} | {
        str(measure): _change_result(change)
        | {"left_out": change.left_out, "changes_left_out": change.changes_left_out}
        for measure, change in total.work.items()
    }
