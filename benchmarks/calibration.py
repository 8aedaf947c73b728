"""How often the whole pipeline extends a task past its true safe age, on simulated fleets.

    python -m benchmarks.calibration

Each cell is a programme on disk that is loaded and reviewed. Its tasks are then decided twice
more, on the same lives and by the same rules, with the point estimate and with Wald's bound in
place of the supported age. The exit status is 1 if any cell errs too often to be chance.
"""

import argparse
import math
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from scipy.stats import binom

import mxrules
from benchmarks.calibration_cells import Cell, all_cells, true_safe_age, write_cell
from benchmarks.published import CONFIDENCE
from mxrules.model.facts import Action
from mxrules.model.quantities import Unit
from mxrules.reviewing.decision import Recommendation, decide
from mxrules.reviewing.limits.studies import LifeStudy
from mxrules.stats.bounds import Bound, LifeAnalysis, analyse_lives

ALLOWED = 1 - CONFIDENCE
FALSE_ALARM = 0.05
"""The chance that a run fails though every cell errs at exactly the allowed rate."""

Supported = Callable[[LifeAnalysis, float], float | None]
"""The age that a method supports, for a probability of failure."""


@dataclass(frozen=True)
class Tally:
    """What one method did with a cell's tasks."""

    too_far: int
    """Trials extended past their true safe age."""
    worst: float
    """The longest new interval, as a multiple of the true safe age."""
    extended: int
    sound_extended: int


@dataclass(frozen=True)
class Outcome:
    cell: Cell
    trials: int
    sound: int
    faults: tuple[int, int]
    """The fewest and the most that a trial had on record."""
    overstated: int
    """Trials whose bounds alone passed the true safe age, whether or not a guard stopped them."""
    matched: Tally
    estimate: Tally
    wald: Tally


def most_errors(trials: int, cells: int) -> int:
    """The most that sampling error explains, with the false alarms shared among the cells."""
    return int(binom.isf(FALSE_ALARM / cells, trials, ALLOWED))


def calibrate(cell: Cell, trials: int, sound: int, seed: int) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        fleet = write_cell(cell, trials, sound, seed, Path(folder))
        decided = mxrules.review(mxrules.load(folder)).tasks
    safe = [true_safe_age(fleet, task) for task in fleet.spec.tasks[:trials]]

    def tally(recommendations: Sequence[Recommendation]) -> Tally:
        hours = list(map(_extended_to, recommendations))
        multiples = [new / age for new, age in zip(hours[:trials], safe, strict=True)]
        return Tally(
            too_far=sum(multiple > 1 for multiple in multiples),
            worst=max(multiples),
            extended=sum(map(bool, hours[:trials])),
            sound_extended=sum(map(bool, hours[trials:])),
        )

    qualities = [each.case.evidence.quality for each in decided[:trials]]
    faults = [(q.minor_faults or 0) + (q.major_faults or 0) for q in qualities]
    return Outcome(
        cell,
        trials,
        sound,
        faults=(min(faults), max(faults)),
        overstated=sum(_bound(each) > age for each, age in zip(decided, safe, strict=False)),
        matched=tally(decided),
        estimate=tally(redecided(decided, _point_estimate)),
        wald=tally(redecided(decided, _wald_bound(decided))),
    )


def redecided(decided: Sequence[Recommendation], supported: Supported) -> list[Recommendation]:
    """The same cases through the same rules and guards, with other supported ages."""

    def swap(old: LifeAnalysis) -> LifeAnalysis:
        life = {p: replace(bounds, lower=supported(old, p)) for p, bounds in old.life.items()}
        return replace(old, life=life)

    def swapped(study: LifeStudy) -> LifeStudy:
        from_new = study.from_new and swap(study.from_new)
        return replace(study, analysis=swap(study.analysis), from_new=from_new)

    return [
        decide(
            each.case,
            replace(each.studies, lives={k: swapped(s) for k, s in each.studies.lives.items()}),
            each.ladder.rounding,
        )
        for each in decided
    ]


def _point_estimate(analysis: LifeAnalysis, probability: float) -> float:
    """With no fault on record, the estimated chance of one is 0."""
    if not analysis.fit.failures:
        return math.inf
    return analysis.best.life(probability) if analysis.best else 0.0


