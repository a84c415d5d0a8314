"""The compiled engine's entry: one root after another, each with its near and far vertices."""

from nx_hcs.compiled.finder.outsiders import begin_root
from nx_hcs.compiled.finder.pausing import pauses
from nx_hcs.compiled.roots.choices import Options, extend, reduce
from nx_hcs.compiled.roots.near import gather_near
from nx_hcs.compiled.roots.twins import merge_twins
from nx_hcs.compiled.search.far import gather_far, link_far
from nx_hcs.compiled.search.turns import halted
from nx_hcs.compiled.tallies.entries import number_edges
from nx_hcs.compiled.tallies.polynomials import fill_binomials
from nx_hcs.compiled.tallies.root_sums import settle_root
from nx_hcs.compiled.workspace import ROOT, SLICE, SLICES, TICKET, Workspace
from nx_hcs.jit.helpers import helper
from nx_hcs.jit.values.spans import raise_to

_FINISHED = 1 << 62


@helper
def _count_root(work: Workspace, root: int) -> None:
    """Count the sets whose first node is `root`; for ``~root``, all those from that node on."""
    members = 1 if root >= 0 else 0
    count = work.later[root] if members else len(work.later) - ~root
    for u in range(count):
        work.near_ids[u] = work.neighbours[work.starts[root] + u] if members else ~root + u
    near, end, classes = gather_near(work, count), 1, 0
    for weight in range(work.s + 1):
        work.layers[members * (work.s + 1) + weight] = near
    work.open_ends[members] = work.open_ends[members + 1] = work.state[TICKET] = 0
    if members:
        near = reduce(work, members, near, work.s)
        if len(near) < work.smallest - 1 - work.s:
            return
        if work.defective or work.plex:
            end = gather_far(work, root, near, root, work.far_needs, 1)
            link_far(work, end)
            classes = merge_twins(work, end)
    work.far_ids[0], work.far_masks[0], work.next_twin[0] = root, near, -1
    work.chosen_slack[0] = work.s
    if work.finding:
        begin_root(work, near, end)
    extend(work, members, near, work.s, Options(0, classes))
    if work.local:
        settle_root(work, root, near, end)


def count_roots(work: Workspace, first: int, stop: int, part: int, parts: int) -> None:
    """Add to the results the sets of ``roots[first:stop]``, or of one of `parts` slices of each.

    Several threads may be given the same roots, and then divide the work that is left.
    """
    if not work.finding and not work.binomials[0]:
        fill_binomials(work)
        if work.pairs and work.wants_edges:
            number_edges(work)
    work.state[SLICE], work.state[SLICES] = part, parts
    for at in range(first, stop):
        if raise_to(work.claims, at, 0) < _FINISHED:
            work.state[ROOT] = at
            if not (work.finding and pauses(work)):
                _count_root(work, work.roots[at])
            if halted(work):
                break
            raise_to(work.claims, at, _FINISHED)
            work.finished[1] = 0
