import json
from dataclasses import replace
from xml.etree import ElementTree

import pytest

import mxrules
from mxrules.read.files import SourceFile
from mxrules.read.systems.load import read_system
from mxrules.report.document import Frame, Page
from mxrules.report.formats.html import html_page
from mxrules.report.formats.system_results import fmea_result, in_full, systems_result
from mxrules.report.pages.fmea import fmea_page
from mxrules.report.pages.system_mentions import system_questions, task_system_blocks
from mxrules.report.pages.systems import system_page, systems_index_page
from mxrules.report.plots.block_diagrams import diagram_figures
from mxrules.report.plots.fault_trees import tree_figures
from mxrules.report.templating import environment, figure_svg
from mxrules.reviewing.systems.analysis import analyse_for_dossier
from mxrules.reviewing.systems.fmea import rank_modes
from mxrules.reviewing.systems.study import SystemStudy
from mxrules.shipped import shipped
from mxrules.standalone.system import study_alone
from mxrules.systems.budget import Budget
from mxrules.systems.derived_tree import fault_tree

EXAMPLE = shipped("examples") / "four-engine"


@pytest.fixture(scope="module")
def review():
    return mxrules.review(mxrules.load(EXAMPLE))


@pytest.fixture(scope="module")
def modes(review):
    return review.program.modes


def html(page):
    svgs = [figure_svg(figure, environment()) for figure in page.figures]
    frame = Frame("Programme", "1", "2024-12-31", False, "mxrules", [])
    return next(html_page(page, frame, svgs, environment()))[1].decode()


def shown(study, has=lambda task: True, **budget):
    return html(system_page(study, analyse_for_dossier(study.system, Budget(**budget)), has))


def system_of(text):
    return read_system(SourceFile("s.yaml", f"format: 1\nid: s\n{text}".encode()))


def words(figure):
    svg = ElementTree.fromstring(figure_svg(figure, environment()))
    return [element.text for element in svg.iter() if element.tag.endswith("text")]


def test_the_latent_condition_caps_a_task_that_would_go_further(review):
    alone = mxrules.review(replace(review.program, systems=()))
    assert review.task("27-410").recommended.as_json() == {"FH": 1300}
    assert alone.task("27-410").recommended.as_json() == {"FH": 1500}


def test_four_engines_are_drawn_once(review):
    aircraft = review.systems[0].system
    for figures in (diagram_figures(aircraft)[0], tree_figures(aircraft, fault_tree(aircraft))):
        (engine,) = (each for each in figures if any("motor" in word for word in words(each)))
        assert "Engine (A)" in engine.caption
        assert set(engine.caption.split(": ")[-1]) >= set("BCD")


def test_the_tree_shows_each_pair_of_engines(review):
    aircraft = review.systems[0].system
    first = words(tree_figures(aircraft, fault_tree(aircraft))[0])
    assert {"(A)", "(B)", "(C)", "(D)"} <= set(first)
    assert first.count("AND") == 2


def test_a_copy_with_a_common_cause_is_not_drawn_as_its_sister():
    system = system_of(
        "subsystems: {u: {series: [p, q], components: {p, q}}}\ncomponents: {r}\n"
        "groups: {A: {use: u}, B: {use: u}}\nparallel: [A, B, r]\n"
        "common_causes: {fire: {beta: 0.1, members: [B.p, r]}}"
    )
    drawn = {word for figure in tree_figures(system, fault_tree(system)) for word in words(figure)}
    assert {"A.p", "B.p", "fire", "common cause", "AND", "OR"} <= drawn


def test_a_diagram_marks_votes_two_way_links_and_latent_blocks():
    system = system_of(
        "flight: 2 FH\ncomponents: {a, b, c, d, e: {rate: 1e-6/FH, found_by: T}}\n"
        "series: [{at_least: 2, of: [a, b, e]}, {edges: [[in, c, out], [in, d, out]],"
        " links: [[c, d]]}]"
    )
    (figure,), left_out = diagram_figures(system)
    assert {"2 of 3", "latent: T"} <= set(words(figure))
    assert (figure.drawing.source.count("dir=both"), left_out) == (1, [])


def test_a_condition_shows_its_limit_the_convention_and_its_task(review):
    page = shown(review.systems[2])
    for text in ("1e-7", "divided by the length of a flight", 'href="../tasks/27-410.html"'):
        assert text in page
    assert 'class="simulated"' in page


