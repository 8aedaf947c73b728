"""A seeded, simulated fleet whose true fault laws are known.

Each aircraft flies at its own steady rate. For each task it carries one minor and one major life.
A minor fault waits for the next look. A major one shows at once unless it is hidden. Mending a
minor fault starts a new minor life; mending a major one, or a renewal, starts both anew. Where a
task has a delay, a minor fault that no look finds in that time becomes a major one.
"""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from benchmarks.simulated_specs import FleetSpec, Law, Lognormal, TaskSpec, WearOut, Worsening
from mxrules.evidence.airframes import AXIS, Ints, day_of
from mxrules.evidence.chains import MAJOR, MINOR, SOUND, lengths
from mxrules.evidence.summary import Severity
from mxrules.model.quantities import DAYS_A_YEAR, Clock, Interval
from mxrules.model.records import Records
from mxrules.model.task import match_key
from mxrules.stats.lives import Floats

__all__ = ["TABLES", "FleetSpec", "Law", "SimulatedFleet", "TaskSpec", "simulate"]

TABLES = ("aircraft", "inspections", "events", "utilization")


@dataclass(frozen=True, eq=False)
class SimulatedFleet:
    spec: FleetSpec
    records: Records
    """As reading the written programme gives them, with tasks in the order of the spec."""
    per_day: Floats
    """Each aircraft's use in a day, one row a clock."""
    present_ages: Floats
    """Flight hours by task and aircraft, since the life that leads to a major fault began.

    They run to the end of the records, or for a hidden failure to the last look.
    """

    def true_risk(self, task: TaskSpec, severity: Severity, age: float, clock: Clock) -> float:
        """The chance, over the fleet, that a new item has such a fault by an age in base units.

        A major fault ends a minor life too, so the minor clock runs against both laws.
        """
        laws = (task.major,) if severity is Severity.MAJOR else (task.minor, task.major)
        days = age / self.per_day[AXIS[clock]]
        hazard = np.zeros_like(days)
        for law in filter(None, laws):
            used = days * self.per_day[AXIS[law.unit.clock]] / law.unit.size
            hazard += (used / law.eta) ** law.beta
        return float(np.mean(-np.expm1(-hazard)))

    def safe_age(self, task: TaskSpec, severity: Severity, limit: float, clock: Clock) -> float:
        """The age at which `true_risk` reaches the limit; infinite if it never does."""
        from scipy.optimize import brentq

        def excess(log_age: float) -> float:
            return self.true_risk(task, severity, float(np.exp(log_age)), clock) - limit

        least, most = -30.0, 40.0
        return (
            float(np.exp(brentq(excess, least, most, xtol=1e-13))) if excess(most) > 0 else np.inf
        )


class _Dice:
    """Uniform numbers that depend only on the seed and on what they are drawn for.

    So changing one task leaves the others' records alone, and no library's stream is relied on.
    The mixing function is that of SplitMix64 (Steele, Lea and Flood).
    """

    def __init__(self, seed: int, names: Sequence[str], aircraft: int) -> None:
        named = np.array([zlib.crc32(f"{seed} {name}".encode()) for name in names], np.uint64)
        self._keys = self._mix(np.add.outer(named << 32, np.arange(aircraft, dtype=np.uint64)))

    def roll(self, purpose: str, which: Ints | slice = slice(None)) -> Floats:
        bits = self._mix(self._keys[which] + np.uint64(zlib.crc32(purpose.encode())))
        return ((bits >> 12).astype(np.float64) + 0.5) / 2**52

    @staticmethod
    def _mix(bits: NDArray[np.uint64]) -> NDArray[np.uint64]:
        bits = (bits ^ bits >> 30) * np.uint64(0xBF58476D1CE4E5B9)
        bits = (bits ^ bits >> 27) * np.uint64(0x94D049BB133111EB)
        return (bits ^ bits >> 31).astype(np.uint64).ravel()


