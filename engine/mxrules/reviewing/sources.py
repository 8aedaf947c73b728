"""What protects a task: its source, a mandate that its text names, or a note on its interval."""

import re
from collections.abc import Iterable
from functools import lru_cache

from mxrules.logic.vocabulary import Value
from mxrules.model.mandates import MandateWords, categories_in, plain
from mxrules.model.rules import Rules
from mxrules.model.task import Task, match_key

SETTLED_BY = "mandated"
"""The question by which the committee says whether a mandate requires the task."""


def source_of(task: Task, rules: Rules) -> str:
    """As the task gives it, or as the rules assume it."""
    return ", ".join(rules.words("sources.assumed")) if task.source_assumed else task.source


def source_facts(task: Task, merged: Iterable[Task], rules: Rules) -> dict[str, Value | None]:
    """A task is protected as far as any that is merged into it."""
    tasks = (task, *merged)
    protected = {holds(each, rules) for each in tasks for holds in (_is_mandated, _note_binds)}
    named = dict.fromkeys(name for each in tasks for name in _mandates_named(each, rules))
    authority = MandateWords(rules.words("sources.authority"))
    facts: dict[str, Value | None] = {
        "task.protected": True in protected or (None if None in protected else False),
        "task.mandate_named": ", ".join(named) or None,
        "task.class_named": ", ".join(_classes_named(task, rules)) or None,
        "task.note": task.interval_note or None,
        "task.note_binds": _note_binds(task, rules),
        "task.source_assumed": task.source_assumed,
        "task.authority_source": any(
            authority.named_in(f"{source_of(each, rules)}; {_text(each)}") for each in tasks
        ),
    }
    if task.source_assumed:
        assumed = rules.words("sources.assumed")
        facts["task.source"] = assumed[0] if len(assumed) == 1 else None
    return facts


def _classes_named(task: Task, rules: Rules) -> list[str]:
    """The categories and programmes that its words name, and its keys don't."""
    lacking = sorted(set(categories_in(task.source)) - set(task.category))
    named = [f"MRB {category}" for category in lacking if task.category]
    if "programme" not in task.model_fields_set:
        words = MandateWords(rules.words("sources.other_programmes"))
        named += words.named_in(f"{task.source}; {_text(task)}")
    return named


def _note_binds(task: Task, rules: Rules) -> bool | None:
    if not task.interval_note:
        return False
    harmless = (match_key(each) for each in rules.words("notes.not_binding"))
    if task.note_binds is None and match_key(task.interval_note).removeprefix("OR ") in harmless:
        return False
    return task.note_binds


def _is_mandated(task: Task, rules: Rules) -> bool | None:
    """An answer settles what the text raised. It never takes a protection from the source."""
    answer = task.answers[SETTLED_BY].answer if SETTLED_BY in task.answers else None
    by_source = _source_protects(source_of(task, rules), rules)
    if by_source or answer:
        return True
    return None if answer is None and _mandates_named(task, rules) else by_source


def _text(task: Task) -> str:
    return f"{task.id}; {task.title}; {task.description}"


def _mandates_named(task: Task, rules: Rules) -> list[str]:
    return _unexplained(_text(task), source_of(task, rules), rules)


@lru_cache(maxsize=8)
def _unexplained(text: str, source: str, rules: Rules) -> list[str]:
    """A source of CMR** says which kind of CMR a title means."""
    named = MandateWords.of(rules).named_in(text)
    starred = tuple(name for name in rules.words("sources.ordinary") if named and "*" in name)
    explained = {name.rstrip("*") for name in MandateWords(starred).named_in(source)}
    return [name for name in named if name not in explained]


@lru_cache(maxsize=1024)
def _source_protects(source: str, rules: Rules) -> bool | None:
    """Unknown unless every word of the source, figures apart, is one that the rules know."""
    if MandateWords(rules.words("sources.protected")).named_in(source):
        return True
    if MandateWords(rules.words("sources.mandates")).named_in(source):
        return None
    cell = re.sub(r"\s+(?=\*)|(?<=[A-Z])\.", "", plain(source).upper())
    others = _without(cell, rules.words("sources.ordinary"))
    rest = _without(others, rules.words("sources.fillers"))
    # One letter is a revision's, but two in a row may spell something.
    doubtful = re.search(r"[^\W\d_][\W_]*[^\W\d_]|[*?]", rest)
    return False if others != cell and not doubtful else None


def _without(cell: str, names: Iterable[str]) -> str:
    """Puts a 0 for each name that stands as a word."""
    for name in sorted(names, key=len, reverse=True):
        cell = re.sub(rf"(?<![A-Z]){re.escape(name.upper())}(?![A-Z*])", "0", cell)
    return cell
