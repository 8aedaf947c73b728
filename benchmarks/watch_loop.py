"""The closed loop on simulated fleets: extend, fly, watch each month, and take back.

    python -m benchmarks.watch_loop [--tasks 300] [--years 10] [--seed 0]

Forty aircraft fly category 6 inspections at 4,000 FH. A review extends those that it can to
8,000 FH, and the release records their bounds. Then the world changes, or doesn't. Each month the
watch runs on the records so far, and a review decides each task that is in alert. The exit status
is 1 if false alerts pass 5%, if under 90% of the worst are caught in three years, or if an alert
doesn't take its task back.
"""

import argparse
import math
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from enum import StrEnum
from pathlib import Path

import numpy as np
import yaml

import mxrules
from benchmarks.watch_fleet import FlyingFleet
from mxrules.model.facts import Action
from mxrules.model.history import ReleasedChange, ReleasedRevision
from mxrules.model.program import Program
from mxrules.model.quantities import parse_interval
from mxrules.reviewing.engine import review_program
from mxrules.revision.dossier.amendments import amendments
from mxrules.stats.lives import Floats
from mxrules.watch.study import watch_program

AIRCRAFT, BEFORE, AFTER, LIMIT, TIMES = 40, 4000.0, 8000.0, 0.2, 2.5
EXTENDED_ON = date(2024, 12, 31)
TRUE_CHANCES = (0.01, 0.1)
"""Of a major fault within 8,000 FH, before anything changes. The tasks are spread over these."""
MOST_FALSE, LEAST_CAUGHT, WITHIN_MONTHS = 0.05, 0.9, 36


class World(StrEnum):
    UNCHANGED = "nothing changes"
    AT_THE_BOUND = "the true chance is just the bound"
    WORSE = "2.5 times the limit"
    WORSE_NO_BOUND = "the same, with no bound on record"
    WORSE_LATE = "the same, all of it in the added hours"
    WEAR_OUT = "wear-out begins past the observed ages"


SOUND = (World.UNCHANGED, World.AT_THE_BOUND)
TO_CATCH = (World.WORSE, World.WORSE_NO_BOUND, World.WORSE_LATE)


@dataclass(frozen=True)
class Outcome:
    """An entry for each extension."""

    world: World
    months: Floats
    """To the alert; infinite with none."""
    excess: Floats
    """Major faults by then, or by the end, less those that the bound allowed."""
    added: Floats
    """The same, less those that would have come had nothing changed."""
    bounds: Floats
    taken_back: int

    def caught(self, months: float = 1e9) -> float:
        return float(np.mean(self.months <= months))

    @property
    def passes(self) -> bool:
        if self.taken_back < np.isfinite(self.months).sum():
            return False
        if self.world in SOUND:
            return self.caught() <= MOST_FALSE
        return self.world not in TO_CATCH or self.caught(WITHIN_MONTHS) >= LEAST_CAUGHT


