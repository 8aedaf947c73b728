"""Simulated lives as a life table, and a study of sample size for the terminal and as JSON."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict

from mxrules.report.document import Block, Heading, Page, Paragraph, Table
from mxrules.report.json_values import Json, number
from mxrules.stats.simulated_lives import SampleSize, Spread
from mxrules.stats.weibull import Weibull
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say

_FIGURES = ("beta", "eta", "life")


def life_table(lives: Iterable[float]) -> str:
    """CSV that `fit` reads, with each row marked as simulated."""
    return "time,source\n" + "".join(f"{life:.10g},simulated\n" for life in lives)


def lives_result(curve: Weibull, seed: int, lives: Iterable[float]) -> Json:
    return _setting(curve, seed) | {"lives": [number(life) for life in lives]}


def study_result(curve: Weibull, seed: int, share: float, sizes: Sequence[SampleSize]) -> Json:
    def spread(of: Spread) -> Json:
        return {name: number(value) for name, value in asdict(of).items()}

    rows = [asdict(each) | {n: spread(getattr(each, n)) for n in _FIGURES} for each in sizes]
    return _setting(curve, seed) | {"probability": share, "sizes": rows}


def _setting(curve: Weibull, seed: int) -> Json:
    return {"simulated": True, "beta": curve.beta, "eta": curve.eta, "seed": seed}


def study_page(seed: int, share: float, sizes: Sequence[SampleSize]) -> Page:
    blocks: list[Block] = [Paragraph(say("simulation.basis", runs=sizes[0].runs, seed=str(seed)))]
    names = "size", "fitted", "low", "median", "high", "error"
    columns = [say(f"simulation.columns.{name}") for name in names]
    for name in _FIGURES:
        spreads: list[Spread] = [getattr(each, name) for each in sizes]
        rows = [
            [
                *(f"{count:,}" for count in (each.size, each.fitted)),
                *map(figure, (spread.low, spread.median, spread.high)),
                percent(spread.error, 2),
            ]
            for each, spread in zip(sizes, spreads, strict=True)
        ]
        truth = figure(spreads[0].true)
        blocks.append(Heading(say(f"simulation.figures.{name}", truth=truth, share=percent(share))))
        blocks.append(Table(columns, rows, numeric=range(len(columns))))
    return Page("", say("simulation.title"), blocks, simulated=True)
