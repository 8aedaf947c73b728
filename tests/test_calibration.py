"""A small, seeded run of the calibration benchmark."""

import pytest

from benchmarks import calibration
from benchmarks.calibration_cells import (
    INTERVAL,
    LIMITS,
    MIXED,
    PATCHY,
    Binding,
    Cell,
    true_safe_age,
    write_cell,
)

TRIALS, SOUND = 120, 10
CELLS = [
    Cell(Binding.EVIDENT, MIXED, 20, 0.7),
    Cell(Binding.HIDDEN, PATCHY, 20, 0.7),
    Cell(Binding.MINOR, MIXED, 20, 1),
]
MOST_ERRORS = calibration.most_errors(TRIALS, len(CELLS))


@pytest.fixture(scope="module", params=CELLS, ids=lambda cell: cell.binding.name.lower())
def outcome(request):
    return calibration.calibrate(request.param, TRIALS, SOUND, seed=0)


def test_tasks_are_rarely_extended_past_their_true_safe_age(outcome):
    assert outcome.matched.too_far <= MOST_ERRORS


def test_a_point_estimate_fails_the_same_check(outcome):
    assert outcome.estimate.too_far > MOST_ERRORS


def test_the_check_is_not_passed_by_extending_nothing(outcome):
    assert outcome.matched.extended > MOST_ERRORS
    assert outcome.matched.sound_extended / SOUND > outcome.matched.extended / TRIALS


@pytest.mark.parametrize("binding", Binding)
def test_the_trials_lie_under_the_step_cap_and_the_sound_tasks_past_it(binding, tmp_path):
    fleet = write_cell(Cell(binding, MIXED, 5, 2), 8, 4, 0, tmp_path)
    tasks = fleet.spec.tasks
    caps = [true_safe_age(fleet, task) / INTERVAL / LIMITS[task.category][2] for task in tasks]
    assert true_safe_age(fleet, tasks[0]) == pytest.approx(0.97 * INTERVAL)
    assert max(caps[:8]) < 0.99 < min(caps[8:])


@pytest.mark.parametrize(("errors", "status"), [(MOST_ERRORS, 0), (MOST_ERRORS + 1, 1)])
def test_a_cell_past_sampling_error_fails_the_run(errors, status, monkeypatch, capsys):
    def calibrate(cell, trials, sound, seed):
        tally = calibration.Tally(errors if cell is CELLS[0] else 0, 1.1, trials, sound)
        return calibration.Outcome(cell, trials, sound, (0, 9), errors, tally, tally, tally)

    monkeypatch.setattr(calibration, "calibrate", calibrate)
    assert calibration.run(CELLS, TRIALS, SOUND, seed=0) == status
    assert capsys.readouterr().out.count("FAILS") == status
