"""The approval sheet: who has signed a dossier's manifest, and who has yet to."""

from collections.abc import Iterator, Sequence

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
)
from mxrules.report.formats.html import html_page
from mxrules.report.formats.markdown import markdown_page
from mxrules.report.templating import environment
from mxrules.revision.dossier.approvals import Approval, missing_roles
from mxrules.revision.dossier.inventory import SHEET
from mxrules.revision.dossier.manifest import Manifest


def sheet_files(manifest: Manifest, approvals: Sequence[Approval]) -> dict[str, bytes]:
    """Made from the manifest and the signatures alone, so that a verifier can make it again."""
    page = Page(SHEET, "Approval sheet", list(_blocks(manifest, approvals)))
    files: dict[str, bytes] = {}
    for index, write in (("index.html", html_page), ("index.md", markdown_page)):
        frame = Frame(
            programme=manifest.name,
            revision=manifest.revision,
            as_of=manifest.as_of,
            simulated=manifest.simulated,
            engine=f"mxrules {manifest.versions.get('mxrules')}",
            contents=[Link("Summary", "index")] if index in manifest.outputs else [],
        )
        files |= {name: text.encode() for name, text in write(page, frame, [], environment())}
    return files


def _blocks(manifest: Manifest, approvals: Sequence[Approval]) -> Iterator[Block]:
    if missing := missing_roles(manifest, approvals):
        yield Callout("caution", f"Still to sign: {', '.join(missing)}.", "Not approved")
    else:
        yield Callout("answer", "Every role that this revision needs has signed.")
    if len({each.key for each in approvals}) < len(approvals):
        yield Callout("caution", "One key has signed for more than one role.", "Caution")
    yield Fields(
        [
            ("Programme", manifest.name),
            ("Revision", manifest.revision),
            ("Roles that must sign", ", ".join(manifest.required_roles)),
        ]
    )
    yield Heading("Signatures")
    yield Paragraph(["Each signs the manifest whose SHA-256 is ", Code(manifest.digest), "."])
    rows: list[list[Text]] = [
        [each.role, each.statement.by, str(each.statement.date), Code(each.key)]
        for each in approvals
    ]
    rows += [[role, "Not signed", "", ""] for role in missing]
    yield Table(["Role", "Signed by", "Date", "SSH key"], rows)
    yield Paragraph(
        [
            "Names and dates are as each signer gave them. To check that the keys may sign for"
            " these roles, and that no file has changed, run ",
            Code("mxrules verify OUT --signers FILE --require-approval"),
            " with your own list of signers.",
        ]
    )
