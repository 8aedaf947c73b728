"""The highlights of change: what differs from an earlier version, and why."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from mxrules.model.facts import Action
from mxrules.model.quantities import Interval, stored_interval
from mxrules.model.task import TaskType
from mxrules.report.document import Block, Code, Heading, Link, Page, Paragraph, Table, Text
from mxrules.report.paths import task_link
from mxrules.report.routes import route_in_words
from mxrules.reviewing.result import Review
from mxrules.revision.compare.causes import Cause
from mxrules.revision.compare.comparison import Amounts, Comparison, Edit, Standing, Version
from mxrules.wording.phrases import say


def changes_page(comparison: Comparison, review: Review | None = None) -> Page:
    """With a review, each task leads to its page of the dossier."""
    links = {each.task.id: task_link(each.task) for each in review.tasks} if review else {}
    return Page(
        "changes",
        say("changes.title"),
        list(_blocks(comparison, links)),
        comparison.name,
        simulated=comparison.simulated,
    )


def _blocks(comparison: Comparison, links: Mapping[str, Link]) -> Iterator[Block]:
    yield Paragraph(_summary(comparison))
    if comparison.tasks:
        rows: list[list[Text]] = [
            [
                links.get(each.id, each.id),
                each.title,
                _standing(each.old) if each.old else say("changes.tasks.absent"),
                _standing(each.new) if each.new else say("changes.tasks.removed"),
                ", ".join(say(f"changes.causes.{cause}") for cause in each.causes),
            ]
            for each in comparison.tasks
        ]
        yield Heading(say("changes.tasks.heading"))
        yield Table(
            [
                say("changes.columns.task"),
                say("changes.columns.title"),
                say("changes.columns.before"),
                say("changes.columns.now"),
                say("changes.columns.causes"),
            ],
            rows,
            searchable=True,
        )
    kinds = {edit.subject: say(f"changes.rules.kinds.{edit.subject}") for edit in comparison.rules}
    yield from _edits(
        say("changes.rules.heading"),
        [say("changes.columns.kind"), say("changes.columns.rule")],
        comparison.rules,
        kinds,
    )
    yield from _edits(
        say("changes.task_list.heading"),
        [say("changes.columns.task"), say("changes.columns.key")],
        comparison.task_edits,
        links,
    )
    if comparison.inputs:
        yield Heading(say("changes.files.heading"))
        yield Table(
            [say("changes.columns.file"), say("changes.columns.change")],
            [[Code(i.file), say(f"changes.files.{i.change}")] for i in comparison.inputs],
        )


def _summary(comparison: Comparison) -> str:
    changes = Counter(each.change for each in comparison.tasks)
    counts = {
        "tasks_changed": changes["changed"],
        "tasks_added": changes["added"],
        "tasks_removed": changes["removed"],
        "tasks_edited": len({edit.subject for edit in comparison.task_edits}),
        "rules_changed": len(comparison.rules),
    }
    causes = Counter(cause for each in comparison.tasks for cause in each.causes)
    return say(
        "changes.summary.text",
        old=_version(comparison.old),
        new=_version(comparison.new),
        counts=[say(f"changes.summary.counts.{name}", count=n) for name, n in counts.items() if n],
        causes=[
            say("changes.summary.cause", cause=say(f"changes.causes.{cause}"), count=causes[cause])
            for cause in Cause
            if causes[cause]
        ],
    )


def _version(version: Version) -> str:
    return say(
        "changes.summary.version",
        revision=version.revision,
        as_of=version.as_of,
        commit=(version.commit or "")[:10],
    )


def _standing(standing: Standing) -> str:
    decided = standing.decided
    return say(
        f"changes.standing.{'stale' if decided.stale else decided.disposition or 'undecided'}",
        recommendation=_choice(
            standing.action, standing.new_type, standing.recommended, standing.current
        ),
        interval=_interval(decided.interval),
        route=route_in_words(decided.route) if decided.route else "",
    )


def _choice(action: Action, new_type: TaskType | None, new: Amounts, current: Amounts) -> str:
    moves = action in (Action.EXTEND, Action.SHORTEN)
    return say(
        "changes.recommendation.new_interval" if moves else "changes.recommendation.other",
        action=say(f"common.actions.{action}"),
        new_type=new_type or "",
        today=_interval(current),
        interval=_interval(new),
    )


def _interval(amounts: Amounts) -> Interval:
    return stored_interval(amounts) if amounts else Interval(())


def _edits(
    title: str, columns: list[str], edits: Sequence[Edit], subjects: Mapping[str, Text]
) -> Iterator[Block]:
    rows: list[list[Text]] = [
        [subjects.get(e.subject, e.subject), Code(e.name), e.old or "–", e.new or "–"]
        for e in edits
    ]
    if rows:
        yield Heading(title)
        yield Table([*columns, say("changes.columns.before"), say("changes.columns.now")], rows)
