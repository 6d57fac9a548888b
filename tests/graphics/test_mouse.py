import pytest
from textual import events

from scriven_tui.graphics import mouse
from scriven_tui.graphics.app import KeyParser

CLICK = b"\x1b[<0;120;7M"


def read(*chunks):
    """The keys and the mouse's cells, when each chunk comes later than the parser waits for."""
    decoder, found = mouse.InputDecoder(patience=-1), []
    for chunk in chunks:
        if text := decoder.decode(chunk):
            parser = KeyParser()
            found += [*parser.feed(text), *parser.feed("")]
    return [event.key if isinstance(event, events.Key) else (type(event), event.x, event.y) for event in found]


@pytest.mark.parametrize("at", range(3, len(CLICK)))
def test_a_report_that_the_link_cuts_in_two_is_still_a_click(at):
    assert read(b"a" + CLICK[:at], CLICK[at:] + b"b") == ["a", (events.MouseDown, 119, 6), "b"]


@pytest.mark.parametrize("at", [1, 2])
def test_the_rest_of_a_report_whose_start_was_taken_for_escape_is_dropped(at):
    decoder = mouse.InputDecoder(patience=-1)
    assert [decoder.decode(CLICK[:at]), decoder.decode(CLICK[at:] + b"b")] == [CLICK[:at].decode(), "b"]


def test_a_rest_that_comes_in_time_is_kept():
    decoder = mouse.InputDecoder(patience=1e9)
    assert decoder.decode(CLICK[:1]) + decoder.decode(CLICK[1:]) == CLICK.decode()


def test_reports_in_raw_bytes_are_understood():
    assert read(b"\x1b[M \xc3\xa9\x1b[M@\xf0!\x1b[M#\xf0", b"!\x1b[Ma!!\x1b[M \x00!") == [
        (events.MouseDown, 162, 136),
        (events.MouseMove, 207, 0),
        (events.MouseUp, 207, 0),
        (events.MouseScrollDown, 0, 0),
    ]


def test_letters_cut_in_two_and_bytes_that_are_no_text_do_no_harm():
    decoder = mouse.InputDecoder(patience=-1)
    assert decoder.decode(b"\xc3") + decoder.decode(b"\xa9\xff") == "é\ufffd"


def test_cells_stay_cells_in_a_terminal_that_reports_its_size_in_pixels():
    *_, click = KeyParser().feed("\x1b[48;40;200;800;2000t" + CLICK.decode())
    assert (click.x, click.y) == (119, 6)
