"""A file's rows under our column names, still as text."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import polars as pl

from mxrules.model.tables import TableSource
from mxrules.problems import InputError, Location, Problem, suggest
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.delimited import TextGrid
from mxrules.read.tables.cells.grid import (
    MAX_CELL_LENGTH,
    Dialect,
    Grid,
    cell_name,
    folded,
    past_limit,
    shown,
    tidy,
)
from mxrules.read.tables.cells.headers import (
    UNIT_OF_HEADER,
    Header,
    Layout,
    best_header,
    check_header,
    declared_unused,
    in_yaml,
    setting_at,
)
from mxrules.read.tables.cells.ods import is_ods, ods_sheets
from mxrules.read.tables.cells.workbook import (
    SheetGrid,
    by_column,
    is_workbook,
    is_xls,
    sheets_of,
    xls_sheets,
)

MAX_LISTED = 1000
"""About how many bad rows are listed one by one. The rest are counted."""

RESHAPE = "give the row a cell for each header, with quotes round any that holds a separator"
RESTYLE = "delete what no longer applies; show the rest, with no line through it"
_FOOTER = re.compile(r"\W*(?:(?:grand )?totals?|sum|end of (?:report|file|data|list))\W*")


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    """The file, with the sheet in brackets where a workbook has several."""
    source: TableSource
    header: Header
    rows: pl.DataFrame
    """As `Grid.body` gives them."""
    notices: tuple[Problem, ...] = ()

    def __contains__(self, column: str) -> bool:
        return column in self.header.positions

    @property
    def dialect(self) -> Dialect:
        return self.header.at.dialect

    @property
    def reshape(self) -> str:
        """How to mend a misshapen row. In a workbook, that is one that is struck out or hidden."""
        return RESHAPE if self.dialect.sheet is None else RESTYLE

    @property
    def unread(self) -> list[int]:
        """The positions of the columns that are neither read nor listed under `unused:`."""
        return sorted(set(self.header.spare) - declared_unused(self.header, self.source))

    def title(self, column: str) -> str:
        """The file's own header for one of our columns."""
        return self.header.title(self.header.positions[column]) if column in self else column

    def place(self, row: int, column: str = "") -> Location:
        return Location(self.name, row, self.header.positions.get(column, -1) + 1)

    def cells(self, column: str) -> pl.Series:
        """A column after its `values:` map. One that the file lacks is empty."""
        if column not in self:
            return pl.Series([""]).new_from_index(0, self.rows.height)
        cells = self.rows[cell_name(self.header.positions[column])]
        meanings = {folded(code): to for code, to in self.source.values.get(column, {}).items()}
        if not meanings:
            return cells
        distinct, codes = distinct_texts(cells)
        meant = [meanings.get(folded(text), text) for text in distinct]
        return pl.Series(meant, dtype=pl.String).gather(codes)

    def texts(self, column: str) -> list[str]:
        return [tidy(text) for text in self.cells(column)]

    def problem(self, index: int, column: str, cause: str, hint: str) -> Problem:
        """A problem with one cell. `cause` follows "`Header` is `text`, "."""
        cell = self.rows[cell_name(self.header.positions[column])][index]
        message = f"`{self.title(column)}` is {shown(cell)}, {cause}"
        return Problem(self.place(self.rows["row"][index], column), message, hint)


def distinct_texts(cells: pl.Series) -> tuple[list[str], pl.Series]:
    """A column's different texts, and each row's index among them, so that each is parsed once."""
    distinct = cells.unique(maintain_order=True)
    codes = cells.cast(pl.Enum(distinct)).to_physical().cast(pl.UInt32)
    return [tidy(text) for text in distinct.to_list()], codes


def read_table(file: SourceFile, source: TableSource, layout: Layout) -> Table:
    grid, header = locate_table(file, source, layout)
    return table_under(grid, header, source, layout)


