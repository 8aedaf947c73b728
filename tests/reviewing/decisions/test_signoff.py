"""What must be decided before signing, and who signs for an edit by hand."""

from dataclasses import replace
from datetime import date
from types import SimpleNamespace

import pytest

from mxrules.model.baseline import Baseline, released_task
from mxrules.model.history import History, ReleasedChange, Step
from mxrules.model.quantities import parse_interval
from mxrules.reviewing.signoff import (
    NEEDS_DECISION,
    NOT_DECISIVE,
    relaxing_route,
    roles_by_route,
    signoff,
    undecided_problems,
)
from tests.reviewing.hand_built import (
    applied,
    cap,
    case,
    disposed,
    recommend,
    rules,
    rules_asking,
    rules_with,
    told_to,
)

SAFETY, WHY = {"category": 8}, {"justification": "Spares."}
PAST_600 = applied(FH=(300, 500, 600))
BOARD, BOTH = {"board"}, {"board", "authority"}


def signed_off(*tasks, history=None, under=None):
    return signoff(SimpleNamespace(rules=under or rules(), history=history or History()), tasks)


def test_a_task_within_its_limits_asks_for_nothing():
    found = signed_off(recommend(), told_to("refer", {"proposed": True}, past=PAST_600))
    assert (found.undecided, found.routes, found.roles) == ((), [], set())


@pytest.mark.parametrize(
    ("action", "count"), [("refer", 1), ("keep", 1), ("redesign", 1), ("shorten", 0)]
)
def test_a_task_that_stays_past_a_limit_must_be_decided(action, count):
    found = signed_off(told_to(action, past=PAST_600))
    assert (len(undecided_problems(found.undecided)), found.routes) == (count, [])


@pytest.mark.parametrize(
    ("task", "past", "choice", "keys", "undecided", "routes"),
    [
        ({}, PAST_600, "accept", {}, True, []),
        ({}, PAST_600, "accept", {"justification": " "}, True, []),
        ({}, PAST_600, "accept", WHY | {"fingerprint": "earlier"}, True, []),
        ({}, PAST_600, "601 FH", {}, True, []),
        ({}, PAST_600, "600 FH", {}, False, []),
        ({}, PAST_600, "accept", WHY, False, ["board"]),
        (SAFETY, PAST_600, "601 FH", WHY, False, ["authority"]),
        ({"source": "AD"}, PAST_600, "accept", WHY, False, ["authority"]),
        ({}, PAST_600, "1100 FH", WHY, False, []),
        ({}, cap(FH=600), "accept", WHY, True, []),
        ({"cap": "900 FH"}, PAST_600, "accept", WHY, True, []),
        ({}, applied(FH=(0, 0, 0)), "0.5 FH", {}, True, []),
        ({"interval": "24 MO"}, applied(MO=(6, 9, 12)), "1.5 YR", {}, True, []),
        ({"interval": "24 MO"}, applied(MO=(6, 9, 12)), "365 DY", {}, False, []),
    ],
)
def test_staying_past_it_takes_a_justification_and_the_route_of_a_relaxation(
    task, past, choice, keys, undecided, routes
):
    decided = disposed(told_to("refer", task, past=past), choice, **keys)
    found = signed_off(decided)
    assert (found.undecided, found.routes) == ((decided,) if undecided else (), routes)


def test_a_task_that_may_be_protected_takes_the_strictest_route():
    decided = recommend()
    unknown = replace(decided, facts={**decided.facts, "task.protected": None})
    assert [relaxing_route(each, rules()) for each in (decided, unknown)] == ["board", "authority"]


def test_a_record_in_doubt_takes_the_strictest_route():
    assert signed_off(history=History(baseline=Baseline())).routes == ["authority"]


def edits(before, after, *, route="board", change=None, under=None, **recorded):
    """`before` is a task as it was released with its route, `after` the tasks of today."""
    free, released = rules().words(NOT_DECISIVE), {}
    if before is not None:
        was = case(before)
        known = {"route": route, "categories": was.classification.categories} | recorded
        released["T1"] = released_task(was.task, free).model_copy(update=known)
    baseline = Baseline(
        not_decisive=free,
        needs_decision=rules().words(NEEDS_DECISION),
        roles=roles_by_route(rules()),
        tasks=released,
    )
    today = [recommend(each, under) for each in after]
    steps = [Step(date(2025, 1, 1), ReleasedChange(task="t1", action=change))] if change else []
    listed = {each.task.key: each.task for each in today}
    history = History(baseline=baseline, listed=listed, pending=tuple(steps))
    return signed_off(*today, history=history, under=under)


SHORTER, LONGER = {"interval": "900 FH"}, {"interval": "1100 FH"}
RULED_OUT = {"answers": {"mandated": False}}