class _Flying:
    """The aircraft. Days count from each one's entry into service."""

    def __init__(self, spec: FleetSpec) -> None:
        dice, today = _Dice(spec.seed, ["aircraft"], spec.aircraft), day_of(spec.as_of)
        years = np.linspace(spec.years, min(spec.youngest_years, spec.years), spec.aircraft)
        age = np.rint(years * DAYS_A_YEAR).astype(np.int64)
        self.in_service = today - age
        begin = day_of(spec.records_from) if spec.records_from else self.in_service
        self.first_day = np.clip(begin - self.in_service, 0, age)
        # The oldest go first, at some time in the later half of their records.
        self.retired = np.arange(spec.aircraft) < round(spec.retired_share * spec.aircraft)
        gone = dice.roll("retirement") * (age - self.first_day) / 2 * self.retired
        self.last_day = age - np.ceil(gone).astype(np.int64)
        hours = np.interp(dice.roll("hours"), (0, 1), spec.hours_a_year) / DAYS_A_YEAR
        cycles = hours / np.interp(dice.roll("cycles"), (0, 1), spec.hours_a_cycle)
        self.per_day = np.array([hours, cycles, np.ones(spec.aircraft)])

    def readings(self, tail: Ints, days: Floats | Ints) -> dict[str, pl.Series]:
        hours, cycles = self.per_day[:2, tail] * days
        return {
            "tail": pl.Series(tail, dtype=pl.UInt32),
            "date": _dates(self.in_service[tail] + np.floor(days)),
            "hours": pl.Series(np.floor(hours * 10) / 10),
            "cycles": pl.Series(np.floor(cycles)),
        }


def simulate(spec: FleetSpec) -> SimulatedFleet:
    flying = _Flying(spec)
    rows, ages = _fly(spec, flying)
    rows = rows.sort("tail", "date", "hours", "task")
    undated = [pl.when(~pl.col("date_only")).then(pl.col(name)) for name in ("hours", "cycles")]
    common = ("task", "tail", "date")
    frames = (
        _aircraft(spec, flying),
        rows.filter("scheduled").select(*common, "hours", "cycles", finding="fault"),
        rows.filter(~pl.col("scheduled")).select(*common, *undated, severity="fault"),
        _utilization(flying),
    )
    aircraft, inspections, events, utilization = (
        frame.with_columns(file=pl.lit(file, pl.UInt16)).with_row_index("row", offset=2)
        for file, frame in enumerate(frames)
    )
    records = Records(
        as_of=spec.as_of,
        files=tuple(f"records/{table}.csv" for table in TABLES),
        task_keys=tuple(match_key(task.id) for task in spec.tasks),
        aircraft=aircraft,
        inspections=inspections,
        events=events,
        utilization=utilization,
        bad_rows=(),
        excluded=(),
        duplicates_by_task={},
        notices=(),
    )
    return SimulatedFleet(spec, records, flying.per_day, ages)


def _fly(spec: FleetSpec, flying: _Flying) -> tuple[pl.DataFrame, Floats]:
    """Step every task on every aircraft to its next record, until all reach their last day."""
    tasks, dice = spec.tasks, _Dice(spec.seed, [task.id for task in spec.tasks], spec.aircraft)
    task, tail = np.divmod(np.arange(len(tasks) * spec.aircraft), spec.aircraft)
    flags = [(t.hidden, t.renews, t.restarts, t.delay is not None) for t in tasks]
    hidden, renews, restarts, grows = np.array(flags).T[:, task]
    lost, detection = np.array([(t.missing_share, t.detection) for t in tasks]).T[:, task]
    interval = _in_days([spec.interval_of(t.interval) for t in tasks], flying)
    first = _in_days([spec.interval_of(t.threshold or t.interval) for t in tasks], flying)
    minor = _Faults([t.minor for t in tasks], [t.delay for t in tasks], flying, dice, "minor")
    major = _Faults([t.major for t in tasks], [t.wear_out for t in tasks], flying, dice, "major")
    major.worsen([t.worsening for t in tasks], spec, flying)
    due = first * (1 - spec.done_early * dice.roll("first"))
    live, steps = np.arange(len(task)), list[pl.DataFrame]()
    last_record = np.zeros(len(task))
    for faults in (minor, major):
        faults.restart(live, last_record, "new")
    while len(live):
        step = len(steps)
        worn, grown = (
            major.began[live] + major.further[live],
            minor.next[live] + minor.further[live],
        )
        fails = np.minimum.reduce([major.next[live], worn, grown])
        now = np.minimum(due[live], np.where(hidden[live], np.inf, fails))
        flown = now < flying.last_day[tail[live]]
        live, now, fails = live[flown], now[flown], fails[flown]
        scheduled, last_record[live] = now == due[live], now
        found = (minor.next[live] <= now) & (dice.roll(f"look {step}", live) < detection[live])
        fault = np.select([fails <= now, found], [MAJOR, MINOR], SOUND)
        renewed = scheduled & renews[live]
        for faults, mended in ((minor, fault != SOUND), (major, fault == MAJOR)):
            faults.restart(live[renewed | mended], now[renewed | mended], str(step))
        early = spec.done_early * dice.roll(f"early {step}", live)
        next_due = now + interval[live] * (1 - early)
        due[live] = np.where(scheduled | restarts[live], next_due, due[live])
        luck, logged = dice.roll(f"row {step}", live), dice.roll(f"log {step}", live) < spec.logged
        written = np.where(scheduled, luck >= lost[live], logged)
        columns = flying.readings(tail[live], now) | {
            "task": pl.Series(task[live], dtype=pl.UInt32),
            "fault": pl.Series(np.where(logged, fault, SOUND), dtype=pl.UInt8),
            "scheduled": pl.Series(scheduled),
            "date_only": pl.Series(luck < spec.date_only_share),
        }
        steps.append(pl.DataFrame(columns).filter(written & (now >= flying.first_day[tail[live]])))
    days = np.where(hidden, last_record, flying.last_day[tail])
    days -= np.where(grows, minor.began, major.began)
    return pl.concat(steps), days.reshape(len(tasks), -1) * flying.per_day[0]


