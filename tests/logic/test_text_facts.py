"""Facts that may hold any text."""

import pytest

from mxrules.logic.fact_space import FactSpace
from mxrules.logic.parser import parse_condition
from mxrules.logic.vocabulary import FactType, Kind, Vocabulary
from mxrules.problems import InputError

TYPES = {name: FactType(Kind.TEXT) for name in ("ata", "zone")}


def condition(text):
    return parse_condition(text, Vocabulary(TYPES))


@pytest.mark.parametrize(("ata", "truth"), [("32", True), ("321", False), (None, None)])
def test_a_text_is_compared_whole(ata, truth):
    assert condition("ata in ['27', '32']").evaluate({"ata": ata}) is truth


@pytest.mark.parametrize(
    ("text", "hint"), [("ata == 32", "in quotes"), ("ata < '32'", "use =="), ("ata == ''", "known")]
)
def test_a_comparison_that_means_nothing_is_refused(text, hint):
    with pytest.raises(InputError) as refusal:
        condition(text)
    assert hint in refusal.value.problems[0].hint


@pytest.mark.parametrize(
    ("text", "possible"),
    [
        ("ata != '32' and zone != '32' and ata != zone", True),
        ("ata == '32' and ata == zone and zone != '32'", False),
        ("ata != '(any other text)'", True),
    ],
)
def test_the_proof_allows_for_texts_that_no_rule_names(text, possible):
    parsed = condition(text)
    assert FactSpace([parsed], TYPES).split(parsed.expression)[0].satisfiable() is possible
