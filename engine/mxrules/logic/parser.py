"""Text to a typed condition. Python's grammar reads it; nothing of it is ever run as Python."""

import ast
import math
import re
import warnings
from dataclasses import dataclass
from typing import NoReturn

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
)
from mxrules.logic.vocabulary import FactType, Kind, Value, Vocabulary
from mxrules.problems import NOWHERE, InputError, Location, Problem, nearest, suggest

MAX_CONDITION_LENGTH = 2000
MAX_CONDITION_DEPTH = 30

_SYMBOLS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
_TRUTHS = {"yes": True, "true": True, "no": False, "false": False}
_GRAMMAR = "compare facts with <, <=, ==, !=, >=, >, in; join them with and, or, not"
# `20%` is no Python, but `20j` is, and has the same length, so columns stay right.
_PERCENT = re.compile(r"""('[^']*'|"[^"]*")|(?<=\d)%""")


@dataclass(frozen=True)
class _Fact:
    name: str
    type: FactType

    def test(self, op: str, constant: Value | tuple[Value, ...]) -> Test:
        return (Test.on_text if self.type.kind is Kind.TEXT else Test)(self.name, op, constant)


_Operand = _Fact | Value | tuple[Value, ...]


def parse_condition(text: str, vocabulary: Vocabulary, location: Location = NOWHERE) -> Condition:
    """Parse and type-check a condition, or raise an `InputError` that points into it."""
    return _Parser(" ".join(text.split()), vocabulary, location).parse()


