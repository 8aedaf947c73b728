"""When one task may go in favour of another."""

from dataclasses import replace

import pytest

from mxrules.model.facts import Action, RestsOn
from mxrules.reviewing.coordination import coordinate, rivals
from tests.reviewing.hand_built import (
    LACKING,
    applied,
    cap,
    case,
    recommend,
    rules,
    rules_asking,
    rules_with,
    supporting,
    told_to,
)

NAMED, OTHER = {"replaced_by": "t2"}, {"id": "T2"}
ZONAL, STRUCTURES = ({"programme": name, "category": None} for name in ("zonal", "structures"))


def actions(*tasks, under=None):
    """Each is a task's keys, or its first decision."""
    first = [recommend(each, under) if isinstance(each, dict) else each for each in tasks]
    final = coordinate({each.task.key: each for each in first}, under or rules())
    return [each.action for each in final.values()]


def window(interval):
    return {"model": {"pf_interval": interval}}


@pytest.mark.parametrize(
    ("own", "other"),
    [
        ({}, {}),
        ({}, {"type": "DET", "category": 8, "interval": "900 FH"}),
        ({"interval": "2 YR"}, {"interval": "24 MO"}),
        ({"threshold": "5000 FH"}, {"threshold": "4000 FH"}),
        ({"threshold": "5000 FH"}, {}),
        ({}, ZONAL),
        ({"applicability": "PRE 1"}, {"applicability": "All"}),
        ({"applicability": "PRE 1"}, {"applicability": "pre  1"}),
        (window("5000 FH"), window("5000 FH")),
        (window("2 YR") | {"interval": "1 YR"}, {"interval": "12 MO", "cap": "24 MO"}),
    ],
)
def test_a_task_goes_for_one_that_covers_it(own, other):
    assert actions(NAMED | own, OTHER | other) == ["cancel", "keep"]


@pytest.mark.parametrize(
    ("own", "other"),
    [
        ({}, {"interval": "1001 FH"}),
        ({}, {"interval": "10 FC"}),
        ({}, {"applicability": "POST 1"}),
        ({"applicability": "PRE 1"}, {"applicability": "POST 1"}),
        (supporting(1050), {"type": "OPC", "category": 9}),
        (supporting(1050), supporting(1080)),
        ({"interval": "2 YR"}, {"interval": "25 MO"}),
        ({"interval": "as required"}, {}),
        ({}, {"interval": "1001 FH", "threshold": "900 FH"}),
        ({}, {"threshold": "1001 FH"}),
        ({"threshold": "900 FH"}, {}),
        ({"threshold": "NOTE"}, {}),
        ({}, {"threshold": "NOTE"}),
        ({"type": "DET"}, {}),
        ({"type": None}, {}),
        ({"category": None}, {}),
        ({"category": 8}, {}),
        ({"category": "6, 8"}, {}),
        ({"category": 9}, {"category": 7}),
        ({"category": 8}, ZONAL),
        ({}, STRUCTURES),
        ({"programme": "ewis"}, {"category": 8}),
        ({"programme": "ewis"}, ZONAL | {"category": 8}),
        (window("5000 FH"), {}),
        (window("5000 FH"), window("5001 FH")),
        (window("5000 FH"), window("4000 FC")),
        (window("2000 FH"), {"category": 8}),
        (window("2 YR") | {"interval": "1 YR"}, {"interval": "12 MO", "cap": "25 MO"}),
        (window("24 MO") | {"interval": "12 MO"}, {"interval": "1 YR", "cap": "3 YR"}),
        (window("5000 FH") | {"interval": "9 FH"}, {"interval": "9 FH", "cap": "5000.4 FH"}),
        (
            window("900 FH or 900 FC") | {"interval": "9 FH or 9 FC"},
            window("900 FH") | {"interval": "9 FH or 9 FC"},
        ),
    ],
)
def test_but_not_for_one_that_falls_short_or_may(own, other):
    assert actions(NAMED | own, OTHER | other)[0] == "refer"


def test_the_other_must_meet_what_holds_the_task_today_and_not_its_extension():
    longer = supporting(1000) | {"interval": "1000 FH"}
    assert actions(NAMED | supporting(2000), OTHER | longer)[0] == "cancel"
    assert actions(NAMED | supporting(2000), OTHER | supporting(1500))[0] == "refer"
    assert actions(NAMED | supporting(600), OTHER | longer)[0] == "shorten"


@pytest.mark.parametrize("action", ["refer", "redesign", "cancel"])
def test_no_task_goes_for_one_that_is_itself_unsettled(action):
    assert actions(NAMED, told_to(action, OTHER)) == ["keep", action]


def test_nor_for_one_that_has_just_gone():
    assert actions(NAMED, OTHER | {"replaced_by": "T3"}, {"id": "T3"}) == ["cancel", "keep", "keep"]
    chain = ({"replaced_by": "T3"}, OTHER | {"replaced_by": "T1"}, {"id": "T3"})
    assert actions(*chain) == ["cancel", "keep", "keep"]


@pytest.mark.parametrize(("was", "becomes"), [("RST", "DET"), ("GVI", "FNC")])
def test_a_replacement_does_the_work_whether_or_not_its_new_type_is_taken(was, becomes):
    other = told_to("change_type", OTHER | {"type": was}, new_type=becomes)
    assert actions(NAMED, other)[0] == "refer"


def test_a_hard_limit_that_is_unknown_cannot_be_handed_over():
    unknown = applied("own_cap", rests_on=RestsOn.RULE, missing=LACKING)
    own = told_to("keep", NAMED, past=unknown)
    assert actions(replace(own, present_ladder=own.ladder), OTHER)[0] == "refer"


