"""Plugins for digraphs of any degree, and for any digraph, for the tests. The argument chooses one."""

import itertools
import sys
from collections import Counter

import hamdec


def arcs(cycle):
    return list(zip(cycle, [*cycle[1:], cycle[0]], strict=True))


def decompositions(g, call):
    def tours(path, left):
        if len(path) == g.n and left[path[-1], 0] > 0:
            yield path
        for (u, v), copies in left.items():
            if u == path[-1] and copies > 0 and v not in path and not call.expired():
                yield from tours([*path, v], left)

    def extend(cycles, left):
        if len(cycles) == g.k:
            yield cycles
            return
        for tour in tours([0], left):
            if cycles[-1:] <= [tour]:
                yield from extend([*cycles, tour], left - Counter(arcs(tour)))

    return extend([], Counter(g.edges)) if g.n < 50 else None


class Counting(hamdec.RegularCounter):
    name, version, summary, skips = "mine", "1", "tries every tour", ("undirected", "pair", "general")

    def solve_regular(self, g, call):
        if (met := decompositions(g, call)) is None:
            return hamdec.Answer(hamdec.Status.UNKNOWN)
        cycles = next(met, ())
        return hamdec.Answer(hamdec.Status.FOUND if cycles else hamdec.Status.NONE, cycles=cycles)

    def count_regular(self, g, query, call):
        met, paths = decompositions(g, call), [set(itertools.pairwise(path)) for path in query.through]
        kept = [d for d in met or () if all(any(path <= set(arcs(c)) for c in d) for path in paths)]
        return hamdec.Census(len(kept), met is not None, kept[: query.list])


class Packer(hamdec.PackingCounter):
    """It has only the methods for packings, and so gets all narrower kinds through them."""

    name, version, summary, skips = "mine", "1", "tries every tour", ("undirected",)
    solve_packing, count_packing = Counting.solve_regular, Counting.count_regular


class Colouring(hamdec.RegularFormulation):
    name, version, summary, skips = "mine", "1", "a column for each arc and cycle", ("undirected", "pair", "general")
    lazy, model, split = True, None, None

    def model_regular(self, g, call):
        groups = [range(e * g.k, (e + 1) * g.k) for e in range(len(g.edges))]
        for v, c, side in itertools.product(range(g.n), range(g.k), range(2)):
            groups.append([e * g.k + c for e, arc in enumerate(g.edges) if arc[side] == v])
        groups += [[e * g.k + c] for c, e in enumerate(e for e, (u, _) in enumerate(g.edges) if u == 0)]
        rows = [hamdec.Row(dict.fromkeys(group, 1), hamdec.Sense.EQUAL, 1) for group in groups]
        return hamdec.Model([(0, 1)] * (len(g.edges) * g.k), rows)

    def split_regular(self, g, point, call):
        return [column % g.k for column, value in enumerate(point) if value]

    def cuts_regular(self, g, subtours, call):
        leaving = [[e for e, (u, v) in enumerate(g.edges) if u in s and v not in s] for s in subtours]
        sums = [{e * g.k + c: 1 for e in cut} for cut in leaving for c in range(g.k)]
        return [hamdec.Row(terms, hamdec.Sense.AT_LEAST, 1) for terms in sums]


hamdec.serve({"solver": Counting, "packer": Packer, "formulation": Colouring}[sys.argv[1]]())
