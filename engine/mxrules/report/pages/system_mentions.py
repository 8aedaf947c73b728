"""What the systems and the FMEA add to other pages: a task's, the first, and the methods."""

from collections.abc import Iterator, Sequence

from mxrules.model.rules import Rules
from mxrules.model.task import Task
from mxrules.report.document import Block, Bullets, Heading, Link, Span, Table, Text
from mxrules.report.pages.fmea import FMEA_PATH, mode_name, rpn_cell, why_open
from mxrules.report.pages.system_conditions import (
    CONVENTION,
    condition_link,
    conditions_table,
    risk_in_words,
    system_link,
)
from mxrules.report.pages.system_measures import listed
from mxrules.reviewing.systems.fmea import FmeaStudy
from mxrules.reviewing.systems.study import ConditionStudy, SystemStudy
from mxrules.systems.system import System
from mxrules.wording.figures import figure

MOST_OPEN_MODES = 10

SANTOS = (
    "Santos R. K. dos, Mangabeiro J. R. and Grubisic V. V. F., “Modeling and reliability analysis"
    " of aircraft components and systems: a case study”."
)
METHODS: dict[str, tuple[str, str]] = {
    "systems": (
        "Block diagrams and fault trees",
        "Each system is solved exactly, as a binary decision diagram. Components fail"
        " independently, apart from the common causes that are listed, and one that appears twice"
        " counts once. A minimal cut set is a least set of failures that fails the system, and a"
        " minimal tie set is a least set of components that keeps it working. A system that is too"
        " large is said to be so, and is never approximated.",
    ),
    "importance": (
        "Importance",
        "Let Q be the system's probability of failure, Q1 the same with a component failed, and Q0"
        " with it sound. Birnbaum's measure is Q1 − Q0, the improvement potential Q − Q0, and"
        " criticality (Q − Q0)/Q. Risk achievement is Q1/Q and risk reduction Q/Q0, which is"
        " infinite for a component in every cut set. Fussell-Vesely is the probability that some"
        " cut set which holds the component has occurred, given that any has.",
    ),
    "failure_conditions": (
        "Failure conditions and latent failures",
        "A latent failure stays hidden until its task is done; any other is mended before the next"
        f" flight. {CONVENTION} A task's interval may grow only while each condition stays within"
        " the limit for its severity. Tasks that share a condition are judged together, at their"
        " new intervals, by a bound that holds however their checks fall.",
    ),
    "fmea": (
        "Failure modes and effects",
        "Each mode is rated for severity, occurrence and detection, and ranked by their product,"
        " the RPN, and then by severity. Occurrence is read off the rules' scale from the"
        " probability that the mode's component fails, in any way, within its system's mission. The"
        " action thresholds are tried with that rating and with the analysts' own. Ratings are only"
        " an order, so an RPN sets no interval.",
    ),
}


def task_system_blocks(
    task: Task, systems: Sequence[SystemStudy], fmea: FmeaStudy | None
) -> Iterator[Block]:
    roles = [role for study in systems for role in _roles(task, study.system)]
    named = [
        ([condition_link(study.system, each), _simulated(study.system)], each)
        for study in systems
        for each in study.conditions
        if _bears_on(task, each)
    ]
    modes = fmea.by_task.get(task.key, ()) if fmea else ()
    if roles or modes:
        yield Heading("Systems and failure modes")
    if roles:
        yield Bullets(roles)
    if named:
        yield conditions_table(named)
    if modes:
        rows: list[list[Text]] = [
            [
                Link(mode_name(each), FMEA_PATH),
                *(each.mode.entry.cause, str(each.mode.entry.severity), rpn_cell(each)),
            ]
            for each in modes
        ]
        yield Table(["Failure mode", "Cause", "Severity", "RPN"], rows, numeric=[2, 3])


def _simulated(system: System) -> Span:
    return " (simulated)" if system.simulated else ""


def _bears_on(task: Task, study: ConditionStudy) -> bool:
    tasks = (*(each.task for each in study.tasks), *(point.task for point in study.single_points))
    return any(other and other.key == task.key for other in tasks)


def _roles(task: Task, system: System) -> Iterator[Text]:
    components = system.components.items()
    for role, names in (
        ("finds the latent failure of", [n for n, c in components if c.found_by == task.id]),
        ("maintains", [n for n, c in components if c.task == task.id]),
    ):
        if names:
            yield ["In ", system_link(system), _simulated(system), f" it {role} {listed(names)}."]


def system_questions(
    systems: Sequence[SystemStudy], fmea: FmeaStudy | None, rules: Rules
) -> list[Text]:
    """Conditions not shown to be met, grave single points, and modes that nothing covers."""
    questions: list[Text] = [
        [condition_link(study.system, each), _simulated(study.system), f": {doubt}"]
        for study in systems
        for each in study.conditions
        for doubt in _doubts(each, rules)
    ]
    return questions + (list(_open_modes(fmea)) if fmea else [])


def _doubts(study: ConditionStudy, rules: Rules) -> Iterator[str]:
    severity, limit = study.condition.severity, study.limit.value
    if study.asked is None:
        yield f"its probability is not known. {study.missing}"
    elif study.exceeded:
        risk = risk_in_words(study.asked, limit)
        yield f"{risk} for each flight hour, against the {severity} limit of {figure(limit)}."
    if severity in rules.words("failure_conditions.grave"):
        safety = rules.categories("categories.safety")
        points = dict.fromkeys(p.name for p in study.single_points if p.category not in safety)
        if points:
            yield (
                f"this {severity} condition has single points of failure that need a task of"
                f" category {' or '.join(map(str, safety))}, or redundancy: {listed(list(points))}."
            )


def _open_modes(fmea: FmeaStudy) -> Iterator[Text]:
    modes = [each for each in fmea.modes if each.is_open]
    for each in modes[:MOST_OPEN_MODES]:
        cause = f" ({each.mode.entry.cause})" if each.mode.entry.cause else ""
        yield [Link(mode_name(each), FMEA_PATH), f"{cause} {why_open(each, fmea)}"]
    if (more := len(modes) - MOST_OPEN_MODES) > 0:
        yield [Link("The FMEA", FMEA_PATH), f" has {more:,} more that nothing covers."]
