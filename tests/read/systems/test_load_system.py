import pytest

import mxrules
from tests.read.systems.test_open_psa_models import BRANCH, TREE, data


def test_load_system_takes_the_files_of_one_model(tmp_path):
    paths = [tmp_path / f"{n}.xml" for n in range(3)]
    for path, text in zip(paths, (TREE, BRANCH, data()), strict=True):
        path.write_text(text)
    assert mxrules.analyse_system(mxrules.load_system(*paths)).probability == pytest.approx(0.28)
