"""Runs a programme's own templates, which can read the page they are given and nothing else."""

import traceback
from collections.abc import Callable, Mapping
from typing import Any

from jinja2 import (
    BaseLoader,
    Environment,
    Template,
    TemplateNotFound,
    TemplateSyntaxError,
)
from jinja2.exceptions import SecurityError

from mxrules.model.branding import OVERRIDABLE, OwnTemplate
from mxrules.model.program import STANDARD
from mxrules.problems import InputError, Location, Problem, suggest
from mxrules.report.templating import SETTINGS, WORDS, environment
from mxrules.wording.sandbox import Confined

_SHIPPED = {f"{STANDARD}/{name}": name for name in OVERRIDABLE} | {n: n for n in OVERRIDABLE}


class _Loader(BaseLoader):
    """Serves texts from a fixed list, so that no name reaches the disk."""

    def __init__(self, own: Mapping[str, OwnTemplate]) -> None:
        self.own = own

    def get_source(
        self, _: Environment, template: str
    ) -> tuple[str, str | None, Callable[[], bool] | None]:
        if template in self.own:
            return self.own[template].text, self.own[template].file, None
        shipped = environment()
        if template not in _SHIPPED or shipped.loader is None:
            raise TemplateNotFound(template)
        return shipped.loader.get_source(shipped, _SHIPPED[template])


class _Located(Template):
    environment: "Sandbox"

    def render(self, *args: Any, **kwargs: Any) -> str:
        try:
            return super().render(*args, **kwargs)
        except InputError:  # from an entry of the wording, which has its own place
            raise
        except Exception as error:  # a user's expression can raise anything
            raise InputError(self.environment.problem(error, str(self.name))) from None


class Sandbox(Confined):
    """Stands in for `environment()`. A template that isn't overridden runs there, at full speed."""

    template_class = _Located

    def __init__(self, own: Mapping[str, OwnTemplate]) -> None:
        super().__init__(loader=_Loader(own), **SETTINGS)
        self.own = own
        self.filters.update({n: f for n, f in environment().filters.items() if n != "random"})
        self.globals.update(WORDS)

    def get_template(
        self, name: str | Template, parent: str | None = None, globals: Any = None
    ) -> Template:
        if parent is not None:
            return super().get_template(name, parent, globals)
        if name not in self.own:
            return environment().get_template(name)
        try:
            return super().get_template(name)
        except (TemplateSyntaxError, SyntaxError, RecursionError) as error:
            raise InputError(self.problem(error, str(name))) from None

    def problem(self, error: Exception, name: str) -> Problem:
        """The error, at the last line of the programme's templates that was reached."""
        by_file = {template.file: template for template in self.own.values()}
        place = Location(self.own[name].file)
        for frame, line in traceback.walk_tb(error.__traceback__):
            if template := by_file.get(frame.f_code.co_filename):
                place = template.at(line)
        match error:
            case RecursionError():
                hint = f'to build on the shipped one, write {{% extends "{STANDARD}/{name}" %}}'
                return Problem(place, "this template calls on itself without end", hint)
            case TemplateNotFound():
                hint = suggest(str(error.name), [*self.own, *_SHIPPED])
                return Problem(place, f"there is no template `{error.name}`", hint)
            case KeyError():
                return Problem(place, f"there is no entry or field {error}", "check its spelling")
            case SecurityError():
                hint = "a template can only read the page that it is given"
                return Problem(place, f"a template may not do this: {error}", hint)
        return Problem(place, f"this template fails: {getattr(error, 'message', None) or error}")
