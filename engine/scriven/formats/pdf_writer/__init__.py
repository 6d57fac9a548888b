"""A PDF of scans with their text invisible on the ink. It is written page by page, and holds none in memory."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from scriven.formats.pdf_writer.objects import Objects, numbers, string
from scriven.formats.pdf_writer.text_layer import Run, TextLayer
from scriven.text import counted

_POINTS_AN_INCH = 72
_SHORTEST, _LONGEST = 3, 14_400  # points: the sides of a page that viewers accept
_ENCODINGS = {
    "RGB": "/ColorSpace/DeviceRGB/BitsPerComponent 8/Filter/DCTDecode",
    "L": "/ColorSpace/DeviceGray/BitsPerComponent 8/Filter/DCTDecode",
    "1": "/ColorSpace/DeviceGray/BitsPerComponent 1/Filter/FlateDecode",
}


@dataclass(frozen=True)
class Picture:
    mode: Literal["RGB", "L", "1"]
    size: tuple[int, int]
    data: bytes
    """A JPEG file or, for black and white, the deflated rows of bits."""


@dataclass(frozen=True)
class Sheet:
    label: str
    size: tuple[int, int]
    """In the pixels of the page's coordinates. The picture is stretched over it."""
    resolution: float
    """Of those pixels to an inch."""
    turn: int
    """The degrees by which a viewer turns it clockwise."""
    picture: Picture | None
    runs: tuple[Run, ...]
    draft_lines: int
    credit: str
    """Where the scan is from, and its rights."""


def pdf_document(title: str, sheets: Iterable[Sheet]) -> Iterator[bytes]:
    objects = Objects()
    catalogue, information, tree = (objects.reserve() for _ in range(3))
    text = TextLayer(objects)
    labels: dict[int, str] = {}
    credits: dict[str, None] = {}
    drafts = 0
    yield objects.header()
    for sheet in sheets:
        labels[page := objects.reserve()] = sheet.label
        credits[sheet.credit] = None
        drafts += sheet.draft_lines
        yield from _page(objects, page, tree, sheet, text)
    yield from text.font_objects()
    kids = " ".join(f"{page} 0 R" for page in labels)
    yield objects.dictionary(tree, f"/Type/Pages/Count {len(labels)}/Kids[{kids}]")
    named = " ".join(f"{index}<</P{string(label)}>>" for index, label in enumerate(labels.values()))
    yield objects.dictionary(catalogue, f"/Type/Catalog/Pages {tree} 0 R/PageLabels<</Nums[{named}]>>")
    caution = f"The text of {counted(drafts, 'line')} is a draft that nobody has accepted." if drafts else ""
    subject = " ".join(filter(None, (caution, *credits)))
    described = f"/Subject{string(subject)}" if subject else ""
    yield objects.dictionary(information, f"/Title{string(title)}/Producer(Scriven){described}")
    yield objects.trailer(catalogue, information)


def _page(objects: Objects, page: int, tree: int, sheet: Sheet, text: TextLayer) -> Iterator[bytes]:
    (width, height), contents = sheet.size, objects.reserve()
    scale = min(max(_POINTS_AN_INCH / sheet.resolution, _SHORTEST / min(sheet.size)), _LONGEST / max(sheet.size))
    resources, drawing = f"/Font<</F {text.font} 0 R>>", f"{numbers(scale, 0, 0, scale, 0, 0)} cm\n"
    if picture := sheet.picture:
        image = objects.reserve()
        shape = f"/Width {picture.size[0]}/Height {picture.size[1]}"
        yield objects.stream(image, f"/Type/XObject/Subtype/Image{shape}{_ENCODINGS[picture.mode]}", picture.data)
        resources += f"/XObject<</Scan {image} 0 R>>"
        drawing += f"q {width} 0 0 {height} 0 0 cm /Scan Do Q\n"
    yield objects.deflated(contents, (drawing + text.operators(sheet.runs, height)).encode())
    yield objects.dictionary(
        page,
        f"/Type/Page/Parent {tree} 0 R/MediaBox[0 0 {numbers(width * scale, height * scale)}]/Rotate {sheet.turn}"
        f"/Resources<<{resources}>>/Contents {contents} 0 R",
    )
