"""`scriven check`: the faults of each page, and of the collection."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from scriven.checks import Finding, check_page, fix_page
from scriven.checks.files import image_fault
from scriven.checks.texts import UNICODE_REMEDY, unicode_forms, usual_form
from scriven.document.page import Page
from scriven.errors import FileError, ScrivenError
from scriven.jobs.report import Report
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.discovery.unused import Unused
from scriven.workspace.running.batch import BatchOptions, Outcome, change_page, run
from scriven.workspace.storage.loading import read_as_stored
from scriven.workspace.storage.scan import Scan


@dataclass(frozen=True)
class Checked:
    """One finding, as it is reported. Its fix stays behind in the process that found it."""

    page: str
    finding: Finding
    fixable: bool = False
    fixed: bool = False

    @property
    def fields(self) -> dict[str, Any]:
        """As `--json` prints them."""
        names = "file", "element", "line", "kind", "severity", "message", "remedy"
        said = {name: getattr(self.finding, name) for name in names}
        return {"page": self.page, **said, "fixable": self.fixable, "fixed": self.fixed}


@dataclass
class _PageResult:
    stem: str
    file: str
    findings: list[Checked] = field(default_factory=list)
    forms: Counter[str] = field(default_factory=Counter)


def check_pages(
    sources: Sequence[PageSource], options: BatchOptions, report: Report, *, fix: bool = False
) -> list[Checked]:
    """Nothing is written unless `fix` finds something to mend."""
    outcomes = run(partial(_check, options, fix), sources, options)
    results = list(report.results("Checking", map(_with_failure_as_finding, outcomes), len(sources)))
    usual = usual_form(sum((result.forms for result in results), Counter()))
    for result in results:
        if result.forms and (form := usual_form(result.forms)) != usual:
            message = f"this page is in {form}, and most of the collection in {usual}"
            result.findings.append(
                Checked(result.stem, Finding("unicode", "", message, UNICODE_REMEDY, file=result.file))
            )
    return [checked for result in results for checked in result.findings]


def unused_findings(unused: Sequence[Unused]) -> list[Checked]:
    """They belong to no page."""
    return [Checked("", Finding("unused", "", each.cause, each.remedy, file=each.file)) for each in unused]


def _with_failure_as_finding(outcome: Outcome[_PageResult]) -> Outcome[_PageResult]:
    if outcome.error is None:
        return outcome
    stem, file = outcome.source.stem, str(outcome.source.file)
    remedy = "mend it or restore it from a backup; .scriven/originals may have a copy"
    finding = Finding("unreadable", "", outcome.error.removeprefix(f"{file}: "), remedy, file=file)
    return Outcome(outcome.source, _PageResult(stem, file, [Checked(stem, finding)]))


def _check(options: BatchOptions, fix: bool, source: PageSource) -> _PageResult:
    result = _PageResult(source.stem, str(source.file))
    page = read_as_stored(source)
    findings, faults = check_page(source, page), []
    if not any(finding.kind == "image" for finding in findings):
        try:
            Scan(source, page).grey()  # a file that is cut short has a sound header
        except FileError as error:
            faults = [image_fault(source, error)]
    findings = faults + findings
    if fix and (options.out or any(finding.fix for finding in findings)):
        new_ids = any(finding.kind == "id" for finding in findings)
        try:
            page = change_page(source, options, partial(_mend, source, options.force, new_ids))
        except ScrivenError as error:
            faults.append(
                Finding("unwritable", "", str(error), "run --fix again once it can be written", file=result.file)
            )
        before, findings = findings, [*faults, *check_page(source, page)]
        left = {(found.kind, found.element, found.message) for found in findings}
        gone = [found for found in before if found.fix and (found.kind, found.element, found.message) not in left]
        result.findings += [Checked(source.stem, replace(found, fix=None), True, True) for found in gone]
    result.findings += [Checked(source.stem, replace(found, fix=None), found.fix is not None) for found in findings]
    result.forms = unicode_forms(page)
    return result


def _mend(source: PageSource, force: bool, new_ids: bool, page: Page) -> Page:
    if new_ids:
        page.marks.ids_given = True  # opening the page gave them, which alone would not count as a change to save
    fix_page(source, page, force=force)
    return page
