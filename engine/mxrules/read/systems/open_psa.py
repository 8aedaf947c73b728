"""Reads fault trees in the Open-PSA Model Exchange Format. What isn't supported is refused."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from mxrules.problems import InputError, Problem, Problems
from mxrules.read.files import SourceFile
from mxrules.read.systems.checks import report_cycles
from mxrules.read.systems.open_psa_values import Values, body, only_child
from mxrules.read.systems.xml_tree import Element, attribute, parse_xml, refusal, unsupported
from mxrules.systems.lives import Life
from mxrules.systems.system import CommonCause, Component, Gate, GateKind, System
from mxrules.systems.topology import fresh_name

_CONTAINERS = ("define-fault-tree", "define-component", "model-data")
_EVENTS = {
    "define-gate": "gate",
    "define-basic-event": "basic-event",
    "define-house-event": "house-event",
}
_REFERENCES = ("event", *_EVENTS.values())
_KINDS = {
    "and": GateKind.AND,
    "or": GateKind.OR,
    "atleast": GateKind.AT_LEAST,
    "not": GateKind.NOT,
    "xor": GateKind.XOR,
}
_NEGATED = {"nand": "and", "nor": "or", "iff": "xor"}
_ARITY = {GateKind.NOT: 1, GateKind.XOR: 2}


def read_open_psa(*files: SourceFile) -> System:
    """The files of one model share their names, and may come in any order."""
    problems, roots = Problems(), []
    for file in {file.name: file for file in files}.values():
        with problems.gathering():
            roots.append(parse_xml(file, "opsa-mef"))
    problems.raise_if_any()
    return _Reader(roots).system()


def _label(element: Element) -> str:
    return " ".join(label.text for label in element.all("label"))


def _extras(element: Element) -> dict[str, str]:
    """An element's <attributes>, where tools keep what the format has no place for."""
    entries = (entry.attributes for group in element.all("attributes") for entry in group.children)
    return {entry.get("name", ""): entry.get("value", "") for entry in entries}


