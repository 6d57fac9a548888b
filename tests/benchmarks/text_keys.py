"""Keys per 1,000 words to get the text of every line of an edition right, in Words mode at 200 × 50.

python -m tests.benchmarks.text_keys [--set hands/peraire] [--aligned DIR] [--items 01 02]

The reviewer knows what each line's ink says, and takes all else from the screen. It mends a screenful and accepts that.
It draws no lines, so text whose line was not found stays wrong.
"""

import argparse
import asyncio
import json
import re
import shutil
import subprocess
import tempfile
import time
import unicodedata
from collections import Counter
from pathlib import Path

import numpy as np

from scriven.jobs.learning import last_learnt
from scriven.workspace.discovery.finding import find_pages
from tests.benchmarks.review_keys import select
from tests.benchmarks.scoring import DATA, scorer_module
from tests.support.reviewing import reviewing
from tests.support.terminal import SCRIVEN

score = scorer_module()
_SIGNS = str.maketrans("", "", f" │∅{score.HYPHENS}")  # the screen's badges, and what the scorer overlooks
_TELLING = 5  # letters, by which a place in the text is known


def bare(text):
    return unicodedata.normalize("NFC", text).translate(_SIGNS)


def shared(one, other):
    return next((at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), min(len(one), len(other)))


def ink_of(truth, record):
    """What each found line says. Where several lie on one true line, they share its words by their lengths."""
    says = {}
    for true, found in score.paired(score.lines_of(truth), score.lines_of(record)):
        now = " ".join(line.text for line in found)
        text = min(sorted(score.readings(true)), key=lambda reading: score.edits(reading, now))
        if bare(text) in map(bare, score.readings(found)):
            says |= {line.id: line.text for line in found}
            continue
        words, lines = text.split(), sorted(found, key=lambda line: line.baseline[:, 0].mean())
        ends = np.cumsum([0, *(np.ptp(line.baseline[:, 0]) + 1 for line in lines)])
        cuts = np.rint(len(words) * ends / max(ends[-1], 1)).astype(int)
        says |= {line.id: " ".join(words[start:stop]) for line, start, stop in zip(lines, cuts, cuts[1:], strict=False)}
    return says


def without_line(truth, record):
    """How many true lines have text, and no found line to put it on."""
    groups = score.paired(score.lines_of(truth), score.lines_of(record))
    return sum(bool(line.text) for true, found in groups if not found for line in true)


