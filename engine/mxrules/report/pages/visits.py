"""A visit's page, and the same as JSON."""

from collections.abc import Iterable, Iterator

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
from mxrules.report.paths import slug
from mxrules.report.plots.visits import analytic_plot, detection_plot, duration_plot, sweep_plot
from mxrules.reviewing.visits import Outcome, SchemeStudy, SweepStudy, VisitStudy
from mxrules.stats.downtime import CONFIDENCE, FIRST_RUNS, MAX_RUNS
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say

_LEVEL = percent(CONFIDENCE)

METHOD = (
    "A maintenance visit",
    "A scheme is a list of operations, each with a law for its duration and a chance of being"
    " needed. Its detection is the share of faults that it finds when finished, times the chance"
    " that it is done in the time allotted. That chance is simulated from a seed, starting with"
    f" {FIRST_RUNS} runs and adding more until the {_LEVEL} intervals of the mean and of the"
    " detection are as narrow as the visit asks. A scheme is judged, and a task takes its R_E, on"
    " the lower end of the detection's interval (Clopper and Pearson). The analytic estimate is"
    " (1 − relative measuring error) × the chance of being done in time, by convolution.",
)
PUBLICATION = (
    "Gusev E. V. and Rodchenko V. V., “Development of a model for detecting malfunctions during"
    " the maintenance of aircraft units and systems”, Siberian Aerospace Journal 22(4), 2021,"
    " doi:10.31772/2712-8970-2021-22-4-638-648."
)


def visit_path(visit: VisitFile) -> str:
    return f"visits/{slug(visit.id)}"


def visit_page(study: VisitStudy) -> Page:
    visit = study.visit
    blocks = [*_answer(study), *_detection(study), *_durations(study)]
    blocks += [block for sweep in study.sweeps for block in _sweep(study, sweep)]
    blocks += _inputs(visit)
    return Page(visit_path(visit), f"Visit {visit.id}", blocks, visit.title, visit.simulated)


def detection_figure(study: VisitStudy) -> Figure:
    return Figure(detection_plot(study), "Share of faults found, by the time allotted.")


def visit_answer(study: VisitStudy) -> str:
    allot, best = _hours(study.visit.allot), study.best
    if best is None:
        return f"In {allot} no scheme finds anything."
    finds = "finds the most:" if len(study.schemes) > 1 else "finds"
    return (
        f"In {allot} the scheme “{best.name}” {finds}"
        f" {_chance(best.outcome.detection.estimate)} of faults. That is"
        f" {'not shown to meet' if best.outcome.flagged else 'at or above'} the least acceptable"
        f" detection, {percent(study.least_detection)}."
    )


def flag_sentence(study: VisitStudy, scheme: SchemeStudy) -> str:
    least, detection = study.least_detection, scheme.outcome.detection
    misses = "misses" if detection.upper < least else "is within sampling error of"
    hopeless = f" No time is enough, as it finds {percent(scheme.share)} when finished."
    return (
        f"The scheme “{scheme.name}” finds {_chance(detection.estimate)} of faults in"
        f" {_hours(study.visit.allot)}, which {misses} the least acceptable {percent(least)}."
        f"{hopeless if scheme.share < least else ''}"
    )


def _hours(hours: float) -> str:
    return f"{figure(hours)} h"


def _chance(share: float | None) -> str:
    """To a tenth of a point, as the simulation knows no more."""
    return say("common.unknown") if share is None else f"{share:.1%}"


def _with_interval(outcome: Outcome) -> str:
    estimate, lower, upper = map(_chance, outcome.detection)
    return f"{estimate} ({lower} to {upper})"


def _answer(study: VisitStudy) -> Iterator[Block]:
    yield Callout("answer", visit_answer(study))
    yield from (Callout("caution", flag_sentence(study, s), "Flagged") for s in study.flagged)
    for scheme in (each for each in study.schemes if not each.precise):
        stopped = f"The simulation of “{scheme.name}” stopped at its cap of {MAX_RUNS:,} runs"
        yield Callout("caution", f"{stopped}, short of the precision asked for.", "Caution")


