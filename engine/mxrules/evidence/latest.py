"""The latest months of a task's records. The recent window as a whole can hide a sudden rise."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mxrules.evidence.summary import Exposure, Tally
from mxrules.model.records import Records
from mxrules.stats.rates import chance_of_as_many

_PARTS = (1 / 16, 1 / 8, 1 / 4, 1 / 2)
"""The last parts of the recent window that are tried."""
_GRADES = 3
"""None, minor and major, as the records number them."""


class LatestCounts(NamedTuple):
    """A task's rows in the last part of the recent window, by grade."""

    part: float
    looks: Sequence[int]
    events: Sequence[int]

    def failing_as_major(self) -> "LatestCounts":
        return self._replace(looks=(self.looks[0], 0, sum(self.looks[1:])))


class LatestSlice(NamedTuple):
    chance: float
    """That it would hold as many major faults, or as many of all, were all time alike."""
    part: float
    tally: Tally
    time: float
    """All the time in which its faults may have come, sound or not."""


def count_latest(records: Records, recent_days: float) -> dict[str, list[LatestCounts]]:
    """By task key."""
    tasks, today = len(records.task_keys), np.datetime64(records.as_of).astype(np.int64)
    counts = np.zeros((2, len(_PARTS), tasks * _GRADES), np.int64)
    tables = ((records.inspections, "finding"), (records.events, "severity"))
    for own, (table, grade) in zip(counts, tables, strict=True):
        if table is not None:
            late = table.select("date", "task", grade).filter(
                table["date"].to_physical() > today - recent_days * max(_PARTS)
            )
            days = today - late["date"].to_physical().to_numpy()
            cells = late["task"].to_numpy().astype(np.int64) * _GRADES + late[grade].to_numpy()
            for row, part in zip(own, _PARTS, strict=True):
                row += np.bincount(cells[days < recent_days * part], minlength=len(row))
    by_task = counts.reshape(2, len(_PARTS), tasks, _GRADES).transpose(2, 0, 1, 3).tolist()
    return {
        key: list(map(LatestCounts, _PARTS, *own))
        for key, own in zip(records.task_keys, by_task, strict=True)
    }


def worst_of_late(counts: Sequence[LatestCounts], exposure: Exposure) -> LatestSlice | None:
    """The part whose faults chance explains least. None with no recent fault."""
    whole = exposure.whole
    if not (exposure.recent.faults and whole.accomplishments and whole.major_time):
        return None
    return min((_sliced(each, exposure) for each in counts), default=None)


def _sliced(counts: LatestCounts, exposure: Exposure) -> LatestSlice:
    """It stands for its share of the accomplishments or of the flying, whichever is greater."""
    whole, recent, (part, looks, events) = exposure.whole, exposure.recent, counts
    done, found = sum(looks), sum(looks[1:])
    share = min(max(done / whole.accomplishments, recent.major_time * part / whole.major_time), 1)
    # A fault that stands in both tables counts once in the recent records.
    majors = min(looks[-1] + events[-1], recent.majors)
    faults = min(found + sum(events), recent.faults)
    chance = min(
        chance_of_as_many(majors, whole.majors, share),
        chance_of_as_many(faults, whole.faults, share),
    )
    major_time = share * whole.major_time * (1 - looks[-1] / max(done, 1))
    minor_time = share * whole.minor_time * (1 - found / max(done, 1))
    tally = Tally(majors, major_time, faults, minor_time, done, found)
    return LatestSlice(chance, part, tally, share * exposure.time)
