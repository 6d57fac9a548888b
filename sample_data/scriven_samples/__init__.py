"""Five generated sample pages, with their exact truth, and a sixth that is only a scan."""

import shutil
from pathlib import Path

PAGES = Path(__file__).parent / "pages"
"""NAME.jpg and NAME.xml: regions, line outlines, baselines and line text, without words."""
TRUTH = Path(__file__).parent / "truth"
"""NAME.xml: the same pages with their words, styles and correct text."""
BARE_SCAN = Path(__file__).parent / "bare" / "1-postscript.jpg"
"""A page in the hand of the first, with no lines and no text, for the recogniser to draft."""


def copy_pages(folder: Path) -> list[Path]:
    """Copy the images and their XML into the folder, and return the XML files in order."""
    folder.mkdir(parents=True, exist_ok=True)
    copies = [shutil.copyfile(path, folder / path.name) for path in sorted(PAGES.iterdir())]
    return [path for path in copies if path.suffix == ".xml"]
