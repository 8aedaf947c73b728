"""YAML to mappings, lists and text, each with its position.

Scalars stay text, because stock loading turns `010` into 8 and `12:30` into 750.
"""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple, NoReturn

import yaml

from mxrules.model.base import PlacedDict, PlacedList
from mxrules.problems import InputError, Location, Problem, Problems
from mxrules.read.files import SourceFile

MAX_YAML_BYTES = 16 * 2**20
"""Of the file, and of its text with every alias expanded."""
MAX_YAML_DEPTH = 64
MAX_YAML_VALUES = 1_000_000
"""Counted with every alias expanded."""

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
_LINE_BREAK = re.compile("\r\n|[\n\r\x85\u2028\u2029]")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
_SPLIT_FIGURE = re.compile(r"\d,\d")
_SYNTAX_HINTS = (
    ("mapping values are not allowed", "put text that holds `: ` in quotes, or check the indent"),
    ("cannot start any token", "indent with spaces, and quote text that starts with @, ` or %"),
    ("tab character", "indent with spaces, not tabs"),
    ("expected ',' or", "close the bracket that is open, and quote text that holds one"),
    ("end of stream", "close the quote that is open"),
    ("expected ':'", "write `key: value`, with a space after the colon"),
    ("nesting depth", "flatten it"),
    ("escape", "use single quotes around text that holds a backslash"),
)


def parse_yaml(file: SourceFile) -> Any:
    """The file's one document as `PlacedDict`, `PlacedList`, `str` and `None`."""
    if len(file.data) > MAX_YAML_BYTES:
        message = f"a YAML file may hold at most {MAX_YAML_BYTES // 2**20} MiB"
        raise InputError(Problem(Location(file.name), message, "split it, or use a table"))
    return _TreeBuilder(file.name, file.text()).build()


class _Size(NamedTuple):
    """Of a value, with every alias in it expanded."""

    values: int
    characters: int
    depth: int


@dataclass
class _Open:
    """A mapping or list whose end hasn't been reached."""

    node: PlacedDict | PlacedList
    anchor: str | None
    values_before: int
    characters_before: int
    depth: int = 1
    key: tuple[Any, Location] | None = None


