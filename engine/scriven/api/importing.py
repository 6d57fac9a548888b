"""`scriven import`, as a function."""

import os
from collections.abc import Iterable
from pathlib import Path

from scriven.api.collections import Result, result_of
from scriven.api.pages import AnyPath
from scriven.jobs.report import Report


def import_(
    source: AnyPath, out: AnyPath, *, pages: str | Iterable[int] | None = None, max_size: int | None = None
) -> Result:
    """`scriven import`. `pages` are numbers from 1, or ranges such as `1-5,9`. The result counts no lines."""
    from scriven.jobs.importing import import_pages

    report = Report()
    done = import_pages(os.fspath(source), Path(out), report, pages=pages, max_size=max_size)
    return result_of(done.pages, 0, report)
