"""Solves the Aralia fault trees and compares the time with SCRAM's.

    python -m benchmarks.fault_trees FOLDER [TREE ...] [--full]

Each tree runs in a process of its own. Both sides read the file and find the exact probability;
SCRAM is spared its cut sets (`--limit-order 1`). With `--full`, the whole analysis is timed too,
and its count of cut sets is checked. Times are processor seconds, which other work on the machine
disturbs least. Needs Linux, and `scram` on the PATH.
"""

import argparse
import json
import math
import resource
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from mxrules.problems import InputError
from mxrules.read.files import open_file
from mxrules.read.systems.load import read_system
from mxrules.systems.analysis import CompiledSystem, analyse

SECONDS, MEGABYTES, TOLERANCE = 20.0, 4096, 1e-9
LEAST_SOLVED, GREATEST_RATIO = 42, 2.0


@dataclass(frozen=True)
class Run:
    seconds: float
    """From opening the file to the answer."""
    process_seconds: float
    """With the start of Python and the imports."""
    megabytes: int
    probability: float | None = None
    cut_sets: int | None = None
    not_computed: tuple[str, ...] = ()


def solve(path: Path, *, full: bool) -> dict[str, Any]:
    """The work of one child process."""
    found: dict[str, Any] = {}
    start = time.process_time()
    try:
        system = read_system(open_file(path))
        if full:
            result = analyse(system)
            found = {"probability": result.probability, "not_computed": list(result.not_computed)}
            found["cut_sets"] = result.cut_sets.count if result.cut_sets else None
        else:
            found["probability"] = CompiledSystem(system).curve([0.0])[0].probability
    except InputError as refusal:
        print(refusal.problems[0].message, file=sys.stderr)
    end = time.process_time()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    return found | {"seconds": end - start, "process_seconds": end, "megabytes": peak}


def run_ours(path: Path, *, full: bool) -> Run:
    command = [sys.executable, "-m", __spec__.name, str(path), "--child", *["--full"] * full]
    output = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout
    return Run(**json.loads(output))


def run_scram(path: Path) -> float | None:
    with TemporaryDirectory() as folder:
        options = ["--bdd", "--probability", "true", "--limit-order", "1", "-o", f"{folder}/out"]
        start = _children_seconds()
        done = subprocess.run(["scram", *options, path], capture_output=True, preexec_fn=_limit)
        seconds = _children_seconds() - start
        return None if done.returncode or seconds > SECONDS else seconds


def _limit() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (int(SECONDS) + 1, int(SECONDS) + 1))


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def compare_times(folder: Path, expected: dict[str, Any]) -> tuple[int, float]:
    """How many trees are solved, and the ratio of the times on those that both solve."""
    solved, both = [], []
    for name, known in expected.items():
        ours, scram = (
            run_ours(folder / f"{name}.xml", full=False),
            run_scram(folder / f"{name}.xml"),
        )
        found, wanted = ours.probability, known["probability"]
        right = found is not None and wanted and math.isclose(found, wanted, rel_tol=TOLERANCE)
        if right and ours.process_seconds <= SECONDS and ours.megabytes <= MEGABYTES:
            solved.append(name)
            both += [(ours.seconds, ours.process_seconds, scram)] if scram else []
        verdict = "right" if right else "refused" if ours.probability is None else "UNCONFIRMED"
        peer = f"{scram:.2f} s" if scram else "unsolved"
        print(f"{name:9} {verdict:8} {ours.seconds:6.2f} s {ours.megabytes:5} MB   SCRAM {peer}")
    work, whole, peer_total = (sum(row[column] for row in both) for column in range(3))
    ratio = work / peer_total if both else math.inf
    print(f"solved {len(solved)} of {len(expected)}; on the {len(both)} that both solve:")
    print(f"  {work:.1f} s against SCRAM's {peer_total:.1f} s, a ratio of {ratio:.2f}")
    print(f"  {whole:.1f} s with the start of Python for each tree: {whole / peer_total:.2f}")
    return len(solved), ratio


def compare_counts(folder: Path, expected: dict[str, Any]) -> bool:
    """Whether every count of cut sets that is both computed and known is right."""
    matches, unions = [], 0
    for name, known in expected.items():
        ours = run_ours(folder / f"{name}.xml", full=True)
        if ours.cut_sets is not None and known["minimal_cut_sets"] is not None:
            matches.append(ours.cut_sets == known["minimal_cut_sets"])
        unions += ours.probability is not None and "fussell_vesely" not in ours.not_computed
        gaps = "refused" if ours.probability is None else ", ".join(ours.not_computed) or "nothing"
        print(f"{name:9} {ours.seconds:6.2f} s {ours.megabytes:5} MB   not computed: {gaps}")
    print(f"cut sets counted for {len(matches)} trees, of which {sum(matches)} match")
    print(f"Fussell-Vesely computed for {unions} trees")
    return all(matches)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds the trees and expected.json")
    parser.add_argument("trees", nargs="*", help="by default, all")
    parser.add_argument("--full", action="store_true")
    parser.add_argument("--child", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.child:
        print(json.dumps(solve(arguments.folder, full=arguments.full)))
        return 0
    known = json.loads((arguments.folder / "expected.json").read_text())
    expected = {name: known[name] for name in arguments.trees or known}
    solved, ratio = compare_times(arguments.folder, expected)
    counts_match = not arguments.full or compare_counts(arguments.folder, expected)
    enough = solved >= min(LEAST_SOLVED, len(expected))
    return 0 if enough and ratio <= GREATEST_RATIO and counts_match else 1


if __name__ == "__main__":
    raise SystemExit(main())
