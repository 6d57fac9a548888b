"""One transcript that runs over many pages."""

import re
from collections.abc import Sequence
from pathlib import Path, PurePosixPath

from scriven.alignment.transcript.pieces import Piece
from scriven.alignment.transcript.tokens import Token, tokens_of
from scriven.errors import FileError
from scriven.formats.transcripts import Transcript, read_transcript
from scriven.jobs.placing.placer import Placer
from scriven.jobs.report import Report
from scriven.review.placed_text import quoted
from scriven.text import digest
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.files import read_bytes

_FOLIO = re.compile(r"0*(\d+) ?([rv]?)(?:ecto|erso)?$")


def give_long_transcript(placer: Placer, sources: Sequence[PageSource], path: Path, report: Report) -> None:
    """By its page marks if those pair with the pages, and else by the ink."""
    transcript = read_transcript(path, sources[0].transcript_options)
    for warning in transcript.warnings:
        report.warn(warning)
    if not (tokens := tokens_of(transcript.rows)):
        raise FileError(path, "it has no words to place")
    if (marked := pair_by_marks(transcript, [source.stem for source in sources])) is None:
        if len(transcript.pages) > 1:
            report.warn(f"{path}: its {len(transcript.pages)} marked pages do not match the images, so the ink decides")
        placer.spread(sources, report, tokens, path)
        return
    texts: dict[str, Sequence[Token]] = {stem: tokens_of(transcript.pages[at].rows) for stem, at in marked.items()}
    if not any(texts.values()):
        raise FileError(path, "no part of it fits these pages: is it the transcript of other pages?")
    for number in sorted(set(range(len(transcript.pages))) - set(marked.values())):
        if passage := tokens_of(transcript.pages[number].rows):
            report.warn(f"{path}: no page found for {quoted(Piece(tuple(passage), None))}")
    placer.give(sources, report, texts, path)


def transcript_digest(path: Path) -> str:
    """By which a page remembers that it was not found in this file."""
    return digest(read_bytes(path).hex(), 4)


def pair_by_marks(transcript: Transcript, stems: Sequence[str]) -> dict[str, int] | None:
    """Which marked page each image has: by name, else in order if they are as many, else by number."""
    labels = {number: page.label for number, page in enumerate(transcript.pages) if page.label}
    names = [PurePosixPath(stem).name for stem in stems]
    by_name = _paired({number: PurePosixPath(label).stem for number, label in labels.items()}, names, stems)
    by_folio = _paired({n: _folio(label) for n, label in labels.items()}, list(map(_folio, names)), stems)
    named = any(PurePosixPath(label).suffix[1:].isalpha() for label in labels.values())
    if by_name and (named or len(by_name) == min(len(labels), len(stems))):
        return by_name
    if len(transcript.pages) == len(stems) > 1:
        return {stem: number for number, stem in enumerate(stems)}
    return by_folio if by_folio and len(by_folio) == min(len(labels), len(stems)) else None


def _paired(labels: dict[int, str], names: Sequence[str], stems: Sequence[str]) -> dict[str, int]:
    """Empty if a label or a name is not unique."""
    numbers = {label.casefold(): number for number, label in labels.items() if label}
    pairs = {
        stem: numbers[name.casefold()] for name, stem in zip(names, stems, strict=True) if name.casefold() in numbers
    }
    unique = len(numbers) == sum(map(bool, labels.values())) and len(set(pairs.values())) == len(pairs)
    return pairs if unique else {}


def _folio(name: str) -> str:
    return "".join(found.groups()) if (found := _FOLIO.search(name.lower())) else ""
