"""A whole check moved to a longer interval."""

import json

import pytest

import mxrules
from tests.programmes import CLEAN, TASK, reviewed, with_tables, write

ESCALATION = {"checks": {"A": "750 FH", "C": "7500 FH"}, "escalate": {"A": "1000 FH"}}
TABLES = {"minor.csv": CLEAN, "major.csv": CLEAN}
FLYING = {"utilisation": {"aircraft": 10, "hours_a_year": 2400}}


def task(name, interval, **more):
    return TASK | {"id": name, "interval": interval} | more


def sound(name, interval, **more):
    return with_tables(task(name, interval, **more))


def outcomes(review):
    (check,) = review.checks
    return {
        each.recommendation.task.id: (each.outcome, str(each.recommendation.verdict.interval))
        for each in check.tasks
    }


def escalated(folder, *tasks, **program):
    return reviewed(folder, tasks, files=TABLES, **ESCALATION | program)


def test_tasks_that_cant_be_extended_are_repackaged_or_block(tmp_path):
    tasks = [task(f"T{k}", f"{k}A") for k in (1, 2, 3, 4)]
    review = escalated(tmp_path, *tasks, task("HEAVY", "1C"), task("OFF", "900 FH"))
    assert outcomes(review) == {
        "T1": ("blocks", "750 FH"),
        "T2": ("repackaged", "1,000 FH"),
        "T3": ("repackaged", "2,000 FH"),
        "T4": ("repackaged", "3,000 FH"),
    }
    assert [each.action for each in review.tasks] == ["keep", "shorten", "shorten", *["keep"] * 3]


@pytest.mark.parametrize(
    ("interval", "cap", "expected"),
    [
        ("750 FH", "9000 FH", ("moves", "1,000 FH")),  # and no further, though it could
        ("750 FH", "1000 FH", ("moves", "1,000 FH")),
        ("750 FH", "999 FH", ("blocks", "750 FH")),
        ("3000 FH", "4000 FH", ("moves", "4,000 FH")),
        ("3000 FH", "3999 FH", ("repackaged", "3,000 FH")),
        ("3750 FH", "4010 FH", ("repackaged", "4,000 FH")),  # under the least gain
        ("2250 FH", "1400 FH", ("repackaged", "1,000 FH")),  # it must be shortened anyway
        ("750 FH", "600 FH", ("blocks", "600 FH")),
    ],
)
def test_a_task_goes_by_its_unrounded_least_limit(tmp_path, interval, cap, expected):
    assert outcomes(escalated(tmp_path, sound("T", interval, cap=cap))) == {"T": expected}


@pytest.mark.parametrize("held", [{"source": "AD"}, {"type": "LUB"}, {"category": None}])
def test_a_task_that_the_rules_would_not_extend_does_not_move(tmp_path, held):
    own = {key: value for key, value in sound("T", "750 FH", **held).items() if value}
    assert outcomes(escalated(tmp_path, own)) == {"T": ("blocks", "750 FH")}


def test_another_unit_is_tested_at_the_fleets_utilisation(tmp_path):
    tasks = task("SOON", "3000 FH or 12 MO"), task("LATE", "3000 FH or 24 MO")
    assert outcomes(escalated(tmp_path, *tasks, **FLYING)) == {
        "SOON": ("repackaged", "2,000 FH or 12 MO"),
        "LATE": ("repackaged", "3,000 FH or 24 MO"),
    }
    assert {outcome for outcome, _ in outcomes(escalated(tmp_path, *tasks)).values()} == {"blocks"}


def test_a_check_whose_other_unit_comes_first_is_said_to_gain_little(tmp_path):
    review = escalated(tmp_path / "p", task("T", "1A"), checks={"A": "750 FH or 4 MO"}, **FLYING)
    page = mxrules.render(review, tmp_path / "out", ["md"]) / "check-A.md"
    assert "gains only 50 FH" in page.read_text("utf-8")


def test_a_rejected_move_blocks(tmp_path):
    own = sound("T", "750 FH")
    made = {
        "task": "T",
        "decision": "reject",
        "rationale": "No.",
        "date": "2025-01-01",
        "by": "Chair",
    }
    made["fingerprint"] = escalated(tmp_path, own).tasks[0].fingerprint
    (tmp_path / "dispositions.yaml").write_text(json.dumps({"dispositions": [made]}))
    assert outcomes(escalated(tmp_path, own)) == {"T": ("blocks", "750 FH")}


def test_the_results_and_the_candidates(tmp_path):
    tasks = (
        sound("MOVES", "1A", man_hours=4),
        task("SOONER", "2A", man_hours=2),
        task("STAYS", "1A"),
    )
    out = mxrules.render(escalated(tmp_path / "p", *tasks), tmp_path / "out")
    (check,) = json.loads((out / "results.json").read_text("utf-8"))["checks"]
    assert [check[key] for key in ("name", "current", "proposed")] == [
        "A",
        {"FH": 750},
        {"FH": 1000},
    ]
    assert check["tasks"][0] == {"id": "MOVES", "outcome": "moves", "interval": {"FH": 1000}}
    at = {each["interval"]["FH"]: each for each in check["candidates"]}
    assert [at[hours]["blockers"] for hours in (750, 1000, 1500)] == [0, 1, 1]
    # In 750 FH: 4 × (3/4 − 1) + 2 × (3/4 − 1/2).
    assert [at[hours]["man_hours"] for hours in (750, 1000)] == [0, -0.5]
    page = (out / "check-A.md").read_text("utf-8")
    assert page.index("Escalate the A check") < page.index("STAYS") < page.index("Other intervals")


@pytest.mark.parametrize(
    ("asked", "said"),
    [({"B": "900 FH"}, "no check"), ({"A": "700 FH"}, "longer"), ({"A": "6 MO"}, "unit")],
)
def test_an_escalation_that_makes_no_sense_is_refused(tmp_path, asked, said):
    with pytest.raises(mxrules.InputError, match=said):
        mxrules.load(write(tmp_path, **ESCALATION | {"escalate": asked}))
