"""Gives each record to the tasks that fit its aircraft, and to the parts of a split task."""

import numpy as np
import polars as pl

from mxrules.model.records import BadRow
from mxrules.problems import BadValue, Problem
from mxrules.read.tables.cells.grid import shown
from mxrules.read.tables.cells.table import rows_in_words
from mxrules.read.tables.records.applicability import KINDS, Fitter, Verdicts
from mxrules.read.tables.records.flaws import quoted
from mxrules.read.tables.records.intake import Intake
from mxrules.read.tables.records.layouts import OF_A_TASK, Grade

_TAILS_NAMED = 5


class Fitting:
    """Which aircraft each task doesn't fit. One that it may fit stays in, and holds the task."""

    def __init__(self, fleet: pl.DataFrame, intake: Intake) -> None:
        self._intake, self._fleet = intake, fleet
        self._tails = fleet.select(intake.tails.spelled(pl.col("tail"))).to_series().to_list()
        self.doubts: list[BadRow] = []
        texts = list(dict.fromkeys(["", *(task.applicability for task in intake.listing)]))
        fitter = Fitter(
            {name: fleet[name].to_list() for name in (*KINDS, "mods")} | {"tail": self._tails}
        )
        judged = [self._judged(fitter, text) for text in texts]
        index = {text: number for number, text in enumerate(texts)}
        self._text = np.array([*(index[task.applicability] for task in intake.listing), 0])
        self._outside = np.zeros((len(texts), len(intake.tails.keys)), np.bool_)
        for number, (verdicts, _) in enumerate(judged):
            self._outside[number, fleet["tail"].to_numpy()] = [fits is False for fits in verdicts]
        for task in intake.listing:
            if doubt := judged[index[task.applicability]][1]:
                problem = doubt.at(task.place, "applicability")
                self.doubts.append(BadRow(problem, frozenset([task.key])))

    def _judged(self, fitter: Fitter, text: str) -> tuple[Verdicts, BadValue | None]:
        try:
            verdicts, asked = fitter.verdicts(text)
        except BadValue as unreadable:
            return (None,) * len(self._tails), unreadable
        if unknown := [t for t, fits in zip(self._tails, verdicts, strict=True) if fits is None]:
            names = ", ".join(unknown[:_TAILS_NAMED]) + ", ..." * (len(unknown) > _TAILS_NAMED)
            message = (
                f"is {shown(text)}, which may or may not fit {len(unknown):,} aircraft: {names}"
            )
            columns = " and ".join(f"`{name}`" for name in sorted(asked))
            return verdicts, BadValue(
                message, f"give their {columns} in the aircraft table, in full"
            )
        if verdicts and not any(verdicts):
            hint = "correct it or the aircraft table, or take the task out of the list"
            return (None,) * len(verdicts), BadValue(
                f"is {shown(text)}, which fits no aircraft", hint
            )
        return verdicts, None

    def is_outside(self, rows: pl.DataFrame) -> pl.Series:
        if not self._outside.any():
            return pl.repeat(False, rows.height, eager=True)
        text = self._text[np.minimum(rows["task"].to_numpy(), len(self._text) - 1)]
        return pl.Series(self._outside[text, rows["tail"].to_numpy()])

    def outside(self, fleet: pl.DataFrame) -> dict[str, tuple[int, ...]]:
        """By task key, the rows of `fleet` that it doesn't fit."""
        by_text = [
            tuple(np.flatnonzero(row).tolist())
            for row in self._outside[:, fleet["tail"].to_numpy()]
        ]
        pairs = zip(self._intake.listing, self._text.tolist(), strict=False)
        return {task.key: by_text[text] for task, text in pairs if by_text[text]}

    def to_parts(self, rows: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
        """The rows with a split task's given to each part that fits, and those that none fits."""
        parts = self._intake.parts
        split = rows["task"].is_in(list(parts))
        if not split.any():
            return rows, rows.clear()
        pairs = [(whole, part) for whole, own in parts.items() for part in own]
        heirs = pl.DataFrame(pairs, {"task": pl.UInt32, "part": pl.UInt32}, orient="row")
        wholes = rows.filter(split).with_row_index("place")
        shared = wholes.join(heirs, on="task", maintain_order="left").with_columns(task="part")
        shared = shared.filter(~self.is_outside(shared))
        left = wholes.join(shared, on="place", how="anti", maintain_order="left").drop("place")
        return pl.concat([rows.filter(~split), shared.select(rows.columns)], rechunk=True), left

    def sorted_out(self, rows: pl.DataFrame) -> pl.DataFrame:
        """The records, each under a task that may fit its aircraft."""
        intake = self._intake
        tail, task = (
            quoted(names.spelled(pl.col(n)))
            for names, n in ((intake.tails, "tail"), (intake.tasks, "task"))
        )
        rows, left = self.to_parts(rows)
        cause = pl.format("is {}, which no part of {} fits", tail, task)
        intake.flaws.add(left, "tail", cause, "give a part an `applicability` that fits it")
        outside = self.is_outside(rows)
        if not outside.any():
            return rows
        strays = rows.filter(outside).filter(OF_A_TASK)
        cause = pl.format("is {}, which {} doesn't fit, in a row that records a fault", tail, task)
        faulty = pl.col("grade") != Grade.NONE.value
        clean = intake.flaws.remove(
            strays, faulty, "tail", cause, "correct the row or the task's `applicability`"
        )
        for (file,), part in sorted(clean.sort("row").partition_by("file", as_dict=True).items()):
            first = part.select("row", tail=tail, task=task).row(0)
            message = (
                f"left out {rows_in_words(part.height)} of aircraft that the task doesn't fit, "
                f"such as {first[2]} on {first[1]}"
            )
            place = intake.flaws.place(file, first[0], "tail")
            intake.notices.append(Problem(place, message, "check the task's `applicability`"))
        return rows.filter(~outside)
