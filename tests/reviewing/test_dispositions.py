import pytest
import yaml

from mxrules import InputError
from tests.programmes import CLEAN, TASK, Fleet, on_tables


def disposition(fingerprint, **entry):
    made = {"task": "T1", "rationale": "Why.", "date": "2025-01-10", "by": "Chair"}
    return {
        "dispositions.yaml": yaml.safe_dump(
            {"dispositions": [made | entry | {"fingerprint": fingerprint}]}
        )
    }


@pytest.fixture
def dispose(tmp_path):
    def decide(task=TASK, major=CLEAN, **entry):
        stamp = on_tables(tmp_path / "before", task=task, major=major).fingerprint
        return on_tables(
            tmp_path / "after", task=task, major=major, files=disposition(stamp, **entry)
        )

    return decide


THIN = "lower,upper,count\n2000,,400\n"


@pytest.mark.parametrize(
    ("entry", "action", "hours", "route"),
    [
        ({"decision": "accept"}, "extend", 3000, "board"),
        ({"decision": "reject"}, "keep", 1000, None),
        ({"decision": "defer"}, "keep", 1000, None),
        ({"decision": "set", "interval": "2000 FH"}, "extend", 2000, "board"),
        ({"decision": "set", "interval": "500 FH"}, "shorten", 500, "board"),
    ],
)
def test_a_cautious_choice_stands_and_the_recommendation_stays(
    dispose, entry, action, hours, route
):
    decided = dispose(**entry)
    verdict = decided.verdict
    assert (verdict.action, verdict.interval.as_json(), verdict.route) == (
        action,
        {"FH": hours},
        route,
    )
    assert (decided.recommended.as_json(), verdict.past_recommendation) == ({"FH": 3000}, False)


def test_a_choice_past_the_recommendation_needs_a_justification(dispose):
    with pytest.raises(InputError, match=r"dispositions.yaml:\d+:\d+: .* less cautious"):
        dispose(major=THIN, decision="set", interval="2500 FH")
    decided = dispose(major=THIN, decision="set", interval="2500 FH", justification="Sampled.")
    assert decided.verdict.past_recommendation


def test_so_does_setting_a_shortening_aside(dispose):
    task = TASK | {"type": "OPC", "model": {"rate": 1e-5, "availability": 0.997}}
    with pytest.raises(InputError, match="less cautious"):
        dispose(task, decision="defer")
    assert dispose(task, decision="defer", justification="Spares.").verdict.route == "board"


@pytest.mark.parametrize(
    ("task", "entry", "why"),
    [
        (TASK, {"decision": "set", "interval": "3100 FH"}, "cap on one step"),
        (TASK, {"decision": "set", "interval": "1 MO"}, "sets no limit in FH"),
        (TASK | {"source": "AD"}, {"decision": "set", "interval": "1100 FH"}, "protected task"),
        (TASK | {"cap": "900 FH"}, {"decision": "reject"}, "own cap"),
        (TASK | {"category": None}, {"decision": "set", "interval": "1100 FH"}, "any cap"),
    ],
)
def test_no_justification_passes_a_hard_cap(dispose, task, entry, why):
    with pytest.raises(InputError, match=why):
        dispose(task, justification="We insist.", **entry)


def test_a_stale_disposition_relaxes_nothing(tmp_path):
    files = disposition("0000", decision="set", interval="9000 FH")
    verdict = on_tables(tmp_path, files=files).verdict
    assert (verdict.stale, verdict.action, verdict.interval.as_json()) == (
        True,
        "keep",
        {"FH": 1000},
    )


@pytest.mark.parametrize(
    "change",
    [
        {"overlay": "values: {category_6: {major: 19%}}"},
        {"overlay": "values: {statistics: {confidence: 96%}}"},
        {"overlay": "values: {evidence: {least_aircraft: 4}}"},
        {"major": CLEAN + "19000,19000,1\n"},
        {"declared": {"aircraft": 41}},
        {"task": TASK | {"cap": "9000 FH"}},
        {"checks": {"A": "700 FH"}},
    ],
)
def test_the_fingerprint_changes_with_the_tasks_rules_and_evidence(tmp_path, change):
    assert on_tables(tmp_path, **change).fingerprint != on_tables(tmp_path).fingerprint


@pytest.mark.parametrize(
    "change",
    [
        {"overlay": "values: {category_7: {major: 19%}}"},
        {"overlay": "\n\nvalues: {category_6: {major: 0.2}}"},
        {"overlay": "values: {warnings: {poor_fit: 10%}}"},
        {"major": "count,lower,upper\r\n100,20000,\r\n300,20000,\r\n"},
        {"task": TASK | {"title": "Another title", "man_hours": 3}},
        {"name": "Another name", "revision": "2"},
    ],
)
def test_and_with_nothing_else(tmp_path, change):
    assert on_tables(tmp_path, **change).fingerprint == on_tables(tmp_path).fingerprint


def test_the_order_of_records_is_no_change_but_a_finding_is(tmp_path):
    fleet = Fleet()
    before = fleet.decide(tmp_path).fingerprint
    fleet.looks = dict(reversed(fleet.looks.items()))
    assert fleet.decide(tmp_path).fingerprint == before
    fleet.looks["A00", 5000] = "minor"
    assert fleet.decide(tmp_path).fingerprint != before
