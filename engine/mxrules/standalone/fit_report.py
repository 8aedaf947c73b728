"""One table's fit, for the terminal, as JSON and as a plot."""

from collections.abc import Iterator
from dataclasses import asdict

from mxrules.problems import NOWHERE, InputError, Problem
from mxrules.report.document import Block, Callout, Fields, Figure
from mxrules.report.json_values import Json, number
from mxrules.report.pages.curves import process_blocks
from mxrules.report.plots.lives import (
    Scale,
    Slope,
    probability_curve,
    process_plot,
    slope_plot,
    weibull_plot,
)
from mxrules.standalone.fit import LifeFit, TrendFit
from mxrules.stats.trend_tests import Significance
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say


def _warnings(fitted: LifeFit) -> Iterator[str]:
    if fitted.shape_outside_range and fitted.shapes:
        low, high = map(figure, fitted.shapes)
        yield say("fit.warnings.shape_outside", low=low, high=high)
    if fitted.curve and fitted.curve.beta < 1:
        yield say("fit.warnings.falling_rate")
    if dropped := fitted.analysis.lives.dropped:
        yield say("fit.warnings.dropped", count=dropped)


def fit_blocks(fitted: LifeFit) -> Iterator[Block]:
    analysis, curve, life, spread = fitted.analysis, fitted.curve, fitted.life, fitted.quantiles
    level, lives = percent(fitted.confidence), analysis.lives
    shapes = say(
        "fit.values.shape_bounds",
        lower=figure(analysis.beta_lower or 0),
        upper=figure(analysis.beta_upper or float("inf")),
        confidence=level,
    )
    loglik = None if fitted.ranks else analysis.fit.loglik
    central = spread and say(
        "fit.values.quantiles", share=level, lower=figure(spread.lower), upper=figure(spread.upper)
    )
    yield Fields(
        [
            (
                say("fit.fields.lives"),
                say("fit.values.lives", lives=lives.total, failures=lives.failures),
            ),
            (say("fit.fields.method"), say(f"fit.methods.{fitted.method}")),
            (
                say("fit.fields.shape"),
                figure(curve.beta, 5) if curve else say("fit.values.no_estimate"),
            ),
            (say("fit.fields.shape_bounds"), shapes if analysis.fit.weibull else ""),
            (
                say("fit.fields.scale"),
                figure(curve.eta, 5) if curve else say("fit.values.no_estimate"),
            ),
            (say("fit.fields.loglik"), "" if loglik is None else figure(loglik, 6)),
            (
                say("fit.fields.correlation"),
                figure(fitted.ranks.r, 5) if fitted.ranks and curve else "",
            ),
            (say("fit.fields.gap"), percent(fitted.gap, 2) if curve else ""),
            (
                say("fit.fields.life", share=percent(fitted.probability)),
                figure(life.estimate, 4) if curve else say("fit.values.no_estimate"),
            ),
            (
                say("fit.fields.supported"),
                say(
                    "fit.values.supported",
                    age=figure(life.lower, 4),
                    confidence=level,
                    kind=say(f"fit.bounds.{fitted.bound}"),
                ),
            ),
            (say("fit.fields.quantiles"), central or ""),
        ]
    )
    if fitted.reason:
        yield Callout("note", fitted.reason, say("fit.no_estimate"))
    yield from (Callout("caution", text, say("fit.warnings.label")) for text in _warnings(fitted))


def fit_result(fitted: LifeFit) -> Json:
    analysis, curve, life, spread = fitted.analysis, fitted.curve, fitted.life, fitted.quantiles
    unranked = fitted.ranks is not None and curve is None
    return {
        "method": fitted.method,
        "status": "no-ranks" if unranked else "fitted" if curve else analysis.fit.status,
        "reason": fitted.reason or None,
        "lives": number(analysis.lives.total),
        "failures": number(analysis.lives.failures),
        "dropped": analysis.lives.dropped,
        "beta": number(curve.beta) if curve else None,
        "eta": number(curve.eta) if curve else None,
        "loglik": None if fitted.ranks else number(analysis.fit.loglik),
        "r": number(fitted.ranks.r) if fitted.ranks else None,
        "beta_lower": number(analysis.beta_lower),
        "beta_upper": number(analysis.beta_upper),
        "greatest_gap": number(fitted.gap),
        "life": {
            "probability": fitted.probability,
            "estimate": number(life.estimate),
            "lower": number(life.lower),
            "upper": number(life.upper),
            "bound": fitted.bound,
            "confidence": fitted.confidence,
        },
        "quantiles_of_life": spread and {key: number(age) for key, age in asdict(spread).items()},
        "warnings": list(_warnings(fitted)),
    }


def fit_figure(fitted: LifeFit) -> Figure:
    """A Weibull plot for a rank regression, and the curve with its band otherwise."""
    if fitted.ranks and fitted.curve:
        series = [("ranked", fitted.curve, fitted.ranks.ages, fitted.ranks.probabilities)]
        return Figure(weibull_plot(series, Scale("")), say("fit.captions.weibull"))
    chart = probability_curve(fitted.analysis, fitted.steps, Scale(""), fitted.confidence)
    return Figure(chart, say("fit.captions.chance"))


def slope_figure(fitted: LifeFit, kind: Slope) -> Figure:
    """The failure rate or the density of the method's own curve."""
    if fitted.curve is None:
        message = f"there is no curve whose {kind} could be drawn. {fitted.reason}".rstrip(".")
        raise InputError(Problem(NOWHERE, message, "leave --curve out, to plot the bounds"))
    chart = slope_plot(kind, fitted.curve, fitted.steps.end, Scale(""))
    return Figure(chart, say(f"fit.captions.{kind}"))


def _scale(fitted: TrendFit) -> Scale:
    return Scale(fitted.unit, fitted.unit.size) if fitted.unit else Scale("")


def trend_blocks(fitted: TrendFit) -> Iterator[Block]:
    yield Fields(
        [
            (say("fit.fields.units"), f"{len(fitted.histories.end):,}"),
            (say("fit.fields.ages_in"), fitted.unit or ""),
        ]
    )
    yield from process_blocks(fitted.fit, _scale(fitted))


def trend_result(fitted: TrendFit) -> Json:
    def test(result: Significance | None) -> Json | None:
        return {"statistic": number(result.statistic), "p": number(result.p)} if result else None

    fit = fitted.fit
    return {
        "status": fit.status,
        "reason": fit.reason or None,
        "units": len(fitted.histories.end),
        "failures": fit.failures,
        "clock": fitted.unit.clock if fitted.unit else None,
        "beta": number(fit.beta),
        "lambda": number(fit.lambda_),
        "loglik": number(fit.loglik),
        "confidence": fitted.confidence,
        "beta_lower": number(fit.beta_lower),
        "beta_upper": number(fit.beta_upper),
        "laplace": test(fit.laplace),
        "cramer_von_mises": test(fit.cramer_von_mises),
    }


def trend_figure(fitted: TrendFit) -> Figure:
    oldest = float(fitted.histories.end.max(initial=0))
    chart = process_plot(fitted.fit, oldest, _scale(fitted), fitted.confidence)
    return Figure(chart, say("fit.captions.trend"))
