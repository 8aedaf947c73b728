"""Weibull fits with bounds, in one batch, against a loop over lifelines.

    pip install -e '.[bench]' && python -m benchmarks.life_fits

The lives are simulated. The peer fits and takes Wald's bound on the 10% life. The batch also
finds the matched bounds on that life and the profile bounds on the shape, which the peer lacks.
"""

import argparse
import math
import sys
import time

import numpy as np

from benchmarks.published import CONFIDENCE, SHAPE_RANGE
from benchmarks.simulated_lives import simulated_lives
from mxrules.stats.bounds import Bound, LifeAnalysis, analyse_lives
from mxrules.stats.confidence import normal_quantile
from mxrules.stats.lives import Lives
from mxrules.stats.weibull import Weibull, log_hazard

PROBABILITY = 0.1
LEAST_RATIO = 100
GREATEST_DIFFERENCE = 1e-3


def simulate(fits: int, rows: int) -> list[Lives]:
    """Every other sample has its failures found at inspections; the rest have exact ages."""
    random = np.random.default_rng(0)
    return [
        simulated_lives(random, Weibull(random.uniform(0.7, 4), 10_000), rows, 12_000, index % 2)
        for index in range(fits)
    ]


def ours(samples: list[Lives], bound: Bound = Bound.MATCHED) -> list[LifeAnalysis]:
    return analyse_lives(samples, [[PROBABILITY]] * len(samples), CONFIDENCE, SHAPE_RANGE, bound)


def peer(lives: Lives) -> tuple[float, float, float]:
    """β, η and Wald's lower bound."""
    from lifelines import WeibullFitter

    fitter, running = WeibullFitter(), np.isinf(lives.upper)
    if (running | (lives.lower == lives.upper)).all():
        fitter.fit(lives.lower, ~running)
    else:
        fitter.fit_interval_censoring(lives.lower, lives.upper)
    beta, eta, height = fitter.rho_, fitter.lambda_, log_hazard(PROBABILITY)
    gradient = np.array([1 / eta, -height / beta**2])
    error = math.sqrt(gradient @ fitter.variance_matrix_.to_numpy() @ gradient)
    return beta, eta, eta * math.exp(height / beta - normal_quantile(CONFIDENCE) * error)


def difference(analysis: LifeAnalysis, theirs: tuple[float, float, float]) -> float:
    weibull, lower = analysis.fit.weibull, analysis.life[PROBABILITY].lower
    if weibull is None or lower is None:
        return math.inf
    return float(np.abs(np.array([weibull.beta, weibull.eta, lower]) / theirs - 1).max())


def main() -> int:
    parser = argparse.ArgumentParser(description="Time batched Weibull fits against lifelines.")
    parser.add_argument("--fits", type=int, default=2000)
    parser.add_argument("--rows", type=int, default=100)
    parser.add_argument("--peer-fits", type=int, default=100, help="how many the peer is timed on")
    options = parser.parse_args()
    samples = simulate(options.fits, options.rows)
    shared = samples[: options.peer_fits]
    ours(samples[:2])  # neither side is timed on its imports
    peer(samples[0])

    started = time.perf_counter()
    ours(samples)
    batch_done = time.perf_counter()
    theirs = [peer(lives) for lives in shared]
    peer_each = (time.perf_counter() - batch_done) / len(shared)

    ratio = peer_each * len(samples) / (batch_done - started)
    worst = max(map(difference, ours(shared, Bound.WALD), theirs))
    print(f"mxrules    {batch_done - started:.3f} s for {len(samples)} fits of {options.rows} rows")
    print(f"lifelines  {peer_each * 1000:.1f} ms a fit, timed on the first {len(shared)}")
    print(f"ratio      {ratio:.0f} (at least {LEAST_RATIO} wanted)")
    print(f"agreement  shape, scale and Wald's bound differ by at most {worst:.1e}")
    return 0 if ratio >= LEAST_RATIO and worst <= GREATEST_DIFFERENCE else 1


if __name__ == "__main__":
    sys.exit(main())
