"""`scriven status`: progress by item, by page and by reviewer, from the index."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from scriven.jobs.report import Report
from scriven.review.summary import Summary, total
from scriven.review.text.progress import Judged, error_trend
from scriven.review.work import Flag, Tally
from scriven.workspace.discovery.items import Item, item_of
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.indexes import index
from scriven.workspace.running.batch import BatchOptions
from scriven.workspace.storage import rescue

_JSON_VERSION = 1

_TREND_STEPS = 5


@dataclass
class Status:
    pages: list[tuple[str, Summary]] = field(default_factory=list)
    """The readable ones, by name."""
    reviewers: dict[str, Tally] = field(default_factory=dict)
    flags: list[tuple[str, Flag]] = field(default_factory=list)
    """Each with its page's name."""
    unreadable: list[str] = field(default_factory=list)
    judged_drafts: list[Judged] = field(default_factory=list)
    items: dict[Item, list[Summary]] = field(default_factory=dict)
    """The readable pages of each."""
    point_flags: list[tuple[str, Flag]] = field(default_factory=list)

    @property
    def fields(self) -> dict[str, Any]:
        """As `--json` prints them."""
        return {
            "version": _JSON_VERSION,
            **_counts([summary for _, summary in self.pages]),
            "by_reviewer": [{"reviewer": name, **tally._asdict()} for name, tally in self.reviewers.items()],
            "flags": [{"page": page, **flag._asdict()} for page, flag in self.flags],
            "point_flags": [{"page": page, **flag._asdict()} for page, flag in self.point_flags],
            "draft_errors": self.draft_errors,
            "unreadable_pages": self.unreadable,
            "by_item": [
                {"item": item.name, "kind": item.kind, **_counts(summaries)} for item, summaries in self.items.items()
            ],
            "by_page": [{"page": page, **summary._asdict()} for page, summary in self.pages],
        }

    @property
    def total(self) -> Summary:
        return total(summary for _, summary in self.pages)

    @property
    def draft_errors(self) -> list[float]:
        """The share of wrong characters in the accepted drafts, from the start of the review to now."""
        return error_trend(self.judged_drafts, _TREND_STEPS)

    @property
    def finished_pages(self) -> int:
        return sum(is_finished(summary) for _, summary in self.pages)


def is_finished(summary: Summary) -> bool:
    """Whether there are lines, and all are accepted."""
    return summary.accepted_lines + summary.bulk_lines == summary.lines > 0


def _counts(pages: Sequence[Summary]) -> dict[str, Any]:
    return {"pages": len(pages), "finished_pages": sum(map(is_finished, pages)), **total(pages)._asdict()}


def status_of(sources: Sequence[PageSource], options: BatchOptions, report: Report) -> Status:
    status = Status()
    entries = index.entries(sources, lambda done, total: report.progress("Indexing", done / total), options)
    for source, entry in zip(sources, entries, strict=True):
        if entry.summary is None:
            status.unreadable.append(source.stem)
            report.fail(entry.error or source.stem)
            continue
        status.pages.append((source.stem, entry.summary))
        status.items.setdefault(item_of(source), []).append(entry.summary)
        if entry.stored_work:
            tallies, flags = entry.work
            status.judged_drafts += entry.judged_drafts
            for name, tally in tallies.items():
                status.reviewers[name] = status.reviewers.get(name, Tally()).plus(tally)
            status.flags += [(source.stem, flag) for flag in flags]
            status.point_flags += [(source.stem, flag) for flag in entry.point_flags]
    status.reviewers = dict(sorted(status.reviewers.items()))
    for number in rescue.waiting(sources):
        report.warn(f"{sources[number].file}: you have unsaved edits to it; scriven review recovers them")
    return status
