"""The search's self-test notices a kernel that is wrong in any one of its results."""

import pytest

from nx_hcs.compiled.trial import kernel_for
from nx_hcs.compiled.variant import Variant
from nx_hcs.running.control import Control

KERNEL = kernel_for(Variant("any", "any", 2, 2))


@pytest.mark.parametrize("word", [0, 1])
@pytest.mark.parametrize("results", ["totals", "node_counts", "pair_counts"])
def test_one_wrong_word_fails(results, word):
    function = Control().load(KERNEL)

    def broken(work, *rest):
        function(work, *rest)
        words = getattr(work, results)[:, word]
        words[words.nonzero()[0][-1:]] = 0

    assert not KERNEL.trial(KERNEL, broken)
