"""A small, seeded slice of the calibration benchmark."""

import pytest

from benchmarks.calibration import calibrate
from benchmarks.calibration_cells import all_cells

TRIALS = 48
SLICE = [
    "delay | 6 | 40",
    "wear-out | 6 | 40",
    "wear-out | 8 | 40",
    "doubled | 6 | 40",
    "group | 6 | 40",
    "weak-quarter | 6 | 150",
]
CELLS = {str(cell): cell for cell in all_cells()}


@pytest.mark.parametrize("name", SLICE)
def test_tasks_at_the_margin_are_rarely_extended_too_far_and_sound_ones_are_extended(name):
    outcome = calibrate(CELLS[name], TRIALS, seed=0)
    assert outcome.failures(len(SLICE)) == []
    assert outcome.sound_extended > 0


def test_the_same_check_fails_where_the_worse_group_is_not_declared():
    outcome = calibrate(CELLS["group | 6 | 150"], TRIALS // 2, seed=0, declared=False)
    assert outcome.failures(len(SLICE)) == ["unsafe"]
