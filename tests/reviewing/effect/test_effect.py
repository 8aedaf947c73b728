from dataclasses import replace

import pytest

import mxrules
from mxrules.evidence.summary import Severity
from mxrules.evidence.utilisation import FleetSummary, Utilisation
from mxrules.model.facts import Action
from mxrules.model.quantities import parse_interval
from mxrules.model.task import Task
from mxrules.model.utilisation import StatedUtilisation
from mxrules.report.formats.effect_results import effect_result, task_effect_result
from mxrules.report.formats.terminal import print_blocks
from mxrules.report.json_values import to_json
from mxrules.report.pages import effect as pages
from mxrules.reviewing.decision import Verdict
from mxrules.reviewing.effect.work import Change, Measure, effect_of
from mxrules.reviewing.limits.studies import Studies
from mxrules.shipped import shipped
from tests.programmes import Fleet, reviewed

TIMES, MAN_HOURS, _, COST = Measure
TEN = StatedUtilisation(aircraft=10, hours_a_year=3000)
CHECKS = {"A": parse_interval("500 FH"), "C": parse_interval("6000 FH")}


@pytest.fixture(scope="module")
def aileron():
    return mxrules.review(mxrules.load(shipped("examples") / "b737-aileron"))


@pytest.fixture
def asked(aileron):
    """A task with no lives, and what is asked for it."""

    def make(name, before, action, after, **keys):
        task = Task.model_validate({"id": name, "interval": before, **keys})
        model, verdict = aileron.tasks[0], Verdict(Action(action), after and parse_interval(after))
        return replace(
            model, case=replace(model.case, task=task), studies=Studies(), disposed=verdict
        )

    return make


@pytest.fixture
def effect(aileron):
    def make(*tasks, flown=(), stated=TEN):
        own = tuple(Utilisation(f"T{i}", *rates, recent=True) for i, rates in enumerate(flown))
        fleet = FleetSummary(len(own), len(own), None, None, 0, 0, 0, own) if own else None
        return effect_of(tasks, fleet, stated, CHECKS, aileron.program.rules)

    return make


def test_the_committees_doubling_halves_the_737_task_with_no_utilisation(aileron, effect, capsys):
    found = effect(*aileron.tasks, stated=None)
    assert found.tasks["27-011-00-01"].work[TIMES] == Change(None, None, 0.5)
    print_blocks(pages.work_saved_blocks(found, ""))
    said = "Accomplishments change by −50%. The work a year is not known"
    assert said in capsys.readouterr().out


def test_a_years_work_follows_from_the_flying(asked, effect):
    found = effect(asked("1", "1000 FH", "extend", "1500 FH", man_hours=2)).total.work
    assert found[TIMES] == pytest.approx((30, 20, 2 / 3, 0, 0))
    assert found[MAN_HOURS].saved == pytest.approx(20)
    assert found[COST][:2] == (None, None)


def test_each_aircraft_is_held_to_the_limit_that_it_reaches_first(asked, effect):
    task = asked("1", "1000 FH or 12 MO", "extend", "2000 FH or 12 MO")
    found = effect(task, flown=[(4000, None), (500, None)])
    assert found.total.work[TIMES][:2] == pytest.approx((4 + 1, 2 + 1))


@pytest.mark.parametrize(
    ("after", "ratio"), [("2000 FH or 2 YR", 0.5), ("2000 FH or 12 MO", None), ("2000 FH", None)]
)
def test_with_no_utilisation_a_ratio_needs_every_limit_to_scale_alike(asked, effect, after, ratio):
    found = effect(asked("1", "1000 FH or 12 MO", "extend", after), stated=None)
    assert found.total.work[TIMES].ratio == ratio


def test_a_total_leaves_out_what_is_not_known_and_says_so(asked, effect):
    found = effect(
        asked("1", "1000 FH", "cancel", None, man_hours=2),
        asked("2", "1000 FH", "extend", "2000 FH"),
        asked("3", "1000 FH or 500 FC", "keep", "1000 FH or 500 FC", man_hours=1),
        asked("4", "NOTE", "refer", None, man_hours=1),
    )
    assert found.total.work[MAN_HOURS] == Change(60, 0, 0, left_out=3, changes_left_out=1)


