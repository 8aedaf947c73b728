"""Reviews a programme: one recommendation for each task."""

from collections.abc import Container, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from mxrules.cores import spread_sharing
from mxrules.model.program import Program
from mxrules.model.rules import Rules
from mxrules.model.task import Task, match_key
from mxrules.problems import NOWHERE, InputError, Problem, Problems, suggest
from mxrules.reviewing.case import Case, open_cases
from mxrules.reviewing.categories import conclude
from mxrules.reviewing.checks.packaging import Packaging
from mxrules.reviewing.checks.study import study_checks
from mxrules.reviewing.classification import Analysis, classify
from mxrules.reviewing.coordination import coordinate, rivals
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.effect.fault_chances import risk_in_unit
from mxrules.reviewing.effect.flying import flying_of
from mxrules.reviewing.effect.work import effect_of
from mxrules.reviewing.fingerprint import fingerprint
from mxrules.reviewing.in_service import with_service
from mxrules.reviewing.limits.fitting import study
from mxrules.reviewing.limits.risk import risk_at
from mxrules.reviewing.limits.studies import Studies
from mxrules.reviewing.open_causes import open_causes
from mxrules.reviewing.progress import Progress, quietly
from mxrules.reviewing.result import Review
from mxrules.reviewing.shortfall import shortfalls
from mxrules.reviewing.systems.link import SystemLink
from mxrules.reviewing.systems.lives import tasks_of
from mxrules.reviewing.trials.proposal import propose_trial
from mxrules.reviewing.undecided import weigh_undecided
from mxrules.reviewing.verdicts import with_verdicts
from mxrules.reviewing.visits import study_visit

if TYPE_CHECKING:
    from mxrules.evidence.fleet import FleetEvidence
    from mxrules.evidence.utilisation import FleetSummary

_TASKS_AT_ONCE = 750
"""Enough to spread the cost of each array operation."""


def review_program(
    program: Program,
    tasks: Sequence[str] = (),
    chapters: Sequence[str] = (),
    progress: Progress = quietly,
) -> Review:
    """Review all tasks, or those named and those of the ATA chapters named.

    A task gets the same recommendation in a part as in the whole.
    """
    with program.branding.wording.in_force():
        return _review(program, tasks, chapters, progress)


def _review(
    program: Program, tasks: Sequence[str], chapters: Sequence[str], progress: Progress
) -> Review:
    rules, analysis = program.rules, classify(program)
    asked = _asked_for(program, tasks, chapters)
    fleet = _fleet(program)
    packaging = Packaging(program.file, rules, flying_of(fleet, program.file.utilisation))
    decide_on = partial(_first_decisions, analysis=analysis, packaging=packaging, progress=progress)
    whole = len(asked) == len(program.tasks)
    first, chains, link = decide_on(program, asked, whole=whole, final=_standing_alone(program))
    first |= weigh_undecided(program, first, chains, decide_on)
    final = coordinate(first, rules)
    waiting = [each for each in final.values() if not each.fingerprint]
    finished = spread_sharing(partial(_finished, chains, rules), waiting, _TASKS_AT_ONCE)
    for count, each in enumerate(finished, start=1):
        final[each.task.key] = each
        progress("Sizing the evidence still wanted", count, len(waiting))
    final = with_verdicts(final, program.dispositions, rules)
    recommendations = [final[task.key] for task in asked]
    part = [*(f"task {name}" for name in tasks), *(f"ATA {name}" for name in chapters)]
    shown = {item.id for each in recommendations for item in each.case.classification.items}
    least_detection = rules.number("visits.least_detection")
    return Review(
        program=program,
        tasks=tuple(recommendations),
        part=", ".join(part),
        sheets=tuple(sheet for sheet in analysis.sheets if not part or sheet.item.id in shown),
        open_causes=() if part else tuple(open_causes(analysis, recommendations)),
        systems=link.studies(final),
        visits=tuple(study_visit(visit, least_detection) for visit in program.visits.values()),
        effect=effect_of(
            recommendations, fleet, program.file.utilisation, program.file.checks, rules
        ),
        fleet=fleet,
        chains=chains,
        checks=study_checks(packaging, recommendations),
    )


