"""Draws every sample page again, over the ones in `scriven_samples`."""

from pathlib import Path

import numpy as np
from PIL import Image

from sample_generator.page import Page, draw_page
from sample_generator.page_xml import page_xml
from sample_generator.recipes import POSTSCRIPT, RECIPES
from scriven_samples import BARE_SCAN, PAGES, TRUTH

SEED = 1784


def main() -> None:
    for number, recipe in enumerate(RECIPES):
        page = draw_page(recipe, np.random.default_rng([SEED, number]))
        image = f"{recipe.name}.jpg"
        _save_scan(page, PAGES / image)
        (PAGES / f"{recipe.name}.xml").write_bytes(page_xml(page, image, truth=False))
        (TRUTH / f"{recipe.name}.xml").write_bytes(page_xml(page, f"../{PAGES.name}/{image}", truth=True))
    _save_scan(draw_page(POSTSCRIPT, np.random.default_rng([SEED, len(RECIPES)])), BARE_SCAN)


def _save_scan(page: Page, path: Path) -> None:
    Image.fromarray(page.image).save(path, quality=82, dpi=(200, 200))


if __name__ == "__main__":
    main()
