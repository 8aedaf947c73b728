"""Takes out the rows that the committee has excluded, and keeps the count for the dossier."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import PureWindowsPath

import polars as pl

from mxrules.model.records import ExcludedRows, Exclusion
from mxrules.problems import Problem, suggest
from mxrules.read.tables.records.flaws import Names
from mxrules.read.tables.records.layouts import GRADE_COLUMN, Grade, Kind


class Exclusions:
    """A row that several exclusions match is counted under the first."""

    def __init__(self, exclusions: Sequence[Exclusion], tails: Names, tasks: Names) -> None:
        self._all = exclusions
        self._tails, self._tasks = tails, tasks
        self._files: list[str] = []
        self._matched: list[set[int]] = [set() for _ in exclusions]
        """For each exclusion, its `rows` that were found, or 0 for any row if it names none."""
        self._rows: list[Counter[str]] = [Counter() for _ in exclusions]
        self._faults: list[Counter[str]] = [Counter() for _ in exclusions]
        self._aircraft_out: dict[int, int] = {}
        """The exclusion that took out each tail's row of the aircraft table."""
        self._aircraft_left: set[int] = set()

    @property
    def any_by_date(self) -> bool:
        return any(exclusion.date for exclusion in self._all)

    def match(self, file: str, kind: Kind, rows: pl.DataFrame) -> pl.Series:
        """For each row, the index of the exclusion that takes it out, or null."""
        taken = pl.repeat(None, rows.height, dtype=pl.UInt32, eager=True)
        if kind is not Kind.AIRCRAFT:
            # An aircraft that is excluded takes its records with it.
            gone = {t: i for t, i in self._aircraft_out.items() if t not in self._aircraft_left}
            if gone:
                taken = rows["tail"].replace_strict(gone, default=None, return_dtype=pl.UInt32)
        for index, exclusion in reversed(list(enumerate(self._all))):
            if _selects(exclusion) and (exclusion.file is None or _names(exclusion.file, file)):
                found = self._select(exclusion, kind, rows)
                if len(found):
                    taken = taken.scatter(found, index)
                    self._matched[index].update(
                        rows["row"].gather(found) if exclusion.rows else [0]
                    )
        return taken

    def _select(self, exclusion: Exclusion, kind: Kind, rows: pl.DataFrame) -> pl.Series:
        tests = [pl.col("row").is_not_null()]
        if exclusion.rows:
            tests.append(pl.col("row").cast(pl.Int64).is_in(list(exclusion.rows)))
        if exclusion.tail is not None:
            tests.append(pl.col("tail") == self._tails.number(exclusion.tail))
        if exclusion.task is not None:
            tests.append(pl.col("task") == self._tasks.number(exclusion.task))
            tests.append(pl.lit(kind in GRADE_COLUMN))
        if exclusion.date is not None:
            tests.append(pl.col("date") == exclusion.date if "date" in rows else pl.lit(False))
        return rows.select(pl.all_horizontal(tests).arg_true()).to_series()

    def count(self, file: str, kind: Kind, rows: pl.DataFrame, taken: pl.Series) -> None:
        self._files.append(file)
        if not self._all:
            return
        out = rows.select("tail", "task", "grade", exclusion=taken).drop_nulls("exclusion")
        counts = out.group_by("exclusion", "task").agg(
            pl.len(), (pl.col("grade") != Grade.NONE.value).sum()
        )
        for index, task, total, faults in counts.rows():
            self._rows[index][self._tasks.keys[task]] += total
            self._faults[index][self._tasks.keys[task]] += faults
        if kind is Kind.AIRCRAFT:
            self._aircraft_out.update(out.select("tail", "exclusion").rows())
            self._aircraft_out.pop(self._tails.number(""), None)
            self._aircraft_left.update(rows["tail"].filter(taken.is_null()))

    def add_faults(self, findings: pl.DataFrame) -> None:
        """Count the findings, as `exclusion, task`, that go with the cards taken out."""
        for index, task, count in findings.group_by(findings.columns).len().rows():
            self._rows[index][self._tasks.keys[task]] += count
            self._faults[index][self._tasks.keys[task]] += count

    def results(self) -> tuple[ExcludedRows, ...]:
        return tuple(
            ExcludedRows(exclusion, dict(sorted(rows.items())), dict(sorted((+faults).items())))
            for exclusion, rows, faults in zip(self._all, self._rows, self._faults, strict=True)
        )

    def mistakes(self, *, all_read: bool) -> Iterator[Problem]:
        """What is wrong with the exclusions. Until every file is read, a miss proves nothing."""
        for exclusion, matched in zip(self._all, self._matched, strict=True):
            if not _selects(exclusion):
                hint = "add `tail:`, `task:`, `date:`, or `file:` with `rows:`"
                yield Problem(exclusion.where(), "this exclusion doesn't say which rows", hint)
            elif exclusion.rows and exclusion.file is None:
                hint = "add `file:`, as the message about the row gives it"
                yield Problem(exclusion.where("rows"), "`rows` needs `file` beside it", hint)
            elif all_read:
                yield from self._misses(exclusion, matched)

    def _misses(self, exclusion: Exclusion, matched: set[int]) -> Iterator[Problem]:
        written = exclusion.file
        files = sorted({file for file in self._files if written and _names(written, file)})
        if written is not None and not files:
            message = f"`{written}` is not a file of the records"
            yield Problem(exclusion.where("file"), message, suggest(written, self._files))
        elif exclusion.rows and len(files) > 1:
            message = f"`{written}` may be any of {', '.join(files)}"
            yield Problem(exclusion.where("file"), message, f"write `file: {files[0]}`")
        elif missed := sorted(set(exclusion.rows) - matched):
            message = f"this exclusion matches nothing in row {', '.join(map(str, missed[:12]))}"
            yield Problem(exclusion.where("rows"), message, "check whether the rows have moved")
        elif not matched:
            hint = "a row must match every key given; check them, or remove the exclusion"
            yield Problem(exclusion.where(), "this exclusion matches no row", hint)


def _selects(exclusion: Exclusion) -> bool:
    keys = (exclusion.file, exclusion.tail, exclusion.task, exclusion.date)
    return bool(exclusion.rows) or any(key is not None for key in keys)


def _names(written: str, file: str) -> bool:
    """Whether `written` names `file`. Its folder, and a workbook's sheet, may be left out."""
    path = PureWindowsPath(written)
    wanted = path.name if path.anchor else path.as_posix()
    book = file.rpartition("[")[0] if file.endswith("]") else file
    return any(f"/{name}".endswith(f"/{wanted}") for name in (file, book))