def _wald_bound(decided: Sequence[Recommendation]) -> Supported:
    """It exists only where there is an estimate. Elsewhere the matched bound stands in."""
    studies = [study for each in decided for study in each.studies.lives.values()]
    matched = [a for study in studies for a in (study.analysis, study.from_new) if a]
    lives, asked = [a.lives for a in matched], [list(a.life) for a in matched]
    walds = analyse_lives(lives, asked, CONFIDENCE, None, Bound.WALD, lower_only=True)
    used = {old: new if new.fit.weibull else old for old, new in zip(matched, walds, strict=True)}
    return lambda analysis, probability: used[analysis].life[probability].lower


def _extended_to(decided: Recommendation) -> float:
    """In flight hours; 0 if the task isn't extended."""
    if decided.action is not Action.EXTEND or decided.recommended is None:
        return 0.0
    return decided.recommended.amount_in(Unit.FH) or math.inf


def _bound(decided: Recommendation) -> float:
    return min(s.value.supported for s in decided.ladder.rows if s.applied.result.bounded)


HEADER = (
    "| binding | fleet | aircraft | β | faults | **too far** | worst | bound alone | estimate"
    " | Wald | trials extended | sound extended (estimate, Wald) |\n" + "| --- " * 12 + "|"
)


def as_row(outcome: Outcome, failed: bool) -> str:
    ours, others = outcome.matched, (outcome.estimate, outcome.wald)
    errors = (ours.too_far, outcome.overstated, *(other.too_far for other in others))
    too_far, *rest = (f"{count / outcome.trials:.1%}" for count in errors)
    sound, *theirs = (f"{t.sound_extended / outcome.sound:.0%}" for t in (ours, *others))
    cells = (
        str(outcome.cell),
        "{}–{}".format(*outcome.faults),
        f"**{too_far}**{' FAILS' if failed else ''}",
        f"{ours.worst:.2f} ×" if ours.too_far else "",
        *rest,
        f"{ours.extended / outcome.trials:.0%}",
        f"{sound} ({', '.join(theirs)})",
    )
    return f"| {' | '.join(cells)} |"


def run(cells: Sequence[Cell], trials: int, sound: int, seed: int) -> int:
    """Print the table, and give the exit status."""
    most, outcomes = most_errors(trials, len(cells)), []
    print(HEADER)
    for cell in cells:
        outcomes.append(outcome := calibrate(cell, trials, sound, seed))
        print(as_row(outcome, outcome.matched.too_far > most), flush=True)
    print(f"\nOf {trials} trials, sampling error explains up to {most} ({most / trials:.1%}).\n")
    methods = {
        "mxrules": [outcome.matched for outcome in outcomes],
        "point estimate": [outcome.estimate for outcome in outcomes],
        "Wald": [outcome.wald for outcome in outcomes],
    }
    print("| method | cells failed | too far: worst cell | all cells | sound extended |")
    print("| --- " * 5 + "|")
    for name, tallies in methods.items():
        errors = [tally.too_far for tally in tallies]
        print(
            f"| {name} | {sum(count > most for count in errors)} of {len(cells)}"
            f" | {max(errors) / trials:.1%} | {sum(errors) / trials / len(cells):.1%}"
            f" | {sum(tally.sound_extended for tally in tallies) / sound / len(cells):.0%} |"
        )
    return int(any(outcome.matched.too_far > most for outcome in outcomes))


def main() -> int:
    parser = argparse.ArgumentParser(description="Calibrate extensions against a known truth.")
    parser.add_argument("--trials", type=int, default=400, help="tasks at the margin in a cell")
    parser.add_argument("--sound", type=int, default=30, help="sound tasks in a cell")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--only", default="", help="how the cells' rows begin: 'minor | patchy'")
    options = parser.parse_args()
    cells = [cell for cell in all_cells() if f"{cell} ".startswith(options.only)]
    if not cells or min(options.trials, options.sound) < 1:
        parser.error("that leaves no cell, or no tasks")
    return run(cells, options.trials, options.sound, options.seed)


if __name__ == "__main__":
    sys.exit(main())