@pytest.mark.parametrize(("name", "action"), [("own_cap", "cancel"), ("merged", "refer")])
def test_a_cap_that_is_only_borrowed_bears_nothing(name, action):
    other = told_to("keep", OTHER, past=cap(name, FH=2000))
    assert actions(NAMED | window("2000 FH"), other)[0] == action


def test_a_replacement_must_have_the_cap_on_one_step_too():
    other = recommend(OTHER)
    assert actions(NAMED, replace(other, ladder=replace(other.ladder, applied=())))[0] == "refer"


@pytest.mark.parametrize(
    ("values", "own", "other"),
    [
        ({"category_8.minor": 0.6}, {}, {"category": 8}),
        ({"category_8.longest_step": 4}, {}, {"category": 8}),
        ({"zonal.major": 0.25}, {}, ZONAL),
        ({"category_7.minor": 0.2}, {"category": "6, 7"}, {}),
    ],
)
def test_every_value_of_the_other_is_as_tight(values, own, other):
    assert actions(NAMED | own, OTHER | other, under=rules_with(values))[0] == "refer"


def test_a_task_goes_only_if_it_may_in_each_of_its_categories():
    own = recommend(NAMED | {"category": "6, 7"})
    own = replace(own, facts={**own.facts, "evidence.major_faults": 1}, action=Action.REFER)
    under = rules("values: {categories: {refer_any_major: [5, 7]}}")
    assert actions(own, OTHER)[0] == "cancel"
    assert actions(own, OTHER, under=under)[0] == "refer"


@pytest.mark.parametrize(
    ("own", "other", "expected"),
    [
        ({"cost": 2}, {"cost": 1}, ["cancel", "keep"]),
        ({"cost": 1}, {"cost": 2}, ["keep", "cancel"]),
        ({"on_aircraft": False}, {"on_aircraft": True}, ["cancel", "keep"]),
        ({}, {}, ["refer", "refer"]),
        ({"replaced_by": "T2"}, {"replaced_by": "T1"}, ["cancel", "keep"]),
    ],
)
def test_of_two_duplicates_one_stays(own, other, expected):
    assert actions(own | {"duplicates": "T2"}, OTHER | other) == expected


def test_a_later_rival_is_weighed_too_and_the_one_that_covers_is_named():
    first = [recommend({"duplicates": ["T2", "T3", "T4"], "cost": 2})]
    first += [
        recommend({"id": key, "cost": cost}) for key, cost in (("T2", 3), ("T3", 1), ("T4", 1))
    ]
    final = coordinate({each.task.key: each for each in first}, rules())
    assert (final["T1"].action, final["T1"].rival.id, final["T2"].action) == (
        "cancel",
        "T3",
        "keep",
    )


def test_duplicates_are_mutual_and_a_named_replacement_comes_first():
    tasks = [case({"replaced_by": "t3", "duplicates": ["t2", "T3"]}).task]
    assert rivals(tasks) == {"T1": ["T3", "T2"], "T2": ["T1"], "T3": ["T1"]}


def test_a_step_by_an_amount_is_no_cap_that_could_bear_a_hard_limit():
    step = cap("step", FH=2000)
    step = replace(step, limit=replace(step.limit, name="ours", model="step_by"))
    assert actions(NAMED | window("2000 FH"), told_to("keep", OTHER, past=step))[0] == "refer"


def test_a_value_of_the_other_is_read_for_the_other():
    value = "value: 60%, justification: Ours, except: {when: task.cost > 5, value: 30%}"
    under = rules(f"values: {{category_8: {{minor: {{{value}}}}}}}")
    assert actions(NAMED, OTHER | {"category": 8, "cost": 1}, under=under)[0] == "refer"
    assert actions(NAMED, OTHER | {"category": 8, "cost": 9}, under=under)[0] == "cancel"


def test_a_zonal_task_whose_category_is_open_replaces_nothing():
    other = recommend(OTHER | ZONAL)
    open_ = replace(other.case, classification=replace(other.case.classification, stand_ins=()))
    assert actions(NAMED, replace(other, case=open_))[0] == "refer"


def test_a_category_that_refers_the_task_outweighs_one_that_lets_it_stand():
    under = rules_asking("coordination", "task.category == 6", "{stands: yes}")
    assert actions(NAMED | {"category": "6, 7"}, OTHER | {"type": "LUB"}, under=under)[0] == "refer"


def test_so_does_one_whose_walk_has_no_outcome():
    under = rules_asking("coordination", "task.category == 7 and task.cost > 1", "{stands: yes}")
    assert actions(NAMED | {"category": "6, 7"}, OTHER, under=under)[0] == "refer"


def test_a_task_that_was_to_go_replaces_nothing_though_a_rule_refers_it():
    under = rules_asking("coordination", 'decision.action == "cancel"', "{action: refer}")
    gone = told_to("cancel", {"id": "T0", "duplicates": "T1"})
    assert actions(gone, {"replaced_by": "T0"}, under=under) == ["refer", "keep"]


def test_the_rules_are_told_what_the_other_task_is_to_be():
    other = told_to("change_type", OTHER | {"type": "DET"}, new_type="SDI")
    for rival, kind in ((other, "SDI"), (recommend(OTHER), "GVI")):
        facts = coordinate({"T1": recommend(NAMED), "T2": rival}, rules())["T1"].facts
        assert (facts["rival.type"], facts["rival.programme"]) == (kind, "systems")


def test_a_walk_that_changes_nothing_is_kept_for_the_fingerprint():
    own = recommend(NAMED)
    *earlier, last = coordinate({"T1": own, "T2": told_to("refer", OTHER)}, rules())["T1"].traces
    assert (tuple(earlier), last.field("stands")) == (own.traces, True)
