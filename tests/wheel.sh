#!/usr/bin/env bash
# Builds the wheel by way of the sdist, installs it in a clean venv outside the checkout, and runs it there.
# Usage: tests/wheel.sh [PYTHON [REQUIREMENT]]. A requirement such as git+file:///... is installed instead of the wheel.
set -euo pipefail

checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset PYTHONPATH
export XDG_CONFIG_HOME=$scratch XDG_STATE_HOME=$scratch

[ -n "${2:-}" ] || "$checkout/.venv/bin/python" -m build --outdir dist "$checkout" >build.log 2>&1 || { cat build.log; exit 1; }
"${1:-python3}" -m venv venv
venv/bin/pip install --quiet "${2:-$(echo dist/*.whl)}"

mkdir pages
venv/bin/python -c 'import pathlib, scriven_samples; scriven_samples.copy_pages(pathlib.Path("pages"))'
venv/bin/scriven align pages/1-letter.xml
grep -q '<Word ' pages/1-letter.xml
venv/bin/scriven points pages/1-letter.xml
mkdir bare && cp pages/2-journal.jpg bare && venv/bin/scriven read bare
grep -q '<Baseline ' bare/2-journal.xml
grep -q '<Word ' bare/2-journal.xml

cd "$checkout"
.venv/bin/python - "$scratch" <<'PYTHON'
import sys

from tests.support.terminal import PretendTerminal

with PretendTerminal([f"{sys.argv[1]}/venv/bin/scriven", "demo"], "kitty", cwd=sys.argv[1]) as terminal:
    terminal.wait_for("┏")
    terminal.press("q")
    assert terminal.wait() == 0
PYTHON
echo "The installed package aligns, reads a bare scan and opens the demo."
