"""Runs a programme's own Jinja, which can read what it is given and nothing else."""

from typing import Any

from jinja2 import TemplateRuntimeError, Undefined
from jinja2.exceptions import SecurityError
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment

_WITH_METHODS = ("builtins", "markupsafe", "jinja2")
_MOST_REPEATS = 100_000


class Confined(ImmutableSandboxedEnvironment):
    intercepted_binops = frozenset({"*", "**"})

    def __init__(self, **settings: Any) -> None:
        super().__init__(finalize=_printed, **settings)
        del self.filters["random"], self.globals["lipsum"]  # same inputs, same bytes

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        """The engine's objects show their data and none of their methods."""
        plain = type(obj).__module__.partition(".")[0] in _WITH_METHODS
        return (plain or not callable(value)) and super().is_safe_attribute(obj, attr, value)

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        if operator == "**":
            return float(left) ** right  # overflows at once, where whole numbers take hours
        for items, times in ((left, right), (right, left)):
            if isinstance(items, str | list | tuple) and len(items) * times > _MOST_REPEATS:
                raise SecurityError(f"a repetition is longer than {_MOST_REPEATS:,}")
        return left * right


def _printed(value: Any) -> Any:
    """Other objects print as their address in memory, which differs from run to run."""
    if value is None or isinstance(value, str | int | float | Undefined):
        return value
    raise TemplateRuntimeError(f"a {type(value).__name__} is not text; print one of its parts")
