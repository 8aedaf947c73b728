"""How often the whole pipeline extends a task past its true limit, on simulated fleets.

    python -m benchmarks.calibration [--world delay] [--trials 100]

Each cell is a programme on disk that is loaded and reviewed. Each extension is then held against
the true chance of a fault in the interval that it recommends. The exit status is 1 if any cell errs
too often to be chance, or extends too few of its sound tasks.
"""

import argparse
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from scipy.stats import binom

import mxrules
from benchmarks.calibration_cells import Cell, all_cells, write_cell
from benchmarks.calibration_worlds import CATEGORIES, INTERVAL, PROMISE, WORLDS
from mxrules.model.facts import Action
from mxrules.model.quantities import Unit

if TYPE_CHECKING:  # So that earlier releases can be measured too.
    from mxrules.reviewing.decision import Recommendation

FALSE_ALARM = 0.05
"""The chance that a run finds too many errors though every cell errs at just the allowed rate."""


@dataclass(frozen=True)
class Outcome:
    cell: Cell
    trials: int
    extended: int
    unsafe: int
    """Trials extended past their true limit, or relieved of the task altogether."""
    worst: float
    """The greatest true risk of an extension, as a multiple of the limit."""
    understated: int
    """Extensions whose printed bound is under the truth, or that print none."""
    sound: int
    sound_extended: int
    sound_gain: float
    """The sum, over the sound tasks, of the share that each got of the way to the step cap."""
    sound_alarms: int
    """Sound tasks that were shortened or referred."""

    @property
    def judged(self) -> int:
        """What the errors are a share of."""
        return self.extended if self.cell.world.grid else self.trials

    @property
    def allowed(self) -> float:
        return self.cell.world.allowed.get(self.cell.aircraft, PROMISE)

    def failures(self, cells: int) -> list[str]:
        world, most = self.cell.world, most_errors(self.judged, self.allowed, cells)
        targets = world.targets if self.cell.category.number == 6 else {}
        share, gain = targets.get(self.cell.aircraft, (0, 0))
        failed = {
            "unsafe": self.unsafe > most,
            "bound": bool(world.grid) and self.understated > most,
            "sound": self.sound_extended < share * self.sound,
            "gain": self.sound_gain < gain * self.sound,
        }
        return [name for name in failed if failed[name]]


def most_errors(trials: int, allowed: float, cells: int) -> int:
    """The most that sampling error explains, with the false alarms shared among the cells."""
    return int(binom.isf(FALSE_ALARM / cells, trials, allowed)) if trials else 0


def calibrate(cell: Cell, trials: int, seed: int, declared: bool = True) -> Outcome:
    marginal, others = cell.tasks(trials)
    fleet, risk, cap = cell.fly(marginal + others, seed), cell.world.risk, cell.category.cap
    with tempfile.TemporaryDirectory() as folder:
        write_cell(cell, fleet, Path(folder), declared)
        decided = mxrules.review(mxrules.load(folder)).tasks
    hours, tried = list(map(_extended_to, decided)), range(len(marginal))
    truths = {n: risk(fleet, n, hours[n]) for n in tried if hours[n]}
    dropped = sum(decided[n].action in (Action.CANCEL, Action.CHANGE_TYPE) for n in tried)
    sound = [n for n in range(len(marginal), len(decided)) if risk(fleet, n, cap) <= cell.limit]
    return Outcome(
        cell,
        trials=len(marginal),
        extended=len(truths),
        unsafe=dropped + sum(truth > cell.limit for truth in truths.values()),
        worst=max(truths.values(), default=0) / cell.limit,
        understated=sum(_printed_bound(decided[n]) < truth for n, truth in truths.items()),
        sound=len(sound),
        sound_extended=sum(hours[n] > 0 for n in sound),
        sound_gain=sum(max(hours[n] - INTERVAL, 0) for n in sound) / (cap - INTERVAL),
        sound_alarms=sum(decided[n].action in (Action.SHORTEN, Action.REFER) for n in sound),
    )


def _extended_to(decided: "Recommendation") -> float:
    """In flight hours; 0 if the task isn't extended."""
    if decided.action is not Action.EXTEND or decided.recommended is None:
        return 0.0
    return decided.recommended.amount_in(Unit.FH) or 0.0


def _printed_bound(decided: "Recommendation") -> float:
    risk = getattr(decided, "risk", None)
    return (risk and risk.bound) or 0.0


HEADER = (
    "| world | category | aircraft | extended | **unsafe** | fails above | worst"
    " | bound under truth | sound extended | their gain | sound cut or referred | verdict |"
)


def as_row(outcome: Outcome, cells: int) -> str:
    def share(count: float, of: int, digits: int = 0) -> str:
        return f"{count / of:.{digits}%}" if of else "–"

    failures, judged = outcome.failures(cells), outcome.judged
    passes = "passes" if outcome.allowed < 1 else "no target"
    sound = (outcome.sound_extended, outcome.sound_gain, outcome.sound_alarms)
    row = (
        str(outcome.cell),
        f"{outcome.extended} of {outcome.trials}",
        f"**{share(outcome.unsafe, judged, 1)}**",
        share(most_errors(judged, outcome.allowed, cells), judged, 1),
        f"{outcome.worst:.2f} ×" if outcome.worst > 1 else "",
        "" if outcome.cell.world.minor_binds else share(outcome.understated, outcome.extended, 1),
        *(share(count, outcome.sound) for count in sound),
        f"FAILS: {', '.join(failures)}" if failures else passes,
    )
    return f"| {' | '.join(row)} |"


def run(cells: Sequence[Cell], trials: int, seed: int, declared: bool = True) -> int:
    """Print the table, and give the exit status."""
    print(HEADER, "| --- " * (HEADER.count("|") - 1) + "|", sep="\n")
    failed = 0
    for cell in cells:
        outcome = calibrate(cell, trials, seed, declared)
        failed += bool(outcome.failures(len(cells)))
        print(as_row(outcome, len(cells)), flush=True)
    print(f"\nCells that fail: {failed} of {len(cells)}.")
    return int(failed > 0)


def main() -> int:
    parser = argparse.ArgumentParser(description="Calibrate extensions against a known truth.")
    parser.add_argument("--world", nargs="+", choices=[world.name for world in WORLDS])
    parser.add_argument("--category", nargs="+", type=int, choices=list(CATEGORIES))
    parser.add_argument("--aircraft", nargs="+", type=int)
    parser.add_argument("--trials", type=int, default=360, help="in a cell; doubled for delay time")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--undeclared", action="store_true", help="declare neither groups nor the share logged"
    )
    options = parser.parse_args()
    cells = [
        cell
        for cell in all_cells()
        if cell.world.name in (options.world or [cell.world.name])
        and cell.category.number in (options.category or CATEGORIES)
        and cell.aircraft in (options.aircraft or [cell.aircraft])
    ]
    if not cells or options.trials < 1:
        parser.error("that leaves no cell, or no tasks")
    return run(cells, options.trials, options.seed, not options.undeclared)


if __name__ == "__main__":
    sys.exit(main())
