import pytest

from mxrules.evidence.fleet import gather
from mxrules.model.quantities import Clock
from mxrules.stats.power_law import fit_power_law
from tests.evidence.hand_built import (
    MAJOR,
    MINOR,
    RULES,
    event,
    follow,
    look,
    plane,
    records,
    request,
)


def histories(*planes, renews=True, **asked):
    return follow(*planes, renews=renews, **asked).histories("T", Clock.HOURS)


def units(found):
    """Each unit as (start, end, the ages of its faults)."""
    spans = enumerate(zip(found.start.tolist(), found.end.tolist(), strict=True))
    return sorted((*span, found.times[found.units == unit].tolist()) for unit, span in spans)


def test_age_runs_from_the_last_renewal_and_on_through_repairs():
    rows = event(300), event(500, MINOR), event(800), look(1000), look(1900), event(2100)
    assert units(histories(plane(2400, *rows))) == [
        (0, 500, [200]),
        (0, 900, []),
        (0, 1000, [300, 800]),
    ]


def test_a_fault_found_at_a_renewal_lies_in_the_middle_of_its_bracket():
    assert units(histories(plane(1000, look(1000, MAJOR)))) == [(0, 1000, [500])]


def test_a_hidden_function_is_watched_only_to_the_last_look():
    assert units(histories(plane(1400, look(1000)), hidden=True)) == [(0, 1000, [])]


def test_a_fault_at_an_unknown_part_age_is_kept_and_adds_no_exposure():
    found = histories(plane(9000, event(7700), look(8000), look(9000), records_from=750))
    assert units(found) == [(0, 1000, []), (500, 500, [500])]
    assert fit_power_law(found, 0.95).failures == 1


def test_without_renewals_a_gap_splits_an_aircraft_into_two_units():
    found = histories(plane(4000, look(1000), look(3000), event(3500), look(4000)), renews=False)
    assert units(found) == [(0, 1000, []), (3000, 4000, [3500])]


def test_a_fault_on_delivery_is_kept():
    assert units(histories(plane(0, event(0)))) == [(0, 1, [1])]


def test_with_no_events_table_there_is_no_history():
    with pytest.raises(KeyError):
        gather(records(plane(900), events=False), [request()], RULES).histories("T", Clock.HOURS)
