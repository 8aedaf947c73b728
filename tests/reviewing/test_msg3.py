"""Categories from answers, task selection, and coordination."""

import pytest

import mxrules as api
from mxrules import InputError
from tests.programmes import CLEAN, TASK, reviewed, with_tables

BARE = {key: value for key, value in TASK.items() if key != "category"}
NOT_SIGNIFICANT = dict.fromkeys(
    ("affects_safety", "goes_unseen", "affects_operations", "affects_cost"), False
)


def item(*failures):
    listed = [{"id": f"F{n}", "failure": "Fails", "answers": a} for n, a in enumerate(failures, 1)]
    return [{"id": "I1", "functions": [{"function": "Works", "failures": listed}]}]


SIX = {"evident": True, "safety": False, "operational": True}
EIGHT = {"evident": False, "safety": True}


def test_a_category_is_derived_from_the_answers(tmp_path):
    assert reviewed(tmp_path, [BARE | {"answers": EIGHT}]).task("T1").category == 8


@pytest.mark.parametrize(("answers", "given"), [(EIGHT, "8"), ({"evident": False}, "8 or 9")])
def test_a_category_that_conflicts_with_the_answers_is_an_error(tmp_path, answers, given):
    with pytest.raises(
        InputError, match=rf"program.yaml:\d+:\d+: `category` is 6, but the answers give {given}"
    ):
        reviewed(tmp_path, [TASK | {"answers": answers}])


def test_a_task_that_covers_several_failures_takes_the_strictest(tmp_path):
    tasks = [
        BARE | {"covers": "I1"},
        BARE | {"id": "T2", "covers": "F1"},
        TASK | {"id": "T3", "category": "9, 6"},
    ]
    review = reviewed(tmp_path, tasks, items=item(SIX, EIGHT))
    assert [each.category for each in review.tasks] == [8, 6, 6]


def test_one_failure_with_no_category_yet_leaves_the_task_with_none(tmp_path):
    decided = reviewed(
        tmp_path, [BARE | {"covers": "I1"}], items=item(SIX, {"evident": False})
    ).task("T1")
    assert (decided.category, decided.action) == (None, "refer")


def test_a_misspelt_question_or_link_is_an_error(tmp_path):
    with pytest.raises(InputError) as caught:
        reviewed(
            tmp_path,
            [TASK | {"answers": {"evidnt": True}, "covers": "I2", "duplicates": "T9"}],
            items=item(SIX),
        )
    assert len(caught.value.problems) == 3
    assert "did you mean `evident`" in str(caught.value)


@pytest.mark.parametrize(
    ("changes", "action"),
    [
        ({}, "cancel"),
        ({"category": 7}, "keep"),
        ({"source": "AD"}, "refer"),
        ({"cap": "5000 FH"}, "refer"),
        ({"answers": NOT_SIGNIFICANT | {"affects_cost": None}}, "refer"),
        ({"answers": NOT_SIGNIFICANT | {"evident": False}}, "refer"),
    ],
)
def test_only_a_task_known_to_be_needless_is_cancelled(tmp_path, changes, action):
    task = BARE | {"type": "RST", "answers": NOT_SIGNIFICANT} | changes
    task["answers"] = {name: given for name, given in task["answers"].items() if given is not None}
    decided = reviewed(tmp_path, [task]).task("T1")
    assert (decided.action, decided.recommended is None) == (action, action == "cancel")


def test_a_cause_that_needs_a_task_and_has_none_is_an_open_question(tmp_path):
    review = reviewed(tmp_path, items=item(SIX | {"servicing": False, "inspection": True}))
    assert [(gap.failure.failure.id, gap.needs) for gap in review.open_causes] == [("F1", "task")]


def actions(review):
    return [each.action for each in review.tasks]


def test_two_tasks_never_go_in_favour_of_each_other(tmp_path):
    tasks = [TASK | {"replaced_by": "T2"}, TASK | {"id": "T2", "replaced_by": "T1"}]
    assert actions(reviewed(tmp_path, tasks)) == ["cancel", "keep"]


def test_a_task_that_takes_anothers_place_stays(tmp_path):
    tasks = [
        TASK | {"replaced_by": "T2"},
        TASK | {"id": "T2", "replaced_by": "T3"},
        TASK | {"id": "T3"},
    ]
    assert actions(reviewed(tmp_path, tasks)) == ["cancel", "keep", "keep"]


@pytest.mark.parametrize("other", [{"interval": "1100 FH"}, {"interval": "1 MO"}, {"category": 9}])
def test_a_safety_task_goes_only_for_one_as_frequent_and_as_strict(tmp_path, other):
    safety = TASK | {"category": 8}
    tasks = [safety | {"replaced_by": "T2"}, safety | {"id": "T2"} | other]
    assert actions(reviewed(tmp_path, tasks))[0] == "refer"


def test_a_duplicate_that_is_itself_extended_takes_no_place(tmp_path):
    tasks = [
        with_tables(TASK | {"cost": 9, "duplicates": "T2"}),
        with_tables(TASK | {"id": "T2", "cost": 1}),
    ]
    review = reviewed(tmp_path, tasks, files={"minor.csv": CLEAN, "major.csv": CLEAN})
    assert actions(review) == ["refer", "extend"]


def workings(tmp_path, **task):
    decided = reviewed(tmp_path, [TASK | task]).task("T1")
    return " | ".join(
        str(line) for applied in decided.ladder.applied for line in applied.result.workings
    )


@pytest.mark.parametrize(
    ("task", "shown"),
    [
        (
            {
                "type": "DIS",
                "category": 5,
                "model": {"process": {"lambda": 1e-7, "beta": 2}, "allowed_failures": 1},
            },
            "= 100 FH",
        ),
        (
            {
                "type": "FNC",
                "category": 5,
                "model": {"pf_interval": "900 FH", "detection": 0.9, "onset": "50 FH"},
            },
            "rounded up = 3 | T = the P-F interval = 900 FH | Repeat: T_C = T/k = 900 / 3 = 300 FH"
            " | First test: T_d + T_C = 50 + 300 = 350 FH",
        ),
        (
            {"type": "OPC", "category": 9, "model": {"rate": 1e-5, "availability": 0.99}},
            "at T = 2,013 FH (the linear form gives 2,000 FH)",
        ),
    ],
)
def test_the_type_chooses_the_model_and_its_numbers_are_shown(tmp_path, task, shown):
    assert shown in workings(tmp_path, **task)


def test_a_model_in_another_unit_extends_nothing(tmp_path):
    task = TASK | {"type": "OPC", "category": 9, "interval": "12 MO"}
    task["model"] = {"rate": 1e-9, "availability": 0.9}
    assert reviewed(tmp_path, [task]).task("T1").action == "keep"


def test_a_test_takes_its_detection_from_a_scheme_unless_that_is_flagged(example):
    review = api.review(api.load(example("launcher-stage")))
    full, reduced = review.task("27-100"), review.task("24-200")
    assert full.case.scheme_detection == pytest.approx(0.96, abs=0.02)
    assert (full.action, reduced.action, reduced.ladder.extended is None) == (
        "extend",
        "keep",
        False,
    )
