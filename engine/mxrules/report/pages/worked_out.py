"""On the first page: how the extensions and trials of earlier revisions have worked out."""

from collections import Counter
from collections.abc import Iterator

from mxrules.model.facts import Action
from mxrules.model.task import match_key
from mxrules.model.watched import WatchState
from mxrules.report.document import (
    Block,
    Callout,
    Heading,
    Link,
    Paragraph,
    Table,
    say_with,
)
from mxrules.report.pages.watch import state_name, why
from mxrules.report.paths import task_link, task_path
from mxrules.reviewing.result import Review
from mxrules.wording.phrases import say

_MOST_ALERTS, _MOST_TAILS = 20, 10
_LATER = ("shortened", "replaced")


def worked_out_blocks(review: Review) -> Iterator[Block]:
    counts = _outcomes(review)
    own = [each.case.in_service for each in review.tasks]
    trials = Counter(t.state for e in own if (t := e.trial) and not t.watched.until)
    if not counts and not trials:
        return
    yield Heading(say("watch.worked_out.heading"), anchor="worked-out")
    alerts = [w for e in own for w in (e.extension, e.trial) if w and w.alert]
    for watch in [each for each in alerts if not each.watched.until][:_MOST_ALERTS]:
        name = "trial" if watch.watched.aircraft else "extension"
        tails = [each.tail for each in watch.overruns]
        text = say_with(
            f"watch.worked_out.{name}_alert",
            task=task_link(watch.task),
            interval=watch.watched.interval,
            why=why(watch),
            past=Link(
                say("watch.worked_out.past", count=len(tails), interval=watch.watched.before),
                task_path(watch.task),
                f"{name}-in-service",
            ),
            tails=tails if len(tails) <= _MOST_TAILS else [],
        )
        yield Callout("caution", text, state_name(WatchState.ALERT))
    outcomes = (*WatchState, *_LATER)
    rows = [
        [
            revision or say("watch.worked_out.listed"),
            f"{sum(own.values()):,}",
            *(f"{own[outcome]:,}" for outcome in outcomes),
        ]
        for revision, own in counts.items()
    ]
    columns = [
        *(say(f"watch.worked_out.columns.{name}") for name in ("revision", "extended")),
        *map(state_name, WatchState),
        *(say(f"watch.worked_out.columns.{name}") for name in _LATER),
    ]
    if rows:
        yield Table(columns, rows, numeric=range(1, len(columns)))
    if trials:
        yield Paragraph(say("watch.worked_out.trials", **{s.value: trials[s] for s in WatchState}))


def _outcomes(review: Review) -> dict[str, Counter[str]]:
    """By revision, what became of its extensions. Those of the task list come under no name."""
    history, reviewed = review.program.history, {each.task.key: each for each in review.tasks}
    counts: dict[str, Counter[str]] = {"": Counter()}
    standing: dict[str, str] = {}
    for release in history.revisions:
        counts.setdefault(release.revision, Counter())
        for change in (*release.edits, *release.changes):
            key = match_key(change.task)
            if change.action in (None, Action.REDESIGN) or (review.part and key not in reviewed):
                continue
            if (earlier := standing.pop(key, None)) is not None:
                counts[earlier]["shortened" if change.action is Action.SHORTEN else "replaced"] += 1
            if change.action is Action.EXTEND:
                standing[key] = release.revision
    for key, each in reviewed.items():
        watch = each.case.in_service.extension
        if watch and (key in standing or not watch.watched.revision):
            counts[standing.pop(key, "")][watch.state] += 1
    for key, revision in standing.items():
        counts[revision]["shortened" if history.last_shortened(key) else "replaced"] += 1
    return {revision: own for revision, own in counts.items() if own}