def test_a_proposed_task_costs_only_once_it_is_added(asked, effect):
    added = asked("1", "9000 FH", "add", "1000 FH", proposed="yes", cost=5)
    total = effect(added, asked("2", "1000 FH", "refer", None, proposed="yes")).total
    assert (total.tasks_before, total.tasks_after) == (0, 1)
    assert total.work[COST] == Change(0, 150, None)


def test_a_task_of_a_new_type_has_no_known_cost(asked, effect):
    found = effect(asked("1", "1000 FH", "change_type", "1000 FH", cost=5))
    assert found.tasks["1"].work[COST] == Change(150, None, None)
    assert found.total.work[COST] == Change(None, None, None, 1, 1)
    assert found.total.work[TIMES] == Change(30, 30, 1)


def test_work_moves_between_checks_and_stays_in_its_chapter(asked, effect):
    found = effect(
        asked("27-1", "3000 FH", "extend", "6000 FH"), asked("32-1", "600 FH", "keep", "600 FH")
    )
    by_check = {each.name: each.work[TIMES][:2] for each in found.checks}
    assert by_check == {"A": (10, 0), "C": (0, 5), None: (50, 50)}
    assert {c.name: c.work[TIMES][:2] for c in found.chapters} == {"27": (10, 5), "32": (50, 50)}


def test_an_aircraft_with_no_rate_is_left_out_unless_the_programme_states_one(asked, effect):
    task, flown = asked("1", "1000 FH", "keep", "1000 FH"), [(2000, 900), (None, None)]
    alone = effect(task, flown=flown, stated=None)
    assert (alone.flying.left_out, alone.total.work[TIMES].before) == (1, 2)
    stated = StatedUtilisation(aircraft=2, hours_a_year=3000, cycles_a_year=1000)
    assert effect(task, flown=flown, stated=stated).total.work[TIMES].before == 5


def test_the_chances_of_a_fault_are_those_of_the_tasks_own_curves(aileron, effect):
    decided = aileron.tasks[0]
    chances = effect(decided).tasks[decided.task.key].chances
    assert [each.severity for each in chances] == [Severity.MAJOR, Severity.MINOR]
    for severity, unit, before, after in chances:
        analysis, ages = decided.studies.lives[severity, unit].analysis, [8000, 16000]
        # For major faults the growth limit's worst case lies above the fitted curve's band.
        bounds = [0.0448, 0.1169] if severity is Severity.MAJOR else analysis.band(ages)[1]
        assert [before.bound, after.bound] == pytest.approx(bounds, abs=5e-5)
        assert [before.estimate, after.estimate] == pytest.approx(analysis.best.probability(ages))


def test_faults_that_are_never_logged_count_in_the_chance_of_a_minor_one(tmp_path):
    fleet = Fleet()
    fleet.looks |= {(f"A{n:02}", 1000 * (n + 1)): "minor" for n in range(8)}

    def minor(name, **settings):
        program = fleet.program()
        program["records"] |= settings
        chances = reviewed(tmp_path / name, **program).effect.tasks["T1"].chances
        return next(each.before for each in chances if each.severity is Severity.MINOR)

    twice = [1 - (1 - chance) ** 2 for chance in minor("all")]
    assert minor("half", logged="50%") == pytest.approx(twice, rel=0.01)


def test_an_extension_with_no_lives_is_said_to_have_an_unknown_rise(asked, effect, capsys):
    found = effect(asked("1", "1000 FH", "extend", "2000 FH"))
    print_blocks(pages.effect_page(found, "EUR").blocks)
    assert "For 1 relaxed task, the data can't say how far" in capsys.readouterr().out


def test_json_gives_null_for_what_is_not_known(aileron, effect):
    found = effect(*aileron.tasks)
    own = task_effect_result(found, "27-011-00-01")
    assert own["accomplishments"] == {"before": 3.75, "after": 1.875, "saved": 1.875, "ratio": 0.5}
    assert '"cost": {"before": null, "after": null' in to_json(effect_result(found))
