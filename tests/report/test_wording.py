"""A programme's own wording: entries, sections, the rules' words, and what can't be lost."""

import json
import re
import subprocess

import pytest
import yaml

import mxrules as api
from mxrules import cores
from mxrules.preview.edition import Edition
from mxrules.report.dossier import dossier_files
from mxrules.wording.phrases import say
from tests.programmes import TASK, edit, write

LOOSER = "values: {category_6: {major: {value: 25%, justification: Agreed.}}}"
NOTE = "sections: {note: {heading: 'On {{ id }}', text: 'File {{ title }} at {{ today }}.'}}\n"


def worded(folder, text, **program):
    files = {"words.yaml": text} | program.pop("files", {})
    return write(folder / "p", files=files, **{"dossier": {"wording": "words.yaml"}} | program)


def built(folder, formats=("html", "md", "json")):
    files = dossier_files(api.review(api.load(folder)), formats)
    return {name: data.decode() for name, data in files}


def headings(files):
    return re.findall(r"(?m)^## (.*)", files["tasks/T1.md"])


def test_an_entry_is_reworded_and_is_an_input_but_no_deviation(tmp_path, mxrules):
    folder = worded(tmp_path, "task: {title: 'Tâche {{ id }}'}\nframe: {language: fr}")
    mxrules("build", folder, "--out", out := tmp_path / "out")
    page = (out / "tasks/T1.html").read_text("utf-8")
    assert "<h1>Tâche T1</h1>" in page
    assert '<html lang="fr"' in page
    assert "own wording, from words.yaml" in (out / "inputs.md").read_text("utf-8")
    assert "words.yaml" in json.loads((out / "manifest.json").read_text())["inputs"]
    assert json.loads((out / "results.json").read_text("utf-8"))["deviations"] == []
    mxrules("verify", out, folder)
    assert "Tâche T1" in mxrules("explain", folder, "T1").stdout
    assert "Tâche T1" in Edition(api.review(api.load(folder)), None).file("tasks/T1.html").decode()
    edit(folder / "words.yaml", "Tâche", "Carte")
    assert "words.yaml: this input has changed" in mxrules("verify", out, folder, status=1).stderr


def test_a_later_file_overlays_an_earlier_one(tmp_path):
    folder = worded(
        tmp_path,
        "task: {title: 'A {{ id }}', fields: {today: Now}}",
        files={"more.yaml": "task: {title: 'B {{ id }}'}"},
        dossier={"wording": ["words.yaml", "more.yaml"]},
    )
    page = built(folder)["tasks/T1.md"]
    assert "# B T1" in page
    assert "**Now:**" in page


def test_the_wording_holds_in_workers_and_not_between_files(tmp_path, monkeypatch):
    monkeypatch.setattr(cores, "LEAST_TO_SPREAD", 1)
    review = api.review(api.load(worded(tmp_path, "task: {title: 'Card {{ id }}'}")))
    files = {}
    for name, data in dossier_files(review, ["md"]):
        assert say("task.title", id="1") == "Task 1"
        files[name] = data
    assert b"# Card T1" in files["tasks/T1.md"]


def test_the_approval_sheet_is_worded_from_the_manifest_alone(tmp_path, mxrules):
    folder = worded(tmp_path, "sheet: {title: Feuille}")
    mxrules("build", folder, "--out", out := tmp_path / "out")
    subprocess.run(["ssh-keygen", "-qt", "ed25519", "-N", "", "-f", tmp_path / "key"], check=True)
    (folder / "words.yaml").unlink()
    mxrules("approve", out, "--role", "board", "--key", tmp_path / "key", "--by", "The chair")
    assert "# Feuille" in (out / "approval.md").read_text("utf-8")
    mxrules("verify", out)


def test_wording_stays_text_in_every_format(tmp_path):
    odd = '<b>`${x}`"*'
    frame = {"simulated": f"Made up {odd}", "page_number": odd + "{{ page }}"}
    frame["search"] = {"label": odd, "found": odd + "{{ rows }}"}
    files = built(worded(tmp_path, yaml.safe_dump({"frame": frame}), simulated=True))
    assert "Made up &lt;b&gt;" in files["index.html"]
    assert r"Made up &lt;b&gt;\`" in files["index.md"]
    assert r"`<b>\`\${x}\`\"*${rows.length}`" in files["dossier.js"]
    assert r'\000022 \00002a " counter(page);' in files["dossier.css"]


