"""The limits that come from counts of faults against time, with no curve fitted."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from mxrules.evidence.summary import Exposure, Severity, Tally
from mxrules.model.facts import RestsOn
from mxrules.model.limit_result import Chance, LimitResult, LimitValue
from mxrules.model.quantities import Clock, Unit
from mxrules.reviewing.case import Source
from mxrules.reviewing.limits.applied import Inputs
from mxrules.reviewing.limits.studies import confidence, shortening_confidence
from mxrules.stats.lives import Lives
from mxrules.stats.rates import Growth, YoungAges, among_the_oldest, least_expected, most_expected
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import Phrase

_WORST_FIRST = (Severity.MAJOR, Severity.MINOR)


def growth(given: Inputs) -> LimitResult:
    """The interval at which the limit holds even if all that the added time brings fails."""
    return _growth(given, _tallies(given))


def recent_growth(given: Inputs) -> LimitResult:
    return _growth(given, _slices(given, lambda exposure: exposure.recent))


def latest_growth(given: Inputs) -> LimitResult:
    return _of_late(given, partial(_growth, given))


def first_growth(given: Inputs) -> LimitResult:
    return _growth(given, _slices(given, lambda exposure: exposure.first))


def group_growth(given: Inputs) -> LimitResult:
    """That of the group which allows least. The chance is that of the worst group."""
    exposures = given.case.evidence.exposures.values()
    results = {
        name: _growth(given, _slices(given, partial(_of_group, name)), name)
        for name in next((exposure.groups for exposure in exposures), ())
    }
    if not results:
        return LimitResult(RestsOn.DATA, missing=Phrase("limits.missing.groups"))
    current = {term.unit: term.amount for term in given.case.task.current or ()}

    def room(name: str) -> float:
        values = results[name].by_unit.items()
        return min((value.supported / current.get(unit, 1) for unit, value in values), default=0)

    worst = results[min(results, key=room)]
    return LimitResult(
        RestsOn.DATA,
        {
            unit: min((each.by_unit[unit] for each in results.values()), key=lambda v: v.supported)
            for unit in worst.by_unit
        },
        tuple(line for each in results.values() for line in each.workings),
        worst.missing,
        bounded=True,
        chances=tuple(chance for each in results.values() for chance in each.chances),
        group=min(results, key=room),
    )


def major_rate(given: Inputs) -> LimitResult:
    """The interval at which the rate of major faults, on all the records, meets the limit."""
    most = {clock: each.time for clock, each in given.case.evidence.exposures.items()}
    return _rate(given, _tallies(given), most)


def recent_rate(given: Inputs) -> LimitResult:
    most = {clock: each.recent_time for clock, each in given.case.evidence.exposures.items()}
    return _rate(given, _slices(given, lambda exposure: exposure.recent), most)


def latest_rate(given: Inputs) -> LimitResult:
    most = {clock: each.time for clock, each in given.case.latest.items()}
    return _of_late(given, partial(_rate, given, most_time=most))


def old_rate(given: Inputs) -> LimitResult:
    """The same in the oldest items, at whose ages the next interval is mostly flown."""
    tallies, workings = _tallies(given), []
    for unit in (unit for unit, tally in tallies.items() if tally):
        lives = given.case.evidence.samples[Severity.MAJOR, unit.clock].lives
        age, faults, time = among_the_oldest(
            lives, given.number("intervals") * _nominal(given, unit)
        )
        tallies[unit] = Tally(faults, time, faults, time)
        workings.append(Phrase("limits.old_rate", age=figure(age / unit.size), unit=unit))
    most = {unit.clock: tally.major_time for unit, tally in tallies.items() if tally}
    result = _rate(given, tallies, most)
    return replace(result, workings=(*workings, *result.workings))


def young_rate(given: Inputs) -> LimitResult:
    """The interval at which the rate of major faults, at ages under it, meets the limit."""
    case, tallies = given.case, _tallies(given)
    by_unit, workings, chances = {}, [], list[Chance]()
    for term in case.task.current or ():
        if not tallies.get(unit := term.unit):
            continue
        lives = case.evidence.samples[Severity.MAJOR, unit.clock].lives
        young = YoungAges.bounded(lives, term.base, confidence(given.rules), case.logged)
        longest, last = young.longest(given.number("probability"))
        by_unit[unit] = LimitValue(longest / unit.size)
        chances.append(Chance(unit.clock, young.chance))
        workings.append(
            Phrase(
                "limits.young_rate",
                age=figure(young.ages[last] / unit.size),
                faults=figure(young.faults[last]),
                time=figure(young.time[last] / unit.size),
                interval=figure(longest / unit.size),
                unit=unit,
            )
        )
    missing = _missing(tallies)
    return LimitResult(RestsOn.DATA, by_unit, tuple(workings), missing, True, tuple(chances))


def _of_late(
    given: Inputs, formula: Callable[[Mapping[Unit, Tally | None]], LimitResult]
) -> LimitResult:
    """On a clock with no recent fault, the recent records stand for the latest."""
    latest, tallies = given.case.latest, _slices(given, lambda exposure: exposure.recent)
    tallies |= {u: latest[u.clock].tally for u, own in tallies.items() if own and u.clock in latest}
    months = {each.part * given.rules.number("slices.recent_months") for each in latest.values()}
    spans = (Phrase("limits.latest", months=figure(each)) for each in sorted(months))
    result = formula(tallies)
    return replace(result, workings=(*spans, *result.workings))


def _of_group(name: str, exposure: Exposure) -> Tally:
    return exposure.groups[name]


def _tallies(given: Inputs) -> dict[Unit, Tally | None]:
    """From the lives themselves, so that life tables have them too."""
    tallies: dict[Unit, Tally | None] = {}
    for unit in given.case.units:
        major, minor = (given.case.evidence.samples.get((s, unit.clock)) for s in _WORST_FIRST)
        # A task with no table of minor faults is stopped by the limit on those.
        tally = tallies[unit] = _tally(major.lives, (minor or major).lives) if major else None
        # On records every fault ends a minor life. A table of minor faults may hold only those.
        all_major = given.case.task.type in given.rules.words("types.pass_or_fail")
        if tally and minor and given.case.source is Source.TABLES and not all_major:
            tallies[unit] = tally._replace(faults=tally.faults + tally.majors)
    return tallies


def _tally(major: Lives, minor: Lives) -> Tally:
    return Tally(major.failures, major.time_sound, minor.failures, minor.time_sound)


def _slices(given: Inputs, part: Callable[[Exposure], Tally]) -> dict[Unit, Tally | None]:
    evidence = given.case.evidence
    known = evidence.exposures if evidence.quality.majors_known else {}
    return {u: part(known[u.clock]) if u.clock in known else None for u in given.case.units}


def _missing(tallies: Mapping[Unit, Tally | None]) -> Phrase | None:
    absent = [unit for unit, tally in tallies.items() if tally is None]
    major = Phrase("common.severities.major")
    return Phrase("limits.missing.lives", severity=major, units=absent) if absent else None


def _growth(
    given: Inputs, tallies: Mapping[Unit, Tally | None], group: str | None = None
) -> LimitResult:
    p, level, logged = given.number("probability"), confidence(given.rules), given.case.logged
    by_unit, workings, chances = {}, [], list[Chance]()
    for unit, tally in tallies.items():
        if tally is None:
            continue
        achieved = _achieved(given, unit)
        worst = Growth.bounded(tally[0:2], tally[2:4], achieved, level, logged)
        longest = worst.longest(p) / unit.size
        by_unit[unit] = LimitValue(longest, _growth_estimate(tally, achieved, logged, p, unit))
        chances.append(Chance(unit.clock, worst.chance))
        workings.append(
            Phrase(
                "limits.growth" if group is None else "limits.growth_of_group",
                group=group or Phrase("limits.no_group"),
                majors=figure(tally.majors),
                major_time=figure(tally.major_time / unit.size),
                faults=figure(tally.faults),
                minor_time=figure(tally.minor_time / unit.size),
                rho=figure(worst.major_rate * unit.size),
                rate=figure(worst.fault_rate * unit.size),
                achieved=figure(achieved / unit.size),
                interval=figure(longest),
                unit=unit,
            )
        )
    if logged < 1:
        workings.append(Phrase("limits.logged", share=percent(logged)))
    missing = _missing(tallies)
    return LimitResult(RestsOn.DATA, by_unit, tuple(workings), missing, True, tuple(chances))


def _growth_estimate(
    tally: Tally, achieved: float, logged: float, p: float, unit: Unit
) -> float | None:
    """The same worst case at the rates that were seen, with no allowance for chance."""
    if not (tally.faults and tally.major_time and tally.minor_time):
        return None
    majors, faults = tally.majors / tally.major_time, tally.faults / tally.minor_time
    return Growth(majors / logged, max(majors, faults) / logged, achieved).longest(p) / unit.size


def _nominal(given: Inputs, unit: Unit) -> float:
    current = given.case.task.current
    return ((current and current.amount_in(unit)) or 0.0) * unit.size


def _achieved(given: Inputs, unit: Unit) -> float:
    """τ, in the clock's base unit. Running late never counts in a task's favour."""
    nominal, exposure = _nominal(given, unit), given.case.evidence.exposures.get(unit.clock)
    return min(nominal, exposure.achieved or 0.0) if exposure else nominal


def _rate(
    given: Inputs, tallies: Mapping[Unit, Tally | None], most_time: Mapping[Clock, float]
) -> LimitResult:
    allowed = -math.log1p(-given.number("probability")) * given.case.logged
    level, shown = confidence(given.rules), shortening_confidence(given.rules)
    by_unit, workings, chances = {}, [], list[Chance]()
    for unit, tally in tallies.items():
        if tally is None:
            continue
        faults, least = tally.majors, tally.major_time / unit.size
        most = (most_time.get(unit.clock) or _until_found(given, unit)) / unit.size
        by_unit[unit] = value = LimitValue(
            supported=allowed * least / most_expected(faults, level),
            estimate=allowed * (least + most) / 2 / faults if faults else None,
            upper=allowed * most / least_expected(faults, shown) if faults else None,
            faults=round(faults),
        )
        steady = Growth.bounded(tally[0:2], tally[0:2], 0.0, level, given.case.logged)
        chances.append(Chance(unit.clock, steady.chance))
        workings.append(
            Phrase(
                "limits.rate",
                faults=figure(faults),
                time=figure(least),
                interval=figure(value.supported),
                unit=unit,
            )
        )
    return LimitResult(
        RestsOn.DATA,
        by_unit,
        tuple(workings),
        _missing(tallies),
        bounded=True,
        chances=tuple(chances),
        only_restrains=True,
    )


def _until_found(given: Inputs, unit: Unit) -> float:
    return given.case.evidence.samples[Severity.MAJOR, unit.clock].lives.time_until_found
