"""Where each part of a YAML text is written, and how a new part is written."""

import json
import re
from dataclasses import dataclass, field
from typing import Any, Literal

import yaml

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_LINE_BREAK = re.compile("\r\n|[\n\r\x85\u2028\u2029]")
_PLAIN = re.compile(r"\w(?:[\w ./+()-]*[\w.)])?")
# Text that would come back as something else, from our reader or from an editor's.
_TYPED = re.compile(r"null|[\d_.]+(?:e[-+]?\d+)?|0[xob]\w+", re.IGNORECASE)


@dataclass
class Node:
    kind: Literal["scalar", "alias", "mapping", "list"]
    start: int
    """Where its anchor starts, if it has one."""
    end: int
    anchor: str | None = None
    """The one that it defines, or that an alias names."""
    text: str | None = None
    style: str = ""
    flow: bool = False
    children: list["Node"] = field(default_factory=list)
    """A mapping's keys and values take turns."""

    @property
    def pairs(self) -> list[tuple["Node", "Node"]]:
        return list(zip(self.children[::2], self.children[1::2], strict=True))


def layout(text: str) -> Node:
    """The tree of a text that `parse_yaml` accepts."""
    lines = [0, *(match.end() for match in _LINE_BREAK.finditer(text)), len(text)]
    open_nodes = [Node("list", 0, 0)]
    for event in yaml.parse(text, Loader=_LOADER):
        start, end = (lines[mark.line] + mark.column for mark in (event.start_mark, event.end_mark))  # type: ignore[union-attr]
        if isinstance(event, yaml.CollectionEndEvent):
            done = open_nodes.pop()
            # The parser ends a block where the next thing starts, past any comments.
            done.end = end if done.flow else done.children[-1].end
        elif isinstance(event, yaml.NodeEvent):
            node = _node(event, start, start + len(text[start:end].rstrip()))
            open_nodes[-1].children.append(node)
            if isinstance(event, yaml.CollectionStartEvent):
                open_nodes.append(node)
    return open_nodes[0].children[0]


def _node(event: Any, start: int, end: int) -> Node:
    if isinstance(event, yaml.AliasEvent):
        return Node("alias", start, end, event.anchor)
    if isinstance(event, yaml.ScalarEvent):
        is_null = not event.style and event.value in ("", "~", "null", "Null", "NULL")
        value = None if is_null else event.value
        return Node("scalar", start, end, event.anchor, value, event.style or "")
    kind: Any = "mapping" if isinstance(event, yaml.MappingStartEvent) else "list"
    return Node(kind, start, end, event.anchor, flow=bool(event.flow_style))


def inline(value: Any) -> str:
    """A value on one line, fit for a block or for brackets."""
    if isinstance(value, dict):
        return f"{{{', '.join(f'{inline(k)}: {inline(v)}' for k, v in value.items())}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(inline, value))}]"
    if value is None:
        return "null"
    return value if _PLAIN.fullmatch(value) and not _TYPED.fullmatch(value) else quoted(value)


def quoted(text: str) -> str:
    escaped = json.dumps(text, ensure_ascii=False)
    return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in escaped)


def is_nested(value: Any) -> bool:
    """Whether a value is better written over several lines."""
    if isinstance(value, list):
        return any(isinstance(item, dict) for item in value)
    return isinstance(value, dict) and bool(value)


def block(value: dict[str, Any] | list[Any]) -> list[str]:
    """The lines of a mapping or a list, with no indent."""
    lines = []
    if isinstance(value, list):
        for item in value:
            first, *rest = block(item) if is_nested(item) else [inline(item)]
            lines += [f"- {first}", *(f"  {line}" for line in rest)]
        return lines
    for key, inner in value.items():
        if is_nested(inner):
            lines += [f"{inline(key)}:", *(f"  {line}" for line in block(inner))]
        else:
            lines.append(f"{inline(key)}: {inline(inner)}")
    return lines
