"""The highlights of change: what differs from an earlier version, and why."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from mxrules.model.facts import Action
from mxrules.model.quantities import Interval, Unit
from mxrules.model.task import TaskType
from mxrules.report import answer as wording
from mxrules.report.document import Block, Code, Heading, Link, Page, Paragraph, Table, Text
from mxrules.report.paths import task_link
from mxrules.reviewing.result import Review
from mxrules.revision.compare.causes import Cause
from mxrules.revision.compare.comparison import Amounts, Comparison, Edit, Standing, Version
from mxrules.wording.figures import plural


def changes_page(comparison: Comparison, review: Review | None = None) -> Page:
    """With a review, each task leads to its page of the dossier."""
    links = {each.task.id: task_link(each.task) for each in review.tasks} if review else {}
    return Page(
        "changes",
        "Highlights of change",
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
                _standing(each.old) if each.old else "Not in the task list",
                _standing(each.new) if each.new else "Removed from the task list",
                ", ".join(each.causes),
            ]
            for each in comparison.tasks
        ]
        yield Heading("Recommendations and decisions")
        yield Table(["Task", "Title", "Before", "Now", "Causes"], rows, searchable=True)
    yield from _edits("Rules", ["Kind", "Rule"], comparison.rules, {})
    yield from _edits("Task list", ["Task", "Key"], comparison.task_edits, links)
    if comparison.inputs:
        yield Heading("Files")
        yield Table(["File", "Change"], [[Code(i.file), i.change] for i in comparison.inputs])


def _summary(comparison: Comparison) -> str:
    changes = Counter(each.change for each in comparison.tasks)
    counts = [
        (changes["changed"], "task", "with another recommendation or decision"),
        (changes["added"], "task", "added"),
        (changes["removed"], "task", "removed"),
        (len({edit.subject for edit in comparison.task_edits}), "task", "edited"),
        (len(comparison.rules), "rule", "changed"),
    ]
    found = ", ".join(f"{plural(count, noun)} {words}" for count, noun, words in counts if count)
    causes = Counter(cause for each in comparison.tasks for cause in each.causes)
    why = ", ".join(f"{cause} {causes[cause]:,}" for cause in Cause if causes[cause])
    return (
        f"From {_version(comparison.old)} to {_version(comparison.new)}: "
        f"{found or 'no task, rule, recommendation or decision changed'}."
        + (f" Tasks by cause: {why}." if why else "")
    )


def _version(version: Version) -> str:
    commit = f", commit {version.commit[:10]}" if version.commit else ""
    return f"revision {version.revision} (as of {version.as_of}{commit})"


def _standing(standing: Standing) -> str:
    decided = standing.decided
    text = _choice(standing.action, standing.new_type, standing.recommended, standing.current)
    if decided.stale:
        text += "; the committee's disposition is stale"
    elif decided.disposition:
        chosen = f" {_interval(decided.interval)}" if decided.disposition == "set" else ""
        text += f"; the committee {decided.disposition}s{chosen}"
    return f"{text} (for the {decided.route.replace('_', ' ')})" if decided.route else text


def _choice(action: Action, new_type: TaskType | None, new: Amounts, current: Amounts) -> str:
    name = wording.ACTIONS[action] + (f" to {new_type}" if new_type else "")
    if action in (Action.EXTEND, Action.SHORTEN):
        return f"{name} from {_interval(current)} to {_interval(new)}"
    return f"{name} at {_interval(new)}" if new else name


def _interval(amounts: Amounts) -> Interval:
    return Interval.of({unit: amounts[unit] for unit in Unit if amounts and unit in amounts})


def _edits(
    title: str, columns: list[str], edits: Sequence[Edit], links: Mapping[str, Link]
) -> Iterator[Block]:
    rows: list[list[Text]] = [
        [links.get(e.subject, e.subject), Code(e.name), e.old or "–", e.new or "–"] for e in edits
    ]
    if rows:
        yield Heading(title)
        yield Table([*columns, "Before", "Now"], rows)
