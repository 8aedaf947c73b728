"""Checks parsed YAML against a model, and turns pydantic's errors into located problems."""

import re
from collections.abc import Mapping
from itertools import islice
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from mxrules.model.base import PlacedDict, follow
from mxrules.problems import (
    MAX_PROBLEMS,
    BadValue,
    InputError,
    Location,
    Problem,
    Problems,
    nearest,
    suggest,
)
from mxrules.read.files import SourceFile
from mxrules.read.yaml_tree import parse_yaml

M = TypeVar("M", bound=BaseModel)

_MAPPING = ("must hold `key: value` lines", "indent it under the key that it belongs to")
_LIST = ("must be a list", "write [a, b], or start each item's line with `- `")
_EMPTY = ("is empty", "give it a value")
_PLAIN_WORDS = {
    "model_type": _MAPPING,
    "dict_type": _MAPPING,
    "list_type": _LIST,
    "tuple_type": _LIST,
    "string_type": ("must be text", "put it in quotes if it holds `: ` or starts with a bracket"),
    "string_too_short": _EMPTY,
    "string_pattern_mismatch": ("is no usable name", "use letters, digits and _, as in my_name"),
}


def read_model(file: SourceFile, model: type[M], context: Mapping[str, Any] | None = None) -> M:
    """Read a YAML file as `model`, or raise an `InputError` with all that is wrong in it."""
    return validate(read_mapping(file), model, context)


def read_mapping(file: SourceFile) -> PlacedDict:
    data = parse_yaml(file)
    if not isinstance(data, PlacedDict):
        place = getattr(data, "location", Location(file.name, 1, 1))
        message = "the file is empty" if data is None else "the file must hold `key: value` lines"
        raise InputError(Problem(place, message, "start it with `format: 1`"))
    return data


def validate(data: Any, model: type[M], context: Mapping[str, Any] | None = None) -> M:
    """Check data that keeps its positions against `model`."""
    try:
        return model.model_validate(data, context=context)
    except ValidationError as failure:
        errors = failure.errors(include_url=False)
    problems = Problems()
    for problem in filter(None, (_problem(data, error) for error in errors)):
        problems.found.append(problem)
        problems.raise_if_flooded()
    raise InputError(*problems.found)


def _problem(data: Any, error: ErrorDetails) -> Problem | None:
    path, kind = error["loc"], error["type"]
    if kind in ("extra_forbidden", "missing") and isinstance(path[-1], str):
        parent, place, name = follow(data, path[:-1])
        if isinstance(parent, PlacedDict):
            return _key_problem(parent, path[-1], place, missing=kind == "missing")
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, BadValue):
        _, place, name = follow(data, (*path, cause.key) if cause.key else path)
        return cause.at(place, cause.key or name or "this")
    value, place, name = follow(data, path)
    if kind in ("literal_error", "enum"):
        choices = re.findall(r"'([^']*)'", error["ctx"]["expected"])
        return Problem(place, f"`{name}` can't be `{error['input']}`", suggest(str(value), choices))
    if kind == "too_short" and len(value or ()) >= error["ctx"]["min_length"]:
        return None  # its items are wrong, and are reported themselves
    fallback = (f"is not valid: {error['msg'].lower()}", "see docs/files.md for its form")
    message, hint = _PLAIN_WORDS.get(kind, fallback) if value else _EMPTY
    if kind == "dict_type" and not value:
        hint = "indent the lines that belong under it"
    return Problem(place, f"`{name or 'this'}` {message}", hint)


def _key_problem(parent: PlacedDict, key: str, place: Location, *, missing: bool) -> Problem | None:
    if not missing:
        return Problem(
            parent.key_at[key], f"unknown key `{key}`", suggest(key, parent.allowed_keys)
        )
    if key in parent:
        return Problem(parent.key_at[key], f"`{key}` is empty", "give it a value")
    unknown = (written for written in parent if written not in parent.allowed_keys)
    if any(
        nearest(written, parent.allowed_keys) == key for written in islice(unknown, MAX_PROBLEMS)
    ):
        return None  # the misspelling is reported, which is the one mistake made
    return Problem(place, f"`{key}` is missing", f"add `{key}:` here")
