"""Reads the files that a programme dresses its dossier with."""

from pathlib import PurePosixPath
from typing import NoReturn

from mxrules.model.branding import (
    OVERRIDABLE,
    Attachment,
    Branding,
    DossierSettings,
    Logo,
    OwnTemplate,
)
from mxrules.problems import InputError, Location, Problem, Problems, suggest
from mxrules.read.files import Folder, SourceFile
from mxrules.read.wording import read_wording
from mxrules.wording.catalogue import SHIPPED

_PNG, _JPEG = b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff"
_FONT_MARKS = (b"\0\1\0\0", b"OTTO", b"true", b"ttcf")


def read_branding(settings: DossierSettings, folder: Folder) -> Branding:
    problems, logo, templates = Problems(), None, None
    if settings.logo:
        logo = problems.attempt(_logo, settings.logo, settings.where("logo"), folder)
    if settings.templates:
        place = settings.where("templates")
        templates = problems.attempt(_templates, settings.templates, place, folder)
    fonts = [
        problems.attempt(_font, name, settings.where("fonts", index), folder)
        for index, name in enumerate(settings.fonts)
    ]
    worded = [
        problems.attempt(folder.open, name, settings.where("wording", index))
        for index, name in enumerate(settings.wording)
    ]
    wording = problems.attempt(read_wording, list(filter(None, worded))) if worded else None
    problems.raise_if_any()
    cover = tuple(filter(None, map(str.strip, settings.cover.splitlines())))
    return Branding(logo, cover, templates or {}, tuple(filter(None, fonts)), wording or SHIPPED)


def _refuse(place: Location, message: str, hint: str) -> NoReturn:
    raise InputError(Problem(place, message, hint))


def _logo(name: str, place: Location, folder: Folder) -> Logo:
    file = folder.open(name, place)
    if file.data.startswith((_PNG, _JPEG)):
        return Logo(file.name, file.data, place, "png" if file.data.startswith(_PNG) else "jpg")
    _check_svg(file, place)
    return Logo(file.name, file.data.replace(b"\r\n", b"\n"), place, "svg")


def _check_svg(file: SourceFile, place: Location) -> None:
    """The dossier holds a copy, which a reader may open by itself."""
    from defusedxml.ElementTree import ParseError, fromstring

    plain = "save it as a plain SVG with its images embedded, or as a PNG"
    try:
        root = fromstring(file.data)
    except (ParseError, ValueError, LookupError):
        root = None
    if root is None or root.tag != "{http://www.w3.org/2000/svg}svg":
        _refuse(place, f"`{file.name}` is not a PNG, JPEG or plain SVG image", plain)
    for element in root.iter():
        attributes = {key.rpartition("}")[2]: value for key, value in element.attrib.items()}
        if element.tag.endswith("}script") or any(key.startswith("on") for key in attributes):
            _refuse(place, f"`{file.name}` holds a script", plain)
        if not (target := attributes.get("href", "#")).startswith(("#", "data:image/")):
            _refuse(place, f"`{file.name}` refers to `{target[:80]}`, outside itself", plain)


def _font(name: str, place: Location, folder: Folder) -> Attachment:
    file = folder.open(name, place)
    if not file.data.startswith(_FONT_MARKS):
        _refuse(place, f"`{file.name}` is not a font", "name a .ttf, .otf or .ttc file")
    return Attachment(file.name, file.data, place)


def _templates(written: str, place: Location, folder: Folder) -> dict[str, OwnTemplate]:
    top = folder.path(written)
    if not top.is_dir():
        _refuse(place, f"there is no folder `{written}`", "name the folder that holds html/")
    entries = (path for path in top.rglob("*") if path.is_symlink() or not path.is_dir())
    names = sorted(path.relative_to(top).as_posix() for path in entries)
    problems, templates = Problems(), {}
    for name in (name for name in names if "/." not in f"/{name}"):
        with problems.gathering():
            if (top / name).is_symlink():  # it could copy any file of the machine into a dossier
                _refuse(place, f"`{written}/{name}` is a link", "put the file itself there")
            templates[name] = _template(name, folder.open(f"{written}/{name}", place))
    problems.raise_if_any()
    return templates


def _template(name: str, file: SourceFile) -> OwnTemplate:
    from jinja2 import Environment, TemplateSyntaxError

    base = PurePosixPath(name).name
    if name not in OVERRIDABLE and not base.startswith("_"):
        misplaced = [known for known in OVERRIDABLE if known.endswith(f"/{base}")]
        hint = f"did you mean `{misplaced[0]}`?" if misplaced else suggest(name, OVERRIDABLE)
        _refuse(Location(file.name), f"`{name}` overrides no template", hint)
    template = OwnTemplate(file.name, file.text().replace("\r\n", "\n"))
    try:
        Environment().parse(template.text)
    except TemplateSyntaxError as error:
        _refuse(template.at(error.lineno), f"this template can't be read: {error.message}", "")
    except RecursionError:
        _refuse(Location(file.name), "this template is nested too deeply", "simplify it")
    return template
