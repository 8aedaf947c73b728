"""Each thing that must stop a dossier from passing, alone, on a dossier of two small pages."""

import json
from dataclasses import replace
from datetime import date, timedelta

import pytest

import mxrules
from mxrules.model.facts import Action
from mxrules.model.task import TaskType
from mxrules.problems import NOWHERE, Problem
from mxrules.revision.dossier import ssh
from mxrules.revision.dossier.approvals import Approval, Statement, oddities
from mxrules.revision.dossier.inventory import SHEET_FILES, Inventory
from mxrules.revision.dossier.manifest import Manifest, manifest_of, sha256
from mxrules.revision.dossier.recomputation import review_as_built, with_recomputation
from mxrules.revision.dossier.verification import Verification, open_dossier, verify_dossier
from tests.revision.helpers import two_tasks

RESULTS = {
    "units": ["FH"],
    "route": {"board": 1},
    "tasks": [{"id": "A", "bound": 0.5}, {"id": "B", "bound": 0.25}],
    "hours": 8000,
}
PAGES = {"index.md": b"1.0\n", "results.json": json.dumps(RESULTS).encode()}
FAULT = Problem(NOWHERE, "a fault")
FNC = TaskType.FNC
ROLES = ("authority", "board")


@pytest.fixture(scope="session")
def review(tmp_path_factory):
    return mxrules.review(mxrules.load(two_tasks(tmp_path_factory.mktemp("two"))))


@pytest.fixture(scope="session")
def honest(review):
    return manifest_of(review, {name: sha256(data) for name, data in PAGES.items()})


def changed(manifest, **changes):
    return Manifest(**manifest.model_dump() | changes)


def older(manifest, **changes):
    return changed(manifest, versions=manifest.versions | {"mxrules": "0.0.9"}, **changes)


def statement(manifest, role="board", **changes):
    keys = manifest.model_dump(include={"name", "revision", "seal"})
    keys |= {"approves": manifest.digest, "role": role, "by": "Chair", "date": date(2025, 2, 1)}
    return Statement(**keys | changes)


def sheet(manifest, approvals):
    text = " ".join([manifest.digest, *(each.role for each in approvals)])
    return dict.fromkeys(SHEET_FILES, text.encode())


@pytest.fixture
def write(tmp_path):
    def dossier(manifest, files=PAGES):
        (out := tmp_path / "out").joinpath("approvals").mkdir(parents=True)
        for name, data in {"manifest.json": manifest.content, **files}.items():
            (out / name).write_bytes(data)
        return Inventory(out)

    return dossier


@pytest.fixture
def signed(keys):
    """The files of an approval by the board's key."""

    def files(manifest, text=None, role="board"):
        text = text or statement(manifest, role).as_bytes()
        name, signature = f"approvals/{role}.json", ssh.sign(text, keys / "board")
        return (
            PAGES
            | {name: text, f"{name}.sig": signature}
            | sheet(manifest, [statement(manifest, role)])
        )

    return files


def files_of(verification):
    return [fault.location.file for fault in verification.faults]


def approval(manifest, role, key="k", **changes):
    return Approval(statement(manifest, role, **changes), b"", key)


def fully_signed(manifest):
    approvals = tuple(approval(manifest, role) for role in ROLES)
    return Verification(manifest, (), approvals=approvals, trusted=approvals)


@pytest.mark.parametrize(
    "spoil",
    [
        lambda v: replace(v, faults=(FAULT,)),
        lambda v: replace(v, wanting=(FAULT,)),
        lambda v: replace(v, trusted=None),
        lambda v: replace(v, trusted=()),
        lambda v: replace(v, trusted=v.trusted[1:]),
        lambda v: replace(v, more_roles=("board", "quality")),
        lambda v: replace(v, manifest=changed(v.manifest, stale=("A",))),
        lambda v: replace(v, manifest=changed(v.manifest, undecided=("A",))),
        lambda v: replace(v, manifest=changed(v.manifest, part="task A")),
    ],
)
def test_any_one_want_keeps_a_signed_dossier_from_being_approved(honest, spoil):
    sound = replace(fully_signed(honest), more_roles=("board",))
    assert (sound.approved, sound.requiring_approval().faults) == (True, ())
    spoilt = spoil(sound)
    assert (spoilt.approved, spoilt.as_json()["approved"]) == (False, False)
    assert not spoilt.requiring_approval().as_json()["verified"]


