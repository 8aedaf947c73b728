"""The guard against leaving unread a column that protects a task or gives its interval."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from mxrules.model.mandates import MandateWords
from mxrules.model.quantities import parse_interval
from mxrules.problems import BadValue, Location, Problem, nearest
from mxrules.read.tables.cells.grid import cell_name, folded, means_nothing, shown, tidy
from mxrules.read.tables.cells.headers import in_yaml
from mxrules.read.tables.cells.table import Table
from mxrules.read.tables.tasks.columns import TASK_LIST
from mxrules.read.tables.tasks.notation import split_labels, split_note

_HEADER_WORDS = {
    "source": re.compile(r"source|origin|basis|requir|authorit|driver"),
    "cap": re.compile(r"\bcap|limit|\bmax|ceiling|exceed"),
}
_ALWAYS = re.compile(r"mandat|airworth|directive|life.?limit|escalat")
_FORBIDS_MORE = re.compile(
    r"\b(?:not|no|never|non|cannot|\w+n['’]t)\W+(?:(?:to|be|further|interval)\W+)*"
    r"(?:escalat|exten[ds]|exceed)"
    r"|\b(?:escalation|extension)s?\W+(?:(?:is|are)\W+)?(?:not|prohibited|forbidden)\b"
    r"|\b(?:hard|fixed)\W+(?:limit|interval)|(?<!not )(?<!non-)\bmandatory\b",
    re.IGNORECASE,
)
"""A remark such as `Do not escalate`, which names no mandate and gives no figure."""
_FIGURES_UNDER = {
    "sample_interval": re.compile(r"sampl(?!.*\bthr)"),
    "sample_threshold": re.compile(r"sampl"),
    "threshold": re.compile(r"\bthr|initial|first due"),
    "previous_interval": re.compile(r"previous|prior|former"),
    "interval": re.compile(r"interval|\bint\b|repeat|frequen|period|^(?:ah|eh)$"),
}
_LEADS_IN = re.compile(r"(?i)^(?:\W*(?:or|every|each|max(?:imum)?|nte)\b)+\W*")
_OF_ONE_AIRCRAFT = re.compile(r"\bdone\b|next due|remain")
_WITH_ITS_UNIT = (
    "write the whole interval with its units in a column `interval`, and empty this cell"
)
_NO = ("no", "n", "false", "0", "none", "nil")


class Suspect(NamedTuple):
    """A cell that is not read, but may matter."""

    row_index: int
    position: int
    cell: str
    problem: Problem


def unread_suspects(table: Table, mandates: MandateWords) -> Iterator[Suspect]:
    """`mandates` only raise a question. Which sources protect a task is for the rules to say."""
    rows, sources = table.rows["row"].to_list(), table.texts("source")
    read = list(zip(*(table.texts(name) for name in ("interval", "cap", "threshold")), strict=True))
    for position in table.unread:
        title = table.header.title(position)
        words = folded(title).replace("_", " ")
        by_header = _suspected_by_header(table, words) or (
            "source" if mandates.named_in(title) else None
        )
        of_figures = next((r for r, found in _FIGURES_UNDER.items() if found.search(words)), None)
        if not of_figures and len(words) > 2 and _parses(f"1000 {words}"):
            of_figures = "interval"  # The header is a unit, such as `Weeks` or `APU hrs`.
        for index, cell in enumerate(map(tidy, table.rows[cell_name(position)])):
            if means_nothing(cell) or folded(cell) in _NO:
                continue
            has_interval = not _OF_ONE_AIRCRAFT.search(words) and (
                _is_interval(cell) or bool(of_figures and cell[0].isdigit())
            )
            role = by_header or ("source" if _names_more(cell, sources[index], mandates) else None)
            if not role and has_interval and cell not in read[index]:
                role = of_figures or "cap"
            if not role and _FORBIDS_MORE.search(cell):
                problem = Problem(
                    Location(table.name, rows[index], position + 1),
                    f"`{title}` is not read, but {shown(cell)} there may forbid a longer interval",
                    "if it does, give the task its interval as a `cap`; then beside `file:` write "
                    f"`unused: [{in_yaml(title)}]`",
                )
                yield Suspect(index, position, cell, problem)
            elif role:
                problem = Problem(
                    Location(table.name, rows[index], position + 1),
                    f"`{title}` is not read, but {shown(cell)} there may be the task's "
                    + role.replace("_", " "),
                    _WITH_ITS_UNIT
                    if role == "interval" and not _is_interval(cell)
                    else _cure(table, title, role, may_be_unused=not has_interval),
                )
                yield Suspect(index, position, cell, problem)


def _cure(table: Table, title: str, role: str, *, may_be_unused: bool) -> str:
    settings = [] if role in table else [f"`columns: {{{role}: {in_yaml(title)}}}`"]
    settings += [f"`unused: [{in_yaml(title)}]`"] if may_be_unused else []
    moved = f"put it in the `{table.title(role)}` column"
    if not settings:
        return f"{moved}, and empty this cell"
    return f"{moved}, or beside `file:` write {' or '.join(settings)}"


def _suspected_by_header(table: Table, words: str) -> str | None:
    for role, pattern in _HEADER_WORDS.items():
        misspelt = abs(len(words) - len(role)) <= 1 and nearest(words, TASK_LIST.aliases) == role
        if role not in table and (pattern.search(words) or misspelt):
            return role
    if words in _HEADER_WORDS or TASK_LIST.by_header.get(words.replace(" ", ""), ("",))[0] == "cap":
        return "source" if words == "source" else "cap"
    return "source" if _ALWAYS.search(words) else None


def _names_more(cell: str, source: str, mandates: MandateWords) -> bool:
    named = mandates.named_in(cell)
    return bool(named and named.keys() - mandates.named_in(source).keys())


def _is_interval(cell: str) -> bool:
    threshold, interval = split_labels(cell)
    text = _LEADS_IN.sub("", interval or threshold)
    return text[:1].isdigit() and _parses(split_note(text).figures)


def _parses(text: str) -> bool:
    try:
        parse_interval(text)
    except BadValue:
        return False
    return True
