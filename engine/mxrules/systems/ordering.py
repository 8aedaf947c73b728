"""Builds the decision diagram of one module, racing a few orders of its variables.

No order suits every tree, and the wrong one can cost a thousand times more than the right one.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from oxidd.bdd import BDDFunction, BDDManager

from mxrules.systems.budget import Allowance
from mxrules.systems.decision import FALSE, TRUE, Decisions
from mxrules.systems.formula import Formula, Node, Op
from mxrules.systems.native import Workspace
from mxrules.systems.traversal import inputs_first

_TURN = 100_000
"""Nodes that an attempt makes in one turn."""


def _walk(
    formula: Formula, top: int, leaves: set[int], key: Callable[[int], float] | None = None
) -> list[int]:
    """The nodes from `top` down to the leaves, depth first, each after its inputs."""

    def inputs(number: int) -> Sequence[int]:
        if number in leaves and number != top:
            return ()
        node = formula.nodes[number]
        return sorted(node.inputs, key=key) if key and not node.mesh else node.inputs

    return inputs_first(top, inputs, skip=(FALSE, TRUE))


def build(
    formula: Formula, top: int, leaves: set[int], allowance: Allowance
) -> tuple[Decisions, list[int]]:
    """The diagram of `top`, and the leaf that each of its variables stands for."""
    *below, _ = _walk(formula, top, leaves)
    gates = [*(number for number in below if number not in leaves), top]
    attempts = [
        _Attempt(formula, gates, order, allowance) for order in _orders(formula, gates, leaves)
    ]
    while True:
        attempt = min(attempts, key=lambda each: _handicapped_work(each, attempts))
        if decisions := attempt.advance():
            return decisions, attempt.order


def _handicapped_work(attempt: "_Attempt", attempts: Sequence["_Attempt"]) -> float:
    """All attempts take the same steps. One that has needed more nodes than another to come as far
    gets fewer turns, and so do all but the first, whose order is most often the best.
    """
    step = len(attempt.made) - 1
    least = min(other.made[step] for other in attempts if step < len(other.made))
    work = attempt.made[step] + _TURN
    return work * (work / (least + _TURN)) ** 3 * (1 if attempt is attempts[0] else 4)


def _orders(formula: Formula, gates: list[int], leaves: set[int]) -> list[list[int]]:
    """Depth first, taking each gate's largest, most shared or smallest input first."""
    uses = Counter(node for gate in gates for node in formula.nodes[gate].inputs)
    weight: dict[int, float] = {}
    for gate in gates:
        weight[gate] = sum(weight.get(node, 1.0) for node in formula.nodes[gate].inputs)
    keys: list[Callable[[int], float]] = [
        lambda node: -weight.get(node, 1.0),
        lambda node: -uses[node],
        lambda node: weight.get(node, 1.0),
    ]
    walks = (_walk(formula, gates[-1], leaves, key)[:-1] for key in keys)
    orders = (tuple(node for node in nodes if node in leaves) for nodes in walks)
    return [list(order) for order in dict.fromkeys(orders)]


class _Attempt:
    """The building of a diagram in one order, which can be paused after any operation."""

    def __init__(
        self, formula: Formula, gates: list[int], order: list[int], allowance: Allowance
    ) -> None:
        self.order = order
        self.made = [0]
        """The nodes made by the end of each step."""
        self._steps = self._build(formula, gates, allowance)

    def advance(self) -> Decisions | None:
        """Take one turn; the last gives the diagram."""
        return next(self._steps)

    def _build(
        self, formula: Formula, gates: list[int], allowance: Allowance
    ) -> Iterator[Decisions | None]:
        size = sum(len(formula.nodes[gate].mesh or formula.nodes[gate].inputs) for gate in gates)
        space = Workspace(BDDManager, len(self.order), allowance, cache=size * max(size, 512))
        manager = space.manager
        with space.charging():
            value = {FALSE: manager.false(), TRUE: manager.true()}
            value |= {leaf: manager.var(level) for level, leaf in enumerate(self.order)}
            for gate in gates:
                node = formula.nodes[gate]
                for value[gate] in _operations(node, [value[n] for n in node.inputs], manager):
                    space.charge()
                    self.made.append(space.made)
                    if space.made // _TURN > self.made[-2] // _TURN:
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
