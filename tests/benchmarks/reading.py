"""Accuracy and cost of `scriven read`, which learns from the first two thirds of a set and reads the rest.

Arguments choose among the trials below, `bare` (gw's scans alone, with a model given) and `cores`.
With `--keep DIR`, DIR/gw/pages/.scriven/models/recogniser.npz serves `draft_keys gw` as `--model`, and so for peraire.
"""

import argparse
import shutil
from difflib import SequenceMatcher
from pathlib import Path

import numpy as np

from tests.benchmarks.costs import cost_of
from tests.benchmarks.scoring import DATA, scorer, workplace
from tests.support.pages import load

TRIALS = {  # the set, and how many of its transcribed pages are kept
    "gw": ("words/gw", 10),
    "gw-two": ("words/gw", 2),
    "gw-none": ("words/gw", 0),
    **{name: (f"hands/{name}", 20) for name in ("peraire", "lucerne-kurrent", "bnf-fr-412")},
    **{f"{name}-none": (f"hands/{name}", 0) for name in ("peraire", "lucerne-kurrent", "bnf-fr-412")},
}


def prepared(truth, folder, kept):
    scorer("strip", truth, folder, "--keep", "read")
    pages = sorted(folder.glob("*.xml"))
    for page in pages[kept : len(pages) - len(pages) // 3]:
        for file in folder.glob(f"{page.stem}.*"):
            file.unlink()
    return pages[len(pages) - len(pages) // 3 :]


def calibration(truth, pages):
    """For words and for lines: the mean confidence, the share that is right, and that among those trusted at 0.9."""
    words, lines = [], []
    for page in pages:
        for true, read in zip(load(truth / page.name).lines, load(page).lines, strict=True):
            wanted = true.transcription.split()
            if wanted and read.words:
                blocks = SequenceMatcher(None, read.text.split(), wanted, autojunk=False).get_matching_blocks()
                right = {start + step for start, _, size in blocks for step in range(size)}
                words += [(word.text_confidence, at in right) for at, word in enumerate(read.words)]
                lines.append((read.text_confidence, read.text.split() == wanted))
    for name, pairs in ("words", np.array(words, float)), ("lines", np.array(lines, float)):
        sure = pairs[pairs[:, 0] >= 0.9, 1]
        trusted = (
            f"{len(sure) / len(pairs):.0%} trusted, {sure.mean():.1%} of those right" if len(sure) else "none trusted"
        )
        yield f"{name}: confidence {pairs[:, 0].mean():.0%}, right {pairs[:, 1].mean():.0%}, {trusted}"


def measure(label, scratch):
    name, kept = TRIALS[label]
    pages = prepared(DATA / name, scratch / "pages", kept)
    cost = cost_of("read", scratch / "pages", "--jobs", 1)
    score = scorer("reading", DATA / name, scratch / "pages")
    print(f"{label:22}CER {score['cer']:5.2f}  WER {score['wer']:5.2f} {cost}", flush=True)
    print("", *calibration(DATA / name, pages), sep="\n    ", flush=True)


def short_model(scratch):
    prepared(DATA / "words/gw", scratch / "taught", 10)
    cost_of("train", "letters", scratch / "taught", "--minutes", 0.3, "--model", scratch / "model.npz")
    return scratch / "model.npz"


def bare(scratch):
    scorer("strip", DATA / "words/gw", scratch / "bare", "--keep", "image")
    cost = cost_of("read", scratch / "bare", "--model", short_model(scratch), "--jobs", 1)
    pages = len(list((scratch / "bare").glob("*.xml")))
    print(f"bare scans: {cost.cpu / pages:.2f} CPU s a page, {cost.megabytes:.0f} MB")


def cores(scratch):
    """Frames learnt in the same time."""
    prepared(DATA / "words/gw", folder := scratch / "cores", 10)
    frames = []
    for jobs in (1, 2):
        shutil.rmtree(folder / ".scriven", ignore_errors=True)
        cost_of("train", "letters", folder, "--minutes", 0.3, "--jobs", jobs, "--model", scratch / "model.npz")
        frames.append(int(np.load(scratch / "model.npz")["frames"]))
    print(f"frames a second: {frames[0] / 18:.0f} on one core, and {frames[1] / frames[0]:.2f} times that on two")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("trials", nargs="*", default=[*TRIALS, "bare", "cores"])
    parser.add_argument("--keep", type=Path)
    arguments = parser.parse_args()
    for label in arguments.trials:
        with workplace(arguments.keep, label) as scratch:
            if label in TRIALS:
                measure(label, scratch)
            else:
                {"bare": bare, "cores": cores}[label](scratch)
