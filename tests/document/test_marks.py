import re
from pathlib import Path

import pytest

from scriven.document import marks
from scriven.document.mark_fields import Change
from scriven.errors import Refused
from tests.support.pages import small_page

KINDS = marks.PageMarks, marks.RegionMarks, marks.LineMarks, marks.WordMarks


def line_with(fields):
    line = small_page().line("a")
    line.element.set("custom", f"scriven {{{fields}}}")
    return line


def test_values_are_written_in_the_stored_form_and_read_back():
    line = line_with("v:1; later:kept;")
    line.marks.not_words = (((1, 2), (3, 4)), ((5, 6),))
    line.marks.text_doubt = 0.5
    line.marks.corrections += 1
    line.marks.broken = True
    assert line.custom == "scriven {v:1; later:kept; notWords:1,2/3,4|5,6; textDoubt:0.500; corrections:1; broken:yes;}"
    assert (line.marks.not_words[1], line.marks.text_doubt, line.marks.broken) == (((5, 6),), 0.5, True)


def test_a_damaged_value_reads_as_absent():
    found = line_with("v:1; state:lost; corrections:-3; textDoubt:nan; unmatched:x|y;").marks
    assert (found.state, found.corrections, found.text_doubt, found.unmatched) == (None, 0, None, ())


def test_a_change_removes_only_the_marks_that_it_outdates():
    line = line_with("v:1; aligned:1; failed:why; joins:1,2; by:ann;")
    line.marks.outdate(Change.RESHAPED)
    assert line.marks.stored() == {"joins": "1,2", "by": "ann"}


def test_a_later_version_is_read_but_not_marked():
    line = line_with("v:2; by:ann;")
    with pytest.raises(Refused, match="newer Scriven"):
        line.marks.by = "bob"
    assert line.marks.by == "ann"


def test_an_undeclared_mark_cannot_be_set():
    with pytest.raises(AttributeError):
        small_page().line("a").marks.pin = (1, 2)


def test_every_mark_is_documented():
    manual = (Path(__file__).parents[2] / "docs/storage.md").read_text(encoding="utf-8")
    listed = {key for cell in re.findall(r"^\|[^|]*\|([^|]*)\|", manual, re.M) for key in re.findall(r"`(\w+)`", cell)}
    assert {field.key for kind in KINDS for field in kind.declared()} <= listed
