"""Says an entry of the wording now, or keeps it as data to be said later."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from mxrules.wording.catalogue import Wording, wording_in_force

_PLAIN = frozenset((str, int, float, bool, type(None)))


def say(key: str, /, **fields: Any) -> str:
    """The entry, in the wording that is in force."""
    if not fields:
        return _said(wording_in_force(), key)
    for name, value in fields.items():
        if type(value) not in _PLAIN:
            fields[name] = _field(value)
    return wording_in_force().fill(key, fields)


@lru_cache(maxsize=4096)
def _said(wording: Wording, key: str) -> str:
    return wording.fill(key, {})


@dataclass(frozen=True, init=False)
class Phrase:
    """What is to be said, without the words: a key and its fields."""

    key: str
    fields: Mapping[str, Any]

    def __init__(self, key: str, /, **fields: Any) -> None:
        object.__setattr__(self, "key", key)
        object.__setattr__(self, "fields", fields)

    def __hash__(self) -> int:
        return hash(self.key)

    def __str__(self) -> str:
        return say(self.key, **self.fields)


def worded(value: object) -> str:
    """A value as text. One with a `phrase`, such as an interval, is said by that."""
    return str(getattr(value, "phrase", value))


def _field(value: Any) -> Any:
    """An entry sees only text, numbers, truths and lists of those."""
    if type(value) in _PLAIN:
        return value
    if isinstance(value, list | tuple) and not hasattr(value, "_fields"):
        return [_field(each) for each in value]
    if isinstance(value, int | float):
        return int(value) if isinstance(value, int) else float(value)
    return worded(value)
