"""What `--out` may replace."""

import os

import pytest

import scriven
from scriven.document import decisions
from scriven.errors import FileError
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.running.batch import BatchOptions, change_page, without_results
from scriven.workspace.storage.session import Session
from tests.support.folders import replace_in, small_folder, texts
from tests.support.pages import load

ALTO = """<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"><Layout><Page WIDTH="400" HEIGHT="300"><PrintSpace>
<TextBlock ID="r" HPOS="0" VPOS="0" WIDTH="99" HEIGHT="20"><TextLine ID="l" HPOS="0" VPOS="0" WIDTH="99" HEIGHT="20">
<String CONTENT="word" HPOS="0" VPOS="0" WIDTH="99" HEIGHT="20"/></TextLine></TextBlock>
</PrintSpace></Page></Layout></alto>"""


@pytest.fixture
def source(tmp_path):
    return small_folder(tmp_path / "in", 1)[0]


@pytest.fixture
def result(tmp_path):
    return tmp_path / "out/p0.xml"


def add(source, result, step, force=False):
    """Run a step, and return all the steps that the result has been through."""

    def change(page):
        page.element.set("steps", page.element.get("steps", "") + step)
        return page.element.get("steps")

    return change_page(source, BatchOptions(result.parent, force=force), change)


def test_the_source_is_untouched_and_the_result_finds_its_image(source, result):
    before = {path: path.read_bytes() for path in source.root.iterdir()}
    add(source, result, "a")
    assert {path: path.read_bytes() for path in source.root.iterdir()} == before
    assert (result.parent / load(result).image_name).samefile(source.image)


def test_a_result_is_carried_on_until_its_source_has_other_content(source, result):
    add(source, result, "a")
    source.record.touch()
    assert add(source, result, "b") == "ab"
    replace_in(source.record, "Title", "Revised")
    os.utime(source.record, (0, 0))
    assert add(source, result, "c") == "c"
    assert texts(result)["c"] == "Revised"


def test_a_reviewed_result_is_replaced_only_by_force(source, result):
    add(source, result, "a")
    Session(find_pages([result]), "ada").change("accept", {0: lambda page: decisions.accept(page.line("a"), "ada")})
    replace_in(source.record, "Title", "Revised")
    assert add(source, result, "b") == "ab"
    assert add(source, result, "c", force=True) == "c"


def test_so_is_one_whose_text_a_program_has_set(source, result):
    add(source, result, "a")
    page = scriven.open_page(result)
    page.set_text("a", "typed")
    page.save()
    replace_in(source.record, "Title", "Revised")
    assert (add(source, result, "b"), texts(result)["a"]) == ("ab", "typed")


@pytest.mark.parametrize("content", ["foreign", "broken"])
def test_a_file_that_is_not_ours_is_replaced_only_by_force(source, result, content):
    result.parent.mkdir()
    result.write_bytes(before := source.record.read_bytes()[: None if content == "foreign" else 300])
    with pytest.raises(FileError, match=r"out/p0\.xml"):
        add(source, result, "a")
    assert result.read_bytes() == before
    assert add(source, result, "a", force=True) == "a"


def test_a_namesakes_result_is_not_taken_for_ours(source, result, tmp_path):
    add(source, result, "a")
    with pytest.raises(FileError, match=r"the result for .*in/p0\.png"):
        add(small_folder(tmp_path / "other", 1)[0], result, "b")


def test_old_points_do_not_outlast_their_result(source, result):
    change_page(source, BatchOptions(result.parent), lambda page: page.rows.update(a='{"line": "a"}'))
    add(source, result, "a", force=True)
    assert '"line"' not in result.with_suffix(".points.jsonl").read_text()


def test_an_original_is_never_the_output(source):
    source.record.write_text(ALTO)
    (imported,) = find_pages([source.root])
    add(imported, source.record, "a", force=True)
    assert source.record.read_text() == ALTO
    assert load(imported.record).element.get("steps") == "a"


def test_results_inside_the_folder_are_not_taken_as_pages(source):
    add(source, source.root / "out/p0.xml", "a")
    sources = find_pages([source.root])
    assert [page.stem for page in without_results(sources, source.root / "out")] == ["p0"]
    assert without_results(sources, source.root) == sources


def test_a_file_in_the_folders_place_is_named(source, result):
    result.parent.touch()
    with pytest.raises(FileError, match="out: cannot make this folder"):
        add(source, result, "a")


def test_another_programs_write_during_the_work_stands(source):
    def change(page):
        page.line("c").set_text("ours")
        replace_in(source.record, "Title", "Theirs")

    with pytest.raises(FileError, match="run this again"):
        change_page(source, BatchOptions(), change)
    assert texts(source.record)["c"] == "Theirs"
