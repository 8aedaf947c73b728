"""Whether the releases on record were really signed.

Anybody can work a chain of hashes out again, so each release keeps its signatures. Where they don't
vouch for the tasks on record, the edits since can't be told, and every role must sign.
"""

from collections.abc import Iterator, Sequence
from pathlib import Path

from mxrules.model.baseline import Baseline, ReleasedTask, differences, is_decisive
from mxrules.model.history import History, ReleasedRevision
from mxrules.model.rules import Rules
from mxrules.reviewing.signoff import roles_by_route
from mxrules.revision.dossier import ssh
from mxrules.revision.dossier.approvals import Statement

_UNLINKED = ("duplicates", "replaced_by")
"""A release takes a cancelled task out of these."""


def every_role(rules: Rules, signers: Path) -> set[str]:
    """With those that an overlay has dropped, as long as the verifier still lists them."""
    roles = {role for some in roles_by_route(rules).values() for role in some}
    listed = ssh.principals(signers)
    for value in rules.group("approval").values():
        while earlier := value.overlays:
            roles.update(listed.intersection(earlier.value))
            value = earlier
    return roles


def unvouched(
    history: History, roles: set[str], signers: Path, committed: Sequence[ReleasedRevision]
) -> str | None:
    """Why the record can't be relied on, if so. `committed` is all that git has seen, in order.

    It goes back as far as a release that all of `roles` signed.
    """
    if history.faults:
        return history.faults[0].message
    lost = lost_releases(history, committed)
    for index, revision in reversed(list(enumerate(history.revisions))):
        signed = set(_trusted_roles(revision, signers))
        if signed >= roles:
            break
        if not signed or signed < {each.role for each in revision.approvals}:
            return f"revision {revision.revision} is not on record as listed keys signed it"
        before = history.baseline_of(history.revisions[index - 1]) if index else Baseline()
        after = history.baseline_of(revision)
        if not before or not after or revision.restarts or _needed(before, after) - signed:
            return f"revision {revision.revision} changed more than its signers could approve"
    return f"git holds a release of revision {lost[-1].revision} that is gone" if lost else None


def lost_releases(
    history: History, committed: Sequence[ReleasedRevision]
) -> list[ReleasedRevision]:
    """Those that git has seen and the record lacks, unless every role has signed a later one."""
    order = {each.seal: place for place, each in enumerate(committed)}
    settled = -1
    for each in history.revisions:
        baseline = history.baseline_of(each) or Baseline()
        roles = {role for some in baseline.roles.values() for role in some}
        if roles and roles <= {approval.role for approval in each.approvals}:
            settled = max(settled, order.get(each.seal, len(order)))
    on_record = {each.seal for each in history.revisions}
    return [each for each in committed[settled + 1 :] if each.seal not in on_record]


def _trusted_roles(revision: ReleasedRevision, signers: Path) -> Iterator[str]:
    """A key counts if it was listed on the day that it signed."""
    for each in revision.approvals:
        statement = Statement(
            approves=revision.manifest,
            name=revision.name,
            revision=revision.revision,
            role=each.role,
            by=each.by,
            date=each.date,
            seal=revision.seal,
        )
        signed = (statement.as_bytes(), ssh.armoured(each.signature), signers, each.role)
        if ssh.is_trusted(*signed) or ssh.is_trusted(*signed, on=each.date):
            yield each.role


def _needed(before: Baseline, after: Baseline) -> set[str]:
    """The roles without which one list of tasks can't have become the other."""
    free = (*before.not_decisive, *_UNLINKED)
    pairs = ((was, after.tasks.get(key)) for key, was in before.tasks.items())
    routes = {was.route for was, now in pairs if _relaxed(was, now, free)}
    looser = {*after.not_decisive} - {*before.not_decisive}
    looser |= {*before.needs_decision} - {*after.needs_decision}
    for route, roles in before.roles.items():
        if looser or set(roles) - set(after.roles.get(route, ())):
            routes.add(route)
    return {role for route in routes for role in before.roles.get(route, ())}


def _relaxed(was: ReleasedTask, now: ReleasedTask | None, free: Sequence[str]) -> bool:
    if "proposed" in was.fields:
        return False
    if now is None:
        return True
    keys = {key for key, _, _ in differences(was.fields, now.fields) if is_decisive(key, free)}
    if was.interval and now.interval and not now.interval.exceeds(was.interval):
        keys -= {"interval"}
    return bool(keys)