class _Faults:
    """The day of the next fault of one severity, for each task on each aircraft.

    Each life draws a further span of days from a second law: a minor fault's delay, or the age at
    which the part wears out.
    """

    def __init__(
        self,
        laws: Sequence[Law | None],
        further: Sequence[Law | Lognormal | WearOut | None],
        flying: _Flying,
        dice: _Dice,
        name: str,
    ) -> None:
        self._dice, self._name, self._hours_a_day = dice, name, flying.per_day[0]
        scales = [Interval.of({law.unit: law.eta}) if law else None for law in laws]
        self._scale = _in_days(scales, flying)
        self._shape = np.repeat([law.beta if law else 1.0 for law in laws], len(flying.last_day))
        self._further = {task: law for task, law in enumerate(further) if law}
        self.began, self.next, self.further, self._worse_from = np.full(
            (4, len(self._scale)), np.inf
        )
        self._factor = np.ones(len(self._scale))

    def worsen(self, changes: Sequence[Worsening | None], spec: FleetSpec, flying: _Flying) -> None:
        for task, change in enumerate(changes):
            if change:
                its = slice(task * spec.aircraft, (task + 1) * spec.aircraft)
                day = day_of(change.since) - flying.in_service if change.since else 0
                hit = spec.group_of_each == change.group if change.group else True
                self._worse_from[its], self._factor[its] = day, np.where(hit, change.factor, 1)

    def restart(self, which: Ints, now: Floats, occasion: str) -> None:
        scale, shape = self._scale[which], self._shape[which]
        hazard = -np.log(self._dice.roll(f"{self._name} {occasion}", which))
        worse = self._factor[which] != 1
        before = (np.maximum(self._worse_from[which] - now, 0)[worse] / scale[worse]) ** shape[
            worse
        ]
        hazard[worse] -= np.maximum(hazard[worse] - before, 0) * (
            1 - 1 / self._factor[which][worse]
        )
        self.began[which], self.next[which] = now, now + scale * hazard ** (1 / shape)
        luck = self._dice.roll(f"further {self._name} {occasion}", which)
        task, tail = np.divmod(which, len(self._hours_a_day))
        for number, law in self._further.items():
            its = slice(*np.searchsorted(task, [number, number + 1]))
            self.further[which[its]] = law.life(luck[its]) / self._hours_a_day[tail[its]]


def _in_days(intervals: Sequence[Interval | None], flying: _Flying) -> Floats:
    """How long each takes each aircraft, on whichever clock comes first."""
    days: Floats = (lengths(intervals)[:, :, None] / flying.per_day[:, None, :]).min(axis=0)
    return days.ravel()


def _aircraft(spec: FleetSpec, flying: _Flying) -> pl.DataFrame:
    end = flying.readings(np.arange(spec.aircraft), flying.last_day)
    digits = len(str(spec.aircraft))
    return pl.select(
        tail=pl.Series([f"SIM-{number + 1:0{digits}}" for number in range(spec.aircraft)]),
        in_service=_dates(flying.in_service),
        hours=end["hours"],
        cycles=end["cycles"],
        records_from=pl.when(pl.Series(flying.first_day > 0)).then(
            _dates(flying.in_service + flying.first_day)
        ),
        retired=pl.when(pl.Series(flying.retired)).then(end["date"]),
        group=pl.Series(spec.group_of_each).replace("", None),
    )


def _utilization(flying: _Flying) -> pl.DataFrame:
    """A reading for each year of an aircraft's records, counted back from its last day."""
    years = np.arange(flying.last_day.max() // 365, 0, -1)
    days = flying.last_day[:, None] - 365 * years
    tail, year = np.nonzero(days > flying.first_day[:, None])
    return pl.DataFrame(flying.readings(tail, days[tail, year]))


def _dates(days: Floats | Ints) -> pl.Series:
    return pl.Series(days.astype(np.int32)).cast(pl.Date)
