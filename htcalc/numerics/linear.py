"""The potentials of nodes that are joined by conductances, such as temperatures or radiosities."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

_MOST_BY_HAND = 60  # nodes. Fewer are done before numpy has loaded


class Unfixed(ArithmeticError):
    """Nothing ties the potential of the `node` to the ground."""

    def __init__(self, node: int) -> None:
        self.node = node


def solve_nodes(
    inflows: Sequence[Mapping[int, float]], ground: Sequence[float], source: Sequence[float]
) -> list[float]:
    """The potentials x at which each node passes on its `source`.

    Node i receives inflows[i][j]·x[j] from node j, and loses ground[i]·x[i]. Where i lists j, j
    must list i. Nodes are removed one at a time: with no subtraction, no digit is lost.
    """
    if len(source) > _MOST_BY_HAND and (found := _by_numpy(inflows, ground, source)):
        return found
    rows, ground, source = list(map(dict, inflows)), list(ground), list(source)
    totals = []
    for i, row in enumerate(rows):
        outflows = {j: rows[j].pop(i) for j in row}
        totals.append(ground[i] + sum(outflows.values()))
        if totals[i] == 0:
            raise Unfixed(i)
        for j, outflow in outflows.items():
            share = outflow / totals[i]
            ground[j] = ground[j] + row[j] / totals[i] * ground[i]
            source[j] = source[j] + share * source[i]
            for k, inflow in row.items():
                if k != j:
                    rows[j][k] = rows[j].get(k, 0.0) + share * inflow
    x = [0.0] * len(rows)
    for i in reversed(range(len(rows))):
        x[i] = (source[i] + sum(inflow * x[j] for j, inflow in rows[i].items())) / totals[i]
    return x


def _by_numpy(
    inflows: Sequence[Mapping[int, float]], ground: Sequence[float], source: Sequence[float]
) -> list[float] | None:
    """None where its subtractions would lose the answer: the conductances span too many decades."""
    import numpy as np

    matrix = np.zeros((len(source), len(source)))
    for i, row in enumerate(inflows):
        matrix[i, list(row)] = [-inflow for inflow in row.values()]
    # Also solved for the sources that make every potential 1, as a check.
    sources = np.array([source, ground + (matrix - matrix.T).sum(axis=1)], dtype=float).T
    matrix[np.diag_indices(len(source))] = np.array(ground, dtype=float) - matrix.sum(axis=0)
    try:
        x, ones = np.linalg.solve(matrix, sources).T
    except np.linalg.LinAlgError:
        return None
    return x.tolist() if np.allclose(ones, 1, rtol=1e-3) else None
