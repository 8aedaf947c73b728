"""Zonal, structural, EWIS and L/HIRF tasks have no category, and are judged on their findings."""

import pytest

from tests.programmes import CLEAN, TASK, Fleet, on_tables, reviewed, with_tables

BARE = {key: value for key, value in TASK.items() if key != "category"}
ZONAL = BARE | {"programme": "zonal"}
CORROSION = BARE | {"programme": "structures", "answers": {"fatigue": False}}
MERGED = TASK | {"id": "T2", "interval": "2000 FH", "replaced_by": "T1"}


def chances(decided):
    values = {each.limit.name: each.values.get("probability") for each in decided.ladder.applied}
    return {name: value.value for name, value in values.items() if value}


@pytest.mark.parametrize(
    ("task", "minor", "route"),
    [
        (ZONAL, 0.5, "board"),
        (BARE | {"programme": "ewis"}, 0.3, "authority"),
        (BARE | {"programme": "lhirf"}, 0.3, "authority"),
        (CORROSION, 0.3, "authority"),
        (ZONAL | {"category": 8}, 0.3, "authority"),
    ],
)
def test_each_programme_has_its_limits_and_route(tmp_path, task, minor, route):
    decided = Fleet().decide(tmp_path, task)
    assert (decided.action, str(decided.recommended)) == ("extend", "1,500 FH")
    assert (decided.route, decided.category) == (route, task.get("category"))
    assert chances(decided).items() >= {"major": 0.1, "growth": 0.1, "minor": minor}.items()


@pytest.mark.parametrize("group", ["zonal", "category_9"])
def test_an_overlay_tightens_a_zonal_task(tmp_path, group):
    overlay = f"values: {{{group}: {{longest_step: 1.2}}}}"
    assert str(on_tables(tmp_path, task=ZONAL, overlay=overlay).recommended) == "1,200 FH"


@pytest.mark.parametrize("programme", ["zonal", "structures", "ewis", "lhirf"])
def test_a_task_that_keeps_finding_major_faults_is_shortened(tmp_path, programme):
    fleet = Fleet()
    fleet.looks |= dict.fromkeys(list(fleet.looks)[::6], "major")
    assert fleet.decide(tmp_path, BARE | {"programme": programme}).action == "shorten"


@pytest.mark.parametrize("answers", [{}, {"fatigue": True}])
def test_a_structural_task_is_kept_while_fatigue_may_play_a_part(tmp_path, answers):
    assert Fleet().decide(tmp_path, CORROSION | {"answers": answers}).action == "keep"


def test_one_major_finding_bars_only_a_structural_extension(tmp_path):
    fleet = Fleet()
    fleet.looks["A03", 2000] = "major"
    assert fleet.decide(tmp_path, BARE | {"programme": "ewis"}).action == "extend"
    assert "Any major fault bars" in fleet.decide(tmp_path, CORROSION).reason


def test_judgement_alone_extends_no_zonal_task(tmp_path):
    model = {"model": {"pf_interval": "9000 FH", "detection": 0.95}}
    assert reviewed(tmp_path, [TASK | model]).actions == {"extend": 1}
    assert reviewed(tmp_path, [ZONAL | model]).actions == {"keep": 1}


def merging(folder, merged):
    files = {"minor.csv": CLEAN, "major.csv": CLEAN}
    return reviewed(folder, [with_tables(ZONAL), MERGED | merged], files=files).tasks


@pytest.mark.parametrize(
    ("merged", "interval", "route", "action"),
    [
        ({}, "1,500 FH", "board", "cancel"),
        ({"type": "DET"}, "1,500 FH", "board", "refer"),
        ({"category": 8}, "1,500 FH", "authority", "refer"),
        ({"category": 5}, "1,000 FH", None, "refer"),
        ({"category": None}, "1,000 FH", None, "refer"),
        ({"programme": "ewis", "category": None}, "1,500 FH", "authority", "refer"),
        ({"source": "AD"}, "1,000 FH", None, "keep"),
        ({"interval": "ZONAL", "cap": "1200 FH"}, "1,200 FH", "board", "refer"),
        (
            {"interval": "1300 FH", "model": {"pf_interval": "1300 FH"}},
            "1,300 FH",
            "board",
            "refer",
        ),
    ],
)
def test_a_zonal_task_keeps_the_limits_of_what_is_merged_into_it(
    tmp_path, merged, interval, route, action
):
    zonal, inspection = merging(tmp_path, merged)
    assert (str(zonal.recommended), zonal.route, inspection.action) == (interval, route, action)


def test_a_structural_task_goes_only_for_another_with_fatigue_ruled_out(tmp_path):
    for own, other, action in (
        (CORROSION, CORROSION, "cancel"),
        (CORROSION | {"answers": {}}, CORROSION, "keep"),
        (CORROSION, TASK | {"category": 8}, "refer"),
    ):
        tasks = [own | {"replaced_by": "T2"}, other | {"id": "T2"}]
        assert reviewed(tmp_path, tasks).task("T1").action == action
