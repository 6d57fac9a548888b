import pytest

from tests.support.files import put


@pytest.fixture
def pages(tmp_path):
    put(tmp_path, "in/small.png"), put(tmp_path, "in/small.xml")
    return tmp_path / "in"


@pytest.fixture
def many(pages):
    for number in range(4):
        put(pages, f"{number}.png"), put(pages, f"{number}.xml")
    put(pages, "blank.png")
    return pages
