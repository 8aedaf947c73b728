"""Keeps a fleet's records between loads, for as long as nothing that bears on them changes."""

from collections.abc import Mapping

from mxrules.model.program import PROGRAM_FILE, ProgramFile
from mxrules.model.records import Records, RecordSources
from mxrules.model.task import Task
from mxrules.read.files import Folder, stamp


class RecordCache:
    def __init__(self) -> None:
        self._kept: tuple[object, Records, dict[str, str]] | None = None

    def read(
        self,
        file: ProgramFile,
        sources: RecordSources,
        folder: Folder,
        tasks: Mapping[str, Task],
    ) -> Records:
        from mxrules.read.tables.records.fleet_records import read_records
        from mxrules.read.tables.records.listing import Listed

        listing = [Listed.of(task) for task in tasks.values()]
        stamps = [stamp(folder.path(table.file)) for table in sources.tables]
        state = (folder.hashes[PROGRAM_FILE], listing, stamps)
        if self._kept is None or self._kept[0] != state:
            self._kept = None  # so that two fleets' records aren't held at once
            own = Folder(folder.root)
            self._kept = state, read_records(sources, own, file.as_of, listing), own.hashes
        _, records, hashes = self._kept
        folder.hashes.update(hashes)
        return records
