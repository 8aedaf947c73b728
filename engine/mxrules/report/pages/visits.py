"""A visit's page, and the same as JSON."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from mxrules.model.visit import VisitFile, VisitStep
from mxrules.report.document import (
    Block,
    Callout,
    Fields,
    Figure,
    Gallery,
    Heading,
    Page,
    Paragraph,
    Table,
    Text,
)
from mxrules.report.json_values import Json, number
from mxrules.report.pages.visit_estimates import estimate_blocks, estimate_cautions, estimate_result
from mxrules.report.paths import slug
from mxrules.report.plots.visits import analytic_plot, detection_plot, duration_plot, sweep_plot
from mxrules.reviewing.visits import Outcome, SchemeStudy, SweepStudy, VisitStudy
from mxrules.stats.downtime import CONFIDENCE, MAX_RUNS
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say


def visit_path(visit: VisitFile) -> str:
    return f"visits/{slug(visit.id)}"


def visit_page(study: VisitStudy) -> Page:
    visit = study.visit
    blocks = [*_answer(study), *_detection(study), *_durations(study)]
    blocks += [block for sweep in study.sweeps for block in _sweep(study, sweep)]
    blocks += [*_inputs(study), *estimate_blocks(study.estimates)]
    return Page(
        visit_path(visit), say("visits.title", id=visit.id), blocks, visit.title, visit.simulated
    )


def detection_figure(study: VisitStudy) -> Figure:
    return Figure(detection_plot(study), say("visits.detection.caption"))


def visit_answer(study: VisitStudy) -> str:
    hours, best = figure(study.visit.allot), study.best
    if best is None:
        return say("visits.answer.nothing", hours=hours)
    return say(
        "visits.answer.best",
        hours=hours,
        scheme=best.name,
        schemes=len(study.schemes),
        detection=_chance(best.outcome.detection.estimate),
        flagged=bool(best.outcome.flagged),
        least=percent(study.least_detection),
    )


def flag_sentence(study: VisitStudy, scheme: SchemeStudy) -> str:
    least, detection = study.least_detection, scheme.outcome.detection
    if scheme.estimated and detection.upper >= least:
        return say(
            "visits.flagged.in_doubt",
            scheme=scheme.name,
            detection=_chance(detection.estimate),
            hours=figure(study.visit.allot),
            lower=_chance(detection.lower),
            least=percent(least),
        )
    return say(
        "visits.flagged.text",
        scheme=scheme.name,
        detection=_chance(detection.estimate),
        hours=figure(study.visit.allot),
        misses=bool(detection.upper < least),
        least=percent(least),
        hopeless=scheme.share < least,
        share=percent(scheme.share),
    )


def _columns(*names: str, **fields: str) -> list[str]:
    return [say(f"visits.columns.{name}", **fields) for name in names]


def _acceptable(outcome: Outcome) -> str:
    key = "visits.detection.not_acceptable" if outcome.flagged else "visits.detection.acceptable"
    return say(key)


def _hours(hours: float) -> str:
    return say("visits.hours", hours=figure(hours))


def _chance(share: float | None) -> str:
    """To a tenth of a point, as the simulation knows no more."""
    return say("common.unknown") if share is None else f"{share:.1%}"


def _with_interval(outcome: Outcome) -> str:
    estimate, lower, upper = map(_chance, outcome.detection)
    return say("visits.detection.with_interval", estimate=estimate, lower=lower, upper=upper)


def _answer(study: VisitStudy) -> Iterator[Block]:
    yield Callout("answer", visit_answer(study))
    for scheme in study.flagged:
        yield Callout("caution", flag_sentence(study, scheme), say("visits.flagged.label"))
    for scheme in (each for each in study.schemes if not each.precise):
        text = say("visits.imprecise.text", scheme=scheme.name, runs=MAX_RUNS)
        yield Callout("caution", text, say("visits.imprecise.label"))
    yield from estimate_cautions(study.estimates)


def _detection(study: VisitStudy) -> Iterator[Block]:
    yield Heading(say("visits.detection.heading", hours=figure(study.visit.allot)))
    names = "scheme", "share", "done", "detection", "analytic", "time_needed", "acceptable"
    columns = _columns(*names, level=percent(CONFIDENCE), target=percent(study.target))
    rows: list[list[Text]] = [
        [
            each.name,
            percent(each.share),
            _chance(each.outcome.done),
            _with_interval(each.outcome),
            _chance(each.outcome.analytic),
            _time_needed(each),
            _acceptable(each.outcome),
        ]
        for each in study.schemes
    ]
    flagged = [at for at, each in enumerate(study.schemes) if each.outcome.flagged]
    yield Table(columns, rows, numeric=range(1, 6), marked=flagged)
    figures = [detection_figure(study)]
    if study.visit.measuring_error is None:
        yield Paragraph(say("visits.analytic.none"))
    else:
        yield Paragraph(say("visits.analytic.caveat"))
        figures.append(Figure(analytic_plot(study), say("visits.analytic.caption")))
    yield Gallery(figures)
    if len(study.schemes) > 1 and study.leads:
        starts = [figure(lead.start) for lead in study.leads]
        spans = [say("visits.detection.span", start=a, end=b) for a, b in pairwise(starts)]
        spans.append(say("visits.detection.last_span", start=starts[-1]))
        rows = [[span, lead.scheme] for span, lead in zip(spans, study.leads, strict=True)]
        yield Table(_columns("allotted", "best"), rows)


def _time_needed(scheme: SchemeStudy) -> str:
    estimate, assured = scheme.needed
    if estimate is None:
        return say("visits.detection.never")
    if assured is None:
        return say("visits.detection.time_unbounded", hours=figure(estimate, 4))
    return say("visits.detection.time_needed", hours=figure(estimate, 4), most=figure(assured, 4))


def _durations(study: VisitStudy) -> Iterator[Block]:
    yield Heading(say("visits.duration.heading"))
    within = [say("visits.columns.quantile", share=percent(q)) for q in study.schemes[0].quantiles]
    columns = [*_columns("scheme", "mean", "sd"), *within, *_columns("runs")]
    rows = [
        [
            each.name,
            _mean(each),
            *map(_hours, (each.sd, *each.quantiles.values())),
            f"{each.runs:,}",
        ]
        for each in study.schemes
    ]
    yield Table(columns, rows, numeric=range(1, len(columns)))
    yield Gallery([Figure(duration_plot(study, each), _caption(each)) for each in study.schemes])


def _mean(scheme: SchemeStudy) -> str:
    """Beside an estimate, the simulation's own error would claim too much."""
    if scheme.estimated:
        return _hours(scheme.outcome.mean)
    mean, half_width = figure(scheme.outcome.mean, 4), figure(scheme.mean_half_width, 1)
    return say("visits.duration.mean", mean=mean, half_width=half_width)


