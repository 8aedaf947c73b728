"""The failure conditions of one system file, alone or within a programme."""

from dataclasses import replace
from pathlib import Path

from mxrules.model.program import Program
from mxrules.model.rules import Rules
from mxrules.model.task import match_key
from mxrules.problems import Problems
from mxrules.read.files import Folder
from mxrules.read.linked_systems import read_systems
from mxrules.reviewing.engine import review_program
from mxrules.reviewing.systems.conditions import LimitedCondition, Schedule
from mxrules.reviewing.systems.lives import Lived, tasks_of
from mxrules.reviewing.systems.study import ConditionStudy, SinglePoint, SystemStudy
from mxrules.systems.latent import ConditionRisk
from mxrules.systems.system import System
from mxrules.wording.phrases import Phrase

Longest = dict[str, tuple[str, float]]
"""For each condition that rests on one task: that task, and its longest interval in FH."""


def study_within(program: Program, *files: Path) -> SystemStudy:
    """The model joins the programme, in place of any system of the same id."""
    problems = Problems()
    listing = program.file.model_copy(update={"systems": (tuple(map(str, files)),)})
    found = read_systems(listing, Folder(Path()), program.task_by_key, problems)
    problems.raise_if_any()
    (system,) = found
    if not (tasks := sorted(tasks_of(system))):
        return study_alone(system, program.rules)[0]
    others = (each for each in program.systems if match_key(each.id) != match_key(system.id))
    review = review_program(replace(program, systems=(*others, system)), tasks)
    return next(study for study in review.systems if study.system.id == system.id)


def study_alone(system: System, rules: Rules) -> tuple[SystemStudy, Longest]:
    """With no programme there are no intervals, so a latent condition has no figure of its own."""
    conditions, longest, unscheduled = [], {}, Schedule()
    for name, written in system.conditions.items():
        limit = rules.values[f"failure_conditions.{written.severity}"]
        if not system.flight:
            why = Phrase("systems.terminal.no_flight")
            conditions.append(ConditionStudy(name, written, limit, (), None, None, why, ()))
            continue
        condition = LimitedCondition(Lived(system, system, system), name, rules)
        risk, found = condition.cautious, condition.risk(unscheduled)
        points = tuple(SinglePoint(point, None, None) for point in risk.compiled.single_points)
        pairs = tuple(condition.pair_studies(unscheduled, unscheduled))
        conditions.append(
            ConditionStudy(name, written, limit, (), found, found, _missing(risk), points, pairs)
        )
        if not risk.lacking and len(risk.tasks) == 1:
            hours = (each.longest(risk.tasks[0], unscheduled) for each in condition.requirements)
            longest[name] = risk.tasks[0], min(hours)
    return SystemStudy(system, tuple(conditions)), longest


def _missing(risk: ConditionRisk) -> Phrase | None:
    if risk.lacking:
        return Phrase("systems.terminal.no_life", names=risk.lacking[:5])
    return Phrase("systems.terminal.no_programme", tasks=risk.tasks) if risk.tasks else None
