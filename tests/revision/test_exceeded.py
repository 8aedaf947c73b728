"""A task that is shown to be past a limit is decided on before its dossier is approved."""

import pytest

from tests.revision.helpers import decide, programme, read_json, results

JUSTIFIED = ("--justification", "A redesign is on order.")


def past_its_cap(folder, cap="100 FH", rules=""):
    """Meeting a cap of 100 FH would take the task below the floor, so it is referred."""
    task = f"{{id: A, type: GVI, category: 8, interval: 8000 FH, cap: {cap}}}"
    text = f"rulesets: [standard, rules.yaml]\ntasks: [{task}]\n"
    return programme(folder, text, rules_yaml=f"format: 1\n{rules}")


@pytest.fixture
def failing(tmp_path):
    """Most items fail within 300 FH, which is below the floor too."""
    evidence = "{major: lives.csv, aircraft: 50, accomplishments: 400, findings: 0}"
    task = (
        f"{{id: A, type: RST, category: 6, source: CMR**, interval: 8000 FH, evidence: {evidence}}}"
    )
    lives = "".join(f"{age},{age},5\n" for age in range(100, 400, 20))
    return programme(tmp_path / "p", f"tasks: [{task}]\n", lives_csv=f"lower,upper,count\n{lives}")


@pytest.fixture
def sign(mxrules, approved, keys):
    def run(folder, status=0):
        out = approved(folder, roles=(), formats="json,md")
        said = mxrules("approve", out, "--role", "board", "--key", keys / "board", status=status)
        return out, said.output

    return run


@pytest.mark.parametrize("choice", [None, "--accept", "--reject", "--defer", "--set=8000FH"])
def test_a_referral_past_a_limit_blocks_approval(mxrules, sign, release, failing, choice):
    if choice:
        decide(mxrules, failing, "A", choice)
    out, said = sign(failing, status=1)
    assert results(out)["A"]["action"] == "refer"
    assert "`A` is shown to be past a limit" in said
    assert "until the committee has decided on 1 task" in (out / "index.md").read_text()
    assert "past a limit" in release(failing, out, status=1).output


def test_a_token_shortening_decides_nothing(mxrules, sign, failing):
    decide(mxrules, failing, "A", "--set", "7999 FH")
    sign(failing, status=1)


def test_an_interval_that_meets_the_limit_needs_only_the_board(mxrules, sign, release, failing):
    decide(mxrules, failing, "A", "--set", "50 FH")
    release(failing, sign(failing)[0])


def test_staying_past_it_is_justified_and_signed_as_a_relaxation(mxrules, sign, failing):
    decide(mxrules, failing, "A", "--defer", *JUSTIFIED)
    out, _ = sign(failing)
    assert read_json(out / "manifest.json")["required_roles"] == ["authority", "board"]
    assert JUSTIFIED[1] in (out / "index.md").read_text()


def test_no_justification_leaves_a_task_past_a_hard_cap(mxrules, sign, tmp_path):
    folder = past_its_cap(tmp_path / "p")
    decide(mxrules, folder, "A", "--accept", *JUSTIFIED)
    sign(folder, status=1)
    decide(mxrules, folder, "A", "--set", "100 FH")
    sign(folder)


def test_the_rules_say_which_outcomes_need_a_decision(mxrules, sign, tmp_path):
    sign(past_its_cap(tmp_path / "p", "7000 FH"))
    (tmp_path / "dossier").rename(tmp_path / "first")
    rules = "values: {exceeded: {needs_decision: [refer, keep, redesign, shorten]}}\n"
    folder = past_its_cap(tmp_path / "q", "7000 FH", rules)
    sign(folder, status=1)
    decide(mxrules, folder, "A", "--accept")
    sign(folder)
