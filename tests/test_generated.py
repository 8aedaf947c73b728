"""The files generated from the code are current, and the schemas fit the files that we ship."""

import json
import re

import jsonschema
import pytest
import yaml

from mxrules.model.facts import FACTS
from mxrules.standalone.starter import example_names
from tests.programmes import on_tables
from tools.generate import CHECKOUT, generated


class EditorLoader(yaml.CSafeLoader):
    """YAML 1.2, as editors read it: `yes` and dates are text."""

    def construct_scalar_as_text(self, node):
        return {"true": True, "false": False}.get(node.value, node.value)


for tag in ("bool", "timestamp"):
    EditorLoader.add_constructor(f"tag:yaml.org,2002:{tag}", EditorLoader.construct_scalar_as_text)


def editor_errors(path):
    text = path.read_text("utf-8")
    named = re.match(r"# yaml-language-server: \$schema=(\S+)", text)
    assert named, f"{path} names no schema"
    schema = json.loads((path.parent / named[1]).read_text("utf-8"))
    errors = jsonschema.Draft202012Validator(schema).iter_errors(yaml.load(text, EditorLoader))
    return [f"{path.name} {error.json_path}: {error.message[:200]}" for error in errors]


def test_nothing_generated_has_drifted():
    for path, text in generated().items():
        assert (CHECKOUT / path).read_text("utf-8") == text, "run `make generated`"


def test_an_editor_accepts_the_standard_rules():
    assert [
        e for path in (CHECKOUT / "rulesets").rglob("*.yaml") for e in editor_errors(path)
    ] == []


@pytest.mark.parametrize("name", [None, *example_names()])
def test_an_editor_accepts_every_file_that_init_writes(tmp_path, mxrules, name):
    mxrules("init", tmp_path, *(["--example", name] if name else []))
    assert [e for path in tmp_path.rglob("*.yaml") for e in editor_errors(path)] == []


def test_an_editor_finds_a_misspelt_key(tmp_path, mxrules):
    mxrules("init", tmp_path)
    with (tmp_path / "program.yaml").open("a") as file:
        file.write("cheks: {A: 800 FH}\n")
    assert "cheks" in editor_errors(tmp_path / "program.yaml")[0]


def test_every_fact_is_supplied_within_its_declared_type(tmp_path):
    facts = on_tables(tmp_path).facts
    for name, declared in FACTS.items():
        if not name.startswith(("failure.", "rival.", "choice.")):
            value = facts[name]
            assert declared.may_be_unknown if value is None else declared.admits(value), name
