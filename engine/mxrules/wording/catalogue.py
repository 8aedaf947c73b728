"""The shipped entries by key, and a programme's own over them.

A key is a file's name and the path within it: `task.fields.today` is in task.yaml.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import yaml

from mxrules.shipped import shipped
from mxrules.wording.entries import Entry

_TEXT_ONLY = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


@dataclass(frozen=True, eq=False)
class Wording:
    own: Mapping[str, Entry] = field(default_factory=dict)

    def entry(self, key: str) -> Entry:
        return self.own.get(key) or _shipped_file(key.partition(".")[0])[key]

    @contextmanager
    def in_force(self) -> Iterator[None]:
        """Within this, `say` speaks in these words. Other threads keep their own."""
        token = _in_force.set(self)
        try:
            yield
        finally:
            _in_force.reset(token)


SHIPPED = Wording()
_in_force = ContextVar("wording", default=SHIPPED)
wording_in_force = _in_force.get


def shipped_entries() -> dict[str, Entry]:
    names = sorted(path.stem for path in (shipped("templates") / "wording").glob("*.yaml"))
    return {key: entry for name in names for key, entry in _shipped_file(name).items()}


def is_shipped(key: str) -> bool:
    return key in _shipped_file(key.partition(".")[0])


@cache
def _shipped_file(name: str) -> dict[str, Entry]:
    text = (shipped("templates") / "wording" / f"{name}.yaml").read_text(encoding="utf-8")
    return dict(_flattened(name, yaml.load(text, _TEXT_ONLY)))


def _flattened(key: str, node: Any) -> Iterator[tuple[str, Entry]]:
    if isinstance(node, str):
        yield key, Entry(node)
    else:
        for name, inner in node.items():
            yield from _flattened(f"{key}.{name}", inner)
