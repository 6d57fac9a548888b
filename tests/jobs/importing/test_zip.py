import zipfile

import pytest
from click.testing import CliRunner

import scriven as api
from scriven.errors import FileError
from scriven.jobs.importing import archives
from scriven_tui.cli import main
from tests.support.documents import zipped
from tests.support.files import put, scriven
from tests.support.folders import full_disk
from tests.support.fuzzing import mangled, outcomes
from tests.support.library import files_in, picture
from tests.support.pages import small_xml

EXPORT = {"7/Brief é/small.png": picture(kind="PNG"), "7/Brief é/page/small.xml": small_xml()}


def unflagged(members):
    """Names in UTF-8 that do not say so."""
    return zipped({name.replace("é", "??"): content for name, content in members.items()}).replace(
        b"f ??", "f é".encode()
    )


@pytest.mark.parametrize(
    "content",
    [
        zipped(EXPORT | {"7/": "", "__MACOSX/7/._small.png": "x", ".scriven/models/widths.npz": "x"}),
        zipped({name.replace("/", "\\"): content for name, content in EXPORT.items()}, zipfile.ZIP_STORED),
        unflagged(EXPORT),
    ],
    ids=["mac", "windows", "unflagged"],
)
def test_an_export_becomes_pages(tmp_path, content):
    archive, out = put(tmp_path, "a.zip", content), tmp_path / "out"
    said = CliRunner().invoke(main, ["import", str(archive), "--out", str(out)])
    assert (said.exit_code, said.stderr, files_in(out)) == (0, f"Imported 1 page into {out}.\n", sorted(EXPORT))
    assert (len(api.open_page(out).lines), api.open_page(out).image().shape) == (3, (300, 400))
    assert "scriven import" in scriven("status", archive).stderr


def test_from_a_server(tmp_path, library):
    assert api.import_(library.put("/export", zipped(EXPORT)), tmp_path).pages == 1
    assert files_in(tmp_path) == sorted(EXPORT)


def test_a_second_run_keeps_what_was_changed(tmp_path):
    archive, out = put(tmp_path, "a.zip", zipped(EXPORT)), tmp_path / "out"
    api.import_(archive, out)
    page = api.open_page(out)
    page.set_text("a", "mine"), page.save()
    (warning,) = api.import_(archive, out).warnings
    assert "small.xml: it differs" in warning
    assert "mine" in [line.text for line in api.open_page(out).lines]


def test_no_member_leaves_the_folder(tmp_path):
    out, beside = tmp_path / "deep/out", tmp_path / "deep/beside"
    out.mkdir(parents=True), beside.mkdir(), (out / "way").symlink_to(beside)
    link = zipfile.ZipInfo("link")
    link.external_attr = 0o120777 << 16
    names = ["../a.txt", "x/../../b.txt", "..\\c.txt", f"{beside}/d.txt", "C:\\e.txt", "way/f.txt", link, "n" * 300]
    done = api.import_(put(tmp_path, "a.zip", zipped(dict.fromkeys(names, str(beside)) | EXPORT)), out)
    assert (done.pages, len(done.failures)) == (1, len(names))
    assert files_in(tmp_path) == ["a.zip", *sorted(f"deep/out/{name}" for name in EXPORT)]


def encrypted():
    data = bytearray(zipped(EXPORT))
    data[data.index(b"PK\1\2") + 8] |= 1
    return bytes(data)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped(EXPORT)[:-60], "cut short"),
        (encrypted(), "encrypted"),
        (zipped({"a.tif": bytes(3 * 10**6)}), "would unpack to 3 MB"),
        (zipped({f"{number}.txt": "" for number in range(6)}), "6 members"),
    ],
    ids=range(4),
)
def test_a_refusal_names_the_cause_and_writes_nothing(tmp_path, monkeypatch, content, cause):
    monkeypatch.setattr(archives, "FREE_GROWTH_BYTES", 10**6), monkeypatch.setattr(archives, "MAX_MEMBERS", 5)
    with pytest.raises(FileError, match=f"a.zip: .*{cause}"):
        api.import_(put(tmp_path, "a.zip", content), tmp_path / "out")
    assert files_in(tmp_path) == ["a.zip"]


def test_a_damaged_member_stops_no_other(tmp_path):
    content = zipped({"a.txt": "sound text"} | EXPORT, zipfile.ZIP_STORED).replace(b"sound", b"wrong")
    (failure,) = api.import_(put(tmp_path, "a.zip", content), tmp_path / "out").failures
    assert ("a.txt: it is damaged" in failure, files_in(tmp_path / "out")) == (True, sorted(EXPORT))


def test_a_full_disk_leaves_no_part_of_a_file(tmp_path):
    archive = put(tmp_path, "a.zip", zipped(EXPORT))
    with full_disk(tmp_path), pytest.raises(FileError, match="No space"):
        api.import_(archive, tmp_path / "out")
    assert files_in(tmp_path) == ["a.zip"]


def test_only_scrivens_errors_come_out(tmp_path):
    sound = zipped({"a/b.txt": "text", "c.xml": "<PcGts/>"})

    def attempt(dice):
        api.import_(put(tmp_path, "a.zip", mangled(sound, dice)), tmp_path / str(dice.random()))

    assert outcomes(attempt, 150).keys() == {"read", "refused"}
