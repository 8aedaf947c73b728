"""Pages as the data that templates/pdf/dossier.typ sets. Lengths are in points.

Users' text reaches Typst only as JSON strings, which it never reads as markup.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby, pairwise
from math import fsum
from statistics import fmean
from typing import Any, NamedTuple
from unicodedata import east_asian_width

from mxrules.problems import printable
from mxrules.report.document import (
    Amount,
    Bar,
    Block,
    Bullets,
    Callout,
    Code,
    Fields,
    Figure,
    Gallery,
    Heading,
    Link,
    Page,
    Paragraph,
    Span,
    Strong,
    Table,
    Text,
    spans,
)
from mxrules.report.plots.dot import Dot

Json = dict[str, Any]

# The text area of an A4 page as the template sets it, less room for a heading and a caption.
UPRIGHT, SIDEWAYS = (499.0, 620.0), (746.0, 380.0)
_LETTER, _BOLD_LETTER, _CODE_LETTER, _BAR, _PADDING = 4.1, 4.8, 3.95, 62.0, 8.0
_LETTERS: dict[type, float] = {Code: _CODE_LETTER, Strong: _BOLD_LETTER}
_LONGEST_WORD, _LONGEST_FIELD_WORD, _LONGEST_CELL_WORD = 36, 22, 130.0
_COMFORTABLE_LINES, _SHORT_TABLE, _WIDEST_SHARE = 2.5, 12, 0.87
_DRAWING_SCALE, _LEGIBLE_SCALE = 0.85, 0.6
_CHART_SCALE, _GUTTER = 0.75, 9.0
_HALF_WIDTH_CHART = 500
_FONT_SIZE = re.compile(r'(?<=font-size=")[\d.]+(?=")')
_ENLARGED = 1.12
"""Charts leave room for Helvetica. The PDF's serif font fills it at a size this much larger."""
_INTRODUCED = ("Table", "Gallery", "Fields")
_VIEW_BOX = re.compile(r'viewBox="\S+ \S+ ([\d.]+) ([\d.]+)"')


def targets(page: Page) -> Iterator[str]:
    """The places on a page that a link can lead to."""
    yield page.path
    headings = (block for block in page.blocks if isinstance(block, Heading))
    yield from (f"{page.path}#{heading.anchor}" for heading in headings if heading.anchor)


def pieces(text: str, longest: int = _LONGEST_WORD) -> str | list[str]:
    """Text, cut where a word is so long that a line may have to break inside it."""
    text = printable(text)
    if len(text) <= longest:
        return text
    cuts = [
        cut
        for word in re.finditer(rf"[!-\u052f]{{{longest + 1},}}", text)
        for cut in range(word.start() + 4, word.end(), 4)
    ]
    return [text[a:b] for a, b in zip([0, *cuts], [*cuts, None], strict=True)] if cuts else text


