"""The parameters of a visit by name, and the visit with one of them changed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from mxrules.model.base import FileModel
from mxrules.model.scalars import parse_probability
from mxrules.model.visit import MAX_SWEEP_VALUES, VisitFile, parse_hours
from mxrules.problems import BadValue, suggest
from mxrules.wording.phrases import Phrase

_Path = tuple[str | int, ...]


@dataclass(frozen=True)
class Parameter:
    name: str
    phrase: Phrase
    path: _Path
    """Where it stands in the visit."""

    @property
    def title(self) -> str:
        return str(self.phrase)

    @property
    def in_hours(self) -> bool:
        """The others are probabilities."""
        return self.path[-1] in ("allot", "mean", "sd")

    def parse(self, written: str) -> float:
        return parse_hours(written) if self.in_hours else parse_probability(written)

    def value_in(self, visit: VisitFile) -> Any:
        found: Any = visit
        for key in self.path:
            found = getattr(found, str(key)) if isinstance(found, FileModel) else found[key]
        return found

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
    known = {each.name: each for each in parameters(visit)}
    parameter = known.get(name) or known.get(f"{name}.mean")
    if parameter is None:
        raise BadValue("is not a parameter of the visit", suggest(name, known))
    if not 1 <= len(values) <= MAX_SWEEP_VALUES:
        raise BadValue(f"has {len(values):,} values", f"give from 1 to {MAX_SWEEP_VALUES}")
    return Sweep(parameter, tuple(sorted(set(map(parameter.parse, values)))))


def parameters(visit: VisitFile) -> Iterator[Parameter]:
    for key in ("allot", "measuring_error"):
        yield Parameter(key, Phrase(f"visits.sweep.parameters.{key}"), (key,))
    for name, operation in visit.operations.items():
        for key in ("mean", "chance", "sd") if operation.law.has_sd else ("mean", "chance"):
            title = Phrase(f"visits.sweep.parameters.{key}", operation=name)
            yield Parameter(f"{name}.{key}", title, ("operations", name, key))
    for name, scheme in visit.schemes.items():
        title = Phrase("visits.sweep.parameters.share", scheme=name)
        yield Parameter(f"{name}.share", title, ("schemes", name, "share"))
        for index in range(len(scheme.steps)):
            title = Phrase("visits.sweep.parameters.step", step=index + 1, scheme=name)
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
