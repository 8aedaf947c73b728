"""The dossier as one PDF/A file for submission, set by Typst with no font of the machine's."""

import json
from collections.abc import Iterator, Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, NamedTuple

from mxrules.model.branding import Attachment
from mxrules.model.program import Program
from mxrules.problems import NOWHERE, InputError, Problem, Problems, printable
from mxrules.report import answer as wording
from mxrules.report.cover import Cover
from mxrules.report.document import Frame, Page
from mxrules.report.formats.pdf_errors import explained
from mxrules.report.formats.pdf_layout import Json, PageLayout, pieces, targets
from mxrules.report.routes import route_in_words
from mxrules.report.template_words import parts
from mxrules.reviewing.result import Review
from mxrules.shipped import shipped
from mxrules.wording.phrases import say
from mxrules.wording.terms import term

if TYPE_CHECKING:
    from typst import Fonts

MAX_TASKS = 500
"""Typst holds the whole document in memory, and a task takes some three pages."""

DrawnPage = tuple[Page, Sequence[str]]
"""A page, and its figures as SVG."""


class Front(NamedTuple):
    """What one kind of document says on its cover, and who signs it."""

    title: str
    particulars: Sequence[tuple[str, str]]
    words: Mapping[str, str] = {}
    """In place of a dossier's."""
    signers: Sequence[Json] | None = None
    """None leaves out the page of signatures."""


def check_installed() -> None:
    if find_spec("typst") is None:
        hint = "run `pip install 'typst>=0.15,<0.16'`, or leave `pdf` out of --format"
        raise InputError(Problem(NOWHERE, "a PDF needs Typst, which is not installed", hint))


def check_length(review: Review) -> None:
    if len(review.tasks) > MAX_TASKS:
        message = f"a PDF holds at most {MAX_TASKS:,} tasks, and this has {len(review.tasks):,}"
        hint = "build a volume for a few chapters at a time, as with --ata 27,32"
        raise InputError(Problem(review.program.file.where("tasks"), message, hint))


def dossier_pdf(review: Review, frame: Frame, pages: Sequence[DrawnPage]) -> bytes:
    return typeset(review.program, frame, pages, _front(review, frame))


def typeset(program: Program, frame: Frame, pages: Sequence[DrawnPage], front: Front) -> bytes:
    import typst

    branding = program.branding
    # The folder is all that Typst can read.
    with TemporaryDirectory() as scratch:
        root = Path(scratch)
        fonts, families = _fonts(branding.fonts, root)
        data = _cover(program, frame, pages, front) | {"fonts": families}
        data["sections"] = list(_sections(frame, pages))
        (root / "dossier.json").write_text(json.dumps(data), "ascii")
        (root / "dossier.typ").write_bytes((shipped("templates") / "pdf/dossier.typ").read_bytes())
        if branding.logo:
            (root / branding.logo.path).write_bytes(branding.logo.data)
        # PDF/A forbids the empty box that stands for a missing glyph, so Typst reports each one.
        try:
            compiler = typst.Compiler(root / "dossier.typ", root=root, font_paths=fonts)
            pdf = compiler.compile(format="pdf", pdf_standards=["a-2b"], pdf_tags=False)
        except typst.TypstError as error:
            raise InputError(*explained(error.diagnostic, program)) from None
    assert isinstance(pdf, bytes)
    return pdf


def _fonts(supplied: Sequence[Attachment], root: Path) -> tuple["Fonts", list[str]]:
    """Typst's own fonts with the programme's, and the names of the latter in order."""
    from typst import Fonts

    problems, folders, families = Problems(), [], []
    for index, font in enumerate(supplied):
        folder = root / f"font-{index}"  # one each, as a folder is listed in no fixed order
        folder.mkdir()
        (folder / "font.ttf").write_bytes(font.data)
        alone = Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=[folder])
        if not alone.families():
            problems.add(font.named_at, f"the font `{font.name}` is damaged", "get a new copy")
        folders.append(folder)
        families += sorted(alone.families())
    problems.raise_if_any()
    return Fonts(include_system_fonts=False, font_paths=folders), list(dict.fromkeys(families))


