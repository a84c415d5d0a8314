"""Largest independent sets of a sparse graph, by the rules that are known from vertex covers."""

from collections.abc import Iterator

from nx_hcs.core.neighbours import Check

# Each node's neighbours, and the node itself.
Graph = dict[int, set[int]]


def largest(graph: Graph, least: int, check: Check) -> set[int] | None:
    """Return a largest independent set, unless it has under `least` nodes. This uses `graph` up."""
    taken, folds = reduce(graph, check)
    parts = [(part, _bound(part)) for part in sorted(components(graph), key=len)]
    spare = len(taken) + len(folds) + sum(bound for _, bound in parts) - least
    if spare < 0:
        return None
    for part, bound in parts:
        node = max(part, key=lambda v: len(part[v]))
        found = largest(without(part, {node}), bound - spare, check)
        others = bound - spare - 1 if found is None else len(found)
        if (rest := largest(without(part, part[node]), others, check)) is not None:
            found = rest | {node}
        if found is None:
            return None
        taken |= found
        spare -= bound - len(found)
    for node, ends in reversed(folds):
        taken ^= {node, *ends} if node in taken else {node}
    return taken


def reduce(graph: Graph, check: Check) -> tuple[set[int], list[tuple[int, set[int]]]]:
    """Shrink `graph` until no rule applies. Return the nodes taken, and the folds made.

    A largest set can hold either a node of degree 2 or both its neighbours. A *fold* lets that
    node stand for the pair, and makes the set one smaller.
    """
    taken, folds, waiting = set[int](), [], set(graph)
    while waiting:
        check()
        if (node := waiting.pop()) in graph:
            near = graph[node]
            # The node can replace a neighbour that is adjacent to all its other neighbours.
            waiting |= remove(graph, {u for u in near if u != node and near <= graph[u]})
            if len(near) == 1:
                taken.add(node)
                del graph[node]
            elif len(near) == 3 and node not in waiting:  # so the two are not adjacent
                ends = near - {node}
                folds.append((node, ends))
                merged = set.union(*(graph[v] for v in ends)) - ends
                waiting |= remove(graph, ends)
                graph[node] = merged
                for u in merged:
                    graph[u].add(node)
        if not waiting:
            waiting |= remove(graph, crown(graph, check)[1])
    return taken, folds


def crown(graph: Graph, check: Check) -> tuple[set[int], set[int]]:
    """Return nodes that lie in every largest set, and their neighbours, which lie in none.

    As many nodes as possible get a neighbour of their own, by augmenting paths. Those that then
    compete for too few neighbours are the crown (Nemhauser and Trotter's linear program).
    """
    owner, owned, inside, outside = dict[int, int](), dict[int, int](), set[int](), set[int]()
    for start in sorted(graph, key=lambda v: len(graph[v])):
        check()
        reached_from: dict[int, int] = {}
        queue, free = [start], None
        for v in queue:
            new = [u for u in graph[v] - outside if u != v and u not in reached_from]
            reached_from |= dict.fromkeys(new, v)
            if (free := next((u for u in new if u not in owner), None)) is not None:
                break
            queue += [owner[u] for u in new]
        else:
            inside.update(queue)
            outside.update(reached_from)
        while free is not None:
            v = owner[free] = reached_from[free]
            owned[v], free = free, owned.get(v)
    return inside, outside


def _bound(graph: Graph) -> int:
    """A set has at most one node of each clique, and at most half of a graph with no crown."""
    left, cliques = set(graph), 0
    for node in sorted(graph, key=lambda v: len(graph[v])):
        able = graph[node] & left if node in left else set()
        cliques += bool(able)
        while able:
            member = node if node in able else min(able, key=lambda v: len(graph[v]))
            left.remove(member)
            able = able & graph[member] & left
    return min(cliques, len(graph) // 2)


def remove(graph: Graph, nodes: set[int]) -> set[int]:
    """Take `nodes` out of `graph`, and return the others that lost a neighbour."""
    touched = set[int]().union(*(graph.pop(v) for v in nodes)) - nodes
    for v in touched:
        graph[v] -= graph[v] & nodes
    return touched


def without(graph: Graph, nodes: set[int]) -> Graph:
    """Return a copy of `graph` that lacks `nodes`."""
    return {v: near - nodes for v, near in graph.items() if v not in nodes}


def component(graph: Graph, node: int) -> Graph:
    """Return the connected component of `node`, which shares its sets with `graph`."""
    part, queue = {node: graph[node]}, [node]
    for v in queue:
        new = graph[v].difference(part)
        part |= {u: graph[u] for u in new}
        queue += new
    return part


def components(graph: Graph) -> Iterator[Graph]:
    """Yield each connected component."""
    seen: set[int] = set()
    for node in graph:
        if node not in seen:
            part = component(graph, node)
            seen.update(part)
            yield part
