"""Studies a visit: whether each scheme fits the time allotted, and what it finds in that time."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from mxrules.model.sweeps import Parameter, Sweep, parse_sweep
from mxrules.model.visit import VisitFile
from mxrules.model.visit_estimates import Estimate, estimates
from mxrules.problems import NOWHERE, InputError, Problem, suggest
from mxrules.stats.downtime import FIRST_RUNS, Detection, Precision, Sample, TimeNeeded, simulate
from mxrules.stats.downtime_curves import (
    Histogram,
    Lead,
    chance_done,
    histogram,
    leads,
    round_times,
    usual_longest,
)
from mxrules.stats.lives import Floats

_CURVE_STEPS = 150
_QUANTILES = (0.05, 0.5, 0.95)

# Many tasks may take their detection from one scheme.
_simulate = lru_cache(maxsize=8)(simulate)


@dataclass(frozen=True)
class Outcome:
    """What a scheme does in the time allotted."""

    detection: Detection
    done: float
    """The share of the runs that end in time."""
    analytic_done: float
    """The same chance with no simulation."""
    analytic: float | None
    """(1 − measuring error) × `analytic_done`; None if the visit gives no measuring error."""
    mean: float
    flagged: bool
    """The lower end of the detection's interval is under the least acceptable."""


@dataclass(frozen=True, eq=False)
class SchemeStudy:
    name: str
    share: float
    outcome: Outcome
    runs: int
    precise: bool
    """False if the cap on runs was reached before the precision asked for."""
    sd: float
    mean_half_width: float
    quantiles: Mapping[float, float]
    histogram: Histogram
    needed: TimeNeeded
    """For the study's target."""
    curve: tuple[Floats, Floats, Floats]
    """At the study's times: the detection, and the lower and upper end of its interval."""
    analytic_curve: Floats | None
    estimated: bool = False
    """Some of its figures come from timings or counts, and its intervals allow for that."""


@dataclass(frozen=True)
class SweepStudy:
    parameter: Parameter
    values: tuple[float, ...]
    outcomes: Mapping[str, tuple[Outcome, ...]]
    """By scheme, one for each value."""


@dataclass(frozen=True, eq=False)
class VisitStudy:
    visit: VisitFile
    """With the time allotted and the seed that were used."""
    least_detection: float
    target: float
    times: Floats
    schemes: tuple[SchemeStudy, ...]
    leads: tuple[Lead, ...]
    sweeps: tuple[SweepStudy, ...]
    estimates: tuple[Estimate, ...] = ()

    @property
    def best(self) -> SchemeStudy | None:
        """The scheme that finds most in the time allotted, or of equals the quickest."""
        finding = (each for each in self.schemes if each.outcome.detection.estimate)
        return min(
            finding,
            key=lambda each: (-each.outcome.detection.estimate, each.outcome.mean, each.name),
            default=None,
        )

    @property
    def flagged(self) -> tuple[SchemeStudy, ...]:
        return tuple(each for each in self.schemes if each.outcome.flagged)


def study_visit(
    visit: VisitFile,
    least_detection: float,
    allot: float | None = None,
    *,
    target: float | None = None,
    seed: int | None = None,
    sweeps: Sequence[Sweep] | None = None,
) -> VisitStudy:
    """What is given here takes the place of the visit's own setting."""
    given = {"allot": allot, "target": target, "seed": seed}
    visit = visit.model_copy(update={k: value for k, value in given.items() if value is not None})
    if sweeps is None:
        sweeps = [parse_sweep(visit, name, values) for name, values in visit.sweeps.items()]
    samples = {name: _sample(visit, name) for name in visit.schemes}
    longest = max(map(usual_longest, samples.values()))
    # An allotment far past the work would squeeze the curves into a corner.
    times = round_times(max(longest, min(visit.allot * 1.1, longest * 3)), _CURVE_STEPS)
    target = visit.target or least_detection
    return VisitStudy(
        visit=visit,
        least_detection=least_detection,
        target=target,
        times=times,
        schemes=tuple(
            _study_scheme(visit, name, sample, least_detection, target, times)
            for name, sample in samples.items()
        ),
        leads=leads(samples),
        sweeps=tuple(_study_sweep(visit, each, samples, least_detection) for each in sweeps),
        estimates=tuple(estimates(visit)),
    )


def scheme_detection(visit: VisitFile, scheme: str, allot: float | None = None) -> Detection:
    """The same figures as in the visit's study. A task's R_E is the lower end."""
    if scheme not in visit.schemes:
        message = f"the visit `{visit.id}` has no scheme `{scheme}`"
        raise InputError(Problem(NOWHERE, message, suggest(scheme, visit.schemes)))
    return _sample(visit, scheme).detection(visit.allot if allot is None else allot)


def _precision(visit: VisitFile) -> Precision:
    return Precision(visit.precision.mean, visit.precision.detection)


def _sample(visit: VisitFile, name: str, first: int = FIRST_RUNS) -> Sample:
    return _simulate(visit.scheme(name), visit.seed, _precision(visit), first)


def _outcome(visit: VisitFile, sample: Sample, least_detection: float) -> Outcome:
    detection, error = sample.detection(visit.allot), visit.measuring_error
    in_time = float(chance_done(sample.scheme, visit.allot)[-1])
    return Outcome(
        detection=detection,
        done=float(sample.done_within(visit.allot)),
        analytic_done=in_time,
        analytic=None if error is None else (1 - error) * in_time,
        mean=sample.mean,
        flagged=detection.lower < least_detection,
    )


def _study_scheme(
    visit: VisitFile, name: str, sample: Sample, least: float, target: float, times: Floats
) -> SchemeStudy:
    analytic = None
    if visit.measuring_error is not None:
        in_time = chance_done(sample.scheme, float(times[-1]), len(times) - 1)
        analytic = (1 - visit.measuring_error) * in_time
    return SchemeStudy(
        name=name,
        share=sample.scheme.share,
        outcome=_outcome(visit, sample, least),
        runs=sample.runs,
        precise=sample.runs_wanted(_precision(visit)) <= sample.runs,
        sd=sample.sd,
        mean_half_width=sample.mean_half_width,
        quantiles={share: sample.quantile(share) for share in _QUANTILES},
        histogram=histogram(sample),
        needed=sample.time_needed(target),
        curve=sample.curve(times),
        analytic_curve=analytic,
        estimated=sample.scheme.is_estimated,
    )


def _study_sweep(
    visit: VisitFile, sweep: Sweep, samples: Mapping[str, Sample], least: float
) -> SweepStudy:
    def outcome(varied: VisitFile, name: str) -> Outcome:
        sample = samples[name]
        if varied.scheme(name) != sample.scheme:
            # Starting from as many runs gives every value the same random numbers.
            sample = _sample(varied, name, sample.runs)
        return _outcome(varied, sample, least)

    variants = [sweep.parameter.set_in(visit, value) for value in sweep.values]
    outcomes = {name: tuple(outcome(varied, name) for varied in variants) for name in samples}
    return SweepStudy(sweep.parameter, sweep.values, outcomes)
