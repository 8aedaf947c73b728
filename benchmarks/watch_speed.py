"""`mxrules watch` on a whole airline's records, against a JSON build of the same programme.

    python -m benchmarks.watch_speed [--tasks 3000]

The fleet is simulated, and every task is an extension of three years' standing, which is the most
work for the watch. Each command runs once, in a process of its own.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

from benchmarks.simulated_fleet import simulate
from benchmarks.simulated_program import airline_scale, write_program
from mxrules.model.quantities import Interval


def write_extended(folder: Path, tasks: int) -> int:
    """Gives the number of records."""
    spec, extended = airline_scale(tasks), []
    for task in spec.tasks:
        today = spec.interval_of(task.interval) or ()
        before = Interval.of({term.unit: term.amount // 2 for term in today})
        dated = {"since": f"{spec.as_of.year - 2}-01-01", "previous_interval": str(before)}
        extended.append(replace(task, columns=dated))
    fleet = simulate(replace(spec, tasks=extended))
    write_program(fleet, folder)
    return sum(len(t) for t in (fleet.records.inspections, fleet.records.events) if t is not None)


def timed(name: str, *arguments: object) -> tuple[float, str]:
    command = [sys.executable, "-m", "mxrules", *map(str, arguments)]
    start, before = time.perf_counter(), os.times()
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    seconds, used = time.perf_counter() - start, sum(os.times()[2:4]) - sum(before[2:4])
    if done.returncode not in (0, 1) or not done.stdout:
        raise SystemExit(done.stderr)
    print(f"| `{name}` | {seconds:.1f} s | {used:.1f} s |", flush=True)
    return seconds, done.stdout


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, default=3000)
    with tempfile.TemporaryDirectory() as scratch:
        folder, out = Path(scratch, "programme"), Path(scratch, "out")
        records = write_extended(folder, parser.parse_args().tasks)
        print("| command | elapsed | processor |\n| --- | --: | --: |")
        watch, printed = timed("watch --json", "watch", folder, "--json")
        timed("watch --out", "watch", folder, "--out", out / "report")
        only_json = ("--out", out / "dossier", "--format", "json")
        build, _ = timed("build --format json", "build", folder, *only_json)
    print(f"\n{records:,} records, {len(json.loads(printed)['extensions']):,} extensions.")
    return 0 if watch <= build else 1


if __name__ == "__main__":
    sys.exit(main())
