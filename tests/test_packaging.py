"""The wheel holds all that the engine needs, outside the checkout."""

import os
import subprocess
import sys
import zipfile

from mxrules.standalone.starter import example_names
from tools.generate import CHECKOUT

EVERY_EXAMPLE = """
import sys, mxrules
from mxrules.cli.main import main
assert mxrules.__file__.startswith(sys.argv[1]), mxrules.__file__
for name in sys.argv[2:]:
    for command in ("init X --example X", "check X", "build X --out X.out"):
        assert not main(command.replace("X", name).split(), standalone_mode=False), command
assert not main("build b737-aileron --out pdf --format pdf,xlsx".split(), standalone_mode=False)
"""


def test_every_example_runs_from_a_wheel_built_from_the_source_archive(tmp_path):
    build = [sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, CHECKOUT]
    subprocess.run(build, check=True, capture_output=True)
    site = tmp_path / "site"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    assert {path.name for path in site.iterdir() if not path.name.endswith("-info")} == {"mxrules"}
    run = subprocess.run(
        [sys.executable, "-c", EVERY_EXAMPLE, site, *example_names()],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(site)},
        capture_output=True,
        encoding="utf-8",
    )
    assert run.returncode == 0, run.stderr
    assert "Extend from 8,000 to 20,800 FH" in run.stdout
    assert len(list(tmp_path.glob("*.out/index.html"))) == 7
