"""Tells a task id that is a slip for a listed task from one that is plainly another task."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from mxrules.read.tables.cells.grid import is_mangled, means_nothing

_LONGEST_ID = 60
_NO_ID = re.compile(r"[\W_0]*|UNK(?:NOWN)?|TB[ACD]|NONE|NIL|X+|OTHER|MISC|VARIOUS")
_LOOKALIKES = str.maketrans("OIL", "011")
_NUMBER = re.compile(r"\d+(?:[.,]\d*)?(?:E[-+]?\d{1,2})?", re.ASCII)


class Slips:
    """An index of the listed tasks by the ways that their ids can be miswritten."""

    def __init__(self, keys: Sequence[str]) -> None:
        self._keys = keys

    def meant_by(self, key: str, *, in_regular_use: bool) -> frozenset[str] | None:
        """The listed tasks that an unlisted id may stand for; None if it could be any.

        An id that is `in_regular_use` is a task of its own, even one keystroke from another.
        """
        if means_nothing(key) or _NO_ID.fullmatch(key) or is_mangled(key):
            return None
        forms, stems = self._index
        found = {task for form in _forms(key) for task in forms.get(form, ())}
        # A card of a task, a remark after an id, several ids in a cell, or only a chapter.
        for part in (*_stems(key), *re.split(r"[\s,;/&+()]+", key[: 10 * _LONGEST_ID])):
            found.update(forms.get(_bare(part), ()))
        found.update(stems.get(_bare(key), ()))
        if not found and not in_regular_use:
            bare = _bare(key)
            near = {task for cut in _cuts(bare) for task in self._by_cut.get(cut, ())}
            found = {task for task in near if _one_keystroke(bare, _bare(task))}
            found.update(self._starting_with(bare))
        return frozenset(found)

    def is_miswritten(self, key: str) -> bool:
        """Whether it is a listed id, but for its punctuation or zeros."""
        return any(form in self._index[0] for form in _forms(key))

    def _starting_with(self, bare: str) -> list[str]:
        """A narrow field, or the end of a file, can cut an id anywhere."""
        first, stop = (bisect_left(self._in_order, (text,)) for text in (bare, f"{bare}\U0010ffff"))
        return [key for _, key in self._in_order[first:stop]]

    @cached_property
    def _in_order(self) -> list[tuple[str, str]]:
        return sorted((_bare(key), key) for key in self._keys)

    @cached_property
    def _index(self) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
        forms, stems = defaultdict(list), defaultdict(list)
        for key in self._keys:
            for form in _forms(key):
                forms[form].append(key)
            for stem in _stems(key):
                stems[_bare(stem)].append(key)
        forms.pop("", None)
        return forms, stems

    @cached_property
    def _by_cut(self) -> dict[str, list[str]]:
        tasks = defaultdict(list)
        for key in self._keys:
            for cut in _cuts(_bare(key)):
                tasks[cut].append(key)
        return tasks


def _bare(key: str) -> str:
    return re.sub(r"[\W_]+", "", key[:_LONGEST_ID]).translate(_LOOKALIKES)


def _forms(key: str) -> Iterator[str]:
    """What is left of an id that has lost its punctuation or zeros, or was taken for a number."""
    yield _bare(key)
    yield "-".join(part.lstrip("0") for part in re.findall(r"\d+|[^\W\d_]+", key[:_LONGEST_ID]))
    for text in (key, _bare(key)):
        if _NUMBER.fullmatch(text):
            yield f"={float(text.replace(',', '.'))!r}"


def _stems(key: str) -> list[str]:
    return [key[: mark.start()] for mark in re.finditer(r"(?<=\w)\W", key[:_LONGEST_ID])]


def _cuts(bare: str) -> set[str]:
    """Two ids one keystroke apart have one of these in common."""
    return {bare[:i] + bare[i + 1 :] for i in range(len(bare) + 1)}


def _one_keystroke(first: str, second: str) -> bool:
    """Given a common cut: whether a character was added, dropped or changed, or two swapped."""
    if len(first) != len(second):
        return True
    at = [i for i, (a, b) in enumerate(zip(first, second, strict=True)) if a != b]
    return len(at) <= 1 or (len(at) == 2 and at[1] == at[0] + 1 and first[at[0]] == second[at[1]])
