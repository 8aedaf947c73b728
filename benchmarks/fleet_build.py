"""A whole airline's dossier, against reading its files with the standard library.

    python -m benchmarks.fleet_build
    python -m benchmarks.fleet_build --joined
    python -m benchmarks.fleet_build --memory

With `--joined`, the findings stand in a table of their own, and reach their cards by work order.
With `--memory`, the same tasks are built once for a fleet with 20 million records.

The fleet is simulated. The build and the baseline each run in a process of their own, and the
build's time includes start-up, with the engine compiled as it is once installed. Memory is sampled
twice a second in one more run, on Linux only.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from subprocess import DEVNULL

GREATEST_RATIO, GREATEST_GROWTH, GREATEST_BYTES = 5, 12, 2e9
AIRCRAFT, MANY_AIRCRAFT, GREATEST_BYTES_OF_MANY = 300, 2400, 6e9

GENERATE = """
import sys, pathlib
from benchmarks.simulated_fleet import simulate
from benchmarks.simulated_program import airline_scale, write_program
write_program(simulate(airline_scale(*map(int, sys.argv[2:]))), pathlib.Path(sys.argv[1]))
"""
JOIN = """
import pathlib, sys, polars as pl
program = pathlib.Path(sys.argv[1], "program.yaml")
path = program.parent / "records/inspections.csv"
visit = pl.struct("tail", "date").rank("dense")
cards = pl.read_csv(path, infer_schema=False).with_columns(work_order=pl.format("WO-{}", visit))
cards.drop("finding").write_csv(path)
found = cards.filter(pl.col("finding") != "none").select("work_order", "task", severity="finding")
found.write_csv(path.with_name("findings.csv"))
program.write_text(program.read_text() + "  findings: records/findings.csv\\n")
"""
BASELINE = """
import csv, pathlib, sys, time
start, rows = time.perf_counter(), 0
for path in pathlib.Path(sys.argv[1]).rglob("*.csv"):
    with path.open(newline="", encoding="utf-8") as f:
        table = list(csv.reader(f))
    rows += len(table)
print(rows, time.perf_counter() - start)
"""
COMPILE = """
import compileall, mxrules
compileall.compile_dir(mxrules.__path__[0], quiet=1)
"""


@dataclass(frozen=True)
class Run:
    tasks: int
    rows: int
    baseline: float
    build: float
    memory: int
    ratios: list[float]
    """Of each build to the baseline before it."""


def python(*arguments: object) -> str:
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def memory_of(pid: int) -> int:
    """Bytes held by a process and its workers, with the pages that they share counted once."""
    total = 0
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):  # it has just ended
            if re.search(rf"^P?Pid:\s+{pid}$", (process / "status").read_text(), re.MULTILINE):
                usage = (process / "smaps_rollup").read_text()
                total += sum(map(int, re.findall(r"^Pss: +(\d+)", usage, re.MULTILINE))) * 1024
    return total


def build_command(folder: Path, out: Path) -> list[str]:
    return ["-m", "mxrules", "build", str(folder), "--out", str(out), "--format", "html,json"]


def build_seconds(folder: Path, out: Path) -> float:
    start = time.perf_counter()
    python(*build_command(folder, out))
    return time.perf_counter() - start


def build_memory(folder: Path, out: Path) -> int:
    """Sampling it slows the build, so this run isn't timed."""
    return most_memory(build_command(folder, out), every=0.5, stdout=DEVNULL)


def most_memory(arguments: list[str], every: float, stdout: int | None = None) -> int:
    """The most that a run of Python holds, sampled every so many seconds."""
    most = 0
    with subprocess.Popen([sys.executable, *arguments], stdout=stdout, stderr=DEVNULL) as child:
        while child.returncode is None:
            most = max(most, memory_of(child.pid))
            with suppress(subprocess.TimeoutExpired):
                child.wait(every)
    if child.returncode:
        raise SystemExit("the build failed")
    return most


def measure(tasks: int, repeats: int, joined: bool) -> Run:
    with tempfile.TemporaryDirectory() as scratch:
        folder, out = Path(scratch, "programme"), Path(scratch, "dossier")
        python("-c", GENERATE, folder, tasks, AIRCRAFT)
        if joined:
            python("-c", JOIN, folder)
        reads, builds = [], []
        for _ in range(repeats):
            rows, seconds = python("-c", BASELINE, folder).split()
            reads.append(float(seconds))
            builds.append(build_seconds(folder, out))
            shutil.rmtree(out)  # or it would be written to the disk during the next run
        memory = build_memory(folder, out)
    ratios = [build / read for read, build in zip(reads, builds, strict=True)]
    return Run(tasks, int(rows), median(reads), median(builds), memory, ratios)


def fits_in_memory() -> bool:
    with tempfile.TemporaryDirectory() as scratch:
        folder, rows = Path(scratch, "programme"), 0
        python("-c", GENERATE, folder, 3000, MANY_AIRCRAFT)
        for path in folder.rglob("*.csv"):
            with path.open("rb") as lines:
                rows += sum(1 for _ in lines)
        memory = build_memory(folder, Path(scratch, "dossier"))
    print(f"{rows:,} rows take {memory / 1e9:.2f} GB.")
    return memory < GREATEST_BYTES_OF_MANY


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--memory", action="store_true", help="build 20 million records, once")
    parser.add_argument("--joined", action="store_true", help="join findings by work order")
    options = parser.parse_args()
    python("-c", COMPILE)
    if options.memory:
        sys.exit(0 if fits_in_memory() else 1)
    small, large = (measure(tasks, options.repeats, options.joined) for tasks in (300, 3000))
    print("| tasks | rows | `csv.reader` | build | ratio | memory |\n" + "| --: " * 6 + "|")
    for run in (small, large):
        print(
            f"| {run.tasks:,} | {run.rows:,} | {run.baseline:.2f} s | {run.build:.1f} s"
            f" | {run.build / run.baseline:.1f} | {run.memory / 1e9:.2f} GB |"
        )
    growth = large.build / small.build
    print(f"\n{large.rows / small.rows:.1f} times the records take {growth:.1f} times the time.")
    print(f"The large build's single ratios: {', '.join(f'{r:.1f}' for r in large.ratios)}.")
    within = large.build <= GREATEST_RATIO * large.baseline and large.memory < GREATEST_BYTES
    sys.exit(0 if within and growth <= GREATEST_GROWTH else 1)


if __name__ == "__main__":
    main()
