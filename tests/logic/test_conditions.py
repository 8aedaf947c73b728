import random

import pytest

from mxrules.logic.parser import parse_condition
from mxrules.logic.vocabulary import FactType, Kind, Vocabulary
from mxrules.problems import InputError, Location

WORDS = Vocabulary(
    {
        "a": FactType(Kind.FLAG),
        "b": FactType(Kind.FLAG),
        "task.type": FactType(Kind.CHOICE, choices=("RST", "DIS", "GVI")),
        "task.category": FactType(Kind.COUNT, low=5, high=9),
        "life.beta_upper": FactType(Kind.NUMBER, low=0),
        "share": FactType(Kind.SHARE, low=0, high=1),
    },
    {"rules.most": 0.2, "rules.hard": ("RST", "DIS"), "rules.on": True},
)


def truth(text, **facts):
    named = {name.replace("__", "."): value for name, value in facts.items()}
    return parse_condition(text, WORDS).evaluate(named)


@pytest.mark.parametrize(
    ("a", "b", "both", "either"),
    [
        (True, True, True, True),
        (True, False, False, True),
        (True, None, None, True),
        (False, None, False, None),
        (None, None, None, None),
        (False, False, False, False),
    ],
)
def test_unknown_is_a_third_truth_value(a, b, both, either):
    assert truth("a and b", a=a, b=b) is both
    assert truth("b or a", a=a, b=b) is either


def test_the_negation_of_unknown_is_unknown():
    assert truth("not a") is None
    assert truth("task.type not in rules.hard") is None
    assert truth("not known(a)") is True


def test_facts_are_compared_with_constants_values_and_each_other():
    assert truth(
        "task.type in ['RST', 'DIS'] and life.beta_upper <= 1", task__type="RST", life__beta_upper=1
    )
    assert truth("share > rules.most and rules.on", share=0.21)
    assert truth("20% >= share", share=0.2)
    assert truth("5 < task.category <= 7", task__category=8) is False
    assert truth("share < life.beta_upper", share=0.5, life__beta_upper=2)
    assert truth("a == yes", a=True)


@pytest.mark.parametrize(
    ("text", "message", "hint", "column"),
    [
        ("a and life.beta_uper < 1", "no fact `life.beta_uper`", "`life.beta_upper`", 7),
        ("task.type == 'RTS'", "is never 'RTS'", "`RST`", 14),
        ("task.type == RST", "no fact `RST`", "'RST'", 14),
        ("task.category == 10", "is never 10", "from 5 to 9", 18),
        ("share > 20", "is never 20", "20%", 9),
        ("task.type > 'RST'", "has no order", "==", 13),
        ("task.category = 6", "can't be read", "==", 15),
        ("task.category", "not yes or no", "compare", 1),
        ("share + 1 > 0", "can't be used here", "compare", 1),
        ("len(a)", "can't be used here", "compare", 1),
        ("a # or b", "can't hold", "remove", 3),
        ("'task.type' == 'RST'", "compares no fact", "quotes", 1),
    ],
)
def test_a_mistake_is_pointed_at_before_anything_runs(text, message, hint, column):
    with pytest.raises(InputError) as caught:
        parse_condition(text, WORDS, Location("r.yaml", 3, 5, f"if: {text}"))
    (problem,) = caught.value.problems
    assert message in problem.message
    assert hint in problem.hint
    assert problem.location[:3] == ("r.yaml", 3, 4 + column)


def test_any_text_gives_a_condition_or_a_located_error():
    pieces = [*WORDS.facts, *WORDS.constants, *"()[],.'\"%-+*:\\\0\né", "and", "or", "not", "in"]
    pieces += ["<", "<=", "==", "!=", "is", "known", "1", "1e999", "5j", "0x1F", "1_0", "'RST'"]
    pieces += ["None", "lambda", "f'{a}'", "b'x'", "...", "9" * 400, "known(a)", "[5, 8]"]
    chance, read = random.Random(1), 0
    for _ in range(6000):
        text = chance.choice(["", " ", " "]).join(chance.choices(pieces, k=chance.randint(1, 5)))
        try:
            condition = parse_condition(text, WORDS, Location("r.yaml", 1, 1, text))
        except InputError as error:
            assert error.problems[0].location.line == 1  # noqa: PT017
        else:
            read += 1
            facts = {"a": True, "task.type": "RST", "task.category": 6, "share": 0.5}
            assert condition.evaluate(facts) in (True, False, None)
    assert read > 50