def close_loop(world: World, tasks: int, years: int, seed: int) -> Outcome:
    program = _programme(tasks)
    place = {task.key: index for index, task in enumerate(program.tasks)}
    fleet = FlyingFleet(list(place), AIRCRAFT, BEFORE, EXTENDED_ON, seed)
    usual = _rate(np.linspace(*TRUE_CHANCES, tasks))[:, None]
    fleet.fly_to(EXTENDED_ON, lambda: usual, usual)
    program = _with_records(program, fleet)
    changes = [c for c in amendments(review_program(program)).changes if c.action is Action.EXTEND]
    if world is World.WORSE_NO_BOUND:
        changes = [change.model_copy(update={"bound": None}) for change in changes]
    program, extended = _released(program, changes), [place[c.task] for c in changes]
    bounds, oldest = np.full(tasks, LIMIT), float(fleet.hours.max())
    bounds[extended], fleet.interval[extended] = [c.bound or LIMIT for c in changes], AFTER

    def major_rate() -> Floats:
        if world is World.WEAR_OUT:  # A Weibull law of shape 3, with one interval as its scale.
            return np.asarray(usual + 3 * np.maximum(fleet.item_age - oldest, 0) ** 2 / AFTER**3)
        changed = {
            World.UNCHANGED: usual,
            World.AT_THE_BOUND: _rate(bounds)[:, None],
            World.WORSE_LATE: _rate(TIMES * LIMIT) * AFTER / (AFTER - BEFORE),
        }.get(world, _rate(TIMES * LIMIT))
        late = fleet.since_look > BEFORE if world is World.WORSE_LATE else True
        return np.where((fleet.interval[:, None] == AFTER) & late, changed, usual)

    months, (excess, added), taken_back = np.full(tasks, math.inf), np.zeros((2, tasks)), 0
    hours_then = fleet.hours.sum()
    for month in range(1, 12 * years + 1):
        last = date(EXTENDED_ON.year + 1 + month // 12, month % 12 + 1, 1) - timedelta(1)
        fleet.fly_to(last, major_rate, usual)
        program = _with_records(program, fleet)
        found = watch_program(program)
        for watch in found.extensions:
            own = place[watch.task.key]
            excess[own] = watch.faults - (watch.expected or 0)
            added[own] = watch.faults - usual[own, 0] * (fleet.hours.sum() - hours_then)
        if alerts := [watch.task.id for watch in found.alerts]:
            back = amendments(review_program(program, alerts)).changes
            taken_back += sum(change.after == parse_interval(f"{BEFORE} FH") for change in back)
            program, these = _released(program, back), [place[name] for name in alerts]
            months[these], fleet.interval[these] = np.minimum(months[these], month), BEFORE
        if not found.extensions:
            break
    months, excess, added, bounds = np.array([months, excess, added, bounds])[:, extended]
    return Outcome(world, months, excess, added, bounds, taken_back)


def _rate(chance: Floats | float) -> Floats:
    return np.asarray(-np.log1p(-chance) / AFTER)


def _programme(tasks: int) -> Program:
    task = {"type": "GVI", "category": 6, "interval": f"{BEFORE} FH", "source": "MRB"}
    program = {
        "format": 1,
        "name": "Simulated fleet",
        "revision": "1",
        "as_of": EXTENDED_ON,
        "rulesets": ["standard", "rules.yaml"],
        "checks": {"B": f"{BEFORE} FH"},
        "tasks": [{"id": f"T{number}", **task} for number in range(tasks)],
    }
    rules = {"format": 1, "values": {"category_6": {"longest_step": AFTER / BEFORE}}}
    with tempfile.TemporaryDirectory() as folder:
        for name, content in (("program.yaml", program), ("rules.yaml", rules)):
            Path(folder, name).write_text(yaml.safe_dump(content), encoding="utf-8")
        return mxrules.load(folder)


def _with_records(program: Program, fleet: FlyingFleet) -> Program:
    records = fleet.records()
    file = program.file.model_copy(update={"as_of": records.as_of})
    return replace(program, file=file, records=records)


def _released(program: Program, changes: Sequence[ReleasedChange]) -> Program:
    """What `mxrules release` and the next load would make of it, with no files or signatures."""
    day, history, tasks = program.file.as_of, program.history, dict(program.task_by_key)
    listed = dict(history.listed)
    for change in changes:
        listed[change.task] = listed[change.task].model_copy(update={"interval": change.after})
        past = tasks[change.task].past_intervals
        dated = {"since": day, "previous_interval": change.before, "earlier_intervals": past}
        tasks[change.task] = listed[change.task].model_copy(update=dated)
    release = ReleasedRevision(revision=str(day), as_of=day, changes=tuple(changes))
    history = replace(history, revisions=(*history.revisions, release), listed=listed)
    return replace(program, tasks=tuple(tasks.values()), history=history)


def as_row(outcome: Outcome) -> str:
    months, sound = np.quantile(outcome.months, (0.5, 0.9), method="higher"), outcome.world in SOUND
    cells = [
        outcome.world,
        f"{len(outcome.months):,}",
        f"{np.median(outcome.bounds):.0%}",
        f"{outcome.caught(WITHIN_MONTHS):.1%}",
        f"{outcome.caught():.1%}",
        "" if sound else ", ".join(f"{m:.0f}" if m < math.inf else "never" for m in months),
        "" if sound else f"{outcome.excess.mean():.1f}, {outcome.added.mean():.1f}",
        f"{outcome.taken_back} of {np.isfinite(outcome.months).sum()}",
    ]
    return f"| {' | '.join(cells)} |"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, default=300, help="and 3 times that at the bound")
    parser.add_argument("--years", type=int, default=10)
    parser.add_argument("--seed", type=int, default=0)
    given, passed = parser.parse_args(), True
    print(
        "| after the extension | extensions | median bound | alert in 3 years | alert at all"
        " | months: median, 90% | excess faults: over the bound, over before | taken back |"
    )
    print("| --- " + "| --: " * 7 + "|")
    for number, world in enumerate(World):
        tasks = given.tasks * (3 if world is World.AT_THE_BOUND else 1)
        outcome = close_loop(world, tasks, given.years, given.seed * len(World) + number)
        passed &= outcome.passes
        print(as_row(outcome) + ("" if outcome.passes else " FAILS"), flush=True)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
