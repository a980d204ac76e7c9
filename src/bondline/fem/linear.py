"""Direct solvers that analyse a sparse pattern once and then factorise new values on it.

None needs to notice a singular matrix: the stepper accepts a solution by its residual alone.
"""

import os
import sys
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np
import qdldl
from scipy.sparse import csc_matrix

from bondline.arrays import Floats, Ints
from bondline.fem import skyline

NARROW = 4e7  # products in a skyline LU, up to which it beats a sparse one
SMALL = 6000  # unknowns up to which a plain LDLᵀ beats a supernodal one


class Solver(ABC):
    entries: int
    places: list[Ints]  # of each group's stiffness terms among the entries; one past the end to drop a term

    @abstractmethod
    def factorise(self, values: Floats) -> bool: ...

    @abstractmethod
    def solve(self, forces: Floats) -> Floats: ...


class _Skyline(Solver):
    def __init__(self, equations: Sequence[Ints], size: int) -> None:
        self.equations, self.rank = equations, np.arange(size + 1)
        self._measure()
        if self.work > 500 * size:  # the order of the nodes does not follow the joint
            from scipy.sparse.csgraph import reverse_cuthill_mckee

            starts = np.cumsum([0, *(numbers.shape[1] for numbers in equations for _ in numbers)])
            joined = csc_matrix((np.ones(starts[-1]), np.concatenate([n.ravel() for n in equations]), starts))[:size]
            self.rank[reverse_cuthill_mckee((joined @ joined.T).tocsr(), symmetric_mode=True)] = np.arange(size)
            self._measure()

    def _measure(self) -> None:
        diagonal = np.arange(len(self.rank) - 1)
        self.first = diagonal.copy()
        for numbers in self.equations:
            skyline.profile(numbers, self.rank, self.first)
        self.ends, self.work = np.cumsum(diagonal - self.first + 1) - 1, float(((diagonal - self.first) ** 2).sum())

    def prepared(self) -> "_Skyline":
        self.entries = 2 * int(self.ends[-1] + 1)
        self.places = [skyline.locate(numbers, self.rank, self.ends) for numbers in self.equations]
        return self

    def factorise(self, values: Floats) -> bool:
        self.values = values
        skyline.factorise(values, self.first, self.ends)
        return True

    def solve(self, forces: Floats) -> Floats:
        return skyline.substitute(self.values, self.first, self.ends, self.rank, forces)


class _Sparse(Solver):
    def __init__(self, equations: Sequence[Ints], size: int, part: str) -> None:
        """`part` is the upper or lower triangle, or the whole."""
        keys = []
        for numbers in equations:
            row, column = numbers[:, :, None], numbers[:, None, :]
            dropped = {"upper": row > column, "lower": row < column, "whole": False}[part]
            keys.append(np.where(dropped | (row == size) | (column == size), size**2, column * size + row).ravel())
        key = np.concatenate(keys)
        kept = key < size**2
        pattern, index = np.unique(key[kept], return_inverse=True)
        self.entries = len(pattern)
        places = np.full(len(key), self.entries)
        places[kept] = index
        self.places = np.split(places, np.cumsum([len(k) for k in keys[:-1]]))
        starts = np.searchsorted(pattern, size * np.arange(size + 1))
        self.matrix = csc_matrix((np.ones(self.entries), pattern % size, starts), shape=(size, size))
        self.factors: Any = None


class _Qdldl(_Sparse):
    def factorise(self, values: Floats) -> bool:
        self.matrix.data = values
        try:
            if self.factors is None:
                self.factors = qdldl.Solver(self.matrix, upper=True)
            else:
                self.factors.update(self.matrix, upper=True)
        except (RuntimeError, ValueError):
            return False
        return True

    def solve(self, forces: Floats) -> Floats:
        return np.array([self.factors.solve(case) for case in forces])


class _Rslab(_Sparse):
    def __init__(self, equations: Sequence[Ints], size: int, symmetric: bool) -> None:
        import rslab

        super().__init__(equations, size, "lower" if symmetric else "whole")
        self.analysis = rslab.analyze(self.matrix, path="ldlt" if symmetric else "lu", threads=1)

    def factorise(self, values: Floats) -> bool:
        self.factors = None  # frees its memory first
        try:
            self.factors = self.analysis.factor(values)
        except (RuntimeError, ValueError):
            return False
        return True

    def solve(self, forces: Floats) -> Floats:
        return np.asarray(self.factors.solve_many(forces.T).T)


class _SuperLU(_Sparse):
    def factorise(self, values: Floats) -> bool:
        from scipy.sparse.linalg import splu

        self.matrix.data = values
        try:
            self.factors = splu(self.matrix, "MMD_AT_PLUS_A", 0.01, options={"SymmetricMode": True})
        except RuntimeError:
            return False
        return True

    def solve(self, forces: Floats) -> Floats:
        return np.asarray(self.factors.solve(forces.T).T)


# A process forked after rslab has run inherits its thread pool without the threads, and would wait for ever.
_forked_from_rslab: list[bool] = []
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=lambda: _forked_from_rslab.append("rslab" in sys.modules))


def solver_for(equations: Sequence[Ints], size: int, symmetric: bool) -> Solver:
    """`equations` is (element, unknown) for each group; `size` marks an unknown that is held."""
    if symmetric and size <= SMALL:
        return _Qdldl(equations, size, "upper")
    if not symmetric and (narrow := _Skyline(equations, size)).work < NARROW:
        return narrow.prepared()
    if any(_forked_from_rslab):
        return _SuperLU(equations, size, "whole")
    return _Rslab(equations, size, symmetric)
