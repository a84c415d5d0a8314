"""What the scan for five nodes reads and writes."""

from typing import NamedTuple

from nx_hcs.jit.plain import Buffer


class Rows(NamedTuple):
    """The graph: its whole rows, and its edges by their lower ends. All ascend."""

    starts: Buffer
    neighbours: Buffer
    edge_starts: Buffer
    high: Buffer


class Scan(NamedTuple):
    """The scratch space and output of `scan_tops`. What is kept by node is zero between tops."""

    tips: Buffer  # the tops so far that form a triangle with an edge
    tip_starts: Buffer  # by edge
    tip_ends: Buffer
    follower: Buffer  # by entry of a chain: 1 + the next entry, or 0
    side: Buffer  # by entry of a chain: the edge that it stands for
    head: Buffer  # by node: 1 + the first entry of its chain, or 0
    above: Buffer  # by neighbour: 1 + the top's neighbours above both it and the top
    met: Buffer  # by node: how often one chain has led to it
    listed: Buffer  # the nodes that it has led to
    paths: Buffer  # by node: the neighbours that it shares with the top, below the top
    bases: Buffer  # by node: twice the edges among all the neighbours that they share
    touched: Buffer  # the nodes that have `paths` or `bases`
    sharing: Buffer  # by k: the touched pairs that share k neighbours, less those with k above
    sums: Buffer


class Credit(NamedTuple):
    """The factors, scratch space and output of a count by node. For a total `nodes` is empty."""

    cycle: int
    k23: int
    capped_k23: int
    ear: int
    wheel: int
    near_clique: int
    low: Buffer  # the lower end of each edge
    for_tips: Buffer  # by edge: what the tip of each of its triangles gets
    for_middles: Buffer  # by node: what each lower neighbour that it shares with the top gets
    for_bases: Buffer  # by node: what both ends get of each edge among the shared neighbours
    hubs: Buffer  # by node: twice the wheels whose hub it is
    nodes: Buffer
