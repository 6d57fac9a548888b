"""What a line is to its page, and the labels by which PAGE, SegmOnto and Scriven say so."""

from enum import Enum


class LineKind(Enum):
    """Each value is the label that Scriven gives such a line."""

    TEXT = "default"
    HEADING = "heading"
    INTERLINEAR = "interlinear"
    """An insertion or a gloss, written between two lines."""
    MARGINAL = "marginal"
    PAGE_NUMBER = "page-number"
    """Of a page, a folio or a document."""
    RUNNING_TITLE = "running-title"
    """At the head or the foot of the page."""
    QUIRE_MARK = "quire-mark"
    """A catchword, or a gathering's signature."""
    STAMP = "stamp"

    @property
    def is_running_text(self) -> bool:
        """Whether a transcript can be expected to have the line, and in its place."""
        return self in (LineKind.TEXT, LineKind.HEADING)

    @property
    def region_label(self) -> str:
        """The label of a region of such lines: PAGE's type, where it has one."""
        return _NAMES[LineKind.TEXT if self is LineKind.INTERLINEAR else self][0]


_NAMES = {
    LineKind.TEXT: ("paragraph",),
    LineKind.HEADING: ("heading", "title", "rubric"),
    LineKind.INTERLINEAR: ("interlinear", "insertion", "addition", "gloss"),
    LineKind.MARGINAL: ("marginalia", "marginal", "margin", "margin-text"),
    LineKind.PAGE_NUMBER: ("page-number", "numbering", "folio", "foliation", "pagination"),
    LineKind.RUNNING_TITLE: ("header", "footer", "running-title"),
    LineKind.QUIRE_MARK: ("catch-word", "signature-mark", "quire-mark", "quire-marks"),
    LineKind.STAMP: ("stamp", "seal", "digitization-artefact"),
}


def kind_of(line_label: str, region_label: str) -> LineKind:
    """A place outside the text counts first: a heading or a gloss in the margin is marginal."""
    own, around = _named(line_label), _named(region_label)
    return around if own is LineKind.TEXT or not (around.is_running_text or around is LineKind.INTERLINEAR) else own


def _named(label: str) -> LineKind:
    """SegmOnto writes `MarginTextZone:note#1` and `HeadingLine`, and its older files `Margin`."""
    name = _letters(label.partition(":")[0]).removesuffix("zone").removesuffix("line")
    return _KINDS.get(name, LineKind.TEXT)


def _letters(label: str) -> str:
    return "".join(filter(str.isalpha, label)).lower()


_KINDS = {_letters(name): kind for kind, names in _NAMES.items() for name in names}
