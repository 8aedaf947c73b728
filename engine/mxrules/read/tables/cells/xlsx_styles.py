"""What an XLSX sheet shows besides its values: struck and raised text, formats and hidden rows."""

import re
import zipfile
from collections.abc import Callable, Collection, Iterator
from functools import cached_property
from xml.etree.ElementTree import Element

from defusedxml import ElementTree

from mxrules.read.tables.cells.grid import Cell, Run, as_it_looks, is_marked
from mxrules.read.tables.cells.number_formats import adds_to_a_number

TAG = rb"(?:\w+:)?"
_ADDRESS = re.compile(rb"""\br=["']([A-Z]{1,3})(\d{1,9})["']""")
_MARKED = re.compile(rb"strike|su(?:per|b)script")
_SHARED = re.compile(rb"""<%bc\s([^>]*\bt=["']s["'][^>]*)>\s*<%bv>(\d+)<""" % (TAG, TAG))
_INLINE = re.compile(rb"<%bc\s([^>]*)>\s*(<%bis>.*?</%bis>)" % (TAG, TAG, TAG), re.DOTALL)
_PREFIX = re.compile(rb"(</?)\w+:")
_HIDDEN = re.compile(rb"""<%brow\s(?=[^>]*\bhidden=["'][1t])[^>]*?\br=["'](\d{1,9})""" % TAG)
_BUILT_IN_FORMATS = {"2": "0.00", "4": "#,##0.00"}


def position_of(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def cell_at(tag: bytes) -> Cell:
    """Raises ValueError for a cell with no address, whose looks can't be placed."""
    address = _ADDRESS.search(tag)
    if address is None:
        raise ValueError("a cell has no address")
    return Cell(int(address[2]), position_of(address[1]))


def hidden_rows(xml: bytes) -> set[int]:
    return set(map(int, _HIDDEN.findall(xml))) if b"hidden=" in xml else set()


def _letters(position: int) -> str:
    return (_letters(position // 26 - 1) if position >= 26 else "") + chr(65 + position % 26)


def _is_on(font: Element | None, name: str, off: Collection[str] = ("0", "false")) -> bool:
    found = None if font is None else font.find(f"{{*}}{name}")
    return found is not None and found.get("val") not in off


def _runs(text: Element) -> list[Run]:
    runs = [Run(text.findtext("{*}t") or "")]
    for run in text.iterfind("{*}r"):
        font = run.find("{*}rPr")
        raised = _is_on(font, "vertAlign", ("baseline", "subscript"))
        lowered = _is_on(font, "vertAlign", ("baseline", "superscript"))
        runs.append(Run(run.findtext("{*}t") or "", _is_on(font, "strike"), raised, lowered))
    return runs


class Styles:
    """A workbook's styles and marked texts. Most have none that matter, and cost no search."""

    def __init__(self, archive: zipfile.ZipFile, styles: str | None, strings: str | None) -> None:
        self._archive = archive
        self._styles = styles
        self._strings = strings

    def marked_texts(self, xml: bytes) -> Iterator[tuple[Cell, str, bool]]:
        """Each cell with a raised or struck part: how it looks, and whether a part is struck."""
        for match in _SHARED.finditer(xml) if self._shared else ():
            if looks := self._shared.get(int(match[2])):
                yield cell_at(match[1]), *looks
        for match in _INLINE.finditer(xml) if _MARKED.search(xml) else ():
            if _MARKED.search(match[2]):
                runs = _runs(ElementTree.fromstring(_PREFIX.sub(rb"\1", match[2])))
                if is_marked(runs):
                    yield cell_at(match[1]), *as_it_looks(runs)

    def struck_cells(self, xml: bytes) -> set[Cell]:
        struck = [index for index, (is_struck, _) in enumerate(self._cell_styles) if is_struck]
        return {cell_at(match[0]) for match in _styled(xml, struck)}

    def formats(self, read_xml: Callable[[], bytes], positions: Collection[int]) -> dict[Cell, str]:
        """The format of each number in some columns, where it adds to the number."""
        codes = {index: code for index, (_, code) in enumerate(self._cell_styles) if code}
        columns = "|".join(map(_letters, positions)).encode()
        number = rb"""(?=[^>]*\br=["'](?:%b)\d)(?![^>]*\bt=["'][^n])""" % columns
        found = _styled(read_xml(), codes, number) if codes and positions else ()
        return {cell_at(match[0]): codes[int(match[1])] for match in found}

    @cached_property
    def _shared(self) -> dict[int, tuple[str, bool]]:
        xml = self._archive.read(self._strings) if self._strings else b""
        if not _MARKED.search(xml):
            return {}
        texts = enumerate(map(_runs, ElementTree.fromstring(xml).iterfind("{*}si")))
        return {index: as_it_looks(runs) for index, runs in texts if is_marked(runs)}

    @cached_property
    def _cell_styles(self) -> list[tuple[bool, str]]:
        """For each style, whether it is struck out, and its number format if that matters."""
        if not self._styles:
            return []
        root = ElementTree.fromstring(self._archive.read(self._styles))
        fonts = enumerate(root.iterfind("{*}fonts//{*}font"))
        struck = {str(index) for index, font in fonts if _is_on(font, "strike")}
        own = root.iterfind("{*}numFmts/{*}numFmt")
        codes = _BUILT_IN_FORMATS | {f.get("numFmtId", ""): f.get("formatCode", "") for f in own}
        codes = {key: code for key, code in codes.items() if adds_to_a_number(code)}
        return [
            (style.get("fontId") in struck, codes.get(style.get("numFmtId", ""), ""))
            for style in root.iterfind("{*}cellXfs/{*}xf")
        ]


def _styled(xml: bytes, styles: Collection[int], only: bytes = b"") -> Iterator[re.Match[bytes]]:
    """The opening tags of the filled cells in some styles, with the style as group 1."""
    if styles:
        wanted = "|".join(map(str, styles)).encode()
        yield from re.finditer(
            rb"""<%bc\s%b[^>]*?\bs=["'](%b)["'][^>]*(?<!/)>""" % (TAG, only, wanted), xml
        )
