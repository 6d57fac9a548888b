"""The sheets of an Excel workbook."""

import io
import warnings
from collections.abc import Iterable, Iterator
from datetime import datetime, time
from pathlib import Path
from zipfile import ZipFile

from scriven.errors import FileError
from scriven.formats.limits import MAX_XML_BYTES, refuse_past
from scriven.formats.transcripts.tables import MOST_COLUMNS, Sheet, bounded
from scriven.formats.xml import markup_text


def xlsx_sheets(archive: ZipFile, data: bytes, path: Path) -> list[Sheet]:
    """Those that are not hidden, with formulas as their results."""
    parts = [part for part in archive.infolist() if part.filename.endswith((".xml", ".rels"))]
    refuse_past(MAX_XML_BYTES, sum(part.file_size for part in parts), path)
    for part in parts:
        markup_text(archive.read(part), path)  # refuses entities, which openpyxl would resolve
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it does not keep
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            for sheet in shown:
                sheet.reset_dimensions()  # some programs state too few rows
            return [Sheet(sheet.title, bounded(_texts(sheet.iter_rows(values_only=True)), path)) for sheet in shown]
    except FileError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsing raises
        raise FileError(path, f"the workbook is damaged: {error}") from error


def _texts(rows: Iterable[tuple[object, ...]]) -> Iterator[list[str]]:
    return ([_text(value) for value in row[:MOST_COLUMNS]] for row in rows)


def _text(value: object) -> str:
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value).replace("_x000D_", "\n")
