"""How soon the app shows the first line of a PDF, and in how much memory: `python -m tests.benchmarks.pdf`."""

import re
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

from scriven_samples import copy_pages
from tests.benchmarks.keys import QUIET, review
from tests.benchmarks.stopwatch import Stopwatch
from tests.support.pdfs import Sheet, pdf


def launch(count, sample):
    """The first page has its lines, and the others are bare. Memory is the app's own peak, on Linux."""
    scan = sample.with_suffix(".jpg")
    image = Image.open(scan)
    drawing = f"q {image.width} 0 0 {image.height} 0 0 cm /Scan Do Q"
    sheet = Sheet(image, drawing, image.size, packing="DCTDecode", data=scan.read_bytes())
    with tempfile.TemporaryDirectory() as folder:
        size = Path(folder, "book.pdf").write_bytes(pdf(*[sheet] * count))
        record = Path(folder, "book_p001.xml" if count > 1 else "book.xml")
        record.write_text(sample.read_text().replace(scan.name, "book.pdf"))
        with review(folder, "kitty") as terminal:
            wall, cpu = Stopwatch(terminal, QUIET).first_picture()
            peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{terminal.process.pid}/status").read_text())[1]
    return size / 10**6, wall, cpu, int(peak) / 1024


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sample = copy_pages(Path(scratch))[0]
        for count in (1, 500):
            figures = np.median([launch(count, sample) for _ in range(3)], axis=0)
            print("{:3} pages, {:3.0f} MB: {:5.0f} ms, {:4.0f} ms of CPU time, {:3.0f} MB".format(count, *figures))
