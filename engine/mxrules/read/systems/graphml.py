"""Systems to and from GraphML.

networkx writes it. It is read here, because networkx's reader keeps no lines and takes entities.
"""

from typing import Any

from mxrules.problems import Problems, printable
from mxrules.read.files import SourceFile
from mxrules.read.systems.graphs import PLACE, from_networkx, to_networkx
from mxrules.read.systems.xml_tree import Element, attribute, parse_xml, refusal, unsupported
from mxrules.systems.system import IN, OUT, System


def write_graphml(system: System) -> str:
    import networkx as nx

    graph = to_networkx(system)
    for attributes in (graph.graph, *graph.nodes.values()):
        attributes.update({k: printable(v) for k, v in attributes.items() if isinstance(v, str)})
    return "\n".join(nx.generate_graphml(graph)) + "\n"


def read_graphml(file: SourceFile) -> System:
    import networkx as nx

    root = parse_xml(file, "graphml")
    if len(root.all("graph")) != 1:
        raise refusal(root, f"the file holds {len(root.all('graph'))} graphs", "give it one")
    (element,) = root.all("graph")
    keys, problems = root.all("key"), Problems()
    graph: nx.DiGraph[str] = nx.DiGraph()
    graph.graph.update({"name": element.attributes.get("id")} | _data(element, keys))
    for child in element.children:
        with problems.gathering():
            if nested := child.all("graph") or [child] * (child.tag == "hyperedge"):
                raise unsupported(nested[0], "draw one flat graph of nodes and edges")
            if child.tag == "node":
                if (name := attribute(child, "id")) in graph:
                    raise refusal(child, f"`{name}` is defined twice", "give each its own id")
                graph.add_nodes_from([(name, _data(child, keys))])
    directed = str(element.attributes.get("edgedefault") != "undirected").lower()
    for edge in element.all("edge"):
        with problems.gathering():
            ends = attribute(edge, "source"), attribute(edge, "target")
            for end in (end for end in ends if end not in graph):
                raise refusal(edge, f"there is no node `{end}`", problems.suggest(end, graph))
            ways = [ends]
            if edge.attributes.get("directed", directed) in ("false", "0"):
                block = {end: graph.nodes[end].get("block", end) for end in ends}
                ways = [(a, b) for a, b in (ends, ends[::-1]) if block[a] != OUT and block[b] != IN]
            graph.add_edges_from((tail, head, _data(edge, keys)) for tail, head in ways)
    problems.raise_if_any()
    return from_networkx(graph)


def _data(element: Element, keys: list[Element]) -> dict[str, Any]:
    """An element's attributes as text, with the defaults that the keys give."""
    written = {data.attributes.get("key"): data.text for data in element.all("data")}
    found: dict[str, Any] = {}
    for key in keys:
        if key.attributes.get("for", "all") in (element.tag, "all"):
            default = "".join(default.text for default in key.all("default"))
            if text := written.get(key.attributes.get("id"), default):
                found[key.attributes.get("attr.name") or key.attributes.get("id", "")] = text
    return found | {PLACE: element.location}
