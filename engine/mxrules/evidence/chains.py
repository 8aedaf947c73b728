"""Event chains (Lai, figure 3): the records of one task on one aircraft, in the order of time.

The chains of many tasks lie end to end in one set of arrays, by task and then by aircraft.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mxrules.cores import meanwhile
from mxrules.evidence.airframes import (
    AXIS,
    DAY_BITS,
    METERS,
    Airframes,
    Flags,
    Ints,
    day_of,
    record_tables,
)
from mxrules.evidence.request import ChainRequest
from mxrules.model.quantities import Clock, Interval
from mxrules.model.records import Records
from mxrules.stats.lives import Floats

NEW, RECORDS_BEGIN, EVENT, LOOK, RECORDS_END = range(5)
"""The kinds of link in a chain. A look is an accomplishment; an event is unscheduled."""
SOUND, MINOR, MAJOR = range(3)

BATCH_LINKS = 250_000
"""Tasks are worked in batches of about this many links. With fewer, threads wait on each other."""


@dataclass(frozen=True, eq=False)
class Chains:
    """One entry a link. Each chain runs from a `NEW` link to a `RECORDS_END` link."""

    requests: Sequence[ChainRequest]
    airframes: Airframes
    fits: Flags
    """One row a task, and one column an aircraft. Only an aircraft that it fits has a chain."""
    task: Ints
    """An index into `requests`."""
    tail: NDArray[np.int32]
    kind: NDArray[np.uint8]
    fault: NDArray[np.uint8]
    date: NDArray[np.int32]
    age: Floats
    """The aircraft's age, one row a clock (`AXIS`). It never falls, and leaves out storage."""
    estimated: Flags
    """Shaped like `age`."""
    file: NDArray[np.uint16]
    row: NDArray[np.uint32]
    replaced: Flags
    """Events at which a hard-time item was replaced, so that its interval began again."""

    def links_of(self, task: int) -> slice:
        return slice(*self._task_bounds[task : task + 2])

    @cached_property
    def _task_bounds(self) -> list[int]:
        bounds: list[int] = self.task.searchsorted(np.arange(len(self.requests) + 1)).tolist()
        return bounds

    def to_keep(self) -> "Chains":
        """In less memory, with `task` too narrow for arithmetic but still an index."""
        return replace(self, task=self.task.astype(np.min_scalar_type(len(self.requests))))

    def taking(self, links: slice | Ints) -> "Chains":
        names = ("task", "tail", "kind", "fault", "date", "age", "estimated", "file", "row")
        columns = {name: getattr(self, name) for name in (*names, "replaced")}
        if isinstance(links, slice):
            return replace(self, **{name: each[..., links] for name, each in columns.items()})
        # Indexing would interleave the clocks, which slows every later step.
        return replace(self, **{name: each.take(links, axis=-1) for name, each in columns.items()})

    def only(self, task: int) -> "Chains":
        own, one = self.taking(self.links_of(task)), slice(task, task + 1)
        return replace(own, requests=self.requests[one], fits=self.fits[one], task=own.task - task)

    def day(self, links: slice | Ints) -> Ints:
        return self.date[links].astype(np.int64)

    def wanted(self, clock: Clock) -> Flags:
        """For each task, whether its lives are wanted on this clock."""
        asked: Flags = np.array([clock in request.clocks for request in self.requests])
        return asked & (clock in self.airframes.clocks)

    @property
    def timed(self) -> Flags:
        """For each task, whether the records can tell when it fell due."""
        return np.array(
            [
                r.interval is not None
                and all(
                    term.unit.clock in self.airframes.clocks
                    for interval in (r.interval, r.threshold, *(own for _, own in r.past))
                    for term in interval or ()
                )
                for r in self.requests
            ]
        )

    @cached_property
    def renews(self) -> Flags:
        """For each link, whether the task was then one that renews the item."""
        renewing: Flags = np.array([request.renews for request in self.requests])[self.task]
        for task, request in enumerate(self.requests):
            for until, renewed in request.earlier_types:
                own = self.links_of(task)
                renewing[own][self.day(own) <= day_of(until)] = renewed
        return renewing

    @property
    def renewals(self) -> Flags:
        """The links after which a hard-time item is new."""
        renewed: Flags = ((self.kind == LOOK) & self.renews) | self.replaced
        return renewed

    @property
    def hidden(self) -> Flags:
        return np.array([request.hidden for request in self.requests])


def lengths(intervals: Sequence[Interval | None]) -> Floats:
    """Intervals in base units, one row a clock; infinite where one sets no limit."""
    table = np.full((len(AXIS), len(intervals)), np.inf)
    for column, interval in enumerate(intervals):
        for term in (term for term in interval or () if term.unit.has_rate):
            axis = AXIS[term.unit.clock]
            table[axis, column] = min(table[axis, column], term.base)
    return table


def latest(marked: Flags) -> Ints:
    """For each link, the last marked one at or before it."""
    places = np.arange(len(marked))
    places *= marked
    return np.maximum.accumulate(places, out=places)