@pytest.mark.parametrize(("count", "expected"), [(None, [None, None]), (1, [True, False])])
def test_the_json_says_which_keys_were_checked(honest, count, expected):
    sound = fully_signed(honest)
    report = replace(sound, trusted=count and sound.trusted[:count]).as_json()
    assert [each["trusted"] for each in report["approvals"]] == expected
    assert (report["signers_checked"], report["recomputed"]) == (bool(count), False)
    assert report["missing_roles"] == (["board"] if count else [])


def test_a_sound_approval_counts_for_a_role_that_lists_its_key(honest, write, signed, keys):
    found = verify_dossier(write(honest, signed(honest)), keys / "signers", sheet)
    assert (found.faults, found.missing_roles, found.trusted) == (
        (),
        ["authority"],
        found.approvals,
    )


def test_one_key_for_two_roles_is_noted(honest, write, signed):
    files = signed(honest) | signed(honest, role="authority")
    found = verify_dossier(write(honest, files), None, sheet)
    assert found.notes[0].startswith(
        "One key signed for more than one role, `authority` and `board`: SHA256:"
    )


def test_a_key_counts_for_no_other_role(honest, write, signed, keys):
    found = verify_dossier(write(honest, signed(honest, role="authority")), keys / "signers", sheet)
    assert (files_of(found), found.trusted) == (["approvals/authority.json"], ())


@pytest.mark.parametrize(
    "text",
    [
        lambda m: statement(m, approves="0" * 64).as_bytes(),
        lambda m: statement(m, name="Another").as_bytes(),
        lambda m: statement(m, revision="2").as_bytes(),
        lambda m: statement(m, seal="").as_bytes(),
        lambda m: statement(m, "authority").as_bytes(),
        lambda m: statement(m).as_bytes() + b" ",
        lambda m: b"{}",
    ],
)
def test_a_good_signature_on_another_statement_is_no_approval(honest, write, signed, text):
    found = verify_dossier(write(honest, signed(honest, text(honest))), None, sheet)
    assert (files_of(found), found.approvals) == (["approvals/board.json"], ())


def test_nor_is_one_for_a_role_that_the_rules_lack(honest, write, signed):
    found = verify_dossier(write(honest, signed(honest, role="sales")), None, sheet)
    assert (files_of(found), found.approvals) == (["approvals/sales.json"], ())


@pytest.mark.parametrize("gone", ["approvals/board.json", "approvals/board.json.sig"])
def test_nor_is_half_of_one(honest, write, signed, gone):
    files = {name: data for name, data in signed(honest).items() if name != gone}
    assert files_of(verify_dossier(write(honest, files), None, sheet)) == ["approvals/board.json"]


def test_nor_is_a_statement_edited_after_signing(honest, write, signed):
    files = signed(honest) | {"approvals/board.json": statement(honest, by="Other").as_bytes()}
    assert files_of(verify_dossier(write(honest, files), None, sheet)) == ["approvals/board.json"]


@pytest.mark.parametrize(
    ("version", "is_signed", "passes"),
    [(changed, True, False), (changed, False, False), (older, False, False), (older, True, True)],
)
def test_only_another_versions_signed_sheet_may_differ(
    honest, write, signed, version, is_signed, passes
):
    manifest = version(honest)
    files = (signed(manifest) if is_signed else PAGES) | {"approval.md": b"Approved by all"}
    found = verify_dossier(write(manifest, files), None, sheet)
    assert files_of(found) == ([] if passes else ["approval.md"])
    assert any("Go by the approvals listed" in note for note in found.notes) == passes


