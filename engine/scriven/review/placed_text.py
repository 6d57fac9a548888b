"""A transcript as a page stores it: in its lines, and in a region of its own where it found no ink.

Marks on each: `place` orders the pieces as the transcript does, `given` is a digest of the text that the transcript
gave (so that a reviewer's own changes can be told), and `broken` says that the last word goes on in the next line.
A line that the transcript interrupts, as for words added above it, has several places: `3/5@4` is piece 3 and, from
the line's word 4, piece 5.
"""

from collections.abc import Sequence
from itertools import accumulate

from scriven.alignment.transcript.pieces import Piece
from scriven.alignment.transcript.tokens import text_of, tokens_of
from scriven.document import decisions, structure
from scriven.document.elements import Line, Region
from scriven.document.origin import Origin, is_unreviewed_draft, kept_text, set_origin
from scriven.document.page import Page
from scriven.geometry.polygons import clamped
from scriven.geometry.values import Box, Shape
from scriven.review.placing_verdicts import store_verdict
from scriven.review.unplaced import UNPLACED, places_of, unplaced_regions
from scriven.review.words.aligning import is_own
from scriven.review.words.draft_words import withdraw_draft
from scriven.review.words.labels import labels_of
from scriven.review.words.verdicts import bare
from scriven.text import canonical, text_digest

_TAG = 6  # pixels: the side of an unplaced region, which stands where the text would


def stored_pieces(page: Page, lines: Sequence[Line]) -> list[Piece]:
    """The page's text in the transcript's order. A line that no transcript filled follows the line before it."""
    return [piece for _, piece in _held_pieces(page, lines)]


def remove_keeping_text(page: Page, nodes: Sequence[Line | Region]) -> Region | None:
    """Delete lines and regions with all that is in them. Returns the region that has their text now, if any."""
    gone = {element for node in nodes for element in node.element.iter()}
    inner: list[Line | Region] = [*page.lines, *page.regions]
    going = [node for node in inner if node.element in gone]
    with_text = [node for node in going if isinstance(node, Line) and kept_text(node)]
    kept = [_set_aside(page, with_text), _set_aside(page, [node for node in going if node not in with_text])]
    for node in nodes:
        structure.remove(page, node)
    return next(filter(None, kept), None)


def store_pieces(page: Page, lines: Sequence[Line], pieces: Sequence[Piece], *, revising: bool = False) -> list[str]:
    """Make the pieces the page's text. Returns what the user should be told.

    They replace unreviewed drafts; and other text only when `revising`.
    """
    messages = []
    loose = {canonical(text_of(piece.tokens)) for piece in pieces if piece.line is None}
    reviewers = {}
    for region in unplaced_regions(page):
        if region.marks.by and canonical(region.text) not in loose:
            region.marks.place = ""
            region.marks.broken = False
            messages.append(f"region {region.id} holds a reviewer's text, and is kept beside the transcript's")
        else:
            reviewers[canonical(region.text)] = region.marks.by
            structure.remove(page, region)
    before: Line | None = None
    for place, piece in enumerate(pieces):
        if piece.line is not None:
            before = lines[piece.line]
            own = [(at, part) for at, part in enumerate(pieces) if part.line == piece.line]
            if place == own[0][0]:
                text = text_of([token for _, part in own for token in part.tokens])
                if obstacle := _give(page, before, text, revising):
                    messages.append(f"line {before.id}: {obstacle}")
                before.marks.place = format_places(own)
                before.marks.broken = own[-1][1].broken
                if before.text == text:
                    store_verdict(before, [part for _, part in own])
        elif piece.tokens:
            rows = "".join(token.text + "\n "[not token.ends_row] for token in piece.tokens).strip()
            region = new_unplaced_region(page, rows, before.outline if before else ())
            region.marks.place = str(place)
            region.marks.broken = piece.broken
            region.marks.by = reviewers.get(canonical(rows), "")
            where = f"after line {before.id}" if before else "at the start"
            messages.append(f"no ink found for {quoted(piece)} {where}; the text is kept in region {region.id}")
    return messages


def quoted(piece: Piece) -> str:
    """Enough of a stretch of text to find it in the transcript."""
    tokens = piece.tokens
    if len(tokens) <= 8:
        return f"“{text_of(tokens)}”"
    return f"the {len(tokens)} words “{text_of(tokens[:4])} … {text_of(tokens[-3:])}”"