def build_chains(
    records: Records, airframes: Airframes, requests: Sequence[ChainRequest]
) -> Iterator[Chains]:
    """The requested tasks' chains, a batch at a time, in the order of the requests."""
    with meanwhile(airframes.prepare_estimates):
        rows = _requested_rows(records, requests)
        frame = _frame_links(airframes)
        by_task = np.argsort(rows["task"].astype(np.min_scalar_type(len(requests))), kind="stable")
        counts = np.bincount(rows["task"], minlength=len(requests))
    row_bounds = np.concatenate([[0], np.cumsum(counts)])
    batch = (row_bounds[:-1] + np.arange(len(requests)) * len(frame["tail"])) // BATCH_LINKS
    firsts = np.flatnonzero(np.diff(batch, prepend=-1)).tolist()
    for first, stop in zip(firsts, [*firsts[1:], len(requests)], strict=False):
        taken = by_task[row_bounds[first] : row_bounds[stop]]
        links = {
            name: np.concatenate([np.tile(column, stop - first), rows[name][taken]])
            for name, column in frame.items()
        }
        framed = np.repeat(np.arange(stop - first), len(frame["tail"]))
        links["task"] = np.concatenate([framed, rows["task"][taken] - first])
        fits = airframes.fitted_by([request.key for request in requests[first:stop]])
        if not fits.all():
            inside = fits[links["task"], links["tail"]]
            links = {name: column[inside] for name, column in links.items()}
        yield _in_order(links, requests[first:stop], airframes, fits)


_Columns = dict[str, np.ndarray]


def _requested_rows(records: Records, requests: Sequence[ChainRequest]) -> _Columns:
    """Inspections and events as one table, with `task` an index into the requests."""
    position = {request.key: index for index, request in enumerate(requests)}
    requested = np.array([position.get(key, -1) for key in records.task_keys], np.int32)
    parts = []
    for table, kind in zip(record_tables(records), (LOOK, EVENT), strict=False):
        task = requested[table["task"].to_numpy()]
        kept = table if (task >= 0).all() else table.filter(task >= 0)
        part = {name: kept[name].to_numpy() for name in ("hours", "cycles", "file", "row")}
        part["task"] = task[task >= 0]
        part["tail"] = kept["tail"].to_numpy()
        part["day"] = kept["date"].to_physical().to_numpy()
        part["kind"] = np.full(kept.height, kind, np.uint8)
        part["fault"] = kept["finding" if kind == LOOK else "severity"].to_numpy()
        parts.append(part)
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def _frame_links(airframes: Airframes) -> _Columns:
    """The links that every task has on each aircraft. They cite the aircraft's own row."""
    everyone, late = np.arange(len(airframes)), np.flatnonzero(airframes.truncated)
    sizes = [len(everyone), len(late), len(everyone)]
    tail = np.concatenate([everyone, late, everyone])
    links: _Columns = {
        "tail": tail,
        "day": np.concatenate(
            [airframes.in_service, airframes.first_day[late], airframes.last_day]
        ),
        "kind": np.repeat(np.array([NEW, RECORDS_BEGIN, RECORDS_END], np.uint8), sizes),
        "fault": np.zeros(len(tail), np.uint8),
        "file": airframes.file[tail].astype(np.uint16),
        "row": airframes.row[tail].astype(np.uint32),
    }
    for meter, totals in zip(METERS, airframes.totals, strict=True):
        links[meter] = np.concatenate([np.repeat([0.0, np.nan], sizes[:2]), totals])
    return links


def _in_order(
    links: _Columns, requests: Sequence[ChainRequest], airframes: Airframes, fits: Flags
) -> Chains:
    tail, day = links["tail"], links["day"]
    days = airframes.days_owned(tail, day)
    age = np.array([links["hours"], links["cycles"], days - airframes.days_stored(tail, day)])
    age[[AXIS[meter] for meter in METERS if meter not in airframes.clocks]] = 0
    estimated = np.isnan(age)
    for meter in METERS:
        blank = np.flatnonzero(estimated[AXIS[meter]])
        age[AXIS[meter], blank] = airframes.estimate(meter, tail[blank], day[blank])
    chain = links["task"] * len(airframes) + tail
    order = _order(links, chain << DAY_BITS | days, age, estimated)
    age, estimated, chain = age.take(order, axis=1), estimated.take(order, axis=1), chain[order]
    for meter in METERS:
        _straighten(age[AXIS[meter]], estimated[AXIS[meter]], chain)
    return Chains(
        requests=requests,
        airframes=airframes,
        fits=fits,
        task=links["task"][order],
        tail=tail[order].astype(np.int32),
        kind=links["kind"][order],
        fault=links["fault"][order],
        date=(airframes.in_service[tail] + days).astype(np.int32)[order],
        age=age,
        estimated=estimated,
        file=links["file"][order],
        row=links["row"][order],
        replaced=np.zeros(len(order), np.bool_),
    )


def _order(links: _Columns, chain_and_day: Ints, age: Floats, estimated: Flags) -> Ints:
    """By day, then by the meters. Of records at one moment, events come first, then the worst.

    So a fault is never put after a clean look or a renewal that it may have come before.
    """
    kind = links["kind"]
    key = chain_and_day << 3 | (kind - (kind == LOOK))
    order = np.argsort(key)
    same = np.diff(key[order]) == 0
    tied = np.flatnonzero(np.append(same, False) | np.append(False, same))
    ties = order[tied]
    columns = (key, *age[:2], kind, MAJOR - links["fault"], *estimated[:2])
    cited = (links["file"], links["row"])
    order[tied] = ties[np.lexsort([column[ties] for column in reversed(columns + cited)])]
    return order


def _straighten(reading: Floats, estimated: Flags, chain: Ints) -> None:
    """Where readings disagree, an estimate yields to a record, and the lower record counts."""

    def falls() -> bool:
        return bool(((reading[1:] < reading[:-1]) & (chain[1:] == chain[:-1])).any())

    if falls():
        np.maximum(reading, reading[latest(~estimated)], out=reading)
    step = 1
    while falls():
        later = np.where(chain[step:] == chain[:-step], reading[step:], np.inf)
        np.minimum(reading[:-step], later, out=reading[:-step])
        step *= 2
