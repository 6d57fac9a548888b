import pytest

from scriven.document.decisions import State, state_of
from scriven.document.structure import remove
from scriven.geometry.values import Box
from scriven.points.record import LinePoints
from scriven.points.values import PointClass
from scriven.workspace.storage.side_file import read_rows
from tests.support.files import invoke
from tests.support.pages import load
from tests.support.reviewing import reviewing, sample_folder


def shorten(path, lines):
    page = load(path)
    for line in page.lines[lines:]:
        remove(page, line)
    path.write_bytes(page.to_bytes())


@pytest.fixture
def folder(tmp_path):
    shorten(sample_folder(tmp_path) / "1-letter.xml", 3)
    return tmp_path


def saved(folder, line="r1l1"):
    row = read_rows(folder / "1-letter.points.jsonl").get(line)
    return LinePoints.from_row(row) if row else LinePoints(line, ())


def corrections(folder, line="r1l1"):
    return {point.place: point.kind for point in saved(folder, line).points if point.is_correction}


def selected(reviewer):
    return reviewer.desk.mode.selected()


def tally(reviewer):
    return reviewer.screen.splitlines()[0]


async def select(reviewer, kind):
    if not kind.fits(selected(reviewer).upper):
        await reviewer.press("c")
    while selected(reviewer).kind is not kind:
        await reviewer.press("l")
    return selected(reviewer)


@pytest.mark.parametrize(("protocol", "size"), [("kitty", (200, 50)), ("sixel", (80, 24)), ("text", (80, 24))])
async def test_a_relabel_is_saved_redraws_both_pictures_and_can_be_undone(folder, protocol, size):
    async with reviewing(folder, protocol, size, mode="points") as reviewer:
        point = await select(reviewer, PointClass.ASCENDER)
        assert "▲ ascender  at {}, {}  confidence".format(*point.place) in reviewer.screen
        before = [item.picture for item in reviewer.app.main.scene.pictures]
        await reviewer.press("5")
        assert corrections(folder) == {point.place: PointClass.OTHER}
        assert "was ascender" in reviewer.screen
        assert sum(item.picture not in before for item in reviewer.app.main.scene.pictures) >= 2
        await reviewer.press("u")
        assert (corrections(folder), selected(reviewer)) == ({}, point)
        assert [item.picture for item in reviewer.app.main.scene.pictures] == before


async def test_stepping_jumping_cycling_deleting_and_adding(folder):
    async with reviewing(folder, mode="points") as reviewer:
        first = await select(reviewer, PointClass.UPPER)
        pictures = reviewer.app.main.scene.pictures
        await reviewer.press("l")
        assert selected(reviewer).upper
        assert (selected(reviewer) != first, reviewer.app.main.scene.pictures) == (True, pictures)
        await reviewer.press("h", "space")
        assert corrections(folder) == {first.place: PointClass.OTHER}
        await reviewer.press("space")
        assert corrections(folder) == {first.place: PointClass.ASCENDER}

        lower = await select(reviewer, PointClass.LOWER)
        await reviewer.press("x")
        assert corrections(folder)[lower.place] is None
        await reviewer.press("a", "l", "enter")
        added = selected(reviewer)
        assert (added.proposed, added.upper, corrections(folder)[added.place]) == (None, False, added.kind)

        await reviewer.press("f")
        label = [label for label, target in reviewer.desk.gestures[-1].targets.items() if target.col][-1]  # not a line
        await reviewer.type(label)
        assert selected(reviewer) == reviewer.desk.mode.current().points[-1]


async def test_n_visits_doubtful_points_and_enter_goes_on_across_pages(folder):
    sample_folder(folder, "3-deed")
    shorten(folder / "3-deed.xml", 2)
    async with reviewing(folder, mode="points") as reviewer:
        await reviewer.press("enter", "enter", "enter")
        assert all(saved(folder, line).accepted and saved(folder, line).by == "ann" for line in ("r1l1", "r2l2"))
        assert (reviewer.desk.number, reviewer.desk.line_id) == (1, "r1l1")
        visited = [selected(reviewer)]
        while reviewer.desk.line_id == "r1l1":
            await reviewer.press("n")
            visited.append(selected(reviewer))
        assert len(set(visited)) == len(visited) > 2
        assert all(point.is_doubtful for point in visited)
        await reviewer.press("N")
        assert selected(reviewer) == visited[-2]
        await reviewer.press("enter", "enter")
        assert "No line with open points" in reviewer.screen
        await reviewer.press("u", "u", "u")
        assert (reviewer.desk.number, saved(folder, "r2l2").accepted) == (0, False)


async def test_a_round_of_bootstrapping(folder):
    async with reviewing(folder, mode="points") as reviewer:
        await reviewer.press("T")
        assert "no labels to learn from" in reviewer.screen
        first = await select(reviewer, PointClass.UPPER)
        await reviewer.press("5", "enter")
        second = await select(reviewer, PointClass.UPPER)
        await reviewer.press("1", "T")
        assert "Learnt round 1" in reviewer.screen
        assert reviewer.desk.mode.current().record.round == 0, "the line on screen must not change"
        await reviewer.press("j", "enter", "enter", "H")
        assert (corrections(folder), corrections(folder, "r2l1")) == ({first.place: 5}, {second.place: 1})
        rounds = [row.split()[:4] for row in reviewer.screen.splitlines() if row.split()[:1] in (["0"], ["1"])]
        sizes = [len(saved(folder, line).points) for line in ("r1l1", "r2l1", "r2l2")]
        assert rounds[:2] == [["0", "1", str(sizes[0]), "1"], ["1", "2", str(sum(sizes[1:])), "1"]]


