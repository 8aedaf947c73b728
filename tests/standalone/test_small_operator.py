"""A small operator's own headers and remarks, and an export that came out empty."""

import pytest

import mxrules as api
from tests.programmes import AS_OF, Fleet, edit

TASKS = "Item No.,Type,Cat,Source,Interval,Remarks\n27-10,GVI,6,MRB,1000 FH,{}\n"
SNAGS = "Date,Rego,Log page,ATA,Snag\n2024-03-03,A01,L1,33-20,Lamp out\n"


@pytest.fixture
def start(mxrules, tmp_path):
    def run(remark="", *, empty_findings=False, snags=SNAGS):
        made = Fleet(aircraft=12).program()["files"]
        fleet, looks = (made[f"{n}.csv"].splitlines()[1:] for n in ("aircraft", "inspections"))
        cards = [
            ",".join([tail, "27-10", *rest, f"W{n}" if empty_findings else finding])
            for n, (tail, _, *rest, finding) in enumerate(look.split(",") for look in looks)
        ]
        last = "WO" if empty_findings else "Result"
        files = {
            "list.csv": TASKS.format(remark),
            "a.csv": "\n".join(["Rego,Date of manufacture,TTAF,Landings", *fleet, ""]),
            "b.csv": "\n".join([f"Rego,Item No.,Date C/W,TTAF,Landings,{last}", *cards, ""]),
            "snags.csv": snags,
        } | ({"findings.csv": "WO,Severity\n"} if empty_findings else {})
        for name, text in files.items():
            (tmp_path / name).write_text(text)
        listing, *records = (tmp_path / name for name in files)
        mxrules("init", tmp_path / "p", "--tasks", listing, "--records", *records)
        return tmp_path / "p"

    return run


def is_extended(folder):
    (task,) = api.review(api.load(folder)).tasks
    return task.action is api.Action.EXTEND


def doubts(folder):
    return "\n".join(map(str, api.load(folder).doubts))


@pytest.mark.parametrize("remark", ["", "Extend the flaps first", "Not mandatory"])
def test_everyday_headers_need_no_editing(start, remark):
    folder = start(remark)
    assert is_extended(folder)
    assert "text: Snag" in (folder / "program.yaml").read_text()


@pytest.mark.parametrize(
    "remark",
    [
        "Do not escalate",
        "NOT TO BE EXTENDED",
        "Escalation not permitted",
        "Mandatory",
        "Hard limit",
    ],
)
def test_a_remark_against_a_longer_interval_holds_the_task(start, remark):
    folder = start(remark)
    assert f"`{remark}` there may" in doubts(folder)
    assert not is_extended(folder)


def test_a_log_of_defects_with_no_rows_is_not_taken_for_a_clean_record(start):
    folder = start(snags=SNAGS.splitlines(keepends=True)[0])
    assert api.load(folder).records.events is None
    assert not is_extended(folder)


def test_empty_findings_hold_the_tasks_until_the_programme_says_that_there_were_none(start):
    folder = start(empty_findings=True)
    assert "there are no findings here" in doubts(folder)
    assert not is_extended(folder)
    edit(folder / "program.yaml", "\nrecords:\n", "\nrecords:\n  findings_to: 2020-01-01\n")
    assert not is_extended(folder)
    edit(folder / "program.yaml", "findings_to: 2020-01-01", f"findings_to: {AS_OF}")
    assert is_extended(folder)