class TextReviewer:
    def __init__(self, reviewer):
        self.reviewer, self.desk = reviewer, reviewer.desk
        self.says, self.moves, self.keys, self.seconds = {}, Counter(), Counter(), []

    def words(self, name):
        """Those in the row under the line's picture. Only colour tells a question mark from the badge of doubt."""
        if "?" in (stored := self.desk.page.line(name).transcription):
            return stored.split()
        number, rows = [line.id for line in self.desk.page.lines].index(name) + 1, self.reviewer.screen.splitlines()
        start = next(at for at, row in enumerate(rows) if at and row[1:4].strip() == str(number))
        text = next(row for row in rows[start:] if "▒" not in row)[5:].strip()
        return [] if text == "no text" else text.replace("?", "").split()

    def errors(self, name, words=None):
        return score.edits(bare("".join(self.words(name) if words is None else words)), bare(self.says[name]))

    def unplaced(self):
        return [found.split() for found in re.findall(r"⊕ (.+?)(?:…|  | V puts|$)", self.reviewer.screen, re.MULTILINE)]

    async def go(self, name, word=None):
        names = list(self.desk.lines_on_screen)
        distance = names.index(name) - names.index(self.desk.line_id)
        if word is None and abs(distance) <= 2:
            await self.reviewer.press(*"jk"[distance < 0] * abs(distance))
        else:
            await select(self.reviewer, name, word or 0)

    async def decide(self, key):
        """Notes the CPU time that the key takes, with its save."""
        dispatcher, press = self.reviewer.app.dispatcher, self.reviewer.app.dispatcher.press

        def timed(pressed):
            start = time.thread_time()
            press(pressed)
            self.seconds.append(time.thread_time() - start)

        dispatcher.press = timed
        await self.reviewer.press(key)
        dispatcher.press = press

    async def mend_screen(self):
        names = self.desk.lines_on_screen
        for way in (self.put, self.take_off, self.mend_start, self.mend_end, self.put, self.look_round, self.retype):
            for name in names:
                before = self.reviewer.keys
                if self.errors(name):
                    await way(name)
                self.moves[way.__name__] += self.reviewer.keys > before
                self.keys[way.__name__] += self.reviewer.keys - before

    async def put(self, name):
        words, errors = self.words(name), self.errors(name)
        for loose in self.unplaced():
            if (
                min(self.errors(name, words + loose), self.errors(name, loose + words))
                < errors - len("".join(loose)) / 2
            ):
                await self.go(name)
                await self.decide("V")
                if self.errors(name) >= errors:
                    await self.reviewer.press("u")
                return

    async def look_round(self, name):
        """The status row lists what is unplaced elsewhere on the page."""
        await self.go(name)
        await self.put(name)

    async def take_off(self, name):
        """Words in the middle of the line, and all of a line whose ink has no text."""
        if not self.says[name]:
            await self.go(name)
            await self.decide("_")
        while spare := [
            at
            for words in [self.words(name)]
            for at in range(1, len(words) - 1)
            if bare(words[at])
            and bare(words[at]) not in map(bare, self.says[name].split())
            and bare("".join(words[:at]))[-_TELLING:] in bare(self.says[name])
            and bare("".join(words[at + 1 :]))[-_TELLING:] in bare(self.says[name])
            and self.errors(name, words[:at] + words[at + 1 :]) <= self.errors(name) - len(bare(words[at]))
        ]:
            before = self.words(name)
            await self.go(name, spare[0])
            await self.decide("%")
            if self.words(name) == before:
                return

    async def mend_start(self, name):
        await self.mend_edge(name, -1)

    async def mend_end(self, name):
        await self.mend_edge(name, 1)

    async def mend_edge(self, name, side):
        def inwards(text):
            return bare(text)[::-side]

        names, words, wanted = self.desk.lines_on_screen, self.words(name), inwards(self.says[name])
        telling = wanted[:_TELLING]
        if inwards("".join(words)).startswith(telling) and (side < 0 or len(inwards("".join(words))) <= len(wanted)):
            return
        beside = [other for other in names[::side][names[::side].index(name) + 1 :] if self.words(other)][:1]
        nearby = [word for part in (words, *map(self.words, beside), *self.unplaced()) for word in part]
        if (
            not any(telling in inwards("".join(order)) for order in (nearby, [*nearby[len(words) :], *words]))
            and beside
        ):
            return
        await self.go(name)
        rest, edge = words[::side][:-1][::side], inwards("".join(words[::side][-1:]))
        is_theirs = beside and bare(self.says[beside[0]])[::side].startswith(edge[::-1])
        if rest and is_theirs and inwards("".join(rest)).startswith(telling):
            await self.decide("<>"[side > 0])
        else:
            await self.choose(side, wanted, inwards)

    async def choose(self, side, wanted, inwards):
        await self.reviewer.press("^$"[side > 0])
        if not self.desk.gestures:
            return
        rows = self.reviewer.screen.splitlines()
        at = next(at for at, row in enumerate(rows) if row.startswith((" Starts:", " Ends:")))
        ribbon = next(row for row in reversed(rows[:at]) if "┃" in row)
        cut, text = ribbon.index("┃"), ribbon.replace("┃", "").rstrip() + " "

        def inside(place):
            return inwards(text[:place] if side > 0 else text[place:])

        places = [place for place in range(1, len(text) + 1) if text[place : place + 1] != " "]
        best = max(places, key=lambda it: (shared(inside(it), wanted), text[it - 1] == " ", -abs(it - cut)))
        offers = [(key, inwards(shown)) for key, shown in re.findall(r"  (\d) (\S+(?: \S+)?)", rows[at])]
        if best == cut or shared(inside(best), wanted) < len(wanted[:_TELLING]):
            await self.reviewer.press("escape")
        elif keys := [key for key, shown in offers if len(shown) > 1 and inside(best).startswith(shown)]:
            await self.decide(keys[0])
        else:
            word = max(it for it in places if it <= best and text[it - 1] == " ")
            low, high = sorted((word, cut))
            steps = sum(text[it - 1] == " " for it in places if low <= it <= high and it != cut)
            await self.reviewer.press(*"lh"[word < cut] * steps, *"]" * (best - word))
            await self.decide("enter")

    async def retype(self, name):
        """From the first wrong letter to the last."""
        await self.go(name)
        await self.reviewer.press("e")
        prompt, wanted = self.desk.gestures[-1], self.says[name]
        head = shared(prompt.text, wanted)
        tail = shared(prompt.text[head:][::-1], wanted[head:][::-1])
        stop = len(prompt.text) - tail
        if stop < prompt.cursor / 2 or stop > (prompt.cursor + len(prompt.text)) / 2:
            await self.reviewer.press("home" if stop < prompt.cursor else "end")
        while prompt.cursor != stop:
            far = " " in prompt.text[min(prompt.cursor, stop) : max(prompt.cursor, stop)].strip()
            await self.reviewer.press(f"{'ctrl+' * far}{'left' if stop < prompt.cursor else 'right'}")
        while prompt.cursor > head:
            await self.reviewer.press("ctrl+w" if " " in prompt.text[head : prompt.cursor].rstrip() else "backspace")
        prompt.typed(typed := wanted[head : len(wanted) - tail])
        self.reviewer.keys += len(typed)
        await self.reviewer.press("enter")


