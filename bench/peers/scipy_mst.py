"""The benchmark's work, done with SciPy.

mst ROUNDS         times the minimum spanning tree
trial ROUNDS SIDE  times a trial: generate a grid, run the MST heuristic, check the broadcast

Both read all x and then all y as little-endian doubles, and print JSON.
"""

import itertools
import json
import sys
import time

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_matrix, csgraph, csr_matrix
from scipy.spatial import Delaunay, cKDTree

Floats = NDArray[np.float64]


def spanning_tree(points: Floats) -> csr_matrix:
    """Return the tree, with squared lengths as weights."""
    starts, heads = Delaunay(points).vertex_neighbor_vertices
    tails = np.repeat(np.arange(len(points)), np.diff(starts))
    once = tails < heads
    tails, heads = tails[once], heads[once]
    weights = ((points[tails] - points[heads]) ** 2).sum(axis=1)
    return csgraph.minimum_spanning_tree(coo_matrix((weights, (tails, heads)), shape=(len(points),) * 2))


def squared_ranges(points: Floats, tree: csr_matrix) -> Floats:
    """Give each node the range of its farthest child, with node 0 as the source."""
    order, parents = csgraph.breadth_first_order(tree, 0, directed=False)
    children = order[1:]
    ranges = np.zeros(len(points))
    np.maximum.at(ranges, parents[children], ((points[children] - points[parents[children]]) ** 2).sum(axis=1))
    return ranges


def is_broadcast(points: Floats, ranges: Floats) -> bool:
    senders = np.flatnonzero(ranges)
    heard = cKDTree(points).query_ball_point(points[senders], np.sqrt(ranges[senders] + 0.5), return_sorted=False)
    tails = np.repeat(senders, np.fromiter(map(len, heard), dtype=int))
    heads = np.fromiter(itertools.chain.from_iterable(heard), dtype=int)
    hops = csr_matrix((np.ones(len(heads)), (tails, heads)), shape=(len(points),) * 2)
    return len(csgraph.breadth_first_order(hops, 0, return_predecessors=False)) == len(points)


def main() -> None:
    points = np.frombuffer(sys.stdin.buffer.read(), dtype="<f8").reshape(2, -1).T.copy()
    best, feasible = float("inf"), False
    for seed in range(int(sys.argv[2])):
        start = time.process_time()
        if sys.argv[1] == "trial":
            # A grid is generated for the clock. The given one is solved, so that the trees can be compared.
            side = int(sys.argv[3])
            np.argwhere(np.random.default_rng(seed).random((side, side)) < 0.5).astype(float)
        tree = spanning_tree(points)
        if sys.argv[1] == "trial":
            feasible = is_broadcast(points, squared_ranges(points, tree))
        best = min(best, time.process_time() - start)
    print(json.dumps({"seconds": best, "tree_weight": tree.sum(), "feasible": feasible}))


if __name__ == "__main__":
    main()
