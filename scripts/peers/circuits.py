#!/usr/bin/env python3
"""A peer for "hamdec solve" on any graph: CP-SAT on one thread, with a circuit constraint for each cycle.

It reads an edge from each line of standard input, with no loops, and prints "found" or "none" and the seconds.
"""

from __future__ import annotations

import argparse
import sys
import time

from ortools.sat.python import cp_model


def splits(edges: list[tuple[int, int]], n: int, directed: bool, k: int) -> bool:
    model, uses_every_edge = cp_model.CpModel(), k * n == len(edges)
    circuits: list[list[tuple[int, int, cp_model.IntVar]]] = [[] for _ in range(k)]
    pinned = 0
    for edge in edges:
        choices = []
        for circuit in circuits:
            for u, v in (edge, edge[::-1])[: 1 if directed else 2]:
                choices.append(model.new_bool_var(""))
                circuit.append((u, v, choices[-1]))
        if not uses_every_edge:
            model.add_at_most_one(choices)
            continue
        model.add_exactly_one(choices)
        # The cycles have no order: each takes its own arc out of vertex 0, or the first takes one edge there.
        if (edge[0] == 0) if directed else (0 in edge and not pinned):
            model.add_bool_and(choices[pinned])
            pinned += 1
    for circuit in circuits:
        model.add_circuit(circuit)
    solver = cp_model.CpSolver()
    p = solver.parameters
    p.num_workers = 1
    # With nothing to optimise, the LP and all simplifying of the model cost more than they save.
    p.linearization_level = p.symmetry_level = p.cp_model_probing_level = 0
    p.cp_model_presolve = p.use_sat_inprocessing = False
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.INFEASIBLE):
        raise RuntimeError(solver.status_name(status))
    return status == cp_model.OPTIMAL


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--directed", action="store_true")
    parser.add_argument("--cycles", type=int, help="by default, as many as there are edges for")
    args = parser.parse_args()
    ends = [int(v) for line in sys.stdin if not line.startswith("#") for v in line.split()]
    place = {v: i for i, v in enumerate(sorted(set(ends)))}
    edges = [(place[u], place[v]) for u, v in zip(ends[::2], ends[1::2], strict=True)]
    began = time.perf_counter()
    found = splits(edges, len(place), args.directed, args.cycles or len(edges) // len(place))
    print("found" if found else "none", f"{time.perf_counter() - began:.6f}")


if __name__ == "__main__":
    main()
