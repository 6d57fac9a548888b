"""How well `scriven align` places text on bare scans. Arguments such as `hands/peraire:edition` choose the runs.

A form is `text` (a row a line), `prose` (a page without line breaks), `edition` (four pages to a file, broken words
joined) or `joined` (those files as one). `:N` takes only the first N pages, and `:/N` every Nth. The set `left-out` is
the books of the corpus that no shipped weights have learnt. Sets with words are scored by those too.
With `--keep DIR`, DIR/hands/peraire:edition/pages serves `text_keys` as `--aligned`.
"""

import argparse
import resource
import subprocess
from pathlib import Path

from tests.benchmarks.scoring import DATA, copied, scorer, workplace
from tests.support.terminal import SCRIVEN
from training.books import is_left_out

RUNS = (
    *(f"hands/{name}:text" for name in ("peraire", "lucerne-kurrent", "bnf-fr-412")),
    *(f"hands/{name}:{form}" for name in ("peraire", "lucerne-kurrent") for form in ("edition", "joined")),
    *("left-out:text", "words/gw:prose", "words/grpoly:prose"),
)


def pages_of(name):
    if name != "left-out":
        return sorted((DATA / name).glob("*.xml"))
    pages = (path for path in sorted(DATA.glob("corpus/*/*.xml")) if path.parent.name != "kurrent-strips")
    return [path for path in pages if is_left_out(f"{path.parent.name}/{path.stem}")]


def measure(run, scratch):
    name, form, *count = run.split(":")
    first, _, step = "".join(count).partition("/")
    chosen = pages_of(name)[: int(first) if first else None : int(step or 1)]
    truth, pages, options = copied(chosen, scratch / "truth"), scratch / "pages", []
    scorer("strip", truth, pages, "--keep", "edition" if form == "joined" else form)
    if form == "joined":
        texts = sorted(pages.rglob("*.txt"))
        (scratch / "all.txt").write_text(" ".join(path.read_text().strip() for path in texts))
        options = ["--transcript", scratch / "all.txt"]
        for path in texts:
            path.unlink()
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    subprocess.run([*SCRIVEN, "align", pages, "--jobs", "1", *options], check=False)
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    score = scorer("text", truth, pages)
    if name.startswith("words/") and form in ("text", "prose"):
        score["fm"] = scorer("words", truth, pages)["fm"]
    print(
        f"{run:32}{(used.ru_utime - before) / len(chosen):5.1f} CPU s a page, {used.ru_maxrss >> 10} MB",
        score,
        flush=True,
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runs", nargs="*", default=RUNS)
    parser.add_argument("--keep", type=Path)
    arguments = parser.parse_args()
    for run in arguments.runs:
        with workplace(arguments.keep, run) as folder:
            measure(run, folder)
