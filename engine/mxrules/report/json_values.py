"""Values as JSON that is the same on every machine."""

import json
import math
from typing import Any

from mxrules.model.quantities import Interval

Json = dict[str, Any]


class Dumped(str):
    """A value that is JSON already."""


def dumped(value: Any) -> Dumped:
    if isinstance(value, Dumped):
        return value
    return Dumped(json.dumps(value, ensure_ascii=False, allow_nan=False))


def to_json(data: Json) -> str:
    """One key a line, and one entry a line in its lists: small, and still comparable by line."""

    def spread(value: Any) -> str:
        if isinstance(value, list) and value:
            return "[\n    " + ",\n    ".join(map(dumped, value)) + "\n  ]"
        return dumped(value)

    return "{\n" + ",\n".join(f"  {dumped(k)}: {spread(v)}" for k, v in data.items()) + "\n}\n"


def number(value: float | None) -> float | None:
    """To ten digits, past which machines differ. JSON has no infinity, so that is null."""
    return float(f"{value:.10g}") if value is not None and math.isfinite(value) else None


def interval(value: Interval | None) -> dict[str, float] | None:
    return value.as_json() if value else None
