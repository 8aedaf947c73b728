"""Files that a release wrote open in every later one. Never write the folders here again.

format-1 is b737-aileron after one release, with the signed dossier of that revision, and with its
disposition put back.
"""

import shutil
from pathlib import Path

import pytest

import mxrules as api


@pytest.fixture(params=["format-1"])
def stored(request, tmp_path):
    return shutil.copytree(Path(__file__).parent / request.param, tmp_path / "stored")


def test_a_signed_dossier_still_verifies(stored, mxrules):
    signers = ("--signers", stored / "allowed_signers")
    mxrules("verify", stored / "dossier", *signers, "--require-approval")
    (stored / "dossier/results.json").write_text("{}")
    mxrules("verify", stored / "dossier", *signers, status=1)


def test_a_released_programme_still_opens_whole(stored):
    program = api.load(stored / "programme")
    (task,) = api.review(program).tasks
    assert (task.current.as_json(), str(task.task.since)) == ({"FH": 16000}, "2024-12-31")
    assert task.verdict.disposition.interval.as_json() == {"FH": 16000}
    assert program.rules.values["category_6.major"].value == 0.1
    assert program.history.revisions[0].approvals[0].role == "board"
