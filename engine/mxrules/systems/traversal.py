"""A depth-first walk with no recursion, since a tree may be deeper than Python's stack."""

from collections.abc import Callable, Iterable
from typing import TypeVar

Key = TypeVar("Key", int, str)


def inputs_first(
    top: Key, inputs: Callable[[Key], Iterable[Key]], skip: Iterable[Key] = ()
) -> list[Key]:
    """`top` and all that is below it, each once and after its own inputs."""
    order: list[Key] = []
    seen, stack = {top, *skip}, [(top, iter(inputs(top)))]
    while stack:
        below = next((each for each in stack[-1][1] if each not in seen), None)
        if below is None:
            order.append(stack.pop()[0])
        else:
            seen.add(below)
            stack.append((below, iter(inputs(below))))
    return order
