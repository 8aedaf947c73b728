import json
import math

import pytest

from mxrules.problems import InputError
from mxrules.read.files import SourceFile
from mxrules.read.systems.graphs import to_networkx
from mxrules.read.systems.load import read_system
from mxrules.read.systems.open_psa_export import write_open_psa
from mxrules.systems.analysis import analyse

TREE = """<opsa-mef><define-fault-tree name="pumps"><define-gate name="top">
<or><basic-event name="a"/><gate name="both"/></or></define-gate></define-fault-tree></opsa-mef>"""
BRANCH = """<opsa-mef><define-fault-tree name="branch"><define-gate name="both">
<and><event name="b"/><event name="c"/></and></define-gate></define-fault-tree></opsa-mef>"""
TIME = "<system-mission-time/>"


def data(value='<float value="0.1"/>', more=""):
    values = {"a": value, "b": '<float value="0.5"/>', "c": '<float value="0.4"/>'}
    events = (f'<define-basic-event name="{n}">{v}</define-basic-event>' for n, v in values.items())
    return f"<opsa-mef><model-data>{''.join(events)}{more}</model-data></opsa-mef>"


def law(tag, *numbers, last=""):
    return f"<{tag}>" + "".join(f'<float value="{n}"/>' for n in numbers) + f"{last}</{tag}>"


def model(*texts):
    return read_system(*(SourceFile(f"{n}.xml", text.encode()) for n, text in enumerate(texts)))


def chance(value, more="", hours=None):
    return analyse(model(TREE, BRANCH, data(value, more)), top="a", hours=hours).probability


def refusal(*texts):
    with pytest.raises(InputError) as caught:
        model(*texts)
    return " ".join(f"{p.location.file}: {p.message} ({p.hint})" for p in caught.value.problems)


@pytest.mark.parametrize("texts", [(TREE, BRANCH, data()), (data(), BRANCH, TREE)])
def test_the_files_of_a_model_may_come_in_any_order(texts):
    system = model(*texts)
    assert (system.id, analyse(system).probability) == ("pumps", pytest.approx(0.28))


def test_the_command_takes_several_files_and_overwrites_none(tmp_path, mxrules):
    paths = [tmp_path / name for name in ("tree.xml", "branch.xml", "data.opsa")]
    for path, text in zip(paths, (TREE, BRANCH, data()), strict=True):
        path.write_text(text)
    result = json.loads(mxrules("system", *paths, "--json").output)
    assert result["probability"] == pytest.approx(0.28)
    mxrules("system", *paths, "--export", paths[1], status=2)
    (tmp_path / "s.yaml").write_text("format: 1")
    assert "only an Open-PSA" in mxrules("system", *paths, tmp_path / "s.yaml", status=2).output


def test_a_name_defined_in_two_files_names_both():
    assert "3.xml: `a` is also defined on line 1 of 2.xml" in refusal(TREE, BRANCH, data(), data())


def test_a_lognormal_deviate_counts_at_its_mean():
    assert chance(law("lognormal-deviate", 1e-3, 10, 0.95)) == 1e-3
    assert chance(law("lognormal-deviate", -7, 2)) == pytest.approx(math.exp(-5))
    rate = law("exponential", last=law("lognormal-deviate", 1e-4, 3, 0.95) + TIME)
    assert chance(rate, hours=100) == pytest.approx(-math.expm1(-0.01))


@pytest.mark.parametrize(
    ("hours", "exposed"), [(0, 0), (30, 30), (50, 50), (60, 10), (150, 100), (370, 20)]
)
def test_a_periodic_test_exposes_an_event_since_its_last_test(hours, exposed):
    wanted = pytest.approx(-math.expm1(-1e-3 * exposed))
    assert chance(law("periodic-test", 1e-3, 100, 50, last=TIME), hours=hours) == wanted
    assert chance(law("periodic-test", 1e-3, 100, 50, hours)) == wanted


def test_a_periodic_test_survives_an_export_and_is_refused_in_a_graph():
    system = model(TREE, BRANCH, data(law("periodic-test", 1e-3, 100, 50, last=TIME)))
    assert model(write_open_psa(system)).components["a"] == system.components["a"]
    with pytest.raises(InputError, match="no form in a graph"):
        to_networkx(system)


RATE = '<define-parameter name="r" unit="hours-1"><float value="1e-3"/></define-parameter>'


def with_unit(unit, time=TIME):
    return law("exponential", last=f'<parameter name="r" unit="{unit}"/>{time}')


def test_a_reference_may_repeat_its_unit():
    assert chance(with_unit("hours-1"), RATE, hours=10) == pytest.approx(-math.expm1(-0.01))


@pytest.mark.parametrize(
    ("value", "said"),
    [
        (with_unit("years-1"), "the unit `years-1` is not supported"),
        (with_unit("hours"), "`r` is used in hours, but is defined in hours-1"),
        (with_unit("hours-1", '<system-mission-time unit="years"/>'), "the unit `years`"),
        (law("lognormal-deviate", 1e-3, 0.5, 0.95), "the error factor is 0.5"),
        (law("lognormal-deviate", 1e-3, 3, 95), "the level is 95"),
        (law("lognormal-deviate", 1e-3, 3), "add the level"),
        (law("lognormal-deviate", 1e90, 1e90), "no finite mean"),
        (law("periodic-test", 1e-3, 0, 0, last=TIME), "must be more than 0"),
        (law("periodic-test", 1e-3, 0.1, 100, 0, last=TIME), "repairs take time"),
    ],
)
def test_a_value_that_would_be_misread_is_refused(value, said):
    assert said in refusal(TREE, BRANCH, data(value, RATE))


def test_a_common_cause_splits_the_rate_as_the_manual_says():
    members = '<members><basic-event name="b"/><basic-event name="c"/></members>'
    life = f"<distribution>{law('exponential', 1, last=TIME)}</distribution>"
    group = f'<define-CCF-group name="g" model="beta-factor">{members}{life}{law("factor", 0.1)}'
    system = model(BRANCH, f"<opsa-mef>{group}</define-CCF-group></opsa-mef>")
    assert analyse(system, hours=1).probability == pytest.approx(0.4138, abs=5e-5)
    assert analyse(system, top="b", hours=1).probability == pytest.approx(-math.expm1(-1))
