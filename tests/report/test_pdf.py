import io
import re
import sys

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from pypdf import PdfReader

import mxrules as api
from mxrules.report.contents import Contents
from mxrules.report.document import (
    Code,
    Fields,
    Figure,
    Gallery,
    Heading,
    Link,
    Page,
    Paragraph,
    Table,
)
from mxrules.report.formats.pdf import dossier_front, new_shelf, section, volume_files
from mxrules.report.plots.dot import STYLE, Dot, label, to_svg
from mxrules.shipped import shipped

PROGRAM = """\
format: 1
name: Test programme
revision: "7"
as_of: 2024-12-31
tasks:
  - {id: T-1, title: TITLE, type: GVI, category: 6, interval: 8000 FH}
"""


@pytest.fixture(scope="module")
def review():
    return api.review(api.load(shipped("examples") / "b737-aileron"))


@pytest.fixture(scope="module")
def pdf(review, tmp_path_factory):
    return PdfReader(api.render(review, tmp_path_factory.mktemp("pdf"), "pdf") / "dossier.pdf")


@pytest.fixture(scope="module")
def texts(pdf):
    return [words(page) for page in pdf.pages]


def words(page):
    return " ".join(page.extract_text().split())


def set_volumes(review, *pages):
    frame = Contents(review).frame
    with new_shelf() as shelf:
        for page in pages:
            shelf.add(section(page, [to_svg(figure.drawing) for figure in page.figures], frame))
        front = dossier_front(review, frame)._replace(signers=None)
        files = volume_files("v", shelf, review.program, frame, front)
        return [PdfReader(io.BytesIO(content)) for _, content in files]


def set_pages(review, *pages):
    """The sheets that these pages take, without the cover and the contents."""
    (only,) = set_volumes(review, *pages)
    return only.pages[2:]


def drawing(body):
    return Gallery([Figure(Dot(f"digraph {{ {STYLE} {body} }}"), "A caption")])


