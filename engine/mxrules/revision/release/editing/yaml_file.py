"""Changes a YAML file's data, rewriting only the text that must differ.

The caller changes a plain copy of the data, in which no two places share a value. The text is then
walked beside it. An alias or a merge stays while it still gives what is wanted, and is otherwise
spelled out, so a change to one task never reaches another.
"""

import re
from typing import Any

from mxrules.problems import InputError, Location
from mxrules.read.files import SourceFile
from mxrules.read.yaml_tree import parse_yaml
from mxrules.revision.release.editing.text import Splice, TextFile, refuse, spliced
from mxrules.revision.release.editing.yaml_layout import (
    Node,
    block,
    inline,
    is_nested,
    layout,
    quoted,
)

GONE: Any = object()
"""Put in place of a list's item to remove it. New items go at a list's end."""

_LOST = object()
_REST_OF_LINE = re.compile(r"[^\r\n]*")
_BREAK = re.compile(r"\r\n?|\n|")
_COMMA = re.compile(r"(?:\s|#[^\r\n]*)*,[ \t]*")
_PROPERTIES = re.compile(r"(?:&\S+)?(?:\s|#[^\r\n]*)*")


class YamlFile:
    def __init__(self, file: SourceFile) -> None:
        self.file = file
        self._before = _plain(parse_yaml(file))
        self.data = _plain(self._before)

    def content(self) -> bytes:
        """The file with `data` in it. It is read back before it is trusted."""
        wanted = _plain(self.data)
        if wanted == self._before:
            return self.file.data
        source = TextFile.of(self.file)
        content = source.encoded(_Rewriter(source.text).rewritten(self.data))
        try:
            if parse_yaml(SourceFile(self.file.name, content)) == wanted:
                return content
        except InputError:
            pass
        hint = "write the entries that change in the plain form, with one `key: value` a line"
        refuse(Location(self.file.name), "this can't be edited without changing more", hint)


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value if item is not GONE]
    return value