def headers_in(file: SourceFile, source: TableSource, layout: Layout) -> list[tuple[Grid, Header]]:
    """Each sheet that has the required columns, with its header; else the one that has most."""
    grids = grids_of(file, source)
    found = [(grid, header) for grid in grids if (header := best_header(grid, layout, source))]
    if not found:
        hint = f"start it with a row of headers, such as {', '.join(list(layout.aliases)[:5])}"
        raise InputError(Problem(Location(file.name), "there is no table here", hint))
    whole = [
        (grid, header)
        for grid, header in found
        if header.positions and header.positions.keys() >= set(layout.required)
    ]
    return whole or [max(found, key=lambda pair: len(pair[1].positions))]


def locate_table(file: SourceFile, source: TableSource, layout: Layout) -> tuple[Grid, Header]:
    """The sheet and the row that look most like the table's header."""
    return only_one(headers_in(file, source, layout), file, layout)


def only_one(
    whole: Sequence[tuple[Grid, Header]], file: SourceFile, layout: Layout
) -> tuple[Grid, Header]:
    if len(whole) > 1:
        sheets = [header.at.dialect.sheet or "" for _, header in whole]
        raise InputError(
            Problem(
                Location(file.name),
                f"several sheets could be {layout.kind}: {', '.join(map(shown, sheets))}",
                f"write `sheet: {in_yaml(sheets[0])}` beside `file:`; "
                "list the file once for each sheet",
            )
        )
    return whole[0]


def grids_of(file: SourceFile, source: TableSource) -> list[Grid]:
    place = setting_at(source, file.name, "sheet")
    if not is_workbook(file):
        if source.sheet is not None:
            raise InputError(Problem(place, f"`{file.name}` has no sheets", "remove `sheet:`"))
        return [TextGrid(file, source)]
    sheets: Sequence[SheetGrid] = (
        xls_sheets(file) if is_xls(file) else ods_sheets(file) if is_ods(file) else sheets_of(file)
    )
    if source.sheet is None:
        return [sheet for sheet in sheets if not sheet.hidden]
    for sheet in sheets:
        if folded(sheet.sheet) == folded(source.sheet):
            return [sheet]
    hint = suggest(source.sheet, [sheet.sheet for sheet in sheets])
    raise InputError(Problem(place, f"`{file.name}` has no sheet `{source.sheet}`", hint))


def table_under(grid: Grid, header: Header, source: TableSource, layout: Layout) -> Table:
    check_header(grid.name, header, layout, source)
    _refuse_rows_above(grid, header)
    read = sorted({*header.positions.values(), *(header.spare if layout.keeps_unused else ())})
    needed = [at for name, at in header.positions.items() if name not in layout.may_be_cut]
    rows = grid.body(header.at, read, max(needed, default=0) + 1)
    long = rows.select(pl.col(map(cell_name, read)).str.len_bytes() > MAX_CELL_LENGTH)
    for position, marked in zip(read, long, strict=True):
        cells = rows[cell_name(position)]
        for index in marked.arg_true() if marked.any() else ():
            if len(cells[index]) > MAX_CELL_LENGTH:
                place = Location(grid.name, rows["row"][index], position + 1)
                raise past_limit(place, "characters in this cell", MAX_CELL_LENGTH, "shorten it")
    table = _without_page_furniture(Table(grid.name, source, header, rows), read)
    return _as_the_sheet_shows(table, grid, layout) if isinstance(grid, SheetGrid) else table


def _as_the_sheet_shows(table: Table, sheet: SheetGrid, layout: Layout) -> Table:
    """Give numbers their formats, and put in doubt the rows that are struck out or hidden."""
    row, positions, notices = pl.col("row"), table.header.positions, [*table.notices]
    formatted = sheet.numbers_as_shown([positions[n] for n in layout.as_shown if n in table])
    changes = [
        row.replace_strict(texts, default=pl.col(cell_name(position))).alias(cell_name(position))
        for position, texts in by_column(formatted).items()
    ]
    heeded = {*positions.values(), *(table.unread if layout.keeps_unused else ())}
    doubts = {
        cell.row: f"`{table.header.title(cell.position)}` is struck out, in whole or in part"
        for cell in sorted(sheet.looks.struck, reverse=True)
        if cell.position in heeded
    }
    hidden = table.rows["row"].filter(table.rows["row"].is_in(sheet.looks.hidden)).to_list()
    if layout.hidden_rows_hold:
        doubts |= dict.fromkeys(hidden, "this row is hidden")
    elif hidden:
        message = f"{rows_in_words(len(hidden))} hidden in the sheet, and read like the rest"
        notices.append(Problem(table.place(hidden[0]), message, "delete any that must not count"))
    if doubts:
        changes.append(row.replace_strict(doubts, default=None).alias("misshapen"))
    if sheet.values_only:
        message = (
            "only the values of an .xls file are read: not its number formats, merged cells, "
            "errors, raised or struck text, or which rows are hidden"
        )
        notices.append(Problem(Location(table.name), message, "if it has any, save it as .xlsx"))
    return replace(table, rows=table.rows.with_columns(changes), notices=tuple(notices))


