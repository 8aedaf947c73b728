"""Every way that the facts could be, as a finite space in which sets are decision diagrams.

Conditions only compare, so a number matters only by where it falls among the constants and the
other facts that it is compared with. A few representative values stand for all the rest exactly.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import reduce
from itertools import accumulate, count, islice, pairwise
from operator import and_, or_

from oxidd.bdd import BDDFunction, BDDManager

from mxrules.logic.conditions import (
    OPERATORS,
    Always,
    Condition,
    Expression,
    Junction,
    Known,
    Lookup,
    Not,
    Relation,
    Test,
    lookups_of,
)
from mxrules.logic.vocabulary import FactType, Kind, Value

MAX_PROOF_NODES = 2**22
MAX_VALUES_A_FACT = 1000
MAX_PROOF_FACTS = 1000
"""oxidd recurses once a variable, and too deep a recursion ends the process."""

Cases = BDDFunction
"""A set of ways that the facts could be."""


class FactSpace:
    """Raises `MemoryError` where the conditions are too entangled for its limits."""

    def __init__(self, conditions: Iterable[Condition], types: Mapping[str, FactType]) -> None:
        conditions = list(conditions)
        self._manager = BDDManager(MAX_PROOF_NODES, 2**16, 1)
        self.everything: Cases = self._manager.true()
        self.nothing: Cases = self._manager.false()
        atoms = [atom for condition in conditions for atom in _atoms(condition.expression)]
        lookups = {lookup.name: lookup for lookup in lookups_of(conditions)}
        for lookup in lookups.values():
            atoms.append(Test(lookup.name, "in", tuple(each.value for each in lookup.options)))
            atoms += dict.fromkeys(a for each in lookup.options for a in _atoms(each.when))
        names = dict.fromkeys(name for condition in conditions for name in condition.facts)
        if len(names) > MAX_PROOF_FACTS:
            raise MemoryError
        self._cases: dict[str, list[tuple[Value | None, Cases]]] = {}
        for group in _linked_groups(names, atoms):
            texts = types[group[0]].kind is Kind.TEXT
            values = _texts(group, atoms) if texts else _representatives(group, atoms, types)
            for name in (name for name in group if name not in lookups):
                self._cases[name] = self._encode(_domain(types[name], values))
        self._given = dict(self._cases)
        for lookup in lookups.values():
            self._cases[lookup.name] = self._derive(lookup)

    def split(self, expression: Expression) -> tuple[Cases, Cases]:
        """Where an expression is true, and where it is false. Elsewhere it is unknown."""
        match expression:
            case Always(truth):
                return (self.everything, self.nothing) if truth else (self.nothing, self.everything)
            case Known(fact):
                known = self._where(fact, lambda _: True)
                return known, ~known
            case Test(fact, op, constant):
                true = self._compared(fact, op, constant)
                return true, self._where(fact, lambda _: True) & ~true
            case Relation(left, op, right):
                known = self._where(left, lambda _: True) & self._where(right, lambda _: True)
                true = self.union(
                    cases & self._compared(left, op, value)
                    for value, cases in self._cases[right]
                    if value is not None
                )
                return true, known & ~true
            case Not(part):
                return self.split(part)[::-1]
            case Junction(settled_by, parts):
                trues, falses = zip(*map(self.split, parts), strict=True)
                if settled_by:
                    return reduce(or_, trues), reduce(and_, falses)
                return reduce(and_, trues), reduce(or_, falses)

    def union(self, sets: Iterable[Cases]) -> Cases:
        return reduce(or_, sets, self.nothing)

    def witness(self, cases: Cases) -> dict[str, Value | None]:
        """Values for as few facts as it takes to land in `cases`, which must not be empty."""
        chosen: dict[str, tuple[Value | None, Cases]] = {}
        left = cases
        for name, options in self._given.items():
            chosen[name] = next(option for option in options if (left & option[1]).satisfiable())
            left &= chosen[name][1]
        backwards = (option for _, option in reversed(chosen.values()))
        later = list(accumulate(backwards, and_, initial=self.everything))[-2::-1]
        needed, kept = {}, self.everything
        for (name, (value, option)), rest in zip(chosen.items(), later, strict=True):
            if not (kept & rest).imp(cases).valid():
                needed[name] = value
                kept &= option
        return needed

    def _compared(self, fact: str, op: str, constant: Value | tuple[Value, ...]) -> Cases:
        return self._where(fact, lambda value: OPERATORS[op](value, constant))

    def _where(self, fact: str, holds: Callable[[Value], bool]) -> Cases:
        options = self._cases[fact]
        return self.union(cases for value, cases in options if value is not None and holds(value))

    def _derive(self, lookup: Lookup) -> list[tuple[Value | None, Cases]]:
        """Where a lookup gives each of its values, as `Lookup.settle` picks them."""
        open_: dict[Value, Cases] = {}
        for option in lookup.options:
            open_[option.value] = (
                open_.get(option.value, self.nothing) | ~self.split(option.when)[1]
            )
        tighter = lookup.tighter

        def rivals(value: Value) -> Cases:
            others = (other for other in open_ if other != value)
            return self.union(open_[o] for o in others if not tighter or tighter(o, value) == o)

        return [(value, cases & ~rivals(value)) for value, cases in open_.items()]

    def _encode(self, values: list[Value | None]) -> list[tuple[Value | None, Cases]]:
        """Binary codes for the values. The last takes all spare codes, so that none is void."""
        bits = [
            self._manager.var(v) for v in self._manager.add_vars((len(values) - 1).bit_length())
        ]
        codes = [
            reduce(and_, (b if code >> i & 1 else ~b for i, b in enumerate(bits)), self.everything)
            for code in range(len(values) - 1)
        ]
        return list(zip(values, [*codes, ~self.union(codes)], strict=True))


def _atoms(expression: Expression) -> Iterator[Test | Relation]:
    if isinstance(expression, Test | Relation):
        yield expression
    elif isinstance(expression, Not):
        yield from _atoms(expression.part)
    elif isinstance(expression, Junction):
        for part in expression.parts:
            yield from _atoms(part)


def _linked_groups(names: Iterable[str], atoms: list[Test | Relation]) -> list[list[str]]:
    """The facts, grouped so that any two that are compared with each other are together."""
    group_of = {name: [name] for name in names}
    for atom in atoms:
        if isinstance(atom, Relation) and group_of[atom.left] is not group_of[atom.right]:
            joined = group_of[atom.left] + group_of[atom.right]
            group_of.update(dict.fromkeys(joined, joined))
    return list({group[0]: group for group in group_of.values()}.values())


def _constants(group: list[str], atoms: list[Test | Relation]) -> Iterator[Value]:
    for atom in atoms:
        if isinstance(atom, Test) and atom.fact in group:
            yield from atom.constant if isinstance(atom.constant, tuple) else (atom.constant,)


def _texts(group: list[str], atoms: list[Test | Relation]) -> list[str]:
    """The texts that are named, then one more for each fact, so that all can differ."""
    named = dict.fromkeys(map(str, _constants(group, atoms)))
    spare = (f"(any other text{f' {number}' if number > 1 else ''})" for number in count(1))
    return [*named, *islice((text for text in spare if text not in named), len(group))]


def _representatives(
    group: list[str], atoms: list[Test | Relation], types: Mapping[str, FactType]
) -> list[float]:
    """The constants, then room in each gap between them for the facts to fall in any order."""
    marks = {end for name in group for end in (types[name].low, types[name].high)}
    marks.update(each for each in _constants(group, atoms) if isinstance(each, float))
    fixed = sorted(filter(math.isfinite, marks)) or [0.0]
    room = range(1, len(group) + 1)
    wholes = {float(math.floor(mark) + step) for mark in fixed for step in room}
    wholes |= {float(math.ceil(fixed[0]) - step) for step in room}
    points = sorted(wholes.union(fixed))
    if len(points) * (len(group) + 1) > MAX_VALUES_A_FACT:
        raise MemoryError
    gaps = pairwise([points[0] - 1, *points, points[-1] + 1])
    between = [low + (high - low) * step / (len(group) + 1) for low, high in gaps for step in room]
    return list(dict.fromkeys([*fixed, *points, *between]))


def _domain(fact: FactType, values: Iterable[Value]) -> list[Value | None]:
    fact = replace(fact, pattern="")  # the spare texts match none
    candidates: Iterable[Value] = fact.choices or values
    if fact.kind is Kind.FLAG:
        candidates = (True, False)
    return [*filter(fact.admits, candidates), *([None] if fact.may_be_unknown else [])]
