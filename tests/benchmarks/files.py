"""The cost of finding pages, of refusing input past a limit, and of aligning a very large page.

`python -m tests.benchmarks.files [finding] [limits] [large]`
"""

import os
import struct
import subprocess
import sys
import tempfile
import time
import zipfile
import zlib
from pathlib import Path

from PIL import Image

SCRIVEN = [sys.executable, "-m", "scriven_tui"]
READ_TRANSCRIPT = """
import sys, pathlib, scriven.formats.transcripts as transcripts
sys.tracebacklimit = 0
transcripts.read_transcript(pathlib.Path(sys.argv[1]))
"""
ENLARGE = """
import sys, re, math, pathlib, scriven_samples
from PIL import Image
xml = scriven_samples.copy_pages(pathlib.Path(sys.argv[1]))[0]
image = Image.open(xml.with_suffix(".jpg")).convert("RGB")
zoom = math.ceil(100 * math.sqrt(1e8 / (image.width * image.height))) / 100
image.resize((round(image.width * zoom), round(image.height * zoom))).save(xml.with_name("large." + sys.argv[2]))
grow = lambda found: re.sub(r"\\d+", lambda number: str(round(int(number[0]) * zoom)), found[0])
text = re.sub(r'(points|imageWidth|imageHeight)="[^"]*"', grow, xml.read_text())
xml.with_name("large.xml").write_text(text.replace(xml.stem + ".jpg", "large." + sys.argv[2]))
"""


def measure(label, command):
    """Run a command, and print its CPU time, its peak memory and its last words."""
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    said = process.stdout.read().strip().splitlines()
    _, _, usage = os.wait4(process.pid, 0)
    print(f"{label:26}{usage.ru_utime + usage.ru_stime:6.2f} CPU s {usage.ru_maxrss / 1024:6.0f} MB   {said[0][-80:]}")


def finding(folder):
    from scriven.workspace.discovery.finding import find_pages

    for start, count in ((0, 10_000), (10_000, 100_000)):
        for number in range(start, count):
            for suffix in ("jpg", "xml"):
                (folder / f"page_{number}.{suffix}").touch()
        begun = time.process_time()
        found = len(find_pages([folder]))
        print(f"finding {found} pages: {time.process_time() - begun:.2f} CPU s")


def limits(folder):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    side, packer = 18_000, zlib.compressobj()
    pixels = b"".join(packer.compress(bytes(side + 1)) for _ in range(side)) + packer.flush()
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", side, side, 8, 0, 0, 0, 0))
    (folder / "huge.png").write_bytes(b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", pixels) + chunk(b"IEND", b""))
    for name, size in (("long.xml", 201), ("long.txt", 51)):
        with (folder / name).open("wb") as file:
            file.write(b"<PcGts>")
            file.truncate(size * 10**6)
    entities = "".join(f'<!ENTITY e{depth + 1} "{f"&e{depth};" * 10}">' for depth in range(9))
    (folder / "laughs.xml").write_text(f'<!DOCTYPE PcGts [<!ENTITY e0 "ha">{entities}]><PcGts>&e9;</PcGts>')
    (folder / "deep.xml").write_text("<PcGts><Page>" + "<TextRegion>" * 100_000)
    with zipfile.ZipFile(folder / "packed.docx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(folder / "long.xml", "word/document.xml")
    for name, rows in (("volume", 500_000), ("chapter", 33_000)):
        Image.new("L", (1200, 1700), 240).save(folder / f"{name}.png")
        with (folder / f"{name}.txt").open("w") as file:
            file.writelines("a row of six words, or seven\n" for _ in range(rows))
    for name in ("volume.txt", "chapter.txt", "huge.png", "long.xml", "laughs.xml", "deep.xml"):
        measure(name, [*SCRIVEN, "align", folder / name])
    for name in ("long.txt", "packed.docx"):
        measure(name, [sys.executable, "-c", READ_TRANSCRIPT, folder / name])


def large(folder):
    for suffix in ("jpg", "tif"):
        subprocess.run([sys.executable, "-c", ENLARGE, folder / suffix, suffix], check=True)
        measure(f"100 megapixels, RGB .{suffix}", [*SCRIVEN, "align", folder / suffix / "large.xml"])


if __name__ == "__main__":
    for part in (limits, large, finding):  # a child starts with its parent's peak memory, so finding is last
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            with tempfile.TemporaryDirectory() as scratch:
                part(Path(scratch))
