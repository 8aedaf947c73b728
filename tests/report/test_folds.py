"""Routine matter is folded away, and no format loses it."""

import pytest

from mxrules.report.document import Frame, Heading, Page, Paragraph, folded
from mxrules.report.formats.html import html_page
from mxrules.report.formats.markdown import markdown_page
from mxrules.report.formats.terminal import print_page
from mxrules.report.templating import environment

FRAME = Frame("Programme", "1", "2025-01-01", False, "mxrules", [])
ROUTINE = folded("A <b> & c", [Paragraph("first"), Paragraph("second")])
PAGE = Page("page", "Title", [Paragraph("before"), *ROUTINE, Paragraph("after")])


@pytest.mark.parametrize("write", [html_page, markdown_page])
def test_a_fold_holds_its_own_blocks_and_its_title_stays_text(write):
    text = next(write(PAGE, FRAME, [], environment()))[1].decode()
    marks = ["before", "<details>", "A &lt;b&gt; &amp; c", "first", "second", "</details>", "after"]
    places = list(map(text.index, marks))
    assert places == sorted(places)


def test_a_terminal_shows_what_is_folded(capsys):
    print_page(PAGE)
    assert capsys.readouterr().out.split()[-3:] == ["first", "second", "after"]


def test_a_template_that_knows_no_folds_meets_only_the_kinds_that_it_knows():
    assert [type(block) for block in ROUTINE] == [Heading, Paragraph, Paragraph]


def test_paper_can_do_without_the_folds():
    assert PAGE.without_folds().blocks == [Paragraph("before"), Paragraph("after")]


def test_there_is_no_fold_with_nothing_in_it():
    assert folded("Nothing", []) == []