class _Rewriter:
    def __init__(self, text: str) -> None:
        self._text = text
        self._newline = "\r\n" if "\r\n" in text else "\n"
        self._splices: list[Splice] = []
        self._anchors: dict[str | None, Any] = {}
        """What each anchor so far will stand for."""

    def rewritten(self, wanted: Any) -> str:
        self._fit(layout(self._text), wanted, None)
        return spliced(self._text, self._splices)

    def _fit(self, node: Node, wanted: Any, key: Node | None) -> None:
        """`key` is the node's key, where it is a value of a block mapping."""
        plain = _plain(wanted)
        if node.kind == "alias":
            if self._anchors.get(node.anchor, _LOST) != plain:
                self._replace(node, plain, key)
            return
        unfolds = node.flow and not node.children and key is not None and is_nested(plain)
        kept = (plain or node.flow) and not unfolds
        if node.kind == "mapping" and isinstance(wanted, dict) and kept:
            self._fit_mapping(node, wanted)
        elif node.kind == "list" and isinstance(wanted, list) and kept:
            self._fit_list(node, wanted)
        elif node.kind != "scalar" or node.text != plain:
            self._replace(node, plain, key)
        self._anchors[node.anchor] = plain

    def _fit_mapping(self, node: Node, wanted: dict[str, Any]) -> None:
        written = {key.text for key, _ in node.pairs}
        given, spans, gone = dict[str, Any](), list[tuple[int, int]](), []
        for key, value in node.pairs:
            self._anchors[key.anchor] = key.text
            merged = self._merged(value) if key.text == "<<" else None
            if merged is not None and merged.keys() <= wanted.keys():
                given = merged | given
            elif key.text in wanted:
                self._fit(value, wanted[key.text], None if node.flow else key)
            else:
                self._forget(value)
                gone.append(len(spans))
            spans.append((key.start, value.end))
        plain = _plain(wanted)
        added = {k: v for k, v in plain.items() if k not in written and given.get(k, _LOST) != v}
        self._fit_entries(node, spans, gone, added)

    def _merged(self, value: Node) -> dict[str, Any] | None:
        """What a `<<` will give; None unless it is made of aliases that still stand."""
        merged: dict[str, Any] = {}
        for source in value.children if value.kind == "list" else [value]:
            given = self._anchors.get(source.anchor) if source.kind == "alias" else None
            if not isinstance(given, dict):
                return None
            merged = given | merged
        return merged

    def _fit_list(self, node: Node, wanted: list[Any]) -> None:
        spans, gone = [], []
        position = self._after_properties(node.start)
        for index, item in enumerate(node.children):
            if index < len(wanted) and wanted[index] is not GONE:
                self._fit(item, wanted[index], None)
            else:
                self._forget(item)
                gone.append(index)
            spans.append((item.start if node.flow else position, item.end))
            position = self._after_properties(item.end)
        self._fit_entries(node, spans, gone, _plain(wanted[len(spans) :]))

    def _fit_entries(
        self, node: Node, spans: list[tuple[int, int]], gone: list[int], added: Any
    ) -> None:
        stay = sorted(set(range(len(spans))) - set(gone))
        if node.flow:
            self._fit_in_brackets(node, spans, stay, inline(added)[1:-1])
            return
        column = spans[0][0] - self._line_start(spans[0][0])
        if not stay:  # the new entries take the first one's place
            start, end = spans[gone.pop(0)]
            text = f"{self._newline}{' ' * column}".join(block(added))
            self._splices.append(Splice(start, self._line_end(end), text))
        elif added:
            self._add_lines(self._line_end(spans[stay[-1]][1]), block(added), column)
        for index in gone:
            self._remove_lines(*spans[index])

    def _fit_in_brackets(
        self, node: Node, spans: list[tuple[int, int]], stay: list[int], added: str
    ) -> None:
        last = stay[-1] if stay else -1
        for index in set(range(len(spans))) - set(stay):
            start, end = spans[index]
            if index < last or not stay:
                comma = _COMMA.match(self._text, end)
                self._splices.append(Splice(start, comma.end() if comma else end, ""))
            else:
                self._splices.append(Splice(spans[index - 1][1], end, ""))
        if added:
            place = spans[last][1] if stay else node.end - 1
            self._splices.append(Splice(place, place, f", {added}" if stay else added))

    def _replace(self, node: Node, value: Any, key: Node | None) -> None:
        self._forget(node)
        start, in_block = node.start, bool(node.children) and not node.flow
        anchor = f" &{node.anchor}" if node.anchor and node.kind != "alias" else ""
        colon = self._text.find(":", key.end) + 1 if key else 0
        if key and is_nested(value) and node.kind != "alias":
            self._splices.append(Splice(colon, node.end, anchor))
            column = key.start - self._line_start(key.start)
            self._add_lines(self._line_end(node.end), block(value), column + 2)
            return
        keeps_quotes = node.style in ("'", '"') and isinstance(value, str)
        text = f"{anchor} {quoted(value) if keeps_quotes else inline(value)}"
        if key and in_block:  # comments between the key and its first entry stay
            self._splices.append(Splice(colon, start + len(anchor) - 1 if anchor else colon, text))
            self._remove_lines(self._after_properties(start), node.end)
        else:
            self._splices.append(Splice(start, node.end, text if start == node.end else text[1:]))

    def _remove_lines(self, start: int, end: int) -> None:
        """Lines go with the break before them, which leaves the one after them to be added at."""
        line, end = self._line_start(start), self._line_end(end)
        if dash := self._text[line:start].rstrip():
            self._splices.append(Splice(line + len(dash), end, ""))
        elif line:
            self._splices.append(Splice(line - 1 - self._text.endswith("\r\n", 0, line), end, ""))
        else:
            self._splices.append(Splice(0, _end_of(_BREAK, self._text, end), ""))

    def _add_lines(self, line_end: int, lines: list[str], column: int) -> None:
        text = "".join(f"{self._newline}{' ' * column}{line}" for line in lines)
        self._splices.append(Splice(line_end, line_end, text))

    def _forget(self, node: Node) -> None:
        if node.kind != "alias":
            self._anchors.pop(node.anchor, None)
        for child in node.children:
            self._forget(child)

    def _after_properties(self, position: int) -> int:
        """The next thing that is not an anchor, white space or a comment."""
        return _end_of(_PROPERTIES, self._text, position)

    def _line_start(self, position: int) -> int:
        return self._text.rfind("\n", 0, position) + 1

    def _line_end(self, position: int) -> int:
        return _end_of(_REST_OF_LINE, self._text, position)


def _end_of(pattern: re.Pattern[str], text: str, position: int) -> int:
    match = pattern.match(text, position)
    return match.end() if match else position
