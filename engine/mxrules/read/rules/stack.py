"""Stacks rulesets, each over those before it, into the rules in force."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain
from typing import TypeVar

from mxrules.logic.graphs import Graph, Invariant, Logic, Node
from mxrules.logic.tables import DecisionTable
from mxrules.logic.vocabulary import FactType, Vocabulary
from mxrules.model.checklist import checklist_facts
from mxrules.model.declarations import TableEntry
from mxrules.model.entries import Justified
from mxrules.model.facts import (
    AFTER_THE_DECISION,
    FACTS,
    answer_fact,
    limit_facts,
    outcome_facts,
)
from mxrules.model.own_facts import OWN, particular_types
from mxrules.model.rules import PLACEHOLDER, Caution, Deviation, Limit, Rules, RuleValue
from mxrules.model.ruleset import (
    CautionEntry,
    Formulas,
    GraphEntry,
    InvariantEntry,
    LimitEntry,
    RulesetFile,
    ValueType,
)
from mxrules.problems import Location, Problems
from mxrules.read.rules.checklist import ChecklistStack
from mxrules.read.rules.deviations import record_deviation
from mxrules.read.rules.graphs import Compiler, GraphDraft
from mxrules.read.rules.limits import PLAIN_CAPS, compile_limit
from mxrules.read.rules.lookups import as_fact, check_exceptions_are_read, with_lookups
from mxrules.read.rules.own_terms import OwnTerms
from mxrules.read.rules.tables import compile_table, in_order_of_need
from mxrules.read.rules.values import overlay_values
from mxrules.read.rules.words import RuleWords
from mxrules.wording.phrases import say
from mxrules.wording.terms import is_code, term_path

J = TypeVar("J", bound=Justified)


class RuleStack:
    def __init__(self, formulas: Formulas, words: RuleWords) -> None:
        self._words = words
        self._formulas = formulas
        self._problems = Problems()
        self._layers = 0
        self._values: dict[str, RuleValue] = {}
        self._questions: dict[str, str] = {}
        self._own = OwnTerms(self._problems, words)
        self._tables: dict[str, TableEntry] = {}
        self._table_sources: dict[str, str] = {}
        self._layer_of: dict[str, int] = {}
        self._limits: dict[str, LimitEntry] = {}
        self._invariants: dict[str, InvariantEntry] = {}
        self._cautions: dict[str, CautionEntry] = {}
        self._graphs: dict[str, GraphDraft] = {}
        self._places: dict[tuple[str, str], Location] = {}
        self._grounds: set[str] = set()
        self._deviations: list[Deviation] = []
        self._checklist = ChecklistStack(self._problems, self._deviations)

    def overlay(self, *files: RulesetFile) -> None:
        """Lay one ruleset, which may be kept in several files, over those before it."""
        for file in files:
            self._layer_of[file.where().file] = self._layers
            overlay_values(self._values, file, self._deviations, self._problems, self._words)
            for name, question in file.questions.items():
                if self._questions.setdefault(name, question) != question:
                    message = f"the question `{name}` is already asked in other words"
                    self._problems.add(file.where("questions", name), message, "use a new name")
            self._own.declare(file)
            self._replace(self._tables, file.tables, file, "tables")
            for name, table in file.tables.items():
                usual = file.source or file.name or file.where().file
                self._table_sources[name] = table.source or usual
            self._weigh_new_limits(file)
            self._replace(self._limits, file.limits, file, "limits")
            self._replace(self._invariants, file.invariants, file, "invariants")
            self._replace(self._cautions, file.cautions, file, "cautions")
            self._checklist.overlay(file)
            for name, entry in file.graphs.items():
                self._overlay_graph(name, entry, file)
        self._layers += 1

    def compile(self) -> Rules:
        """The rules as they stand now, or an `InputError` with all that is wrong in them."""
        questions = {n: self._words(f"questions.{n}", text) for n, text in self._questions.items()}
        facts = self._given_facts(questions)
        usable = (v for v in self._values.values() if v.type is not ValueType.INTERVAL)
        constants = {f"rules.{v.name}": v.value for v in usable if not v.exceptions}
        vocabulary = Vocabulary(facts, constants)
        compiler = Compiler(
            vocabulary, outcome_facts(routes(self._values)), self._problems, self._words
        )
        grids, tables = self._compile_tables(compiler, facts)
        values = with_lookups(self._values, compiler)
        facts |= {v.lookup.name: f for v in values.values() if v.lookup and (f := as_fact(v))}
        settable = {f"rules.{name}": value for name, value in values.items()} | tables
        graphs = {
            name: replace(graph, nodes=tuple(self._marked(n, settable) for n in graph.nodes))
            for name, graph in compiler.logic(self._graphs).graphs.items()
        }
        invariants = [self._invariant(name, graphs, compiler) for name in self._invariants]
        cautions = [self._caution(name, compiler) for name in self._cautions]
        limits = self._compile_limits(graphs, values | tables, compiler)
        sources = {n: self._words(f"graphs.{n}.source", g.source) for n, g in self._graphs.items()}
        conditions = [c for graph in graphs.values() for n in graph.nodes for c in n.conditions]
        conditions += [each.when for kind in (invariants, cautions, limits) for each in kind]
        checklist = self._checklist.compile(compiler)
        conditions += [each for item in checklist for each in item.conditions]
        if not self._problems.found:
            check_exceptions_are_read(values, limits, conditions, self._problems)
        self._own.check_apart_from(self._questions)
        self._check_values()
        self._list_terms(vocabulary)
        self._problems.raise_if_any()
        return Rules(
            values=values,
            questions=questions,
            limits=limits,
            limit_names=tuple(self._limits),
            logic=Logic(graphs, tuple(invariants), grids),
            graph_sources={name: sources[name] for name in graphs},
            cautions=tuple(cautions),
            deviations=tuple(self._deviations),
            vocabulary=vocabulary,
            texts=self._words.written,
            own_facts=self._own.facts,
            task_types=self._own.task_types,
            tables=tables,
            checklist=checklist,
        )

    def _compile_tables(
        self, compiler: Compiler, facts: dict[str, FactType]
    ) -> tuple[tuple[DecisionTable, ...], dict[str, RuleValue]]:
        """Each joins `facts` as it is compiled, for the next to read."""
        grids, tables = [], {}
        for name in in_order_of_need(self._tables, self._problems):
            source, place = self._table_sources[name], self._places["tables", name]
            grid, gives = compile_table(name, self._tables[name], source, place, compiler)
            grids.append(grid)
            tables[grid.name] = gives
            if fact := as_fact(gives):
                facts[grid.name] = fact
        return tuple(grids), tables

    def _marked(self, node: Node, settable: Mapping[str, RuleValue]) -> Node:
        read = [settable[name] for name in (*node.constants, *node.facts) if name in settable]
        places = [value.location for value in read]
        places += [each.location for value in read for each in value.exceptions]
        own = self._layer_of.get(node.location.file, 0)
        later = any(self._layer_of.get(place.file, 0) > own for place in places)
        return replace(node, retuned=True) if later else node

    def _weigh_new_limits(self, file: RulesetFile) -> None:
        """An overlay's new limit can be the ground of an extension only if it is justified."""
        for name, entry in file.limits.items():
            if not self._layers or name in self._limits or entry.justification.strip():
                self._grounds.add(name)
                grounds = entry.shortens and entry.model not in PLAIN_CAPS
                if self._layers and name not in self._limits and grounds:
                    place = file.where("limits", name)
                    self._deviate("limits", name, "new_ground", entry, place)

    def _replace(
        self, earlier: dict[str, J], entries: Mapping[str, J], file: RulesetFile, section: str
    ) -> None:
        for name, entry in entries.items():
            place = self._places[section, name] = file.where(section, name)
            if name in earlier:
                self._deviate(section, name, "replaced", entry, place)
            earlier[name] = entry

    def _deviate(
        self, section: str, name: str, how: str, entry: Justified, place: Location
    ) -> None:
        subject = say(f"rules.deviations.subjects.{section}", name=name)
        change = say(f"rules.deviations.changes.{how}")
        found = Deviation(subject, change, entry.justification, place)
        record_deviation(found, self._deviations, self._problems)

    def _overlay_graph(self, name: str, entry: GraphEntry, file: RulesetFile) -> None:
        place, earlier = file.where("graphs", name), self._graphs.get(name)
        draft = GraphDraft(
            entry=entry,
            title=entry.title or (earlier.title if earlier else name),
            source=entry.source or file.source or file.name or place.file,
            start=entry.start or next(iter(entry.nodes)),
            nodes=entry.nodes,
            node_at={key: entry.where("nodes", key) for key in entry.nodes},
            limits=entry.limits,
            location=place,
            layer=self._layers,
        )
        if earlier:
            change = "amended" if entry.amend else "replaced"
            self._deviate("graphs", name, change, entry, place)
        elif entry.limits is not None:
            self._deviate("graphs", name, "sets_limits_aside", entry, place)
        if entry.amend and earlier:
            draft = replace(
                draft,
                source=say(
                    "rules.graphs.amended_source", source=earlier.source, amendment=draft.source
                ),
                start=entry.start or earlier.start,
                nodes={**earlier.nodes, **draft.nodes},
                node_at={**earlier.node_at, **draft.node_at},
                limits=earlier.limits if entry.limits is None else entry.limits,
            )
        elif entry.amend:
            message = f"there is no graph `{name}` to amend"
            self._problems.add(place, message, self._problems.suggest(name, self._graphs))
        self._graphs[name] = draft

    def _given_facts(self, questions: Mapping[str, str]) -> dict[str, FactType]:
        facts = {f"answers.{name}": answer_fact(text) for name, text in questions.items()}
        for name, fact in FACTS.items():
            facts[name] = replace(fact, description=say(f"facts.{name}"))
        for name, fact in particular_types(self._own.task_types).items():
            facts[name] = replace(fact, description=say(f"own_terms.facts.{name}"))
        for name, fact in checklist_facts(routes(self._values)).items():
            facts[name] = replace(fact, description=say(f"checklist.facts.{name}"))
        facts |= {f"{OWN}{name}": fact.type for name, fact in self._own.facts.items()}
        for name in self._limits:
            facts |= limit_facts(name, PLACEHOLDER.sub("", self._limit_title(name)).strip(" ×"))
        return facts

    def _list_terms(self, vocabulary: Vocabulary) -> None:
        """Conditions read these, so they stay as they are until a page shows them."""
        listed = (v.value for v in self._values.values() if v.type is ValueType.WORDS)
        choices = (fact.choices for fact in vocabulary.facts.values())
        names = (name.replace("_", " ") for name in (*self._questions, *routes(self._values)))
        for word in chain(*listed, *choices, names):
            if not is_code(word):
                self._words(term_path(word), word)

    def _limit_title(self, name: str) -> str:
        return self._words(f"limits.{name}", self._limits[name].title)

    def _invariant(self, name: str, graphs: Mapping[str, object], compiler: Compiler) -> Invariant:
        entry = self._invariants[name]
        for graph in entry.graphs:
            if graph not in self._graphs:
                message = f"there is no graph `{graph}`"
                self._problems.add(
                    entry.where("graphs"), message, self._problems.suggest(graph, graphs)
                )
        of_outcomes = Vocabulary(compiler.outcomes, compiler.vocabulary.constants)
        return Invariant(
            statement=self._words(f"invariants.{name}", " ".join(entry.statement.split())),
            graphs=tuple(graph for graph in entry.graphs if graph in graphs),
            when=compiler.condition(entry.when, entry.where("when")),
            never=compiler.condition(entry.never, entry.where("never"), of_outcomes),
            location=self._places["invariants", name],
            hard=entry.hard,
            refers=entry.refers,
        )

    def _caution(self, name: str, compiler: Compiler) -> Caution:
        entry = self._cautions[name]
        when = compiler.condition(entry.when, entry.where("when"))
        compiler.check_readable(when.facts, AFTER_THE_DECISION, entry.where("when"))
        text = compiler.text(f"cautions.{name}", entry.text, entry.where("text"))
        return Caution(when, text, self._places["cautions", name])

    def _compile_limits(
        self, graphs: Mapping[str, Graph], values: Mapping[str, RuleValue], compiler: Compiler
    ) -> tuple[Limit, ...]:
        for draft in (self._graphs[name] for name in graphs):
            for name in draft.limits or ():
                if name not in self._limits:
                    hint = self._problems.suggest(name, self._limits)
                    self._problems.add(draft.entry.where("limits"), f"no limit is `{name}`", hint)
        limits = [
            compile_limit(
                name, entry, self._places["limits", name], values, self._formulas, compiler
            )
            for name, entry in self._limits.items()
        ]
        return tuple(
            replace(limit, title=self._limit_title(limit.name), grounds=limit.name in self._grounds)
            for limit in limits
        )

    def _check_values(self) -> None:
        for route in (self._values[f"approval.{name}"] for name in routes(self._values)):
            if route.type is not ValueType.WORDS or not route.value:
                message = "each value under `approval` is a route, and lists the roles that sign"
                self._problems.add(route.location, message, "write `type: words`, and name a role")
        low, high = (self._values[f"statistics.shape_{end}"] for end in ("low", "high"))
        if low.value > high.value:
            place = (low if low.overlays else high).location
            self._problems.add(place, "`shape_low` is above `shape_high`", "swap them")
        order = self._values["categories.strictness"]
        if order.overlays and set(order.value) != set(order.overlays.value):
            self._problems.add(order.location, "`strictness` leaves a category out", "list all")


def routes(values: Mapping[str, RuleValue]) -> list[str]:
    """The approval routes: one for each list of roles in the `approval` group."""
    return [name.removeprefix("approval.") for name in values if name.startswith("approval.")]
