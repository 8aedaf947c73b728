"""Reads a system from any of the kinds of file that can hold one."""

from mxrules.problems import InputError, Location, Problem
from mxrules.read.files import SourceFile
from mxrules.systems.system import System

_OPEN_PSA = (".xml", ".opsa")


def read_system(file: SourceFile, *more: SourceFile) -> System:
    """By its suffix: Open-PSA (`.xml`, `.opsa`), GraphML (`.graphml`), or else YAML.

    Only an Open-PSA model may have `more` files.

    Each reader is imported when it is needed, as most trees take less time to solve than that.
    """
    if more and (other := next((f for f in (file, *more) if f.suffix not in _OPEN_PSA), None)):
        message = "only an Open-PSA model can be given in several files"
        raise InputError(Problem(Location(other.name), message, "give this file on its own"))
    if file.suffix in _OPEN_PSA:
        from mxrules.read.systems.open_psa import read_open_psa

        return read_open_psa(file, *more)
    if file.suffix == ".graphml":
        from mxrules.read.systems.graphml import read_graphml

        return read_graphml(file)
    from mxrules.model.system import SystemFile
    from mxrules.read.systems.assemble import assemble
    from mxrules.read.validation import read_model

    return assemble(read_model(file, SystemFile))
