"""Open-PSA's expressions: numbers, parameters, arithmetic and lives."""

import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from functools import reduce

from mxrules.problems import InputError, Problems
from mxrules.read.systems.checks import inputs_first, report_cycles
from mxrules.read.systems.xml_tree import Element, attribute, refusal, unsupported
from mxrules.systems.lives import Exponential, Fixed, Life, Periodic, Weibull, probability_within

MISSION_TIME = "system-mission-time"
_LIVES = {"exponential": 2, "Weibull": 4, "periodic-test": 4}
_LOGNORMAL = "lognormal-deviate"
_ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
}
_UNITS = ("bool", "int", "float", "hours", "hours-1", "demands")
"""The format converts nothing, so a value in years or FIT would be read as one in hours."""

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
    """Evaluates expressions, given the model's parameters."""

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
        if element.tag == _LOGNORMAL:
            return self._lognormal_mean(element)
        if element.tag not in _ARITHMETIC:
            known = ", ".join(("float", "int", "parameter", *_LIVES, _LOGNORMAL, *_ARITHMETIC))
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
        _check_unit(element)
        given, defined = (e.attributes.get("unit") for e in (element, self._parameters[name]))
        if given and defined and given != defined:
            message = f"`{name}` is used in {given}, but is defined in {defined}"
            raise refusal(element, message, "give both the same unit")
        return self._known[name]

    def _lognormal_mean(self, element: Element) -> float:
        """It takes the mean, an error factor and its level; or the μ and σ of the logarithm."""
        arguments = element.children
        if len(arguments) not in (2, 3):
            hint = "give it the mean, the error factor and the level; or μ and σ"
            raise refusal(element, f"<{element.tag}> has {len(arguments)} arguments", hint)
        first, spread, *level = (self._number(each) for each in arguments)
        if not level:
            logarithm = first + _positive(spread, arguments[1]) * spread / 2
            if logarithm > math.log(_LARGEST):
                raise refusal(element, f"<{element.tag}> has no finite mean", "check μ and σ")
            # A mean and an error factor with the level left out would pass for μ and σ.
            if 0 < first < 1 < spread:
                hint = "for a mean and an error factor, add the level: 0.95"
                raise refusal(element, f"μ {first:g} and σ {spread:g} give a mean over 1", hint)
            return math.exp(logarithm)
        if spread < 1:
            message = f"the error factor is {spread:g}, but can't be under 1"
            raise refusal(arguments[1], message, "write it like 3 or 10")
        if not 0 < level[0] < 1:
            message = f"the level is {level[0]:g}, but must lie between 0 and 1"
            raise refusal(arguments[2], message, "write it like 0.95")
        return _positive(first, arguments[0])

    def _timed(self, element: Element) -> float | Life:
        """<exponential> takes λ and t; <Weibull> the scale, the shape, a shift and t; and
        <periodic-test> λ, the time between tests, that of the first test, and t.
        """
        if element.tag == "periodic-test" and len(element.children) in (5, 11):
            message = "a <periodic-test> whose tests or repairs take time is not supported"
            raise refusal(element, message, "give it the rate, the period, the first test and t")
        if len(element.children) != _LIVES[element.tag]:
            message = f"<{element.tag}> has {len(element.children)} arguments"
            raise refusal(element, message, f"give it {_LIVES[element.tag]}, the time last")
        *arguments, time = element.children
        life: Life
        if element.tag == "exponential":
            life = Exponential(_not_negative(self._number(arguments[0]), arguments[0]))
        elif element.tag == "periodic-test":
            rate, every, first = (_not_negative(self._number(each), each) for each in arguments)
            life = Periodic(rate, _positive(every, arguments[1]), first)
        else:
            eta, beta = (_positive(self._number(each), each) for each in arguments[:2])
            if self._number(arguments[2]):
                message = "a <Weibull> with a time shift is not supported"
                raise refusal(arguments[2], message, "write 0")
            life = Weibull(beta, eta)
        if time.tag == MISSION_TIME:
            if (unit := time.attributes.get("unit", "hours")) not in ("hours", "float", "int"):
                raise refusal(time, f"the unit `{unit}` is not supported", "use hours")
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
