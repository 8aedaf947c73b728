import random

import pytest
import yaml

from mxrules.read.files import SourceFile
from mxrules.read.yaml_tree import parse_yaml
from mxrules.revision.release.editing.yaml_file import GONE, YamlFile


def edited(text, change, encoding="utf-8"):
    file = YamlFile(SourceFile("t.yaml", text.encode(encoding)))
    change(file.data)
    return file.content().decode(encoding)


def put(*path, value):
    def change(data):
        for step in path[:-1]:
            data = data[step]
        if value is None:
            del data[path[-1]]
        else:
            data[path[-1]] = value

    return change


@pytest.mark.parametrize(
    ("before", "change", "after"),
    [
        ("é: ü # β\nb:   1 FH  # why\n", put("b", value="2 FH"), "é: ü # β\nb:   2 FH  # why\n"),
        ("a: '1 FH'\r\nb: x\r\n", put("a", value="2 FH"), 'a: "2 FH"\r\nb: x\r\n'),
        ("a: x\r\nb: y", put("c", value="z"), "a: x\r\nb: y\r\nc: z"),
        ("a:\nb: y\n", put("a", value="x"), "a: x\nb: y\n"),
        ("a: >-\n  1 FH\n\n# next\nb: y\n", put("a", value="x"), "a: x\n\n# next\nb: y\n"),
        ("a:\n  FH: 1\n# next\nb: y\n", put("a", value="2 FH"), "a: 2 FH\n# next\nb: y\n"),
        ("- a: x\n  b: y\n", put(0, "a", value=None), "-\n  b: y\n"),
        ("t:\n- a: x\n# second\n- a: y\n", put("t", 0, value=GONE), "t:\n# second\n- a: y\n"),
        ("t: # all\n  - a: x\nu: y\n", put("t", 0, value=GONE), "t: [] # all\nu: y\n"),
        ("t: [a, b, c] # x\n", put("t", 2, value=GONE), "t: [a, b] # x\n"),
        ("t: {a: x, b: y}\n", put("t", "a", value=None), "t: {b: y}\n"),
        ("t: [] # x\n", put("t", value=[{"a": "b"}]), "t: # x\n  - a: b\n"),
    ],
)
def test_an_edit_changes_only_its_own_text(before, change, after):
    assert edited(before, change) == after


@pytest.mark.parametrize(
    ("before", "change", "after"),
    [
        ("a: &i 1 FH\nb: *i\n", put("a", value="2 FH"), "a: &i 2 FH\nb: 1 FH\n"),
        ("a: &i 1 FH\nb: *i\n", put("b", value="2 FH"), "a: &i 1 FH\nb: 2 FH\n"),
        (
            "- &a {i: x, t: y}\n- <<: *a\n  n: z\n",
            put(0, "i", value="new"),
            "- &a {i: new, t: y}\n- <<: *a\n  n: z\n  i: x\n",
        ),
        (
            "- &a {i: x, t: y}\n- <<: *a\n  n: z\n",
            put(1, "i", value="new"),
            "- &a {i: x, t: y}\n- <<: *a\n  n: z\n  i: new\n",
        ),
        ("- &a {i: x}\n- {<<: *a, n: z}\n", put(0, value=GONE), "- {n: z, i: x}\n"),
    ],
)
def test_a_shared_value_changes_in_one_place_only(before, change, after):
    assert edited(before, change) == after


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_the_encoding_survives(encoding):
    assert edited("a: é\nb: x\n", put("b", value="y"), encoding) == "a: é\nb: y\n"


@pytest.mark.parametrize(
    "text", ["=1+1", "a: b # c", "[x", "null", "010", "'\"\\", "two\nlines", "\x1b\u2028\x85✈", " "]
)
def test_any_text_comes_back_as_it_was_given(text):
    written = edited("a: x\nb: [x]\n", lambda data: data.update(a=text, b=[text]))
    assert parse_yaml(SourceFile("t", written.encode())) == {"a": text, "b": [text]}


def _random_data(rng, shared, depth=0):
    if shared and rng.random() < 0.15:
        return rng.choice(shared)
    if depth > 2 or (depth and rng.random() < 0.4):
        return rng.choice(["x", "8000 FH", "a: b", "long words " * 12])
    values = [_random_data(rng, shared, depth + 1) for _ in range(rng.randint(not depth, 3))]
    shared.append(
        values if depth and rng.random() < 0.5 else dict(zip("abc", values, strict=False))
    )
    return shared[-1]


def _change_at_random(rng, data):
    for slot in list(data) if isinstance(data, dict) else range(len(data)):
        chance = rng.random()
        if chance < 0.15 and isinstance(data, dict):
            del data[slot]
        elif chance < 0.3:
            data[slot] = GONE if chance < 0.15 else "new"
        elif not isinstance(data[slot], str):
            _change_at_random(rng, data[slot])
    if rng.random() < 0.3:
        added = rng.choice(["new", {"k": ["v"]}, [{"k": "v"}]])
        data.update(z=added) if isinstance(data, dict) else data.append(added)


def test_random_edits_of_random_layouts_are_never_refused():
    """`content` reads its result back, and raises unless that is the data wanted."""
    rng, changed = random.Random(7), 0
    for _ in range(600):
        style = {
            "default_flow_style": rng.choice([True, False, None]),
            "indent": rng.choice([2, 4]),
        }
        text = "kept: yes # comment\n" + yaml.safe_dump(_random_data(rng, []), **style)
        if text.splitlines()[1].startswith("{"):
            text = text.replace("\n", "\nrest: ", 1)
        file = YamlFile(SourceFile("t", text.replace("\n", rng.choice(["\n", "\r\n"])).encode()))
        _change_at_random(rng, file.data)
        file.data["kept"] = "yes"
        assert file.content().startswith(b"kept: yes # comment")
        changed += file.content() != file.file.data
    assert changed > 300
