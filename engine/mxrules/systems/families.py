"""The minimal cut or tie sets of each module, held as a ZDD so that they need not be listed."""

from dataclasses import dataclass, replace

import numpy as np
from oxidd.bdd import BDDFunction, BDDManager
from oxidd.zbdd import ZBDDManager

from mxrules.systems.budget import Allowance
from mxrules.systems.decision import Decisions, vote
from mxrules.systems.importance import within
from mxrules.systems.lives import Chance, Floats
from mxrules.systems.native import Workspace, on_deep_stack
from mxrules.systems.structure import Module, Structure

_VISIT = 4
"""A node visited from Python costs about as much as this many made by oxidd."""
_CLOSURE_VISIT = 60
"""Dropping negations compares many pairs of nodes for each node that it makes."""
_BETWEEN_CHARGES = 64


@dataclass(frozen=True)
class Families:
    rising: Structure
    """The function "some minimal set has occurred". For a coherent system, its own function."""
    sets: tuple[Decisions, ...]
    """Each module's minimal sets, of its own inputs."""


def cut_families(structure: Structure, allowance: Allowance) -> Families:
    return _families(structure, allowance)


def tie_families(structure: Structure, allowance: Allowance) -> Families:
    """The tie sets are the cut sets of the dual function."""
    modules = tuple(_dual(module) for module in structure.modules)
    return _families(replace(structure, modules=modules), allowance)


def _dual(module: Module) -> Module:
    if not module.needed:
        return replace(module, decisions=module.decisions.dual())
    needed = len(module.inputs) - module.needed + 1
    return Module(vote(needed, len(module.inputs)), module.inputs, needed)


@on_deep_stack
def _families(structure: Structure, allowance: Allowance) -> Families:
    allowance.spend(_VISIT * sum(len(m.decisions) for m in structure.modules if not m.needed))
    if not structure.coherent:
        *lower, top = structure.modules
        top = replace(top, decisions=_closure(top.decisions, allowance))
        allowance.spend(_VISIT * len(top.decisions))
        structure = Structure(structure.events, (*lower, top), coherent=True)
    sets = (
        m.decisions if m.needed else _minimal(m.decisions, allowance) for m in structure.modules
    )
    return Families(structure, tuple(sets))


def _upward(decisions: Decisions, space: Workspace[BDDManager]) -> list[BDDFunction]:
    """For each node, the function that is true on its solutions and on all their supersets."""
    manager = space.manager
    variable = [manager.var(level) for level in range(decisions.variables)]
    made = [manager.false(), manager.true()]
    for level, high, low in decisions.inner_nodes():
        made.append(variable[level].ite(made[high] | made[low], made[low]))
        space.charge()
    return made


def _closure(decisions: Decisions, allowance: Allowance) -> Decisions:
    """The function with its negated events dropped."""
    allowance.spend(_CLOSURE_VISIT * len(decisions))
    space = Workspace(BDDManager, decisions.variables, allowance, cache=256 * len(decisions))
    with space.charging():
        closure = _upward(decisions, space)[decisions.root]
    return space.export([closure])


def _minimal(rising: Decisions, allowance: Allowance) -> Decisions:
    """Rauzy (1993). In a rising function, a minimal solution of the high branch that solves the
    low branch is a minimal one there too, so a plain difference removes it.
    """
    space = Workspace(ZBDDManager, rising.variables, allowance, cache=64 * len(rising))
    manager = space.manager
    with space.charging():
        variable = [manager.singleton(level) for level in range(rising.variables)]
        made = [manager.empty(), manager.base()]
        for level, high, low in rising.inner_nodes():
            made.append(variable[level].make_node(made[high] - made[low], made[low]))
            if len(made) % _BETWEEN_CHARGES == 0:
                space.charge()
    return space.export([made[rising.root]])


@on_deep_stack
def fussell_vesely(families: Families, events: Chance, allowance: Allowance) -> list[float | None]:
    """For each event, the chance of a cut set that holds it, over the chance of any cut set."""
    structure = families.rising
    items = structure.of_items(events)
    # The chance that the rest of some cut set that holds the item has occurred.
    rest = np.zeros(len(items.failure))
    rest[-1] = 1.0
    for (item, module), sets in zip(structure.numbered[::-1], families.sets[::-1], strict=True):
        inputs = Chance(items.failure[module.inputs], items.survival[module.inputs])
        if module.needed:
            rest[module.inputs] = rest[item] * within(module, inputs, allowance).with_it[:, 0]
        elif sets.layers:
            rest[module.inputs] = rest[item] * _rest_of_sets(sets, inputs, allowance)
    any_set = float(items.failure[-1, 0])
    unions = (rest * items.failure[:, 0])[: len(structure.events)].tolist()
    return [min(union / any_set, 1.0) if any_set else None for union in unions]


def _rest_of_sets(sets: Decisions, inputs: Chance, allowance: Allowance) -> Floats:
    """For each variable, the chance of the union of the sets that hold it, given that variable."""
    allowance.spend(sum(len(sets) - nodes.start for _, nodes in sets.layers))
    space = Workspace(BDDManager, sets.variables, allowance, cache=len(sets) ** 2)
    # One event far past its share ends the attempt early, before single operations grow slow.
    each = 8 * allowance.left // len(sets.layers)
    never = space.manager.false()
    unions = [never] * sets.variables
    with space.charging():
        variable = [space.manager.var(level) for level in range(sets.variables)]
        upward, nodes = _upward(sets, space), list(sets.inner_nodes())
        for level, layer in sets.layers:
            start = space.made
            made = {n: upward[nodes[n - 2][1]] for n in range(layer.start, layer.stop)}
            for number, (above, high, low) in enumerate(nodes[layer.stop - 2 :], layer.stop):
                if high in made or low in made:
                    without = made.get(low, never)
                    made[number] = variable[above].ite(made.get(high, never) | without, without)
                    space.charge()
                    if space.made - start > each:
                        raise allowance.refusal()
            unions[level] = made[sets.root]
    exported = space.export(unions)
    return exported.chances(*inputs)[list(exported.roots), 0, 0]
