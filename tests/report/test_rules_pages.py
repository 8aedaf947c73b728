"""The annexes of the rules say what the rules do."""

from mxrules.logic.graphs import Outcome
from mxrules.report.answer import outcome_in_words
from mxrules.report.document import Table
from mxrules.report.pages.rules import rules_page
from mxrules.reviewing.loading import load_rules


def test_no_two_outcomes_of_a_graph_read_alike():
    for graph in load_rules().logic.graphs.values():
        ends = [b.target for node in graph.nodes for b in node.exits]
        ends = [each for each in ends if isinstance(each, Outcome)]
        kinds = {frozenset(each.fields.items()) for each in ends}
        assert len(set(map(outcome_in_words, ends))) == len(kinds), graph.name


def test_the_confidence_is_the_first_value_listed():
    rules = load_rules()
    values = next(block for block in rules_page(rules).blocks if isinstance(block, Table))
    assert values.rows[0][0] == rules.values["statistics.confidence"].title
