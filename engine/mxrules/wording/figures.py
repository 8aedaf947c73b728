"""Computed figures as they are printed: with no false precision, and the same in every locale."""

import math

from mxrules.wording.phrases import say


def figure(number: float | None, digits: int = 3) -> str:
    """Whole from 100 up, else to a few significant digits: `20,945`, `2.83`, `1.2e-7`."""
    if number is None:
        return say("common.unknown")
    size = abs(number)
    if 10 ** (digits - 1) <= size < 1e9:
        return f"{number:,.0f}"
    if 1e-3 <= size < 1e9 or not size:
        return f"{number:,.{digits}g}"
    if math.isinf(number):
        return say("common.unlimited")
    mantissa, _, exponent = f"{number:.{digits - 1}e}".partition("e")
    return f"{float(mantissa):g}e{int(exponent)}"


def percent(share: float | None, digits: int = 3) -> str:
    """`20%`, `0.1%`; a chance too small for that stays a plain number."""
    if share is None:
        return say("common.unknown")
    return figure(share, digits) if 0 < share < 1e-4 else f"{figure(share * 100, digits)}%"


def plural(count: float, noun: str) -> str:
    """`1 fault`, `3 faults`, `2 lives`, `5 aircraft`."""
    many = {"life": "lives", "aircraft": "aircraft"}.get(noun, f"{noun}s")
    return f"{count:,.0f} {noun if count == 1 else many}"
