"""An edition's marks are no words, and what only looks like them stays."""

import textwrap
from pathlib import Path

import pytest

from scriven.formats.transcript_options import TranscriptOptions
from scriven.formats.transcripts import parse_transcript
from tests.formats.test_transcripts import pages, read

LINES = (
    "Dear Sir,",
    "I have your letter of 12/3/1750 and send",
    "by the carrier 1 / 2 a load of oats and/or",
    "barley at 5/ the bushel, as you desired in",
    "May last, when we met at the fair and spoke",
    "of the mill and of the water that it lacks.",
    "12 men have been at work upon the new dam",
    "since Monday, and I hope to see it done",
    "before the frost comes, which is early in",
    "these parts, as you will well remember.",
    "Your servant",
)
PROSE = " ".join(LINES)


def numbered(form, step=1, start=1):
    return "\n".join(form.format(n, row) if n % step == 0 else row for n, row in enumerate(LINES, start))


@pytest.mark.parametrize(
    "text",
    [
        *map(numbered, ("{}. {}", "{}\t{}", "({}) {}", "[{}] {}", "{:02}: {}", "l. {} {}", "3r.{} {}", "{1} [{0}]")),
        *(numbered(form, 5) for form in ("{} {}", "[{}] {}", "{1}   {0}")),
        numbered("{} {}", start=31),
        *(sign.join(LINES) for sign in (" | ", "|", " / ", "/ ", " // ", " || ", " |\n", " /\n")),
        *(textwrap.fill(sign.join(LINES), width) for sign in (" | ", " / ") for width in (60, 100)),
        *(numbered(form).replace("\n", " ") for form in ("({}) {}", "[{}] {}", "|{} {}", "/{}/ {}")),
        f"{LINES[0]}\n{' | '.join(LINES[1:6])}\n{' | '.join(LINES[6:10])}\n{LINES[10]}",
    ],
)
def test_line_marks_end_rows_and_are_mentioned(text):
    assert read(text).rows == LINES
    assert "--literal" in read(text).warnings[0]
    literal = parse_transcript(text.encode(), Path("a.txt"), TranscriptOptions(literal=True))
    assert " ".join(literal.rows).split() == text.split()


def test_numbers_start_again_on_each_page_and_pass_over_a_heading():
    text = f"To John\n{numbered('{}. {}')}\f{numbered('{}. {}')}"
    assert pages(text) == [("", "To John", *LINES), ("", *LINES)]


def test_a_bar_breaks_a_word_but_no_note():
    rows = read(" | ".join(LINES).replace("send | by", "se|nd by").replace("dam", "dam [note: a | b]")).rows
    assert rows[1].endswith(" se") and rows[2].startswith("nd by") and rows[6].endswith("[note: a | b]")


def test_every_fifth_line_s_number_leaves_prose_as_prose():
    assert read(numbered("({}) {}", 5).replace("\n", " ")).rows == (PROSE,)


@pytest.mark.parametrize(
    "text",
    [
        PROSE,
        "\n".join(LINES),
        "\n".join(LINES).replace("the fair", "the | fair").replace("done", "| done"),
        "\n".join(f"{day} March {row}" for day, row in enumerate(LINES, 1)),
        "\n".join(f"{n} {day}day {LINES[n]}" for n, day in enumerate(("Mon", "Tues", "Wednes", "Thurs", "Fri"), 1)),
        numbered("{} {}", start=1750),
        "\n".join(f"{n}. {PROSE}" for n in range(1, 7)),
        "\n".join(f"{n}. {row}" for n, row in enumerate(LINES[1:4], 1)),
        "\n".join(f"{row[:20].strip()} | paid to the carrier | 3s" for row in LINES),
        "Act One\n-------\nThe mill\n--------\nat night",
        "first (1) oats, then (2) barley of the best sort that can be had, and (3) hay",
        "a field of 40 m² and ¹/₂ a rood, as in [12] and [7]",
        "\n".join(f"{n}. Letters and Orders\n{LINES[4]}\n{LINES[5]}" for n in (270, 271, 272)),
    ],
)
def test_what_may_be_the_scribe_s_stays(text):
    assert (read(text).rows, read(text).warnings) == (tuple(text.split("\n")), ())


def test_slashes_at_uneven_distances_stay_with_a_warning():
    text = (
        "Gnad vnd frid / lieber herr / ich hab ewer schreiben empfangen vnd wol vernomen was ir begert / vnd wil "
        "es thun / so bald ich kan / dan der bot ist noch nit kumen vnd die weg sind boes / Got mit euch / amen"
    )
    assert read(text).rows == (text,) and "taken as ink" in read(text).warnings[0]


@pytest.mark.parametrize("mark", [" [verso] ", "[next page]", "\n--- page break ---\n", "\n-----\n", "\n||\n", "<pb/>"])
def test_page_marks_without_a_number(mark):
    assert pages(f"one{mark}two") == [("", "one"), ("", "two")]


@pytest.mark.parametrize(
    ("first", "second", "foot"),
    [
        ("¹", "²", "¹ John\n² Of Leeds"),
        ("[1]", " [2]", "Notes\n1. John\n2. Of Leeds"),
        ("[^1]", "[^2]", "[^1]: John\n[^2]: Of Leeds"),
    ],
)
def test_footnotes_move_to_their_marks(first, second, foot):
    text = f"my uncle{first} is at the mill.{second}\nAdieu"
    assert read(f"{text}\n{foot}").rows == ("my uncle [note: John] is at the mill. [note: Of Leeds]", "Adieu")
    assert read(text).rows == ("my uncle [note: 1] is at the mill. [note: 2]", "Adieu")


def test_running_heads_become_notes():
    found = pages(f"12 THE MILL LETTERS\n{LINES[4]}\f13 THE MILL LETTERS\n{LINES[5]}")
    assert found == [("", "[note: 12 THE MILL LETTERS]", LINES[4]), ("", "[note: 13 THE MILL LETTERS]", LINES[5])]
    rows = read(f"{PROSE}\nThe Mill Letters 13\n{PROSE.lower()}\nThe Mill Letters 15\n{PROSE}").rows
    assert rows[1::2] == ("[note: The Mill Letters 13]", "[note: The Mill Letters 15]")


def test_a_comma_after_a_footnote_mark_is_no_word():
    assert read("my uncle¹, the miller").rows == ("my uncle [note: 1], the miller",)
