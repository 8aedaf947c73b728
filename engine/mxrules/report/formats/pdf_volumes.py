"""Shares a document's sections among volumes, each of which Typst can set in little memory.

Typst holds a whole file in memory, in proportion to its text, its cells and its drawings. A
section's weight counts these, so the same sections always give the same volumes.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from mxrules.report.formats.pdf_layout import Json
from mxrules.wording.phrases import say

VOLUME_WEIGHT = 2_000_000
"""Some 130 pages. benchmarks/pdf_volumes.py measures the memory that they take."""
_CELL, _BLOCK, _SVG_LETTERS_TO_A_LETTER = 60, 200, 4
_LISTS = ("rows", "items", "figures")
"""What a block can be cut between."""


class Section(NamedTuple):
    """A page of the dossier, laid out."""

    head: Json
    blocks: list[Json]


@dataclass
class Volume:
    heads: list[Json] = field(default_factory=list)
    weight: int = 0


class Shelf:
    """Takes sections in order, and keeps them on disk until their volume is set."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.volumes = [Volume()]
        self.places: dict[str, int] = {}
        """By each target of a link, the number of its volume."""

    def add(self, section: Section) -> None:
        """A section is cut only if no volume could hold it."""
        weight = sum(map(_weight, section.blocks))
        if weight <= VOLUME_WEIGHT:
            self._place(section, weight)
            return
        head, room = section.head, VOLUME_WEIGHT - self.volumes[-1].weight
        for index, blocks in enumerate(_parts(section.blocks, room)):
            if index:
                self.volumes.append(Volume())
            self._place(Section(head, blocks), sum(map(_weight, blocks)))
            target = f"{section.head['target']}##{index}"
            head = section.head | {"target": target, "title": section.head["continued"]}

    def sections(self, number: int) -> Iterator[Section]:
        with self._file(number).open(encoding="ascii") as lines:
            yield from (Section(*json.loads(line)) for line in lines)

    def span(self, number: int) -> str:
        """What a volume holds, in words."""
        heads = self.volumes[number - 1].heads
        first, last = heads[0]["running"], heads[-1]["running"]
        return first if len(heads) == 1 else say("pdf.volumes.span", first=first, last=last)

    def _place(self, section: Section, weight: int) -> None:
        if self.volumes[-1].heads and self.volumes[-1].weight + weight > VOLUME_WEIGHT:
            self.volumes.append(Volume())
        volume, number = self.volumes[-1], len(self.volumes)
        volume.heads.append(section.head)
        volume.weight += weight
        targets = (each.get("target") for each in (section.head, *section.blocks))
        self.places |= dict.fromkeys(filter(None, targets), number)
        with self._file(number).open("a", encoding="ascii") as file:
            file.write(json.dumps(section) + "\n")

    def _file(self, number: int) -> Path:
        return self._folder / f"volume-{number}.jsonl"


def _parts(blocks: list[Json], room: int) -> Iterator[list[Json]]:
    """The blocks, cut to fill the room that is left and then whole volumes."""
    part: list[Json] = []
    for block in blocks:
        key = next((key for key in _LISTS if block.get(key)), None)
        rest = [block[key][i : i + 1] for i in range(len(block[key]))] if key else [[]]
        begun = False
        for entry in rest:
            piece = block | {key: entry} if key else block
            weight = _entry_weight(entry[0]) if begun else _weight(piece)
            if weight > room and (held := _leading(part)) != part:
                yield part[: len(part) - len(held)]
                part, begun, weight = held, False, _weight(piece)
                room = VOLUME_WEIGHT - sum(map(_weight, held))
            if begun and key:
                part[-1][key].extend(entry)
            else:
                part.append(piece)
            begun, room = True, room - weight
    yield part


def _leading(blocks: list[Json]) -> list[Json]:
    """The last blocks, if they only introduce what follows."""
    count = next((i for i, block in enumerate(reversed(blocks)) if not block["leads"]), len(blocks))
    return blocks[len(blocks) - count :]


def _weight(block: Json) -> int:
    key = next((key for key in _LISTS if key in block), None)
    return _BLOCK + (sum(map(_entry_weight, block[key])) if key else len(json.dumps(block)))


def _entry_weight(entry: Json | list[Json] | str) -> int:
    if isinstance(entry, dict) and "svg" in entry:
        return _BLOCK + len(entry["svg"]) // _SVG_LETTERS_TO_A_LETTER
    cells = len(entry.get("cells", [""])) if isinstance(entry, dict) else 1
    return _CELL * cells + len(json.dumps(entry, ensure_ascii=False))