def _caption(scheme: SchemeStudy) -> str:
    edges, _, beyond = scheme.histogram
    key = "visits.duration.caption_with_tail" if beyond else "visits.duration.caption"
    return say(key, scheme=scheme.name, share=percent(beyond, 1), hours=figure(edges[-1]))


def _sweep(study: VisitStudy, sweep: SweepStudy) -> Iterator[Block]:
    parameter = sweep.parameter
    yield Heading(say("visits.sweep.heading", parameter=parameter.name))
    rows = [
        [
            _hours(value) if parameter.in_hours else percent(value),
            name,
            _with_interval(outcome),
            _chance(outcome.analytic),
            _hours(outcome.mean),
            _acceptable(outcome),
        ]
        for name, outcomes in sweep.outcomes.items()
        for value, outcome in zip(sweep.values, outcomes, strict=True)
    ]
    names = "scheme", "detection", "analytic", "mean_duration", "acceptable"
    columns = [parameter.title, *_columns(*names, level=percent(CONFIDENCE))]
    yield Table(columns, rows, numeric=(0, 2, 3, 4))
    caption = say("visits.sweep.caption", parameter=parameter.name)
    yield Gallery([Figure(sweep_plot(study, sweep), caption)])


def _inputs(study: VisitStudy) -> Iterator[Block]:
    visit = study.visit
    yield Heading(say("visits.inputs.heading"))
    rows = [
        [
            name,
            each.title,
            say(f"visits.laws.{each.law}"),
            _hours(each.duration.mean),
            _hours(each.duration.sd) if each.law.has_sd else "",
            percent(each.chance),
        ]
        for name, each in visit.operations.items()
    ]
    columns = _columns("operation", "title", "law", "mean", "sd", "needed")
    yield Table(columns, rows, numeric=(3, 4, 5))
    yield Table(
        _columns("scheme", "title", "steps"),
        [[name, s.title, "; ".join(map(_step, s.steps))] for name, s in visit.schemes.items()],
    )
    yield Fields(
        [
            (say("visits.inputs.source"), visit.source or say("visits.inputs.no_source")),
            (say("visits.inputs.measuring_error"), percent(visit.measuring_error)),
            (say("visits.inputs.seed"), str(visit.seed)),
            (say("visits.inputs.file"), visit.where().file),
        ]
    )
    yield Paragraph(
        say("visits.inputs.caveat_estimated" if study.estimates else "visits.inputs.caveat")
    )


