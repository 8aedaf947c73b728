"""A language with no Latin letter, and a search of a dossier for the words that escaped it."""

import csv
import html
import json
import re
import string

import openpyxl
import pypdfium2
import yaml
from jinja2 import Environment

_JINJA = Environment()
_LETTERS = "абцдефгхийклмнопщрстувшжыз"
_SWAP = str.maketrans(string.ascii_letters, _LETTERS + _LETTERS.upper())
_WORD = re.compile(r"[A-Za-z]+")
_ABBREVIATION = re.compile(r"[A-Za-z]|[A-Z]{2,4}|mxrules")
_FILE_OR_FLAG = re.compile(r"[\w/\n-]+\.html|--\s*full-\s*pdf")
_PLACE = re.compile(
    r"[\w./-]+\.(yaml|csv|xlsx|xml|graphml|json)\b(:\d+)*|\b[0-9a-f]{4}(-[0-9a-f]{4}){3}"
)
_USERS_IN_RULES = ("justification", "value")


def translated(tree, key=""):
    """What `mxrules wording` prints, in the pseudo-language."""
    if isinstance(tree, dict):
        return {name: translated(inner, f"{key}.{name}") for name, inner in tree.items()}
    if key in (".layout.task", ".frame.language"):
        return "ru" if isinstance(tree, str) else tree
    if key.startswith(".ruleset."):
        return re.sub(r"(\{[\w.]+\})|[A-Za-z]", lambda m: m[1] or m[0].translate(_SWAP), tree)
    return "".join(_entry(tree))


def _entry(text):
    """Quoted text is translated too, unless it is what a field is compared with."""
    compared = False
    for _, kind, token in _JINJA.lex(text):
        said = kind == "data" or (kind == "string" and not compared and "%" not in token)
        yield token.translate(_SWAP) if said else token
        if kind not in ("whitespace", "string") and token not in ("(", "[", ","):
            compared = token in ("==", "!=", "in")


def users_texts(folder):
    """Each value and cell of a programme's files. Of its rulesets, those that no wording has."""
    for path in folder.rglob("*"):
        if path.suffix == ".yaml" and path.name != "pseudo.yaml":
            tree = yaml.load(path.read_text("utf-8"), yaml.CBaseLoader)
            yield from _texts(tree, only=_USERS_IN_RULES if path.parent.name == "rules" else None)
        elif path.suffix == ".csv":
            rows = csv.reader(path.read_text("utf-8").splitlines()[1:])
            yield from {cell for row in rows for cell in row}
        elif path.suffix == ".xlsx":
            for sheet in openpyxl.load_workbook(path):
                yield sheet.title
                yield from {cell for row in sheet.values for cell in row if isinstance(cell, str)}
        elif path.suffix in (".xml", ".graphml"):
            yield from re.findall(r'(?<=>)[^<]+|(?<==")[^"]+', path.read_text("utf-8"))


def _texts(tree, only=None, key=""):
    if isinstance(tree, dict):
        for name, inner in tree.items():
            if key in (
                "components",
                "blocks",
                "gates",
                "events",
                "conditions",
                "schemes",
                "checks",
                "sweeps",
            ):
                yield name
            yield from _texts(inner, only, name)
    elif isinstance(tree, list):
        for inner in tree:
            yield from _texts(inner, only, key)
    elif isinstance(tree, str) and (only is None or key in only):
        yield tree


class EnglishFinder:
    def __init__(self, users, codes=()):
        """`codes` are shown as the rules have them: conditions, and the lists of sources."""
        self.codes = sorted(codes, key=len, reverse=True)
        phrases = {tuple(_WORD.findall(text.lower())) for text in users}
        self.words = {word for phrase in phrases for word in phrase}
        self.words.update(_WORD.findall(" ".join(codes).lower()))
        self.phrases = {}
        for phrase in sorted(filter(None, phrases), key=len, reverse=True):
            self.phrases.setdefault(phrase[0], []).append(phrase)

    def in_dossier(self, out):
        """The English left, each with a file and a line that hold it."""
        found = {}
        for path in sorted(out.rglob("*.*"), key=lambda path: (path.suffix == ".pdf", path)):
            for text, wrapped in dict.fromkeys(self._shown(path)):
                if left := self.in_text(text, wrapped):
                    found.setdefault(left, f"{path.name}: {text[:160]}")
        return found

    def in_text(self, text, wrapped=False):
        """Users' text must stand whole, except where a drawing or a page has cut it into lines."""
        for code in self.codes:
            text = text.replace(code, "")
        words = _WORD.findall(_PLACE.sub("", re.sub(r"`\w+`", "", text)))
        lower, left, at = tuple(word.lower() for word in words), [], 0
        while at < len(words):
            starting = self.phrases.get(lower[at], ())
            length = next((len(p) for p in starting if lower[at : at + len(p)] == p), 0)
            known = wrapped and any(lower[at] in word for word in self.words)
            if not (length or known or _ABBREVIATION.fullmatch(words[at])):
                left.append(words[at])
            at += length or 1
        return " ".join(left)

    def _shown(self, path):
        if path.suffix == ".pdf":
            with pypdfium2.PdfDocument(path) as pages:  # pypdf would take over ten times as long
                read = [page.get_textpage().get_text_range().replace("\r", "") for page in pages]
            texts = (_FILE_OR_FLAG.sub("", text.replace("\ufffe", "-")) for text in read)
            yield from ((line, True) for text in texts for line in text.splitlines())
        elif path.suffix == ".xlsx":
            for sheet in openpyxl.load_workbook(path):
                cells = (cell for row in sheet.values for cell in row if isinstance(cell, str))
                yield from ((text, False) for text in (sheet.title, *cells))
        elif path.name == "results.json":  # a value of one word is for machines
            texts = _texts(json.loads(path.read_text("utf-8")))
            yield from ((text, False) for text in texts if " " in text)
        elif path.suffix == ".md":
            text = re.sub(
                r"(?<!\\)`[^`\n]*`|\]\([^)]*\)|<a id=.*|</?(details|summary)>",
                " ",
                path.read_text("utf-8"),
            )
            yield from (
                (html.unescape(line).replace("\\", ""), False) for line in text.splitlines()
            )
        elif path.suffix in (".html", ".svg"):
            yield from self._marked_up(path.read_text("utf-8"))

    def _marked_up(self, text):
        code = re.compile(r"<code>(.*?)</code>")
        self.words.update(_WORD.findall(" ".join(code.findall(text)).lower()))  # for the PDF
        for index, part in enumerate(re.split(r"(?s)(<svg.*?</svg>)", code.sub("", text))):
            shown = re.findall(r'(?<=>)[^<]+|(?<=aria-label=")[^"]+|(?<=alt=")[^"]+', part)
            yield from ((html.unescape(each), index % 2 == 1) for each in shown)
