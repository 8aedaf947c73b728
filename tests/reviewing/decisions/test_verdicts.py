"""Each choice of the committee, against each recommendation and each cap."""

from dataclasses import replace

import pytest

from mxrules import InputError
from mxrules.model.facts import Action, RestsOn
from mxrules.reviewing import verdicts
from mxrules.reviewing.verdicts import stale_problems, with_verdicts
from tests.reviewing.hand_built import (
    LACKING,
    applied,
    cap,
    disposed,
    disposition,
    recommend,
    rules,
    rules_asking,
    said,
    supporting,
    told_to,
)

SAFETY = {"category": 8}
WINDOW = {"type": "RST", "model": {"pf_interval": "1200 FH", "detection": 0.6}}
ADVICE = {
    "extend to 2000": lambda: recommend(supporting(2000)),
    "keep": lambda: recommend(SAFETY),
    "shorten to 600": lambda: recommend(supporting(600) | SAFETY),
    "redesign": lambda: told_to("redesign", SAFETY),
    "cancel": lambda: told_to("cancel", SAFETY),
    "cancel, past 600": lambda: told_to("cancel", supporting(600) | SAFETY),
    "add at 600": lambda: told_to("add", supporting(600) | SAFETY | {"proposed": True}),
    "add nothing": lambda: recommend(SAFETY | {"proposed": True}),
    "test at 600": lambda: told_to("change_type", WINDOW, new_type="FNC"),
}
AS_A_TEST = {"type": "FNC"}


@pytest.mark.parametrize(
    ("advice", "choice", "keys", "expected", "route"),
    [
        ("extend to 2000", "accept", {}, "extend 2,000 FH", "board"),
        ("extend to 2000", "reject", {}, "keep 1,000 FH", None),
        ("extend to 2000", "2000 FH", {}, "extend 2,000 FH", "board"),
        ("keep", "1000 FH", {}, "keep 1,000 FH", None),
        ("keep", "900 FH", {}, "shorten 900 FH", "board"),
        ("keep", "1000 FH or 6 MO", {}, "shorten 1,000 FH or 6 MO", "board"),
        ("shorten to 600", "600 FH", {}, "shorten 600 FH", "board"),
        ("cancel", "accept", {}, "cancel", "authority"),
        ("cancel", "reject", {}, "keep 1,000 FH", None),
        ("cancel, past 600", "600 FH", {}, "shorten 600 FH", "board"),
        ("add at 600", "500 FH", {}, "add 500 FH", "board"),
        ("add nothing", "reject", {}, "keep", None),
        ("test at 600", "500 FH", AS_A_TEST, "change_type FNC 500 FH", "board"),
        ("test at 600", "900 FH", {}, "shorten 900 FH", "board"),
    ],
)
def test_a_choice_that_is_as_cautious_stands(advice, choice, keys, expected, route):
    verdict = disposed(ADVICE[advice](), choice, **keys).verdict
    assert (said(verdict), verdict.route, verdict.past_recommendation) == (expected, route, False)
    assert (verdict.disposition, verdict.stale) == (disposition(choice, **keys), False)


BOLDER = pytest.mark.parametrize(
    ("advice", "choice", "keys", "expected", "route"),
    [
        ("extend to 2000", "3000 FH", {}, "extend 3,000 FH", "board"),
        ("keep", "1001 FH", {}, "extend 1,001 FH", "authority"),
        ("shorten to 600", "reject", {}, "keep 1,000 FH", "authority"),
        ("shorten to 600", "601 FH", {}, "shorten 601 FH", "authority"),
        ("redesign", "defer", {}, "keep 1,000 FH", "authority"),
        ("cancel", "1100 FH", {}, "extend 1,100 FH", "authority"),
        ("cancel, past 600", "reject", {}, "keep 1,000 FH", "authority"),
        ("add at 600", "reject", {}, "keep", "authority"),
        ("add at 600", "700 FH", {}, "add 700 FH", "authority"),
        ("add nothing", "700 FH", {}, "add 700 FH", "authority"),
        ("test at 600", "900 FH", AS_A_TEST, "change_type FNC 900 FH", "board"),
    ],
)


@BOLDER
def test_a_bolder_choice_takes_the_route_of_an_extension(advice, choice, keys, expected, route):
    verdict = disposed(ADVICE[advice](), choice, justification="Sampled.", **keys).verdict
    assert (said(verdict), verdict.route, verdict.past_recommendation) == (expected, route, True)


@BOLDER
def test_a_bolder_choice_needs_more_than_blanks(advice, choice, keys, expected, route):
    with pytest.raises(InputError, match="less cautious"):
        disposed(ADVICE[advice](), choice, justification=" ", **keys)


def without(fact, task=()):
    decided = recommend(task)
    return replace(decided, facts={**decided.facts, fact: None})


UNKNOWN_CAP = applied("own_cap", rests_on=RestsOn.RULE, missing=LACKING)


