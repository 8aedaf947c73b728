"""Builds the decision diagram of one module, racing a few orders of its variables.

No order suits every tree, and the wrong one can cost a thousand times more than the right one.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from oxidd.bdd import BDDFunction, BDDManager

from mxrules.systems.budget import Allowance
from mxrules.systems.decision import FALSE, TRUE, Decisions
from mxrules.systems.formula import Formula, Node, Op
from mxrules.systems.native import Workspace

_HEAD_START = 50_000
"""Nodes that an attempt may make before the next one begins."""


def walk(
    formula: Formula, top: int, leaves: set[int], key: Callable[[int], Any] | None = None
) -> list[int]:
    """The nodes from `top` down to the leaves, depth first, each after its inputs."""

    def inputs(number: int) -> Iterator[int]:
        node = formula.nodes[number]
        return iter(sorted(node.inputs, key=key) if key and not node.mesh else node.inputs)

    order, seen, stack = [], {FALSE, TRUE}, [(top, inputs(top))]
    while stack:
        number = next((number for number in stack[-1][1] if number not in seen), None)
        if number is None:
            order.append(stack.pop()[0])
        else:
            seen.add(number)
            stack.append((number, iter(()) if number in leaves else inputs(number)))
    return order


def build(
    formula: Formula, top: int, leaves: set[int], allowance: Allowance
) -> tuple[Decisions, list[int]]:
    """The diagram of `top`, and the leaf that each of its variables stands for."""
    *below, _ = walk(formula, top, leaves)
    gates = [*(number for number in below if number not in leaves), top]
    attempts = [
        _Attempt(formula, gates, order, allowance) for order in _orders(formula, gates, leaves)
    ]
    while True:
        attempt = min(attempts, key=lambda attempt: attempt.made // _HEAD_START)
        if decisions := attempt.advance():
            return decisions, attempt.order


def _orders(formula: Formula, gates: list[int], leaves: set[int]) -> list[list[int]]:
    weight: dict[int, float] = {}
    for gate in gates:
        weight[gate] = sum(weight.get(node, 1.0) for node in formula.nodes[gate].inputs)
    keys: list[Callable[[int], Any] | None] = [
        lambda node: weight.get(node, 1.0),
        lambda node: -weight.get(node, 1.0),
        None,
    ]
    walks = (walk(formula, gates[-1], leaves, key)[:-1] for key in keys)
    orders = (tuple(node for node in nodes if node in leaves) for nodes in walks)
    return [list(order) for order in dict.fromkeys(orders)]


class _Attempt:
    """The building of a diagram in one order, which can be paused after any operation."""

    def __init__(
        self, formula: Formula, gates: list[int], order: list[int], allowance: Allowance
    ) -> None:
        self.order = order
        self.made = 0
        self._steps = self._build(formula, gates, allowance)

    def advance(self) -> Decisions | None:
        """Take one step; the last gives the diagram."""
        return next(self._steps)

    def _build(
        self, formula: Formula, gates: list[int], allowance: Allowance
    ) -> Iterator[Decisions | None]:
        size = sum(len(formula.nodes[gate].mesh or formula.nodes[gate].inputs) for gate in gates)
        space = Workspace(BDDManager, len(self.order), allowance, cache=size * 512)
        manager = space.manager
        with space.charging():
            value = {FALSE: manager.false(), TRUE: manager.true()}
            value |= {leaf: manager.var(level) for level, leaf in enumerate(self.order)}
            for gate in gates:
                node = formula.nodes[gate]
                for value[gate] in _operations(node, [value[n] for n in node.inputs], manager):
                    space.charge()
                    self.made = space.made
                    yield None
        yield space.export([value[gates[-1]]])


def _operations(
    node: Node, inputs: Sequence[BDDFunction], manager: BDDManager
) -> Iterator[BDDFunction]:
    """The result of each operation on the way to the gate's function, which is the last."""
    if node.mesh:
        made = [manager.false(), manager.true()]
        for level, high, low in node.mesh.inner_nodes():
            made.append(inputs[level].ite(made[high], made[low]))
            yield made[-1]
        yield made[node.mesh.root]
        return
    # From the last variable up, each operation puts nodes on top and copies few.
    result, *others = sorted(inputs, key=lambda function: -(function.node_level() or 0))
    if node.op is Op.VOTE:
        at_least = [manager.true(), result, *[manager.false()] * (node.needed - 1)]
        for function in others:
            for count in range(node.needed, 0, -1):
                at_least[count] = function.ite(at_least[count - 1], at_least[count])
                yield at_least[count]
        yield at_least[node.needed]
        return
    yield ~result if node.op is Op.NOT else result
    for function in others:
        result = _BINARY[node.op](result, function)
        yield result


_BINARY = {Op.AND: BDDFunction.__and__, Op.OR: BDDFunction.__or__, Op.XOR: BDDFunction.__xor__}
