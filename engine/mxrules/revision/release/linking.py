"""Keeps the programme's table of links, and takes the committee's filled workbook into it."""

import csv
import io
from pathlib import Path

import polars as pl

from mxrules.model.program import PROGRAM_FILE, ProgramFile
from mxrules.model.tables import TableSource
from mxrules.problems import InputError, Location, Problem
from mxrules.read.files import Folder, SourceFile
from mxrules.read.tables.cells.table import read_table, unread_titles
from mxrules.read.tables.records import links
from mxrules.read.tables.records.layouts import Grade
from mxrules.read.validation import read_model
from mxrules.revision.disk import locked, replace_file
from mxrules.revision.release.editing.yaml_file import YamlFile

USUAL_FILE = "records/links.csv"
_LINK = ("key", "task_key")
_DECISION = (*_LINK, "related", "severity")


class LinkTable:
    """The files under `records.links`. The last is the one that is written."""

    def __init__(self, root: Path) -> None:
        self._folder = Folder(root)
        file = read_model(self._folder.open(PROGRAM_FILE), ProgramFile)
        if file.records is None:
            hint = "name the fleet's tables under `records:`"
            raise InputError(Problem(file.where(), "there are no records to link", hint))
        self.declared = bool(file.records.links)
        self._sources = file.records.links or (TableSource(file=USUAL_FILE),)
        self.name = self._sources[-1].file

    @property
    def is_there(self) -> bool:
        return self._folder.path(self.name).exists()

    def start(self) -> None:
        """Write the table if there is none, and name it in the programme if that doesn't."""
        with locked(self._folder.root, self._folder.root):
            program = YamlFile(self._folder.open(PROGRAM_FILE))
            program.data["records"]["links"] = program.data["records"].get("links") or self.name
            content = program.content()
            if not self.is_there:
                self._write(links.NO_LINKS)
            if not self.declared:
                replace_file(self._folder.path(PROGRAM_FILE), content)
        self.declared = True

    def not_yet_in(self, decided: pl.DataFrame) -> pl.DataFrame:
        """The decisions that the table lacks, or has otherwise."""
        known = pl.concat(map(self._rows, self._sources))
        return decided.join(known, on=_DECISION, how="anti", nulls_equal=True)

    def take(self, decided: pl.DataFrame) -> int:
        """Add the decisions, in place of any earlier ones on the same links. Gives how many."""
        with locked(self._folder.root, self._folder.root):
            fresh = self.not_yet_in(decided)
            *others, own = map(self._rows, self._sources)
            rows = pl.concat([own.join(fresh, on=_LINK, how="anti"), fresh])
            every = (
                part.with_columns(file=pl.lit(number)).drop_nulls("related")
                for number, part in enumerate([*others, rows])
            )
            links.refuse_contradictions(pl.concat(every), [each.file for each in self._sources])
            if fresh.height:
                self._write(rows)
        return fresh.height

    def _rows(self, source: TableSource) -> pl.DataFrame:
        if not self._folder.path(source.file).exists():
            return links.NO_LINKS
        return links.read_links(read_table(self._folder.open(source.file), source, links.LAYOUT))

    def _write(self, rows: pl.DataFrame) -> None:
        source = self._sources[-1]
        own_form = any([source.columns, source.values, source.encoding, source.unused])
        if self.is_there and not own_form:
            own_form = bool(
                unread_titles(read_table(self._folder.open(self.name), source, links.LAYOUT))
            )
        if own_form or not self.name.lower().endswith(".csv"):
            message = f"`{self.name}` has a form of its own, which would be lost if it were written"
            hint = "list a new .csv file after it under `links:`"
            raise InputError(Problem(Location(PROGRAM_FILE), message, hint))
        replace_file(self._folder.path(self.name), _as_csv(rows))


def decisions_in(file: SourceFile, source: TableSource) -> pl.DataFrame:
    """The rows that are filled in, of a workbook that `mxrules link` wrote."""
    table = read_table(file, source, links.LAYOUT)
    decided = links.read_links(table).drop_nulls("related")
    links.refuse_contradictions(decided.with_columns(file=0), [table.name])
    return decided.unique(_LINK, keep="first", maintain_order=True)


def _as_csv(rows: pl.DataFrame) -> bytes:
    """In an order that no export changes, so that a diff shows only what was decided."""
    grades = {grade.value: grade.name.lower() for grade in Grade}
    cells = rows.sort("date", "key", "task_key", maintain_order=True).with_columns(
        ata=links.ata_as_written(),
        related=pl.col("related").replace_strict({True: "yes", False: "no"}, default=None),
        severity=pl.col("severity").replace_strict(grades, default=None),
    )
    # A spreadsheet would take such a cell for a formula.
    guarded = pl.col(links.COLUMNS).cast(pl.String).str.replace(r"^([=+@-])", "'$1")
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([links.COLUMNS, *cells.select(guarded).rows()])
    return text.getvalue().encode("utf-8-sig")
