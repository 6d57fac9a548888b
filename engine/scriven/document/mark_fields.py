"""One field of `scriven {...}` as a typed attribute: how its value is written, and what outdates it."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Flag, StrEnum, auto
from typing import Any, Generic, Self, TypeVar, overload
from urllib.parse import unquote

from scriven.document import custom, tree
from scriven.document.points import parse_points
from scriven.document.tree import Element
from scriven.errors import Refused
from scriven.geometry.values import Point, Shape

VERSION = "1"
_TAG = "scriven"
_MOST_DIGITS = 9

T = TypeVar("T")
E = TypeVar("E", bound=StrEnum)


class Change(Flag):
    """What can happen to an element that makes some of its marks untrue."""

    NONE = 0
    MOVED = auto()
    """The line lies on other ink now."""
    RESHAPED = auto()
    DRAFT_CHANGED = auto()
    WORDS_DROPPED = auto()
    TEXT_WITHDRAWN = auto()
    DECISIONS_FORGOTTEN = auto()
    SCAN_REPLACED = auto()


@dataclass(frozen=True)
class Codec(Generic[T]):
    """`read` gives the absent value for an empty or damaged field; `write` gives an empty field for that value."""

    read: Callable[[str], T]
    write: Callable[[T], str]


@dataclass(frozen=True)
class Field(Generic[T]):
    key: str
    codec: Codec[T]
    outdated_by: Change = Change.NONE
    is_result: bool = False
    """Batch commands write it as they please: a change in it is no one's decision."""

    def read(self, attribute: str) -> T:
        """From the value of a `custom` attribute."""
        return self.codec.read(custom.read_field(attribute, _TAG, self.key))

    def written(self, value: T) -> dict[str, str]:
        """For `Fields.store`, which sets several marks for the cost of one."""
        return {self.key: self.codec.write(value)}

    @overload
    def __get__(self, marks: None, owner: object) -> Self: ...
    @overload
    def __get__(self, marks: "Fields", owner: object) -> T: ...
    def __get__(self, marks: "Fields | None", owner: object) -> "T | Self":
        return self if marks is None else self.read(marks.element.get("custom", ""))

    def __set__(self, marks: "Fields", value: T) -> None:
        marks.store(self.written(value))


class Fields:
    """A view on an element's marks. Fields that a later release adds are kept as they are."""

    __slots__ = ("element",)

    def __init__(self, element: Element) -> None:
        self.element = element

    @classmethod
    def declared(cls) -> list[Field[Any]]:
        return [field for kind in cls.__mro__ for field in vars(kind).values() if isinstance(field, Field)]

    def stored(self) -> dict[str, str]:
        """Every field as it is written, less the version."""
        fields = custom.read_tag(self.element.get("custom", ""), _TAG)
        fields.pop("v", None)
        return fields

    def store(self, fields: dict[str, str]) -> None:
        """An empty value removes its field."""
        attribute = self.element.get("custom", "")
        old = custom.read_tag(attribute, _TAG)
        if (version := old.pop("v", "") or VERSION) != VERSION:
            name = self.element.get("id", "")
            raise Refused(f"{name} was reviewed with a newer Scriven (marks version {version}): upgrade to edit it")
        if any(value != old.get(key, "") for key, value in fields.items()):
            merged = {key: value for key, value in (old | fields).items() if value}
            written = custom.with_tag(attribute, _TAG, {"v": VERSION, **merged} if merged else {})
            tree.set_attribute(self.element, "custom", written)

    def outdate(self, change: Change) -> None:
        """Remove the marks that this change makes untrue."""
        self.store({field.key: "" for field in self.declared() if field.outdated_by & change})

    def parted(self) -> tuple[dict[str, str], dict[str, str]]:
        """What is stored: the results of batch commands, and all else."""
        rest = self.stored()
        return {field.key: rest.pop(field.key, "") for field in self.declared() if field.is_result}, rest


def flag(word: str) -> Codec[bool]:
    """True is written as this word."""
    return Codec(lambda stored: stored == word, lambda value: word if value else "")


def choice(kind: type[E]) -> Codec[E | None]:
    members = {member.value: member for member in kind}
    return Codec(members.get, lambda value: value or "")


def read_probability(stored: str) -> float | None:
    try:
        return value if stored and 0 <= (value := float(stored)) <= 1 else None
    except ValueError:
        return None


def write_probability(value: float | None) -> str:
    return "" if value is None else f"{min(max(value, 0), 1):.5f}".rstrip("0").rstrip(".")


def _read_number(stored: str) -> int | None:
    return int(stored) if stored.isdecimal() and len(stored) <= _MOST_DIGITS else None


def _write_points(points: Shape) -> str:
    """Without the spaces and semicolons that `custom` would have to escape."""
    return "/".join(f"{x},{y}" for x, y in points)


TEXT = Codec[str](str, str)
NUMBER = Codec[int | None](_read_number, lambda value: "" if value is None else str(value))
COUNT = Codec[int](lambda stored: _read_number(stored) or 0, lambda value: str(value or ""))
PROBABILITY = Codec[float | None](read_probability, write_probability)
ESTIMATE = Codec[float | None](read_probability, lambda value: "" if value is None else f"{value:.3f}")
PROBABILITIES = Codec[tuple[float | None, ...]](
    lambda stored: tuple(map(read_probability, stored.split("/"))) if stored else (),
    lambda values: "/".join(map(write_probability, values)) if set(values) - {None} else "",
)
WORDS = Codec[tuple[str, ...]](
    lambda stored: tuple(map(unquote, stored.split("/"))) if stored else (),
    lambda words: "/".join(word.replace("%", "%25").replace("/", "%2F") for word in words) if any(words) else "",
)
POINTS = Codec[Shape](parse_points, _write_points)
POINT = Codec[Point | None](
    lambda stored: next(iter(parse_points(stored)), None), lambda point: _write_points((point,) if point else ())
)
SHAPES = Codec[tuple[Shape, ...]](
    lambda stored: tuple(filter(None, map(parse_points, stored.split("|")))),
    lambda shapes: "|".join(map(_write_points, shapes)),
)
