"""What the readers of records need to know about each listed task."""

import re
from typing import NamedTuple

from mxrules.model.task import Programme, Task, match_key
from mxrules.problems import NOWHERE, Location

_CODE = re.compile(r"(?:ATA ?)?(\d\d)(?:[-. /]?(\d\d)(?:[-. /]?\d\d)?|[-. ](\d)X?|[-. ]XX)?")
_AFTER_A_CODE = re.compile(
    r"[\s:-]+(?!(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)\b)[A-Z]{2}\D*$"
    r"|(?<=^\d\d-\d\d-\d\d)-[\w-]+$|(?<=\d{4})\.0+$"
)
"""A name, the rest of a manual's reference, or decimals. `12-Nov` is a spreadsheet's date."""
_NO_CHAPTER = re.compile(r"(?!05|11|12)[01]\d")
"""No defect is logged under these, so an id that starts with one is a serial number."""
_ID_WITH_SECTION = re.compile(r"(\d\d)(?:(\d\d)\d\d|[-. ](\d\d)[-. ]\d\d)(?!\d)")


class Listed(NamedTuple):
    key: str
    ata: str = ""
    """Its chapter, then its section where that is known: `29` or `2911`."""
    zones: tuple[str, ...] = ()
    by_zone: bool = False
    """It looks at a zone, and not at one system."""
    applicability: str = ""
    split_from: str = ""
    """A key."""
    place: Location = NOWHERE
    """Where its applicability is written."""

    @classmethod
    def of(cls, task: Task) -> "Listed":
        ata, from_id = ata_in_cell(task.ata), _ata_in_id(task.key)
        return cls(
            key=task.key,
            ata=from_id if from_id.startswith(ata) else ata,
            zones=zones_in(task.zone),
            by_zone=task.programme is not Programme.SYSTEMS,
            applicability=task.applicability,
            split_from=match_key(task.split_from or ""),
            place=task.where("applicability"),
        )

    @classmethod
    def by_key(cls, key: str) -> "Listed":
        return cls(key, _ata_in_id(key))


def ata_digits(text: str) -> str:
    """`29-11-00` is `2911`, and `5` is `05`. Empty if the text is no ATA code."""
    text = text.strip().upper()
    found = _CODE.fullmatch(text.zfill(2))
    return "".join(filter(None, found.groups())) if found and found[1] != "00" else ""


def ata_in_cell(text: str) -> str:
    """Of a column of ATA codes, where `29 Hydraulic power` is one too."""
    return ata_digits(_AFTER_A_CODE.sub("", text[:200].strip().upper()))


def _ata_in_id(key: str) -> str:
    if _NO_CHAPTER.match(key):
        return ""
    if found := _ID_WITH_SECTION.match(key):
        return "".join(filter(None, found.groups()))
    chapter = re.match(r"\d\d(?=\D|$|\d{4})", key)
    return chapter[0] if chapter else ""


def zones_in(text: str) -> tuple[str, ...]:
    """Each zone without its last zeros, so that zone 130 is the start of zone 131."""
    zones = set(re.findall(r"(?<!\d)\d{3}(?!\d)", text))
    for first, last in re.findall(r"(?i)(?<!\d)(\d{3}) *(?:-|to|thru) *(\d{3})(?!\d)", text):
        zones.update(f"{zone:03}" for zone in range(int(first), int(last)) if zone % 10)
    return tuple(sorted({zone.rstrip("0") for zone in zones} - {""}))
