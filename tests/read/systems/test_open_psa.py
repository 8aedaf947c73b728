import json
import math
import random
import re

import pytest

from mxrules.problems import InputError
from mxrules.read.files import SourceFile, open_file
from mxrules.read.systems.load import read_system
from mxrules.read.systems.open_psa_export import write_open_psa
from mxrules.systems.analysis import analyse

MODEL = """\
<opsa-mef>
<define-fault-tree name="brakes"><label>Brakes</label>
<define-gate name="top">{formula}</define-gate>
</define-fault-tree>
<model-data>
<define-basic-event name="A">{value}</define-basic-event>
<define-basic-event name="B"><float value="0.2"/></define-basic-event>
<define-basic-event name="pump"><parameter name="p"/></define-basic-event>
<define-house-event name="on"><constant value="true"/></define-house-event>
<define-house-event name="off"/>
<define-parameter name="p"><mul><parameter name="q"/><int value="3"/></mul></define-parameter>
<define-parameter name="q"><float value="0.1"/></define-parameter>
{more}
</model-data>
</opsa-mef>
"""
A, B, PUMP = '<event name="A"/>', '<basic-event name="B"/>', '<event name="pump"/>'
TIME = "<system-mission-time/>"
GROUP = """<define-CCF-group name="both" model="beta-factor">\
<members><basic-event name="x"/><basic-event name="y"/></members>\
<distribution><float value="0.1"/></distribution>\
<factor><float value="0.2"/></factor></define-CCF-group>"""


def floats(*values):
    return "".join(f'<float value="{value}"/>' for value in values)


def model(formula=A, value='<float value="0.1"/>', more=""):
    return MODEL.format(formula=formula, value=value, more=more)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (model(f"<or>{A}<and>{B}<not>{PUMP}</not></and></or>"), 1 - 0.9 * 0.86),
        (model(f'<atleast min="2">{A}{B}{PUMP}</atleast>'), 0.098),
        (model(f"<xor>{A}{B}</xor>"), 0.26),
        (model(f"<iff>{A}{B}</iff>"), 0.74),
        (model(f"<nor>{A}{B}</nor>"), 0.72),
        (model(f"<nand>{A}{B}</nand>"), 0.98),
        (model(f'<and>{A}<house-event name="on"/></and>'), 0.1),
        (model(f'<and>{A}<event name="off"/></and>'), 0),
        (model(f'<or>{A}<constant value="true"/></or>'), 1),
        (model(value=f"<exponential>{floats(0.01)}{TIME}</exponential>"), 1 - math.exp(-0.1)),
        (model(value=f"<exponential>{floats(0.01, 50)}</exponential>"), 1 - math.exp(-0.5)),
        (model(value=f"<Weibull>{floats(20, 2, 0)}{TIME}</Weibull>"), 1 - math.exp(-0.25)),
        (model('<and><event name="x"/><event name="y"/></and>', more=GROUP), 0.02 + 0.98 * 0.08**2),
    ],
)
def test_each_construct_has_its_probability(read, text, expected):
    assert analyse(read(text, "m.xml"), hours=10).probability == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (model(f"<imply>{A}{B}</imply>"), "3: <imply> is not supported"),
        (model(value="<gamma-deviate/>"), "6: <gamma-deviate> is not supported"),
        (model(more='<define-substitution name="s"/>'), "13: <define-substitution> is not supp"),
        (model(more=GROUP.replace("beta-factor", "MGL")), "13: .*`MGL` is not supported"),
        (model('<event name="pmup"/>'), "3: `pmup` is not defined .did you mean `pump`"),
        (model('<gate name="A"/>'), "3: `A` is a basic-event .line 6., not a gate"),
        (model('<gate name="top"/>'), "3: `top` depends on itself"),
        (model(f'<atleast min="3">{A}{B}</atleast>'), "3: `min` is 3, but there are 2"),
        (model(f"<not>{A}{B}</not>"), "3: <not> has 2 inputs"),
        (model(value=floats(1.5)), "6: this is 1.5, but a probability"),
        (model(value=floats("1,000")), "6: `value` is `1,000`, which is not a number"),
        (model(value=f"<div>{floats(1, 0)}</div>"), "6: <div> has no finite value"),
        (model(more='<define-basic-event name="B"/>'), "13: `B` is also defined on line 7"),
        (model(more=f'<define-gate name="g">{B}</define-gate>'), "13: the top event may be"),
        (
            model().replace('<float value="0.1"/></define-p', '<parameter name="p"/></define-p'),
            "11",
        ),
        (model().replace('name="q">', 'name="q" unit="years-1">'), "12: the unit `years-1`"),
        (model("<or>"), "3: this is not valid XML: mismatched tag"),
        (model("<not>" * 300 + A + "</not>" * 300), "3: this is nested more than 200 deep"),
        ('<!DOCTYPE a [<!ENTITY e "x">]>\n' + model(), "1: XML entities"),
        ("<graphml/>", "1: the file starts with <graphml>"),
    ],
)
def test_what_is_wrong_or_unsupported_is_named_with_its_line(problems, text, expected):
    (found,) = problems(text, "m.xml")
    assert re.match(expected, found), found


