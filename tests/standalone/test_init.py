import subprocess
import zipfile
from pathlib import Path

import pytest
import yaml
from hatchling.builders.wheel import WheelBuilder

from tests.revision.helpers import snapshot

WORKFLOW = ".github/workflows/mxrules.yml"


@pytest.fixture
def git():
    def run(folder, *arguments):
        command = ["git", "-C", str(folder), *arguments]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout

    return run


def test_the_workflow_checks_and_diffs_and_installs_nothing_by_name(mxrules, tmp_path):
    mxrules("init", tmp_path, "--example", "b737-aileron")
    workflow = yaml.safe_load((tmp_path / WORKFLOW).read_text())
    commands = "\n".join(step.get("run", "") for step in workflow["jobs"]["review"]["steps"])
    assert "mxrules check" in commands
    assert "mxrules diff" in commands
    assert "install mxrules" not in commands
    assert workflow["env"]["PROGRAMME"] == "."


def test_a_repositorys_own_files_are_kept(mxrules, git, tmp_path):
    git(tmp_path, "init")
    (tmp_path / "README.md").write_text("Ours")
    (tmp_path / ".gitignore").write_bytes(b"*.bak\r\n.DS_Store")
    assert (
        "Kept your own README.md" in mxrules("init", tmp_path, "--example", "b737-aileron").output
    )
    ignored = (tmp_path / ".gitignore").read_bytes()
    assert ignored.startswith(b"*.bak\r\n.DS_Store\r\n")
    assert (ignored.count(b".DS_Store"), ignored.count(b"Thumbs.db\r\n")) == (1, 1)
    assert (tmp_path / "README.md").read_text() == "Ours"
    for name in ("dossier/tasks/a.html", "dossiers/12/index.md"):
        assert git(tmp_path, "check-attr", "text", name).endswith("unset\n")


def test_the_workflow_of_a_subfolder_names_it(mxrules, git, tmp_path):
    git(tmp_path, "init")
    assert "top of the repository" in mxrules("init", tmp_path / "fleets" / "737").output
    workflow = yaml.safe_load((tmp_path / "fleets" / "737" / WORKFLOW).read_text())
    assert workflow["env"]["PROGRAMME"] == "fleets/737"


def test_a_programme_is_never_started_over_another(mxrules, tmp_path):
    mxrules("init", tmp_path)
    before = snapshot(tmp_path)
    assert "`program.yaml` is already here" in mxrules("init", tmp_path, status=2).output
    assert snapshot(tmp_path) == before


def test_the_files_for_git_ship_in_the_wheel(tmp_path):
    builder = WheelBuilder(str(Path(__file__).parents[2]))
    (wheel,) = builder.build(directory=str(tmp_path), versions=["standard"])
    names = ("gitattributes", "gitignore", "workflow.yml")
    shipped = {f"mxrules/_shipped/templates/git/{name}" for name in names}
    assert shipped <= set(zipfile.ZipFile(wheel).namelist())
