import pytest

import mxrules
from tests.programmes import write
from tests.read.systems.test_open_psa_models import BRANCH, TREE, data

FILES = {"tree.xml": TREE, "branch.xml": BRANCH, "data.xml": data()}


def test_a_list_within_the_list_of_systems_is_one_model(tmp_path):
    other = {"s.yaml": "format: 1\nid: s\ncomponents: {a}\nseries: [a]"}
    program = mxrules.load(write(tmp_path, files=FILES | other, systems=[list(FILES), "s.yaml"]))
    assert [system.id for system in program.systems] == ["pumps", "s"]
    assert mxrules.analyse_system(program.systems[0]).probability == pytest.approx(0.28)


@pytest.mark.parametrize(
    ("systems", "said"), [(list(FILES), "other files"), ([[]], "program.yaml")]
)
def test_files_listed_apart_and_an_empty_list_are_refused(tmp_path, systems, said):
    with pytest.raises(mxrules.InputError, match=said):
        mxrules.load(write(tmp_path, files=FILES, systems=systems))
