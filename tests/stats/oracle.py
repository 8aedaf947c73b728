"""Slow, plain answers that share no code with the engine, and awkward lives to try them on."""

import numpy as np
from scipy.stats import gamma

from mxrules.stats.lives import Lives


def awkward_lives(random, most_rows=7):
    """A few rows of any kind, with ties, wide intervals, late entries and uneven counts."""
    rows = random.integers(1, most_rows + 1)
    lower = np.exp(random.normal(7, random.choice([0.2, 1, 2]), rows))
    if random.random() < 0.3:
        lower = 500 * np.ceil(lower / 500)
    kind = random.choice(4, rows, p=random.dirichlet([2, 1, 1, 1]))
    upper = np.choose(kind, [np.inf, lower, lower * np.exp(random.exponential(1, rows)), lower])
    late = random.random(rows) < random.choice([0, 0.5, 1])
    entry = late * lower * random.random(rows) ** random.choice([0.1, 1])
    count = random.choice([1, 1, 2, 5, 40], rows)
    return Lives.of(np.where(kind == 3, entry, lower), upper, count, entry)


def loglik(lives, beta, log_eta):
    """The textbook sum, for arrays of parameters."""
    beta, log_eta = np.asarray(beta)[..., None], np.asarray(log_eta)[..., None]
    with np.errstate(all="ignore"):
        entry, lower, upper = (
            np.exp(beta * (np.log(ages) - log_eta))
            for ages in (lives.entry, lives.lower, lives.upper)
        )
        density = np.log(beta * lower / lives.lower)
        ending = np.where(lives.lower == lives.upper, density, np.log(-np.expm1(lower - upper)))
        total = (lives.count * (entry - lower + ending)).sum(axis=-1)
    return np.where(np.isnan(total), -np.inf, total)


def profile(lives, beta):
    """The best log scale at each shape, by ternary search, and the log-likelihood there."""
    low, high = _scales(lives, beta)
    for _ in range(40):
        left, right = (low + high) / 2 + np.array([[-0.01], [0.01]]) * (high - low)
        rising = loglik(lives, beta, left) <= loglik(lives, beta, right)
        low, high = np.where(rising, left, low), np.where(rising, high, right)
    return low, loglik(lives, beta, low)


def matched_bound(lives, p, confidence, shapes, upper=False):
    """The least (or greatest) life in the region, on ever finer grids of shapes."""
    r = lives.failures
    mean = gamma.ppf(1 - confidence, r) if upper else gamma.ppf(confidence, r + 1)
    drop = mean - r - (r * np.log(mean / r) if r else 0)
    level = -_least(lambda beta: -profile(lives, beta)[1], shapes) - drop

    def log_life(beta):
        inside, height = profile(lives, beta)
        outside = _scales(lives, beta)[upper]
        for _ in range(45):
            middle = (inside + outside) / 2
            within = loglik(lives, beta, middle) >= level
            inside, outside = np.where(within, middle, inside), np.where(within, outside, middle)
        life = inside + np.log(-np.log1p(-p)) / beta
        return np.where(height >= level, -life if upper else life, np.inf)

    return np.exp(-_least(log_life, shapes) if upper else _least(log_life, shapes))


def _scales(lives, beta):
    middle = np.log(lives.lower.max())
    return middle - 30 / beta, middle + 40 / beta


def _least(function, shapes):
    low, high = shapes
    for points in (400, 60, 60):
        beta = np.geomspace(low, high, points)
        values = function(beta)
        best = values.argmin()
        low, high = beta[max(best - 1, 0)], beta[min(best + 1, points - 1)]
    return values[best]
