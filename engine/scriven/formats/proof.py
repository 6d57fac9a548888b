"""One HTML file that shows the words over their scans. It has no script and fetches nothing."""

import base64
from collections.abc import Iterable, Iterator, Sequence
from importlib.resources import files
from statistics import median

from scriven.document.decisions import state_of
from scriven.document.elements import Line
from scriven.document.origin import is_draft
from scriven.document.page import Page
from scriven.document.points import format_points
from scriven.formats.showing import STATE_SIGNS, blank_size, shown, upright
from scriven.geometry.turns import Turn
from scriven.geometry.values import Box, Shape
from scriven.text import graphemes

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_TOGGLES = {"outlines": "Outlines", "labels": "Words on the scan", "transcript": "Transcript"}
_LETTER_WIDTH = 0.55  # of the font size, on average, in a sans-serif face
_LABEL_SIZE = 0.26  # of a line's height: legible, and still leaving the ink in view


def proof_document(stems: Sequence[str], sections: Iterable[str]) -> Iterator[str]:
    style = files("scriven.formats").joinpath("proof.css").read_text(encoding="utf-8")
    toggles = "".join(
        f'<label><input type="checkbox" id="{key}" checked> {name}</label>' for key, name in _TOGGLES.items()
    )
    links = " ".join(f'<a href="#page-{number}">{shown(stem)}</a>' for number, stem in enumerate(stems))
    yield (
        f'<!DOCTYPE html>\n<html><head><meta charset="utf-8"><title>Proof: {shown(", ".join(stems[:3]))}</title>\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        f'<meta name="viewport" content="width=device-width, initial-scale=1">\n<style>{style}</style></head>\n'
        f'<body><header>{toggles}<span class="key"><i>dashed red: doubtful</i> · ✓ accepted · ≈ accepted unseen'
        f" · ! flagged</span></header>\n<nav>{links}</nav>\n"
    )
    for number, section in enumerate(sections):
        yield f'<section id="page-{number}">{section}</section>\n'
    yield "</body></html>\n"


def proof_section(stem: str, page: Page, scan: tuple[bytes, tuple[int, int]] | None, doubtful: set[str]) -> str:
    """`scan` is a JPEG, and the size that it covers in the page's pixels. `doubtful` holds ids of words and lines."""
    lines = page.lines
    width, height = scan[1] if scan else blank_size(page)
    turn, picture = Turn(page.turn, (width, height)), ""
    if scan:
        data = base64.b64encode(scan[0]).decode()
        picture = f'<image width="{width}" height="{height}"{upright(turn)} href="data:image/jpeg;base64,{data}"/>'
    size = _LABEL_SIZE * median([_thickness(line.outline) for line in lines if len(line.outline) > 2] or [height / 30])
    shapes = "\n".join(_overlay(line, turn, size, doubtful) for line in lines)
    width, height = turn.upright_size
    rows = "\n".join(_row(line, doubtful) for line in lines)
    return (
        f'<h2>{shown(stem)}</h2><div class="sheet"><svg viewBox="0 0 {width} {height}" role="img">{picture}\n'
        f"{shapes}</svg>\n<ol>{rows}</ol></div>"
    )


def _overlay(line: Line, turn: Turn, size: float, doubtful: set[str]) -> str:
    groups = []
    middles = [Box.around(turn.shape(node.outline)).centre for node in line.words or (line,) if node.outline]
    guessed = tuple(
        (x, round(median(y for _, y in middles[max(at - 2, 0) : at + 3]) + 0.8 * size))
        for at, (x, _) in enumerate(middles)
    )
    for node in line.words or (line,):
        text = node.text
        if not (outline := turn.shape(node.outline or (() if line.words else line.baseline))):
            continue
        box = Box.around(outline)
        fitted = max(min(size, 1.2 * box.width / (_LETTER_WIDTH * max(len(graphemes(text)), 1))), size / 2)
        y = _level(turn.shape(line.baseline) or guessed, box.centre[0]) + 1.05 * size
        kind = ' class="doubtful"' if node.id in doubtful else ""
        groups.append(
            f'<g{kind}><title>{shown(text)}</title><polygon points="{format_points(outline)}"/>'
            f'<text x="{box.centre[0]}" y="{y:.0f}" font-size="{fitted:.1f}">{shown(text)}</text></g>'
        )
    return f'<g class="{"rtl" if line.right_to_left else "ltr"}">{"".join(groups)}</g>'


def _row(line: Line, doubtful: set[str]) -> str:
    words = [(shown(word.text), "em" if word.italic else "span", word.id in doubtful) for word in line.words]
    marked = (f"<{tag}>{f'<mark>{text}</mark>' if doubt else text}</{tag}>" for text, tag, doubt in words)
    text = (
        " ".join(marked)
        if len(words) == len(line.transcription.split()) and line.agrees_with_words
        else shown(line.transcription)
    )
    note = f" <small>{shown(note)}</small>" if (note := line.marks.note) else ""
    note += " <small>draft</small>" * is_draft(line)
    text = f"<mark>{text}</mark>" if line.id in doubtful else text
    return f'<li title="{shown(line.id)}"><b>{STATE_SIGNS[state_of(line)]}</b><bdi>{text}</bdi>{note}</li>'


def _thickness(outline: Shape) -> float:
    """Area over length, which a slope does not change."""
    box = Box.around(outline)
    twice = sum(x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in zip(outline, (*outline[1:], outline[0]), strict=True))
    return abs(twice) / 2 / max(box.width, box.height, 1)


def _level(baseline: Shape, x: int) -> float:
    before = max((point for point in baseline if point[0] <= x), default=min(baseline))
    after = min((point for point in baseline if point[0] > x), default=max(baseline))
    return before[1] + (after[1] - before[1]) * (x - before[0]) / max(after[0] - before[0], 1)
