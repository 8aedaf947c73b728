"""Values between even samples of a smooth function, for finding its extreme."""

import numpy as np

from mxrules.stats.lives import Floats

NODES = 5
_BETWEEN = np.linspace(0, NODES - 1, 161)
_WEIGHTS = np.vander(_BETWEEN, NODES) @ np.linalg.inv(np.vander(np.arange(NODES)))


def between_nodes(values: Floats) -> Floats:
    """The polynomial through the `NODES` values of the last axis, on a fine grid."""
    return np.asarray((values[..., None, :] * _WEIGHTS).sum(axis=-1))
