import json
import re
from datetime import date, timedelta

from mxrules.reviewing.loading import load_program
from tests.revision.helpers import decide, edit, results, two_tasks

TASK = "27-010-00"
BORN, HOURS_A_DAY, TAILS = date(2015, 1, 1), 8, [f"N{number}" for number in range(1, 21)]


def fly(folder, inspected_at):
    """Simulated records: every aircraft is inspected at these hours, and nothing is found."""

    def row(hours):
        return f"{BORN + timedelta(days=hours // HOURS_A_DAY)},{hours},{hours // 2}"

    last = inspected_at[-1]
    aircraft = (f"{tail},{BORN},{last},{last // 2}\n" for tail in TAILS)
    rows = (f"{tail},{TASK},{row(hours)},none\n" for tail in TAILS for hours in inspected_at)
    records = folder / "records"
    (records / "aircraft.csv").write_text("".join(["tail,in_service,hours,cycles\n", *aircraft]))
    (records / "inspections.csv").write_text(
        "".join(["tail,task,date,hours,cycles,finding\n", *rows])
    )
    program = folder / "program.yaml"
    program.write_text(re.sub(r"as_of: \S+", f"as_of: {row(last)[:10]}", program.read_text()))


def test_a_programme_goes_from_init_through_two_revisions(
    mxrules, git, commit, keys, tmp_path, monkeypatch
):
    def causes():
        found = json.loads(mxrules("diff", "HEAD", ".", "--json").stdout)["tasks"]
        commit(folder)
        return {task["id"]: task["causes"] for task in found}

    def approve_and_release(number, since):
        out = f"dossiers/{number}"
        mxrules("build", ".", "--out", out, "--since", since, "--format", "json")
        mxrules("release", ".", out, *signers, status=1)
        mxrules("approve", out, "--role", "board", "--key", keys / "board")
        commit(folder)
        mxrules("release", ".", out, *signers)
        assert causes() == {TASK: ["task"]}
        git(folder, "tag", f"r{number}")
        return results(folder / out)[TASK]

    folder, signers = tmp_path / "programme", ("--signers", keys / "signers")
    mxrules("init", folder)
    edit(folder / "program.yaml", "[standard, conservative, ", "[standard, ")
    monkeypatch.chdir(folder)
    commit(folder)
    git(folder, "tag", "r0")

    fly(folder, [8000, 16000, 24000, 32000])
    with (folder / "program.yaml").open("a") as file:
        file.write("records:\n")
        file.writelines(f"  {t}: records/{t}.csv\n" for t in ("aircraft", "inspections", "events"))
    assert causes() == {TASK: ["records"]}
    with (folder / "rules/operator.yaml").open("a") as file:
        file.write("values: {category_6: {longest_step: 2}}\n")
    assert causes() == {TASK: ["rules"]}
    decide(mxrules, ".", TASK, "--set", "12000 FH")
    assert causes() == {TASK: ["committee"]}
    assert approve_and_release(1, "r0")["recommended"] == {"FH": 16000}
    assert "GVI,6,12000 FH,MRB" in (folder / "tasks.csv").read_text()

    fly(folder, [8000, 16000, 24000, 32000, 44000])
    assert causes() == {TASK: ["records"]}
    assert approve_and_release(2, "r1")["recommended"] == {"FH": 24000}

    program = load_program(folder)
    assert program.file.revision == "3"
    assert [str(each.changes[0].after) for each in program.history.revisions] == [
        "12,000 FH",
        "24,000 FH",
    ]
    mxrules("verify", "dossiers/1", *signers, "--require-approval")
    git(folder, "checkout", "r2~1")
    mxrules("verify", "dossiers/2", ".", *signers, "--require-approval")


def test_a_crlf_checkout_of_programme_and_dossier_is_still_approved(
    mxrules, approved, release, git, commit, tmp_path
):
    folder = two_tasks(tmp_path / "origin" / "programme")
    decide(mxrules, folder, "A", "--accept")
    approved(folder, name="origin/out", formats="html,md,xlsx,json")
    commit(tmp_path / "origin")
    git(tmp_path, "clone", "-c", "core.autocrlf=true", "origin", "clone")
    folder, out = tmp_path / "clone" / "programme", tmp_path / "clone" / "out"
    assert all(b"\r\n" in (out / name).read_bytes() for name in ("manifest.json", "index.html"))
    release(folder, out)
    written = (folder / "program.yaml").read_bytes()
    assert written.count(b"\r\n") == written.count(b"\n")
