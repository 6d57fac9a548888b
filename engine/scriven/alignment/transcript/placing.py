"""From a text fitted to a page to the text of each line."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from scriven.alignment.transcript.fitting import Fit, expected_sizes
from scriven.alignment.transcript.search import best_path
from scriven.alignment.transcript.sequence import LineSequence
from scriven.alignment.transcript.spans import Spans
from scriven.alignment.transcript.tokens import HYPHENS, Token
from scriven.alignment.widths import Widths
from scriven.imaging.arrays import Floats

_FEW_WORDS = 2  # so few without ink stay in their line, where the reviewer sees them in place
_POORER = 2.0, 0.3  # nats, and nats a word: text is not moved to a line that it fits this much worse than usual
_HYPHEN = 0.6  # letters' width of ink after the first part of a broken word
_PREFER_HYPHEN = 0.25  # of the word: how far off a hyphen in the text may be and still be the place of the break


@dataclass(frozen=True)
class Piece:
    """A stretch of the transcript. The pieces of a page, in order, are the whole of it."""

    tokens: tuple[Token, ...]
    line: int | None
    """None for text that found no ink."""
    broken: bool = False
    """Its last word goes on in the next piece, though the transcript has it whole."""


def pieces_of(fit: Fit, tokens: Sequence[Token], widths: Widths) -> list[Piece]:
    """Text that the fit left over is tried on the lines that it left free, in case the two differ in order."""
    sequence, sizes = fit.sequence, expected_sizes(tokens, widths)
    lines: list[int | None] = [int(sequence.line[span[0]]) if span else None for span in fit.path.spans]
    used = {int(sequence.line[node]) for span in fit.path.spans if span for node in (span[0], span[1] - 1)}
    usual = _usual_score(fit, sizes)
    for start, stop in sorted(_unplaced(lines), key=lambda run: run[0] - run[1]):
        free = sorted(set(range(len(sequence.doubtful))) - used)
        whole_rows = tokens[stop - 1].ends_row and (not start or tokens[start - 1].ends_row)
        if whole_rows or not fit.by_rows or stop - start > _FEW_WORDS:
            lines[start:stop] = on_free_lines(sequence, free, tokens[start:stop], sizes[start:stop], usual)
            used |= {line for line in lines[start:stop] if line is not None}
    for start, stop in _unplaced(lines):
        _keep_in_line(lines, tokens, start, stop, fit.by_rows)

    words: list[tuple[Token, int | None, bool]] = []
    for token, line, span in zip(tokens, lines, fit.path.spans, strict=True):
        if span and (following := int(sequence.line[span[1] - 1])) != line:
            head, tail = split_token(token, share_before_break(sequence, span), widths)
            words += [(head, line, True), (tail, following, False)]
        else:
            words.append((token, line, False))
    groups = ((line, list(group)) for line, group in groupby(words, key=lambda word: word[1]))
    return [Piece(tuple(token for token, _, _ in group), line, group[-1][2]) for line, group in groups]


def on_free_lines(
    sequence: LineSequence, free: Sequence[int], tokens: Sequence[Token], sizes: Floats, usual: float = 0
) -> list[int | None]:
    """Each word's line, if the text fits some of the free lines nearly as well as the `usual` score a word."""
    if free:
        some = sequence.only(free)
        path = best_path(some, tokens, sizes, by_rows=False, anywhere=True)
        if (
            path.score > (usual - _POORER[1]) * len(tokens) - _POORER[0]
            and sum(span is None for span in path.spans) <= len(tokens) / 3
        ):
            return [free[some.line[span[0]]] if span else None for span in path.spans]
    return [None] * len(tokens)


def share_before_break(sequence: LineSequence, span: tuple[int, int]) -> float:
    """How much of a broken word's ink is on its first line."""
    middle = span[0] + 1 + int(sequence.is_break[span[0] + 1 :].argmax())
    head, tail = float(sequence.size(span[0], middle)), float(sequence.size(middle, span[1]))
    return head / (head + tail)


def split_token(token: Token, share: float, widths: Widths) -> tuple[Token, Token]:
    """The word in two, with about that share of its width in the first part."""
    offsets = np.cumsum([len(letter) for letter in token.letters[:-1]]).tolist()
    heads = widths.expected([token.word[:offset] for offset in offsets])[:, 0]
    tails = widths.expected([token.word[offset:] for offset in offsets])[:, 0]
    hyphened = np.array([token.word[:offset].endswith(HYPHENS) for offset in offsets])
    heads += _HYPHEN * ~hyphened
    lone = np.array([not any(map(str.isalnum, token.word[offset:][:2])) or offset == 1 for offset in offsets])
    misfit = np.abs(heads / (heads + tails) - share) - _PREFER_HYPHEN * hyphened + lone / 10
    return token.split_at(offsets[int(misfit.argmin())])


def _usual_score(fit: Fit, sizes: Floats) -> float:
    """What a placed word scores on this page, by its gaps and size."""
    spans = Spans(fit.sequence, sizes)
    scores = [spans.scores(word, 0)[span[1] - span[0] - 1, span[1]] for word, span in enumerate(fit.path.spans) if span]
    return float(np.mean(scores or [0]))


def _unplaced(lines: Sequence[int | None]) -> list[tuple[int, int]]:
    """The start and stop of each run of words without a line."""
    edges = np.flatnonzero(np.diff([False, *(line is None for line in lines), False]))
    return [(int(start), int(stop)) for start, stop in edges.reshape(-1, 2)]


def _keep_in_line(lines: list[int | None], tokens: Sequence[Token], start: int, stop: int, by_rows: bool) -> None:
    """Give words without ink to the line in which they stand, or to the line that has the rest of their row."""
    before, after = lines[start - 1] if start else None, lines[stop] if stop < len(lines) else None
    if before is not None and before == after:
        lines[start:stop] = [before] * (stop - start)
    elif by_rows:
        ends = [index + 1 for index in range(max(start - 1, 0), stop) if tokens[index].ends_row] or [stop]
        lines[start : ends[0]] = [before] * (ends[0] - start)
        lines[ends[-1] : stop] = [after] * (stop - ends[-1])
        if before is None and not start and not tokens[stop - 1].ends_row and ends == [stop]:
            lines[start:stop] = [after] * (stop - start)
    elif stop - start <= _FEW_WORDS:
        lines[start:stop] = [after if before is None else before] * (stop - start)
