"""The order in which a multifrontal solver eliminates: a tree of fronts, grown by merging neighbouring elements.

Lists of lists are kept flat: list i is `items[starts[i]:starts[i + 1]]`.
"""

from typing import NamedTuple

import numpy as np

from bondline.arrays import Ints
from bondline.compiled import compiled

FEWEST_PIVOTS = 8  # a front with fewer leaves them to its parent, which saves copying it


class Tree(NamedTuple):
    """Fronts come after their children. Each lists its equations by rank, so its pivots come first."""

    rank: Ints  # of each equation in the elimination
    parent: Ints
    pivots: Ints
    starts: Ints
    ranks: Ints
    in_parent: Ints  # the place of each of `ranks` in the parent's front
    element_starts: Ints
    elements: Ints  # that each front assembles
    in_front: Ints  # the place of each element's equations there; −1 if held


@compiled
def _merge(starts: Ints, equations: Ints, size: int, parent: Ints, home: Ints) -> int:
    """In rounds, join each cluster to the neighbour that leaves the least boundary. Returns the count of clusters.

    Fills each cluster's `parent`, and each equation's `home`: the first cluster that has all its elements.
    """
    count = made = len(starts) - 1
    total, head, place = np.zeros(size + 1, np.intp), np.zeros(size + 1, np.intp), np.zeros(size + 1, np.intp)
    # Two sets of lists, this round's and the next: the boundary's equations, and how many of their elements it has.
    begin, names = np.zeros((2, count + 1), np.intp), np.zeros((2, count), np.intp)
    items, have = np.zeros((2, len(equations)), np.intp), np.zeros((2, len(equations)), np.intp)
    link, owner = np.zeros(len(equations), np.intp), np.zeros(len(equations), np.intp)
    shared, mate, touched = np.zeros(count, np.intp), np.zeros(count, np.intp), np.zeros(count, np.intp)
    n = now = idle = 0
    for c in range(count):
        for k in range(starts[c], starts[c + 1]):
            if equations[k] < size:
                items[0, n], have[0, n], n = equations[k], 1, n + 1
                total[equations[k]] += 1
        begin[0, c + 1], names[0, c] = n, c
    while True:
        for k in range(begin[now, count]):
            head[items[now, k]] = -1
        shortest = len(equations)
        for c in range(count):
            mate[c], shortest = -1, min(shortest, begin[now, c + 1] - begin[now, c])
            for k in range(begin[now, c], begin[now, c + 1]):
                link[k], head[items[now, k]], owner[k] = head[items[now, k]], k, c
        longest = max(1.5 * shortest, 1.2 * begin[now, count] / count) if idle == 0 else np.inf  # large ones wait
        for c in range(count):
            neighbours, seeks = 0, mate[c] < 0 and begin[now, c + 1] - begin[now, c] <= longest
            for k in range(begin[now, c], begin[now, c + 1] if seeks else 0):
                other = head[items[now, k]]
                while other >= 0:
                    if owner[other] != c:
                        if shared[owner[other]] == 0:
                            touched[neighbours], neighbours = owner[other], neighbours + 1
                        shared[owner[other]] += 1
                    other = link[other]
            least = free = 1 << 40
            chosen = -1
            for k in range(neighbours):
                o = touched[k]
                left = max(begin[now, c + 1] - begin[now, c] + begin[now, o + 1] - begin[now, o] - 2 * shared[o], 0)
                least, shared[o] = min(least, left), 0
                if mate[o] < 0 and left < free:
                    free, chosen = left, o
            if chosen >= 0 and free == least:  # else it waits for the better one
                mate[c], mate[chosen] = chosen, c
        kept = n = 0
        for c in range(count):
            if 0 <= mate[c] < c:
                continue
            first, name = n, names[now, c]
            if mate[c] >= 0:
                parent[name] = parent[names[now, mate[c]]] = name = made
                made += 1
            for side in range(2 if mate[c] >= 0 else 1):
                part = mate[c] if side else c
                for k in range(begin[now, part], begin[now, part + 1]):
                    e = items[now, k]
                    if not (first <= place[e] < n and items[1 - now, place[e]] == e):
                        place[e], items[1 - now, n], have[1 - now, n], n = n, e, 0, n + 1
                    have[1 - now, place[e]] += have[now, k]
            last, n = n, first
            for k in range(first, last):
                if have[1 - now, k] == total[items[1 - now, k]]:
                    home[items[1 - now, k]] = name
                else:
                    items[1 - now, n], have[1 - now, n], n = items[1 - now, k], have[1 - now, k], n + 1
            names[1 - now, kept], begin[1 - now, kept + 1], kept = name, n, kept + 1
        idle = idle + 1 if kept == count else 0
        if idle == 2:  # a last cluster gathers those that share nothing
            for c in range(count):
                parent[names[now, c]] = made
            return made + 1
        count, now = kept, 1 - now


