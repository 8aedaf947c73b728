"""Works out which of an operator's exports is which table of records, and how to read it."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

import polars as pl

from mxrules.model.tables import TableSource
from mxrules.problems import InputError, nearest
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.dates import read_dates
from mxrules.read.tables.cells.grid import Grid, cell_name, folded, tidy
from mxrules.read.tables.cells.headers import Header, Layout, best_header, in_yaml, match_header
from mxrules.read.tables.cells.table import grids_of, table_under
from mxrules.read.tables.records.layouts import CARDS, GRADE_COLUMN, GRADE_WORDS, LAYOUTS, Kind
from mxrules.standalone.table_maps import TableMap, for_a_first_look, mapped

_LAYOUTS = LAYOUTS | {Kind.INSPECTIONS: CARDS}
# In the order in which they are tried: a non-routine card is a card too.
_NAMES = {
    Kind.FINDINGS: r"non.?routine|\bnrc?s?\b|finding",
    Kind.STORAGE: r"stor(?:age|ed)|parked|parking",
    Kind.EVENTS: r"defect|event|pirep|marep|tech.?log|unscheduled|fault|snag|squawk",
    Kind.UTILIZATION: r"utili[sz]",
    Kind.INSPECTIONS: r"card|inspection|accomplish|complian",
    Kind.AIRCRAFT: r"aircraft|fleet|tails",
}
_CLEAN = {"", "no", "n", "0", "ok", *(word for word, grade in GRADE_WORDS.items() if not grade)}
_MOST_CODES = 12


@dataclass
class RecordMaps:
    by_kind: dict[Kind, list[TableMap]] = field(default_factory=dict)
    unknown: list[str] = field(default_factory=list)
    """The files and sheets that are none of our tables."""
    empty_logs: list[str] = field(default_factory=list)
    """The logs of defects with no rows. To name one would say that there were no faults."""
    last_date: date | None = None


@dataclass
class _Export:
    """A text file, or one sheet of a workbook."""

    grid: Grid
    written: TableSource
    looking: TableSource

    @cached_property
    def headers(self) -> dict[Kind, Header]:
        found = {kind: best_header(self.grid, of, self.looking) for kind, of in _LAYOUTS.items()}
        return {kind: header for kind, header in found.items() if header}

    def has(self, kind: Kind, *columns: str) -> bool:
        return self.headers[kind].positions.keys() >= set(columns or _LAYOUTS[kind].required)

    def cells(self, kind: Kind, column: str) -> pl.Series:
        """A column's different cells."""
        header = self.headers[kind]
        at = header.positions[column]
        return self.grid.body(header.at, [at], 0)[cell_name(at)].unique(maintain_order=True)

    @cached_property
    def named_kind(self) -> Kind | None:
        """What the sheet's name, else the file's, says that it is."""
        sheet = next(iter(self.headers.values())).at.dialect.sheet or ""
        for name in (sheet, self.written.file.rpartition("/")[2]):
            words = name.casefold().replace("_", " ")
            if kind := next((k for k, form in _NAMES.items() if re.search(form, words)), None):
                return kind
        return None


def record_maps(
    files: Iterable[SourceFile], encoding: str | None, today: date, taken: set[str]
) -> RecordMaps:
    """`taken` names the sheets that hold the task list, where one workbook has everything."""
    found = RecordMaps()
    exports = [each for each in _exports(files, encoding, found) if each.grid.name not in taken]
    cards = [each for each in exports if _are_cards(each)]
    orders = [
        e.cells(Kind.INSPECTIONS, "work_order")
        for e in cards
        if e.has(Kind.INSPECTIONS, "work_order")
    ]
    for export in exports:
        kind = Kind.INSPECTIONS if any(export is e for e in cards) else _kind(export, orders)
        if kind is None:
            found.unknown.append(export.grid.name)
            continue
        if kind is Kind.EVENTS and export.has(kind) and export.cells(kind, "tail").is_empty():
            found.empty_logs.append(export.grid.name)
            continue
        found.by_kind.setdefault(kind, []).append(_map(export, kind))
        days = [found.last_date, _last_date(export, kind, today)]
        found.last_date = max(filter(None, days), default=None)
    found.by_kind = dict(sorted(found.by_kind.items()))
    return found


def _exports(
    files: Iterable[SourceFile], encoding: str | None, found: RecordMaps
) -> Iterator[_Export]:
    for file in files:
        written, looking = for_a_first_look(file, encoding)
        try:
            exports = [_Export(grid, written, looking) for grid in grids_of(file, looking)]
            yield from [export for export in exports if export.headers]
        except InputError:
            found.unknown.append(file.name)


