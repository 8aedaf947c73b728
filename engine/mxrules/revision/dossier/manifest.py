"""A dossier's manifest: what it was built from, what it holds, and who must sign it."""

import hashlib
import json
from collections.abc import Collection, Mapping
from functools import cache, cached_property
from importlib import metadata
from typing import Any, ClassVar, Literal

from pydantic import BaseModel, ConfigDict, Field, SerializerFunctionWrapHandler, model_serializer

from mxrules.model.facts import Action
from mxrules.model.program import SHIPPED_OVERLAYS, STANDARD
from mxrules.model.quantities import Interval
from mxrules.model.task import TaskType
from mxrules.read.rules.rulesets import standard_files
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review
from mxrules.revision.dossier.amendments import amendments
from mxrules.revision.dossier.record import entry_for
from mxrules.revision.dossier.rule_texts import RuleTexts, rule_texts
from mxrules.shipped import VERSION

MANIFEST = "manifest.json"

_LIBRARIES = ("numpy", "scipy", "polars", "oxidd", "networkx", "graphviz-pure")
_WRITERS = {".pdf": "typst", ".xlsx": "xlsxwriter"}
_ON_THE_SHEET = ("sheet.", "frame.", "ruleset.terms.")


class Record(BaseModel):
    """Something that the engine writes as JSON and reads back."""

    model_config = ConfigDict(frozen=True, defer_build=True)

    added_later: ClassVar[tuple[str, ...]] = ()
    """Keys that are left out while empty, so that a file without them keeps its bytes."""

    @model_serializer(mode="wrap")
    def _written(self, usual: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {k: value for k, value in usual(self).items() if value or k not in self.added_later}

    def as_bytes(self) -> bytes:
        return _dumped(self.model_dump(mode="json"))


class Manifest(Record):
    added_later = ("wording", "undecided", "seal")

    format: Literal[1] = 1
    name: str
    revision: str
    as_of: str
    simulated: bool
    part: str
    """Which tasks were asked for; empty for the whole programme."""
    versions: dict[str, str]
    """Of the engine, and of the libraries that shape its figures and files."""
    roles: tuple[str, ...]
    """All that the rules know."""
    required_roles: tuple[str, ...]
    stale: tuple[str, ...]
    """The tasks whose dispositions are stale."""
    results: dict[str, str]
    """By task id."""
    rules: RuleTexts
    inputs: dict[str, str]
    outputs: dict[str, str]
    wording: dict[str, str] = Field(default_factory=dict)
    """The programme's own entries that the approval sheet needs."""
    undecided: tuple[str, ...] = ()
    """The tasks past a limit on which the committee has yet to decide."""
    seal: str = ""
    """The hash of what a release would add to the record of revisions."""

    @cached_property
    def content(self) -> bytes:
        """The file. Its checksum shows a slip in a manifest that nobody has signed yet."""
        checksum = sha256(self.as_bytes())
        return _dumped(self.model_dump(mode="json") | {"checksum": checksum})

    @cached_property
    def digest(self) -> str:
        """The hash that an approval names."""
        return sha256(self.content)

    def listing(self, outputs: Mapping[str, str]) -> "Manifest":
        """With these files, and the versions of what wrote them."""
        listed = {"versions": installed_versions(outputs), "outputs": dict(sorted(outputs.items()))}
        return Manifest(**{name: getattr(self, name) for name in Manifest.model_fields} | listed)


def manifest_of(review: Review, outputs: Mapping[str, str]) -> Manifest:
    file, own = review.program.file, review.program.branding.wording.own
    routes = {name: roles.value for name, roles in review.program.rules.group("approval").items()}
    return Manifest(
        name=file.name,
        revision=file.revision,
        as_of=str(file.as_of),
        simulated=file.simulated,
        part=review.part,
        versions={},
        roles=tuple(
            sorted({role for roles in routes.values() for role in roles} | {*review.signers})
        ),
        required_roles=review.signers,
        stale=tuple(each.task.id for each in review.stale),
        results={each.task.id: _result(each) for each in review.tasks},
        rules=rule_texts(review.program),
        inputs=dict(review.program.inputs),
        outputs={},
        wording={key: entry.text for key, entry in own.items() if key.startswith(_ON_THE_SHEET)},
        undecided=tuple(each.task.id for each in review.signoff.undecided),
        seal="" if review.part else entry_for(review, amendments(review)).revision.seal,
    ).listing(outputs)


def parse_manifest(data: bytes) -> Manifest | None:
    """None unless the data is, to the byte, what a build writes."""
    try:
        manifest = Manifest.model_validate_json(data)
    except ValueError:
        return None
    return manifest if manifest.content == data else None


def own_inputs(inputs: Mapping[str, str]) -> dict[str, str]:
    """Without the rules that come with the engine."""
    shipped = tuple(f"{name}/" for name in (STANDARD, *SHIPPED_OVERLAYS))
    return {name: digest for name, digest in inputs.items() if not name.startswith(shipped)}


def is_of_this_engine(manifest: Manifest) -> bool:
    """Whether this version, with these standard rules, built it."""
    same_rules = all(manifest.inputs.get(file.name) == file.sha256 for file in standard_files())
    return same_rules and manifest.versions.get("mxrules") == VERSION


def installed_versions(outputs: Collection[str]) -> dict[str, str]:
    writers = [name for end, name in _WRITERS.items() if any(o.endswith(end) for o in outputs)]
    return {"mxrules": VERSION} | {name: _version(name) for name in (*_LIBRARIES, *writers)}


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


@cache
def _version(library: str) -> str:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return "not installed"


def _result(each: Recommendation) -> str:
    def choice(action: Action, new_type: TaskType | None, interval: Interval | None) -> str:
        return " ".join(str(part) for part in (action, new_type, interval) if part)

    verdict = each.verdict
    return (
        f"today {each.current or 'none'}; "
        f"recommended {choice(each.action, each.new_type, each.recommended)}; "
        f"decided {choice(verdict.action, verdict.new_type, verdict.interval)}; "
        f"route {verdict.route or 'none'}; fingerprint {each.fingerprint}"
    )


def _dumped(data: Any) -> bytes:
    return json.dumps(data, indent=1).encode() + b"\n"
