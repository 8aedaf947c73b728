import base64
import json

import pytest
from pypdf import PdfReader

import mxrules as api

PROGRAM = """\
format: 1
name: Test programme
revision: "7"
as_of: 2024-12-31
tasks: [{id: T-1, type: GVI, category: 6, interval: 8000 FH}]
dossier:
"""
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="20">{}</svg>'
PNG = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
)


@pytest.fixture
def build(tmp_path):
    def run(settings, files, formats=("html", "md"), folder=tmp_path):
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        program = folder / "program.yaml"
        start = f"{program.read_text()}\ndossier:\n" if program.exists() else PROGRAM
        program.write_text(f"{start}  {settings}\n")
        return api.render(api.review(api.load(folder)), tmp_path / "out", formats)

    return run


def read(path):
    return path.read_text("utf-8")


def test_logo_and_cover_text_are_on_the_first_page_only(build):
    logo = SVG.format('<text y="15">Wings</text>')
    settings = 'logo: art/mark.svg\n  cover: "To the authority\\nRef. 12"'
    out = build(settings, {"art/mark.svg": logo}, ("html", "md", "pdf"))
    assert read(out / "logo.svg") == logo
    assert '<img src="logo.svg"' in read(out / "index.html")
    assert "Wings" not in read(out / "index.html")
    assert "![Logo](logo.svg)\n\nTo the authority\n\nRef. 12\n" in read(out / "index.md")
    assert "Ref. 12" in read(out / "index.html")
    assert "Ref. 12" not in read(out / "tasks/T-1.html")
    cover = PdfReader(out / "dossier.pdf").pages[0].extract_text()
    assert "Wings" in cover
    assert "Ref. 12" in cover


def test_a_logo_is_known_by_its_content_not_its_name(build):
    out = build("logo: mark.jpg", {"mark.jpg": PNG}, ("html", "pdf"))
    assert (out / "logo.png").read_bytes() == PNG
    assert len(PdfReader(out / "dossier.pdf").pages[0].images) == 1


def test_every_file_is_hashed_as_an_input(build):
    files = {"mark.png": PNG, "t/html/dossier.css": "", "a.otf": b"OTTO", "t/.gitkeep": ""}
    out = build("{logo: mark.png, templates: t, fonts: [a.otf]}", files)
    inputs = json.loads(read(out / "manifest.json"))["inputs"]
    assert {"mark.png", "t/html/dossier.css", "a.otf"} <= set(inputs)


@pytest.mark.parametrize(
    ("logo", "said"),
    [
        ("GIF89a", "is not a PNG, JPEG or plain SVG"),
        ("<html/>", "is not a PNG, JPEG or plain SVG"),
        (SVG.format("<script/>"), "holds a script"),
        (SVG.format('<g onload="f()"/>'), "holds a script"),
        (SVG.format('<image href="../other.png"/>'), "outside itself"),
    ],
)
def test_a_logo_that_is_not_a_plain_image_is_refused(build, logo, said):
    with pytest.raises(api.InputError, match=f"program.yaml:7:.*{said}"):
        build("logo: mark.svg", {"mark.svg": logo})


def test_all_faults_of_the_settings_are_reported_at_once(build):
    with pytest.raises(api.InputError) as raised:
        build("{logo: absent.png, templates: absent, fonts: a.ttf}", {"a.ttf": "text"})
    assert [problem.message for problem in raised.value.problems] == [
        "there is no file `absent.png`",
        "there is no folder `absent`",
        "`a.ttf` is not a font",
    ]


def test_a_template_can_extend_the_shipped_one_and_include_its_own_parts(build):
    page = (
        '{% extends "standard/html/page.html" %}'
        '{% block footer %}{% include "html/_form.html" %}{{ super() }}{% endblock %}'
    )
    files = {"t/html/page.html": page, "t/html/_form.html": "Form {{ frame.revision ~ '<' }}"}
    text = read(build("templates: t", files) / "tasks/T-1.html")
    assert "Form 7&lt;<footer>" in text
    assert "<h1>Task T-1</h1>" in text


def test_a_template_can_set_the_blocks_a_few_at_a_time(build, tmp_path):
    (bare := tmp_path / "bare").mkdir()
    (bare / "program.yaml").write_text(PROGRAM)
    page = (
        '{% extends "standard/html/page.html" %}{% block content %}'
        "{{ markup(page.blocks[:1]) }}<hr>{{ markup(page.blocks[1:]) }}{% endblock %}"
    )
    ruled = read(build("templates: t", {"t/html/page.html": page}) / "tasks/T-1.html")
    plain = read(api.render(api.review(api.load(bare)), tmp_path / "plain") / "tasks/T-1.html")
    assert "</p>\n<hr><" in ruled
    assert ruled.replace("<hr>", "") == plain


def test_the_shipped_templates_give_the_same_bytes_inside_the_sandbox(build, example, tmp_path):
    folder = example("b737-aileron")
    plain = api.render(api.review(api.load(folder)), tmp_path / "plain")
    names = ("html/page.html", "html/dossier.css", "markdown/page.md", "svg/chart.svg")
    files = {f"t/{name}": f'{{% extends "standard/{name}" %}}' for name in names}
    out = build("templates: t", files, folder=folder)
    for name in ("tasks/27-011-00-01.html", "tasks/27-011-00-01.md", "dossier.css"):
        assert read(out / name) == read(plain / name)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("{% if %}", "can't be read"),
        ("{{ page.title | loud }}", "No filter named 'loud'"),
        ("{{ pgae.title }}", "'pgae' is undefined"),
        ("{{ 1 / 0 }}", "division by zero"),
        ("{{ page.__class__.__name__ }}", "may not do this"),
        ("{{ inline.__globals__ }}", "may not do this"),
        ("{{ page.blocks.clear() }}", "may not do this"),
        ("{{ 'x' * 1000000000 }}", "may not do this"),
        ("{{ 9 ** (9 ** 9) }}", "this template fails"),
        ("{{ inline }}", "is not text"),
        ("{{ [1, 2] | random }}", "No filter named 'random'"),
        ('{% include "../program.yaml" %}', "there is no template"),
        ('{% include "starter/program.yaml" %}', "there is no template"),
        ('{% extends "html/page.html" %}', "without end"),
        ("{% macro f() %}{{ f() }}{% endmacro %}{{ f() }}", "without end"),
    ],
)
def test_a_templates_error_is_reported_at_its_line(build, tmp_path, line, said):
    with pytest.raises(api.InputError, match=f"^t/html/page.html:2: .*{said}"):
        build("templates: t", {"t/html/page.html": f"<p>\n{line}\n"})
    assert not (tmp_path / "out").exists()


def test_a_template_cannot_call_a_charts_methods(build, example):
    files = {"t/svg/chart.svg": "{{ chart.line([1], [1]) }}"}
    with pytest.raises(api.InputError, match=r"t/svg/chart.svg:1: a template may not"):
        build("templates: t", files, folder=example("b737-aileron"))


@pytest.mark.parametrize("name", ["page.html", "html/pages.html"])
def test_a_file_that_overrides_nothing_is_reported_with_the_nearest_name(build, name):
    with pytest.raises(api.InputError, match=r"overrides no template\n.*mean `html/page.html`"):
        build("templates: t", {f"t/{name}": ""})


def test_a_link_among_the_templates_is_refused(build, tmp_path):
    (tmp_path / "t").mkdir()
    (tmp_path / "t/_part").symlink_to(tmp_path / "private.txt")
    with pytest.raises(api.InputError, match="`t/_part` is a link"):
        build("templates: t", {"private.txt": "private"})