class PageLayout:
    def __init__(self, page: Page, svgs: Sequence[str], known: Collection[str]) -> None:
        """`known` holds the `targets` of all the pages."""
        self.page, self.known = page, known
        self.svgs = dict(zip(map(id, page.figures), svgs, strict=True))
        self.anchored: set[str] = set()

    def runs(self) -> list[Json]:
        """The blocks, in runs that stand upright or sideways.

        A heading, and the paragraph that introduces a table or the like, go with what follows.
        """
        blocks = [self._block(block) for block in self.page.blocks or [Paragraph("")]]
        for block, following in reversed(list(pairwise(blocks))):
            introduces = block["kind"] == "Paragraph" and following["kind"] in _INTRODUCED
            if introduces or block["kind"] == "Heading":
                block |= {"leads": True, "sideways": following["sideways"]}
        runs = groupby(blocks, key=lambda block: block["sideways"])
        return [{"sideways": sideways, "blocks": list(run)} for sideways, run in runs]

    def _block(self, block: Block) -> Json:
        plain = {"kind": type(block).__name__, "sideways": False, "leads": False}
        return plain | self._parts(block)

    def _parts(self, block: Block) -> Json:
        match block:
            case Heading(text, level, anchor):
                first = anchor and anchor not in self.anchored
                self.anchored.add(anchor)
                target = f"{self.page.path}#{anchor}" if first else None
                return {"text": pieces(text), "level": level, "target": target}
            case Paragraph(text):
                return {"text": self._text(text)}
            case Callout(kind, text, label):
                labelled = [Strong(f"{label}. "), *spans(text)] if label else text
                return {"tone": kind, "text": self._text(labelled)}
            case Bullets(items):
                return {"items": [self._text(item) for item in items]}
            case Fields():
                shown = [[self._text(t, _LONGEST_FIELD_WORD) for t in p] for p in block.shown]
                return {"pairs": shown}
            case Table():
                return self._table(block)
            case Gallery(figures):
                drawn = [self._figure(figure) for figure in figures]
                return {"figures": drawn, "sideways": any(f["width"] > UPRIGHT[0] for f in drawn)}

    def _text(self, text: Text, longest: int = _LONGEST_WORD) -> Any:
        if isinstance(text, str):
            return pieces(text, longest)
        return {"kind": "spans", "spans": [self._span(span, longest) for span in spans(text)]}

    def _span(self, span: Span, longest: int) -> Any:
        match span:
            case str():
                return pieces(span, longest)
            case Amount(text):  # a figure stays on one line with its unit
                return re.sub(r"(?<=\d) (?=[A-Z]{2}\b)", "\u00a0", printable(text))
            case Code(text) | Strong(text):
                return {"kind": type(span).__name__, "text": pieces(text, longest)}
            case Bar(length, mark):
                return {"kind": "Bar", "length": length, "mark": mark}
            case Link(text, path, anchor):
                if "." in path:  # a file beside the PDF
                    return self._text([f"{text}: ", Code(path)])
                target = next((t for t in (f"{path}#{anchor}", path) if t in self.known), None)
                shown = pieces(text, longest)
                return {"kind": "Link", "text": shown, "target": target} if target else shown

    def _table(self, table: Table) -> Json:
        columns = [
            _column(title, [row[index] for row in table.rows])
            for index, title in enumerate(table.columns)
        ]
        sideways = _lies_sideways(columns, len(table.rows))
        widths = _share(columns, (SIDEWAYS if sideways else UPRIGHT)[0])
        # A column at its least width still holds the word that gave it that width.
        room = [max(4, int((width - _PADDING) / _CODE_LETTER + 0.01)) for width in widths]
        return {
            "sideways": sideways,
            "widths": [round(width, 2) for width in widths],
            "columns": list(map(pieces, table.columns, room)),
            "cells": [cell for row in table.rows for cell in map(self._text, row, room)],
            "numeric": list(table.numeric),
            "marked": list(table.marked),
            "splits": any(
                _length(cell) > 30 * width
                for row in table.rows
                for cell, width in zip(row, widths, strict=True)
            ),
        }

    def _figure(self, figure: Figure) -> Json:
        svg = self.svgs[id(figure)]
        if isinstance(figure.drawing, Dot):
            box = _VIEW_BOX.search(svg)
            width, height = (float(box[1]), float(box[2])) if box else UPRIGHT
            upright, sideways = (
                min(_DRAWING_SCALE, across / width, down / height)
                for across, down in (UPRIGHT, SIDEWAYS)
            )
            scale, half = upright if upright >= _LEGIBLE_SCALE else max(upright, sideways), False
        else:
            width, height = figure.drawing.width, figure.drawing.height
            svg = _FONT_SIZE.sub(lambda size: f"{float(size[0]) * _ENLARGED:.1f}", svg)
            half = width <= _HALF_WIDTH_CHART
            across = (UPRIGHT[0] - _GUTTER) / 2 if half else UPRIGHT[0]
            scale = min(_CHART_SCALE, across / width, UPRIGHT[1] / height)
        caption = pieces(figure.caption)
        return {"svg": svg, "width": round(width * scale, 2), "half": half, "caption": caption}


def _width(text: str, letter: float) -> float:
    """An estimate: capitals are wide, and the characters of East Asian scripts wider."""
    if letter == _CODE_LETTER and text.isascii():
        return len(text) * letter
    extra = fsum(1.0 if east_asian_width(c) == "W" else 0.4 * c.isupper() for c in text)
    return (len(text) + extra) * letter


def _lettered(text: Text) -> Iterator[tuple[str, float]]:
    for span in spans(text):
        if isinstance(span, Bar):
            yield "-", _BAR
        else:
            letter = _LETTERS.get(type(span), _LETTER)
            yield span if isinstance(span, str) else span.text, letter


def _length(text: Text) -> float:
    return fsum(_width(*part) for part in _lettered(text))


class _Column(NamedTuple):
    least: float
    """The width at which no word breaks."""
    usual: float
    """The width at which a cell of average length takes one line."""
    most: float
    """The width at which every cell does."""


def _column(title: str, cells: Sequence[Text]) -> _Column:
    texts = (Strong(title), *cells)
    words = {
        (word, letter)
        for cell in texts
        for text, letter in _lettered(cell)
        for word in re.split(r" (?![A-Z]{2}\b)", text)
    }
    least = min(max(_width(*word) for word in words), _LONGEST_CELL_WORD)
    lengths = [max(least, _length(text)) + _PADDING for text in texts]
    return _Column(least + _PADDING, fmean(lengths[1:] or lengths), max(lengths))


def _share(columns: Sequence[_Column], room: float) -> list[float]:
    """Each column gets its least. The rest goes by need, damped so that short ones fill up."""
    widths = [column.least for column in columns]
    for _ in columns:
        wants = [
            (column.usual - column.least + 1) ** 0.7 if width < column.most else 0.0
            for width, column in zip(widths, columns, strict=True)
        ]
        if not any(wants) or fsum(widths) >= room:
            break
        each = (room - fsum(widths)) / fsum(wants)
        widths = [min(w + each * n, c.most) for w, n, c in zip(widths, wants, columns, strict=True)]
    stretch = room / fsum(widths) if fsum(widths) > room / 2 else 1.25
    return [width * stretch for width in widths]


def _lies_sideways(columns: Sequence[_Column], rows: int) -> bool:
    """A long table turns once it is cramped; a short one, only if words would have to break."""
    if rows <= _SHORT_TABLE:
        return fsum(column.least for column in columns) > UPRIGHT[0]
    return (
        fsum(max(c.least, c.usual / _COMFORTABLE_LINES) for c in columns)
        > _WIDEST_SHARE * UPRIGHT[0]
    )
