"""A million runs of a visit, against numpy drawing the same random numbers and nothing else.

    python -m benchmarks.downtime

The scheme is Gusev and Rodchenko's full one. Our time includes cutting the normal laws at zero,
adding up the operations, sorting the runs, and the detection with its interval.
"""

import argparse
import sys
import timeit
from collections.abc import Callable

import numpy as np

from mxrules.read.files import open_file
from mxrules.read.visits import read_visit
from mxrules.shipped import shipped
from mxrules.stats.downtime import Detection, Precision, simulate
from mxrules.stats.downtime_laws import Law, Scheme

GREATEST_RATIO = 3


def ours(scheme: Scheme, runs: int) -> Detection:
    return simulate(scheme, 0, Precision(mean=1, detection=1), first=runs).detection(2)


def baseline(scheme: Scheme, runs: int) -> None:
    random = np.random.default_rng(0)
    draws: dict[Law, Callable[[int], object]] = {
        Law.NORMAL: random.standard_normal,
        Law.EXPONENTIAL: random.standard_exponential,
    }
    for step in scheme.steps:
        if step.chance < 1:
            random.random(runs)
        for operation in step.operations:
            draws[operation.duration.law](runs)


def main() -> int:
    parser = argparse.ArgumentParser(description="Time a visit's simulation against bare numpy.")
    parser.add_argument("--runs", type=int, default=1_000_000)
    runs = parser.parse_args().runs
    visit = read_visit(open_file(shipped("examples") / "launcher-stage" / "downtime.yaml"))
    scheme = visit.scheme("full")
    detection = ours(scheme, runs)  # imports are not timed
    mine = min(timeit.repeat(lambda: ours(scheme, runs), number=1, repeat=7))
    bare = min(timeit.repeat(lambda: baseline(scheme, runs), number=1, repeat=7))
    print(f"mxrules    {mine:.3f} s for {runs:,} runs, detection in 2 h {detection.estimate:.4f}")
    print(f"numpy      {bare:.3f} s to draw as many numbers of each kind")
    print(f"ratio      {mine / bare:.2f} (at most {GREATEST_RATIO} wanted)")
    return 0 if mine <= GREATEST_RATIO * bare else 1


if __name__ == "__main__":
    sys.exit(main())
