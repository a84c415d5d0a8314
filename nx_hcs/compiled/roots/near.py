"""A root's near vertices: its later neighbours, with their adjacency as rows of bits."""

from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import helper
from nx_hcs.jit.values.bits import Bits, nothing, only
from nx_hcs.jit.values.degrees import tabulate
from nx_hcs.jit.values.spans import insert, prefetch


@helper
def gather_near(work: Workspace, count: int) -> Bits:
    """Write the rows of the first `count` of ``near_ids``, and return them as a set."""
    near = nothing(work.rows[0])
    for u in range(count):
        work.rows[u] = nothing(near)
        work.position[work.near_ids[u]] = u + 1
        near |= only(near, u)
        # In a graph far larger than the cache, waiting for rows is most of the time.
        prefetch(work.neighbours, work.starts[work.near_ids[u]])
        prefetch(work.later, work.near_ids[u])
    for u in range(count):
        node, found = work.near_ids[u], 0
        for at in range(work.starts[node], work.starts[node] + work.later[node]):
            # Listing the hits first spares a branch that no processor predicts.
            work.touched[found] = number = work.position[work.neighbours[at]]
            found += number > 0
        for at in range(found):
            insert(work.rows, u, work.touched[at] - 1)
            insert(work.rows, work.touched[at] - 1, u)
    for u in range(count):
        work.position[work.near_ids[u]] = 0
    tabulate(work.degree_table, work.rows, count)
    return near
