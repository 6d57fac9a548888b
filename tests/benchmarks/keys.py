"""How soon the app answers on a pty of 200 × 50: `python -m tests.benchmarks.keys [kitty] [sixel] [drafts]`.

It needs ../shared. `drafts` times the keys that correct one, before and while the hand is learnt.
"""

import compileall
import sys

import numpy as np

import scriven
import scriven_tui
from tests.benchmarks.stopwatch import CELL, SIZE, Stopwatch, gw_pages, private_home, report
from tests.support.terminal import SCRIVEN, PretendTerminal

QUIET = 0.2


def review(folder, protocol):
    return PretendTerminal([*SCRIVEN, "review", folder], protocol, SIZE, CELL, env=private_home(folder))


def launch(protocol, aligned):
    with gw_pages(aligned) as folder, review(folder, protocol) as terminal:
        return Stopwatch(terminal, QUIET).first_picture()


def measure(protocol):
    print(protocol)
    for name, aligned in (("first picture", True), ("... with no words yet", False)):
        wall, cpu = np.median([launch(protocol, aligned) for _ in range(3)], axis=0)
        print(f"  {name:<36}median {wall:5.0f} ms   CPU {cpu:4.0f} ms", flush=True)
    with gw_pages() as folder, review(folder, protocol) as terminal:
        watch = Stopwatch(terminal, QUIET)
        watch.first_picture()
        terminal.settle(3)
        watch.series("jj")
        report("move the selection", watch.series("llllhhhh" * 3))
        for name, key in (("move a cut", "]"), ("merge two words", "m")):
            report(name, watch.series(f"{key}ul" * 5)[::3])
            watch.series("h" * 5)
        steps = watch.series("j" * 24)
        report("next line", steps)
        report("next line, turning the screen", [step for step in steps if step.new_pictures])
        report("accept and go on", watch.series(["enter"] * 12))
        watch.series(["f4", "l", "space"])
        report("move a vertex", watch.series("ljhkLJHK" * 2))


def measure_drafts(protocol):
    print(protocol)
    with gw_pages(count=2, drafts=True) as folder, review(folder, protocol) as terminal:
        watch = Stopwatch(terminal, QUIET)
        watch.first_picture()
        terminal.wait_for("✎")
        for when in ("", ", learning"):
            if when:
                report("accept and go on", watch.series(["enter"] * 8))
                terminal.wait_for("Learning")
            watch.series("j")
            report(f"next word's readings{when}", watch.series("lllll"))
            typed = [watch.series(["space", *word, "escape", "l"])[1:-2] for word in ("then", "Order", "with")]
            report(f"a letter, completed{when}", [key for keys in typed for key in keys])
            report(f"a line read again{when}", watch.series("1ul" * 6)[::3])


if __name__ == "__main__":
    for package in scriven, scriven_tui:  # as installing does; PYTHONDONTWRITEBYTECODE would add that to every launch
        compileall.compile_dir(package.__path__[0], quiet=1)
    for name in [name for name in sys.argv[1:] if name != "drafts"] or ["kitty", "sixel"]:
        (measure_drafts if "drafts" in sys.argv else measure)(name)
