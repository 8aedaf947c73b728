import pytest
import yaml

import mxrules as api
from tests.programmes import CLEAN, TASK, reviewed, with_tables, write

HIDDEN = with_tables(TASK | {"type": "OPC", "category": 9, "interval": "100 FH"})
LATENT = {"rate": 1e-6, "found_by": "t1"}


def programme(components, gates, severity="catastrophic", major=CLEAN):
    system = {"format": 1, "id": "S", "flight": "2 FH", "components": components, "gates": gates}
    system["conditions"] = {"loss": {"severity": severity}}
    files = {"minor.csv": CLEAN, "major.csv": major, "s.yaml": yaml.safe_dump(system)}
    return {"files": files, "systems": "s.yaml", "checks": {"A": "2 FH"}}


def pair(latent=LATENT, **kwargs):
    return programme({"L": latent, "A": {"rate": 1e-5}}, {"top": {"and": ["L", "A"]}}, **kwargs)


def hours(review):
    return [(each.action, each.recommended.as_json().get("FH")) for each in review.tasks]


def test_a_failure_condition_caps_the_task_that_finds_its_latent_failure(tmp_path):
    assert hours(reviewed(tmp_path, [HIDDEN], **pair())) == [("extend", 198)]


def test_a_condition_past_its_limit_shortens_the_task(tmp_path):
    assert hours(reviewed(tmp_path, [HIDDEN | {"interval": "300 FH"}], **pair())) == [
        ("shorten", 198)
    ]


SHARED = programme(
    {"L1": LATENT, "L2": LATENT | {"found_by": "T2"}, "A": {"rate": 1e-5}},
    {"top": {"and": [{"or": ["L1", "L2"]}, "A"]}},
)
BOTH = [HIDDEN | {"interval": "50 FH"}, HIDDEN | {"id": "T2", "interval": "50 FH"}]


def test_two_tasks_that_could_each_be_extended_alone_are_judged_together(tmp_path):
    alone = reviewed(tmp_path, [BOTH[0], BOTH[1] | {"source": "AD"}], **SHARED)
    assert hours(alone) == [("extend", 146), ("keep", 50)]
    together = reviewed(tmp_path, BOTH, **SHARED)
    assert hours(together) == [("extend", 98), ("extend", 98)]
    (condition,) = together.systems[0].conditions
    assert 0.95e-9 < condition.asked.per_hour <= 1e-9


def test_a_part_of_the_programme_gets_the_same_answer(tmp_path):
    program = api.load(write(tmp_path, BOTH, **SHARED))
    assert hours(api.review(program, tasks="T2")) == [("extend", 98)]


def test_the_committee_cannot_pass_the_shared_limit(tmp_path, mxrules):
    stamp = reviewed(tmp_path, BOTH, **SHARED).task("T1").fingerprint
    made = {"task": "T1", "decision": "set", "interval": "140 FH", "fingerprint": stamp}
    made |= {"rationale": "r", "justification": "j", "date": "2025-01-01", "by": "Chair"}
    (tmp_path / "dispositions.yaml").write_text(yaml.safe_dump({"dispositions": [made]}))
    assert "hard cap" in mxrules("check", tmp_path, status=2).output


@pytest.mark.parametrize(
    ("task", "latent"), [(HIDDEN, {"found_by": "T1"}), (HIDDEN | {"interval": "1 MO"}, LATENT)]
)
def test_a_condition_that_cannot_be_worked_out_allows_no_extension(tmp_path, task, latent):
    decided = reviewed(tmp_path, [task], **pair(latent)).task("T1")
    assert decided.action == "keep"
    assert any(
        r.limit.name == "failure_conditions" and r.result.missing for r in decided.ladder.applied
    )


def test_a_life_from_a_task_counts_at_its_bound_not_its_estimate(tmp_path):
    fitted = {"task": "T1", "found_by": "T1"}
    # No fault in 2,996,000 FH bounds the rate at 1e-6, where the estimate is 0.
    review = reviewed(tmp_path, [HIDDEN], **pair(fitted, major="lower,upper,count\n2996,,1000\n"))
    assert hours(review) == [("extend", 198)]


def test_check_flags_a_grave_single_point_whose_task_is_not_a_safety_task(tmp_path, mxrules):
    single = programme({"A": {"rate": 1e-9, "task": "T1"}}, {"top": {"or": ["A"]}}, "hazardous")
    assert reviewed(tmp_path, [with_tables()], **single).task("T1").action == "refer"
    assert "`A` alone causes the hazardous `loss`" in mxrules("check", tmp_path, status=1).output
    mxrules("check", write(tmp_path, [TASK | {"category": 5}], **single))
