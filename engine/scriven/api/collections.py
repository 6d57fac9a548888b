"""The batch commands, as functions. With `jobs` above 1, call them under `if __name__ == "__main__"`."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from scriven.api.pages import AnyPath, Paths, files_at
from scriven.errors import Refused
from scriven.formats.transcript_options import TranscriptOptions
from scriven.jobs.report import Report
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, without_results


@dataclass(frozen=True)
class Result:
    """A page that fails stops no other, so look at `failures`."""

    pages: int
    lines: int
    warnings: tuple[str, ...]
    failures: tuple[str, ...]


@dataclass(frozen=True)
class Finding:
    """The fields of `scriven check --json`."""

    page: str
    file: str
    element: str
    line: str
    kind: str
    severity: str
    message: str
    remedy: str
    fixable: bool
    fixed: bool


def align(
    paths: Paths,
    *,
    out: AnyPath | None = None,
    method: str = "auto",
    model: AnyPath | None = None,
    transcript: AnyPath | None = None,
    update: bool = False,
    column: str = "",
    literal: bool = False,
    force: bool = False,
    jobs: int = 1,
) -> Result:
    """`scriven align`: learn the hand of all the pages, place their words, and save."""
    from scriven.jobs.align import align_pages

    report, options = Report(), BatchOptions(optional_path(out), jobs, force)
    hand, text = optional_path(model), optional_path(transcript)
    sources = pages_for(paths, options, report, text)
    reading = TranscriptOptions(column, literal)
    done = align_pages(
        sources, options, report, method=method, model=hand, transcript=text, update=update, reading=reading
    )
    return result_of(done.pages, done.lines, report)


def read(
    paths: Paths,
    *,
    out: AnyPath | None = None,
    model: AnyPath | None = None,
    minutes: float | None = None,
    lexicon: AnyPath | None = None,
    from_: AnyPath | None = None,
    force: bool = False,
    jobs: int = 1,
) -> Result:
    """`scriven read`: learn the hand, give a draft to each line that has no text, and save."""
    from scriven.jobs.read import read_pages

    report, options = Report(), BatchOptions(optional_path(out), jobs, force)
    hand, words = optional_path(model), optional_path(lexicon)
    sources = pages_for(paths, options, report, words)
    done = read_pages(sources, options, report, model=hand, minutes=minutes, lexicon=words, from_=optional_path(from_))
    return result_of(done.pages, done.lines, report)


def segment(
    paths: Paths,
    *,
    out: AnyPath | None = None,
    words: bool = False,
    right_to_left: bool = False,
    outlines: bool = False,
    baselines: bool = False,
    lines: Sequence[str] = (),
    force: bool = False,
    jobs: int = 1,
) -> Result:
    """`scriven segment`: find regions and lines, or redraw the shapes of the lines that there are, and save."""
    from scriven.jobs.segment import Request, segment_pages

    if outlines and baselines:
        raise Refused("give outlines or baselines: each is drawn from the other")
    if lines and not (outlines or baselines):
        raise Refused("lines goes with outlines or baselines")
    report, options = Report(), BatchOptions(optional_path(out), jobs, force)
    request = Request(words, outlines, baselines, (lines,) if isinstance(lines, str) else tuple(lines), right_to_left)
    done = segment_pages(pages_for(paths, options, report), options, report, request)
    return result_of(done.pages, done.lines + done.shapes, report)


def status(paths: Paths, *, jobs: int = 1) -> dict[str, Any]:
    """The object that `scriven status --json` prints, with `warnings` and `failures` too."""
    from scriven.jobs.status import status_of

    report, options = Report(), BatchOptions(jobs=jobs)
    fields = status_of(pages_for(paths, options, report), options, report).fields
    return fields | {"warnings": report.warnings, "failures": report.failures}


def check(paths: Paths, *, fix: bool = False, jobs: int = 1) -> list[Finding]:
    """`scriven check`."""
    from scriven.jobs.check import check_pages, unused_findings

    files = files_at(paths)
    found = check_pages(files.pages, BatchOptions(jobs=jobs), Report(), fix=fix)
    return [Finding(**checked.fields) for checked in (*found, *unused_findings(files.unused(thorough=True)))]


def export(
    paths: Paths,
    format: str,
    out: AnyPath,
    *,
    accepted: bool = False,
    bulk: bool = False,
    strict: bool = False,
    label_codes: Sequence[str] | None = None,
    mask: bool = True,
    normalize: bool = False,
    height: int | None = None,
    unicode: Literal["NFC", "NFD", "NFKC", "NFKD"] | None = None,
    split: Sequence[float] | None = None,
    seed: int = 0,
    training: bool = False,
    keep_doubtful: bool = False,
    keep_brackets: bool = False,
    force: bool = False,
    jobs: int = 1,
) -> Result:
    """`scriven export`."""
    from scriven.jobs.export import ExportOptions, export_pages

    codes, shares = None if label_codes is None else tuple(label_codes), None if split is None else tuple(split)
    what = ExportOptions(
        format,
        accepted=accepted,
        bulk=bulk,
        strict=strict,
        label_codes=codes,
        mask=mask,
        normalize=normalize,
        height=height,
        unicode=unicode,
        split=shares,
        seed=seed,
        training=training,
        keep_doubtful=keep_doubtful,
        keep_brackets=keep_brackets,
    )
    report, found = Report(), files_at(paths)
    report.warnings += found.warnings()
    done = export_pages(found.pages, BatchOptions(Path(out), jobs, force), report, what)
    return result_of(done.pages, done.lines, report)


def pages_for(paths: Paths, options: BatchOptions, report: Report, given: Path | None = None) -> list[PageSource]:
    """Warns of the files that no page took, less the one that the call was `given` for another use."""
    others = [given] if given else []
    found = files_at(paths, others)
    report.warnings += found.warnings(others)
    return without_results(found.pages, options.out)


def result_of(pages: int, lines: int, report: Report) -> Result:
    return Result(pages, lines, tuple(report.warnings), tuple(report.failures))


def optional_path(path: AnyPath | None) -> Path | None:
    return None if path is None else Path(path)
