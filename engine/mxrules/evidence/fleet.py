"""A fleet's records to the evidence of each task."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from mxrules.cores import in_threads
from mxrules.evidence.airframes import Airframes, Flags
from mxrules.evidence.chains import Chains, build_chains
from mxrules.evidence.exposure import Exposures
from mxrules.evidence.fingerprint import hash_fleet, hash_task
from mxrules.evidence.lives_csv import LifeTables
from mxrules.evidence.on_cards import onto_cards
from mxrules.evidence.quality import ReadingFacts, assess, mark_accomplishments, mark_estimated
from mxrules.evidence.recurrence import major_histories
from mxrules.evidence.request import ChainRequest, ChainRules
from mxrules.evidence.spans import cut_spans, split_samples
from mxrules.evidence.stretches import measure_stretches
from mxrules.evidence.summary import Evidence, Severity
from mxrules.evidence.timeline import (
    Gap,
    GapLinks,
    Period,
    Timeline,
    count_by_period,
    longest_gaps,
    trace,
)
from mxrules.model.quantities import Clock
from mxrules.model.records import Records
from mxrules.stats.histories import Histories

__all__ = ["ChainRequest", "ChainRules", "FleetEvidence", "gather"]


@dataclass(frozen=True, eq=False)
class _Batch:
    chains: Chains
    unwatched: Flags
    done: Flags
    estimated: Flags
    gaps: GapLinks
    evidence: list[Evidence]


class FleetEvidence:
    """The evidence of the requested tasks, by key. Any other key is a `KeyError`."""

    def __init__(self, records: Records, airframes: Airframes, batches: Iterable[_Batch]) -> None:
        self._places = {
            request.key: (batch, task)
            for batch in batches
            for task, request in enumerate(batch.chains.requests)
        }
        self._fleet_hash = hash_fleet(airframes)
        self._tables = LifeTables(airframes.tails, records.files)
        self._written: tuple[_Batch | None, dict[tuple[Severity, Clock], list[bytes]]] = None, {}

    def adopt(self, other: "FleetEvidence", keys: Iterable[str]) -> None:
        """Take some tasks' evidence from another reading of the same fleet's records."""
        self._places |= {key: other._places[key] for key in keys if key in other._places}

    @property
    def keys(self) -> Iterable[str]:
        return self._places.keys()

    def of(self, key: str) -> Evidence:
        batch, task = self._places[key]
        return batch.evidence[task]

    def lives_csv(self, key: str, severity: Severity, clock: Clock) -> bytes:
        """One of the task's samples as a life table in UTF-8, with the rows behind each life.

        Neighbouring tasks are written together, so it is fastest in the order of `keys`.
        """
        batch, task = self._places[key]
        sample = severity, clock
        if sample not in batch.evidence[task].samples:
            raise KeyError(sample)
        written = self._written
        if written[0] is not batch:
            written = self._written = batch, self._write(batch)
        return written[1][sample][task]

    def _write(self, batch: _Batch) -> dict[tuple[Severity, Clock], list[bytes]]:
        chains, samples = batch.chains, {name for each in batch.evidence for name in each.samples}
        severities = {severity for severity, _ in samples}
        spans = {each: cut_spans(chains, batch.unwatched, each) for each in severities}
        return {name: self._tables.write(chains, spans[name[0]], *name) for name in samples}

    def timeline(self, key: str, most_aircraft: int) -> Timeline:
        batch, task = self._places[key]
        return trace(batch.chains, batch.gaps, batch.estimated, task, most_aircraft)

    def findings_by_period(self, key: str) -> tuple[Period, ...]:
        batch, task = self._places[key]
        return count_by_period(batch.chains, batch.done, task)

    def gaps(self, key: str, most: int) -> tuple[Gap, ...]:
        """Where accomplishments are missing, the worst first."""
        batch, task = self._places[key]
        return longest_gaps(batch.chains, batch.gaps, task, most)

    def histories(self, key: str, clock: Clock) -> Histories:
        """The major faults as a recurrent process. A `KeyError` where they are unknown."""
        batch, task = self._places[key]
        if (Severity.MAJOR, clock) not in batch.evidence[task].samples:
            raise KeyError((Severity.MAJOR, clock))
        unwatched = batch.unwatched[batch.chains.links_of(task)]
        return major_histories(batch.chains.only(task), unwatched, clock)

    def fingerprint(self, key: str) -> str:
        """A hash of the task's records and its aircraft. Its interval and the rules stay out."""
        batch, task = self._places[key]
        return hash_task(batch.chains, task, batch.evidence[task].quality, self._fleet_hash)


def gather(records: Records, requests: Iterable[ChainRequest], rules: ChainRules) -> FleetEvidence:
    """Follow each requested task on every aircraft."""
    # A batch is measured on every clock that any of its tasks uses.
    wanted = sorted(requests, key=lambda request: sorted(request.clocks))
    if len({request.key for request in wanted}) < len(wanted):
        raise ValueError("a task is requested twice")
    airframes, reading = Airframes(records), ReadingFacts(records)
    severities = (Severity.MINOR,) if records.events is None else tuple(Severity)
    batches = in_threads(
        lambda chains: _work(onto_cards(chains, rules), severities, rules, reading),
        build_chains(records, airframes, wanted),
    )
    return FleetEvidence(records, airframes, batches)


def _work(
    chains: Chains, severities: tuple[Severity, ...], rules: ChainRules, reading: ReadingFacts
) -> _Batch:
    chains, stretches = measure_stretches(chains, rules)
    done, estimated = mark_accomplishments(chains), mark_estimated(chains)
    clocks = [clock for clock in Clock if chains.wanted(clock).any()]
    spans = {severity: cut_spans(chains, stretches.unwatched, severity) for severity in severities}
    samples = {
        (severity, clock): split_samples(chains, own, clock, rules)
        for severity, own in spans.items()
        for clock in clocks
    }
    measured = Exposures(chains, stretches, spans, done, rules)
    exposures = {clock: measured.on(clock) for clock in clocks}
    evidence = [
        Evidence(
            {name: own[task] for name, own in samples.items() if task in own},
            quality,
            {clock: own[task] for clock, own in exposures.items() if task in own},
        )
        for task, quality in enumerate(assess(chains, stretches, done, estimated, rules, reading))
    ]
    gap = np.flatnonzero(stretches.missing)
    gaps = GapLinks(stretches.opening[gap], stretches.closing[gap], stretches.missing[gap])
    return _Batch(chains.to_keep(), stretches.unwatched, done, estimated, gaps, evidence)
