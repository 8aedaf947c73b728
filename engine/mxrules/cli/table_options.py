"""A table's settings as options, for the commands that read one table with no programme."""

import json
import re
import shlex
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from mxrules.cli import common
from mxrules.problems import InputError, Problem

if TYPE_CHECKING:
    from mxrules.model.tables import TableSource
    from mxrules.read.files import SourceFile

T = TypeVar("T")
Command = TypeVar("Command", bound=Callable[..., Any])

_SETTINGS = (
    (re.compile(r"`columns: \{(\w+): (.*?)\}`"), "--column", "{}={}"),
    (re.compile(r"`values: \{(\w+): \{(.*?): (\w+)\}\}`"), "--value", "{}:{}={}"),
    (re.compile(r"`unused: \[(.*?)\]`"), "--unused", "{}"),
    *(
        (re.compile(rf"`{key}: (.*?)`"), f"--{key}", "{}")
        for key in ("sheet", "encoding", "decimal")
    ),
)
_WORDS = {
    " beside `file:`": "",
    "; list the file once for each sheet": "",
    "`columns:`": "`--column`",
    "`unused:`": "`--unused`",
    "`sheet:`": "`--sheet`",
}


def table_options(command: Command) -> Command:
    options = (
        click.option(
            "--column",
            "columns",
            multiple=True,
            metavar="OURS=HEADER",
            help="The file's header for one of our columns.",
        ),
        click.option(
            "--value",
            "values",
            multiple=True,
            metavar="OURS:CODE=MEANING",
            help="What a code in one of our columns means.",
        ),
        click.option(
            "--unused",
            multiple=True,
            metavar="HEADER",
            help="A column that is left unread on purpose.",
        ),
        common.sheet_option,
        common.encoding_option,
        common.decimal_option,
    )
    for option in reversed(options):
        command = option(command)
    return command


def read_with_options(
    read: Callable[["SourceFile", "TableSource", list[Problem]], T], path: Path, **options: Any
) -> T:
    """Read a table, and print what was not read. Every hint is put in terms of the options."""
    from mxrules.read.files import open_file

    notices: list[Problem] = []
    try:
        found = read(open_file(path), _source(path, **options), notices)
    except InputError as error:
        raise InputError(*map(_as_options, error.problems)) from None
    common.report_problems([_as_options(notice) for notice in notices], "notice: ")
    return found


def _source(
    path: Path, columns: tuple[str, ...], values: tuple[str, ...], **others: Any
) -> "TableSource":
    headers = dict(_parts(r"(\w+)=(.+)", text, "--column", "time=Hours") for text in columns)
    codes: dict[str, dict[str, str]] = {}
    for text in values:
        name, code, meaning = _parts(r"(\w+):(.*)=(.*)", text, "--value", "status:Removed=1")
        codes.setdefault(name, {})[code] = meaning
    settings: dict[str, Any] = {"columns": headers, "values": codes, **others}
    return common.table_source(path, **settings)


def _parts(form: str, text: str, option: str, example: str) -> tuple[Any, ...]:
    if match := re.fullmatch(form, text):
        return match.groups()
    raise click.BadParameter(f"write it like {example}", param_hint=option)


def _as_options(problem: Problem) -> Problem:
    hint = problem.hint
    for setting, option, form in _SETTINGS:
        for match in list(setting.finditer(hint)):
            parts = (json.loads(p) if p.startswith('"') else p for p in match.groups())
            hint = hint.replace(match[0], f"`{option} {shlex.quote(form.format(*parts))}`")
    for words, instead in _WORDS.items():
        hint = hint.replace(words, instead)
    hint = re.sub(r"(put our name first: )`(\w+): (.*)`", r"\1`--column '\2=\3'`", hint)
    return replace(problem, hint=hint)
