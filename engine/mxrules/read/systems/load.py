"""Reads a system from any of the kinds of file that can hold one."""

from mxrules.model.system import SystemFile
from mxrules.read.files import SourceFile
from mxrules.read.systems.assemble import assemble
from mxrules.read.systems.graphml import read_graphml
from mxrules.read.systems.open_psa import read_open_psa
from mxrules.read.validation import read_model
from mxrules.systems.system import System


def read_system(file: SourceFile) -> System:
    """By its suffix: Open-PSA (`.xml`, `.opsa`), GraphML (`.graphml`), or else YAML."""
    if file.suffix in (".xml", ".opsa"):
        return read_open_psa(file)
    if file.suffix == ".graphml":
        return read_graphml(file)
    return assemble(read_model(file, SystemFile))
