"""Pages as the data that templates/pdf/dossier.typ sets. Lengths are in points.

Users' text reaches Typst only as JSON strings, which it never reads as markup.
"""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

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
from mxrules.report.formats.pdf_measures import (
    CODE_LETTER,
    PADDING,
    SIDEWAYS,
    UPRIGHT,
    column,
    length,
    lies_sideways,
    shared,
    unbroken,
)
from mxrules.report.plots.dot import Dot

Json = dict[str, Any]

_LONGEST_WORD, _LONGEST_FIELD_WORD = 36, 22
_FEW_ROWS, _LINES_KEPT_TOGETHER = 10, 20
_DRAWING_SCALE, _LEGIBLE_SCALE = 0.66, 0.55
_CHART_SCALE, _GUTTER = 0.75, 9.0
_HALF_PAGE = (UPRIGHT[0] - _GUTTER) / 2
_HALF_WIDTH_CHART, _MANY_ITEMS, _WHOLE_PAGE = 500, 10, 0.95
_FONT_SIZE = re.compile(r'(?<=font-size=")[\d.]+(?=")')
_ENLARGED = 1.12
"""Charts leave room for Helvetica. The PDF's serif font fills it at a size this much larger."""
_INTRODUCED = ("Table", "Gallery", "Fields")
_VIEW_BOX = re.compile(r'viewBox="\S+ \S+ ([\d.]+) ([\d.]+)"')


def pieces(text: str, longest: int = _LONGEST_WORD) -> str | list[str]:
    """Text, cut where a word is so long that a line may have to break inside it."""
    text = unbroken(printable(text))
    if len(text) <= longest:
        return text
    cuts = [
        cut
        for word in re.finditer(rf"[!-\u052f]{{{longest + 1},}}", text)
        for cut in range(word.start() + 4, word.end(), 4)
    ]
    return [text[a:b] for a, b in zip([0, *cuts], [*cuts, None], strict=True)] if cuts else text


