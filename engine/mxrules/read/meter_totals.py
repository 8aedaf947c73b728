"""A meter's rate from each aircraft's total on it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from statistics import median
from typing import NamedTuple

from mxrules.model.meters import MeterColumn
from mxrules.model.quantities import Quantity, Unit
from mxrules.model.records import RecordSources
from mxrules.model.tables import header_key
from mxrules.model.task import match_key
from mxrules.problems import InputError, Location, Problem
from mxrules.read.files import Folder
from mxrules.read.tables.cells.grid import shown
from mxrules.read.tables.cells.headers import match_header
from mxrules.read.tables.cells.numbers import Measure, read_numbers
from mxrules.read.tables.cells.table import locate_table, table_under
from mxrules.read.tables.records.layouts import LAYOUTS, Kind

GREATEST_SPREAD = 3
"""An aircraft this many times slower than the median more likely has a new unit, and its total."""


class _Rate(NamedTuple):
    value: float
    """NaN where the row gives none."""
    tail: str
    place: Location


def slowest_rate(
    name: str, given: MeterColumn, sources: RecordSources, folder: Folder
) -> tuple[Quantity | None, Problem]:
    """The rate of the aircraft that flies longest in one of the meter, and a notice that says so.

    An interval is then safe for every aircraft. With any total in doubt there is no rate.
    """
    rates = list(_rates(given, sources, folder))
    none = f"so `{name}` has no rate, and its tasks are not extended"
    hint = f"give the aircraft's total since new, or a rate as in `meters: {{{name}: 1.6 FH}}`"
    lacking = [rate for rate in rates if math.isnan(rate.value)]
    if lacking or not rates:
        message = f"{shown(given.column)} lacks a total here, {none}"
        return None, Problem(lacking[0].place if lacking else given.where(), message, hint)
    slowest = max(rates)
    if slowest.value > GREATEST_SPREAD * median(rate.value for rate in rates):
        message = f"{shown(given.column)} is far lower here than in the rest of the fleet, {none}"
        return None, Problem(slowest.place, message, hint)
    rate = Quantity(float(f"{slowest.value:.6g}"), given.against)
    message = f"one {name} is taken as {rate}, from {shown(slowest.tail)}, where it takes longest"
    return rate, Problem(slowest.place, message)


def is_one_of_ours(header: str) -> bool:
    """`Landings` may be a meter's total, and the aircraft's cycles too."""
    return header_key(header) in LAYOUTS[Kind.AIRCRAFT].by_header


def _rates(given: MeterColumn, sources: RecordSources, folder: Folder) -> Iterator[_Rate]:
    ours = LAYOUTS[Kind.AIRCRAFT]
    layout = replace(ours, aliases={**ours.aliases, "meter": ""})
    total = "hours" if given.against is Unit.FH else "cycles"
    whole = (rule for rule in sources.exclusions if not (rule.task or rule.date or rule.rows))
    excluded = {match_key(rule.tail) for rule in whole if rule.tail and not rule.file}
    for source in sources.aircraft:
        grid, header = locate_table(folder.open(source.file, source.where()), source, ours)
        named = source.model_copy(update={"columns": {"meter": given.column}})
        found = match_header(header.at, layout, named).candidates.get("meter")
        if not found:
            message = f"`{grid.name}` has no header {shown(given.column)}"
            raise InputError(Problem(given.where("column"), message, "check how it is written"))
        header = replace(header, candidates={**header.candidates, "meter": found})
        table = table_under(grid, header, source, layout)
        counted = Measure.HOURS if total == "hours" else Measure.WHOLE
        numbers = read_numbers(table, {total: counted, "meter": counted})
        rows = zip(table.rows["row"], table.texts("tail"), numbers.rows(), strict=True)
        for row, tail, (flown, run) in rows:
            if match_key(tail) not in excluded and flown != 0:
                usable = flown is not None and run is not None and flown > 0 and run > 0
                yield _Rate(flown / run if usable else math.nan, tail, table.place(row, "meter"))
