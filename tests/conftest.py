import gc
import os
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from mxrules.cli.main import main

CHECKOUT = Path(__file__).parents[1]
if "PYTEST_XDIST_WORKER" in os.environ:  # the workers already fill the cores
    os.environ.update(OPENBLAS_NUM_THREADS="1", POLARS_MAX_THREADS="1")


def pytest_collection_modifyitems(items):
    """Left to the end, the longest test would keep all cores but one idle."""
    items.sort(key=lambda item: item.path.name != "test_whole_cycle.py")


def pytest_collection_finish():
    """As the command does, spend little time in looking for garbage."""
    gc.set_threshold(100_000, 50, 100)


@pytest.fixture(scope="session")
def reference():
    """The folder of public data with known answers, which is kept outside the repository."""
    folder = CHECKOUT.parent / "shared" / "reference"
    if not folder.is_dir():
        pytest.skip("the reference data is not in ../shared/reference")
    return folder


@pytest.fixture
def mxrules():
    """Runs the command line in this process, and expects an exit status: 0 unless told."""

    def run(*arguments, status=0):
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return run


@pytest.fixture
def example(tmp_path):
    """Copies a shipped example into the test's folder."""
    return lambda name: Path(shutil.copytree(CHECKOUT / "examples" / name, tmp_path / name))


def pytest_make_parametrize_id(val, argname):
    """A workbook's bytes hold the time, and every worker must name a test alike."""
    return argname if isinstance(val, bytes) else None
