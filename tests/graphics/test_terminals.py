"""Terminals with ways of their own. Their answers were recorded from the real ones, except VS Code's."""

import re
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from bidi.algorithm import get_display

from scriven_tui.drawing.bidi import visual
from scriven_tui.graphics.grid import GLYPH, STYLE, filled, write_ansi
from scriven_tui.graphics.probe import Terminal, reattached
from scriven_tui.graphics.reordering import FENCE, for_reordering
from scriven_tui.graphics.replies import read_replies
from scriven_tui.graphics.tmux import Pane, read_pane
from tests.support.scenes import scribble, shows
from tests.support.terminal import SCRIVEN, PretendTerminal, answers

VIEWER = [sys.executable, "-m", "tests.support.scenes"]
ROOT = Path(__file__).parents[2]


def terminal_of(kind):
    replies = read_replies("".join(answers(kind, (10, 20)).values()).encode())
    return Terminal(name=replies.name, admits_reordering=replies.reorders)


def row_of(output):
    grid = filled(1, 40)
    write_ansi(grid, output)
    return grid


@pytest.mark.parametrize(
    ("kind", "reorders"),
    [("vte", True), ("putty", True), ("konsole", True), ("sixel", False), ("kitty", False), ("screen", False)],
)
def test_terminals_that_reorder_are_found_out_and_the_setting_overrules(kind, reorders):
    terminal = terminal_of(kind)
    assert terminal.reorders == reorders
    assert not replace(terminal, right_to_left="app").reorders
    assert replace(terminal, right_to_left="terminal").reorders == (kind != "kitty")


@pytest.mark.parametrize(("state", "reorders"), [(0, False), (1, True), (2, False), (3, True), (4, False)])
def test_an_unknown_terminal_is_taken_at_its_word(state, reorders):
    assert read_replies(b"\x1b[8;%d$y\x1b[?62c" % state).reorders == reorders


def test_a_terminal_that_tmux_cannot_name_is_remembered_until_another_attaches():
    putty = Terminal(name="PuTTY", tmux=True, pane=Pane())
    assert reattached(putty, Pane(layout="split")).reorders
    assert not reattached(putty, Pane(terminal="XTerm(379)")).reorders


@pytest.mark.parametrize("direction", ["L", None], ids=["as VTE", "as PuTTY"])
@pytest.mark.parametrize("text", ["אבג דה וז", "אב, גד (הו) 1755 זח.", "אב abc גד", "א(ב)ג ד12ה", "كتب الولد ١٢٣ درسه"])
def test_after_unicodes_reordering_every_letter_is_where_it_was_meant_to_be(text, direction):
    seen = row_of(f"✓ 12 {visual(text, 'letters')}   בא?│דג")
    written = "".join(for_reordering(seen)[0, :, GLYPH])
    displayed = get_display(written, base_dir=direction).replace(FENCE, " ")
    assert displayed == "".join(seen[0, :, GLYPH])


def test_a_cursor_stays_on_its_letter_and_latin_rows_are_left_alone():
    assert for_reordering(row_of(" גב\x1b[7mא"))[0, 1, [GLYPH, STYLE]].tolist() == ["א", "7"]
    assert (for_reordering(latin := row_of(" one two")) == latin).all()


def test_konsole_keeps_its_picture_while_the_text_changes():
    with PretendTerminal(VIEWER, "konsole", (90, 10), cwd=ROOT) as terminal:
        for page in range(3):
            terminal.wait_for(f"page {page}")
            terminal.wait_until(lambda page=page: shows(terminal.emulator, scribble(page), 2, 2))
            terminal.press("j")


@pytest.mark.parametrize(("kind", "depth"), [("screen", b"5"), ("putty", b"5"), ("text", b"2")])
def test_gnu_screen_and_putty_get_256_colours_whatever_colorterm_says(kind, depth):
    with PretendTerminal(VIEWER, kind, (60, 10), env={"COLORTERM": "truecolor"}, cwd=ROOT) as terminal:
        terminal.wait_for("page 0")
        output = b"".join(data for _, data in terminal.arrivals)
    assert min(re.findall(rb"[\[;]48;([25]);", output)) == depth


@pytest.mark.parametrize(("features", "needed"), [("256,RGB,title", False), ("256,title", True)])
def test_tmux_gets_true_colours_only_if_it_can_pass_them_on(features, needed):
    assert Terminal(pane=read_pane(f"0|0|on|bottom|1|1|0|0|77|b25f,80x24|{features}|")).needs_256_colours == needed


@pytest.mark.parametrize(
    ("more", "env"),
    [({b">0q": "\x1bP>|xterm.js(5.6.0)\x1b\\"}, {}), ({b">c": "\x1b[>0;276;0c"}, {}), ({}, {"TERM_PROGRAM": "vscode"})],
)
def test_doctor_names_the_setting_that_vs_code_needs(more, env):
    replies = {**answers("text", (10, 20)), **more}
    with PretendTerminal([*SCRIVEN, "doctor"], "text", env=env, replies=replies) as terminal:
        assert terminal.wait() == 0
        assert "terminal.integrated.enableImages" in terminal.text()
