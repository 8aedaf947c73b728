"""Public data with known answers, read from a folder that is no part of the project."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mode
from typing import Any

from benchmarks.fault_trees import TOLERANCE, run_ours
from mxrules import Bound, analyse_lives, fit_power_law
from mxrules.read.files import open_file
from mxrules.read.tables.lives import read_life_table
from mxrules.read.tables.recurrent import read_recurrent_table
from tools.validation.comparison import BLANK, Table

_FIT_TOLERANCE = 1e-6
_CONFIDENCE = 0.95

Blocks = list[str | Table]
Pair = tuple[float | None, float | None]
"""The reference's value and ours; None where there is none."""


@dataclass(frozen=True)
class Solved:
    """One set. Each figure that the reference gives must be matched, within a share of it."""

    name: str
    figures: Sequence[Pair]
    tolerance: float
    counts: Sequence[Pair] = ()
    """These must be the same, where both sides have one."""

    @property
    def differences(self) -> list[float]:
        return [
            abs(ours / right - 1)
            for right, ours in self.figures
            if right is not None and ours is not None
        ]

    @property
    def agrees(self) -> bool:
        return (
            all(right is None or ours is not None for right, ours in self.figures)
            and all(difference <= self.tolerance for difference in self.differences)
            and all(None in pair or pair[0] == pair[1] for pair in self.counts)
        )

    @property
    def cells(self) -> Sequence[str]:
        worst = max(self.differences, default=None)
        # Smaller differences are rounding, which varies between machines.
        gap = BLANK if worst is None else "under 1e-12" if worst < 1e-12 else f"{worst:.0e}"
        figures = (_pair(pair, ".7g", "refused") for pair in self.figures)
        counts = (_pair(pair, ",", "not counted") for pair in self.counts)
        return self.name, *figures, *counts, gap.replace("e-0", "e-")


def life(folder: Path) -> Blocks:
    expected, rows = _expected(folder), []
    for name, right in expected.items():
        lives = read_life_table(open_file(folder / f"{name}.csv"))
        plain, wald = (
            analyse_lives([lives], [[0.1]], _CONFIDENCE, None, bound)[0]
            for bound in (Bound.LIKELIHOOD_RATIO, Bound.WALD)
        )
        curve = plain.fit.weibull
        ours = {
            "beta": curve.beta if curve else None,
            "eta": curve.eta if curve else None,
            "loglik": plain.fit.loglik,
            "b10": plain.life[0.1].estimate,
            "b10_lower95_lr": plain.life[0.1].lower,
            "b10_lower95_wald": wald.life[0.1].lower,
        }
        rows.append(Solved(name, [(right[key], ours[key]) for key in ours], _FIT_TOLERANCE))
    headers = ("β", "η", "log-likelihood", "B10", "likelihood-ratio bound", "Wald bound")
    return [
        "Weibull fits by maximum likelihood, with the age at 10% (B10) and its one-sided 95% lower"
        f" bounds. {_how_to_read(_FIT_TOLERANCE)}",
        Table(rows, ("set", *headers, "difference")),
        *_credits(expected),
    ]


def recurrent(folder: Path) -> Blocks:
    expected, rows = _expected(folder), []
    for name, right in expected.items():
        fit = fit_power_law(read_recurrent_table(open_file(folder / f"{name}.csv")), _CONFIDENCE)
        ours = {"beta": fit.beta, "lambda": fit.lambda_, "loglik": fit.loglik}
        rows.append(Solved(name, [(right[key], ours[key]) for key in ours], _FIT_TOLERANCE))
    return [
        "Power-law processes by maximum likelihood, with no correction for bias."
        f" {_how_to_read(_FIT_TOLERANCE)}",
        Table(rows, ("set", "β", "λ", "log-likelihood", "difference")),
        *_credits(expected),
    ]


def fault_trees(folder: Path) -> Blocks:
    rows = []
    for name, right in _expected(folder).items():
        ours = run_ours(folder / f"{name}.xml", full=True)
        counts = [(right["minimal_cut_sets"], ours.cut_sets)]
        rows.append(Solved(name, [(right["probability"], ours.probability)], TOLERANCE, counts))
    solved = sum(row.figures[0][1] is not None for row in rows)
    return [
        f"The {len(rows)} Aralia industrial fault trees, as converted to Open-PSA by Olzhas"
        " Rakhimov for SCRAM and republished by OpenPRA. The reference probabilities are exact, by"
        " decision diagram, and agree with SCRAM 0.16.2 on the 41 trees that it finished."
        f" The engine solves {solved}. It refuses what is past its [limits](limits.md#sizes),"
        f" and never approximates. {_how_to_read(TOLERANCE)} Counts must be the same.",
        Table(rows, ("tree", "probability", "minimal cut sets", "difference")),
        "With NOT or XOR, the cut sets leave out negated events. Every event in these trees has the"
        " same probability, so they can't show one that is tied to the wrong event. The test suite"
        " checks that by enumerating small random systems.",
    ]


def _expected(folder: Path) -> Mapping[str, Any]:
    expected: dict[str, Any] = json.loads((folder / "expected.json").read_text("utf-8"))
    return expected


def _how_to_read(tolerance: float) -> str:
    return (
        "A cell holds the reference value, with ours under it. The difference is the row's largest,"
        f" as a share of the reference value, and the tolerance is {_number(tolerance, '.0e')}."
    )


def _pair(pair: Pair, spec: str, lacking: str) -> str:
    right, ours = pair
    above = "not known" if right is None else _number(right, spec)
    return f"{above}<br>{lacking if ours is None else _number(ours, spec)}"


def _number(value: float, spec: str) -> str:
    return format(value, spec).replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")


def _credits(expected: Mapping[str, Any]) -> Iterator[str]:
    usual = mode(entry["reference"] for entry in expected.values())
    yield f"The source of the reference values is “{usual}”, unless noted. The data are from:"
    sets: dict[str, list[str]] = {}
    for name, entry in expected.items():
        note = "" if entry["reference"] == usual else f"; reference values: {entry['reference']}"
        sets.setdefault(entry["authors"] + note, []).append(name)
    yield from (f"- {', '.join(names)}: {credit}." for credit, names in sets.items())