async def test_labels_outlast_a_new_outline(folder):
    async with reviewing(folder, mode="points") as reviewer:
        point = await select(reviewer, PointClass.UPPER)
        await reviewer.press("5", "enter", "k")
        outline = Box.around(reviewer.desk.line.outline).grown(4).corners
        reviewer.desk.change("reshape", lambda page: page.line("r1l1").set_outline(outline))
        await reviewer.press("c")
        line = reviewer.desk.mode.current()
        assert "0/3 lines accepted" in reviewer.screen
        assert [found.place for found in line.points if found.kind is PointClass.OTHER].count(point.place) == 1


async def test_a_blank_line_and_a_tiny_window(folder):
    page = load(folder / "1-letter.xml")
    page.line("r1l1").set_outline(Box(1500, 40, 1700, 100).corners)
    (folder / "1-letter.xml").write_bytes(page.to_bytes())
    async with reviewing(folder, "text", (44, 6), mode="points") as reviewer:
        assert "no ink" in reviewer.screen
        await reviewer.press("l", "1", "a", "x", "c", "f", "enter", "+", "O", "l")
        assert (saved(folder).accepted, reviewer.desk.line_id) == (True, "r2l1")


async def test_a_newer_points_file_is_explained_and_left(folder):
    (path := folder / "1-letter.points.jsonl").write_text(content := '{"format": "scriven-points", "version": 2}\n')
    async with reviewing(folder, size=(240, 30), mode="points") as reviewer:
        await reviewer.press("5", "enter")
        assert "needs a newer Scriven" in reviewer.screen
    assert path.read_text() == content


@pytest.mark.parametrize(
    ("protocol", "size"), [("kitty", (160, 45)), ("kitty", (200, 50)), ("sixel", (80, 24)), ("text", (160, 45))]
)
async def test_a_long_line_fills_the_width(folder, protocol, size):
    async with reviewing(folder, protocol, size, mode="points") as reviewer:
        await reviewer.press("end")
        canvas = reviewer.app.main
        assert {item.picture.cells(canvas.cell)[1] for item in canvas.scene.pictures} == {canvas.size.width - 2}


async def test_the_queue_and_the_header_count_points_across_pages(folder):
    sample_folder(folder, "3-deed")
    shorten(folder / "3-deed.xml", 2)
    async with reviewing(folder, size=(80, 24), mode="points") as reviewer:
        desk, header = reviewer.desk, tally(reviewer)
        visited = {}
        await reviewer.press("Q")
        while desk.queue is not None:
            line = desk.mode.current()
            assert selected(reviewer).is_doubtful
            visited[desk.number, desk.line_id] = [1 - line.points[at].confidence for at in line.doubtful]
            await reviewer.press("Q")
        errors = [round(sum(doubts), 6) for doubts in visited.values()]
        assert (errors, {number for number, _ in visited}) == (sorted(errors, reverse=True), {0, 1})
        counts = list(map(len, visited.values()))
        assert f"{sum(counts)} doubtful points  0% accepted" in header
        assert not list(folder.glob("*.points.jsonl")), "looking writes no points"

        await reviewer.press("Q", "enter")
        assert (desk.number, desk.line_id) == list(visited)[1]
        assert f"{sum(counts[1:])} doubtful points  20% accepted" in tally(reviewer)
        await reviewer.press("u")
        assert f"{sum(counts)} doubtful points  0% accepted" in tally(reviewer)
        await reviewer.press("enter", "f5")
        assert (desk.queue, " 0% accepted" in reviewer.screen) == (None, True)
    async with reviewing(folder, mode="points") as reviewer:
        assert f"{sum(counts[1:])} doubtful points  20% accepted" in tally(reviewer)


async def test_a_flag_is_the_points_own_and_outlasts_relabelling(folder):
    async with reviewing(folder, mode="points") as reviewer:
        await reviewer.press("!")
        await reviewer.type("[b]two hands?")
        await reviewer.press("enter")
        assert (saved(folder).flag, reviewer.desk.line_id) == ("[b]two hands?", "r2l1")
        assert state_of(reviewer.saved().line("r1l1")) is State.OPEN
        await reviewer.press("enter", "enter")
        assert "1 flagged" in tally(reviewer)
        assert "No line with open points" in reviewer.screen
    assert invoke("points", folder, "--jobs", "1").exit_code == 0
    async with reviewing(folder, mode="points") as reviewer:
        await reviewer.press("Q", "5", "h")
        assert "! flagged by ann: [b]two hands?" in reviewer.screen
        await reviewer.press("enter")
        assert (saved(folder).flag, saved(folder).accepted) == (None, True)
