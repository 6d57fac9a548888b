"""Keeping a file open to everyone who could use it, although a save makes a new file that belongs to the saver."""

import os
import stat
import struct
from contextlib import suppress
from pathlib import Path

_LIST = "system.posix_acl_access"
_HEADER, _ENTRY = struct.pack("<I", 2), struct.Struct("<HHI")
"""How Linux stores a POSIX access list: a version, then each entry's kind, rights and id."""
_NO_ID = 2**32 - 1
_USER, _NAMED_GROUP = 0x02, 0x08
_OWNER, _GROUP, _MASK, _OTHERS = ((kind, _NO_ID) for kind in (0x01, 0x04, 0x10, 0x20))


def copy_access(model: Path, path: Path) -> None:
    """Give a file or folder the owner, group, access list and mode of another, as far as we may."""
    status = model.stat()
    mode = stat.S_IMODE(status.st_mode)
    if path.is_dir():
        mode |= stat.S_IRWXU
    elif stat.S_ISDIR(status.st_mode):
        mode &= 0o644 if mode & stat.S_ISVTX else 0o666  # in a sticky folder, nobody may touch another's files
    for owner in (status.st_uid, -1):
        with suppress(OSError):  # only root may give a file away, and only a member to a group
            os.chown(path, owner, status.st_gid)
            break
    with suppress(OSError, AttributeError):  # not every system has access lists
        _copy_list(model, status, path)
    with suppress(OSError):  # nor modes
        path.chmod(mode)


def is_read_only(path: Path) -> bool:
    """Whether the file is there and not ours to change. A rename would replace it anyway, and root may write all."""
    try:
        return not path.stat().st_mode & 0o222 or not os.access(path, os.W_OK)
    except OSError:
        return False


def _copy_list(model: Path, was: os.stat_result, path: Path) -> None:
    """An owner or a group that could not be kept goes into the list by name."""
    now = path.stat()
    owner, group, others = (was.st_mode >> shift & 0o7 for shift in (6, 3, 0))
    if _LIST in os.listxattr(model):
        stored = os.getxattr(model, _LIST)[len(_HEADER) :]
        rights = {(kind, name): allowed for kind, allowed, name in _ENTRY.iter_unpack(stored)}
    elif now.st_gid != was.st_gid and group != others:
        rights = {_OWNER: owner, _GROUP: group, _MASK: group, _OTHERS: others}
    else:
        return
    if now.st_uid != was.st_uid:
        rights[_USER, was.st_uid] = owner
    if now.st_gid != was.st_gid:
        rights[_NAMED_GROUP, was.st_gid], rights[_GROUP] = rights[_GROUP], others
    entries = (_ENTRY.pack(kind, allowed, name) for (kind, name), allowed in sorted(rights.items()))
    os.setxattr(path, _LIST, _HEADER + b"".join(entries))
