"""The public Python API. `import mxrules` gives each of these names."""

from collections.abc import Collection, Sequence
from os import PathLike
from pathlib import Path

from mxrules.model.facts import Action
from mxrules.model.program import Program
from mxrules.model.quantities import Interval, Unit
from mxrules.problems import InputError
from mxrules.read.files import open_file
from mxrules.read.systems.graphml import write_graphml
from mxrules.read.systems.graphs import from_networkx, to_networkx
from mxrules.read.systems.load import read_system
from mxrules.read.systems.open_psa_export import write_open_psa
from mxrules.report.dossier import DEFAULT_FORMATS, render_dossier
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.engine import review_program
from mxrules.reviewing.loading import load_program
from mxrules.reviewing.result import Review
from mxrules.stats.bounds import Bound, analyse_lives
from mxrules.stats.histories import Histories
from mxrules.stats.likelihood_fit import fit_weibull, fit_weibulls
from mxrules.stats.lives import Lives
from mxrules.stats.power_law import fit_power_law
from mxrules.stats.ranks import rank_regression
from mxrules.stats.simulated_lives import simulate_lives, study_sample_sizes
from mxrules.stats.turnbull import turnbull
from mxrules.stats.weibull import Weibull
from mxrules.systems.analysis import SystemAnalysis
from mxrules.systems.analysis import analyse as analyse_system
from mxrules.systems.system import System

__all__ = [
    "Action",
    "Bound",
    "Histories",
    "InputError",
    "Interval",
    "Lives",
    "Program",
    "Recommendation",
    "Review",
    "System",
    "SystemAnalysis",
    "Unit",
    "Weibull",
    "analyse_lives",
    "analyse_system",
    "fit_power_law",
    "fit_weibull",
    "fit_weibulls",
    "from_networkx",
    "load",
    "load_system",
    "rank_regression",
    "render",
    "review",
    "simulate_lives",
    "study_sample_sizes",
    "to_networkx",
    "turnbull",
    "write_graphml",
    "write_open_psa",
]


def load(path: str | PathLike[str]) -> Program:
    """Read the programme in a folder. An `InputError` holds every problem found."""
    return load_program(Path(path))


def review(program: Program, *, tasks: Sequence[str] = (), ata: Sequence[str] = ()) -> Review:
    """Recommend what to do with each task, or with only those of the ids and chapters given."""
    return review_program(program, _listed(tasks), _listed(ata))


def render(
    review: Review,
    out: str | PathLike[str],
    formats: Collection[str] = DEFAULT_FORMATS,
    *,
    full_pdf: bool = False,
) -> Path:
    """Write the dossier into a new folder, or over an earlier dossier, and return the folder.

    With `full_pdf`, the PDF has every task's pages and all that the web pages fold away.
    """
    render_dossier(review, Path(out), _listed(formats), full_pdf=full_pdf)
    return Path(out)


def load_system(path: str | PathLike[str], *more: str | PathLike[str]) -> System:
    """Read a system from a YAML or GraphML file, or from the files of an Open-PSA model."""
    return read_system(*(open_file(Path(each)) for each in (path, *more)))


def _listed(names: Collection[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)
