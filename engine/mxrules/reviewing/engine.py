"""Reviews a programme: one recommendation for each task."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from mxrules.model.program import Program
from mxrules.model.task import Task, match_key
from mxrules.problems import NOWHERE, InputError, Problem, Problems, suggest
from mxrules.reviewing.case import open_cases
from mxrules.reviewing.categories import conclude
from mxrules.reviewing.checks.packaging import Packaging
from mxrules.reviewing.checks.study import study_checks
from mxrules.reviewing.classification import Analysis, classify
from mxrules.reviewing.coordination import coordinate, rivals
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.effect.flying import flying_of
from mxrules.reviewing.effect.work import effect_of
from mxrules.reviewing.fingerprint import fingerprint
from mxrules.reviewing.in_service import with_service
from mxrules.reviewing.limits.fitting import study
from mxrules.reviewing.open_causes import open_causes
from mxrules.reviewing.progress import Progress, quietly
from mxrules.reviewing.result import Review
from mxrules.reviewing.shortfall import shortfalls
from mxrules.reviewing.systems.link import SystemLink
from mxrules.reviewing.systems.lives import tasks_of
from mxrules.reviewing.undecided import weigh_undecided
from mxrules.reviewing.verdicts import with_verdicts
from mxrules.reviewing.visits import study_visit

if TYPE_CHECKING:
    from mxrules.evidence.fleet import FleetEvidence
    from mxrules.evidence.utilisation import FleetSummary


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
    first, chains, link = decide_on(program, asked, whole=len(asked) == len(program.tasks))
    first |= weigh_undecided(program, first, chains, decide_on)
    final = {}
    for key, coordinated in coordinate(first, rules).items():
        concluded = conclude(coordinated, rules)
        final[key] = replace(concluded, fingerprint=fingerprint(concluded, chains, rules))
    final = with_verdicts(final, program.dispositions, rules)
    recommendations = [final[task.key] for task in asked]
    progress("Sizing the evidence still wanted", 0, 1)
    wanting = shortfalls(recommendations, rules)
    part = [*(f"task {name}" for name in tasks), *(f"ATA {name}" for name in chapters)]
    shown = {item.id for each in recommendations for item in each.case.classification.items}
    least_detection = rules.number("visits.least_detection")
    recommendations = [replace(r, shortfall=wanting.get(r.task.key)) for r in recommendations]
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
) -> tuple[dict[str, Recommendation], "FleetEvidence | None", SystemLink]:
    rules = program.rules
    progress("Following each task's records", 0, 1)
    cases, chains = open_cases(program, _with_linked(asked, program), analysis)
    cases = with_service(program, cases, analysis)
    progress("Fitting lives", 0, 1)
    studies = dict(zip((case.task.key for case in cases), study(cases, rules), strict=True))
    systems = [s for s in program.systems if whole or not studies.keys().isdisjoint(tasks_of(s))]
    link, first = SystemLink(systems, cases, studies, rules), {}
    for case in cases:
        first[case.task.key] = packaging.decide(link.alone(case), studies[case.task.key])
        progress("Deciding", len(first), len(cases))
    first |= {c.task.key: packaging.decide(c, studies[c.task.key]) for c in link.together(first)}
    return first, chains, link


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
