"""Accuracy and cost of `scriven align` on the real pages, lines and their text given.

Arguments choose among: solver, auto, alone (each gw page by itself) and mixed (many hands in one folder).
With `--keep DIR`, DIR/gw-auto/pages serves `review_keys` and `archive` as `--aligned`.
"""

import argparse
from pathlib import Path
from statistics import mean

from tests.benchmarks.costs import cost_of
from tests.benchmarks.scoring import DATA, copied, scorer, workplace
from tests.support.pages import load

SETS = "gw", "grpoly", "zwettl", "arabic-subwords"


def measure(label, pages, method, keep=None):
    """Align these true pages, stripped of their words, in a folder of their own."""
    with workplace(keep, f"{label}-{method}") as scratch:
        truth, out = copied(pages, scratch / "truth"), scratch / "pages"
        scorer("strip", truth, out, "--keep", "lines")
        cost = cost_of("align", out, "--method", method, "--jobs", 1)
        score = scorer("words", truth, out)
        words = [word for page in out.glob("*.xml") for line in load(page).lines for word in line.words]
        expected = sum(1 - word.confidence for word in words)
    print(
        f"{label:16}{method:7} fm {score['fm']:6.2f}  strict {score['fm_strict']:6.2f}",
        f" errors {score['words'] * (1 - score['fm'] / 100):3.0f} (expected {expected:3.0f},",
        f"{score.get('errors_in_least_confident_fifth', 100):5.1f}% in the least confident fifth)",
        f" {cost.cpu:5.1f} CPU s ({cost.cpu / len(pages):.2f} a page)  {cost.megabytes:3.0f} MB",
        flush=True,
    )
    return score["fm"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["solver", "auto", "alone", "mixed"])
    parser.add_argument("--sets", nargs="+", default=SETS, choices=SETS)
    parser.add_argument("--keep", type=Path)
    arguments = parser.parse_args()
    parts = arguments.parts
    pages = {name: sorted((DATA / "words" / name).glob("*.xml")) for name in SETS}
    for method in ("solver", "auto"):
        for name in arguments.sets if method in parts else ():
            measure(name, pages[name], method, arguments.keep)
    if "alone" in parts:
        print(f"mean of gw pages alone: {mean(measure(page.name, [page], 'auto') for page in pages['gw']):.2f}")
    if "mixed" in parts:
        for method in ("solver", "auto"):
            measure("one of each set", [of_set[-1] for of_set in pages.values()], method)


if __name__ == "__main__":
    main()
