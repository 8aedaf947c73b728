"""Pairs of failures that cause a condition, of which one at least is latent."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from mxrules.systems.events import Source
from mxrules.systems.latent import ConditionRisk, Intervals, chance_after, whole_flights
from mxrules.systems.lives import Chance, Floats
from mxrules.systems.structure import Structure


@dataclass(frozen=True, eq=False)
class Pairs:
    """One failure, and the others that each complete the condition with it."""

    event: str
    partners: Mapping[str, tuple[Source, ...]]
    tasks: tuple[str, ...]
    flight: float

    def _sum(self, hours: Mapping[str | None, float]) -> float:
        exposure: dict[str | None, Floats] = {None: np.array([self.flight])}
        exposure |= {task: np.array([amount]) for task, amount in hours.items()}
        chances = (chance_after(sources, exposure) for sources in self.partners.values())
        return min(sum(float(chance.failure[0]) for chance in chances), 1.0)


class Latency(Pairs):
    """The summed chances of an event's latent partners, each just before its check."""

    def at(self, intervals: Intervals) -> float:
        flight = self.flight
        return self._sum({t: whole_flights(intervals[t], flight) * flight for t in self.tasks})


class ResidualRisk(Pairs):
    """The rate of a latent event's partners for each flight hour. No interval changes it."""

    def at(self, intervals: Intervals) -> float:
        finders = (source.found_by for each in self.partners.values() for source in each)
        return self._sum(dict.fromkeys(finders, self.flight)) / self.flight


def pairs_of(risk: ConditionRisk) -> list[Latency | ResidualRisk]:
    """From the minimal cut sets of two. Every component needs a life."""
    structure = risk.compiled.structure
    sources = dict(zip(structure.events, risk.compiled.events.sources, strict=True))
    alone = set(risk.compiled.single_points)

    def finders(names: Iterable[str]) -> tuple[str, ...]:
        tasks = (source.found_by for name in names for source in sources[name])
        return tuple(dict.fromkeys(filter(None, tasks)))

    waiting: dict[str, list[str]] = {}
    residuals = []
    for latent in (name for name in sources if name not in alone and finders([name])):
        if partners := [name for name in _completing(structure, latent) if name not in alone]:
            others = {name: sources[name] for name in partners}
            residuals.append(ResidualRisk(latent, others, finders([latent]), risk.flight))
        for name in partners:
            waiting.setdefault(name, []).append(latent)
    # Failures with the same latent partners have the same latency: the first stands for all.
    distinct: dict[tuple[str, ...], str] = {}
    for name, latents in waiting.items():
        distinct.setdefault(tuple(latents), name)
    latencies = [
        Latency(name, {each: sources[each] for each in latents}, finders(latents), risk.flight)
        for latents, name in distinct.items()
    ]
    return [*latencies, *residuals]


def _completing(structure: Structure, failed: str) -> Iterator[str]:
    """The events that cause the failure together with `failed`, while all others are sound."""
    events = structure.events
    numbers = np.arange(len(events))
    for batch in structure.batches(len(events)):
        down = (numbers[:, None] == numbers[batch]).astype(float)
        down[events.index(failed)] = 1.0
        fails = structure.of_items(Chance(down, 1 - down)).failure[-1] > 0.5
        yield from (events[n] for n in numbers[batch][fails] if events[n] != failed)
