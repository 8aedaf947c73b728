"""The memory that a whole airline's PDF takes, and the volumes that it comes to.

    python -m benchmarks.pdf_volumes [--tasks 3000] [--aircraft 300] [--full-pdf]

The fleet is simulated. Memory is that of the build with its workers and the typesetter, sampled
five times a second, on Linux only.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from pypdf import PdfReader

from benchmarks.fleet_build import GREATEST_BYTES, memory_of, python

GENERATE = """
import sys, pathlib
from benchmarks.simulated_fleet import simulate
from benchmarks.simulated_program import airline_scale, write_program
write_program(simulate(airline_scale(*map(int, sys.argv[2:]))), pathlib.Path(sys.argv[1]))
"""


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def build(*arguments: str) -> int:
    """The most memory held."""
    command, most = [sys.executable, "-m", "mxrules", "build", *arguments], 0
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as child:
        while child.returncode is None:
            most = max(most, memory_of(child.pid))
            with suppress(subprocess.TimeoutExpired):
                child.wait(0.2)
    if child.returncode:
        raise SystemExit("the build failed")
    return most


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, default=3000)
    parser.add_argument("--aircraft", type=int, default=300)
    parser.add_argument("--full-pdf", action="store_true")
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder, out = f"{scratch}/programme", f"{scratch}/dossier"
        python("-c", GENERATE, folder, asked.tasks, asked.aircraft)
        start, used = time.perf_counter(), processor_seconds()
        memory = build(folder, "--out", out, "--format", "pdf", *["--full-pdf"] * asked.full_pdf)
        seconds, used = time.perf_counter() - start, processor_seconds() - used
        pages = [len(PdfReader(file).pages) for file in sorted(Path(out).glob("*.pdf"))]
    print(f"{len(pages)} volumes, {sum(pages):,} pages, at most {max(pages):,} in one.")
    print(f"{memory / 1e9:.2f} GB; {seconds:.0f} s on the clock, {used:.0f} s of processor time.")
    sys.exit(0 if memory < GREATEST_BYTES else 1)


if __name__ == "__main__":
    main()
