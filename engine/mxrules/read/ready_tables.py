"""Reads the life tables and recurrent tables that a task brings with it."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import numpy as np

from mxrules.model.program import ReadyTables
from mxrules.model.tables import TableSource
from mxrules.model.task import ReadyEvidence
from mxrules.problems import Problem, Problems
from mxrules.read.files import Folder, SourceFile
from mxrules.read.tables.lives import read_life_table
from mxrules.read.tables.recurrent import read_recurrent_table
from mxrules.stats.histories import Histories
from mxrules.stats.lives import Lives

T = TypeVar("T")


def read_ready_tables(
    declared: ReadyEvidence,
    folder: Folder,
    problems: Problems,
    notices: list[Problem] | None = None,
    known: dict[object, Any] | None = None,
) -> ReadyTables:
    """`known` keeps what has been read, since tasks often share a table."""
    known = {} if known is None else known

    def each(
        key: str, read: Callable[[SourceFile, TableSource, list[Problem] | None], T]
    ) -> list[T]:
        tables = []
        for index, source in enumerate(getattr(declared, key)):
            with problems.gathering():
                if (reading := (read, source.model_dump_json())) not in known:
                    file = folder.open(source.file, declared.where(key, index))
                    known[reading] = read(file, source, notices)
                tables.append(known[reading])
        return tables

    return ReadyTables(
        minor=_pooled_lives(each("minor", read_life_table)),
        major=_pooled_lives(each("major", read_life_table)),
        recurrent=_pooled_histories(each("recurrent", read_recurrent_table)),
    )


def _pooled_lives(tables: Sequence[Lives]) -> Lives | None:
    if not tables:
        return None
    names = ("lower", "upper", "count", "entry")
    lower, upper, count, entry = (np.concatenate([getattr(t, n) for t in tables]) for n in names)
    return Lives(lower, upper, count, entry, sum(table.dropped for table in tables))


def _pooled_histories(tables: Sequence[Histories]) -> Histories | None:
    """Units of different files are different units, whatever they are called."""
    if not tables:
        return None
    firsts = np.cumsum([0, *(len(table.end) for table in tables)])
    units = np.concatenate([t.units + first for t, first in zip(tables, firsts, strict=False)])
    names = ("start", "end", "times")
    start, end, times = (np.concatenate([getattr(t, n) for t in tables]) for n in names)
    order = np.argsort(times, kind="stable")
    return Histories(start, end, times[order], units[order])