@compiled
def _fronts(parent: Ints, pivots: Ints, elements: int, front: Ints) -> int:
    """Number the clusters that become fronts, children first; the others take their parent's. Returns the count."""
    below, root = np.zeros(len(parent), np.intp), len(parent) - 1
    for c in range(root):
        front[c] = c >= elements and pivots[c] >= FEWEST_PIVOTS
        below[c] += front[c]
        below[parent[c]] += below[c]
        pivots[parent[c]] += 0 if front[c] else pivots[c]
    free = np.zeros(len(parent), np.intp)  # the first number not yet given out within each subtree
    front[root] = below[root]
    for c in range(root - 1, -1, -1):
        free[c] = free[parent[c]]
        free[parent[c]] += below[c]
        front[c] = free[c] + below[c] - 1 if front[c] else front[parent[c]]
    return int(below[root] + 1)


@compiled
def _lists(starts: Ints, element_ranks: Ints, tree: Tree) -> None:
    """Fill the tree's `starts`, `ranks`, `in_parent` and `in_front`."""
    size = len(tree.rank) - 1
    seen, place = np.zeros(size + 1, np.intp), np.zeros(size + 1, np.intp)
    waiting, top = np.zeros(len(tree.parent), np.intp), 0
    for f in range(len(tree.parent)):
        first = n = tree.starts[f]
        children = top
        while top and tree.parent[waiting[top - 1]] == f:
            top -= 1
        own = tree.element_starts[f + 1] - tree.element_starts[f]
        for again in range(2):  # first to list them, and then to place them
            for part in range(own + children - top):
                if part < own:
                    e = tree.elements[tree.element_starts[f] + part]
                    ranks, places, begin, end = element_ranks, tree.in_front, starts[e], starts[e + 1]
                else:
                    c = waiting[top + part - own]
                    ranks, places, begin, end = (
                        tree.ranks,
                        tree.in_parent,
                        tree.starts[c] + tree.pivots[c],
                        tree.starts[c + 1],
                    )
                for k in range(begin, end):
                    r = ranks[k]
                    if again:
                        places[k] = place[r] if r < size else -1
                    elif r < size and seen[r] <= f:
                        seen[r], at, n = f + 1, n, n + 1
                        while at > first and tree.ranks[at - 1] > r:
                            tree.ranks[at], at = tree.ranks[at - 1], at - 1
                        tree.ranks[at] = r
            for k in range(first, n):
                place[tree.ranks[k]] = k - first
        tree.starts[f + 1], waiting[top], top = n, f, top + 1


def dissect(starts: Ints, equations: Ints, size: int) -> Tree:
    """From each element's list of equations, in which `size` marks an unknown that is held."""
    count = len(starts) - 1
    parent, home = np.zeros(2 * count, dtype=np.intp), np.zeros(size, dtype=np.intp)
    parent = parent[: _merge(starts, equations, size, parent, home)]
    front = np.zeros_like(parent)
    fronts = _fronts(parent, np.bincount(home, minlength=len(parent)), count, front)
    above, changes = np.full(fronts, -1), np.flatnonzero(front[:-1] != front[parent[:-1]])
    above[front[changes]] = front[parent[changes]]
    rank, depth = np.arange(size + 1), np.zeros(fronts + 1, dtype=np.intp)
    rank[np.argsort(front[home], kind="stable")] = np.arange(size)
    # An equation stays in fronts from its elements' up to its home, which bounds the length of the lists.
    for f in range(fronts - 1, -1, -1):
        depth[f] = depth[above[f]] + 1
    room = int(np.repeat(depth[front[:count]], np.diff(starts)).sum())
    tree = Tree(
        rank,
        above,
        np.bincount(front[home], minlength=fronts),
        np.zeros(fronts + 1, dtype=np.intp),
        np.empty(room, dtype=np.intp),
        np.empty(room, dtype=np.intp),
        np.append(0, np.cumsum(np.bincount(front[:count], minlength=fronts))),
        np.argsort(front[:count], kind="stable"),
        np.empty_like(equations),
    )
    _lists(starts, rank[equations], tree)
    return tree
