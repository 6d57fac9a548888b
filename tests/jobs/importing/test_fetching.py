import copy
import gzip
import json
import threading
from itertools import repeat

import pytest
from PIL import Image

import scriven as api
from scriven.errors import FileError
from scriven.formats.iiif.images import image_requests
from scriven.formats.iiif.manifests import read_manifest
from scriven.formats.iiif.transcriptions import transcription_in
from scriven.formats.mets_offers import read_offers
from scriven.formats.offers import Service
from scriven.formats.xml import parse_xml
from scriven.jobs.importing import scans, web
from scriven.workspace.discovery.finding import find_files, find_pages
from scriven.workspace.storage.loading import read_page
from tests.support.files import alto, put, scriven, texts
from tests.support.fuzzing import ODD, outcomes, rearranged
from tests.support.library import canvas, files_in, manifest, picture
from tests.support.pages import small_xml

VERSIONS = pytest.mark.parametrize("version", [2, 3])


def plain(library, *answers):
    """A manifest of images without a service, each of which gives one of these answers."""
    links = [library.put(f"/{number}.jpg", answer) for number, answer in enumerate(answers, 1)]
    return library.put("/m", manifest(3, *(canvas(3, str(number), link) for number, link in enumerate(links, 1))))


def scans_in(folder):
    return {path.name: Image.open(path).size for path in sorted(folder.glob("*.jpg"))}


@VERSIONS
@pytest.mark.parametrize("images", [2, 3])
def test_pages_come_in_order_with_label_source_rights_and_text(tmp_path, library, version, images):
    key = "id" if version == 3 else "@id"
    markup = {key: library.put("/alto", alto()), "format": "text/xml", "profile": "http://www.loc.gov/standards/alto/"}
    text = {key: library.put("/text", "some words"), "format": "text/plain"}
    about = {key: library.url + "/marc", "format": "text/xml"}
    canvases = [
        canvas(version, "f. 9v", service=library.service("a", images), seeAlso=[about, markup]),
        canvas(version, "../f. 1r", service=library.service("b", images), rendering=text),
    ]
    url = library.put("/m", manifest(version, *canvases))
    assert api.import_(url, tmp_path, max_size=200) == api.Result(2, 0, (), ())
    assert scans_in(tmp_path) == {"0001_f-9v.jpg": (200, 150), "0002_f-1r.jpg": (200, 150)}
    found = find_files([tmp_path])
    first, second = map(read_page, found.pages)
    assert (texts(first), found.pages[1].transcript.read_text(), found.unused()) == (
        ["from the alto"],
        "some words",
        [],
    )
    shared = {"title": "Letters", "url": url, "rights": "urn:licence:free", "credit": "Town & County"}
    assert [first.marks.stored(), second.marks.stored()] == [{"label": it, **shared} for it in ("f. 9v", "../f. 1r")]


@VERSIONS
@pytest.mark.parametrize(
    ("offered", "most", "size"),
    [
        ({}, None, (400, 300)),
        ({}, 9000, (400, 300)),
        ({"maxWidth": 100}, None, (100, 75)),
        ({"maxWidth": 300, "maxHeight": 90}, 200, (120, 90)),
        ({"maxArea": 30_000}, None, (200, 150)),
        ({"maxArea": 30_000}, 100, (100, 75)),
        ({"level": 0}, None, (400, 300)),
        ({"level": 0}, 100, (100, 75)),
        ({"level": 0, "sizes": [(100, 75), (200, 150)]}, 120, (120, 90)),
        ({"level": 0, "sizes": [(100, 75), (200, 150)], "maxWidth": 200}, None, (200, 150)),
    ],
)
def test_the_first_request_is_one_that_the_service_must_answer(tmp_path, library, version, offered, most, size):
    url = library.put("/m", manifest(version, canvas(version, "1", service=library.service("a", version, **offered))))
    assert api.import_(url, tmp_path, max_size=most).failures == ()
    assert (scans_in(tmp_path), len(library.asked)) == ({"0001.jpg": size}, 3)


def test_a_width_stated_alone_limits_the_height_too():
    info = {"width": 3001, "height": 4507, "maxWidth": 1000, "profile": "level1"}
    assert image_requests(Service("s", 3), info, None, 10**9)[0] == "s/full/665,999/0/default.jpg"


