"""From a graph's outcome to a recommendation, its route and its cautions."""

from dataclasses import replace

import pytest

from mxrules.logic.graphs import Outcome
from mxrules.logic.trace import Trace
from mxrules.model.facts import Action
from mxrules.model.quantities import parse_interval
from mxrules.reviewing import categories, decision
from tests.reviewing.hand_built import (
    LACKING,
    NO_STUDIES,
    applied,
    cap,
    case,
    recommend,
    rounding,
    rules,
    rules_asking,
    rules_with,
    said,
    supporting,
    told_to,
)

WINDOW = {"type": "RST", "model": {"pf_interval": "1200 FH", "detection": 0.6}}
"""As an inspection it needs two tests in the window."""


@pytest.mark.parametrize(
    ("task", "expected", "route", "binding"),
    [
        (supporting(2000), "extend 2,000 FH", "board", ["judged_operational_check"]),
        (supporting(9000), "extend 3,000 FH", "board", ["step"]),
        (supporting(1000), "keep 1,000 FH", None, ["judged_operational_check"]),
        (supporting(600), "shorten 600 FH", "board", ["judged_operational_check"]),
        (supporting(100), "refer 1,000 FH", None, ["judged_operational_check"]),
        (supporting(2000) | {"source": "AD"}, "keep 1,000 FH", None, []),
        (supporting(2000) | {"source": "CMR**"}, "extend 2,000 FH", "authority", None),
        ({"proposed": True}, "refer", None, []),
    ],
)
def test_the_answer_names_its_route_and_the_limit_that_binds(task, expected, route, binding):
    decided = recommend(task)
    assert (said(decided), decided.route) == (expected, route)
    assert (said(decided.verdict), decided.verdict.route) == (expected, route)
    assert binding in (None, [row.applied.limit.name for row in decided.binding])


@pytest.mark.parametrize(
    ("action", "task", "outcome", "expected"),
    [
        ("cancel", {}, {}, "cancel"),
        ("redesign", {}, {}, "redesign 1,000 FH"),
        ("add", supporting(600) | {"proposed": True}, {}, "add 600 FH"),
        ("change_type", {"type": "RST"}, {"new_type": "DET"}, "change_type DET 1,000 FH"),
        ("change_type", WINDOW, {"new_type": "FNC"}, "change_type FNC 600 FH"),
    ],
)
def test_an_outcome_gets_its_interval_from_the_ladder(action, task, outcome, expected):
    decided = told_to(action, task, **outcome)
    assert (said(decided), said(decided.verdict)) == (expected, expected)


@pytest.mark.parametrize(
    ("action", "task", "more"),
    [
        ("extend", {}, {}),
        ("shorten", {}, {}),
        ("shorten", {"interval": "1000 FH or 12 MO"}, {"past": applied(FH=(0, 0, 0))}),
        ("change_type", {}, {"new_type": "selected"}),
        ("change_type", {"type": "RST", "model": {"detection": 0.6}}, {"new_type": "FNC"}),
    ],
)
def test_an_outcome_that_the_ladder_cannot_carry_out_is_referred(action, task, more):
    decided = told_to(action, task, **more)
    assert (decided.action, decided.new_type) == ("refer", None)
    assert (decided.recommended, decided.ladder) == (decided.current, decided.present_ladder)


def test_the_type_that_was_selected_is_the_one_taken():
    first = recommend({"type": "RST"})
    trace = Trace((), Outcome({"action": "change_type", "new_type": "selected"}))
    facts = {**first.facts, "selection.other_type": "SDI"}
    assert said(decision.follow(first, trace, facts, rules())) == "change_type SDI 1,000 FH"


@pytest.mark.parametrize(
    "earlier",
    [
        lambda: recommend(supporting(2000)),
        lambda: told_to("change_type", WINDOW, new_type="FNC"),
    ],
)
def test_a_walk_with_no_outcome_takes_an_earlier_relaxation_back(earlier):
    first = earlier()
    decided = decision.follow(first, Trace((), None, "a gap"), first.facts, rules())
    assert (said(decided), decided.ladder) == ("refer 1,000 FH", first.present_ladder)
    assert "a gap" in decided.reason


def test_a_route_that_the_graph_cannot_tell_is_the_one_with_most_signers():
    assert decision.approval_route({}, None, rules())[0] == "authority"


def test_a_cap_that_is_exceeded_is_a_caution_on_a_task_that_stays():
    assert recommend().cautions == ()
    (caution,) = told_to("keep", past=cap(FH=900)).cautions
    assert "past a hard cap" in caution


