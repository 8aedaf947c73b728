"""A protected task is protected however it is written."""

import pytest

import mxrules
from mxrules import InputError
from tests.programmes import TASK, on_tables
from tests.reviewing.test_dispositions import disposition

MRB = TASK | {"source": "MRB"}


@pytest.mark.parametrize(
    "text",
    [
        *("per AD 2010-17-19", "A/D 2019-03", "A. D. 2019-03", "a.d. 96-1", "A D 2019-03"),
        *(
            "AD2019-03-07",
            "(FAA-AD)",
            "both ADs",
            "ad 2019-0123",
            "\uff21\uff24 2019",
            "A\u200bD 20",
        ),
        *("awl no. 4", "C.M.R.", "C M R", "CMR *", "two CMRs", "CDCCL", "A-L-I", "ALS Part 2"),
        *("an Airworthiness\nDirective", "life\u2011limited part", "ad hoc, per AD 2020-01"),
        *("A\\D 2019-03", "required by 14 CFR 91.411", "must not be escalated"),
    ],
)
def test_a_mandate_in_a_title_holds_the_task_against_its_source(tmp_path, text):
    decided = on_tables(tmp_path, task=MRB | {"title": f"Inspect the tab {text}"})
    assert (decided.action, decided.facts["task.protected"]) == ("refer", None)
    assert "names a mandate" in decided.reason


@pytest.mark.parametrize(
    "named", [{"id": "28-AWL-01"}, {"id": "27_cmr_04"}, {"id": "53ALI1"}, {"description": "An LLP"}]
)
def test_so_does_one_in_an_id_or_a_description(tmp_path, named):
    assert on_tables(tmp_path, task=TASK | named).action == "refer"


@pytest.mark.parametrize(
    "text",
    [
        *("AD HOC check", "ad-hoc check", "LOAD and ALIGN the HEAD", "the A/D converter", "ADS-B"),
        *("a D-ring", "seats A-D", "doors A, D", "ADIRU and ADF", "a crawl way", "rápido ADÁN"),
    ],
)
def test_ordinary_words_raise_no_alarm(tmp_path, text):
    assert on_tables(tmp_path, task=MRB | {"title": text}).action == "extend"


@pytest.mark.parametrize(
    "source",
    ["MRB, A/D 2019-03-07", "MRB A. D.", "MRB/A D", "MRB; a-d", "", None, "MRB?", "MPD Section 9"],
)
def test_no_spelling_in_the_source_frees_a_task(tmp_path, source):
    assert on_tables(tmp_path, task=TASK | {"source": source}).action == "keep"


@pytest.mark.parametrize(
    ("source", "answer", "action"),
    [("MRB", False, "extend"), ("MRB", True, "keep"), ("AD", False, "keep"), ("", False, "keep")],
)
def test_the_committee_settles_the_text_but_not_the_source(tmp_path, source, answer, action):
    task = TASK | {"title": "Near the AD 2019-03 repair", "answers": {"mandated": answer}}
    decided = on_tables(tmp_path, task=task | {"source": source})
    assert decided.action == action
    assert any("names a mandate (AD)" in text for text in decided.cautions) == (action == "extend")


def test_no_disposition_extends_a_task_whose_mandate_is_not_settled(tmp_path):
    task = MRB | {"title": "Per AD 2019-03"}
    entry = {"decision": "set", "interval": "1500 FH", "justification": "We insist."}
    files = disposition(on_tables(tmp_path, task=task).fingerprint, **entry)
    with pytest.raises(InputError, match="A protected task is never extended"):
        on_tables(tmp_path, task=task, files=files)


@pytest.mark.parametrize(
    ("title", "source", "action", "route"),
    [
        ("CMR** check", "MRB", "extend", "authority"),
        ("CMR check", "CMR**", "extend", "authority"),
        ("CMR* check", "CMR**", "refer", None),
    ],
)
def test_the_stars_of_a_cmr_count(tmp_path, title, source, action, route):
    decided = on_tables(tmp_path, task=TASK | {"title": title, "source": source})
    assert (decided.action, decided.route) == (action, route)


def test_the_names_are_the_rules(tmp_path):
    overlay = "values: {sources: {protected: [AD, ALI, AWL, CMR, CMR*, CDCCL, LLP, CN]}}"
    task = MRB | {"title": "Per C.N. 2001-12"}
    assert on_tables(tmp_path, task=task).action == "extend"
    assert on_tables(tmp_path, task=task, overlay=overlay).action == "refer"


def test_the_source_that_is_assumed_is_a_rule_value(tmp_path):
    overlay = "values: {sources: {assumed: {value: unknown, justification: Our list is mixed.}}}"
    assert on_tables(tmp_path, overlay=overlay).action == "keep"
    assert on_tables(tmp_path, task=MRB, overlay=overlay).action == "extend"


@pytest.mark.parametrize(("task", "said"), [(TASK, True), (MRB, False)])
def test_the_dossier_says_that_a_source_was_assumed(tmp_path, task, said):
    on_tables(tmp_path / "p", task=task)
    mxrules.render(mxrules.review(mxrules.load(tmp_path / "p")), tmp_path / "o")
    (page,) = (tmp_path / "o/tasks").glob("*.html")
    assert ("the rules assume MRB" in page.read_text("utf-8")) == said


@pytest.mark.parametrize(
    ("binds", "overlay", "action"),
    [
        (None, None, "keep"),
        (True, None, "keep"),
        (False, None, "extend"),
        (
            None,
            "values: {notes: {not_binding: {value: eng cng, justification: Agreed.}}}",
            "extend",
        ),
    ],
)
def test_words_beside_an_interval_hold_it_until_they_are_settled(tmp_path, binds, overlay, action):
    task = MRB | {"interval_note": "or ENG CNG", "note_binds": binds}
    decided = on_tables(tmp_path, task=task, overlay=overlay)
    assert (decided.action, decided.facts["task.protected"] is False) == (action, action != "keep")


@pytest.mark.parametrize(
    ("keys", "settled"),
    [
        ({"source": "MRB 6,8"}, {"category": "6, 8"}),
        ({"source": "MRB EWIS"}, {"programme": "ewis"}),
        ({"title": "Fatigue inspection of the lap joints"}, {"programme": "systems"}),
    ],
)
def test_a_stricter_class_in_its_words_holds_a_task_until_it_is_given(tmp_path, keys, settled):
    assert on_tables(tmp_path, task=MRB | keys).action == "refer"
    assert on_tables(tmp_path, task=MRB | keys | settled).action == "extend"
