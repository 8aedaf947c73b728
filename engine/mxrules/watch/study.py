"""All that the watch finds in a programme. It fits no curve, and changes nothing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from mxrules.evidence.watching import Watch
from mxrules.model.program import Program
from mxrules.model.watched import WatchState
from mxrules.reviewing.classification import classify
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
        own = watch_tasks(program, program.tasks, classify(program)).values()
    running = (each.trial for each in own if each.trial and not each.trial.watched.until)
    extensions, trials = (
        sorted(filter(None, some), key=lambda each: _WORST_FIRST.index(each.state))
        for some in ((each.extension for each in own), running)
    )
    found = FleetWatch(program, extensions, trials)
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
