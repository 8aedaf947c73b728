"""The parameters of a visit by name, and the visit with one of them changed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from mxrules.model.base import FileModel
from mxrules.model.scalars import parse_probability
from mxrules.model.visit import MAX_SWEEP_VALUES, VisitFile, parse_hours
from mxrules.problems import BadValue, suggest

_Path = tuple[str | int, ...]


@dataclass(frozen=True)
class Parameter:
    name: str
    title: str
    path: _Path
    """Where it stands in the visit."""

    @property
    def in_hours(self) -> bool:
        """The others are probabilities."""
        return self.path[-1] in ("allot", "mean", "sd")

    def parse(self, written: str) -> float:
        return parse_hours(written) if self.in_hours else parse_probability(written)

    def set_in(self, visit: VisitFile, value: float) -> VisitFile:
        changed: VisitFile = _with(visit, self.path, value)
        return changed


@dataclass(frozen=True)
class Sweep:
    parameter: Parameter
    values: tuple[float, ...]
    """Rising."""


def parse_sweep(visit: VisitFile, name: str, values: Sequence[str]) -> Sweep:
    """An operation's name alone stands for its mean."""
    known = {each.name: each for each in _parameters(visit)}
    parameter = known.get(name) or known.get(f"{name}.mean")
    if parameter is None:
        raise BadValue("is not a parameter of the visit", suggest(name, known))
    if not 1 <= len(values) <= MAX_SWEEP_VALUES:
        raise BadValue(f"has {len(values):,} values", f"give from 1 to {MAX_SWEEP_VALUES}")
    return Sweep(parameter, tuple(sorted(set(map(parameter.parse, values)))))


def _parameters(visit: VisitFile) -> Iterator[Parameter]:
    yield Parameter("allot", "Time allotted", ("allot",))
    yield Parameter("measuring_error", "Measuring error", ("measuring_error",))
    for name, operation in visit.operations.items():
        titles = {"mean": f"Mean time of {name}", "chance": f"Chance that {name} is needed"}
        if operation.law.has_sd:
            titles["sd"] = f"Standard deviation of {name}"
        for key, title in titles.items():
            yield Parameter(f"{name}.{key}", title, ("operations", name, key))
    for name, scheme in visit.schemes.items():
        title = f"Share of faults that {name} finds"
        yield Parameter(f"{name}.share", title, ("schemes", name, "share"))
        for index in range(len(scheme.steps)):
            title = f"Chance that step {index + 1} of {name} is needed"
            path = ("schemes", name, "steps", index, "chance")
            yield Parameter(f"{name}.{index + 1}.chance", title, path)


def _with(whole: Any, path: _Path, value: float) -> Any:
    if not path:
        return value
    key, rest = path[0], path[1:]
    if isinstance(key, int):
        return (*whole[:key], _with(whole[key], rest, value), *whole[key + 1 :])
    if isinstance(whole, FileModel):
        return whole.model_copy(update={key: _with(getattr(whole, key), rest, value)})
    return {**whole, key: _with(whole[key], rest, value)}
