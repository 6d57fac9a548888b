"""Keys per 1,000 characters that a scripted reviewer needs in the real app, at 200 × 50, to make drafts perfect.

python -m tests.benchmarks.draft_keys gw|peraire|bare [--model FILE] [--pages N] [--frozen]

`gw` and `peraire` learn the first two thirds of the set and review the rest, whose lines are given. `bare` reviews
all of gw from its scans. The app's background work is done between two keys, and counts in each page's CPU time.
"""

import argparse
import asyncio
import json
import os
import subprocess
import tempfile
import time
from collections import Counter
from pathlib import Path

from scriven.geometry.polygons import as_area
from scriven.jobs.learning import read_hand
from scriven.recognition import confidence
from scriven.text import canonical, edit_distance
from scriven.workspace.indexes.models import StoredModel
from tests.benchmarks.draft_reviewer import DraftReviewer
from tests.benchmarks.scoring import DATA, scorer
from tests.support.pages import load
from tests.support.reviewing import reviewing
from tests.support.terminal import SCRIVEN

SETS = {"gw": "words/gw", "peraire": "hands/peraire", "bare": "words/gw"}
KEYS_FOR_A_MISSED_WORD = 10
"""Besides its letters, for mending the lines so that one holds it. The script does not do that."""


def right_words(page, rows):
    pairs = zip(page.lines, rows, strict=True)
    return sum(int(confidence.right_words(line.transcription.split(), row).sum()) for line, row in pairs)


def true_words(page, truth, are_given):
    """For each line, the true words that its picture shows; and those that lie on no line."""
    if are_given:
        return [canonical(truth.line(line.id).transcription).split() for line in page.lines], []
    areas, found, missed = [as_area(line.outline) for line in page.lines], [[] for _ in page.lines], []
    for word in truth.words:
        shape = as_area(word.outline)
        shared, at = max((shape.intersection(area).area, at) for at, area in enumerate(areas))
        (found[at] if shared > shape.area / 10 else missed).append((shape.centroid.x, canonical(word.text)))
    return [" ".join(text for _, text in sorted(words)).split() for words in found], [text for _, text in missed]


async def review(folder, truth_folder, stems, are_given, hand):
    totals = Counter()
    async with reviewing(folder, size=(200, 50), learn=True, drafts=True, hand=hand) as reviewer:
        desk, script = reviewer.desk, DraftReviewer(reviewer)
        reviewer.app.coach.active = False
        for stem in stems:
            desk.go([source.stem for source in desk.session.sources].index(stem))
            reviewer.app.redraw()
            await reviewer.settle()
            truth, number = load(truth_folder / f"{stem}.xml"), desk.number
            rows, missed = true_words(desk.page, truth, are_given)
            foreseen = sum(word.text_confidence or 0 for word in desk.page.words), right_words(desk.page, rows)
            before, began, done = script.keys.total(), time.process_time(), False
            while not done:
                shown = script.look().lines
                for at in shown:
                    if rows[at - 1] or not are_given:  # the truth leaves some lines without text
                        await script.correct(at, rows[at - 1])
                await script.press("accept", "A")
                done = max(shown) == len(rows)
            script.keys["missed"] += sum(len(word) + 1 + KEYS_FOR_A_MISSED_WORD for word in missed)
            pairs = zip(reviewer.saved(number).lines, rows, strict=True)
            page = {
                "characters": sum(len(canonical(line.transcription)) for line in truth.lines),
                "keys": script.keys.total() - before,
                "left_wrong": sum(
                    edit_distance(canonical(it.transcription), " ".join(row)) for it, row in pairs if row
                ),
            }
            totals.update(page)
            header = reviewer.screen.partition("\n")[0].split("  ")[-3].strip()
            print(stem, json.dumps(page), header, f"CPU {time.process_time() - began:.0f} s", flush=True)
            print("  on opening it, {:.0f} words were expected to be right, and {} were".format(*foreseen))
            print(f"  so far {1000 * totals['keys'] / totals['characters']:.0f} keys per 1,000", dict(script.keys))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("trial", choices=SETS)
    parser.add_argument(
        "--model", type=Path, help="what `train letters` made of the first two thirds, to save that time"
    )
    parser.add_argument("--pages", type=int, help="review only so many")
    parser.add_argument("--frozen", action="store_true", help="learn nothing during the review")
    arguments = parser.parse_args()
    os.environ["COLORTERM"] = "truecolor"  # the script tells the marks by their colours
    truth, is_bare = DATA / SETS[arguments.trial], arguments.trial == "bare"
    stems = sorted(path.stem for path in truth.glob("*.xml"))
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "pages")
        scorer("strip", truth, folder, "--keep", "image" if is_bare else "read")
        reviewed = stems if is_bare else stems[len(stems) - len(stems) // 3 :]
        for stem in reviewed[arguments.pages or len(reviewed) :]:
            for file in folder.glob(f"{stem}.*"):
                file.unlink()
        model = arguments.model or Path(scratch, "model.npz")
        if arguments.model:
            StoredModel(folder, "recogniser").write(model.read_bytes())
        elif not is_bare:
            subprocess.run([*SCRIVEN, "train", "letters", folder, "--model", model], check=True)
        for scan in folder.glob("*.jpg") if arguments.frozen else ():
            if scan.stem not in reviewed:  # or the app would spend its time placing their words
                scan.unlink()
        hand = read_hand(model) if arguments.frozen else None
        asyncio.run(review(folder, truth, reviewed[: arguments.pages], not is_bare, hand))


if __name__ == "__main__":
    main()
