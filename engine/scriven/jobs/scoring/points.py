"""Scoring a result's points files against true ones."""

from pathlib import Path

from scriven.errors import FileError
from scriven.evaluation.points import PointScore, score_points
from scriven.jobs.report import Report
from scriven.points.record import LinePoints
from scriven.workspace.discovery.pairing import POINTS_ENDING
from scriven.workspace.storage.side_file import read_rows


def evaluate_points(truth: Path, result: Path, report: Report) -> PointScore:
    """Each is a points file or a folder of them. Only the truth's accepted lines count, paired by file name and id."""
    true_files, found_files = _files(truth), _files(result)
    if truth.is_file() and result.is_file():
        found_files = dict.fromkeys(true_files, result)
    if not true_files.keys() & found_files.keys():
        raise FileError(result, f"none of its points files is named like one of {truth}")
    total = PointScore()
    for name, path in true_files.items():
        if name not in found_files:
            report.warn(f"{result}: counted as empty, since it is missing: {name}")
        try:
            true, found = _lines(path), _lines(found_files[name]) if name in found_files else {}
        except FileError as error:
            report.fail(str(error))
            continue
        for line in true.values():
            if line.accepted:
                total += score_points(line.points, found[line.line].points if line.line in found else ())
    if not total.matched + total.missed and not report.failures:
        raise FileError(truth, "no line's points are accepted there, so there is no truth to score against")
    return total


def _files(path: Path) -> dict[str, Path]:
    """By their page's name."""
    files = [path] if path.is_file() else sorted(path.rglob(f"*{POINTS_ENDING}"))
    if not files:
        raise FileError(path, f"no points files (*{POINTS_ENDING}) found")
    folder = path.parent if path.is_file() else path
    return {
        file.relative_to(folder).as_posix().removesuffix(POINTS_ENDING).removesuffix(".page"): file for file in files
    }


def _lines(path: Path) -> dict[str, LinePoints]:
    return {line: LinePoints.from_row(row) for line, row in read_rows(path).items()}
