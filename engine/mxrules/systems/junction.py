"""Closed forms for an OR of independent inputs, the commonest module. An AND is its mirror."""

import numpy as np

from mxrules.systems.lives import Chance


def mirrored(chance: Chance) -> Chance:
    return Chance(chance.survival, chance.failure)


def _running(inputs: Chance) -> Chance:
    """The OR of none of the rows, of the first, of the first two, and so on."""
    none = np.empty((len(inputs.survival) + 1, inputs.survival.shape[1]))
    none[0], some = 1.0, np.zeros_like(none)
    inputs.survival.cumprod(axis=0, out=none[1:])
    (inputs.failure * none[:-1]).cumsum(axis=0, out=some[1:])
    return Chance(some, none)


def any_of(inputs: Chance) -> Chance:
    """The OR of all the rows, for each column."""
    some, none = _running(inputs)
    return Chance(some[-1], none[-1])


def any_other(inputs: Chance) -> Chance:
    """For each row, the OR of all the other rows."""
    some_before, none_before = (side[:-1] for side in _running(inputs))
    backwards = _running(Chance(inputs.failure[::-1], inputs.survival[::-1]))
    some_after, none_after = (side[-2::-1] for side in backwards)
    return Chance(some_before + none_before * some_after, none_before * none_after)