@pytest.mark.parametrize(
    ("before", "route", "after", "change", "kind", "roles"),
    [
        ({}, "board", LONGER, "extend", "edited", BOARD),
        (SAFETY, "authority", SAFETY | LONGER, "extend", "edited", BOTH),
        (SAFETY, "authority", SAFETY | SHORTER, "shorten", "edited", BOARD),
        (SAFETY, "authority", SAFETY | SHORTER, None, "edited", BOTH),
        (SAFETY, "authority", SAFETY | SHORTER | {"zone": "1"}, "shorten", "edited", BOTH),
        ({}, "authority", SHORTER, "shorten", "edited", BOTH),
        ({}, "authority", {}, None, "edited", BOTH),
        (SAFETY, "authority", {}, None, "edited", BOTH),
        ({}, "board", SAFETY, None, "edited", BOTH),
        (SAFETY, "", SAFETY | LONGER, "extend", "edited", BOTH),
        ({}, "board", {"title": "Other"}, None, "edited", BOARD),
        (RULED_OUT, "board", RULED_OUT | {"zone": "1"}, None, "edited", BOARD),
        (RULED_OUT, "board", RULED_OUT | {"title": "Other"}, None, "edited", BOTH),
        (RULED_OUT, "board", RULED_OUT | {"description": "Other"}, None, "edited", BOTH),
        (SAFETY, "authority", SAFETY | {"proposed": True}, "cancel", "edited", BOTH),
        ({"proposed": True}, "board", {}, "add", "edited", BOARD),
        (None, "", SAFETY, "add", "added", BOARD),
        ({}, "board", None, "cancel", "removed", BOARD),
        (SAFETY, "authority", None, "cancel", "removed", BOTH),
        ({}, "", None, "cancel", "removed", BOTH),
    ],
)
def test_an_edit_takes_the_stricter_of_its_routes(before, route, after, change, kind, roles):
    found = edits(before, [] if after is None else [after], route=route, change=change)
    (edit,) = found.edits
    assert (edit.subject, edit.kind, edit.change and edit.change.action) == ("T1", kind, change)
    assert (found.roles, found.routes) == (roles, ["authority" if roles == BOTH else "board"])
    assert edit.differences


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ({}, {"cost": 3}),
        (None, {"proposed": True}),
        ({"proposed": True}, {"proposed": True} | LONGER),
    ],
)
def test_a_free_key_or_a_mere_proposal_is_no_edit(before, after):
    assert edits(before, [after]).edits == ()


@pytest.mark.parametrize(("route", "roles"), [("board", BOARD), ("authority", BOTH), ("", BOTH)])
def test_a_part_split_from_a_task_takes_the_route_of_the_whole(route, roles):
    assert edits({}, [{"id": "T2", "split_from": "t1"}], route=route).roles == roles


@pytest.mark.parametrize(
    ("name", "value", "roles"),
    [
        (NOT_DECISIVE, ("interval",), BOTH),
        (NOT_DECISIVE, ("cost",), set()),
        (NEEDS_DECISION, ("keep", "shorten"), BOTH),
        (NEEDS_DECISION, ("refer", "keep", "redesign", "shorten"), set()),
        ("approval.authority", ("board",), BOTH),
        ("approval.board", ("quality",), {"board", "quality"}),
        ("approval.board", ("board", "quality"), set()),
    ],
)
def test_those_who_had_to_sign_agree_before_less_is_signed(name, value, roles):
    found = edits(None, [], under=rules_with({name: value}))
    assert found.roles == roles
    assert [(each.subject, each.kind) for each in found.edits] == [(name, "rule")] * bool(roles)


def test_an_interval_with_no_term_in_the_limits_unit_is_still_past_it():
    decided = told_to("refer", past=PAST_600)
    verdict = replace(disposed(decided, "accept").verdict, interval=parse_interval("1 FC"))
    assert signed_off(replace(decided, disposed=verdict)).undecided


@pytest.mark.parametrize(
    ("after", "change", "expected"),
    [
        ({}, None, [("category", "9", "6")]),
        (SHORTER, "shorten", [("interval", "1,000 FH", "900 FH"), ("category", "9", "6")]),
    ],
)
def test_a_category_that_changed_outside_the_list_is_shown(after, change, expected):
    (edit,) = edits({}, [after], change=change, categories=(9,)).edits
    assert list(edit.differences) == expected


def test_so_is_a_route_that_has_lost_a_role():
    (edit,) = edits({}, [{}], route="authority").edits
    assert edit.differences == (("route", "authority", "board"),)


@pytest.mark.parametrize(
    ("name", "value"),
    [(NOT_DECISIVE, "interval"), (NEEDS_DECISION, "keep"), ("approval.authority", "board")],
)
def test_the_signers_see_a_rule_as_it_was_and_as_it_is(name, value):
    (edit,) = edits(None, [], under=rules_with({name: (value,)})).edits
    assert edit.differences == ((name, ", ".join(rules().words(name)), value),)


@pytest.mark.parametrize(("route", "roles"), [("authority", BOTH), ("none", BOARD)])
def test_a_task_added_by_hand_takes_the_route_of_an_addition_and_at_least_one(route, roles):
    under = rules_asking("approval", 'decision.action == "add"', f"{{route: {route}}}")
    assert edits({}, [{"id": "T2", "split_from": "T1"}], under=under).roles == roles


def test_a_route_that_the_rules_have_dropped_becomes_the_strictest():
    values = {key: value for key, value in rules().values.items() if key != "approval.board"}
    found = edits(None, [], under=replace(rules(), values=values))
    assert (found.routes, found.roles) == (["authority"], BOARD)


@pytest.mark.parametrize(
    ("action", "before", "roles"), [("extend", {}, BOTH), ("add", None, BOARD)]
)
def test_no_edit_goes_unsigned_where_the_rules_give_it_no_route(action, before, roles):
    under = rules_asking("approval", f'decision.action == "{action}"', "{route: none}")
    assert edits(before, [LONGER], under=under).roles == roles