@pytest.mark.parametrize(
    ("text", "message", "hint"),
    [
        ("task: {titel: x}", "no entry `task.titel`", "`task.title`"),
        ("tasc: {title: x}", "no entry `tasc.title`", "`task`"),
        ("task: {fields: x}", "no entry `task.fields`", "group"),
        ("task: {title: {a: x}}", "no entry `task.title.a`", "takes text"),
        ("task: {title: '{{ idd }}'}", "no field `idd`", "id"),
        ("task: {next: '{{ id }}'}", "no field `id`", "no fields"),
        ("task: {title: '{{ id '}", "can't be read", "{{ name }}"),
        ("task: {title: '{{ id | loud }}'}", "loud", ""),
        ("task: {title: [a]}", "must be text", "quotes"),
        ("frame: {simulated: }", "is empty", "leave the key out"),
        ('frame: {simulated: "\\u200b"}', "is empty", ""),
        ("frame: {language: French}", "no language's code", "pt-BR"),
        (
            "rules: {deviations: {changes: {value: changed}}}",
            "must show `earlier`",
            "{{ earlier }}",
        ),
        ("layout: {task: [particulars, disposition]}", "`answer` can't be left out", ""),
        ("layout: {task: [answer]}", "`disposition` can't be left out", ""),
        ("layout: {task: [answer, disposition, curvs]}", "no section `curvs`", "`curves`"),
        ("layout: {task: [answer, disposition, answer]}", "twice", ""),
        ("layout: {task: answer}", "must list sections", ""),
        ("sections: {note: {heading: x}}", "has no `text`", ""),
        ("sections: {note: x}", "no entry", "`heading`"),
        ("sections: {answer: {heading: x, text: y}}", "already", "another name"),
        ("sections: {note: {heading: x, text: '{{ titel }}'}}", "no field `titel`", "`title`"),
        ("ruleset: {limits: {majr: x}}", "no text", "`ruleset.limits.major`"),
        ("ruleset: {limits: {major: '{chance} x'}}", "no placeholder `chance`", "probability"),
        ("ruleset: {limits: {major: x}}", "must show `probability`", "{probability}"),
        ("ruleset: {limits: {major: '{{ probability }}'}}", "not Jinja", "{name}"),
    ],
)
def test_a_mistake_is_a_located_error(tmp_path, text, message, hint):
    with pytest.raises(api.InputError) as raised:
        api.load(worded(tmp_path, f"# Ours\n{text}"))
    (problem,) = raised.value.problems
    assert problem.location.reference == "words.yaml:2"
    assert message in problem.message
    assert hint in problem.hint


@pytest.mark.parametrize(
    ("key", "text", "message"),
    [
        ("frame.simulated", "{% if false %}Simulated{% endif %}", "comes out empty"),
        ("frame.simulated", "{# gone #}.", "no word"),
        ("rules.deviations.changes.value", "to {{ value }}{{ earlier[:0] }}", "without `earlier`"),
        ("task.title", "{{ id.__class__.__mro__ }}", "fails"),
        ("task.title", "{{ 1 / 0 }}", "fails"),
    ],
)
def test_an_entry_that_fails_or_says_nothing_stops_the_build(tmp_path, mxrules, key, text, message):
    folder = worded(tmp_path, yaml.safe_dump({key: text}), simulated=True, overlay=LOOSER)
    printed = mxrules("build", folder, "--out", tmp_path / "out", status=2).stderr
    assert printed.startswith("words.yaml:1:")
    assert message in printed
    assert not (tmp_path / "out").exists()


def test_no_entry_of_the_answer_can_be_silenced(tmp_path, mxrules):
    def silenced(node):
        if isinstance(node, dict):
            return {name: silenced(inner) for name, inner in node.items()}
        return f"{{% if false %}}{node}{{% endif %}}"

    answers = yaml.safe_load(mxrules("wording").stdout)["answer"]
    with pytest.raises(api.InputError, match=r"`answer\..*` comes out empty"):
        built(worded(tmp_path, yaml.safe_dump({"answer": silenced(answers)})))


def test_sections_are_reordered_left_out_and_added(tmp_path):
    files = built(worded(tmp_path, NOTE + "layout: {task: [answer, disposition, note, questions]}"))
    assert headings(files)[-2:] == ["On T1", "The questions that decided it"]
    assert "File A task at 1,000 FH." in files["tasks/T1.md"]
    assert "**Today:**" not in files["tasks/T1.md"]


def test_a_new_section_comes_last_and_only_where_it_has_text(tmp_path):
    text = "sections: {note: {heading: Ours, text: '{% if category == 6 %}Tell us.{% endif %}'}}"
    files = built(worded(tmp_path, text, tasks=[TASK, TASK | {"id": "T2", "category": 7}]))
    assert headings(files)[-1] == "Ours"
    assert "Ours" not in files["tasks/T2.md"]


def test_the_rules_words_change_no_fingerprint_and_no_rule_test(tmp_path, mxrules):
    text = """
common: {"yes": oui, "no": non}
rules: {answers: {"yes": oui}, deviations: {changes: {value: "de {{ earlier }} à {{ value }}"}}}
ruleset:
  values: {category_6: {major: {title: Risque majeur}}}
  graphs: {revision: {nodes: {typed: {question: "Le type est-il connu ?"}}}}
"""
    folder = worded(tmp_path, text, overlay=LOOSER)
    files, usual = built(folder), built(write(tmp_path / "usual", overlay=LOOSER))
    assert "| Le type est-il connu ? | Oui |" in files["tasks/T1.md"]
    ours, theirs = (json.loads(each["results.json"]) for each in (files, usual))
    assert ours["tasks"][0]["fingerprint"] == theirs["tasks"][0]["fingerprint"]
    (deviation,) = ours["deviations"]
    assert (deviation["subject"], deviation["change"]) == ("Risque majeur", "de 20% à 25%")
    mxrules("check", folder, "--require-coverage")


def test_the_printed_wording_loads_and_changes_nothing(tmp_path, mxrules):
    usual = built(write(tmp_path / "usual"))
    ours = built(worded(tmp_path, mxrules("wording").stdout))
    assert {name for name in usual if ours[name] != usual[name]} == {"inputs.html", "inputs.md"}
    own = yaml.safe_load(mxrules("wording", worded(tmp_path, NOTE)).stdout)
    assert own["layout"]["task"][-1] == "note"
    assert own["sections"]["note"]["heading"] == "On {{ id }}"