def write_font(path, characters):
    """A font in which each of the characters is a triangle."""
    pen = TTGlyphPen(None)
    pen.moveTo((100, 0))
    pen.lineTo((500, 700))
    pen.lineTo((900, 0))
    pen.closePath()
    names, shape = [".notdef", *(f"uni{ord(c):04X}" for c in characters)], pen.glyph()
    font = FontBuilder(1000, isTTF=True)
    font.setupGlyphOrder(names)
    font.setupCharacterMap(dict(zip(map(ord, characters), names[1:], strict=True)))
    font.setupGlyf(dict.fromkeys(names, shape))
    font.setupHorizontalMetrics(dict.fromkeys(names, (1000, 100)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Triangles", "styleName": "Regular", "psName": "Triangles"})
    font.setupOS2(fsType=0)
    font.setupPost()
    font.save(path)


def test_every_page_has_the_programme_the_revision_and_its_number(texts):
    for number, text in enumerate(texts, 1):
        assert "737NG aileron inspection" in text
        assert "Revision 1 · as of" in text
        assert f"Page {number} of {len(texts)}" in text


def test_contents_and_bookmarks_lead_to_the_page_where_a_section_starts(pdf, texts):
    marks = [mark for mark in pdf.outline if not isinstance(mark, list)][1:]
    assert {"Summary", "Task 27-011-00-01", "Inputs", "Signatures"} <= {m.title for m in marks}
    for mark in marks:
        index = pdf.get_destination_page_number(mark)
        assert mark.title in texts[index]
        assert re.search(rf"{mark.title}\D+{index + 1}\b", texts[1])


def test_a_task_in_the_summary_links_to_its_page(pdf, texts):
    numbers = {page.indirect_reference.idnum: index for index, page in enumerate(pdf.pages)}
    ends = [link.get_object()["/Dest"].get_object() for link in pdf.pages[2]["/Annots"]]
    places = [pdf.named_destinations[end].page if isinstance(end, str) else end[0] for end in ends]
    assert any("Task 27-011-00-01 General" in texts[numbers[place.idnum]] for place in places)


def test_plots_and_graphs_keep_their_text(texts):
    assert any("Chance of a major fault" in text and "Age, FH" in text for text in texts)
    assert any("On to" in text for text in texts)


def test_the_date_is_as_of_and_no_font_is_the_machines(pdf):
    assert str(pdf.metadata.creation_date.date()) == "2024-12-31"
    fonts = (font for page in pdf.pages for font in page["/Resources"]["/Font"].values())
    names = {font.get_object()["/BaseFont"] for font in fonts}
    assert all(re.search("Libertinus|NewCM|DejaVuSansMono", name) for name in names)


def test_only_the_roles_that_the_routes_need_are_asked_to_sign(texts):
    assert "not approved without its approval sheet" in texts[-1]
    assert "Board 1 change on the board route" in texts[-1]
    assert "Authority" not in texts[-1]


def test_a_revision_that_changes_nothing_still_has_a_signer(mxrules, tmp_path):
    (tmp_path / "program.yaml").write_text(PROGRAM)
    mxrules("build", tmp_path, "--out", tmp_path / "o", "--format", "pdf")
    last = PdfReader(tmp_path / "o/dossier.pdf").pages[-1]
    assert "Board The revision, which changes no task" in words(last)


def test_a_long_table_repeats_its_header_and_the_simulated_label(review):
    table = Table(["Tail", "Hours"], [[f"SIM-{n:03}", str(n)] for n in range(150)])
    pages = Page("a", "Real", [Paragraph("x")]), Page("b", "Made", [table], simulated=True)
    real, *made = map(words, set_pages(review, *pages))
    assert "Simulated data" not in real
    assert len(made) > 2
    assert all("Tail Hours" in text and "Simulated data" in text for text in made)
    assert len(set(re.findall(r"SIM-\d+", " ".join(made)))) == 150


def test_a_wide_table_or_graph_lies_sideways_and_a_tall_graph_takes_one_page(review):
    table = Table([f"Column{n}" for n in range(14)], [[Code("0123456789ab")] * 14])
    wide = drawing(" ".join(f"top -> leaf{n};" for n in range(18)))
    tall = drawing(" -> ".join(f"n{n}" for n in range(40)))
    pages = (Page(f"p{n}", "Title", [block]) for n, block in enumerate([table, tall, wide]))
    sheets = set_pages(review, *pages)
    assert [s.mediabox.width > s.mediabox.height for s in sheets] == [True, False, True]


@pytest.mark.parametrize(
    "block",
    [
        Table(["Why", "Where"], [["reason " * 4000 + "finis", "here"]]),
        Table(["Why"], [["reason " * 360]] * 4 + [["reason " * 360 + "finis"]]),
        Fields([("Why", "reason " * 4000 + "finis")]),
    ],
    ids=["a cell", "a few rows", "a field"],
)
def test_what_is_longer_than_a_page_is_not_cut_off(review, block):
    sheets = set_pages(review, Page("a", "Title", [block]))
    assert sum("reason" in words(sheet) for sheet in sheets) > 1
    assert "finis" in words(sheets[-1])


def test_a_link_to_a_page_that_is_left_out_is_plain_text(review):
    (sheet,) = set_pages(review, Page("a", "Title", [Paragraph(Link("Elsewhere", "absent"))]))
    assert "Elsewhere" in words(sheet)
    assert not sheet.get("/Annots")


def test_the_symbols_of_the_field_are_set_in_text_and_in_drawings(review):
    symbols = "βηλμΛΣ×→−≥≤≈∞²°±"
    page = Page("a", "Title", [Paragraph(symbols), drawing(f"a [label={label(symbols)}]")])
    text = words(set_pages(review, page)[0])
    assert [symbol for symbol in symbols if text.count(symbol) != 2] == []


def test_a_missing_glyph_is_named_with_its_line_and_the_setting(mxrules, tmp_path):
    (tmp_path / "program.yaml").write_text(PROGRAM.replace("TITLE", "副翼"), "utf-8")
    said = mxrules("build", tmp_path, "--out", tmp_path / "o", "--format", "pdf", status=2).output
    assert "program.yaml:6:" in said
    assert "`副` (U+526F), `翼` (U+7FFC)" in said
    assert "dossier: {fonts:" in said
    assert not (tmp_path / "o").exists()


def test_a_missing_glyph_in_a_drawing_alone_is_refused_too(review):
    with pytest.raises(api.InputError, match=r"U\+526F"):
        set_pages(review, Page("a", "Title", [drawing('a [label="副"]')]))


def test_a_supplied_font_sets_what_the_others_lack(mxrules, tmp_path):
    write_font(tmp_path / "cjk.ttf", "副翼")
    text = PROGRAM.replace("TITLE", "副翼") + "dossier: {fonts: cjk.ttf}\n"
    (tmp_path / "program.yaml").write_text(text, "utf-8")
    mxrules("build", tmp_path, "--out", tmp_path / "o", "--format", "pdf")
    assert "副翼" in words(PdfReader(tmp_path / "o/dossier.pdf").pages[1])


@pytest.mark.parametrize(
    ("setting", "content"),
    [("fonts", b"OTTO and no more"), ("logo", b"\x89PNG\r\n\x1a\n and no more")],
)
def test_a_damaged_font_or_logo_is_reported_where_it_is_named(mxrules, tmp_path, setting, content):
    (tmp_path / "file").write_bytes(content)
    (tmp_path / "program.yaml").write_text(f"{PROGRAM}dossier:\n  {setting}: file\n")
    said = mxrules("build", tmp_path, "--out", tmp_path / "o", "--format", "pdf", status=2).output
    assert "program.yaml:8:" in said


def test_without_typst_the_build_stops_before_it_reads_anything(mxrules, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "typst", None)
    result = mxrules("build", tmp_path, "--out", tmp_path / "o", "--format", "pdf", status=2)
    assert "pip install 'typst" in result.output


def test_sections_follow_on_and_a_sheet_says_which_one_it_continues(review):
    long = Page("b", "Second", [Paragraph(f"Line {n}") for n in range(70)])
    first, second = map(words, set_pages(review, Page("a", "First", [Paragraph("x")]), long))
    assert "Line 0" in first
    assert "continued" not in first
    assert "Second, continued" in second


def test_no_line_ends_between_a_figure_and_its_unit(review):
    text = " ".join(f"{'i' * (n % 7)} {n},000 FH or {n} years" for n in range(1, 200))
    sheets = set_pages(review, Page("a", "Title", [Paragraph(text), Table(["A"], [[text]])]))
    lines = [line.strip() for sheet in sheets for line in sheet.extract_text().splitlines()]
    assert sum("FH" in line for line in lines) > 40
    assert [line for line in lines if line.startswith(("FH", "years"))] == []


def test_a_table_too_long_for_a_volume_goes_on_in_the_next_and_loses_no_row(review, monkeypatch):
    monkeypatch.setattr("mxrules.report.formats.pdf_volumes.VOLUME_WEIGHT", 10_000)
    table = Table(["Tail", "Hours"], [[f"SIM-{n:03}", str(n)] for n in range(150)])
    blocks = [Paragraph(Link("The end", "a", "end")), table, Heading("Last", anchor="end")]
    volumes = set_volumes(review, Page("a", "Long", [*blocks, Paragraph("x")]))
    texts = [" ".join(map(words, volume.pages)) for volume in volumes]
    assert len(texts) == 3
    assert re.findall(r"SIM-\d+", " ".join(texts)) == [row[0] for row in table.rows]
    assert all("Long, continued Tail Hours" in text for text in texts[1:])
    assert "The end (vol. 3)" in texts[0]


def test_a_typesetter_that_dies_is_reported_and_leaves_no_dossier(review, monkeypatch, tmp_path):
    (tmp_path / "dies.py").write_text("raise MemoryError")
    monkeypatch.setattr("mxrules.report.formats.pdf_worker.__file__", str(tmp_path / "dies.py"))
    with pytest.raises(api.InputError, match=r"(?s)wrote no PDF.*MemoryError"):
        api.render(review, tmp_path / "o", "pdf")
    assert not (tmp_path / "o").exists()


def test_narrow_drawings_under_their_headings_stand_two_abreast(review):
    chain = " -> ".join(f"n{n}" for n in range(7))
    blocks = [each for n in range(4) for each in (Heading(f"Graph {n}"), drawing(chain))]
    (sheet,) = set_pages(review, Page("a", "Title", blocks))
    assert re.findall(r"Graph (\d)", words(sheet)) == list("0123")


def test_a_long_field_may_follow_any_number_of_short_ones(review):
    blocks = [Fields([("Name", "short")] * n + [("Why", "long " * 40)]) for n in range(5)]
    (sheet,) = set_pages(review, Page("a", "Title", [*blocks, Fields([])]))
    assert words(sheet).count("long") == 200
