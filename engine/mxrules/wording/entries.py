"""One entry of the wording: a whole sentence, heading or label, with named fields."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import TYPE_CHECKING, Any

from mxrules.problems import InputError, Location, Problem

if TYPE_CHECKING:
    from jinja2 import Environment

PLAIN_FIELD = re.compile(r"\{\{ *([a-z]\w*) *\}\}")


@dataclass(frozen=True)
class Entry:
    text: str
    location: Location | None = None
    """Where a programme wrote it; None for a shipped entry."""

    def fields(self) -> set[str]:
        """Raises Jinja's `TemplateSyntaxError` for a text that can't be read."""
        from jinja2.meta import find_undeclared_variables

        if "{" not in self.text:
            return set()
        return find_undeclared_variables(_environment(trusted=False).parse(self.text))

    def fill(self, fields: Mapping[str, Any]) -> str:
        try:
            return self.compiled(fields)
        except Exception as error:  # a programme's expression can raise anything
            if self.location is None:
                raise
            raise InputError(Problem(self.location, f"this wording fails: {error}")) from None

    @cached_property
    def compiled(self) -> Callable[[Mapping[str, Any]], str]:
        # Most entries only name fields, and a fleet's dossier fills in half a million.
        if not re.search("[{}]", PLAIN_FIELD.sub("", self.text)):
            return PLAIN_FIELD.sub(r"{\1}", self.text).format_map
        template = _environment(trusted=self.location is None).from_string(self.text)
        template.globals = {}  # there are none, and Jinja's chain of them is slow to copy
        render = lru_cache(maxsize=256, typed=True)(template.render)

        def filled(fields: Mapping[str, Any]) -> str:
            """A fleet's tasks say much the same, and rendering is slow."""
            plain = list not in map(type, fields.values())
            return render(**fields) if plain else template.render(fields)

        return filled


@cache
def _environment(*, trusted: bool) -> "Environment":
    from jinja2 import Environment, StrictUndefined

    from mxrules.wording.sandbox import Confined

    environment = (Environment if trusted else Confined)(undefined=StrictUndefined)
    environment.globals.clear()
    environment.filters["number"] = "{:,.0f}".format
    environment.filters["sentence"] = lambda text: text[:1].upper() + text[1:]
    return environment
