from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nx_hcs.running import driver, pieces
from nx_hcs.running.control import Control


@given(st.lists(st.integers(1, 10**9), min_size=1), st.integers(1, 300), st.booleans())
def test_the_pieces_cover_each_item_once(weights, count, sliced):
    cut = pieces.cut(np.array(weights, float), count, sliced=sliced)
    covered = Counter()
    for piece in cut:
        covered.update(dict.fromkeys(range(piece.first, piece.stop), Fraction(1, piece.parts)))
    assert covered == dict.fromkeys(range(len(weights)), 1)
    assert len(set(cut)) == len(cut)


def test_a_heavy_item_is_sliced():
    cut = pieces.cut(np.array([900.0, *[1] * 100]), 10, sliced=True)
    assert [piece.parts for piece in cut if piece.first == 0] == [9] * 9


@pytest.mark.parametrize("n_jobs", [1, 3])
def test_every_piece_is_taken_once_even_after_a_run_that_failed(n_jobs):
    control, taken = Control(n_jobs=n_jobs), []
    cut = pieces.cut(np.ones(50), 20)
    with pytest.raises(ZeroDivisionError):
        driver.spread(lambda piece, _: 1 / piece.first, cut, control, lambda *_: None)
    driver.spread(lambda piece, _: piece.stop, cut, control, lambda *both: taken.append(both))
    assert sorted(taken) == [(piece, piece.stop) for piece in cut]
