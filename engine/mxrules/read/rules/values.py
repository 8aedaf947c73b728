"""Lays one file's values over those before it. Loosening needs a justification."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from mxrules.model.quantities import parse_interval
from mxrules.model.rules import Deviation, RuleValue
from mxrules.model.ruleset import RulesetFile, Tighter, ValueEntry, ValueType
from mxrules.model.scalars import (
    parse_answer,
    parse_count,
    parse_number,
    parse_open_probability,
    parse_probability,
    text_of,
)
from mxrules.model.task import parse_categories, parse_task_type
from mxrules.problems import BadValue, Location, Problems, nearest, suggest
from mxrules.read.rules.words import RuleWords
from mxrules.wording.phrases import say


def _each(parse: Callable[[Any], Any]) -> Callable[[Any], tuple[Any, ...]]:
    def parse_all(value: Any) -> tuple[Any, ...]:
        items = value if isinstance(value, list) else text_of(value).split(",")
        return tuple(dict.fromkeys(map(parse, items)))

    return parse_all


_PARSERS: dict[ValueType, Callable[[Any], Any]] = {
    ValueType.PROBABILITY: parse_open_probability,
    ValueType.SHARE: parse_probability,
    ValueType.NUMBER: parse_number,
    ValueType.COUNT: lambda value: float(parse_count(value)),
    ValueType.FLAG: parse_answer,
    ValueType.INTERVAL: lambda value: None if value == "none" else parse_interval(value),
    ValueType.WORDS: _each(text_of),
    ValueType.CATEGORIES: _each(lambda value: float(parse_categories(value)[0])),
    ValueType.TASK_TYPES: _each(lambda value: str(parse_task_type(value))),
}
_DECLARING = ("type", "tighter", "least", "most")


def overlay_values(
    values: dict[str, RuleValue],
    file: RulesetFile,
    deviations: list[Deviation],
    problems: Problems,
    words: RuleWords,
) -> None:
    for group, entries in file.values.items():
        for key, entry in entries.items():
            name, place = f"{group}.{key}", file.where("values", group, key, "value")
            earlier = values.get(name)
            problems.raise_if_flooded()
            if earlier is None and entry.type is None:
                problems.add(place, f"there is no value `{name}`", _hint_for(group, key, values))
                continue
            try:
                values[name] = _value(name, entry, earlier, file, place, words)
            except BadValue as error:
                problems.found.append(error.at(place, key))
                continue
            if earlier and _loosens(earlier, values[name].value):
                change = say("rules.deviations.changes.value", earlier=earlier, value=values[name])
                deviations.append(Deviation(earlier.title, change, entry.justification, place))
                if not entry.justification.strip():
                    problems.add(
                        place,
                        f"`{key}` goes {change}, which may loosen the rules",
                        f"write {key}: {{value: ..., justification: why}}",
                    )


def _value(
    name: str,
    entry: ValueEntry,
    earlier: RuleValue | None,
    file: RulesetFile,
    place: Location,
    words: RuleWords,
) -> RuleValue:
    source = words(f"values.{name}.source", entry.source or file.source or file.name or place.file)
    if earlier is None:
        assert entry.type is not None
        title = words(f"values.{name}.title", entry.title or name)
        bounds = (entry.tighter, entry.least, entry.most)
        rule = RuleValue(name, None, entry.type, title, source, entry.basis, place, *bounds)
    elif redeclared := [key for key in _DECLARING if key in entry.model_fields_set]:
        raise BadValue(f"already has its `{redeclared[0]}`", "give only the new value")
    else:
        rule = replace(earlier, source=source, basis=entry.basis, location=place, overlays=earlier)
    value = _PARSERS[rule.type](entry.value)
    if isinstance(value, float):
        if rule.least is not None and value < rule.least:
            raise BadValue(f"is {entry.value}, which is too small", f"the least is {rule.least:g}")
        if rule.most is not None and value > rule.most:
            raise BadValue(f"is {entry.value}, which is too large", f"the most is {rule.most:g}")
    return replace(rule, value=value)


def _loosens(earlier: RuleValue, new: Any) -> bool:
    old = earlier.value
    if new == old or earlier.tighter is Tighter.EITHER:
        return False
    if isinstance(old, tuple) and earlier.tighter in (Tighter.MORE, Tighter.FEWER):
        smaller, larger = (old, new) if earlier.tighter is Tighter.MORE else (new, old)
        return not set(smaller) <= set(larger)
    if isinstance(old, float | bool) and earlier.tighter in (Tighter.LOWER, Tighter.HIGHER):
        return bool(new > old) == (earlier.tighter is Tighter.LOWER)
    return True


def _hint_for(group: str, key: str, values: Mapping[str, RuleValue]) -> str:
    siblings = [name.partition(".")[2] for name in values if name.startswith(f"{group}.")]
    if siblings:
        return suggest(key, siblings)
    match = nearest(f"{group}.{key}", values)
    return f"did you mean `{match}`?" if match else "give a new value its `type:`"