def test_a_choice_and_a_service_that_fails(tmp_path, library):
    library.put("/%C3%A9%201.png", picture(kind="PNG"))
    page = canvas(3, "1", library.url + "/é 1.png")
    painting = page["items"][0]["items"][0]
    painting["body"]["service"] = [library.service("a", 3)]
    painting["body"] = {"type": "Choice", "items": [painting["body"], {"type": "Image", "id": library.url + "/x-ray"}]}
    library.put("/iiif/a/info.json", (404, {}, b"")), library.put("/iiif/a/full/max/0/default.jpg", (403, {}, b""))
    done = api.import_(library.put("/m", manifest(3, page, {"type": "Canvas"})), tmp_path)
    assert ["may be smaller" in done.warnings[0], "no image" in done.warnings[1], done.pages] == [True, True, 1]
    assert files_in(tmp_path) == ["0001.png", "0001.source.json"]


def test_annotations_that_transcribe_give_the_text(tmp_path, library):
    def said(motivation, text):
        return {"motivation": motivation, "body": {"type": "TextualBody", "value": text}}

    notes = {"items": [said("supplementing", "a < b"), said("commenting", "no ink"), said("supplementing", "<p>c</p>")]}
    old = {"resources": [{"motivation": "sc:painting", "resource": {"@type": "cnt:ContentAsText", "chars": "d"}}]}
    image = library.put("/a", picture())
    pages = canvas(3, "1", image, annotations=[notes]), canvas(2, "2", image, otherContent=[library.put("/old", old)])
    api.import_(library.put("/m", {"sequences": [{"canvases": pages}]}), tmp_path)
    assert [path.read_text() for path in sorted(tmp_path.glob("*.txt"))] == ["a < b\nc\n", "d\n"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_manifest_on_disk_and_a_choice_of_pages(tmp_path, library, encoding):
    plain(library, *[picture()] * 5)
    path = put(tmp_path, "m.json", json.dumps(library.files["/m"], indent=1).encode(encoding))
    assert api.import_(path, tmp_path / "out", pages="4-, 2").pages == 3
    assert library.asked == ["/2.jpg", "/4.jpg", "/5.jpg"]
    assert encoding == "utf-16" or "scriven import" in scriven("status", path).stderr
    for pages, cause in (("6", "no page 6"), ("3-1", "no page or range"), ([0], "count from 1"), ("", "no page")):
        with pytest.raises(api.ScrivenError, match=cause):
            api.import_(path, tmp_path / "out", pages=pages)


def test_a_second_run_fetches_only_what_is_missing(tmp_path, library):
    cut = 200, {"Content-Length": len(picture())}, picture()[:900]
    url = plain(library, picture(), cut, picture()[:900], "<html>Log in</html>")
    done = api.import_(url, tmp_path)
    assert [cause in it for cause, it in zip(("cut short", "truncated", "no image"), done.failures, strict=True)] == [
        True
    ] * 3
    assert files_in(tmp_path) == ["0001.jpg", "0001.source.json"]
    plain(library, *[picture()] * 4), library.asked.clear(), put(tmp_path, ".scriven-import-00.draft", "killed")
    assert api.import_(url, tmp_path) == api.Result(4, 0, (), ())
    assert (library.asked, len(files_in(tmp_path))) == (["/m", "/2.jpg", "/3.jpg", "/4.jpg"], 8)


def test_nothing_is_replaced_nor_mixed_with_another_source(tmp_path, library):
    put(tmp_path, "0002.png")
    (failure,) = api.import_(plain(library, picture(), picture()), tmp_path).failures
    assert "0002.png: no import made this file" in failure
    with pytest.raises(FileError, match="another page 1"):
        api.import_(library.put("/n", manifest(3, canvas(3, "1", library.url + "/2.jpg"))), tmp_path)


def test_it_waits_as_long_as_the_server_asks(tmp_path, library, waits):
    busy = [(429, {"Retry-After": "7"}, b""), (503, {"Retry-After": "Thu, 01 Jan 1970 00:00:19 GMT"}, b"")]
    assert api.import_(plain(library, iter([*busy, (500, {}, b""), picture()])), tmp_path).failures == ()
    assert waits == [7, 12, 9]


@pytest.mark.parametrize(("answer", "requests"), [((429, {"Retry-After": "86400"}, b""), 1), ((503, {}, b""), 12)])
def test_a_server_in_trouble_is_left_alone(tmp_path, library, answer, requests):
    done = api.import_(plain(library, *[answer] * 9), tmp_path)
    assert (len(library.asked) - 1, "run this again later" in done.failures[-1]) == (requests, True)


def test_silence_ends_in_a_timeout(tmp_path, library, monkeypatch):
    monkeypatch.setattr(web, "TIMEOUT", 0.05), monkeypatch.setattr(web, "PAUSES", ())
    over = threading.Event()
    with pytest.raises(FileError, match="timed out"):
        api.import_(library.put("/m", (over.wait(60) and b"" for _ in repeat(0))), tmp_path)
    over.set()


def test_only_http_is_followed(tmp_path, library):
    private = put(tmp_path, "private.png")
    url = plain(library, (302, {"Location": private.as_uri()}, b""), (302, {"Location": "/2.jpg"}, b""))
    library.files["/m"]["items"] += [canvas(3, "3", private.as_uri())]
    causes = ["only http and https", "redirects more than", "only http and https"]
    assert all(it in said for it, said in zip(causes, api.import_(url, tmp_path / "out").failures, strict=True))
    local = put(
        tmp_path, "m.json", json.dumps(manifest(3, canvas(3, "1", "private.png"), canvas(3, "2", str(private))))
    )
    assert len(api.import_(local, tmp_path / "out").failures) == 2
    with pytest.raises(FileError, match="only http and https"):
        api.import_(local.as_uri(), tmp_path / "out")
    assert files_in(tmp_path / "out") == []


def test_redirects_and_gzip(tmp_path, library):
    packed = library.put("/far/a.jpg", (200, {"Content-Encoding": "gzip"}, gzip.compress(picture())))
    library.put("/far/m", manifest(3, canvas(3, "1", packed.rpartition("/")[2])))
    assert api.import_(library.put("/m", (301, {"Location": "far/m"}, b"")), tmp_path).failures == ()
    assert (tmp_path / "0001.jpg").read_bytes() == picture()


def test_sizes_are_bounded_whatever_the_server_says(tmp_path, library, monkeypatch):
    monkeypatch.setattr(scans, "MAX_IMAGE_BYTES", 10**6)
    large = bytes(10**6 + 9)
    stated, unstated = (200, {"Content-Length": 10**12}, b""), (200, {"Content-Length": None}, large)
    done = api.import_(
        plain(library, stated, unstated, (200, {"Content-Encoding": "gzip"}, gzip.compress(large))), tmp_path
    )
    assert (["limit" in failure for failure in done.failures], files_in(tmp_path)) == ([True] * 3, [])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ((404, {}, b""), "404"),
        ("<html><body>A viewer</body></html>", "not a viewer's"),
        ('{"items": [', "broken JSON"),
        ('{"a":' * 100_000, "broken JSON"),
        ({"a": 1}, "no IIIF manifest"),
        ({"type": "Collection", "items": [{"id": "urn:first"}]}, "collection.*urn:first"),
        ("<mets><structMap>", "broken XML"),
        ('<!DOCTYPE mets [<!ENTITY x "y">]><mets>&x;</mets>', "entities"),
        ("<mets/>", "no images"),
    ],
    ids=range(9),
)
def test_a_refusal_names_the_source_and_the_cause(tmp_path, library, content, cause):
    with pytest.raises(FileError, match=f"{library.url}/m: .*{cause}"):
        api.import_(library.put("/m", content), tmp_path)
    assert files_in(tmp_path) == []


