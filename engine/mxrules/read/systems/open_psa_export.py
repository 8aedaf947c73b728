"""Writes a system's fault tree in the Open-PSA Model Exchange Format."""

import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from mxrules.problems import InputError, Problem, printable
from mxrules.read.systems.open_psa_values import MISSION_TIME
from mxrules.systems.derived_tree import fault_tree
from mxrules.systems.events import Events, Source
from mxrules.systems.lives import Exponential, Fixed, Life, Periodic, Weibull, probability_within
from mxrules.systems.system import Gate, GateKind, System
from mxrules.systems.topology import fresh_name


def write_open_psa(system: System, top: str | None = None) -> str:
    """The tree of the system, or of its part `top`, with the same probability over the mission.

    Diagrams and common causes become gates. Names are changed where the format requires it.
    """
    tree = fault_tree(system, top)
    gates = tree.gates
    if not gates:
        name = fresh_name("top", {tree.top})
        gates = {name: Gate(GateKind.OR, (tree.top,))}
    inputs = (name for gate in gates.values() for name in gate.inputs)
    events = list(dict.fromkeys(name for name in inputs if name not in gates))
    names = _legal_names([*gates, *events])
    root = Element("opsa-mef")
    holder = _definition(root, "define-fault-tree", _legal(system.id), system.title)
    _add_extras(holder, system)
    for name, gate in reversed(gates.items()):
        definition = _definition(holder, "define-gate", names[name], gate.title)
        formula = _formula(definition, gate)
        for each in _inputs(gate):
            SubElement(formula, "gate" if each in gates else "basic-event", name=names[each])
    data = SubElement(root, "model-data")
    for name, sources in zip(events, Events(system, events).sources, strict=True):
        described = system.components.get(name) or system.common_causes[name]
        definition = _definition(data, "define-basic-event", names[name], described.title)
        if sources:
            _add_life(definition, _expressible(system, name, sources))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _legal(name: str) -> str:
    """An Open-PSA identifier: it starts with a letter, and has no dot and only single dashes."""
    word = "-".join(re.findall(r"\w+", name, re.ASCII))
    return word if re.match("[A-Za-z_]", word) else f"_{word}"


def _legal_names(names: list[str]) -> Mapping[str, str]:
    taken = {name for name in names if _legal(name) == name}
    return {n: n if _legal(n) == n else fresh_name(_legal(n), taken) for n in names}


def _definition(parent: Element, tag: str, name: str, title: str) -> Element:
    definition = SubElement(parent, tag, name=name)
    if title:
        SubElement(definition, "label").text = printable(title)
    return definition


def _add_extras(holder: Element, system: System) -> None:
    extras = {"mission-time": repr(system.hours)} if system.hours else {}
    extras |= {"simulated": "true"} if system.simulated else {}
    if extras:
        group = SubElement(holder, "attributes")
        for name, value in extras.items():
            SubElement(group, "attribute", name=name, value=value)


def _inputs(gate: Gate) -> tuple[str, ...]:
    repeats_count = gate.kind in (GateKind.XOR, GateKind.AT_LEAST)
    return gate.inputs if repeats_count else tuple(dict.fromkeys(gate.inputs))


def _formula(definition: Element, gate: Gate) -> Element:
    """The element to hold the inputs. Other tools refuse an OR of one, or a vote of one or all."""
    kind, size = gate.kind, len(_inputs(gate))
    if not size:
        return SubElement(definition, "constant", value=str(kind is GateKind.AND).lower())
    if size == 1 and kind is not GateKind.NOT:
        return definition
    if kind is not GateKind.AT_LEAST:
        return SubElement(definition, kind.value)
    if 1 < gate.at_least < size:
        return SubElement(definition, "atleast", min=str(gate.at_least))
    return SubElement(definition, "or" if gate.at_least == 1 else "and")


def _expressible(system: System, name: str, sources: tuple[Source, ...]) -> Life:
    """The event's life, or where the format can't say it, its probability over the mission."""
    life, *others = dict.fromkeys(source.life for source in sources)
    if not others and not getattr(life, "age", 0):
        return life
    if system.hours is None and not all(isinstance(each, Fixed) for each in (life, *others)):
        message = f"Open-PSA can hold `{name}` only as a probability over the mission"
        raise InputError(Problem(system.location, message, "add `mission:` to the system"))
    return Fixed(max(probability_within(each, system.hours or 0.0) for each in (life, *others)))


def _add_life(definition: Element, life: Life) -> None:
    if isinstance(life, Fixed):
        SubElement(definition, "float", value=repr(life.probability))
        return
    if isinstance(life, Exponential):
        law, arguments = SubElement(definition, "exponential"), [life.rate]
    elif isinstance(life, Periodic):
        law = SubElement(definition, "periodic-test")
        arguments = [life.rate, life.every, life.first]
    else:
        assert isinstance(life, Weibull), "no file states any other life"
        law, arguments = SubElement(definition, "Weibull"), [life.eta, life.beta, 0.0]
    for argument in arguments:
        SubElement(law, "float", value=repr(argument))
    SubElement(law, MISSION_TIME)
