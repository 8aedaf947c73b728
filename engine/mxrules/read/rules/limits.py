"""Checks the ladder's limits against the formulas and values that they name."""

from collections.abc import Iterator, Mapping

from mxrules.model.facts import BEFORE_THE_LADDER
from mxrules.model.rules import PLACEHOLDER, Limit, RuleValue, category_name
from mxrules.model.ruleset import Formulas, LimitEntry, Setting
from mxrules.model.task import CATEGORIES, Programme
from mxrules.problems import BadValue, Location, suggest
from mxrules.read.rules.graphs import Compiler

PLAIN_CAPS = ("fixed", "step_by", "step", "own_cap", "merged_caps", "pf_interval")
"""Formulas that only restate a figure, so that no extension can rest on them."""

_WORDS = {"severity": ("minor", "major"), "positions": ("mean", "benard")}


def compile_limit(
    name: str,
    entry: LimitEntry,
    place: Location,
    values: Mapping[str, RuleValue],
    formulas: Formulas,
    compiler: Compiler,
) -> Limit:
    problems = compiler.problems
    when = compiler.condition(entry.when, entry.where("when"))
    compiler.check_readable(when.facts, BEFORE_THE_LADDER, entry.where("when"))
    wanted = formulas.get(entry.model)
    if wanted is None:
        hint = suggest(entry.model, formulas)
        problems.add(entry.where("model"), f"there is no model `{entry.model}`", hint)
    else:
        for key in sorted(wanted.keys() - entry.with_.keys()):
            problems.add(entry.where("with"), f"`{entry.model}` needs `{key}`", "add it to `with:`")
        for key, text in entry.with_.items():
            try:
                for value in _named_by(key, text, wanted, values):
                    read = value.lookup.facts if value.lookup else ()
                    compiler.check_readable(read, BEFORE_THE_LADDER, entry.where("with", key))
            except BadValue as error:
                problems.found.append(error.at(entry.where("with", key), key))
        for key in PLACEHOLDER.findall(entry.title):
            if key not in wanted:
                problems.add(entry.where("title"), f"no setting is `{key}`", suggest(key, wanted))
    settings = {key: text.removeprefix("rules.") for key, text in entry.with_.items()}
    return Limit(name, entry.title, entry.model, when, settings, entry.shortens, entry.hard, place)


def _named_by(
    key: str, text: str, wanted: Mapping[str, Setting], values: Mapping[str, RuleValue]
) -> Iterator[RuleValue]:
    if key not in wanted:
        raise BadValue("is not a setting of this model", suggest(key, wanted))
    if wanted[key] in _WORDS:
        if text not in _WORDS[wanted[key]]:
            raise BadValue(f"can't be `{text}`", suggest(text, _WORDS[wanted[key]]))
        return
    text = text.removeprefix("rules.")
    names = [category_name(text, category) for category in CATEGORIES]
    names += filter(values.__contains__, (category_name(text, each) for each in Programme))
    for name in dict.fromkeys(names):
        if name not in values:
            hint = "name a value, so that the figure has a source: " + suggest(name, values)
            raise BadValue(f"names `{name}`, which is no value", hint)
        if values[name].type != wanted[key]:
            raise BadValue(f"names `{name}`, which is no {wanted[key]}", "name another value")
        yield values[name]
