"""Values as JSON that is the same on every machine."""

import json
import math
from collections.abc import Sequence
from typing import Any

from mxrules.model.quantities import Interval

Json = dict[str, Any]


_ENCODER = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False)


class Dumped(bytes):
    """A value that is JSON already."""


def dumped(value: Any) -> Dumped:
    return value if isinstance(value, Dumped) else Dumped(_ENCODER.encode(value).encode())


def dumped_with_list(data: Json, key: str, entries: Sequence[Dumped]) -> Dumped:
    """As `dumped`, with one more key."""
    opened = dumped(data | {key: []}).removesuffix(b"]}")
    return Dumped(opened + b", ".join(entries) + b"]}")


def json_file(data: Json) -> bytes:
    """One key a line, and one entry a line in its lists: small, and still comparable by line."""
    parts = [b"{"]
    for index, (key, value) in enumerate(data.items()):
        parts += b",\n  " if index else b"\n  ", dumped(key), b": "
        if isinstance(value, list) and value:
            for place, entry in enumerate(value):
                parts += b",\n    " if place else b"[\n    ", dumped(entry)
            parts.append(b"\n  ]")
        else:
            parts.append(dumped(value))
    return b"".join([*parts, b"\n}\n"])


def to_json(data: Json) -> str:
    return json_file(data).decode()


def number(value: float | None) -> float | None:
    """To ten digits, past which machines differ. JSON has no infinity, so that is null."""
    return float(f"{value:.10g}") if value is not None and math.isfinite(value) else None


def interval(value: Interval | None) -> dict[str, float] | None:
    return value.as_json() if value else None
