import numpy as np
import pytest

from scriven_tui.graphics import kitty
from scriven_tui.graphics.grid import CLEAR, filled, write_ansi
from scriven_tui.graphics.painter import Layer, Painter
from scriven_tui.graphics.picture import Picture
from scriven_tui.graphics.probe import Terminal
from scriven_tui.graphics.scene import PictureAt
from scriven_tui.graphics.tmux import Pane
from tests.support.emulator import NOTHING, Emulator, Konsole
from tests.support.scenes import PALETTE, scribble, shows

both = pytest.mark.parametrize("protocol", ["kitty", "sixel", "konsole"])


class Bench:
    """A painter wired to an emulator, with one canvas over the whole screen."""

    def __init__(self, protocol, size=(60, 14), cell=(10, 20), **terminal):
        self.emulator, self._style = Emulator(size, cell), ""
        if protocol == "konsole":
            self.emulator, self._style = Konsole(size, cell), "48;5;17"
            protocol, terminal = "sixel", {"name": "Konsole 26.08.0", **terminal}
        self.painter = Painter(Terminal(protocol, cell, **terminal))
        self.base = filled(size[1], size[0], CLEAR, self._style)

    def show(self, *pictures, texts=(), budget=np.inf):
        """Returns the bytes sent."""
        rows, columns, _ = self.base.shape
        texts = [(row, column, grid_of(f"\x1b[{self._style}m{text}")) for row, column, text in texts]
        layer = Layer((slice(0, rows), slice(0, columns)), texts, [PictureAt(*item) for item in pictures])
        output = self.painter.frame(self.base, [layer], budget)
        self.emulator.feed(output)
        return len(output.encode())


def grid_of(text):
    grid = filled(1, 80, None)
    write_ansi(grid, text)
    return grid[:, np.not_equal(grid[0, :, 0], None)]


def edited(picture, area):
    pixels = picture.pixels.copy()
    pixels[area] = 4
    return Picture(pixels, picture.palette)


@both
@pytest.mark.parametrize("tmux", [False, True])
def test_any_sequence_of_scenes_ends_as_if_drawn_afresh(protocol, tmux):
    random, cell = np.random.default_rng(5), (4, 7)
    bench = Bench(protocol, (50, 14), cell, tmux=tmux)
    stock = [scribble(seed, *size) for seed, size in enumerate([(170, 30), (61, 75), (200, 98), (3, 3)])]
    pictures = []
    for _ in range(40):
        if pictures and random.random() < 0.5:
            row, column, picture = pictures[-1]
            y, x = random.integers(0, picture.pixels.shape)
            pictures[-1] = row, column, edited(picture, np.s_[y : y + 9, x : x + 9])
        elif random.random() < 0.7:
            pictures = [(*random.integers(-4, (12, 45)).tolist(), stock[i]) for i in random.integers(0, 4, 3)]
        texts = [(*random.integers(-1, (15, 51)).tolist(), "a b") for _ in range(random.integers(0, 6))]
        bench.show(*pictures, texts=texts, budget=random.choice([1, np.inf]))
        while not bench.painter.complete:
            bench.show(*pictures, texts=texts, budget=1)

        expected = np.full((40 * 7, 120 * 4, 3), NOTHING)  # with a margin of ten cells
        for row, column, picture in pictures:
            rows, columns = picture.cells(cell)
            padded = picture.crop(slice(0, rows), slice(0, columns), cell)
            expected[bench.emulator.area(row + 10, column + 10, rows, columns)] = padded.rgb()
        for row, column, _ in texts:
            expected[bench.emulator.area(row + 10, column + 10, 1, 3)] = NOTHING
        if protocol != "kitty":
            expected[bench.emulator.area(23, 10, 1, 50)] = NOTHING
        assert np.array_equal(bench.emulator.pixels(), expected[bench.emulator.area(10, 10, 14, 50)])


@pytest.mark.parametrize("protocol", ["kitty", "sixel", "text"])
def test_moving_a_selection_sends_only_its_text(protocol):
    bench, strip = Bench(protocol), (1, 0, scribble(1, 100, 20))
    bench.show(strip, texts=[(9, 0, "\x1b[7mone\x1b[0m two")])
    assert bench.show(strip, texts=[(9, 0, "one \x1b[7mtwo\x1b[0m")]) < 60
    assert [bench.emulator.screen.buffer[9][x].reverse for x in (0, 4)] == [False, True]
    assert bench.show(strip, texts=[(9, 0, "one \x1b[7mtwo\x1b[0m")]) == 0


@both
def test_a_moved_picture_is_not_encoded_again(protocol):
    bench = Bench(protocol)
    bench.show((0, 0, scribble(1)), (4, 0, scribble(2)))
    encoded, received = bench.painter.pixels.encoded, bench.emulator.pictures_received
    bench.show((0, 0, scribble(2)), (5, 3, scribble(1)))
    assert shows(bench.emulator, scribble(2), 0, 0)
    assert shows(bench.emulator, scribble(1), 5, 3)
    assert bench.painter.pixels.encoded == encoded
    assert (bench.emulator.pictures_received == received) == (protocol == "kitty")


