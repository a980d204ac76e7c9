"""Quadratic meshes from ruled blocks, joined wherever their nodes coincide."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bondline.core.arrays import Floats, Ints
from bondline.numerics.fem.grading import check_size, with_midpoints
from bondline.numerics.fem.shapes import HEX20, QUAD8

_MIRRORED = [4, 5, 6, 7, 0, 1, 2, 3, 12, 13, 14, 15, 8, 9, 10, 11, 16, 17, 18, 19]  # a hexahedron's nodes, end for end


@dataclass(frozen=True)
class Block:
    """The region between two edges, cut into columns along them and rows between them."""

    near: Floats  # The stations along one edge, with the shape (2 × columns + 1, 2).
    far: Floats
    rows: Floats  # The cuts between the rows, from 0 at `near` to 1 at `far`.

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.near) // 2, len(self.rows) - 1

    @cached_property
    def directions(self) -> Floats:
        """The unit vector along each column."""
        chords = self.near[2::2] - self.near[:-2:2]
        return np.asarray(chords / np.hypot(chords[:, :1], chords[:, 1:]))

    @cached_property
    def thicknesses(self) -> Floats:
        """The thickness at the middle of each column."""
        (x, y), (dx, dy) = self.directions.T, (self.far - self.near)[1::2].T
        return np.asarray(np.abs(x * dy - y * dx))

    @cached_property
    def thickness(self) -> float:
        """The greatest thickness of any column."""
        return float(self.thicknesses.max())

    @cached_property
    def faces(self) -> Floats:
        """The three stations of each column on the near edge and then on the far one, as (column, 6, 2)."""
        stations = 2 * np.arange(self.shape[0])[:, None] + np.arange(3)
        return np.concatenate([self.near[stations], self.far[stations]], axis=1)

    @property
    def outline(self) -> Floats:
        return np.concatenate([self.near, self.far[::-1]])


@dataclass(frozen=True)
class Mesh:
    points: Floats
    cells: Ints  # (element, node)
    blocks: list[Ints]  # The elements of each block, as (column, row).


def merge(points: Floats) -> tuple[Floats, Ints]:
    """Return the distinct points, ordered by their first coordinate, and the new index of each given point."""
    tolerance = 1e-12 * np.ptp(points)
    label = np.zeros(len(points), dtype=np.intp)
    for values in points.T:
        order = values.argsort()
        ordered = values[order]
        label *= len(points)
        label[order[1:]] += (ordered[1:] - ordered[:-1] > tolerance).cumsum()
    _, first, index = np.unique(label, return_index=True, return_inverse=True)
    return points[first], index


def mesh_blocks(blocks: Sequence[Block]) -> Mesh:
    """Mesh the blocks. Each element's first direction runs along its block, and its second from near to far."""
    check_size(sum(block.shape[0] * block.shape[1] for block in blocks))
    along, across = (QUAD8.nodes.T + 1).astype(int)
    corners, numbers, count = [], [], 0
    for block in blocks:
        columns, rows = block.shape
        fraction = with_midpoints(block.rows)[:, None]
        grid = block.near[:, None] * (1 - fraction) + block.far[:, None] * fraction
        column, row = np.divmod(np.arange(columns * rows), rows)
        corners.append(grid[2 * column[:, None] + along, 2 * row[:, None] + across])
        numbers.append(count + np.arange(columns * rows).reshape(columns, rows))
        count += columns * rows
    points, index = merge(np.concatenate(corners).reshape(-1, 2))
    return Mesh(points, index.reshape(-1, 8), numbers)


