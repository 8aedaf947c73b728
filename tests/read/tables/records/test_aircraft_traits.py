"""Groups, models, engines and mods in the aircraft table, and the share of faults logged."""

import pytest

from mxrules.model.records import RecordSources

AIRCRAFT = """\
tail,in_service,hours,cycles,Subfleet,A/C Model,mods
N1,2010-01-01,40000,20000,coastal,X-200,"123, 456"
N2,2012-01-01,36000,18000, COASTAL ,X-300,
N3,2024-12-01,100,50,-,,none
"""


def test_groups_match_in_any_case_and_an_empty_one_is_null(fleet):
    aircraft = fleet.read(aircraft=AIRCRAFT).aircraft
    assert aircraft["group"].to_list() == ["COASTAL", "COASTAL", None]
    assert aircraft["model"].to_list() == ["X-200", "X-300", None]


def test_a_full_stop_makes_no_group_of_its_own(fleet):
    aircraft = fleet.read(aircraft=AIRCRAFT.replace(" COASTAL ", "Coastal.")).aircraft
    assert aircraft["group"].to_list() == ["coastal", "coastal", None]


def test_the_columns_are_there_when_the_table_lacks_them(fleet):
    aircraft = fleet.read().aircraft
    assert aircraft.select("group", "model", "engine", "mods").rows() == [(None,) * 4] * 2


def test_every_fault_is_taken_as_logged_unless_the_programme_says_otherwise():
    assert RecordSources(aircraft="a.csv").logged == 1
    assert RecordSources(aircraft="a.csv", logged="90%").logged == 0.9


@pytest.mark.parametrize("share", ["0%", "90", "120%"])
def test_a_share_logged_that_cannot_be_is_refused(fleet, share):
    assert "program.yaml:1" in fleet.refusal(f"logged: {share}")
