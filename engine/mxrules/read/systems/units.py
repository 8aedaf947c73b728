"""A system file's times and lives, in the flight hours that the engine works in."""

from mxrules.model.base import FileModel
from mxrules.model.quantities import Unit
from mxrules.model.system import ComponentEntry, SystemFile
from mxrules.problems import Problems
from mxrules.systems.lives import Exponential, Fixed, Life, Weibull


class FlightHours:
    def __init__(self, file: SystemFile, problems: Problems) -> None:
        self._problems = problems
        self.flight = file.flight.amount if file.flight else None
        if file.flight and file.flight.unit is not Unit.FH:
            message = f"`flight` is {file.flight}, but must be in flight hours"
            problems.add(file.where("flight"), message, "write it like 2 FH")
        mission = file.mission
        self.mission = mission.amount * self._in(mission.unit, file, "mission") if mission else None

    def life(self, entry: ComponentEntry) -> Life | None:
        if entry.found_by and self.flight is None:
            message = "a latent component needs the length of a flight"
            hint = "add it to the system, as in `flight: 2 FH`"
            self._problems.add(entry.where("found_by"), message, hint)
        if entry.rate:
            return Exponential(entry.rate.value / self._in(entry.rate.per, entry, "rate"))
        if life := entry.weibull:
            hours = self._in(life.unit, life, "unit")
            return Weibull(life.beta, life.eta * hours, life.age * hours)
        return None if entry.probability is None else Fixed(entry.probability)

    def _in(self, unit: Unit, entry: FileModel, key: str) -> float:
        """The flight hours in one `unit`."""
        if unit is Unit.FC and self.flight:
            return self.flight
        if unit is not Unit.FH:
            hint = "add `flight: 2 FH` or the like" if unit is Unit.FC else "convert it to FH or FC"
            message = f"`{key}` is in {unit}, which can't be turned into flight hours"
            self._problems.add(entry.where(key), message, hint)
        return 1.0