def _detection(study: VisitStudy) -> Iterator[Block]:
    yield Heading(f"Detection in {_hours(study.visit.allot)}")
    columns = ["Scheme", "Finds if finished", "Done in time", f"Detection ({_LEVEL} interval)"]
    columns += ["Analytic estimate", f"Time for {percent(study.target)}", "Acceptable"]
    rows: list[list[Text]] = [
        [
            each.name,
            percent(each.share),
            _chance(each.outcome.done),
            _with_interval(each.outcome),
            _chance(each.outcome.analytic),
            _time_needed(each),
            "No" if each.outcome.flagged else "Yes",
        ]
        for each in study.schemes
    ]
    flagged = [at for at, each in enumerate(study.schemes) if each.outcome.flagged]
    yield Table(columns, rows, numeric=range(1, 6), marked=flagged)
    figures = [detection_figure(study)]
    if study.visit.measuring_error is None:
        yield Paragraph("There is no analytic estimate, as the visit gives no measuring error.")
    else:
        yield Paragraph(
            "The analytic estimate allows for the measuring error but not for a scheme's share of"
            " the faults, so it flatters a reduced scheme. It decides nothing."
        )
        figures.append(Figure(analytic_plot(study), "The analytic estimate, by the time allotted."))
    yield Gallery(figures)
    if len(study.schemes) > 1 and study.leads:
        ends = [f"to {_hours(lead.start)}" for lead in study.leads[1:]] + ["h or more"]
        spans = zip(study.leads, ends, strict=True)
        yield Table(
            ["Time allotted", "Best scheme"],
            [[f"{figure(lead.start)} {end}", lead.scheme] for lead, end in spans],
        )


def _time_needed(scheme: SchemeStudy) -> str:
    estimate, assured = scheme.needed
    if estimate is None:
        return "never"
    bound = "no bound" if assured is None else f"at most {figure(assured, 4)} h"
    return f"{figure(estimate, 4)} h ({bound})"


def _durations(study: VisitStudy) -> Iterator[Block]:
    yield Heading("Duration")
    within = [f"{percent(share)} done in" for share in study.schemes[0].quantiles]
    columns = ["Scheme", "Mean", "Standard deviation", *within, "Runs"]
    rows = [
        [
            each.name,
            f"{figure(each.outcome.mean, 4)} ± {figure(each.mean_half_width, 1)} h",
            *map(_hours, (each.sd, *each.quantiles.values())),
            f"{each.runs:,}",
        ]
        for each in study.schemes
    ]
    yield Table(columns, rows, numeric=range(1, len(columns)))
    yield Gallery([Figure(duration_plot(study, each), _caption(each)) for each in study.schemes])


def _caption(scheme: SchemeStudy) -> str:
    edges, _, beyond = scheme.histogram
    tail = f" Another {percent(beyond, 1)} take over {_hours(edges[-1])}." if beyond else ""
    return f"Duration of the scheme “{scheme.name}”.{tail}"


def _sweep(study: VisitStudy, sweep: SweepStudy) -> Iterator[Block]:
    parameter = sweep.parameter
    yield Heading(f"Sweep of {parameter.name}")
    rows = [
        [
            _hours(value) if parameter.in_hours else percent(value),
            name,
            _with_interval(outcome),
            _chance(outcome.analytic),
            _hours(outcome.mean),
            "No" if outcome.flagged else "Yes",
        ]
        for name, outcomes in sweep.outcomes.items()
        for value, outcome in zip(sweep.values, outcomes, strict=True)
    ]
    columns = [parameter.title, "Scheme", f"Detection ({_LEVEL} interval)", "Analytic estimate"]
    yield Table([*columns, "Mean duration", "Acceptable"], rows, numeric=(0, 2, 3, 4))
    caption = f"Detection as {parameter.name} varies, on the same random numbers."
    yield Gallery([Figure(sweep_plot(study, sweep), caption)])


def _inputs(visit: VisitFile) -> Iterator[Block]:
    yield Heading("What the visit is made of")
    rows = [
        [
            name,
            each.title,
            each.law.capitalize(),
            _hours(each.mean),
            _hours(each.sd) if each.sd else "",
            percent(each.chance),
        ]
        for name, each in visit.operations.items()
    ]
    columns = ["Operation", "Title", "Law", "Mean", "Standard deviation", "Needed"]
    yield Table(columns, rows, numeric=(3, 4, 5))
    yield Table(
        ["Scheme", "Title", "Steps, one after another"],
        [[name, s.title, "; ".join(map(_step, s.steps))] for name, s in visit.schemes.items()],
    )
    yield Fields(
        [
            ("Source", visit.source or "not stated"),
            ("Measuring error", percent(visit.measuring_error)),
            ("Seed", str(visit.seed)),
            ("Written in", visit.where().file),
        ]
    )
    yield Paragraph(
        "Durations are taken as independent, and a visit that runs out of time as finding nothing."
        " The intervals cover the simulation's own error, and not any doubt about these figures."
    )


def _step(step: VisitStep) -> str:
    chance = f" with chance {percent(step.chance)}" if step.chance < 1 else ""
    return " and ".join(step.do) + chance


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
        "precise": scheme.precise,
        "histogram": {
            "edges": _numbers(edges),
            "shares": _numbers(shares),
            "beyond": number(beyond),
        },
        "curve": {"hours": _numbers(study.times), **dict(curves), "analytic": analytic},
    }