def _are_cards(export: _Export) -> bool:
    """Cards record every accomplishment. A table of defects has no clean rows, and numbers them."""
    if not any(export.has(Kind.INSPECTIONS, "tail", "task", when) for when in ("date", "hours")):
        return False
    if export.has(Kind.INSPECTIONS, "finding"):
        grades = set(map(folded, export.cells(Kind.INSPECTIONS, "finding")))
        if grades & (_CLEAN - {"", "unrelated", "not related", "non-related"}):
            return True
    if export.named_kind in (Kind.INSPECTIONS, Kind.EVENTS, Kind.FINDINGS):
        return export.named_kind is Kind.INSPECTIONS
    graded = export.has(Kind.EVENTS, "severity")
    return not export.has(Kind.EVENTS, "report") and (not graded or "" in _severities(export))


def _severities(export: _Export) -> set[str]:
    return set(map(folded, export.cells(Kind.EVENTS, "severity")))


def _kind(export: _Export, orders: list[pl.Series]) -> Kind | None:
    """By its columns, and by its name where they leave a doubt."""
    named = export.named_kind
    if export.has(Kind.STORAGE, "tail", "from") and not export.has(Kind.AIRCRAFT, "hours"):
        return Kind.STORAGE
    if export.has(Kind.AIRCRAFT, "tail", "in_service"):
        return Kind.AIRCRAFT
    if export.has(Kind.FINDINGS, "work_order") and named is not Kind.EVENTS:
        own = export.cells(Kind.FINDINGS, "work_order")
        joined = sum(int(own.is_in(known.implode()).sum()) for known in orders)
        if named is Kind.FINDINGS or 2 * joined > len(own) or not export.has(Kind.EVENTS):
            return Kind.FINDINGS
    of_defects = any(export.has(Kind.EVENTS, name) for name in ("task", "ata", "severity", "text"))
    if export.has(Kind.EVENTS) and of_defects and named is not Kind.INSPECTIONS:
        return Kind.EVENTS
    if export.has(Kind.UTILIZATION) and named in (None, Kind.UTILIZATION):
        return Kind.UTILIZATION
    return named if named and export.headers[named].positions else None


def _map(export: _Export, kind: Kind) -> TableMap:
    header, layout = _with_prose_as_text(export, kind), _LAYOUTS[kind]
    is_whole = header.positions.keys() >= set(layout.required)
    left_open = _like_a_lacking_column(header, layout) if is_whole else None
    sure = export.written == export.looking
    found = TableMap(mapped(export.written, header, sure=sure, left_open=left_open))
    if (column := GRADE_COLUMN.get(kind, "")) in header.positions:
        cells = {folded(cell): tidy(cell) for cell in export.cells(kind, column)}
        codes = sorted(
            cell for key, cell in cells.items() if key.removesuffix(".") not in GRADE_WORDS
        )
        # An empty cell may be a card's whose findings are elsewhere, or a defect still to grade.
        if any(codes) and len(codes) <= _MOST_CODES:
            pairs = ", ".join(f"{in_yaml(code)}: MEANING" for code in codes)
            found.suggestions.append(f"values: {{{column}: {{{pairs}}}}}")
    return found


def _with_prose_as_text(export: _Export, kind: Kind) -> Header:
    """`Finding` may head a grade, or the words of what was found."""
    header = export.headers[kind]
    if kind not in (Kind.EVENTS, Kind.FINDINGS) or "text" in header.positions:
        return header
    for at in (at for at, title in enumerate(header.at.cells) if folded(title) == "finding"):
        cells = export.grid.body(header.at, [at], 0)[cell_name(at)].unique()
        phrases = sum(len(cell.split()) > 2 and folded(cell) not in GRADE_WORDS for cell in cells)
        if 2 * phrases > len(cells):
            source = export.looking.model_copy(update={"columns": {"text": f"column {at + 1}"}})
            return match_header(header.at, _LAYOUTS[kind], source)
    return header


def _like_a_lacking_column(header: Header, layout: Layout) -> list[int]:
    """The spare columns that may be one of ours under another name. They stay to be reported."""
    lacking = [key for key, (name, _) in layout.by_header.items() if name not in header.positions]
    return [
        at
        for at in header.spare
        if (title := folded(header.title(at)).replace(" ", ""))
        and (nearest(title, lacking) or any(len(key) > 3 and key in title for key in lacking))
    ]


def _last_date(export: _Export, kind: Kind, today: date) -> date | None:
    if "date" in export.headers[kind].positions:
        with suppress(InputError):  # loading the programme reports it
            table = table_under(export.grid, export.headers[kind], export.looking, _LAYOUTS[kind])
            days = read_dates(table, ["date"])["date"].unique()
            return max((day for day in days if day and date.min < day <= today), default=None)
    return None
