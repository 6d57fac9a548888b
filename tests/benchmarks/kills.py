"""Whether an edit that the screen has shown can be lost: `python -m tests.benchmarks.kills [RUNS] [FIRST_SEED]`."""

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


def one_run(pages, seed):
    with tempfile.TemporaryDirectory() as scratch:
        return kill_once(pages, Path(scratch), seed)


def main(runs=200, first=0):
    seeds, verdicts = range(first, first + runs), []
    with tempfile.TemporaryDirectory() as pages, ProcessPoolExecutor(usable_cores()) as pool:
        copy_pages(Path(pages))
        subprocess.run([*SCRIVEN, "align", pages], check=True, capture_output=True)
        for verdict in pool.map(partial(one_run, Path(pages)), seeds):
            verdicts.append(verdict)
            print("F" if verdict.faults else ".", end="" if len(verdicts) < runs else "\n", flush=True)
    faults = [f"seed {seed}: {fault}" for seed, it in zip(seeds, verdicts, strict=True) for fault in it.faults]
    print(f"{runs} runs, {sum(it.mid_save for it in verdicts)} of them ended in the middle of a write")
    print(f"{sum(it.shown for it in verdicts)} edits shown, {len(faults)} faults", *faults, sep="\n")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
