"""The approval sheet: who has signed a dossier's manifest, and who has yet to."""

from collections.abc import Iterator, Sequence

from mxrules.problems import Location
from mxrules.report.document import (
    Block,
    Callout,
    Code,
    Fields,
    Frame,
    Heading,
    Link,
    Page,
    Paragraph,
    Table,
    Text,
    say_with,
)
from mxrules.report.formats.html import html_page
from mxrules.report.formats.markdown import markdown_page
from mxrules.report.templating import environment
from mxrules.revision.dossier.approvals import Approval, missing_roles
from mxrules.revision.dossier.inventory import SHEET
from mxrules.revision.dossier.manifest import MANIFEST, Manifest
from mxrules.wording.catalogue import Wording
from mxrules.wording.entries import Entry
from mxrules.wording.phrases import say
from mxrules.wording.terms import term


def sheet_files(manifest: Manifest, approvals: Sequence[Approval]) -> dict[str, bytes]:
    """Made from the manifest and the signatures alone, so that a verifier can make it again."""
    place = Location(MANIFEST)  # with a place, an entry runs in the sandbox
    with Wording({key: Entry(text, place) for key, text in manifest.wording.items()}).in_force():
        return _files(manifest, approvals)


def _files(manifest: Manifest, approvals: Sequence[Approval]) -> dict[str, bytes]:
    page = Page(SHEET, say("sheet.title"), list(_blocks(manifest, approvals)))
    files: dict[str, bytes] = {}
    for index, write in (("index.html", html_page), ("index.md", markdown_page)):
        frame = Frame(
            programme=manifest.name,
            revision=manifest.revision,
            as_of=manifest.as_of,
            simulated=manifest.simulated,
            engine=f"mxrules {manifest.versions.get('mxrules')}",
            contents=[Link(say("frame.summary"), "index")] if index in manifest.outputs else [],
        )
        files |= write(page, frame, [], environment())
    return files


def _blocks(manifest: Manifest, approvals: Sequence[Approval]) -> Iterator[Block]:
    if missing := missing_roles(manifest, approvals):
        yield Callout(
            "caution",
            say("sheet.still_to_sign", roles=", ".join(map(term, missing))),
            say("sheet.not_approved"),
        )
    else:
        yield Callout("answer", say("sheet.all_signed"))
    if len({each.key for each in approvals}) < len(approvals):
        yield Callout("caution", say("sheet.shared_key"), say("sheet.caution"))
    yield Fields(
        [
            (say("sheet.fields.programme"), manifest.name),
            (say("sheet.fields.revision"), manifest.revision),
            (say("sheet.fields.roles"), ", ".join(map(term, manifest.required_roles))),
        ]
    )
    yield Heading(say("sheet.signatures"))
    yield Paragraph(say_with("sheet.manifest", digest=Code(manifest.digest)))
    rows: list[list[Text]] = [
        [term(each.role), each.statement.by, str(each.statement.date), Code(each.key)]
        for each in approvals
    ]
    rows += [[term(role), say("sheet.not_signed"), "", ""] for role in missing]
    yield Table([say(f"sheet.columns.{name}") for name in ("role", "by", "date", "key")], rows)
    command = Code("mxrules verify OUT --signers FILE --require-approval")
    yield Paragraph(say_with("sheet.how_to_check", command=command))