def cut_open(mesh: Mesh, middles: Ints) -> Mesh:
    """Separate the elements along the edges with these middle nodes. A cut stays closed at an end within the mesh.

    The elements around a node share it as far as they are joined through edges that are not cut.
    """
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    nodes = mesh.cells.ravel()
    # Each edge has three places in `nodes`: its middle, and then its ends in the order of their numbers.
    in_element = np.array([[4, 0, 1], [5, 1, 2], [6, 2, 3], [7, 3, 0]])
    edges: Ints = np.arange(len(nodes)).reshape(-1, 8)[:, in_element].reshape(-1, 3)
    edges[:, 1:] = np.take_along_axis(edges[:, 1:], nodes[edges[:, 1:]].argsort(axis=1), axis=1)
    is_cut = np.isin(nodes[edges[:, 0]], middles)
    on_cut = np.isin(nodes, nodes[edges[is_cut]])
    whole = edges[~is_cut][np.argsort(nodes[edges[~is_cut, 0]])]
    shared = np.flatnonzero(np.diff(nodes[whole[:, 0]]) == 0)
    links = whole[shared].ravel(), whole[shared + 1].ravel()
    _, groups = connected_components(coo_array((np.ones(len(links[0])), links), shape=(len(nodes),) * 2))
    _, first, cells = np.unique(np.where(on_cut, len(mesh.points) + groups, nodes), True, True)
    return Mesh(mesh.points[nodes[first]], cells.reshape(mesh.cells.shape), mesh.blocks)


def counter_clockwise(points: Floats, cells: Ints) -> Ints:
    """Return the same quadrilaterals with the node order that other programs demand."""
    a, b = points[cells[:, 2]] - points[cells[:, 0]], points[cells[:, 3]] - points[cells[:, 1]]
    clockwise = a[:, 0] * b[:, 1] < a[:, 1] * b[:, 0]
    return np.where(clockwise[:, None], cells[:, [0, 3, 2, 1, 7, 6, 5, 4]], cells)


def extrude(points: Floats, cells: Ints, cuts: Floats) -> tuple[Floats, Ints]:
    """Extrude quadrilaterals along z. Return the points, and the hexahedra as (quadrilateral, layer, node)."""
    levels = with_midpoints(cuts)
    plane = np.array([np.flatnonzero((QUAD8.nodes == node[:2]).all(axis=1))[0] for node in HEX20.nodes])
    level = 2 * np.arange(len(cuts) - 1)[:, None] + (HEX20.nodes[:, 2] + 1).astype(int)
    used, index = np.unique(cells[:, None, plane] * len(levels) + level, return_inverse=True)
    node, level = np.divmod(used, len(levels))
    return np.column_stack([points[node], levels[level]]), index.reshape(len(cells), -1, 20)


def revolve(points: Floats, cells: Ints, sectors: int) -> tuple[Floats, Ints, Ints, Floats]:
    """Revolve quadrilaterals about x. Return the points and the hexahedra, and each point's first node and angle."""
    numbered = np.outer(np.arange(len(points), dtype=float), [1, 0]).astype(float)
    extruded, bricks = extrude(numbered, cells, np.linspace(0, 2 * np.pi, sectors + 1))
    nodes, angles = extruded[:, 0].astype(np.intp), extruded[:, 2] % (2 * np.pi)
    _, first, same = np.unique(np.column_stack([nodes, angles]), axis=0, return_index=True, return_inverse=True)
    (x, radii), angles = points[nodes[first]].T, angles[first]
    revolved = np.column_stack([x, radii * np.cos(angles), radii * np.sin(angles)])
    # The first corner of a brick may lie on the axis, where it shows no sense of rotation.
    clockwise = (counter_clockwise(points, cells) != cells).any(axis=1)[:, None, None]
    bricks = np.where(clockwise, bricks[..., _MIRRORED], bricks)
    return revolved, same.ravel()[bricks].reshape(-1, 20), nodes[first], angles


def right_handed(points: Floats, cells: Ints) -> Ints:
    """Return the same hexahedra with the node order that other programs demand."""
    edges = points[cells[:, [1, 3, 4]]] - points[cells[:, :1]]
    return np.where(np.linalg.det(edges)[:, None] < 0, cells[:, _MIRRORED], cells)
