"""How a programme dresses its dossier."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from mxrules.model.base import FileModel, OneOrMore
from mxrules.model.scalars import Name


class DossierSettings(FileModel):
    """The `dossier:` of a programme."""

    logo: Name | None = None
    cover: str = ""
    templates: Name | None = None
    fonts: OneOrMore[Name] = ()


@dataclass(frozen=True)
class Branding:
    """The files that the settings name."""

    templates: Mapping[str, str] = field(default_factory=dict)
