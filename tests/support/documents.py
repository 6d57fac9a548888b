"""Small office files."""

import csv
import io
import zipfile


def zipped(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def opendocument(body, styles="", kind="text"):
    return zipped(
        {"content.xml": f'<d xmlns="urn:odf" xmlns:o="urn:o">{styles}<body><{kind}>{body}</{kind}></body></d>'}
    )


def ods(rows):
    padding = '<table-cell o:number-columns-repeated="16000"/>'
    cells = ("".join(f"<table-cell><p>{cell}</p></table-cell>" for cell in row) for row in rows)
    body = "".join(f"<table-row>{row}{padding}</table-row>" for row in cells)
    blank = f'<table-row o:number-rows-repeated="1048000">{padding}</table-row>'
    return opendocument(f"<table>{body}{blank}</table>", kind="spreadsheet")


def xlsx(rows=(), **sheets):
    from openpyxl import Workbook

    book, buffer = Workbook(), io.BytesIO()
    for name, held in (sheets or {"Transcript": rows}).items():
        sheet = book.create_sheet(name)
        for row in held:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


def delimited(rows, separator=",", encoding="utf-8", **dialect):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=separator, **dialect).writerows(rows)
    return buffer.getvalue().encode(encoding)
