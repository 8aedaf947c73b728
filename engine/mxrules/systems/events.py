"""The chances of a structure's events: components' own failures, and common causes."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from mxrules.systems.lives import Chance, Fixed, Floats, Life
from mxrules.systems.system import System


class Source(NamedTuple):
    """A life behind an event. A common cause has one for each of its members."""

    life: Life
    found_by: str | None


class Events:
    def __init__(self, system: System, names: Sequence[str]) -> None:
        causes = system.common_causes
        own_share = {name: 1 - cause.beta for cause in causes.values() for name in cause.members}
        lacking: dict[str, None] = {}
        self.sources: list[tuple[Source, ...]] = []
        for name in names:
            members = causes[name].members if name in causes else (name,)
            share = causes[name].beta if name in causes else own_share.get(name)
            sources = []
            for member in members:
                component = system.components[member]
                if component.life is None:
                    lacking[member] = None
                else:
                    life = component.life if share is None else component.life.share(share)
                    sources.append(Source(life, component.found_by))
            self.sources.append(tuple(sources))
        self.lacking = tuple(lacking)
        """The components with no life, without which there are no chances."""

    @property
    def timed(self) -> bool:
        """Whether any chance depends on time."""
        return any(not isinstance(s.life, Fixed) for sources in self.sources for s in sources)

    def within(self, hours: Floats) -> Chance:
        """A row an event and a column a time. A common cause goes by its likeliest member."""
        return self.table(lambda sources: likeliest(sources, hours), len(hours))

    def table(self, chance_of: Callable[[tuple[Source, ...]], Chance], cases: int) -> Chance:
        failure, survival = np.empty((2, len(self.sources), cases))
        known = {sources: chance_of(sources) for sources in dict.fromkeys(self.sources)}
        for row, sources in enumerate(self.sources):
            failure[row], survival[row] = known[sources]
        return Chance(failure, survival)


def likeliest(sources: Sequence[Source], hours: Floats) -> Chance:
    failure, survival = sources[0].life.chance(hours)
    for source in sources[1:]:
        other = source.life.chance(hours)
        failure, survival = np.maximum(failure, other.failure), np.minimum(survival, other.survival)
    return Chance(failure, survival)
