import numpy as np
import pytest

from scriven.geometry.polygons import rounded
from scriven.geometry.turns import Turn
from scriven.imaging.loading import load_grey
from scriven.layout.baselines import body_on
from scriven.layout.bodies import Body, downwards
from scriven.layout.direction import reads_reversed
from scriven_samples import PAGES
from tests.support.pages import load


def reversed_body(body):
    """The same band of the page, with its baseline along the other edge and running the other way."""
    return Body(rounded(np.array(body.baseline[::-1]) - downwards(body.baseline) * body.height), body.height)


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_one_line_tells_which_way_it_reads(degrees):
    grey, line = load_grey(PAGES / "3-deed.jpg"), load(PAGES / "3-deed.xml").lines[3]
    turn, body = Turn(degrees, grey.shape[::-1]), body_on(grey, line.baseline)
    grey, body = np.rot90(grey, -degrees // 90), Body(turn.shape(body.baseline), body.height)
    assert (reads_reversed(grey, [body]), reads_reversed(grey, [reversed_body(body)])) == (False, True)


def test_a_line_off_the_page_is_left_as_it_is():
    assert not reads_reversed(np.full((50, 50), 230, np.uint8), [Body(((-900, -90), (-500, -90)), 10)])
