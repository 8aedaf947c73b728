"""The trial that would give a task the evidence that its records can't."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, chain, zip_longest

from mxrules.evidence.watching import Allowed, Candidate, Plan
from mxrules.logic.trace import walk
from mxrules.logic.vocabulary import Facts
from mxrules.model.facts import Action, RestsOn
from mxrules.model.quantities import DAYS_A_YEAR, Clock, Interval, Unit
from mxrules.model.rules import Rules
from mxrules.model.watched import WatchState
from mxrules.reviewing.case import Case, renews
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.in_service import allowed_for
from mxrules.reviewing.limits.formulas import FORMULAS
from mxrules.reviewing.limits.ladder import LadderRow
from mxrules.reviewing.limits.rounding import in_whole_units
from mxrules.reviewing.limits.studies import confidence
from mxrules.stats.monitoring import chance_bound
from mxrules.stats.rates import most_expected

POWER = 0.9
"""The chance with which a trial is said to detect a fault."""
_MOST_FAULTS = 200


def propose_trial(decided: Recommendation, rules: Rules) -> Plan | None:
    """None unless a confirmed trial would let the rules go further than they do today."""
    own = decided.case.in_service
    running = own.trial and not own.trial.watched.until
    if not own.fleet or running or not _wants_trial(decided, rules):
        return None
    hoped: Facts = {
        "watch.trial": WatchState.CONFIRMED,
        "ladder.gain": True,
        "ladder.rests_on": RestsOn.DATA,
        "ladder.obstacles": 0,
    }
    views = decided.case.classification.views({**decided.facts, **hoped})
    if any(walk(rules.logic, "revision", v).field("action") != Action.EXTEND for v in views):
        return None
    interval = _interval(decided, rules)
    plan = plan_trial(decided.case, interval, rules) if interval else None
    return plan if plan and plan.years <= rules.number("trials.most_years") else None


def plan_trial(
    case: Case,
    interval: Interval,
    rules: Rules,
    aircraft: Sequence[Candidate] = (),
    accomplishments: int | None = None,
) -> Plan | None:
    """Chooses what is not given. None where no trial is likely to meet the task's limits."""
    allowed = allowed_for(case.task, case.classification, rules)
    count = accomplishments or (allowed and _accomplishments(case, interval, allowed, rules))
    least, most = fleet_limits(case, rules)
    if not count or least > most:
        return None
    if aircraft:
        years = _years(_runs_a_year(aircraft, interval), count)
    else:
        within = rules.number("trials.years")
        aircraft, years = _chosen(case.in_service.fleet, interval, count, least, most, within)
    seen = count * rules.number("watch.whole_share") * case.logged
    return Plan(
        interval,
        tuple(aircraft),
        count,
        years,
        chance_bound(0, seen, confidence(rules)),
        1 - (1 - POWER) ** (1 / seen),
    )


def fleet_limits(case: Case, rules: Rules) -> tuple[int, int]:
    """The fewest and the most aircraft for a trial. One at least stays out of it."""
    least, fleet = int(rules.number("watch.least_aircraft")), len(case.in_service.fleet)
    share = math.floor(fleet * rules.number("trials.most_fleet_share") + 1e-9)
    return least, min(max(share, least), fleet - 1)


def hard_ceiling(row: LadderRow, rules: Rules) -> float:
    """How far a hard cap lets a trial go."""
    lifted = row.applied.limit.name in rules.words("trials.lifts")
    return row.value.supported * (rules.number("trials.past_the_step") if lifted else 1)


def _wants_trial(decided: Recommendation, rules: Rules) -> bool:
    """An inspection's reach is the age of the fleet, which no trial adds to."""
    ladder, action = decided.ladder, decided.action
    if action not in (Action.KEEP, Action.EXTEND) or not ladder.complete or ladder.exceeded:
        return False
    if decided.task.type in rules.words("types.servicing"):
        return action is Action.KEEP
    in_the_way = ladder.obstacles or tuple(row.applied for row in decided.binding)
    return any(
        each.limit.name in rules.words("trials.lifts")
        and (each.limit.model != "reach" or renews(decided.task, rules))
        for each in in_the_way
    )


