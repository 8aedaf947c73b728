"""All that the watch finds in a programme. It fits no curve, and changes nothing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from mxrules.evidence.watching import Watch
from mxrules.model.program import Program
from mxrules.model.task import Task
from mxrules.model.watched import WatchState
from mxrules.read.tables.records.candidates import counting_undecided
from mxrules.reviewing.classification import Analysis, classify
from mxrules.reviewing.in_service import watch_tasks
from mxrules.watch.chapters import Chapter, chapters_of, method_of
from mxrules.watch.defects import Defect, Impact, Share, impacts_of, repeats_of, shares_of
from mxrules.watch.faults import all_faults
from mxrules.watch.months import Months, months_of

_WORST_FIRST = (WatchState.ALERT, WatchState.ON_COURSE, WatchState.TOO_EARLY, WatchState.CONFIRMED)


@dataclass(frozen=True, eq=False)
class FleetWatch:
    program: Program
    extensions: Sequence[Watch]
    """Those in alert first."""
    trials: Sequence[Watch]
    """Those that are running."""
    hanging: Sequence[Watch] = ()
    """Those that are not in alert, but would be if their undecided defects were related."""
    undated: Sequence[Task] = ()
    """Extended by their `previous_interval`, but with no `since` to watch them from."""
    months: Months | None = None
    """None unless the programme has a table of events."""
    chapters: Sequence[Chapter] = ()
    shares: Sequence[Share] = ()
    first_fault: date | None = None
    repeats: Sequence[Sequence[Defect]] = ()
    impacts: Sequence[tuple[Impact, Defect]] | None = None

    @property
    def alerts(self) -> list[Watch]:
        return [each for each in (*self.extensions, *self.trials) if each.alert]


def watch_program(program: Program) -> FleetWatch:
    rules, records = program.rules, program.records
    method_of(rules)
    with program.branding.wording.in_force():
        analysis = classify(program)
        watches = _running(program, program.tasks, analysis)
        hanging = _hanging(program, watches, analysis)
    extensions = [each for each in watches if not each.watched.aircraft]
    trials = [each for each in watches if each.watched.aircraft]
    watched = {each.task.key for each in extensions}
    undated = [task for task in program.tasks if task.key not in watched and _is_undated(task)]
    found = FleetWatch(program, extensions, trials, hanging, undated)
    if records is None:
        return found
    faults = all_faults(program, records)
    first = faults["date"][0] if faults.height else None
    found = replace(found, shares=shares_of(faults), first_fault=first)
    if records.events is None:
        return found
    months = months_of(records, rules)
    return replace(
        found,
        months=months,
        chapters=chapters_of(faults, (task.chapter[:2] for task in program.tasks), months, rules),
        repeats=repeats_of(faults, months, rules),
        impacts=impacts_of(faults, months, rules),
    )


def _running(program: Program, tasks: Sequence[Task], analysis: Analysis) -> list[Watch]:
    own = watch_tasks(program, tasks, analysis).values()
    watches = (w for each in own for w in (each.extension, each.trial) if w and not w.watched.until)
    return sorted(watches, key=lambda each: _WORST_FIRST.index(each.state))


def _hanging(program: Program, watches: Sequence[Watch], analysis: Analysis) -> list[Watch]:
    """A log by ATA code raises no alert until it is linked, so say where that would."""
    if program.records is None:
        return []
    quiet = {(each.task.key, each.watched): each for each in watches if not each.alert}
    counted = counting_undecided(program.records, {key for key, _ in quiet})
    tasks = [task for task in program.tasks if task.key in counted.counted]
    worst = _running(replace(program, records=counted), tasks, analysis) if tasks else []
    raised = {(each.task.key, each.watched) for each in worst if each.alert}
    return [each for key, each in quiet.items() if key in raised]


def _is_undated(task: Task) -> bool:
    before = task.previous_interval
    return bool(before and not task.since and task.current and task.current.exceeds(before))
