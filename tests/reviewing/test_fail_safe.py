"""Inputs that look as if they allowed a relaxation, and don't."""

import pytest

from mxrules import InputError
from tests.programmes import (
    CLEAN,
    TASK,
    Fleet,
    last_question,
    on_tables,
    reviewed,
    with_tables,
    write,
)
from tests.reviewing.systems.test_system_link import BOTH, SHARED, programme
from tests.reviewing.test_dispositions import disposition
from tests.reviewing.test_msg3 import BARE, SIX, item

TABLES = {"minor.csv": CLEAN, "major.csv": CLEAN}


@pytest.mark.parametrize(
    "source",
    [
        "MRB - Airworthiness Directive 2019-03",
        "SB per A.D. 2019-03",
        "MRB ADs",
        "MPD (ALS Part 2)",
        "MRB SFAR88",
        "MRB*",
    ],
)
def test_one_ordinary_word_does_not_make_a_source_ordinary(tmp_path, source):
    assert on_tables(tmp_path, task=TASK | {"source": source}).action == "keep"


@pytest.mark.parametrize(
    "source", ["mrb", "MRB report rev. 12", "MPD 27-011-00 and SB 737-27A1234"]
)
def test_document_numbers_do_not_make_it_doubtful(tmp_path, source):
    assert on_tables(tmp_path, task=TASK | {"source": source}).action == "extend"


def test_an_item_that_is_not_analysed_yet_leaves_the_category_open(tmp_path):
    items = [*item(SIX), {"id": "I2", "answers": {"affects_safety": True}}]
    task = with_tables(BARE | {"covers": ["I1", "I2"]})
    assert reviewed(tmp_path, [task], items=items, files=TABLES).task("T1").action == "refer"


def test_an_answer_where_nothing_reads_it_is_an_error(tmp_path):
    with pytest.raises(InputError, match="move it to the task"):
        reviewed(tmp_path, items=item(SIX | {"effective": False}))


def test_an_input_that_nothing_reads_stops_an_extension(tmp_path):
    decided = on_tables(tmp_path, task=TASK | {"model": {"rate": 1e-4, "availability": 0.99}})
    assert (decided.action, decided.ladder.unread) == ("keep", ("availability", "rate"))


def test_each_limit_is_the_tightest_of_a_tasks_categories(tmp_path):
    overlay = "values: {category_6: {major: 0.1%}}"
    decided = on_tables(tmp_path, task=TASK | {"category": "6, 8"}, overlay=overlay)
    assert (decided.category, decided.action) == (8, "keep")


def test_clean_data_does_not_erase_a_judged_shortening(tmp_path):
    task = TASK | {"type": "OPC", "model": {"rate": 4e-5, "availability": 0.99}}
    assert on_tables(tmp_path, task=task).recommended.as_json() == {"FH": 500}


INSPECT_INSTEAD = {"wear_out": False, "inspection": True}


def test_no_inspection_takes_over_where_the_committee_ruled_it_out(tmp_path):
    task = TASK | {"type": "DIS", "answers": dict(INSPECT_INSTEAD)}
    assert reviewed(tmp_path, [task]).task("T1").action == "change_type"
    task["answers"]["inspection"] = False
    assert reviewed(tmp_path, [task]).task("T1").action == "refer"


def test_nor_one_whose_own_limit_cannot_be_worked_out(tmp_path):
    task = TASK | {"type": "DIS", "answers": INSPECT_INSTEAD, "model": {"detection": 0.9}}
    assert reviewed(tmp_path, [task]).task("T1").action == "refer"


@pytest.mark.parametrize(
    ("own", "other"), [({"model": {"pf_interval": "200 FH"}}, {}), ({}, {"threshold": "40000 FH"})]
)
def test_a_replacement_must_meet_what_holds_the_task(tmp_path, own, other):
    tasks = [TASK | {"replaced_by": "T2"} | own, TASK | {"id": "T2"} | other]
    assert reviewed(tmp_path, tasks).task("T1").action == "refer"


def test_duplicates_that_tie_are_both_referred(tmp_path):
    tasks = [with_tables(TASK | {"duplicates": "T2"}), with_tables(TASK | {"id": "T2"})]
    assert reviewed(tmp_path, tasks, files=TABLES).actions == {"refer": 2}


