"""A line's points and their review state, and their row in the points file."""

import json
from dataclasses import dataclass
from typing import Any

from scriven.points.values import ContourPoint, PointClass

_CONTOURS = {"top": True, "bottom": False}
_CLASSES = {kind.label: kind for kind in PointClass}
_FURTHEST = 2**20  # pixels: no scan is as large


@dataclass(frozen=True)
class LinePoints:
    line: str
    points: tuple[ContourPoint, ...]
    basis: str = ""
    """A digest of the line's shapes when the points were proposed."""
    round: int = 0
    """That of the classifier which proposed them."""
    accepted: bool = False
    by: str = ""
    flag: str | None = None
    """The note, which may be empty, if a reviewer has flagged the points."""

    def to_row(self) -> str:
        """One row of JSON. A point is [x, y, contour, class, confidence]; a reviewer's adds the class proposed."""
        fields = {
            **{"line": self.line, "basis": self.basis, "round": self.round, "accepted": self.accepted, "by": self.by},
            **({} if self.flag is None else {"flag": self.flag}),
            "decided": [[*_fields(point), _label(point.proposed)] for point in self.points if point.decided],
            "proposed": [_fields(point) for point in self.points if not point.decided],
        }
        return json.dumps(fields, separators=(",", ":"))

    @classmethod
    def from_row(cls, row: str) -> "LinePoints":
        """Raises ValueError, with the cause, for a row that is not as `to_row` writes it."""
        try:
            fields = json.loads(row)
            decided = [_point(entry, decided=True) for entry in fields.get("decided", [])]
            proposed = [_point([*entry, entry[3]], decided=False) for entry in fields.get("proposed", [])]
            state = fields.get("basis", ""), fields.get("round", 0), fields.get("accepted", False), fields.get("by", "")
            types = [type(value) for value in (fields["line"], fields.get("flag", ""), *state)]
            if types != [str, str, str, int, bool, str]:
                raise ValueError("a field has the wrong type")
            return cls(fields["line"], in_order([*decided, *proposed]), *state, flag=fields.get("flag"))
        except KeyError as error:
            raise ValueError(f"{error} is missing, or is no class or contour") from error
        except (TypeError, AttributeError, IndexError, OverflowError, RecursionError) as error:
            raise ValueError("it is not a line with lists of points") from error


def in_order(points: list[ContourPoint]) -> tuple[ContourPoint, ...]:
    """The upper contour from left to right, then the lower."""
    return tuple(sorted(points, key=lambda point: (not point.upper, point.place)))


def _fields(point: ContourPoint) -> list[object]:
    return [*point.place, point.contour, _label(point.kind), point.confidence]


def _label(kind: PointClass | None) -> str | None:
    return None if kind is None else kind.label


def _point(entry: list[Any], *, decided: bool) -> ContourPoint:
    x, y, contour, label, confidence, proposed = entry
    kind, first = (None if name is None else _CLASSES[name] for name in (label, proposed))
    upper = _CONTOURS[contour]
    if not (abs(x) < _FURTHEST and abs(y) < _FURTHEST and 0 <= confidence <= 1):
        raise ValueError(f"the point at {x}, {y} is out of range")
    if kind and not kind.fits(upper):
        raise ValueError(f"the point at {x}, {y} cannot be {label} on the {contour} contour")
    return ContourPoint((round(x), round(y)), upper, kind, confidence, first, decided)
