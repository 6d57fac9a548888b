"""Small files of every kind, for the tests of reading and exporting."""

import csv
from functools import cache

from click.testing import CliRunner
from lxml import etree
from PIL import Image, ImageDraw

from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.loading import read_page
from scriven_tui.cli import main
from tests.support.pages import small_xml

ALTO = """<alto xmlns="http://www.loc.gov/standards/alto/ns-v{version}#">
<Description><MeasurementUnit>{unit}</MeasurementUnit>
<sourceImageInformation><fileName>small.png</fileName></sourceImageInformation></Description>
<Styles><TextStyle ID="slanted" FONTSTYLE="italics"/></Styles>
<Layout><Page WIDTH="{width}" HEIGHT="{height}"><PrintSpace><TextBlock ID="b">{lines}</TextBlock></PrintSpace></Page>
</Layout></alto>"""
ALTO_LINE = """<TextLine ID="l" HPOS="10" VPOS="100" WIDTH="380" HEIGHT="50" BASELINE="10 140 390 140">
<String CONTENT="from the alto" HPOS="10" VPOS="100" WIDTH="380" HEIGHT="50"/></TextLine>"""
HOCR = """<html><body><div class='ocr_page' title='image "small.png"; bbox 0 0 400 300'>
<span class='ocr_line' title='bbox 10 100 390 150; baseline 0 -10'>
<span class='ocrx_word' title='bbox 10 100 90 150; x_wconf 80'>R & D</span>
<span class='ocrx_word' title='bbox 99 100 190 150'><em>café</em></span></span></div></body></html>"""


def alto(lines=ALTO_LINE, unit="pixel", width=400, height=300, version=4):
    return ALTO.format(lines=lines, unit=unit, width=width, height=height, version=version)


def scan(size=(400, 300)):
    """Blocks of ink on the three lines of the small page."""
    image = Image.new("L", (400, 300), 240)
    for baseline in (50, 140, 190):
        for left in (*range(15, 85, 12), *range(105, 185, 12)):
            ImageDraw.Draw(image).ellipse((left, baseline - 16, left + 11, baseline), outline=20, width=3)
    return image.resize(size)


def put(folder, name, content=None):
    """Write a file: the small page or its scan, by the suffix, unless the content is given."""
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    if content is None and path.suffix != ".xml":
        scan().save(path)
    else:
        content = small_xml() if content is None else content
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def small_with(*replacements):
    text = small_xml().decode()
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    return text


def source_at(path):
    (source,) = find_pages([path])
    return source


def page_at(path):
    return read_page(source_at(path))


def texts(page):
    return [line.transcription for line in page.lines]


def invoke(*arguments):
    """The command, in this process. A fault in it fails the test, rather than passing for a refusal."""
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def scriven(*arguments):
    """A batch command, with no workers."""
    return invoke(*arguments, "--jobs", 1)


def manifest(shared):
    with (shared / "data/dialects/MANIFEST.tsv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def canonical_tree(data):
    return etree.tostring(etree.fromstring(data).getroottree(), method="c14n2")


@cache
def schema(shared, name):
    class Local(etree.Resolver):
        def resolve(self, url, name, context):
            return self.resolve_filename(str(shared / "data/schemas/xlink.xsd"), context) if "xlink" in url else None

    parser = etree.XMLParser()
    parser.resolvers.add(Local())
    return etree.XMLSchema(etree.parse(shared / f"data/schemas/{name}.xsd", parser))


def invalid(data, shared, name="page-2019-07-15"):
    validator = schema(shared, name)
    validator.validate(etree.fromstring(data))
    return [error.message for error in validator.error_log]
