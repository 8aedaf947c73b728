"""Reads a system from any of the kinds of file that can hold one."""

from mxrules.read.files import SourceFile
from mxrules.systems.system import System


def read_system(file: SourceFile) -> System:
    """By its suffix: Open-PSA (`.xml`, `.opsa`), GraphML (`.graphml`), or else YAML.

    Each reader is imported when it is needed, as most trees take less time to solve than that.
    """
    if file.suffix in (".xml", ".opsa"):
        from mxrules.read.systems.open_psa import read_open_psa

        return read_open_psa(file)
    if file.suffix == ".graphml":
        from mxrules.read.systems.graphml import read_graphml

        return read_graphml(file)
    from mxrules.model.system import SystemFile
    from mxrules.read.systems.assemble import assemble
    from mxrules.read.validation import read_model

    return assemble(read_model(file, SystemFile))
