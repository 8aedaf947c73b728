"""Systems to and from networkx graphs, whose attributes are all plain enough for GraphML.

Components, gates and the blocks of the main diagram are nodes under their own names. The blocks of
a group are further nodes, which say `within` which group they stand for which `block`.
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from mxrules.model.base import PlacedDict, PlacedList
from mxrules.model.system import SystemFile
from mxrules.problems import NOWHERE, InputError, Location, Problem, Problems
from mxrules.read.systems.assemble import assemble
from mxrules.read.validation import validate
from mxrules.systems.lives import Exponential, Fixed, Periodic, Weibull
from mxrules.systems.system import IN, OUT, BlockDiagram, Component, Gate, GateKind, System
from mxrules.systems.topology import fresh_name

if TYPE_CHECKING:
    import networkx as nx

Attributes = Mapping[str, Any]
PLACE = "written_at"
"""The attribute in which a reader of files leaves the `Location` of a graph, node or edge."""

_SYSTEM_KEYS = ("id", "title", "source", "simulated", "mission", "flight", "top")
_JSON_KEYS = ("common_causes", "conditions")
_COMPONENT_KEYS = ("title", "probability", "rate", "task", "found_by")
_WEIBULL_KEYS = ("beta", "eta", "age")


def to_networkx(system: System) -> "nx.DiGraph[str]":
    """The whole system as one graph, from which `from_networkx` gives it back."""
    import networkx as nx

    top = system.parts.get(system.top)
    used = {name for part in system.parts.values() for name in part.inputs}
    main = system.top if isinstance(top, BlockDiagram) and system.top not in used else None
    graph: nx.DiGraph[str] = nx.DiGraph()
    graph.graph.update(_system_attributes(system, main))
    used.update((system.top, *(condition.when for condition in system.conditions.values())))
    for name, component in system.components.items():
        if name in used:
            graph.add_node(name, **_component_attributes(component))
    taken = {*system.components, *system.parts, IN, OUT}
    for name, part in system.parts.items():
        if isinstance(part, Gate):
            graph.add_node(name, **_given(gate=part.kind.value, title=part.title))
            graph.nodes[name].update(_given(at_least=part.at_least))
        elif name == main:
            graph.add_edges_from(part.edges)
            graph.graph.update({"at_least": part.needed} if part.needed > 1 else {})
        else:
            graph.add_node(
                name, **_given(at_least=part.needed > 1 and part.needed, title=part.title)
            )
            node = {block: fresh_name(f"{name}/{block}", taken) for block in part.graph}
            graph.add_nodes_from((node[b], {"within": name, "block": b}) for b in part.graph)
            graph.add_edges_from((node[tail], node[head]) for tail, head in part.edges)
    flow = set(graph.edges)
    for name, gate in system.parts.items():
        for each in gate.inputs if isinstance(gate, Gate) else ():
            graph.add_edge(name, each, role="both" if (name, each) in flow else "input")
    return graph


def _given(**attributes: Any) -> dict[str, Any]:
    return {key: value for key, value in attributes.items() if value}


def _system_attributes(system: System, main: str | None) -> dict[str, Any]:
    causes = {
        name: _given(title=cause.title, members=cause.members) | {"beta": cause.beta}
        for name, cause in system.common_causes.items()
    }
    conditions = {
        name: _given(title=each.title, severity=each.severity, when=each.when != main and each.when)
        for name, each in system.conditions.items()
    }
    return _given(
        name=system.id,
        title=system.title,
        source=system.source,
        simulated=system.simulated,
        mission=system.mission and f"{system.mission:.12e} FH",
        flight=system.flight and f"{system.flight:.12e} FH",
        top=None if main else system.top,
        common_causes=causes and json.dumps(causes),
        conditions=conditions and json.dumps(conditions),
    )


def _component_attributes(component: Component) -> dict[str, Any]:
    attributes = _given(title=component.title, task=component.task, found_by=component.found_by)
    match component.life:
        case Fixed(probability):
            attributes["probability"] = probability
        case Exponential(rate):
            attributes |= {"rate": rate} if rate else {"probability": 0.0}
        case Weibull(beta, eta, age):
            attributes |= {"beta": beta, "eta": eta, "age": age}
        case Periodic():
            message = "a periodic test has no form in a graph"
            raise InputError(Problem(component.location, message, "export it as Open-PSA"))
    return attributes


def from_networkx(graph: "nx.Graph[Any]") -> System:
    """The system that a graph describes, or an `InputError`.

    The least that it needs is edges from `in` to `out`. In an undirected graph they are two-way.
    Attributes that mean nothing here, such as a drawing's, are passed over.
    """
    place = graph.graph.get(PLACE, NOWHERE)
    problems = Problems()
    given = {"id": graph.graph.get("name") or "system", **graph.graph}
    file = _mapping({"format": 1} | _picked(given, _SYSTEM_KEYS), place)
    for key, text in _picked(given, _JSON_KEYS).items():
        try:
            file.put(key, _placed(json.loads(text), place), place, place)
        except (ValueError, TypeError, RecursionError):
            problems.add(place, f"`{key}` is not valid JSON", "write it as an export does")
    flows, inputs = _connections(graph, problems)
    sections = {key: PlacedDict(place) for key in ("components", "groups", "gates")}
    for node, attributes in graph.nodes(data=True):
        name, at = str(node), attributes.get(PLACE, place)
        if name not in (IN, OUT) and "within" not in attributes:
            section, entry = _entry(attributes, flows.pop(name, None), inputs.get(name, []), graph)
            sections[section].put(name, _mapping(entry, at), at, at)
    main = _layout(flows.pop(None), given, graph) if None in flows else {}
    for group, edges in flows.items():
        problems.add(edges.value_at[0], f"there is no group `{group}`", "add a node of that name")
    for key, value in (sections | main).items():
        file.put(key, value, place, place)
    with problems.gathering():
        system = assemble(validate(file, SystemFile))
    problems.raise_if_any()
    return system


def _connections(
    graph: "nx.Graph[Any]", problems: Problems
) -> tuple[dict[str | None, PlacedList], dict[str, list[str]]]:
    """The edges of each diagram (None is the main one), and the inputs of each gate."""
    flows: dict[str | None, PlacedList] = defaultdict(PlacedList)
    inputs = defaultdict(list)
    for tail, head, attributes in graph.edges(data=True):
        place, role = attributes.get(PLACE, NOWHERE), attributes.get("role")
        if role in ("input", "both"):
            inputs[str(tail)].append(str(head))
        if role == "input":
            continue
        within = graph.nodes[tail].get("within")
        if within != graph.nodes[head].get("within"):
            message = f"`{tail}` and `{head}` are in different diagrams"
            problems.add(place, message, "join only nodes with the same `within`")
        edges = flows[None if within is None else str(within)]
        edges.append([str(graph.nodes[end].get("block", end)) for end in (tail, head)])
        edges.value_at.append(place)
    return flows, inputs


def _entry(
    attributes: Attributes, edges: PlacedList | None, inputs: list[str], graph: "nx.Graph[Any]"
) -> tuple[str, dict[str, Any]]:
    """The section of a system file in which a node belongs, and its entry there."""
    title = _picked(attributes, ["title"])
    if edges:
        return "groups", title | _layout(edges, attributes, graph)
    if "gate" in attributes:
        kind = str(attributes["gate"])
        if kind == GateKind.AT_LEAST:
            return "gates", title | {"at_least": attributes.get("at_least"), "of": inputs}
        return "gates", title | {kind: inputs}
    weibull = _picked(attributes, _WEIBULL_KEYS)
    life = {"weibull": _mapping(weibull, attributes.get(PLACE, NOWHERE))} if weibull else {}
    return "components", _picked(attributes, _COMPONENT_KEYS) | life


def _layout(edges: PlacedList, owner: Attributes, graph: "nx.Graph[Any]") -> dict[str, Any]:
    if "at_least" in owner:
        blocks = dict.fromkeys(end for edge in edges for end in edge if end not in (IN, OUT))
        return {"at_least": owner["at_least"], "of": list(blocks)}
    return {"edges" if graph.is_directed() else "links": edges}


def _picked(attributes: Attributes, keys: Iterable[str]) -> dict[str, Any]:
    picked = {key: attributes[key] for key in keys if attributes.get(key) not in (None, "")}
    return {key: str(value) for key, value in picked.items()}


def _mapping(entries: Attributes, place: Location) -> PlacedDict:
    mapping = PlacedDict(place)
    for key, value in entries.items():
        mapping.put(key, value, place, place)
    return mapping


def _placed(value: Any, place: Location) -> Any:
    if isinstance(value, dict):
        return _mapping({key: _placed(item, place) for key, item in value.items()}, place)
    return value
