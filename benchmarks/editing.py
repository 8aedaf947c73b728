"""How long an editor of rules waits: for the preview, and for `check`.

python -m benchmarks.editing
"""

import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from urllib.request import ProxyHandler, build_opener

REPEATS = 5
MXRULES = [sys.executable, "-m", "mxrules"]
START_UP = "import mxrules.cli.check, mxrules.read.program, mxrules.reviewing.engine"


def timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def run_time(*command: object) -> float:
    words = list(map(str, command))
    return timed(lambda: subprocess.run(words, capture_output=True, check=True))


def edit_times(folder: Path, overlay: Path) -> list[float]:
    """From saving a rule until the first page, with its changes marked, has been fetched."""
    command = [*MXRULES, "serve", str(folder), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout is not None
        (address,) = re.findall(r"http\S+", server.stdout.readline())
        browser = build_opener(ProxyHandler({}))

        def edit(version: int) -> None:
            overlay.write_text(f"values: {{category_6: {{longest_step: {1 + version / 4}}}}}\n")
            browser.open(f"{address}_version?{version}").read()
            if b"Before the edit" not in browser.open(address).read():
                raise SystemExit("the edit changed no recommendation")

        try:
            return [timed(partial(edit, version)) for version in range(1, REPEATS + 1)]
        finally:
            server.terminate()


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        fleet, bare = Path(scratch, "fleet"), Path(scratch, "bare")
        run_time(*MXRULES, "init", fleet, "--example", "airline-fleet")
        program, overlay = fleet / "program.yaml", fleet / "operator.yaml"
        listed = re.sub(r"(?m)^(rulesets: .*)]", r"\1, operator.yaml]", program.read_text())
        program.write_text(listed)
        overlay.write_text("format: 1\n")
        outs = (Path(scratch, f"out-{n}") for n in range(REPEATS))
        cold = median(run_time(*MXRULES, "build", fleet, "--out", out) for out in outs)
        warm = median(edit_times(fleet, overlay))

        bare.mkdir()
        head = "format: 1\nname: Bare\nrevision: 1\nas_of: 2024-12-31\n"
        (bare / "program.yaml").write_text(head + "tasks: [{id: T1}]\n")
        start = median(run_time(sys.executable, "-c", START_UP) for _ in range(REPEATS))
        check = median(run_time(*MXRULES, "check", bare) for _ in range(REPEATS))
    print(f"Preview: {warm:.2f} s after a save, against {cold:.2f} s cold: {warm / cold:.2f}")
    print(f"check: {check:.2f} s, against {start:.2f} s of start-up: {check - start:.2f} s more")
    sys.exit(0 if warm <= cold / 2 and check - start < 1 else 1)


if __name__ == "__main__":
    main()
