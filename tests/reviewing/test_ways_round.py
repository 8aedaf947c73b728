"""A task's categories, past intervals, selection and limits can't be shed on the way."""

import pytest

from tests.programmes import TASK, Fleet, on_tables, reviewed
from tests.reviewing.test_dispositions import disposition

ONE_MAJOR = "lower,upper,count\n20000,,400\n19000,19000,1\n"
BOTH = TASK | {"category": "6, 8"}
OTHER = TASK | {"id": "T2"}
OWN_QUESTION = """
graphs:
  extension:
    amend: yes
    start: ours
    justification: Operations decide these.
    nodes:
      ours: {question: "Ours?", if: task.category == 6, yes: {action: keep}, no: servicing}
"""


@pytest.mark.parametrize(
    ("overlay", "action"),
    [
        (None, "extend"),
        ("values: {categories: {refer_any_major: [5, 6]}}", "refer"),
        (OWN_QUESTION, "keep"),
    ],
)
def test_the_rules_of_a_milder_category_hold_too(tmp_path, overlay, action):
    assert on_tables(tmp_path, major=ONE_MAJOR, task=BOTH, overlay=overlay).action == action


def test_so_do_its_limits_cautions_and_route(tmp_path):
    overlay = """
values:
  ours: {step: {type: number, value: 1.2}}
  categories: {safety: [5, 7, 8]}
limits: {ours: {title: our step, when: task.category == 7, model: step, with: {factor: ours.step}}}
cautions: {ours: {when: task.category == 7, text: Ask finance.}}
"""
    decided = on_tables(tmp_path, task=TASK | {"category": "6, 7"}, overlay=overlay)
    assert (str(decided.recommended), decided.route) == ("1,200 FH", "authority")
    assert "Ask finance." in decided.cautions


@pytest.mark.parametrize(("category", "action"), [(6, "refer"), ("6, 9", "extend")])
def test_an_operational_check_serves_only_a_hidden_failure(tmp_path, category, action):
    assert on_tables(tmp_path, task=TASK | {"type": "OPC", "category": category}).action == action


def test_an_extension_of_unknown_date_is_unflown(tmp_path):
    task = TASK | {"previous_interval": "900 FH"}
    assert on_tables(tmp_path, task=task).action == "keep"
    flown = {"flown_at": "1000 FH", "flown_times": 40}
    assert on_tables(tmp_path, task=task, declared=flown).action == "extend"
    assert Fleet().decide(tmp_path, task).advice == "Give the date under `since`."
    assert Fleet().decide(tmp_path, task | {"since": "2020-01-01"}).action == "extend"


def until(*intervals):
    earlier = [{"interval": each, "until": f"201{n}-01-01"} for n, each in enumerate(intervals)]
    return {"earlier_intervals": earlier}


@pytest.mark.parametrize(
    ("past", "action"),
    [
        ({"previous_interval": "2000 FH", "since": "2020-01-01"}, "refer"),
        ({"previous_interval": "2000 FH"}, "refer"),
        (until("2000 FH", "500 FH"), "refer"),
        (until("1000 FH", "500 FH"), "extend"),
        (until("1000 FH") | {"interval": "1000 FH or 500 FC"}, "refer"),
        (until("500 FH") | {"interval": "1000 FH or 500 FC"}, "extend"),
        (until("2000 FH") | {"source": "AD"}, "keep"),
    ],
)
def test_a_shortening_is_not_quietly_taken_back(tmp_path, past, action):
    assert Fleet().decide(tmp_path, TASK | past).action == action


def replaced(folder, own, other, **kwargs):
    tasks = [TASK | {"replaced_by": "T2"} | own, OTHER | other]
    return reviewed(folder, tasks, **kwargs).task("T1").action


@pytest.mark.parametrize(
    ("own", "other", "action"),
    [
        *(("DET", "LUB", "refer"), ("DET", "GVI", "refer"), ("RST", "DET", "refer")),
        *(("GVI", "DET", "cancel"), ("DET", "DET", "cancel"), ("RST", "DIS", "cancel")),
    ],
)
def test_a_replacement_does_the_same_kind_of_work(tmp_path, own, other, action):
    assert replaced(tmp_path, {"type": own}, {"type": other}) == action


