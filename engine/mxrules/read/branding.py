"""Reads the files that a programme dresses its dossier with."""

from mxrules.model.branding import Branding, DossierSettings
from mxrules.read.files import Folder


def read_branding(settings: DossierSettings, folder: Folder) -> Branding:
    return Branding()
