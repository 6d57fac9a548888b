"""The app through a real sshd on 127.0.0.1, behind a relay with a 150 ms round trip at 1 Mbit/s.

`python -m tests.benchmarks.slow_link [kitty] [sixel] [drafts]` needs ../shared, ssh and sshd.
Times include the round trip. With `drafts` the pages have no text, so the app drafts them and learns meanwhile.
"""

import os
import shlex
import sys
from functools import partial

from tests.benchmarks.stopwatch import CELL, SIZE, Stopwatch, gw_pages, private_home, report
from tests.support.ssh import ssh_link
from tests.support.terminal import SCRIVEN, PretendTerminal

QUIET = 0.5
HELD = 5.0

show = partial(report, cpu=False)  # it would be ssh's


def measure(protocol, drafts):
    print(protocol)
    with gw_pages(count=7, drafts=drafts) as folder, ssh_link(round_trip=0.15, bits_a_second=1e6) as ssh:
        private = [f"{name}={value}" for name, value in private_home(folder).items()]
        code = f"PYTHONPATH={os.environ.get('PYTHONPATH', '')}"  # or another copy of Scriven might be measured
        remote = shlex.join(["env", "LANG=C.UTF-8", code, *private, *SCRIVEN, "review", str(folder)])
        with PretendTerminal([*ssh, remote], protocol, SIZE, CELL) as terminal:
            watch = Stopwatch(terminal, QUIET)
            watch.first_picture()
            if drafts:
                terminal.wait_for("✎")
            terminal.settle(0.5 if drafts else 3)
            watch.series("jj")
            show("move the selection", watch.series("llllhhhh" * 2))
            if drafts:
                show("take another reading", watch.series("1ul" * 4)[::3])
                show("type a letter", watch.series(["space", *"there", "escape"])[1:-1])
            accepts = watch.series(["enter"] * 32)
            turns = [accept for accept in accepts if accept.new_pictures]
            show("accept and go on", accepts)
            show("... turning: the cursor's line", turns, top_line=True)
            show("... turning: the whole screen", turns)
            held = [watch.press(key, hold=HELD) for key in "jk"]
            show("after a held key: the top line", held, top_line=True)
            show("after a held key: the whole screen", held)
            terminal.press("q")
            terminal.wait()


if __name__ == "__main__":
    for name in [name for name in sys.argv[1:] if name != "drafts"] or ["kitty", "sixel"]:
        measure(name, "drafts" in sys.argv)
