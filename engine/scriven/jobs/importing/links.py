"""Following the links of a manifest or METS file."""

import io
import os
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO
from urllib.parse import unquote

from scriven.errors import FileError, Refused
from scriven.formats.iiif.values import Node, parse_json
from scriven.formats.limits import MAX_TEXT_BYTES, read_limited
from scriven.jobs.importing.web import Web, joined
from scriven.workspace.storage.files import real_path


@dataclass(frozen=True)
class Links:
    web: Web
    base: str = ""
    """The address of the file that has the links, if it came from a server."""
    home: Path | None = None
    """The folder of a METS file on disk. Its relative links may lead to files within that."""

    def fetch(self, link: str, file: BinaryIO, limit: int) -> None:
        if self.home is None or ":" in link.partition("/")[0]:
            self.web.fetch(joined(self.base, link), file, limit)
            return
        names = [name.replace("\\", "/").replace("\0", "") for name in (link, unquote(link))]
        inside = [path for name in names if (path := real_path(self.home / name)).is_relative_to(real_path(self.home))]
        if not inside:
            raise FileError(link, "it is neither on a server nor in the METS file's folder")
        file.seek(0)
        file.truncate()
        file.write(read_limited(next(filter(os.path.exists, inside), inside[0]), limit))

    def json(self, link: str) -> Node:
        self.fetch(link, data := io.BytesIO(), MAX_TEXT_BYTES)
        try:
            return parse_json(data.getvalue())
        except Refused as error:
            raise FileError(link, str(error)) from error
