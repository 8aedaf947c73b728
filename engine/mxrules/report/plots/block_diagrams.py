"""Block diagrams, drawn to fit an upright page."""

from collections import Counter, deque
from collections.abc import Hashable, Iterator
from itertools import pairwise

from mxrules.report.document import Figure
from mxrules.report.plots.dot import STYLE, Dot, label
from mxrules.report.plots.systems import (
    SHADED,
    definition_of,
    full_name,
    is_latent,
    node_label,
    with_copies,
)
from mxrules.reviewing.systems.analysis import is_unnamed
from mxrules.systems.system import IN, OUT, BlockDiagram, System
from mxrules.wording.phrases import say

MOST_DIAGRAMS = 12
MOST_NODES = 62
_MOST_ACROSS, _MOST_DOWN = 7, 18
_IN_A_ROW = 6


class _TooLargeToDraw(Exception):
    pass


def diagram_figures(system: System) -> tuple[list[Figure], list[str]]:
    """The diagrams, the main one first and each subsystem once, and the names of those left out."""
    copies: dict[Hashable, list[str]] = {}
    tops = [system.top, *(condition.when for condition in system.conditions.values())]
    waiting, seen = deque(dict.fromkeys(tops)), set(tops)
    inline: set[str] = set()
    while waiting:
        part = system.parts.get(name := waiting.popleft())
        if isinstance(part, BlockDiagram):
            inline.update(block for block in part.inputs if is_unnamed(system, block))
            if name not in inline:
                copies.setdefault(definition_of(system, name), []).append(name)
        waiting.extend(new := [n for n in part.inputs if n not in seen] if part else [])
        seen.update(new)
    figures: list[Figure] = []
    left_out = []
    for names in copies.values():
        if len(figures) < MOST_DIAGRAMS and (drawing := _drawing(system, names[0])):
            caption = say("systems.diagram.caption", name=full_name(system, names[0]))
            figures.append(Figure(drawing, with_copies(caption, names)))
        else:
            left_out.append(names[0])
    return figures, left_out


def _drawing(system: System, name: str) -> Dot | None:
    try:
        return _Sketch(system, name).dot()
    except _TooLargeToDraw:
        return None


class _Sketch:
    """One diagram, with the groups that were written in place opened out. Node 0 is `in`."""

    def __init__(self, system: System, name: str) -> None:
        self._system = system
        self._looks: list[str] = []
        self._junctions: set[int] = set()
        self._edges: dict[tuple[int, int], None] = {}
        ends = say("systems.diagram.start"), say("systems.diagram.end")
        start, end = (self._node(f"label={label(each)}, shape=plain") for each in ends)
        diagram = system.parts[name]
        assert isinstance(diagram, BlockDiagram)
        self._wire(diagram, start, end)

    def _node(self, look: str) -> int:
        if len(self._looks) == MOST_NODES:
            raise _TooLargeToDraw
        self._looks.append(look)
        return len(self._looks) - 1

    def _junction(self) -> int:
        self._junctions.add(node := self._node('label="", shape=point, width=0.05'))
        return node

    def _wire(self, diagram: BlockDiagram, start: int, end: int) -> None:
        if diagram.needed > 1:
            text = label(
                say("systems.diagram.vote", needed=diagram.needed, count=len(diagram.inputs))
            )
            vote = self._node(f"label={text}, shape=circle, margin=0.02")
            self._edges[vote, end], end = None, vote
        ends = {IN: (start, start), OUT: (end, end)}
        ends |= {block: self._block(block) for block in diagram.inputs}
        self._edges |= dict.fromkeys((ends[a][1], ends[b][0]) for a, b in diagram.edges)

    def _block(self, name: str) -> tuple[int, int]:
        """The nodes at which the block is entered and left."""
        system, part = self._system, self._system.parts.get(name)
        if isinstance(part, BlockDiagram) and is_unnamed(system, name):
            start, end = self._junction(), self._junction()
            self._wire(part, start, end)
            return start, end
        look = f", style=filled, {SHADED}, peripheries=2" if part else ""
        look += ", style=dashed" if is_latent(system, name) else ""
        node = self._node(f"label={node_label(system, name)}{look}")
        return node, node

    def dot(self) -> Dot:
        steps = self._steps()
        widths = Counter(step for node, step in steps.items() if node not in self._junctions)
        length, breadth = len(widths) - 2, max(widths.values())
        nodes = [f"n{node} [{look}];" for node, look in enumerate(self._looks)]
        if len(set(steps.values())) - 1 == len(self._edges) and length >= _IN_A_ROW:
            lines = list(_in_rows(sorted(steps, key=steps.__getitem__)))
        elif length <= _MOST_ACROSS and breadth <= _MOST_DOWN:
            lines = ["rankdir=LR;", *self._arrows(steps)]
        elif breadth <= _MOST_ACROSS and length <= _MOST_DOWN:
            lines = list(self._arrows(steps))
        else:
            raise _TooLargeToDraw
        return Dot("\n".join([f"digraph {{ {STYLE}", *nodes, *lines, "}"]))

    def _steps(self) -> dict[int, int]:
        """How far each node is from `in`."""
        steps, reached = {0: 0}, [0]
        for node in reached:
            onward = [head for tail, head in self._edges if tail == node and head not in steps]
            steps |= dict.fromkeys(onward, steps[node] + 1)
            reached.extend(onward)
        return steps

    def _arrows(self, steps: dict[int, int]) -> Iterator[str]:
        for tail, head in self._edges:
            look = "arrowhead=none" if head in self._junctions else "dir=forward"
            if (head, tail) in self._edges:
                if (steps.get(tail, 0), tail) > (steps.get(head, 0), head):
                    continue
                look = "dir=both"
                if steps.get(tail) == steps.get(head):
                    look += ", constraint=false"
            yield f"n{tail} -> n{head} [{look}];"


def _in_rows(chain: list[int]) -> Iterator[str]:
    """A long series winds down the page, with every second row running back."""
    rows = [chain[start : start + _IN_A_ROW] for start in range(0, len(chain), _IN_A_ROW)]
    for number, row in enumerate(rows):
        yield f"{{ rank=same; {' '.join(f'n{node};' for node in row)} }}"
        for tail, head in pairwise(row):
            yield f"n{head} -> n{tail} [dir=back];" if number % 2 else f"n{tail} -> n{head};"
    for above, below in pairwise(rows):
        yield f"n{above[-1]} -> n{below[0]};"
        for upper, lower in zip(above[-2::-1], below[1:], strict=False):
            yield f"n{upper} -> n{lower} [style=invis];"
