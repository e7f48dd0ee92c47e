#!/usr/bin/env python3
"""Time whole hamdec processes beside other programs, and print the tables of docs/performance.md.

hamdec must be on PATH. "graphs" needs nauty's geng, genrang, genspecialg, linegraphg and twohamg.
"""

from __future__ import annotations

import argparse
import os
import random
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

FAMILIES = ("random", "pyramidal", "four-peak")
SOLVE = ("hamdec", "solve", "--quiet")

Pair = tuple[list[int], list[int]]


@dataclass(frozen=True)
class Timing:
    seconds: float
    megabytes: float
    finished: bool = True

    def __str__(self) -> str:
        return ("" if self.finished else "over ") + figure(self.seconds) + " s"

    def over(self, other: Timing) -> str:
        return ("" if self.finished else "over ") + figure(self.seconds / other.seconds)


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


@dataclass(frozen=True)
class Stopwatch:
    runs: int
    patience: int

    def once(self, command: Sequence[str], source: Path) -> Timing:
        """Memory is that of the largest single process, plugins included."""
        with source.open() as stdin:
            began = time.perf_counter()
            child = subprocess.Popen(
                ["timeout", str(self.patience), *command],
                stdin=stdin,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            )
            _, status, usage = os.wait4(child.pid, 0)
            seconds = time.perf_counter() - began
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode not in (0, 124):
            sys.exit(f"{' '.join(command)} exited with {child.returncode}")
        return Timing(seconds, usage.ru_maxrss / 1024, child.returncode == 0)

    def time(self, command: Sequence[str], source: Path) -> Timing:
        """The median of several runs, or a single run if that takes over five seconds."""
        timings = [self.once(command, source)]
        if timings[0].seconds < 5:
            timings += [self.once(command, source) for _ in range(self.runs - 1)]
        return Timing(
            statistics.median(t.seconds for t in timings),
            max(t.megabytes for t in timings),
            timings[0].finished,
        )


def output(*command: str, stdin: str = "") -> str:
    return subprocess.run(command, input=stdin, capture_output=True, text=True, check=True).stdout


def generate(family: str, n: int, count: int, seed: int = 1) -> str:
    return output("hamdec", "generate", f"--family={family}", f"-n{n}", f"--count={count}", f"--seed={seed}")


def pairs_of(text: str) -> list[Pair]:
    tours = [[int(v) - 1 for v in line.split()] for line in text.splitlines() if line.strip()]
    return list(zip(tours[::2], tours[1::2], strict=True))


def edges_of(pair: Pair) -> list[tuple[int, int]]:
    return [edge for tour in pair for edge in zip(tour, tour[1:] + tour[:1], strict=True)]


def write(path: Path, text: str) -> Path:
    path.write_text(text)
    return path


def table(*headings: str, rows: Iterator[Sequence[object]]) -> None:
    print("| " + " | ".join(headings) + " |\n|" + " --- |" * len(headings))
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


def against_peer(args: argparse.Namespace, watch: Stopwatch, work: Path) -> Iterator[Sequence[object]]:
    sets = [(f, d, generate(f, args.size, args.count)) for d in (False, True) for f in FAMILIES]
    if args.files:
        sets = [(f.name, args.directed, f.read_text()) for f in args.files]
    for name, directed, text in sets:
        for_peer = "".join(
            f"{len(pair[0])} {directed:d} 1\n" + "".join(f"{u} {v}\n" for u, v in edges_of(pair))
            for pair in pairs_of(text)
        )
        ours = watch.time([*SOLVE, "-j1", "-fjson", f"--directed={directed}"], write(work / "pairs", text))
        theirs = watch.time([args.peer], write(work / "edges", for_peer))
        yield name, "directed" if directed else "undirected", ours, theirs, theirs.over(ours)


def scale(args: argparse.Namespace, watch: Stopwatch, work: Path) -> Iterator[Sequence[object]]:
    for directed in (False, True):
        for family in FAMILIES:
            cells = []
            for n in args.sizes:
                timings = []
                for seed in range(args.count):
                    source = work / "pair"
                    output("hamdec", "generate", f"--family={family}", f"-n{n}", f"--seed={seed}", f"-o{source}")
                    timings.append(watch.once([*SOLVE, "-j1", "-fjson", f"--directed={directed}"], source))
                worst = Timing(max(t.seconds for t in timings), max(t.megabytes for t in timings))
                cells.append(f"{worst}, {worst.megabytes:.0f} MB")
            yield family, "directed" if directed else "undirected", *cells


def nauty(name: str) -> str:
    return shutil.which(f"nauty-{name}") or name


def against_twohamg(args: argparse.Namespace, watch: Stopwatch, work: Path) -> Iterator[Sequence[object]]:
    sets = [
        (f"all connected, n = {args.all}", output(nauty("geng"), "-qc", "-d4", "-D4", str(args.all))),
        (f"10 random, n = {args.size}", output(nauty("genrang"), "-q", "-r4", "-S1", str(args.size), "10")),
    ]
    for m in args.petersen:
        cubic = output(nauty("genspecialg"), "-q", f"-P{m},2")
        sets.append((f"line graph of GP({m},2)", output(nauty("linegraphg"), "-q", stdin=cubic)))
    for name, text in sets:
        source, command = write(work / "graphs", text), [*SOLVE, "--only=none", "-finput"]
        ours, inline = watch.time(command, source), watch.time([*command, "--transport=inline"], source)
        theirs = watch.time([nauty("twohamg"), "-q"], source)
        yield name, ours, inline, theirs, theirs.over(ours), theirs.over(inline)


