"""`scriven export`: the pages in the forms that other tools and people take."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby, tee
from pathlib import Path

from scriven.errors import FileError, Refused
from scriven.formats import datasets, proof, tables
from scriven.jobs.export.binding import Binding, bound
from scriven.jobs.export.folder import Content, OutputFolder
from scriven.jobs.export.values import (
    INDEXED_FORMATS,
    ITEM_FORMATS,
    PICTURE_FORMATS,
    Exported,
    ExportOptions,
    PageOutput,
)
from scriven.jobs.report import Report
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, run

__all__ = ["ExportOptions", "Exported", "export_pages", "left_out_file"]

LEFT_OUT_FILE = "left_out.csv"
_MOST_PROOF_PAGES = 500  # about 250 MB in one file, past which browsers struggle


def export_pages(sources: Sequence[PageSource], options: BatchOptions, report: Report, what: ExportOptions) -> Exported:
    """Write the pages to `options.out`. The pages themselves are only read."""
    if options.out is None:
        raise Refused("an export needs a folder: give --out DIR")
    roots = {source.root for source in sources}
    folder = OutputFolder(
        options.out.absolute(), what.format, _own_files(sources), roots, report.warn, force=options.force
    )
    renewed: set[str] | None = set()
    try:
        if what.format == "html":
            outputs, whole = _edition(sources, options, report, what, folder)
        elif what.format in ITEM_FORMATS:
            outputs, whole = list(_items(sources, options, report, what, folder)), {}
        else:
            outputs, whole = list(_written(_outputs(sources, options, report, what, folder.path), folder, report)), {}
        if outputs:
            folder.write("", {**whole, **_whole_files(outputs, what)})
            renewed = None if what.format in (*INDEXED_FORMATS, "html") else {"", *(done.stem for done in outputs)}
    finally:
        folder.close(renewed)
    for other in sorted(folder.displaced):
        report.warn(f"{options.out}: removed the `{other}` pictures of pages that are now in another split")
    if what.format in PICTURE_FORMATS and outputs and not any(output.samples for output in outputs):
        report.fail(f"no {'word' if what.format == 'words' else 'line'} could be exported")
    return _total(outputs)


def _written(outputs: Iterable[PageOutput], folder: OutputFolder, report: Report) -> Iterator[PageOutput]:
    """Those whose own files could be written."""
    for output in outputs:
        try:
            folder.write(output.stem, output.files, output.scan)
        except FileError as error:
            report.fail(str(error))
            continue
        output.files = {}
        for warning in output.warnings:
            report.warn(f"{output.stem}: {warning}")
        yield output


def _items(
    sources: Sequence[PageSource], options: BatchOptions, report: Report, what: ExportOptions, folder: OutputFolder
) -> Iterator[PageOutput]:
    """Each item's file grows as its pages come."""
    binding = Binding(sources)
    outputs = _written(_outputs(binding.sources, options, report, what, folder.path), folder, report)
    for item, own in groupby(outputs, binding.item):
        name, (taken, done) = binding.file_name(item, what.format), tee(own)
        try:
            folder.write(name, {name: bound(item, taken)})
        except FileError as error:
            report.fail(str(error))
        else:
            yield from done


def _edition(
    sources: Sequence[PageSource], options: BatchOptions, report: Report, what: ExportOptions, folder: OutputFolder
) -> tuple[list[PageOutput], dict[str, Content]]:
    """The pages are written. The files that they share are returned, and the proof."""
    from scriven.jobs.export.documents import export_document

    binding, with_proof = Binding(sources), len(sources) <= _MOST_PROOF_PAGES
    outcomes = run(partial(export_document, what, with_proof=with_proof), binding.sources, options)
    paged = binding.with_page_files(report.results("Exporting", outcomes, len(sources)))
    outputs = list(_written(paged, folder, report))
    files: dict[str, Content] = {**binding.edition_files()}
    if with_proof:
        parts = proof.proof_document([output.stem for output in outputs], (output.part for output in outputs))
        files["proof.html"] = (part.encode(errors="replace") for part in parts)
    return outputs, files


def _outputs(
    sources: Sequence[PageSource], options: BatchOptions, report: Report, what: ExportOptions, out: Path
) -> Iterator[PageOutput]:
    if what.format in PICTURE_FORMATS:
        from scriven.jobs.export.pictures import export_pictures
        from scriven.jobs.export.splitting import Arranger

        arranger = Arranger(sources, what, out)
        outcomes = run(partial(export_pictures, what), sources, options)
        return map(arranger.place, report.results("Exporting", outcomes, len(sources)))
    from scriven.jobs.export.documents import export_document

    return report.results("Exporting", run(partial(export_document, what), sources, options), len(sources))


def _whole_files(outputs: Sequence[PageOutput], what: ExportOptions) -> dict[str, Iterator[bytes]]:
    """The files that speak of all pages."""
    parts, samples = (output.part for output in outputs), [sample for done in outputs for sample in done.samples]
    texts: dict[str, Iterator[str]] = {}
    if what.format == "csv":
        texts["words.csv"] = iter([tables.csv_rows([tables.COLUMNS]), *parts])
    elif what.format in INDEXED_FORMATS:
        index = datasets.pylaia_index if what.format == "pylaia" else datasets.imagefolder_index
        texts = {name: iter([text]) for name, text in index(samples).items()}
    if left_out := [(output.stem, *row) for output in outputs for row in output.left_out]:
        texts[left_out_file(what)] = iter([tables.csv_rows([("page", "id", "reason"), *left_out])])
    return {name: (part.encode(errors="replace") for part in text) for name, text in texts.items()}


def left_out_file(what: ExportOptions) -> str:
    """Hidden in an image folder, where `datasets` would take it for data."""
    return f".{LEFT_OUT_FILE}" if what.format == "imagefolder" else LEFT_OUT_FILE


def _own_files(sources: Sequence[PageSource]) -> Iterator[Path]:
    for source in sources:
        files = source.record, source.points_file, source.original, source.transcript, source.image
        yield from filter(None, (*files, source.shared_transcript))


def _total(outputs: Sequence[PageOutput]) -> Exported:
    total = Exported(len(outputs), sum(output.lines for output in outputs))
    for output in outputs:
        total.pictures.update(sample.split for sample in output.samples)
        total.left_out.update(reason for _, reason in output.left_out)
        total.changes += output.changes
    return total
