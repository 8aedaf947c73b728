"""The maintenance visit of Gusev and Rodchenko."""

from mxrules.read.files import SourceFile
from mxrules.read.visits import read_visit
from mxrules.reviewing.visits import Outcome, study_visit
from mxrules.shipped import shipped
from tools.validation.comparison import Figure, Section, Table

_FILE = shipped("examples") / "launcher-stage/downtime.yaml"
# Four standard errors of the simulation, and the rounding of the right value.
_DETECTION, _MEAN = 0.0045, 0.01
_QUICK_SEARCH = ("exponential, mean: 0.5 h", "exponential, mean: 0.1 h")
_NO_REPAIR = (("chance: 70%", "chance: 0%"), ("chance: 20%", "chance: 0%"))


def gusev() -> Section:
    hour, two, quick = _outcomes(1), _outcomes(2), _outcomes(1, _QUICK_SEARCH)["reduced"]
    bare_hour, bare_two = (_outcomes(allot, *_NO_REPAIR)["full"] for allot in (1, 2))
    gain = quick.detection.estimate / hour["reduced"].detection.estimate
    return Section(
        "A maintenance visit: Gusev",
        [
            "Detection is the chance that a fault is found in the time allotted. The times and"
            " chances are the paper's. Our copy lacks its flow chart, so the steps of the two"
            " schemes in `examples/launcher-stage` are our reading of its text. Ours are simulated"
            " from the example's seed, and the tolerances allow about four standard errors.",
            Table(
                [
                    _detection("reduced: detection in 1 h", "0.304", hour["reduced"], "0.3"),
                    _detection("reduced: detection in 2 h", "0.439", two["reduced"], "under 0.46"),
                    Figure("reduced: mean hours", "0.951", hour["reduced"].mean, tolerance=_MEAN),
                    _detection("with a 0.1 h search: in 1 h", "0.457", quick, "1.5 times as much"),
                    Figure("with a 0.1 h search: mean hours", "0.552", quick.mean, tolerance=_MEAN),
                    _detection("full: detection in 1 h", "0.046", hour["full"], "0.1"),
                    _detection("full: detection in 2 h", "0.707", two["full"], "over 0.98"),
                    Figure("full: mean hours", "1.791", hour["full"].mean, tolerance=_MEAN),
                    _detection("full, no search or repair: 1 h", "0.130", bare_hour, "0.1"),
                    _detection("full, no search or repair: 2 h", "0.981", bare_two, "over 0.98"),
                ]
            ),
            f"The reduced scheme agrees with print, and the quicker search gains {gain:.1f} times."
            " **The printed figures for the full scheme come out only if no search or repair is"
            " ever needed,** though by the paper's own inputs 70% of faults need them. Its"
            " conclusion holds either way: the reduced scheme finds more in one hour, and the full"
            " one in two.",
        ],
    )


def _detection(label: str, right: str, outcome: Outcome, printed: str) -> Figure:
    return Figure(label, right, outcome.detection.estimate, printed, _DETECTION)


def _outcomes(allot: float, *edits: tuple[str, str]) -> dict[str, Outcome]:
    text = _FILE.read_text("utf-8")
    for old, new in edits:
        text = text.replace(old, new)
    visit = read_visit(SourceFile(_FILE.name, text.encode()))
    study = study_visit(visit, least_detection=0.5, allot=allot, sweeps=())
    return {scheme.name: scheme.outcome for scheme in study.schemes}
