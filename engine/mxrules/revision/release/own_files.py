"""The two files of a programme that commands add to: the dispositions and the record."""

from mxrules.model.dispositions import DISPOSITIONS_FILE
from mxrules.model.history import HISTORY_FILE
from mxrules.model.program import SCHEMA_FOLDER
from mxrules.read.files import Folder, SourceFile
from mxrules.revision.release.editing.yaml_file import YamlFile

_PURPOSES = {
    DISPOSITIONS_FILE: "The committee's decisions on this revision.",
    HISTORY_FILE: "The record of revisions, oldest first. `mxrules release` appends to it.",
}


def open_or_start(folder: Folder, name: str) -> YamlFile:
    """The file, whose list has the file's own name and is there to be added to."""
    stem = name.removesuffix(".yaml")
    if folder.path(name).exists():
        file = YamlFile(folder.open(name))
    else:
        schema = f"{SCHEMA_FOLDER}/{stem}.json"
        lines = [f"# yaml-language-server: $schema={schema}"] * folder.path(schema).is_file()
        lines += [f"# {_PURPOSES[name]}", "format: 1", f"{stem}: []", ""]
        file = YamlFile(SourceFile(name, "\n".join(lines).encode()))
    file.data[stem] = file.data.get(stem) or []
    return file
