"""What all the files of an edition share: their names, their head and their search box."""

import os
from urllib.parse import quote

from scriven.formats.showing import shown

CONTENTS, STYLE, SCRIPT, TEXTS = "index.html", "edition.css", "edition.js", "search.js"
# Some browsers take each file on a disk for a site of its own, which 'self' then does not cover.
_POLICY = "default-src 'none'; img-src 'self' file:; style-src 'self' file:; script-src 'self' file:; base-uri 'none'"


def page_file(stem: str) -> str:
    return f"pages/{stem}.html"


def scan_file(stem: str) -> str:
    return f"scans/{stem}.jpg"


def thumbnail_file(stem: str) -> str:
    return f"thumbnails/{stem}.jpg"


def address(file: str, start: str = CONTENTS) -> str:
    """How the file `start` links to another."""
    return "../" * start.count("/") + quote(os.fsencode(file))


def document(file: str, title: str, header: str, main: str) -> bytes:
    return f"""<!DOCTYPE html>
<html><head><meta charset="utf-8"><title>{shown(title)}</title>
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="{address(STYLE, file)}"><script defer src="{address(SCRIPT, file)}"></script></head>
<body data-root="{address("", file)}"><header>{header}
<form role="search"><input type="search" id="query" dir="auto" placeholder="Search the text" aria-label="Search"></form>
</header>
{main}
</body></html>
""".encode(errors="replace")