def unions(args: argparse.Namespace, watch: Stopwatch, work: Path) -> Iterator[Sequence[object]]:
    rng = random.Random(1)
    for family in FAMILIES:
        label = rng.sample(range(args.size), args.size)
        edges = [f"{label[u]} {label[v]}\n" for u, v in edges_of(pairs_of(generate(family, args.size, 1))[0])]
        rng.shuffle(edges)
        source = write(work / "edges", "".join(edges))
        yield family, *(watch.time([*SOLVE, "-fjson", f"--directed={d}"], source) for d in (False, True))


def nested(n: int, rng: random.Random) -> str:
    """A pair in which small pairs with no second decomposition stand in place of each other's vertices."""
    parts = pairs_of(output(*SOLVE, "--only=none", "-finput", stdin=generate("random", 8, 200)))
    pair = rng.choice(parts)
    while (size := len(pair[0])) < n:
        place, left_out = rng.randrange(size), rng.randrange(8)
        names = [place, *range(size, size + 6)]
        names.insert(left_out, -1)
        for tour, part in zip(pair := (pair[0][:], pair[1][:]), rng.choice(parts), strict=True):
            at, cut = tour.index(place), part.index(left_out)
            tour[at : at + 1] = [names[v] for v in part[cut + 1 :] + part[:cut]]
    return "".join(" ".join(str(v + 1) for v in tour) + "\n" for tour in pair) + "\n"


def adjacency(args: argparse.Namespace, watch: Stopwatch, work: Path) -> Iterator[Sequence[object]]:
    peer, rng = shlex.split(args.peer), random.Random(1)
    sets = [(f.name, False, f.read_text() + "\n", peer) for f in args.files]
    if peer:
        sets.append(
            (f"{args.count} random, n = {args.size // 2}", True, generate("random", args.size // 2, args.count), peer)
        )
        sets.append(
            (f"{args.count} nested, n = 150", False, "".join(nested(150, rng) for _ in range(args.count)), peer)
        )
    else:
        sets = [
            (f"100 {f}, n = {args.size}", d, generate(f, args.size, 100), []) for d in (False, True) for f in FAMILIES
        ]
        sets.append((f"all, n = {args.all}", False, output("hamdec", "generate", "--family=all", f"-n{args.all}"), []))
    for name, directed, text, command in sets:
        source = write(work / "pairs", text)
        flags = [*["--directed"] * directed, str(source)]
        ours = watch.time(["hamdec", "adjacent", "-qfjson", *flags], source)
        theirs = watch.time([*(command or [*SOLVE, "-fjson"]), *flags], source)
        yield (
            name,
            "directed" if directed else "undirected",
            ours,
            theirs,
            theirs.over(ours) if peer else ours.over(theirs),
        )


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5, help="runs to take the median of")
    parser.add_argument("--patience", type=int, default=60, help="seconds after which a program is stopped")
    tables = parser.add_subparsers(dest="table", required=True)

    p = tables.add_parser("peer", help="pairs, beside another exact solver")
    p.add_argument(
        "peer", help='a program that reads, for each pair, "N DIRECTED 1" and the edges of x and y on 0..N-1'
    )
    p.add_argument("files", nargs="*", type=Path, help="pairs on 1..N to use in place of generated ones")
    p.add_argument("--directed", action="store_true", help="for the files")
    p.add_argument("--size", type=int, default=4096)
    p.add_argument("--count", type=int, default=100)

    p = tables.add_parser("scale", help="single pairs: the worst time and memory")
    p.add_argument("--sizes", type=int, nargs="+", default=[8, 100_000, 1_000_000])
    p.add_argument("--count", type=int, default=5)

    p = tables.add_parser("graphs", help="4-regular graphs, beside twohamg")
    p.add_argument("--all", type=int, default=14, help="size at which all graphs are run")
    p.add_argument("--size", type=int, default=4096)
    p.add_argument("--petersen", type=int, nargs="+", default=[11, 17, 23])

    p = tables.add_parser("unions", help="relabelled unions of tours, as general graphs")
    p.add_argument("--size", type=int, default=100_000)

    p = tables.add_parser("adjacency", help="hamdec adjacent, beside a peer or else beside hamdec solve")
    p.add_argument("peer", nargs="?", default="", help="a command that takes --directed and a file of pairs")
    p.add_argument("files", nargs="*", type=Path, help="more undirected pairs")
    p.add_argument("--size", type=int, default=4096)
    p.add_argument("--count", type=int, default=10)
    p.add_argument("--all", type=int, default=11, help="size at which all tours are run")
    return parser.parse_args()


def main() -> None:
    args = parse_arguments()
    watch = Stopwatch(args.runs, args.patience)
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        if args.table == "peer":
            table("Pairs", "Read as", "hamdec", "Peer", "Ratio", rows=against_peer(args, watch, work))
        elif args.table == "scale":
            table("Family", "Read as", *(f"n = {n:,}" for n in args.sizes), rows=scale(args, watch, work))
        elif args.table == "graphs":
            headings = ("Graphs", "hamdec", "inline", "twohamg", "Ratio", "Ratio, inline")
            table(*headings, rows=against_twohamg(args, watch, work))
        elif args.table == "adjacency":
            table("Pairs", "Read as", "adjacent", "Beside", "Ratio", rows=adjacency(args, watch, work))
        else:
            table("Union of", "Undirected", "Directed", rows=unions(args, watch, work))


if __name__ == "__main__":
    main()
