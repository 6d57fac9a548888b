"""Keys per 1,000 words that a scripted reviewer needs in the real app, at 200 × 50, to make a collection right.

python -m tests.benchmarks.review_keys [--set gw] [--aligned DIR]
"""

import argparse
import asyncio
import json
import shutil
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from scriven.jobs.learning import last_learnt
from scriven.workspace.discovery.finding import find_pages
from tests.benchmarks.scoring import DATA, scorer_module
from tests.benchmarks.scripted_reviewer import Truth, plan
from tests.support.reviewing import reviewing
from tests.support.terminal import SCRIVEN


async def select(reviewer, line_id, word):
    """By one arrow key where that is enough, else by a jump label."""
    desk = reviewer.desk
    lines = [line.id for line in desk.page.lines]
    count = len(desk.page.line(line_id).words)
    if (desk.line_id, desk.item) == (line_id, word):
        return
    if desk.line_id == line_id and (word - desk.item) % count in (1, count - 1):
        await reviewer.press("l" if (word - desk.item) % count == 1 else "h")
    elif (
        lines.index(line_id) == lines.index(desk.line_id) + 1 and desk.mode.first_item(desk.page.line(line_id)) == word
    ):
        await reviewer.press("j")
    else:
        await reviewer.press("f")
        targets = desk.gestures[-1].targets.items()
        await reviewer.press(*next(label for label, target in targets if target.go.args[1:] == (line_id, word)))


async def review(folder, truths, plans, by_screen):
    """`plans` keeps what has been worked out for each line, which takes most of the time."""
    corrections, left = Counter(), []
    async with reviewing(folder, size=(200, 50), hand=last_learnt(find_pages([folder]))) as reviewer:
        desk = reviewer.desk
        reviewer.app.coach.active = False
        reviewer.app.redraw()
        await reviewer.settle()
        while desk.progress.done < desk.progress.lines:
            stem = desk.source.stem
            for line_id in desk.lines_on_screen if by_screen else [desk.line_id]:
                if (key := (stem, desk.page.line(line_id).xml)) not in plans:
                    plans[key] = plan(desk, line_id, truths(stem))
                moves, wrong = plans[key]
                left += [f"{stem}#{line_id}"] * wrong
                for move in moves:
                    await select(reviewer, line_id, move.word)
                    await reviewer.press(*move.keys)
                    corrections[move.keys[0]] += 1
            await reviewer.press("A" if by_screen else "enter")
        return reviewer.keys, dict(corrections), left


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--set", default="gw")
    parser.add_argument("--aligned", type=Path, help="the set, stripped and aligned in place, to save that time")
    arguments = parser.parse_args()
    score = scorer_module()
    truth_folder, loaded, plans = DATA / "words" / arguments.set, {}, {}

    def truths(stem):
        if stem not in loaded:
            loaded.clear()
            loaded[stem] = Truth(score, truth_folder / f"{stem}.xml")
        return loaded[stem]

    with tempfile.TemporaryDirectory() as scratch:
        aligned = arguments.aligned or Path(scratch, "aligned")
        if not arguments.aligned:
            score.strip(truth_folder, aligned, "lines")
            subprocess.run([*SCRIVEN, "align", aligned], check=True)
        print(json.dumps({"before": score.score_words(truth_folder, aligned)}))
        for way in ("line", "screen"):
            folder = shutil.copytree(aligned, Path(scratch, way))
            keys, corrections, left = asyncio.run(review(folder, truths, plans, way == "screen"))
            after = score.score_words(truth_folder, folder)
            figures = {"keys_per_1000_words": round(1000 * keys / after["words"], 1), "fm_after": after["fm"]}
            print(json.dumps({"by": way, **figures, "corrections": corrections, "left_wrong": left}), flush=True)


if __name__ == "__main__":
    main()
