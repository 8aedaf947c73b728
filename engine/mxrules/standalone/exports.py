"""An operator's exports, copied into a new programme and named in its program.yaml."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from mxrules.model.program import PROGRAM_FILE
from mxrules.problems import Location, Problem, Problems
from mxrules.read.files import SourceFile, open_file
from mxrules.read.tables.cells.grid import shown
from mxrules.read.tables.cells.headers import in_yaml
from mxrules.read.tables.records.layouts import Kind
from mxrules.standalone.record_maps import RecordMaps, record_maps
from mxrules.standalone.starter import Starter
from mxrules.standalone.table_maps import TableMap, maps_in_yaml, task_maps

_CHECK_IT = "# Check this map: it was inferred from the headers."
_EMPTY_AIRCRAFT = "records/aircraft.csv"
_PROGRAMME = Location(PROGRAM_FILE)


@dataclass(frozen=True)
class Exports:
    tasks: Path
    records: Sequence[Path] = ()
    sheet: str | None = None
    encoding: str | None = None

    def placed_in(self, made: Starter, today: date) -> dict[str, str]:
        """Add the files to a starter. Returns the parts of program.yaml that name them."""
        problems = Problems()
        opened = [problems.attempt(open_file, path) for path in (self.tasks, *self.records)]
        problems.raise_if_any()
        listing, *records = filter(None, opened)
        del made.files["tasks.csv"]
        listing = SourceFile(f"tasks{listing.suffix or '.csv'}", listing.data)
        made.files[listing.name] = listing.data
        maps, left_out = task_maps(listing, self.sheet, self.encoding)
        made.read_as += [(_name_of(each), "tasks") for each in maps]
        for sheet in left_out:
            hint = f"if its tasks are in force, list the file again with `sheet: {in_yaml(sheet)}`"
            made.needs.append(Problem(Location(listing.name), f"`{sheet}` is not read", hint))
        hint = "if one must bear on a decision, as ETOPS may, declare it as a fact in the rules"
        made.assumed += _set_aside(maps, Location(listing.name), hint)
        fields = {"tasks": "\n".join([_CHECK_IT, *maps_in_yaml("tasks", maps)])}
        if not records:
            return fields
        blanks = {n: made.files.pop(n) for n in list(made.files) if n.startswith("records/")}
        taken = {listing.name, *map(_name_of, maps)}
        found = record_maps(_copied(records, listing, made), self.encoding, today, taken)
        fields["records"] = _records_in_yaml(found, made, blanks[_EMPTY_AIRCRAFT])
        hint = (
            "name any that we read under `columns:`, such as an aircraft's `group` or `retired`; "
            "export no card that is open or cancelled"
        )
        tables = [each for some in found.by_kind.values() for each in some]
        made.assumed += _set_aside(tables, Location("records"), hint)
        if found.last_date:
            fields["as_of"] = str(found.last_date)
            message = f"`as_of` is {found.last_date}, the last date in the records"
            hint = "if the aircraft's totals are of a later day, write that day"
            made.assumed.append(Problem(_PROGRAMME, message, hint))
        return fields


def _set_aside(maps: list[TableMap], place: Location, hint: str) -> list[Problem]:
    unused = dict.fromkeys(title for each in maps for title in each.source.unused)
    message = f"these columns are set to be unused: {', '.join(map(shown, unused))}"
    return [Problem(place, message, hint)] if unused else []


def _copied(records: list[SourceFile], listing: SourceFile, made: Starter) -> list[SourceFile]:
    """Each file once, under a name of its own, even where a file system ignores case."""
    files: dict[bytes, SourceFile] = {}
    for file in records:
        path, number = Path(file.name), 1
        name = listing.name if file.data == listing.data else f"records/{path.name}"
        while name != listing.name and name.casefold() in map(str.casefold, made.files):
            number += 1
            name = f"records/{path.stem}-{number}{path.suffix}"
        if file.data not in files:
            files[file.data], made.files[name] = SourceFile(name, file.data), file.data
    return list(files.values())


def _records_in_yaml(found: RecordMaps, made: Starter, blank_aircraft: bytes) -> str:
    lines = [_CHECK_IT, "records:"]
    if Kind.AIRCRAFT not in found.by_kind:
        name = _EMPTY_AIRCRAFT if _EMPTY_AIRCRAFT not in made.files else "aircraft.csv"
        made.files[name] = blank_aircraft
        lines.append(f"  aircraft: {name}")
        message = "none of the files was taken for the list of aircraft"
        made.needs.append(Problem(Location(name), message, "fill this one, or name yours"))
    for kind, maps in found.by_kind.items():
        lines += [f"  {line}" for line in maps_in_yaml(kind.key, maps)]
        made.read_as += [(_name_of(each), kind.key) for each in maps]
        for each in (each for each in maps if each.suggestions):
            made.needs.append(_codes_to_map(each))
            made.coded |= {each.source.file, _name_of(each)}
    for name in found.empty_logs:
        message = "this log of defects has no rows, so it is left out"
        hint = "export it again; only if there were no defects, name it under `events:` as it is"
        made.needs.append(Problem(Location(name), message, hint))
    for name in found.unknown:
        hint = (
            f"if it holds records, name it under `records:` in {PROGRAM_FILE}, as in "
            "`inspections: {file: ITS NAME, columns: {tail: ITS HEADER, task: ITS HEADER}}`; "
            "`mxrules check` then says which columns it lacks"
        )
        made.needs.append(Problem(Location(name), "this is none of the tables that we know", hint))
    return "\n".join(lines)


def _codes_to_map(table: TableMap) -> Problem:
    return Problem(
        Location(_name_of(table)),
        "it has codes of its own for what was found",
        f"in {PROGRAM_FILE}, take the `#` off `{table.suggestions[0]}`, "
        "and write none, minor or major for each MEANING",
    )


def _name_of(table: TableMap) -> str:
    file, sheet = table.source.file, table.source.sheet
    return f"{file}[{sheet}]" if sheet else file
