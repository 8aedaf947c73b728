"""Works out the settings that read an operator's task list, and writes a table's settings."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from mxrules.model.mandates import MandateWords
from mxrules.model.tables import TableSource
from mxrules.problems import InputError
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.grid import Grid, folded
from mxrules.read.tables.cells.headers import Header, in_yaml
from mxrules.read.tables.cells.table import headers_in
from mxrules.read.tables.cells.workbook import is_workbook
from mxrules.read.tables.tasks.columns import TASK_LIST
from mxrules.read.tables.tasks.recognition import by_their_cells, programme_of_sheet, task_table
from mxrules.read.tables.tasks.unread import unread_suspects
from mxrules.reviewing.loading import load_rules

_ANY_BYTES = "latin-1"


@dataclass
class TableMap:
    """One entry of program.yaml that names a table."""

    source: TableSource
    suggestions: list[str] = field(default_factory=list)
    """Settings that only a person can complete. They are written as comments."""

    def lines(self) -> Iterator[str]:
        for key, value in self.source.model_dump(mode="json", exclude_defaults=True).items():
            if isinstance(value, dict):
                yield f"{key}:"
                yield from (f"  {name}: {in_yaml(header)}" for name, header in value.items())
            elif isinstance(value, list):
                yield f"{key}: [{', '.join(map(in_yaml, value))}]"
            else:
                yield f"{key}: {in_yaml(value)}"
        yield from (f"# {line}" for line in self.suggestions)


def maps_in_yaml(key: str, maps: list[TableMap]) -> list[str]:
    if len(maps) == 1:
        return [f"{key}:", *(f"  {line}" for line in maps[0].lines())]
    numbered = (pair for each in maps for pair in enumerate(each.lines()))
    return [f"{key}:", *(f"  {'  ' if number else '- '}{line}" for number, line in numbered)]


def for_a_first_look(file: SourceFile, encoding: str | None) -> tuple[TableSource, TableSource]:
    """The settings to write for a file, and those to look at it with.

    An encoding is never guessed. Most headers can be read without it, and the programme then asks.
    """
    plain = TableSource(file=file.name)
    try:
        if not is_workbook(file):
            file.text()
    except InputError:
        written = plain.model_copy(update={"encoding": encoding})
        return written, plain.model_copy(update={"encoding": encoding or _ANY_BYTES})
    return plain, plain


def mapped(
    written: TableSource, header: Header, *, sure: bool, left_open: Collection[int] | None
) -> TableSource:
    """The settings with a header's sheet and columns.

    The other columns are unused, but for those `left_open`; None leaves all of them open. A column
    that two headers fit is left for a person. Unless the encoding is `sure`, only ASCII is written.
    """
    titles = [" ".join(cell.split()) for cell in header.at.cells]
    alike = [folded(title) for title in titles]

    def named(at: int) -> str:
        serves = titles[at] and alike.count(alike[at]) == 1 and (sure or titles[at].isascii())
        return titles[at] if serves else f"column {at + 1}"

    in_order = sorted(header.candidates.items(), key=lambda column: column[1])
    rivals = {at for found in header.candidates.values() for at in found}
    spare = [] if left_open is None else sorted(set(header.spare) - rivals - set(left_open))
    settings = {
        "sheet": header.at.dialect.sheet or written.sheet,
        "columns": {name: named(found[0]) for name, found in in_order if len(found) == 1},
        "unused": tuple(named(at) for at in spare if titles[at]),
    }
    return written.model_copy(update=settings)


def task_maps(
    file: SourceFile, sheet: str | None = None, encoding: str | None = None
) -> tuple[list[TableMap], list[str]]:
    """An entry for each sheet of a task list, and the sheets with tasks that are left out.

    What can't be worked out is left unsaid, so that loading the programme asks for it. A column
    that may protect a task or give its interval is never put under `unused`.
    """
    written, looking = (
        each.model_copy(update={"sheet": sheet}) for each in for_a_first_look(file, encoding)
    )
    try:
        found = headers_in(file, looking, TASK_LIST)
    except InputError:
        return [TableMap(written)], []
    named = [pair for pair in found if programme_of_sheet(pair[1].at.dialect.sheet)]
    if len(found) > 1 and not named:
        return [TableMap(written)], []
    chosen = named or found
    left_out = [
        header.at.dialect.sheet or "" for grid, header in found if (grid, header) not in chosen
    ]
    return [_task_map(grid, header, written, looking) for grid, header in chosen], left_out


def _task_map(grid: Grid, header: Header, written: TableSource, looking: TableSource) -> TableMap:
    mandates = MandateWords.of(load_rules())
    try:
        table = task_table(grid, header, looking)
        header, suspected = (
            table.header,
            {each.position for each in unread_suspects(table, mandates)},
        )
    except InputError:
        header, suspected = by_their_cells(grid, header, looking), None
    return TableMap(mapped(written, header, sure=written == looking, left_open=suspected))
