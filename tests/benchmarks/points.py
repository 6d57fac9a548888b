"""Accuracy and speed of points. Arguments choose among generated, real, found, rescaled, baselines, speed and keys.

`generated` needs the fonts that training/points/fonts.py names, and the others need ../shared.
"""

import resource
import shutil
import sys
import tempfile
import time
from collections import Counter
from dataclasses import replace
from pathlib import Path

import cv2
import numpy as np

from scriven.imaging.lines import extract_lines
from scriven.points.classifier import shipped_classifier
from scriven.points.labelling import label_points, locate, role_of, training_sample
from scriven.points.normalize import commonest_body, normalize, page_darkness
from scriven.points.record import LinePoints
from scriven.points.segments import levelled_by_segment
from scriven.points.values import SURE
from scriven.points.zones import join_points, straight_zones
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.discovery.pairing import POINTS_ENDING
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan
from scriven.workspace.storage.side_file import read_rows
from tests.benchmarks.point_scoring import points_in, tally
from tests.benchmarks.scoring import DATA, scriven
from tests.benchmarks.stopwatch import CELL, SIZE, Stopwatch, gw_pages, private_home, report
from tests.support.terminal import SCRIVEN, PretendTerminal

LABELS = Path(__file__).parent / "model_labelled_points"
SETS = {"gw": "words/gw", "grpoly": "words/grpoly", "cremma-mss-18": "layout/cremma-mss-18"}
CLASSIFIERS = [shipped_classifier(method) for method in ("heuristic", "fisheye", "context")]
DEFAULT = CLASSIFIERS[-1]


def pages_of(name):
    return find_pages([DATA / SETS[name]])


def read(source):
    """The page, its scan and its lines' ink, with the baselines withheld."""
    page = read_page(source)
    grey = Scan(source, page).grey()
    return page, grey, extract_lines(grey, [replace(line.spec, baseline=()) for line in page.lines])


def print_errors(name, lines):
    """Each line is its ink, its extrema and their true roles."""
    errors = (np.concatenate([it.judge(ink, points)[0] != roles for ink, points, roles in lines]) for it in CLASSIFIERS)
    shares = "".join(f"  {it.method} {wrong.mean():5.1%}" for it, wrong in zip(CLASSIFIERS, errors, strict=True))
    print(f"{name:16}{sum(len(roles) for *_, roles in lines):6} points{shares}")


def generated():
    from training.points.fonts import HELD_OUT
    from training.points.lines import generate_lines

    print_errors("held-out fonts", [(it.ink, it.points, it.roles) for it in generate_lines(HELD_OUT, 40, seed=2)])


def real():
    """Every labelled point is classified where it stands."""
    lines = {name: [] for name in SETS}
    for name in SETS:
        for source in pages_of(name):
            for line in map(LinePoints.from_row, read_rows(LABELS / name / f"{source.stem}{POINTS_ENDING}").values()):
                ink = read(source)[2][line.line]
                lines[name].append((ink, locate(ink, line.points), np.array([role_of(it) for it in line.points])))
        print_errors(name, lines[name])
    everything = [line for part in lines.values() for line in part]
    print_errors("all", everything)
    print_errors("unseen half", everything[1::2])
    print_bootstrapping(lines.values())
    wrong = np.concatenate([DEFAULT.judge(ink, points)[0] != roles for ink, points, roles in everything])
    doubtful = np.concatenate([DEFAULT.judge(ink, points)[1] < SURE for ink, points, _ in everything])
    print(f"doubtful: {doubtful.mean():.0%} of the points, with {doubtful[wrong].mean():.0%} of the errors")


def found():
    """What `scriven points` finds on the pages as they are, against the labels."""
    total = Counter()
    for name, folder in SETS.items():
        with tempfile.TemporaryDirectory() as scratch:
            files = {it.name.removesuffix(POINTS_ENDING): it for it in (LABELS / name).iterdir()}
            for file in (it for stem in files for it in (DATA / folder).glob(f"{stem}.*")):
                shutil.copyfile(file, Path(scratch, file.name))
            scriven("points", scratch)
            for stem, labels in files.items():
                (file,) = Path(scratch).glob(f"{stem}.*jsonl")  # an ALTO page's has .page too
                result = points_in(file)
                for line, truth in points_in(labels).items():
                    total += tally(truth, result[line])
    error = total["wrong"] / total["matched"]
    print(f"found afresh: error {error:.1%} of {total['matched']}; {total['missed']} missed, {total['extra']} extra")


