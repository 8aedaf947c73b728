"""How a programme dresses its dossier."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from mxrules.model.base import FileModel, OneOrMore
from mxrules.model.scalars import Name
from mxrules.problems import Location
from mxrules.wording.catalogue import SHIPPED, Wording

OVERRIDABLE = (
    "html/page.html",
    "html/dossier.css",
    "html/dossier.js",
    "markdown/page.md",
    "svg/chart.svg",
)
"""The PDF's layout is not among them: it is Typst, which has no sandbox to run in."""

ImageKind = Literal["png", "jpg", "svg"]


class DossierSettings(FileModel):
    """The `dossier:` of a programme."""

    logo: Name | None = None
    """A PNG, JPEG or SVG file, for the first page and the PDF's cover."""
    cover: str = ""
    """Plain text to go with the logo. Each line is a paragraph."""
    templates: Name | None = None
    """A folder of Jinja templates, which replace the shipped ones of the same names."""
    fonts: OneOrMore[Name] = ()
    """TTF, OTF or TTC files, for characters that the PDF's own fonts lack."""
    wording: OneOrMore[Name] = ()
    """YAML files that reword or translate the dossier. Later files overlay earlier ones."""


@dataclass(frozen=True)
class Attachment:
    """A file that a setting names."""

    name: str
    data: bytes
    named_at: Location


@dataclass(frozen=True)
class Logo(Attachment):
    kind: ImageKind

    @property
    def path(self) -> str:
        """Its name in a dossier."""
        return f"logo.{self.kind}"


@dataclass(frozen=True)
class OwnTemplate:
    file: str
    text: str

    def at(self, line: int) -> Location:
        written = self.text.split("\n")[line - 1 : line]
        return Location(self.file, line, source_line="".join(written))


@dataclass(frozen=True)
class Branding:
    """The files that the settings name."""

    logo: Logo | None = None
    cover: tuple[str, ...] = ()
    """Paragraphs."""
    templates: Mapping[str, OwnTemplate] = field(default_factory=dict)
    """By their names inside the templates' folder."""
    fonts: tuple[Attachment, ...] = ()
    wording: Wording = SHIPPED
