"""Transcripts in OpenDocument and RTF."""

import pytest

from scriven.errors import FileError
from tests.formats.test_transcripts import docx, pages
from tests.support.documents import opendocument, unzipped, zipped

ODT = opendocument(
    """<tracked-changes><p>gone</p></tracked-changes>
    <h>Dear <span>Si</span>r<note><note-citation>1</note-citation><note-body><p>his uncle</p></note-body></note></h>
    <p>I<s/>am<annotation><p>check</p></annotation><span o:style-name="Aside"> hidden</span><line-break/>wholly
    and<soft-page-break/> truly</p><p o:style-name="P1">yours</p>""",
    """<style o:name="Aside"><text-properties o:display="none"/></style><style o:name="P1" o:parent-style-name="New"/>
    <style o:name="New" o:parent-style-name="P1"><paragraph-properties o:break-before="page"/></style>""",
)
RTF = (
    rb"{\rtf1\ansi\ansicpg1252{\fonttbl{\f0\fcharset0 Times;}}{\header A head\par}Dear {\deleted old}{\i Si}r"
    rb"{\super\chftn}{\*\footnote\pard\plain\chftn his {\b uncle}}\par I\tab am\v  hidden\v0\line "
    rb'{\field{\*\fldinst{HYPERLINK "x"}}{\fldrslt{wholly}}} and\cell truly\page yours}'
)


@pytest.mark.parametrize("data", [ODT, RTF], ids=["odt", "rtf"])
def test_a_document_reads_as_it_prints(data):
    assert pages(data, "a.odt") == [("", "Dear Sir [note: his uncle]", "I am", "wholly and truly"), ("", "yours")]


@pytest.mark.parametrize(
    ("body", "text"),
    [
        (rb"d\'e9j\u224? " + b"\xe9", "déjà é"),
        (rb"\ansicpg1251 \'cc\'e8\'f0", "Мир"),
        (rb"\u-10240?\u-8400? \{a\}", "\U00010330 {a}"),
    ],
)
def test_rtf_spells_letters_in_several_ways(body, text):
    assert pages(rb"{\rtf1 " + body + b"}") == [("", text)]


def test_a_raised_number_in_word_is_a_footnote_mark():
    run = '<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>{}</w:t></w:r>'.format
    body = f"<w:p><w:r><w:t>uncle</w:t></w:r>{run(1)}<w:r><w:t> on the 4</w:t></w:r>{run('th')}</w:p>"
    assert pages(docx(body), "a.docx") == [("", "uncle [note: 1] on the 4th")]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (RTF[:-9], "cut short"),
        (rb"{\rtf1" + b"{" * 300, "nested"),
        (rb"{\rtf1 \u-10240?}", "damaged"),
        (ODT[:-9], "damaged"),
        (opendocument("", kind="drawing"), "neither"),
        (zipped({"content.xml": '<!DOCTYPE d [<!ENTITY a "b">]><d/>'}), "declares entities"),
        (zipped(unzipped(ODT) | {"META-INF/manifest.xml": "<m><encryption-data/></m>"}), "password"),
    ],
    ids=range(7),
)
def test_a_bad_document_is_refused_with_its_cause(data, cause):
    with pytest.raises(FileError, match=rf"a\.odt: .*{cause}"):
        pages(data, "a.odt")
