"""Finds a table's header among its first rows, and our columns among its headers."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product

from mxrules.model.tables import TableSource, header_key
from mxrules.problems import InputError, Location, Problem, nearest, suggest
from mxrules.read.tables.cells.grid import MAX_COLUMNS, Grid, HeadRow, folded, past_limit, shown
from mxrules.read.tables.cells.two_rows import spans_columns, stacked

UNIT_OF_HEADER = re.compile(
    r"-?|[(\[]\D*[)\]]|f?h|hrs|hours|fc|cy|cycles|days|[ymd]{2,4}(?:\W[ymd]{2,4}){2}"
)
"""What stands under a header to give its unit."""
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
    qualifiers: re.Pattern[str] | None = None
    """Words that make a header another column than the rest of it says: `Interval (threshold)`."""
    as_shown: tuple[str, ...] = ("id", "task", "tail", "unit", "work_order", "report", "ata")
    """Columns in which a workbook's number is read with the zeros and words of its format."""
    hidden_rows_hold: bool = False
    """Whether a hidden row is in doubt. Otherwise it is read, with a notice."""

    def qualifiers_in(self, header: str) -> set[str]:
        return set(self.qualifiers.findall(header[:200].casefold())) if self.qualifiers else set()

    def fit_for(self, name: str, headers: list[str]) -> list[str]:
        """The headers that a hint may offer for a column."""
        return [each for each in headers if self.qualifiers_in(each) <= self.qualifiers_in(name)]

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


def in_yaml(text: str) -> str:
    """A header or a sheet as a hint must write it, for the hint to work when it is copied."""
    plain = re.fullmatch(r"\w[\w ./()%-]*", text) and text.lower() != "null"
    return text if plain else json.dumps(text, ensure_ascii=False)


def setting_at(source: TableSource, file: str, *path: str) -> Location:
    """Where a setting was written, or else the file that it is for."""
    place = source.where(*path)
    return place if place.file else Location(file)


def best_header(grid: Grid, layout: Layout, source: TableSource) -> Header | None:
    """The first of the top rows that names the most columns; None if all are blank."""
    best, best_score, rows = None, (-1, -1, -1), []
    for row in grid.head():
        if len(row.cells) > MAX_COLUMNS or not any(row.cells):
            if any(row.cells) and match_header(row, layout, source).candidates:
                hint = "leave out the columns that aren't needed"
                raise past_limit(Location(grid.name, row.row), "columns", MAX_COLUMNS, hint)
            continue
        rows.append(row)
        header = match_header(row, layout, source)
        words = 0 if header.candidates else sum(any(map(str.isalpha, cell)) for cell in row.cells)
        score = (_required(header, layout), len(header.candidates), words)
        if score > best_score:
            best, best_score = header, score
    return best and _with_second_row(best, rows, layout, source)


def _required(header: Header, layout: Layout) -> int:
    return sum(name in header.candidates for name in layout.required)


def _with_second_row(
    header: Header, rows: list[HeadRow], layout: Layout, source: TableSource
) -> Header:
    """The header with the row below or above it, where that row tells its columns apart."""
    below = (both for row in rows if (both := stacked(header.at, row)))
    above = (both for row in rows if (both := stacked(row, header.at)))
    for both in below:
        joined = match_header(both, layout, source)
        ours = {name: at for name, at in header.positions.items() if name in layout.required}
        keeps_all = all(at in joined.candidates.get(name, ()) for name, at in ours.items())
        has_cells = any(both.parts[at][1] for at in ours.values())
        tells_more = len(joined.candidates) > len(header.candidates) or _is_qualified(both, layout)
        if keeps_all and (tells_more or (spans_columns(both) and not has_cells)):
            return joined
    for both in above:
        joined = match_header(both, layout, source)
        is_title = not any(both.rows[0][1:])
        keeps_all = _required(joined, layout) >= _required(header, layout)
        tells_more = len(joined.candidates) > len(header.candidates) or _is_qualified(both, layout)
        if keeps_all and tells_more and not is_title:
            return joined
    return header


def _is_qualified(header: HeadRow, layout: Layout) -> bool:
    """Whether the two rows say of some column what one of them alone would hide."""
    return any(
        layout.qualifiers_in(heading) != layout.qualifiers_in(own)
        and any(header_key(part) in layout.by_header for part in (heading, own))
        for heading, own in header.parts
        if heading and own
    )


