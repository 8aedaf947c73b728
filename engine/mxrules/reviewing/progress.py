"""How long work tells its caller how far it has got."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""Told the stage of the work, how much of it is done, and how much there is."""


def quietly(stage: str, done: int, total: int) -> None:
    """The `Progress` that tells nobody."""
