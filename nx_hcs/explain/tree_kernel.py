"""The readable engine's search tree, walked in compiled code in order to measure it.

This makes exactly the calls that ``reference.search`` makes with the near-cliques, and the
tests hold the two equal. It is not the compiled counter, which searches far less.

Nodes are numbered within one root, which is 0. The candidates of all the calls in progress lie
one after another in a pool; a call's own are ``pool[low:high]``, lowest node first.
"""

from typing import NamedTuple

import numpy as np

from nx_hcs.core.query import Array
from nx_hcs.jit.helpers import helper
from nx_hcs.jit.values.spans import stopped

TOO_MANY = 1 << 61  # counts stop growing here, so that none wraps

NODE, WEIGHT, ROLE = range(3)  # the columns of the pool
KEPT, BRANCH, PIVOT = range(3)  # the roles
MEMBER, MISSES, PIVOT_WEIGHT = range(3)  # the columns of the path


class Settings(NamedTuple):
    """What is searched for, and how. A clique is a defective clique with `s` 0."""

    s: int
    q: int
    plex: bool
    pivot: bool
    bound: bool


class Space(NamedTuple):
    """The working memory for one root."""

    linked: Array  # the adjacency matrix
    pool: Array
    path: Array  # the members and the pivots of the call at work
    frames: Array  # for each call in progress: low, high, next branch, members, pivots, spent
    table: Array  # scratch, by picks and by weight