def match_header(row: HeadRow, layout: Layout, source: TableSource) -> Header:
    """Our columns among the cells of a row."""
    row = replace(row, cells=row.cells[: 2 * MAX_COLUMNS])
    found = {
        name: positions
        for name, header in source.columns.items()
        if name in layout.aliases and (positions := _named(header, row))
    }
    taken = {position for positions in found.values() for position in positions}
    taken.update(position for header in source.unused for position in _named(header, row))
    ranked: dict[str, dict[int, list[int]]] = {}
    for position, cell in enumerate(row.cells):
        keys = _keys(row, position, layout) if cell else []
        known = next((layout.by_header[key] for key in keys if key in layout.by_header), None)
        if known and position not in taken and known[0] not in source.columns:
            # Only our own spelling outranks an alias: `Task` beside `Task No` may be its title.
            rank = -1 if cell == known[0] else 2 * known[1] + (keys[0] not in layout.by_header)
            ranked.setdefault(known[0], {}).setdefault(rank, []).append(position)
    for name, other in layout.stand_ins.items():
        if other in ranked and name not in (*ranked, *source.columns):
            ranked[name] = ranked.pop(other)
    return Header(row, found | {name: tuple(ranks[min(ranks)]) for name, ranks in ranked.items()})


def _keys(row: HeadRow, position: int, layout: Layout) -> list[str]:
    """What a header may be known by, the fullest first. No qualifying word is ever dropped."""
    cell = row.cells[position][:200]
    heading, own = row.parts[position] if row.parts else ("", "")
    forms = [_BRACKETED.sub("", cell), own, _BRACKETED.sub("", own[:200])]
    forms += [heading] if UNIT_OF_HEADER.fullmatch(folded(own)) else []
    whole = layout.qualifiers_in(cell)
    return [header_key(cell), *(header_key(f) for f in forms if layout.qualifiers_in(f) == whole)]


def _named(header: str, row: HeadRow) -> tuple[int, ...]:
    """The positions of a header that a setting names; `column 7` names one by its place."""
    keys: list[Callable[[str], str]] = [folded, header_key]
    for cells, key in product((row.cells, [own for _, own in row.parts]), keys):
        wanted = key(header)
        if wanted and (found := tuple(i for i, cell in enumerate(cells) if key(cell) == wanted)):
            return found
    number = re.fullmatch(r"column ([1-9][0-9]{0,2})", folded(header))
    return (int(number[1]) - 1,) if number and int(number[1]) <= len(row.cells) else ()


def declared_unused(header: Header, source: TableSource) -> set[int]:
    return {position for name in source.unused for position in _named(name, header.at)}


def check_header(file: str, header: Header, layout: Layout, source: TableSource) -> None:
    """Refuse a header that lacks a column or leaves one in doubt, and settings that miss it."""
    problems = [*_setting_problems(file, header, layout, source)]
    spare = [header.title(position) for position in header.spare if header.at.cells[position]]
    for name in layout.required:
        if name not in header.positions and name not in source.columns:
            problems.append(missing_column(Location(file, header.at.row), name, spare, layout))
    for name, (first, *others) in header.candidates.items():
        if others:
            titles = header.title(first), header.title(others[0])
            choice = f"column {first + 1}" if folded(titles[0]) == folded(titles[1]) else titles[0]
            problems.append(
                Problem(
                    Location(file, header.at.row, others[0] + 1),
                    f"both `{titles[0]}` and `{titles[1]}` could be the `{name}` column",
                    f"say which beside `file:`, as in `columns: {{{name}: {in_yaml(choice)}}}`",
                )
            )
    if problems:
        raise InputError(*problems)


def missing_column(
    place: Location, name: str, spare: list[str], layout: Layout | None = None
) -> Problem:
    others = f"; the headers not recognised are {', '.join(map(shown, spare[:12]))}"
    # Of two that are alike, such as the halves of one heading, the nearer may be the wrong one.
    alike = [each for each in spare if name in folded(each) or nearest(name, [each])]
    alike = layout.fit_for(name, alike) if layout else alike
    guess = in_yaml((nearest(name, alike) if len(alike) == 1 else None) or "ITS HEADER")
    return Problem(
        place,
        f"there is no `{name}` column{others if spare else ''}",
        f"head a column `{name}`, or write `columns: {{{name}: {guess}}}` beside `file:`",
    )


def _setting_problems(
    file: str, header: Header, layout: Layout, source: TableSource
) -> list[Problem]:
    problems = []
    titles = [header.title(at) for at, cell in enumerate(header.at.cells) if cell]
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
            problems.append(Problem(place, message, suggest(written, layout.fit_for(name, titles))))
        elif (other := claimed.setdefault(header.positions[name], name)) != name:
            message = f"{shown(written)} is given for both `{other}` and `{name}`"
            problems.append(Problem(place, message, "give each its own column"))
    for name in source.values:
        if name not in layout.aliases:
            place = setting_at(source, file, "values", name)
            message = f"{layout.kind} has no column `{name}`"
            problems.append(Problem(place, message, suggest(name, layout.aliases)))
    return problems
