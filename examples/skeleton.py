"""Find good tours of one TSP instance by 2-opt, decide which are adjacent, and plot that graph.

Run it as: python skeleton.py [PICTURE]. It needs networkx and matplotlib.
"""

import itertools
import math
import random
import sys

import networkx as nx
from matplotlib import pyplot

import hamdec

Town = tuple[float, float]


def length(tour: list[Town]) -> float:
    return sum(map(math.dist, tour, tour[1:] + tour[:1]))


def two_opt(tour: list[Town]) -> list[Town]:
    improved = True
    while improved:
        improved = False
        for i, j in itertools.combinations(range(len(tour)), 2):
            a, b, c, d = tour[i - 1], tour[i], tour[j - 1], tour[j]
            if math.dist(a, c) + math.dist(b, d) < math.dist(a, b) + math.dist(c, d) - 1e-9 and j - i > 1:
                tour[i:j], improved = tour[i:j][::-1], True
    return tour


rng = random.Random(1)
towns = [(rng.random(), rng.random()) for _ in range(30)]
optima = {round(length(t), 9): t for t in (two_opt(rng.sample(towns, len(towns))) for _ in range(60))}
best = [optima[cost] for cost in sorted(optima)[:12]]

skeleton = hamdec.skeleton(best)
print(f"{len(skeleton.edges)} of the {math.comb(len(best), 2)} pairs are adjacent")

graph = skeleton.to_networkx()
labels = {i: f"{length(tour):.3f}" for i, tour in enumerate(best)}
nx.draw_circular(graph, labels=labels, node_color="#cde", node_size=1400)
pyplot.savefig(sys.argv[1] if len(sys.argv) > 1 else "skeleton.png")