def test_which_types_can_replace_which_is_the_rules(tmp_path):
    overlay = "values: {replaced_by: {DET: {value: [DET, GVI], justification: Agreed.}}}"
    assert replaced(tmp_path, {"type": "DET"}, {}, overlay=overlay) == "cancel"


@pytest.mark.parametrize(
    ("other", "action"),
    [
        ({}, "refer"),
        ({"cap": "1200 FH"}, "refer"),
        ({"cap": "12 MO"}, "refer"),
        ({"cap": "1100 FH"}, "cancel"),
        ({"model": {"pf_interval": "1050 FH"}}, "cancel"),
    ],
)
def test_a_replacement_bears_the_hard_limits(tmp_path, other, action):
    assert replaced(tmp_path, {"model": {"pf_interval": "1100 FH"}}, other) == action


def test_a_stricter_category_with_looser_values_is_no_replacement(tmp_path):
    assert replaced(tmp_path, {}, {"category": 8}) == "cancel"
    overlay = "values: {category_6: {major: 1%}}"
    assert replaced(tmp_path, {}, {"category": 8}, overlay=overlay) == "refer"


def unsafe(*selected):
    asked = ("servicing", "inspection", "restoration", "discard", "combination")
    answers = {"evident": True, "safety": True} | {name: name in selected for name in asked}
    failures = [{"id": "F1", "failure": "It breaks", "answers": answers}]
    return [{"id": "I1", "functions": [{"function": "To hold", "failures": failures}]}]


COVERING = {"id": "T1", "type": "GVI", "interval": "1000 FH", "covers": "I1"}


def test_a_combination_of_no_tasks_ends_in_a_redesign(tmp_path):
    assert reviewed(tmp_path, [COVERING], items=unsafe("combination")).actions == {"redesign": 1}


@pytest.mark.parametrize(
    ("others", "lacking"),
    [
        ([], [("LUB", "DIS")]),
        ([{"type": "SVC"}], [("DIS",)]),
        ([{"type": "SVC"}, {"type": "DIS"}], []),
        ([{"type": "SVC"}, {"type": "DIS", "proposed": True, "interval": None}], [("DIS",)]),
    ],
)
def test_a_selected_task_that_the_programme_lacks_is_an_open_question(tmp_path, others, lacking):
    tasks = [COVERING, *(COVERING | {"id": f"N{n}"} | each for n, each in enumerate(others))]
    review = reviewed(tmp_path, tasks, items=unsafe("servicing", "inspection", "discard"))
    assert [gap.lacking for gap in review.open_causes] == lacking


def test_what_is_less_cautious_is_a_graph(tmp_path):
    overlay = """
graphs:
  disposition:
    justification: Every change of an interval by hand is argued.
    nodes:
      set: {question: "Set?", if: choice.action != 'keep', yes: {stands: no}, no: {stands: yes}}
"""
    entry = {"decision": "set", "interval": "1500 FH", "justification": "Parts are short."}
    for rules, past in ((None, False), (overlay, True)):
        folder = tmp_path / str(past)
        files = disposition(on_tables(folder, overlay=rules).fingerprint, **entry)
        assert on_tables(folder, overlay=rules, files=files).verdict.past_recommendation == past


SHORT_CUT = """
graphs:
  revision:
    justification: Our tasks are all needed.
    nodes:
      all: {question: "Is it listed?", if: not task.proposed, yes: interval, no: {action: refer}}
"""


@pytest.mark.parametrize(
    ("changes", "action"),
    [
        ({}, "extend"),
        ({"type": "OPC"}, "refer"),
        ({"previous_interval": "2000 FH"}, "refer"),
        ({"previous_interval": "900 FH"}, "refer"),
        ({"programme": "structures"}, "refer"),
        ({"title": "Per AD 2019-03"}, "keep"),
    ],
)
def test_a_graph_that_leads_round_the_holds_frees_no_task(tmp_path, mxrules, changes, action):
    assert Fleet().decide(tmp_path, TASK | changes, overlay=SHORT_CUT).action == action
    if not changes:
        mxrules("check", tmp_path)