@both
def test_a_prepared_picture_is_not_encoded_when_shown(protocol):
    bench = Bench(protocol)
    bench.emulator.feed("".join(bench.painter.prepare(scribble(1))))
    encoded = bench.painter.pixels.encoded
    bench.show((2, 2, scribble(1)))
    assert shows(bench.emulator, scribble(1), 2, 2)
    assert bench.painter.pixels.encoded == encoded


@both
def test_a_local_change_to_a_page_costs_only_its_cells(protocol):
    bench, page = Bench(protocol, (130, 22)), scribble(1, 1200, 400)
    everything = bench.show((0, 0, page))
    page = edited(page, np.s_[150:170, 985:1015])
    assert bench.show((0, 0, page)) < everything / 20
    assert shows(bench.emulator, page, 0, 0)


@pytest.mark.parametrize("protocol", ["kitty", "sixel", "text"])
def test_a_picture_comes_back_when_a_label_goes(protocol):
    bench, strip = Bench(protocol), (0, 0, scribble(1))
    bench.show(strip)
    rows, pixels = bench.emulator.rows(), bench.emulator.pixels()
    bench.show(strip, texts=[(1, 5, "ab")])
    assert bench.emulator.rows()[1][5:7] == "ab"
    assert (bench.emulator.pixels()[20:40, 50:70] == NOTHING).all()
    assert bench.show(strip) < 400
    assert bench.emulator.rows() == rows
    assert np.array_equal(bench.emulator.pixels(), pixels)


@both
def test_a_short_budget_sends_the_first_picture_and_leaves_no_stale_one(protocol):
    bench = Bench(protocol)
    bench.show((0, 0, scribble(1, 300)), (4, 0, scribble(2, 300)))
    bench.show((4, 0, scribble(3, 300)), (0, 0, scribble(4, 300)), budget=1)
    assert not bench.painter.complete
    assert shows(bench.emulator, scribble(3, 300), 4, 0)
    assert (bench.emulator.pixels()[:60] == NOTHING).all()


@both
def test_another_widget_over_the_canvas_wins(protocol):
    bench = Bench(protocol)
    write_ansi(bench.base, "\x1b[2;3Htoast")
    bench.show((0, 0, scribble(1)), texts=[(1, 0, "beneath it")])
    assert bench.emulator.rows()[1].startswith("betoast it")


def test_konsole_loses_a_picture_to_a_painter_that_does_not_know_it():
    for name, survives in (("Konsole 26.08.0", True), ("XTerm(379)", False)):
        bench = Bench("konsole", name=name)
        bench.show((1, 2, scribble(1)), texts=[(2, 44, "x" * 15)])
        bench.show((1, 2, scribble(1)), texts=[(2, 44, "x")])
        assert shows(bench.emulator, scribble(1), 1, 2) == survives


def test_the_text_that_konsole_blanks_round_a_sixel_is_written_again():
    bench = Bench("konsole")
    for seed in (1, 2):
        bench.show((0, 0, scribble(seed, height=40)), texts=[(1, 40, "next"), (2, 0, "below")])
        assert bench.emulator.rows()[2].startswith("below")
        assert bench.emulator.rows()[1][40:44] == "next"


def test_sixels_inside_tmux_are_placed_by_the_panes_origin():
    painter, outer = Painter(Terminal("sixel", tmux=True, pane=Pane(origin=(3, 20)))), Emulator()
    layer = Layer((slice(0, 10), slice(0, 50)), (), [PictureAt(1, 2, scribble(1))])
    output = painter.frame(filled(10, 50, CLEAR), [layer])
    outer.feed(output[output.index("\x1bP") : output.rindex("\x1b\\") + 2])
    assert shows(outer, scribble(1), 4, 22)


def test_wide_glyphs_survive_being_half_covered():
    bench = Bench("text", (8, 1))
    for texts, expected in [
        ([(0, 0, "漢字e\u0301!")], "漢字é!  "),
        ([(0, 0, "漢字e\u0301!"), (0, 1, "x")], " x字é!  "),
        ([(0, 0, "漢字e\u0301!"), (0, 2, "x")], "漢x é!  "),
        ([(0, -1, "漢字"), (0, 7, "漢")], " 字     "),
    ]:
        bench.show(texts=texts)
        assert bench.emulator.rows() == [expected]


def test_kitty_holds_a_bounded_store_and_keeps_what_is_on_screen(monkeypatch):
    monkeypatch.setattr(kitty, "PIXELS_KEPT", 100_000)
    bench = Bench("kitty")
    for seed in range(1, 20):
        bench.show((0, 0, scribble(0)), (4, 0, scribble(seed)))
    assert sum(image.size // 3 for image in bench.emulator.images.values()) < 150_000
    assert shows(bench.emulator, scribble(0), 0, 0)
    bench.emulator.feed(bench.painter.release())
    assert not bench.emulator.images


def test_kitty_starts_afresh_when_patches_have_taken_every_number(monkeypatch):
    monkeypatch.setattr(kitty, "LOW_BYTES", range(16, 17))
    bench, page = Bench("kitty"), Picture(np.tile(np.uint8([0, 1]), (60, 150)), PALETTE)
    for step in range(12):
        page = edited(page, np.s_[step, 20 * step])
        bench.show((0, 0, page))
        assert shows(bench.emulator, page, 0, 0)
