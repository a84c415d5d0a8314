from collections import Counter
from fractions import Fraction

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from nx_hcs.running import pieces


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
