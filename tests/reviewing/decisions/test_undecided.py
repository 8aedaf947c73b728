"""How the answers with and without a task's undecided defects are weighed."""

from dataclasses import dataclass, replace
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from mxrules.model.facts import Action
from mxrules.model.quantities import parse_interval
from mxrules.model.task import TaskType
from mxrules.read.tables.records import candidates
from mxrules.reviewing.limits.studies import Studies
from mxrules.reviewing.undecided import MAX_TRIED, weigh_undecided
from tests.reviewing.hand_built import ladder, recommend, said

EXTEND, LESS, KEEP = "extend 3,000 FH", "extend 2,000 FH", "keep 1,000 FH"
REFER, SHORTEN, RETYPE = "refer 1,000 FH", "shorten 600 FH", "change_type DET 1,000 FH"


@dataclass
class Programme:
    records: SimpleNamespace


@pytest.fixture
def weigh(monkeypatch):
    """`answers` go by the defects that count, as the bits of a number. Others get `otherwise`."""

    def counting(_records, keys, choice):
        return SimpleNamespace(counted=set(keys), choice=choice)

    def weighed(count, answers, otherwise=EXTEND):
        every, chains = 2**count - 1, Mock()

        def decided(choice):
            action, *rest = answers.get(choice, otherwise).split(" ")
            new_type = TaskType(rest.pop(0)) if action == "change_type" else None
            interval = parse_interval(" ".join(rest)) if rest else None
            changes = {"action": Action(action), "recommended": interval, "new_type": new_type}
            return replace(plain, studies=Studies(), ladder=ladder(None), **changes)

        def decide_on(program, tasks):
            choice = every if program.records.choice is None else program.records.choice & every
            return {task.key: decided(choice) for task in tasks}, f"choice {choice}", None

        program = Programme(SimpleNamespace(undecided={"T1": count}))
        return weigh_undecided(program, {"T1": decided(0)}, chains, decide_on)["T1"], chains

    plain = recommend()
    monkeypatch.setattr(candidates, "counting_undecided", counting)
    return weighed


@pytest.mark.parametrize(
    ("without", "related", "expected"),
    [
        (EXTEND, EXTEND, EXTEND),
        (EXTEND, LESS, LESS),
        (LESS, EXTEND, LESS),
        ("extend 2,000 FH or 9 MO", "extend 3,000 FH or 6 MO", KEEP),
        (EXTEND, KEEP, KEEP),
        (EXTEND, "cancel", KEEP),
        (EXTEND, SHORTEN, REFER),
        (EXTEND, REFER, REFER),
        (EXTEND, "redesign 1,000 FH", REFER),
        (KEEP, EXTEND, KEEP),
        (KEEP, SHORTEN, REFER),
        (SHORTEN, KEEP, SHORTEN),
        (SHORTEN, "shorten 400 FH", SHORTEN),
        ("cancel", "cancel", "cancel"),
        ("cancel", KEEP, REFER),
        (RETYPE, RETYPE, RETYPE),
        (RETYPE, "change_type FNC 1,000 FH", REFER),
        (RETYPE, "change_type DET 600 FH", REFER),
        (RETYPE, EXTEND, REFER),
    ],
)
def test_a_task_is_relaxed_only_as_far_as_both_answers_allow(weigh, without, related, expected):
    decided, _ = weigh(1, {0: without, 1: related})
    assert said(decided) == expected
    assert (decided.case.stake is None) == (without == related)


@pytest.mark.parametrize(("count", "worst"), [(2, 1), (2, 2), (3, 6), (4, 1), (4, 14), (4, 15)])
def test_every_choice_among_a_few_defects_is_tried(weigh, count, worst):
    decided, chains = weigh(count, {worst: LESS})
    assert said(decided) == LESS
    assert [call.args[1:] for call in chains.adopt.call_args_list] == [(["T1"],)]
    assert chains.adopt.call_args.args[0] == f"choice {worst}"


@pytest.mark.parametrize("answer", ["cancel", RETYPE])
def test_one_choice_that_differs_stops_a_cancellation_or_a_new_type(weigh, answer):
    decided, _ = weigh(2, {2: KEEP}, otherwise=answer)
    assert (said(decided), decided.ladder) == (REFER, decided.present_ladder)


def test_with_too_many_to_try_nothing_is_relaxed(weigh):
    assert said(weigh(MAX_TRIED + 1, {})[0]) == KEEP
