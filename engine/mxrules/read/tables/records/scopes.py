"""The tasks that a defect may bear on, where it has an ATA code and names no task.

Defects with the same code and zones share a *scope*. A scope is numbered as if it were a task, so
that its rows are checked like any other, and a bad one holds the tasks of the scope.
"""

from collections.abc import Sequence
from functools import cached_property

import polars as pl

from mxrules.read.tables.cells.table import Table, distinct_texts
from mxrules.read.tables.records.flaws import Names
from mxrules.read.tables.records.listing import Listed, ata_digits, ata_in_cell, zones_in
from mxrules.read.tables.records.slips import Slips

_WHOLE_CHAPTER = ("", "0")
"""The first digit of a section that is unknown, or general."""


class Scopes:
    def __init__(self, listed: Sequence[Listed], tasks: Names) -> None:
        self._listed, self._tasks = listed, tasks
        self._by_chapter: dict[str, list[int]] = {}
        for number, task in enumerate(listed):
            self._by_chapter.setdefault(task.ata[:2], []).append(number)
        self.members: dict[int, list[int]] = {}
        """The tasks of each scope."""
        self._first_unlisted = len(tasks.keys)
        self.real = set(range(len(tasks.keys))) - {tasks.number("")}
        """The ids that somebody lists or does."""

    def assign(self, table: Table, task: pl.Series) -> pl.DataFrame:
        """`task`, with a scope in place of each that names no task, and the row's `ata` digits."""
        codes, zones = distinct_texts(table.cells("ata")), distinct_texts(table.cells("zone"))
        rows = pl.DataFrame({"task": task, "code": codes[1], "zone": zones[1]})
        kinds = rows.unique(maintain_order=True)
        found = [self._of(own, codes[0][code], zones[0][zone]) for own, code, zone in kinds.rows()]
        scoped = pl.DataFrame(found, {"scope": pl.UInt32, "ata": pl.String}, orient="row")
        joined = rows.join(kinds.hstack(scoped), on=rows.columns, maintain_order="left")
        return joined.select("ata", task="scope")

    def _of(self, task: int, code: str, zone: str) -> tuple[int, str | None]:
        key, ata = self._tasks.keys[task], ata_in_cell(code)
        if key and task in self.real:
            # A defect of a task that is done, and not listed, still counts for its chapter.
            apart = ata and task >= self._first_unlisted
            if apart and self._slips.meant_by(key, in_regular_use=True) == frozenset():
                return self.of_tasks([]), ata
            return task, ata or None
        ata = ata or ("" if self._slips.is_miswritten(key) else ata_digits(key))
        if not ata:
            return task, None
        scope = self.number(ata, zones_in(zone))
        # What stands in the task's column may also be a slip for an id, or one cut short.
        slips = {
            self._tasks.numbers[k] for k in self._slips.meant_by(key, in_regular_use=False) or ()
        }
        if slips.issubset(self.members[scope]):
            return scope, ata
        return self.of_tasks([*slips.union(self.members[scope])]), ata

    @cached_property
    def _slips(self) -> Slips:
        return Slips([task.key for task in self._listed])

    def number(self, ata: str, zones: tuple[str, ...] = ()) -> int:
        # No key of a task is in small letters, so none is mistaken for a scope's.
        name = " ".join(("ata", ata[:3], *zones))
        scope = self._tasks.exactly(name)
        if scope not in self.members:
            self.members[scope] = sorted({*self._by_code(ata), *self._by_zone(zones)})
        return scope

    def of_tasks(self, tasks: Sequence[int]) -> int:
        """A scope of just these tasks, listed or not."""
        scope = self._tasks.exactly(" ".join(("tasks", *map(str, sorted(tasks)))))
        self.members[scope] = sorted(tasks)
        return scope

    def _by_code(self, ata: str) -> list[int]:
        """Its section's tasks and its chapter's general ones; or else all of its chapter."""
        chapter, section = self._by_chapter.get(ata[:2], []), ata[2:3]
        sections = [self._listed[number].ata[2:3] for number in chapter]
        if section not in _WHOLE_CHAPTER and section in sections:
            wanted = (section, *_WHOLE_CHAPTER)
            chapter = [n for n, own in zip(chapter, sections, strict=True) if own in wanted]
        anywhere = (n for n in self._by_chapter.get("", ()) if not self._listed[n].zones)
        return [*chapter, *anywhere]

    def _by_zone(self, zones: tuple[str, ...]) -> list[int]:
        return [
            number
            for number, task in enumerate(self._listed if zones else ())
            if (task.by_zone or not task.ata)
            and any(a.startswith(b) or b.startswith(a) for a in zones for b in task.zones)
        ]

    def pairs(self) -> pl.DataFrame:
        """`scope, task`: a row for each task of each scope."""
        columns = {"scope": list(self.members), "task": list(self.members.values())}
        frame = pl.DataFrame(columns, {"scope": pl.UInt32, "task": pl.List(pl.UInt32)})
        return frame.filter(pl.col("task").list.len() > 0).explode("task")
