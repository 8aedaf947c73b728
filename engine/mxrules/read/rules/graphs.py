"""Graphs as written to graphs that can be walked, with every name and type checked."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import chain

from mxrules.logic.conditions import Condition
from mxrules.logic.graphs import Branch, Graph, Logic, Node, Outcome, reachable
from mxrules.logic.parser import parse_condition
from mxrules.logic.vocabulary import FactType, Value, Vocabulary
from mxrules.model.facts import ENTRIES
from mxrules.model.own_facts import fact_value
from mxrules.model.rules import PLACEHOLDER
from mxrules.model.ruleset import Exit, GraphEntry, NodeEntry
from mxrules.problems import BadValue, Location, Problems, suggest
from mxrules.read.rules.words import RuleWords
from mxrules.wording.phrases import say

MAX_GRAPH_NODES = 2000


@dataclass(frozen=True)
class GraphDraft:
    """A graph after its overlays, before its conditions are typed."""

    entry: GraphEntry
    """The latest file's entry."""
    title: str
    source: str
    start: str
    nodes: Mapping[str, NodeEntry]
    node_at: Mapping[str, Location]
    limits: tuple[str, ...] | None
    location: Location
    layer: int
    """How many rulesets came before the one that last changed it."""


class Compiler:
    """Types what the rules say against a vocabulary, gathering every problem."""

    def __init__(
        self,
        vocabulary: Vocabulary,
        outcomes: Mapping[str, FactType],
        problems: Problems,
        words: RuleWords,
    ) -> None:
        self.words = words
        self.vocabulary = vocabulary
        self.outcomes = outcomes
        self.problems = problems

    def condition(
        self, text: str, place: Location, vocabulary: Vocabulary | None = None
    ) -> Condition:
        """The condition. After a problem, which fails the load, it is only a stand-in."""
        self.problems.raise_if_flooded()
        with self.problems.gathering():
            return parse_condition(text, vocabulary or self.vocabulary, place)
        return parse_condition("no", self.vocabulary)

    def text(self, path: str, text: str, place: Location) -> str:
        facts, constants = self.vocabulary.facts, self.vocabulary.constants
        for name in PLACEHOLDER.findall(text):
            if name not in facts and name not in constants:
                hint = self.problems.suggest(name, chain(facts, constants))
                self.problems.add(place, f"there is no fact `{name}`", hint)
        return self.words(path, " ".join(text.split()))

    def check_readable(
        self, facts: tuple[str, ...], groups: tuple[str, ...], place: Location
    ) -> bool:
        """What is looked up can be read wherever the facts behind it, which are listed too, can."""
        groups = (*groups, "own") if "task" in groups else groups
        early = [n for n in facts if n.partition(".")[0] not in (*groups, "tables", "rules")]
        for name in early:
            hint = f"only facts of {', '.join(groups)} can be read here"
            self.problems.add(place, f"`{name}` doesn't exist at this stage", hint)
        return not early

    def logic(self, drafts: Mapping[str, GraphDraft]) -> Logic:
        if sum(len(draft.nodes) for draft in drafts.values()) > MAX_GRAPH_NODES:
            largest = max(drafts.values(), key=lambda draft: len(draft.nodes))
            message = f"the graphs may hold {MAX_GRAPH_NODES:,} questions in all"
            self.problems.add(largest.location, message, "join some questions")
            self.problems.raise_if_any()
        logic = Logic({name: self._graph(name, drafts) for name in drafts})
        used = {node.id for name in ENTRIES for node in logic.nodes_from(name)}
        for name, entry in ENTRIES.items():
            for node in logic.nodes_from(name):
                self.check_readable(node.facts, entry.reads, node.location)
                self._check_outcomes(node, name)
        # A graph that a later ruleset bypasses is out of force; its own author's is a flaw.
        latest = max(draft.layer for draft in drafts.values())
        in_force = {
            name: graph
            for name, graph in logic.graphs.items()
            if graph.start in used or drafts[name].layer == latest
        }
        needed = {n.id for name in in_force for n in logic.nodes_from(name)}
        return Logic({name: g for name, g in logic.graphs.items() if g.start in needed})

    def _graph(self, name: str, drafts: Mapping[str, GraphDraft]) -> Graph:
        draft = drafts[name]
        if draft.start not in draft.nodes:
            hint = suggest(draft.start, draft.nodes)
            self.problems.add(draft.entry.where("start"), f"no question is `{draft.start}`", hint)
        targets = {other: f"{other}.{drafts[other].start}" for other in drafts}
        targets |= {key: f"{name}.{key}" for key in draft.nodes}
        nodes = {
            targets[key]: self._node(targets[key], entry, draft.node_at[key], targets)
            for key, entry in draft.nodes.items()
        }
        start = f"{name}.{draft.start}"
        own = [f"{name}.{key}" for key in draft.entry.nodes]
        # An amendment may bypass inherited questions, which then drop out.
        kept = tuple(reachable([start, *own], nodes)) if draft.entry.amend else nodes.values()
        title = self.words(f"graphs.{name}.title", draft.title)
        return Graph(name, title, start, tuple(kept), draft.location, draft.layer, draft.limits)

    def _node(
        self, node_id: str, entry: NodeEntry, place: Location, targets: Mapping[str, str]
    ) -> Node:
        path = f"graphs.{node_id.replace('.', '.nodes.')}"
        question = self.words(f"{path}.question", " ".join(entry.question.split()))

        def plain(key: str) -> Branch | None:
            way = getattr(entry, key)
            label = say(f"rules.answers.{key}")
            return way and self._branch(f"{path}.{key}", label, way, entry.where(key), targets)

        branches, otherwise = [], plain("no")
        if entry.if_ and (yes := plain("yes")):
            branches.append(replace(yes, condition=self.condition(entry.if_, entry.where("if"))))
        for number, written in enumerate(entry.branches, 1):
            here, when = f"{path}.branches.{number}", " ".join(written.when.split())
            unnamed = say("rules.answers.otherwise") if when == "otherwise" else when
            label = self.words(f"{here}.answer", written.answer) or unnamed
            branch = self._branch(here, label, written.then, written.where("then"), targets)
            branch = replace(branch, location=written.where("when"))
            if written.when == "otherwise":
                otherwise = branch
            else:
                condition = self.condition(written.when, written.where("when"))
                branches.append(replace(branch, condition=condition))
        return Node(node_id, question, tuple(branches), otherwise, plain("unknown"), place)

    def _branch(
        self, path: str, label: str, way: Exit, place: Location, targets: Mapping[str, str]
    ) -> Branch:
        marks = ("/".join(way.select),) if way.select else ()
        if way.goto is None:
            return Branch(label, None, self._outcome(path, way), marks, place)
        if way.goto not in targets:
            message = f"there is no question or graph `{way.goto}`"
            hint = self.problems.suggest(way.goto, targets)
            if not hint.startswith("did you mean"):
                hint = "to keep an earlier graph's questions, give the graph `amend: yes`"
            self.problems.add(place, message, hint)
        return Branch(label, None, targets.get(way.goto, way.goto), marks, place)

    def _outcome(self, path: str, way: Exit) -> Outcome:
        fields: dict[str, Value] = dict(way.fields)
        for key, text in way.fields.items():
            try:
                fields[key] = fact_value(text, self.outcomes[f"outcome.{key}"])
            except BadValue as error:
                self.problems.found.append(error.at(way.where(key), key))
        reason = self.text(f"{path}.reason", way.reason, way.where("reason"))
        return Outcome(fields, reason, self.text(f"{path}.advice", way.advice, way.where("advice")))

    def _check_outcomes(self, node: Node, entry: str) -> None:
        wanted = ENTRIES[entry].fields
        for branch in node.exits:
            if isinstance(branch.target, Outcome) and not branch.target.fields.keys() & wanted:
                message = f"this outcome doesn't answer “{ENTRIES[entry].asks}”"
                self.problems.add(branch.location, message, f"give it `{wanted[0]}:`")