def rescaled(factor=1.03):
    """How far the labelled lines' points change when only the size of the scan does."""

    def points_at(scale, page, grey, name):
        def scaled(shape):
            return tuple((round(x * scale), round(y * scale)) for x, y in shape)

        lines = [replace(it.spec, outline=scaled(it.outline), baseline=scaled(it.baseline)) for it in page.lines]
        ink = extract_lines(cv2.resize(grey, None, fx=scale, fy=scale, interpolation=cv2.INTER_CUBIC), lines)[name]
        return [(*np.divide(it.place, scale), it.contour, it.kind.label) for it in label_points(ink, DEFAULT)]

    total = Counter()
    for name in SETS:
        for source in pages_of(name):
            for line in read_rows(LABELS / name / f"{source.stem}{POINTS_ENDING}"):
                grey = Scan(source, page := read_page(source)).grey()
                total += tally(*(points_at(scale, page, grey, line) for scale in (1, factor)))
    print(f"on scans {factor} times as large: {total['missed']} of its own points missed, {total['extra']} extra")


def print_bootstrapping(sets):
    """Each line is judged after retraining on the other labelled lines of its set."""
    wrong = []
    for lines in sets:
        taught = [(DEFAULT.features(ink, points), roles) for ink, points, roles in lines]
        for number, (ink, points, roles) in enumerate(lines):
            others = map(np.concatenate, zip(*taught[:number], *taught[number + 1 :], strict=True))
            wrong.extend(DEFAULT.tuned(*others, 1).judge(ink, points)[0] != roles)
    print(f"retrained on the set's other lines: {np.mean(wrong):.1%}")


def baselines():
    ways = {
        "straight lines": lambda ink: (level := levelled_by_segment(ink), straight_zones(level)),
        **{it.method: lambda ink, it=it: (ink, join_points(ink, label_points(ink, it))) for it in CLASSIFIERS},
    }
    deviations = {name: [] for name in ways}
    for source in pages_of("cremma-mss-18"):
        page, _, inks = read(source)
        for line in (line for line in page.lines if len(line.baseline) > 1 and inks[line.id].has_ink):
            ink = inks[line.id]
            body = commonest_body(ways["context"](ink)[1]) * ink.map.step
            true_x, true_y = np.array(sorted(line.baseline)).T
            x = np.arange(true_x[0], true_x[-1] + 1, 4)
            for name, way in ways.items():
                strip, zones = way(ink)
                offsets = np.interp(x, *np.array(sorted(zones.on_page(strip)["lower"])).T) - np.interp(
                    x, true_x, true_y
                )
                deviations[name].append(np.abs(offsets - np.median(offsets)) / body)
    for name, lines in deviations.items():
        print(f"{name:16} median deviation {np.median(np.concatenate(lines)):.3f} body heights on {len(lines)} lines")


def speed():
    lines = []
    for name in SETS:
        reading = working = count = 0
        for source in pages_of(name):
            page = read_page(source)
            grey, start = Scan(source, page).grey(), time.process_time()
            inks, middle = extract_lines(grey, [line.spec for line in page.lines]).values(), time.process_time()
            darkness = page_darkness(grey, inks)
            for ink in inks:
                points = label_points(ink, DEFAULT)
                normalize(ink, join_points(ink, points), page=darkness)
                lines.append((ink, points))
            reading, working, count = (
                reading + middle - start,
                working + time.process_time() - middle,
                count + len(inks),
            )
        print(f"{name:16} CPU ms a line: {1e3 * reading / count:.0f} for ink, {1e3 * working / count:.0f} for the rest")
    enough = np.searchsorted(np.cumsum([len(points) for _, points in lines]), 20_000) + 1
    for classifier in CLASSIFIERS[:0:-1]:
        start = time.process_time()
        taught = [
            training_sample(ink, [replace(it, decided=True) for it in points], classifier)
            for ink, points in lines[:enough]
        ]
        features, roles = map(np.concatenate, zip(*filter(None, taught), strict=True))
        classifier.tuned(features, roles, 1)
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
        print(
            f"retraining {classifier.method} on {len(roles)} points: {time.process_time() - start:.1f} CPU s, {peak} MB"
        )


def keys():
    for protocol in ("kitty", "sixel", "text"):
        with gw_pages() as folder:
            command = [*SCRIVEN, "review", "--mode", "points", folder]
            with PretendTerminal(command, protocol, SIZE, CELL, env=private_home(folder)) as terminal:
                terminal.wait_for("confidence")
                terminal.settle(3)
                watch = Stopwatch(terminal, 0.3)
                watch.series("jjj")
                print(protocol)
                report("move the selection", watch.series("llllchhhhc"))
                report("relabel", watch.series(["space"] * 12))
                report("accept and go on", watch.series(["enter"] * 8))


if __name__ == "__main__":
    for part in (speed, generated, real, found, rescaled, baselines, keys):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
