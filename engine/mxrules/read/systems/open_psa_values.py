"""Open-PSA's expressions: numbers, parameters, arithmetic and lives."""

import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from functools import reduce

from mxrules.problems import InputError, Problems
from mxrules.read.systems.checks import inputs_first, report_cycles
from mxrules.read.systems.xml_tree import Element, attribute, refusal, unsupported
from mxrules.systems.lives import Exponential, Fixed, Life, Weibull, probability_within

MISSION_TIME = "system-mission-time"
_LIVES = {"exponential": 2, "Weibull": 4}
_ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
}
_UNITS = ("bool", "int", "float", "hours", "hours-1", "demands")

_DOUBLE = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_LARGEST = 1e100


def body(element: Element) -> list[Element]:
    """The children that carry meaning."""
    return [child for child in element.children if child.tag not in ("label", "attributes")]


def only_child(element: Element) -> Element:
    children = body(element)
    if len(children) != 1:
        message = f"<{element.tag}> holds {len(children)} elements"
        raise refusal(element, message, "give it one formula or value")
    return children[0]


class Values:
    """Evaluates expressions, given the file's parameters."""

    def __init__(self, parameters: Mapping[str, Element], problems: Problems) -> None:
        self._parameters, self._problems = parameters, problems
        self._known: dict[str, float | Life] = {}
        uses = {name: list(_parameters_in(element)) for name, element in parameters.items()}
        report_cycles(uses, lambda name: parameters[name].location, problems)
        for name in inputs_first(uses):
            with problems.gathering():
                _check_unit(parameters[name])
                self._known[name] = self._evaluate(only_child(parameters[name]))

    def life(self, element: Element) -> Life:
        value = self._evaluate(element)
        return Fixed(self.probability(element)) if isinstance(value, float) else value

    def probability(self, element: Element) -> float:
        value = self._number(element)
        if not 0 <= value <= 1:
            message = f"this is {value:g}, but a probability lies between 0 and 1"
            raise refusal(element, message, "for a rate, use <exponential>")
        return value

    def hours(self, text: str, element: Element) -> float:
        return _positive(_parsed(text, element), element)

    def _number(self, element: Element) -> float:
        value = self._evaluate(element)
        if not isinstance(value, float):
            message = f"a value that depends on <{MISSION_TIME}> is not supported here"
            raise refusal(element, message, "make it the whole value of a basic event")
        return value

    def _evaluate(self, element: Element) -> float | Life:
        if element.tag in ("float", "int"):
            return _parsed(attribute(element, "value"), element)
        if element.tag == "parameter":
            return self._parameter(element)
        if element.tag in _LIVES:
            return self._timed(element)
        if element.tag not in _ARITHMETIC:
            known = ", ".join(("float", "int", "parameter", *_LIVES, *_ARITHMETIC))
            raise unsupported(element, f"use {known}")
        terms = [self._number(child) for child in element.children]
        defined = len(terms) > 1 and (element.tag != "div" or all(terms[1:]))
        value = reduce(_ARITHMETIC[element.tag], terms) if defined else math.nan
        if not math.isfinite(value):
            hint = "give it two terms or more, and don't divide by 0"
            raise refusal(element, f"<{element.tag}> has no finite value", hint)
        return value

    def _parameter(self, element: Element) -> float | Life:
        name = attribute(element, "name")
        if name not in self._parameters:
            hint = self._problems.suggest(name, self._parameters)
            raise refusal(element, f"there is no parameter `{name}`", hint)
        if name not in self._known:
            raise InputError  # its own definition is at fault, and is reported
        return self._known[name]

    def _timed(self, element: Element) -> float | Life:
        """<exponential> takes λ and t; <Weibull> takes the scale, the shape, a shift and t."""
        if len(element.children) != _LIVES[element.tag]:
            message = f"<{element.tag}> has {len(element.children)} arguments"
            raise refusal(element, message, f"give it {_LIVES[element.tag]}, the time last")
        *arguments, time = element.children
        life: Exponential | Weibull
        if element.tag == "exponential":
            life = Exponential(_not_negative(self._number(arguments[0]), arguments[0]))
        else:
            eta, beta = (_positive(self._number(each), each) for each in arguments[:2])
            if self._number(arguments[2]):
                message = "a <Weibull> with a time shift is not supported"
                raise refusal(arguments[2], message, "write 0")
            life = Weibull(beta, eta)
        if time.tag == MISSION_TIME:
            _check_unit(time)
            return life
        return probability_within(life, _not_negative(self._number(time), time))


def _parameters_in(element: Element) -> Iterator[str]:
    waiting = [element]
    while waiting:
        element = waiting.pop()
        waiting += element.children
        if element.tag == "parameter":
            yield element.attributes.get("name", "").strip()


def _check_unit(element: Element) -> None:
    unit = element.attributes.get("unit", "float")
    if unit not in _UNITS:
        raise refusal(element, f"the unit `{unit}` is not supported", "use hours or hours-1")


def _parsed(text: str, element: Element) -> float:
    if not _DOUBLE.fullmatch(text.strip()) or not abs(float(text)) <= _LARGEST:
        raise refusal(element, f"`value` is `{text}`, which is not a number", "write it like 0.001")
    return float(text)


def _not_negative(value: float, element: Element) -> float:
    if value < 0:
        raise refusal(element, f"this is {value:g}, but can't be negative", "write 0 or more")
    return value


def _positive(value: float, element: Element) -> float:
    if value <= 0:
        raise refusal(element, f"this is {value:g}, but must be more than 0", "check its sign")
    return value