def mets(server, markup):
    groups = {"THUMBS": "small", "DEFAULT": "middle", "MAX": "large"}
    links = {use: ("image/jpeg", f"{server}/{name}{{}}") for use, name in groups.items()} | {
        "FULLTEXT": ("text/xml", markup)
    }
    files = "".join(
        f'<fileGrp USE="{use}">'
        + "".join(f'<file ID="{use}{n}" MIMETYPE="{kind}"><FLocat x:href="{link.format(n)}"/></file>' for n in (1, 2))
        + "</fileGrp>"
        for use, (kind, link) in links.items()
    )
    pages = "".join(
        f'<div ID="p{n}" ORDER="{n}" ORDERLABEL="{n}r">'
        + "".join(f'<fptr FILEID="{use}{n}"/>' for use in links)
        + "</div>"
        for n in (2, 1)
    )
    about = "<titleInfo><title>Briefe</title></titleInfo><rights><owner>Stadt</owner><license>pdm</license></rights>"
    return (
        f'<mets xmlns="http://www.loc.gov/METS/" xmlns:x="http://www.w3.org/1999/xlink"><dmdSec>{about}</dmdSec>'
        f'<fileSec>{files}</fileSec><structMap TYPE="PHYSICAL"><div>{pages}</div></structMap></mets>'
    )


