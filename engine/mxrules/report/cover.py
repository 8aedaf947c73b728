"""What a programme puts at the top of its dossier's first page."""

from typing import NamedTuple

from mxrules.model.branding import Branding


class Cover(NamedTuple):
    logo: str = ""
    """The image's path, from the dossier's top."""
    paragraphs: tuple[str, ...] = ()

    @classmethod
    def of(cls, branding: Branding) -> "Cover":
        return cls(branding.logo.path if branding.logo else "", branding.cover)


NO_COVER = Cover()
