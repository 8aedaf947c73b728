import os
import subprocess
import sys

import pytest

BRANDING = {
    "logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="20">\n</svg>\n',
    "own/markdown/page.md": (
        '{% extends "standard/markdown/page.md" %}\n{% block footer %}\nA\nB\n{% endblock %}\n'
    ),
}
SETTINGS = "dossier:\n  logo: logo.svg\n  templates: own\n  cover: |\n    Für\n    die Behörde\n"


def start_build(program, out, part, cwd, **environment):
    command = [sys.executable, "-m", "mxrules", "build", program, "--out", out, *part]
    command += ["--format", "html,md,pdf,xlsx,json"]
    return subprocess.Popen(command, cwd=cwd, env=os.environ | environment)


def copy_with_crlf(source, target):
    for name, content in files(source).items():
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        (target / name).write_bytes(content.replace(b"\n", b"\r\n"))


def files(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


@pytest.mark.parametrize(
    ("name", "part"), [("b737-aileron", []), ("airline-fleet", ["--ata", "21"])]
)
def test_folder_zone_locale_hash_seed_threads_and_line_ends_change_no_byte(
    example, tmp_path, name, part
):
    here, there = example(name), tmp_path / "another place" / "programme"
    for file, text in BRANDING.items():
        (here / file).parent.mkdir(parents=True, exist_ok=True)
        (here / file).write_bytes(text.encode())
    with (here / "program.yaml").open("ab") as program:
        program.write(SETTINGS.encode())
    copy_with_crlf(here, there)
    usual = {"TZ": "UTC0", "LC_ALL": "C.UTF-8", "PYTHONHASHSEED": "1", "POLARS_MAX_THREADS": "1"}
    unusual = {"TZ": "KIR-14", "LC_ALL": "C", "PYTHONHASHSEED": "2", "PYTHONUTF8": "0"}
    unusual["POLARS_MAX_THREADS"] = "4"
    builds = [
        start_build(here, tmp_path / "one", part, tmp_path, **usual),
        start_build(".", "../../two", part, there, **unusual, SOURCE_DATE_EPOCH="86400"),
    ]
    assert [build.wait() for build in builds] == [0, 0]
    one, two = files(tmp_path / "one"), files(tmp_path / "two")
    assert {"index.html", "index.md", "dossier.pdf", "tasks.xlsx", "results.json"} <= set(one)
    assert set(one) == set(two)
    assert [path for path in one if one[path] != two[path]] == []
