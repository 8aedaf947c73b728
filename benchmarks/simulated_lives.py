"""Simulated lives with every kind of censoring, for the benchmark and the tests."""

import numpy as np

from mxrules.stats.lives import Lives
from mxrules.stats.weibull import Weibull


def simulated_lives(
    random: np.random.Generator,
    truth: Weibull,
    rows: int,
    watched: float,
    inspected: float = 0.0,
    truncated: float = 0.0,
) -> Lives:
    """Items watched for up to `watched` each.

    A share `inspected` show a failure only at the next of four looks, and a share `truncated` are
    first seen in mid-life.
    """
    entry = np.where(random.random(rows) < truncated, random.uniform(0, watched, rows), 0)
    hazard = (entry / truth.eta) ** truth.beta + random.exponential(size=rows)
    life = truth.eta * hazard ** (1 / truth.beta)
    span = random.uniform(0.2, 1, rows) * watched
    looks_passed = np.floor((life - entry) / span * 4)
    unseen, running = random.random(rows) < inspected, life > entry + span
    lower = np.where(unseen, entry + looks_passed * span / 4, life)
    upper = np.where(unseen, lower + span / 4, life)
    return Lives.of(
        np.where(running, entry + span, lower), np.where(running, np.inf, upper), entry=entry
    )
