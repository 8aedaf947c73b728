"""Lays one ruleset's checklist over those before it. To drop or reword an item needs a reason."""

from mxrules.logic.conditions import Condition
from mxrules.model.checklist import (
    ChecklistEntry,
    ChecklistItem,
    ChecklistItemEntry,
    ChecklistSectionEntry,
    Section,
)
from mxrules.model.entries import Justified
from mxrules.model.facts import AFTER_THE_DECISION
from mxrules.model.rules import PLACEHOLDER, Deviation
from mxrules.model.ruleset import RulesetFile
from mxrules.problems import Location, Problems
from mxrules.read.rules.deviations import record_deviation
from mxrules.read.rules.graphs import Compiler
from mxrules.wording.phrases import say

MAX_ITEMS = 200
_READS = (*AFTER_THE_DECISION, "change", "sample")


class ChecklistStack:
    def __init__(self, problems: Problems, deviations: list[Deviation]) -> None:
        self._problems, self._deviations = problems, deviations
        self._sections: dict[str, ChecklistSectionEntry] = {}
        self._items: dict[str, tuple[ChecklistItemEntry, str, Location]] = {}

    def overlay(self, file: RulesetFile) -> None:
        if (written := file.checklist) is None:
            return
        self._drop(written)
        for name, section in written.sections.items():
            if name in self._sections and not written.replace:
                self._deviate("section", name, "replaced", section, written.where("sections", name))
            self._sections[name] = section
        for name, item in written.items.items():
            place = written.where("items", name)
            if name in self._items:
                self._deviate("item", name, "replaced", item, place)
            source = item.source or file.source or file.name or place.file
            self._items[name] = item, source, place
        if len(self._items) > MAX_ITEMS:
            message = f"the checklist may hold {MAX_ITEMS} items"
            self._problems.add(written.where("items"), message, "join some of them")
            self._problems.raise_if_any()

    def compile(self, compiler: Compiler) -> tuple[ChecklistItem, ...]:
        """In the order written, with the items of one section together."""
        sections = {name: _section(name, each, compiler) for name, each in self._sections.items()}
        together: dict[object, list[ChecklistItem]] = {}
        for name, (entry, source, place) in self._items.items():
            if entry.section and entry.section not in sections:
                message = f"the checklist has no section `{entry.section}`"
                hint = self._problems.suggest(entry.section, sections)
                self._problems.add(entry.where("section"), message, hint)
            item = _item(name, entry, sections.get(entry.section or ""), source, place, compiler)
            together.setdefault(item.section or item, []).append(item)
        return tuple(item for items in together.values() for item in items)

    def _drop(self, written: ChecklistEntry) -> None:
        for index, name in enumerate(written.drop):
            place = written.where("drop", index)
            if self._items.pop(name, None):
                self._deviate("item", name, "dropped", written, place)
            else:
                hint = self._problems.suggest(name, self._items)
                self._problems.add(place, f"the checklist has no item `{name}` to drop", hint)
        if written.replace:
            self._items.clear()
            self._deviate("whole", "", "replaced", written, written.where("replace"))

    def _deviate(self, what: str, name: str, how: str, entry: Justified, place: Location) -> None:
        subject = say(f"checklist.subjects.{what}", name=name)
        change = say(f"checklist.changes.{how}")
        found = Deviation(subject, change, entry.justification, place)
        record_deviation(found, self._deviations, self._problems)


def _section(name: str, entry: ChecklistSectionEntry, compiler: Compiler) -> Section:
    path, facts, shows = f"checklist.sections.{name}", compiler.vocabulary.facts, {}
    for number, (fact, heading) in enumerate(entry.shows.items(), 1):
        place = entry.where("shows", fact)
        if fact not in facts:
            hint = compiler.problems.suggest(fact, facts)
            compiler.problems.add(place, f"there is no fact `{fact}` to show", hint)
        elif compiler.check_readable((fact,), _READS, place):
            shows[fact] = _text(f"{path}.shows.{number}", heading, place, compiler)
    title = _text(f"{path}.title", entry.title, entry.where("title"), compiler)
    note = _text(f"{path}.note", entry.note, entry.where("note"), compiler)
    return Section(name, title, note, shows)


def _item(
    name: str,
    entry: ChecklistItemEntry,
    section: Section | None,
    source: str,
    place: Location,
    compiler: Compiler,
) -> ChecklistItem:
    path, exempt = f"checklist.items.{name}", entry.exempt

    def condition(text: str, *keys: str) -> Condition:
        typed = compiler.condition(text, entry.where(*keys))
        compiler.check_readable(typed.facts, _READS, entry.where(*keys))
        return typed

    def text(written: str, *keys: str) -> str:
        return _text(f"{path}.{keys[0]}", written, entry.where(*keys), compiler)

    return ChecklistItem(
        name=name,
        requirement=text(entry.requirement, "requirement"),
        section=section,
        source=compiler.words(f"{path}.source", source),
        basis=entry.basis,
        when=condition(entry.when, "when"),
        met=condition(entry.met, "met") if entry.met else None,
        exempt=condition(exempt.when, "exempt", "when") if exempt else None,
        exemption=text(exempt.reason, "exempt", "reason") if exempt else "",
        question=text(entry.question, "question"),
        location=place,
    )


def _text(path: str, text: str, place: Location, compiler: Compiler) -> str:
    for name in PLACEHOLDER.findall(text):
        if name in compiler.vocabulary.facts and not name.startswith("rules."):
            message = f"`{name}` differs by task, and this text is said once for all"
            compiler.problems.add(place, message, "list the fact under a section's `shows:`")
    return compiler.text(path, text, place)
