"""Reads a programme's own wording, and checks it against the shipped entries."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from mxrules.model.base import PlacedDict, PlacedList
from mxrules.problems import BadValue, Location, Problems, nearest, suggest
from mxrules.read.files import SourceFile
from mxrules.read.validation import read_mapping
from mxrules.wording.catalogue import RULESET, Wording, shipped_entries
from mxrules.wording.entries import Entry
from mxrules.wording.essentials import essential_fields, is_blank
from mxrules.wording.layout import (
    LAYOUT,
    REQUIRED_SECTIONS,
    SECTION_FIELDS,
    SECTION_PARTS,
    SECTIONS,
    shipped_sections,
)

_ORDER, _LANGUAGE = f"{LAYOUT}.task", "frame.language"
_LANGUAGE_CODE = re.compile(r"[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2})?")
_OWN_SECTION = re.compile(rf"{SECTIONS}\.(\w+)\.({'|'.join(SECTION_PARTS)})")


def read_wording(files: Sequence[SourceFile]) -> Wording:
    """Later files overlay earlier ones. The rules' words are checked with the rules."""
    problems, standard = Problems(), shipped_entries()
    own: dict[str, Entry] = {}
    order: tuple[Any, Location] | None = None
    for file in files:
        for key, value, key_at, at in _leaves(problems.attempt(read_mapping, file) or PlacedDict()):
            problems.raise_if_flooded()
            if key == _ORDER:
                order = value, at
            elif not (key in standard or key.startswith(f"{RULESET}.") or _OWN_SECTION.match(key)):
                known = [*standard, _ORDER, f"{RULESET}.values", f"{SECTIONS}.NAME"]
                problems.add(key_at, f"there is no entry `{key}`", hint_for_key(key, known))
            else:
                try:
                    own[key] = _entry(key, value, at, standard.get(key))
                except BadValue as error:
                    problems.found.append(error.at(at, key))
    problems.raise_if_any()
    sections = _sections(own, order, problems)
    problems.raise_if_any()
    return Wording(own, sections, tuple(file.name for file in files))


def hint_for_key(key: str, known: Sequence[str]) -> str:
    """Names what could stand where the key first goes wrong."""
    parts = key.split(".")
    if parts[0] == SECTIONS:
        return f"give each section a name, and under it `{'` and `'.join(SECTION_PARTS)}`"
    for depth, part in enumerate(parts):
        above = "".join(f"{each}." for each in parts[:depth])
        below = (each.removeprefix(above) for each in known if each.startswith(above))
        names = list(dict.fromkeys(each.partition(".")[0] for each in below))
        if not names:
            return f"`{above[:-1]}` takes text, with no key under it"
        if part not in names:
            match = nearest(part, names)
            return f"did you mean `{above}{match}`?" if match else suggest(part, names)
    return "this is a group of entries: `mxrules wording` lists them"


def _leaves(node: PlacedDict, above: str = "") -> Iterator[tuple[str, Any, Location, Location]]:
    for name, value in node.items():
        if isinstance(value, PlacedDict) and value:
            yield from _leaves(value, f"{above}{name}.")
        else:
            yield f"{above}{name}", value, node.key_at[name], node.value_at[name]


def _entry(key: str, text: Any, place: Location, standard: Entry | None) -> Entry:
    if text is not None and not isinstance(text, str):
        raise BadValue("must be text", "put it in quotes if it starts with a bracket")
    entry = Entry(text or "", place)
    if is_blank(entry.text) and not (standard and is_blank(standard.text)):
        raise BadValue("is empty", "give it words, or leave the key out")
    if key == _LANGUAGE and not _LANGUAGE_CODE.fullmatch(entry.text):
        raise BadValue("is no language's code", "write one such as fr or pt-BR")
    if not key.startswith(f"{RULESET}."):
        _check_fields(key, entry, standard)
    return entry


def _check_fields(key: str, entry: Entry, standard: Entry | None) -> None:
    from jinja2 import TemplateSyntaxError

    if not standard and not _OWN_SECTION.fullmatch(key):
        raise BadValue("is no part of a section", hint_for_key(key, ()))
    try:
        used = entry.fields()
    except (TemplateSyntaxError, RecursionError) as error:
        cause = getattr(error, "message", "it is nested too deeply")
        raise BadValue(f"can't be read: {cause}", "write a field as {{ name }}") from None
    allowed = sorted(standard.fields()) if standard else SECTION_FIELDS
    for name in sorted(used.difference(allowed)):
        hint = suggest(name, allowed) if allowed else "this entry has no fields"
        raise BadValue(f"has no field `{name}`", hint)
    for name in essential_fields(key, standard) if standard else ():
        if name in allowed and name not in used:
            raise BadValue(f"must show `{name}`", f"put {{{{ {name} }}}} in it")


def _sections(
    own: Mapping[str, Entry], order: tuple[Any, Location] | None, problems: Problems
) -> tuple[str, ...]:
    """With no order given, a programme's own sections follow the shipped ones."""
    matches = ((_OWN_SECTION.fullmatch(key), entry.location) for key, entry in own.items())
    added = {match[1]: place for match, place in matches if match and place}
    for name, place in added.items():
        if name in shipped_sections():
            problems.add(place, f"there is a section `{name}` already", "give yours another name")
        for part in SECTION_PARTS:
            if f"{SECTIONS}.{name}.{part}" not in own:
                problems.add(place, f"the section `{name}` has no `{part}`", "add it")
    known = (*shipped_sections(), *added)
    if order is None:
        return known
    names, at = order
    if not isinstance(names, PlacedList) or not all(isinstance(name, str) for name in names):
        problems.add(at, f"`{_ORDER}` must list sections", "write [answer, particulars, ...]")
        return known
    for index, (name, place) in enumerate(zip(names, names.value_at, strict=True)):
        if name not in known:
            problems.add(place, f"there is no section `{name}`", suggest(name, known))
        elif name in names[:index]:
            problems.add(place, f"the section `{name}` is listed twice", "keep one")
    for name in (name for name in (*REQUIRED_SECTIONS, *added) if name not in names):
        problems.add(at, f"the section `{name}` can't be left out", "add it to the list")
    return tuple(names)