def _front(review: Review, frame: Frame) -> Front:
    particulars = [
        (say("pdf.cover.revision"), frame.revision),
        (say("pdf.cover.as_of"), frame.as_of),
        (
            say("pdf.cover.covers"),
            say("pdf.cover.part", part=review.part) if review.part else say("pdf.cover.whole"),
        ),
        (say("pdf.cover.tasks"), f"{len(review.tasks):,}"),
        (
            say("pdf.cover.asked"),
            " · ".join(
                say("pdf.cover.action_count", action=say(f"common.actions.{a}"), count=n)
                for a, n in review.asked.items()
            ),
        ),
    ]
    title = say("pdf.title", programme=frame.programme, revision=frame.revision)
    return Front(title, particulars, signers=list(_signers(review)))


def _cover(program: Program, frame: Frame, pages: Sequence[DrawnPage], front: Front) -> Json:
    as_of, cover = program.file.as_of, Cover.of(program.branding)
    return {
        "title": printable(front.title),
        "programme": pieces(frame.programme, 24),
        "running": {"programme": _cut(frame.programme, 80)},
        "words": _words(frame) | {name: printable(text) for name, text in front.words.items()},
        "date": {"year": as_of.year, "month": as_of.month, "day": as_of.day},
        "simulated": frame.simulated or any(page.simulated for page, _ in pages),
        "logo": cover.logo or None,
        "cover": [pieces(paragraph) for paragraph in cover.paragraphs],
        "particulars": [[printable(name), pieces(value)] for name, value in front.particulars],
        "signers": front.signers,
    }


def _words(frame: Frame) -> Json:
    """What the template says itself."""
    language, *rest = say("frame.language").split("-")
    texts = {
        "edition": say("pdf.edition", revision=_cut(frame.revision, 30), as_of=frame.as_of),
        "caveat": say("pdf.caveat"),
        "simulated": say("frame.simulated"),
        "heading": say("pdf.cover.heading"),
        "purpose": say("frame.footer", engine=frame.engine),
        "not_approved": say("pdf.not_approved"),
        "contents": say("frame.contents"),
        "signatures": say("pdf.signatures.heading"),
        "sheet": say("pdf.signatures.sheet"),
        "roles": say("pdf.signatures.roles"),
    }
    columns = (say(f"pdf.signatures.columns.{n}") for n in ("role", "name", "signature", "date"))
    page_number = parts("pdf.page_number", page="page", pages="pages")
    return {name: printable(text) for name, text in texts.items()} | {
        "language": language,
        "region": rest[-1] if rest and rest[-1].isupper() else None,
        "columns": list(map(printable, columns)),
        "page_number": [(is_field, printable(text)) for is_field, text in page_number],
    }


def _signers(review: Review) -> Iterator[Json]:
    """Each role that the manifest asks to sign, and the changes that it signs for."""
    routes = review.program.rules.group("approval")
    for role in review.signers:
        changes = "; ".join(
            say("pdf.signatures.changes", count=count, route=route_in_words(route))
            for route, count in review.routes.items()
            if role in routes[route].value
        )
        signs = printable(changes or say("pdf.signatures.no_change"))
        yield {
            "role": pieces(wording.capitalised(term(role, wording.route_name(role))), 16),
            "signs": signs,
        }


def _sections(frame: Frame, pages: Sequence[DrawnPage]) -> Iterator[Json]:
    known = {target for page, _ in pages for target in targets(page)}
    listed = {link.path: link.text for link in frame.contents}
    for page, svgs in pages:
        title = listed.get(page.path, page.title)
        yield {
            "target": page.path,
            "title": pieces(title),
            "running": _cut(title, 60),
            "subtitle": pieces(page.subtitle),
            "listed": page.path in listed,
            "simulated": frame.simulated or page.simulated,
            "runs": PageLayout(page, svgs, known).runs(),
        }


def _cut(text: str, most: int) -> str:
    """Text short enough for a running head. The whole stands elsewhere."""
    return printable(text if len(text) <= most else f"{text[: most - 1]}…")
