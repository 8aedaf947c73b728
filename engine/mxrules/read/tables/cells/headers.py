"""Finds a table's header among its first rows, and our columns among its headers."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from mxrules.model.tables import TableSource, header_key
from mxrules.problems import InputError, Location, Problem, nearest, suggest
from mxrules.read.tables.cells.grid import MAX_COLUMNS, Grid, HeadRow, folded, past_limit, shown

_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


@dataclass(frozen=True)
class Layout:
    """The columns of one kind of table."""

    kind: str
    """What the table is called in a message."""
    aliases: Mapping[str, str]
    """Each column's other headers, separated by commas. After a `|` come those that count only
    where no header before it is present."""
    required: tuple[str, ...]
    may_be_cut: tuple[str, ...] = ()
    """Columns that a row may leave off its end."""
    keeps_unused: bool = False
    """Whether the reader also looks at the cells of the other columns."""
    stand_ins: Mapping[str, str] = field(default_factory=dict)
    """For a column that the file lacks, the one that is read as it."""

    @cached_property
    def by_header(self) -> dict[str, tuple[str, int]]:
        """For each header's key, its column and its rank; the lowest rank wins."""
        return {
            header_key(header): (name, rank)
            for name, others in self.aliases.items()
            for rank, group in enumerate(f"{name},{others}".split("|"))
            for header in group.split(",")
            if header_key(header)
        }


@dataclass(frozen=True)
class Header:
    """A row taken as the header."""

    at: HeadRow
    candidates: Mapping[str, tuple[int, ...]]
    """For each column found, the positions that fit it equally well."""

    @cached_property
    def positions(self) -> dict[str, int]:
        return {name: found[0] for name, found in self.candidates.items()}

    @cached_property
    def spare(self) -> tuple[int, ...]:
        """The positions of the columns that aren't read."""
        return tuple(i for i in range(len(self.at.cells)) if i not in self.positions.values())

    def title(self, position: int) -> str:
        return " ".join(self.at.cells[position].split())[:80] or f"column {position + 1}"


def setting_at(source: TableSource, file: str, *path: str) -> Location:
    """Where a setting was written, or else the file that it is for."""
    place = source.where(*path)
    return place if place.file else Location(file)


def best_header(grid: Grid, layout: Layout, source: TableSource) -> Header | None:
    """The first of the top rows that names the most columns; None if all are blank."""
    best, best_score = None, (-1, -1, -1)
    for row in grid.head():
        if len(row.cells) > MAX_COLUMNS or not any(row.cells):
            if any(row.cells) and _match(row, layout, source):
                hint = "leave out the columns that aren't needed"
                raise past_limit(Location(grid.name, row.row), "columns", MAX_COLUMNS, hint)
            continue
        found = _match(row, layout, source)
        words = sum(any(map(str.isalpha, cell)) for cell in row.cells)
        score = (sum(name in found for name in layout.required), len(found), 0 if found else words)
        if score > best_score:
            best, best_score = Header(row, found), score
    return best


def _match(row: HeadRow, layout: Layout, source: TableSource) -> dict[str, tuple[int, ...]]:
    cells = row.cells[: 2 * MAX_COLUMNS]
    found = {
        name: positions
        for name, header in source.columns.items()
        if name in layout.aliases and (positions := _named(header, cells))
    }
    taken = {position for positions in found.values() for position in positions}
    taken.update(position for header in source.unused for position in _named(header, cells))
    ranked: dict[str, dict[int, list[int]]] = {}
    for position, cell in enumerate(cells):
        keys = [header_key(cell), header_key(_BRACKETED.sub("", cell[:200]))] if cell else []
        known = next((layout.by_header[key] for key in keys if key in layout.by_header), None)
        if known and position not in taken and known[0] not in source.columns:
            # Only our own spelling outranks an alias: `Task` beside `Task No` may be its title.
            rank = -1 if cell == known[0] else 2 * known[1] + (keys[0] not in layout.by_header)
            ranked.setdefault(known[0], {}).setdefault(rank, []).append(position)
    for name, other in layout.stand_ins.items():
        if other in ranked and name not in (*ranked, *source.columns):
            ranked[name] = ranked.pop(other)
    return found | {name: tuple(ranks[min(ranks)]) for name, ranks in ranked.items()}


def _named(header: str, cells: tuple[str, ...]) -> tuple[int, ...]:
    """The positions of a header that a setting names; `column 7` names one by its place."""
    for key in (folded, header_key):
        wanted = key(header)
        if wanted and (found := tuple(i for i, cell in enumerate(cells) if key(cell) == wanted)):
            return found
    number = re.fullmatch(r"column ([1-9][0-9]{0,2})", folded(header))
    return (int(number[1]) - 1,) if number and int(number[1]) <= len(cells) else ()


def declared_unused(header: Header, source: TableSource) -> set[int]:
    return {position for name in source.unused for position in _named(name, header.at.cells)}


def check_header(file: str, header: Header, layout: Layout, source: TableSource) -> None:
    """Refuse a header that lacks a column or leaves one in doubt, and settings that miss it."""
    problems = [*_setting_problems(file, header, layout, source)]
    spare = [header.title(position) for position in header.spare if header.at.cells[position]]
    for name in layout.required:
        if name not in header.positions and name not in source.columns:
            problems.append(missing_column(Location(file, header.at.row), name, spare))
    for name, (first, *others) in header.candidates.items():
        if others:
            titles = header.title(first), header.title(others[0])
            choice = f"column {first + 1}" if folded(titles[0]) == folded(titles[1]) else titles[0]
            problems.append(
                Problem(
                    Location(file, header.at.row, others[0] + 1),
                    f"both `{titles[0]}` and `{titles[1]}` could be the `{name}` column",
                    f"say which beside `file:`, as in `columns: {{{name}: {choice}}}`",
                )
            )
    if problems:
        raise InputError(*problems)


def missing_column(place: Location, name: str, spare: list[str]) -> Problem:
    others = f"; the headers not recognised are {', '.join(map(shown, spare[:12]))}"
    guess = nearest(name, spare) or "ITS HEADER"
    return Problem(
        place,
        f"there is no `{name}` column{others if spare else ''}",
        f"head a column `{name}`, or write `columns: {{{name}: {guess}}}` beside `file:`",
    )


def _setting_problems(
    file: str, header: Header, layout: Layout, source: TableSource
) -> list[Problem]:
    problems = []
    titles = [cell for cell in header.at.cells if cell]
    claimed: dict[int, str] = {}
    for name, written in source.columns.items():
        place = setting_at(source, file, "columns", name)
        if name not in layout.aliases:
            backwards = written in layout.aliases and name in titles
            swapped = f"put our name first: `{written}: {name}`"
            hint = swapped if backwards else suggest(name, layout.aliases)
            problems.append(Problem(place, f"{layout.kind} has no column `{name}`", hint))
        elif name not in header.positions:
            message = f"`{file}` has no header {shown(written)}"
            problems.append(Problem(place, message, suggest(written, titles)))
        elif (other := claimed.setdefault(header.positions[name], name)) != name:
            message = f"{shown(written)} is given for both `{other}` and `{name}`"
            problems.append(Problem(place, message, "give each its own column"))
    for name in source.values:
        if name not in layout.aliases:
            place = setting_at(source, file, "values", name)
            message = f"{layout.kind} has no column `{name}`"
            problems.append(Problem(place, message, suggest(name, layout.aliases)))
    return problems
