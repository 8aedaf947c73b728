"""The commands that the docs show work, and their links lead somewhere."""

import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path
from subprocess import PIPE

import click
import pytest

from mxrules.cli.main import main
from mxrules.read.files import SourceFile
from mxrules.reviewing.loading import load_rules
from tools.generate import CHECKOUT

PAGES = [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/**/*.md"))]
PAGES += sorted(CHECKOUT.glob("examples/*/README.md"))
AUTHOR = {"NAME": "Test", "EMAIL": "test@example.invalid"}
RELAY = r"""exec 3>&1 4<&0
mxrules() { printf '%s\0' '' "$PWD" "$@" >&3; echo >&3; read -r <&4; }
"""
"""Hands each command to this process, as starting Python would take most of a page's time."""
EDITOR = """from pathlib import Path
path = Path({!r})
for old, new in {!r}:
    text = path.read_text("utf-8")
    assert text.count(old) == 1, old
    path.write_text(text.replace(old, new), "utf-8")
"""


def blocks(page):
    return re.findall(r"^```(\w*)\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def edits_in(diff):
    """The file, and each line to go with the lines that take its place."""
    name, _, lines = diff.removeprefix("--- ").partition("\n")
    pairs = re.findall(r"^-(.*\n)((?:\+.*\n)*)", lines, re.MULTILINE)
    return name, [(old, re.sub(r"(?m)^\+", "", new)) for old, new in pairs]


def as_script(page):
    """Shell and Python blocks are run. A YAML block that starts with a file's name is saved.

    A diff block is an edit to the file that it names.
    """
    for language, text in blocks(page):
        if language == "sh":
            yield text
        elif language == "python":
            yield f"python - <<'END'\n{text}END"
        elif language == "yaml" and (named := re.match(r"# (\S+\.yaml)\n", text)):
            yield f"cat > {named[1]} <<'END'\n{text}END"
        elif language == "diff":
            yield f"python - <<'END'\n{EDITOR.format(*edits_in(text))}END"


@pytest.mark.parametrize(
    ("page", "printed"),
    [
        ("README.md", blocks(CHECKOUT / "README.md")[1][1]),
        ("docs/tutorial.md", "Extend from 3,000 to 3,750 FH"),
        ("docs/rules.md", "Proved"),
        ("docs/commands.md", "Supported age"),
        ("docs/python.md", "Started"),
    ],
    ids=["README", "tutorial", "rules", "commands", "python"],
)
def test_a_page_runs_from_top_to_bottom(tmp_path, monkeypatch, mxrules, page, printed):
    settings = {f"GIT_{role}_{k}": v for role in ("AUTHOR", "COMMITTER") for k, v in AUTHOR.items()}
    settings |= {"GIT_CONFIG_GLOBAL": os.devnull, "SSH_AUTH_SOCK": ""}
    settings["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for name, value in settings.items():
        monkeypatch.setenv(name, value)
    script = "\n".join(as_script(CHECKOUT / page)).replace(" && ", "; ")
    command, output = ["bash", "-euc", script if page == "README.md" else RELAY + script], ""
    with subprocess.Popen(command, cwd=tmp_path, stdin=PIPE, stdout=PIPE, encoding="utf-8") as bash:
        for line in bash.stdout:
            before, _, relayed = line.partition("\0")
            output += before
            if relayed:
                folder, *arguments, _ = relayed.split("\0")
                monkeypatch.chdir(folder)
                output += mxrules(*arguments).stdout
                print(file=bash.stdin, flush=True)
    assert bash.returncode == 0
    assert all(line in output for line in printed.splitlines())


def test_the_manual_names_each_key_of_the_results(mxrules, tmp_path):
    mxrules("build", CHECKOUT / "examples/b737-aileron", "--out", tmp_path, "--format", "json")
    results = json.loads((tmp_path / "results.json").read_bytes())
    task = results["tasks"][0]
    named = re.findall(r"`(\w+)(?:\[])?`", (CHECKOUT / "docs/dossier.md").read_text("utf-8"))
    assert {*results, *task, *task["decided"], *task["limits"][0], *task["fits"][0]} <= set(named)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(CHECKOUT)))
def test_every_command_line_is_one_that_the_program_takes(page):
    text = page.read_text("utf-8").replace("\\\n", "")
    for line in re.findall(r"^ *mxrules ([a-z]+ [^[\n]*)", text, re.MULTILINE):
        name, *arguments = shlex.split(line.partition(" && ")[0], comments=True)
        with click.Context(main) as context:
            main.get_command(context, name).make_context(name, arguments, context)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(CHECKOUT)))
def test_every_link_leads_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / (file or page.name)
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_rule_fragments_load_together():
    texts = [text for language, text in blocks(CHECKOUT / "docs/rules.md") if language == "yaml"]
    rules = load_rules([SourceFile(f"{n}.yaml", text.encode()) for n, text in enumerate(texts)])
    assert "sea_step" in rules.limit_names
