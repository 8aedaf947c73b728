import pytest

from mxrules.problems import InputError
from mxrules.read.files import SourceFile
from mxrules.reviewing.loading import load_rules


def overlaid(*texts):
    return load_rules([SourceFile(f"r{n}.yaml", text.encode()) for n, text in enumerate(texts)])


def refusal(text):
    with pytest.raises(InputError) as caught:
        overlaid(text)
    (problem,) = caught.value.problems
    assert problem.location.file == "r0.yaml"
    return f"{problem.message} / {problem.hint}"


def test_every_standard_value_has_a_source_and_only_the_papers_are_published():
    values = load_rules().values
    assert all(value.source and value.title != value.name for value in values.values())
    published = {name for name, value in values.items() if value.basis == "published"}
    assert published >= {"statistics.confidence", "category_6.major", "category_6.longest_step"}
    assert not any("default" in values[name].source for name in published)


@pytest.mark.parametrize(
    "values",
    [
        "category_6: {major: 10%}",
        "category_6: {longest_step: 2}",
        "statistics: {confidence: 99%}",
        "sources: {protected: [AD, ALI, AWL, CMR, CMR*, CDCCL, LLP, SB]}",
        "categories: {extend_on_judgement: []}",
        "rounding: {digits: 3}",
    ],
)
def test_tightening_needs_no_justification(values):
    assert overlaid(f"values: {{{values}}}").deviations == ()


@pytest.mark.parametrize(
    "values",
    [
        "category_6: {major: 25%}",
        "statistics: {confidence: 90%}",
        "statistics: {shape_low: 1}",
        "sources: {protected: [AD, SB]}",
        "approval: {authority: [board]}",
        "statistics: {shape_high: 20}",
        "types: {hard_time: [RST]}",
    ],
)
def test_loosening_does(values):
    assert "justification" in refusal(f"values: {{{values}}}")


def test_a_justified_loosening_is_a_deviation_and_keeps_no_borrowed_source():
    rules = overlaid("values:\n  category_6:\n    major: {value: 25%, justification: Agreed.}")
    (deviation,), value = rules.deviations, rules.values["category_6.major"]
    assert (deviation.change, deviation.justification) == ("from 20% to 25%", "Agreed.")
    assert (value.value, value.basis, value.source) == (0.25, "policy", "r0.yaml")


def test_a_later_overlay_is_judged_against_the_one_before_it():
    with pytest.raises(InputError, match="from 10% to 15%"):
        overlaid("values: {category_6: {major: 10%}}", "values: {category_6: {major: 15%}}")


@pytest.mark.parametrize(
    "text",
    [
        "graphs: {interval: {nodes: {a: {question: Q, if: ladder.gain, yes: {action: keep}}}}}",
        "limits: {step: {title: t, model: reach}}",
        "invariants: {protected: {statement: s, never: 'no'}}",
        "cautions: {poor_fit: {when: 'no', text: t}}",
    ],
)
def test_replacing_anything_shipped_needs_a_justification(text):
    assert "is replaced" in refusal(text)


def graph(node):
    return f"graphs: {{interval: {{justification: j, nodes: {{a: {{question: Q, {node}}}}}}}}}"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("values: {category_6: {majr: 10%}}", "did you mean `major`"),
        ("values: {category6: {major: 10%}}", "did you mean `category_6.major`"),
        ("values: {category_6: {major: 20}}", "write 20% or 0.2"),
        ("values: {category_6: {major: 0%}}", "between 0% and 100%"),
        ("values: {category_6: {longest_step: 0.5}}", "the least is 1"),
        ("values: {category_6: {major: {value: 1%, tighter: higher}}}", "already has"),
        ("values: {approval: {quorum: {value: 2, type: count}}}", "lists the roles"),
        ("graphs: {g: {limits: [], nodes: {a: {question: Q, if: 'no', yes: a}}}}", "justification"),
        ("valeus: {}", "did you mean `values`"),
        (graph("if: ladder.gain, yes: extensoin"), "did you mean `extension`"),
        (graph("if: ladder.gain, yes: {action: extnd}"), "did you mean `extend`"),
        (graph("if: ladder.gain, yes: {category: 6}"), "give it `action:`"),
        (graph("if: rival.stands, yes: {action: keep}"), "doesn't exist at this stage"),
        (graph("if: ladder.gain, yes: {action: keep, reason: '{task.typ}'}"), "`task.type`"),
        ("limits: {x: {title: t, model: stepp}}", "did you mean `step`"),
        ("limits: {x: {title: t, model: step, with: {factor: 2}}}", "name a value"),
    ],
)
def test_a_mistake_in_an_overlay_names_its_cure(text, words):
    assert words in refusal(text)
