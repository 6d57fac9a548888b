"""Unpacking a zip file."""

import re
import shutil
import stat
import struct
import zipfile
import zlib
from contextlib import suppress
from pathlib import Path

from scriven.errors import FileError
from scriven.jobs.importing.folder import Folder, Unwritable
from scriven.jobs.report import Report

MAX_MEMBERS = 100_000
MAX_MEMBER_BYTES = 4 * 10**9
MAX_BYTES = 100 * 10**9
MAX_GROWTH = 200
"""Times its own size that a zip may unpack to. Scans hardly shrink, and XML shrinks about twentyfold."""
FREE_GROWTH_BYTES = 200 * 10**6
"""What any zip may unpack to: a few blank TIFFs shrink a thousandfold."""
_DEEPEST = 50  # folders
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # Python unpacks the others without a bound on memory
_ENCRYPTED, _UTF8 = 0x1, 0x800  # a member's flags
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, struct.error, OverflowError)
_CHUNK = 1 << 20


def unpack(path: Path, shown: str, folder: Folder, report: Report) -> None:
    """`shown` names the zip in messages. A member that fails stops no other."""
    try:
        archive = zipfile.ZipFile(path)
    except (*_DAMAGE, OSError) as error:
        raise FileError(shown, f"the zip is damaged or cut short: {error}") from error
    with archive:
        members = archive.infolist()
        _refuse_excess(members, path.stat().st_size, shown)
        for done, member in enumerate(members):
            report.progress("Unpacking", done / len(members))
            try:
                if name := _name_of(member):
                    _extract(archive, member, name, folder, report)
            except Unwritable:
                raise
            except FileError as error:
                report.fail(f"{shown}: {error}")


def _refuse_excess(members: list[zipfile.ZipInfo], packed: int, shown: str) -> None:
    """By the sizes that it states: no more than those is ever read from a member."""
    total, limit = sum(it.file_size for it in members), min(max(MAX_GROWTH * packed, FREE_GROWTH_BYTES), MAX_BYTES)
    if len(members) > MAX_MEMBERS:
        raise FileError(shown, f"it has {len(members):,} members, and the limit is {MAX_MEMBERS:,}")
    if total > limit:
        sizes = f"{total // 10**6:,} MB, and the limit for a zip of its size is {limit // 10**6:,} MB"
        raise FileError(shown, f"it would unpack to {sizes}")
    if any(member.flag_bits & _ENCRYPTED for member in members):
        raise FileError(shown, "the zip is encrypted: unpack it with its password first")


def _name_of(member: zipfile.ZipInfo) -> str:
    """Where it goes; empty for folders, hidden files and what macOS adds."""
    name = member.filename
    if not member.flag_bits & _UTF8:  # many programs write UTF-8 without saying so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    name = name.replace("\\", "/")
    parts = [part for part in name.split("/") if part not in ("", ".")]
    if ".." in parts or (parts and re.match(r"/|[A-Za-z]:/", name)):
        raise FileError(name, "its name leads out of the folder, so it is left out")
    if name.endswith("/") or any(part.startswith(".") or part == "__MACOSX" for part in parts):
        return ""
    if stat.S_IFMT(member.external_attr >> 16) not in (0, stat.S_IFREG):
        raise FileError(name, "it is a link or a device, so it is left out")
    if len(parts) > _DEEPEST:
        raise FileError(name, f"it lies deeper than the limit of {_DEEPEST} folders")
    return re.sub(r"[\x00-\x1f\x7f]", "_", "/".join(parts))


def _extract(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str, folder: Folder, report: Report) -> None:
    target = folder.place(name)
    if folder.has(name):
        if not _holds(target, member):
            report.warn(f"{target}: it differs from the zip's, and is kept")
        return
    if member.file_size > MAX_MEMBER_BYTES:
        raise FileError(name, f"it is larger than the limit of {MAX_MEMBER_BYTES // 10**9} GB")
    if member.compress_type not in _METHODS or member.header_offset < 0:
        raise FileError(name, "it is damaged or packed by an unusual method: unpack the zip with another program")
    with folder.draft() as (draft, file):
        try:
            with archive.open(member) as packed:
                shutil.copyfileobj(packed, file, _CHUNK)
        except _DAMAGE as error:
            raise FileError(name, f"it is damaged: {error}") from error
        folder.keep(draft, file, name)


def _holds(path: Path, member: zipfile.ZipInfo) -> bool:
    with suppress(OSError):
        if path.is_file() and path.stat().st_size == member.file_size:
            with path.open("rb") as file:
                checksum = 0
                while chunk := file.read(_CHUNK):
                    checksum = zlib.crc32(chunk, checksum)
            return checksum == member.CRC
    return False