def test_no_link_leads_to_a_page_that_a_part_lacks(review, modes):
    assert "tasks/" not in shown(review.systems[2], lambda task: False)
    page = html(fmea_page(rank_modes(modes, (), review.program.rules), lambda task: False))
    assert "27-400" in page
    assert "tasks/" not in page
    assert "systems/" not in page


def test_a_qualitative_tree_shows_cut_sets_only(review):
    page = shown(review.systems[1])
    assert "It fails if all of these fail" in page
    assert not [text for text in ("It works if", "Birnbaum", "R(t)") if text in page]


def test_a_large_system_says_what_is_not_drawn():
    names = [f"c{i}" for i in range(100)]
    study = SystemStudy(system_of(f"series: {names}\ncomponents: {{{', '.join(names)}}}"), ())
    page = shown(study)
    assert "Too large or too many for these pages: s." in page
    assert "80 more" in page


def test_a_system_past_the_budget_still_gets_its_page_and_its_result(review):
    aircraft = review.systems[:1]
    findings = [analyse_for_dossier(aircraft[0].system, Budget(nodes=3))]
    assert "too large to solve exactly" in shown(aircraft[0], nodes=3)
    assert "too large to solve" in html(systems_index_page(aircraft, findings))
    assert (
        "too large" in systems_result(aircraft, findings, in_full)[0]["not_computed"]["probability"]
    )


def test_names_stay_text_in_drawings_and_pages():
    name = '<b>"\\N&'
    system = system_of(f"series: ['{name}', node]\ncomponents: {{'{name}', node}}")
    for figure in (*diagram_figures(system)[0], *tree_figures(system, fault_tree(system))):
        assert {name, "node"} <= set(words(figure))
    assert "<b>" not in shown(SystemStudy(system, ()))


def test_the_fmea_shows_the_stated_rpn_beside_the_derived_one(review, modes):
    study = rank_modes(modes, review.systems, review.program.rules)
    page = html(fmea_page(study, review.has))
    assert "81 (stated\N{NO-BREAK SPACE}72)" in page
    assert 'href="systems/aircraft.html"' in page
    first = json.loads(json.dumps(fmea_result(study, in_full)))[0]
    assert (first["rpn"], first["stated_rpn"], first["tasks"]) == (81, 72, ["27-400"])


def test_a_task_links_to_its_conditions_and_modes(review, modes):
    study = rank_modes(modes, review.systems, review.program.rules)

    def page(task):
        blocks = task_system_blocks(review.task(task).task, review.systems, study)
        return html(Page("t", "t", list(blocks)))

    assert 'href="systems/trim-runaway.html#conditions"' in page("27-410")
    assert 'href="fmea.html"' in page("27-400")
    assert "#conditions" not in page("27-400")


def test_open_questions_name_exceeded_limits_single_points_and_uncovered_modes(review, modes):
    rules = review.program.rules
    assert not system_questions(review.systems, rank_modes(modes, review.systems, rules), rules)
    system = system_of(
        "flight: 1 FH\nseries: [a]\ncomponents: {a: {rate: 1e-6/FH}}\n"
        "conditions: {loss: {severity: hazardous}}"
    )
    fmea = rank_modes(modes, (), rules, cancelled={"27-400"})
    limit, point, mode = (
        q[-1] for q in system_questions(study_alone(system, rules)[:1], fmea, rules)
    )
    assert "1e-6 for each flight hour, against the hazardous limit of 1e-7" in limit
    assert "category 5 or 8, or redundancy: a." in point
    assert "severity of 9, but its task is to be cancelled" in mode


@pytest.mark.parametrize("more", ["", ", f, g, h"], ids=["upright", "sideways"])
def test_each_gate_is_drawn_with_its_own_outline(more):
    system = system_of(
        f"components: {{a, b, c, d, e{more}}}\n"
        f"gates: {{top: {{and: [{{xor: [a, {{not: b}}]}}, {{at_least: 2, of: [c, d, e{more}]}}]}}}}"
    )
    (figure,) = tree_figures(system, fault_tree(system))
    groups = ElementTree.fromstring(figure_svg(figure, environment())).iterfind(".//{*}g[@class]")
    gates = {g.get("class"): g for g in groups if "gate_" in g.get("class")}
    assert len(gates) == 4
    assert all(gate.find("{*}polygon") is None for gate in gates.values())
    strokes = {
        "".join(filter(str.isalpha, gate.find("{*}path").get("d"))) for gate in gates.values()
    }
    assert len(strokes) == 4
    assert ("2/6" if more else "2/3") in words(figure)
