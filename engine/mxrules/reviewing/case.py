"""Everything that is known about a task before any limit is worked out."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from mxrules.evidence.latest import LatestCounts, LatestSlice, count_latest, worst_of_late
from mxrules.evidence.ready import ready_evidence
from mxrules.evidence.request import ChainRequest, ChainRules
from mxrules.evidence.summary import Evidence, Severity
from mxrules.evidence.watching import InService
from mxrules.model.facts import Action
from mxrules.model.in_force import in_force
from mxrules.model.limit_result import LimitResult
from mxrules.model.program import Program, ReadyTables
from mxrules.model.quantities import Clock, Interval, Unit
from mxrules.model.rules import Rules
from mxrules.model.task import Task, TaskType, match_key
from mxrules.problems import Problem
from mxrules.reviewing.classification import Analysis, Classification
from mxrules.reviewing.visits import scheme_detection
from mxrules.stats.histories import Histories
from mxrules.stats.lives import Lives

if TYPE_CHECKING:
    from mxrules.evidence.fleet import FleetEvidence


class Source(StrEnum):
    RECORDS = "records"
    TABLES = "tables"
    NONE = "none"


class Answer(NamedTuple):
    action: Action
    interval: Interval | None
    new_type: TaskType | None


class Stake(NamedTuple):
    """A task's answer if none of its undecided defects is related, and if all are."""

    unrelated: Answer
    related: Answer


@dataclass(frozen=True, eq=False)
class Case:
    task: Task
    classification: Classification
    source: Source
    evidence: Evidence
    has_lives: bool
    """False where the only sample is the first failures of a recurrent table."""
    histories: Mapping[Clock, Histories]
    """Major faults as a recurrent process, in each clock's base unit."""
    system_limit: LimitResult | None = None
    """What the failure conditions allow; None unless a system names the task."""
    scheme_detection: float | None = None
    """The lower end of the detection of the visit's scheme that the task names."""
    single_point: bool = False
    """Its component alone causes a failure condition that no single failure may."""
    finds_grave_failure: bool = False
    """It finds a latent failure of a condition whose severity is a grave one."""
    logged: float = 1.0
    """The share of its faults that are believed to reach its evidence."""
    stake: Stake | None = None
    """None unless the answer turns on undecided defects."""
    in_service: InService = field(default_factory=InService)
    """How its extension, and its trial, have worked out."""
    latest: Mapping[Clock, LatestSlice] = field(default_factory=dict)
    """The worst of the latest months of its records, where it has a recent fault."""

    @property
    def units(self) -> tuple[Unit, ...]:
        """The units that the task is judged in."""
        if self.task.current:
            return self.task.current.units
        return (self.task.evidence.unit,) if self.task.evidence else ()


def chain_rules(rules: Rules) -> ChainRules:
    return ChainRules(
        gap_factor=rules.number("evidence.gap_factor"),
        reach_lives=int(rules.number("reach.lives")),
        reach_aircraft=int(rules.number("reach.aircraft")),
        overdue_grace=rules.number("evidence.overdue_grace"),
        at_interval_share=rules.number("evidence.at_interval_share"),
        recent_days=rules.number("slices.recent_months") * Unit.MO.size,
        visit_days=rules.number("evidence.visit_days"),
    )


def renews(task: Task, rules: Rules) -> bool:
    return task.type in rules.words("types.hard_time")


def open_cases(
    program: Program, tasks: Sequence[Task], analysis: Analysis
) -> tuple[list[Case], "FleetEvidence | None"]:
    """Each task with its evidence: its own tables, else the fleet's records, else none."""
    fleet, recorded, latest = None, {}, {}
    if program.records:
        from mxrules.evidence.fleet import gather

        recorded = {
            task.key: chain_request(task, analysis.tasks[task.key], program)
            for task in tasks
            if task.key not in program.tables and not task.proposed
        }
        following = chain_rules(program.rules)
        fleet = gather(program.records, recorded.values(), following)
        latest = count_latest(program.records, following.recent_days)
    cases = []
    for task in tasks:
        case = Case(task, analysis.tasks[task.key], Source.NONE, Evidence(), False, {})
        if task.key in program.tables:
            case = _from_tables(case, program.tables[task.key], program.rules)
        elif fleet and task.key in recorded:
            case = _from_records(case, fleet, recorded[task.key], latest.get(task.key, ()))
            case = replace(case, logged=program.file.records.logged if program.file.records else 1)
        if held := (*program.held.get(task.key, ()), *_unweighed(task, program)):
            quality = case.evidence.quality
            quality = replace(quality, bad_rows=(*held, *quality.bad_rows))
            case = replace(case, evidence=replace(case.evidence, quality=quality))
        if link := task.model.detection_from:
            found = scheme_detection(program.visits[match_key(link.visit)], link.scheme, link.allot)
            # Cut to the digits that a simulation knows, and that every machine agrees on.
            case = replace(case, scheme_detection=math.floor(found.lower * 1000) / 1000)
        cases.append(case)
    return cases, fleet


