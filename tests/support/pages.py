"""Small pages for tests, and ways to judge a saved one."""

from lxml import etree

from scriven.document.page import Page
from scriven_samples import PAGES

SMALL = """<?xml version="1.0" encoding="UTF-8"?>
<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/{year}-07-15" xmlns:x="urn:other">
  <Metadata>
    <Creator>test</Creator>
    <Created>2020-01-01T00:00:00</Created>
    <LastChange>2020-01-01T00:00:00</LastChange>
  </Metadata>
  <Page imageFilename="small.png" imageWidth="400" imageHeight="300">
    <ReadingOrder>
      <OrderedGroup id="order">
        <RegionRefIndexed index="1" regionRef="r1"/>
        <RegionRefIndexed index="0" regionRef="r2"/>
      </OrderedGroup>
    </ReadingOrder>
    <!-- kept -->
    <TextRegion id="r1">
      <Coords points="0,100 399,100 399,299 0,299"/>
      <TextLine id="a" custom="readingOrder {{index:0;}} textStyle {{offset:4; length:3;italic:true;}}">
        <Coords points="10,110 390,110 390,150 10,150"/>
        <Baseline points="10,140 390,140"/>
        <Word id="a1"><Coords points="10,110 90,110 90,150 10,150"/><TextEquiv><Unicode>one</Unicode></TextEquiv></Word>
        <Word id="a2"><Coords points="99,110 190,110 190,150 99,150"/>
          <TextEquiv><Unicode>two</Unicode></TextEquiv></Word>
        <TextEquiv><Unicode>one two</Unicode></TextEquiv>
      </TextLine>
      <TextLine id="b" custom="readingOrder {{index:1;}}">
        <Coords points="10,160 390,160 390,200 10,200"/>
        <TextEquiv><Unicode>three four</Unicode></TextEquiv>
      </TextLine>
      <TextEquiv><Unicode>one two
three four</Unicode></TextEquiv>
    </TextRegion>
    <TextRegion id="r2" type="heading">
      <Coords points="0,0 399,0 399,90 0,90"/>
      <TextLine id="c">
        <Coords points="10,10 390,10 390,60 10,60"/>
        <TextEquiv><Unicode>Title</Unicode></TextEquiv>
      </TextLine>
    </TextRegion>
  </Page>
</PcGts>
"""


def small_xml(year=2019):
    return SMALL.format(year=year).encode()


def small_page(year=2019):
    return Page(etree.fromstring(small_xml(year)))


def load(path):
    return Page(etree.parse(path).getroot())


def true_rows(stem="1-letter"):
    """The transcript of a sample page."""
    return [line.text for line in load(PAGES / f"{stem}.xml").lines]


def rewrite(record, change):
    """As another program would, with no lock."""
    page = load(record)
    change(page)
    record.write_bytes(page.to_bytes())


def schema_errors(page, shared):
    schema = etree.XMLSchema(file=str(shared / f"data/schemas/page-{page.schema_year}-07-15.xsd"))
    schema.validate(etree.fromstring(page.to_bytes()))
    return [error.message for error in schema.error_log]
