"""The fault tree of a system: its diagrams and common causes written out as gates."""

from dataclasses import dataclass, replace

import numpy as np

from mxrules.problems import InputError, Problem
from mxrules.systems.budget import DEFAULT_BUDGET, Allowance, TooLarge
from mxrules.systems.decision import FALSE, TRUE
from mxrules.systems.families import cut_families
from mxrules.systems.mesh import mesh_decisions
from mxrules.systems.minimal_sets import minimal_sets
from mxrules.systems.structure import Module, Structure, as_gates
from mxrules.systems.system import BlockDiagram, Gate, GateKind, System
from mxrules.systems.topology import fresh_name
from mxrules.wording.phrases import Phrase

MAX_MESH_GATES = 200_000
_LISTED_CUT_SETS = 64


@dataclass(frozen=True)
class FaultTree:
    top: str
    gates: dict[str, Gate]
    """Each after its inputs. An input that is no gate is a component or a common cause."""


def fault_tree(system: System, top: str | None = None) -> FaultTree:
    """The tree for the failure of the system, or of its part `top`, or an `InputError`.

    A member of a common cause appears as an OR of its own failure and the common one.
    """
    top = top or system.top
    names = system.under(top)
    taken = {*system.components, *system.parts, *system.common_causes}
    gates: dict[str, Gate] = {}
    struck, present = {}, set(names)
    for name, cause in system.common_causes.items():
        for member in (member for member in cause.members if member in present):
            struck[member] = fresh_name(f"{member}/any cause", taken)
            gates[struck[member]] = Gate(GateKind.OR, (member, name))
    for name in (name for name in names if name in system.parts):
        for piece, part in as_gates(name, system.parts[name], taken).items():
            try:
                pieces = (
                    {piece: part} if isinstance(part, Gate) else _mesh_gates(piece, part, taken)
                )
            except TooLarge as reason:
                message = f"`{name}` is too large to write out as a tree: {reason}"
                raise InputError(Problem(system.location, message, "use its diagram")) from None
            for key, gate in pieces.items():
                gates[key] = replace(gate, inputs=tuple(struck.get(n, n) for n in gate.inputs))
    top = struck.get(top, top)
    used = set(replace(system, parts=gates).under(top))
    return FaultTree(top, {name: gate for name, gate in gates.items() if name in used})


def _mesh_gates(name: str, mesh: BlockDiagram, taken: set[str]) -> dict[str, Gate]:
    """An OR of the mesh's cut sets where they are few, else its decision diagram as gates."""
    decisions, blocks = mesh_decisions(mesh, Allowance(DEFAULT_BUDGET.nodes))
    structure = Structure(
        tuple(blocks), (Module(decisions, np.arange(len(blocks))),), coherent=True
    )
    if 2 * len(decisions) > MAX_MESH_GATES:
        raise TooLarge(Phrase("systems.reasons.gates", most=MAX_MESH_GATES))
    families = cut_families(structure, Allowance(DEFAULT_BUDGET.set_nodes))
    cuts = minimal_sets(families, None, _LISTED_CUT_SETS)
    gates: dict[str, Gate] = {}

    def add(kind: GateKind, *inputs: str) -> str:
        if len(inputs) == 1:
            return inputs[0]
        key = fresh_name(f"{name}/cut {len(gates) + 1}", taken)
        gates[key] = Gate(kind, inputs)
        return key

    if cuts.count == len(cuts.listed):
        inputs = tuple(add(GateKind.AND, *cut.events) for cut in cuts.listed)
        return gates | {name: Gate(GateKind.OR, inputs, title=mesh.title)}
    made = ["", ""]
    for level, high, low in decisions.inner_nodes():
        block = blocks[level]
        failed = block if high == TRUE else add(GateKind.AND, block, made[high])
        made.append(failed if low == FALSE else add(GateKind.OR, failed, made[low]))
    return gates | {name: Gate(GateKind.OR, (made[decisions.root],), title=mesh.title)}