def test_a_task_is_not_extended_while_its_components_condition_is_past_the_limit(tmp_path):
    for rate, action in ((1e-4, "extend"), (1e-2, "keep")):
        parts = {"A": {"rate": rate, "task": "T1"}, "B": {"rate": 1e-4}}
        system = programme(parts, {"top": {"and": ["A", "B"]}}, "hazardous")
        assert reviewed(tmp_path, [with_tables()], **system).task("T1").action == action


def test_no_task_leans_on_one_that_is_only_proposed(tmp_path):
    review = reviewed(tmp_path, [BOTH[0], BOTH[1] | {"proposed": True}], **SHARED)
    assert review.task("T1").action == "keep"


def disposed(folder, tasks, **entry):
    stamp = reviewed(folder / "before", tasks).task("T1").fingerprint
    return reviewed(folder / "after", tasks, files=disposition(stamp, **entry)).task("T1")


@pytest.mark.parametrize(
    ("tasks", "entry"),
    [
        ([TASK | {"proposed": True, "cap": "500 FH"}], {"decision": "set", "interval": "900 FH"}),
        ([TASK | {"cap": "200 FH"}], {"decision": "set", "interval": "900 FH"}),
        (
            [
                TASK | {"replaced_by": "T2", "model": {"pf_interval": "500 FH"}},
                TASK | {"id": "T2", "interval": "400 FH"},
            ],
            {"decision": "reject"},
        ),
    ],
)
def test_hard_caps_bind_whatever_was_recommended(tmp_path, tasks, entry):
    with pytest.raises(InputError, match="hard cap"):
        disposed(tmp_path, tasks, justification="We insist.", **entry)


def test_a_shorter_interval_stands_beside_a_cap_on_another_clock(tmp_path):
    decided = disposed(tmp_path, [TASK | {"cap": "12 MO"}], decision="set", interval="800 FH")
    assert decided.verdict.action == "shorten"


@pytest.mark.parametrize(("entry", "action"), [({}, "shorten"), ({"type": "DET"}, "change_type")])
def test_setting_an_interval_changes_the_type_only_if_it_says_so(tmp_path, entry, action):
    task = TASK | {"type": "RST", "answers": INSPECT_INSTEAD}
    assert (
        disposed(tmp_path, [task], decision="set", interval="300 FH", **entry).verdict.action
        == action
    )


def test_another_replacement_is_another_fingerprint(tmp_path):
    others = [TASK | {"id": "T2"}, TASK | {"id": "T3"}]
    reviews = (reviewed(tmp_path, [TASK | {"replaced_by": t["id"]}, *others]) for t in others)
    assert len({review.task("T1").fingerprint for review in reviews}) == 2


def test_a_defect_log_that_names_no_task_is_no_clean_record(tmp_path):
    fleet = Fleet()
    fleet.events = {(f"A{n:02}", 5010): "major" for n in range(5)}
    program = fleet.program()
    program["files"]["events.csv"] = program["files"]["events.csv"].replace(",T1,", ",2431,")
    decided = reviewed(tmp_path, **program).task("T1")
    assert (decided.action, last_question(decided)) == ("keep", "extension.doubtful_rows")


def test_a_late_as_of_and_an_overlay_that_is_not_listed_are_noticed(tmp_path, mxrules):
    folder = write(tmp_path / "p", **Fleet().program(), as_of="2026-06-30")
    (folder / "rules").mkdir()
    (folder / "rules/operator.yaml").write_text("values: {category_6: {major: 1%}}")
    assert (
        "rules/operator.yaml: this file is not in force"
        in mxrules("build", folder, "--out", tmp_path / "o").output
    )
    assert "546 days before `as_of`" in (tmp_path / "o/index.html").read_text("utf-8")


def test_a_limit_that_an_overlay_adds_grounds_no_extension_unless_it_is_justified(tmp_path):
    task = TASK | {"model": {"process": {"lambda": 1e-12, "beta": 2}}}
    limit = "title: t, model: judged_hard_time, shortens: yes"
    limit += ", with: {probability: category.major, no_failure_in: categories.safety}"
    for extra, action in (("", "keep"), (", justification: Agreed.", "extend")):
        review = reviewed(tmp_path, [task], overlay=f"limits: {{new: {{{limit}{extra}}}}}")
        assert (review.task("T1").action, len(review.program.rules.deviations)) == (
            action,
            bool(extra),
        )