def space_for(n: int, settings: Settings) -> Space:
    """Allocate for a root and its candidates, `n` nodes in all."""
    return Space(
        np.zeros((n, n), np.int8),
        np.empty((n * (n + 1) // 2, 3), np.int16),  # each call has fewer than its parent
        np.zeros((n + 1, 3), np.int64),
        np.empty((n + 1, 6), np.int64),
        np.empty((min(settings.q, n) + 1, settings.s + 1), np.int64),
    )


@helper
def _link(starts: Array, neighbours: Array, nodes: Array, slots: Array, linked: Array) -> None:
    """Fill the matrix. `slots` holds zeros before and after."""
    for v in range(len(nodes)):
        slots[nodes[v]] = v + 1
    for v in range(len(nodes)):
        for at in range(starts[nodes[v]], starts[nodes[v] + 1]):
            if slots[neighbours[at]]:
                linked[v, slots[neighbours[at]] - 1] = 1
    for v in range(len(nodes)):
        slots[nodes[v]] = 0


@helper
def _count_misses(linked: Array, path: Array, members: int) -> None:
    for i in range(members):
        misses = -1
        for j in range(members):
            misses += 1 - linked[path[i, MEMBER], path[j, MEMBER]]
        path[i, MISSES] = misses


@helper
def _size_bound(
    settings: Settings, space: Space, low: int, high: int, members: int, spent: int
) -> int:
    linked, pool, path, _, table = space
    s, last = settings.s, path[members - 1, MEMBER]
    far_room = budget = s - spent
    if settings.plex:
        far_room = s - path[members - 1, MISSES]
        budget = members * s - 2 * spent - far_room
    for weight in range(s + 1):
        table[0, weight] = 0
    far = high - low
    for at in range(low, high):
        near = linked[last, pool[at, NODE]]
        table[0, pool[at, WEIGHT]] += near
        far -= near
    size = members + min(far, far_room) + table[0, 0]
    for weight in range(1, s + 1):
        taken = min(table[0, weight], budget // weight)
        size, budget = size + taken, budget - taken * weight
    return size


@helper
def _knapsack(path: Array, table: Array, pivots: int, picks: int, budget: int) -> int:
    """Count the ways to pick pivots; ``table[k, b]`` has those to pick k within b."""
    if picks > pivots:
        return 0
    for k in range(picks + 1):
        for b in range(budget + 1):
            table[k, b] = k == 0
    for i in range(pivots):
        weight = path[i, PIVOT_WEIGHT]
        for k in range(min(picks, i + 1), max(0, picks - pivots + i), -1):
            for b in range(weight, budget + 1):
                table[k, b] = min(TOO_MANY, table[k, b] + table[k - 1, b - weight])
    return table[picks, budget]


@helper
def _mark_eligible(settings: Settings, space: Space, low: int, high: int, members: int) -> None:
    """Give the role PIVOT to the candidates that may be one, and BRANCH to the others."""
    linked, pool, path, _, _ = space
    for at in range(low, high):
        pool[at, ROLE] = PIVOT if settings.pivot else BRANCH
    for i in range(members if settings.plex and settings.pivot else 0):
        member, misses = path[i, MEMBER], path[i, MISSES]
        for at in range(low, high):
            misses += 1 - linked[member, pool[at, NODE]]
        if misses > settings.s - 1 and misses > path[i, MISSES]:
            for at in range(low, high):
                if not linked[member, pool[at, NODE]]:
                    pool[at, ROLE] = BRANCH


@helper
def _split(linked: Array, pool: Array, low: int, high: int) -> None:
    """Turn the marks of eligibility into roles, as ``kinds.pivot_by_degree`` does."""
    best, best_score, universal = low, -1, False
    for at in range(low, high):
        v, degree = pool[at, NODE], 0
        for other in range(low, high):
            degree += linked[v, pool[other, NODE]]
        eligible = pool[at, ROLE] == PIVOT
        score = degree + eligible * (high - low)
        if score > best_score:
            best, best_score = at, score
        pool[at, ROLE] = PIVOT if eligible and degree == high - low - 1 else KEPT
        universal |= pool[at, ROLE] == PIVOT
    if not universal:
        for at in range(low, high):
            pool[at, ROLE] = KEPT if linked[pool[best, NODE], pool[at, NODE]] else BRANCH
        if best_score >= high - low:
            pool[best, ROLE] = PIVOT


@helper
def _set_aside(
    plex: bool, pool: Array, path: Array, low: int, high: int, pivots: int
) -> tuple[int, int]:
    """Write the kept candidates from `high` on; return where they end, and the pivots' number."""
    end = high
    for at in range(low, high):
        if pool[at, ROLE] == KEPT:
            pool[end, NODE], pool[end, WEIGHT] = pool[at, NODE], pool[at, WEIGHT]
            end += 1
        elif pool[at, ROLE] == PIVOT:
            path[pivots, PIVOT_WEIGHT] = 0 if plex else pool[at, WEIGHT]
            pivots += 1
    return end, pivots


@helper
def _take(
    settings: Settings, space: Space, low: int, high: int, taken: int, members: int, spent: int
) -> int:
    """Write the candidates left by the last member, ``pool[taken]``; return where they end."""
    linked, pool, path, _, _ = space
    s, node, end = settings.s, pool[taken, NODE], high
    for at in range(low, high):
        weight = pool[at, WEIGHT] + 1 - linked[node, pool[at, NODE]]
        pool[end, NODE], pool[end, WEIGHT] = pool[at, NODE], weight
        done = (at <= taken) & (pool[at, ROLE] == BRANCH)
        end += (not done) & (weight <= (s if settings.plex else s - spent))
    if settings.plex:
        _count_misses(linked, path, members)
    for i in range(members if settings.plex else 0):
        member = path[i, MEMBER]
        if path[i, MISSES] == s and not linked[member, node]:  # it has just filled up
            before, end = end, high
            for at in range(high, before):
                pool[end, NODE], pool[end, WEIGHT] = pool[at, NODE], pool[at, WEIGHT]
                end += linked[member, pool[at, NODE]]
    return end


def walk(
    starts: Array,
    neighbours: Array,
    nodes: Array,
    slots: Array,
    settings: Settings,
    space: Space,
    stop: Array,
) -> tuple[int, int, int, int]:
    """Return the calls, those cut by the bound, and the sets listed and combined.

    `nodes` is the root, then its candidates. Each turn of the loop does one call and makes the
    next: its pivot child if it has one, or else the next branch of the nearest call with any.
    """
    linked, pool, path, frames, table = space
    _link(starts, neighbours, nodes, slots, linked)
    low, high, members, pivots, spent, depth = 0, len(nodes) - 1, 1, 0, 0, 0
    for v in range(1, len(nodes)):
        pool[v - 1, NODE], pool[v - 1, WEIGHT] = v, 1 - linked[0, v]
    calls = bounded = listed = combined = 0
    while not stopped(stop):
        calls += 1
        picks, budget = settings.q - members, 0 if settings.plex else settings.s - spent
        if high - low + pivots < picks:
            pass
        elif (
            settings.bound
            and picks - pivots > 1
            and _size_bound(settings, space, low, high, members, spent) + pivots < settings.q
        ):
            bounded += 1
        elif picks <= 1:
            sets = high - low + _knapsack(path, table, pivots, picks, budget)
            listed = min(TOO_MANY, listed + sets)
        elif low == high:
            combined = min(TOO_MANY, combined + _knapsack(path, table, pivots, picks, budget))
        else:
            frames[depth] = low, high, low, members, pivots, spent
            depth += 1
            _mark_eligible(settings, space, low, high, members)
            if settings.pivot:
                _split(linked, pool, low, high)
                end, more = _set_aside(settings.plex, pool, path, low, high, pivots)
                if end > high or more > pivots:
                    low, high, pivots = high, end, more
                    continue
                combined = min(TOO_MANY, combined + _knapsack(path, table, pivots, picks, budget))
        depth = _next_branch(pool, frames, depth)
        if depth == 0:
            break
        low, high, after, members, pivots, spent = frames[depth - 1]
        path[members, MEMBER] = pool[after - 1, NODE]
        members, spent = members + 1, spent + pool[after - 1, WEIGHT]
        low, high = high, _take(settings, space, low, high, after - 1, members, spent)
    return calls, bounded, listed, combined


@helper
def _next_branch(pool: Array, frames: Array, depth: int) -> int:
    """Move the deepest call that has a branch left past it, and return that call's depth."""
    while depth:
        for at in range(frames[depth - 1, 2], frames[depth - 1, 1]):
            if pool[at, ROLE] == BRANCH:
                frames[depth - 1, 2] = at + 1
                return depth
        depth -= 1
    return depth
