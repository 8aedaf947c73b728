"""Gives each declared meter its rate: the one stated, or one from the aircraft table."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from mxrules.model.base import PlacedDict
from mxrules.model.meters import MeterColumn, meter_name
from mxrules.model.program import ProgramFile
from mxrules.model.quantities import PLAIN_HOURS, Interval, Quantity, Unit, meter, one
from mxrules.model.records import RecordSources
from mxrules.problems import BadValue, InputError, Problem, Problems
from mxrules.read.files import Folder


@dataclass
class DeclaredMeters:
    units: dict[str, Unit] = field(default_factory=dict)
    """By name. `HR` is FH itself where the programme says so."""
    notices: list[Problem] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    """The headers of the aircraft table that only a meter reads."""

    def as_read(self, sources: RecordSources) -> RecordSources:
        """The records' settings, by which the meters' columns are not reported as unread."""
        aircraft = tuple(
            table.model_copy(update={"unused": (*table.unused, *self.columns)})
            for table in sources.aircraft
        )
        return sources.model_copy(update={"aircraft": aircraft})

    def beside(self, checks: Mapping[str, Interval]) -> dict[str, Interval]:
        """All the names that an interval may use, as `parse_interval` takes them."""
        return {**checks, **{name: one(unit) for name, unit in self.units.items()}}


def read_meters(
    data: PlacedDict, file: ProgramFile | None, folder: Folder, problems: Problems
) -> DeclaredMeters:
    """With no sound `file`, the meters are only named, so that its tasks can be checked too."""
    if file is None:
        return _only_named(data)
    found = DeclaredMeters()
    for written, rate in file.meters.items():
        name, place = meter_name(written), file.where("meters", written)
        if name in map(str.upper, file.checks):
            problems.add(place, f"`{written}` is both a meter and a check", "rename the check")
        if isinstance(rate, MeterColumn):
            rate = problems.attempt(_from_aircraft, name, rate, file, folder, found)
        if name == PLAIN_HOURS and rate == Quantity(1, Unit.FH):
            found.units[name] = Unit.FH
        else:
            found.units[name] = meter(name, rate.unit.clock, rate.base) if rate else meter(name)
    return found


def _only_named(data: PlacedDict) -> DeclaredMeters:
    found, written = DeclaredMeters(), data.get("meters")
    for name in written if isinstance(written, dict) else ():
        try:
            found.units[meter_name(name)] = meter(meter_name(name), Unit.FH.clock)
        except BadValue:  # reported with the rest of the file
            continue
    return found


def _from_aircraft(
    name: str, given: MeterColumn, file: ProgramFile, folder: Folder, found: DeclaredMeters
) -> Quantity | None:
    from mxrules.read.meter_totals import is_one_of_ours, slowest_rate

    if file.records is None:
        message = f"`{name}` reads a column of the aircraft table, but there are no records"
        raise InputError(Problem(given.where(), message, f"give a rate, as in `{name}: 1.6 FH`"))
    rate, notice = slowest_rate(name, given, file.records, folder)
    found.notices.append(notice)
    found.columns += [] if is_one_of_ours(given.column) else [given.column]
    return rate
