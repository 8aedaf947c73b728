"""A block diagram from its `edges` and `links`, with a check that every block counts."""

from collections.abc import Callable
from itertools import pairwise

from mxrules.model.system import Layout
from mxrules.problems import Problems
from mxrules.systems.system import IN, OUT, BlockDiagram
from mxrules.systems.topology import useful_edges

WrittenAt = dict[tuple[str, str], tuple[str, int]]
"""For each edge, the key and the row that gave it."""


def connect(layout: Layout, resolve: Callable[..., str], problems: Problems) -> BlockDiagram:
    """`resolve` takes a block's name, the layout and the path to the name within it."""
    known_problems = len(problems.found)
    written_at: WrittenAt = {}
    for key, chains in (("edges", layout.edges), ("links", layout.links)):
        for row, chain in enumerate(chains or ()):
            ends = [
                end if end in (IN, OUT) else resolve(end, layout, key, row, column)
                for column, end in enumerate(chain)
            ]
            for tail, head in pairwise(ends):
                ways = [(tail, head), (head, tail)] if key == "links" else [(tail, head)]
                ways = [way for way in ways if way[0] != OUT and way[1] != IN]
                if fault := _fault(tail, head, ways):
                    problems.add(layout.where(key, row), *fault)
                written_at.update(dict.fromkeys(ways, (key, row)))
    diagram = BlockDiagram(tuple(written_at))
    if len(problems.found) == known_problems:
        _check_paths(diagram, layout, written_at, problems)
    return diagram


def _fault(tail: str, head: str, ways: list[tuple[str, str]]) -> tuple[str, str] | None:
    if tail == head:
        return f"`{tail}` is connected to itself", "name two different blocks"
    if not ways:
        return "an edge can't enter `in` or leave `out`", f"write [{head}, {tail}]"
    if (IN, OUT) in ways:
        return "`in` is joined straight to `out`, so nothing could fail", "put a block between them"
    return None


def _check_paths(
    diagram: BlockDiagram, layout: Layout, written_at: WrittenAt, problems: Problems
) -> None:
    on_a_path = {end for edge in useful_edges(diagram) for end in edge}
    if not on_a_path:
        hint = "start at `in`, end at `out`, and check each edge's direction"
        problems.add(layout.where(layout.form or ""), "no path leads from `in` to `out`", hint)
        return
    stranded = {b: at for edge, at in written_at.items() for b in edge if b not in on_a_path}
    for block, at in stranded.items():
        message = f"`{block}` is on no path from `in` to `out`"
        problems.add(layout.where(*at), message, "connect both its sides, or remove it")