def test_all_problems_are_reported_in_one_run(problems):
    text = model('<or><event name="X"/><event name="Y"/></or>', "<GLM/>", "<define-event-tree/>")
    assert [int(found.split(":")[0]) for found in problems(text, "m.xml")] == [3, 3, 6, 13]


@pytest.mark.parametrize("top", [None, "unnoticed", "bus"])
def test_a_written_system_reads_back_with_its_probability(read, twin, top):
    again = read(write_open_psa(twin, top), "m.xml")
    assert (again.title, again.simulated, again.mission) == (twin.title, True, 6)
    expected = analyse(twin, top=top).probability
    assert analyse(again).probability == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("name", ["chinese", "baobab2", "das9209", "isp9607", "das9204"])
def test_industrial_trees_have_their_known_answers(reference, name):
    folder = reference / "fault-trees"
    known = json.loads((folder / "expected.json").read_text())[name]
    result = analyse(read_system(open_file(folder / f"{name}.xml")))
    assert result.probability == pytest.approx(known["probability"], rel=1e-9, abs=0)
    assert result.cut_sets.count == known["minimal_cut_sets"]


def mutated(rng, text):
    """Most changes keep the XML well formed, so that they get past the parser."""
    for _ in range(rng.randint(1, 3)):
        kind = rng.randrange(6)
        pattern = [r"<[^<>]*/>", r'"[^"]*"', r"<([\w-]+)[^<>/]*>[^\n]*?</\1>"][kind % 3]
        found = [match.span() for match in re.finditer(pattern, text)]
        (start, end), other = rng.choice(found), text[slice(*rng.choice(found))]
        odd = ['""', '"-1"', '"0"', '"nan"', '"1e999"', '"1e308"', '"1e-320"', '"²"', '"top"']
        tag = rng.choice(re.findall(r"<([\w-]+)", text))
        new = [other, other, other, rng.choice(["", f"<{tag}/>"]), rng.choice(odd)]
        text = text[:start] + [*new, f"<{tag}>{text[start:end]}</{tag}>"][kind] + text[end:]
    data = bytearray(text.encode())
    if rng.random() < 0.15:
        data[rng.randrange(len(data))] = rng.randrange(256)
    return bytes(data)


def test_any_input_gives_a_result_or_a_located_error():
    formula = f'<or><atleast min="2">{A}{B}<event name="x"/></atleast><nor>{PUMP}{A}</nor></or>'
    value = f"<Weibull>{floats(20, 2, 0)}{TIME}</Weibull>"
    text = '<?xml version="1.0" encoding="UTF-8"?>\n' + model(formula, value, GROUP)
    rng, solved, lines = random.Random(5), 0, []
    for _ in range(1500):
        try:
            result = analyse(read_system(SourceFile("m.xml", mutated(rng, text))), hours=10)
        except InputError as error:
            lines.append(min(problem.location.line for problem in error.problems))
        else:
            solved += 1
            assert result.probability is None or 0 <= result.probability <= 1
    assert min(lines) >= 1
    assert solved > 50
