"""Small PDF files, written by hand so that a test says exactly what is in them."""

import io
import zlib
from dataclasses import dataclass

from PIL import Image


@dataclass
class Sheet:
    """A page of 200 × 150 points, which its picture fills unless `drawing` says otherwise."""

    picture: Image.Image | None = None
    drawing: str = "q 200 0 0 150 0 0 cm /Scan Do Q"
    box: tuple = (200, 150)
    settings: str = ""
    packing: str = "FlateDecode"
    data: bytes | None = None
    """In place of the picture's own."""
    picture_settings: str = ""


def hidden(text, x, y, size=10):
    return f" BT 3 Tr /Font {size} Tf {x} {y} Td ({text}) Tj ET"


def jpeg(image):
    image.save(buffer := io.BytesIO(), "JPEG", quality=90)
    return buffer.getvalue()


def pdf(*sheets, catalogue="", trailer=""):
    objects = [f"<</Type/Catalog/Pages 2 0 R {catalogue}>>".encode(), b""]
    objects.append(b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>")

    def add(settings, data=None):
        stream = b"" if data is None else b"stream\n" + data + b"\nendstream"
        objects.append(f"<<{settings}{'' if data is None else f'/Length {len(data)}'}>>".encode() + stream)
        return f"{len(objects)} 0 R"

    kids = []
    for sheet in sheets:
        resources = "/Font<</Font 3 0 R>>"
        if image := sheet.picture:
            data = sheet.data or (jpeg(image) if sheet.packing == "DCTDecode" else zlib.compress(image.tobytes()))
            space = {"RGB": "RGB", "CMYK": "CMYK"}.get(image.mode, "Gray")
            settings = f"/Subtype/Image/Width {image.width}/Height {image.height}/Filter/{sheet.packing}"
            settings += f"/ColorSpace/Device{space}/BitsPerComponent {1 if image.mode == '1' else 8}"
            scan = add(settings + sheet.picture_settings, data)
            form = add(f"/Subtype/Form/BBox[0 0 1 1]/Resources<</XObject<</Scan {scan}>>>>", b"/Scan Do")
            resources += f"/XObject<</Scan {scan}/Wrapped {form}>>"
        page = f"/Type/Page/Parent 2 0 R/MediaBox[0 0 {sheet.box[0]} {sheet.box[1]}]/Resources<<{resources}>>"
        kids.append(add(f"{page}/Contents {add('', sheet.drawing.encode('cp1252'))}{sheet.settings}"))
    objects[1] = f"<</Type/Pages/Count {len(kids)}/Kids[{' '.join(kids)}]>>".encode()
    file, places = bytearray(b"%PDF-1.4\n"), []
    for number, content in enumerate(objects, 1):
        places.append(f"{len(file):010} 00000 n \n")
        file += b"%d 0 obj\n%b\nendobj\n" % (number, content)
    table = f"xref\n0 {len(places) + 1}\n0000000000 65535 f \n{''.join(places)}"
    ending = f"trailer\n<</Size {len(places) + 1}/Root 1 0 R {trailer}>>\nstartxref\n{len(file)}\n%%EOF\n"
    return bytes(file) + (table + ending).encode()
