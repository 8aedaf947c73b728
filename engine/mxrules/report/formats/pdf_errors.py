"""Typst's complaints, as problems with the programme's own files."""

import re
from collections.abc import Iterator
from contextlib import suppress

from mxrules.model.program import PROGRAM_FILE, Program
from mxrules.problems import InputError, Location, Problem
from mxrules.read.files import Folder

_NO_GLYPH = re.compile(r'the text `"(.+?)"` could not be displayed')
_ESCAPE = re.compile(r"\\u\{([0-9a-f]+)\}")
_MOST_PLACES, _MOST_CHARACTERS = 10, 6
_FONT_HINT = f"name a font file that has it in {PROGRAM_FILE}: `dossier: {{fonts: [FILE.ttf]}}`"


def explained(diagnostic: str, program: Program) -> list[Problem]:
    problems, missing = [], []
    for error in re.split(r"^error: ", diagnostic, flags=re.MULTILINE)[1:] or [diagnostic]:
        if found := _NO_GLYPH.search(error):
            missing.append(_ESCAPE.sub(lambda code: chr(int(code[1], 16)), found[1]))
        else:
            problems.append(_other(error, program))
    return [*problems, *_missing_glyphs(list(dict.fromkeys(missing)), program)]


def _other(error: str, program: Program) -> Problem:
    reason, logo = error.partition("\n")[0], program.branding.logo
    if logo and "data.logo" in error:
        message = f"the PDF can't show `{logo.name}`: {reason}"
        return Problem(logo.named_at, message, "save it again as an RGB PNG")
    chart = program.branding.templates.get("svg/chart.svg")
    place = Location(chart.file) if chart and "SVG" in reason else program.file.where("dossier")
    return Problem(place, f"the PDF can't be set: {reason}")


def _missing_glyphs(missing: list[str], program: Program) -> Iterator[Problem]:
    """One problem for each of the first lines that bring a new such character."""
    texts = _texts(program) if missing else {}
    for _ in range(_MOST_PLACES):
        if not missing:
            return
        place, line = _find(missing[0], program, texts)
        here = [each for each in missing if each in line] or missing
        named = [f"`{each}` (U+{ord(each[0]):04X})" for each in here[:_MOST_CHARACTERS]]
        more = f" or {len(here) - len(named)} more" if len(here) > len(named) else ""
        yield Problem(place, f"no font of the PDF has {', '.join(named)}{more}", _FONT_HINT)
        missing = [each for each in missing if each not in here]


def _texts(program: Program) -> dict[str, str]:
    """The inputs that can be read again as text, the YAML files first."""
    texts, folder = {}, Folder(program.folder)
    for name in sorted(program.inputs, key=lambda name: not name.endswith((".yaml", ".yml"))):
        with suppress(InputError):
            texts[name] = folder.open(name).text()
    return texts


def _find(character: str, program: Program, texts: dict[str, str]) -> tuple[Location, str]:
    """Where a character was written, and the text around it."""
    for task in program.tasks:
        if character in task.title:
            return task.where("title"), task.title
    for name, text in texts.items():
        if (index := text.find(character)) >= 0:
            start = text.rfind("\n", 0, index) + 1
            line = text[start : index + 1000].partition("\n")[0].rstrip()
            return Location(name, text.count("\n", 0, index) + 1, index - start + 1, line), line
    return program.file.where("dossier"), ""
