"""The compiled search. Start at `roots.entry`, and go on to `search.near_search`.

The verbs reach it through `pivoting`, which is a `way`; `patterns` has the ways for other kinds.
`driver` is Python. It may import `reference`, `running`, `kinds`, `jit` and `core`. These are the
main search's own words:

root
    The first node of a set, in degeneracy order. Each set is found from its root.
near, far
    A later node that is adjacent to the root, and one that is two hops from it.
member, candidate
    A vertex that is in the set so far, and one that could join it next.
weight
    The number of members that a candidate is not adjacent to.
layer
    The candidates up to some weight, as a set of bits.
frame
    What the members demand of the candidates: the layers, and in a plex each member's slack.
part
    Candidates that put no demand on the other candidates, so that their counts multiply.
rider
    One of several candidates of which a set can take at most one.
polynomial
    The numbers of ways to take candidates, by how many are taken and how many edges they miss.
share
    The ways in a polynomial that take one given vertex.
block
    A polynomial, followed by every near vertex's share of it.
arena
    The array that holds the blocks of the calls in progress, like a stack.
context
    The polynomial of the ways to complete a set from outside the present candidates.
turn
    One top-level step of a root. Threads and slices divide a root by taking turns.
slice
    Every so-manyth turn of a root, which makes a piece of work for an executor.
variant
    One compiled form of the search.
"""