@pytest.mark.parametrize("place", ["server", "oai", "disk"])
def test_mets_gives_its_largest_images_and_their_text(tmp_path, library, place):
    library.put("/large1", picture((800, 600))), library.put("/middle2", picture())
    for name, content in (("page/1.xml", small_xml()), ("page/2.xml", alto())):
        library.put(f"/{name}", content), put(tmp_path / "in", name, content)
    text = mets(library.url, "page/{}.xml")
    text = f"<OAI-PMH><record>{text}</record></OAI-PMH>" if place == "oai" else text
    source = put(tmp_path / "in", "mets.xml", text) if place == "disk" else library.put("/mets", text)
    done = api.import_(source, out := tmp_path / "out")
    assert (done.failures, scans_in(out)) == ((), {"0001_1r.jpg": (800, 600), "0002_2r.jpg": (400, 300)})
    first, second = map(read_page, find_pages([out]))
    assert (texts(first)[0], texts(second)) == ("Title", ["from the alto"])
    for page, label in ((first, "1r"), (second, "2r")):
        assert (page.marks.label, page.marks.title, page.marks.rights, page.marks.credit) == (
            label,
            "Briefe",
            "pdm",
            "Stadt",
        )
    assert next(api.open_pages(out)).image().shape == (300, 400)


def test_mets_on_disk_reads_nothing_outside_its_folder(tmp_path, library):
    library.put("/large1", picture())
    private = put(tmp_path, "private.xml")
    (tmp_path / "in").mkdir(), (tmp_path / "in/way.xml").symlink_to(private)
    for link in ("../private.xml", "%2E%2E/private.xml", "way.xml", str(private), private.as_uri()):
        done = api.import_(put(tmp_path / "in", "mets.xml", mets(library.url, link)), tmp_path / "out", pages=[1])
        assert (len(done.failures), list(tmp_path.glob("out/*.xml"))) == (1, [])


def test_a_source_file_of_a_later_version_or_damaged_is_named(tmp_path):
    image = put(tmp_path, "a.png")
    for content, cause in (('"version": 2}', "newer Scriven"), ("", "damaged")):
        put(tmp_path, "a.source.json", '{"format": "scriven-source", ' + content)
        with pytest.raises(FileError, match=f"a.source.json: .*{cause}"):
            api.open_page(image)


def disturbed(value, dice):
    """Some of the values within are replaced by others of any type."""
    value = copy.deepcopy(value)
    holders = [value]
    for holder in holders:
        holders += [
            it for it in (holder.values() if isinstance(holder, dict) else holder) if isinstance(it, dict | list)
        ]
    for holder in dice.sample([it for it in holders if it], 3):
        key = dice.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        holder[key] = dice.choice([dice.choice(ODD), None, 7, -1.5, True, [], {}, [[None]], [holder[key]], "\ud800\0"])
    return value


@VERSIONS
def test_only_scrivens_errors_come_out(library, version):
    notes = {"items": [{"motivation": "supplementing", "body": [{"value": "a"}, {"id": "b", "format": "text/plain"}]}]}
    sound = manifest(version, canvas(version, "1", "a", library.service("a", version, 0, [(4, 3)], maxArea=99)))

    def attempt(dice):
        transcription_in([disturbed(notes, dice)])
        read_offers(parse_xml(rearranged(mets("", "a.xml"), dice), "mets.xml"), "")
        for offer in read_manifest(disturbed(sound, dice), ""):
            json.dumps(vars(offer.provenance), ensure_ascii=False).encode()
        image_requests(Service("s", version), disturbed(library.files["/iiif/a/info.json"], dice), 2, 10**6)

    assert outcomes(attempt).keys() == {"read", "refused"}
