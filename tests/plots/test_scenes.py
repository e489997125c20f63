"""A scene beside its table."""

import pytest

from r2moead.paper import TOYS
from r2moead.plots import panels

OF_A_MOVE = {"$L$: lowest R2 contribution", "ideal point before the child"}


@pytest.mark.parametrize(
    ("names", "explained"), [(["2a"], set()), (["2b"], OF_A_MOVE), (["2a", "2b"], OF_A_MOVE)]
)
def test_the_key_has_l_and_the_old_star_only_if_the_ideal_point_moves(names, explained):
    figure = panels({name: TOYS[name] for name in names})
    [key] = figure.legends + [key for part in figure.subfigs for key in part.legends]
    assert {text.get_text() for text in key.get_texts()} & OF_A_MOVE == explained
