"""Every word of a dossier comes from the wording, and every entry of the wording is used."""

import ast
import json
import re

import pytest
import yaml

import mxrules as api
from mxrules.shipped import shipped
from mxrules.standalone.starter import example_names
from mxrules.wording.catalogue import shipped_entries
from tests.programmes import edit
from tests.report.pseudo_language import EnglishFinder, translated, users_texts
from tools.generate import CHECKOUT


def codes(folder):
    """Markdown can't mark a condition with `<` in it as code."""
    rules = api.load(folder).rules
    conditions = [each for node in rules.logic.nodes.values() for each in node.conditions]
    texts = [each.text for each in (*conditions, *(limit.when for limit in rules.limits))]
    values = [*rules.values.values(), *(each.overlays for each in rules.values.values())]
    lists = [str(value) for value in values if value and isinstance(value.value, tuple)]
    return [text for text in texts if "<" in text] + [t for t in lists if t.isupper() and "," in t]


@pytest.mark.parametrize("name", example_names())
def test_an_example_in_another_language_has_no_english_but_the_users(
    name, example, mxrules, tmp_path
):
    folder = example(name)
    mxrules("build", folder, "--out", tmp_path / "english", "--format", "json")
    words = translated(yaml.load(mxrules("wording", folder).stdout, yaml.CSafeLoader))
    pseudo = yaml.dump(words, Dumper=yaml.CSafeDumper, allow_unicode=True)
    (folder / "pseudo.yaml").write_text(pseudo, "utf-8")
    finder, program = EnglishFinder(users_texts(folder), codes(folder)), folder / "program.yaml"
    if "\ndossier:\n" in program.read_text("utf-8"):
        edit(program, "\ndossier:\n", "\ndossier:\n  wording: pseudo.yaml\n")
    else:
        edit(program, "\nname:", "\ndossier: {wording: pseudo.yaml}\nname:")
    mxrules("build", folder, "--out", tmp_path / "out", "--format", "html,md,json,xlsx,pdf")

    before, after = (
        json.loads((tmp_path / out / "manifest.json").read_text()) for out in ("english", "out")
    )
    for key in ("results", "rules", "stale", "required_roles"):
        assert after[key] == before[key]
    english = finder.in_dossier(tmp_path / "out")
    assert not english, "\n".join(f"{left} <- {where}" for left, where in english.items())


def test_the_search_finds_english_even_in_words_that_a_user_wrote_elsewhere():
    finder = EnglishFinder(["Check the door"])
    assert finder.in_text("Тест: Check the door, 800 FH") == ""
    assert finder.in_text("Тест the door") == "the door"


def named_in_code():
    """Each text in the engine or a template that may be a key, with `*` for what is filled in."""
    for path in (CHECKOUT / "engine").rglob("*.py"):
        tree = ast.parse(path.read_text("utf-8"))
        calls = (node for node in ast.walk(tree) if isinstance(node, ast.Call) and node.args)
        said = [c.args[0] for c in calls if getattr(c.func, "id", "") in SAYING]
        sure = {*said, *(b for s in said if isinstance(s, ast.IfExp) for b in (s.body, s.orelse))}
        for node in ast.walk(tree):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                yield node.value, node in sure
            elif isinstance(node, ast.JoinedStr):
                parts = (p.value if isinstance(p, ast.Constant) else "*" for p in node.values)
                yield "".join(parts), node in sure
    for folder in ("html", "markdown", "svg"):
        for path in (shipped("templates") / folder).iterdir():
            yield from (
                (key, True) for key in re.findall(r'say\w*\("([^"]+)"', path.read_text("utf-8"))
            )


SAYING = ("say", "say_with", "Phrase", "parts")


def test_every_key_that_is_said_exists_and_every_entry_is_said():
    keys, used, missing = set(shipped_entries()), set(), []
    for text, is_said in set(named_in_code()):
        if re.fullmatch(r"[a-z_]+\.[\w.*]+", text):
            pattern = re.compile(re.escape(text).replace(r"\*", ".+"))
            matching = set(filter(pattern.fullmatch, keys))
            used |= matching or {key for key in keys if key.startswith(f"{text}.")}  # a group
            missing += [text] * (is_said and not matching)
    assert sorted(missing) == []
    assert sorted(keys - used) == []


def test_every_shipped_entry_can_be_read():
    assert set().union(*(entry.fields() for entry in shipped_entries().values())) >= {"count", "id"}
