"""Files that a release wrote open in every later one. Never write the folders here again.

format-1 is b737-aileron after one release, with the signed dossier of that revision, and with its
disposition put back.

0.1.0 holds simulated data: a programme as it was `built`, whose overlay replaces a graph; its
signed `dossier`; and the programme once `released` twice, with no chain. `percentile` is
cessna-landing-gear, whose graph sets limits aside.

0.2.0 holds simulated data too: a programme with its own fact and wording, as it was `built`; its
signed `dossier`; and the programme once `released`, with a chain, an escalated check and a trial.
"""

import json
import shutil
from pathlib import Path

import pytest

import mxrules as api
from tests.revision.helpers import edit, make_key, read_json


@pytest.fixture
def stored(request, tmp_path):
    name = getattr(request, "param", "0.1.0")
    return shutil.copytree(Path(__file__).parent / name, tmp_path / "stored")


@pytest.mark.parametrize("stored", ["format-1", "0.1.0", "0.2.0"], indirect=True)
def test_a_signed_dossier_still_verifies(stored, mxrules):
    signers = ("--signers", stored / "allowed_signers")
    mxrules("verify", stored / "dossier", *signers, "--require-approval")
    (stored / "dossier/results.json").write_text("{}")
    mxrules("verify", stored / "dossier", *signers, status=1)


@pytest.mark.parametrize("stored", ["format-1"], indirect=True)
def test_a_released_programme_still_opens_whole(stored):
    program = api.load(stored / "programme")
    (task,) = api.review(program).tasks
    assert (task.current.as_json(), str(task.task.since)) == ({"FH": 16000}, "2024-12-31")
    assert task.verdict.disposition.interval.as_json() == {"FH": 16000}
    assert program.rules.values["category_6.major"].value == 0.1
    assert program.history.revisions[0].approvals[0].role == "board"


def test_an_earlier_versions_dossier_is_held_against_its_inputs_and_not_recomputed(stored, mxrules):
    verify = (
        "verify",
        stored / "dossier",
        stored / "built",
        "--signers",
        stored / "allowed_signers",
    )
    said = mxrules(*verify).output
    assert "another version, mxrules 0.1.0" in said
    assert "could not be recomputed" in said
    assert "Approved" not in said
    report = json.loads(mxrules(*verify, "--json").stdout)
    assert [each["trusted"] for each in report["approvals"]] == [True, True]
    edit(stored / "built/tasks.csv", "6000", "9000")
    assert "tasks.csv: this input has changed" in mxrules(*verify, status=1).output


def test_overlays_that_replace_a_graph_are_still_proved_and_followed(stored, mxrules):
    for name in ("built", "percentile"):
        mxrules("check", stored / name)
    assert api.review(api.load(stored / "built")).task("D").route == "authority"
    (task,) = api.review(api.load(stored / "percentile")).tasks
    assert [row.applied.limit.name for row in task.binding] == ["percentile"]
    assert (task.action, task.recommended.as_json()) == ("keep", {"FH": 500})


def test_a_history_with_no_chain_still_dates_its_tasks(stored, mxrules):
    mxrules("check", stored / "released", "--strict")
    review = api.review(api.load(stored / "released"))
    assert [each.action for each in review.tasks] == ["refer", "keep", "keep", "keep"]
    assert "shortened from 24,000 FH" in review.task("A").reason
    assert [str(each.until) for each in review.task("A").task.past_intervals] == [
        "2025-02-01",
        "2025-06-30",
    ]
    assert review.signoff.edits == ()


def test_every_role_signs_once_to_chain_it(stored, mxrules):
    folder, signers = stored / "released", stored / "signers"
    signers.write_text("".join(f"{r} {make_key(stored / r)}" for r in ("board", "authority")))

    def release(name, roles, status=0):
        mxrules("build", folder, "--out", stored / name, "--format", "json")
        for role in roles:
            mxrules("approve", stored / name, "--role", role, "--key", stored / role)
        mxrules("release", folder, stored / name, "--signers", signers, status=status)

    edit(folder / "tasks.csv", "6000 FH", "9000 FH")
    edit(folder / "tasks.csv", "20000 FH", "24000 FH")
    release("3", ["board"], status=1)
    (known,) = read_json(stored / "3/results.json")["edits"]
    assert known["keys"] == [{"name": "interval", "old": "20,000 FH", "new": "24,000 FH"}]
    release("3", ["authority"])
    mxrules("check", folder, "--strict")
    release("4", ["board"])


def test_its_loss_shows_by_the_dispositions_that_it_archived(stored, mxrules):
    (stored / "released/revisions.yaml").unlink()
    assert (
        "no longer on record" in mxrules("check", stored / "released", "--strict", status=2).output
    )
    assert "extend" not in api.review(api.load(stored / "released")).actions


@pytest.mark.parametrize("stored", ["0.2.0"], indirect=True)
def test_a_chained_release_keeps_its_check_its_bound_and_its_trial(stored, mxrules):
    folder = stored / "released"
    mxrules("check", folder, "--strict")
    review = api.review(api.load(folder))
    assert [each.current.as_json() for each in review.tasks] == [{"FH": 1000}, {"FH": 750}]
    assert review.task("T1").facts["own.oceanic"] is True
    assert review.signoff.edits == ()
    (released,) = review.program.history.revisions
    assert (released.changes[0].bound, released.checks[0].after.as_json()) == (0.0798, {"FH": 1000})
    assert released.trials[0].aircraft == ("A00", "A01", "A02")
    (watched,) = json.loads(mxrules("watch", folder, "--json").stdout)["extensions"]
    assert (watched["id"], watched["state"]) == ("T1", "too_early")
