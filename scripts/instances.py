"""The inputs that timings.py measures on, as text. All are seeded."""

from __future__ import annotations

import random
import shutil
import subprocess
from collections.abc import Iterable

Edge = tuple[int, int]
Pair = tuple[list[int], list[int]]


def output(*command: str, stdin: str = "") -> str:
    return subprocess.run(command, input=stdin, stdout=subprocess.PIPE, text=True, check=True).stdout


def nauty(name: str) -> str:
    return shutil.which(f"nauty-{name}") or name


def generate(family: str, n: int, count: int) -> str:
    return output("hamdec", "generate", f"--family={family}", f"-n{n}", f"--count={count}")


def pairs_of(text: str) -> list[Pair]:
    tours = [[int(v) - 1 for v in line.split()] for line in text.splitlines() if line.strip()]
    return list(zip(tours[::2], tours[1::2], strict=True))


def edges_of(pair: Pair) -> list[Edge]:
    return [edge for tour in pair for edge in zip(tour, tour[1:] + tour[:1], strict=True)]


def graph(flags: str) -> list[Edge]:
    lines = output("hamdec", "generate", "--family", *flags.split()).splitlines()
    return [(int(u) - 1, int(v) - 1) for u, v in (line.split() for line in lines if line and line[0] != "#")]


def shuffled(edges: list[Edge], seed: int = 1) -> str:
    """An edge list in which neither the labels nor the order give the structure away."""
    rng, n = random.Random(seed), max(map(max, edges)) + 1
    label = rng.sample(range(n), n)
    return "".join(f"{label[u]} {label[v]}\n" for u, v in rng.sample(edges, len(edges)))


def all_quartic(n: int) -> str:
    return output(nauty("geng"), "-qc", "-d4", "-D4", str(n))


def random_quartic(n: int, count: int) -> str:
    return output(nauty("genrang"), "-q", "-r4", "-S1", str(n), str(count))


def petersen_line_graph(m: int) -> str:
    return output(nauty("linegraphg"), "-q", stdin=output(nauty("genspecialg"), "-q", f"-P{m},2"))


def all_cubic(n: int) -> str:
    return output(nauty("geng"), "-qc", "-d3", "-D3", str(n))


def regular_tournaments(n: int) -> str:
    return output(nauty("gentourng"), "-qz", f"-d{n // 2}", f"-D{n // 2}", str(n))


def digraph6(n: int, arcs: Iterable[Edge]) -> str:
    """One line of nauty's format, for at most 62 vertices."""
    groups = [0] * -(-n * n // 6)
    for u, v in arcs:
        group, bit = divmod(u * n + v, 6)
        groups[group] |= 32 >> bit
    return "&" + "".join(chr(63 + group) for group in [n, *groups]) + "\n"


def cubic_both_ways(n: int) -> str:
    """All connected cubic graphs, with an arc each way for each edge."""
    lines = output(nauty("listg"), "-qe", "-l0", stdin=all_cubic(n)).splitlines()
    ends = ([int(v) for v in line.split()] for line in lines[1::2])
    return "".join(digraph6(n, zip(e[::2] + e[1::2], e[1::2] + e[::2], strict=True)) for e in ends)


def random_three_in_three_out(n: int, count: int) -> str:
    """Unions of three permutations, without loops or repeated arcs."""
    rng, lines = random.Random(1), []
    for _ in range(count):
        arcs: set[Edge] = set()
        while len(arcs) < 3 * n:
            more = set(enumerate(rng.sample(range(n), n)))
            if all(u != v for u, v in more) and not more & arcs:
                arcs |= more
        lines.append(digraph6(n, arcs))
    return "".join(lines)


def petersen(m: int, jump: int) -> list[Edge]:
    return [edge for i in range(m) for edge in ((i, (i + 1) % m), (i, m + i), (m + i, m + (i + jump) % m))]


def board(side: int, moves: list[Edge]) -> list[Edge]:
    """The moves on a square board. Each is given in its downward direction."""
    return [
        (row * side + column, (row + down) * side + column + right)
        for row in range(side)
        for column in range(side)
        for down, right in moves
        if row + down < side and 0 <= column + right < side
    ]


def stacked_medial(n: int) -> list[Edge]:
    """The medial graph, on about n vertices, of a triangulation whose vertices were stacked into faces at random."""
    rng, faces = random.Random(1), [(0, 1, 2), (0, 1, 2)]
    for v in range(3, n // 3 + 2):
        a, b, c = faces[i := rng.randrange(len(faces))]
        faces[i] = v, a, b
        faces += (v, b, c), (v, a, c)
    number: dict[frozenset[int], int] = {}
    sides = [[number.setdefault(frozenset(f) - {v}, len(number)) for v in f] for f in faces]
    return [(s[i - 1], s[i]) for s in sides for i in range(3)]


def nested(n: int, count: int) -> str:
    """Pairs in which small pairs with no second decomposition stand in place of each other's vertices."""
    parts = pairs_of(output("hamdec", "solve", "-q", "--only=none", "-finput", stdin=generate("random", 8, 200)))
    rng, text = random.Random(1), ""
    for _ in range(count):
        pair = rng.choice(parts)
        while (size := len(pair[0])) < n:
            place, left_out = rng.randrange(size), rng.randrange(8)
            names = [place, *range(size, size + 6)]
            names.insert(left_out, -1)
            for tour, part in zip(pair := (pair[0][:], pair[1][:]), rng.choice(parts), strict=True):
                at, cut = tour.index(place), part.index(left_out)
                tour[at : at + 1] = [names[v] for v in part[cut + 1 :] + part[:cut]]
        text += "".join(" ".join(str(v + 1) for v in tour) + "\n" for tour in pair) + "\n"
    return text