async def review(folder, truths, hand):
    async with reviewing(folder, size=(200, 50), hand=hand) as reviewer:
        desk, script, page = reviewer.desk, TextReviewer(reviewer), None
        await reviewer.press("escape", "P")
        while desk.progress.done < desk.progress.lines:
            if page != desk.number:
                page, script.says = desk.number, ink_of(truths / desk.source.record.name, desk.source.record)
            await script.mend_screen()
            done = desk.progress.done
            await reviewer.press("A")
            if desk.progress.done == done:
                break
        return script


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--set", default="hands/peraire")
    parser.add_argument("--aligned", type=Path, help="the set as an edition, aligned in place, to save that time")
    parser.add_argument("--items", nargs="+", default=[""], help="only the folders whose names end so")
    arguments = parser.parse_args()
    truths, totals, seconds = DATA / arguments.set, Counter(), []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "edition")
        if arguments.aligned:
            shutil.copytree(arguments.aligned, folder)
        else:
            score.strip(truths, folder, "edition")
            subprocess.run([*SCRIVEN, "align", folder], check=True)
        hand = last_learnt(find_pages([folder]))
        for item in sorted(it for it in folder.glob("item*") if it.name.endswith(tuple(arguments.items))):
            pages = [truths / record.name for record in sorted(item.glob("*.xml"))]
            before = score.score_text(truths, item, pages)
            script = asyncio.run(review(item, truths, hand))
            after = score.score_text(truths, item, pages)
            words = sum(len(line.text.split()) for page in pages for line in score.lines_of(page))
            wrong = [round(it["lines"] * (1 - it["right"] / 100)) for it in (before, after)]
            own = {"keys": script.reviewer.keys, "words": words, "lines": after["lines"]}
            own |= {"wrong_before": wrong[0], "wrong_after": wrong[1]}
            own["without_line"] = sum(without_line(page, item / page.name) for page in pages)
            own["unplaced_after"] = script.desk.progress.unplaced
            totals.update(own)
            seconds += script.seconds
            print(json.dumps({item.name: own, "moves": +script.moves, "their_keys": +script.keys}), flush=True)
            times = dict(zip(("median", "p90", "most"), np.percentile(seconds or [0], (50, 90, 100)), strict=True))
            rate = round(1000 * totals["keys"] / totals["words"], 1)
            ms = {f"{name}_ms": round(1000 * value) for name, value in times.items()}
            print(json.dumps({"so_far": totals, "keys_per_1000_words": rate, **ms}), flush=True)


if __name__ == "__main__":
    main()
