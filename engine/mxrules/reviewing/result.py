"""A finished review: all that a dossier shows."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from mxrules.model.facts import Action
from mxrules.model.program import Program
from mxrules.model.task import Task, match_key
from mxrules.reviewing.checks.study import CheckStudy
from mxrules.reviewing.classification import ItemSheet
from mxrules.reviewing.compliance.study import Compliance, study_compliance
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.effect.work import Effect
from mxrules.reviewing.open_causes import OpenCause
from mxrules.reviewing.signoff import Signoff, signoff
from mxrules.reviewing.systems.analysis import SystemFindings, analyse_for_dossier
from mxrules.reviewing.systems.fmea import FmeaStudy, rank_modes
from mxrules.reviewing.systems.study import SystemStudy
from mxrules.reviewing.visits import VisitStudy

if TYPE_CHECKING:
    from mxrules.evidence.fleet import FleetEvidence
    from mxrules.evidence.utilisation import FleetSummary


@dataclass(frozen=True, eq=False)
class Review:
    program: Program
    tasks: tuple[Recommendation, ...]
    """In the order of the task list."""
    part: str
    """Which tasks were asked for; empty for the whole programme."""
    sheets: tuple[ItemSheet, ...]
    open_causes: tuple[OpenCause, ...]
    systems: tuple[SystemStudy, ...]
    visits: tuple[VisitStudy, ...]
    effect: Effect
    fleet: "FleetSummary | None"
    chains: "FleetEvidence | None"
    checks: tuple[CheckStudy, ...] = ()
    """Those that are escalated."""

    def task(self, task_id: str) -> Recommendation:
        """One task's recommendation. The id's case doesn't matter."""
        return self._by_key[match_key(task_id)]

    def has(self, task: Task) -> bool:
        return task.key in self._by_key

    @cached_property
    def actions(self) -> Mapping[Action, int]:
        """How many tasks get each recommendation."""
        return _in_order(each.action for each in self.tasks)

    @cached_property
    def asked(self) -> Mapping[Action, int]:
        """The same after the committee's dispositions."""
        return _in_order(each.verdict.action for each in self.tasks)

    @cached_property
    def routes(self) -> Mapping[str, int]:
        """How many of the changes that are asked for go by each approval route."""
        routes = [*filter(None, (t.verdict.route for t in self.tasks)), *self.signoff.routes]
        return dict(sorted(Counter(routes).items()))

    @cached_property
    def signoff(self) -> Signoff:
        """The edits by hand since the last release, and the tasks that stay past a limit."""
        return signoff(self.program, self.tasks)

    @cached_property
    def compliance(self) -> Compliance:
        """The changes against the checklist. It bears on no decision, so it waits until asked."""
        return study_compliance(self.program, self.tasks, self.signoff)

    @property
    def signers(self) -> tuple[str, ...]:
        """The roles that must sign. A revision that changes no task still needs the fewest."""
        roles = {name: rule.value for name, rule in self.program.rules.group("approval").items()}
        needed = [roles[route] for route in self.routes] or [min(roles.values(), key=len)]
        return tuple(sorted({role for route in needed for role in route} | self.signoff.roles))

    @cached_property
    def system_findings(self) -> tuple[SystemFindings, ...]:
        """In the order of `systems`. They bear on no decision, so they wait until asked for."""
        return tuple(analyse_for_dossier(study.system) for study in self.systems)

    @cached_property
    def fmea(self) -> FmeaStudy | None:
        modes = [m for m in self.program.modes if not self.part or any(map(self.has, m.tasks))]
        gone = [each.task.key for each in self.tasks if each.verdict.action is Action.CANCEL]
        return rank_modes(modes, self.systems, self.program.rules, gone) if modes else None

    @property
    def shows_simulated(self) -> bool:
        """Whether any of its evidence or systems is simulated."""
        declared = [each.task.evidence for each in self.tasks] + [s.system for s in self.systems]
        return any(each.simulated for each in (*filter(None, declared), self.program.file))

    @property
    def stale(self) -> tuple[Recommendation, ...]:
        return tuple(each for each in self.tasks if each.verdict.stale)

    def share(self, action: Action) -> float | None:
        """The share of the tasks now in the programme for which an action is asked."""
        existing = sum(not each.task.proposed for each in self.tasks)
        return self.asked.get(action, 0) / existing if existing else None

    @cached_property
    def _by_key(self) -> Mapping[str, Recommendation]:
        return {each.task.key: each for each in self.tasks}


def _in_order(actions: Iterable[Action]) -> dict[Action, int]:
    counts = Counter(actions)
    return {action: counts[action] for action in Action if counts[action]}