class _Reader:
    def __init__(self, roots: Sequence[Element]) -> None:
        self._roots = roots
        self._problems = Problems()
        self._events: dict[str, tuple[str, Element]] = {}
        """The type and the definition of each gate, basic event and house event."""
        self._groups: dict[str, Element] = {}
        self._parameters: dict[str, Element] = {}
        self._components: dict[str, Component] = {}
        self._gates: dict[str, Gate] = {}
        self._causes: dict[str, CommonCause] = {}
        for root in roots:
            self._collect(root)
        self._taken = {*self._events, *self._groups}
        self._used: set[str] = set()
        self._values = Values(self._parameters, self._problems)

    def system(self) -> System:
        for name, (kind, element) in self._events.items():
            with self._problems.gathering():
                self._define(name, kind, element)
        for name, element in self._groups.items():
            with self._problems.gathering():
                self._common_cause(name, element)
        inputs = {name: gate.inputs for name, gate in self._gates.items()}
        report_cycles(inputs, lambda name: self._gates[name].location, self._problems)
        top = self._top()
        root = self._root_of(top)
        tree = next(iter(root.all("define-fault-tree")), root)
        extras, mission = _extras(tree), None
        if "mission-time" in extras:
            with self._problems.gathering():
                mission = self._values.hours(extras["mission-time"], tree)
        self._problems.raise_if_any()
        return System(
            id=tree.attributes.get("name") or PurePosixPath(root.location.file).stem,
            top=top,
            components=self._components,
            parts=self._gates,
            common_causes=self._causes,
            title=_label(tree) or _label(root),
            simulated=extras.get("simulated") == "true",
            mission=mission,
            location=tree.location,
        )

    def _root_of(self, top: str) -> Element:
        """The file that holds the top gate names the model."""
        file = self._events[top][1].location.file if top else None
        return next((root for root in self._roots if root.location.file == file), self._roots[0])

    def _collect(self, container: Element) -> None:
        for element in body(container):
            with self._problems.gathering():
                if element.tag in _CONTAINERS:
                    self._collect(element)
                elif element.tag in _EVENTS:
                    self._declare_event(_EVENTS[element.tag], element)
                elif element.tag == "define-parameter":
                    name = self._new_name(element, self._parameters.get)
                    self._parameters[name] = element
                elif element.tag == "define-CCF-group":
                    self._groups[self._new_name(element, self._event_or_group)] = element
                    for member in _members(element):
                        self._declare_event("basic-event", member)
                else:
                    raise unsupported(element, "a file may define gates, events and parameters")

    def _event_or_group(self, name: str) -> Element | None:
        return self._events[name][1] if name in self._events else self._groups.get(name)

    def _declare_event(self, kind: str, element: Element) -> None:
        self._events[self._new_name(element, self._event_or_group)] = kind, element

    def _new_name(self, element: Element, defined: Callable[[str], Element | None]) -> str:
        name = attribute(element, "name")
        if first := defined(name):
            message = f"`{name}` is also defined on {_line(first, element)}"
            raise refusal(element, message, "give each its own name, even a private one")
        return name

    def _define(self, name: str, kind: str, element: Element) -> None:
        if kind == "basic-event":
            life = self._life(element) if body(element) else None
            self._components[name] = Component(life, _label(element), location=element.location)
            return
        if kind == "gate":
            gate = self._gate(name, only_child(element))
        else:  # the format makes a house event false unless it says otherwise
            gate = _constant(only_child(element)) if body(element) else Gate(GateKind.OR, ())
        self._gates[name] = replace(gate, title=_label(element), location=element.location)

    def _life(self, holder: Element) -> Life:
        return self._values.life(only_child(holder))

    def _gate(self, name: str, formula: Element) -> Gate:
        if formula.tag in _REFERENCES:
            return Gate(GateKind.OR, (self._reference(formula),))
        if formula.tag == "constant":
            return _constant(formula)
        inputs = []
        for position, child in enumerate(formula.children, 1):
            inputs.append("")
            with self._problems.gathering():
                inputs[-1] = self._input(f"{name}/{position}", child)
        kind = _KINDS.get(_NEGATED.get(formula.tag, formula.tag))
        if kind is None:
            raise unsupported(formula, f"use {', '.join((*_KINDS, *_NEGATED))}")
        if not inputs or len(inputs) != _ARITY.get(kind, len(inputs)):
            message = f"<{formula.tag}> has {len(inputs)} inputs"
            raise refusal(formula, message, f"give it {_ARITY.get(kind, 'at least 1')}")
        needed = _needed(formula, inputs) if kind is GateKind.AT_LEAST else 0
        gate = Gate(kind, tuple(inputs), needed, location=formula.location)
        if formula.tag in _NEGATED:
            return Gate(GateKind.NOT, (self._inner(f"{name}/not", gate, formula),))
        return gate

    def _input(self, wanted: str, element: Element) -> str:
        if element.tag in _REFERENCES:
            return self._reference(element)
        return self._inner(wanted, self._gate(wanted, element), element)

    def _inner(self, wanted: str, gate: Gate, element: Element) -> str:
        name = fresh_name(wanted, self._taken)
        self._gates[name] = replace(gate, location=element.location)
        return name

    def _reference(self, element: Element) -> str:
        name = attribute(element, "name")
        self._used.add(name)
        if element.children:
            raise unsupported(element.children[0], f"leave <{element.tag}> empty")
        if name not in self._events:
            hint = self._problems.suggest(name, self._events)
            raise refusal(element, f"`{name}` is not defined", hint)
        wanted = element.attributes.get("type", element.tag)
        kind, definition = self._events[name]
        if wanted not in ("event", kind):
            message = f"`{name}` is a {kind} ({_line(definition, element)}), not a {wanted}"
            raise refusal(element, message, f'write <{kind} name="{name}"/>')
        return name

    def _common_cause(self, name: str, group: Element) -> None:
        model = attribute(group, "model")
        if model != "beta-factor":
            message = f"the common-cause model `{model}` is not supported"
            raise refusal(group, message, "use beta-factor")
        factors = [f for holder in (group, *group.all("factors")) for f in holder.all("factor")]
        members = tuple(attribute(member, "name") for member in _members(group))
        if len(factors) != 1 or len(group.all("distribution")) != 1 or len(members) < 2:
            hint = "give it two <members> or more, one <distribution> and one <factor>"
            raise refusal(group, f"the common-cause group `{name}` is not complete", hint)
        life = self._life(group.all("distribution")[0])
        for member in _members(group):
            self._components[member.attributes["name"]] = Component(life, location=member.location)
        beta = self._values.probability(only_child(factors[0]))
        self._causes[name] = CommonCause(beta, members, _label(group), group.location)

    def _top(self) -> str:
        gates = [name for name, (kind, _) in self._events.items() if kind == "gate"]
        tops = [name for name in gates if name not in self._used]
        if not gates:
            hint = "add a <define-gate>, or give the model's other files with it"
            self._problems.add(self._roots[0].location, "the file has no gate", hint)
        elif len(tops) > 1 and not self._problems.found:
            message = f"the top event may be `{tops[0]}` or `{tops[1]}`"
            place = self._events[tops[1]][1].location
            raise InputError(Problem(place, message, "keep one tree in a model"))
        return tops[0] if tops else ""


def _line(element: Element, seen_from: Element) -> str:
    place = element.location
    elsewhere = f" of {place.file}" if place.file != seen_from.location.file else ""
    return f"line {place.line}{elsewhere}"


def _members(group: Element) -> list[Element]:
    return [member for members in group.all("members") for member in members.children]


def _constant(element: Element) -> Gate:
    if element.tag != "constant":
        raise unsupported(element, 'write <constant value="true"/>')
    value = attribute(element, "value")
    if value not in ("true", "false"):
        raise refusal(element, f"a constant can't be `{value}`", "write true or false")
    return Gate(GateKind.AND if value == "true" else GateKind.OR, ())


def _needed(formula: Element, inputs: list[str]) -> int:
    written = attribute(formula, "min")
    needed = int(written) if written.isdecimal() and len(written) < 10 else 0
    if not 1 <= needed <= len(inputs):
        message = f"`min` is {written}, but there are {len(inputs)} inputs"
        raise refusal(formula, message, f"write 1 to {len(inputs)}")
    named = [name for name in inputs if name]
    if len(set(named)) < len(named):
        raise refusal(formula, "<atleast> has the same input twice", "list each input once")
    return needed