def _interval(decided: Recommendation, rules: Rules) -> Interval | None:
    """A step past the recommended one, within what the other limits can be hoped to allow."""
    base, ladder = decided.recommended, decided.ladder
    ceilings: dict[Unit, float] = {}
    for row in ladder.rows:
        limit, ceiling = row.applied.limit, row.value.supported
        if limit.hard:
            ceiling = hard_ceiling(row, rules)
        elif limit.name in rules.words("trials.lifts"):
            continue
        elif renews(decided.task, rules) and FORMULAS[limit.model].grows_with_service:
            ceiling = row.value.estimate or math.inf
        ceilings[row.unit] = min(ceiling, ceilings.get(row.unit, math.inf))
    today = {unit: (base and base.amount_in(unit)) or 0.0 for unit in ladder.current}
    # A task that is done at every check can only go to every second one.
    for factor in (rules.number("trials.proposed_step"), 2):
        longer = {
            unit: ladder.rounding.longer(min(now * factor, ceilings.get(unit, math.inf)), unit, now)
            for unit, now in today.items()
        }
        if longer != today:
            return Interval.of(dict(in_whole_units(*term) for term in longer.items()))
    return None


def _accomplishments(case: Case, interval: Interval, allowed: Allowed, rules: Rules) -> int | None:
    """Enough to meet both limits, with as many faults as today's rates would bring."""
    count, level = int(rules.number("watch.least_accomplishments")), confidence(rules)
    share = rules.number("watch.whole_share") * case.logged
    tallies = [
        (exposure.whole, term.base)
        for term in interval
        if (exposure := case.evidence.exposures.get(term.unit.clock))
    ]
    rates = (
        min((t.majors / t.major_time * run for t, run in tallies if t.major_time), default=0),
        min((t.faults / t.minor_time * run for t, run in tallies if t.minor_time), default=0),
    )
    while max(rates) * count <= _MOST_FAULTS:
        needed = max(
            most_expected(round(rate * count), level) / (-math.log1p(-min(p, 1 - 1e-12)) * share)
            if p
            else math.inf
            for rate, p in zip(rates, allowed, strict=True)
        )
        if needed <= count or math.isinf(needed):
            return count if needed <= count else None
        count = math.ceil(needed)
    return None


@lru_cache(maxsize=1024)
def _chosen(
    fleet: tuple[Candidate, ...],
    interval: Interval,
    count: int,
    least: int,
    most: int,
    years: float,
) -> tuple[tuple[Candidate, ...], float]:
    """The fewest aircraft that fly so many accomplishments in those years, and their time."""
    ranked = _ranked(fleet)[:most]
    size, rates = max(least, len({each.group for each in ranked})), _runs_a_year(ranked, interval)
    runs = list(accumulate(rate * years // 1 for rate in rates))
    while size < most and runs[size - 1] < count:
        size += 1
    return tuple(ranked[:size]), _years(rates[:size], count)


@lru_cache(maxsize=64)
def _ranked(fleet: tuple[Candidate, ...]) -> list[Candidate]:
    """The oldest and the most used, then one of each other group, then the next of each kind."""
    oldest = sorted(fleet, key=lambda each: (each.in_service, -(each.hours or 0)))
    busiest = sorted(fleet, key=lambda each: -(each.hours_a_year or each.cycles_a_year or 0))
    leaders = [oldest[0], max(fleet, key=lambda each: each.hours or 0), busiest[0]]
    led = {each.group for each in leaders}
    others = {each.group: each for each in reversed(oldest) if each.group not in led}
    in_turn = chain.from_iterable(zip_longest(oldest, busiest))
    return list(dict.fromkeys([*leaders, *reversed(others.values()), *in_turn]))


def _runs_a_year(aircraft: Sequence[Candidate], interval: Interval) -> list[float]:
    runs = [0.0] * len(aircraft)
    for term in interval:
        clock, length = term.unit.clock, term.base
        if clock is Clock.HOURS:
            use = [each.hours_a_year for each in aircraft]
        elif clock is Clock.CYCLES:
            use = [each.cycles_a_year for each in aircraft]
        else:
            use = [DAYS_A_YEAR if clock is Clock.DAYS else None] * len(aircraft)
        runs = list(map(max, runs, [(each or 0) / length for each in use]))
    return runs


def _years(runs_a_year: Sequence[float], count: int) -> float:
    total = sum(runs_a_year)
    if not total:
        return math.inf
    # By `count / total` years each aircraft is less than one run short of its share.
    first = [math.floor(rate * count / total) for rate in runs_a_year]
    left = count - sum(first)
    later = [
        (done + more) / rate
        for rate, done in zip(runs_a_year, first, strict=True)
        if rate
        for more in range(1, left + 1)
    ]
    return sorted(later)[left - 1] if later else count / total
