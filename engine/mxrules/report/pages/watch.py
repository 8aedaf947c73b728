"""An extension or a trial in service, on a task's page and in the monthly report."""

from collections.abc import Iterator

from mxrules.evidence.watching import Watch
from mxrules.model.facts import Action
from mxrules.model.watched import WatchState
from mxrules.report.document import (
    Block,
    Callout,
    Fields,
    Figure,
    Gallery,
    Heading,
    Paragraph,
    Table,
)
from mxrules.report.plots.watch import watch_plot
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.studies import confidence
from mxrules.reviewing.result import Review
from mxrules.reviewing.trials.bounds import bound_to_watch
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say


def task_watch_blocks(decided: Recommendation, review: Review) -> Iterator[Block]:
    own = decided.case.in_service
    for name, watch in (("extension", own.extension), ("trial", own.trial)):
        if watch:
            yield Heading(say(f"watch.headings.{name}"), anchor=f"{name}-in-service")
            yield from watch_blocks(watch)
    if decided.verdict.action is Action.EXTEND and review.program.records:
        bound = bound_to_watch(decided, review.program.rules)
        interval, chance = decided.verdict.interval, bound and percent(bound)
        yield Heading(say("watch.headings.to_be_watched"))
        yield Paragraph(say("watch.to_be_watched", interval=interval, bound=chance or ""))


def watch_blocks(watch: Watch, *, plotted: bool = True) -> Iterator[Block]:

    yield Callout("caution" if watch.alert else "note", why(watch), state_name(watch.state))
    yield _particulars(watch)
    if plotted and (chart := watch_plot(watch)):
        yield Gallery([Figure(chart, say("watch.plot.caption", task=watch.task.id))])
    if watch.alert and not watch.watched.until:
        yield from _overruns(watch)


def state_name(state: WatchState) -> str:
    return say(f"watch.states.{state}")


def why(watch: Watch) -> str:
    """What the state rests on, or what is still lacking."""
    runs, allowed, rules = watch.runs, watch.allowed, watch.rules
    if alert := watch.alert:
        expected = figure(alert.expected)
        return say("watch.why.alert", date=alert.day, faults=alert.faults, expected=expected)
    if watch.service is None or watch.chance is None:
        return say("watch.why.no_records" if watch.service is None else "watch.why.no_category")
    share = percent(rules.number("watch.whole_share"))
    if watch.state is WatchState.TOO_EARLY:
        return say("watch.why.too_early", done=runs.done, share=share)
    if watch.state is WatchState.CONFIRMED:
        return say("watch.why.confirmed", done=runs.done, share=share)
    least = rules.number("watch.least_aircraft")
    if runs.done < watch.needed or runs.aircraft < least:
        return say(
            "watch.why.too_few",
            needed=watch.needed,
            least=least,
            done=runs.done,
            aircraft=runs.aircraft,
        )
    return say("watch.why.not_shown" if watch.trusted and allowed else "watch.why.in_doubt")


def _particulars(watch: Watch) -> Fields:
    watched, runs, allowed, expected = watch.watched, watch.runs, watch.allowed, watch.expected
    held_to = watch.chance and say(
        "watch.values.stated" if watched.bound else "watch.values.category",
        chance=percent(watch.chance),
    )
    faults = expected is not None and say(
        "watch.values.faults", faults=watch.faults, expected=figure(expected)
    )
    ratio = expected is not None and say(
        "watch.values.ratio",
        ratio=figure(watch.test.ratio(watch.faults, expected), 2),
        threshold=figure(watch.test.threshold),
    )
    done = runs.done and say(
        "watch.values.done",
        done=runs.done,
        aircraft=runs.aircraft,
        majors=runs.majors,
        minors=runs.faults - runs.majors,
    )
    shown = (runs.done and allowed) and say(
        "watch.values.shown",
        confidence=percent(confidence(watch.rules)),
        major=percent(watch.shown.major),
        minor=percent(watch.shown.minor),
        major_limit=percent(allowed.major),
        minor_limit=percent(allowed.minor),
    )
    pairs = {
        "change": say("watch.values.change", before=watched.before, after=watched.interval),
        "since": say("watch.values.since", date=watched.since, revision=watched.revision),
        "until": watched.until and str(watched.until),
        "aircraft": ", ".join(watched.aircraft),
        "held_to": held_to,
        "faults": faults,
        "ratio": ratio,
        "done": done,
        "shown": shown,
    }
    return Fields([(say(f"watch.fields.{name}"), text or "") for name, text in pairs.items()])


def _overruns(watch: Watch) -> Iterator[Block]:
    count, before = len(watch.overruns), watch.watched.before
    yield Paragraph(say("watch.overruns.lead", count=count, interval=before))
    rows = [
        [tail, f"{figure(run.amount)} {run.unit}", f"{figure(run.amount - due.amount)} {run.unit}"]
        for tail, run, due in watch.overruns
    ]
    if rows:
        columns = [say(f"watch.overruns.columns.{name}") for name in ("tail", "run", "past")]
        yield Table(columns, rows, numeric=(1, 2))