def _unweighed(task: Task, program: Program) -> Iterator[Problem]:
    """Ready-made tables stand in for the records, so no defect can be counted among them."""
    if program.records and task.key in program.tables and task.key in program.records.undecided:
        message = "this task has ready-made tables, and undecided defects in the records too"
        yield Problem(task.where("evidence"), message, "decide them with `mxrules link`")


def chain_request(task: Task, classification: Classification, program: Program) -> ChainRequest:
    rules, retyped = program.rules, program.history.changes_of_type.get(task.key, [])
    hard_time, past = rules.words("types.hard_time"), task.past_intervals
    hidden = rules.categories("categories.hidden")
    return ChainRequest(
        key=task.key,
        interval=task.current,
        clocks=tuple(dict.fromkeys(term.unit.clock for term in task.current or ())),
        hidden=any(category in hidden for category in classification.held_to),
        renews=renews(task, rules),
        pass_or_fail=task.type in rules.words("types.pass_or_fail"),
        earlier_types=tuple((day, change.type_before in hard_time) for day, change in retyped),
        since=task.since or (past[-1].until if past else None),
        previous_interval=task.previous_interval or (retyped[0][1].before if retyped else None),
        earlier_intervals=tuple((each.until, each.interval) for each in past),
        trials=in_force(program.history).trials(task.key),
        threshold=task.threshold if isinstance(task.threshold, Interval) else None,
    )


def _from_records(
    case: Case, fleet: "FleetEvidence", request: ChainRequest, counts: Sequence[LatestCounts]
) -> Case:
    evidence = fleet.of(request.key)
    histories = {
        clock: fleet.histories(request.key, clock)
        for severity, clock in evidence.samples
        if request.renews and severity is Severity.MAJOR
    }
    counts = [each.failing_as_major() if request.pass_or_fail else each for each in counts]
    latest = {
        clock: worst
        for clock, exposure in evidence.exposures.items()
        if (worst := worst_of_late(counts, exposure))
    }
    return Case(
        case.task, case.classification, Source.RECORDS, evidence, True, histories, latest=latest
    )


def _from_tables(case: Case, tables: ReadyTables, rules: Rules) -> Case:
    declared, current = case.task.evidence, case.task.current
    assert declared is not None
    given = ((Severity.MINOR, tables.minor), (Severity.MAJOR, tables.major))
    lives = {severity: table for severity, table in given if table is not None}
    has_lives, histories = bool(lives), {}
    if case.task.type in rules.words("types.pass_or_fail") and len(lives) == len(Severity):
        # Every fault ends a minor life, and on such a task every fault is a major one.
        lives[Severity.MAJOR] = max(reversed(lives.values()), key=lambda table: table.failures)
    if tables.recurrent is not None:
        lives.setdefault(Severity.MAJOR, _first_failures(tables.recurrent))
        own, size = tables.recurrent, declared.unit.size
        scaled = Histories(own.start * size, own.end * size, own.times * size, own.units)
        histories[declared.unit.clock] = scaled
    evidence = ready_evidence(declared, lives, chain_rules(rules))
    flown = current and declared.flown_at and not current.exceeds(declared.flown_at)
    quality = replace(evidence.quality, at_interval=declared.flown_times if flown else 0)
    if case.task.threshold and quality.accomplishments is not None and quality.aircraft is not None:
        quality = replace(quality, repeats=max(quality.accomplishments - quality.aircraft, 0))
    if tables.recurrent is not None:
        faults = max(tables.recurrent.failures, quality.major_faults or 0)
        quality = replace(quality, major_faults=faults)
    evidence = replace(evidence, quality=quality)
    return Case(case.task, case.classification, Source.TABLES, evidence, has_lives, histories)


def _first_failures(histories: Histories) -> Lives:
    """How far each unit got before its first failure, which is how far the evidence reaches."""
    first = np.full(len(histories.end), np.inf)
    np.minimum.at(first, histories.units, histories.times)
    return Lives.of(np.minimum(first, histories.end), first, entry=histories.start)
