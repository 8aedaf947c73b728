"""A fault tree, drawn on as many numbered sheets as it takes to stay legible."""

from collections import Counter
from collections.abc import Hashable

from mxrules.report.document import Figure
from mxrules.report.plots.dot import STYLE, Dot, label
from mxrules.report.plots.gate_symbols import draw_sideways, draw_upright, placeholder
from mxrules.report.plots.systems import (
    SHADED,
    definition_of,
    full_name,
    is_latent,
    node_label,
    with_copies,
)
from mxrules.reviewing.systems.analysis import is_unnamed
from mxrules.systems.derived_tree import FaultTree
from mxrules.systems.system import Gate, System
from mxrules.wording.phrases import say

MOST_SHEETS = 12
MOST_INPUTS = 20
"""Of one gate, and of all the gates of a sheet."""
_MOST_LEVELS = 3
_MOST_ABREAST = 6
_EDGES = "splines=line; edge [dir=none];"
_UPRIGHT = "nodesep=0.15; edge [tailport=s, headport=n];"
_SIDEWAYS = "rankdir=LR; nodesep=0.1; node [height=0.3]; edge [tailport=e, headport=w];"


def tree_figures(system: System, tree: FaultTree) -> list[Figure]:
    """No figure at all if the tree needs more than `MOST_SHEETS`, as a part of it would mislead."""
    sheets, drawings = _Sheets(system, tree), []
    for root in sheets.roots:
        drawings.append(sheets.drawing(root))
        if len(sheets.roots) > MOST_SHEETS:
            return []
    figures = []
    for number, (root, drawing) in enumerate(zip(sheets.roots, drawings, strict=True), 1):
        name = "" if is_unnamed(system, root) else full_name(system, root)
        caption = say("systems.tree.caption", sheet=number if len(drawings) > 1 else 0, name=name)
        figures.append(Figure(drawing, with_copies(caption, sheets.copies_of(root))))
    return figures


class _Sheets:
    """A gate that is used twice, or copied, or that doesn't fit, goes on a sheet of its own."""

    def __init__(self, system: System, tree: FaultTree) -> None:
        self._system, self._gates = system, tree.gates
        # Gates with no name are never merged: the reader couldn't tell which copy was meant.
        self._shape = {
            name: name if is_unnamed(system, name) else shape
            for name, shape in _shapes(system, tree).items()
        }
        inputs = (name for gate in tree.gates.values() for name in gate.inputs)
        self._uses = Counter(map(self._shape.get, inputs))
        self.roots = [tree.top]
        self._lines: list[str] = []

    def copies_of(self, root: str) -> list[str]:
        shape = self._shape.get(root)
        return [
            root,
            *(name for name in self._gates if self._shape[name] == shape and name != root),
        ]

    def drawing(self, root: str) -> Dot:
        opened, ends = self._opened(root)
        self._lines = []
        self._event(root, opened)
        sideways = ends > _MOST_ABREAST
        turn = _SIDEWAYS if sideways else _UPRIGHT
        source = "\n".join([f"digraph {{ {STYLE} {_EDGES} {turn}", *self._lines, "}"])
        return Dot(source, draw_sideways if sideways else draw_upright)

    def _opened(self, root: str) -> tuple[set[str], int]:
        """The gates that the sheet shows, the highest first, and how many ends they leave."""
        if root not in self._gates:
            return set(), 1
        levels, ends = [(root, 1)], len(self._gates[root].inputs)
        for above, level in levels:
            for name in (name for name in self._gates[above].inputs if name in self._gates):
                more = len(self._gates[name].inputs) - 1
                fits = level < _MOST_LEVELS and ends + more <= MOST_INPUTS
                if fits and self._uses[self._shape[name]] == 1:
                    levels.append((name, level + 1))
                    ends += more
        return {name for name, _ in levels}, ends

    def _node(self, look: str, under: str | None = None) -> str:
        node = f"n{len(self._lines)}"
        self._lines.append(f"{node} [{look}];" + (f" {under} -> {node};" if under else ""))
        return node

    def _event(self, name: str, opened: set[str], under: str | None = None) -> None:
        system = self._system
        if name not in self._gates:
            style = "rounded,dashed" if is_latent(system, name) else "rounded"
            notes = [say("systems.tree.common_cause")] if name in system.common_causes else []
            self._node(f'label={node_label(system, name, *notes)}, style="{style}"', under)
            return
        if not is_unnamed(system, name):
            under = self._node(f"label={node_label(system, name)}, style=filled, {SHADED}", under)
        if name not in opened:
            size = "fixedsize=true, width=0.55, height=0.45"
            self._node(f'label="{self._sheet_of(name)}", shape=triangle, {size}', under)
            return
        gate = self._gates[name]
        symbol = self._node(f"label={_name_of(gate)}, {placeholder(gate.kind)}", under)
        for each in gate.inputs[:MOST_INPUTS]:
            self._event(each, opened, symbol)
        if (more := len(gate.inputs) - MOST_INPUTS) > 0:
            text = label(say("systems.tree.more", count=f"{more:,}"))
            self._node(f"label={text}, shape=plain", symbol)

    def _sheet_of(self, name: str) -> int:
        shapes = [self._shape[root] for root in self.roots]
        if self._shape[name] in shapes:
            return shapes.index(self._shape[name]) + 1
        self.roots.append(name)
        return len(self.roots)


def _name_of(gate: Gate) -> str:
    needed, count = f"{gate.at_least:,}", f"{len(gate.inputs):,}"
    return label(say(f"systems.tree.gates.{gate.kind}", needed=needed, count=count))


def _shapes(system: System, tree: FaultTree) -> dict[str, int]:
    """A number for each gate, which only the copies of a subsystem that fail alike share."""
    numbers: dict[Hashable, int] = {}
    shapes: dict[str, int] = {}
    for name, gate in tree.gates.items():
        inputs = tuple(shapes.get(n, definition_of(system, n)) for n in gate.inputs)
        written = definition_of(system, name) if name in system.parts else None
        key = written, gate.kind, gate.at_least, inputs
        shapes[name] = numbers.setdefault(key, len(numbers))
    return shapes
