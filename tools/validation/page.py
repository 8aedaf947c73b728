"""Puts the page together, keeping those parts of the old one that aren't computed this time."""

import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from benchmarks.published import CONFIDENCE, SHAPE_RANGE
from tools.validation import formulas, life_data, recommendations, reference_sets, systems, visit
from tools.validation.comparison import Section, markdown

FAULT_TREES = "fault-trees"
REFERENCE_SETS: Mapping[str, tuple[str, Callable[[Path], reference_sets.Blocks]]] = {
    "life": ("Public data: lives", reference_sets.life),
    "recurrent": ("Public data: repairable items", reference_sets.recurrent),
    FAULT_TREES: ("Public data: fault trees", reference_sets.fault_trees),
}
"""A section's title and content, by the name of the folder that holds its data."""

_INTRODUCTION = (
    "This page sets the engine's results beside five papers and beside public data with known"
    " answers. Some of the papers' figures don't follow from their own data, so three things are"
    " kept apart:",
    "- **printed** is what the paper says.",
    "- **right** is the value recomputed from the paper's data, apart from the engine.",
    "- **ours** is what the engine gives. The **difference** is ours less"
    " the right value. Unless a section says otherwise, the **tolerance** is half a unit in the"
    " right value's last digit.",
    "A *supported age* is the [bound that decides](methods/life-data.md): one-sided at"
    f" {CONFIDENCE:.0%}, with β between {SHAPE_RANGE[0]:g} and {SHAPE_RANGE[1]:g}. Agreement here"
    " shows that the calculations are right. It doesn't show that a model suits a given fleet, or"
    " that a `policy` value is acceptable.",
    "`python -m tools.validation`, in a checkout, computes everything again and writes this page."
    " It marks any value outside its tolerance, and then exits with status 1. The public data has"
    " its own licences and is not in the repository: `--reference FOLDER` names it, and without it"
    " those sections stay as they are. `--skip-fault-trees` leaves out the one slow section.",
)
_PAPERS = (
    "- Cui Y., Ding L. and Zhu K., “Analysis of preventive maintenance program improvement for"
    " in-service aircraft”, Beijing Aeronautical Technology Research Center.",
    "- Gusev E. V. and Rodchenko V. V., “Development of a model for detecting malfunctions during"
    " the maintenance of aircraft units and systems”, *Siberian Aerospace Journal* 22(4), 2021,"
    " doi:10.31772/2712-8970-2021-22-4-638-648.",
    "- Lai T., Cai J. and Assila A., “Optimization method for civil aircraft maintenance tasks with"
    " obvious operational effects of faults”, *Advances in Aeronautical Science and Engineering*,"
    " in Chinese. We used the advance copy, which has no volume or date.",
    "- Santos R. K. dos, Mangabeiro J. R. and Grubisic V. V. F., “Modeling and reliability analysis"
    " of aircraft components and systems: a case study”, Universidade de Brasília.",
    "- Shi X., “A study on determining the maintenance task interval of the flight trainer aircraft"
    " system”, 2019, doi:10.21595/mme.2019.20517.",
)


def own_sections() -> list[Section]:
    """Those that need nothing from outside the repository."""
    return [
        recommendations.end_to_end(),
        life_data.lai(),
        life_data.shi(),
        life_data.santos(),
        life_data.hard_cases(),
        formulas.cui(),
        systems.four_engines(),
        systems.known_answers(),
        visit.gusev(),
    ]


def page(computed: Sequence[Section], old: str) -> str:
    texts = {section.title: str(section) for section in computed}
    kept = {part[3:].partition("\n")[0]: part for part in re.split(r"(?m)^(?=## )", old)}
    public = [texts.pop(title, kept.get(title, "")) for title, _ in REFERENCE_SETS.values()]
    parts = [markdown(("# Validation", *_INTRODUCTION)), *texts.values(), *public]
    return "".join([*parts, str(Section("The papers", _PAPERS))]).rstrip() + "\n"
