"""LU within the skyline of a narrow matrix, without pivoting.

Beams and cohesive layers make small, unsymmetric systems, on which a sparse library's overhead is most of its cost.
"""

import numpy as np

from bondline.arrays import Floats, Ints
from bondline.compiled import compiled


@compiled
def profile(equations: Ints, rank: Ints, first: Ints) -> None:
    """Lower `first` to the earliest equation that each is joined to. `rank` renumbers them; the last is held."""
    for e in range(len(equations)):
        least = len(first)
        for i in range(equations.shape[1]):
            least = min(least, rank[equations[e, i]])
        for i in range(equations.shape[1]):
            if rank[equations[e, i]] < len(first):
                first[rank[equations[e, i]]] = min(first[rank[equations[e, i]]], least)


@compiled
def locate(equations: Ints, rank: Ints, ends: Ints) -> Ints:
    """Where each term lies: the rows of L, up to their diagonals at `ends`, and then the columns of U likewise."""
    size, half = len(ends), ends[-1] + 1
    places, n = np.empty(equations.size * equations.shape[1], dtype=np.intp), 0
    for e in range(len(equations)):
        for i in range(equations.shape[1]):
            for j in range(equations.shape[1]):
                row, column = rank[equations[e, i]], rank[equations[e, j]]
                if max(row, column) == size:
                    places[n] = 2 * half
                else:
                    places[n] = ends[row] - row + column if row > column else half + ends[column] - column + row
                n += 1
    return places


@compiled
def factorise(values: Floats, first: Ints, ends: Ints) -> None:
    """In place. Unsigned indices let the compiler vectorise the sums."""
    half = np.uintp(ends[-1] + 1)
    for i in range(len(first)):
        own = ends[i] - i
        for j in range(first[i], i + 1):
            start = max(first[i], first[j])
            here, there, count = np.uintp(own + start), np.uintp(ends[j] - j + start), np.uintp(j - start)
            lower = upper = 0.0
            for k in range(count):
                lower += values[here + k] * values[half + there + k]
                upper += values[there + k] * values[half + here + k]
            values[half + here + count] -= upper
            values[here + count] = (values[here + count] - lower) / values[half + there + count]


@compiled
def substitute(values: Floats, first: Ints, ends: Ints, rank: Ints, forces: Floats) -> Floats:
    half, size = ends[-1] + 1, len(first)
    solution, x = np.empty(forces.shape), np.empty(size)
    for case in range(len(forces)):
        for i in range(size):
            x[rank[i]] = forces[case, i]
        for i in range(size):
            start, row, total = np.uintp(first[i]), np.uintp(ends[i] - i + first[i]), 0.0
            for k in range(np.uintp(i - first[i])):
                total += values[row + k] * x[start + k]
            x[i] -= total
        for i in range(size - 1, -1, -1):
            start, column = np.uintp(first[i]), np.uintp(half + ends[i] - i + first[i])
            known = x[i] = x[i] / values[half + ends[i]]
            for k in range(np.uintp(i - first[i])):
                x[start + k] -= values[column + k] * known
        for i in range(size):
            solution[case, i] = x[rank[i]]
    return solution
