"""A counting solver for the tests, which tries every split."""

import itertools

import hamdec


def runs_along(g, cycle, path):
    steps = set(zip(cycle, [*cycle[1:], cycle[0]], strict=True))
    return all((u, v) in steps or (not g.directed and (v, u) in steps) for u, v in itertools.pairwise(path))


def decompositions(g, call):
    whole, seen = hamdec.Instance(g.n, g.edges, g.directed), set()
    for chosen in itertools.combinations(range(1, 2 * g.n), g.n - 1):
        if call.expired():
            return
        if sorted(v for e in (0, *chosen) for v in g.edges[e]) != sorted(2 * list(range(g.n))):
            continue
        try:
            z, w = g.cycles([e == 0 or e in chosen for e in range(2 * g.n)])
        except ValueError:
            continue
        name = frozenset(tuple(c if g.directed else min(c, [0, *c[:0:-1]])) for c in (z[0], w[0]))
        if whole.is_answer(z[0], w[0]) and name not in seen:
            seen.add(name)
            yield z[0], w[0]


class Counting(hamdec.CountingSolver):
    name, version, summary, skips = "counting", "1", "tries every split", ("undirected", "general")

    def solve(self, g, call):
        found = next((d for d in decompositions(g, call) if g.is_answer(*d)), None)
        return hamdec.Answer(hamdec.Status.FOUND, *found) if found else hamdec.Answer(hamdec.Status.NONE)

    def count(self, g, query, call):
        kept = [d for d in decompositions(g, call) if all(any(runs_along(g, c, p) for c in d) for p in query.through)]
        return hamdec.Census(len(kept), True, kept[: query.list])


hamdec.serve(Counting())