def test_every_faulty_file_is_named_beside_a_key_that_is_not_trusted(honest, write, signed, keys):
    files = signed(honest, role="authority") | {"results.json": b"{}", "more.md": b""}
    del files["index.md"]
    found = verify_dossier(write(honest, files), keys / "signers", sheet)
    assert files_of(found) == ["results.json", "index.md", "more.md", "approvals/authority.json"]


def test_an_edited_manifest_is_a_fault(honest, write):
    dossier = write(honest, PAGES | {"manifest.json": honest.content.replace(b"Trial", b"Other")})
    assert files_of(verify_dossier(open_dossier(dossier.folder), None, sheet)) == ["manifest.json"]


def test_a_dossier_cannot_bring_its_own_list_of_signers(honest, write):
    dossier = write(honest)
    with pytest.raises(mxrules.InputError, match="can't vouch"):
        verify_dossier(dossier, dossier.folder / "index.md", sheet)


@pytest.mark.parametrize(
    ("day", "count"),
    [(date(2024, 12, 30), 1), (date(2024, 12, 31), 0), (timedelta(1), 0), (timedelta(2), 1)],
)
def test_a_date_is_odd_before_the_records_end_or_after_tomorrow(honest, day, count):
    day = day if isinstance(day, date) else date.today() + day
    approvals = [approval(honest, "board", date=day), approval(honest, "authority", "other")]
    assert len(list(oddities(honest, approvals))) == count


@pytest.fixture
def recomputed(write, review):
    """`pages` are in the dossier, whose manifest has been made to fit them."""

    def run(manifest, pages=PAGES, faults=(), today=review):
        manifest = changed(
            manifest, outputs={name: sha256(data) for name, data in sorted(pages.items())}
        )
        found = replace(fully_signed(manifest), faults=faults, notes=("A note.",))
        return with_recomputation(found, write(manifest, pages), today, lambda *_: PAGES.items())

    return run


def with_results(old, new):
    return PAGES | {"results.json": PAGES["results.json"].replace(old.encode(), new.encode())}


@pytest.mark.parametrize("pages", [PAGES, with_results("0.5", "0.50000001")])
def test_a_dossier_that_agrees_to_the_last_digits_is_approved(honest, recomputed, pages):
    found = recomputed(honest, pages)
    assert (found.approved, found.recomputed) == (True, True)


@pytest.mark.parametrize(
    ("pages", "name"),
    [
        (with_results("0.5", "0.50001"), "results.json"),
        (with_results("8000", "8001"), "results.json"),
        (with_results("8000", "8000.001"), "results.json"),
        (with_results("hours", "cycles"), "results.json"),
        (with_results(', {"id": "B", "bound": 0.25}', ""), "results.json"),
        (with_results("8000}", "8000"), "results.json"),
        (with_results('["FH"]', '{"FH": 1}'), "results.json"),
        (with_results('{"board": 1}', '["board"]'), "results.json"),
        (with_results("0.5", '"0.5"'), "results.json"),
        (PAGES | {"results.json": b"[" * 100_000}, "results.json"),
        (PAGES | {"index.md": b"1.00000001\n"}, "index.md"),
        (PAGES | {"more.md": b""}, "more.md"),
        ({"results.json": PAGES["results.json"]}, "index.md"),
    ],
)
def test_a_page_that_the_programme_does_not_give_is_a_fault(honest, recomputed, pages, name):
    assert files_of(recomputed(honest, pages)) == [name]


@pytest.mark.parametrize(
    ("forged", "name"),
    [
        (lambda m: {"required_roles": ("board",)}, "manifest.json"),
        (lambda m: {"results": {"A": m.results["A"]}}, "manifest.json"),
        (lambda m: {"inputs": m.inputs | {"lives.csv": "0"}}, "lives.csv"),
        (lambda m: {"inputs": m.inputs | {"gone.csv": "0"}}, "gone.csv"),
        (
            lambda m: {"inputs": {k: v for k, v in m.inputs.items() if k != "lives.csv"}},
            "lives.csv",
        ),
        (lambda m: {"seal": "0", "versions": m.versions | {"numpy": "1"}}, "manifest.json"),
    ],
)
def test_so_is_a_manifest_that_it_does_not_give(honest, recomputed, forged, name):
    assert files_of(recomputed(changed(honest, **forged(honest)))) == [name]


