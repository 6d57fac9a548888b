"""How `align` scales with pages and with cores: `python -m tests.benchmarks.batch_scaling [FEW] [MANY] [SPREAD]`."""

import sys

from tests.benchmarks.costs import cost_of, many_pages
from tests.benchmarks.stopwatch import gw_pages


def align(patterns, count, *options):
    with many_pages(patterns, count) as folder:
        cost = cost_of("align", folder, *options)
    print(f"{count:3} pages {' '.join(str(option) for option in options[:3]):<17}{cost}", flush=True)
    return cost


def main(fewest=15, most=150, spread=60):
    with gw_pages(aligned=False, count=fewest) as patterns:
        few, many = align(patterns, fewest), align(patterns, most)
        print(
            f"{most} against {fewest}: {many.wall / few.wall:.1f} × the time,",
            f"{many.megabytes / few.megabytes:.2f} × the memory",
        )
        cost_of("train", "letters", patterns, "--minutes", 0.1, "--model", model := patterns / "letters.npz")
        one, two = (align(patterns, spread, "--jobs", jobs, "--model", model) for jobs in (1, 2))
        print(f"two jobs against one: {one.wall / two.wall:.2f} × as fast")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