class PageLayout:
    def __init__(self, page: Page, svgs: Sequence[str]) -> None:
        self.page = page
        self.svgs = dict(zip(map(id, page.figures), svgs, strict=True))
        self.anchored: set[str] = set()

    def blocks(self) -> list[Json]:
        """Each stands upright or sideways.

        A heading, and the paragraph that introduces a table or the like, go with what follows.
        """
        blocks = [self._block(block) for block in self.page.blocks or [Paragraph("")]]
        for block, following in reversed(list(pairwise(blocks))):
            introduces = block["kind"] == "Paragraph" and following["kind"] in _INTRODUCED
            if introduces or block["kind"] == "Heading":
                block |= {"leads": True, "sideways": following["sideways"]}
        _pair_drawings(blocks)
        _float_tall_drawings(blocks)
        return blocks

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
                short = len(items) > _MANY_ITEMS and max(map(length, items)) < _HALF_PAGE
                return {"items": [self._text(item) for item in items], "halves": short}
            case Fields():
                return {"pairs": [self._field(name, value) for name, value in block.shown]}
            case Table():
                return self._table(block)
            case Gallery(figures):
                drawn = [self._figure(figure) for figure in figures]
                return {"figures": drawn, "sideways": any(f["width"] > UPRIGHT[0] for f in drawn)}

    def _field(self, name: str, value: Text) -> Json:
        """A long value takes the page's width, and so does one that names files."""
        texts = [self._text(text, _LONGEST_FIELD_WORD) for text in (name, value)]
        files = any(isinstance(span, Link) and "." in span.path for span in spans(value))
        return {"texts": texts, "wide": files or length(value) > _HALF_PAGE}

    def _text(self, text: Text, longest: int = _LONGEST_WORD) -> Any:
        if isinstance(text, str):
            return pieces(text, longest)
        return {"kind": "spans", "spans": [self._span(span, longest) for span in spans(text)]}

    def _span(self, span: Span, longest: int) -> Any:
        match span:
            case str():
                return pieces(span, longest)
            case Amount(text):
                return unbroken(printable(text))
            case Code(text) | Strong(text):
                return {"kind": type(span).__name__, "text": pieces(text, longest)}
            case Bar():
                return {"kind": "Bar", "length": span.length, "mark": span.mark}
            case Link(text, path, anchor):
                if "." in path:  # a file beside the PDF
                    return self._text([f"{text}: ", Code(path)])
                targets = [f"{path}#{anchor}", path] if anchor else [path]
                return {"kind": "Link", "text": pieces(text, longest), "targets": targets}

    def _table(self, table: Table) -> Json:
        """A task's reason stands under its row, so that a table of tasks needs no turning."""
        across = len(table.columns) - table.of_tasks
        columns = [
            column(title, [row[index] for row in table.rows])
            for index, title in enumerate(table.columns[:across])
        ]
        sideways = lies_sideways(columns, len(table.rows))
        widths = shared(columns, (SIDEWAYS if sideways else UPRIGHT)[0], fill=table.of_tasks)
        cell_widths = [*widths, sum(widths[1:])] if table.of_tasks else widths
        # A column at its least width still holds the word that gave it that width.
        room = [max(4, int((width - PADDING) / CODE_LETTER + 0.01)) for width in cell_widths]
        lines = [
            max(length(cell) / width for cell, width in zip(row, cell_widths, strict=True))
            for row in table.rows
        ]
        return {
            "sideways": sideways,
            "widths": [round(width, 2) for width in widths],
            "columns": list(map(pieces, table.columns[:across], room)),
            "rows": [
                {"cells": list(map(self._text, row, room)), "marked": index in table.marked}
                for index, row in enumerate(table.rows)
            ],
            "numeric": list(table.numeric),
            "reasons": table.of_tasks,
            "splits": max(lines, default=0) > _LINES_KEPT_TOGETHER,
            "whole": len(lines) <= _FEW_ROWS and sum(lines) <= _LINES_KEPT_TOGETHER,
        }

    def _figure(self, figure: Figure) -> Json:
        svg, pairs = self.svgs[id(figure)], False
        if isinstance(figure.drawing, Dot):
            box = _VIEW_BOX.search(svg)
            width, height = (float(box[1]), float(box[2])) if box else UPRIGHT
            upright, sideways = (
                min(_DRAWING_SCALE, across / width, down / height)
                for across, down in (UPRIGHT, SIDEWAYS)
            )
            scale, half = upright if upright >= _LEGIBLE_SCALE else max(upright, sideways), False
            pairs = min(scale, _HALF_PAGE / width) >= _LEGIBLE_SCALE
        else:
            width, height = figure.drawing.width, figure.drawing.height
            svg = _FONT_SIZE.sub(lambda size: f"{float(size[0]) * _ENLARGED:.1f}", svg)
            half = width <= _HALF_WIDTH_CHART
            across = _HALF_PAGE if half else UPRIGHT[0]
            scale = min(_CHART_SCALE, across / width, UPRIGHT[1] / height)
        size = {"width": round(width * scale, 2), "half": half, "pairs": pairs}
        size["tall"] = height * scale > _WHOLE_PAGE * UPRIGHT[1]
        return {"svg": svg, "caption": pieces(figure.caption), **size}


def _pair_drawings(blocks: list[Json]) -> None:
    """Two narrow drawings in a row, each under its own heading, stand side by side."""

    def narrow(heading: Json, gallery: Json) -> bool:
        alone = [figure["pairs"] for figure in gallery.get("figures", ())] == [True]
        return alone and heading["kind"] == "Heading" and "paired" not in heading

    for start in range(len(blocks) - 3):
        four = blocks[start : start + 4]
        if narrow(*four[:2]) and narrow(*four[2:]):
            four[0]["paired"], four[2]["paired"], four[1]["leads"] = "left", "right", True
            for (figure,) in (four[1]["figures"], four[3]["figures"]):
                figure["width"] = min(figure["width"], _HALF_PAGE)


def _float_tall_drawings(blocks: list[Json]) -> None:
    """A drawing that needs a sheet, alone under its heading, lets the next fill the one in hand."""
    for heading, gallery, following in zip(blocks[1:], blocks[2:], blocks[3:], strict=False):
        tall = [figure["tall"] for figure in gallery.get("figures", ())] == [True]
        if tall and heading["kind"] == following["kind"] == "Heading" and "paired" not in heading:
            heading["floats"] = heading["level"] >= following["level"]
