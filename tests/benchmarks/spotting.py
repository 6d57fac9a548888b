"""Mean average precision of word spotting. Arguments name the sets; the default is gw and grpoly."""

import shutil
import sys
import tempfile
from pathlib import Path

from lxml import etree

from tests.benchmarks.scoring import DATA, scorer, scriven

TRIALS = {
    "search-words": ["auto"],
    "search-lines": ["auto"],
    "search-blind": ["auto", "letters", "published", "published-separate", "published-free"],
}


def words_by_ink(truth, folder, untexted):
    """The scorer's FM on the searched pages, with the text taken off the true words so that ink alone pairs them."""
    untexted.mkdir()
    pages = sorted(truth.glob("*.xml"))
    for page in pages[len(pages) - len(pages) // 3 :]:
        for file in truth.glob(f"{page.stem}.*"):
            shutil.copy(file, untexted)
        tree = etree.parse(page)
        etree.strip_elements(tree, "{*}TextEquiv")
        tree.write(untexted / page.name)
    return scorer("words", untexted, folder)["fm"]


def measure(name, keep, methods, models, cut=False):
    """The trials of a set share its model, which `models` keeps. With `cut`, `segment --words` runs first."""
    truth = DATA / "words" / name
    with tempfile.TemporaryDirectory() as scratch:
        folder, hits = Path(scratch, "in"), Path(scratch, "hits.jsonl")
        scorer("strip", truth, folder, "--keep", keep)
        if keep != "search-blind":
            (folder / ".scriven").mkdir()
            (folder / ".scriven/models").symlink_to(models)
        if cut:
            scriven("segment", folder, "--words")
            print(f"{name:8}words found by segment --words: FM {words_by_ink(truth, folder, Path(scratch, 'truth'))}")
        for method in methods:
            options = "--untranscribed", "--top", 300, "--json", "--method", method
            hits.write_text(scriven("spot", folder, "--queries", folder / "queries.list", *options)[0])
            score = scorer("spotting", truth, hits, "--level", "line" if keep == "search-lines" else "word")
            by_text = "-" if keep == "search-blind" else score["by_text"]
            print(
                f"{name:8}{keep:14}{method:20}by text {by_text}  by example {score.get('by_example', '-')}", flush=True
            )


if __name__ == "__main__":
    for name in sys.argv[1:] or ("gw", "grpoly"):
        with tempfile.TemporaryDirectory() as models:
            measure(name, "search-lines", ["auto"], models, cut=True)
            for keep, methods in TRIALS.items():
                measure(name, keep, methods, models)
