"""What an export is asked for, and what comes of it."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from scriven.errors import Refused
from scriven.formats.datasets import Sample

if TYPE_CHECKING:
    from scriven.formats.edition.leaf import Leaf
    from scriven.formats.pdf_writer import Sheet
    from scriven.formats.tei_writer.pages import TeiPage

PICTURE_FORMATS = ("lines", "words", "pylaia", "imagefolder")
INDEXED_FORMATS = ("pylaia", "imagefolder")
"""Their lists speak of the whole folder."""
ITEM_FORMATS = ("pdf", "tei")
"""They have a file for each item."""
FORMATS = ("page", "alto", "text", "csv", "html", *ITEM_FORMATS, *PICTURE_FORMATS)


@dataclass(frozen=True)
class ExportOptions:
    format: str
    accepted: bool = False
    """Only the lines that a reviewer accepted."""
    bulk: bool = False
    """With `accepted`, also those accepted unseen, by their confidence."""
    strict: bool = False
    label_codes: tuple[str, ...] | None = None
    """Write labels as their place in this list, from 1. A line's label that is not in it stays text."""
    mask: bool = True
    normalize: bool = False
    height: int | None = None
    unicode: Literal["NFC", "NFD", "NFKC", "NFKD"] | None = None
    split: tuple[float, ...] | None = None
    """The shares of the pages for train, val and test."""
    seed: int = 0
    training: bool = False
    """For page and alto: only the lines that are true training pairs, without editors' remarks."""
    keep_doubtful: bool = False
    """Also as pairs: unaccepted lines and words that are more likely wrong than right."""
    keep_brackets: bool = False
    """Also as pairs: text with brackets that are no known remark, for sources in which they are ink."""

    def __post_init__(self) -> None:
        if self.format not in FORMATS:
            raise Refused(f"there is no format {self.format!r}: choose {', '.join(FORMATS)}")
        asked = {
            "--strict": (self.strict, ("page",)),
            "--training": (self.training, ("page", "alto", *PICTURE_FORMATS)),
            "--label-codes": (self.label_codes is not None, ("page", "alto", "csv")),
            "--no-mask": (not self.mask, PICTURE_FORMATS),
            "--normalize": (self.normalize, PICTURE_FORMATS),
            "--height": (self.height, PICTURE_FORMATS),
            "--unicode": (self.unicode, PICTURE_FORMATS),
            "--split": (self.split, PICTURE_FORMATS),
        }
        for flag, (given, formats) in asked.items():
            if given and self.format not in formats:
                raise Refused(f"{flag} is for {', '.join(formats)}, not for {self.format}")
        if (self.keep_doubtful or self.keep_brackets) and not (self.training or self.format in PICTURE_FORMATS):
            raise Refused("--keep-doubtful and --keep-brackets are for pictures, and for page and alto with --training")
        if self.bulk and not self.accepted:
            raise Refused("--bulk widens --accepted: give both")
        if self.normalize and not self.mask:
            raise Refused("--normalize draws a line's own ink alone, so it cannot go with --no-mask")
        if self.height is not None and not 8 <= self.height <= 2000:
            raise Refused("--height takes 8 to 2000 pixels")
        shares = self.split
        if shares is not None and not (len(shares) <= 3 and any(shares) and all(0 <= share <= 1e6 for share in shares)):
            raise Refused("--split takes up to three shares for train, val and test, such as 80,10,10")


@dataclass
class PageOutput:
    """What one page gives. Workers return it, and one process writes it."""

    stem: str
    files: dict[str, bytes | Path] = field(default_factory=dict)
    """By their paths below the output folder. A `Path` is a file to copy."""
    part: str = ""
    """Its share of a file that holds all pages."""
    title: str = ""
    """Its item's, where the page knows it."""
    sheet: "Sheet | None" = None
    tei: "TeiPage | None" = None
    leaf: "tuple[Leaf, str] | None" = None
    """Its share of a PDF, of a TEI file or of the edition, until that has been written."""
    pictures: list[tuple[str, str, bytes]] = field(default_factory=list)
    """The id, text and PNG of each line or word, until they are named as `files` and `samples`."""
    samples: list[Sample] = field(default_factory=list)
    scan: str = ""
    """In a split export: what the pictures are cut from, by a name that the scan's variants share."""
    lines: int = 0
    left_out: list[tuple[str, str]] = field(default_factory=list)
    """The id of each line or word that is left out, and why."""
    changes: Counter[str] = field(default_factory=Counter)
    warnings: list[str] = field(default_factory=list)


@dataclass
class Exported:
    pages: int = 0
    lines: int = 0
    pictures: Counter[str] = field(default_factory=Counter)
    """By split; under the empty name where there is none."""
    left_out: Counter[str] = field(default_factory=Counter)
    """How many lines or words, by reason."""
    changes: Counter[str] = field(default_factory=Counter)
    """What `strict` moved, changed or dropped, and how often."""
