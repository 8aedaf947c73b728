"""A system's failure as one Boolean formula, simplified and with its independent parts found."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from mxrules.systems.decision import FALSE, TRUE, Decisions


class Op(Enum):
    CONSTANT = auto()
    EVENT = auto()
    AND = auto()
    OR = auto()
    VOTE = auto()
    NOT = auto()
    XOR = auto()
    MESH = auto()


class Node(NamedTuple):
    op: Op
    inputs: tuple[int, ...] = ()
    needed: int = 0
    """Of a vote: how many inputs must be true."""
    event: str = ""
    mesh: Decisions | None = None
    """A rising function of the inputs."""


class Formula:
    """Nodes by number, each after its inputs. Equal nodes are one, and constants are folded."""

    def __init__(self) -> None:
        self.nodes = [Node(Op.CONSTANT), Node(Op.CONSTANT)]
        self.root = FALSE
        self._known: dict[Node, int] = {}

    def add(self, node: Node) -> int:
        if node.op in (Op.AND, Op.OR):
            return self._junction(node.op, node.inputs)
        if node.op is Op.VOTE:
            return self._vote(node.needed, node.inputs)
        if node.op is Op.NOT and node.inputs[0] <= TRUE:
            return TRUE - node.inputs[0]
        if node.op is Op.NOT and self.nodes[node.inputs[0]].op is Op.NOT:
            return self.nodes[node.inputs[0]].inputs[0]
        return self._intern(node, node)

    def _junction(self, op: Op, given: Iterable[int]) -> int:
        neutral = TRUE if op is Op.AND else FALSE
        inputs = tuple(dict.fromkeys(node for node in given if node != neutral))
        if TRUE - neutral in inputs:
            return TRUE - neutral
        if len(inputs) <= 1:
            return inputs[0] if inputs else neutral
        return self._intern(Node(op, inputs), Node(op, tuple(sorted(inputs))))

    def _vote(self, needed: int, given: Sequence[int]) -> int:
        needed -= given.count(TRUE)
        inputs = tuple(node for node in given if node > TRUE)
        if not 0 < needed <= len(inputs):
            return TRUE if needed <= 0 else FALSE
        if needed in (1, len(inputs)):
            return self._junction(Op.OR if needed == 1 else Op.AND, inputs)
        key = Node(Op.VOTE, tuple(sorted(inputs)), needed)
        return self._intern(Node(Op.VOTE, inputs, needed), key)

    def _intern(self, node: Node, key: Node) -> int:
        number = self._known.setdefault(key, len(self.nodes))
        if number == len(self.nodes):
            self.nodes.append(node)
        return number

    def used(self) -> list[int]:
        """The root and the nodes below it, in rising order, without the constants."""
        wanted = {self.root}
        for number in range(self.root, TRUE, -1):
            if number in wanted:
                wanted.update(self.nodes[number].inputs)
        return sorted(wanted - {FALSE, TRUE})

    def rising(self) -> set[int]:
        """The nodes with no negation or constant in them: never mended by a further failure."""
        found: set[int] = set()
        for number in self.used():
            node = self.nodes[number]
            if node.op not in (Op.NOT, Op.XOR) and found.issuperset(node.inputs):
                found.add(number)
        return found

    def independent(self) -> set[int]:
        """The events, and the rising gates that share nothing below them with the rest.

        Dutuit and Rauzy (1996): in a depth-first walk, every visit to anything below such a gate
        falls between entering the gate and leaving it.
        """
        first, last, left = {self.root: 0}, {self.root: 0}, {}
        stack, clock = [(self.root, iter(self.nodes[self.root].inputs))], 0
        while stack:
            clock += 1
            number = next(stack[-1][1], None)
            if number is None:
                left[stack.pop()[0]] = clock
                continue
            last[number] = clock
            if first.setdefault(number, clock) == clock:
                stack.append((number, iter(self.nodes[number].inputs)))
        found = set()
        for number in self.used():
            inputs = self.nodes[number].inputs
            earliest = min((first[node] for node in inputs), default=left[number])
            latest = max((last[node] for node in inputs), default=first[number])
            if first[number] < earliest and latest < left[number]:
                found.add(number)
            first[number], last[number] = min(first[number], earliest), max(last[number], latest)
        return found & self.rising()


def simplified(formula: Formula) -> Formula:
    """The same function, with as much of it as possible in independent gates."""
    for _ in range(3):
        used = formula.used()
        if sum(len(formula.nodes[number].inputs) for number in used) < len(used):
            break  # nothing is used twice
        formula = _with_twins_joined(_flattened(formula))
    return formula


def _flattened(old: Formula) -> Formula:
    """An OR that only feeds an OR becomes part of it, and likewise an AND."""
    used = old.used()
    uses = Counter(node for number in used for node in old.nodes[number].inputs)
    absorbed = {
        node
        for number in used
        if old.nodes[number].op in (Op.AND, Op.OR)
        for node in old.nodes[number].inputs
        if uses[node] == 1 and old.nodes[node].op is old.nodes[number].op
    }
    new, moved = Formula(), {FALSE: FALSE, TRUE: TRUE}
    for number in (number for number in used if number not in absorbed):
        inputs, waiting = [], list(reversed(old.nodes[number].inputs))
        while waiting:
            node = waiting.pop()
            if node in absorbed:
                waiting += reversed(old.nodes[node].inputs)
            else:
                inputs.append(moved[node])
        moved[number] = new.add(old.nodes[number]._replace(inputs=tuple(inputs)))
    new.root = moved[old.root]
    return new


def _with_twins_joined(old: Formula) -> Formula:
    """Independent inputs that feed just the same ORs get an OR of their own; likewise ANDs."""
    used, independent = old.used(), old.independent()
    parents = defaultdict(list)
    for number in used:
        for node in old.nodes[number].inputs:
            if node in independent:
                parents[node].append(number)
    twins = defaultdict(list)
    for node, gates in parents.items():
        if {old.nodes[gate].op for gate in gates} in ({Op.AND}, {Op.OR}):
            twins[tuple(gates)].append(node)
    joined_at = defaultdict(list)
    for feeding, nodes in twins.items():
        joined_at[feeding[0]].append(nodes)
    new, moved = Formula(), {FALSE: FALSE, TRUE: TRUE}
    for number in used:
        gate = old.nodes[number]
        for nodes in joined_at[number]:
            joint = new.add(Node(gate.op, tuple(moved[node] for node in nodes)))
            moved.update(dict.fromkeys(nodes, joint))
        moved[number] = new.add(gate._replace(inputs=tuple(moved[node] for node in gate.inputs)))
    new.root = moved[old.root]
    return new