def _refuse_rows_above(grid: Grid, header: Header) -> None:
    """Sorting a sheet can move its header down among the rows, which must not pass for titles."""

    def pattern(cells: tuple[str, ...]) -> list[tuple[bool, bool]]:
        ours = (cells[at] if at < len(cells) else "" for at in header.positions.values())
        return [(cell[:1].isdigit(), any(map(str.isdigit, cell))) for cell in ours]

    rows = [row for row in grid.head() if row.dialect == header.at.dialect]
    below = [pattern(row.cells) for row in rows if row.row > header.at.last_line]
    for row in rows:
        looks = pattern(row.cells)
        if row.row < header.at.row and (True, True) in looks and looks in below:
            raise InputError(
                Problem(
                    Location(grid.name, row.row),
                    f"this looks like a row of the table, but the header is in row {header.at.row}",
                    "move the header above it, or delete it if it is a title",
                )
            )


def _without_page_furniture(table: Table, read: list[int]) -> Table:
    """Leave out repeated headers, notes beside the table, a row of units and one of totals."""
    rows = table.rows
    skipped = _rows_like(rows, dict.fromkeys(read, ""))
    written = table.header.at.rows or (table.header.at.cells,)
    repeats = [
        number
        for cells in written
        for number in _rows_like(rows, {at: "".join(cells[at : at + 1]) for at in read})
    ]
    if rows.height:
        if all(UNIT_OF_HEADER.fullmatch(folded(rows[cell_name(position)][0])) for position in read):
            skipped = sorted({rows["row"][0], *skipped})
        last = (folded(rows[cell_name(position)][-1]) for position in read)
        if _FOOTER.fullmatch(next(filter(None, last), "")):
            skipped.append(rows["row"][-1])
    dropped = [*skipped, *repeats]
    if dropped:
        table = replace(table, rows=rows.filter(~pl.col("row").is_in(dropped)))
    if not skipped:
        return table
    message = f"{rows_in_words(len(skipped))} with only a note, units or totals, left out"
    return replace(table, notices=(Problem(table.place(skipped[0]), message),))


def _rows_like(rows: pl.DataFrame, cells: dict[int, str]) -> list[int]:
    # Narrowing column by column spares a pass over every cell of a long table.
    for position, text in cells.items():
        alike = rows[cell_name(position)].str.strip_chars(" \t\u00a0\ufeff") == text
        if not alike.any():
            return []
        rows = rows.filter(alike)
    return rows["row"].filter(rows["misshapen"].is_null()).to_list()


def rows_in_words(count: int) -> str:
    return f"{count:,} row{'' if count == 1 else 's'}"


def unread_titles(table: Table, but: Collection[int] = ()) -> list[str]:
    """The headers that are neither read nor listed under `unused:`."""
    named = (at for at in table.unread if table.header.at.cells[at] and at not in but)
    return [table.header.title(at) for at in named]


def unread_columns(table: Table, but: Collection[int] = ()) -> list[Problem]:
    titles = ", ".join(map(shown, unread_titles(table, but)))
    place = table.place(table.header.at.row)
    hint = "name them under `columns:` or `unused:` beside `file:`"
    return [Problem(place, f"these columns are not read: {titles}", hint)] if titles else []


def misshapen_rows(table: Table) -> dict[int, Problem]:
    """The rows that couldn't be split into cells, by index."""
    found = table.rows.with_row_index().drop_nulls("misshapen").select("index", "row", "misshapen")
    return {
        index: Problem(table.place(row), why, table.reshape) for index, row, why in found.rows()
    }
