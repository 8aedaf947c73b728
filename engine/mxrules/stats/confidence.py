"""What bounds on lives and on repair histories share: how far the likelihood may fall."""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from mxrules.stats.lives import Floats
from mxrules.stats.weibull import capped_exp, log_ages

MORE_FAILURES, FEWER_FAILURES = 1, -1
"""The two sides of a confidence region. The first gives the lower bound on a life."""


@dataclass(frozen=True)
class LifeBounds:
    """An age, with one-sided bounds on it. `lower` is 0 where the data support no age at all."""

    estimate: float | None
    lower: float | None
    upper: float | None


@dataclass(frozen=True, eq=False)
class Boundary:
    """Curves ln H = a + β·(ln t − log_scale) along one side of a confidence region."""

    side: int
    log_scale: float
    beta: Floats
    a: Floats

    def hazard(self, ages: ArrayLike) -> Floats:
        """The greatest cumulative hazard at each age, or on the other side the least."""
        logs = np.multiply.outer(self.beta, log_ages(ages) - self.log_scale).T
        logs += self.a
        extreme = np.maximum if self.side == MORE_FAILURES else np.minimum
        return capped_exp(extreme.reduce(logs.T))


def normal_quantile(confidence: float) -> float:
    if not 0.5 <= confidence < 1:
        raise ValueError(f"a confidence is at least 0.5 and under 1, and {confidence} is not")
    return NormalDist().inv_cdf(confidence)


def plain_drop(confidence: float) -> float:
    """The fall in log-likelihood at a one-sided likelihood-ratio bound: 1.353 at 95%."""
    return max(normal_quantile(confidence) ** 2 / 2, 1e-9)


def matched_drop(failures: ArrayLike, confidence: float, side: int = MORE_FAILURES) -> Floats:
    """The fall at which, were the shape known, the bound would be the exact Poisson one."""
    from scipy.special import gammaincinv, xlogy

    count = np.asarray(failures, dtype=np.float64)
    if side == MORE_FAILURES:
        mean = gammaincinv(count + 1, confidence)
    else:
        mean = np.maximum(gammaincinv(count, 1 - confidence), 1e-300)
    return np.asarray(mean - count + xlogy(count, count / mean), dtype=np.float64)


def check_shapes(shapes: tuple[float, float]) -> None:
    if not 0 < shapes[0] <= shapes[1] < np.inf:
        raise ValueError(f"a range of shapes runs upwards from above 0, and {shapes} does not")
