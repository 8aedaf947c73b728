"""A document as PDF/A volumes for submission, set by Typst with no font of the machine's."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from mxrules.model.branding import Attachment
from mxrules.model.program import Program
from mxrules.problems import NOWHERE, InputError, Problem, Problems, printable
from mxrules.report import answer as wording
from mxrules.report.cover import Cover
from mxrules.report.document import Frame, Page
from mxrules.report.formats import pdf_worker
from mxrules.report.formats.pdf_errors import explained
from mxrules.report.formats.pdf_layout import Json, PageLayout, pieces
from mxrules.report.formats.pdf_volumes import Section, Shelf
from mxrules.report.routes import route_in_words
from mxrules.report.template_words import parts
from mxrules.reviewing.progress import Progress, quietly
from mxrules.reviewing.result import Review
from mxrules.shipped import shipped
from mxrules.wording.phrases import say
from mxrules.wording.terms import term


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


def section(page: Page, svgs: Sequence[str], frame: Frame) -> Section:
    """`svgs` are the page's figures."""
    listed = {link.path: link.text for link in frame.contents}
    title = listed.get(page.path, page.title)
    head = {
        "target": page.path,
        "title": pieces(title),
        "running": _cut(title, 60),
        "continued": printable(say("pdf.continued", title=_cut(title, 60))),
        "subtitle": pieces(page.subtitle),
        "listed": page.path in listed,
        "simulated": frame.simulated or page.simulated,
    }
    return Section(head, PageLayout(page, svgs).blocks())


@contextmanager
def new_shelf() -> Iterator[Shelf]:
    with TemporaryDirectory() as scratch:
        yield Shelf(Path(scratch))


def volume_files(
    stem: str,
    shelf: Shelf,
    program: Program,
    frame: Frame,
    front: Front,
    progress: Progress = quietly,
) -> Iterator[tuple[str, bytes]]:
    """`STEM.pdf`, or `STEM-1.pdf` and on where one file would be too large."""
    count = len(shelf.volumes)
    numbers = range(1, count + 1)
    names = [f"{stem}-{n:0{len(str(count))}}.pdf" if count > 1 else f"{stem}.pdf" for n in numbers]
    volumes = [
        {
            "name": printable(say("pdf.volumes.name", number=number, count=count)),
            "reference": pieces(say("pdf.volumes.reference", number=number)),
            "span": pieces(shelf.span(number)),
            "file": name,
        }
        for number, name in zip(numbers, names, strict=True)
    ]
    simulated = any(head["simulated"] for volume in shelf.volumes for head in volume.heads)
    common = _cover(program, frame, front) | {"simulated": simulated, "volumes": volumes}
    for number, name in zip(numbers, names, strict=True):
        progress("Setting the PDF", number - 1, count)
        data = common | {
            "number": number,
            "places": shelf.places,
            "heads": shelf.volumes[number - 1].heads,
            "runs": _runs(shelf.sections(number)),
            "signers": front.signers if number == count else None,
        }
        if count > 1:
            title = say("pdf.volumes.title", title=front.title, volume=volumes[number - 1]["name"])
            data["title"] = printable(title)
        yield name, _typeset(program, data)


def _runs(sections: Iterator[Section]) -> list[Json]:
    """Sections follow on, and a new sheet starts only where it turns or takes another label."""
    labelled = (
        (head["simulated"], block)
        for head, blocks in sections
        for block in ({"kind": "Title", "sideways": blocks[0]["sideways"]} | head, *blocks)
    )
    return [
        {"simulated": simulated, "sideways": sideways, "blocks": [block for _, block in run]}
        for (simulated, sideways), run in groupby(labelled, lambda x: (x[0], x[1]["sideways"]))
    ]


def _typeset(program: Program, data: Json) -> bytes:
    branding = program.branding
    # The folder is all that Typst can read.
    with TemporaryDirectory() as scratch:
        root = Path(scratch)
        folders, families = _fonts(branding.fonts, root)
        (root / "dossier.json").write_text(json.dumps(data | {"fonts": families}), "ascii")
        (root / "dossier.typ").write_bytes((shipped("templates") / "pdf/dossier.typ").read_bytes())
        if branding.logo:
            (root / branding.logo.path).write_bytes(branding.logo.data)
        command = [sys.executable, "-P", pdf_worker.__file__, scratch, *map(str, folders)]
        watched, held = os.pipe()  # the worker ends when this closes, as it does if we are killed
        try:
            ended = subprocess.run(command, stdin=watched, capture_output=True, check=False)
        finally:
            os.close(watched)
            os.close(held)
        if ended.returncode:
            said = ended.stderr.decode(errors="replace").strip().rpartition("\n")[2]
            message = f"Typst stopped with status {ended.returncode}, and wrote no PDF"
            raise InputError(Problem(NOWHERE, message, said or "is the machine short of memory?"))
        if (root / "errors.txt").exists():
            raise InputError(*explained((root / "errors.txt").read_text("utf-8"), program))
        return (root / "dossier.pdf").read_bytes()


def _fonts(supplied: Sequence[Attachment], root: Path) -> tuple[list[Path], list[str]]:
    """The folders of the programme's own fonts, and their names in order."""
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
    return folders, list(dict.fromkeys(families))


def dossier_front(review: Review, frame: Frame) -> Front:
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


def _cover(program: Program, frame: Frame, front: Front) -> Json:
    as_of, cover = program.file.as_of, Cover.of(program.branding)
    return {
        "title": printable(front.title),
        "programme": pieces(frame.programme, 24),
        "running": {"programme": _cut(frame.programme, 80)},
        "words": _words(frame) | {name: printable(text) for name, text in front.words.items()},
        "date": {"year": as_of.year, "month": as_of.month, "day": as_of.day},
        "logo": cover.logo or None,
        "cover": [pieces(paragraph) for paragraph in cover.paragraphs],
        "particulars": [[printable(name), pieces(value)] for name, value in front.particulars],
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
        "volumes": say("pdf.volumes.heading"),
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


def _cut(text: str, most: int) -> str:
    """Text short enough for a running head. The whole stands elsewhere."""
    return printable(text if len(text) <= most else f"{text[: most - 1]}…")
