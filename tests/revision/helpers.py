import json
import subprocess
from pathlib import Path

from mxrules.revision.dossier.manifest import parse_manifest, sha256

HEAD = 'format: 1\nname: Trial\nrevision: "1"\nas_of: 2024-12-31\n'
NOT_SIGNIFICANT = "{affects_safety: no, goes_unseen: no, affects_operations: no, affects_cost: no}"
CLEAN_LIVES = "lower,upper,count\n30000,,200\n"
EVIDENCE = "{minor: lives.csv, major: lives.csv, aircraft: 50, accomplishments: 400, findings: 0}"
"""With `CLEAN_LIVES`, it extends a task of 8,000 FH as far as the longest step allows."""


class Killed(BaseException):
    pass


def make_key(path):
    comment = f"Chair of the {path.name}"
    command = ["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-C", comment, "-f", str(path)]
    subprocess.run(command, check=True)
    return Path(f"{path}.pub").read_text()


def programme(folder, text, **files):
    """`files` are named with `_` for the dot."""
    folder.mkdir(parents=True, exist_ok=True)
    named = {name.replace("_", "."): content for name, content in files.items()}
    for name, content in {"program.yaml": HEAD + text, "lives.csv": CLEAN_LIVES, **named}.items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def two_tasks(folder):
    """A is extended by the board, and B, which bears on safety, by the authority."""
    return programme(
        folder,
        "rulesets: [standard, rules.yaml]\ntasks:\n"
        f"  - {{id: A, type: GVI, category: 6, interval: 8000 FH, evidence: {EVIDENCE}}}\n"
        f"  - {{id: B, type: GVI, category: 8, interval: 8000 FH, evidence: {EVIDENCE}}}\n",
        rules_yaml="format: 1\n",
    )


def edit(path, old, new):
    data = path.read_bytes()
    assert old.encode() in data
    path.write_bytes(data.replace(old.encode(), new.encode(), 1))


def snapshot(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def results(out):
    return {task["id"]: task for task in json.loads((out / "results.json").read_text())["tasks"]}


def decide(mxrules, folder, task, *choice, status=0):
    words = ("--rationale", "Agreed", "--by", "The board", "--date", "2025-01-15")
    return mxrules("dispose", folder, task, *words, *choice, status=status)


def forge(out, **changes):
    """Make the manifest fit the files, as somebody could before any role has signed."""
    manifest = parse_manifest((out / "manifest.json").read_bytes())
    outputs = {name: sha256((out / name).read_bytes()) for name in manifest.outputs}
    forged = type(manifest)(**manifest.model_dump() | {"outputs": outputs} | changes)
    (out / "manifest.json").write_bytes(forged.content)


def read_json(path):
    return json.loads(path.read_text())
