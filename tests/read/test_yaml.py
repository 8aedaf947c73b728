import codecs
import random

import pytest

from mxrules.model.task import Task
from mxrules.problems import InputError
from mxrules.read.files import SourceFile
from mxrules.read.validation import read_model
from mxrules.read.yaml_tree import parse_yaml


def parsed(text):
    return parse_yaml(SourceFile("f.yaml", text.encode()))


def problems(text):
    with pytest.raises(InputError) as caught:
        read_model(SourceFile("f.yaml", text.encode()), Task)
    return caught.value.problems


def test_scalars_stay_text():
    assert parsed("[010, 12:30, 1e-9, 1.10, no, 2024-12-31, ~]") == [
        *("010", "12:30", "1e-9", "1.10", "no", "2024-12-31"),
        None,
    ]


def test_yes_and_no_answer_questions_and_stay_text_elsewhere():
    text = b"id: no\ntitle: true\nanswers: {a: yes, b: No, c: true, d: FALSE}"
    task = read_model(SourceFile("f.yaml", text), Task)
    assert (task.id, task.title) == ("no", "true")
    assert [each.answer for each in task.answers.values()] == [True, False, True, False]


def test_anchors_merge_and_a_written_key_wins():
    data = parsed("a: &base {x: 1, y: 2}\nb: {y: 3, <<: *base}\nc: {<<: *base, x: 4}")
    assert (data["b"], data["c"]) == ({"x": "1", "y": "3"}, {"x": "4", "y": "2"})


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-le"),
        lambda text: text.replace("\n", "\r\n").encode(),
    ],
)
def test_a_file_reads_the_same_however_it_was_saved(saved):
    task = read_model(
        SourceFile("f.yaml", saved("id: T1\ntitle: >-\n  Größe\n  β\ncap: 9 FH\n")), Task
    )
    assert (task.title, str(task.where("cap"))) == ("Größe β", "f.yaml:5:6")


def test_an_error_has_its_place_its_line_and_a_hint():
    (problem,) = problems("id: T1\nmodel:\n  detection: 20\n")
    assert str(problem).splitlines() == [
        "f.yaml:3:14: `detection` is 20, but a probability lies between 0 and 1",
        "  3 |   detection: 20",
        "    |              ^ write 20% or 0.2",
    ]


def test_one_run_reports_every_mistake_once():
    found = problems("idd: T1\ntype: GVX\ncategory: 4\ninterval: 8000\n")
    assert [(p.location.line, p.hint) for p in found] == [
        (1, "did you mean `id`?"),
        (2, "did you mean `GVI`?"),
        (3, "write 5, 6, 7, 8 or 9"),
        (4, "write 8000 FH, FC, DY, MO or YR"),
    ]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("id: a\ntitle: b\nid: c\n", 3, "given twice"),
        ("id: !!python/name:os.system a\n", 1, "tags are not read"),
        ("id: a\n\ttitle: b\n", 2, "tabs"),
        ("id: a\ntitle: one: two\n", 2, "quotes"),
        ("id: a\ncovers: [x, y\ntitle: b\n", 2, "close the bracket"),
        ("id: a\ntitle: 'open\ncap: 1 FH\n", 2, "close the quote"),
        ("id: *nowhere\n", 1, "no finished anchor"),
        ("id: &a [*a]\n", 1, "no finished anchor"),
        ("id: a\n---\nid: b\n", 3, "second YAML document"),
        ("id: a\x07\n", 1, "control character"),
        ("id: a\nmodel: {onset: 6,000 FH}\n", 2, "cut in two"),
        ("id:\u00a0a\ntitle: b\n", 2, "non-breaking"),
        ("", 1, "empty"),
    ],
)
def test_broken_yaml_is_located(text, line, words):
    (problem,) = problems(text)
    assert problem.location.line == line
    assert words in f"{problem.message} {problem.hint}"


def test_another_encoding_is_located_and_not_guessed():
    with pytest.raises(InputError, match=r"f.yaml:2:10: this is not UTF-8"):
        parse_yaml(SourceFile("f.yaml", "id: a\ntitle: Größe".encode("cp1252")))


def test_any_bytes_give_a_model_or_a_located_error():
    sound = b"id: &a T1\ncovers: [*a, 'b']\nanswers: {x: yes}\n"
    sound += b"model:\n  <<: {rate: 1e-5/FH}\ncap: 9 FH\n"
    noise = [bytes([n]) for n in b"\0\t\n\r !\"#%&'*,-:<>?@[\\]{|}~\x85\xc2\xe2\xff"] + [
        b"- ",
        b"---\n",
    ]
    chance, read = random.Random(3), 0
    for _ in range(4000):
        data = bytearray(sound)
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(data))
            data[at : at + chance.randint(0, 4)] = chance.choice(noise)
        try:
            read_model(SourceFile("f.yaml", bytes(data)), Task)
            read += 1
        except InputError as error:
            assert all(p.location.line and p.hint for p in error.problems), data  # noqa: PT017
    assert read > 20
