"""What `scriven align` makes of gw with one word dropped, added or replaced in 15% of its lines. Takes a seed."""

import random
import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np
from lxml import etree

from scriven.review.doubts import has_doubtful_text, line_confidence, text_doubt
from tests.benchmarks.scoring import DATA, scorer, scorer_module, scriven
from tests.support.pages import load

TRUTH = DATA / "words/gw"
SPOILT = 0.15


def spoil(folder, seed):
    """Returns, by page and line number, each true word's place in the new text, or None where it is gone."""
    chance = random.Random(seed)
    trees = {path: etree.parse(path) for path in sorted(folder.glob("*.xml"))}
    texts = {
        (path.name, number): line.find("{*}TextEquiv/{*}Unicode")
        for path, tree in trees.items()
        for number, line in enumerate(tree.iter("{*}TextLine"))
    }
    vocabulary = [word for text in texts.values() for word in text.text.split()]
    spoilt = {}
    for key in chance.sample([key for key in texts if " " in texts[key].text], round(SPOILT * len(texts))):
        words = list(enumerate(texts[key].text.split()))
        count, place = len(words), chance.randrange(len(words))
        other = None, chance.choice([word for word in vocabulary if word != words[place][1]])
        words[place : place + 1] = chance.choice([[], [other, words[place]], [other]])
        texts[key].text = " ".join(word for _, word in words)
        spoilt[key] = dict.fromkeys(range(count)) | {old: new for new, (old, _) in enumerate(words) if old is not None}
    for path, tree in trees.items():
        tree.write(path, encoding="utf-8", xml_declaration=True)
    return spoilt


def other_words_right(out, spoilt):
    """By the scorer's own ink and rule."""
    score = scorer_module()
    verdicts = Counter()
    for name in {name for name, _ in spoilt}:
        truth, result = score.words_of(TRUTH / name), score.words_of(out / name)
        labels = score.label_ink(score.ink_of(score.image_of(TRUTH / name)), truth)
        areas = np.bincount(labels.ravel(), minlength=len(truth) + 1)
        for number in [number for page, number in spoilt if page == name]:
            own = [label for label, word in enumerate(truth, 1) if word.line == number]
            found = [word for word in result if word.line == number]
            for label, place in zip(own, spoilt[name, number].values(), strict=True):
                if place is not None and areas[label]:
                    box, mask = score.window(found[place].polygon, labels.shape)
                    taken = np.bincount(labels[box][mask], minlength=len(areas))
                    verdicts[taken[label] >= score.INK_MATCH * (taken[own].sum() + areas[label] - taken[label])] += 1
    return verdicts[True] / verdicts.total()


def main(seed=0):
    with tempfile.TemporaryDirectory() as scratch:
        stripped, out = Path(scratch, "in"), Path(scratch, "out")
        scorer("strip", TRUTH, stripped, "--keep", "lines")
        spoilt = spoil(stripped, int(seed))
        scriven("align", stripped, "--out", out)
        lines = {(path.name, n): line for path in sorted(out.glob("*.xml")) for n, line in enumerate(load(path).lines)}
        print(f"{len(spoilt)} of {len(lines)} lines spoilt; other words right: {other_words_right(out, spoilt):.1%}")
    for name, doubt in ("text doubt", text_doubt), ("line confidence", lambda line: -line_confidence(line)):
        fifth = sorted(lines, key=lambda key: -doubt(lines[key]))[: len(lines) // 5]
        print(f"in the most doubtful fifth by {name}: {len(spoilt.keys() & fifth) / len(spoilt):.1%}")
    marked = Counter(key in spoilt for key, line in lines.items() if has_doubtful_text(line))
    print(f"marked as doubtful text: {marked[True]} spoilt lines and {marked[False]} others")


if __name__ == "__main__":
    main(*sys.argv[1:])