def _step(step: VisitStep) -> str:
    chance = percent(step.chance) if step.chance < 1 else ""
    return say("visits.inputs.step", operations=step.do, chance=chance)


def visit_result(study: VisitStudy) -> Json:
    visit, best = study.visit, study.best
    return {
        "id": visit.id,
        "title": visit.title,
        "simulated": visit.simulated,
        "allot": number(visit.allot),
        "seed": visit.seed,
        "confidence": CONFIDENCE,
        "least_detection": study.least_detection,
        "target": study.target,
        "best": best.name if best else None,
        "best_by_time": [{"from": number(at), "scheme": name} for at, name in study.leads],
        "schemes": {each.name: _scheme_result(study, each) for each in study.schemes},
        "estimates": [estimate_result(each) for each in study.estimates],
        "sweeps": [
            {
                "parameter": sweep.parameter.name,
                "values": _numbers(sweep.values),
                "schemes": {n: list(map(_outcome_result, o)) for n, o in sweep.outcomes.items()},
            }
            for sweep in study.sweeps
        ],
    }


def _numbers(values: Iterable[float]) -> list[float | None]:
    return list(map(number, values))


def _outcome_result(outcome: Outcome) -> Json:
    return {
        "detection": number(outcome.detection.estimate),
        "lower": number(outcome.detection.lower),
        "upper": number(outcome.detection.upper),
        "mean": number(outcome.mean),
        "done": number(outcome.done),
        "analytic": number(outcome.analytic),
        "analytic_done": number(outcome.analytic_done),
        "flagged": outcome.flagged,
    }


def _scheme_result(study: VisitStudy, scheme: SchemeStudy) -> Json:
    edges, shares, beyond = scheme.histogram
    curves = zip(("detection", "lower", "upper"), map(_numbers, scheme.curve), strict=True)
    analytic = None if scheme.analytic_curve is None else _numbers(scheme.analytic_curve)
    return _outcome_result(scheme.outcome) | {
        "share": scheme.share,
        "sd": number(scheme.sd),
        "mean_half_width": number(scheme.mean_half_width),
        "quantiles": {f"{share:g}": number(hours) for share, hours in scheme.quantiles.items()},
        "time_needed": {key: number(hours) for key, hours in scheme.needed._asdict().items()},
        "runs": scheme.runs,
        "estimated": scheme.estimated,
        "precise": scheme.precise,
        "histogram": {
            "edges": _numbers(edges),
            "shares": _numbers(shares),
            "beyond": number(beyond),
        },
        "curve": {"hours": _numbers(study.times), **dict(curves), "analytic": analytic},
    }
