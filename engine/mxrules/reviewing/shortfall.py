"""How many more clean accomplishments would let a kept task take its next step.

The evidence is projected forward and put through the same rules again, so the answer holds under
any overlay. The shares of findings and of missing records are not diluted: clean service doesn't
answer those.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from mxrules.evidence.summary import Sample, nth_greatest
from mxrules.logic.trace import walk
from mxrules.model.facts import Action
from mxrules.model.rules import Rules
from mxrules.reviewing.case import Case, Source, chain_rules, renews
from mxrules.reviewing.decision import Recommendation, Shortfall
from mxrules.reviewing.facts import ladder_facts
from mxrules.reviewing.limits.fitting import study
from mxrules.reviewing.limits.formulas import FORMULAS
from mxrules.reviewing.limits.ladder import Ladder, work_out
from mxrules.reviewing.limits.studies import Studies
from mxrules.stats.lives import Floats, Lives

MOST_ACCOMPLISHMENTS = 4096
PRECISION = 1.05
"""The count given is enough, and at most this much more than the least that is."""


@dataclass
class _Search:
    kept: Recommendation
    too_few: int = 0
    enough: Shortfall | None = None
    trial: int | None = MOST_ACCOMPLISHMENTS

    def narrow(self, found: Shortfall | None) -> None:
        assert self.trial is not None
        self.enough = found or self.enough
        self.too_few = self.too_few if found else self.trial
        least, most = self.too_few + 1, self.enough.accomplishments if self.enough else 0
        settled = most <= least * PRECISION
        self.trial = None if settled else min(round(math.sqrt(least * most)), most - 1)


def shortfalls(recommendations: Sequence[Recommendation], rules: Rules) -> dict[str, Shortfall]:
    """By task key, for the tasks that clean service alone could extend."""
    searches = [_Search(each) for each in recommendations if _wants_evidence(each, rules)]
    while running := [(search, search.trial) for search in searches if search.trial]:
        cases = [_projected(search.kept, trial, rules) for search, trial in running]
        for (search, trial), case, studies in zip(
            running, cases, study(cases, rules, bounds_only=True), strict=True
        ):
            search.narrow(
                _outcome(search.kept, trial, _reworked(search.kept, case, studies), rules)
            )
    return {search.kept.task.key: search.enough for search in searches if search.enough}


def _wants_evidence(kept: Recommendation, rules: Rules) -> bool:
    """Whether the best estimates leave room for a step, and only their bounds or counts don't."""
    if kept.action is not Action.KEEP or not kept.case.has_lives or not kept.ladder.complete:
        return False
    if kept.case.stake:  # it waits for its defects to be decided, which no service does
        return False
    hopeful = []
    for applied in kept.ladder.applied:
        if FORMULAS[applied.limit.model].grows_with_service:
            by_unit = {
                unit: replace(value, supported=value.estimate or 1e15)
                for unit, value in applied.result.by_unit.items()
            }
            applied = replace(applied, result=replace(applied.result, by_unit=by_unit))
        hopeful.append(applied)
    ladder = replace(kept.ladder, applied=tuple(hopeful))
    return _outcome(kept, MOST_ACCOMPLISHMENTS, ladder, rules) is not None


def _outcome(kept: Recommendation, more: int, ladder: Ladder, rules: Rules) -> Shortfall | None:
    if ladder.extended is None:
        return None
    facts = {**kept.facts, **ladder_facts(ladder, rules)}
    for name in ("accomplishments", "consecutive", "repeats", "at_interval"):
        if (count := getattr(kept.case.evidence.quality, name)) is not None:
            facts[f"evidence.{name}"] = count + more
    trace = walk(rules.logic, "revision", facts)
    same_limits = trace.graphs_with_limits(rules.logic) == ladder.within
    extends = same_limits and trace.field("action") == Action.EXTEND
    return Shortfall(more, ladder.extended) if extends else None


def _reworked(kept: Recommendation, case: Case, studies: Studies) -> Ladder:
    rules = kept.ladder.rounding.rules
    applied_limits = (
        work_out(applied.limit, case, studies, rules, kept.facts)
        if FORMULAS[applied.limit.model].grows_with_service
        else applied
        for applied in kept.ladder.applied
    )
    return replace(kept.ladder, applied=tuple(applied_limits))


def _projected(kept: Recommendation, more: int, rules: Rules) -> Case:
    case, quality = kept.case, kept.case.evidence.quality
    # Clean service is flown as the task has been: tasks are often done early.
    achieved = min(quality.achieved_ratio or 1.0, 1.0)
    lengths = {term.unit.clock: term.base * achieved for term in case.task.current or ()}
    ages_on = case.source is Source.RECORDS and not renews(case.task, rules)
    samples = {
        name: _after(sample, more, lengths[name[1]], ages_on, rules)
        for name, sample in case.evidence.samples.items()
        if name[1] in lengths
    }
    return replace(case, evidence=replace(case.evidence, samples=samples))


def _after(sample: Sample, more: int, length: float, ages_on: bool, rules: Rules) -> Sample:
    """Shared evenly among the running lives, the youngest first; or else as new lives."""
    old, reach, running, needed = sample.lives, sample.reach, sample.running, chain_rules(rules)
    if ages_on and len(sample.running):
        starts = np.sort(sample.running)
        turns = more // len(starts) + (np.arange(len(starts)) < more % len(starts))
        ends, counts = starts + turns * length, np.ones(len(starts))
        running, watched = ends, _watched(old, starts)
        # Where the records end in a gap, the first look only closes it.
        starts = np.minimum(starts + length * ((watched == 0) & (starts > 0)), ends)
        watched += ends - starts
        all_lives = np.append(watched, (old.lower - old.entry)[np.isfinite(old.upper)])
        by_lives = nth_greatest(all_lives, needed.reach_lives)
        reach = max(reach, min(by_lives, nth_greatest(watched, needed.reach_aircraft)))
    else:
        starts, ends, counts = np.zeros(1), np.full(1, length), np.full(1, float(more))
        reach = max(reach, length) if more >= needed.reach_lives else reach
    # A life that goes on is, to the likelihood, the same as one first watched at that age.
    flown = ends > starts
    added = ends[flown], np.full(np.count_nonzero(flown), np.inf), counts[flown], starts[flown]
    columns = zip((old.lower, old.upper, old.count, old.entry), added, strict=True)
    lower, upper, count, entry = map(np.concatenate, columns)
    lives = Lives(lower, upper, count, entry)
    return Sample(lives, reach, running)


def _watched(lives: Lives, ages: Floats) -> Floats:
    """How much of each running age, in rising order, was watched. The rest is only assumed.

    Each age takes a running row that ends there, the least watched first; with none left, 0.
    """
    running = np.isinf(lives.upper)
    lower, entry = np.append(lives.lower[running], np.inf), np.append(lives.entry[running], 0)
    order = np.lexsort((-entry, lower))
    repeats = np.arange(len(ages)) - ages.searchsorted(ages)
    rows = order.take(lower[order].searchsorted(ages) + repeats, mode="clip")
    return np.where(lower[rows] == ages, ages - entry[rows], 0)
