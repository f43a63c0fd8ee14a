"""The linear program of the cheapest cover, solved by HiGHS through SciPy.

L R METHOD  takes the discs of radius L to R around every node, and a method of linprog

It reads all x and then all y as little-endian doubles, and prints JSON. Only the solver is timed.
"""

import json
import sys
import time

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog
from scipy.sparse import csc_matrix
from scipy.spatial import cKDTree

Floats = NDArray[np.float64]


def discs(points: Floats, least: float, largest: float) -> tuple[Floats, csc_matrix]:
    """Return the cost of each disc, and a matrix with its nodes in a column."""
    costs, columns = [], []
    for centre, found in zip(points, cKDTree(points).query_ball_point(points, largest + 1e-9)):
        nodes = np.array(found)
        reach = np.maximum(((points[nodes] - centre) ** 2).sum(axis=1), least**2)
        for cost in np.unique(reach):
            costs.append(cost)
            columns.append(nodes[reach <= cost])
    starts = np.cumsum([0] + [len(column) for column in columns])
    matrix = csc_matrix((np.ones(starts[-1]), np.concatenate(columns), starts), shape=(len(points), len(costs)))
    return np.array(costs), matrix


def main() -> None:
    points = np.frombuffer(sys.stdin.buffer.read(), dtype="<f8").reshape(2, -1).T.copy()
    costs, matrix = discs(points, float(sys.argv[1]), float(sys.argv[2]))
    start = time.process_time()
    result = linprog(costs, A_ub=-matrix, b_ub=-np.ones(len(points)), method=sys.argv[3])
    print(json.dumps({"seconds": time.process_time() - start, "value": result.fun, "feasible": bool(result.success)}))


if __name__ == "__main__":
    main()