class _Parser:
    def __init__(self, text: str, vocabulary: Vocabulary, location: Location) -> None:
        self._text = text
        self._vocabulary = vocabulary
        self._location = location
        self._facts: dict[str, None] = {}
        self._constants: dict[str, None] = {}
        self._lookups: dict[Lookup, None] = {}

    def parse(self) -> Condition:
        if len(self._text) > MAX_CONDITION_LENGTH:
            limit = f"a condition may be {MAX_CONDITION_LENGTH:,} characters long"
            self._fail(0, limit, "split it into several questions")
        if "#" in self._text:  # Python would drop the rest in silence
            self._fail(self._text.index("#"), "a condition can't hold `#`", "remove it")
        try:
            with warnings.catch_warnings(action="ignore"):
                tree = ast.parse(_PERCENT.sub(lambda m: m[1] or "j", self._text), mode="eval")
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            lone_equals = re.search(r"(?<![<>=!])=(?!=)", self._text)
            offset = (getattr(error, "offset", None) or 1) - 1
            hint = "write == to compare" if lone_equals else _GRAMMAR
            self._fail(offset, "this condition can't be read", hint)
        expression = self._truth(tree.body, 0)
        named = tuple(self._facts), tuple(self._constants), tuple(self._lookups)
        return Condition(self._text, expression, *named)

    def _truth(self, node: ast.expr, depth: int) -> Expression:
        if depth > MAX_CONDITION_DEPTH:
            self._fail(node.col_offset, "this condition is nested too deeply", "simplify it")
        match node:
            case ast.BoolOp(op=op, values=values):
                parts = tuple(self._truth(value, depth + 1) for value in values)
                return Junction(isinstance(op, ast.Or), parts)
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return Not(self._truth(operand, depth + 1))
            case ast.Compare(left=left, ops=ops, comparators=rights):
                parts = tuple(map(self._comparison, [left, *rights], ops, rights))
                return parts[0] if len(parts) == 1 else Junction(False, parts)
            case ast.Call(func=ast.Name(id="known"), args=[argument], keywords=[]):
                if isinstance(fact := self._operand(argument), _Fact):
                    return Known(fact.name)
                self._fail(argument.col_offset, "`known` takes a fact", "write known(task.type)")
        value = self._operand(node)
        if isinstance(value, bool):
            return Always(value)
        if isinstance(value, _Fact) and value.type.kind is Kind.FLAG:
            return Test(value.name, "==", True)
        self._fail(node.col_offset, f"`{self._source(node)}` is not yes or no", _GRAMMAR)

    def _comparison(self, left_node: ast.expr, op: ast.cmpop, right_node: ast.expr) -> Expression:
        left, right = self._operand(left_node), self._operand(right_node)
        if isinstance(op, ast.In | ast.NotIn):
            if not isinstance(left, _Fact) or not isinstance(right, tuple):
                self._fail(
                    left_node.col_offset, "`in` takes a fact and a list", "write x in [5, 8]"
                )
            for item in right:
                self._check_constant(left, "==", item, right_node)
            test = left.test("in", right)
            return test if isinstance(op, ast.In) else Not(test)
        symbol = _SYMBOLS.get(type(op))
        if symbol is None:
            self._fail(right_node.col_offset, "`is` doesn't compare here", "write == or !=")
        if isinstance(left, _Fact) and isinstance(right, _Fact):
            self._check_related(left, symbol, right, right_node)
            return Relation(left.name, symbol, right.name, left.type.kind is Kind.TEXT)
        if isinstance(right, _Fact):
            left, right, symbol, right_node = right, left, _MIRRORED[symbol], left_node
        if isinstance(right, tuple) or isinstance(left, tuple):
            self._fail(right_node.col_offset, "a list can't be compared", "use `in` with a list")
        assert not isinstance(right, _Fact)
        if isinstance(left, _Fact):
            self._check_constant(left, symbol, right, right_node)
            return left.test(symbol, right)
        if type(left) is not type(right) or isinstance(left, str):
            self._fail(left_node.col_offset, "this compares no fact", "take the fact out of quotes")
        return Always(OPERATORS[symbol](left, right))

    def _check_constant(self, fact: _Fact, op: str, value: Value, node: ast.expr) -> None:
        kind = fact.type.kind
        if op not in ("==", "!=") and not kind.is_numeric:
            self._fail(node.col_offset, f"`{fact.name}` has no order", "use ==, != or in")
        if fact.type.admits(value):
            return
        is_number = isinstance(value, float)
        if is_number and op not in ("==", "!=") and kind is not Kind.SHARE:
            return
        hint = f"it is {fact.type.values_in_words}"
        if kind is Kind.CHOICE:
            hint = suggest(str(value), fact.type.choices)
        elif kind is Kind.TEXT and value != "":
            hint = "it is text, so write each value in full and in quotes, as in '05'"
        elif kind is Kind.TEXT:
            hint = f"an empty text is unknown: write not known({fact.name})"
        elif is_number and kind is Kind.SHARE:
            hint = "write a share as 20% or 0.2"
        shown = f"{value:g}" if is_number else repr(value)
        self._fail(node.col_offset, f"`{fact.name}` is never {shown}", hint)

    def _check_related(self, left: _Fact, op: str, right: _Fact, node: ast.expr) -> None:
        if left.type.kind.is_numeric and right.type.kind.is_numeric:
            return
        if left.type.kind is not right.type.kind or op not in ("==", "!="):
            hint = f"the first is {left.type.values_in_words}"
            self._fail(node.col_offset, f"`{left.name} {op} {right.name}` has no meaning", hint)

    def _operand(self, node: ast.expr) -> _Operand:
        if not isinstance(node, ast.List | ast.Tuple):
            return self._single(node)
        items = [self._single(item) for item in node.elts]
        constants = tuple(item for item in items if not isinstance(item, _Fact | tuple))
        if len(constants) < len(items):
            self._fail(node.col_offset, "a list holds plain values only", "write [5, 8]")
        return constants

    def _single(self, node: ast.expr) -> _Operand:
        match node:
            case ast.Constant(value=bool() | str() as value):
                return value
            case ast.Constant(value=int() | float() | complex()):
                return self._number(node)
            case ast.UnaryOp(op=ast.USub(), operand=ast.Constant(value=int() | float()) as number):
                return -self._number(number)
            case ast.Name() | ast.Attribute():
                return self._named(node)
        self._fail(node.col_offset, f"`{self._source(node)}` can't be used here", _GRAMMAR)

    def _number(self, node: ast.expr) -> float:
        written = self._source(node)
        try:
            number = float(written[:-1] + "e-2" if written.endswith("%") else written)
        except ValueError:
            number = math.inf
        if not abs(number) < 1e15:
            self._fail(node.col_offset, f"`{written}` is not a usable number", "write 3 or 20%")
        return number

    def _named(self, node: ast.expr) -> _Operand:
        name, known = self._source(node), self._vocabulary
        if name in known.facts:
            self._facts[name] = None
            if lookup := known.facts[name].lookup:
                self._facts |= dict.fromkeys(lookup.facts)
                self._lookups |= dict.fromkeys((*lookup.needs, lookup))
            return _Fact(name, known.facts[name])
        if name in known.constants:
            self._constants[name] = None
            return known.constants[name]
        if name.lower() in _TRUTHS:
            return _TRUTHS[name.lower()]
        if any(name in fact.choices for fact in known.facts.values()):
            hint = f"put a value in quotes: '{name}'"
        elif match := nearest(name, [*known.facts, *known.constants]):
            hint = f"did you mean `{match}`?"
        else:
            hint = "docs/facts.md lists them all"
        self._fail(node.col_offset, f"there is no fact `{name}`", hint)

    def _source(self, node: ast.expr) -> str:
        return self._text.encode()[node.col_offset : node.end_col_offset].decode(errors="replace")

    def _fail(self, offset: int, message: str, hint: str) -> NoReturn:
        place = self._location
        start = place.source_line.find(self._text, max(place.column - 1, 0))
        if start >= 0 and place.file:
            place = place._replace(column=start + offset + 1)
        raise InputError(Problem(place, message, hint)) from None
