"""A system's failure compiled once, as independent modules, and evaluated as often as needed."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mxrules.systems.budget import DEFAULT_BUDGET, Allowance, Budget
from mxrules.systems.decision import TRUE, Decisions, Ints, vote
from mxrules.systems.formula import Formula, Node, Op, simplified
from mxrules.systems.junction import any_of, mirrored
from mxrules.systems.lives import Chance, Floats
from mxrules.systems.mesh import mesh_decisions
from mxrules.systems.native import on_deep_stack
from mxrules.systems.ordering import build
from mxrules.systems.system import BlockDiagram, GateKind, Part, System
from mxrules.systems.topology import Reduction

_CELLS_AT_ONCE = 2**23
_OPS = {
    GateKind.AND: Op.AND,
    GateKind.OR: Op.OR,
    GateKind.AT_LEAST: Op.VOTE,
    GateKind.NOT: Op.NOT,
    GateKind.XOR: Op.XOR,
}


@dataclass(frozen=True)
class Module:
    """A function of events and earlier modules, none of which is used anywhere else."""

    decisions: Decisions
    inputs: Ints
    """The item that each variable stands for."""
    needed: int = 0
    """Where the function is just "at least so many of the inputs", that number."""

    def chance(self, inputs: Chance) -> Chance:
        """Its chance for each column of the inputs' chances."""
        if self.needed == 1:
            return any_of(inputs)
        if self.needed == len(self.inputs) > 0:
            return mirrored(any_of(mirrored(inputs)))
        return Chance(*self.decisions.chances(*inputs)[self.decisions.root])


@dataclass(frozen=True)
class Structure:
    """Its items are numbered: the events first, then the modules, of which the last is the top."""

    events: tuple[str, ...]
    modules: tuple[Module, ...]
    coherent: bool
    """Whether it has no negation. Only the top module can hold one."""

    @cached_property
    def numbered(self) -> list[tuple[int, Module]]:
        return list(enumerate(self.modules, len(self.events)))

    def of_items(self, events: Chance, module_survival: Floats | None = None) -> Chance:
        """The chances of all items, from those of the events: a row each, and a column a case.

        `module_survival`, a row an item, takes the place of the modules' own.
        """
        room = np.empty((len(self.modules), events.failure.shape[1]))
        failure, survival = (np.concatenate((side, room)) for side in events)
        for item, module in self.numbered:
            inputs = Chance(failure[module.inputs], survival[module.inputs])
            failure[item], survival[item] = module.chance(inputs)
            if module_survival is not None:
                survival[item] = module_survival[item]
        return Chance(failure, survival)

    def batches(self, cases: int) -> list[slice]:
        """The cases in groups that can be evaluated together in modest memory."""
        rows = max(len(self.events), *(len(module.decisions) for module in self.modules))
        step = max(1, _CELLS_AT_ONCE // rows)
        return [slice(start, start + step) for start in range(0, cases, step)]


@on_deep_stack
def compile_structure(system: System, top: str, budget: Budget = DEFAULT_BUDGET) -> Structure:
    """Compile the failure of the part or component `top`, or raise `TooLarge`."""
    allowance = Allowance(budget.nodes)
    formula, events = _formula(system, top, allowance)
    formula = simplified(formula)
    position = {name: item for item, name in enumerate(events)}
    leaves = formula.independent()
    items: dict[int, int] = {}
    modules: list[Module] = []
    for number in sorted(leaves | {formula.root}):
        node = formula.nodes[number]
        if node.op is Op.EVENT:
            items[number] = position[node.event]
        if node.op is not Op.EVENT or number == formula.root:
            modules.append(_module(formula, number, leaves, items, allowance))
            items[number] = len(events) + len(modules) - 1
    return Structure(events, tuple(modules), formula.root <= TRUE or formula.root in leaves)


def _module(
    formula: Formula, number: int, leaves: set[int], items: Mapping[int, int], allowance: Allowance
) -> Module:
    node = formula.nodes[number]
    if node.op is Op.CONSTANT:
        terminals = np.arange(2)
        constant = Decisions(0, np.zeros(2, np.int64), terminals, terminals, (number,))
        return Module(constant, np.empty(0, np.int64))
    inputs, needed = list(node.inputs or (number,)), 0
    if number not in leaves or len(leaves.intersection(inputs)) < len(inputs):
        decisions, inputs = build(formula, number, leaves, allowance)
    elif node.mesh:
        decisions = node.mesh
    else:
        needed = len(inputs) if node.op is Op.AND else node.needed or 1
        allowance.spend(needed * (len(inputs) - needed + 1))
        decisions = vote(needed, len(inputs))
    return Module(decisions, np.array([items[leaf] for leaf in inputs], np.int64), needed)


def _formula(system: System, top: str, allowance: Allowance) -> tuple[Formula, tuple[str, ...]]:
    """The formula, and its events: the components, then the common causes that strike them."""
    formula, names = Formula(), system.under(top)
    components = [name for name in names if name in system.components]
    node = {name: formula.add(Node(Op.EVENT, event=name)) for name in components}
    causes = []
    for name, cause in system.common_causes.items():
        if struck := [member for member in cause.members if member in node]:
            causes.append(name)
            shared = formula.add(Node(Op.EVENT, event=name))
            node |= {member: formula.add(Node(Op.OR, (node[member], shared))) for member in struck}
    taken = {*system.components, *system.parts}
    for name in (name for name in names if name in system.parts):
        for piece, part in as_gates(name, system.parts[name], taken).items():
            node[piece] = formula.add(_node(part, node, allowance))
    formula.root = node[top]
    return formula, (*components, *causes)


def as_gates(name: str, part: Part, taken: set[str]) -> Mapping[str, Part]:
    """The part as gates, and a mesh where gates don't describe it, each after its inputs."""
    return Reduction(name, part, taken).parts if isinstance(part, BlockDiagram) else {name: part}


def _node(part: Part, node: Mapping[str, int], allowance: Allowance) -> Node:
    if isinstance(part, BlockDiagram):
        decisions, blocks = mesh_decisions(part, allowance)
        return Node(Op.MESH, tuple(node[block] for block in blocks), mesh=decisions)
    return Node(_OPS[part.kind], tuple(node[name] for name in part.inputs), part.at_least)