def test_a_limit_that_lacks_something_is_named_in_the_referral():
    assert str(LACKING) in told_to("extend", past=applied(missing=LACKING)).reason


def test_a_task_of_two_categories_takes_the_route_of_either():
    under = rules("values: {categories: {safety: [5, 7, 8]}}")
    decided = recommend({"category": "6, 7"}, under)
    assert categories.approval_route(decided, Action.EXTEND, under) == "authority"
    assert categories.conclude(replace(decided, action=Action.CANCEL), under).route == "authority"


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        (["extend 2000 FH", "keep 1000 FH", "extend 3000 FH"], "keep 1,000 FH"),
        (["keep 1000 FH", "extend 2000 FH", "refer 1000 FH"], "refer 1,000 FH"),
        (["shorten 500 FH", "keep 1000 FH", "extend 2000 FH"], "shorten 500 FH"),
        (["extend 3000 FH", "extend 2000 FH", "extend 2500 FH"], "extend 2,000 FH"),
        (["add 9 FH or 2 MO", "add 5 FH or 3 MO", "add 9 FH or 3 MO"], "add 5 FH or 2 MO"),
    ],
)
def test_the_most_cautious_answer_of_any_category_counts(monkeypatch, answers, expected):
    first, made = recommend(), case({"category": "6, 9, 7"})

    def decide(seen, _studies, _rounding):
        answer = answers[(6, 9, 7).index(seen.classification.in_view or 6)]
        action, interval = answer.split(" ", 1)
        return replace(
            first, case=seen, action=Action(action), recommended=parse_interval(interval)
        )

    monkeypatch.setattr(decision, "decide", decide)
    decided = categories.decide(made, NO_STUDIES, rounding())
    assert (said(decided), decided.case) == (expected, made)


def test_each_category_is_walked_on_the_same_evidence():
    under = rules("values: {categories: {extend_on_judgement: [9]}}")
    decided = recommend(supporting(2000) | {"category": "9, 7"}, under)
    assert said(decided) == "refer 1,000 FH"


def test_an_action_that_the_rules_do_not_rank_is_the_boldest():
    under = rules_with({"actions.by_caution": ("keep", "refer")})
    assert [categories.boldness(each, under) for each in ("keep", "refer", "cancel")] == [0, 1, 2]


def test_an_interval_of_one_month_can_be_recommended():
    assert said(told_to("shorten", {"interval": "2 MO"}, past=cap(MO=1))) == "shorten 1 MO"


def graphs_walked(decided):
    return [trace.steps[0].node.id.partition(".")[0] for trace in decided.traces]


def test_every_walk_is_kept_since_the_fingerprint_reads_them():
    assert graphs_walked(recommend()) == ["revision"]
    assert graphs_walked(recommend(supporting(2000))) == ["revision", "approval"]
    first = recommend()
    later = decision.follow(first, Trace((), None), first.facts, rules())
    assert later.traces == (*first.traces, Trace((), None))


def test_a_category_that_needs_no_approval_does_not_spare_the_others():
    under = rules_asking("approval", "task.category == 6", "{route: none}")
    assert (
        categories.approval_route(recommend({"category": "6, 7"}), Action.EXTEND, under) == "board"
    )


def test_the_cautions_of_every_category_are_given():
    under = rules("cautions: {ours: {when: task.category == 7, text: Ask finance.}}")
    assert recommend({"category": "6, 7"}, under).cautions == ("Ask finance.",)


TWO_GRAPHS = """
graphs:
  revision:
    amend: yes
    start: ours
    justification: Ours.
    nodes: {ours: {question: Why, if: task.category == 7 or ladder.gain, yes: one, no: typed}}
  one:
    justification: Ours.
    limits: [reach]
    nodes: {ours: {question: Why, if: ladder.gain, yes: two, no: {action: keep}}}
  two:
    justification: Ours.
    limits: [judged_operational_check]
    nodes: {ours: {question: Why, if: ladder.gain, yes: {action: extend}, no: {action: keep}}}
"""


@pytest.mark.parametrize("hours", [1000, 2000])
def test_a_task_enters_a_graph_only_under_the_limits_of_those_before_it(hours):
    decided = recommend(supporting(hours) | {"category": 7}, rules(TWO_GRAPHS))
    assert (said(decided), len(decided.ladder.within)) == ("keep 1,000 FH", 1)


def test_one_that_then_goes_another_way_is_referred_with_all_its_limits():
    decided = recommend(supporting(2000), rules(TWO_GRAPHS))
    assert (said(decided), decided.ladder.within) == ("refer 1,000 FH", ())