class _TreeBuilder:
    def __init__(self, name: str, text: str) -> None:
        self._name = name
        self._text = text
        self._lines = _LINE_BREAK.split(text)
        self._problems = Problems()
        self._open: list[_Open] = []
        self._anchors: dict[str, tuple[Any, _Size]] = {}
        self._values = 0
        self._characters = 0
        self._documents: list[Any] = []

    def build(self) -> Any:
        if odd := _UNPRINTABLE.search(self._text):
            before = _LINE_BREAK.split(self._text[: odd.start()])
            place = self._at(len(before) - 1, len(before[-1]))
            self._stop(place, f"a control character (U+{ord(odd[0]):04X}) is here", "delete it")
        try:
            for event in yaml.parse(self._text, Loader=_LOADER):
                self._take(event)
                self._problems.raise_if_flooded()
        except yaml.MarkedYAMLError as error:
            self._stop_at_syntax(error)
        except (yaml.YAMLError, UnicodeError) as error:
            self._stop(self._at(0, 0), f"this is not valid YAML: {error}", "save it as UTF-8")
        self._problems.raise_if_any()
        return self._documents[0] if self._documents else None

    def _take(self, event: Any) -> None:
        if isinstance(event, yaml.CollectionEndEvent):
            done = self._open.pop()
            characters = self._characters - done.characters_before
            size = _Size(self._values - done.values_before, characters, done.depth)
            self._add(done.node, done.node.location, done.anchor, size)
        elif isinstance(event, yaml.NodeEvent):
            self._take_node(event, self._at(event.start_mark.line, event.start_mark.column))  # type: ignore[union-attr]

    def _take_node(self, event: Any, place: Location) -> None:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                hint = "define it first with &name, or quote text that starts with *"
                self._stop(place, f"`*{event.anchor}` refers to no finished anchor", hint)
            value, size = self._anchors[event.anchor]
            self._count(*size, place)
            self._add(value, place, None, size)
            return
        if event.tag:
            self._problems.add(place, "YAML tags are not read", "quote text that starts with !")
        if isinstance(event, yaml.ScalarEvent):
            size = _Size(1, len(event.value), 0)
            self._count(1, size.characters, 1, place)
            is_null = not event.style and event.value in _NULLS
            self._add(None if is_null else event.value, place, event.anchor, size)
        else:
            self._count(1, 0, 1, place)
            kind = PlacedDict if isinstance(event, yaml.MappingStartEvent) else PlacedList
            self._open.append(_Open(kind(place), event.anchor, self._values - 1, self._characters))

    def _count(self, values: int, characters: int, depth: int, place: Location) -> None:
        self._values += values
        self._characters += characters
        if self._characters > MAX_YAML_BYTES:
            message = f"the file holds more than {MAX_YAML_BYTES // 2**20} MiB, counting aliases"
            self._stop(place, message, "split it, or use fewer aliases")
        if self._values > MAX_YAML_VALUES:
            message = f"the file holds more than {MAX_YAML_VALUES:,} values, counting aliases"
            self._stop(place, message, "split it, or use fewer aliases")
        if len(self._open) + depth > MAX_YAML_DEPTH:
            self._stop(place, f"this is nested more than {MAX_YAML_DEPTH} deep", "flatten it")

    def _add(self, value: Any, place: Location, anchor: str | None, size: _Size) -> None:
        if anchor:
            self._anchors[anchor] = (value, size)
        if not self._open:
            if self._documents and value is not None:
                self._stop(place, "a second YAML document starts here", "delete the `---` above")
            self._documents.append(value)
            return
        parent = self._open[-1]
        parent.depth = max(parent.depth, size.depth + 1)
        if isinstance(parent.node, PlacedList):
            parent.node.append(value)
            parent.node.value_at.append(place)
        elif parent.key is None:
            parent.key = (value, place)
        else:
            self._put(parent.node, *parent.key, value, place)
            parent.key = None

    def _put(self, into: PlacedDict, key: Any, key_at: Location, value: Any, at: Location) -> None:
        if not isinstance(key, str):
            self._problems.add(key_at, "a key must be plain text", "put it in quotes")
        elif value is None and _SPLIT_FIGURE.match(key_at.source_line, max(key_at.column - 3, 0)):
            message = "inside { }, a comma ends the value, so this figure is cut in two"
            self._problems.add(key_at, message, "write it with no comma, or put it in quotes")
        elif key == "<<":
            self._merge(into, value, at)
        elif key in into and key not in into.merged_keys:
            message = f"`{key}` is given twice; the first is on line {into.key_at[key].line}"
            self._problems.add(key_at, message, "keep one of them")
        else:
            into.merged_keys.discard(key)
            into.put(key, value, key_at, at)

    def _merge(self, into: PlacedDict, value: Any, at: Location) -> None:
        for source in value if isinstance(value, list) else [value]:
            if not isinstance(source, PlacedDict):
                self._problems.add(at, "`<<` merges mappings only", "give it a mapping's alias")
                continue
            for key in [key for key in source if key not in into]:
                into.put(key, source[key], source.key_at[key], source.value_at[key])
                into.merged_keys.add(key)

    def _at(self, line: int, column: int) -> Location:
        if line >= len(self._lines) or (line == len(self._lines) - 1 and not self._lines[line]):
            line = max(len(self._lines) - 1 - (not self._lines[-1]), 0)
            column = len(self._lines[line])
        return Location(self._name, line + 1, column + 1, self._lines[line])

    def _stop_at_syntax(self, error: yaml.MarkedYAMLError) -> NoReturn:
        cause = error.problem or "it can't be parsed"
        # Something left open is found lines later; the mistake is where it began.
        left_open = any(words in cause for words in ("expected ',' or", "end of stream", "':'"))
        mark = (left_open and error.context_mark) or error.problem_mark
        hint = next(
            (hint for words, hint in _SYNTAX_HINTS if words in cause),
            "check that this line is indented like its neighbours",
        )
        place = self._at(mark.line, mark.column) if mark else self._at(0, 0)
        if "\t" in place.source_line[: place.column]:
            hint = "indent with spaces, not tabs"
        elif "\N{NO-BREAK SPACE}" in "".join(self._lines[max(place.line - 2, 0) : place.line]):
            hint = "replace the non-breaking spaces on this line, or the one above, with plain ones"
        self._stop(place, f"this is not valid YAML: {cause}", hint)

    def _stop(self, place: Location, message: str, hint: str) -> NoReturn:
        raise InputError(*self._problems.found, Problem(place, message, hint)) from None