def _give(page: Page, line: Line, text: str, revising: bool) -> str:
    """Set a line's text from the transcript, or else say whose work stands in the way."""
    if is_unreviewed_draft(line):
        withdraw_draft(page, line)
    given = line.marks.given or (text_digest("") if page.marks.transcript else "")
    now, new = text_digest(line.transcription), text_digest(text)
    line.marks.given = new
    if new == now or (new == given and line.marks.by):
        return ""
    if line.transcription and (line.marks.draft or not revising):
        return f"it keeps its reviewed text, where the transcript reads: {text or 'nothing'}"
    may_be_retyped = given != now if given else bool(line.transcription and line.marks.corrections)
    spelt = {bare(word).casefold() for word in text.split()}
    lacks_label = any(bare(label).casefold() not in spelt for label in labels_of(line))
    if line.marks.by and (may_be_retyped or lacks_label or not text):
        said = f"the revised transcript reads: {text}" if text else "the revised transcript leaves this line out"
        earlier = line.marks.note
        decisions.flag(line, line.marks.by, f"{earlier}; {said}" if earlier else said)
        return "a reviewer and the transcript both changed it, so it is flagged"
    if not text and not all(map(is_own, line.words)):
        return "the transcript leaves it out, but it keeps another tool's words and their text"
    line.set_text(text)
    set_origin(line, Origin.TRANSCRIPT)
    for word in () if text else line.words:
        structure.remove(page, word)
    return ""


def _set_aside(page: Page, nodes: Sequence[Line | Region]) -> Region | None:
    """Keep the text of lines and regions that are about to go, in a new region. None if they have none."""
    rows = {node: text for node in nodes if (text := _own_text(node))}
    if not rows:
        return None
    held = _held_pieces(page, page.lines)
    for holder in {holder for holder, _ in held}:
        holder.marks.place = _places(held, [holder])
    first, last = next(iter(rows)), next(reversed(rows))
    region = new_unplaced_region(page, "\n".join(rows.values()), first.outline)
    retyped = (node for node, text in rows.items() if node.marks.given != text_digest(text))
    region.marks.place = _places(held, list(rows))
    region.marks.broken = last.marks.broken
    region.marks.by = next(filter(None, (node.marks.by for node in retyped)), "")
    return region


def _held_pieces(page: Page, lines: Sequence[Line]) -> list[tuple[Line | Region, Piece]]:
    """The stored pieces, each with the line or region that holds it."""
    found: list[tuple[int, Line | Region, Piece]] = []
    place = 0
    holders: list[tuple[int | None, Line | Region]] = [*enumerate(lines)]
    holders += [(None, region) for region in unplaced_regions(page)]
    for number, node in holders:
        tokens = tokens_of([kept_text(node)] if isinstance(node, Line) else node.text.splitlines())
        parts = places_of(node)
        (place, _), *later = parts or [(place, 0)]
        places, starts = [place, *(at for at, _ in later)], sorted([0, *(start for _, start in later)])
        for at, start, stop in zip(places, starts, [*starts[1:], len(tokens)], strict=True):
            if held := tuple(tokens[start:stop]):
                found.append((at, node, Piece(held, number, node.marks.broken and stop >= len(tokens))))
    return [(node, piece) for _, node, piece in sorted(found, key=lambda entry: entry[0])]


def _places(held: Sequence[tuple[Line | Region, Piece]], nodes: Sequence[Line | Region]) -> str:
    """The mark for an element that holds the pieces of these nodes, one node after another."""
    return format_places([(at, piece) for node in nodes for at, (holder, piece) in enumerate(held) if holder == node])


def format_places(pieces: Sequence[tuple[int, Piece]]) -> str:
    starts = accumulate((len(piece.tokens) for _, piece in pieces), initial=0)
    return "/".join(f"{at}@{start}" if start else str(at) for (at, _), start in zip(pieces, starts, strict=False))


def _own_text(node: Line | Region) -> str:
    """A line's text or labels; a region's text, unless that only repeats its lines'."""
    if isinstance(node, Line):
        return kept_text(node) or " ".join(labels_of(node))
    below = "".join(Line(element).transcription for element in node.element.iter("{*}TextLine"))
    return "" if sorted("".join(node.text.split())) == sorted("".join(below.split())) else node.text.strip()


def new_unplaced_region(page: Page, text: str, under: Shape) -> Region:
    box = Box.around(under) if under else Box(0, 0, 0, 0)
    left, top = (max(min(at, most - _TAG), 0) for at, most in zip((box.left, box.bottom), page.bounds[2:], strict=True))
    region = structure.add_region(page, clamped(Box(left, top, left + _TAG, top + _TAG).corners, page.bounds))
    region.set_label(UNPLACED)
    region.set_text(text)
    region.marks.is_own = True
    return region
