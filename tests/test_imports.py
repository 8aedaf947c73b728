"""Every module can be named in full, and what the manual has taught can still be imported."""

import pkgutil
import re
from functools import reduce
from importlib import import_module

import mxrules
from tools.generate import CHECKOUT

RELEASED = """Action Bound Histories InputError Interval Lives Program Recommendation Review System
SystemAnalysis Unit Weibull analyse_lives analyse_system fit_power_law fit_weibull fit_weibulls
from_networkx load load_system rank_regression render review to_networkx turnbull write_graphml
write_open_psa"""
ONCE_TAUGHT = {
    "read.files": "open_file",
    "read.systems.load": "read_system",
    "systems.analysis": "analyse",
    "read.systems.open_psa_export": "write_open_psa",
    "read.systems.graphml": "write_graphml",
    "read.systems.graphs": "from_networkx",
}


def test_no_public_name_hides_a_module():
    names = [found.name for found in pkgutil.walk_packages(mxrules.__path__, "mxrules.")]
    assert len(names) > 200
    for name in (name for name in names if not name.endswith("__main__")):
        module = import_module(name)
        assert reduce(getattr, name.split(".")[1:], mxrules) is module
    for name in mxrules.__all__:
        assert getattr(mxrules, name) is getattr(mxrules.api, name)


def test_released_names_stay():
    assert set(RELEASED.split()) <= set(mxrules.__all__)
    for module, name in ONCE_TAUGHT.items():
        assert callable(getattr(import_module(f"mxrules.{module}"), name))


def test_the_manual_teaches_only_public_names():
    for page in CHECKOUT.glob("docs/**/*.md"):
        assert not re.findall(r"(?:from|import) mxrules\.\w+", page.read_text("utf-8")), page
