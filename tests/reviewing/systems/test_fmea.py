import pytest
import xlsxwriter

import mxrules
from mxrules.model.fmea import Scales
from mxrules.model.tables import TableSource
from mxrules.problems import InputError, Problems
from mxrules.read.files import Folder, SourceFile
from mxrules.read.fmea import read_fmea
from mxrules.reviewing.loading import load_rules
from mxrules.reviewing.systems.fmea import rank_modes
from mxrules.shipped import shipped

EXAMPLE = shipped("examples") / "four-engine"
HEADER = "mode,severity,occurrence,detection,task,action\n"


@pytest.fixture(scope="module")
def program():
    return mxrules.load(EXAMPLE)


def read(program, folder, name, **settings):
    problems, sources = Problems(), (TableSource(file=name, **settings),)
    tasks, file = program.task_by_key, program.file.model_copy(update={"fmea": sources})
    modes = read_fmea(file, Folder(folder), program.systems, tasks, program.rules, problems)
    problems.raise_if_any()
    return modes


@pytest.fixture
def ranked(program, tmp_path):
    def rank(text, name="fmea.csv", rules=program.rules, cancelled=(), **settings):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return rank_modes(read(program, tmp_path, name, **settings), (), rules, cancelled).modes

    return rank


def test_santos_trim_leads_with_72_as_stated_and_81_from_its_probability(program):
    modes = rank_modes(read(program, EXAMPLE, "fmea.yaml"), (), program.rules).modes
    trim = modes[0]
    assert (trim.mode.component, trim.stated_rpn, trim.occurrence, trim.rpn) == ("trim", 72, 9, 81)
    assert trim.probability == pytest.approx(1 - 0.9884144, abs=1e-7)
    assert [each.stated_rpn for each in modes] == [72, 70, 70, 63, 63, 63, 35]
    assert [each.rank for each in modes] == [1, 2, 2, 4, 4, 4, 7]
    assert [task.id for task in trim.mode.tasks] == ["27-400"]


@pytest.mark.parametrize(
    ("probability", "rating"), [(0, 1), (9.9e-10, 1), (1e-9, 2), (0.0099, 8), (0.01, 9), (1, 10)]
)
def test_a_rating_starts_at_its_least_probability(program, probability, rating):
    assert Scales.of(program.rules).occurrence_of(probability) == rating


@pytest.mark.parametrize(
    ("row", "is_open"),
    [
        ("m,4,5,5,,", True),
        ("m,3,3,10,,", False),
        ("m,9,1,1,,", True),
        ("m,8,1,1,,", False),
        ("m,9,1,1,27-400,", False),
        ("m,9,1,1,,Redesign", False),
        ("m,9,1,1,N/A,None", True),
    ],
)
def test_a_mode_at_a_threshold_is_open_without_a_task_or_an_action(ranked, row, is_open):
    assert ranked(HEADER + row)[0].is_open is is_open


def test_a_task_that_is_to_be_cancelled_covers_nothing(ranked):
    assert ranked(HEADER + "m,9,1,1,27-400,", cancelled={"27-400"})[0].is_open


def test_an_overlay_moves_the_threshold(ranked):
    rules = load_rules([SourceFile("own.yaml", b"format: 1\nvalues: {fmea: {action_rpn: 90}}")])
    assert ranked(HEADER + "m,3,3,10,,", rules=rules)[0].is_open


def test_a_stated_occurrence_that_reaches_the_threshold_is_not_talked_down(ranked):
    (mode,) = ranked("component,mode,severity,occurrence,detection\nlateral,m,5,10,2")
    assert (mode.rpn, mode.stated_rpn, mode.is_open) == (40, 100, True)


def test_a_mode_that_cannot_be_rated_comes_first_and_is_open(ranked):
    first, second = ranked("component,mode,S,O,D\ntrim,a,9,,9\nComponents oxidise,b,2,,1")
    assert (first.mode.component, first.rpn, first.is_open) == ("oxidation", None, True)
    assert (first.rank, second.rank) == (None, 1)


def test_blank_cells_repeat_the_row_above_but_never_a_task(ranked):
    modes = ranked(
        "Flight controls FMEA;;;;;;;;\n"
        "Part;Potential Failure Mode;Potential Effect(s) of Failure;SEV;Cause;OCC;DET;RPN;Task No\n"
        "Pump;;;;;;;;\n"
        ';Leaks;No pressure;9 - hazardous;Seal;4;2;72;"27-400, 27-500"\n'
        ";;;;Crack;3;2;45;\n"
    )
    assert [(m.mode.subject, m.mode.entry.mode, m.rpn, len(m.mode.tasks)) for m in modes] == [
        ("Pump", "Leaks", 72, 2),
        ("Pump", "Leaks", 54, 0),
    ]
    assert [each.miswritten for each in modes] == [False, True]


def test_a_new_effect_does_not_take_the_severity_above(ranked):
    with pytest.raises(InputError, match=r"fmea.csv:3:3: `severity` is empty"):
        ranked("mode,effect,S,O,D\nLeaks,Drips,2,4,2\n,Fire,,4,2\n")


def test_a_new_item_does_not_take_the_component_above(ranked):
    modes = ranked("item,component,mode,S,O,D\nTrim,trim,a,9,8,1\nSeat,,b,2,2,2\n")
    assert [each.mode.component for each in modes] == ["trim", None]


def test_merged_cells_of_a_workbook_hold_for_each_row(program, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "fmea.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Failure mode", "S", "O", "D", "Task"])
        sheet.write_row(1, 1, [9, 4, 2])
        sheet.write_row(2, 1, [7, 3, 1])
        sheet.merge_range("A2:A3", "Leaks")
        sheet.merge_range("E2:E3", "27-400")
    modes = rank_modes(read(program, tmp_path, "fmea.xlsx"), (), program.rules).modes
    assert [(each.rpn, each.mode.tasks[0].id) for each in modes] == [(72, "27-400"), (21, "27-400")]


def test_a_descriptive_component_column_is_read_as_the_item_when_told(ranked):
    (mode,) = ranked("Component,mode,S,O,D\nGalley oven,m,2,3,4", columns={"item": "Component"})
    assert (mode.mode.subject, mode.mode.component, mode.rpn) == ("Galley oven", None, 24)


def test_all_errors_of_a_sheet_are_located_in_one_run(ranked):
    with pytest.raises(InputError) as error:
        ranked(
            "component,mode,S,O,D,task\ntrimm,a,9,8,1,\ntrim,b,11,8,1,27-40\nflaps,c,7-8,8,1,\n"
            "-,d,2,,1,\n"
        )
    assert [(str(p.location), p.message) for p in error.value.problems] == [
        ("fmea.csv:2:1", "no system has a component `trimm`"),
        ("fmea.csv:3:3", "`severity` is 11, but its scale runs from 1 to 10"),
        ("fmea.csv:3:6", "there is no task `27-40`"),
        ("fmea.csv:4:3", "`severity` is `7-8`, which is not a whole number"),
        ("fmea.csv:5:4", "`occurrence` is missing"),
    ]


def test_an_unknown_system_in_yaml_is_located_with_the_nearest_name(ranked):
    text = "modes:\n- {mode: m, severity: 1, detection: 1, component: trim, system: aircraf}"
    with pytest.raises(InputError, match=r"(?s)fmea.yaml:2:\d+: there is no system.*`aircraft`"):
        ranked(text, "fmea.yaml")
