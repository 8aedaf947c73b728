"""What the files of one fleet share while they are read."""

from collections.abc import Sequence

import polars as pl

from mxrules.model.defects import DETAILS
from mxrules.model.records import BadRow, Exclusion
from mxrules.problems import Problem
from mxrules.read.tables.records.exclusions import Exclusions
from mxrules.read.tables.records.flaws import Flaws, Names
from mxrules.read.tables.records.listing import Listed
from mxrules.read.tables.records.scopes import Scopes

_PLACE = {"file": pl.UInt16, "row": pl.UInt32}


class Intake:
    def __init__(self, listing: Sequence[Listed], exclusions: Sequence[Exclusion]) -> None:
        self.listing, self.listed = listing, len(listing)
        self.tasks = Names([*(task.key for task in listing), ""])
        """The task list's keys come first, then the empty key, then any others that rows name."""
        self.parts: dict[int, list[int]] = self._parts()
        """The listed tasks that each task was split into. It may be one of them."""
        self.tails = Names([""])
        self.scopes = Scopes(listing, self.tasks)
        self.exclusions = Exclusions(exclusions, self.tails, self.tasks)
        self.flaws = Flaws()
        self.notices: list[Problem] = []
        self.broken_off: list[BadRow] = []
        self.details = [pl.DataFrame(schema=_PLACE | dict.fromkeys(DETAILS, pl.String))]
        """Of each file's faults."""
        self.variants = [pl.DataFrame(schema=_PLACE | {"variant": pl.UInt32})]
        """Of the events that only a column that is not read may tell apart."""
        self.orders: pl.DataFrame | None = None
        """`number, order`: the work orders that findings name, once their table is read."""
        self.cards: list[pl.DataFrame] = []
        """The inspections that have those work orders, with the exclusion that took each out."""

    def _parts(self) -> dict[int, list[int]]:
        earlier = {task.key: task.split_from for task in self.listing if task.split_from}
        parts: dict[int, list[int]] = {}
        for key in earlier:
            line = [key]
            while (whole := earlier.get(line[-1])) and whole not in line:
                line.append(whole)
            for number in (self.tasks.exactly(whole) for whole in line[1:]):
                itself = [number] if number < self.listed else []
                parts.setdefault(number, itself).append(self.tasks.numbers[key])
        return parts

    @property
    def stand_ins(self) -> dict[int, list[int]]:
        """The listed tasks that each scope, and each task that was split, stands for."""

        def listed(tasks: list[int]) -> list[int]:
            own = {part for task in tasks for part in self.parts.get(task, [task])}
            return sorted(task for task in own if task < self.listed)

        return self.parts | {scope: listed(own) for scope, own in self.scopes.members.items()}

    @property
    def is_wanted(self) -> pl.Expr:
        """Whether a row's task is listed, or stands for some that are."""
        task = pl.col("task")
        return (task < self.listed) | task.is_in([*self.parts, *self.scopes.members])

    def described(self) -> pl.DataFrame:
        """`file, row` and the `DETAILS` of every fault that may have some."""
        return pl.concat(self.details)
