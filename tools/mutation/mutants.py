"""Makes the mutants of a module, with mutmut's operators and a few that loosen a bound.

`mutmut run` leaves properties alone, and the ladder is mostly properties. So only its operators
are used, and each mutant is put in place here.
"""

# mutmut, which brings libcst, is installed only for a run.
# mypy: disable-error-code="import-not-found"

import ast
import re
import sys
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

import libcst as cst
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

_WORDING = {"Phrase", "say", "figure", "percent", "worded", "BadValue", "Problem", "Location"}
_OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any", "floor": "ceil"}
_PARTS = ("__code__", "__defaults__", "__kwdefaults__")


@dataclass(frozen=True)
class Definition:
    """A function, a method or a constant."""

    module: ModuleType
    name: str
    lines: range
    source: str

    @contextmanager
    def replaced(self, code: str | ast.Module) -> Iterator[None]:
        """A function changes in place, so that everything that imported it sees the change."""
        *classes, name = self.name.split(".")
        names, made = vars(self.module), dict[str, Any]()
        held = (vars(names[classes[0]]) if classes else names)[name]
        exec(compile(code, self.name, "exec"), names, made)
        function = getattr(held, "fget", None) or getattr(held, "func", held)
        if callable(function):
            target, new = function, {part: getattr(made[name], part) for part in _PARTS}
        else:
            target, new = self.module, made
        old = {key: getattr(target, key) for key in new}
        try:
            for key, value in new.items():
                setattr(target, key, value)
            yield
        finally:
            for key, value in old.items():
                setattr(target, key, value)


@dataclass(frozen=True)
class Mutant:
    definition: Definition
    line: int
    """Within the definition."""
    source: str
    change: str
    wording: bool
    """It changes only what is said."""


def definitions(module_name: str) -> Iterator[Definition]:
    __import__(module_name)
    module = sys.modules[module_name]
    text = Path(str(module.__file__)).read_text("utf-8")
    named: list[tuple[str, ast.stmt]] = []
    for node in ast.parse(text).body:
        if isinstance(node, ast.FunctionDef):
            named.append((node.name, node))
        elif isinstance(node, ast.ClassDef):
            methods = (each for each in node.body if isinstance(each, ast.FunctionDef))
            named += [(f"{node.name}.{each.name}", each) for each in methods]
        elif isinstance(node, ast.Assign) and (name := ast.unparse(node.targets[0])).isupper():
            named += [(name, node)] if name.isidentifier() else []
    for name, node in named:
        lines = range(node.lineno, (node.end_lineno or node.lineno) + 1)
        source = textwrap.dedent("\n".join(text.split("\n")[lines[0] - 1 : lines[-1]]))
        yield Definition(module, name, lines, source + "\n")


def mutants_of(definition: Definition) -> Iterator[Mutant]:
    source = definition.source
    wrapper = MetadataWrapper(cst.parse_module(source))
    places, code = wrapper.resolve(PositionProvider), wrapper.module.code_for_node
    starts = [0, *(match.end() for match in re.finditer("\n", source))]
    seen = {ast.dump(ast.parse(source))}
    for node, wording in _nodes(wrapper.module, wording=False):
        for changed in _changes(node):
            first, last = places[node].start, places[node].end
            start, end = starts[first.line - 1] + first.column, starts[last.line - 1] + last.column
            bracketed = isinstance(changed, cst.BaseExpression)
            new = f"({code(changed)})" if bracketed else code(changed)
            mutated = source[:start] + new + source[end:]
            try:
                tree = ast.dump(ast.parse(mutated))
            except SyntaxError:
                continue
            if tree not in seen:
                seen.add(tree)
                yield Mutant(definition, first.line, mutated, _change(source, mutated), wording)


def _nodes(node: cst.CSTNode, *, wording: bool) -> Iterator[tuple[cst.CSTNode, bool]]:
    if isinstance(node, cst.Annotation):
        return
    said = isinstance(node, cst.Call) and getattr(node.func, "value", None) in _WORDING
    prose = isinstance(node, cst.SimpleString) and " " in node.value
    wording = wording or said or prose or isinstance(node, cst.FormattedString)
    yield node, wording
    for child in node.children:
        yield from _nodes(child, wording=wording)


def _changes(node: cst.CSTNode) -> Iterator[cst.CSTNode]:
    for kind, operator in mutation_operators:
        if isinstance(node, kind):
            changed = list(operator(node))
            # The others change only a string's case, and fare as the first does.
            yield from changed[:1] if isinstance(node, cst.SimpleString) else changed
    if isinstance(node, cst.Name) and node.value in _OPPOSITES:
        yield node.with_changes(value=_OPPOSITES[node.value])
    elif isinstance(node, cst.BooleanOperation):
        yield from (node.left, node.right)
    elif isinstance(node, cst.BinaryOperation):
        yield node.left
    elif isinstance(node, cst.Tuple | cst.List) and len(node.elements) > 1:
        for gone in node.elements:
            yield node.with_changes(elements=[each for each in node.elements if each is not gone])


def _change(before: str, after: str) -> str:
    """What differs, as `a [-old-]{+new+} b`."""
    old, new = (re.findall(r"\w+ ?|\S ?", ast.unparse(ast.parse(each))) for each in (before, after))
    head, tail = [], list[str]()
    while old and new and old[0] == new[0]:
        head.append(old.pop(0))
        new.pop(0)
    while old and new and old[-1] == new[-1]:
        tail.insert(0, old.pop())
        new.pop()
    return "".join([*head[-6:], "[-", *old, "-]{+", *new, "+}", *tail[:4]])
