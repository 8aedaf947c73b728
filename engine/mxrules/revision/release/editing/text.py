"""A text file's characters, and the way back to bytes like its own."""

import codecs
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, NoReturn, Self

from mxrules.problems import InputError, Location, Problem
from mxrules.read.files import SourceFile

_MARKED = ("utf-32-le", "utf-32-be", "utf-8", "utf-16-le", "utf-16-be")


class Splice(NamedTuple):
    """New text in place of a span of the old."""

    start: int
    end: int
    text: str


def spliced(text: str, splices: Iterable[Splice]) -> str:
    """Splices at one place keep their order. Of two that overlap, the later is cut short."""
    parts, position = [], 0
    for start, end, new in sorted(splices, key=lambda splice: splice[:2]):
        parts += [text[position:start], new]
        position = max(position, end)
    return "".join([*parts, text[position:]])


def refuse(place: Location, message: str, hint: str) -> NoReturn:
    raise InputError(Problem(place, message, hint))


@dataclass(frozen=True)
class TextFile:
    name: str
    text: str
    mark: bytes
    encoding: str

    @classmethod
    def of(cls, file: SourceFile, declared: str | None = None) -> Self:
        marked = next((e for e in _MARKED if file.data.startswith("\ufeff".encode(e))), None)
        encoding = marked or codecs.lookup(declared or "utf-8").name.removesuffix("-sig")
        if not marked and b"\0" in file.data[:2]:
            encoding = "utf-16-le" if file.data[0] else "utf-16-be"
        mark = "\ufeff".encode(marked) if marked else b""
        own = cls(file.name, file.data[len(mark) :].decode(encoding, "replace"), mark, encoding)
        if own.encoded(own.text) != file.data:
            own._refuse()
        return own

    def encoded(self, text: str) -> bytes:
        try:
            return self.mark + text.encode(self.encoding)
        except UnicodeError:
            self._refuse()

    def _refuse(self) -> NoReturn:
        message = f"this can't be written back exactly as {self.encoding}"
        refuse(Location(self.name), message, "save it as UTF-8")
