"""Weibull fits and bounds, on the papers' tables and on lives that are hard to fit."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from benchmarks.published import CONFIDENCE, HARD, PAPERS, RANKED, SHAPE_RANGE, Case, RankCase
from mxrules import Bound, Lives, Weibull, analyse_lives, fit_weibull, rank_regression
from mxrules.stats.ranks import quantiles_of_life
from tools.validation.comparison import BLANK, NONE, Figure, Section, Table

_MINOR, _MAJOR, _GEAR, *_FLAPS = PAPERS
_LAI_MINOR, _LAI_MAJOR = Weibull(1.5872, 24_203.6), Weibull(1.1685, 28_625.3)
_LAI_INTERVAL = 16_683
_SHI = Weibull(0.7359, 272.0551)
_FLAPS_PRINTED = (("0.70", "3,178"), ("0.90", "3,088"), ("0.97", "3,974"))


def lai() -> Section:
    tenth = {"estimated age at 10%": f"{_LAI_INTERVAL:,}"}
    rows = [
        *_fit("minor faults", _MINOR, _parameters(_LAI_MINOR)),
        *_fit("major faults", _MAJOR, _parameters(_LAI_MAJOR) | tenth),
    ]
    minor, major = (fit_weibull(case.lives).loglik for case in (_MINOR, _MAJOR))
    return Section(
        "Life data: Lai",
        [
            f"Table 3 of the paper holds {_MINOR.lives.total:g} minor and"
            f" {_MAJOR.lives.total:g} major lives of a 737NG aileron control inspection, in flight"
            " hours. The fits are by maximum likelihood.",
            Table(rows),
            "- **The printed curves are not fits of the printed table.** A maximum-likelihood fit"
            " has the greatest log-likelihood that any curve can have. On table 3, the printed"
            f" minor curve has {log_likelihood(_LAI_MINOR, _MINOR.lives):.1f} against the best"
            f" {minor:.1f}, and the printed major curve"
            f" {log_likelihood(_LAI_MAJOR, _MAJOR.lives):.1f} against {major:.1f}. A gap of 3"
            " would already put a curve outside the 95% confidence region.",
            f"- **{_LAI_INTERVAL:,} FH follows from neither curve.** It is given as the age at"
            " which 10% have had a major fault. At that age the printed major curve stands at"
            f" {float(_LAI_MAJOR.probability(_LAI_INTERVAL)):.0%} and the minor one at"
            f" {float(_LAI_MINOR.probability(_LAI_INTERVAL)):.0%}. The printed major curve reaches"
            f" 10% at {_LAI_MAJOR.life(0.1):,.0f} FH.",
            "- **Table 1 is one history.** Its rows are the state of the two clocks after each"
            " event, so reading them as five lives would count the same hours again. See"
            " [event chains](methods/event-chains.md).",
        ],
    )


def shi() -> Section:
    mean, benard = RANKED
    printed = _parameters(_SHI) | {"r": "0.9849", "age at 80%": "540"}
    fit = rank_regression(mean.lives, mean.positions)
    curve = fit.weibull
    assert curve
    spread = quantiles_of_life(curve, 0.95)
    return Section(
        "Life data: Shi",
        [
            f"Table 2 of the paper holds {_GEAR.lives.total:g} times between failures of a Cessna"
            " 172R's landing gear, in flight hours. Its method is rank regression at the positions"
            " i/(n+1).",
            Table(
                [
                    *_ranked("i/(n+1)", mean, printed),
                    *_ranked("Bénard's positions", benard, {}),
                    *_fit("likelihood", _GEAR, {}),
                ]
            ),
            "- **The printed fit is not that of the stated method.** It lies nearer to the fit at"
            " Bénard's positions. The paper also prints a line of slope 0.7438, which should equal"
            f" its β. Its β and η reach 80% at {_SHI.life(0.8):.0f} FH, not 540.",
            "- **Equation 8 lacks a square.** The least-squares slope has Σz² in its denominator,"
            " where the paper has Σz. Taken as printed, it gives"
            f" β = {_slope_as_printed(mean.lives):.2f}, which no Weibull curve has.",
            "- **Equations 11 to 13 are not confidence limits.** They are quantiles of life: on"
            f" this fit, 95% of lives end between {spread.lower:.1f} and {spread.upper:,.0f} FH."
            " More data would not narrow that range. The engine offers them under that name.",
            "- **Equation 15 is the wrong way round.** It sets the interval at the age by which 90%"
            " (categories 5 and 8), 80% (6) or 70% (7 and 9) have *failed*. So a safety task would"
            f" get {curve.life(0.9):,.0f} FH here and an economic one {curve.life(0.7):,.0f}. Read"
            " as the shares that *survive*, the figures are in the right order, and category 6"
            f" gets the MRB's usual 20% limit, at {curve.life(0.2):.0f} FH.",
            "- **With β under 1, no hard-time task helps.** The failure rate falls with age, so a"
            " restored item is likelier to fail than the one that it replaces.",
        ],
    )


def santos() -> Section:
    rows = (
        row
        for case, (beta, eta) in zip(_FLAPS, _FLAPS_PRINTED, strict=True)
        for row in _fit(f"{case.lives.total:g} lives", case, {"β": beta, "η": eta})
    )
    lead = "Tables 2 to 4 of the paper hold simulated lives of flaps. Its fits stand."
    return Section("Life data: Santos", [lead, Table(list(rows))])


def hard_cases() -> Section:
    lead = (
        "These lives are constructed to trouble a fitting program; `benchmarks/published.py` lists"
        " them. Where the likelihood has no maximum, the right answer is that there is no estimate."
        " A supported age exists all the same."
    )
    rows = [row for case in HARD for row in _fit(case.name, case, {})]
    return Section("Life data: hard cases", [lead, Table(rows)])


def log_likelihood(curve: Weibull, lives: Lives) -> float:
    """Of any curve, straight from the definition, for lives watched from new."""
    total = 0.0
    for lower, upper, count in zip(lives.lower, lives.upper, lives.count, strict=True):
        hazard, later = ((age / curve.eta) ** curve.beta for age in (lower, upper))
        ending = curve.beta * hazard / lower if lower == upper else -math.expm1(hazard - later)
        total += count * (math.log(ending) - hazard)
    return total


def _slope_as_printed(lives: Lives) -> float:
    z = np.log(np.sort(lives.lower.repeat(lives.count.astype(int))))
    n = len(z)
    y = np.log(-np.log1p(-np.arange(1, n + 1) / (n + 1)))
    return float((z @ y - z.sum() * y.sum() / n) / (z.sum() - z.sum() ** 2 / n))


def _parameters(curve: Weibull) -> dict[str, str]:
    return {"β": f"{curve.beta}", "η": f"{curve.eta:,}"}


def _fit(name: str, case: Case, printed: Mapping[str, str]) -> Iterator[Figure]:
    def row(what: str, right: str, ours: float | None) -> Figure:
        return Figure(f"{name}: {what}", right, ours, printed.get(what, BLANK))

    fit = fit_weibull(case.lives)
    beta, eta = (fit.weibull.beta, fit.weibull.eta) if fit.weibull else (None, None)
    if case.beta is None:
        yield row("estimate", NONE, beta)
    else:
        yield row("β", f"{case.beta:.5f}", beta)
        yield row("η", f"{case.eta:,}", eta)
    if case.loglik is not None:
        yield row("log-likelihood", f"{case.loglik}", fit.loglik)
    for p in case.supported:
        matched, plain = (
            analyse_lives([case.lives], [[p]], CONFIDENCE, SHAPE_RANGE, bound)[0].life[p]
            for bound in (Bound.MATCHED, Bound.LIKELIHOOD_RATIO)
        )
        for what, right, ours in (
            ("estimated age", case.estimate, matched.estimate),
            ("supported age", case.supported, matched.lower),
            ("plain likelihood-ratio bound", case.plain, plain.lower),
        ):
            if p in right:
                yield row(f"{what} at {p:.0%}", f"{right[p]:,}", ours)


def _ranked(name: str, case: RankCase, printed: Mapping[str, str]) -> Iterator[Figure]:
    fit = rank_regression(case.lives, case.positions)
    curve = fit.weibull
    assert curve
    for what, right, ours in (
        ("β", f"{case.beta:.5f}", curve.beta),
        ("η", f"{case.eta}", curve.eta),
        ("r", f"{case.r:.5f}", fit.r),
        *((f"age at {p:.0%}", f"{age}", curve.life(p)) for p, age in case.estimate.items()),
    ):
        yield Figure(f"{name}: {what}", right, ours, printed.get(what, BLANK))
