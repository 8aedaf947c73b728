"""Each size in docs/limits.md is the engine's, and is tried under a cap on memory and time.

The trials, and which of them lower a constant, are in tests/limit_trials.py.
"""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.limit_trials import BOMBS, LIMITS, real_value

CHECKOUT = Path(__file__).parents[1]
NOT_ON_INPUT = {
    "logic.prover:MAX_FLAWS",
    "read.tables.records.candidates:MAX_COUNTED",
    "reviewing.undecided:MAX_TRIED",
    "read.tables.records.blame:MAX_UNLISTED_IDS",
    "read.tables.cells.table:MAX_LISTED",
    "report.plots.dot:MAX_LAYOUT_SECONDS",
    "systems.derived_tree:MAX_MESH_GATES",
    "systems.latent:MAX_STEPS",
    "systems.minimal_sets:MAX_LISTED_NAMES",
}
"""These bound what is listed, drawn or exported, or choose a method, and refuse no input."""


def named(limit):
    return limit.what


@pytest.fixture(scope="module")
def tried():
    if sys.platform != "linux":
        pytest.skip("the cap on memory needs Linux")
    # Each thread reserves memory, so their number must not depend on the machine.
    threads = dict.fromkeys(("POLARS_MAX_THREADS", "OPENBLAS_NUM_THREADS"), "1")
    threads["OXIDD_STACK_SIZE"] = str(16 * 2**20)  # else 1 GiB for each diagram
    command = [sys.executable, "-m", "tests.limit_trials"]
    done = subprocess.run(
        command, cwd=CHECKOUT, env=os.environ | threads, capture_output=True, text=True
    )
    results = dict(map(json.loads, done.stdout.splitlines()))
    assert done.returncode == 0, (f"it ended after {list(results)[-1:]}", done.stderr)
    return results


def assert_ends(result, status, words, starts=None):
    assert (result["status"], result["crash"]) == (status, None), result["output"][:2000]
    assert words in result["output"]
    if status:
        assert result["errors"].startswith(starts or tuple(f"{name}:" for name in result["files"]))


@pytest.mark.parametrize("limit", LIMITS, ids=named)
def test_input_past_a_limit_is_told_so_and_where(tried, limit):
    assert_ends(tried[f"past: {limit.what}"], limit.status, limit.words, limit.starts)


@pytest.mark.parametrize("limit", [each for each in LIMITS if each.sizes(100)[0]], ids=named)
def test_input_just_within_a_limit_works(tried, limit):
    assert_ends(tried[f"within: {limit.what}"], 0, "")


@pytest.mark.parametrize("name", BOMBS)
def test_a_small_file_that_asks_for_endless_work_is_refused_briefly(tried, name):
    assert_ends(tried[name], 2, BOMBS[name][1])
    assert len(tried[name]["output"]) < 100_000


def test_the_page_states_the_engines_figures():
    page = (CHECKOUT / "docs/limits.md").read_text("utf-8")
    sizes = page.partition("\n## Sizes\n")[2].partition("\n## ")[0]
    rows = re.findall(r"^\| (.+?) \| (\d[\d,.e]*)( [MG]iB)? \|", sizes, re.MULTILINE)
    units = {"": 1, " MiB": 2**20, " GiB": 2**30}
    stated = {what: float(figure.replace(",", "")) * units[unit] for what, figure, unit in rows}
    assert stated == {limit.what: real_value(limit.constant) for limit in LIMITS}


def test_no_limit_of_the_engine_is_left_out():
    root = CHECKOUT / "engine/mxrules"
    defined = {
        f"{'.'.join(path.relative_to(root).with_suffix('').parts)}:{name}"
        for path in root.rglob("*.py")
        for name in re.findall(r"^(MAX_\w+) =", path.read_text("utf-8"), re.MULTILINE)
    }
    assert defined - {limit.constant for limit in LIMITS} == NOT_ON_INPUT