def _first_decisions(
    program: Program,
    asked: Sequence[Task],
    analysis: Analysis,
    packaging: Packaging,
    progress: Progress,
    *,
    whole: bool = False,
    final: Container[str] = (),
) -> tuple[dict[str, Recommendation], "FleetEvidence | None", SystemLink]:
    """The tasks in `final` are finished at once, so that they pass between the cores only once."""
    rules = program.rules
    progress("Following each task's records", 0, 1)
    cases, chains = open_cases(program, _with_linked(asked, program), analysis)
    cases = with_service(program, cases, analysis)
    progress("Fitting lives", 0, 1)
    in_systems = {key for system in program.systems for key in tasks_of(system)}

    def fit(some: Sequence[Case]) -> list[tuple[Studies, Recommendation | None]]:
        """With the decision of each task that no system and no escalated check ties to others."""
        found = dict(zip(some, study(some, rules), strict=True))
        free = [
            c for c in some if not (c.task.key in in_systems or packaging.escalation_of(c.task))
        ]
        decided = {case: packaging.decide(case, found[case]) for case in free}
        for each in decided.values():
            _work_out_risks(each)
        done = [case for case in free if case.task.key in final]
        decided |= zip(done, _finished(chains, rules, [decided[c] for c in done]), strict=True)
        return [(own, decided.get(case)) for case, own in found.items()]

    studies, untied = dict[str, Studies](), dict[str, Recommendation | None]()
    for case, found in zip(cases, spread_sharing(fit, cases, _TASKS_AT_ONCE), strict=True):
        studies[case.task.key], untied[case.task.key] = found
        progress("Deciding", len(studies), len(cases))
    systems = [s for s in program.systems if whole or not studies.keys().isdisjoint(tasks_of(s))]
    link, first = SystemLink(systems, cases, studies, rules), {}
    for case in cases:
        key = case.task.key
        first[key] = untied[key] or packaging.decide(link.alone(case), studies[key])
    first |= {c.task.key: packaging.decide(c, studies[c.task.key]) for c in link.together(first)}
    return first, chains, link


def _standing_alone(program: Program) -> set[str]:
    """The tasks whose first decision neither a rival nor an undecided defect can change."""
    tied = rivals(program.tasks).keys() | (program.records.undecided if program.records else {})
    return program.task_by_key.keys() - tied


def _work_out_risks(decided: Recommendation) -> None:
    """The ladder keeps them, so they are worked out here, while the cores share the work."""
    for interval in (decided.current, decided.recommended):
        risk_at(interval, decided.present_ladder, decided.case)
        for unit in decided.case.units:
            risk_in_unit(decided, unit, interval)


def _finished(
    chains: "FleetEvidence | None", rules: Rules, decided: Sequence[Recommendation]
) -> list[Recommendation]:
    concluded = [conclude(each, rules) for each in decided]
    wanting = shortfalls(concluded, rules)
    prints = [fingerprint(each, chains, rules) for each in concluded]
    trials = [propose_trial(each, rules) for each in concluded]
    return [
        replace(each, fingerprint=own, shortfall=wanting.get(each.task.key), proposed_trial=trial)
        for each, own, trial in zip(concluded, prints, trials, strict=True)
    ]


def _fleet(program: Program) -> "FleetSummary | None":
    if program.records is None:
        return None
    from mxrules.evidence.utilisation import summarise_fleet

    return summarise_fleet(program.records)


def _asked_for(program: Program, ids: Sequence[str], chapters: Sequence[str]) -> list[Task]:
    problems = Problems()
    for name in ids:
        if match_key(name) not in program.task_by_key:
            hint = suggest(name, (task.id for task in program.tasks))
            problems.add(NOWHERE, f"the programme has no task `{name}`", hint)
    present = sorted({task.chapter for task in program.tasks} - {""})
    for name in (name for name in chapters if name.zfill(2) not in present):
        problems.add(NOWHERE, f"no task is in ATA chapter `{name}`", suggest(name, present))
    problems.raise_if_any()
    if not program.tasks:
        raise InputError(Problem(program.file.where("tasks"), "there are no tasks", "list some"))
    keys, padded = {match_key(name) for name in ids}, {name.zfill(2) for name in chapters}
    everything = not ids and not chapters
    return [t for t in program.tasks if everything or t.key in keys or t.chapter in padded]


def _with_linked(asked: Sequence[Task], program: Program) -> list[Task]:
    """The tasks asked for, and all whose decisions can bear on theirs."""
    linked: dict[str, set[str]] = {}
    groups = [{key, *others} for key, others in rivals(program.tasks).items()]
    for group in (*groups, *map(tasks_of, program.systems)):
        for key in group:
            linked.setdefault(key, set()).update(group)
    queue = [task.key for task in asked]
    needed = set(queue)
    for key in queue:
        fresh = linked.get(key, set()) - needed
        needed |= fresh
        queue.extend(fresh)
    return [task for task in program.tasks if task.key in needed]
