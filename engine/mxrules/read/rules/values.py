"""Lays one file's values over those before it. Loosening needs a justification."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from mxrules.model.entries import Justified
from mxrules.model.quantities import parse_interval
from mxrules.model.rules import Deviation, RuleValue, ValueException
from mxrules.model.ruleset import (
    ExceptionEntry,
    RulesetFile,
    Tighter,
    ValueEntry,
    ValueType,
)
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


def parse_value(text: Any, kind: ValueType) -> Any:
    return _PARSERS[kind](text)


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
            if earlier:
                _weigh(earlier, values[name].value, "", entry, place, deviations, problems)
            for written in entry.except_:
                source = written.source or file.source or file.name or place.file
                try:
                    values[name] = _excepted(
                        values[name], written, source, deviations, problems, words
                    )
                except BadValue as error:
                    problems.found.append(error.at(written.where("value"), key))


def _excepted(
    rule: RuleValue,
    entry: ExceptionEntry,
    source: str,
    deviations: list[Deviation],
    problems: Problems,
    words: RuleWords,
) -> RuleValue:
    """One with the same condition as an earlier exception takes its place."""
    if not rule.tighter_of:
        hint = "only a figure or an interval declared with `tighter: lower` or `higher` can"
        raise BadValue("can't differ by task, as no tightest value could be told", hint)
    when, place = " ".join(entry.when.split()), entry.where("value")
    value = _within_range(rule, entry.value)
    same = next((each for each in rule.exceptions if each.when == when), rule)
    _weigh(rule.being(same.value), value, when, entry, place, deviations, problems)
    kept = [each for each in rule.exceptions if each is not same]
    source = words(f"values.{rule.name}.except.{len(kept) + 1}.source", source)
    made = ValueException(when, value, source, place, entry.where("when"))
    return replace(rule, exceptions=(*kept, made))


def _weigh(
    earlier: RuleValue,
    new: Any,
    when: str,
    entry: Justified,
    place: Location,
    deviations: list[Deviation],
    problems: Problems,
) -> None:
    if not _loosens(earlier, new):
        return
    key, fields = earlier.name.partition(".")[2], {"earlier": earlier, "value": earlier.being(new)}
    change = (
        say("rules.deviations.changes.exception", when=when, **fields)
        if when
        else say("rules.deviations.changes.value", **fields)
    )
    deviations.append(Deviation(earlier.title, change, entry.justification, place))
    if not entry.justification.strip():
        usual = f"write {key}: {{value: ..., justification: why}}"
        hint = "say why, under `justification:` beside this `when`" if when else usual
        problems.add(place, f"`{key}` goes {change}, which may loosen the rules", hint)


def _value(
    name: str,
    entry: ValueEntry,
    earlier: RuleValue | None,
    file: RulesetFile,
    place: Location,
    words: RuleWords,
) -> RuleValue:
    redeclared = [key for key in _DECLARING if key in entry.model_fields_set]
    if earlier and redeclared:
        raise BadValue(f"already has its `{redeclared[0]}`", "give only the new value")
    if earlier and entry.value is None:
        return earlier
    source = words(f"values.{name}.source", entry.source or file.source or file.name or place.file)
    if earlier is None:
        assert entry.type is not None
        title = words(f"values.{name}.title", entry.title or name)
        bounds = (entry.tighter, entry.least, entry.most)
        rule = RuleValue(name, None, entry.type, title, source, entry.basis, place, *bounds)
    else:
        rule = replace(earlier, source=source, basis=entry.basis, location=place, overlays=earlier)
    value, tighter = _within_range(rule, entry.value), rule.tighter_of
    # An earlier exception stays only as far as it is tighter than the new value.
    kept = [replace(e, value=tighter(e.value, value)) for e in rule.exceptions] if tighter else []
    return replace(rule, value=value, exceptions=tuple(e for e in kept if e.value != value))


def _within_range(rule: RuleValue, written: Any) -> Any:
    value = parse_value(written, rule.type)
    if isinstance(value, float):
        if rule.least is not None and value < rule.least:
            raise BadValue(f"is {written}, which is too small", f"the least is {rule.least:g}")
        if rule.most is not None and value > rule.most:
            raise BadValue(f"is {written}, which is too large", f"the most is {rule.most:g}")
    return value


def _loosens(earlier: RuleValue, new: Any) -> bool:
    old = earlier.value
    if new == old or earlier.tighter is Tighter.EITHER:
        return False
    if isinstance(old, tuple) and earlier.tighter in (Tighter.MORE, Tighter.FEWER):
        smaller, larger = (old, new) if earlier.tighter is Tighter.MORE else (new, old)
        return not set(smaller) <= set(larger)
    if earlier.type is ValueType.INTERVAL and earlier.tighter_of:
        return old is not None and (new is None or new.exceeds(old))
    return not earlier.tighter_of or bool(earlier.tighter_of(old, new) != new)


def _hint_for(group: str, key: str, values: Mapping[str, RuleValue]) -> str:
    siblings = [name.partition(".")[2] for name in values if name.startswith(f"{group}.")]
    if siblings:
        return suggest(key, siblings)
    match = nearest(f"{group}.{key}", values)
    return f"did you mean `{match}`?" if match else "give a new value its `type:`"
