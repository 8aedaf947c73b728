"""One programme with awkward text in every field, read back from each format by its own parser."""

import csv
import json
import re
import zipfile
from html.parser import HTMLParser

import pytest
from defusedxml import ElementTree
from markdown_it import MarkdownIt
from openpyxl import load_workbook
from pypdf import PdfReader

import mxrules as api
from mxrules.report.plots.dot import Dot, label, to_svg

TEXTS = [
    "=1+1",
    "<script>alert(1)</script>",
    "#set page(width: 1pt)",
    "a|b",
    "../x",
    "\"double\" 'single' `back`",
    "C:\\new\\N\\",
    "bell\x07esc\x1b[31m",
    "two\nlines",
    "*a* _b_ ~~c~~ $d$ [e](f) ![g](h)",
    "&amp; {{ 7*7 }} @i",
    "<r><t>rich</t></r>",
    "mailto:x _x0041_",
    "1.",
]
ALL = " ".join(TEXTS)
TAILS = ["=1+1", "<script>", "a|b", "../x", 'q"\\,', "@SUM(A1)"]


def squeezed(text):
    """Text without the blanks and control characters that a format is free to change."""
    return "".join(c for c in text if c.isprintable() and c != " ")


def missing_from(shown, texts=TEXTS):
    return [text for text in texts if squeezed(text) not in squeezed(shown)]


def write_csv(path, header, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header.split(), *rows])


def write_programme(folder):
    task = {"type": "GVI", "category": 6, "interval": "1000 FH"}
    tasks = [task | {"id": text, "title": text} for text in TEXTS]
    program = {
        "format": 1,
        "name": ALL,
        "revision": TEXTS[1],
        "as_of": "2024-12-31",
        "rulesets": ["standard", "rules.yaml"],
        "tasks": tasks,
        "records": {name: f"{name}.csv" for name in ("aircraft", "inspections", "events")},
        "dossier": {"cover": "\n".join(TEXTS)},
    }
    rules = {"format": 1, "source": ALL, "values": {"category_6": {"major": "10%"}}}
    for name, data in (("program", program), ("rules", rules)):
        (folder / f"{name}.yaml").write_text(json.dumps(data))
    aircraft = [[tail, "2020-01-01", 4500, 2000] for tail in TAILS]
    write_csv(folder / "aircraft.csv", "tail in_service hours cycles", aircraft)
    done = [
        [tail, "../x", f"202{n}-01-01", 1000 * n, 400 * n, "minor" if n == 2 else "none"]
        for tail in TAILS
        for n in range(1, 5)
    ]
    write_csv(folder / "inspections.csv", "tail task date hours cycles finding", done)
    write_csv(folder / "events.csv", "tail task date severity", [])
    made = {
        "task": "../x",
        "decision": "defer",
        "rationale": ALL,
        "date": "2024-12-31",
        "by": [TEXTS[1]],
        "fingerprint": api.review(api.load(folder)).task("../x").fingerprint,
    }
    (folder / "dispositions.yaml").write_text(json.dumps({"format": 1, "dispositions": [made]}))


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("awkward")
    write_programme(folder)
    formats = ("html", "md", "pdf", "xlsx", "json")
    return api.render(
        api.review(api.load(folder)), tmp_path_factory.mktemp("top") / "out", formats, full_pdf=True
    )


class Parsed(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data


def parsed(path):
    text = path.read_text("utf-8")
    if path.suffix == ".md":
        text = MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(text)
    return Parsed(text)


def test_no_text_chooses_a_path(out):
    assert list(out.parent.iterdir()) == [out]
    names = [path.relative_to(out).as_posix() for path in out.rglob("*")]
    assert [n for n in names if not re.fullmatch(r"[\w-]+([/.][\w-]+)*", n, re.ASCII)] == []
    assert len(list(out.glob("tasks/*.html"))) == len(TEXTS)


@pytest.mark.parametrize("suffix", ["html", "md"])
def test_titles_rule_texts_and_rationales_read_as_written(out, suffix):
    (disposed,) = out.glob(f"tasks/x_*.{suffix}")
    for path, part in [(out / f"rules.{suffix}", "Values"), (disposed, "Rationale")]:
        assert missing_from(parsed(path).text.partition(part)[2], [ALL]) == []
    rows = parsed(out / f"all-tasks.{suffix}").text
    assert missing_from(rows, [f"{text} {text} 6" for text in TEXTS]) == []


@pytest.mark.parametrize("suffix", ["html", "md"])
def test_no_text_becomes_an_element_or_a_link(out, suffix):
    for path in out.rglob(f"*.{suffix}"):
        page = parsed(path)
        assert not re.search("[\x00-\x08\x0b-\x1f]", page.text)
        for tag, attributes in page.tags:
            assert tag not in {"em", "s", "r", "t"}
            assert tag != "script" or attributes["src"].endswith("dossier.js")
            target = attributes.get("href") or attributes.get("src")
            if target and tag in {"a", "img"}:
                assert (path.parent / target.partition("#")[0]).exists()


def test_each_line_of_the_cover_is_a_paragraph_in_markdown(out):
    cover = (out / "index.md").read_text("utf-8").partition("\n# ")[0]
    assert {tag for tag, _ in Parsed(MarkdownIt().render(cover)).tags} == {"p", "a"}


def test_tails_are_text_in_the_plots(out):
    plots = [ElementTree.parse(path).getroot() for path in out.glob("plots/tasks/*.svg")]
    assert set(TAILS) <= {element.text for plot in plots for element in plot.iter()}


def test_a_graphs_labels_are_text():
    nodes = " ".join(f"n{n} [label={label(text, width=80)}];" for n, text in enumerate(TEXTS))
    drawn = ElementTree.fromstring(to_svg(Dot(f"digraph {{ {nodes} }}")))
    labels = [element.text for element in drawn.iter("{http://www.w3.org/2000/svg}text")]
    assert list(map(squeezed, labels)) == list(map(squeezed, TEXTS))


def test_the_pdf_shows_text_and_obeys_none(out):
    pages = PdfReader(out / "dossier.pdf").pages
    text = "".join(page.extract_text() for page in pages)
    assert missing_from(text, [f"Task {each} {each}" for each in TEXTS]) == []
    assert missing_from(text, [f"Rationale: {ALL}", *TAILS]) == []
    assert {round(min(page.mediabox[2:])) for page in pages} == {595}
    assert b"/URI" not in (out / "dossier.pdf").read_bytes()


def test_the_workbook_holds_no_formula_and_no_link(out):
    rows = list(load_workbook(out / "tasks.xlsx")["Tasks"].values)[1:]
    assert [squeezed(row[1]) for row in rows] == list(map(squeezed, TEXTS))
    with zipfile.ZipFile(out / "tasks.xlsx") as book:
        sheets = b"".join(book.read(name) for name in book.namelist() if "worksheets/" in name)
    assert not re.search(b"<f[ >]|<hyperlink", sheets)


def test_a_tail_in_the_lives_is_one_cell_and_no_formula(out):
    (path,) = out.glob("lives/x_*.minor.hours.csv")
    with path.open(newline="", encoding="utf-8") as file:
        tails = {row["tail"] for row in csv.DictReader(file)}
    assert {tail.removeprefix("'") for tail in tails} == set(TAILS)
    assert not any(tail.startswith(("=", "@", "+", "-")) for tail in tails)


def test_results_keep_the_text_exactly(out):
    tasks = json.loads((out / "results.json").read_bytes())["tasks"]
    assert [task["title"] for task in tasks] == TEXTS
