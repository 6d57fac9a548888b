"""Whether an edit that the screen has shown can be lost.

`python -m tests.benchmarks.kills [RUNS] [FIRST_SEED] [drafts]`.

With `drafts` the pages have no text: their words are typed over, while the app learns and reads them again.
"""

import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from scriven.workspace.running.cores import usable_cores
from scriven_samples import copy_pages
from tests.support.terminal import SCRIVEN
from tests.support.witness import kill_once


def one_run(pages, by_word, seed):
    with tempfile.TemporaryDirectory() as scratch:
        return kill_once(pages, Path(scratch), seed, by_word)


def main(runs=200, first=0, *, drafts=False):
    seeds, verdicts = range(first, first + runs), []
    with tempfile.TemporaryDirectory() as pages, ProcessPoolExecutor(usable_cores()) as pool:
        copy_pages(Path(pages))
        for record in Path(pages).glob("*.xml") if drafts else ():
            record.unlink()
        subprocess.run([*SCRIVEN, "read" if drafts else "align", pages], check=True, capture_output=True)
        for verdict in pool.map(partial(one_run, Path(pages), drafts), seeds):
            verdicts.append(verdict)
            print("F" if verdict.faults else ".", end="" if len(verdicts) < runs else "\n", flush=True)
    faults = [f"seed {seed}: {fault}" for seed, it in zip(seeds, verdicts, strict=True) for fault in it.faults]
    print(f"{runs} runs, {sum(it.mid_save for it in verdicts)} of them ended in the middle of a write")
    print(f"{sum(it.shown for it in verdicts)} edits shown, {len(faults)} faults", *faults, sep="\n")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*map(int, filter(str.isdecimal, sys.argv[1:])), drafts="drafts" in sys.argv))
