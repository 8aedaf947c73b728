"""The shape of a block diagram: which blocks count, and which stand in series or parallel."""

from collections import defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING

from mxrules.systems.system import IN, OUT, BlockDiagram, Gate, GateKind

if TYPE_CHECKING:
    import networkx as nx

Neighbours = dict[str, dict[str, None]]
"""Dictionaries serve as sets that keep their order."""


def useful_edges(diagram: BlockDiagram) -> list[tuple[str, str]]:
    """The edges, less those that no path from `in` to `out` needs. Empty if there is no path."""
    import networkx as nx

    if _is_series(diagram) or _is_parallel(diagram):
        return list(diagram.edges)
    graph = diagram.graph
    ahead, behind = _dominance(graph, IN), _dominance(graph.reverse(copy=False), OUT)
    # An edge back to a block that every path has already passed, or must yet pass, is no help.
    edges = [
        (tail, head)
        for tail, head in graph.edges
        if tail in ahead
        and head in behind
        and ahead[tail].start not in ahead[head]
        and behind[head].start not in behind[tail]
    ]
    kept: nx.DiGraph[str] = nx.DiGraph()
    kept.add_nodes_from((IN, OUT))
    kept.add_edges_from(edges)
    reached, reaching = nx.descendants(kept, IN) | {IN}, nx.ancestors(kept, OUT) | {OUT}
    return [(tail, head) for tail, head in edges if tail in reached and head in reaching]


def _is_series(diagram: BlockDiagram) -> bool:
    return diagram.edges == BlockDiagram.series(diagram.inputs).edges


def _is_parallel(diagram: BlockDiagram) -> bool:
    return diagram.edges == BlockDiagram.parallel(diagram.inputs).edges


def _dominance(graph: "nx.DiGraph[str]", start: str) -> dict[str, range]:
    """For each node reached, a span that holds the starts of the spans of those it dominates."""
    import networkx as nx

    below = defaultdict(list)
    for node, dominator in nx.immediate_dominators(graph, start).items():
        if node != start:
            below[dominator].append(node)
    spans, clock, stack = {}, 0, [(start, -1)]
    while stack:
        node, entered = stack.pop()
        if entered >= 0:
            spans[node] = range(entered, clock)
        else:
            stack += [(node, clock), *((child, -1) for child in below[node])]
            clock += 1
    return spans


class Reduction:
    """A diagram as gates. Where series and parallel don't describe it, a mesh is left."""

    def __init__(self, name: str, diagram: BlockDiagram, taken: set[str]) -> None:
        """The names of new gates are added to `taken`."""
        self.parts: dict[str, Gate | BlockDiagram] = {}
        """The new parts, each after its inputs. The last is `name`."""
        self._name, self._taken = name, taken
        self._after: Neighbours = defaultdict(dict)
        self._before: Neighbours = defaultdict(dict)
        self.parts[name] = self._reduced(diagram)

    def _reduced(self, diagram: BlockDiagram) -> Gate | BlockDiagram:
        blocks, title = diagram.inputs, diagram.title
        if _is_series(diagram) or (diagram.needed == len(blocks) > 1):
            return Gate(GateKind.OR, blocks, title=title)
        if diagram.needed > 1:
            return Gate(GateKind.AT_LEAST, blocks, len(blocks) - diagram.needed + 1, title)
        if _is_parallel(diagram):
            return Gate(GateKind.AND, blocks, title=title)
        edges = useful_edges(diagram)
        if not edges or (IN, OUT) in edges:
            return Gate(GateKind.OR if edges else GateKind.AND, (), title=title)
        for tail, head in edges:
            self._after[tail][head] = self._before[head][tail] = None
        self._merge_all([block for block in blocks if block in self._after])
        left = tuple((tail, head) for tail, heads in self._after.items() for head in heads)
        if len(left) > 2:
            return BlockDiagram(left, title=title)
        (last,) = self._after[IN]
        gate = self.parts.pop(last, Gate(GateKind.OR, (last,)))
        assert isinstance(gate, Gate)
        return Gate(gate.kind, gate.inputs, title=title)

    def _merge_all(self, changed: list[str]) -> None:
        """Merge chains and twins, looking again only at the blocks that a merge touched."""
        twin_of: dict[tuple[frozenset[str], frozenset[str]], str] = {}
        while changed:
            chained = [self._merge_chain(block) for block in changed if block in self._after]
            twins = defaultdict(list)
            for block in self._around(chained):
                twins[frozenset(self._before[block]), frozenset(self._after[block])].append(block)
            merged = []
            for place, blocks in twins.items():
                earlier = twin_of.get(place, "")
                if earlier in self._after and earlier not in blocks and self._at(earlier, place):
                    blocks.insert(0, earlier)
                twin_of[place] = blocks[0]
                if len(blocks) > 1:
                    twin_of[place] = self._merge(GateKind.AND, blocks, blocks[0], blocks[0])
                    merged.append(twin_of[place])
            changed = self._around(merged)

    def _at(self, block: str, place: tuple[frozenset[str], frozenset[str]]) -> bool:
        return self._before[block].keys() == place[0] and self._after[block].keys() == place[1]

    def _around(self, blocks: Iterable[str]) -> list[str]:
        near = (
            other
            for block in dict.fromkeys(blocks)
            if block in self._after
            for other in (block, *self._before[block], *self._after[block])
        )
        return [block for block in dict.fromkeys(near) if block not in (IN, OUT)]

    def _merge_chain(self, block: str) -> str:
        chain = [
            *reversed(_chain(block, self._before, self._after)),
            block,
            *_chain(block, self._after, self._before),
        ]
        return self._merge(GateKind.OR, chain, chain[0], chain[-1]) if len(chain) > 1 else block

    def _merge(self, kind: GateKind, blocks: list[str], first: str, last: str) -> str:
        name = fresh_name(f"{self._name}/{len(self.parts) + 1}", self._taken)
        self.parts[name] = Gate(kind, tuple(blocks))
        tails, heads = list(self._before[first]), list(self._after[last])
        for block in blocks:
            for tail in self._before.pop(block):
                self._after.get(tail, {}).pop(block, None)
            for head in self._after.pop(block):
                self._before.get(head, {}).pop(block, None)
        self._before[name] = {tail: None for tail in tails if tail in self._after}
        self._after[name] = {head: None for head in heads if head in self._before}
        for tail in self._before[name]:
            self._after[tail][name] = None
        for head in self._after[name]:
            self._before[head][name] = None
        return name


def _chain(block: str, onward: Neighbours, back: Neighbours) -> list[str]:
    """The blocks that follow `block` in strict series."""
    chain = []
    while len(onward[block]) == 1:
        (block,) = onward[block]
        if block in (IN, OUT) or len(back[block]) > 1:
            break
        chain.append(block)
    return chain


def fresh_name(wanted: str, taken: set[str]) -> str:
    """`wanted`, or a name like it if that is taken. The name is then taken."""
    while wanted in taken:
        wanted += "_"
    taken.add(wanted)
    return wanted
