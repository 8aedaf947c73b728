"""How much room a plot's text needs, in whichever sans-serif font the reader has."""

from collections.abc import Iterator
from functools import lru_cache
from unicodedata import category, east_asian_width

SIZE = 11.5
"""In pixels, as templates/svg/chart.svg sets it."""
_EMS = {
    **dict.fromkeys(" .,:;!|'ijlI", 0.31),
    **dict.fromkeys("frt()[]-/", 0.4),
    **dict.fromkeys("%@mwMW→…—ЖШЩЮФМЫжшщюфмы", 1.0),
}


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    """In pixels. It errs on the wide side of Helvetica, to allow for a font that stands in."""
    return SIZE * sum(map(_ems, text))


@lru_cache(maxsize=4096)
def wrapped(text: str, room: float) -> tuple[str, ...]:
    """Lines that fit. A word is broken only if it is longer than a line."""
    return (text,) if text_width(text) <= room else tuple(_lines(" ".join(text.split()), room))


def _lines(text: str, room: float) -> Iterator[str]:
    start, used = 0, 0.0
    for index, letter in enumerate(text):
        used += SIZE * _ems(letter)
        if used > room and index > start:
            space = text.rfind(" ", start, index + 1)
            end = space if space > start else index
            yield text[start:end]
            start = end + (space > start)
            used = text_width(text[start : index + 1])
    yield text[start:]


def _ems(letter: str) -> float:
    if letter in _EMS:
        return _EMS[letter]
    if east_asian_width(letter) in "WF":
        return 1.0
    return {"Lu": 0.76, "Mn": 0.0, "Sm": 0.8}.get(category(letter), 0.61)