@pytest.mark.parametrize(
    ("advice", "choice", "why"),
    [
        (recommend, "3001 FH", "cap on one step"),
        (lambda: recommend({"interval": "12 MO"}), "3.1 YR", "cap on one step"),
        (lambda: recommend({"interval": "1 YR", "cap": "18 MO"}), "550 DY", "own cap"),
        (lambda: recommend({"cap": "2 YR"}), "1100 FH", "sets no limit in YR"),
        (lambda: recommend({"cap": "2 YR"}), "900 FH or 25 MO", "own cap"),
        (lambda: recommend({"cap": "900 FH"}), "950 FH", "own cap"),
        (lambda: recommend({"cap": "900 FH"}), "defer", "own cap"),
        (lambda: recommend({"model": {"pf_interval": "1200 FH"}}), "1201 FH", "P-F interval"),
        (lambda: recommend({"proposed": True, "cap": "2 YR"}), "900 FH", "sets no limit in YR"),
        (lambda: recommend({"source": "AD"}), "1001 FH", "protected task"),
        (lambda: recommend({"source": "AD"}), "500 FC", "protected task"),
        (lambda: without("task.protected"), "1001 FH", "protected task"),
        (lambda: without("evidence.bad_rows"), "1001 FH", "doubtful row"),
        (lambda: recommend({"type": None}), "1001 FH", "any cap"),
        (lambda: recommend({"category": None}), "1001 FH", "any cap"),
        (lambda: recommend({"interval": "as required"}), "10 FH", "any cap"),
        (lambda: told_to("keep", past=UNKNOWN_CAP), "1001 FH", "can't be checked against the"),
    ],
)
def test_no_justification_passes_a_cap_or_what_is_unknown(advice, choice, why):
    with pytest.raises(InputError, match=why):
        disposed(advice(), choice, justification="We insist.")


@pytest.mark.parametrize(
    ("advice", "choice"),
    [
        (lambda: recommend({"interval": "12 MO"}), "3 YR"),
        (lambda: recommend({"source": "AD"}), "900 FH"),
        (lambda: recommend({"source": "AD", "proposed": True}), "900 FH"),
        (lambda: recommend({"category": None}), "900 FH"),
        (lambda: recommend({"cap": "2 YR"}), "900 FH"),
        (lambda: told_to("keep", past=UNKNOWN_CAP), "900 FH"),
        (lambda: told_to("keep", past=applied(missing=LACKING)), "1100 FH"),
    ],
)
def test_what_is_within_the_caps_or_shorter_than_today_can_be_set(advice, choice):
    assert (
        str(disposed(advice(), choice, justification="Why.").verdict.interval).replace(",", "")
        == choice
    )


def test_a_choice_that_is_bolder_in_one_category_is_bolder():
    under = rules_asking("disposition", "task.category == 7", "{stands: no}")
    decided = recommend({"category": "6, 7"})
    with pytest.raises(InputError, match="less cautious"):
        with_verdicts({"T1": decided}, {"T1": disposition("900 FH")}, under)


def test_a_cautious_choice_is_still_held_to_a_hard_cap():
    decided = replace(
        recommend(supporting(2000)), present_ladder=told_to("keep", past=cap(FH=1500)).ladder
    )
    with pytest.raises(InputError, match="hard cap"):
        disposed(decided, "1800 FH")


@pytest.mark.parametrize("advice", ["keep", "test at 600"])
def test_no_type_can_be_set_but_the_one_recommended(advice):
    with pytest.raises(InputError, match="not the type that is recommended"):
        disposed(ADVICE[advice](), "500 FH", type="GVI")


@pytest.mark.parametrize(
    ("advice", "expected"),
    [
        ("extend to 2000", "keep 1,000 FH"),
        ("cancel", "keep 1,000 FH"),
        ("test at 600", "keep 1,000 FH"),
        ("shorten to 600", "shorten 600 FH"),
        ("add at 600", "add 600 FH"),
    ],
)
@pytest.mark.parametrize("choice", ["accept", "reject"])
def test_a_stale_choice_neither_relaxes_nor_stops_a_tightening(advice, choice, expected):
    decided = disposed(ADVICE[advice](), choice, fingerprint="earlier")
    assert (said(decided.verdict), decided.verdict.stale) == (expected, True)
    assert len(stale_problems([decided])) == 1


def test_a_choice_with_no_fingerprint_is_refused():
    with pytest.raises(InputError, match="is missing"):
        disposed(recommend(), "accept", fingerprint="")


def test_a_trial_sets_no_tightening_aside():
    with pytest.raises(InputError, match="leaves the task as it is"):
        disposed(ADVICE["shorten to 600"](), "end_trial")


def with_replacement(other, **choices):
    gone = replace(told_to("cancel"), rival=other.task)
    made = {key: disposition(choice, justification="Why.") for key, choice in choices.items()}
    return with_verdicts({"T1": gone, "T2": other}, made, rules())


@pytest.mark.parametrize(
    ("action", "task", "choice"),
    [
        ("keep", {}, "1100 FH"),
        ("shorten", supporting(600), "reject"),
        ("add", {"proposed": True}, "reject"),
    ],
)
def test_a_replacement_must_be_left_covering_the_task_that_goes(action, task, choice):
    other = told_to(action, task | {"id": "T2"})
    with pytest.raises(InputError, match="doesn't cover it"):
        with_replacement(other, T2=choice)
    assert with_replacement(other, T1="reject", T2=choice)["T1"].verdict.action is Action.KEEP
    assert with_replacement(other, T2="accept")["T1"].verdict.action is Action.CANCEL


def test_a_hard_rule_of_any_category_binds_the_committee():
    rule = "statement: Ours, when: task.category == 7, never: outcome.action == 'extend', hard: yes"
    made = {"T1": disposition("1100 FH", justification="We insist.")}
    with pytest.raises(InputError, match="breaks the rule “Ours”"):
        with_verdicts(
            {"T1": recommend({"category": "6, 7"})},
            made,
            rules(f"invariants: {{ours: {{{rule}}}}}"),
        )


def test_a_trial_leaves_the_fleets_interval_and_is_signed_as_an_extension(monkeypatch):
    monkeypatch.setattr(verdicts, "check_trial", lambda *_: Action.EXTEND)
    trial = {"interval": "1200 FH", "aircraft": ["A1"], "accomplishments": 50}
    verdict = disposed(recommend(SAFETY), "trial", justification="Why.", **trial).verdict
    assert (said(verdict), verdict.route) == ("keep 1,000 FH", "authority")
