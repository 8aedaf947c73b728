"""A checked system file to a `System`: names resolved, subsystems copied, units converted."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from mxrules.model.base import FileModel
from mxrules.model.system import Assembly, GateEntry, GroupEntry, Layout, SystemFile
from mxrules.problems import InputError, Location, Problem, Problems
from mxrules.read.systems.checks import report_cycles
from mxrules.read.systems.edges import connect
from mxrules.read.systems.units import FlightHours
from mxrules.systems.system import (
    IN,
    OUT,
    BlockDiagram,
    CommonCause,
    Component,
    Condition,
    Gate,
    GateKind,
    Part,
    System,
)
from mxrules.systems.topology import fresh_name

MAX_ITEMS = 200_000
"""Components, groups and gates, with every subsystem copied."""
MAX_CONNECTIONS = 2_000_000
MAX_NAME_LENGTH = 1_000


@dataclass(frozen=True)
class _Scope:
    """The system itself, or one copy of a subsystem."""

    name: str
    prefix: str
    assembly: Assembly
    title: str


def assemble(file: SystemFile) -> System:
    """The system, or an `InputError` with all that is wrong in it."""
    return _Assembler(file).system()


class _Assembler:
    def __init__(self, file: SystemFile) -> None:
        self._file = file
        self._problems = Problems()
        self._defined: dict[str, Location] = {}
        self._taken: set[str] = set()
        self._components: dict[str, Component] = {}
        self._parts: dict[str, Part] = {}
        self._causes: dict[str, CommonCause] = {}
        self._cause_of: dict[str, str] = {}
        self._cause_names: set[str] = set()
        self._used: set[str] = set()
        self._connections = 0
        self._hours = FlightHours(file, self._problems)

    def system(self) -> System:
        file = self._file
        main, *copies = self._declare_all()
        self._taken = {*self._defined, IN, OUT}
        top = self._fill(replace(main, name=fresh_name(file.id, self._taken)))
        for scope in copies:
            self._fill(scope)
        for scope in (main, *copies):
            self._add_common_causes(scope)
        inputs = {name: part.inputs for name, part in self._parts.items()}
        report_cycles(inputs, lambda name: self._parts[name].location, self._problems)
        system = System(
            id=file.id,
            top=top,
            components=self._components,
            parts=self._parts,
            common_causes=self._causes,
            conditions=self._conditions(main, top),
            title=file.title,
            source=file.source,
            simulated=file.simulated,
            mission=self._hours.mission,
            flight=self._hours.flight,
            location=file.where("id"),
        )
        if not self._problems.found:  # else a misspelt name is the likelier cause
            self._report_unused(system)
        self._problems.raise_if_any()
        return system

    def _declare_all(self) -> list[_Scope]:
        """Learn every name, in the system and in each copy of a subsystem."""
        file = self._file
        uses = {
            name: [group.use for group in subsystem.groups.values() if group.use]
            for name, subsystem in file.subsystems.items()
        }
        cyclic = report_cycles(uses, lambda name: file.where("subsystems", name), self._problems)
        scopes, waiting = [], deque([_Scope(file.id, "", file, file.title)])
        while waiting:
            scopes.append(scope := waiting.popleft())
            for kind in ("components", "groups", "gates", "common_causes"):
                for name in getattr(scope.assembly, kind):
                    self._declare(scope.prefix, name, scope.assembly.where(kind, name))
            self._cause_names.update(scope.prefix + name for name in scope.assembly.common_causes)
            for name, group in scope.assembly.groups.items():
                if group.use in file.subsystems and not (cyclic and scope.prefix):
                    full, subsystem = scope.prefix + name, file.subsystems[group.use]
                    title = group.title or subsystem.title
                    waiting.append(_Scope(full, f"{full}.", subsystem, title))
        return scopes

    def _declare(self, prefix: str, name: str, place: Location) -> None:
        full = prefix + name
        if name in (IN, OUT):
            self._problems.add(place, f"`{name}` is an end of every diagram", "choose another name")
        elif full in self._defined:
            message = f"`{full}` is also defined on line {self._defined[full].line}"
            self._problems.add(place, message, "give each its own name")
        self._defined.setdefault(full, place)
        if len(self._defined) > MAX_ITEMS:
            self._stop(f"the system has more than {MAX_ITEMS:,} components, groups and gates")
        if len(full) > MAX_NAME_LENGTH:
            self._stop(f"the name `{full[:40]}...` has more than {MAX_NAME_LENGTH:,} characters")

    def _stop(self, message: str) -> None:
        too_large = Problem(self._file.where("id"), message, "split it, or nest fewer subsystems")
        raise InputError(*self._problems.found, too_large)

    def _fill(self, scope: _Scope) -> str:
        """Add the scope's components and parts, and return the name of its top."""
        assembly, prefix = scope.assembly, scope.prefix
        for name, entry in assembly.components.items():
            place = self._defined[prefix + name]
            life = self._hours.life(entry)
            component = Component(life, entry.title, entry.task, entry.found_by, place)
            self._components[prefix + name] = component
        self._used = set()
        parts: dict[str, GroupEntry | GateEntry] = {**assembly.groups, **assembly.gates}
        for name, part in parts.items():
            self._add_part(scope, prefix + name, part, self._defined[prefix + name])
        if assembly.form:
            if assembly.top:
                message = f"`top` can't stand beside `{assembly.form}`, whose failure is the top"
                self._problems.add(assembly.where("top"), message, "name the gate in a condition")
            diagram = self._diagram(scope, scope.name, assembly)
            place = assembly.where(assembly.form)
            self._parts[scope.name] = replace(diagram, title=scope.title, location=place)
            return scope.name
        top = self._top(scope)
        if prefix:
            self._parts[scope.name] = Gate(GateKind.OR, (top,), 0, scope.title, assembly.where())
        return top

    def _top(self, scope: _Scope) -> str:
        assembly = scope.assembly
        if assembly.top:
            return self._resolve(scope, assembly.top, assembly, "top")
        names = [scope.prefix + name for name in assembly.gates or assembly.groups]
        tops = [name for name in names if name not in self._used]
        if not names:
            hint = "add `edges`, `series`, `parallel` or `gates`"
            self._problems.add(assembly.where(), "there is no diagram and no fault tree", hint)
        elif len(tops) > 1:
            message = f"the top event may be `{tops[0]}` or `{tops[1]}`"
            self._problems.add(
                self._defined[tops[1]], message, f"say which, as in `top: {tops[0]}`"
            )
        return tops[0] if tops else ""

    def _add_part(
        self, scope: _Scope, name: str, entry: GroupEntry | GateEntry, place: Location
    ) -> None:
        part: Part
        if isinstance(entry, GateEntry):
            kind = GateKind(entry.form or "")
            written = entry.and_ or entry.or_ or entry.of or entry.not_ or entry.xor or ()
            inputs = self._inputs(scope, name, entry, "of" if entry.of else kind, written)
            part = Gate(kind, inputs, entry.at_least or 0)
        elif entry.use:
            if entry.use not in self._file.subsystems:
                hint = self._problems.suggest(entry.use, self._file.subsystems)
                self._problems.add(entry.where("use"), f"there is no subsystem `{entry.use}`", hint)
            elif name not in self._defined:
                hint = "define it under `groups`, and write its name here"
                self._problems.add(entry.where("use"), "a copy of a subsystem needs a name", hint)
            return
        elif entry.same_as:
            part = BlockDiagram.series([self._resolve(scope, entry.same_as, entry, "same_as")])
        else:
            part = self._diagram(scope, name, entry)
        self._parts[name] = replace(part, title=entry.title, location=place)

    def _inputs(
        self,
        scope: _Scope,
        owner: str,
        entry: FileModel,
        key: str,
        written: Sequence[str | GroupEntry | GateEntry],
    ) -> tuple[str, ...]:
        """The names of a list's items. One that is written in place is named after its owner."""
        names = []
        for index, item in enumerate(written):
            if isinstance(item, str):
                names.append(self._resolve(scope, item, entry, key, index))
            else:
                names.append(fresh_name(f"{owner}/{index + 1}", self._taken))
                self._add_part(scope, names[-1], item, item.where())
        return tuple(names)

    def _resolve(self, scope: _Scope, name: str, entry: FileModel, *path: str | int) -> str:
        """A subsystem's own name comes first, then the system's, which all copies share."""
        self._connections += 1
        if self._connections > MAX_CONNECTIONS:
            self._stop(f"the system has more than {MAX_CONNECTIONS:,} connections")
        for full in (scope.prefix + name, name):
            if full in self._defined and full not in self._cause_names:
                self._used.add(full)
                return full
        known = (n.removeprefix(scope.prefix) for n in self._defined if n != scope.prefix + name)
        message = f"there is no component, group or gate `{name}`"
        self._problems.add(entry.where(*path), message, self._problems.suggest(name, known))
        return name

    def _diagram(self, scope: _Scope, name: str, layout: Layout) -> BlockDiagram:
        if layout.series:
            return BlockDiagram.series(self._inputs(scope, name, layout, "series", layout.series))
        if written := layout.parallel or layout.of:
            blocks = self._inputs(scope, name, layout, "of" if layout.of else "parallel", written)
            return BlockDiagram.parallel(blocks, layout.at_least or 1)
        return connect(layout, partial(self._resolve, scope), self._problems)

    def _add_common_causes(self, scope: _Scope) -> None:
        for name, entry in scope.assembly.common_causes.items():
            members = []
            for index, written in enumerate(entry.members):
                member = self._resolve(scope, written, entry, "members", index)
                place = entry.where("members", index)
                if member in self._cause_of:
                    message = f"`{member}` is already a member of `{self._cause_of[member]}`"
                    self._problems.add(place, message, "a component has one common cause at most")
                elif member in self._defined and member not in self._components:
                    self._problems.add(
                        place, f"`{member}` is not a component", "list its components"
                    )
                self._cause_of[member] = scope.prefix + name
                members.append(member)
            if len(members) < 2:
                message = "a common cause needs two members or more"
                self._problems.add(entry.where("members"), message, "list all that it strikes")
            place = self._defined[scope.prefix + name]
            cause = CommonCause(entry.beta, tuple(members), entry.title, place)
            self._causes[scope.prefix + name] = cause

    def _conditions(self, main: _Scope, top: str) -> dict[str, Condition]:
        return {
            name: Condition(
                self._resolve(main, entry.when, entry, "when") if entry.when else top,
                entry.severity,
                entry.title,
                self._file.where("conditions", name),
            )
            for name, entry in self._file.conditions.items()
        }

    def _report_unused(self, system: System) -> None:
        """A component left out of its diagram would silently make the system look better."""
        used = {name for part in self._parts.values() for name in part.inputs}
        used.update((system.top, *(condition.when for condition in system.conditions.values())))
        for name, component in self._components.items():
            if name not in used:
                message = f"`{name}` is in no diagram and no gate"
                self._problems.add(component.location, message, "connect it, or remove it")
