"""The shipped entries by key, and a programme's own over them.

A key is a file's name and the path within it: `task.fields.today` is in task.yaml.
"""

from collections.abc import Generator, Iterator, Mapping
from contextlib import closing, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from itertools import islice
from typing import Any, TypeVar

import yaml

from mxrules.problems import NOWHERE, InputError, Problem
from mxrules.shipped import shipped
from mxrules.wording.entries import Entry
from mxrules.wording.essentials import what_is_lost
from mxrules.wording.layout import LAYOUT, shipped_sections

_TEXT_ONLY = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


RULESET = "ruleset"
"""The rules' own words are under this key. Their shipped text is in the rulesets."""

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Wording:
    own: Mapping[str, Entry] = field(default_factory=dict)
    sections: tuple[str, ...] = ()
    """Of a task's page, in order. With none, the shipped order holds."""
    files: tuple[str, ...] = ()

    @property
    def task_sections(self) -> tuple[str, ...]:
        return self.sections or shipped_sections()

    def entry(self, key: str) -> Entry:
        return self.own.get(key) or _shipped_entry(key)

    def fill(self, key: str, fields: Mapping[str, Any]) -> str:
        if (entry := self.own.get(key)) is None:
            return _shipped_entry(key).compiled(fields)
        said = entry.fill(fields)
        checked = entry.location and is_shipped(key)
        if checked and (lost := what_is_lost(key, said, SHIPPED.entry(key), fields)):
            hint = "an entry can be reworded, but not dropped"
            raise InputError(Problem(entry.location or NOWHERE, f"`{key}` {lost}", hint))
        return said

    def throughout(self, steps: Generator[T, None, None]) -> Iterator[T]:
        """A generator's items. The wording is in force while it runs, and not between them."""
        with closing(steps):
            while True:
                with self.in_force():
                    taken = list(islice(steps, 1))
                if not taken:
                    return
                yield taken[0]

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
    return {key: entry for name in _shipped_names() for key, entry in _shipped_file(name).items()}


def is_shipped(key: str) -> bool:
    return key in _shipped_file(key.partition(".")[0])


@cache
def _shipped_entry(key: str) -> Entry:
    return _shipped_file(key.partition(".")[0])[key]


@cache
def _shipped_names() -> list[str]:
    paths = (shipped("templates") / "wording").glob("*.yaml")
    return sorted(path.stem for path in paths if path.stem != LAYOUT)


@cache
def _shipped_file(name: str) -> dict[str, Entry]:
    if name not in _shipped_names():  # a programme's template can ask for any key
        return {}
    text = (shipped("templates") / "wording" / f"{name}.yaml").read_text(encoding="utf-8")
    return dict(_flattened(name, yaml.load(text, _TEXT_ONLY)))


def _flattened(key: str, node: Any) -> Iterator[tuple[str, Entry]]:
    if isinstance(node, str):
        yield key, Entry(node)
    else:
        for name, inner in node.items():
            yield from _flattened(f"{key}.{name}", inner)
