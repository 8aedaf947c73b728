"""The memory that a whole airline's PDF takes, and the volumes that it comes to.

    python -m benchmarks.pdf_volumes [--tasks 3000] [--aircraft 300] [--full-pdf]

The fleet is simulated. Memory is that of the build with its workers and the typesetter, sampled
five times a second, on Linux only.
"""

import argparse
import resource
import sys
import tempfile
import time
from pathlib import Path

from pypdf import PdfReader

from benchmarks.fleet_build import GENERATE, GREATEST_BYTES, most_memory, python


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def build(*arguments: str) -> int:
    """The most memory held."""
    return most_memory(["-m", "mxrules", "build", *arguments], every=0.2)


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