@pytest.mark.parametrize("version", [changed, older])
def test_recomputing_forgets_no_earlier_fault_or_note(honest, recomputed, version):
    found = recomputed(version(honest), faults=(FAULT,))
    assert (found.faults, found.notes[0]) == ((FAULT,), "A note.")


def test_another_versions_dossier_is_not_approved_against_the_programme(honest, recomputed):
    found = recomputed(older(honest))
    assert (found.faults, found.unsupported, found.approved) == ((), (), False)
    assert "files are its inputs. Its results and pages could not be recomputed" in found.notes[-1]


def test_its_own_inputs_are_still_compared(honest, recomputed):
    inputs = honest.inputs | {"lives.csv": "0", "standard/values.yaml": "0"}
    found = recomputed(older(honest, inputs=inputs))
    assert (files_of(found), "are not its inputs" in found.notes[-1]) == (["lives.csv"], True)


@pytest.mark.parametrize(
    ("choice", "today", "roles", "listed"),
    [
        ("extend 12,000 FH", {}, ROLES, False),
        ("shorten 900 FH", {}, ROLES, False),
        ("extend 12,001 FH", {}, ROLES, True),
        ("extend 12 bananas!", {}, ROLES, True),
        ("extend 12,000 FH", {}, ("board",), True),
        ("cancel", {}, ROLES, True),
        ("cancel", {"action": Action.CANCEL, "recommended": None}, ROLES, False),
        ("change_type DET 900 FH", {"action": Action.CHANGE_TYPE, "new_type": FNC}, ROLES, True),
    ],
)
def test_its_relaxations_that_today_would_not_support_are_listed(
    honest, review, recomputed, choice, today, roles, listed
):
    results = {"A": "; decided keep;", "B": f"; decided {choice};"}
    now = replace(review, tasks=(review.tasks[0], replace(review.tasks[1], **today)))
    found = recomputed(older(honest, results=results, required_roles=roles), today=now)
    assert [line[:2] for line in found.unsupported] == ["B:"] * listed


@pytest.mark.parametrize(("part", "tasks"), [("", ["A", "B"]), ("task A", ["A"])])
def test_a_task_left_out_of_a_whole_dossier_is_reviewed_all_the_same(honest, review, part, tasks):
    again = review_as_built(review.program, changed(honest, part=part, results={"A": ""}))
    assert ([each.task.id for each in again.tasks], again.part) == (tasks, part)


def test_with_no_list_nobody_is_trusted_and_that_is_said(honest, write, signed):
    found = verify_dossier(write(honest, signed(honest)), None, sheet)
    assert (found.trusted, found.as_json()["signers_checked"]) == (None, False)
    assert "not checked against any trusted list" in found.notes[-1]


def test_a_list_that_is_not_there_is_bad_input(honest, write, tmp_path):
    with pytest.raises(mxrules.InputError, match="no such list"):
        verify_dossier(write(honest), tmp_path / "signers", sheet)


def test_so_is_a_folder_with_no_dossier(tmp_path):
    with pytest.raises(mxrules.InputError, match="no dossier here"):
        open_dossier(tmp_path)


def test_the_json_names_the_manifest_the_signers_and_the_faults(honest):
    report = replace(fully_signed(older(honest)), faults=(FAULT,), unsupported=("B",)).as_json()
    assert (report["manifest"], report["built_by"]) == (older(honest).digest, "0.0.9")
    assert report["approvals"][1] == {
        "role": "board",
        "by": "Chair",
        "date": "2025-02-01",
        "key": "k",
        "trusted": True,
    }
    assert (report["faults"], report["unsupported"]) == (
        [{"file": None, "message": "a fault"}],
        ["B"],
    )


def test_a_dossier_of_another_version_is_told_as_such(honest, write):
    (note,) = verify_dossier(write(older(honest)), None, sheet).notes
    assert "another version, mxrules 0.0.9" in note
